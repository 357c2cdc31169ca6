//! Tape literals. The expansion uses no library: it brings its own list type and its own `weld`.

use super::build::*;
use crate::noun::Noun;
use crate::syntax::ast::{Base, Hoon, HoonKind, Limb, TapePart};

pub(super) fn expand(parts: &[TapePart]) -> Hoon {
    let text = parts.iter().rfold(bunt_of(Base::Null), |rest, part| match part {
        TapePart::Byte(byte) => cell(character(byte.into()), rest),
        TapePart::Interpolated(tape) => weld(tape, rest),
    });
    saving_subject(looping(cast_like(list_of_characters(), text)))
}

fn looping(body: Hoon) -> Hoon {
    HoonKind::Loop(body).into()
}

fn character(byte: Noun) -> Hoon {
    HoonKind::Literal("tD".into(), byte).into()
}

/// `|-(?:(*? ~ [i='' t=$]))`
fn list_of_characters() -> Hoon {
    let link = cell(face("i", character(Noun::ZERO)), face("t", main_arm()));
    looping(branch(bunt_of(Base::Flag), bunt_of(Base::Null), link))
}

/// `=+([a=^+($ front) b=back] |-(?@(a b [-.a $(a +.a)])))`
fn weld(front: &Hoon, back: Hoon) -> Hoon {
    let both = cell(face("a", cast_like(main_arm(), in_saved_subject(front))), face("b", back));
    let rest = edit(vec![Limb::Name(MAIN_ARM)], wing_named("a"), within(part(3), name("a")));
    push(both, looping(HoonKind::IfAtom(wing_named("a"), name("b"), cell(within(part(2), name("a")), rest)).into()))
}
