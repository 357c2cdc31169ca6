//! Recovering the expression that a `?` rune was written with from what the parser made of it.

use super::Style;
use super::writer::{Opening, Setting, SourceWriter, Written, first_of, require};
use crate::syntax::ast::{Hoon, HoonKind, SkinKind, SpecKind, Wing};
use crate::syntax::tested::{Tested, branches};

/// What a `?` rune tests and the rune as it was written, if the parser makes this expression from such a rune.
pub(super) fn recover(hoon: &Hoon) -> Option<(Tested, HoonKind)> {
    let (tested, test) = match hoon.kind() {
        HoonKind::Alias((name, None), value, test) => match value.kind() {
            HoonKind::Wing(wing) => (Tested::Wing(Some(name.clone()), wing.clone()), test),
            _ => return None,
        },
        HoonKind::Push(value, test) => (Tested::Value(None, value.clone()), test),
        _ => return None,
    };
    let named = match &tested {
        Tested::Value(_, value) => named_value(value),
        Tested::Wing(..) => None,
    };
    [Some(tested), named].into_iter().flatten().find_map(|tested| {
        let written = as_written(test.kind().clone(), &tested)?;
        (tested.clone().surround(written.clone()) == *hoon.kind()).then_some((tested, written))
    })
}

fn named_value(value: &Hoon) -> Option<Tested> {
    let HoonKind::ApplySkin(skin, value) = value.kind() else { return None };
    let SkinKind::Name(name) = skin.kind() else { return None };
    Some(Tested::Value(Some(name.clone()), value.clone()))
}

/// A test without the steps that hide the tested value from its patterns and branches.
fn as_written(mut test: HoonKind, tested: &Tested) -> Option<HoonKind> {
    let is_pushed = matches!(tested, Tested::Value(..));
    let wing: &Wing = match &mut test {
        HoonKind::Matches(spec, wing) => {
            if let (true, SpecKind::Within(_, inner)) = (is_pushed, spec.kind()) {
                *spec = inner.clone();
            }
            wing
        }
        HoonKind::MatchesSkin(skin, wing) => {
            if let (true, SkinKind::Within(_, inner)) = (is_pushed, skin.kind()) {
                *skin = inner.clone();
            }
            wing
        }
        HoonKind::IfCell(wing, ..) | HoonKind::IfAtom(wing, ..) | HoonKind::IfNull(wing, ..) => wing,
        HoonKind::Switch(wing, _) | HoonKind::SwitchWithDefault(wing, ..) => wing,
        _ => return None,
    };
    if *wing != tested.wing() {
        return None;
    }
    if matches!(tested, Tested::Value(None, _)) {
        for branch in branches(&mut test) {
            let HoonKind::With(_, inner) = branch.kind() else { return None };
            *branch = inner.clone();
        }
    }
    Some(test)
}

/// Whether the parser would take the start of a text for a wing.
fn starts_with_wing(text: &[u8]) -> bool {
    let carets = text.iter().take_while(|byte| **byte == b'^').count();
    matches!(text[carets..], [b'a'..=b'z' | b'$', ..])
        || matches!(text, [b'.' | b',' | b'+' | b'-', ..] | [b'&' | b'|', b'0'..=b'9', ..])
}

impl SourceWriter<'_> {
    pub fn tested(&mut self, tested: &Tested, slot: Opening) -> Written {
        let w = self;
        let (Tested::Wing(name, _) | Tested::Value(name, _)) = tested;
        let face = |w: &mut Self| name.iter().try_for_each(|name| w.between("", "=", |w| w.symbol(name)));
        let value = match tested {
            Tested::Wing(_, wing) => return face(w).and_then(|()| w.wing(wing)),
            Tested::Value(_, value) => value,
        };
        let not_wing = |w: &mut Self, style, slot| {
            let written = |w: &mut Self| w.in_setting(Setting { style, ..w.setting }, |w| w.hoon(value, slot));
            w.provided(written, |text| !starts_with_wing(text))
        };
        first_of!(
            w,
            face(w).and_then(|()| not_wing(w, w.setting.style, Opening::Wide)),
            face(w).and_then(|()| w.parenthesized(value)),
            face(w).and_then(|()| not_wing(w, Style::Wide, Opening::Wide)),
            {
                require(slot != Opening::Wide)?;
                name.iter().try_for_each(|name| w.between("^=  ", "  ", |w| w.symbol(name)))?;
                not_wing(w, Style::Tall, if name.is_some() { Opening::AfterGap } else { slot })
            },
        )
    }
}
