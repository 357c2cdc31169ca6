//! Doccords.

use super::writer::{Ending, Opening, SourceWriter, Written, first_of, present, require};
use crate::aura::text::is_term_byte;
use crate::noun::key_order;
use crate::syntax::ast::{Help, Link, Summary};
use crate::syntax::noun_form::NounForm;

/// How many of these doccords, innermost first, the parser would apply in this order if they stood together.
pub(super) fn ordered_count(doccords: &[&Help]) -> usize {
    let in_order = |pair: &&[&Help]| key_order(&pair[0].links.to_noun(), &pair[1].links.to_noun()).is_gt();
    doccords.len().min(1) + doccords.windows(2).take_while(in_order).count()
}

/// How many links the parser would find at the start of a headline that was written with none.
fn apparent_links(summary: &Summary) -> usize {
    let headline = summary.headline.to_bytes();
    let starts_link = |byte: &u8| b"|.+$%".contains(byte);
    let length = headline.iter().take_while(|byte| starts_link(byte) || is_term_byte(**byte));
    match headline.split_at(length.count()) {
        ([first, links @ ..], [b':', b' ', ..]) if starts_link(first) => {
            let names = links.split(starts_link);
            if names.clone().any(<[u8]>::is_empty) { 0 } else { names.count() }
        }
        _ => 0,
    }
}

/// Whether a doccord can stand at the end of a line of code.
pub(super) fn fits_after(summary: &Summary) -> bool {
    let starts_with_text = summary.headline.to_bytes().first().is_some_and(|byte| *byte != b' ');
    summary.details.is_empty() && starts_with_text && apparent_links(summary) != 1
}

impl SourceWriter<'_> {
    /// Something in a slot with its doccords, innermost first. It is told whether a doccord will follow it.
    pub fn documented(
        &mut self,
        doccords: &[&Help],
        slot: Opening,
        body: impl Fn(&mut Self, bool) -> Written,
    ) -> Written {
        let before = |w: &mut Self, doccords: &[&Help]| {
            require(doccords.is_empty() || slot == Opening::AfterJump)?;
            w.prefix_doccords(doccords)
        };
        let w = self;
        first_of!(w, before(w, doccords).and_then(|()| body(w, false)), {
            let (first, others) = present(doccords.split_first())?;
            require(slot != Opening::Wide && first.links.is_empty())?;
            before(w, others)?;
            body(w, true)?;
            w.postfix_doccord(&first.summary)
        })
    }

    pub fn postfix_doccord(&mut self, summary: &Summary) -> Written {
        require(fits_after(summary))?;
        self.put("  ::  ")?;
        self.put(summary.headline.to_bytes())?;
        self.ending = Ending::Doccord;
        Ok(())
    }

    /// Doccords on lines of their own, and then the indentation for what they describe.
    pub fn prefix_doccords(&mut self, doccords: &[&Help]) -> Written {
        require(ordered_count(doccords) == doccords.len())?;
        let indent = self.column();
        if !doccords.is_empty() && !self.at_line_start() {
            self.newline(indent)?;
        }
        for (index, Help { links, summary }) in doccords.iter().enumerate() {
            require(!links.is_empty() || apparent_links(summary) < 2)?;
            // An empty line keeps this one from being read as more details of the last.
            if index > 0 {
                self.newline(indent)?;
            }
            let (headline_margin, prose_margin) =
                if links.is_empty() { ("::    ", "::  ") } else { ("::  ", "::    ") };
            self.put(headline_margin)?;
            self.joined(links, "", SourceWriter::link)?;
            if !links.is_empty() && !summary.headline.is_zero() {
                self.put(": ")?;
            }
            self.put(summary.headline.to_bytes())?;
            for paragraph in &summary.details {
                self.newline(indent)?;
                self.put("::")?;
                for (is_prose, line) in paragraph {
                    self.newline(indent)?;
                    self.put(if *is_prose { prose_margin } else { "::      " })?;
                    self.put(line.to_bytes())?;
                }
            }
            self.newline(indent)?;
        }
        Ok(())
    }

    fn link(&mut self, link: &Link) -> Written {
        let (glyph, name) = match link {
            Link::Chapter(name) => ("|", name),
            Link::Face(name) => (".", name),
            Link::Arm(name) => ("+", name),
            Link::Mold(name) => ("$", name),
            Link::Constant(aura, value) => return self.put("%").and_then(|()| self.dime(aura, value)),
        };
        self.put(glyph)?;
        self.symbol(name)
    }
}
