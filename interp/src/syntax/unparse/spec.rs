//! Specs and skins.

use super::literal::is_symbol;
use super::writer::{Ending, NO_SPELLING, Opening, Setting, SourceWriter, Way, Written, first_of, present, require};
use super::{Style, UnparseError, blank_spot};
use crate::expand::spec_name;
use crate::limits::Budget;
use crate::noun::Term;
use crate::syntax::Node;
use crate::syntax::ast::{Base, Hoon, HoonKind, Limb, Note, Skin, SkinKind, Spec, SpecKind};

/// The spec of a skin that does nothing but cast.
fn cast_of(skin: &Skin) -> Option<&Spec> {
    match skin.kind() {
        SkinKind::Cast(spec, inner) if matches!(inner.kind(), SkinKind::Base(Base::Noun)) => Some(spec),
        _ => None,
    }
}

/// An expression that the parser reads as this skin.
pub(super) fn skin_as_hoon(skin: &Skin, budget: &Budget) -> Result<Hoon, UnparseError> {
    budget.spend(32)?;
    let part = |skin| budget.descend(|| skin_as_hoon(skin, budget));
    // A skin drops the spots of its expressions, but a spec can only have one where they do.
    let around = |spec: &Spec, hoon: HoonKind| match spec.kind() {
        SpecKind::Traced(..) => HoonKind::Traced(blank_spot(), hoon.into()),
        _ => hoon,
    };
    let face = |name: &Term, hoon| HoonKind::ApplySkin(SkinKind::Name(name.clone()).into(), hoon);
    Ok(Hoon::new(match skin.kind() {
        SkinKind::Name(name) => HoonKind::Wing(vec![Limb::Name(name.clone())]),
        SkinKind::Named(name, inner) => match cast_of(inner).filter(|spec| spec_name(spec).as_ref() == Some(name)) {
            Some(spec) => around(spec, face(name, HoonKind::Bunt(spec.clone()).into())),
            None => face(name, part(inner)?),
        },
        SkinKind::Base(base) => HoonKind::BaseMold(base.clone()),
        SkinKind::Cell(head, tail) => HoonKind::Tuple(vec![part(head)?, part(tail)?]),
        SkinKind::Constant(aura, value) => HoonKind::Constant(aura.clone(), value.into()),
        SkinKind::Documented(help, inner) => HoonKind::Annotated(Note::Help(help.clone()), part(inner)?),
        SkinKind::Within(wing, inner) => {
            let scope = match wing[..] {
                [Limb::Axis(_), ..] => HoonKind::Edit(wing.clone(), Vec::new()),
                _ => HoonKind::Wing(wing.clone()),
            };
            HoonKind::With(scope.into(), part(inner)?)
        }
        SkinKind::StripFaces(0) => HoonKind::Wing(vec![Limb::STRIP_FACE]),
        SkinKind::Cast(spec, _) => around(spec, HoonKind::Bunt(present(cast_of(skin))?.clone())),
        SkinKind::StripFaces(_) | SkinKind::Traced(..) => return Err(UnparseError::NoSpelling),
    }))
}

impl SourceWriter<'_> {
    pub fn spec(&mut self, mut spec: &Spec, slot: Opening) -> Written {
        if self.setting.spots {
            let SpecKind::Traced(_, body) = spec.kind() else { return NO_SPELLING };
            spec = body;
        }
        let mut doccords = Vec::new();
        while let SpecKind::Documented(Note::Help(help), inner) = spec.kind() {
            doccords.push(help);
            spec = inner;
        }
        doccords.reverse();
        self.documented(&doccords, slot, |w, closed| {
            w.some_way(Node::Spec(spec.clone()), slot, closed, |w, way| match way {
                Way::Rune(form) => w.spec_rune(spec, form),
                Way::Irregular => w.irregular_spec(spec),
            })
        })?;
        if slot != Opening::Wide && self.ending == Ending::Closed {
            self.ending = Ending::Argument;
        }
        Ok(())
    }

    pub fn wide_spec(&mut self, spec: &Spec) -> Written {
        self.spec(spec, Opening::Wide)
    }

    pub fn spaced_specs(&mut self, open: &str, close: &str, specs: &[Spec]) -> Written {
        self.between(open, close, |w| w.joined(specs, " ", SourceWriter::wide_spec))
    }

    pub fn base(&mut self, base: &Base) -> Written {
        match base {
            Base::Atom(aura) => self.aura(aura),
            Base::Noun => self.put("*"),
            Base::Cell => self.put("^"),
            Base::Flag => self.put("?"),
            Base::Null => self.put("~"),
            Base::Void => self.put("!!"),
        }
    }

    fn irregular_spec(&mut self, spec: &Spec) -> Written {
        let w = self;
        match spec.kind() {
            SpecKind::Base(base) => w.base(base),
            SpecKind::Constant(aura, value) => w.put("%").and_then(|()| w.dime(aura, value)),
            SpecKind::Reference(wing, within) => {
                w.joined([wing].into_iter().chain(within), ":", |w, wing| w.wing(wing))
            }
            SpecKind::Loop(name) => w.put("/").and_then(|()| w.name(name)),
            SpecKind::Example(example) => w.put("_").and_then(|()| w.wide_hoon(example)),
            SpecKind::Manual(gate) => w.put(",").and_then(|()| w.wide_hoon(gate)),
            SpecKind::Union(cases) => w.spaced_specs("?(", ")", cases),
            SpecKind::Tuple(items) => first_of!(w, w.spaced_specs("[", "]", items), w.path_spec(items)),
            SpecKind::Apply(builder, arguments) => {
                w.put("(").and_then(|()| w.wide_hoon(builder))?;
                w.spaced_specs(if arguments.is_empty() { "" } else { " " }, ")", arguments)
            }
            SpecKind::Face(skin, inner) => match skin.kind() {
                SkinKind::Name(name) => w.faced(name, inner),
                _ => NO_SPELLING,
            },
            _ => NO_SPELLING,
        }
    }

    /// `name=spec`. A name that is not a symbol can only have been taken from the spec.
    fn faced(&mut self, name: &Term, spec: &Spec) -> Written {
        if is_symbol(name) {
            return self.between("", "=", |w| w.symbol(name)).and_then(|()| self.wide_spec(spec));
        }
        let (name, own) = (name.to_bytes(), present(spec_name(spec))?.to_bytes());
        self.put("=")?;
        if let Some((_, prefix)) = present(name.strip_suffix(&own[..]))?.split_last() {
            self.between("", "=", |w| w.put(prefix))?;
        }
        self.unfaced_spec(spec)
    }

    /// A spec that will not be taken for a name and a spec.
    fn unfaced_spec(&mut self, spec: &Spec) -> Written {
        let inner = if let SpecKind::Traced(_, inner) = spec.kind() { inner } else { spec };
        let style = if matches!(inner.kind(), SpecKind::Face(..)) { Style::Wide } else { self.setting.style };
        self.in_setting(Setting { style, ..self.setting }, |w| w.wide_spec(spec))
    }

    /// `#/a/b=@ud/*`
    fn path_spec(&mut self, items: &[Spec]) -> Written {
        let (end, segments) = present(items.split_last())?;
        self.put("#/")?;
        self.joined(segments, "/", |w, segment| match segment.kind() {
            SpecKind::Constant(aura, name) if aura.is_text("tas") => w.name(name),
            SpecKind::Tuple(pair) => match pair.iter().map(Spec::kind).collect::<Vec<_>>()[..] {
                [SpecKind::Constant(..), SpecKind::Base(base)] => w.base(base),
                [SpecKind::Constant(_, aura), SpecKind::Face(skin, inner)] => match (skin.kind(), inner.kind()) {
                    (SkinKind::Name(name), SpecKind::Base(_)) => {
                        w.between("", "=", |w| w.symbol(name)).and_then(|()| w.aura(aura))
                    }
                    _ => NO_SPELLING,
                },
                _ => NO_SPELLING,
            },
            _ => NO_SPELLING,
        })?;
        match end.kind() {
            SpecKind::Base(Base::Noun) => self.put("/*"),
            end => require(matches!(end, SpecKind::Base(Base::Null))),
        }
    }

    pub fn skin(&mut self, skin: &Skin, slot: Opening) -> Written {
        let hoon = skin_as_hoon(skin, self.budget)?;
        self.hoon(&if self.setting.spots { HoonKind::Traced(blank_spot(), hoon).into() } else { hoon }, slot)
    }

    /// A skin as `=/` takes it.
    pub fn binding(&mut self, skin: &Skin) -> Written {
        match skin.kind() {
            SkinKind::Name(name) => self.symbol(name),
            SkinKind::Named(name, inner) => self.faced(name, present(cast_of(inner))?),
            _ => self.unfaced_spec(present(cast_of(skin))?),
        }
    }
}
