use hoon_interp::limits::Budget;
use hoon_interp::syntax::*;
use hoon_interp::syntax::{ParseOptions, parse};

fn node(source: &str) -> Node {
    Node::Hoon(parse(source.as_bytes(), &ParseOptions::default(), &Budget::default()).unwrap())
}

#[test]
fn children_come_in_order_and_of_every_kind() {
    assert_eq!(node("?:(a b c)").children(), [node("a"), node("b"), node("c")]);
    assert_eq!(node("|%  ++  x  a  --").children(), [node("a")]);
    assert!(matches!(node("=/(a 1 a)").children()[..], [Node::Skin(_), Node::Hoon(_), Node::Hoon(_)]));
    assert!(node("a.b").children().is_empty());
}

#[test]
fn rewriting_reaches_specs_skins_arms_tapes_and_sail() {
    let source = "=/  x=_a  \"{a}\"\n|%  ++  y  ;p(z a):\"{a}\"  --";
    let renamed = node(source).rewrite(|old| if old == node("a") { node("b") } else { old });
    assert_eq!(renamed, node(&source.replace('a', "b")));
}
