//! The hints (Nock 11 with a clue) that mean something here. All others only have their clue computed.

use super::FrameKind;
use crate::noun::Noun;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hint {
    Trace(FrameKind),
    Slog,
    Memo,
    Fast,
}

impl Hint {
    pub(super) fn from_tag(tag: &Noun) -> Option<Hint> {
        Some(match &u32::try_from(tag.as_small()?).ok()?.to_le_bytes() {
            b"mean" => Hint::Trace(FrameKind::Mean),
            b"spot" => Hint::Trace(FrameKind::Spot),
            b"hunk" => Hint::Trace(FrameKind::Hunk),
            b"hand" => Hint::Trace(FrameKind::Hand),
            b"lose" => Hint::Trace(FrameKind::Lose),
            b"slog" => Hint::Slog,
            b"memo" => Hint::Memo,
            b"fast" => Hint::Fast,
            _ => return None,
        })
    }
}
