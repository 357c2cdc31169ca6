//! Measuring what cases exercise.

use serde_json::Value;

use crate::sandbox::Sandbox;

fn measures(sandbox: &Sandbox, arguments: &str) -> Vec<Value> {
    sandbox.run(&format!("coverage {arguments} --json coverage.json")).check(0, &[]);
    let stored: Value = serde_json::from_str(&sandbox.read("coverage.json")).unwrap();
    assert_eq!(stored["version"], 1);
    stored["measures"].as_array().unwrap().clone()
}

#[test]
fn only_what_a_case_really_uses_is_counted() {
    let sandbox = Sandbox::with(&[
        ("s/good/forms.hoon", "::  ?~  (sub 0v1 1)\n?:  ?!(&)  0x1  '=+(a b)'"),
        ("s/good/nested.hoon", "(~(put by *(map @ @)) 1 2)"),
        ("s/good/exposed.hoon", "=,  si  (abs --1)"),
        ("s/good/shadowed.hoon", "=/  lent  1  =/  dec  2  [lent (mul dec (^dec 2))]"),
        ("s/good/own-arm.hoon", "=>  |%  ++  weld  1  --  (zing ~[~[weld]])"),
        ("s/bare/suite.toml", "subject = \"bare\""),
        ("s/bare/bad/no-library.hoon", "%-  add  1"),
        ("s/bad/mistyped.hoon", "(div 1 [2 3])"),
        ("s/bad/crashes.hoon", "(mod 1 0)"),
        ("s/bad/unparsed.hoon", "?@(1"),
    ]);
    let measures = measures(&sandbox, "s");
    let covered = |name: &str| {
        let measure = measures.iter().find(|measure| measure["name"] == name).unwrap();
        measure["covered"].as_array().unwrap().iter().map(|item| item.as_str().unwrap()).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(covered("good-runes"), "++ tall, =, tall, =/ tall, => tall, ?! wide, ?: tall, |% tall");
    assert_eq!(covered("bad-runes"), "%-");
    assert_eq!(covered("auras"), "@f literal, @sd literal, @t literal, @ud literal, @ux literal");
    assert_eq!(covered("error-tags"), "find, nest-fail");
    assert_eq!(covered("library-arms"), "abs:si, by, dec, map, mod, mul, put:by, si, zing");
}

#[test]
fn what_is_missing_can_be_listed() {
    let sandbox = Sandbox::with(&[("s/good/a.hoon", "0x1")]);
    sandbox.run("coverage s --missing").check(0, &["missing from auras\n  @c literal\n", "\n  put:in\n", " 1 of 30\n"]);
    sandbox.run("coverage s --impl exec:cat").check(2, &["only kernel:PATH"]);
}

#[test]
fn mutants_and_guidance_need_a_kernel() {
    let sandbox = Sandbox::with(&[("s/good/a.hoon", "0x1")]);
    sandbox.run("coverage s --impl reference --mutants 1").check(2, &["--mutants needs --impl kernel:PATH"]);
    sandbox.run("fuzz --guided").check(2, &["--guided needs --impl kernel:PATH"]);
    sandbox.run("coverage s --json c.json").check(0, &[]);
    sandbox.run("fuzz --guided --missing-in c.json").check(2, &["c.json", "no measure of branches"]);
}

#[test]
fn the_built_in_suites_miss_nothing() {
    let measures = measures(&Sandbox::with(&[]), "");
    assert_eq!(measures.len(), 6);
    for measure in measures {
        assert_eq!(measure["missing"], serde_json::json!([]), "{} that need a case in suites/", measure["name"]);
    }
}

#[test]
fn a_path_with_no_cases_cannot_be_measured() {
    let sandbox = Sandbox::with(&[("s/good/a.hoon", "1"), ("empty/notes.txt", ""), ("lost/good/a.hoon.output", "1")]);
    for paths in ["empty", "s empty", "empty/notes.txt"] {
        sandbox.run(&format!("coverage {paths}")).check(2, &["cannot measure empty"]);
    }
    sandbox.run("coverage lost").check(2, &["no case that can be run"]);
}
