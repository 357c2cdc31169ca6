// The nouns of @urbit/nockjs, for hooncheck. Despite its name, the package exports no Nock.
//
//   npm install @urbit/nockjs
//   hooncheck test --impl 'serve:node harness/adapters/nockjs.js'
"use strict";
const path = require("node:path");
const readline = require("node:readline");

/** @typedef {typeof import("@urbit/nockjs")} Library */
/** @typedef {import("@urbit/nockjs").Noun} Noun */

const PACKAGE = "@urbit/nockjs";

/**
 * Neither this nor `writeNoun` recurses, so only the package can overflow the stack.
 * @param {Library} library
 * @param {string} text
 */
function readNoun({ Atom, Cell }, text) {
  /** @type {Noun[][]} */
  const open = [[]];
  for (const [token] of text.matchAll(/\d+|[[\]]/g)) {
    if (token === "[") {
      open.push([]);
    } else {
      const items = token === "]" ? (open.pop() ?? []) : [new Atom(BigInt(token))];
      open[open.length - 1].push(items.reduceRight((tail, head) => new Cell(head, tail)));
    }
  }
  return open[0][0];
}

/** @param {Noun} noun */
function writeNoun(noun) {
  /** @type {(Noun | string)[]} */
  const pending = [noun];
  let text = "";
  for (let next; (next = pending.pop()) !== undefined; ) {
    if (typeof next === "string") text += next;
    else if (next.isAtom()) text += next.number;
    else pending.push("]", next.tail, " ", next.head, "[");
  }
  return text;
}

/**
 * @param {Library} library
 * @param {{ask: string, source: string}} question
 */
function answer(library, { ask, source }) {
  try {
    switch (ask) {
      case "levels":
        return { status: "ok", levels: { jam: true, cue: true, mug: true } };
      case "jam":
        return { status: "ok", output: writeNoun(library.jam(readNoun(library, source))) };
      case "cue":
        return { status: "ok", output: writeNoun(library.cue(new library.Atom(BigInt(source)))) };
      case "mug":
        return { status: "ok", output: String(readNoun(library, source).mug()) };
      default:
        return { status: "error", message: `${PACKAGE} has only jam, cue and mug` };
    }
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

const library = load();
readline.createInterface({ input: process.stdin }).on("line", (line) => {
  const reply =
    typeof library === "string" ? { status: "error", levels: {}, message: library } : answer(library, JSON.parse(line));
  process.stdout.write(JSON.stringify(reply) + "\n");
});
