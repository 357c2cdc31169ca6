//! Building a subject out of values with their types.

use hoon_interp::noun::{Atom, Noun};
use hoon_interp::session::Vase;
use hoon_interp::syntax::ast::Label;
use hoon_interp::types::{Type, TypeKind};

pub fn atom(aura: &str, value: Atom) -> Vase {
    Vase { value_type: TypeKind::Atom(aura.into(), None).into(), value: value.into() }
}

pub fn named(face: &str, vase: Vase) -> Vase {
    Vase { value_type: Type::face(Label::Name(face.into()), vase.value_type), ..vase }
}

/// `+slop`.
pub fn pair(head: Vase, tail: Vase) -> Vase {
    Vase { value_type: Type::cell(head.value_type, tail.value_type), value: Noun::cell(head.value, tail.value) }
}
