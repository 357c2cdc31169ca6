//! Work without end is refused with its cause, even when the process may have only 2 GB.

use std::process::Command;

use crate::sandbox::Sandbox;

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
    let doubled = "=/(n 0 =/(a `*`0 |-(?:(=(n 100) a $(n +(n), a [a a])))))";
    check(&sandbox, &["eval", "--show", "noun", "-e", doubled], 1, "--max-output");
    check(&sandbox, &["eval", "-e", "(bex (bex 40))"], 1, "--max-atom");
    check(&sandbox, &["eval", "-e", "=/(a `*`0 |-($(a [0 a])))"], 1, "--max-memory");
    check(&sandbox, &["eval", "-e", "|-(^-(* [$ $]))"], 1, "--max-memory");
    check(&sandbox, &["eval", "-e", "=*(b b b)"], 1, "--max-depth");
    check(&sandbox, &["eval", "-e", &"[".repeat(100_000)], 1, "--max-nesting");
}

#[test]
fn two_jobs_may_reach_the_memory_limit_at_once() {
    let endless = "=/(a `*`0 |-($(a [0 a])))";
    let sandbox = Sandbox::with(&[("bad/one.hoon", endless), ("bad/two.hoon", endless)]);
    check(&sandbox, &["test", ".", "--jobs", "2"], 1, "0 passed, 2 failed");
}

#[test]
fn a_pill_of_nothing_but_cells_is_refused() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("cells.pill", vec![0x55; 64 << 20]);
    check(&sandbox, &["test", "--impl", "kernel:cells.pill"], 2, "cannot use the kernel cells.pill");
}
