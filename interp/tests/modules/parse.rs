//! The expected trees and positions were recorded from Hoon 136.

use hoon_interp::limits::Budget;
use hoon_interp::limits::{Limit, Limits};
use hoon_interp::noun::Atom;
use hoon_interp::syntax::Irregular;
use hoon_interp::syntax::ast::Hoon;
use hoon_interp::syntax::*;

fn parsed(source: &str) -> Result<Hoon, ParseError> {
    parse(source.as_bytes(), &ParseOptions::default(), &Budget::default())
}

/// Checks a source against its tree, where `%foo` is an atom, or against the `line:column` of its error.
fn check(source: &str, expected: &str) {
    let expected = expected.split_inclusive([' ', '[', ']']).map(|word| match word.strip_prefix('%') {
        Some(term) => format!("{}{}", Atom::from(&term[..term.len() - 1]), &term[term.len() - 1..]),
        None => word.to_owned(),
    });
    let actual = match parsed(source) {
        Ok(hoon) => hoon.noun().to_string(),
        Err(ParseError::Syntax { place, .. }) => format!("{}:{}", place.line, place.column),
        Err(error) => error.to_string(),
    };
    assert_eq!(actual, expected.collect::<String>(), "{source}");
}

#[test]
fn errors_are_at_the_furthest_point() {
    check("|%(--)", "1:4");
    check("|-(1 2)", "1:5");
    check("[1 :-  2  3]", "1:6");
    check(":*  1  2  --", "1:13");
    check("=+(p=[a=1 b=2] p(a 3)(b 4))", "1:22");
    check("=+(a=1 ?#(\"x{a}\" a))", "1:17");
    check("..", "1:3");
    check("5 ", "1:3");
    check("5  :: end", "1:10");
    check("=/  a  1\n=/  b  2\n", "3:1");
    check("['é€' ?? 1]", "1:11");
    check("'a\\nb'", "1:4");
    check("'''\n'''", "2:4");
    check("=/  t\n  '''\n a\n  '''\nt", "2:6");
    check("/a/", "1:4");
    check(";div\n  ;-\n==", "3:3");
    check(";>\n```\nx\n", "4:1");
}

#[test]
fn duplicates_become_errors_in_the_tree() {
    check(
        "|%\n++  a  1\n++  a  1\n--",
        "[%brcn 0 [0 0 [97 %eror 100 117 112 108 105 99 97 116 101 32 97 114 109 58 32 43 97 0] 0 0] 0 0]",
    );
    check(
        "|%\n+|  %x\n++  a  1\n+|  %x\n++  b  2\n--",
        "[%brcn 0 [120 0 [0 %eror 100 117 112 108 105 99 97 116 101 32 99 104 97 112 116 101 114 58 32 124 120 0] \
         0 0] 0 0]",
    );
    check(
        "|%\n+|  %x\n++  a  1\n+|  %y\n++  a  2\n--",
        "[%brcn 0 [120 0 [97 %eror 100 117 112 108 105 99 97 116 101 32 97 114 109 58 32 43 97 0] 0 0] [[121 0 \
         [97 %sand %ud 2] 0 0] 0 0] 0]",
    );
}

#[test]
fn spots_follow_their_runes() {
    check(
        "!=(!:([1 !.(+(2))]))",
        "[%zpts %dbug [0 [1 7] 1 19] %cltr [%dbug [0 [1 8] 1 9] %sand %ud 1] [%dbug [0 [1 10] 1 18] %dtls %sand \
         %ud 2] 0]",
    );
    check(
        "!:(*[a=@ _!.(1)])",
        "[%dbug [0 [1 4] 1 17] %kttr %dbug [0 [1 5] 1 17] %bccl [%dbug [0 [1 6] 1 9] %bcts 97 %dbug [0 [1 8] 1 9] \
         %base %atom 0] [%dbug [0 [1 10] 1 16] %bccb %dbug [0 [1 11] 1 16] %sand %ud 1] 0]",
    );
}

#[test]
fn doccords_wrap_what_they_describe() {
    check(
        ":-  1  ::  first\n2  ::  second\n",
        "[%clhp [%note [%help 0 %first 0] %sand %ud 1] %note [%help 0 %second 0] %sand %ud 2]",
    );
    check(
        "=/  a\n  ::    the value\n  5\na",
        "[%tsfs 97 [%note [%help 0 1871582396404564584564 0] %sand %ud 5] %wing 97 0]",
    );
    check(
        "=<  foo\n|%\n++  foo  ::  makes one\n  1\n--",
        "[%tsgl [%wing %foo 0] %brcn 0 [0 0 [%foo %note [%help [[%funk %foo] 0] 1871078766191246532973 0] %sand \
         %ud 1] 0 0] 0 0]",
    );
    check("^=  a  ::  named\n5", "[%ktts [%help [0 %named 0] 97] %sand %ud 5]");
    check(
        "%.  1\n|=  a=@  ::  input\n+(a)",
        "[%cndt [%sand %ud 1] %brts [%gist [%help 0 %input 0] %bcts 97 %base %atom 0] %dtls %wing 97 0]",
    );
}

#[test]
fn a_tested_value_is_pushed() {
    check(
        "?=([@ @] v=`*`[1 2])",
        "[%tsls [%ktts 118 %kthp [%base %noun] %cltr [%sand %ud 1] [%sand %ud 2] 0] %wtts [%over [[0 3] 0] %bccl \
         [%base %atom 0] [%base %atom 0] 0] [0 2] 0]",
    );
}

#[test]
fn sail() {
    check(
        ";div\n  ;a/\"/x\": go\n  ;img@\"p.png\";\n==",
        "[%xray [%div 0] [[97 [%href 47 120 0] 0] [[0 [0 103 111 0] 0] 0] 0] [[%img [%src 112 46 112 110 103 0] \
         0] 0] 0]",
    );
    check(
        "=/  e  ;i;\n;p: +{e}*{~[e e]}",
        "[%tsfs 101 [%xray [105 0] 0] %xray [112 0] [%manx %cltr [%wing 101 0] 0] [%marl %cltr [%clsg [%wing 101 \
         0] [%wing 101 0] 0] 0] 0]",
    );
    check("[;(a b:\"c\") 1]", "[%cltr [%mcts [[97 0] 0] [[98 0] [[0 [0 99 0] 0] 0] 0] 0] [%sand %ud 1] 0]");
    check(";styled: x", "[%xray [%styled 0] [[0 [0 120 0] 0] 0] 0]");
}

#[test]
fn markdown() {
    check(
        ";>\na *b _c_* _d_\n",
        "[%xray [%div 0] [[112 0] [[0 [0 97 32 0] 0] 0] [[98 0] [[0 [0 98 32 0] 0] 0] [[105 0] [[0 [0 99 0] 0] 0] \
         0] 0] [[0 [0 32 0] 0] 0] [[105 0] [[0 [0 100 0] 0] 0] 0] [[0 [0 32 0] 0] 0] 0] 0]",
    );
    check(
        ";>\n- a\n+ b\n",
        "[%xray [%div 0] [[%ul 0] [[%li 0] [[112 0] [[0 [0 97 32 0] 0] 0] 0] 0] 0] [[%ol 0] [[%li 0] [[112 0] [[0 \
         [0 98 32 0] 0] 0] 0] 0] 0] 0]",
    );
    check(
        ";>\n  ```\n  x *y*\n\n    z\n  ```\n",
        "[%xray [%div 0] [[%pre 0] [[0 [0 120 32 42 121 42 10 10 32 32 122 10 0] 0] 0] 0] 0]",
    );
    check(
        ";>\nrun #(f a) now\n",
        "[%xray [%div 0] [[112 0] [[0 [0 114 117 110 32 0] 0] 0] [[%code 0] [[0 [0 40 102 32 97 41 0] 0] 0] 0] \
         [[0 [0 32 110 111 119 32 0] 0] 0] 0] 0]",
    );
    check(";>\n####### no\n", "[%xray [%div 0] 0]");
    check(
        ":-  ;>\n      text\n5",
        "[%clhp [%xray [%div 0] [[112 0] [[0 [0 116 101 120 116 32 0] 0] 0] 0] 0] %sand %ud 5]",
    );
}

#[test]
fn a_block_pads_the_empty_lines_after_it() {
    let later_block = "    '''\n    b\n\n    '''\n==";
    assert!(parsed(&format!(":*\n{later_block}")).is_ok());
    check(&format!(":*\n  '''\n  a\n  '''\n{later_block}"), "6:6");
}

#[test]
fn a_crash_is_not_a_syntax_error() {
    assert!(matches!(parsed("~0-.1.1"), Err(ParseError::Crash { .. })));
}

#[test]
fn unseen_characters_are_named() {
    for (source, offset, expected) in [
        (":-\t1\t2", 2, Culprit::Tab),
        (":-  1\r\n2", 5, Culprit::CarriageReturn),
        ("\u{feff}1", 0, Culprit::ByteOrderMark),
        (":-  1\n\u{2018}a\u{2019}", 6, Culprit::SmartQuote),
        ("[1\u{a0}2]", 2, Culprit::NonBreakingSpace),
    ] {
        let Err(ParseError::Syntax { place, culprit }) = parsed(source) else { panic!("{source}") };
        assert_eq!((place.offset, culprit), (offset, Some(expected)));
    }
}

#[test]
fn limits_hold() {
    for (start, opening) in [("", "["), ("", "("), ("*", "["), ("", "!"), ("", "\"{"), ("[;", "("), (";", "a:")] {
        assert_eq!(parsed(&format!("{start}{}", opening.repeat(30_000))), Err(Limit::Nesting.into()), "{opening}");
    }
    let budget = Budget::new(Limits { source_bytes: 4, ..Limits::default() });
    assert_eq!(parse(b"[1 2]", &ParseOptions::default(), &budget), Err(Limit::SourceSize.into()));
    assert_eq!(parsed("&99999999999"), Err(Limit::AtomSize.into()));
}

#[test]
fn long_lists_count_towards_memory() {
    let short_tape = format!("\"{}\".", "a".repeat(1000));
    for (start, item, count) in
        [("\"", "a", 50_000), ("", &short_tape, 50), (";p: ", "a", 50_000), ("", "a.", 50_000), ("", "/", 50_000)]
    {
        let budget = Budget::new(Limits { memory_bytes: 1 << 20, ..Limits::default() });
        let source = format!("{start}{}", item.repeat(count));
        assert_eq!(parse(source.as_bytes(), &ParseOptions::default(), &budget), Err(Limit::Memory.into()), "{item}");
    }
}

#[test]
fn backtracking_is_not_exponential() {
    for opening in ["[ ", "[  ", "~[", "`", "=(", "`_", "?~(", "?~  ", ":-\n::    a\n", ";a:(b:(", "\"{", "a(b "] {
        assert!(matches!(parsed(&(opening.repeat(200) + "\t")), Err(ParseError::Syntax { .. })), "{opening}");
    }
}

#[test]
fn unclosed_markdown_is_not_exponential() {
    assert!(parsed(&format!(";>\n{}\n", "[".repeat(200))).is_ok());
}

#[test]
fn a_prefix_says_where_it_ends() {
    let (source, options, budget) = (b"/=  a  %-  b  c  d", ParseOptions::default(), Budget::default());
    let tall = parse_hoon_at(source, 7, Form::Tall, &options, &budget).unwrap();
    assert_eq!((tall.value, tall.end), (parsed("%-(b c)").unwrap(), 15));
    assert_eq!(parse_spec_at(source, 4, Form::Wide, &options, &budget).unwrap().end, 5);
    assert_eq!(parse_irregular_at(b"a:b", 0, &options, &budget).unwrap().end, 1);
}

#[test]
fn a_trail_narrows_to_one_of_equal_nodes() {
    let source = "=/  a  1\n:-  a\n  \"\"\"\n  {(f a)}\n  \"\"\"";
    let span = |trail: &[&str]| {
        let trail: Vec<Hoon> = trail.iter().map(|node| parsed(node).unwrap()).collect();
        locate(source.as_bytes(), &ParseOptions::default(), &trail)
    };
    assert_eq!(span(&[source, "a"]), Some(13..14));
    assert_eq!(span(&[source, "absent", "(f a)", "absent", "a"]), Some(27..28));
    assert_eq!(span(&["absent"]), None);
}

#[test]
fn features_are_those_of_the_attempt_that_succeeded() {
    let used = |source: &str| features(source.as_bytes(), &ParseOptions::default(), &Budget::default()).unwrap();
    let expected =
        [Feature::Rune(*b":-", Form::Tall), Irregular::Unit.into(), Irregular::Tuple.into(), Feature::Aura("ux")];
    assert_eq!(used(":-  `[a b]  0x1"), expected.into());
    for feature in Feature::all() {
        if let Feature::Irregular(form) = feature {
            assert!(used(form.example()).contains(&feature), "{form:?}");
        }
    }
}
