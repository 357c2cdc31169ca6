//! `hooncheck unit`, on a small model-written desk and the embedded library.

use crate::ford_cases;
use crate::sandbox::{Ran, Sandbox};

const CHECKS: &str = "|%
++  same-as
  |=  [want=* have=*]
  ^-  tang
  ?:(=(want have) ~ ~['they differ' >want< >have<])
--
";

/// Text, which converts to and from its length. Its revisions are those of `%count`.
const NOTE_MARK: &str = "|_  text=@t
++  grab
  |%
  ++  noun  @t
  ++  mime  |=([* * bytes=@] `@t`bytes)
  ++  count  |=(length=@ud `@t`(fil 3 length 'x'))
  --
++  grow
  |%
  ++  count  `@ud`(met 3 text)
  --
++  grad  %count
--
";

const COUNT_MARK: &str = "|_  number=@ud
++  grab
  |%
  ++  noun  @ud
  ++  mime  %note
  --
++  grad
  |%
  ++  form  %count
  ++  diff  |=(new=@ud `@ud`(sub new number))
  ++  pact  |=(more=@ud `@ud`(add more number))
  ++  join  |=([a=@ud b=@ud] (some `@ud`(add a b)))
  ++  mash  |=([[* * a=@ud] * * b=@ud] `@ud`(max a b))
  --
--
";

const EVERY_IMPORT: &str = "::  Uses each rune once.
/?  310
/-  shape
/+  *checks, twice=deep-er-double,
    loud
/=  answer  /gen/answer
/~  primes  @ud  /gen/primes
/%  notes  %note
/$  measure  %note  %count
/*  greeting  %note  /data/greeting/note
/*  size  %count  /data/greeting/note
/*  code  %hoon  /gen/answer/hoon
|%
++  helper  (twice 21)
--
|%
++  not-a-test  !!
++  test-sur  (same-as [0 0] *point:shape)
++  test-lib  (same-as answer helper)
++  test-folder  (same-as (my ~[[%two 2] [%three 3]]) primes)
++  test-mark  (same-as [%count 2 'xxxx'] [form:notes (diff:notes 'a' 'abc') (pact:notes 'a' 3)])
++  test-conversion  (same-as 3 (measure 'abc'))
++  test-contents  (same-as ['hello' 5 '42\\0a'] [greeting size code])
--
";

fn desk(more: &[(&str, &str)]) -> Sandbox {
    let sandbox = Sandbox::with(more);
    for (name, text) in [
        ("lib/checks.hoon", CHECKS),
        ("lib/deep/er-double.hoon", "|=(n=@ (mul 2 n))\n"),
        ("lib/deep-er/double.hoon", "|=(n=@ 'the less preferred spelling')\n"),
        ("lib/loud.hoon", "=/  n  .*(0 [0 1])  ~&([%building n] ~)\n"),
        ("sur/shape.hoon", "|%  +$  point  [x=@ y=@]  --\n"),
        ("gen/answer.hoon", "42\n"),
        ("gen/primes/two.hoon", "2\n"),
        ("gen/primes/three.hoon", "3\n"),
        ("gen/primes/deeper/four.hoon", "4\n"),
        ("mar/mime.hoon", "|_  *  ++  grad  %mime  --\n"),
        ("mar/note.hoon", NOTE_MARK),
        ("mar/count.hoon", COUNT_MARK),
        ("data/greeting.note", "hello"),
    ] {
        sandbox.write(&format!("desk/{name}"), text);
    }
    sandbox
}

/// Runs one file of tests.
#[track_caller]
fn check(source: &str, code: i32, fragments: &[&str]) -> Ran {
    desk(&[("desk/tests/a.hoon", source)]).run("unit desk --fuel 5M").check(code, fragments)
}

#[test]
fn every_kind_of_import_is_resolved() {
    check(EVERY_IMPORT, 0, &["6 passed, 0 failed"]);
    check("/$  f  %mime  %count\n|%  ++  test-via  ?>(=(2 (f ~ 2 'ab')) ~)  --\n", 0, &["1 passed"]);
}

#[test]
fn names_folders_and_conversions_are_resolved_as_clay_does() {
    let sandbox = Sandbox::with(&[]);
    ford_cases::all().iter().for_each(|case| case.check(&sandbox, ""));
}

#[test]
fn a_folder_import_sees_only_the_files_that_a_ship_would_commit() {
    let test = ("desk/tests/a.hoon", "/~  all  @ud  /gen/primes\n|%  ++  test-it  ?>(=(2 ~(wyt by all)) ~)  --\n");
    let sandbox = desk(&[test]);
    for name in ["Five.hoon", "two copy.hoon", ".two.hoon", "#two.hoon", "two.hoon~"] {
        sandbox.write(&format!("desk/gen/primes/{name}"), "5\n");
    }
    sandbox.run("unit desk").check(0, &["1 passed"]);
}

#[test]
fn a_limit_in_a_mark_is_not_taken_for_a_missing_arm() {
    let files =
        [("desk/tests/a.hoon", "/$  f  %odd  %count\n~\n"), ("desk/mar/odd.hoon", "|_  *  ++  grow  |-($)  --\n")];
    desk(&files).run("unit desk --fuel 5M").check(1, &["out of fuel"]);
}

#[test]
fn each_arm_fails_alone_and_says_why() {
    let source = "/+  *checks
|%
++  test-holds  (same-as 1 1)
++  test-differs  (same-as 1 2)
++  test-crashes  ~|(%on-purpose !!)
++  test-loops  |-(^-(tang $))
++  test-scries  (same-as 1 (mule |.(.^(@ %cx /a))))
++  test-mistyped  5
--
";
    let fragments = [
        "tests/a/test-differs",
        "they differ",
        "%on-purpose",
        "/tests/a/hoon:<[5 ",
        "out of fuel",
        "`.^` has no namespace",
        "+test-mistyped must give a tang",
        "1 passed, 5 failed",
    ];
    check(source, 1, &fragments);
}

#[test]
fn a_file_that_cannot_be_built_names_the_cause() {
    check("/+  checks\n/+  ab-sent\n~\n", 1, &["no file lib/ab-sent.hoon", "imported at tests/a.hoon:2", "1 failed"]);
    check("/=  up  /../desk/gen/answer\n~\n", 1, &["the desk has no file ../desk/gen/answer.hoon"]);
    check("/+  checks\n/-  shape\n~\n", 1, &["tests/a.hoon:2:1", "in the order /? /- /+"]);
    check("/+  checks\n|%  ++  a  1  --\n|%  ++  b  (add a c)  --\n", 1, &["find", "tests/a.hoon:3:19"]);
    check("/+  checks\n(add 1\n", 1, &["syntax error", "tests/a.hoon:2:7"]);
    check("/~  all  ^  /gen/primes\n~\n", 1, &["gen/primes/three.hoon: nest-fail"]);
    check("/$  f  %count  %mime\n~\n", 1, &["nothing converts %count to %mime"]);
}

#[test]
fn a_cycle_is_spelled_out() {
    let files =
        [("desk/tests/a.hoon", "/+  x\n~\n"), ("desk/lib/x.hoon", "/+  y\n~\n"), ("desk/lib/y.hoon", "/+  x\n~\n")];
    desk(&files).run("unit desk").check(1, &["cycle: lib/x.hoon -> lib/y.hoon -> lib/x.hoon"]);
}

#[test]
fn a_file_is_built_once() {
    let source = "/+  loud, again=loud\n|%  ++  test-it  ~  --\n";
    let ran = desk(&[("desk/tests/a.hoon", source), ("desk/tests/b.hoon", source)]).run("unit desk --jobs 1");
    assert_eq!(ran.check(0, &["2 passed"]).stderr.matches("%building").count(), 1);
}

#[test]
fn tests_are_chosen_by_path_in_the_desk_or_on_disk() {
    let source = "/+  checks\n|%  ++  test-one  ~  ++  test-other  ~  ++  test-two  ~  --\n";
    let files = ["desk/tests/a.hoon", "desk/tests/sub/b.hoon", "away/tests/sub/c.hoon"].map(|name| (name, source));
    let sandbox = desk(&files);
    for (arguments, total) in [
        ("", 6),
        ("/tests/sub", 3),
        ("tests/a tests/a.hoon", 3),
        ("desk/tests/a.hoon", 3),
        ("tests/a/test-o", 2),
        ("away/tests/sub/c.hoon", 3),
        ("away/tests/sub/c/test-two", 1),
        ("away/tests/sub tests/a", 6),
        ("--filter b/test-o --skip other", 1),
        ("--shard 2/2", 3),
    ] {
        let ran = sandbox.run(&format!("unit desk {arguments}")).check(0, &[]);
        assert_eq!(ran.stdout.lines().last(), Some(&*format!("{total} passed, 0 failed, 0 skipped")), "{arguments}");
    }
    sandbox.run("unit desk tests/nowhere").check(2, &["no Hoon files at tests/nowhere"]);
    sandbox.run("unit desk tests/a/test-none").check(2, &["no arm that starts with test-"]);
    sandbox.write("away/tests/a.hoon", source);
    sandbox.run("unit desk tests/a away/tests/a").check(2, &["would both be tests/a.hoon"]);
    sandbox.run("unit nowhere").check(2, &["not a folder"]);
}

#[test]
fn forbidden_characters_are_named_outside_the_hoon_too() {
    check("/+  checks\r\n~\r\n", 1, &["tests/a.hoon:1:11", "carriage return"]);
    check("/+\tchecks\n~\n", 1, &["tests/a.hoon:1:3", "tabs"]);
    check("~\r\n", 1, &["tests/a.hoon:1:2", "carriage return"]);
}

#[test]
fn a_mark_cannot_name_a_file_outside_the_desk() {
    let files = [
        ("desk/tests/a.hoon", "/%  it  %odd\n~\n"),
        ("desk/mar/odd.hoon", "|_  *  ++  grad  '../../outside'  --\n"),
        ("outside.hoon", "~\n"),
    ];
    desk(&files).run("unit desk").check(1, &["the desk has no file mar/../../outside.hoon"]);
}
