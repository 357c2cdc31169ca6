use hoon_interp::limits::{Budget, Limit};
use hoon_interp::noun::axis::Axis;
use hoon_interp::syntax::Feature;
use hoon_interp::syntax::ast::Limb;
use hoon_interp::syntax::ast::{Hoon, HoonKind};
use hoon_interp::syntax::*;

const STYLES: [Style; 3] = [Style::Tall, Style::Wide, Style::Irregular];

fn tree(source: impl AsRef<[u8]>) -> Hoon {
    let source = source.as_ref();
    parse(source, &ParseOptions::default(), &Budget::default())
        .unwrap_or_else(|error| panic!("{error} in {}", source.escape_ascii()))
}

fn text(source: &str, style: Style) -> String {
    let written = unparse(&tree(source), style, &Budget::default());
    String::from_utf8(written.unwrap_or_else(|error| panic!("{error}: {source:?} in {style:?}"))).unwrap()
}

/// Checks that a source keeps its tree in every style, with and without spots.
fn check(source: &str) {
    for source in [source.to_owned(), format!("!:\n{source}")] {
        for style in STYLES {
            assert_eq!(without_positions(&tree(text(&source, style))), without_positions(&tree(&source)), "{source}");
        }
    }
}

#[test]
fn each_style_is_its_own() {
    let source = "?:(=(a 1) [b c] (d))";
    assert_eq!(text(source, Style::Irregular), source);
    assert_eq!(text(source, Style::Wide), "?:(.=(a 1) :*(b c) (d))");
    assert_eq!(text(source, Style::Tall), "?:  .=  a\n    1\n  :*  b\n      c\n  ==\n(d)");
}

#[test]
fn every_irregular_form_comes_back() {
    for feature in Feature::all() {
        if let Feature::Irregular(form) = feature {
            check(form.example());
        }
    }
}

#[test]
fn a_core_makes_what_is_around_it_tall() {
    assert_eq!(text("=>  |%  ++  a  1  --  +(a)", Style::Wide), "=>  |%\n    ++  a\n      1\n    --\n.+(a)");
    check("\"{[ |%  ++  a  1  --  ]}\"");
}

#[test]
fn what_a_test_pushes_is_recovered() {
    for source in ["?~((a) b c)", "?^(x=(a) b c)", "?@(x=+6 b c)", "?=(@ !.(+(a)))", "?#(@ 5)", "?+((a) b %c d)"] {
        check(source);
    }
}

#[test]
fn duplicates_are_written_twice() {
    check("|%  ++  a  1  ++  a  2  --");
    check("|%  +|  %z  ++  a  1  +|  %b  ++  a  2  --");
    check("|%  +|  %x  ++  a  1  +|  %x  ++  b  2  --");
}

#[test]
fn doccords_go_back_where_they_came_from() {
    check("|%\n::  +b: one\n::\n::    prose\n::      code\n++  a  ::  two\n  1\n::    three\n+$  b  @  ::  four\n--");
    check("|_  a\n+$  b  ::  one\n  @\n+$  b  @  --");
    check(":-  a  b  ::  +a+b: not links\n");
    check("|%\n::    ++a: no link\n::\n::  prose\n++  a  1\n--");
    check("?~\n::    one\n5  a  b");
    check("|_  a=@\n++  $  ::  one\n  1\n--");
    check("|%\n::    one\n+|  %a\n++  b  1\n+|  %c  ::  two\n++  d  1\n--");
    check("$:\n::  .a: one\n::  .b: two\n  a=@\n  b=@  ::  three\n==  ::  four");
}

#[test]
fn neighbours_do_not_run_together() {
    for source in ["?-(a %b !.(!!), %c 1)", ":^(%~ a b c)", "!.(+(a))", "!?!(a)", "!.(%=($.n a b))", "!%-(a b)^c"] {
        check(source);
    }
}

#[test]
fn literals_keep_their_values() {
    for source in ["'a\\'\\\\\\00\\ff'", "\"\\{\\\"\\0a\"", ".999.999.999.999", "/0wAb/$/'a'/(b)", "%~04hh", "#/~/a/-1"]
    {
        check(source);
    }
}

#[test]
fn a_tree_that_no_source_makes_is_refused() {
    for kind in [HoonKind::Axis(Axis::ONE), HoonKind::Wing(vec![Limb::Name("Not a term".into())])] {
        assert_eq!(unparse(&kind.into(), Style::Tall, &Budget::default()), Err(UnparseError::NoSpelling));
    }
}

#[test]
fn a_tree_that_is_huge_by_sharing_reaches_a_limit() {
    let huge = (0..100).fold(tree("a"), |half, _| HoonKind::Pair(half.clone(), half).into());
    let budget = Budget::new(hoon_interp::limits::Limits { output_bytes: 1 << 12, ..Default::default() });
    assert_eq!(unparse(&huge, Style::Wide, &budget), Err(Limit::OutputSize.into()));
}
