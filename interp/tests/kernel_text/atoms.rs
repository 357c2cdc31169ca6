//! Reading, printing and checking atoms, and floating point.

use fastrand::Rng;
use hoon_interp::aura::float::{Format, Rounding};
use hoon_interp::aura::{Coin, Dime, is_sane, read, write};
use hoon_interp::cell;
use hoon_interp::limits::Budget;
use hoon_interp::noun::{Atom, Noun};

use crate::{Kernel, pick, unless_crash};

const AURAS: &str = " c d da dr f i if is n p q r rh rs rd rq s sb sc sd si sv sw sx t ta tas u ub uc ud ui uv uw ux z";
const FRAGMENTS: &str = ". . .. - - -- ~ ~ _ __ 0 0 1 2 9 00 256 a f F z I e e- d h m s x v w y n inf nan doz zod mar \
                         ~~ ~- ~. .0000 .000 \n \\/ \\\n/ : :: ::a\n ~c0. ~1. ~110000. ~ffffffffff. -dozzod -.1.1";

fn atom(random: &mut Rng) -> Atom {
    let length = random.choice([0, 1, 1, 2, 2, 3, 4, 4, 5, 8, 8, 9, 10, 16, 16, 17, 22]).unwrap();
    let style = random.u8(..4);
    let bytes: Vec<u8> = match style {
        0 => (0..length).map(|_| random.u8(..)).collect(),
        1 => (0..length).map(|_| random.choice([0, 0, 0, 0, 1, 0x3f, 0x40, 0x7f, 0x80, 0xff]).unwrap()).collect(),
        2 => (0..length).flat_map(|_| pick(random, "a z 0 - . ~ _ A \n é € 😀 \x7f").bytes()).collect(),
        _ => (0..length).flat_map(|_| (random.u32(..) >> random.u32(10..26)).to_le_bytes()).collect(),
    };
    Atom::from_bytes(&bytes)
}

fn coin(random: &mut Rng) -> Coin {
    match random.u8(..20) {
        0 => Coin::Blob(cell![atom(random), atom(random), atom(random)]),
        1 => Coin::Many((0..random.u8(..4)).map(|_| coin(random)).collect()),
        2 => Coin::Dime(Dime::new(
            "da",
            Atom::from_u128((0x8000_000c_0000_0000 + u128::from(random.u64(..1 << 37))) << 64),
        )),
        3 => Coin::Dime(Dime::new("rd", (f64::from(random.u16(..)) * 10f64.powi(random.i32(-8..5))).to_bits())),
        _ => Coin::Dime(Dime::new(pick(random, AURAS), atom(random))),
    }
}

/// A literal, often with a few slips in it.
fn near_literal(random: &mut Rng) -> Vec<u8> {
    let mut text = match random.u8(..12) {
        0 => pick(random, "~0 ~0-.1.1 ~s1..0001.0002.0003.0004 ~292277024401-.1.1 .1.5 .~~6.551e4 .1e-45").into(),
        _ => write::coin(&coin(random), &Budget::default()).unwrap_or_default(),
    };
    for _ in 0..random.u8(..4) {
        let at = if random.u8(..4) == 0 { text.len() } else { random.usize(..=text.len()) };
        let end = text.len().min(at + random.choice([0, 0, 1, 1, 3, 100]).unwrap());
        text.splice(
            at..end,
            if random.u8(..6) == 0 { random.choice(["", " ", "  "]).unwrap() } else { pick(random, FRAGMENTS) }.bytes(),
        );
    }
    // Hoon would work out ten to the power of any exponent.
    let has_huge_exponent = |window: &[u8]| window[0] == b'e' && window[2..].iter().all(u8::is_ascii_digit);
    if text.starts_with(b".") && text.windows(6).any(has_huge_exponent) { near_literal(random) } else { text }
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn printing_matches_rend() {
    Kernel::load().check("|=(a=coin ~(rend co a))", |random| {
        let coin = coin(random);
        let text = unless_crash(write::coin(&coin, &Budget::default()));
        (format!("{coin:?}"), coin.to_noun(), text.map(|text| Noun::tape(&text)))
    });
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn reading_matches_nuck() {
    let gate = "|=(a=tape =+((nuck:so [1 1] a) [p ?~(q ~ `[p.u.q (lent q.q.u.q)])]))";
    Kernel::load().check(gate, |random| {
        let text = near_literal(random);
        let scan = read::coin(&text, &Budget::default());
        let lines: Vec<&[u8]> = text[..scan.furthest].split(|byte| *byte == b'\n').collect();
        let place = cell![lines.len() as u64, lines[lines.len() - 1].len() as u64 + 1];
        let edge = unless_crash(scan.outcome).map(|found| {
            cell![place, Noun::unit(found.map(|(coin, end)| cell![coin.to_noun(), (text.len() - end) as u64]))]
        });
        (text.escape_ascii().to_string(), Noun::tape(&text), edge)
    });
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn reading_by_aura_matches_slaw() {
    Kernel::load().check("slaw", |random| {
        let (text, budget) = (Atom::from_bytes(&near_literal(random)), Budget::default());
        let aura = match read::whole_coin(&text.to_bytes(), &budget) {
            Ok(Some(Coin::Dime(dime))) if random.bool() => dime.aura,
            _ => pick(random, "da p ud ux uv ta tas dr").into(),
        };
        let value = unless_crash(read::whole_atom(&aura, &text.to_bytes(), &budget));
        let label = format!("{} {:?}", aura.to_text(), text.to_text());
        (label, cell![aura, text], value.map(|value| Noun::unit(value.map(Noun::from))))
    });
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn sanity_matches_sane() {
    Kernel::load().check("|=([a=@ta b=@] ((sane a) b))", |random| {
        let (aura, value) = (Atom::from(pick(random, "t ta tas tasD tx ud")), atom(random));
        (format!("{aura:?} {value:?}"), cell![&aura, &value], Some(Noun::loobean(is_sane(&aura, &value))))
    });
}

#[test]
#[ignore = "needs HOON_KERNEL"]
fn arithmetic_matches_ff() {
    let gate = "|=  [r=?(%n %u %d %z %a) a=@ b=@ c=@]  =+  f=~(. ff [5 10 --15] r)
                [(add:f a b) (sub:f a b) (mul:f a b) (div:f a b) (fma:f a b c) (sqt:f a)]";
    let modes = [
        ("n", Rounding::Nearest),
        ("u", Rounding::Up),
        ("d", Rounding::Down),
        ("z", Rounding::TowardZero),
        ("a", Rounding::AwayFromZero),
    ];
    Kernel::load().check(gate, |random| {
        let (name, mode) = random.choice(modes).unwrap();
        let [left, right, addend] =
            [(); 3].map(|()| u128::from(random.u16(..) & random.choice([0xffff, 0xffff, 0xfc00, 0x8c03]).unwrap()));
        let format = Format::HALF;
        let [sum, difference, product, quotient, fused, root, left, right, addend] = [
            format.add(left, right, mode),
            format.subtract(left, right, mode),
            format.multiply(left, right, mode),
            format.divide(left, right, mode),
            format.multiply_add(left, right, addend, mode),
            format.square_root(left, mode),
            left,
            right,
            addend,
        ]
        .map(Atom::from_u128);
        let sample = cell![name, left, right, addend];
        (format!("{sample:?}"), sample, Some(cell![sum, difference, product, quotient, fused, root]))
    });
}
