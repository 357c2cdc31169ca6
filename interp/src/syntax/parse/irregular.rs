//! Expressions that are not runes (`+scat`), chosen by their first byte.

use super::expression::{tall, wide};
use super::literal::{aura, constant, literal, number, spelled_dime};
use super::parser::{NoParse, Parsed, Parser, first_of, split_first};
use super::path;
use super::space::gap;
use super::spec::{named_spec, union, wide_spec};
use super::text::{cord, joined_tapes};
use super::wing::wing;
use crate::aura::draft;
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Base, Hoon, HoonKind, Limb, SkinKind, SpecKind, TapePart};
use crate::syntax::{Feature, Form, Irregular};

pub(super) fn irregular(p: &mut Parser) -> Parsed<HoonKind> {
    match p.peek().ok_or(NoParse::Mismatch)? {
        b'a'..=b'z' => wing_or_tagged(p),
        b'0'..=b'9' => number_or_tagged(p),
        b'(' => call(p),
        b'[' => brackets(p),
        b'%' => p.after("%", after_percent),
        b'~' => first_of!(p, brackets(p), after_tilde(p)),
        b'`' => p.after("`", after_backtick),
        b'=' => p.after("=", after_equals),
        b'&' => loobean(p, true),
        b'|' => loobean(p, false),
        b'/' => path::path(p),
        b'#' => path::typed_path(p),
        b'\'' => Ok(HoonKind::Literal("t".into(), cord(p)?.into())),
        b'"' => p.noted(Irregular::Tape, |p| joined_tapes(p, "")).map(HoonKind::Tape),
        b'<' => p.noted(Irregular::ShowAsTape, |p| p.spaced("<", ">", wide)).map(HoonKind::ShowAsTape),
        b'>' => p.noted(Irregular::ShowAsTank, |p| p.spaced(">", "<", wide)).map(HoonKind::ShowAsTank),
        b'@' => p.noted(Irregular::BaseMold, aura).map(|aura| HoonKind::BaseMold(Base::Atom(aura))),
        b'_' => {
            let example = p.noted(Irregular::ExampleMold, |p| p.after("_", wide))?;
            Ok(HoonKind::Mold(SpecKind::Example(example).into()))
        }
        b'.' => first_of!(p, literal(p), unedited_wing(p)),
        b'^' => first_of!(p, wing(p).map(HoonKind::Wing), base_mold(p, "^", Base::Cell)),
        b'*' => first_of!(
            p,
            p.noted(Irregular::Bunt, |p| p.after("*", wide_spec)).map(HoonKind::Bunt),
            base_mold(p, "*", Base::Noun),
        ),
        b'?' => first_of!(
            p,
            p.noted(Irregular::UnionMold, union).map(|spec| HoonKind::Mold(spec.into())),
            base_mold(p, "?", Base::Flag),
        ),
        b',' => first_of!(
            p,
            p.noted(Irregular::Mold, |p| p.after(",", wide_spec)).map(HoonKind::Mold),
            wing(p).map(HoonKind::Wing),
        ),
        b'!' => first_of!(
            p,
            p.noted(Irregular::Not, |p| p.after("!", wide)).map(HoonKind::Not),
            p.noted(Feature::Rune(*b"!!", Form::Wide), |p| p.expect("!!")).map(|()| HoonKind::Crash),
        ),
        b'$' => first_of!(
            p,
            p.noted(Irregular::ConstantMold, |p| p.after("$", spelled_dime))
                .map(|(aura, value)| HoonKind::ConstantMold(aura, value)),
            wing_or_tagged(p),
        ),
        b'+' => first_of!(
            p,
            p.noted(Irregular::Increment, |p| p.between("+(", ")", wide)).map(HoonKind::Increment),
            p.noted(Irregular::TapeElement, |p| joined_tapes(p, "+")).map(text_element),
            unedited_wing(p),
        ),
        b'-' => first_of!(p, literal(p), tape_elements(p), unedited_wing(p)),
        b':' => first_of!(
            p,
            p.noted(Irregular::Reduce, |p| split_first(p.spaced(":(", ")", wide)?))
                .map(|(gate, arguments)| HoonKind::Reduce(gate, arguments)),
            p.noted(Irregular::TextElement, |p| p.after(":/", wide)).map(HoonKind::TextElement),
        ),
        _ => Err(NoParse::Mismatch),
    }
}

/// `(gate a b)`
pub(super) fn call(p: &mut Parser) -> Parsed<HoonKind> {
    let (gate, arguments) = split_first(p.spaced("(", ")", wide)?)?;
    p.note(Irregular::Call);
    Ok(HoonKind::Call(gate, arguments))
}

fn base_mold(p: &mut Parser, glyph: &str, base: Base) -> Parsed<HoonKind> {
    p.noted(Irregular::BaseMold, |p| p.expect(glyph)).map(|()| HoonKind::BaseMold(base))
}

/// A wing that starts with an axis, which real Hoon reads as `%=` with no edits.
fn unedited_wing(p: &mut Parser) -> Parsed<HoonKind> {
    Ok(HoonKind::Edit(wing(p)?, Vec::new()))
}

/// The `/b` or `+b` that makes what precedes it a tag, if it is there (`+wede`).
fn tagged_value(p: &mut Parser) -> Parsed<Option<Hoon>> {
    p.optional(|p| {
        p.byte(|byte| byte == b'+' || byte == b'/')?;
        p.noted(Irregular::TaggedPair, wide)
    })
}

/// A literal, or the constant of the same value at the head of a cell.
fn literal_or_tagged(p: &mut Parser, aura: Term, value: Noun) -> Parsed<HoonKind> {
    Ok(match tagged_value(p)? {
        Some(tail) => HoonKind::Cell(HoonKind::Constant(aura, value).into(), tail),
        None => HoonKind::Literal(aura, value),
    })
}

/// `a.b`, or `a/b` for `[%a b]` (`+rump`).
fn wing_or_tagged(p: &mut Parser) -> Parsed<HoonKind> {
    let wing = wing(p)?;
    match (tagged_value(p)?, &wing[..]) {
        (None, _) => Ok(HoonKind::Wing(wing)),
        (Some(tail), [Limb::Name(tag)]) => {
            Ok(HoonKind::Cell(HoonKind::Constant("tas".into(), tag.into()).into(), tail))
        }
        (Some(_), _) => Err(NoParse::Mismatch),
    }
}

/// `5`, or `5/b` for `[%5 b]`.
fn number_or_tagged(p: &mut Parser) -> Parsed<HoonKind> {
    let (aura, value) = number(p)?;
    literal_or_tagged(p, aura, value.into())
}

/// What starts with `&` or `|`: a wing, a conjunction or disjunction, or the loobean itself.
fn loobean(p: &mut Parser, value: bool) -> Parsed<HoonKind> {
    if let Some(wing) = p.optional(unedited_wing)? {
        return Ok(wing);
    }
    p.advance(1);
    if let Some(tests) = p.optional(|p| p.spaced("(", ")", wide))? {
        p.note(if value { Irregular::And } else { Irregular::Or });
        return Ok(if value { HoonKind::And(tests) } else { HoonKind::Or(tests) });
    }
    p.note(Feature::Aura("f"));
    literal_or_tagged(p, "f".into(), Noun::loobean(value))
}

/// `[a b]`, `~[a b]`, and either with a `~` after it (`+rupl`).
fn brackets(p: &mut Parser) -> Parsed<HoonKind> {
    let is_list = p.eat(b'~');
    let items = p.between("[", "]", |p| {
        if !p.eat(b' ') {
            return p.joined(" ", wide);
        }
        let items = p.separated(gap, tall)?;
        gap(p).map(|()| items)
    })?;
    p.note(if is_list { Irregular::List } else { Irregular::Tuple });
    let items = if is_list { HoonKind::List(items) } else { HoonKind::Tuple(items) };
    if !p.eat(b'~') {
        return Ok(items);
    }
    p.note(Irregular::OneItemList);
    Ok(HoonKind::List(vec![items.into()]))
}

/// A constant or a relative path.
fn after_percent(p: &mut Parser) -> Parsed<HoonKind> {
    first_of!(p, path::extended_source_path(p), p.noted(Irregular::Constant, constant), path::shortened_source_path(p))
}

/// `~(arm door a)`, a literal, `~/a` or null.
fn after_tilde(p: &mut Parser) -> Parsed<HoonKind> {
    let call_door = |p: &mut Parser| {
        let (arm, door) = (p.after("~(", wing)?, p.after(" ", wide)?);
        Ok(HoonKind::CallDoor(arm, door, p.spaced(" ", ")", wide)?))
    };
    if let Some(call) = p.optional(|p| p.noted(Irregular::CallDoor, call_door))? {
        return Ok(call);
    }
    let start = p.cursor.offset;
    let literal = literal(p)?;
    if p.cursor.offset > start + 1 {
        return Ok(literal);
    }
    let null = HoonKind::BaseBunt(Base::Null);
    Ok(match tagged_value(p)? {
        Some(tail) => HoonKind::Cell(null.into(), tail),
        None => null,
    })
}

/// A cast, or `` `a `` for `[~ a]`.
fn after_backtick(p: &mut Parser) -> Parsed<HoonKind> {
    let value = |p: &mut Parser| p.after("`", wide);
    let to_aura = |p: &mut Parser| {
        let zero = |aura| Hoon::new(HoonKind::Literal(aura, Noun::ZERO));
        let aura = aura(p)?;
        let any_atom = zero(if p.dialect.is_draft() { draft::ANY.into() } else { Term::ZERO });
        Ok(HoonKind::CastByExample(zero(aura), HoonKind::CastByExample(any_atom, value(p)?).into()))
    };
    let to_noun = |p: &mut Parser| Ok(HoonKind::Cast(SpecKind::Base(Base::Noun).into(), p.after("*", value)?));
    let unit = |value| HoonKind::Cell(HoonKind::Constant("n".into(), Noun::ZERO).into(), value);
    first_of!(
        p,
        p.noted(Irregular::AuraCast, to_aura),
        p.noted(Irregular::Cast, to_noun),
        p.noted(Irregular::Cast, |p| Ok(HoonKind::Cast(wide_spec(p)?, value(p)?))),
        p.noted(Irregular::CastByExample, |p| Ok(HoonKind::CastByExample(p.after("+", wide)?, value(p)?))),
        p.noted(Irregular::Unit, wide).map(unit),
    )
}

/// `=(a b)`, or `=a` for `a=*a`.
fn after_equals(p: &mut Parser) -> Parsed<HoonKind> {
    first_of!(
        p,
        p.noted(Irregular::Equals, |p| Ok(HoonKind::Equals(p.after("(", wide)?, p.between(" ", ")", wide)?))),
        p.noted(Irregular::NamedBunt, named_spec)
            .map(|(name, spec)| HoonKind::ApplySkin(SkinKind::Name(name).into(), HoonKind::Bunt(spec).into())),
    )
}

fn text_element(parts: Vec<TapePart>) -> HoonKind {
    HoonKind::TextElement(HoonKind::Tape(parts).into())
}

/// `-"a{b}"`: a list of text elements and of the expressions between them (`+phax`).
fn tape_elements(p: &mut Parser) -> Parsed<HoonKind> {
    let parts = p.noted(Irregular::TapeElements, |p| joined_tapes(p, "-"))?;
    let runs = parts.chunk_by(|left, right| matches!((left, right), (TapePart::Byte(_), TapePart::Byte(_))));
    let element = |run: &[TapePart]| match run {
        [TapePart::Interpolated(hoon)] => hoon.clone(),
        bytes => text_element(bytes.to_vec()).into(),
    };
    Ok(HoonKind::List(runs.map(element).collect()))
}
