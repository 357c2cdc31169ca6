//! Vere's departures from the Hoon, with a real kernel and on a real Vere.

use std::fs::File;
use std::path::Path;
use std::process::Command;

use hoon_interp::jets::vere::{DEPARTURES, Shown};
use hoon_interp::limits::Limits;
use hoon_interp::nock::JetMode;
use hooncheck::implementation::engine::Setup;

use crate::quoted;
use crate::reproducers::{self, on_one_line};
use crate::sandbox::Sandbox;

pub fn each_reproducer_has_both_answers(sys: &Path) {
    reproducers::check(Setup::new(Some(sys), Limits::default(), JetMode::On).unwrap(), true);
}

pub fn vere_gives_its_answers(urbit: &Path) {
    let sandbox = Sandbox::with(&[]);
    for row in DEPARTURES.iter().filter(|row| row.can_be_followed()) {
        sandbox.write("source", row.reproducer);
        let source = File::open(sandbox.path("source")).unwrap();
        let ran = Command::new(urbit).arg("eval").current_dir(sandbox.path("")).stdin(source).output().unwrap();
        let plain = |bytes| on_one_line(&anstream::adapter::strip_str(&String::from_utf8_lossy(bytes)).to_string());
        let (value, errors) = (plain(&ran.stdout), plain(&ran.stderr));
        match row.vere {
            Shown::Bail(reason) => assert!(errors.ends_with(&format!("bail: %{reason}")), "{row:?}: {errors}"),
            Shown::Crash => assert!(errors.ends_with("bail: %exit") && !value.contains("-fail"), "{row:?}: {errors}"),
            shown => assert_eq!(value, reproducers::written(shown), "{row:?}"),
        }
    }
}

pub fn an_edited_arm_has_no_departure(sys: &Path) {
    let source = std::fs::read_to_string(sys.join("hoon.hoon")).unwrap();
    let edited = source.replacen("=/  h1  syd", "=/  h1  `@`syd", 1);
    assert_ne!(edited, source);
    Sandbox::with(&[("hoon.hoon", &edited), ("a.hoon", "[=(0 (muk 7 1 0x6261)) (sqt:rs .4) (ins:po 'dozx')]")])
        .run("eval a.hoon --kernel hoon.hoon --follow vere")
        .check(0, &["[%.n .2 [~ 0]]"]);
}

pub fn a_text_file_has_a_ships_lines(desk: &Path) {
    let test = "/*  lines  %txt  /notes/txt\n|%\n++  test-it  ?>(=(~['a' 'b'] lines) ~)\n--\n";
    let sandbox = Sandbox::with(&[("desk/tests/a.hoon", test), ("desk/notes.txt", "a\nb\n")]);
    for mark in ["mar/txt.hoon", "mar/mime.hoon"] {
        sandbox.write(&format!("desk/{mark}"), std::fs::read(desk.join(mark)).unwrap());
    }
    let command = format!("unit desk --kernel {}", quoted(&desk.join("sys")));
    sandbox.run(&command).check(0, &["1 passed"]);
    sandbox.run(&format!("{command} --follow hoon")).check(1, &["1 failed"]);
}

pub fn the_adapter_gives_each_case_its_own_answer(urbit: &Path) {
    let implementation = format!("--impl urbit:{} -j1", quoted(urbit));
    let names = "t-control-bytes vase-sped zapcol-wide-formula-spots zapdot-wide-inside-zapcol look-single-arm";
    let filters: String = names.split(' ').map(|name| format!(" -f {name}")).collect();
    Sandbox::with(&[]).run(&format!("test {implementation}{filters}")).check(0, &["5 passed"]);
    let cases = ["(scag (bex 31) \"a\")", "~|(%mint-vain !!)", "~$(%a !!)", "|-($)", ".^(@ %cx /a)"];
    let sandbox = Sandbox::with(&[("s/good/zuse.hoon", "zuse"), ("s/good/zuse.hoon.output", "%409")]);
    for (name, source) in ('a'..).zip(cases) {
        sandbox.write(&format!("s/bad/{name}.hoon"), source);
        sandbox.write(&format!("s/bad/{name}.hoon.output"), "runtime");
    }
    let failures = ["FAIL bad/c\n  the implementation died", "FAIL bad/d\n  hit a limit", "4 passed, 2 failed"];
    sandbox.run(&format!("test s {implementation} --timeout 5")).check(1, &failures);
    assert!(!sandbox.path("core").exists());
}

pub fn shrinking_keeps_a_departure(urbit: &Path) {
    let ran = Sandbox::with(&[("a.hoon", "(slum muk [7 1 0x6261])")])
        .run(&format!("shrink a.hoon --law jet-is-hoon --impl urbit:{}", quoted(urbit)));
    assert!(ran.check(1, &["only the jet crashes", "u3qc_muk"]).stdout.starts_with("(slum muk [0 "));
}
