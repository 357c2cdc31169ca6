//! The body of a mold: an expression that rebuilds one part of the subject as a spec says, or crashes (`+analyze`).

use super::build::*;
use super::mold::{SpecContext, base_example, builder_note, built_mold, referenced_mold};
use super::{Expander, Result, sanity};
use crate::aura::Dialect;
use crate::noun::axis::{self, Axis, Side};
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Base, Chapters, Hoon, HoonKind, Limb, NonEmpty, Note, Spec, SpecKind};

impl Expander<'_> {
    pub(super) fn normalizer(&mut self, spec: &Spec, context: &SpecContext, input: &Axis) -> Result<Hoon> {
        self.once(spec, context, Some(input), |this| this.make_normalizer(spec, context, input))
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn make_normalizer(&mut self, spec: &Spec, context: &SpecContext, input: &Axis) -> Result<Hoon> {
        use SpecKind as Kind;
        let (plain, head) = (&context.plain(), &axis::child(input, Side::Head));
        let annotated = |normalizer| context.annotate(normalizer);
        let by_mold = |mold| annotated(call(context.at_home(mold), [fetch(input)]));
        // After one push, the product is at axis 2 and its head at 4.
        let head_matches =
            |filter: &Spec| HoonKind::Matches(Kind::Within(wing_at(3), filter.clone()).into(), wing_at(4)).into();
        Ok(match spec.kind() {
            Kind::Traced(spot, inner) => self.normalizer(inner, &context.at_spot(spot), input)?,
            Kind::Documented(note, inner) => self.normalizer(inner, &context.noted(note.clone()), input)?,
            Kind::Named(name, inner) => {
                self.normalizer(inner, &context.noted(Note::Made(name.clone(), None)), input)?
            }
            Kind::Built(builder, inner) => self.normalizer(inner, &context.noted(builder_note(builder)), input)?,
            Kind::Within(wing, inner) => self.normalizer(inner, &context.within(wing), input)?,
            Kind::Default(value, inner) => self.normalizer(inner, &context.defaulting_to(value, inner), input)?,

            Kind::Manual(gate) => by_mold(gate.clone()),
            Kind::Reference(first, rest) => by_mold(referenced_mold(first, rest)),
            Kind::Apply(builder, arguments) => by_mold(built_mold(builder, arguments)),
            Kind::Loop(name) => annotated(call_one(HoonKind::Name(name.clone()).into(), fetch(input))),

            // These never read their input.
            Kind::GoldCore(payload, arms) => annotated(self.core_example(payload, arms, None, context)?),
            Kind::IronCore(payload, arms) => {
                annotated(self.core_example(payload, arms, Some(HoonKind::ToIron), context)?)
            }
            Kind::ZincCore(payload, arms) => {
                annotated(self.core_example(payload, arms, Some(HoonKind::ToZinc), context)?)
            }
            Kind::LeadCore(payload, arms) => {
                annotated(self.core_example(payload, arms, Some(HoonKind::ToLead), context)?)
            }
            Kind::Example(example) => annotated(context.at_home(example.clone())),
            Kind::Gate(from, to) => {
                let gate = self.gate_example(from, to, plain)?;
                annotated(context.default.iter().fold(gate, |gate, default| cast_like(gate, default.clone())))
            }

            Kind::Base(base) => annotated(base_normalizer(base, input, self.known.dialect)),
            Kind::Constant(aura, value) => {
                let typed = HoonKind::Constant(aura.clone(), value.into()).into();
                annotated(assert(equals(fetch(input), constant("", value)), typed))
            }
            Kind::Tuple(items) => annotated(self.tuple(items, context, input)?),
            Kind::Union(cases) => annotated(self.first_that_fits(cases, plain, input, |example| fits(example, input))?),
            Kind::TaggedUnion(cases) => {
                annotated(self.first_that_fits(cases, plain, input, |example| fits(within(part(2), example), head))?)
            }
            Kind::AtomOrCell(atom, cell) => annotated(self.by_shape(input, [cell, atom], plain, input)?),
            Kind::ByHead(cell_head, atom_head) => {
                annotated(self.by_shape(head, [cell_head, atom_head], plain, input)?)
            }

            // These add a step to another's normalizer, and leave the annotations to it.
            Kind::Face(skin, inner) => {
                HoonKind::ApplySkin(skin.clone(), self.normalizer(inner, context, input)?).into()
            }
            Kind::Standard(name, inner) => {
                HoonKind::Annotated(Note::Standard(name.clone()), self.normalizer(inner, context, input)?).into()
            }
            Kind::Validate(inner, test) => {
                push(self.normalizer(inner, context, input)?, assert(call_one(before_push(test), part(2)), part(2)))
            }
            Kind::Repair(inner, gate) => {
                // With the repaired value at 2, the gate at 6 and the original at 14: the repair must be a fixed point.
                let stable = HoonKind::Or(vec![equals(part(14), part(2)), equals(part(2), call_one(part(6), part(2)))]);
                let repairing = push(call_one(part(2), part(6)), assert(stable.into(), part(2)));
                push(self.normalizer(inner, context, input)?, push(before_push(gate), repairing))
            }
            Kind::Require(filter, inner) => {
                push(self.normalizer(inner, plain, input)?, assert(head_matches(filter), part(2)))
            }
            Kind::Exclude(filter, inner) => {
                push(self.normalizer(inner, plain, input)?, HoonKind::AssertNot(head_matches(filter), part(2)).into())
            }
            Kind::Recursive(inner, points) => {
                let context = &context.moved_to(3);
                let arms =
                    points.iter().map(|(name, point)| Ok((name.clone(), self.normalizer(point, context, input)?)));
                let chapters = Chapters::of_arms(arms.collect::<Result<_>>()?);
                HoonKind::RunWithArms(self.normalizer(inner, context, input)?, chapters).into()
            }
        })
    }

    fn tuple(&mut self, items: &NonEmpty<Spec>, context: &SpecContext, input: &Axis) -> Result<Hoon> {
        let plain = &context.plain();
        let (last, earlier) = items.split_last();
        let mut rest = input.clone();
        let mut heads = Vec::new();
        for item in earlier {
            heads.push(self.normalizer(item, plain, &axis::child(&rest, Side::Head))?);
            rest = axis::child(&rest, Side::Tail);
        }
        // Every tail is annotated as the whole tuple is.
        Ok(heads
            .into_iter()
            .rfold(self.normalizer(last, plain, &rest)?, |tail, head| cell(head, context.annotate(tail))))
    }

    /// Tries the cases in order. The last is taken without a test.
    fn first_that_fits(
        &mut self,
        cases: &NonEmpty<Spec>,
        plain: &SpecContext,
        input: &Axis,
        test: impl Fn(Hoon) -> Hoon,
    ) -> Result<Hoon> {
        let (last, earlier) = cases.split_last();
        earlier.iter().try_rfold(self.normalizer(last, plain, input)?, |otherwise, case| {
            Ok(branch(test(self.example_in(case, plain)?), self.normalizer(case, plain, input)?, otherwise))
        })
    }

    fn by_shape(&mut self, tested: &Axis, [cell, atom]: [&Spec; 2], plain: &SpecContext, input: &Axis) -> Result<Hoon> {
        let test = HoonKind::IsCell(fetch(tested)).into();
        Ok(branch(test, self.normalizer(cell, plain, input)?, self.normalizer(atom, plain, input)?))
    }
}

fn fetch(axis: &Axis) -> Hoon {
    HoonKind::Axis(axis.clone()).into()
}

fn fits(example: Hoon, axis: &Axis) -> Hoon {
    HoonKind::Fits(example, vec![Limb::Axis(axis.clone())]).into()
}

fn base_normalizer(base: &Base, input: &Axis, dialect: Dialect) -> Hoon {
    let half = |axis| Hoon::new(HoonKind::Wing(vec![Limb::axis(axis), Limb::Axis(input.clone())]));
    let is_flag = |yes| equals(constant("", Noun::loobean(yes)), fetch(input));
    match base {
        Base::Noun => fetch(input),
        Base::Void => crash(),
        Base::Cell => cast_like(base_example(base), cell(half(2), half(3))),
        Base::Null => assert(equals(bunt_of(Base::Noun), fetch(input)), constant("n", 0)),
        Base::Flag => branch(is_flag(true), flag(true), assert(is_flag(false), flag(false))),
        Base::Atom(aura) if dialect.is_draft() && !aura.is_zero() => {
            cast_like(base_example(base), sanity::checked(aura, atom_normalizer(aura, input)))
        }
        Base::Atom(aura) => cast_like(base_example(base), atom_normalizer(aura, input)),
    }
}

/// Any atom will do, unless the subject has a `ruth` gate to check it against its aura.
fn atom_normalizer(aura: &Term, input: &Axis) -> Hoon {
    let checker = vec![Limb::Search(0, Some("ruth".into()))];
    let unchecked = HoonKind::IfAtom(vec![Limb::Axis(input.clone())], fetch(input), crash());
    let checked = HoonKind::CallTwo(name("ruth"), HoonKind::Literal("ta".into(), aura.into()).into(), fetch(input));
    HoonKind::IfMissing(vec![checker], unchecked.into(), checked.into()).into()
}
