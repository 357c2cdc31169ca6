//! An aura's three parts, and what follows from them: nesting, sanity, and the literal that it is written with.

use super::text::{is_knot, is_utf8, is_utf32};
use crate::aura::{AuraFault, Coin, Dialect, LITERAL_AURAS, read, text, write};
use crate::limits::Budget;
use crate::noun::{Atom, Term};

/// A valid aura, such as `@uxG-hash`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Aura {
    pub(super) major: Vec<u8>,
    /// The logarithm of the number of bits: 0 for `A`. Without one, the size is unlimited.
    pub(super) width: Option<u8>,
    /// Without its hyphen, and empty if there is none.
    pub(super) minor: Vec<u8>,
}

/// The rule that keeps one aura from nesting in another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// The inner aura has no major part, and the outer one has.
    NoMajor,
    Major,
    Width,
    Minor,
}

/// The size of the largest atom that the literals of a defined aura can spell.
fn most_bits(defined: &str) -> usize {
    match defined {
        "n" => 0,
        "f" => 1,
        "rh" => 16,
        "if" | "rs" => 32,
        "rd" => 64,
        "is" | "rq" => 128,
        _ => usize::MAX,
    }
}

impl Aura {
    /// The aura with this name, which has no `@`.
    pub fn named(name: &Term) -> Option<Aura> {
        let bytes = name.to_bytes();
        let (major, rest) = bytes.split_at(bytes.iter().take_while(|byte| byte.is_ascii_lowercase()).count());
        let (width, rest) = match rest {
            [capital @ b'A'..=b'Z', rest @ ..] => (Some(capital - b'A'), rest),
            _ => (None, rest),
        };
        let minor = match rest {
            [] => rest,
            [b'-', minor @ ..] if !minor.is_empty() && minor.iter().all(u8::is_ascii_lowercase) => minor,
            _ => return None,
        };
        Some(Aura { major: major.to_vec(), width, minor: minor.to_vec() })
    }

    pub(super) fn name(&self) -> Term {
        let mut name = self.major.clone();
        name.extend(self.width.map(|width| b'A' + width));
        name.extend(self.has_minor().then_some(b'-').iter().chain(&self.minor));
        Term::from_bytes(&name)
    }

    pub fn has_minor(&self) -> bool {
        !self.minor.is_empty()
    }

    /// Why this aura does not nest in `outer`, if it does not.
    pub(crate) fn obstacle(&self, outer: &Aura) -> Option<Obstacle> {
        if self.minor != outer.minor {
            Some(Obstacle::Minor)
        } else if !self.major.starts_with(&outer.major) {
            Some(if self.major.is_empty() { Obstacle::NoMajor } else { Obstacle::Major })
        } else {
            outer.width.filter(|most| self.width.is_none_or(|width| width > *most)).map(|_| Obstacle::Width)
        }
    }

    /// Whether an atom is a proper value of this aura (`+sane`).
    pub fn is_sane(&self, value: &Atom) -> bool {
        self.width.is_none_or(|width| value.bit_len() <= 1 << width) && self.is_well_formed(value)
    }

    /// Whether any atom is not sane for it.
    pub fn refuses_some(&self) -> bool {
        self.width.is_some() || matches!(self.major.first(), Some(b'c' | b't'))
    }

    fn is_well_formed(&self, value: &Atom) -> bool {
        match self.major.as_slice() {
            [b't', b'a', b's', ..] => text::is_sane(&"tas".into(), value),
            [b't', b'a', ..] => is_knot(value),
            [b't', ..] => is_utf8(value),
            [b'c', ..] => is_utf32(value),
            _ => true,
        }
    }

    /// The aura of the literal that stands for a value: that of the nearest defined aura that this one nests in, or else
    /// that of `@`. An aura with a minor part nests in none. An atom too large for that literal is written as `@` too.
    pub fn literal_aura(&self, value: &Atom) -> &'static str {
        let extends = |defined: &&str| self.major.starts_with(defined.as_bytes()) && !self.has_minor();
        // The last in alphabetical order is the longest.
        match LITERAL_AURAS.into_iter().rfind(extends) {
            None if extends(&"s") => "sd",
            Some(defined) if value.bit_len() > most_bits(defined) => "ud",
            defined => defined.unwrap_or("ud"),
        }
    }

    /// The literal for an atom (`+scow`), which is always a sane knot. Text that is not well formed has none.
    pub fn write(&self, value: &Atom, budget: &Budget) -> Result<Vec<u8>, AuraFault> {
        budget.spend(value.byte_len() as u64)?;
        let escaped = |mark: &str, points: Vec<u32>| Ok([mark.as_bytes(), &text::escape_points(points)].concat());
        match self.literal_aura(value) {
            "c" | "t" | "ta" | "tas" if !self.is_well_formed(value) => Err(AuraFault::Crash(Some("insane-atom"))),
            "c" => escaped("~-", text::split_points(value).collect()),
            "t" => escaped("~~", value.to_text().chars().map(u32::from).collect()),
            aura => write::dime(&aura.into(), value, budget),
        }
    }

    /// The sane atom whose literal is the whole of the text (`+slaw`).
    pub(crate) fn read(&self, text: &[u8], budget: &Budget) -> Result<Option<Atom>, AuraFault> {
        let value = match self.literal_aura(&Atom::ZERO) {
            "tas" if text.is_empty() => Some(Atom::ZERO),
            aura @ ("da" | "p" | "tas" | "ud" | "uv" | "ux") => read::whole_atom(&aura.into(), text, budget)?,
            _ => match read::whole_coin_in(Dialect::Uip0107, text, budget)? {
                Some(Coin::Dime(dime)) if dime.aura.is_text(self.literal_aura(&dime.value)) => Some(dime.value),
                _ => None,
            },
        };
        Ok(value.filter(|value| self.is_sane(value)))
    }
}
