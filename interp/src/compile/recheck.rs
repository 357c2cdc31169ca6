//! Checking one call of a wet arm (`+mull`).
//!
//! A wet arm is compiled once, for its formal payload, and that code runs whatever the caller passes. This walks the
//! body with the actual and the formal subject side by side. It checks the actual one as compiling would, and makes
//! sure that each decision which shaped the code (an axis, a test, a dropped branch) comes out the same for both.

use super::infer::{annotated, exposing, precompiled_type, variance_of};
use crate::formula;
use crate::noun::Term;
use crate::noun::axis::Axis;
use crate::syntax::ast::{Chapters, Edit, Hoon, HoonKind, Limb, Wing};
use crate::types::{Access, CompileError, Compiler, Frame, Resolved, Result, Target, Traced, Type, Wetness};

/// A type as this call has it, and as the arm was compiled.
#[derive(Clone)]
struct Both {
    actual: Type,
    formal: Type,
}

impl Both {
    fn same(product: Type) -> Both {
        Both { actual: product.clone(), formal: product }
    }

    fn map(&self, convert: impl Fn(&Type) -> Type) -> Both {
        Both { actual: convert(&self.actual), formal: convert(&self.formal) }
    }

    fn try_map(&self, convert: impl FnMut(&Type) -> Result<Type>) -> Result<Both> {
        self.each(convert).map(|(actual, formal)| Both { actual, formal })
    }

    fn each<T: Clone>(&self, mut ask: impl FnMut(&Type) -> Result<T>) -> Result<(T, T)> {
        let actual = ask(&self.actual)?;
        let formal = if self.formal == self.actual { actual.clone() } else { ask(&self.formal)? };
        Ok((actual, formal))
    }

    fn zip(&self, other: &Both, combine: impl Fn(Type, Type) -> Type) -> Both {
        let actual = combine(self.actual.clone(), other.actual.clone());
        Both { actual, formal: combine(self.formal.clone(), other.formal.clone()) }
    }
}

impl Compiler<'_> {
    pub(crate) fn recheck_arm(&mut self, actual: &Type, formal: &Type, body: &Hoon) -> Result<()> {
        self.recheck_any(&Both { actual: actual.clone(), formal: formal.clone() }, body).map(drop)
    }

    fn recheck_any(&mut self, subject: &Both, hoon: &Hoon) -> Result<Both> {
        self.recheck(subject, &Type::any(), hoon)
    }

    fn recheck(&mut self, subject: &Both, goal: &Type, hoon: &Hoon) -> Result<Both> {
        if subject.actual.is_void() {
            return Err(CompileError::new("mull-none"));
        }
        self.step(|this| this.recheck_rune(subject, goal, hoon)).within(hoon)
    }

    fn both_meeting(&mut self, goal: &Type, product: Both) -> Result<Both> {
        self.check_nesting(goal, &product.actual).under_message("mull-nice")?;
        Ok(product)
    }

    fn recheck_rune(&mut self, subject: &Both, goal: &Type, hoon: &Hoon) -> Result<Both> {
        use HoonKind::*;
        match hoon.kind() {
            Name(name) => self.recheck_edits(subject, goal, &[Limb::Name(name.clone())], &[]),
            Axis(axis) => {
                let leg = subject.try_map(|subject| self.leg_at(subject, axis))?;
                self.check_nesting(goal, &leg.actual).map(|()| leg)
            }
            Wing(wing) => self.recheck_edits(subject, goal, wing, &[]),
            Edit(wing, edits) => self.recheck_edits(subject, goal, wing, edits),
            With(inner, body) => {
                let inner = self.recheck_any(subject, inner)?;
                self.recheck(&inner, goal, body)
            }
            Core(name, chapters) => {
                self.recheck_core(subject, goal, name, Wetness::Dry, chapters).under_message("mull-grow")
            }
            WetCore(name, chapters) => {
                self.recheck_core(subject, goal, name, Wetness::Wet, chapters).under_message("mull-grow")
            }
            CastByExample(example, value) => {
                let actual = self.infer(&subject.actual, example)?;
                self.check_nesting(goal, &actual).under_message("mull-nice")?;
                let product = Both { actual, formal: self.infer(&subject.formal, example)? };
                self.recheck(subject, &product.actual, value).map(|_| product)
            }
            Fold(body) | HintBefore(_, body) => self.recheck(subject, goal, body),
            Traced(spot, body) => self.recheck(subject, goal, body).under(|| Frame::Spot(spot.clone())),
            TraceType(shown, body) => {
                self.recheck(subject, goal, body).map_err(|error| self.showing_type(error, &subject.actual, shown))
            }
            Annotated(note, body) => {
                Ok(subject
                    .zip(&self.recheck(subject, goal, body)?, |subject, product| annotated(&subject, note, product)))
            }
            ToIron(core) | ToZinc(core) | ToLead(core) => {
                self.recheck(subject, goal, core)?.try_map(|product| self.restrict_cores(product, variance_of(hoon)))
            }
            LabelSubject(label) => Ok(subject.map(|subject| Type::face(label.clone(), subject.clone()))),
            Expose(bridge, body) => self.recheck(&subject.map(|subject| exposing(subject, bridge)), goal, body),
            Precompiled(product, _) => precompiled_type(product).map(Both::same),
            Scry(spec, path) => {
                self.recheck_any(subject, path)?;
                self.recheck(subject, goal, &Bunt(spec.clone()).into())
            }
            IfMissing(wings, missing, present) => match subject.each(|subject| self.can_resolve(subject, wings))? {
                (true, true) => self.recheck(subject, goal, present),
                (false, false) => self.recheck(subject, goal, missing),
                _ => Err(CompileError::new("mull-bonk-f")),
            },
            _ => match self.expander().lower(hoon)? {
                Some(expanded) => self.recheck(subject, goal, &expanded),
                None => {
                    let product = self.recheck_operation(subject, goal, hoon)?;
                    self.both_meeting(goal, product)
                }
            },
        }
    }

    /// The core forms whose product is held to the goal afterwards.
    #[inline(never)]
    fn recheck_operation(&mut self, subject: &Both, goal: &Type, hoon: &Hoon) -> Result<Both> {
        use HoonKind::*;
        match hoon.kind() {
            Cell(head, tail) => {
                return Ok(self.recheck_any(subject, head)?.zip(&self.recheck_any(subject, tail)?, Type::cell));
            }
            If(test, yes, no) => {
                self.recheck(subject, &Type::flag(), test)?;
                let yes = self.recheck_branch(subject, goal, test, true, yes)?;
                let no = self.recheck_branch(subject, goal, test, false, no)?;
                let actual = self.union([yes.actual, no.actual])?;
                return Ok(Both { actual, formal: self.union([yes.formal, no.formal])? });
            }
            Quote(example, _) => return subject.try_map(|subject| self.infer(subject, example)),
            WithType(example, value) => {
                let value = self.recheck_any(subject, value)?;
                return Ok(subject.try_map(|subject| self.infer(subject, example))?.zip(&value, Type::cell));
            }
            Increment(value) => drop(self.recheck(subject, &Type::any_atom(), value)?),
            IsCell(value) => drop(self.recheck_any(subject, value)?),
            Nock(left, right) | Equals(left, right) => {
                drop((self.recheck_any(subject, left)?, self.recheck_any(subject, right)?))
            }
            Fits(example, wing) => self.recheck_fits(subject, example, wing)?,
            MatchesSkin(_, wing) => self.recheck_skin_match(subject, wing).under_message("mull-bonk-x")?,
            Unreachable(_) if self.checking => return Err(CompileError::new("mull-skip")),
            _ => {}
        }
        self.with_checking(false, |this| this.infer_rune(&subject.actual, hoon)).map(Both::same)
    }

    /// A branch that this call cannot take is skipped. One that it can take must have been compiled.
    fn recheck_branch(&mut self, subject: &Both, goal: &Type, test: &Hoon, outcome: bool, body: &Hoon) -> Result<Both> {
        let narrowed = subject.try_map(|subject| self.refine(subject, test, outcome))?;
        match (narrowed.actual.is_void(), narrowed.formal.is_void()) {
            (true, true) => Ok(narrowed),
            (true, false) => {
                let formal = self.infer(&narrowed.formal, body).under_message(if outcome { "if-z" } else { "if-a" })?;
                Ok(Both { formal, ..narrowed })
            }
            (false, true) => Err(CompileError::new(if outcome { "mull-bonk-b" } else { "mull-bonk-c" })),
            (false, false) => self.recheck(&narrowed, goal, body),
        }
    }

    fn recheck_fits(&mut self, subject: &Both, example: &Hoon, wing: &Wing) -> Result<()> {
        let pattern = subject.try_map(|subject| self.infer(subject, example))?;
        let tested = Hoon::new(HoonKind::Wing(wing.clone()));
        let axes: (Axis, Axis) = subject.each(|subject| {
            let (_, code) = self.compile_any(subject, &tested)?;
            formula::fetched_axis(&code).cloned().ok_or_else(|| CompileError::new("cove"))
        })?;
        let tests = (self.membership_test(&pattern.actual, &axes.0)?, self.membership_test(&pattern.formal, &axes.1)?);
        if axes.0 == axes.1 && tests.0 == tests.1 { Ok(()) } else { Err(CompileError::new("mull-bonk-a")) }
    }

    fn recheck_skin_match(&mut self, subject: &Both, wing: &Wing) -> Result<()> {
        let ((actual, actual_axis), (formal, formal_axis)) =
            subject.each(|subject| self.resolve_tested_leg(subject, wing))?;
        agree(actual_axis == formal_axis)?;
        self.require_nesting(&formal, &actual)
    }

    /// `+mile`
    fn recheck_core(
        &mut self,
        subject: &Both,
        goal: &Type,
        name: &Option<Term>,
        wetness: Wetness,
        chapters: &Chapters,
    ) -> Result<Both> {
        let battery = self.pending_battery(&subject.actual, name, wetness, chapters);
        let core = subject.map(|subject| battery.core_type(subject));
        if wetness == Wetness::Dry {
            for arm in self.layout(chapters).arms() {
                self.recheck_any(&core, &arm.hoon)?;
            }
        }
        self.both_meeting(goal, core)
    }

    /// `+endo`
    fn recheck_edits(&mut self, subject: &Both, goal: &Type, wing: &[Limb], edits: &[Edit]) -> Result<Both> {
        let product = match subject.each(|subject| self.resolve_wing(subject, Access::Read, wing))? {
            (Resolved::Computed(actual, _), Resolved::Computed(formal, _)) if edits.is_empty() => {
                Both { actual, formal }
            }
            (Resolved::Place(actual), Resolved::Place(formal)) => {
                let (mut actual, mut formal) = (actual.target, formal.target);
                agree(match (&actual, &formal) {
                    (Target::Leg(_), Target::Leg(_)) => true,
                    (Target::Arm(actual_axis, _), Target::Arm(formal_axis, _)) => actual_axis == formal_axis,
                    _ => false,
                })?;
                for (wing, value) in edits {
                    let value = self.recheck_any(subject, value)?;
                    let alike = actual == formal && value.actual == value.formal;
                    let axis = self.write_into(&mut actual, wing, &value.actual)?;
                    if alike {
                        formal.clone_from(&actual);
                    } else {
                        agree(axis == self.write_into(&mut formal, wing, &value.formal)?)?;
                    }
                }
                let actual = self.product_of(&subject.actual, actual)?;
                Both { actual, formal: self.with_checking(false, |this| this.product_of(&subject.actual, formal))? }
            }
            _ => return Err(CompileError::silent()),
        };
        self.check_nesting(goal, &product.actual)?;
        Ok(product)
    }
}

fn agree(same: bool) -> Result<()> {
    if same { Ok(()) } else { Err(CompileError::silent()) }
}
