//! Programs made from other programs, by changing a node or two and by moving the whole into another context.

use std::mem::discriminant;

use hoon_interp::syntax::{Node, Style};

use super::{Choices, Latitude, text, tree};
use crate::implementation::protocol::Subject;

/// The compiler has a separate walk for compiling, for inferring, for checking a wet call and for folding.
const CONTEXTS: [&str; 5] = ["hole", "hole", "$:|.(hole)", "=>  |@  ++  $  hole  --  $", "^~(hole)"];

/// A program close to one of the `originals`, which are for the bare subject.
pub fn mutant(originals: &[String], choices: &mut Choices) -> Option<String> {
    let source = originals.get(choices.below(originals.len()))?;
    let Some(hoon) = tree::parse(source) else { return Some(source.clone()) };
    let mut root = Node::Hoon(hoon);
    for _ in 0..choices.pick(&[0, 1, 1, 2]) {
        root = changed(&root, originals, choices).unwrap_or(root);
    }
    let (context, hole) = (tree::parse(choices.pick(&CONTEXTS))?, Node::Hoon(tree::parse("hole")?));
    let whole = Node::Hoon(context).rewrite(|node| if node == hole { root.clone() } else { node });
    let style = choices.pick(&[Style::Irregular, Style::Tall, Style::Wide]);
    tree::source(&tree::as_hoon(whole)?, style).or_else(|| Some(source.clone()))
}

fn changed(root: &Node, originals: &[String], choices: &mut Choices) -> Option<Node> {
    let (path, old) = some_node(root, choices);
    let donor = match choices.below(4) {
        0 | 1 => root.clone(),
        2 => Node::Hoon(tree::parse(&originals[choices.below(originals.len())])?),
        _ => Node::Hoon(tree::parse(&text("graft", Latitude::data(Subject::Bare), choices))?),
    };
    let mut grafts = tree::nodes_of(&tree::as_hoon(donor)?);
    grafts.retain(|graft| discriminant(graft) == discriminant(&old) && *graft != old);
    Some(tree::replace(root, &path, grafts.get(choices.below(grafts.len()))?.clone()))
}

/// A node and the path to it. Leaves are the likeliest, since changing one keeps the point of a program.
fn some_node(root: &Node, choices: &mut Choices) -> (Vec<usize>, Node) {
    let (mut path, mut node) = (Vec::new(), root.clone());
    loop {
        let mut children = node.children();
        if children.is_empty() || (!path.is_empty() && choices.one_in(4)) {
            return (path, node);
        }
        let index = choices.below(children.len());
        path.push(index);
        node = children.swap_remove(index);
    }
}
