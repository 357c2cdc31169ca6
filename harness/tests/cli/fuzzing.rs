//! `fuzz` and `shrink`.

use crate::sandbox::Sandbox;

const MOLDS: &str = "|%\n+$  sound  $%([%add id=@ud tags=(list @tas)] [%drop id=@ud])\n+$  unsound  ?(_1 _2)\n--\n";

#[test]
fn a_seed_gives_the_same_report_for_any_number_of_jobs() {
    let sandbox = Sandbox::with(&[]);
    let run = |jobs| sandbox.run(&format!("fuzz atoms parser-total --seed 3 --runs 60 --include-known --jobs {jobs}"));
    let alone = run(1).check(0, &["KNOWN atom-prints-sane--capitals-in-knot", "4 passed, 0 failed"]);
    assert_eq!(alone.stdout, run(3).stdout);
    sandbox.run("test findings").check(0, &[" 0 failed"]);
}

#[test]
fn shards_divide_the_cases() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("fuzz parser-total --seed 1 --runs 21 --shard 1/2").check(0, &["seed 1: 11 cases"]);
    sandbox.run("fuzz parser-total --seed 1 --runs 21 --shard 2/2").check(0, &["seed 1: 10 cases"]);
    assert!(!sandbox.path("findings").exists());
}

#[test]
fn a_users_mold_fails_even_in_a_known_way() {
    let sandbox = Sandbox::with(&[("sur.hoon", MOLDS)]);
    sandbox.run("fuzz --mold sound --in sur.hoon --seed 1 --runs 20").check(0, &["5 passed, 0 failed"]);
    sandbox.run("fuzz --mold unsound --in sur.hoon --seed 1 --runs 40").check(1, &["FAIL mold-idempotent", "[0 0]"]);
    sandbox.run("test findings").check(0, &[" 0 failed"]);
    sandbox.run("fuzz --mold missing --in sur.hoon").check(2, &["--mold", "find"]);
}

#[test]
fn a_users_mold_may_come_from_imports() {
    let sandbox = Sandbox::with(&[
        ("desk/sur/base.hoon", MOLDS),
        ("desk/sur/more.hoon", "/-  *base\n|%\n+$  two  [sound sound]\n--\n"),
        ("desk/lib/user.hoon", "/-  old=base, more\n|%\n+$  a  two:more\n--\n|%\n+$  b  unsound:old\n--\n"),
        ("desk/lib/loop.hoon", "/+  loop\n0\n"),
        ("desk/lib/lost.hoon", "/-  gone\n0\n"),
        ("desk/sur/dated.hoon", "/?  310\n|%\n+$  a  @\n--\n"),
    ]);
    sandbox.run("fuzz --mold a --in desk/lib/user.hoon --seed 1 --runs 10").check(0, &["5 passed, 0 failed"]);
    sandbox.run("fuzz --mold b --in desk/lib/user.hoon --seed 1 --runs 40").check(1, &["FAIL mold-idempotent"]);
    sandbox.run("fuzz --mold a --in desk/sur/dated.hoon --seed 1 --runs 2").check(0, &[" 0 failed"]);
    sandbox.run("fuzz --mold @ --in desk/lib/loop.hoon").check(2, &["cycle"]);
    sandbox.run("fuzz --mold @ --in desk/lib/lost.hoon").check(2, &["lost.hoon:1", "sur/gone.hoon"]);
}

#[test]
fn shrink_reduces_a_file_that_breaks_a_law() {
    let big = "=/  n  5\n:-  n\n?:  =(n 5)\n  (|*(a=%x ^~(a)) %y)\n%y\n";
    let sandbox = Sandbox::with(&[("big.hoon", big), ("sound.hoon", "[1 2]")]);
    let ran = sandbox.run("shrink big.hoon --law value-fits-type --subject bare").check(1, &["wet arm"]);
    assert!(ran.stdout.len() <= 20 && ran.stdout.contains("^~"), "{}", ran.stdout);
    sandbox.run("shrink sound.hoon --law value-fits-type").check(0, &["nothing to shrink"]);
    sandbox.run("shrink sound.hoon --law mold-idempotent").check(2, &[";;(SPEC NOUN)"]);
}

#[test]
fn a_call_that_cannot_work_says_why() {
    let sandbox = Sandbox::with(&[]);
    sandbox.run("fuzz --list").check(0, &["mold-idempotent", "same-library"]);
    sandbox.run("fuzz no-such-law").check(2, &["no law named no-such-law"]);
    sandbox.run("fuzz differential").check(2, &["needs --impl or --kernel"]);
    sandbox.run("fuzz jam-cue --mold @").check(2, &["--mold goes with the mold laws"]);
    sandbox.run("fuzz --time soon").check(2, &["30s"]);
}

#[test]
fn an_abandoned_comparison_tests_nothing() {
    let sandbox = Sandbox::with(&[("large.hoon", "(add (bex 200) (bex 200))"), ("small.hoon", "(add 2 2)")]);
    sandbox.run("shrink large.hoon --law jet-is-hoon").check(2, &["does not test jet-is-hoon"]);
    sandbox.run("shrink small.hoon --law jet-is-hoon").check(0, &["jet-is-hoon holds"]);
    sandbox.run("shrink large.hoon --law runtime").check(0, &["does not test nock-is-plain, jet-is-hoon"]);
}

#[test]
fn fuel_is_what_the_reference_gets() {
    let sandbox = Sandbox::with(&[("a.hoon", "=+(i=0 |-(?:(=(i 20.000) i $(i +(i)))))")]);
    sandbox.run("shrink a.hoon --law jam-cue --fuel 1M").check(0, &["holds"]);
    sandbox.run("shrink a.hoon --law jam-cue --fuel 20K").check(2, &["does not test"]);
}
