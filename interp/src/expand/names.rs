//! Reading an expression or a spec as a wing or as a name.

use crate::noun::Term;
use crate::syntax::ast::{Base, Hoon, HoonKind, Limb, Spec, SpecKind, Wing};

/// The wing that an expression consists of (`+reek`).
pub(crate) fn to_wing(mut hoon: &Hoon) -> Option<Wing> {
    loop {
        hoon = match hoon.kind() {
            HoonKind::Axis(axis) => return Some(vec![Limb::Axis(axis.clone())]),
            HoonKind::Name(name) => return Some(vec![Limb::Name(name.clone())]),
            HoonKind::Wing(wing) => return Some(wing.clone()),
            HoonKind::Edit(wing, edits) if edits.is_empty() => return Some(wing.clone()),
            HoonKind::Traced(_, body) => body,
            _ => return None,
        };
    }
}

/// The name that an expression ends by looking up (`+name`).
pub(crate) fn hoon_name(mut hoon: &Hoon) -> Option<Term> {
    loop {
        hoon = match hoon.kind() {
            HoonKind::Wing(wing) => return wing.first()?.name().cloned(),
            HoonKind::Name(name) => return Some(name.clone()),
            HoonKind::Traced(_, body) | HoonKind::With(_, body) | HoonKind::ReversedWith(body, _) => body,
            _ => return None,
        };
    }
}

/// The face that `=spec` puts on a spec (`+autoname`).
pub(crate) fn spec_name(mut spec: &Spec) -> Option<Term> {
    use SpecKind as Kind;
    loop {
        spec = match spec.kind() {
            Kind::Base(Base::Atom(aura)) if aura.is_zero() => return Some("atom".into()),
            Kind::Base(Base::Atom(name)) | Kind::Constant(name, _) | Kind::Loop(name) => return Some(name.clone()),
            Kind::Reference(wing, _) => return wing.first()?.name().cloned(),
            Kind::Apply(hoon, _) | Kind::Example(hoon) | Kind::Manual(hoon) => return hoon_name(hoon),
            Kind::Base(_) | Kind::GoldCore(..) | Kind::IronCore(..) | Kind::ZincCore(..) | Kind::LeadCore(..) => {
                return None;
            }
            Kind::Tuple(items) | Kind::TaggedUnion(items) | Kind::Union(items) => items.first(),
            Kind::Recursive(first, _) | Kind::Validate(first, _) | Kind::Repair(first, _) | Kind::Gate(first, _) => {
                first
            }
            Kind::Traced(_, last)
            | Kind::Documented(_, last)
            | Kind::Built(_, last)
            | Kind::Within(_, last)
            | Kind::Named(_, last)
            | Kind::Exclude(_, last)
            | Kind::Require(_, last)
            | Kind::ByHead(_, last)
            | Kind::Standard(_, last)
            | Kind::Default(_, last)
            | Kind::Face(_, last)
            | Kind::AtomOrCell(_, last) => last,
        };
    }
}
