//! `hooncheck dojo`, fed from a pipe.

use crate::sandbox::Sandbox;

#[track_caller]
fn check(typed: &str, shown: &str) {
    assert_eq!(Sandbox::with(&[]).run_with_input("dojo --fuel 1M", typed).check(0, &[]).stdout, shown);
}

#[test]
fn names_are_bound_and_unbound() {
    check("=a 5\n+(a)\n? a\n=a\na\n", "6\n  @ud\n5\n-find.a\ndojo: hoon expression failed\n");
    check("=now 1\n", "now is immutable\n");
}

#[test]
fn a_tall_form_goes_on_until_it_is_finished() {
    check("=twice |=  a=@\r\n\r\n(mul 2 a)\r\n%-  twice\r\n4", "8\n");
    check("(add 1\n2\n:-  1\n", "{1 7}\nsyntax error\n2\n{2 1}\nsyntax error\n");
}

#[test]
fn there_is_a_name_a_clock_and_entropy() {
    check("our\n(gth now ~2020.1.1)\n=a eny\n=(a eny)\n-:!>(eny)\n", "~zod\n%.y\n%.n\n#t/@uvJ\n");
}

#[test]
fn printed_output_comes_before_the_answer() {
    check("~&(%a ~&(>> 'b' 1))\n", "%a\n>>  'b'\n1\n");
}

#[test]
fn it_goes_on_after_what_it_cannot_answer() {
    check(
        "+code\n|-($)\n1\n|exit\n2\n",
        "hooncheck: it needs a ship: it runs a generator\nhooncheck: out of fuel\n1\n",
    );
}

#[test]
fn a_character_that_looks_right_is_named() {
    for (typed, cause) in
        [(":-  1\n\t2\n", "{2 1}\nsyntax error\nhooncheck: Hoon does not allow tabs"), ("1\u{a0}2", "non-breaking")]
    {
        Sandbox::with(&[]).run_with_input("dojo", typed).check(0, &[cause]);
    }
}

#[test]
fn input_that_is_not_text_is_refused() {
    let check =
        |input: &[u8], cause| Sandbox::with(&[]).run_with_input("dojo --max-source 9", input).check(2, &[cause]);
    check(b"\xff\xfe1\0\n\0", "UTF-16");
    check(b"1\n'\xe9'\n", "line 2 of standard input: it is not valid UTF-8");
    check(&[b'1'; 20], "--max-source");
}
