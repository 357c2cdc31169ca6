//! Work without end is refused with its cause, even when the process may have only 2 GB and the limits allow far more.

use std::process::Command;

use crate::sandbox::Sandbox;

const NO_MORE: &str = "the system's memory allows no more";
const GROWING: &str = "=/(a `*`0 |-($(a [0 a])))";
const DOUBLED: &str = "=/(n 0 =/(a `*`0 |-(?:(=(n 100) a $(n +(n), a [a a])))))";

#[track_caller]
fn check(sandbox: &Sandbox, arguments: &[&str], code: i32, cause: &str) {
    let mut command = Command::new("sh");
    command.args(["-c", r#"ulimit -v 2097152 && exec "$@""#, "sh", env!("CARGO_BIN_EXE_hooncheck")]).args(arguments);
    let output = command.current_dir(sandbox.path("")).env("HOONCHECK_CACHE", sandbox.path(".cache")).output().unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.code() == Some(code) && said.contains(cause), "{arguments:?}: {}\n{said}", output.status);
}

#[test]
fn endless_programs_reach_a_limit() {
    let sandbox = Sandbox::with(&[]);
    check(&sandbox, &["eval", "--show", "noun", "-e", DOUBLED], 1, "--max-output");
    check(&sandbox, &["eval", "-e", "(bex (bex 40))"], 1, "--max-atom");
    check(&sandbox, &["eval", "-e", GROWING], 1, "--max-memory");
    check(&sandbox, &["eval", "-e", "|-(^-(* [$ $]))"], 1, "--max-memory");
    check(&sandbox, &["eval", "-e", "=*(b b b)"], 1, "--max-depth");
    check(&sandbox, &["eval", "-e", &"[".repeat(100_000)], 1, "--max-nesting");
}

#[test]
fn two_jobs_may_reach_the_memory_limit_at_once() {
    let sandbox = Sandbox::with(&[("bad/one.hoon", GROWING), ("bad/two.hoon", GROWING)]);
    check(&sandbox, &["test", ".", "--jobs", "2"], 1, "0 passed, 2 failed");
}

#[test]
fn a_pill_of_nothing_but_cells_is_refused() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("cells.pill", vec![0x55; 64 << 20]);
    check(&sandbox, &["test", "--impl", "kernel:cells.pill"], 2, "cannot use the kernel cells.pill");
}

#[test]
fn a_list_whose_mugs_repeat_is_jammed() {
    check(&Sandbox::with(&[]), &["eval", "--fuel", "10M", "-e", "(met 0 (jam (reap 300.000 0)))"], 0, "1.200.002");
}

#[test]
fn a_limit_raised_past_what_the_system_has_is_a_refusal_that_says_so() {
    let sandbox = Sandbox::with(&[("brackets.hoon", &"[".repeat(3_000_000))]);
    let refused = |arguments: &[&str]| check(&sandbox, &[&["eval"], arguments].concat(), 1, NO_MORE);
    refused(&["--max-nesting", "3M", "brackets.hoon"]);
    refused(&["--max-depth", "1G", "-e", "=*(b b b)"]);
    refused(&["--max-atom", "100GiB", "--max-memory", "100GiB", "-e", "(bex (bex 36))"]);
    refused(&["--max-memory", "8GiB", "-e", "(reap 200.000.000 0)"]);
    refused(&["--max-memory", "8GiB", "-e", "|-(^-(* [$ $]))"]);
    let square = "=/(a (dec (bex 1.000.000.000)) (mul a a))";
    refused(&["--fuel", "100000G", "--max-atom", "1GiB", "--max-memory", "8GiB", "-e", square]);
    refused(&["--max-output", "100GiB", "--show", "noun", "-e", DOUBLED]);
}

#[test]
fn a_raised_limit_gives_what_the_system_has() {
    let (sandbox, long) = (Sandbox::with(&[]), "(lent (reap 24.000.000 0))");
    check(&sandbox, &["eval", "-e", long], 1, "--max-memory");
    check(&sandbox, &["eval", "--max-memory", "8GiB", "-e", long], 0, "24.000.000");
}

#[test]
fn many_jobs_with_a_raised_limit_share_what_the_system_has() {
    let sandbox = Sandbox::with(&[]);
    (0..4).for_each(|number| sandbox.write(&format!("bad/{number}.hoon"), GROWING));
    check(&sandbox, &["test", ".", "--jobs", "64", "--max-memory", "8GiB"], 1, "the system has too little memory");
}
