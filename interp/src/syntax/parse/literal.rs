//! Names, numbers and the literals of atoms, most of which `aura::read` reads.

use dashu_int::UBig;
use rustc_hash::FxHashMap;

use super::parser::{NoParse, Parsed, Parser, first_of, require};
use super::space::gap;
use super::text::cord;
use crate::aura::read::{self, Scan};
use crate::aura::text::is_term_byte;
use crate::aura::{AuraFault, Coin, Dime, LITERAL_AURAS, draft, write};
use crate::limits::Budget;
use crate::noun::{Atom, Noun, Term, View};
use crate::syntax::ast::{Hoon, HoonKind};
use crate::syntax::{Feature, Irregular};

impl From<AuraFault> for NoParse {
    fn from(fault: AuraFault) -> NoParse {
        match fault {
            AuraFault::Crash(_) => NoParse::Crash,
            AuraFault::Limit(limit) => NoParse::Limit(limit),
        }
    }
}

/// `foo-bar2` (`+sym`).
pub(super) fn symbol(p: &mut Parser) -> Parsed<Term> {
    require(p.peek().is_some_and(|byte| byte.is_ascii_lowercase()))?;
    Ok(Term::from_bytes(p.take_while(is_term_byte)))
}

/// A symbol, or `$` for the empty name.
pub(super) fn name(p: &mut Parser) -> Parsed<Term> {
    if p.eat(b'$') { Ok(Term::ZERO) } else { symbol(p) }
}

/// `@udD` (`+mota`).
pub(super) fn aura(p: &mut Parser) -> Parsed<Term> {
    p.expect("@")?;
    let mut letters = p.take_while(|byte| byte.is_ascii_lowercase()).to_vec();
    if !p.dialect.is_draft() {
        letters.extend(p.take_while(|byte| byte.is_ascii_uppercase()));
        return Ok(Term::from_bytes(&letters));
    }
    let width = p.optional(|p| p.byte(|byte| byte.is_ascii_uppercase()))?;
    letters.extend(width);
    if p.is_survey && p.peek().is_some_and(|byte| byte.is_ascii_uppercase()) {
        letters.extend(p.take_while(|byte| byte.is_ascii_uppercase()));
    } else {
        letters.extend(p.optional(minor_part)?.unwrap_or_default());
    }
    Ok(draft::of_source(&letters))
}

/// The `-blob` of `@uv-blob`.
fn minor_part(p: &mut Parser) -> Parsed<Vec<u8>> {
    p.expect("-")?;
    let letters = p.take_while(|byte| byte.is_ascii_lowercase());
    require(!letters.is_empty()).map(|()| [b"-", letters].concat())
}

/// A dot, and a gap if there is one (`+dog`).
pub(super) fn dot_and_gap(p: &mut Parser) -> Parsed<()> {
    p.expect(".")?;
    p.optional(gap).map(drop)
}

/// A `\` and a `/` that carry something over a gap, if they are there (`+gon`).
pub(super) fn continuation(p: &mut Parser) -> Parsed<()> {
    p.optional(|p| p.between("\\", "/", |p| p.optional(gap))).map(drop)
}

/// Decimal digits, which may be carried over gaps (`+dem`).
pub(super) fn continued_decimal(p: &mut Parser) -> Parsed<Atom> {
    let digits = p.separated(continuation, |p| p.byte(|byte| byte.is_ascii_digit()).map(char::from))?;
    p.budget.spend((digits.len() as u64).pow(2) / 1024)?;
    UBig::from_str_radix(&String::from_iter(digits), 10).map(Atom::from).map_err(|_| NoParse::Mismatch)
}

/// Runs one of the readers of atoms at the cursor.
fn scan<T>(p: &mut Parser, reader: impl FnOnce(&[u8], &Budget) -> Scan<T>) -> Parsed<T> {
    let Scan { furthest, outcome } = reader(p.rest(), p.budget);
    let (start, outcome) = (p.cursor, outcome?);
    p.advance(furthest);
    let (value, end) = outcome.ok_or(NoParse::Mismatch)?;
    if end != furthest {
        p.retreat(start)?;
        p.advance(end);
    }
    Ok(value)
}

fn note_aura(p: &mut Parser, dime: &Dime) {
    if p.record.is_some()
        && let Some(aura) = LITERAL_AURAS.into_iter().find(|aura| dime.aura.is_text(aura))
    {
        p.note(Feature::Aura(aura));
    }
}

fn scan_dime(p: &mut Parser, reader: impl FnOnce(&[u8], &Budget) -> Scan<Dime>) -> Parsed<(Term, Atom)> {
    let dime = scan(p, reader)?;
    note_aura(p, &dime);
    Ok((dime.aura, dime.value))
}

/// A decimal number with no dots or leading zeros (`+dim:ag`).
pub(super) fn decimal(p: &mut Parser) -> Parsed<Atom> {
    scan(p, read::decimal)
}

/// An unsigned number and its aura (`+bisk:so`).
pub(super) fn number(p: &mut Parser) -> Parsed<(Term, Atom)> {
    scan_dime(p, read::unsigned)
}

/// A term, or a literal that needs no quotes (`+nuck:so`).
pub(super) fn coin(p: &mut Parser) -> Parsed<Coin> {
    let dialect = p.dialect;
    let coin = scan(p, |text, budget| read::coin_in(dialect, text, budget))?;
    match &coin {
        Coin::Dime(dime) => note_aura(p, dime),
        Coin::Blob(_) => p.note(Irregular::Blob),
        Coin::Many(_) => p.note(Irregular::LiteralTuple),
    }
    Ok(coin)
}

/// A coin as the text that would be printed for it (`+rent:co`).
pub(super) fn coin_spelling(p: &mut Parser) -> Parsed<Atom> {
    let mut text = write::coin(&coin(p)?, p.budget)?;
    text.retain(|byte| *byte != 0);
    Ok(Atom::from_bytes(&text))
}

/// A literal that a typed path can hold, which is any atom but an `@c`.
pub(super) fn dime_segment(p: &mut Parser) -> Parsed<(Term, Atom)> {
    match p.peek() {
        Some(b'\'') => Ok(("t".into(), cord(p)?)),
        Some(b'-') => scan_dime(p, read::signed),
        Some(b'.') => p.after(".", |p| scan_dime(p, read::dime_after_dot)),
        Some(b'~') => {
            let dialect = p.dialect;
            let reader = |text: &[u8], budget: &Budget| read::dime_after_tilde(dialect, text, budget);
            let dime = p.after("~", |p| p.optional(|p| scan_dime(p, reader)))?;
            Some(dime.unwrap_or(("n".into(), Atom::ZERO))).filter(|dime| !dime.0.is_text("c")).ok_or(NoParse::Mismatch)
        }
        _ => number(p),
    }
}

/// What can follow the `%` of a constant besides a coin: `$`, `&`, `|` or a cord.
pub(super) fn simple_constant(p: &mut Parser) -> Parsed<(Term, Atom)> {
    match p.byte(|byte| b"$&|".contains(&byte)) {
        Ok(b'$') => Ok(("tas".into(), Atom::ZERO)),
        Ok(glyph) => Ok(("f".into(), Atom::small((glyph == b'|').into()))),
        Err(_) => Ok(("t".into(), cord(p)?)),
    }
}

/// `$`, a cord, or a coin that is an atom.
pub(super) fn spelled_dime(p: &mut Parser) -> Parsed<(Term, Atom)> {
    if matches!(p.peek(), Some(b'$' | b'\'')) {
        return simple_constant(p);
    }
    match coin(p)? {
        Coin::Dime(dime) => Ok((dime.aura, dime.value)),
        Coin::Blob(_) | Coin::Many(_) => Err(NoParse::Mismatch),
    }
}

/// What follows the `%` of a constant.
pub(super) fn constant(p: &mut Parser) -> Parsed<HoonKind> {
    fn from_coin(coin: Coin) -> HoonKind {
        match coin {
            Coin::Dime(dime) => HoonKind::Constant(dime.aura, dime.value.into()),
            Coin::Blob(noun) => HoonKind::Constant(Term::ZERO, noun),
            Coin::Many(coins) => HoonKind::Tuple(coins.into_iter().map(|coin| from_coin(coin).into()).collect()),
        }
    }
    first_of!(p, simple_constant(p).map(|(aura, atom)| HoonKind::Constant(aura, atom.into())), coin(p).map(from_coin))
}

/// A coin as an expression whose type is its aura (`+jock`).
pub(super) fn literal(p: &mut Parser) -> Parsed<HoonKind> {
    let coin = coin(p)?;
    coin_literal(p, coin)
}

fn coin_literal(p: &mut Parser, coin: Coin) -> Parsed<HoonKind> {
    Ok(match coin {
        Coin::Dime(dime) => HoonKind::Literal(dime.aura, dime.value.into()),
        Coin::Blob(noun) => noun_literal(p, &noun, &mut FxHashMap::default())?.kind().clone(),
        Coin::Many(coins) => {
            HoonKind::Tuple(coins.into_iter().map(|coin| coin_literal(p, coin).map(Hoon::new)).collect::<Parsed<_>>()?)
        }
    })
}

/// Cells of literals. A short blob can hold a huge noun, so its shared parts are converted once.
fn noun_literal(p: &mut Parser, noun: &Noun, known: &mut FxHashMap<usize, Hoon>) -> Parsed<Hoon> {
    let View::Cell(head, tail) = noun.view() else { return Ok(HoonKind::Literal(Term::ZERO, noun.clone()).into()) };
    if let Some(hoon) = known.get(&noun.identity()) {
        return Ok(hoon.clone());
    }
    let cell = p.nested(|p| Ok(HoonKind::Cell(noun_literal(p, head, known)?, noun_literal(p, tail, known)?)))?;
    Ok(known.entry(noun.identity()).or_insert(cell.into()).clone())
}
