//! The thing that a `?` rune tests (`$tiki`). The tree only has room for a wing, so anything else is pushed first.

use super::expression::{hoon, tall, wide};
use super::literal::symbol;
use super::parser::{Parsed, Parser, first_of};
use super::space::gap;
use super::wing::wing;
use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::Form;
use crate::syntax::ast::{Hoon, HoonKind, Limb, SkinKind, SpecKind, Wing};

pub(super) enum Tested {
    Wing(Option<Term>, Wing),
    Value(Option<Term>, Hoon),
}

/// A wing or an expression, perhaps with a name (`+teak`).
pub(super) fn tested(p: &mut Parser, form: Form) -> Parsed<Tested> {
    let wing_or = |p: &mut Parser, name: Option<Term>, form| {
        first_of!(
            p,
            wing(p).map(|wing| Tested::Wing(name.clone(), wing)),
            hoon(p, form).map(|value| Tested::Value(name, value)),
        )
    };
    let wide_named = |p: &mut Parser| {
        let name = p.between("", "=", symbol)?;
        wing_or(p, Some(name), Form::Wide)
    };
    let tall_named = |p: &mut Parser| {
        p.after("^=", gap)?;
        let name = symbol(p)?;
        gap(p)?;
        wing_or(p, Some(name), Form::Tall)
    };
    let unnamed = |value| Tested::Value(None, value);
    first_of!(
        p,
        wide_named(p),
        wing(p).map(|wing| Tested::Wing(None, wing)),
        match form {
            Form::Wide => wide(p).map(unnamed),
            Form::Tall => first_of!(p, wide(p).map(unnamed), tall_named(p), tall(p).map(unnamed)),
        },
    )
}

impl Tested {
    /// Where the rune will find the value (`+puce`).
    pub fn wing(&self) -> Wing {
        match self {
            Tested::Wing(None, wing) => wing.clone(),
            Tested::Wing(Some(name), _) => vec![Limb::Name(name.clone())],
            Tested::Value(..) => vec![Limb::axis(2)],
        }
    }

    /// Puts the value where a test that uses [`Tested::wing`] will find it (`+ah`).
    pub fn surround(self, mut test: HoonKind) -> HoonKind {
        match self {
            Tested::Wing(None, _) => test,
            Tested::Wing(Some(name), wing) => HoonKind::Alias((name, None), HoonKind::Wing(wing).into(), test.into()),
            Tested::Value(name, mut value) => {
                hide_from_pattern(&mut test);
                match name {
                    Some(name) => value = HoonKind::ApplySkin(SkinKind::Name(name).into(), value).into(),
                    None => hide_from_branches(&mut test),
                }
                HoonKind::Push(value, test.into())
            }
        }
    }
}

fn hide_from_pattern(test: &mut HoonKind) {
    match test {
        HoonKind::Matches(spec, _) => *spec = SpecKind::Within(vec![Limb::axis(3)], spec.clone()).into(),
        HoonKind::MatchesSkin(skin, _) => *skin = SkinKind::Within(vec![Limb::axis(3)], skin.clone()).into(),
        _ => {}
    }
}

fn hide_from_branches(test: &mut HoonKind) {
    let hide =
        |branch: &mut Hoon| *branch = HoonKind::With(HoonKind::Axis(Axis::small(3)).into(), branch.clone()).into();
    if let HoonKind::SwitchWithDefault(_, default, _) = test {
        hide(default);
    }
    match test {
        HoonKind::IfCell(_, yes, no) | HoonKind::IfAtom(_, yes, no) | HoonKind::IfNull(_, yes, no) => {
            hide(yes);
            hide(no);
        }
        HoonKind::Switch(_, cases) | HoonKind::SwitchWithDefault(_, _, cases) => {
            cases.iter_mut().for_each(|(_, branch)| hide(branch));
        }
        _ => {}
    }
}
