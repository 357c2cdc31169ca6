// The atoms of @urbit/aura, for hooncheck.
//
//   npm install @urbit/aura
//   hooncheck test --impl 'serve:node harness/adapters/aura.js'
"use strict";
const path = require("node:path");
const readline = require("node:readline");

/** @typedef {{ask: string, aura: import("@urbit/aura").aura, source: string}} Question */

const PACKAGE = "@urbit/aura";
// Those of the package's type `aura`, which lacks `uc` and `sc`.
const AURAS = "c da dr f if is n p q rd rh rq rs sb sd si sv sw sx t ta tas ub ud ui uv uw ux".split(" ");

/**
 * @param {typeof import("@urbit/aura")} library
 * @param {Question} question
 */
function answer({ scot, slaw }, { ask, aura, source }) {
  if (ask === "levels") return { status: "ok", levels: { print: AURAS, read: AURAS } };
  if (ask !== "print" && ask !== "read") return { status: "error", message: `${PACKAGE} only prints and reads` };
  try {
    const output = ask === "print" ? scot(aura, BigInt(source)) : slaw(aura, source);
    return output === null ? { status: "rejected" } : { status: "ok", output: String(output) };
  } catch (error) {
    const isOverflow = error instanceof RangeError && error.message.includes("call stack");
    return { status: isOverflow ? "limit" : "rejected", message: String(error) };
  }
}

/** Looks from the current folder, then from this file, then among the global packages. */
function load() {
  try {
    const paths = [process.cwd(), __dirname, path.join(process.execPath, "../../lib")];
    return require(require.resolve(PACKAGE, { paths }));
  } catch (error) {
    const [cause] = String(error).split("\n");
    const message = `cannot load ${PACKAGE}; install it with \`npm install ${PACKAGE}\` (${cause})`;
    console.error(message);
    process.exitCode = 2;
    return message;
  }
}

// The package logs, and standard output is for replies.
console.log = console.error;
const library = load();
readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const reply =
    typeof library === "string" ? { status: "error", levels: {}, message: library } : answer(library, JSON.parse(line));
  process.stdout.write(JSON.stringify(reply) + "\n");
});
