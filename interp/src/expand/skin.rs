//! Skins: putting one on a value, and reading an expression as one.

use super::build::*;
use super::{Expander, Result, to_wing};
use crate::noun::Term;
use crate::syntax::ast::{Base, Hoon, HoonKind, Label, Limb, Note, Skin, SkinKind, SpecKind};

impl Expander<'_> {
    /// A value under the faces and casts of a skin, whose specs are looked up in `scope` (`+grip`).
    pub(super) fn apply_skin(&mut self, skin: &Skin, value: Hoon, scope: &[Limb]) -> Result<Hoon> {
        let labelled = |name, value| within(HoonKind::LabelSubject(Label::Name(name)).into(), value);
        let cast = |spec: SpecKind, value| Hoon::new(HoonKind::Cast(spec.into(), value));
        self.descend(|this| {
            Ok(match skin.kind().clone() {
                SkinKind::Name(name) => labelled(name, value),
                SkinKind::Named(name, inner) => labelled(name, this.apply_skin(&inner, value, scope)?),
                SkinKind::Base(Base::Noun) => value,
                SkinKind::Base(base) => cast(SpecKind::Base(base), value),
                SkinKind::Constant(aura, atom) => cast(SpecKind::Constant(aura, atom), value),
                SkinKind::Cast(spec, inner) => {
                    let spec = if scope.is_empty() { spec } else { SpecKind::Within(scope.to_vec(), spec).into() };
                    HoonKind::Cast(spec, this.apply_skin(&inner, value, scope)?).into()
                }
                SkinKind::Cell(head, tail) => {
                    let written = this.halves(&value)?;
                    let (left, right) = written.clone().unwrap_or_else(|| (part(4), part(5)));
                    let both = cell(this.apply_skin(&head, left, scope)?, this.apply_skin(&tail, right, scope)?);
                    if written.is_some() { both } else { push(value, both) }
                }
                SkinKind::Traced(spot, inner) => HoonKind::Traced(spot, this.apply_skin(&inner, value, scope)?).into(),
                SkinKind::Documented(help, inner) => {
                    HoonKind::Annotated(Note::Help(help), this.apply_skin(&inner, value, scope)?).into()
                }
                SkinKind::Within(wing, inner) => this.apply_skin(&inner, value, &[&wing, scope].concat())?,
                SkinKind::StripFaces(depth) => {
                    this.budget.check_memory((depth as usize).saturating_mul(size_of::<Limb>()))?;
                    within(HoonKind::Wing(vec![Limb::STRIP_FACE; depth as usize]).into(), value)
                }
            })
        })
    }

    /// The two halves of an expression that is written as a cell (`+half`). `:+` is not counted, as in real Hoon.
    fn halves(&self, mut hoon: &Hoon) -> Result<Option<(Hoon, Hoon)>> {
        loop {
            let split = |items: &[Hoon], rebuild: fn(Vec<Hoon>) -> HoonKind| {
                self.budget.spend(items.len() as u64 * 8)?;
                Ok(items.split_first().map(|(first, rest)| (first.clone(), rebuild(rest.to_vec()).into())))
            };
            hoon = match hoon.kind() {
                HoonKind::Cell(head, tail) | HoonKind::Pair(head, tail) | HoonKind::ReversedPair(tail, head) => {
                    return Ok(Some((head.clone(), tail.clone())));
                }
                HoonKind::Quadruple(first, second, third, fourth) => {
                    return Ok(Some((
                        first.clone(),
                        HoonKind::Triple(second.clone(), third.clone(), fourth.clone()).into(),
                    )));
                }
                HoonKind::Traced(_, body) => body,
                HoonKind::Tuple(items) if items.len() == 1 => &items[0],
                HoonKind::Tuple(items) => return split(items, HoonKind::Tuple),
                HoonKind::List(items) => return split(items, HoonKind::List),
                _ => return Ok(None),
            };
        }
    }

    /// The skin that an expression spells, as on the left of `=` (`+flay`).
    pub(crate) fn read_skin(&mut self, hoon: &Hoon) -> Result<Option<Skin>> {
        self.descend(|this| {
            let skin = match hoon.kind().clone() {
                HoonKind::Cell(head, tail) => {
                    this.read_skin(&head)?.zip(this.read_skin(&tail)?).map(|(head, tail)| SkinKind::Cell(head, tail))
                }
                HoonKind::BaseMold(base) => Some(SkinKind::Base(base)),
                HoonKind::Constant(aura, value) => value.as_atom().map(|atom| SkinKind::Constant(aura, atom.clone())),
                HoonKind::Name(name) => Some(SkinKind::Name(name)),
                HoonKind::Wing(wing) => match wing.as_slice() {
                    [Limb::Name(name)] => Some(SkinKind::Name(name.clone())),
                    // Real Hoon never counts the commas, so the skin removes no face.
                    _ => wing.iter().all(|limb| *limb == Limb::STRIP_FACE).then_some(SkinKind::StripFaces(0)),
                },
                HoonKind::Edit(wing, edits) => match (wing.as_slice(), edits.as_slice()) {
                    ([Limb::Name(name)], []) => Some(SkinKind::Name(name.clone())),
                    _ => None,
                },
                HoonKind::With(subject, body) => match to_wing(&subject) {
                    Some(wing) => this.read_skin(&body)?.map(|inner| SkinKind::Within(wing, inner)),
                    None => None,
                },
                HoonKind::Annotated(Note::Help(help), body) => {
                    this.read_skin(&body)?.map(|inner| SkinKind::Documented(help, inner))
                }
                HoonKind::Bunt(spec) => Some(SkinKind::Cast(spec, SkinKind::Base(Base::Noun).into())),
                HoonKind::ApplySkin(outer, value) => {
                    this.read_skin(&value)?.zip(bare_name(&outer)).map(|(inner, name)| SkinKind::Named(name, inner))
                }
                _ => return this.expand(hoon)?.map_or(Ok(None), |expanded| this.read_skin(&expanded)),
            };
            Ok(skin.map(Skin::new))
        })
    }
}

fn bare_name(skin: &Skin) -> Option<Term> {
    match skin.kind() {
        SkinKind::Name(name) => Some(name.clone()),
        SkinKind::Named(name, inner) if *inner.kind() == SkinKind::Base(Base::Noun) => Some(name.clone()),
        _ => None,
    }
}
