//! What a spec means (`+ax`).
//!
//! A spec has no meaning of its own in the type system. It expands to ordinary expressions, and takes their type:
//! - its *seed* is an untyped noun of the right shape;
//! - its *normalizer* rebuilds a part of the subject with the right type, or crashes;
//! - its *example* is a typed default value: in general, the normalizer applied to the seed;
//! - its *mold* is a gate with the seed for a sample and the normalizer for a body.

use super::build::*;
use super::{ExpandError, Expander, Result};
use crate::noun::axis::{self, Axis};
use crate::noun::{Atom, Term};
use crate::syntax::ast::{Base, Chapters, Hoon, HoonKind, Limb, Note, Spec, SpecKind, Spot, TermMap, Wing};

/// The default `@da`, ~2000.1.1.
const DEFAULT_DATE: u128 = 170_141_184_492_615_420_181_573_981_275_213_004_800;

/// About its size in bytes, so that the fuel bounds that memory.
const FUEL_PER_SPOT: usize = 128;

/// Where the names in a spec are found.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct MoldHome {
    /// Where the subject that the spec was written for now is.
    axis: Axis,
    /// The part of that subject to look in.
    wing: Wing,
}

/// What the specs around a spec have said about it.
#[derive(Clone)]
pub(super) struct SpecContext {
    home: MoldHome,
    /// Outermost first.
    spots: Vec<Spot>,
    note: Option<Note>,
    pub(super) default: Option<Hoon>,
}

impl Default for SpecContext {
    fn default() -> SpecContext {
        SpecContext { home: MoldHome { axis: Axis::ONE, wing: vec![] }, spots: vec![], note: None, default: None }
    }
}

impl SpecContext {
    /// The context for a part of a spec, to which the annotations of the whole do not apply.
    pub(super) fn plain(&self) -> SpecContext {
        SpecContext { home: self.home.clone(), spots: vec![], note: None, default: None }
    }

    fn is_plain(&self) -> bool {
        self.spots.is_empty() && self.note.is_none() && self.default.is_none()
    }

    /// The price of keeping a copy. Spots pile up under nested faces, and each level has its own copy of them all.
    fn fuel_to_keep(&self) -> u64 {
        (self.spots.len() * FUEL_PER_SPOT + size_of_val(&*self.home.wing)) as u64
    }

    /// The context once the current subject has moved to `axis`.
    pub(super) fn moved_to(&self, axis: u32) -> SpecContext {
        let mut moved = self.clone();
        moved.home.axis = axis::join(&Axis::small(axis), &self.home.axis);
        moved
    }

    pub(super) fn defaulting_to(&self, value: &Hoon, spec: &Spec) -> SpecContext {
        SpecContext { default: Some(HoonKind::Cast(spec.clone(), value.clone()).into()), ..self.clone() }
    }

    pub(super) fn at_spot(&self, spot: &Spot) -> SpecContext {
        let spots = [&self.spots, std::slice::from_ref(spot)].concat();
        SpecContext { spots, note: self.note.clone(), default: self.default.clone(), ..self.plain() }
    }

    pub(super) fn noted(&self, note: Note) -> SpecContext {
        SpecContext { note: Some(note), ..self.clone() }
    }

    pub(super) fn within(&self, wing: &Wing) -> SpecContext {
        let mut narrowed = self.clone();
        narrowed.home.wing.clone_from(wing);
        narrowed
    }

    /// An expression from inside the spec, evaluated against the subject that it was written for.
    pub(super) fn at_home(&self, hoon: Hoon) -> Hoon {
        let mut wing = self.home.wing.clone();
        if self.home.axis != Axis::ONE {
            wing.push(Limb::Axis(self.home.axis.clone()));
        }
        if wing.is_empty() { hoon } else { with(HoonKind::Wing(wing).into(), hoon) }
    }

    pub(super) fn annotate(&self, hoon: Hoon) -> Hoon {
        let traced = self.spots.iter().fold(hoon, |body, spot| HoonKind::Traced(spot.clone(), body).into());
        self.note.iter().fold(traced, |body, note| HoonKind::Annotated(note.clone(), body).into())
    }
}

/// The note on the body of a mold builder.
pub(super) fn builder_note((name, parameters): &(Term, Vec<Term>)) -> Note {
    Note::Made(name.clone(), Some(parameters.iter().map(|parameter| vec![Limb::Name(parameter.clone())]).collect()))
}

/// The mold that `a:b:c` names.
pub(super) fn referenced_mold(first: &Wing, rest: &[Wing]) -> Hoon {
    let named = |wing: &Wing| Hoon::new(HoonKind::Wing(wing.clone()));
    let subject = rest.iter().map(named).rev().reduce(|subject, wing| within(wing, subject));
    subject.into_iter().fold(named(first), within)
}

/// The mold that `(list @)` builds.
pub(super) fn built_mold(builder: &Hoon, arguments: &[Spec]) -> Hoon {
    call(builder.clone(), arguments.iter().map(|spec| HoonKind::Mold(spec.clone()).into()).collect::<Vec<_>>())
}

/// The rune that gives a gold core another variance.
pub(super) type Restriction = Option<fn(Hoon) -> HoonKind>;

/// A default value whose type is exactly the base.
pub(super) fn base_example(base: &Base) -> Hoon {
    let zero = || constant("", 0);
    match base {
        Base::Atom(aura) => {
            let value = if aura.is_text("da") { Atom::from_u128(DEFAULT_DATE) } else { Atom::ZERO };
            HoonKind::Literal(aura.clone(), value.into()).into()
        }
        // No literal has these two types, so they are borrowed from the runes that produce them.
        Base::Noun => cast_like(HoonKind::Nock(zero(), cell(zero(), constant("", 1))).into(), zero()),
        Base::Flag => cast_like(equals(zero(), zero()), zero()),
        Base::Cell => cell(base_example(&Base::Noun), base_example(&Base::Noun)),
        Base::Null => constant("n", 0),
        Base::Void => crash(),
    }
}

impl Expander<'_> {
    /// The gate that normalizes a noun to a spec (`+factory`).
    pub(super) fn mold(&mut self, mut spec: &Spec) -> Result<Hoon> {
        let mut context = SpecContext::default();
        loop {
            spec = match spec.kind() {
                SpecKind::Traced(spot, inner) => {
                    context.spots.push(spot.clone());
                    inner
                }
                SpecKind::Default(value, inner) => {
                    context = context.defaulting_to(value, inner);
                    inner
                }
                _ => break,
            };
        }
        let existing = match spec.kind() {
            SpecKind::Loop(name) => Some(HoonKind::Name(name.clone()).into()),
            SpecKind::Manual(gate) => Some(gate.clone()),
            SpecKind::Reference(first, rest) => Some(referenced_mold(first, rest)),
            SpecKind::Apply(builder, arguments) => Some(built_mold(builder, arguments)),
            _ => None,
        };
        if let Some(mold) = existing.filter(|_| context.default.is_none()) {
            return Ok(context.annotate(mold));
        }
        let sample = HoonKind::Fold(self.seed(spec, &context)?).into();
        let product = self.normalizer(spec, &context.moved_to(7), &Axis::small(6))?;
        // The comparison lets a runtime share memory between the sample and the product.
        let body = push(product, push(equals(part(14), part(2)), part(6)));
        Ok(HoonKind::GateWithDefault(sample, body).into())
    }

    pub(super) fn example_in(&mut self, spec: &Spec, context: &SpecContext) -> Result<Hoon> {
        self.once(spec, context, None, |this| this.make_example(spec, context))
    }

    /// Makes the example of a spec, or its normalizer for an input. Only a part of a spec is ever asked for twice, and
    /// its context is plain.
    pub(super) fn once(
        &mut self,
        spec: &Spec,
        context: &SpecContext,
        input: Option<&Axis>,
        make: impl FnOnce(&mut Self) -> Result<Hoon>,
    ) -> Result<Hoon> {
        let key = context.is_plain().then(|| (spec.clone(), context.home.clone(), input.cloned()));
        if let Some(known) = key.as_ref().and_then(|key| self.known.of_specs.get(key)) {
            return Ok(known.clone());
        }
        self.budget.spend(context.fuel_to_keep())?;
        let made = self.descend(make)?;
        if let Some(key) = key {
            self.known.of_specs.insert(key, made.clone());
        }
        Ok(made)
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn make_example(&mut self, spec: &Spec, context: &SpecContext) -> Result<Hoon> {
        let plain = &context.plain();
        let default_of = |mold| context.at_home(within(main_arm(), mold));
        Ok(context.annotate(match spec.kind() {
            SpecKind::Traced(spot, inner) => return self.example_in(inner, &context.at_spot(spot)),
            SpecKind::Documented(note, inner) => return self.example_in(inner, &context.noted(note.clone())),
            SpecKind::Named(name, inner) => {
                return self.example_in(inner, &context.noted(Note::Made(name.clone(), None)));
            }
            SpecKind::Built(builder, inner) => return self.example_in(inner, &context.noted(builder_note(builder))),
            SpecKind::Within(wing, inner) => return self.example_in(inner, &context.within(wing)),

            SpecKind::Manual(gate) => default_of(gate.clone()),
            SpecKind::Reference(first, rest) => default_of(referenced_mold(first, rest)),
            SpecKind::Apply(builder, arguments) => default_of(built_mold(builder, arguments)),

            SpecKind::GoldCore(payload, arms) => self.core_example(payload, arms, None, context)?,
            SpecKind::IronCore(payload, arms) => self.core_example(payload, arms, Some(HoonKind::ToIron), context)?,
            SpecKind::ZincCore(payload, arms) => self.core_example(payload, arms, Some(HoonKind::ToZinc), context)?,
            SpecKind::LeadCore(payload, arms) => self.core_example(payload, arms, Some(HoonKind::ToLead), context)?,

            SpecKind::Base(base) => base_example(base),
            SpecKind::Constant(aura, value) => HoonKind::Constant(aura.clone(), value.into()).into(),
            SpecKind::Example(example) => context.at_home(example.clone()),
            SpecKind::Tuple(items) => {
                let (last, rest) = items.split_last();
                let rest: Vec<Hoon> = rest.iter().map(|item| self.example_in(item, plain)).collect::<Result<_>>()?;
                cells_onto(&rest, self.example_in(last, plain)?)
            }
            SpecKind::Gate(input, output) => self.gate_example(input, output, plain)?,
            SpecKind::Standard(name, inner) => {
                HoonKind::Annotated(Note::Standard(name.clone()), self.example_in(inner, context)?).into()
            }
            SpecKind::Face(skin, inner) => HoonKind::ApplySkin(skin.clone(), self.example_in(inner, plain)?).into(),
            SpecKind::Loop(name) => return Ok(HoonKind::Name(name.clone()).into()),
            SpecKind::Default(value, inner) => {
                return Ok(cast_like(self.example_in(inner, context)?, context.at_home(value.clone())));
            }

            SpecKind::Union(_)
            | SpecKind::TaggedUnion(_)
            | SpecKind::AtomOrCell(..)
            | SpecKind::ByHead(..)
            | SpecKind::Validate(..)
            | SpecKind::Repair(..)
            | SpecKind::Require(..)
            | SpecKind::Exclude(..)
            | SpecKind::Recursive(..) => {
                let seed = self.seed(spec, context)?;
                return Ok(push(seed, self.normalizer(spec, &context.moved_to(3), &Axis::small(2))?));
            }
        }))
    }

    /// An iron gate whose context holds nothing but examples of its input and output (`+function`).
    pub(super) fn gate_example(&mut self, input: &Spec, output: &Spec, plain: &SpecContext) -> Result<Hoon> {
        let examples = cell(self.example_in(input, plain)?, self.example_in(output, plain)?);
        Ok(with(examples, HoonKind::ToIron(HoonKind::GateWithDefault(part(2), part(15)).into()).into()))
    }

    /// For the four specs that describe a core: a core of examples (`+interface`).
    pub(super) fn core_example(
        &mut self,
        payload: &Spec,
        arms: &TermMap<Spec>,
        restriction: Restriction,
        context: &SpecContext,
    ) -> Result<Hoon> {
        let plain = &context.plain();
        let arms = arms.iter().map(|(name, arm)| Ok((name.clone(), self.example_in(arm, plain)?)));
        let chapters = Chapters::of_arms(arms.collect::<Result<_>>()?);
        let core = with(self.example_in(payload, plain)?, HoonKind::Core(None, chapters).into());
        Ok(context.at_home(restriction.into_iter().fold(core, |core, restrict| restrict(core).into())))
    }

    /// An untyped noun that the spec's normalizer is expected to accept (`+spore`).
    fn seed(&mut self, spec: &Spec, context: &SpecContext) -> Result<Hoon> {
        let value = match &context.default {
            Some(default) => default.clone(),
            None => self.seed_value(spec, &TermMap::default())?,
        };
        Ok(cast_like(bunt_of(Base::Noun), context.annotate(context.at_home(value))))
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn seed_value(&mut self, spec: &Spec, loops: &TermMap<Spec>) -> Result<Hoon> {
        use SpecKind as Kind;
        self.descend(|this| {
            let mut seed = |inner: &Spec| this.seed_value(inner, loops);
            Ok(match spec.kind() {
                Kind::Manual(gate) => within(part(6), gate.clone()),
                Kind::Reference(first, rest) => within(part(6), referenced_mold(first, rest)),
                Kind::Apply(builder, arguments) => within(part(6), built_mold(builder, arguments)),
                // The normalizers of these never read their input.
                Kind::Base(Base::Void)
                | Kind::Example(_)
                | Kind::Gate(..)
                | Kind::GoldCore(..)
                | Kind::IronCore(..)
                | Kind::ZincCore(..)
                | Kind::LeadCore(..) => constant("n", 0),
                Kind::Base(base) => base_example(base),
                Kind::Constant(aura, value) => HoonKind::Constant(aura.clone(), value.into()).into(),
                Kind::Default(value, inner) => HoonKind::Cast(inner.clone(), value.clone()).into(),
                Kind::Traced(spot, inner) => HoonKind::Traced(spot.clone(), seed(inner)?).into(),
                Kind::Standard(name, inner) => HoonKind::Annotated(Note::Standard(name.clone()), seed(inner)?).into(),
                Kind::Face(skin, inner) => HoonKind::ApplySkin(skin.clone(), seed(inner)?).into(),
                Kind::Tuple(items) => {
                    let (last, rest) = items.split_last();
                    cells_onto(&rest.iter().map(&mut seed).collect::<Result<Vec<_>>>()?, seed(last)?)
                }
                Kind::TaggedUnion(cases) | Kind::Union(cases) => seed(cases.split_last().0)?,
                Kind::Documented(_, inner)
                | Kind::Built(_, inner)
                | Kind::Named(_, inner)
                | Kind::Within(_, inner)
                | Kind::Validate(inner, _)
                | Kind::Repair(inner, _)
                | Kind::Exclude(_, inner)
                | Kind::Require(_, inner)
                | Kind::ByHead(_, inner)
                | Kind::AtomOrCell(inner, _) => seed(inner)?,
                Kind::Loop(name) => seed(loops.get(name).ok_or_else(|| ExpandError::UnknownLoop(name.clone()))?)?,
                Kind::Recursive(inner, points) => {
                    let whole = (Term::ZERO, inner.clone());
                    this.seed_value(inner, &loops.iter().chain(points.iter()).cloned().chain([whole]).collect())?
                }
            })
        })
    }
}
