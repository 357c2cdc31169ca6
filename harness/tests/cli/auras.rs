//! `--dialect uip-0107`, and `hooncheck auras`.

use crate::sandbox::Sandbox;

const DRAFT: &str = "--dialect uip-0107";

#[test]
fn each_command_takes_the_dialect() {
    let sandbox = Sandbox::with(&[
        ("a.hoon", "`@uv-blob`1.000"),
        ("a.dojo", "> `@bar`255\n255\n"),
        ("s/good/a.hoon", "`@bar`255"),
        ("s/good/a.hoon.output", "255\n"),
        ("desk/tests/a.hoon", "|%\n++  test-a  `tang`?>(((sane %ta) ~.A) ~)\n--\n"),
    ]);
    for command in ["eval a.hoon", "compile a.hoon", "transcript a.dojo", "test s", "unit desk"] {
        sandbox.run(command).check(1, &[]);
        sandbox.run(&format!("{command} {DRAFT}")).check(0, &[]);
    }
    sandbox.run(&format!("fuzz {DRAFT} --runs 20 --seed 1")).check(0, &["aura-order", "4 passed, 0 failed, 0 skipped"]);
    sandbox.run_with_input(&format!("dojo {DRAFT}"), "=a `@uv-blob`7\n? a\n").check(0, &["@uv-blob\n7"]);
    sandbox.run(&format!("eval {DRAFT} -e '[*@uv-blob ^-(@tas ~.a)]'")).check(1, &[":1:20", "need: @tas", "have: @ta"]);
}

#[test]
fn one_server_keeps_the_dialects_apart() {
    let request = |dialect| format!("{{\"source\": \"^-((list @tas) `path`/a)\"{dialect}}}\n");
    let requests = ["", r#", "dialect": "uip-0107""#, r#", "dialect": "136""#, ""].map(request).concat();
    let accepted = |flags: &str| {
        let replies = Sandbox::with(&[]).run_with_input(&format!("serve {flags}"), &requests).stdout;
        replies.lines().map(|reply| reply.contains(r#""status":"ok""#)).collect::<Vec<_>>()
    };
    assert_eq!(accepted(""), [true, false, true, true]);
    assert_eq!(accepted(DRAFT), [false, false, true, false]);
}

#[cfg(unix)]
#[test]
fn a_server_that_ignores_the_dialect_skips_its_cases() {
    let sandbox = Sandbox::with(&[
        ("s/good/a.hoon", "~.A"),
        ("s/good/a.hoon.output", "~.A\n"),
        ("mock", r#"while read -r line; do echo '{"status":"parse"}'; done"#),
    ]);
    sandbox.run(&format!("test s {DRAFT} --impl 'serve:sh mock'")).check(0, &["0 passed, 0 failed, 1 skipped"]);
    let own = format!("test s {DRAFT} --impl 'serve:\"{}\" serve'", env!("CARGO_BIN_EXE_hooncheck"));
    sandbox.run(&own).check(0, &["1 passed, 0 failed, 0 skipped"]);
}

const CHANGED: &str = r"!.
|=  [knot=@ta any=@ wide=@uDE]
:*  ^-(@tas knot)
    ^-(@tas knot)
    ^-(@ud any)
    ^-(@udD 5)
    '\ff'
    ;;(@tas any)
    `@bar`any
    (scot %$ any)
    (turn ~[knot] |=(a=@tas a))
    (turn ~[knot] |=(a=@tas a))
    [^-(@ud (add 1 2)) ^-(@ta %a) (scot %ux any) `@uvblob`any]
==
";

#[test]
fn the_report_goes_on_past_each_change() {
    let sandbox =
        Sandbox::with(&[("a.hoon", CHANGED), ("same.hoon", "!!"), ("known.txt", "a.hoon:7:5:sanity-literal\n")]);
    let ran = sandbox.run("auras a.hoon same.hoon --json r.json");
    let changes: Vec<_> = ran.stdout.lines().take_while(|line| !line.is_empty()).collect();
    let expected = [
        "a.hoon:2:26: syntax: @uDE has more than one width letter",
        "a.hoon:3:13: nesting-major: need @tas, have @ta",
        "a.hoon:4:13: nesting-major: need @tas, have @ta",
        "a.hoon:5:12: nesting-empty: need @ud, have @",
        "a.hoon:6:13: nesting-width: need @udD, have @ud",
        r"a.hoon:7:5: sanity-literal: the bytes '\xff' are not a sane @t",
        "a.hoon:8:8: sanity-check: the mold @tas now refuses an atom that is not sane",
        "a.hoon:9:5: printing-value: @bar prints otherwise: for example, 0x6261 becomes 25.185",
        "a.hoon:10:5: printing-call: @ prints otherwise: for example, 0x6261 becomes 25.185",
        "a.hoon:11:5: nesting-major: need @tas, have @ta",
        "a.hoon:12:5: nesting-major: need @tas, have @ta",
    ];
    assert_eq!(changes, expected);
    ran.check(1, &["4  nesting-major", "0  nesting-minor", "1 passed, 11 failed, 0 skipped"]);
    assert!(sandbox.read("r.json").contains("a.hoon:5:12:nesting-empty"));
    sandbox.run("auras a.hoon --expect-failures known.txt").check(1, &["0 passed, 10 failed, 1 skipped"]);
    sandbox.run("auras same.hoon").check(0, &["1 passed, 0 failed"]);
    sandbox.run("auras missing.hoon").check(2, &["missing.hoon"]);
}

#[test]
fn a_desk_is_checked_with_its_imports() {
    let sandbox = Sandbox::with(&[
        ("desk/sur/kinds.hoon", "|%\n+$  name  @tas\n--\n"),
        ("desk/lib/names.hoon", "/-  *kinds\n|=  a=@t\n^-  name\na\n"),
        ("desk/lib/new.hoon", "^-(@uv *@uv-blob)\n"),
        ("desk/gen/wrong.hoon", "^-(@ud 0x1)\n"),
    ]);
    let change = "desk/lib/names.hoon:4:1: nesting-major: need @tas, have @t\n";
    sandbox.run("auras desk/lib/names.hoon").check(1, &[change, "0 passed, 1 failed"]);
    let others =
        ["new.hoon:1:9: nesting-minor", "new.hoon:1:9: syntax", "wrong.hoon\n  it does not compile as Hoon 136"];
    sandbox.run("auras desk").check(1, &others).check(1, &[change, "1 passed, 4 failed"]);
}

#[test]
fn each_file_of_a_kernel_is_checked_against_those_before() {
    let sandbox = Sandbox::with(&[
        ("sys/hoon.hoon", "|%\n++  name  ~.a\n--\n"),
        ("sys/arvo.hoon", ".\n"),
        ("sys/lull.hoon", "|%\n++  byte  *@uD\n--\n"),
        ("sys/zuse.hoon", ".\n"),
        ("sys/vane/a.hoon", ":-  ^-(@tas name)\n^+(byte 5)\n"),
    ]);
    sandbox
        .run("auras sys")
        .check(1, &["a.hoon:1:13: nesting-major", "a.hoon:2:9: nesting-width", "4 passed, 2 failed"]);
}
