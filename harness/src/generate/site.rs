//! The places in a tree, and changing several at once.

use std::iter::successors;

use hoon_interp::syntax::Node;
use hoon_interp::syntax::ast::{Hoon, HoonKind, SpecKind};

use super::tree;

/// A node, and where it stands in a tree.
pub struct NodeSite {
    pub node: Node,
    /// Indices into [`Node::children`], from the root.
    pub path: Vec<usize>,
    /// Its place among the [`sites`] of the tree.
    parent: Option<usize>,
}

impl NodeSite {
    pub fn hoon(&self) -> Option<&HoonKind> {
        if let Node::Hoon(hoon) = &self.node { Some(hoon) } else { None }
    }

    pub fn spec(&self) -> Option<&SpecKind> {
        if let Node::Spec(spec) = &self.node { Some(spec) } else { None }
    }
}

/// Every site in an expression, parents first.
pub fn sites(hoon: &Hoon) -> Vec<NodeSite> {
    let mut sites = vec![NodeSite { node: Node::Hoon(hoon.clone()), path: Vec::new(), parent: None }];
    let mut next = 0;
    while let Some(NodeSite { node, path, .. }) = sites.get(next) {
        let site = |(index, node)| NodeSite { node, path: [&path[..], &[index]].concat(), parent: Some(next) };
        let children: Vec<NodeSite> = node.children().into_iter().enumerate().map(site).collect();
        sites.extend(children);
        next += 1;
    }
    sites
}

/// The sites around one, innermost first.
pub fn around<'a>(sites: &'a [NodeSite], site: &NodeSite) -> impl Iterator<Item = &'a NodeSite> + use<'a> {
    let parent = |site: &NodeSite| site.parent.map(|index| &sites[index]);
    successors(parent(site), move |site| parent(site))
}

/// The tree with a change at each site that has one, or nothing if that leaves it as it was.
pub fn changed(sites: &[NodeSite], change: impl Fn(&NodeSite) -> Option<Node>) -> Option<Hoon> {
    let mut root = sites.first()?.node.clone();
    for site in sites.iter().rev() {
        let Some(changed) = change(site) else { continue };
        // The change is made of the site's old children, which may have been changed themselves.
        let now = site.path.iter().fold(root.clone(), |node, index| node.children().swap_remove(*index));
        let mut successions: Vec<_> = site.node.children().into_iter().zip(now.children()).collect();
        successions.retain(|(old, new)| old != new);
        root = tree::replace(&root, &site.path, succeeded(changed, &successions));
    }
    tree::as_hoon(Some(root).filter(|root| *root != sites[0].node)?)
}

fn succeeded(node: Node, successions: &[(Node, Node)]) -> Node {
    match successions.iter().find(|(old, _)| *old == node) {
        Some((_, new)) => new.clone(),
        None if successions.is_empty() => node,
        None => node.map_children(|child| succeeded(child, successions)),
    }
}
