//! Atoms for an argument of which only the aura is known. It may be a count, a width, a key or data, so they lean on
//! the boundaries of each: of length, of width and of range.

use fastrand::Rng;
use hoon_interp::noun::Atom;

use super::words;
use crate::generate::{Choices, atoms};

/// In bytes: words, keys, and the blocks of hashes and ciphers, with room for their padding.
const USUAL_WIDTHS: [usize; 12] = [1, 2, 3, 4, 4, 8, 8, 12, 16, 16, 32, 32];
const LONG_WIDTHS: [usize; 11] = [20, 24, 48, 56, 64, 64, 72, 112, 128, 128, 136];
const RARE_WIDTHS: [usize; 5] = [144, 168, 256, 1024, 1024];
pub(super) const POWERS: [usize; 12] = [5, 8, 16, 31, 32, 63, 64, 128, 192, 253, 255, 256];

#[derive(Clone, Copy)]
enum AtomRole {
    Tiny,
    Width,
    Power,
    /// Near one that came earlier in the sample, or near its width.
    Echo,
    /// Near one that the arm's source spells.
    Constant,
    Data,
    Text,
    /// As the aura's own literals go.
    Typical,
}

pub(super) struct Edges<'a> {
    pub(super) random: &'a mut Rng,
    pub(super) constants: &'a [Atom],
    /// The atoms of this sample so far.
    pub(super) earlier: Vec<Atom>,
}

pub(super) fn power_of_two(bits: usize) -> Atom {
    Atom::from_bytes(&[vec![0; bits / 8], vec![1 << (bits % 8)]].concat())
}

impl Edges<'_> {
    pub(super) fn atom(&mut self, aura: &str) -> Atom {
        let name = aura.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
        let stated_width = aura[name.len()..].bytes().next().map(|size| (1usize << (size - b'A').min(12)).div_ceil(8));
        let atom = match stated_width {
            Some(width) if self.random.u8(..10) < 8 && !name.starts_with('t') => self.data(width),
            Some(1) if self.random.bool() => self.random.u64(..256).into(),
            _ => {
                let role = self.role(name);
                self.in_role(role, name)
            }
        };
        self.earlier.push(atom.clone());
        atom
    }

    fn role(&mut self, aura: &str) -> AtomRole {
        use AtomRole::*;
        let odds: &[(u8, AtomRole)] = match aura {
            "u" | "ud" | "ui" => &[(40, Tiny), (28, Width), (10, Echo), (8, Power), (8, Constant), (6, Data)],
            "" => &[(24, Tiny), (13, Width), (11, Echo), (10, Power), (6, Constant), (24, Data), (12, Text)],
            "ux" | "ub" | "uv" | "uw" => &[(60, Data), (12, Power), (12, Tiny), (10, Echo), (6, Constant)],
            "t" | "ta" | "tas" => &[(78, Text), (10, Constant), (6, Data), (6, Echo)],
            _ => &[(72, Typical), (8, Tiny), (6, Power), (8, Echo), (6, Data)],
        };
        let mut drawn = self.random.u8(..100);
        odds.iter()
            .find(|(share, _)| drawn.checked_sub(*share).map(|rest| drawn = rest).is_none())
            .map_or(Tiny, |it| it.1)
    }

    fn in_role(&mut self, role: AtomRole, aura: &str) -> Atom {
        // In a pair such as `[%rs .1]`, the first says how the second is to be read.
        let named_aura = self.earlier.last().map(Atom::to_text).filter(|name| atoms::AURAS.contains(&name.as_str()));
        match (role, named_aura) {
            (_, Some(named)) if aura.is_empty() && self.random.u8(..3) == 0 => self.typical(&named),
            (AtomRole::Tiny, _) => {
                self.random.choice([0, 0, 0, 1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 7, 8, 9u64]).unwrap_or(0).into()
            }
            // A long width costs nothing to send, unlike data of that width.
            (AtomRole::Width, _) if self.random.u8(..8) == 0 => (self.beside(&RARE_WIDTHS) as u64).into(),
            (AtomRole::Width, _) => (self.width() as u64).into(),
            (AtomRole::Power, _) => {
                let bits = self.random.choice(POWERS).unwrap_or(8);
                self.near(power_of_two(bits))
            }
            (AtomRole::Echo, _) => {
                let echoed = self.random.choice(&self.earlier).cloned().unwrap_or(Atom::ZERO);
                let widths = [echoed.bit_len(), echoed.bit_len().div_ceil(8)].map(|width| Atom::from(width as u64));
                let chosen = self.random.choice([&echoed, &echoed, &widths[0], &widths[1]]).cloned();
                self.near(chosen.unwrap_or(Atom::ZERO))
            }
            (AtomRole::Constant, _) => {
                let constant = self.random.choice(self.constants).cloned().unwrap_or(Atom::ONE);
                if aura.starts_with('t') { constant } else { self.near(constant) }
            }
            (AtomRole::Data, _) => {
                let width = self.width();
                self.data(width)
            }
            (AtomRole::Text, named) => Atom::from_bytes(&words::text(aura, named.as_deref(), self.random)),
            (AtomRole::Typical, _) => self.typical(aura),
        }
    }

    fn typical(&mut self, aura: &str) -> Atom {
        let bytes: [u8; 64] = std::array::from_fn(|_| self.random.u8(..));
        atoms::atom_of(aura, &mut Choices::new(&bytes))
    }

    /// The atom or a neighbour. The primes of cryptography lie a little below a power of two.
    pub(super) fn near(&mut self, atom: Atom) -> Atom {
        match self.random.u8(..8) {
            0 | 1 if !atom.is_zero() => (&*atom.to_big() - 1u8).into(),
            2 if atom.bit_len() > 64 => (&*atom.to_big() - self.random.u8(..20)).into(),
            3 | 4 => atom.increment(),
            _ => atom,
        }
    }

    pub(super) fn width(&mut self) -> usize {
        let widths: &[usize] = match self.random.u8(..100) {
            0..18 => return self.random.usize(..40),
            18..76 => &USUAL_WIDTHS,
            76..98 => &LONG_WIDTHS,
            _ => &RARE_WIDTHS,
        };
        self.beside(widths)
    }

    fn beside(&mut self, widths: &[usize]) -> usize {
        widths[self.random.usize(..widths.len())] + self.random.choice([0, 1, 1, 1, 2]).unwrap_or(1) - 1
    }

    /// So many bytes, with runs of zeros or ones at either end or within.
    pub(super) fn data(&mut self, width: usize) -> Atom {
        let mut bytes = vec![0; width];
        self.random.fill(&mut bytes);
        for _ in 0..self.random.choice([0, 0, 0, 1, 1, 2]).unwrap_or(0) {
            let length = self.random.choice([1, 1, 4, 8, 9, 16, width / 2, width]).unwrap_or(1).min(width);
            let start = self.random.choice([0, width - length, self.random.clone().usize(..=width - length)]);
            let start = start.unwrap_or(0);
            bytes[start..start + length].fill(self.random.choice([0, 0, 0, 0xff]).unwrap_or(0));
        }
        Atom::from_bytes(&bytes)
    }

    /// A width in bytes and data of that width, or sometimes a byte more.
    pub(super) fn measured_data(&mut self, aura: &str) -> [Atom; 2] {
        let pair = if aura.starts_with('t') || self.random.u8(..8) == 0 {
            let text = words::text("t", None, self.random);
            [(text.len() as u64).into(), Atom::from_bytes(&text)]
        } else {
            let (width, excess) = (self.width(), usize::from(self.random.u8(..8) == 0));
            [(width as u64).into(), self.data(width + excess)]
        };
        self.earlier.extend(pair.clone());
        pair
    }
}
