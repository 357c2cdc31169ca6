//! `exec:`, `serve:` and `urbit:`, against mock programs that behave well and badly.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::Command;
use std::time::Duration;

use crate::sandbox::Sandbox;

/// A suite whose second case makes the mock misbehave, between two that it answers.
fn suite_with_mock(script: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("s/good/a.hoon", "1"),
        ("s/good/a.hoon.output", "1\n"),
        ("s/bad/b.hoon", "trouble"),
        ("s/good/c.hoon", "1"),
        ("s/good/c.hoon.output", "1\n"),
    ]);
    install_mock(&sandbox, script);
    sandbox
}

fn install_mock(sandbox: &Sandbox, script: &str) {
    sandbox.write("mock", format!("#!/bin/sh\n{script}\n"));
    fs::set_permissions(sandbox.path("mock"), fs::Permissions::from_mode(0o755)).unwrap();
}

fn exec_mock(trouble: &str) -> Sandbox {
    suite_with_mock(&format!(r#"if grep -q trouble "$1"; then {trouble}; else cat "$1"; fi"#))
}

fn serve_mock(trouble: &str) -> Sandbox {
    let answer = r#"echo '{"status":"ok","output":"1"}'"#;
    suite_with_mock(&format!("while read -r line; do case $line in *trouble*) {trouble};; *) {answer};; esac; done"))
}

#[track_caller]
fn check_fault(sandbox: &Sandbox, implementation: &str, cause: &str) {
    let arguments = format!("test s --impl '{implementation}' -j1 --timeout 3 --max-output 100K");
    sandbox.run(&arguments).check(1, &["FAIL bad/b", cause, "2 passed, 1 failed, 0 skipped"]);
}

fn eventually(holds: impl Fn() -> bool) -> bool {
    (0..1000).any(|_| {
        holds() || {
            std::thread::sleep(Duration::from_millis(10));
            false
        }
    })
}

#[track_caller]
fn check_grandchild_ends(sandbox: &Sandbox) {
    let has_ended = || {
        let state = Command::new("ps").args(["-o", "stat=", "-p", sandbox.read("pid").trim()]).output().unwrap();
        state.stdout.trim_ascii().first().is_none_or(|state| *state == b'Z')
    };
    assert!(eventually(has_ended));
}

const START_GRANDCHILD: &str = "sleep 60 & echo $! > draft; mv draft pid";

#[test]
fn exec_rejects_by_its_exit_code() {
    exec_mock("exit 3").run("test s --impl 'exec:./mock {}'").check(0, &["3 passed, 0 failed"]);
    exec_mock("exit 0").run("test s --impl 'exec:./mock {}'").check(1, &["a bad case succeeded"]);
}

#[test]
fn exec_faults_are_not_rejections() {
    check_fault(&exec_mock("echo last words >&2; kill -KILL $$"), "exec:./mock {}", "last words");
    check_fault(&exec_mock("yes"), "exec:./mock {}", "flooded its output");
}

#[test]
fn a_hanging_child_is_ended_with_its_children() {
    let sandbox = exec_mock(&format!("{START_GRANDCHILD}; wait"));
    check_fault(&sandbox, "exec:./mock {}", "timed out");
    check_grandchild_ends(&sandbox);
}

#[test]
fn a_child_that_exits_is_not_kept_alive_by_its_children() {
    let sandbox = exec_mock(&format!("{START_GRANDCHILD}; exit 1"));
    sandbox.run("test s --impl 'exec:./mock {}'").check(0, &["3 passed"]);
    check_grandchild_ends(&sandbox);
}

#[test]
fn children_end_when_the_run_is_interrupted() {
    let sandbox = exec_mock(&format!("{START_GRANDCHILD}; wait"));
    let mut run = sandbox.command("test s --impl 'exec:./mock {}'").env("TMPDIR", sandbox.path("")).spawn().unwrap();
    assert!(eventually(|| sandbox.path("pid").exists()));
    rustix::process::kill_process(rustix::process::Pid::from_child(&run), rustix::process::Signal::TERM).unwrap();
    assert_eq!(run.wait().unwrap().code(), None);
    check_grandchild_ends(&sandbox);
}

#[test]
fn nothing_passes_through_a_shell() {
    let source = "$(touch touched) `touch touched`; touch touched";
    let sandbox =
        Sandbox::with(&[("s/good/$(touch touched).hoon", source), ("s/good/$(touch touched).hoon.output", source)]);
    sandbox.run("test s --impl 'exec:cat {}' --impl exec:cat").check(0, &["2 passed"]);
    sandbox.run("test s --impl 'exec:echo {} ; touch touched'").check(1, &["; touch touched"]);
    assert!(!sandbox.path("touched").exists());
}

#[test]
fn a_missing_program_makes_the_call_unusable() {
    for kind in ["exec", "serve", "urbit"] {
        exec_mock(":").run(&format!("test s --impl {kind}:./absent")).check(2, &["cannot run ./absent"]);
    }
    exec_mock(":").run("test s --impl other").check(2, &["expected reference, kernel:PATH"]);
}

#[test]
fn a_server_is_started_again_after_each_fault() {
    let faults = [
        ("sleep 60", "timed out"),
        ("exit 1", "died without answering"),
        ("yes | tr -d '\\n'", "flooded its output"),
        ("echo hello", "nonsense"),
        (r#"echo '{"status":"fine"}'"#, "unknown variant `fine`"),
        (r#"echo '{"status":"ok"}'"#, "there is no `output`"),
        (r#"printf '{"status":"parse"}\n{"status":"parse"}\n'"#, "trailing characters"),
        (r#"echo '{"status":"limit"}'"#, "hit a limit"),
    ];
    for (trouble, cause) in faults {
        check_fault(&serve_mock(trouble), "serve:./mock", cause);
    }
}

#[test]
fn a_server_is_held_to_the_reasons_that_it_gives() {
    let check = |reply: &str, code| {
        let sandbox = serve_mock(&format!("echo '{reply}'"));
        sandbox.write("s/bad/b.hoon.output", "compile find\n");
        sandbox.run("test s --impl serve:./mock").check(code, &[]);
    };
    check(r#"{"status":"compile","error":"find","extra":1}"#, 0);
    check(r#"{"status":"compile"}"#, 0);
    check(r#"{"status":"compile","error":"nest-fail"}"#, 1);
    check(r#"{"status":"runtime"}"#, 1);
}

#[test]
fn a_server_that_never_reads_cannot_block_the_run() {
    let sandbox = Sandbox::with(&[("s/bad/long.hoon", &"a".repeat(1 << 20))]);
    sandbox.run("test s --impl 'serve:sleep 60' --timeout 0.2").check(1, &["timed out"]);
}

/// Plays back what a real `urbit eval` wrote, and keeps its input.
fn urbit_mock(recording: &str, case: &str, expected: &str) -> Sandbox {
    let recording = format!("{}/tests/data/urbit-eval/{recording}", env!("CARGO_MANIFEST_DIR"));
    let source = fs::read_to_string(format!("{recording}.hoon")).unwrap();
    let sandbox = Sandbox::with(&[(&format!("s/{case}.hoon"), &source), (&format!("s/{case}.hoon.output"), expected)]);
    let script =
        format!("[ \"$1\" = eval ] || exit 1; cat > input; cat '{recording}.stdout'; cat '{recording}.stderr' >&2");
    install_mock(&sandbox, &script);
    sandbox
}

#[test]
fn urbit_eval_is_read_as_it_really_writes() {
    let list = format!("~[\n{}]\n", (1..=40).map(|item| format!("  {item}\n")).collect::<String>());
    let rows = [
        ("ok", "good/a", list.as_str(), 0),
        ("ok", "bad/a", "runtime", 1),
        ("parse", "bad/a", "parse 1:8", 0),
        ("parse", "bad/a", "parse 1:7", 1),
        ("compile", "bad/a", "compile nest-fail", 0),
        ("compile", "bad/a", "runtime", 1),
        ("runtime", "bad/a", "runtime", 0),
        ("runtime", "good/a", "decrement-underflow", 1),
    ];
    for (recording, case, expected, code) in rows {
        urbit_mock(recording, case, expected).run("test s --impl urbit:./mock").check(code, &[]);
    }
}

#[test]
fn urbit_gets_bare_cases_wrapped() {
    let sandbox = urbit_mock("parse", "bad/a", "parse 1:8");
    install_mock(&sandbox, r"cat > input; printf '/eval\r\n{2 8}\r\nsyntax error\r\n'; echo 'eval: bail: %exit' >&2");
    sandbox.run("test s --subject bare --impl urbit:./mock").check(0, &["1 passed"]);
    assert!(sandbox.read("input").starts_with("=>  ~\n(add 1"));
}

#[test]
fn urbit_cannot_dump_core() {
    let sandbox = urbit_mock("ok", "good/a", "0");
    install_mock(&sandbox, "ulimit -S -c unlimited 2> /dev/null; ulimit -c");
    sandbox.run("test s --impl urbit:./mock").check(0, &["1 passed"]);
}

#[test]
fn urbit_running_out_is_no_rejection() {
    let sandbox = urbit_mock("runtime", "bad/a", "runtime");
    install_mock(&sandbox, "echo 'eval: bail: %meme' >&2");
    sandbox.run("test s --impl urbit:./mock").check(1, &["hit a limit"]);
    install_mock(&sandbox, "echo 'eval: bail: %fail' >&2");
    sandbox.run("test s --impl urbit:./mock").check(0, &["1 passed"]);
    install_mock(&sandbox, "exit 1");
    sandbox.run("test s --impl urbit:./mock").check(1, &["died"]);
}

#[test]
fn a_command_keeps_the_backslashes_of_a_windows_path() {
    let sandbox = Sandbox::with(&[("s/good/a.hoon", "1"), ("s/good/a.hoon.output", r"C:\tools\new\a.exe")]);
    sandbox.run(r"test s --impl 'exec:printf %s C:\tools\new\a.exe'").check(0, &["1 passed"]);
    sandbox.run(r"test s --impl 'serve:C:\tools\absent.exe'").check(2, &[r"cannot run C:\tools\absent.exe"]);
}
