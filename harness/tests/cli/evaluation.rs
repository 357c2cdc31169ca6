//! `eval`, `serve` and `compile`.

use std::process::Stdio;

use serde_json::{Value, json};

use crate::sandbox::{Ran, Sandbox};

fn eval(flags: &str, source: impl AsRef<[u8]>) -> Ran {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("a.hoon", source);
    sandbox.run(&format!("eval --subject bare {flags} a.hoon"))
}

#[test]
fn eval_shows_each_form() {
    let forms = [("value", "[a=0x1 2]"), ("type", "[a=@ux @ud]"), ("nock", "[1 1 2]"), ("noun", "[1 2]")];
    for (form, text) in forms {
        assert_eq!(eval(&format!("--show {form}"), "[a=0x1 2]").check(0, &[]).stdout, format!("{text}\n"));
    }
    assert_eq!(eval("--show ast", ".+(1)").stdout, "[%dtls %sand %ud 1]\n");
    // What is only compiled or parsed cannot fail in a later phase.
    eval("--show nock", "!!").check(0, &["[0 0]"]);
    eval("--show ast", "absent").check(0, &["%absent"]);
}

#[test]
fn eval_reads_an_argument_or_its_input() {
    let sandbox = Sandbox::with(&[]);
    assert_eq!(sandbox.run("eval --subject bare -e -5").stdout, "-5\n");
    assert_eq!(sandbox.run_with_input("eval --subject bare -", "1\n").stdout, "1\n");
    assert_eq!(sandbox.run_with_input("eval --subject bare", "1\n").stdout, "1\n");
    sandbox.run("eval absent.hoon").check(2, &["cannot read absent.hoon"]);
}

#[test]
fn a_failure_shows_its_place_and_tag() {
    let fragments = ["nest-fail", "a.hoon:2:", "2 | ^-(@ux a)", "  ^\n", "need", "@ux", "have", "[@ud @ud]"];
    assert_eq!(eval("", "=/  a  [1 2]\n^-(@ux a)\n").check(1, &fragments).stdout, "");
    eval("", "[1 2").check(1, &["syntax error", "a.hoon:1:5"]);
    eval("--fuel 10K", "|-($)").check(1, &["out of fuel", "--fuel"]);
}

#[test]
fn characters_that_hoon_forbids_are_named() {
    let rows: [(&[u8], _, _); 6] = [
        (b":-  1\n\t2", "tab", "a.hoon:2:1"),
        (b":-  1\r\n2\r\n", "carriage return", "a.hoon:1:6"),
        ("\u{feff}1".as_bytes(), "byte order mark", "a.hoon:1:1"),
        ("[1 \u{201c}a\u{201d}]".as_bytes(), "quote", "a.hoon:1:4"),
        ("[1\u{a0}2]".as_bytes(), "non-breaking space", "a.hoon:1:3"),
        (b"\xff\xfe1\0", "UTF-16", "a.hoon:1:1"),
    ];
    for (source, cause, place) in rows {
        eval("", source).check(1, &[cause, place]);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in ["eval --subject bare -e 1", "test --list", "completions bash"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Sandbox::with(&[]).command(arguments).stdout(writer).stderr(Stdio::piped()).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()), "{arguments}");
    }
}

fn serve(requests: &[u8]) -> Vec<Value> {
    let ran = Sandbox::with(&[]).run_with_input("serve --fuel 100K --max-source 1K", requests).check(0, &[]);
    ran.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn serve_gives_every_recorded_field() {
    let source = "[0 9 999 1.000 1.001 999.999 1.000.000]";
    let reply = &serve(json!({"source": source, "subject": "bare"}).to_string().as_bytes())[0];
    let recorded = json!({
        "status": "ok", "output": source, "type": "[@ud @ud @ud @ud @ud @ud @ud]",
        "nock": "[1 0 9 999 1000 1001 999999 1000000]", "type_mug": 98212259, "value_mug": 2068376798,
        "ast": "[%cltr [%sand %ud 0] [%sand %ud 9] [%sand %ud 999] [%sand %ud 1000] [%sand %ud 1001] [%sand %ud 999999] [%sand %ud 1000000] 0]",
    });
    assert_eq!(*reply, recorded);
}

#[test]
fn serve_goes_on_after_anything() {
    let bare = |source: &str| json!({"source": source, "subject": "bare"}).to_string().into_bytes();
    let rows = [
        (b"hello".to_vec(), "error"),
        (b"".to_vec(), "error"),
        (b"\xff\xfe".to_vec(), "error"),
        (br#"{"source": 1}"#.to_vec(), "error"),
        (br#"{"source": "1", "subject": "other"}"#.to_vec(), "error"),
        (br#"{"source": "1", "version": 2}"#.to_vec(), "error"),
        (br#"{"source": "1", "subject": "bare", "version": 1}"#.to_vec(), "ok"),
        (bare(&"a".repeat(1 << 20)), "limit"),
        (bare("|-($)"), "limit"),
        (bare("[1"), "parse"),
        (bare("a"), "compile"),
        (bare("!!"), "runtime"),
        (bare(".+(1)"), "ok"),
    ];
    let (requests, statuses): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
    let replies = serve(&requests.join(&b'\n'));
    assert_eq!(replies.iter().map(|reply| reply["status"].as_str().unwrap()).collect::<Vec<_>>(), statuses);
}

#[test]
fn compile_chains_its_files() {
    let sandbox = Sandbox::with(&[("a.hoon", "[x=1 y=2]\n"), ("b.hoon", "y\n"), ("c.hoon", "(|.(!!))")]);
    sandbox.run("compile a.hoon b.hoon --out b.jam").check(0, &[]);
    let formula = hoon_interp::noun::cue(&std::fs::read(sandbox.path("b.jam")).unwrap()).unwrap();
    assert_eq!(formula.to_string(), "[0 3]");
    sandbox.run("compile b.hoon").check(1, &["find", "b.hoon:1:1"]);
    let mugs = sandbox.run("compile --mugs a.hoon b.hoon").check(0, &[]).stdout;
    let last: Vec<_> = mugs.lines().nth(1).unwrap().split('\t').collect();
    assert_eq!((last.len(), last[0], last[2]), (4, "b.hoon", formula.mug().to_string().as_str()));
}
