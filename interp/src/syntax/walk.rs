//! Visiting and replacing the children of any node, whatever its kind.

use rustc_hash::FxHashMap;

use super::ast::*;
use crate::intern::{Anchor, Intern, Interned};
use crate::limits::with_stack;
use crate::noun::{Atom, Noun};

/// Any part of a tree that can stand by itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    Hoon(Hoon),
    Spec(Spec),
    Skin(Skin),
}

impl Node {
    /// The nodes directly within this one, in the order of its fields. Those in arms and in Sail count as direct.
    pub fn children(&self) -> Vec<Node> {
        let mut children = Vec::new();
        self.map_children(|child| {
            children.push(child.clone());
            child
        });
        children
    }

    /// This node with each child replaced, in the order of [`Node::children`]. A replacement of another kind than the
    /// child is ignored.
    pub fn map_children(&self, mut replace: impl FnMut(Node) -> Node) -> Node {
        match self {
            Node::Hoon(hoon) => Node::Hoon(rebuilt(hoon, &mut replace)),
            Node::Spec(spec) => Node::Spec(rebuilt(spec, &mut replace)),
            Node::Skin(skin) => Node::Skin(rebuilt(skin, &mut replace)),
        }
    }

    /// This tree with every node replaced, from the leaves up. A node that occurs many times is replaced once.
    pub fn rewrite(&self, mut replace: impl FnMut(Node) -> Node) -> Node {
        self.rewrite_unless_known(&mut replace, &mut FxHashMap::default())
    }

    fn rewrite_unless_known(&self, replace: &mut Replace, known: &mut FxHashMap<Node, Node>) -> Node {
        if let Some(rewritten) = known.get(self) {
            return rewritten.clone();
        }
        let inner = with_stack(|| self.map_children(|child| child.rewrite_unless_known(replace, known)));
        let rewritten = replace(inner);
        known.insert(self.clone(), rewritten.clone());
        rewritten
    }
}

pub(crate) type Replace<'a> = dyn FnMut(Node) -> Node + 'a;

/// A part of a tree, which may hold nodes.
pub(crate) trait Branches {
    /// Replaces each of the outermost nodes in this value.
    fn replace_nodes(&mut self, replace: &mut Replace);

    /// The newest of those nodes, or of a list's last item.
    fn newest_node(&self) -> Option<&Anchor>;
}

#[inline]
pub(crate) fn newer<'a>(one: Option<&'a Anchor>, other: Option<&'a Anchor>) -> Option<&'a Anchor> {
    one.zip(other).map(|(one, other)| one.or_newer(other)).or(one).or(other)
}

macro_rules! found_through_newest_node {
    ($($type:ty),+) => {
        $(impl Intern for $type {
            fn newest_part(&self) -> Option<&Anchor> {
                self.newest_node()
            }
        })+
    };
}

found_through_newest_node!(HoonKind, SpecKind, SkinKind, ElementData, Namespace, TermMap<Chapter>);

fn rebuilt<T: Branches + Clone + Intern>(value: &Interned<T>, replace: &mut Replace) -> Interned<T> {
    let mut copy = value.kind().clone();
    with_stack(|| copy.replace_nodes(replace));
    copy.into()
}

macro_rules! implement {
    ($($type:ty),+ => |$value:ident, $replace:ident| $body:expr) => {
        $(impl Branches for $type {
            fn replace_nodes(&mut self, $replace: &mut Replace) {
                let $value = self;
                $body
            }

            fn newest_node(&self) -> Option<&Anchor> {
                Some(self.anchor())
            }
        })+
    };
    ($($leaf:ty),+) => {
        $(impl Branches for $leaf {
            fn replace_nodes(&mut self, _: &mut Replace) {}

            fn newest_node(&self) -> Option<&Anchor> {
                None
            }
        })+
    };
}

implement!(Hoon => |hoon, replace| if let Node::Hoon(new) = replace(Node::Hoon(hoon.clone())) { *hoon = new });
implement!(Spec => |spec, replace| if let Node::Spec(new) = replace(Node::Spec(spec.clone())) { *spec = new });
implement!(Skin => |skin, replace| if let Node::Skin(new) = replace(Node::Skin(skin.clone())) { *skin = new });
implement!(Chapters, Element, Interned<Namespace> => |shared, replace| *shared = rebuilt(shared, replace));
implement!(u64, Atom, Noun, Base, Help, Limb, MarkupName, Note, Spot, Standard, Summary, VersionRange);

impl<T: Branches> Branches for Vec<T> {
    fn replace_nodes(&mut self, replace: &mut Replace) {
        self.iter_mut().for_each(|item| item.replace_nodes(replace));
    }

    fn newest_node(&self) -> Option<&Anchor> {
        self.last()?.newest_node()
    }
}

impl<T: Branches> Branches for Option<T> {
    fn replace_nodes(&mut self, replace: &mut Replace) {
        self.iter_mut().for_each(|item| item.replace_nodes(replace));
    }

    fn newest_node(&self) -> Option<&Anchor> {
        self.as_ref()?.newest_node()
    }
}

impl<A: Branches, B: Branches> Branches for (A, B) {
    fn replace_nodes(&mut self, replace: &mut Replace) {
        self.0.replace_nodes(replace);
        self.1.replace_nodes(replace);
    }

    fn newest_node(&self) -> Option<&Anchor> {
        newer(self.0.newest_node(), self.1.newest_node())
    }
}

/// `tuple_struct!` for a struct that holds nodes.
macro_rules! branching_struct {
    ($(#[$meta:meta])* $name:ident { $($(#[$field_meta:meta])* $field:ident: $type:ty),+ $(,)? }) => {
        $crate::syntax::noun_form::tuple_struct! { $(#[$meta])* $name { $($(#[$field_meta])* $field: $type),+ } }

        impl $crate::syntax::walk::Branches for $name {
            fn replace_nodes(&mut self, replace: &mut $crate::syntax::walk::Replace) {
                $(self.$field.replace_nodes(replace);)+
            }

            fn newest_node(&self) -> Option<&$crate::intern::Anchor> {
                let newest = None;
                $(let newest = $crate::syntax::walk::newer(newest, self.$field.newest_node());)+
                newest
            }
        }
    };
}

/// `tagged_enum!` for an enum that holds nodes.
macro_rules! branching_enum {
    (@replace $(#[$meta:meta])* $name:ident $($($section:ident)? {
        $($(#[$variant_meta:meta])* $($tag:literal)? $variant:ident $(($($field:ident: $type:ty),+))?,)*
    })+) => {
        impl $crate::syntax::walk::Branches for $name {
            fn replace_nodes(&mut self, replace: &mut $crate::syntax::walk::Replace) {
                match self {
                    $($($name::$variant $(($($field),+))? => { $($($field.replace_nodes(replace);)+)? })*)+
                }
            }

            fn newest_node(&self) -> Option<&$crate::intern::Anchor> {
                match self {
                    $($($name::$variant $(($($field),+))? => {
                        let newest = None;
                        $($(let newest = $crate::syntax::walk::newer(newest, $field.newest_node());)+)?
                        newest
                    })*)+
                }
            }
        }
    };
    ($($definition:tt)+) => {
        $crate::syntax::noun_form::tagged_enum! { $($definition)+ }
        $crate::syntax::walk::branching_enum! { @replace $($definition)+ }
    };
}

pub(crate) use {branching_enum, branching_struct};
