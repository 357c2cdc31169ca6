//! The body of a mold: an expression that rebuilds one part of the subject as a spec says, or crashes (`+analyze`).

use super::build::*;
use super::mold::{Setting, base_example, borrowed_mold};
use super::{Expander, Result, sanity};
use crate::aura::Dialect;
use crate::noun::axis::{self, Axis, Side};
use crate::noun::{Noun, Term};
use crate::syntax::ast::{Base, Chapters, Hoon, HoonKind, Limb, NonEmpty, Note, Spec, SpecKind};

impl Expander<'_> {
    pub(super) fn normalizer(&mut self, spec: &Spec, setting: &Setting, input: &Axis) -> Result<Hoon> {
        let key = (spec.clone(), setting.clone(), input.clone());
        if let Some(known) = self.known.normalizers.get(&key) {
            return Ok(known.clone());
        }
        self.budget.spend(setting.fuel_to_keep())?;
        let normalizer = self.descend(|this| this.make_normalizer(spec, setting, input))?;
        self.known.normalizers.insert(key, normalizer.clone());
        Ok(normalizer)
    }

    fn make_normalizer(&mut self, spec: &Spec, setting: &Setting, input: &Axis) -> Result<Hoon> {
        if let Some((inner, setting)) = setting.absorb(spec) {
            return self.normalizer(inner, &setting, input);
        }
        if let Some(mold) = borrowed_mold(spec) {
            return Ok(setting.annotate(call(setting.at_home(mold), [fetch(input)])));
        }
        if let Some(core) = self.core_example(spec, setting)? {
            return Ok(setting.annotate(core));
        }
        let plain = &setting.plain();
        let head = &axis::child(input, Side::Head);
        Ok(setting.annotate(match spec.kind() {
            SpecKind::Base(base) => base_normalizer(base, input, self.known.dialect),
            SpecKind::Constant(aura, value) => {
                assert(equals(fetch(input), constant("", value)), HoonKind::Constant(aura.clone(), value.into()).into())
            }
            SpecKind::Loop(name) => call_one(HoonKind::Name(name.clone()).into(), fetch(input)),
            SpecKind::Example(example) => setting.at_home(example.clone()),
            SpecKind::Gate(from, to) => {
                let gate = self.gate_example(from, to, plain)?;
                setting.default.iter().fold(gate, |gate, default| cast_like(gate, default.clone()))
            }
            SpecKind::Tuple(items) => self.tuple(items, setting, input)?,
            SpecKind::Union(cases) => self.first_that_fits(cases, plain, input, |example| fits(example, input))?,
            SpecKind::TaggedUnion(cases) => {
                self.first_that_fits(cases, plain, input, |example| fits(within(part(2), example), head))?
            }
            SpecKind::AtomOrCell(atom, cell) => self.by_shape(input, [cell, atom], plain, input)?,
            SpecKind::ByHead(cell_head, atom_head) => self.by_shape(head, [cell_head, atom_head], plain, input)?,
            _ => return self.wrapping_normalizer(spec, setting, input),
        }))
    }

    /// The specs that add a step to another's normalizer, and leave the annotations to it.
    fn wrapping_normalizer(&mut self, spec: &Spec, setting: &Setting, input: &Axis) -> Result<Hoon> {
        // After one push, the product is at axis 2 and its head at 4.
        let head_matches =
            |filter: &Spec| HoonKind::Matches(SpecKind::Within(wing_at(3), filter.clone()).into(), wing_at(4)).into();
        Ok(match spec.kind() {
            SpecKind::Default(value, inner) => self.normalizer(inner, &setting.defaulting_to(value, inner), input)?,
            SpecKind::Face(skin, inner) => {
                HoonKind::ApplySkin(skin.clone(), self.normalizer(inner, setting, input)?).into()
            }
            SpecKind::Standard(name, inner) => {
                HoonKind::Annotated(Note::Standard(name.clone()), self.normalizer(inner, setting, input)?).into()
            }
            SpecKind::Validate(inner, test) => {
                push(self.normalizer(inner, setting, input)?, assert(call_one(before_push(test), part(2)), part(2)))
            }
            SpecKind::Repair(inner, gate) => {
                // With the repaired value at 2, the gate at 6 and the original at 14: the repair must be a fixed point.
                let stable = HoonKind::Or(vec![equals(part(14), part(2)), equals(part(2), call_one(part(6), part(2)))]);
                let repairing = push(call_one(part(2), part(6)), assert(stable.into(), part(2)));
                push(self.normalizer(inner, setting, input)?, push(before_push(gate), repairing))
            }
            SpecKind::Require(filter, inner) => {
                push(self.normalizer(inner, &setting.plain(), input)?, assert(head_matches(filter), part(2)))
            }
            SpecKind::Exclude(filter, inner) => {
                let checking = HoonKind::AssertNot(head_matches(filter), part(2)).into();
                push(self.normalizer(inner, &setting.plain(), input)?, checking)
            }
            SpecKind::Recursive(inner, points) => {
                let setting = &setting.moved_to(3);
                let arms =
                    points.iter().map(|(name, point)| Ok((name.clone(), self.normalizer(point, setting, input)?)));
                let chapters = Chapters::of_arms(arms.collect::<Result<_>>()?);
                HoonKind::RunWithArms(self.normalizer(inner, setting, input)?, chapters).into()
            }
            _ => unreachable!("`make_normalizer` handles every other spec"),
        })
    }

    fn tuple(&mut self, items: &NonEmpty<Spec>, setting: &Setting, input: &Axis) -> Result<Hoon> {
        let plain = &setting.plain();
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
            .rfold(self.normalizer(last, plain, &rest)?, |tail, head| cell(head, setting.annotate(tail))))
    }

    /// Tries the cases in order. The last is taken without a test.
    fn first_that_fits(
        &mut self,
        cases: &NonEmpty<Spec>,
        plain: &Setting,
        input: &Axis,
        test: impl Fn(Hoon) -> Hoon,
    ) -> Result<Hoon> {
        let (last, earlier) = cases.split_last();
        earlier.iter().try_rfold(self.normalizer(last, plain, input)?, |otherwise, case| {
            Ok(branch(test(self.example_in(case, plain)?), self.normalizer(case, plain, input)?, otherwise))
        })
    }

    fn by_shape(&mut self, tested: &Axis, [cell, atom]: [&Spec; 2], plain: &Setting, input: &Axis) -> Result<Hoon> {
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
