//! Checking an expression and making its formula (`+mint`).
//!
//! The goal is the type that the product must nest in. It is passed inwards where it can be, so that an error names the
//! branch at fault, and it never changes what is inferred.

use super::infer::{annotated, exposing, precompiled_type, variance_of};
use crate::expand::HOON_VERSION;
use crate::noun::axis::Axis;
use crate::noun::{Atom, Noun};
use crate::syntax::ast::{Hint, Hoon, HoonKind, Limb, Skin, Spec, Wing};
use crate::syntax::noun_form::NounForm;
use crate::types::{Access, CompileError, Compiler, Frame, Place, Resolved, Result, Target, Traced, Type, Wetness};
use crate::{cell, formula};

impl Compiler<'_> {
    /// The type and formula of an expression whose product must nest in `goal`.
    pub fn compile(&mut self, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
        self.step(|this| match hoon.kind() {
            HoonKind::Traced(spot, body) => {
                let compiled = this.at_spot(spot, |this| this.compile(subject, goal, body));
                let (product, code) = compiled.under(|| Frame::Spot(spot.clone()))?;
                Ok((product, cell![11, cell!["spot", formula::constant(spot.to_noun())], code]))
            }
            _ if !subject.is_void() => this.compile_rune(subject, goal, hoon),
            // Code that can never run is an error, unless it is there to say so.
            HoonKind::Crash | HoonKind::Unreachable(_) => Ok((Type::void(), formula::crash())),
            _ if this.checking => Err(CompileError::new("mint-vain")),
            _ => Ok((Type::void(), formula::crash())),
        })
        .within(hoon)
    }

    /// A product, once it is known to meet the goal (`+nice`).
    pub(super) fn meeting(&mut self, goal: &Type, product: Type) -> Result<Type> {
        self.check_nesting(goal, &product).under_message("mint-nice")?;
        Ok(product)
    }

    pub(super) fn compile_any(&mut self, subject: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
        self.compile(subject, &Type::any(), hoon)
    }

    fn code(&mut self, subject: &Type, hoon: &Hoon) -> Result<Noun> {
        Ok(self.compile_any(subject, hoon)?.1)
    }

    fn compile_rune(&mut self, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
        use HoonKind::*;
        match hoon.kind() {
            Cell(head, tail) => {
                let ((head, head_code), (tail, tail_code)) =
                    (self.compile_any(subject, head)?, self.compile_any(subject, tail)?);
                Ok((self.meeting(goal, Type::cell(head, tail))?, formula::pair(head_code, tail_code)))
            }
            Name(name) => self.compile_edits(subject, goal, &[Limb::Name(name.clone())], &[]),
            Axis(axis) => self.compile_edits(subject, goal, &[Limb::Axis(axis.clone())], &[]),
            Wing(wing) => self.compile_edits(subject, goal, wing, &[]),
            Edit(wing, edits) => self.compile_edits(subject, goal, wing, edits),
            With(inner, body) => {
                let (inner, first) = self.compile_any(subject, inner)?;
                let (product, then) = self.compile(&inner, goal, body)?;
                Ok((product, formula::compose(first, then).ok_or_else(CompileError::silent)?))
            }
            If(test, yes, no) => self.compile_if(subject, goal, test, [yes, no]),
            CastByExample(example, value) => {
                let product = self.infer(subject, example)?;
                let product = self.meeting(goal, product)?;
                Ok((product.clone(), self.compile(subject, &product, value)?.1))
            }
            Core(name, chapters) => self.compile_core(subject, goal, name, Wetness::Dry, chapters),
            WetCore(name, chapters) => self.compile_core(subject, goal, name, Wetness::Wet, chapters),
            Fold(value) => {
                let (product, code) = self.compile(subject, goal, value)?;
                Ok((product, self.fold(subject, &code)?.map_or(code, formula::constant)))
            }
            LabelSubject(label) => Ok((Type::face(label.clone(), subject.clone()), formula::part(&Atom::ONE))),
            Annotated(note, body) => {
                let (product, code) = self.compile(subject, goal, body)?;
                Ok((annotated(subject, note, product), code))
            }
            Expose(bridge, body) => self.compile(&exposing(subject, bridge), goal, body),
            IfMissing(wings, missing, present) => {
                let chosen = if self.can_resolve(subject, wings)? { present } else { missing };
                self.compile(subject, goal, chosen)
            }
            _ => match self.expander().lower(hoon)? {
                Some(expanded) => self.compile(subject, goal, &expanded),
                None => self.compile_operation(subject, goal, hoon),
            },
        }
    }

    /// The remaining core forms. They are apart so that the common ones above recurse with a small stack frame.
    #[inline(never)]
    fn compile_operation(&mut self, subject: &Type, goal: &Type, hoon: &Hoon) -> Result<(Type, Noun)> {
        use HoonKind::*;
        Ok(match hoon.kind() {
            Constant(aura, value) => {
                self.check_literal(aura, value)?;
                let product = self.constant_type(aura, value)?;
                (self.meeting(goal, product)?, formula::constant(value))
            }
            Literal(aura, value) => {
                self.check_literal(aura, value)?;
                let product = self.literal_type(aura, value)?;
                (self.meeting(goal, product)?, formula::constant(value))
            }
            Increment(value) => {
                (self.meeting(goal, Type::any_atom())?, cell![4, self.compile(subject, &Type::any_atom(), value)?.1])
            }
            Nock(inner, code) => {
                (self.meeting(goal, Type::any())?, cell![2, self.code(subject, inner)?, self.code(subject, code)?])
            }
            Equals(left, right) => {
                (self.meeting(goal, Type::flag())?, cell![5, self.code(subject, left)?, self.code(subject, right)?])
            }
            IsCell(value) => (self.meeting(goal, Type::flag())?, cell![3, self.code(subject, value)?]),
            Fits(example, wing) => (self.meeting(goal, Type::flag())?, self.compile_fits(subject, example, wing)?),
            MatchesSkin(skin, wing) => {
                (self.meeting(goal, Type::flag())?, self.compile_skin_match(subject, skin, wing)?)
            }
            Scry(spec, path) => {
                let (product, _) = self.compile(subject, goal, &Bunt(spec.clone()).into())?;
                let expected = cell![Noun::small(HOON_VERSION), product.noun()];
                (product, cell![12, formula::constant(expected), self.code(subject, path)?])
            }
            ToIron(core) | ToZinc(core) | ToLead(core) => {
                let (product, code) = self.compile(subject, goal, core)?;
                let product = self.restrict_cores(&product, variance_of(hoon))?;
                (self.meeting(goal, product)?, code)
            }
            HintBefore(hint, body) => {
                let (product, code) = self.compile(subject, goal, body)?;
                let hint = match hint {
                    Hint::Static(tag) => tag.into(),
                    Hint::Dynamic(tag, clue) => cell![tag, self.code(subject, clue)?],
                };
                (product, cell![11, hint, code])
            }
            TraceType(shown, body) => {
                self.compile(subject, goal, body).map_err(|error| self.showing_type(error, subject, shown))?
            }
            Quote(example, quoted) => {
                let product = self.infer(subject, example)?;
                (self.meeting(goal, product)?, formula::constant(quoted.noun()))
            }
            Formula(body) => {
                let product = self.meeting(goal, Type::any())?;
                (product, formula::constant(self.with_checking(false, |this| this.compile(subject, goal, body))?.1))
            }
            WithType(example, value) => {
                let (product, code) = self.compile_any(subject, value)?;
                let (type_of_types, _) = self.compile_any(subject, example)?;
                let both = self.meeting(goal, Type::cell(type_of_types, product.clone()))?;
                (both, formula::pair(formula::constant(self.settle(&product)?.noun()), code))
            }
            FromVase(spec, vase) => {
                let product = self.infer_example(subject, spec)?;
                (self.meeting(goal, product)?, self.code(subject, &checked_unwrapping(spec, vase))?)
            }
            Precompiled(product, code) => (precompiled_type(product)?, code.clone()),
            Unreachable(value) if self.checking => {
                let error = CompileError::new("mint-lost");
                return Err(self.adding_type(error, subject, value, |lost| Frame::LabelledType("lost", lost)));
            }
            Unreachable(_) | Crash => (Type::void(), formula::crash()),
            _ => return Err(CompileError::new("mint-open")),
        })
    }

    #[inline(never)]
    fn compile_if(&mut self, subject: &Type, goal: &Type, test: &Hoon, [yes, no]: [&Hoon; 2]) -> Result<(Type, Noun)> {
        let (_, test_code) = self.compile(subject, &Type::flag(), test)?;
        let (if_yes, if_no) = (self.refine(subject, test, true)?, self.refine(subject, test, false)?);
        let (yes, yes_code) = self.compile(&if_yes, goal, yes)?;
        let (no, no_code) = self.compile(&if_no, goal, no)?;
        // A test whose answer is known is still run, in a hint, because it may crash.
        let after_test = |code| cell![11, cell!["toss", &test_code], code];
        let code = match (if_yes.is_void(), if_no.is_void()) {
            (true, true) => formula::crash(),
            (true, false) => after_test(no_code),
            (false, true) => after_test(yes_code),
            (false, false) => formula::branch(test_code, yes_code, no_code),
        };
        Ok((self.union([yes, no])?, code))
    }

    fn compile_fits(&mut self, subject: &Type, example: &Hoon, wing: &Wing) -> Result<Noun> {
        let pattern = self.infer(subject, example)?;
        let test = match self.resolve_wing(subject, Access::Read, wing)? {
            Resolved::Place(place @ Place { target: Target::Leg(_), .. }) => {
                self.membership_test(&pattern, &place.axis())
            }
            computed => (self.read(subject, computed))
                .and_then(|(_, code)| Ok(cell![7, code, self.membership_test(&pattern, &Axis::ONE)?])),
        };
        test.under(|| Frame::TestedWing(wing.clone()))
    }

    fn compile_skin_match(&mut self, subject: &Type, skin: &Skin, wing: &Wing) -> Result<Noun> {
        let (known, axis) = self.resolve_tested_leg(subject, wing)?;
        self.skin_test(subject, &known, skin, &axis)
    }

    /// What `?#` tests. The extra limb makes an arm stand for its core.
    pub(super) fn resolve_tested_leg(&mut self, subject: &Type, wing: &Wing) -> Result<(Type, Axis)> {
        self.resolve_leg(subject, &[&[Limb::axis(1)], wing.as_slice()].concat())
    }
}

/// `?:((levi -:!>(*spec) -:vase) +:vase !!)`
fn checked_unwrapping(spec: &Spec, vase: &Hoon) -> Hoon {
    let half = |whole: Hoon, axis| Hoon::new(HoonKind::With(whole, HoonKind::Axis(Axis::small(axis)).into()));
    let wanted = HoonKind::ToVase(HoonKind::Bunt(spec.clone()).into()).into();
    let test = HoonKind::Call(HoonKind::Name("levi".into()).into(), vec![half(wanted, 2), half(vase.clone(), 2)]);
    HoonKind::If(test.into(), half(vase.clone(), 3), HoonKind::Crash.into()).into()
}
