//! The forms that a type takes, and the constructors that keep them tidy.

use std::ops::Deref;

use super::Battery;
use crate::intern::{Intern, Interned};
use crate::noun::{Atom, Noun, Term, key_order, treap};
use crate::syntax::ast::{Chapters, Hoon, Label, Note};
use crate::syntax::noun_form::{Decoder, NounForm, tagged_enum, tuple_struct};

pub type Type = Interned<TypeKind>;

tagged_enum! {
    /// A set of nouns, with names for their parts (`$type`).
    TypeKind {
        /// Every atom, or one. The aura says how to print it and which other auras it may be taken for.
        "atom" Atom(aura: Term, constant: Option<Atom>),
        "cell" Cell(head: Type, tail: Type),
        /// A cell of code and data. The data may since have been edited away from what the code was compiled for.
        "core" Core(payload: Type, shape: CoreShape),
        "face" Face(label: Label, inner: Type),
        "fork" Union(members: Union),
        /// A note, with the subject in which it was made. It changes nothing but printing.
        "hint" Annotated(annotation: Interned<(Type, Note)>, inner: Type),
        /// The type of an expression against a subject, not yet computed.
        "hold" Hold(subject: Type, hoon: Hoon),
    }
    atoms {
        /// Every noun.
        "noun" Noun,
        /// No noun: the type of a crash.
        "void" Void,
    }
}

pub type CoreShape = Interned<CoreShapeData>;

tuple_struct! {
    /// All of a core's type that editing its payload leaves alone (`$coil`).
    CoreShapeData {
        traits: CoreTraits,
        /// The payload that the arms were compiled for.
        context: Type,
        battery: Battery,
        chapters: Chapters,
    }
}

tuple_struct! {
    /// `$garb`
    CoreTraits { name: Option<Term>, wetness: Wetness, variance: Variance }
}

tagged_enum! {
    /// How a call is checked (`$poly`).
    #[derive(Copy)]
    Wetness {}
    atoms {
        /// The payload must nest in the one that the arm was compiled for.
        "dry" Dry,
        /// The arm is checked again for the payload that it is given, and must come out as the same code.
        "wet" Wet,
    }
}

tagged_enum! {
    /// How much of a core's payload may be touched, and so which cores may stand in for it (`$vair`).
    #[derive(Copy)]
    Variance {}
    atoms {
        /// All of it: invariant.
        "gold" Gold,
        /// The sample may be written: contravariant.
        "iron" Iron,
        /// The sample may be read: covariant.
        "zinc" Zinc,
        /// None of it: bivariant.
        "lead" Lead,
    }
}

impl CoreShape {
    /// The core as its own arms see it: gold, and with the payload that they were compiled for.
    pub(crate) fn pristine_core(&self) -> Type {
        TypeKind::Core(self.context.clone(), self.with_variance(Variance::Gold)).into()
    }

    pub(crate) fn with_variance(&self, variance: Variance) -> CoreShape {
        if self.traits.variance == variance {
            return self.clone();
        }
        CoreShapeData { traits: CoreTraits { variance, ..self.traits.clone() }, ..self.kind().clone() }.into()
    }
}

/// The members of a union, in the order that real Hoon visits them: by descending mug. Compiled tests follow it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Union(Vec<Type>);

impl FromIterator<Type> for Union {
    fn from_iter<I: IntoIterator<Item = Type>>(members: I) -> Union {
        let mut members: Vec<Type> = members.into_iter().collect();
        members.dedup();
        members.sort_by(|left, right| key_order(right.noun(), left.noun()));
        members.dedup();
        Union(members)
    }
}

impl Deref for Union {
    type Target = [Type];

    fn deref(&self) -> &[Type] {
        &self.0
    }
}

impl NounForm for Union {
    fn to_noun(&self) -> Noun {
        treap::set(self.0.iter().rev().map(Type::to_noun))
    }

    fn decode(noun: &Noun, decoder: &mut Decoder) -> Option<Union> {
        let members = treap::items(noun, |member| Some(member))?;
        members.into_iter().rev().map(|member| decoder.read(member)).collect::<Option<_>>().map(Union)
    }
}

/// Types asked for so often that they are kept at hand.
struct Common {
    any: Type,
    void: Type,
    flag: Type,
}

thread_local! {
    static COMMON: Common = {
        let flags = [Atom::ZERO, Atom::ONE].map(|value| TypeKind::Atom("f".into(), Some(value)).into());
        let flag = TypeKind::Union(flags.into_iter().collect()).into();
        Common { any: TypeKind::Noun.into(), void: TypeKind::Void.into(), flag }
    };
}

/// These constructors collapse to [`Type::void`] when a part has no values.
impl Type {
    /// `*`
    pub fn any() -> Type {
        COMMON.with(|common| common.any.clone())
    }

    pub fn void() -> Type {
        COMMON.with(|common| common.void.clone())
    }

    /// `@`
    pub fn any_atom() -> Type {
        TypeKind::Atom(Term::ZERO, None).into()
    }

    /// `^`
    pub fn any_cell() -> Type {
        TypeKind::Cell(Type::any(), Type::any()).into()
    }

    /// `~`
    pub fn null() -> Type {
        TypeKind::Atom("n".into(), Some(Atom::ZERO)).into()
    }

    /// `?`
    pub fn flag() -> Type {
        COMMON.with(|common| common.flag.clone())
    }

    pub fn cell(head: Type, tail: Type) -> Type {
        if head.is_void() || tail.is_void() { Type::void() } else { TypeKind::Cell(head, tail).into() }
    }

    pub(crate) fn core(payload: Type, shape: CoreShape) -> Type {
        if payload.is_void() { payload } else { TypeKind::Core(payload, shape).into() }
    }

    pub fn face(label: Label, inner: Type) -> Type {
        if inner.is_void() { inner } else { TypeKind::Face(label, inner).into() }
    }

    /// `*` takes no annotation either.
    pub(crate) fn annotated(annotation: Interned<(Type, Note)>, inner: Type) -> Type {
        match inner.kind() {
            TypeKind::Void | TypeKind::Noun => inner,
            _ => TypeKind::Annotated(annotation, inner).into(),
        }
    }

    /// The union of these types, with unions among them flattened (`+fork`).
    pub(crate) fn union(types: impl IntoIterator<Item = Type>) -> Type {
        let mut types: Vec<Type> = types.into_iter().filter(|member| !member.is_void()).collect();
        types.dedup();
        if types.len() < 2 {
            return types.pop().unwrap_or_else(Type::void);
        }
        let members = types.iter().flat_map(|member| match member.kind() {
            TypeKind::Union(members) => members,
            _ => std::slice::from_ref(member),
        });
        match members.cloned().collect::<Union>() {
            Union(mut members) if members.len() < 2 => members.pop().unwrap_or_else(Type::void),
            members => TypeKind::Union(members).into(),
        }
    }

    /// Whether this is literally `%void`. Other types can be empty too, a hold for one.
    pub fn is_void(&self) -> bool {
        matches!(self.kind(), TypeKind::Void)
    }
}

impl Intern for CoreShapeData {}
impl Intern for (Type, Note) {}

impl Intern for TypeKind {
    #[inline]
    fn parts(&self) -> impl Iterator<Item = &Type> {
        let (parts, another): (&[Type], _) = match self {
            TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..) => (&[], None),
            TypeKind::Union(members) => (members, None),
            TypeKind::Cell(head, tail) => (std::slice::from_ref(head), Some(tail)),
            TypeKind::Core(part, _)
            | TypeKind::Face(_, part)
            | TypeKind::Annotated(_, part)
            | TypeKind::Hold(part, _) => (&[], Some(part)),
        };
        parts.iter().chain(another)
    }
}
