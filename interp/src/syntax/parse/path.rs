//! Paths: plain (`/a/b`), relative to the source's own (`%`, `=`), and typed (`#/a/5`).

use super::expression::wide;
use super::irregular::call;
use super::literal::{aura, coin_spelling, dime_segment, name, symbol};
use super::parser::{NoParse, Parsed, Parser, first_of, non_empty, require};
use super::text::cord;
use crate::aura::{Dialect, draft};
use crate::noun::{Atom, Term};
use crate::syntax::Irregular;
use crate::syntax::ast::{Base, Hoon, HoonKind, SkinKind, Spec, SpecKind};

/// Segments, where nothing stands for `=`: the segment of the source's path at the same place (`$tyke`).
type PathTemplate = Vec<Option<Hoon>>;

fn literal(aura: &str, value: Atom) -> Hoon {
    HoonKind::Literal(aura.into(), value.into()).into()
}

fn source_path(p: &Parser) -> Vec<Hoon> {
    p.path.iter().map(|segment| literal("ta", segment.clone())).collect()
}

/// `/a/b`, and `/a%/b`, which keeps the rest of the source's path (`+rood`).
pub(super) fn path(p: &mut Parser) -> Parsed<HoonKind> {
    let start = p.after("/", template)?;
    let ending = p.optional(|p| p.after("%", new_ending))?;
    let source = source_path(p);
    let mut segments = fill(start, &source)?;
    if let Some((dropped, ending)) = ending {
        segments.extend(source.into_iter().skip(segments.len()));
        segments = replace_ending(segments, dropped, ending)?;
    }
    p.note(Irregular::Path);
    Ok(HoonKind::List(segments))
}

/// After a `%`: the source's path, less one segment for each further `%`, and then more segments.
pub(super) fn extended_source_path(p: &mut Parser) -> Parsed<HoonKind> {
    let (dropped, ending) = new_ending(p)?;
    p.note(Irregular::RelativePath);
    replace_ending(source_path(p), dropped, ending).map(HoonKind::List)
}

/// After a `%`: the source's path, less one segment for each further `%`.
pub(super) fn shortened_source_path(p: &mut Parser) -> Parsed<HoonKind> {
    let dropped = p.take_while(|byte| byte == b'%').len();
    p.note(Irregular::RelativePath);
    replace_ending(source_path(p), dropped, Vec::new()).map(HoonKind::List)
}

/// How many segments to drop, and what to put in their place (`+porc`).
fn new_ending(p: &mut Parser) -> Parsed<(usize, PathTemplate)> {
    Ok((p.take_while(|byte| byte == b'%').len(), p.after("/", template)?))
}

fn replace_ending(mut segments: Vec<Hoon>, dropped: usize, ending: PathTemplate) -> Parsed<Vec<Hoon>> {
    let old_ending = segments.split_off(segments.len().saturating_sub(dropped));
    segments.extend(fill(ending, &old_ending)?);
    Ok(segments)
}

/// Replaces each `=` (`+poon`).
fn fill(template: PathTemplate, defaults: &[Hoon]) -> Parsed<Vec<Hoon>> {
    let filled = template.into_iter().enumerate().map(|(index, given)| given.or_else(|| defaults.get(index).cloned()));
    filled.collect::<Option<_>>().ok_or(NoParse::Mismatch)
}

/// Any number of segments (`+gash`).
fn template(p: &mut Parser) -> Parsed<PathTemplate> {
    Ok(p.optional(|p| p.joined("/", segment_group))?.unwrap_or_default().concat())
}

/// Empty segments, and then a segment with any number of `=` on each side (`+limp`).
fn segment_group(p: &mut Parser) -> Parsed<PathTemplate> {
    let kept = |p: &mut Parser| p.many(|p| p.expect("=").map(|()| None));
    let mut group = p.many(|p| p.expect("/").map(|()| Some(literal("tas", Term::ZERO))))?;
    let empty_count = group.len();
    group.extend(kept(p)?);
    if let Some(segment) = p.optional(segment)? {
        group.push(Some(segment));
        group.extend(kept(p)?);
    }
    require(group.len() > empty_count)?;
    Ok(group)
}

/// One segment (`+hasp`).
fn segment(p: &mut Parser) -> Parsed<Hoon> {
    match p.peek() {
        Some(b'[' | b'(') => computed_segment(p),
        Some(b'$' | b'a'..=b'z') => Ok(literal("tas", name(p)?)),
        Some(b'\'') => {
            // Under the draft a cord no longer nests in the knots of a path.
            let text = cord(p)?;
            Ok(literal(if p.dialect.is_draft() && draft::admits(&"ta".into(), &text) { "ta" } else { "t" }, text))
        }
        _ => Ok(literal("ta", coin_spelling(p)?)),
    }
}

fn computed_segment(p: &mut Parser) -> Parsed<Hoon> {
    first_of!(p, p.between("[", "]", wide), call(p).map(Hoon::new))
}

/// `#/a/5/ud+[b]`: a list of terms and of values tagged with their auras (`+reed`).
pub(super) fn typed_path(p: &mut Parser) -> Parsed<HoonKind> {
    let term = |name: Term| Hoon::new(HoonKind::Constant("tas".into(), name.into()));
    let tagged = |tag, value| Hoon::new(HoonKind::Pair(term(tag), value));
    let segment = |p: &mut Parser| {
        first_of!(
            p,
            computed_segment(p),
            symbol(p).and_then(|tag| Ok(tagged(tag, p.after("+", computed_segment)?))),
            name(p).map(term),
            dime_segment(p).map(|(aura, value)| tagged(aura.clone(), HoonKind::Literal(aura, value.into()).into())),
            Ok(term(Term::ZERO)),
        )
    };
    p.noted(Irregular::TypedPath, |p| p.after("#/", |p| p.joined("/", segment)).map(HoonKind::List))
}

/// `#/a/@ud/*`: the spec of a typed path, where a final `*` allows any more segments.
pub(super) fn path_spec(p: &mut Parser) -> Parsed<SpecKind> {
    let slash = |p: &mut Parser| require(!p.sees(|p| p.expect("/*"))?).and_then(|()| p.expect("/"));
    let mut items = p.after("#/", |p| p.separated(slash, segment_spec))?;
    items.push(SpecKind::Base(if p.eat_text("/*")? { Base::Noun } else { Base::Null }).into());
    p.note(Irregular::PathSpec);
    non_empty(items).map(SpecKind::Tuple)
}

/// The constant that names an aura. The draft holds a term to its sanity, so a name with a capital is a knot there.
fn aura_tag(dialect: Dialect, aura: &Term) -> Spec {
    let name = dialect.spelling(aura);
    let is_knot = dialect.is_draft() && !draft::admits(&"tas".into(), &name);
    SpecKind::Constant(if is_knot { "ta" } else { "tas" }.into(), name).into()
}

fn segment_spec(p: &mut Parser) -> Parsed<Spec> {
    let term = |name: Term| Spec::new(SpecKind::Constant("tas".into(), name));
    let dialect = p.dialect;
    let tagged = |aura: Term, spec: SpecKind| {
        Ok(SpecKind::Tuple(non_empty(vec![aura_tag(dialect, &aura), spec.into()])?).into())
    };
    let named = |p: &mut Parser| {
        let (face, aura) = (symbol(p)?, p.after("=", aura)?);
        let base = match &aura.to_bytes()[..] {
            b"f" => Base::Flag,
            b"n" => Base::Null,
            _ => Base::Atom(aura.clone()),
        };
        tagged(aura, SpecKind::Face(SkinKind::Name(face).into(), SpecKind::Base(base).into()))
    };
    first_of!(
        p,
        named(p),
        name(p).map(term),
        aura(p).and_then(|aura| tagged(aura.clone(), SpecKind::Base(Base::Atom(aura)))),
        p.expect("?").and_then(|()| tagged("f".into(), SpecKind::Base(Base::Flag))),
        p.expect("~").and_then(|()| tagged("n".into(), SpecKind::Base(Base::Null))),
        Ok(term(Term::ZERO)),
    )
}
