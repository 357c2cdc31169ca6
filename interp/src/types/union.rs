//! Unions: their order, how they are made, and how to tell at a glance that a member has no bearing on a question.

use std::cmp::Ordering;
use std::ops::Deref;

use smallvec::SmallVec;

use super::{Type, TypeKind};
use crate::noun::{Atom, Noun, key_order, priority_order, treap};
use crate::syntax::noun_form::{Decoder, NounForm, tuple_mug};

/// A few types, which seldom need the heap.
pub(crate) type Types = SmallVec<[Type; 4]>;

/// The members of a union, in the order that real Hoon visits them: by descending mug. Compiled tests follow it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Union {
    members: Box<[Type]>,
    /// The set itself, if a program made it out of order. Real Hoon visits such a tree as it stands.
    disordered: Option<Noun>,
}

impl Union {
    fn of(mut members: Types) -> Union {
        // This sort takes one pass over a union to which a member was added, or from which one was taken.
        members.sort_by(|left, right| {
            right.noun_mug().cmp(&left.noun_mug()).then_with(|| on_a_tie(right, left, key_order))
        });
        members.dedup();
        Union { members: members.iter().cloned().collect(), disordered: None }
    }
}

/// Only two types whose mugs do not tell them apart need their nouns.
#[cold]
fn on_a_tie(left: &Type, right: &Type, order: fn(&Noun, &Noun) -> Ordering) -> Ordering {
    if left == right { Ordering::Equal } else { order(left.noun(), right.noun()) }
}

impl FromIterator<Type> for Union {
    fn from_iter<I: IntoIterator<Item = Type>>(members: I) -> Union {
        Union::of(members.into_iter().collect())
    }
}

impl Deref for Union {
    type Target = [Type];

    fn deref(&self) -> &[Type] {
        &self.members
    }
}

impl NounForm for Union {
    fn to_noun(&self) -> Noun {
        self.disordered.clone().unwrap_or_else(|| treap::set(self.iter().rev().map(Type::to_noun)))
    }

    /// As [`treap::fold`] would build the set, from mugs alone.
    fn noun_mug(&self) -> u32 {
        if let Some(tree) = &self.disordered {
            return tree.mug();
        }
        let empty = Noun::MUG_OF_ZERO;
        let node = |(_, member, left): (u32, &Type, u32), right| tuple_mug(&[member.noun_mug(), left, right]);
        let mut spine = SmallVec::<[(u32, &Type, u32); 8]>::new();
        for member in self.iter().rev() {
            let (priority, mut below) = (Noun::mug_of_word(member.noun_mug().into()), empty);
            while let Some(&last) = spine.last()
                && priority.cmp(&last.0).then_with(|| on_a_tie(member, last.1, priority_order)).is_lt()
            {
                below = node(last, below);
                spine.pop();
            }
            spine.push((priority, member, below));
        }
        spine.into_iter().rfold(empty, |right, entry| node(entry, right))
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Union> {
        let (items, disordered) = match treap::items(noun, |member| Some(member)) {
            Some(items) => (items, None),
            None => (treap::items_in_any_order(noun)?, Some(noun.clone())),
        };
        let members = items.into_iter().rev().map(|member| decoder.read(member)).collect::<Option<_>>()?;
        Some(Union { members, disordered })
    }
}

/// The constant that a type plainly is or begins with, as the cases of `?(%a %b)` and of `$%([%a @] [%b @])` do.
#[derive(Clone, Copy)]
pub(super) enum CaseTag<'a> {
    Whole(&'a Atom),
    Head(&'a Atom),
}

impl CaseTag<'_> {
    /// Whether a type has another tag. It then shares no value with a type of this one, and neither nests in the other.
    #[inline(always)]
    pub(super) fn rules_out(self, other: &Type) -> bool {
        match (self, other.case_tag()) {
            (CaseTag::Whole(own), Some(CaseTag::Whole(other))) | (CaseTag::Head(own), Some(CaseTag::Head(other))) => {
                own != other
            }
            (_, tag) => tag.is_some(),
        }
    }
}

impl Type {
    /// The union of these types, with unions among them flattened (`+fork`).
    pub(crate) fn union(types: impl IntoIterator<Item = Type>) -> Type {
        Type::union_of(types.into_iter().collect())
    }

    pub(crate) fn union_of(mut types: Types) -> Type {
        types.retain(|member| !member.is_void());
        types.dedup();
        if types.len() < 2 {
            return types.pop().unwrap_or_else(Type::void);
        }
        if types.iter().any(|member| matches!(member.kind(), TypeKind::Union(_))) {
            let mut flat = Types::with_capacity(types.iter().map(|member| member.members().len()).sum());
            types.iter().flat_map(Type::members).for_each(|member| flat.push(member.clone()));
            types = flat;
        }
        let union = Union::of(types);
        match &*union {
            [] => Type::void(),
            [only] => only.clone(),
            _ => TypeKind::Union(union).into(),
        }
    }

    /// The members of a union, or else this type alone.
    #[inline]
    pub(crate) fn members(&self) -> &[Type] {
        match self.kind() {
            TypeKind::Union(members) => members,
            _ => std::slice::from_ref(self),
        }
    }

    #[inline(always)]
    pub(super) fn case_tag(&self) -> Option<CaseTag<'_>> {
        match self.unwrapped().kind() {
            TypeKind::Atom(_, constant) => constant.as_ref().map(CaseTag::Whole),
            TypeKind::Cell(head, _) => match head.unwrapped().kind() {
                TypeKind::Atom(_, constant) => constant.as_ref().map(CaseTag::Head),
                _ => None,
            },
            _ => None,
        }
    }
}

impl Union {
    /// The members that the tag of `other` does not rule out.
    #[inline]
    pub(super) fn members_like<'a>(&'a self, other: &'a Type) -> impl DoubleEndedIterator<Item = &'a Type> {
        let tag = other.case_tag();
        self.iter().filter(move |member| !tag.is_some_and(|tag| tag.rules_out(member)))
    }
}
