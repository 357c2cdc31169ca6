//! Making a source smaller while it keeps some property.
//!
//! Where the property survives being written out again from the tree, the tree is shrunk. Otherwise it lies in the
//! spelling, or there is no tree, and the text is shrunk.
//!
//! Invariant: each step after the first gives a shorter text, or a plainer one of the same length, so shrinking ends.

mod question;
mod simpler;
#[cfg(test)]
mod tests;
mod text;

use std::collections::HashSet;

use hoon_interp::syntax::ast::Hoon;
use hoon_interp::syntax::{Node, Style};
pub use question::shrink_question;

use super::tree;
pub(super) use simpler::{smaller_atoms, substituted};

/// The smallest source found that `keeps`, given one that does. `None` from `keeps` ends the search.
pub fn shrink(source: &str, keeps: impl FnMut(&str) -> Option<bool>) -> String {
    let mut shrinker = Shrinker { best: source.to_owned(), refused: HashSet::new(), keeps };
    shrinker.run();
    shrinker.best
}

/// Of two texts of one length, the one with less punctuation is the easier to read.
fn rank(source: &str) -> (usize, usize, &str) {
    (source.len(), source.bytes().filter(u8::is_ascii_punctuation).count(), source)
}

struct Shrinker<Keeps> {
    best: String,
    refused: HashSet<String>,
    keeps: Keeps,
}

impl<Keeps: FnMut(&str) -> Option<bool>> Shrinker<Keeps> {
    fn run(&mut self) -> Option<()> {
        loop {
            let rewritten =
                tree::parse(&self.best).and_then(|hoon| Some((tree::source(&hoon, Style::Irregular)?, hoon)));
            if let Some((source, hoon)) = rewritten
                && (source == self.best || self.judge(source)?)
            {
                return self.shrink_tree(hoon);
            }
            let before = self.best.clone();
            self.shrink_text()?;
            if self.best == before {
                return Some(());
            }
        }
    }

    fn judge(&mut self, source: String) -> Option<bool> {
        let is_kept = !self.refused.contains(&source) && (self.keeps)(&source)?;
        if is_kept {
            self.best = source;
        } else {
            self.refused.insert(source);
        }
        Some(is_kept)
    }

    fn offer(&mut self, source: String) -> Option<bool> {
        if rank(&source) < rank(&self.best) { self.judge(source) } else { Some(false) }
    }

    /// Visits the nodes from the top, staying at each while something simpler will do in its place.
    fn shrink_tree(&mut self, hoon: Hoon) -> Option<()> {
        let mut root = Node::Hoon(hoon);
        loop {
            let before = root.clone();
            let mut pending = vec![(Vec::new(), root.clone())];
            while let Some((path, mut node)) = pending.pop() {
                while let Some(smaller) = self.improve(&root, &path, &node)? {
                    (root, node) = smaller;
                }
                let children = node.children().into_iter().enumerate().rev();
                pending.extend(children.map(|(index, child)| ([&path[..], &[index]].concat(), child)));
            }
            if root == before {
                return Some(());
            }
        }
    }

    /// A smaller root, and the node that now stands at the path.
    fn improve(&mut self, root: &Node, path: &[usize], node: &Node) -> Option<Option<(Node, Node)>> {
        for simpler in simpler::than(node) {
            let replaced = tree::replace(root, path, simpler.clone());
            let source = tree::as_hoon(replaced.clone()).and_then(|hoon| tree::source(&hoon, Style::Irregular));
            if source.map_or(Some(false), |source| self.offer(source))? {
                return Some(Some((replaced, simpler)));
            }
        }
        Some(None)
    }

    fn shrink_text(&mut self) -> Option<()> {
        let mut width = self.best.len().next_power_of_two();
        while width > 0 {
            let mut start = 0;
            while start < self.best.len() {
                let is_smaller = text::without(&self.best, start, width).map_or(Some(false), |it| self.offer(it))?;
                start += if is_smaller { 0 } else { width.div_ceil(4) };
            }
            width = if width > 4 { width / 2 } else { width - 1 };
        }
        for place in 0..self.best.len() {
            text::lowered(&self.best, place).into_iter().try_for_each(|source| self.offer(source).map(drop))?;
        }
        Some(())
    }
}
