//! `hooncheck test` on the reference interpreter: each way in which a suite can fail, and `--bless`.

use crate::sandbox::{Ran, Sandbox};

const TEST: &str = "test --subject bare --fuel 100K s";

fn test(files: &[(&str, &str)]) -> Ran {
    Sandbox::with(files).run(TEST)
}

#[track_caller]
fn check_failure(folder: &str, source: &str, output: &str, fragments: &[&str]) {
    let (source_path, output_path) = (format!("s/{folder}/a.hoon"), format!("s/{folder}/a.hoon.output"));
    test(&[(&source_path, source), (&output_path, output)]).check(1, fragments).check(1, &["0 passed, 1 failed"]);
}

#[test]
fn good_and_bad_cases_pass() {
    let mut files = vec![("s/good/a.hoon", ".+(1)\n"), ("s/good/a.hoon.output", "2\n"), ("s/bad/a.hoon", "!!")];
    files.extend([("s/bad/b.hoon", "[1"), ("s/bad/b.hoon.output", "parse 1:3")]);
    files.extend([("s/bad/c.hoon", "c"), ("s/bad/c.hoon.output", "compile")]);
    assert_eq!(test(&files).check(0, &[]).stdout, "4 passed, 0 failed, 0 skipped\n");
}

#[test]
fn a_wrong_output_shows_a_diff() {
    check_failure("good", "[a=0 b=0]", "[0 0]\n", &["-[0 0]\n", "+[a=0 b=0]\n"]);
}

#[test]
fn a_case_of_the_wrong_kind_fails() {
    check_failure("good", "!!", "1", &["a good case failed", "+runtime"]);
    check_failure("bad", "1", "runtime", &["a bad case succeeded"]);
}

#[test]
fn a_bad_case_must_fail_for_its_reason() {
    check_failure("bad", "a", "runtime", &["another reason", "+compile find"]);
    check_failure("bad", "a", "compile nest-fail", &["another reason"]);
    check_failure("bad", "[1", "parse 1:2", &["another reason", "+parse 1:3"]);
    check_failure("bad", "^|(|?(1))", "compile find", &["another reason"]);
    check_failure("bad", "|-($)", "limit", &["hit a limit"]);
    check_failure("bad", "!!", "crash", &["must say `parse"]);
}

#[test]
fn a_limit_is_never_a_pass() {
    test(&[("s/bad/a.hoon", "|-($)")]).check(1, &["hit a limit: out of fuel"]);
    check_failure("good", "|-($)", "1", &["hit a limit"]);
}

#[test]
fn nothing_is_passed_over() {
    test(&[("s/good/a.hoon", "1")]).check(1, &["a.hoon.output is missing"]);
    test(&[("s/good/a.hoon.output", "1")]).check(1, &["a.hoon.output has no test"]);
    test(&[("s/bad/a.hoon", "!!"), ("s/bad/a.output", "parse")]).check(1, &["a.output has no test"]);
    test(&[("s/notes.txt", "")]).check(1, &["the suite is empty"]);
    test(&[]).check(2, &["cannot read s"]);
}

#[test]
fn settings_reach_the_folders_below() {
    let files = [
        ("s/suite.toml", "\u{feff}subject = 'bare'\r\ndialect = 136"),
        ("s/x/good/a.hoon", "."),
        ("s/x/good/a.hoon.output", "~"),
    ];
    let sandbox = Sandbox::with(&files);
    for path in ["s", "s/x", "s/x/good", "s/x/good/a.hoon"] {
        sandbox.run(&format!("test {path}")).check(0, &["1 passed"]);
        assert_eq!(sandbox.run(&format!("test --list {path}")).stdout, "x/good/a\n");
    }
    sandbox.write("s/x/suite.toml", "subjet = 'bare'");
    sandbox.run("test s").check(2, &["suite.toml", "unknown field `subjet`"]);
    sandbox.write("s/x/suite.toml", "version = 2\nnovelty = true");
    sandbox.run("test s").check(2, &["suite.toml", "it has version 2"]);
}

#[test]
fn bless_writes_only_true_answers() {
    let sandbox = Sandbox::with(&[
        ("s/good/new.hoon", "1"),
        ("s/good/old.hoon", "2"),
        ("s/good/old.hoon.output", "\u{feff}3\r\n"),
        ("s/good/crash.hoon", "!!"),
        ("s/bad/new.hoon", "a"),
        ("s/bad/loose.hoon", "a"),
        ("s/bad/loose.hoon.output", "compile\n"),
        ("s/bad/fine.hoon", "1"),
        ("s/bad/endless.hoon", "|-($)"),
    ]);
    sandbox.run(&format!("{TEST} --bless")).check(1, &["4 passed, 3 failed"]);
    for (name, text) in
        [("good/new", "1\n"), ("good/old", "\u{feff}2\r\n"), ("bad/new", "compile find\n"), ("bad/loose", "compile\n")]
    {
        assert_eq!(sandbox.read(&format!("s/{name}.hoon.output")), text);
    }
    for name in ["good/crash", "bad/fine", "bad/endless"] {
        assert!(!sandbox.path(&format!("s/{name}.hoon.output")).exists());
    }
}

#[test]
fn a_bless_that_cannot_write_is_unusable_but_writes_the_rest() {
    let sandbox = Sandbox::with(&[("s/good/a.hoon", "1"), ("s/good/a.hoon.output/x", ""), ("s/good/b.hoon", "2")]);
    sandbox.run(&format!("{TEST} --bless")).check(2, &["error: cannot write", "a.hoon.output", "1 passed, 1 failed"]);
    assert_eq!(sandbox.read("s/good/b.hoon.output"), "2\n");
}

#[cfg(unix)]
#[test]
fn odd_names_and_link_loops_are_fine() {
    let sandbox = Sandbox::with(&[("s/my süite ☃/good/a b.hoon", "1"), ("s/my süite ☃/good/a b.hoon.output", "1")]);
    for (target, link) in [("..", "s/my süite ☃/up"), ("itself", "s/itself"), ("nowhere", "s/broken")] {
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
    }
    sandbox.run(TEST).check(0, &["1 passed, 0 failed"]);
}

#[test]
fn the_built_in_suites_run_from_any_folder() {
    let ran = Sandbox::with(&[]).run("test --filter runes/wut/good/wutcol").check(0, &[" passed, 0 failed"]);
    assert!(!ran.stdout.starts_with('0'));
}

#[test]
fn a_case_in_utf16_is_named_as_such() {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("s/bad/a.hoon", b"\xff\xfe1\0");
    sandbox.run(TEST).check(1, &["looks like UTF-16"]);
}

/// The answers are the real kernel's. They depend on the mug of its whole compiler, so any edit to a kernel changes them,
/// and they are not in the built-in suites.
#[test]
fn unions_of_unfinished_cores_are_in_the_order_of_hoon_136() {
    let folder = shlex::try_quote(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/compiler-mug")).unwrap();
    Sandbox::with(&[]).run(&format!("test --subject bare {folder}")).check(0, &["2 passed, 0 failed"]);
}

#[test]
fn failing_fast_skips_what_it_does_not_reach() {
    let sandbox =
        Sandbox::with(&[("s/bad/a.hoon", "!!"), ("s/bad/b.hoon", "1"), ("s/bad/c.hoon", "1"), ("list", "bad/b")]);
    sandbox.write("s/bad/d.hoon", "!!");
    sandbox.run("test s -j1 --fail-fast").check(1, &["FAIL bad/b", "1 passed, 1 failed, 2 skipped"]);
    sandbox
        .run("test s -j1 --fail-fast --expect-failures list")
        .check(1, &["FAIL bad/c", "1 passed, 1 failed, 2 skipped"]);
}

#[test]
fn an_implementation_can_be_given_a_name() {
    let sandbox = Sandbox::with(&[("s/good/a.hoon", "1"), ("s/good/a.hoon.output", "a=b")]);
    sandbox.run("test s --impl 'mine=exec:echo a=b' --impl 'exec:echo a=b' --json out.json").check(0, &["mine"]);
    let report: serde_json::Value = serde_json::from_str(&sandbox.read("out.json")).unwrap();
    assert_eq!([0, 1].map(|run| &report["runs"][run]["implementation"]), ["mine", "exec:echo a=b"]);
    sandbox.run("test s --impl =reference").check(2, &["expected a name"]);
}
