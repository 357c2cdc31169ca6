//! The arms and chapters of a core. The tree does not keep their order, so one is chosen that gives the same tree.
//! Those with no doccord before them go first, since a door ignores one there.

use rustc_hash::FxHashMap;

use super::doccord::{fits_after, ordered_count};
use super::expression::peel_doccords;
use super::writer::{Opening, SourceWriter, Written, present};
use crate::noun::Term;
use crate::syntax::ast::{Chapter, Chapters, Help, Hoon, HoonKind, Link, Spec, SpecKind};

/// An arm, with the doccords that are to stand before it and after its name.
struct DocumentedArm<'h> {
    name: &'h Term,
    is_mold: bool,
    before: Vec<&'h Help>,
    after: Option<&'h Help>,
    body: &'h Hoon,
    /// Doccords that link to this arm and have no place yet, innermost first.
    linked: Vec<&'h Help>,
}

/// The spec of a `+$` arm.
fn mold_of(body: &Hoon) -> Option<&Spec> {
    let HoonKind::Mold(spec) = body.kind() else { return None };
    if let SpecKind::Named(_, spec) = spec.kind() { Some(spec) } else { None }
}

/// Whether an arm stands for the error that its name is used twice.
fn is_duplicate(body: &Hoon) -> bool {
    matches!(peel_doccords(body, |_| true).1.kind(), HoonKind::Error(_))
}

fn is_duplicate_chapter(chapter: &Chapter) -> bool {
    let is_about_chapter = |message: &[Term]| message.iter().any(|byte| byte.is_text("|"));
    matches!(&chapter.arms[..], [(_, body)] if matches!(body.kind(), HoonKind::Error(message) if is_about_chapter(message)))
}

impl<'h> DocumentedArm<'h> {
    /// Takes from a body those doccords that its own slot could not give it.
    fn new(name: &'h Term, whole: &'h Hoon, spots: bool) -> DocumentedArm<'h> {
        let mut arm =
            DocumentedArm { name, is_mold: false, before: Vec::new(), after: None, body: whole, linked: Vec::new() };
        let has_no_slot = spots || is_duplicate(whole) || mold_of(peel_doccords(whole, |_| true).1).is_some();
        if has_no_slot || name.is_zero() {
            let links_here =
                |help: &Help| matches!(&help.links[..], [Link::Arm(arm) | Link::Mold(arm), ..] if arm == name);
            (arm.linked, arm.body) = peel_doccords(whole, links_here);
            (arm.before, arm.body) = peel_doccords(arm.body, |_| has_no_slot);
        }
        // The two arms that make a duplicate may be of either kind.
        let links_to_mold = arm.linked.first().is_some_and(|help| matches!(help.links[..], [Link::Mold(_)]));
        arm.is_mold = mold_of(arm.body).is_some() || (is_duplicate(arm.body) && links_to_mold);
        let own_link = if arm.is_mold { Link::Mold } else { Link::Arm }(name.clone());
        if arm.linked.first().is_some_and(|help| help.links == [own_link] && fits_after(&help.summary)) {
            arm.after = Some(arm.linked.remove(0));
        }
        arm
    }
}

/// The arms of a chapter in the order to write them, with every doccord placed. The parser applies the doccords of
/// later arms first, and one arm can only have one for each topic, so those left over go before earlier arms.
fn arrange(chapter: &Chapter, spots: bool) -> Option<Vec<DocumentedArm<'_>>> {
    let mut arms: Vec<DocumentedArm> =
        chapter.arms.iter().map(|(name, body)| DocumentedArm::new(name, body, spots)).collect();
    arms.sort_by_key(|arm| (arm.linked.len() + arm.before.len(), arm.name.to_bytes()));
    for index in 0..arms.len() {
        let mut linked = std::mem::take(&mut arms[index].linked);
        for host in arms[..=index].iter_mut().rev() {
            if linked.is_empty() {
                break;
            }
            host.before.extend(linked.drain(..ordered_count(&linked)));
            host.before.sort_by(|left, right| ordered_count(&[right, left]).cmp(&ordered_count(&[left, right])));
        }
        if !linked.is_empty() {
            return None;
        }
    }
    Some(arms)
}

/// The chapters in the order to write them. Where two have an arm of one name, the error must come first.
fn order(chapters: &Chapters) -> Option<Vec<&(Term, Chapter)>> {
    let mut waiting: Vec<&(Term, Chapter)> = chapters.iter().collect();
    let needs_room = |chapter: &Chapter| chapter.documentation.as_ref().is_some_and(|summary| !fits_after(summary));
    waiting.sort_by_key(|(name, chapter)| (!is_duplicate_chapter(chapter), needs_room(chapter), name.to_bytes()));
    let mut uses: FxHashMap<&Term, usize> = FxHashMap::default();
    for (name, _) in waiting.iter().flat_map(|(_, chapter)| chapter.arms.iter()) {
        *uses.entry(name).or_default() += 1;
    }
    let mut ordered = Vec::new();
    while !waiting.is_empty() {
        let can_go = |chapter: &Chapter| chapter.arms.iter().all(|(name, body)| uses[name] == 1 || is_duplicate(body));
        let next = waiting.remove(waiting.iter().position(|(_, chapter)| can_go(chapter))?);
        next.1.arms.iter().for_each(|(name, _)| *uses.entry(name).or_default() -= 1);
        ordered.push(next);
    }
    Some(ordered)
}

impl SourceWriter<'_> {
    /// Everything from the first arm of a core to its `--`.
    pub fn chapters(&mut self, chapters: &Chapters, indent: usize) -> Written {
        for (name, chapter) in present(order(chapters))? {
            for _ in 0..=usize::from(is_duplicate_chapter(chapter)) {
                if !name.is_zero() {
                    self.heading(name, chapter, indent)?;
                }
                if is_duplicate_chapter(chapter) {
                    self.newline(indent).and_then(|()| self.put("++  $  !!"))?;
                    continue;
                }
                for arm in present(arrange(chapter, self.setting.spots))? {
                    self.arm(&arm, indent)?;
                }
            }
        }
        self.newline(indent)?;
        self.put("--")
    }

    fn heading(&mut self, name: &Term, chapter: &Chapter, indent: usize) -> Written {
        let (after, before): (Vec<_>, Vec<_>) = chapter.documentation.iter().partition(|summary| fits_after(summary));
        self.newline(indent)?;
        for summary in before {
            self.prefix_doccords(&[&Help { links: vec![Link::Chapter(name.clone())], summary: summary.clone() }])?;
        }
        self.put("+|  ")?;
        self.term(name)?;
        after.into_iter().try_for_each(|summary| self.postfix_doccord(summary))
    }

    fn arm(&mut self, arm: &DocumentedArm, indent: usize) -> Written {
        self.newline(indent)?;
        self.prefix_doccords(&arm.before)?;
        self.put(if arm.is_mold { "+$  " } else { "++  " })?;
        self.name(arm.name)?;
        arm.after.iter().try_for_each(|help| self.postfix_doccord(&help.summary))?;
        self.newline(indent + 2)?;
        if is_duplicate(arm.body) {
            self.put("!!").and_then(|()| self.newline(indent))?;
            return self.between("++  ", "  !!", |w| w.name(arm.name));
        }
        match mold_of(arm.body) {
            Some(spec) => self.spec(spec, Opening::AfterJump),
            None => self.hoon(arm.body, Opening::AfterJump),
        }
    }
}
