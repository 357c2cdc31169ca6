//! Specs, and the skins that are spelled with them.

use super::expression::{annotated, wide};
use super::literal::{aura, name, simple_constant, spelled_dime, symbol};
use super::parser::{NoParse, Parsed, Parser, first_of, non_empty, split_first};
use super::wing::wings;
use super::{path, rune};
use crate::aura::draft;
use crate::expand::spec_name;
use crate::noun::Term;
use crate::syntax::ast::{Base, Note, Skin, SkinKind, Spec, SpecKind};
use crate::syntax::{Form, Irregular};

/// A spec with no gaps (`+wyde`).
pub(super) fn wide_spec(p: &mut Parser) -> Parsed<Spec> {
    spec(p, Form::Wide)
}

/// A spec with its doccords and its spot (`+till`).
pub(super) fn spec(p: &mut Parser, form: Form) -> Parsed<Spec> {
    let bare = |p: &mut Parser| bare_spec(p, form).map(Spec::new);
    let documented = |help, spec| SpecKind::Documented(Note::Help(help), spec).into();
    let traced = |spot, spec| SpecKind::Traced(spot, spec).into();
    p.remembered(|memo| &mut memo.specs, form, |p| annotated(p, form, bare, documented, traced))
}

/// A rune or an irregular form (`+scad`), chosen by its first byte.
fn bare_spec(p: &mut Parser, form: Form) -> Parsed<SpecKind> {
    match p.peek().ok_or(NoParse::Mismatch)? {
        b'a'..=b'z' => first_of!(p, p.noted(Irregular::FaceSpec, face), reference(p)),
        b'$' => first_of!(p, rune::spec(p, form), reference(p)),
        b'%' => first_of!(p, rune::spec(p, form), p.noted(Irregular::ConstantSpec, constant)),
        b'^' => first_of!(p, reference(p), base(p, "^", Base::Cell)),
        b'?' => first_of!(p, p.noted(Irregular::UnionSpec, union), base(p, "?", Base::Flag)),
        b'*' => base(p, "*", Base::Noun),
        b'~' => base(p, "~", Base::Null),
        b'!' => base(p, "!!", Base::Void),
        b'@' => p.noted(Irregular::BaseSpec, aura).map(|aura| SpecKind::Base(Base::Atom(aura))),
        b'[' => p.noted(Irregular::TupleSpec, |p| non_empty(p.spaced("[", "]", wide_spec)?)).map(SpecKind::Tuple),
        b'(' => p.noted(Irregular::ApplySpec, |p| p.between("(", ")", application)),
        b'=' => p.noted(Irregular::NamedSpec, |p| p.after("=", automatic_face)),
        b'_' => p.noted(Irregular::ExampleSpec, |p| p.after("_", wide)).map(SpecKind::Example),
        b',' => p.noted(Irregular::ManualSpec, |p| p.after(",", wide)).map(SpecKind::Manual),
        b'/' => p.noted(Irregular::LoopSpec, |p| p.after("/", name)).map(SpecKind::Loop),
        b'#' => path::path_spec(p),
        _ => Err(NoParse::Mismatch),
    }
}

fn base(p: &mut Parser, glyphs: &str, base: Base) -> Parsed<SpecKind> {
    p.noted(Irregular::BaseSpec, |p| p.expect(glyphs)).map(|()| SpecKind::Base(base))
}

/// `a:b:c`
fn reference(p: &mut Parser) -> Parsed<SpecKind> {
    split_first(wings(p)?).map(|(wing, within)| SpecKind::Reference(wing, within))
}

/// `%a`
fn constant(p: &mut Parser) -> Parsed<SpecKind> {
    p.expect("%")?;
    let dime = if matches!(p.peek(), Some(b'&' | b'|')) { simple_constant(p) } else { spelled_dime(p) };
    dime.map(|(aura, value)| SpecKind::Constant(aura, value))
}

/// `?(a b)`
pub(super) fn union(p: &mut Parser) -> Parsed<SpecKind> {
    non_empty(p.spaced("?(", ")", wide_spec)?).map(SpecKind::Union)
}

/// The inside of `(builder a b)`.
fn application(p: &mut Parser) -> Parsed<SpecKind> {
    Ok(SpecKind::Apply(wide(p)?, p.many(|p| p.after(" ", wide_spec))?))
}

/// `a=b`
fn face(p: &mut Parser) -> Parsed<SpecKind> {
    let name = symbol(p)?;
    let spec = p.after("=", wide_spec)?;
    Ok(SpecKind::Face(SkinKind::Name(name).into(), spec))
}

/// After a `=`: `a` for `a=a`, or `a=b` for `a-b=b`.
fn automatic_face(p: &mut Parser) -> Parsed<SpecKind> {
    let prefixed = |p: &mut Parser| Ok((Some(symbol(p)?), p.after("=", wide_spec)?));
    let (prefix, spec) = first_of!(p, prefixed(p), wide_spec(p).map(|spec| (None, spec)))?;
    let mut name = suggested_name(p, &spec)?;
    if let Some(prefix) = prefix {
        name = Term::from_bytes(&[prefix.to_bytes(), name.to_bytes()].join(&b'-'));
    }
    Ok(SpecKind::Face(SkinKind::Name(name).into(), spec))
}

/// A spec that suggests a name, and that name.
pub(super) fn named_spec(p: &mut Parser) -> Parsed<(Term, Spec)> {
    let spec = wide_spec(p)?;
    Ok((suggested_name(p, &spec)?, spec))
}

fn suggested_name(p: &Parser, spec: &Spec) -> Parsed<Term> {
    let name = spec_name(spec).ok_or(NoParse::Mismatch)?;
    Ok(if p.dialect.is_draft() { draft::respelled(&name) } else { name })
}

/// What `=/` binds: a name, a spec, or both (`+wise`).
pub(super) fn binding(p: &mut Parser) -> Parsed<Skin> {
    let cast = |spec| SkinKind::Cast(spec, SkinKind::Base(Base::Noun).into());
    let typed = |(name, spec)| SkinKind::Named(name, cast(spec).into());
    let named = |p: &mut Parser| {
        let name = symbol(p)?;
        Ok(match p.optional(|p| p.byte(|byte| byte == b'/' || byte == b'=').and_then(|_| wide_spec(p)))? {
            Some(spec) => typed((name, spec)),
            None => SkinKind::Name(name),
        })
    };
    first_of!(p, p.after("=", named_spec).map(typed), named(p), wide_spec(p).map(cast)).map(Skin::new)
}
