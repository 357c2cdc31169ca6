//! Inputs for the probes of zuse's jets.

use dashu_int::UBig;

use super::curve::from_halves;
use crate::cell;
use crate::jets::Choose;
use crate::noun::{Atom, Noun, treap};

/// Around the sizes of every block, and the points in a block where its padding no longer fits.
pub(in crate::jets) const WIDTHS: &[usize] = &[
    0, 1, 2, 7, 8, 15, 16, 17, 31, 32, 33, 55, 56, 63, 64, 65, 71, 72, 73, 103, 104, 105, 111, 112, 127, 128, 129, 135,
    136, 137, 143, 144, 145, 167, 168, 169, 255, 256, 257,
];
/// Around the chunks and subtrees of BLAKE3, and the run after which Adler-32 reduces its sums.
pub(in crate::jets) const LONG_WIDTHS: &[usize] =
    &[0, 1, 64, 65, 1023, 1024, 1025, 2048, 2049, 3072, 3073, 4096, 4097, 5552, 5553, 7169];

fn one_of<T: Clone>(items: &[T], choose: Choose) -> T {
    items[choose(items.len() as u64) as usize].clone()
}

fn random_bytes(count: usize, choose: Choose) -> Atom {
    Atom::from_bytes(&(0..count).map(|_| choose(256) as u8).collect::<Vec<_>>())
}

/// Its first choice is the width. The data is sometimes narrower or wider, or has a run of zeros.
pub(in crate::jets) fn octs(widths: &[usize], choose: Choose) -> Noun {
    let width = one_of(widths, choose);
    let data_width =
        one_of(&[width, width, width, width, width, width / 2, width.saturating_sub(1), width + 3], choose);
    let mut data = random_bytes(data_width, choose).to_bytes();
    if choose(3) == 0 {
        data.iter_mut().skip(choose(width as u64 + 1) as usize).take(choose(160) as usize).for_each(|byte| *byte = 0);
    }
    cell![width as u64, Atom::from_bytes(&data)]
}

/// A key or a scalar. Most are 32 random bytes, and the rest are near the curves' primes and orders, or of other sizes.
pub(in crate::jets) fn wide(choose: Choose) -> Noun {
    let edges = [
        UBig::from(2u8),
        UBig::ONE << 255,
        (UBig::ONE << 255) - 19u8,
        UBig::ONE << 256,
        from_halves(1 << 124, 0x14de_f9de_a2f7_9cd6_5812_631a_5cf5_d3ed),
        from_halves(u128::MAX - 1, 0xbaae_dce6_af48_a03b_bfd2_5e8c_d036_4141),
    ];
    match choose(10) {
        0 | 1 => (one_of(&edges, choose) + choose(4) - 2u8).into(),
        2 => random_bytes(one_of(&[0, 1, 15, 16, 24, 31, 33, 65], choose), choose).into(),
        _ => random_bytes(32, choose).into(),
    }
}

fn pieces(pieces: &[&[u8]], most: u64, choose: Choose) -> Vec<u8> {
    (0..choose(most + 1)).flat_map(|_| one_of(pieces, choose)).copied().collect()
}

pub(in crate::jets) fn lines(choose: Choose) -> Noun {
    Atom::from_bytes(&pieces(&[b"\n", b"\n", b"a", b"\0", b"\r", b"a longer line"], 8, choose)).into()
}

pub(in crate::jets) fn hexadecimal(choose: Choose) -> Noun {
    let mut text = pieces(&[b"0", b"00", b"9", b"a", b"F", b"0123456789abcdefABCDEF"], 6, choose);
    spoil(&mut text, b"gG/:@`x \0\xff", choose);
    Atom::from_bytes(&text).into()
}

/// Sometimes puts one of these bytes in, or takes any out.
fn spoil(text: &mut Vec<u8>, bytes: &[u8], choose: Choose) {
    let position = choose(text.len() as u64 + 1) as usize;
    match choose(5) {
        0 => text.insert(position, one_of(bytes, choose)),
        1 if position < text.len() => drop(text.remove(position)),
        _ => {}
    }
}

pub(in crate::jets) fn json_value(depth: u64, choose: Choose) -> Noun {
    const CHARACTERS: &[&[u8]] =
        &[b"a", b"/", b"\"", b"\\", b"\n", b"\t", b"\0", b"\x1f", b" ", b"\x7f", b"\xc3\xa9", b"\xff"];
    let string = |choose: Choose| Noun::from(Atom::from_bytes(&pieces(CHARACTERS, 4, choose)));
    let count = choose(4);
    match choose(if depth == 0 { 4 } else { 7 }) {
        0 => Noun::ZERO,
        1 => cell!["b", choose(2)],
        2 => cell!["n", string(choose)],
        3 => cell!["s", string(choose)],
        4 => cell!["a", Noun::list((0..count).map(|_| json_value(depth - 1, choose)).collect::<Vec<_>>())],
        _ => cell!["o", treap::map((0..count).map(|_| (string(choose), json_value(depth - 1, choose))))],
    }
}

pub(in crate::jets) fn json_text(choose: Choose) -> Noun {
    let mut text = well_formed_json(choose(3), choose);
    spoil(&mut text, b",:[]{}\"\\0-+.eEu \0\n\x0c\x80\xc3", choose);
    Atom::from_bytes(&text).into()
}

/// Apart from a few of its strings.
fn well_formed_json(depth: u64, choose: Choose) -> Vec<u8> {
    const WORDS: &[&str] = &["null", "true", "false", "0", "-0", "10", "-1.50", "0e0", "2E+10", "3.0e-07"];
    const CHARACTERS: &[&[u8]] = &[
        b"a",
        b"\x7f",
        b"\xc3\xa9",
        b"\xf4\x8f\xbf\xbf",
        br#"\""#,
        br"\\\/",
        br"\b\f",
        br"\n\r\t",
        br"\u0000",
        br"\u007F",
        br"\u0080",
        br"\u0800",
        br"\ud7ff\ue000",
        br"\uffff",
        br"\ud800\udc00",
        br"\uDBFF\uDFFF",
        b"\xc3\\u0000\xa9",
    ];
    const FAULTS: &[&[u8]] =
        &[br"\ud800", br"\udc00", br"\ud800\u0041", b"\xed\xa0\x80", b"\xc0\x80", b"\xf4\x90\x80\x80"];
    let space = |choose: Choose| pieces(&[b" ", b"\t", b"\n", b"\r"], 1, choose);
    let string = |choose: Choose| {
        let fault = if choose(12) == 0 { one_of(FAULTS, choose) } else { b"" };
        [&space(choose)[..], b"\"", &pieces(CHARACTERS, 2, choose), fault, b"\"", &space(choose)].concat()
    };
    let sequence = |[open, close]: [u8; 2], item: &dyn Fn(Choose) -> Vec<u8>, choose: Choose| {
        let items: Vec<_> = (0..choose(4)).map(|_| item(choose)).collect();
        [vec![open], items.join(&b','), space(choose), vec![close]].concat()
    };
    let inner = |choose: Choose| well_formed_json(depth - 1, choose);
    let value = match (depth, choose(2)) {
        (0, 0) => one_of(WORDS, choose).into(),
        (0, _) => string(choose),
        (_, 0) => sequence(*b"[]", &inner, choose),
        _ => sequence(*b"{}", &|choose| [string(choose), inner(choose)].join(&b':'), choose),
    };
    [space(choose), value, space(choose)].concat()
}
