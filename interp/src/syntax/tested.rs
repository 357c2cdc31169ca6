//! The thing that a `?` rune tests (`$tiki`). The tree only has room for a wing, so anything else is pushed first.

use super::ast::{Hoon, HoonKind, Limb, SkinKind, SpecKind, Wing};
use crate::noun::Term;
use crate::noun::axis::Axis;

#[derive(Clone)]
pub(super) enum Tested {
    Wing(Option<Term>, Wing),
    Value(Option<Term>, Hoon),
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
                    None => branches(&mut test).into_iter().for_each(hide_from_branch),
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

fn hide_from_branch(branch: &mut Hoon) {
    *branch = HoonKind::With(HoonKind::Axis(Axis::small(3)).into(), branch.clone()).into();
}

/// The expressions that a `?` rune chooses between.
pub(super) fn branches(test: &mut HoonKind) -> Vec<&mut Hoon> {
    match test {
        HoonKind::IfCell(_, yes, no) | HoonKind::IfAtom(_, yes, no) | HoonKind::IfNull(_, yes, no) => vec![yes, no],
        HoonKind::Switch(_, cases) => cases.iter_mut().map(|(_, branch)| branch).collect(),
        HoonKind::SwitchWithDefault(_, default, cases) => {
            cases.iter_mut().map(|(_, branch)| branch).chain([default]).collect()
        }
        _ => Vec::new(),
    }
}
