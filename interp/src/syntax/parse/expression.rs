//! Expressions: the choice between runes, irregular forms and Sail, and what can follow an irregular form.

use super::parser::{NoParse, Parsed, Parser, Point, first_of};
use super::space::gap;
use super::wing::wing;
use super::{doccord, irregular, rune, sail};
use crate::expand::{ExpandError, Expander, Expansions, to_wing};
use crate::syntax::ast::{Base, Help, Hoon, HoonKind, Note, Position, Skin, Spot};
use crate::syntax::{Form, Irregular};

/// An expression that may span lines (`+tall`).
pub(super) fn tall(p: &mut Parser) -> Parsed<Hoon> {
    hoon(p, Form::Tall)
}

/// An expression with no gaps, except inside brackets (`+wide`).
pub(super) fn wide(p: &mut Parser) -> Parsed<Hoon> {
    hoon(p, Form::Wide)
}

/// An expression with its doccords and its spot.
pub(super) fn hoon(p: &mut Parser, form: Form) -> Parsed<Hoon> {
    let bare = |p: &mut Parser| p.located(|p| bare_hoon(p, form));
    let documented = |help, hoon| HoonKind::Annotated(Note::Help(help), hoon).into();
    let traced = |spot, hoon| HoonKind::Traced(spot, hoon).into();
    p.remembered(|memo| &mut memo.hoons, form, |p| annotated(p, form, bare, documented, traced))
}

/// A production inside its doccords, in tall form, and then inside its spot, if spots are on (`+wart`).
#[inline]
pub(super) fn annotated<T>(
    p: &mut Parser,
    form: Form,
    bare: impl Fn(&mut Parser) -> Parsed<T>,
    documented: impl Fn(Help, T) -> T,
    traced: impl FnOnce(Spot, T) -> T,
) -> Parsed<T> {
    let start = p.cursor.point;
    let node = if form == Form::Tall { doccord::documented(p, bare, documented) } else { bare(p) }?;
    if !p.mode.spots && !p.is_survey {
        return Ok(node);
    }
    let position = |point: Point| Position { line: point.line.into(), column: point.column.into() };
    Ok(traced(Spot { path: p.path.clone(), start: position(start), end: position(p.cursor.point) }, node))
}

fn bare_hoon(p: &mut Parser, form: Form) -> Parsed<Hoon> {
    match p.peek() {
        Some(b';') => first_of!(p, rune::hoon(p, form), sail::sail(p, form)),
        Some(b'|' | b'$' | b'%' | b':' | b'.' | b'^' | b'~' | b'=' | b'?' | b'!') => {
            first_of!(p, rune::hoon(p, form), suffixed(p))
        }
        Some(b'[') if form == Form::Tall => first_of!(p, suffixed(p), tall_tuple(p)),
        _ => suffixed(p),
    }
}

/// `[  a  b  ]` (`+lute`).
fn tall_tuple(p: &mut Parser) -> Parsed<Hoon> {
    p.after("[", gap)?;
    let items = p.separated(gap, tall)?;
    p.between("", "]", gap)?;
    p.note(Irregular::TallTuple);
    Ok(HoonKind::Tuple(items).into())
}

/// An irregular form, and the suffix after it if that makes sense (`+long`).
fn suffixed(p: &mut Parser) -> Parsed<Hoon> {
    let left = p.located(|p| irregular::irregular(p).map(Hoon::new))?;
    if !matches!(p.peek(), Some(b'=' | b':' | b'^' | b'(')) {
        return Ok(left);
    }
    Ok(p.optional(|p| suffix(p, &left))?.map_or(left, Hoon::new))
}

/// `=b`, `:b`, `^b` or `(b c)` after an expression (`+lung`).
fn suffix(p: &mut Parser, left: &Hoon) -> Parsed<HoonKind> {
    let (feature, combined) = match p.byte(|_| true)? {
        b'=' => {
            let value = wide(p)?;
            (Irregular::Face, HoonKind::ApplySkin(as_skin(p, left)?, value))
        }
        b':' => {
            let subject = wide(p)?;
            if matches!(left.kind(), HoonKind::BaseMold(Base::Flag)) {
                return Err(NoParse::Mismatch);
            }
            (Irregular::With, HoonKind::ReversedWith(left.clone(), subject))
        }
        b'^' => (Irregular::Pair, HoonKind::Cell(left.clone(), wide(p)?)),
        _ => {
            let edits = p.between("", ")", |p| p.joined(", ", |p| Ok((wing(p)?, p.after(" ", wide)?))))?;
            (Irregular::Edit, HoonKind::Edit(to_wing(left).ok_or(NoParse::Mismatch)?, edits))
        }
    };
    p.note(feature);
    Ok(combined)
}

/// The skin that an expression spells.
pub(super) fn as_skin(p: &Parser, hoon: &Hoon) -> Parsed<Skin> {
    match Expander::new(&mut Expansions::new(p.dialect), p.budget).read_skin(hoon) {
        Ok(skin) => skin.ok_or(NoParse::Mismatch),
        Err(ExpandError::Limit(limit)) => Err(limit.into()),
        Err(_) => Err(NoParse::Crash),
    }
}
