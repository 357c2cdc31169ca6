//! Names, wings, atoms and quoted text.

use super::UnparseError;
use super::writer::{NO_SPELLING, SourceWriter, Written, present, require};
use crate::aura::{AuraFault, Coin, Dime, is_sane, read, write};
use crate::noun::{Atom, Noun, Term};
use crate::syntax::ast::{Hoon, HoonKind, Limb, TapePart};

impl From<AuraFault> for UnparseError {
    fn from(fault: AuraFault) -> UnparseError {
        match fault {
            AuraFault::Crash(_) => UnparseError::NoSpelling,
            AuraFault::Limit(limit) => limit.into(),
        }
    }
}

pub(super) fn is_symbol(name: &Term) -> bool {
    !name.is_zero() && is_sane(&"tas".into(), name)
}

/// The bytes of a tape that has nothing interpolated.
pub(super) fn plain_bytes(parts: &[TapePart]) -> Option<Vec<u8>> {
    let byte = |part: &TapePart| match part {
        TapePart::Byte(byte) => u8::try_from(byte.as_small()?).ok(),
        TapePart::Interpolated(_) => None,
    };
    parts.iter().map(byte).collect()
}

impl SourceWriter<'_> {
    pub fn symbol(&mut self, name: &Term) -> Written {
        require(is_symbol(name))?;
        self.put(name.to_bytes())
    }

    /// A symbol, or `$`.
    pub fn name(&mut self, name: &Term) -> Written {
        if name.is_zero() { self.put("$") } else { self.symbol(name) }
    }

    pub fn term(&mut self, name: &Term) -> Written {
        self.put("%")?;
        self.symbol(name)
    }

    pub fn aura(&mut self, aura: &Term) -> Written {
        self.put("@")?;
        self.put(aura.to_bytes())
    }

    /// Digits with no dots.
    pub fn decimal(&mut self, value: &Atom) -> Written {
        self.put(&write::dime(&"ui".into(), value, self.budget)?["0i".len()..])
    }

    pub fn wing(&mut self, wing: &[Limb]) -> Written {
        require(!wing.is_empty())?;
        self.joined(wing, ".", |w, limb| match limb {
            Limb::Name(name) => w.name(name),
            Limb::Axis(axis) => w.put("+").and_then(|()| w.decimal(axis)),
            Limb::Search(0, None) => w.put(","),
            Limb::Search(skips @ 1.., Some(name)) => {
                (0..*skips).try_for_each(|_| w.put("^")).and_then(|()| w.name(name))
            }
            Limb::Search(..) => NO_SPELLING,
        })
    }

    /// A coin, if it reads back as itself.
    pub fn coin(&mut self, coin: &Coin) -> Written {
        let text = write::coin(coin, self.budget)?;
        require(read::whole_coin(&text, self.budget)?.as_ref() == Some(coin))?;
        self.put(text)
    }

    /// An atom as it stands after `%`.
    pub fn dime(&mut self, aura: &Term, value: &Atom) -> Written {
        match &aura.to_bytes()[..] {
            b"t" => self.quoted("'", &value.to_bytes(), b"\\'"),
            b"tas" => self.name(value),
            b"if" => self.address(present(value.as_u64())?),
            _ => self.coin(&Coin::Dime(Dime { aura: aura.clone(), value: value.clone() })),
        }
    }

    /// An `@if`. Each part may go up to 999, so the whole can be larger than the printer allows for.
    fn address(&mut self, mut value: u64) -> Written {
        for shift in [24, 16, 8, 0] {
            let part = (value >> shift).min(999);
            value -= part << shift;
            self.put(format!(".{part}"))?;
        }
        require(value == 0)
    }

    /// The coin that parses to an expression, as a constant or as a literal.
    pub fn as_coin(&self, hoon: &Hoon, constant: bool) -> Result<Coin, UnparseError> {
        self.budget.spend(32)?;
        let part = |hoon| self.budget.descend(|| self.as_coin(hoon, constant));
        match (hoon.kind(), constant) {
            (HoonKind::Constant(aura, value), true) | (HoonKind::Literal(aura, value), false) => {
                if aura.is_zero() {
                    return Ok(Coin::Blob(value.clone()));
                }
                Ok(Coin::Dime(Dime { aura: aura.clone(), value: present(value.as_atom())?.clone() }))
            }
            (HoonKind::Tuple(items), _) => items.iter().map(part).collect::<Result<_, _>>().map(Coin::Many),
            (HoonKind::Cell(head, tail), false) => match (part(head)?, part(tail)?) {
                (Coin::Blob(head), Coin::Blob(tail)) => Ok(Coin::Blob(Noun::cell(head, tail))),
                _ => Err(UnparseError::NoSpelling),
            },
            _ => Err(UnparseError::NoSpelling),
        }
    }

    /// Bytes between quotes. Some get a backslash, and all but printable ASCII are in hexadecimal.
    pub fn quoted(&mut self, quote: &str, text: &[u8], special: &[u8]) -> Written {
        self.between(quote, quote, |w| w.escaped(text, special))
    }

    fn escaped(&mut self, text: &[u8], special: &[u8]) -> Written {
        text.iter().try_for_each(|&byte| match byte {
            _ if special.contains(&byte) => self.put([b'\\', byte]),
            b' '..=b'~' => self.put([byte]),
            _ => self.put(format!("\\{byte:02x}")),
        })
    }

    pub fn tape(&mut self, parts: &[TapePart]) -> Written {
        let part = |w: &mut Self, part: &TapePart| match part {
            TapePart::Interpolated(hoon) => match hoon.kind() {
                HoonKind::Tuple(items) => w.spaced_hoons("{", "}", items),
                _ => NO_SPELLING,
            },
            byte => w.escaped(&present(plain_bytes(std::slice::from_ref(byte)))?, b"\\\"{"),
        };
        self.between("\"", "\"", |w| w.joined(parts, "", part))
    }
}
