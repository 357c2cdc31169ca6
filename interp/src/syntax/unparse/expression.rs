//! Expressions in their slots: spots, doccords, and the choice of a way to write what is inside them.

use super::UnparseError;
use super::writer::{Ending, NO_SPELLING, Opening, SourceWriter, Way, Written, first_of, require};
use crate::syntax::ast::{Help, Hoon, HoonKind, Note};
use crate::syntax::{Form, Node};

/// The doccords around an expression, innermost first, for as long as they are wanted; and what is inside them.
pub(super) fn peel_doccords(mut hoon: &Hoon, wanted: impl Fn(&Help) -> bool) -> (Vec<&Help>, &Hoon) {
    let mut doccords = Vec::new();
    while let HoonKind::Annotated(Note::Help(help), inner) = hoon.kind()
        && wanted(help)
    {
        doccords.push(help);
        hoon = inner;
    }
    doccords.reverse();
    (doccords, hoon)
}

impl SourceWriter<'_> {
    pub fn hoon(&mut self, hoon: &Hoon, slot: Opening) -> Written {
        let (doccords, inner) = peel_doccords(self.inside_spot(hoon)?, |_| true);
        let w = self;
        first_of!(
            w,
            w.documented(&doccords, slot, |w, closed| w.bare_hoon(inner, slot, closed)),
            w.enclosed_hoon(hoon, slot),
        )?;
        if slot != Opening::Wide && w.ending == Ending::Closed {
            w.ending = Ending::Argument;
        }
        Ok(())
    }

    pub fn wide_hoon(&mut self, hoon: &Hoon) -> Written {
        self.hoon(hoon, Opening::Wide)
    }

    /// The second of a pair, which in wide form a comma may follow. `!!,` would negate the wing `,` twice.
    pub fn paired_hoon(&mut self, hoon: &Hoon, slot: Opening) -> Written {
        let w = self;
        match slot {
            Opening::Wide => {
                first_of!(w, w.provided(|w| w.wide_hoon(hoon), |text| !text.ends_with(b"!!")), w.parenthesized(hoon))
            }
            _ => w.hoon(hoon, slot),
        }
    }

    /// What is to be written for an expression, given that the parser adds the spot.
    fn inside_spot<'h>(&self, hoon: &'h Hoon) -> Result<&'h Hoon, UnparseError> {
        match hoon.kind() {
            _ if !self.setting.spots => Ok(hoon),
            HoonKind::Traced(_, body) => Ok(body),
            _ => Err(UnparseError::NoSpelling),
        }
    }

    /// An expression inside `!.(...)`, which changes nothing but keeps it apart from its neighbours.
    pub fn parenthesized(&mut self, hoon: &Hoon) -> Written {
        let body = self.inside_spot(hoon)?;
        self.spot_rune(false, body, Form::Wide)
    }

    /// An expression inside `!.`, which gives it a slot with no spot and with room for a doccord.
    fn enclosed_hoon(&mut self, hoon: &Hoon, slot: Opening) -> Written {
        let body = self.inside_spot(hoon)?;
        let (indent, w) = (self.column(), self);
        match body.kind() {
            _ if w.setting.spots => first_of!(
                w,
                w.spot_rune(false, body, Form::Wide),
                require(slot != Opening::Wide).and_then(|()| w.spot_rune(false, body, Form::Tall)),
            ),
            HoonKind::Annotated(Note::Help(help), inner) if slot != Opening::Wide => {
                w.put("!.")?;
                w.newline(indent)?;
                w.prefix_doccords(&[help])?;
                w.budget.descend(|| w.spot_rune(false, inner, Form::Tall))
            }
            _ => NO_SPELLING,
        }
    }

    /// An expression with no spot or doccord of its own.
    fn bare_hoon(&mut self, hoon: &Hoon, slot: Opening, closed: bool) -> Written {
        self.some_way(Node::Hoon(hoon.clone()), slot, closed, |w, way| match (way, hoon.kind()) {
            (_, HoonKind::Element(_) | HoonKind::Elements(_)) => w.sail(hoon, way, slot),
            (Way::Rune(form), _) => w.hoon_rune(hoon, form),
            // Before a gap, `%~` and `$~` would start a rune.
            (Way::Irregular, HoonKind::Constant(aura, _) | HoonKind::ConstantMold(aura, _))
                if aura.is_text("n") && slot != Opening::Wide =>
            {
                w.spot_rune(false, hoon, Form::Wide)
            }
            (Way::Irregular, _) => w.irregular(hoon, false),
        })
    }
}
