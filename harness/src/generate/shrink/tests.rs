use hoon_interp::session::{Interpreter, Vase};

use super::*;

/// Shrinks a source while the reference's answer, or its error, holds a text.
#[track_caller]
fn check(source: &str, wanted: &str, expected: &str) {
    let interpreter = Interpreter::default();
    let shrunk = shrink(source, |source| {
        let product = interpreter.evaluate(&Vase::bare(), source.as_bytes());
        let printed = product.and_then(|product| interpreter.print_value(&product));
        Some(printed.map_or_else(|error| error.to_string(), |text| String::from_utf8(text).unwrap()).contains(wanted))
    });
    assert_eq!(shrunk, expected);
}

#[test]
fn a_tree_loses_bindings_branches_items_and_arms() {
    check("=/  a  0xff\n?:  =(1 2)  7\n[1 2 ~[3 a]]", "0xff", "0xff");
    check("=>  |%  ++  a  1  ++  b  ^-(@ [a 22])  --  [a b]", "nest-fail", "`^`0");
}

#[test]
fn a_text_with_no_tree_loses_characters() {
    check("[1 2 (add 3 ~0-.12.25) 4]", "crashes", "~0-.1.1");
}

#[test]
fn the_search_ends_when_told_to() {
    assert_eq!(shrink("[1 2 3]", |_| None), "[1 2 3]");
}

#[test]
fn one_line_keeps_the_tree_or_quotes_the_text() {
    assert_eq!(tree::one_line(":-  1\n  2"), ":-  1  2");
    assert_eq!(tree::one_line("'''\na\n'''"), r"(ream '\27\27\27\0aa\0a\27\27\27')");
}
