//! Implementations of less than all of Hoon: how they say so, and what `serve`, `test` and `fuzz` then do.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const QUESTIONS: &str = r#"{"name": "jam", "ask": "jam", "source": "[0 0]", "output": "41"}
{"name": "nock", "ask": "nock", "source": "[41 [4 [0 1]]]", "output": "42"}

{"name": "crash", "ask": "nock", "source": "[0 0 0]", "status": "rejected"}
{"name": "print", "ask": "print", "aura": "ux", "source": "255", "output": "0xff"}
{"name": "read", "ask": "read", "aura": "ux", "source": "0xff", "output": "255"}
"#;

fn suite() -> Sandbox {
    Sandbox::with(&[
        ("s/q.questions.jsonl", QUESTIONS),
        ("s/suite.toml", "subject = 'bare'"),
        ("s/good/a.hoon", "=+(1 +(-))"),
        ("s/good/a.hoon.output", "2\n"),
        ("s/bad/crash.hoon", "!!"),
        ("s/bad/syntax.hoon", "["),
    ])
}

/// `hooncheck serve` behind `serve:sh mock`, with these levels, a log of its requests, and a fault planted in them.
fn install_server(sandbox: &Sandbox, levels: Value, misreading: &str) {
    let (greeting, program) = (json!({"levels": levels}), shlex::try_quote(env!("CARGO_BIN_EXE_hooncheck")).unwrap());
    let script = format!(
        r#"while read -r line; do
  case $line in *'"ask":"levels"'*) echo '{greeting}' >&3; continue;; esac
  printf '%s\n' "$line" >> log
  case $line in {misreading}) line=$WRONG;; esac
  printf '%s\n' "$line"
done 3>&4 | {program} serve"#
    );
    sandbox.write("mock", format!("exec 4>&1\nWRONG='{}'\n{script}", json!({"ask": "jam", "source": "0"})));
}

const TEST: &str = "test s --impl 'serve:sh mock' -j1";

#[test]
fn serve_answers_every_level() {
    let deep = format!("{}0{}", "[".repeat(100_000), " 0]".repeat(100_000));
    let rows = [
        (json!({"ask": "jam", "source": "[0 0]"}), "ok", Some("41")),
        (json!({"ask": "cue", "source": "41"}), "ok", Some("[0 0]")),
        (json!({"ask": "cue", "source": "0"}), "rejected", None),
        (json!({"ask": "mug", "source": "0"}), "ok", Some("2046756072")),
        (json!({"ask": "nock", "source": format!("[{deep} 0 1]")}), "ok", Some(deep.as_str())),
        (json!({"ask": "nock", "source": "[0 12 [1 0] 1 0]"}), "rejected", None),
        (json!({"ask": "nock", "source": "[[2 [0 1] 0 1] 2 [0 1] 0 1]"}), "limit", None),
        (json!({"ask": "nock", "source": format!("[0 {}0 1]", "7 [[0 1] 0 1] ".repeat(64))}), "limit", None),
        (json!({"ask": "print", "aura": "rs", "source": "1313354837"}), "ok", Some(".839718200")),
        (json!({"ask": "print", "aura": "tas", "source": "255"}), "error", None),
        (json!({"ask": "read", "aura": "p", "source": "~marzod"}), "ok", Some("256")),
        (json!({"ask": "read", "aura": "p", "source": "256"}), "rejected", None),
        (json!({"ask": "read", "aura": "@p", "source": "~zod"}), "error", None),
        (json!({"ask": "read", "aura": "p", "source": "~zod", "dialect": "uip-0107"}), "error", None),
        (json!({"ask": "nock", "source": "1"}), "error", None),
        (json!({"ask": "jam", "source": "[1"}), "error", None),
        (json!({"ask": "other", "source": "1"}), "error", None),
    ];
    let requests: String = rows.iter().map(|row| format!("{}\n", row.0)).collect();
    let ran = Sandbox::with(&[]).run_with_input("serve --fuel 10M --max-output 1M", requests + r#"{"ask": "levels"}"#);
    let replies: Vec<Value> = ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    for (index, ((_, status, output), reply)) in rows.iter().zip(&replies).enumerate() {
        assert!(reply["status"] == *status && reply["output"].as_str() == *output, "row {index}: {}", reply["message"]);
    }
    let levels = &replies[rows.len()]["levels"];
    assert!(["jam", "cue", "mug", "nock", "hoon"].iter().all(|name| levels[name] == true));
    assert!(["print", "read"].iter().all(|name| levels[name].as_array().unwrap().len() == 30));
}

#[test]
fn a_server_is_asked_only_what_it_has() {
    let sandbox = suite();
    install_server(&sandbox, json!({"jam": true, "print": ["ux", "future"], "read": ["ud"], "future": 1}), "never");
    sandbox.run(TEST).check(0, &["2 passed, 0 failed, 6 skipped"]);
    assert_eq!(sandbox.read("log").lines().count(), 2);
    sandbox.run(&format!("{TEST} --filter good/")).check(2, &["0 passed, 0 failed, 1 skipped", "nothing was tested"]);
}

#[test]
fn a_bare_case_is_a_case_of_nock() {
    let sandbox = suite();
    install_server(&sandbox, json!({"nock": true}), "never");
    sandbox.run(TEST).check(0, &["4 passed, 0 failed, 4 skipped"]);
    assert!(sandbox.read("log").lines().all(|line| line.contains(r#""ask":"nock""#)));
    install_server(&sandbox, json!({"nock": true}), "*'[0 0 0]'*");
    sandbox.run(&format!("{TEST} --bless")).check(1, &["FAIL bad/crash", "FAIL q/crash", "a bad case succeeded"]);
    // The product would be only the reference's word.
    sandbox.write("s/good/a.hoon.output", "3\n");
    sandbox.run(&format!("{TEST} --filter good/")).check(2, &["0 passed, 0 failed, 1 skipped"]);
}

#[test]
fn a_server_that_knows_nothing_of_levels_has_hoon() {
    let ok = r#"echo '{"status":"ok","output":"2"}'"#;
    let servers = [
        format!(r#"while read -r line; do case $line in *'"source":'*'"subject":'*) {ok};; *) exit 1;; esac; done"#),
        format!(r#"while read -r line; do case $line in *ask*) echo '{{"status":"error"}}';; *) {ok};; esac; done"#),
        format!(r#"while read -r line; do case $line in *ask*) exit 1;; *) {ok};; esac; done"#),
        format!("read -r line; {ok}"),
        format!(r#"read -r line; {ok}; while read -r line; do echo '{{"status":"parse"}}'; done"#),
    ];
    for server in servers {
        let sandbox = suite();
        sandbox.write("mock", server);
        sandbox.run(&format!("{TEST} --skip bad/")).check(0, &["1 passed, 0 failed, 5 skipped"]);
    }
    suite().run("test s --skip bad/ --impl 'exec:echo 2'").check(0, &["1 passed, 0 failed, 5 skipped"]);
}

#[test]
fn levels_that_cannot_be_used_say_why() {
    let rows = [
        (r#"{"levels": {}, "message": "install it first"}"#, "install it first"),
        (r#"{"levels": {"print": ["@ud"]}}"#, "with no sign"),
        (r#"{"levels": "nock"}"#, "an object such as"),
    ];
    for (reply, cause) in rows {
        let sandbox = suite();
        sandbox.write("mock", format!("read -r line; echo '{reply}'"));
        sandbox.run(TEST).check(2, &["cannot use serve:sh mock", cause]);
    }
}

#[test]
fn only_a_true_answer_passes() {
    let rows = [
        ("nock", r#"{"status":"ok","output":" 42"}"#, 0, "1 passed"),
        ("nock", r#"{"status":"ok","output":"43"}"#, 1, "the output differs\n  request: {\"ask\":\"nock\""),
        ("nock", r#"{"status":"ok","output":"-1"}"#, 1, "must be a noun"),
        ("nock", r#"{"status":"rejected"}"#, 1, "a good case failed"),
        ("crash", r#"{"status":"runtime"}"#, 0, "1 passed"),
        ("crash", r#"{"status":"limit"}"#, 1, "hit a limit"),
        ("crash", r#"{"status":"error"}"#, 1, "an error of its own"),
    ];
    for (case, reply, code, fragment) in rows {
        let (sandbox, reply) = (suite(), reply.replace('}', r#","levels":{"nock":true}}"#));
        sandbox.write("mock", format!("while read -r line; do echo '{reply}'; done"));
        sandbox.run(&format!("{TEST} --filter q/{case}")).check(code, &[fragment]);
    }
}

#[test]
fn no_line_of_a_file_of_questions_is_passed_over() {
    let rows = [
        ("", "it has no case"),
        ("{", "line 1"),
        ("[]", "line 1"),
        (r#"{"ask": "jam", "source": "0"}"#, "--bless writes it"),
        (r#"{"ask": "jam", "source": "0", "status": "limit"}"#, "its answer must be"),
        (r#"{"ask": "jam", "source": "0", "output": "[1 2]"}"#, "must be an atom"),
        (r#"{"ask": "print", "source": "0", "output": "0"}"#, "needs an `aura`"),
        (r#"{"version": 2}"#, "it has version 2"),
        (&"{\"ask\": \"jam\", \"source\": \"0\", \"output\": \"2\"}\n".repeat(2), "no other line has"),
    ];
    for (text, cause) in rows {
        Sandbox::with(&[("s/a.questions.jsonl", text)]).run("test s").check(1, &[cause, "1 failed"]);
    }
}

#[test]
fn bless_writes_only_true_answers_to_questions() {
    let lines = |answers: [&str; 4]| {
        format!(
            "{{\"name\":\"a\",\"ask\":\"jam\",\"source\":\"0\"{},\"why\":\"kept\"}}\r\n\
             {{\"name\":\"b\",\"ask\":\"cue\",\"source\":\"0\"{}}}\r\n\
             {{\"name\":\"c\",\"ask\":\"cue\",\"source\":\"2\"{}}}\r\n\
             {{\"name\":\"d\",\"ask\":\"cue\",\"source\":\"1\"{}}}\r\n",
            answers[0], answers[1], answers[2], answers[3]
        )
    };
    let [zero, two] = [r#","output":"0""#, r#","output":"2""#];
    let sandbox = Sandbox::with(&[("s/a.questions.jsonl", &lines(["", "", two, two]))]);
    sandbox.run("test s --bless -j4").check(1, &["FAIL a/d", "3 passed, 1 failed"]);
    assert_eq!(sandbox.read("s/a.questions.jsonl"), lines([two, r#","status":"rejected""#, zero, two]));
}

#[test]
fn fuzz_takes_its_laws_from_the_levels_and_saves_a_finding_that_replays() {
    let (sandbox, server) = (Sandbox::with(&[]), "--impl 'serve:sh mock'");
    install_server(&sandbox, json!({"mug": true, "print": ["ud", "ux"]}), r#"*'"ux","source":"'????*'","subject'*"#);
    let ran = sandbox.run(&format!("fuzz {server} --seed 1 --runs 60 -j1"));
    let ran = ran.check(1, &["FAIL same-print--ux-", "(scot %ux 1.000)", "1 passed, 1 failed, 0 skipped"]);
    assert!(sandbox.read("log").lines().all(|line| line.contains(r#""ask":"mug""#) || line.contains(r#""aura":"u"#)));
    sandbox.run(&format!("test findings {server}")).check(1, &["-0x3e8", "0 passed, 1 failed"]);
    sandbox.run("test findings").check(0, &["1 passed"]);
    let name = ran.stdout.split_once("FAIL ").unwrap().1.lines().next().unwrap();
    let shrink = format!("shrink findings/levels/{name}.questions.jsonl --law levels {server}");
    sandbox.run(&shrink).check(1, &[r#""source":"1000""#]);
    for law in ["same-jam", "differential", "mold-idempotent"] {
        sandbox.run(&format!("fuzz {law} {server}")).check(2, &["a level that the implementation does not have"]);
    }
}
