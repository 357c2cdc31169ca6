//! The forms that a type takes, and the constructors that keep them tidy.

use super::{Battery, Union};
use crate::intern::{Anchor, Intern, Interned};
use crate::noun::{Atom, Term};
use crate::syntax::ast::{Chapters, Hoon, Label, Note};
use crate::syntax::noun_form::{tagged_enum, tuple_struct};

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

/// Types asked for so often that they are kept at hand.
struct CommonTypes {
    any: Type,
    void: Type,
    any_atom: Type,
    any_cell: Type,
    flag: Type,
}

thread_local! {
    static COMMON: CommonTypes = {
        let (any, void) = (Type::new(TypeKind::Noun), TypeKind::Void.into());
        let (any_atom, any_cell) = (TypeKind::Atom(Term::ZERO, None).into(), TypeKind::Cell(any.clone(), any.clone()).into());
        let flags = [Atom::ZERO, Atom::ONE].map(|value| TypeKind::Atom("f".into(), Some(value)).into());
        CommonTypes { any, void, any_atom, any_cell, flag: TypeKind::Union(flags.into_iter().collect()).into() }
    };
}

/// How many faces and annotations a quick look at a type sees through.
const WRAPPERS_AT_A_GLANCE: usize = 8;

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
        COMMON.with(|common| common.any_atom.clone())
    }

    /// `^`
    pub fn any_cell() -> Type {
        COMMON.with(|common| common.any_cell.clone())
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

    /// [`Type::cell`], which need not be looked up if it is this very type.
    #[inline]
    pub(crate) fn with_halves(&self, head: Type, tail: Type) -> Type {
        let is_same =
            matches!(self.kind(), TypeKind::Cell(old_head, old_tail) if (old_head, old_tail) == (&head, &tail));
        if is_same && !head.is_void() && !tail.is_void() { self.clone() } else { Type::cell(head, tail) }
    }

    /// This face or annotation around another type, or this core with another payload.
    #[inline]
    pub(crate) fn around(&self, inner: Type) -> Type {
        match self.kind() {
            TypeKind::Face(_, old) | TypeKind::Annotated(_, old) | TypeKind::Core(old, _)
                if *old == inner && !matches!(inner.kind(), TypeKind::Void | TypeKind::Noun) =>
            {
                self.clone()
            }
            TypeKind::Face(label, _) => Type::face(label.clone(), inner),
            TypeKind::Annotated(annotation, _) => Type::annotated(annotation.clone(), inner),
            TypeKind::Core(_, shape) => Type::core(inner, shape.clone()),
            _ => inner,
        }
    }

    /// A core of this shape, even if its payload is void. It need not be looked up if it is this very type.
    #[inline]
    pub(crate) fn with_payload(&self, payload: Type, shape: &CoreShape) -> Type {
        match self.kind() {
            TypeKind::Core(old_payload, old_shape) if (old_payload, old_shape) == (&payload, shape) => self.clone(),
            _ => TypeKind::Core(payload, shape.clone()).into(),
        }
    }

    /// Whether this is literally `%void`. Other types can be empty too, a hold for one.
    #[inline]
    pub fn is_void(&self) -> bool {
        matches!(self.kind(), TypeKind::Void)
    }

    /// Whether this looks like a layer of a library: a core of several arms, with no sample.
    #[inline]
    pub(super) fn is_layer(&self) -> bool {
        matches!(self.kind(), TypeKind::Core(payload, shape)
            if !matches!(payload.kind(), TypeKind::Cell(..)) && shape.chapters.only_arm().is_none())
    }

    /// What is under the first few faces and annotations.
    #[inline(always)]
    pub(crate) fn unwrapped(&self) -> &Type {
        self.unwrapped_until(|_| false)
    }

    #[inline(always)]
    pub(crate) fn unwrapped_until(&self, is_wanted: impl Fn(&Type) -> bool) -> &Type {
        let (mut bare, mut passed) = (self, 0);
        while let TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) = bare.kind()
            && passed < WRAPPERS_AT_A_GLANCE
            && !is_wanted(bare)
        {
            (bare, passed) = (inner, passed + 1);
        }
        bare
    }
}

impl Intern for CoreShapeData {
    fn newest_part(&self) -> Option<&Anchor> {
        Some(self.context.anchor().or_newer(self.chapters.anchor()))
    }
}

impl Intern for (Type, Note) {
    fn newest_part(&self) -> Option<&Anchor> {
        Some(self.0.anchor())
    }
}

impl Intern for TypeKind {
    #[inline]
    fn newest_part(&self) -> Option<&Anchor> {
        match self {
            TypeKind::Noun | TypeKind::Void | TypeKind::Atom(..) => None,
            TypeKind::Cell(head, tail) => Some(head.anchor().or_newer(tail.anchor())),
            TypeKind::Core(payload, shape) => Some(payload.anchor().or_newer(shape.anchor())),
            // A layer of a library has a hold for each arm that is used, and an arm has few.
            TypeKind::Hold(subject, arm) if subject.is_layer() => Some(arm.anchor()),
            TypeKind::Face(_, part) | TypeKind::Hold(part, _) => Some(part.anchor()),
            TypeKind::Annotated(annotation, inner) => Some(inner.anchor().or_newer(annotation.anchor())),
            TypeKind::Union(members) => members.iter().map(Type::anchor).reduce(Anchor::or_newer),
        }
    }
}
