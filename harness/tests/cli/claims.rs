//! `hooncheck prove`: its verdicts, its solvers, and a user's kernel.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use crate::sandbox::{Ran, Sandbox};

const TRUE_CLAIM: &str = "~>  %claims.1\n|%\n++  grows\n  |=  a=@\n  ~>  %ensures.(gth product a)\n  +(a)\n--\n";

fn has_solver() -> bool {
    ["z3", "cvc5"].iter().any(|name| which::which(name).is_ok())
}

/// Runs with nothing on the `PATH` but the sandbox's own `bin`.
fn run_alone(sandbox: &Sandbox, arguments: &str) -> Ran {
    let output = sandbox.command(arguments).env("PATH", sandbox.path("bin")).output().unwrap();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ran { code: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
}

#[test]
fn a_false_claim_fails_with_its_counterexample_and_a_report() {
    let sandbox = Sandbox::with(&[("my claims/a.hoon", &TRUE_CLAIM.replace("+(a)", "(mul a 2)"))]);
    let refuted = "refuted: for a=0, the product is 0 and (gth product a) is false";
    sandbox.run("prove 'my claims' --json out.json").check(1, &["FAIL a/grows", refuted, "0 passed, 1 failed"]);
    assert!(sandbox.read("out.json").contains(refuted));
    sandbox.write("b.hoon", TRUE_CLAIM.replace('\n', "\r\n"));
    sandbox.run("prove b.hoon").check(2, &["b.hoon:1:", "carriage return"]);
}

#[test]
fn without_a_solver_the_built_in_claims_are_tested_and_not_proved() {
    let sandbox = Sandbox::with(&[]);
    let fragments = ["thesis/add: tested, not proved", "apt-get install z3", "0 passed, 0 failed, 1 skipped"];
    run_alone(&sandbox, "prove --filter thesis/add").check(0, &fragments);
    run_alone(&sandbox, "prove --solver z3").check(2, &["z3 is not on the PATH"]);
}

#[test]
fn a_solver_that_does_not_say_unsat_proves_nothing() {
    let table = [
        ("echo unknown", "z3 gave up"),
        ("echo '(error \"no\")'; echo unsat", "z3 answered"),
        ("exit 3", "z3 answered"),
        ("/bin/sleep 600", "z3 ran out of time"),
    ];
    for (script, reason) in table {
        let sandbox = Sandbox::with(&[("a.hoon", TRUE_CLAIM), ("bin/z3", &format!("#!/bin/sh\n{script}\n"))]);
        fs::set_permissions(sandbox.path("bin/z3"), fs::Permissions::from_mode(0o755)).unwrap();
        run_alone(&sandbox, "prove a.hoon --timeout 0.5").check(1, &["unknown: ", reason]);
    }
}

/// Its `+add` is wrong where the first atom is 5.
const EDITED_KERNEL: &str = "=<  ride
=>  %136
=>  |%
    ++  add  |=([a=@ b=@] ?:(=(5 a) 0 =|(i=@ |-(?:(=(i b) a $(i +(i), a +(a)))))))
    ++  bend  |=(* |=(a=@ ?>(=(0 a) &)))
    --
|%
++  ride  |=(a=* a)
--
";

#[test]
fn an_edited_kernel_is_judged_by_its_own_code() {
    let claim = "~>  %claims.1\n|%\n++  add\n  |=  a=@\n  ~>  %ensures.=(product (add a 0))\n  (add a 0)\n--\n";
    let sandbox = Sandbox::with(&[("a.hoon", claim), ("hoon.hoon", EDITED_KERNEL)]);
    sandbox.run("prove a.hoon --kernel hoon.hoon").check(1, &["refuted: for a=5, the product is 0"]);
}

#[test]
fn a_clause_has_one_arithmetic_whatever_the_kernel() {
    let claims = "~>  %claims.1\n=/  next  |=(a=@ (add a 1))\n|%\n\
                  ++  on-a-constant  ~>  %ensures.=(product (next 5))  0\n\
                  ++  on-an-unknown  |=  a=@  ~>  %ensures.=(product (next a))  +(a)\n--\n";
    let sandbox = Sandbox::with(&[("a.hoon", claims), ("hoon.hoon", EDITED_KERNEL)]);
    let fragments = ["refuted: the product is 0 and =(product (next 5)) is false", " 1 failed"];
    sandbox.run("prove a.hoon --kernel hoon.hoon").check(1, &fragments);
}

/// Where a kernel's `+bend` crashes its jet answers, so such a crash leaves no input out of a requires.
#[test]
fn a_crash_in_a_kernels_bend_proves_nothing() {
    let claim =
        "~>  %claims.1\n|%\n++  a\n  |=  n=@\n  ~>  %requires.((bend) n)\n  ~>  %ensures.=(0 product)\n  n\n--\n";
    let sandbox = Sandbox::with(&[("a.hoon", claim), ("hoon.hoon", EDITED_KERNEL)]);
    let (code, verdict) = if has_solver() { (1, "+bend is not what its Nock says") } else { (0, "not proved") };
    sandbox.run("prove a.hoon --kernel hoon.hoon").check(code, &[verdict]);
}

/// Every claim file in the manual is proved, or with no solver at least not refuted.
#[test]
fn the_examples_in_the_manual_hold() {
    let manual = include_str!("../../../docs/claims.md");
    let blocks = manual.split("```hoon\n").skip(1).filter_map(|rest| rest.split("```").next());
    let sandbox = Sandbox::with(&[]);
    blocks.enumerate().for_each(|(index, block)| sandbox.write(&format!("manual/{index}.hoon"), block));
    let ending = if has_solver() { "0 failed, 0 skipped" } else { "0 passed, 0 failed" };
    sandbox.run("prove manual --timeout 60").check(0, &[ending]);
}
