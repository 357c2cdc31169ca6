//! Choosing cases, expected failures, and the stored reports. `cat` stands in for an implementation.

use crate::sandbox::Sandbox;

fn suite() -> Sandbox {
    Sandbox::with(&[
        ("s/x/good/one.hoon", "1"),
        ("s/x/good/one.hoon.output", "1\n"),
        ("s/x/good/two.hoon", "2"),
        ("s/x/good/two.hoon.output", "2\n"),
        ("s/y/good/wrong.hoon", "<script>\"&\u{1b}[31m"),
        ("s/y/good/wrong.hoon.output", "3\n"),
    ])
}

const TEST: &str = "test s --impl exec:cat";

#[test]
fn the_terminal_report_has_a_diff_and_no_escapes() {
    let ran = suite().run(TEST).check(1, &["FAIL y/good/wrong", "  -3\n", "  +<script>\"&\\u{1b}[31m\n"]);
    assert!(ran.stdout.ends_with("\n2 passed, 1 failed, 0 skipped\n") && !ran.stdout.contains('\u{1b}'));
}

#[test]
fn filters_and_shards_choose_cases() {
    let list = |flags: &str| suite().run(&format!("test s --list {flags}")).check(0, &[]).stdout;
    assert_eq!(list("--filter one --filter y/"), "x/good/one\ny/good/wrong\n");
    assert_eq!(list("--skip x/"), "y/good/wrong\n");
    assert_eq!(list("--shard 1/2"), "x/good/one\ny/good/wrong\n");
    assert_eq!(list("--shard 2/2"), "x/good/two\n");
    assert_eq!(list("--timeout 2m"), list("--timeout 0.5"));
    suite().run("test s --filter absent").check(2, &["no name matches"]);
    for flags in ["--shard 0/2", "--shard 3/2", "--shard 1", "--jobs 0", "--timeout 0", "--fuel lots"] {
        suite().run(&format!("test s {flags}")).check(2, &["invalid value"]);
    }
}

#[test]
fn expected_failures_cannot_go_stale() {
    let check = |list: &str, flags: &str, code, fragment| {
        let sandbox = suite();
        sandbox.write("known", list);
        sandbox.run(&format!("{TEST} --expect-failures known {flags}")).check(code, &[fragment]);
    };
    check("\u{feff}# known\r\n\r\ny/good/wrong  # why", "", 0, "2 passed, 0 failed, 1 skipped");
    check("y/good/wrong\nx/good/one\n", "", 1, "it now passes: remove it from known");
    check("y/good/wrong\ngone\n", "", 1, "nothing has this name");
    check("y/good/wrong\n", "--filter one", 0, "1 passed");
}

#[test]
fn stored_reports_hold_every_case() {
    let sandbox = suite();
    sandbox.run(&format!("{TEST} --json out/r.json --junit r.xml --html r.html")).check(1, &[]);
    let json: serde_json::Value = serde_json::from_str(&sandbox.read("out/r.json")).unwrap();
    assert_eq!(json["version"], 1);
    assert_eq!(json["totals"], serde_json::json!({"passed": 2, "failed": 1, "skipped": 0}));
    assert_eq!(json["runs"][0]["results"][2]["difference"]["expected"], "3");
    assert!(sandbox.read("r.xml").contains(r#"tests="3""#) && sandbox.read("r.xml").contains(r#"failures="1""#));
    for name in ["r.xml", "r.html"] {
        assert!(sandbox.read(name).contains("+&lt;script&gt;") && !sandbox.read(name).contains('\u{1b}'));
    }
}

#[test]
fn junit_has_times_and_only_the_attributes_that_jenkins_allows() {
    let sandbox = suite();
    sandbox.run("test s --filter one --impl 'exec:sleep 0.05' --junit r.xml").check(1, &[]);
    let xml = sandbox.read("r.xml");
    for (element, allowed) in [
        ("<testsuites ", "name tests failures errors time"),
        ("<testsuite ", "name tests failures errors time skipped"),
        ("<testcase ", "name classname time"),
    ] {
        let line = xml.lines().find_map(|line| line.trim_start().strip_prefix(element)).unwrap();
        let parts: Vec<_> = line.split('"').map(|part| part.trim_matches([' ', '='])).collect();
        assert_eq!(parts.chunks_exact(2).map(|pair| pair[0]).collect::<Vec<_>>().join(" "), allowed);
        let seconds = parts.chunks_exact(2).find(|pair| pair[0] == "time").unwrap()[1];
        assert!(seconds.parse::<f64>().unwrap() >= 0.05, "{line}");
    }
}

#[test]
fn a_comparison_lists_what_was_fixed_and_what_broke() {
    let sandbox = suite();
    sandbox.run(&format!("{TEST} --json old.json"));
    sandbox.write("s/y/good/wrong.hoon", "3");
    sandbox.write("s/x/good/two.hoon", "4");
    sandbox.run(&format!("{TEST} --json new.json"));
    sandbox
        .run("compare old.json new.json")
        .check(1, &["fixed: y/good/wrong", "broke: x/good/two", "1 fixed, 1 broke"]);
    sandbox.run("compare old.json old.json").check(0, &["0 fixed, 0 broke"]);
    sandbox.write("later.json", r#"{"version": 2}"#);
    sandbox.run("compare old.json later.json").check(2, &["later.json", "version 2"]);
}

#[test]
fn a_report_on_standard_output_keeps_the_log_and_the_exit_code() {
    let (sandbox, arguments) = (suite(), format!("{TEST} --json /dev/stdout"));
    sandbox.write("log", "earlier\n");
    let log = std::fs::File::options().append(true).open(sandbox.path("log")).unwrap();
    sandbox.command(&arguments).stdout(log).status().unwrap();
    assert!(sandbox.read("log").starts_with("earlier\n{") && sandbox.read("log").ends_with("0 skipped\n"));
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(sandbox.command(&arguments).stdout(writer).status().unwrap().code(), Some(1));
}

#[test]
fn a_list_of_failures_serves_for_part_of_its_suite() {
    let sandbox = suite();
    sandbox.write("s/suite.toml", "");
    sandbox.write("known", "y/good/wrong\n");
    sandbox.run("test s/x --impl exec:cat --expect-failures known").check(0, &["2 passed, 0 failed"]);
}
