//! The arms and chapters of a core, and where their doccords go.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::doccord::{postfix, with_prefix};
use super::expression::{hoon, tall};
use super::literal::{name, symbol};
use super::parser::{Parsed, Parser, Switches, first_of};
use super::rune::term;
use super::space::{between_arguments, gap, jump};
use super::spec::spec;
use crate::noun::Term;
use crate::syntax::ast::{Chapter, Chapters, Documentation, Help, Hoon, HoonKind, Link, Note, SpecKind, TermMap};
use crate::syntax::runes::Separator;
use crate::syntax::{Feature, Form};

type WrittenArms = FxHashMap<Term, Hoon>;

/// A chapter as written, before duplicates are looked for.
struct WrittenChapter {
    name: Term,
    documentation: Documentation,
    arms: WrittenArms,
}

/// The rune that starts a part of a core, and the gap after it.
fn heading(p: &mut Parser, glyphs: &str, form: Form) -> Parsed<()> {
    p.expect(glyphs)?;
    p.note(Feature::Rune([b'+', glyphs.as_bytes()[1]], form));
    between_arguments(p, form, Separator::Gap)
}

/// `+*  a  b  c  d` and the gap after it (`+wasp`).
pub(super) fn aliases(p: &mut Parser, form: Form) -> Parsed<Vec<(Term, Hoon)>> {
    let separator = |p: &mut Parser| between_arguments(p, form, Separator::Gap);
    heading(p, "+*", form)?;
    let aliases = p.separated(separator, |p| {
        let name = symbol(p)?;
        separator(p)?;
        Ok((name, p.in_mode(Switches { doccords: false, ..p.mode }, |p| hoon(p, form))?))
    })?;
    separator(p).map(|()| aliases)
}

/// The rest of a core, up to its `--`. Either every arm is in a chapter or none is (`+wisp`).
pub(super) fn chapters(p: &mut Parser) -> Parsed<Chapters> {
    if p.eat_text("--")? {
        return Ok(TermMap::default().into());
    }
    let unnamed = |arms| vec![WrittenChapter { name: Term::ZERO, documentation: None, arms }];
    let sections = first_of!(p, p.separated(jump, section), arms(p).map(unnamed))?;
    p.between("", "--", gap)?;
    Ok(join_sections(sections))
}

/// `+|  %name` and its arms (`+whip`).
fn section(p: &mut Parser) -> Parsed<WrittenChapter> {
    let (before, (name, after)) = with_prefix(p, |p| {
        heading(p, "+|", Form::Tall)?;
        Ok((term(p)?, postfix(p)?))
    })?;
    let about = |links: &[Link]| before.iter().find(|help| help.links == links).map(|help| help.summary.clone());
    let documentation =
        if before.is_empty() { after } else { about(&[Link::Chapter(name.clone())]).or_else(|| about(&[])) };
    Ok(WrittenChapter { name, documentation, arms: arms(p)? })
}

/// One or more arms (`+whap`). A doccord that links to an arm goes to that arm, wherever in the chapter it stands.
fn arms(p: &mut Parser) -> Parsed<WrittenArms> {
    let annotate = |body: &mut Hoon, help| *body = HoonKind::Annotated(Note::Help(help), body.clone()).into();
    let mut arms = WrittenArms::default();
    let mut linked = Vec::new();
    for (before, (name, after, mut body)) in p.separated(jump, |p| with_prefix(p, arm))? {
        for help in before.into_iter().rev().chain(after) {
            if help.links.is_empty() { annotate(&mut body, help) } else { linked.push(help) }
        }
        match arms.entry(name) {
            Entry::Vacant(entry) => drop(entry.insert(body)),
            Entry::Occupied(mut entry) => drop(entry.insert(fault(DUPLICATE_ARM, entry.key()))),
        }
    }
    for help in linked.into_iter().rev() {
        if let [Link::Arm(name) | Link::Mold(name), ..] = &help.links[..]
            && let Some(body) = arms.get_mut(name)
        {
            annotate(body, help);
        }
    }
    Ok(arms)
}

/// `++  name  hoon` or `+$  name  spec`, with the doccord after the name (`+bola`, `+boba`).
fn arm(p: &mut Parser) -> Parsed<(Term, Option<Help>, Hoon)> {
    let is_mold = p.rest().starts_with(b"+$");
    heading(p, if is_mold { "+$" } else { "++" }, Form::Tall)?;
    let name = if is_mold { symbol(p) } else { name(p) }?;
    let link = if is_mold { Link::Mold } else { Link::Arm };
    let help = postfix(p)?.map(|summary| Help { links: vec![link(name.clone())], summary });
    jump(p)?;
    let body = if is_mold {
        HoonKind::Mold(SpecKind::Named(name.clone(), spec(p, Form::Tall)?).into()).into()
    } else {
        tall(p)?
    };
    Ok((name, help, body))
}

const DUPLICATE_ARM: &str = "duplicate arm: +";

fn fault(message: &str, name: &Term) -> Hoon {
    HoonKind::fault(message.bytes().chain(name.to_bytes()))
}

/// Of two arms or chapters with one name, the earlier becomes an error.
fn join_sections(sections: Vec<WrittenChapter>) -> Chapters {
    let mut later_arms = FxHashSet::default();
    let mut chapters = FxHashMap::default();
    for WrittenChapter { name, documentation, arms } in sections.into_iter().rev() {
        let checked = |(name, body): (Term, Hoon)| {
            let body = if later_arms.insert(name.clone()) { body } else { fault(DUPLICATE_ARM, &name) };
            (name, body)
        };
        let mut arms: TermMap<Hoon> = arms.into_iter().map(checked).collect();
        if chapters.contains_key(&name) {
            arms = TermMap::single(Term::ZERO, fault("duplicate chapter: |", &name));
        }
        chapters.insert(name, Chapter { documentation, arms: arms.into() });
    }
    Chapters::new(chapters.into_iter().collect())
}
