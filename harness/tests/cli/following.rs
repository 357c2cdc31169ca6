//! `--follow`, and the table of Vere's departures from the Hoon.

use hoon_interp::jets::vere::{DEPARTURES, Departure, Shown, UNJETTED_ARMS, VERSION};
use hooncheck::implementation::engine::Setup;

use crate::reproducers::{self, answer, written};
use crate::sandbox::Sandbox;

const LEADING_ZERO: &str = "(slaw %p '~doznec')";

#[test]
fn each_reproducer_has_both_answers() {
    reproducers::check(Setup::default(), false);
}

#[test]
fn each_row_is_about_jets_that_exist() {
    let jets: Vec<_> = hoon_interp::jets::of_kernel().map(|jet| jet.name()).chain(UNJETTED_ARMS).collect();
    for arm in DEPARTURES.iter().flat_map(Departure::arms) {
        assert!(jets.contains(&arm), "{arm}");
    }
}

#[test]
fn the_page_shows_the_table() {
    let code = |text: &str| if text.contains('`') { format!("`` {text} ``") } else { format!("`{text}`") };
    let cell = |shown| match shown {
        Shown::Value(_) | Shown::Bail(_) => code(&written(shown)),
        Shown::Crash | Shown::Erratic(_) => written(shown),
    };
    let line = |row: &Departure| {
        let Departure { name, reproducer, hoon, vere, cause, .. } = *row;
        format!("| `{name}` | {} | {} | {} | {cause} |\n", code(reproducer), cell(hoon), cell(vere))
    };
    let page = include_str!("../../../docs/findings.md");
    assert!(page.contains(&format!("Vere {VERSION}")));
    for section in [Some(false), Some(true), None] {
        let is_here = |row: &&Departure| row.can_be_followed().then_some(row.needs_zuse) == section;
        let rows: String = DEPARTURES.iter().filter(is_here).map(line).collect();
        assert!(page.contains(&format!("|---|\n{rows}\n")), "the page lacks this table:\n{rows}");
    }
}

#[test]
fn a_row_applies_only_where_the_answers_differ() {
    let (hoon, vere) = (Setup::default().engine(), Setup::default().following_vere().engine());
    for source in [
        "[(rip [0 31] 1) (rip [1 32] 1) (rep [0 1] ~[0x8000.0001]) (rep [0 8] ~[0x7fff.ffff]) (run [0 4] 5 dec)]",
        "[(muk 7 2 0x6261) (cue (jam 'long enough' 'long enough')) (ins:po 'xxxx') (scot %tas 'a')]",
        "(mole |.((cue (mix 0x20.2039 0b100))))",
        "[(~(mul rs %n) .3e38 .4) (~(mul rs %u) .3e38 .4) (~(div rs %z) .1 .0) (~(add rs %z) .inf .1)]",
        "[(~(fma rs %d) .1 .1 .-1) (~(fma rs %n) .1e-45 .1.25 .-1e-45) (sqt:rs .3e-45)]",
        "[(slaw %ud '2.00x') (slaw %p '~doznec-marzod') (slaw %p '~dozzzz') (slaw %tas '1\\00a')]",
        "[(bit:rs %f & --1.073.741.823 1) (fitz 'a\\00b' 'ab') (~(int in (silt (gulf 1 40))) (silt (gulf 30 90)))]",
        "[(met 32 0) (scag (bex 31) \"\") (rsh [0 (bex 40)] 1) (cut 0 [(bex 31) 1] 1) (sew 32 [1 0 1] 1) (rip [32 2] 0)]",
        "[(rust \"\" (shim 0 0x8000.0000)) (rust \"a\" (shim 0 0x7fff.ffff))]",
        "[(mink [0 11 [%mean 1 5] 0 0] ~) (mink [0 6 [1 0] [1 5] 9 0 0 1] ~) (mink [0 6 [0 1] [1 5] 99] ~)]",
    ] {
        assert_eq!(answer(&vere, source), answer(&hoon, source), "{source}");
    }
}

#[test]
fn a_departure_is_named_however_it_is_reached() {
    let engine = Setup::default().following_vere().engine();
    for (source, value, name) in [
        ("~+((slaw %p '~doznec'))", "[~ 1]", "slaw-p-leading-zero-syllable"),
        ("^~((slav %p '~doznec'))", "1", "slaw-p-leading-zero-syllable"),
        ("(mole |.((muk 7 1 0x6261)))", "~", "muk-key-longer-than-length"),
        ("(mule |.((run [0 32] 1 dec)))", "bail: %fail", "rip-rep-field-width"),
        ("(mole |.((into (gulf 1 2) (bex 31) 5)))", "bail: %fail", "wide-count"),
        ("(turn ~[3 32] |=(a=@ (end a 1)))", "bail: %fail", "wide-block"),
        ("(slum lsh [0 (bex 31)] 0)", "bail: %fail", "wide-count"),
        ("(;~(plug next next) [1 2.147.483.647] \"a\")", "bail: %fail", "parser-far-position"),
        ("(;~(pose fail next) [(bex 31) 1] \"a\")", "bail: %fail", "parser-far-position"),
        ("(can 17 ~[[0x35c3.2e31 1]])", "bail: %fail", "wide-count"),
        ("`*`(mink [0 10 [0 11 [%mean 1 3] 0 0] 1 7] ~)", "[2 [1.851.876.717 3] 0]", "mink-compiles-first"),
        ("(mule |.(~>(%hand.5 !!)))", "[%.n p=~]", "mink-drops-hand"),
    ] {
        for _ in 0..2 {
            assert_eq!(answer(&engine, source), (value.to_owned(), vec![name]), "{source}");
        }
    }
    let memoised = "~+((add 1 2))";
    answer(&engine, &format!("[{LEADING_ZERO} {memoised}]"));
    assert_eq!(answer(&engine, memoised), ("3".to_owned(), vec![]));
}

#[test]
fn commands_that_stand_in_for_a_ship_follow_vere() {
    let source = "`*`(mink [0 11 [%hand 1 5] 0 0] ~)";
    let test = format!("|%\n++  test-it  ?>(=([2 0] {source}) ~)\n--\n");
    let sandbox = Sandbox::with(&[("tests/a.hoon", &test), ("a.txt", &format!("> {source}\n[2 0]\n"))]);
    let hoon = "[2 [1.684.955.496 5] 0]";
    for (flags, code, value) in [("", 0, "[2 0]"), ("--follow hoon", 1, hoon), ("--follow vere --no-jets", 1, hoon)] {
        sandbox.run(&format!("unit . {flags}")).check(code, &[]);
        sandbox.run(&format!("transcript a.txt {flags}")).check(code, &[]);
        assert_eq!(sandbox.run_with_input(&format!("dojo {flags}"), source).stdout.lines().last(), Some(value));
    }
}

#[test]
fn other_commands_follow_the_hoon() {
    let sandbox = Sandbox::with(&[("a.hoon", LEADING_ZERO)]);
    for (flags, value) in [("", "~"), ("--follow vere", "[~ 1]")] {
        assert_eq!(sandbox.run(&format!("eval a.hoon {flags}")).stdout.trim(), value);
        let request = serde_json::json!({"source": LEADING_ZERO}).to_string();
        sandbox.run_with_input(&format!("serve {flags}"), request).check(0, &[&format!(r#""output":"{value}""#)]);
    }
    sandbox.run("eval --follow vere -e '(rip [0 32] 1)'").check(1, &["bail: %fail"]);
}

#[test]
fn what_a_ship_gives_is_not_blessed_away() {
    let screen = "> =a (mul:rh .~~9e2 .~~7e2)\n> a\n.~~65500\n> (muk 6 2 'jerry')\ndojo: hoon expression failed\n";
    let sandbox = Sandbox::with(&[("a.txt", &format!("{screen}> (mul:rh .~~inf .~~2)\n.~~4\n"))]);
    sandbox.run("transcript a.txt --bless --follow hoon").check(1, &["Vere's jet", "2 failed"]);
    assert_eq!(sandbox.read("a.txt"), format!("{screen}> (mul:rh .~~inf .~~2)\n.~~inf\n"));
}

#[test]
fn what_cannot_be_followed_is_reported() {
    let (source, warning) = ("(rep [0 2] ~)", "Vere's jet rep cannot be followed here");
    let screen = format!("> {source}\n77\n");
    let sandbox = Sandbox::with(&[("a.txt", &screen)]);
    assert_eq!(sandbox.run_with_input("dojo", source).check(0, &[warning, "rep-empty-list"]).stdout.trim(), "0");
    assert_eq!(sandbox.run_with_input("dojo --follow hoon", source).stderr, "");
    let request = serde_json::json!({"source": source}).to_string();
    sandbox.run_with_input("serve --follow vere", request).check(0, &[r#""reason":"unfollowed""#]);
    sandbox.run("transcript a.txt --bless").check(1, &["a ship may give it", warning]);
    assert_eq!(sandbox.read("a.txt"), screen);
}
