//! How to exercise each jet, so that a test or a fuzzer can hold it to the Hoon that it stands for.

use super::zuse::samples;
use crate::cell;
use crate::noun::{Atom, Noun, treap};

/// An expression that calls one jet on the faces `a`, `b`, `c` and so on.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub(super) expression: &'static str,
    pub(super) shapes: &'static [Shape],
}

/// A source of choices: given a bound, it picks a number below it.
pub type Choose<'a> = &'a mut dyn FnMut(u64) -> u64;

impl Probe {
    /// The source of a gate, for any library, that takes [`Probe::sample`] and calls the jet.
    pub fn gate(&self) -> String {
        let faces: Vec<String> =
            ('a'..).zip(self.shapes).map(|(face, shape)| format!("{face}={}", shape.spec())).collect();
        format!("|=([{}] {})", faces.join(" "), self.expression)
    }

    /// A sample on which the Hoon is quick enough to run without the jet, drawn towards the boundaries.
    pub fn sample(&self, choose: Choose) -> Noun {
        self.tuple(|shape| shape.generate(choose))
    }

    /// As [`Probe::sample`], but some maps and sets are out of order. The jets agree with a real kernel on those too,
    /// while the embedded library's Hoon takes its own ways through them.
    pub fn unruly_sample(&self, choose: Choose) -> Noun {
        self.tuple(|shape| match shape {
            Shape::Set if choose(4) == 0 => any_tree(3, choose, |choose| Shape::Key.generate(choose)),
            Shape::Map if choose(4) == 0 => any_tree(3, choose, any_entry),
            _ => shape.generate(choose),
        })
    }

    /// Samples whose first choice takes each of its values in turn, so that a probe of zuse's meets every width.
    pub fn sweep(&self, choose: Choose) -> Vec<Noun> {
        let sample = |turn| {
            let mut first = Some(turn);
            self.sample(&mut |bound| first.take().map_or_else(|| choose(bound), |turn| turn % bound))
        };
        (0..samples::WIDTHS.len() as u64).map(sample).collect()
    }

    fn tuple(&self, part: impl FnMut(&Shape) -> Noun) -> Noun {
        let parts: Vec<Noun> = self.shapes.iter().map(part).collect();
        parts.into_iter().rev().reduce(|tail, head| Noun::cell(head, tail)).unwrap_or_default()
    }
}

/// What one face of a probe holds.
#[derive(Clone, Copy, Debug)]
pub(super) enum Shape {
    /// A number below 10.
    Tiny,
    /// A number that is small enough to count up to.
    Count,
    /// The logarithm of a block's size.
    Block,
    Bite,
    Atom,
    Atoms,
    /// A list of ones and zeros, in which runs repeat.
    Bits,
    /// A list of `[width value]`.
    Fields,
    Noun,
    List,
    Lists,
    /// One of few nouns, so that keys meet.
    Key,
    Keys,
    /// A list of `[key value]`.
    Pairs,
    Set,
    Map,
    /// One of few characters, so that rules match.
    Letter,
    /// A position and a tape of letters.
    Nail,
    Aura,
    /// A rounding mode.
    Mode,
    Half,
    Single,
    Double,
    Quad,
    /// Nock that ends, and often crashes.
    Formula,
    /// A width in bytes that is near the size of some hash's block, and data of about that width.
    Octs,
    LongOcts,
    /// An atom of about 256 bits.
    Wide,
    /// A cord with newlines.
    Lines,
    Hexadecimal,
    JsonValues,
    JsonTexts,
}

impl Shape {
    fn spec(self) -> &'static str {
        match self {
            Shape::Tiny | Shape::Count | Shape::Block | Shape::Atom | Shape::Letter => "@",
            Shape::Wide | Shape::Lines | Shape::Hexadecimal => "@",
            Shape::Octs | Shape::LongOcts => "[@ @]",
            Shape::JsonValues => "(list json)",
            Shape::Bite => "bite",
            Shape::Atoms | Shape::Bits | Shape::JsonTexts => "(list @)",
            Shape::Fields => "(list [@ @])",
            Shape::Noun | Shape::Key | Shape::Formula => "*",
            Shape::List | Shape::Keys => "(list *)",
            Shape::Lists => "(list (list *))",
            Shape::Pairs => "(list [* *])",
            Shape::Set => "(set *)",
            Shape::Map => "(map * *)",
            Shape::Nail => "nail",
            Shape::Aura => "@ta",
            Shape::Mode => "?(%n %u %d %z)",
            Shape::Half | Shape::Single | Shape::Double | Shape::Quad => "@",
        }
    }

    fn generate(self, choose: Choose) -> Noun {
        match self {
            Shape::Tiny => up_to(10, choose).into(),
            Shape::Count => up_to(200, choose).into(),
            Shape::Block => choose(8).into(),
            Shape::Bite if choose(2) == 0 => Shape::Block.generate(choose),
            Shape::Bite => cell![Shape::Block.generate(choose), up_to(70, choose)],
            Shape::Atom => any_atom(choose).into(),
            Shape::Atoms => Shape::Atom.list(choose),
            Shape::Bits => Noun::list(several(choose, |choose| choose(2).into())),
            Shape::Fields => Noun::list(several(choose, |choose| cell![up_to(70, choose), any_atom(choose)])),
            Shape::Noun => any_noun(4, choose),
            Shape::List => Shape::Noun.list(choose),
            Shape::Lists => Shape::List.list(choose),
            Shape::Key if choose(4) == 0 => cell![choose(2), choose(2)],
            Shape::Key => choose(12).into(),
            Shape::Keys => Shape::Key.list(choose),
            Shape::Pairs => Noun::list(several(choose, any_entry)),
            Shape::Set => treap::set(several(choose, |choose| Shape::Key.generate(choose))),
            Shape::Map => {
                treap::map(several(choose, |choose| (Shape::Key.generate(choose), Shape::Key.generate(choose))))
            }
            Shape::Letter => u64::from(b"\naabc"[choose(5) as usize]).into(),
            Shape::Nail => cell![cell![choose(3), choose(3)], Shape::Letter.list(choose)],
            Shape::Aura => pick(AURAS, choose),
            Shape::Mode => pick("n u d z", choose),
            Shape::Half => any_float(5, 10, choose),
            Shape::Single => any_float(8, 23, choose),
            Shape::Double => any_float(11, 52, choose),
            Shape::Quad => any_float(15, 112, choose),
            Shape::Formula => any_formula(3, choose),
            Shape::Octs => samples::octs(samples::WIDTHS, choose),
            Shape::LongOcts => samples::octs(samples::LONG_WIDTHS, choose),
            Shape::Wide => samples::wide(choose),
            Shape::Lines => samples::lines(choose),
            Shape::Hexadecimal => samples::hexadecimal(choose),
            Shape::JsonValues => Noun::list([(); 10].map(|()| samples::json_value(3, choose))),
            Shape::JsonTexts => Noun::list([(); 50].map(|()| samples::json_text(choose))),
        }
    }

    fn list(self, choose: Choose) -> Noun {
        Noun::list(several(choose, |choose| self.generate(choose)))
    }
}

const AURAS: &str = "c d da dr f if is n p q rd rh rq rs s sb sc sd si sv sw sx t ta tas u ub uc ud ui uv uw ux uxD x";

fn pick(words: &str, choose: Choose) -> Noun {
    words.split(' ').nth(choose(words.split(' ').count() as u64) as usize).unwrap_or_default().into()
}

/// A number below the bound, more often a low one.
fn up_to(bound: u64, choose: Choose) -> u64 {
    let bound = [bound.min(4), bound, bound][choose(3) as usize];
    choose(bound)
}

fn several<T>(choose: Choose, item: impl Fn(Choose) -> T) -> Vec<T> {
    (0..up_to(14, choose)).map(|_| item(choose)).collect()
}

/// Random bytes, or a neighbour of a power of two at which the representation changes.
fn any_atom(choose: Choose) -> Atom {
    const EDGES: [usize; 9] = [8, 16, 31, 32, 62, 63, 64, 128, 192];
    match choose(4) {
        0 => up_to(300, choose).into(),
        1 => ((dashu_int::UBig::ONE << EDGES[choose(EDGES.len() as u64) as usize]) + choose(5) - 2u8).into(),
        kind => {
            let length = choose(if kind == 2 { 9 } else { 40 });
            let mut byte = |_| if choose(8) == 0 { 0 } else { choose(256) as u8 };
            Atom::from_bytes(&(0..length).map(&mut byte).collect::<Vec<_>>())
        }
    }
}

fn any_noun(depth: u32, choose: Choose) -> Noun {
    if depth == 0 || choose(5) < 3 {
        return any_atom(choose).into();
    }
    cell![any_noun(depth - 1, choose), any_noun(depth - 1, choose)]
}

fn any_entry(choose: Choose) -> Noun {
    cell![Shape::Key.generate(choose), Shape::Key.generate(choose)]
}

fn any_tree(depth: u32, choose: Choose, item: fn(Choose) -> Noun) -> Noun {
    if depth == 0 || choose(4) == 0 {
        return Noun::ZERO;
    }
    cell![item(choose), any_tree(depth - 1, choose, item), any_tree(depth - 1, choose, item)]
}

/// Each field is often at an end of its range, and exponents are often close enough for sums to cancel.
fn any_float(exponent_bits: u32, fraction_bits: u32, choose: Choose) -> Noun {
    let top = (1 << exponent_bits) - 1;
    let exponent = [choose(2), top - choose(2), top / 2 + choose(3), top / 2 + choose(13), choose(top)];
    let exponent = exponent[choose(5) as usize];
    let (random, mask) =
        ((u128::from(choose(u64::MAX)) << 64) | u128::from(choose(u64::MAX)), (1 << fraction_bits) - 1);
    let fraction = [0, 1, mask, random << (fraction_bits - 3), random, random][choose(6) as usize] & mask;
    Atom::from_u128((u128::from((choose(2) << exponent_bits) | exponent) << fraction_bits) | fraction).into()
}

fn any_formula(depth: u32, choose: Choose) -> Noun {
    let Some(depth) = depth.checked_sub(1) else {
        return if choose(3) == 0 { cell![0, choose(4)] } else { cell![1, Shape::Key.generate(choose)] };
    };
    let (first, second) = (any_formula(depth, choose), any_formula(choose(u64::from(depth) + 1) as u32, choose));
    match choose(14) {
        2 => cell![2, first, 1, second],
        operator @ (3 | 4) => cell![operator, first],
        6 => cell![6, cell![3, &second], first, second],
        9 => cell![9, 2, cell![1, first], second],
        10 => cell![10, cell![choose(4), first], second],
        1 | 11 => cell![11, cell![pick("mean spot hunk hand lose other", choose), second], first],
        0 => cell![first, second],
        operator => cell![operator, first, second],
    }
}
