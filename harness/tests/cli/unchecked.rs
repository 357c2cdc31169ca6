//! An answer says which unchecked jets it leaned on. With no real kernel here, an abandoned `--check-jets` supplies one.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const TOO_SLOW_AS_NOCK: &str = "=(0 (dec 100.000.000))";
const WARNING: &str = "the unchecked jet dec answered: the comparison with Nock was abandoned";

fn suite() -> Sandbox {
    Sandbox::with(&[
        ("s/good/large.hoon", TOO_SLOW_AS_NOCK),
        ("s/good/large.hoon.output", "%.n"),
        ("s/good/small.hoon", "=(0 (dec 2))"),
        ("s/good/small.hoon.output", "%.n"),
    ])
}

#[track_caller]
fn check_only_the_first_is_marked(sandbox: &Sandbox) {
    let report: Value = serde_json::from_str(&sandbox.read("r.json")).unwrap();
    let results = &report["runs"][0]["results"];
    assert_eq!(results[0]["unchecked_jets"], json!([{"jet": "dec", "reason": "abandoned", "edited": []}]));
    assert_eq!((&results[1]["verdict"], &results[1]["unchecked_jets"]), (&json!("passed"), &Value::Null));
}

#[test]
fn an_evaluation_warns_only_of_what_it_gave_up() {
    suite().run("eval --check-jets s/good/large.hoon").check(0, &["%.n", WARNING]);
    for arguments in ["--check-jets s/good/small.hoon", "s/good/large.hoon"] {
        assert_eq!(suite().run(&format!("eval {arguments}")).check(0, &["%.n"]).stderr, "");
    }
}

#[test]
fn every_form_of_report_marks_the_case() {
    let sandbox = suite();
    let ran = sandbox.run("test s --check-jets --jobs 1 --json r.json --junit r.xml --html r.html");
    assert!(ran.check(0, &["UNCHECKED good/large", WARNING]).stdout.ends_with("dec\n2 passed, 0 failed, 0 skipped\n"));
    check_only_the_first_is_marked(&sandbox);
    assert!(sandbox.read("r.xml").contains(WARNING) && sandbox.read("r.html").contains(WARNING));
    sandbox.run("compare r.json r.json").check(0, &[WARNING]);
}

#[test]
fn a_server_passes_them_on() {
    let server = format!("serve:{} serve --check-jets", shlex::try_quote(env!("CARGO_BIN_EXE_hooncheck")).unwrap());
    let sandbox = suite();
    sandbox.run(&format!("test s --json r.json --impl {}", shlex::try_quote(&server).unwrap())).check(0, &[WARNING]);
    check_only_the_first_is_marked(&sandbox);
}

#[test]
fn each_prompt_and_each_test_arm_is_marked_by_itself() {
    let arm = |name, test| format!("++  test-{name}  ?<({test} ~)\n");
    let sandbox = Sandbox::with(&[
        ("a.dojo", &format!("> {TOO_SLOW_AS_NOCK}\n%.n\n> =(0 (dec 2))\n%.n\n")),
        ("desk/tests/a.hoon", &format!("|%\n{}{}--\n", arm("a", TOO_SLOW_AS_NOCK), arm("b", "=(0 (dec 2))"))),
    ]);
    for command in ["transcript a.dojo", "unit desk"] {
        sandbox.run(&format!("{command} --check-jets --json r.json")).check(0, &[WARNING]);
        check_only_the_first_is_marked(&sandbox);
    }
}

#[test]
fn the_dojo_warns_again_of_a_name_bound_by_one() {
    let ran = Sandbox::with(&[]).run_with_input("dojo --check-jets", format!("=a {TOO_SLOW_AS_NOCK}\na\n=a\n1\n"));
    assert_eq!(ran.check(0, &[]).stderr.matches(WARNING).count(), 2);
}
