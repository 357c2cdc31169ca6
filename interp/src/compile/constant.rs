//! Constant folding, for `^~` and every bunt: running a formula on what the subject's type says of its value (`+musk`).
//!
//! Throughout, `None` means that the formula would crash. That is not an error: the code is then left unfolded.

use super::partial::{self, Partial};
use crate::nock::{Failure, Outcome, fuel_to_read};
use crate::noun::axis::Axis;
use crate::noun::{Noun, View};
use crate::types::{Battery, CompileError, Compiler, Result, Type, TypeKind};
use crate::{cell, formula};

/// What is left to do after one step of evaluation.
enum Next {
    Done(Option<Partial>),
    Evaluate(Partial, Noun),
}

/// The holds being unfolded for their constants, and how often one has been met inside itself.
#[derive(Default)]
struct Unfolding {
    holds: Vec<Type>,
    cycles: usize,
}

/// Unwraps a value, or ends the step with a crash.
macro_rules! or_crash {
    ($value:expr) => {
        match $value {
            Some(value) => value,
            None => return Ok(Next::Done(None)),
        }
    };
}

/// Unwraps a fully known product, or ends the step with one that is not known (`+require`).
macro_rules! known {
    ($compiler:expr, $partial:expr) => {{
        let partial = or_crash!($partial);
        match $compiler.complete(&partial)? {
            Partial::Known(noun) => noun,
            _ => return Ok(Next::Done(Some(Partial::Unknown))),
        }
    }};
}

impl Compiler<'_> {
    /// The product of a formula, if the subject's type determines it.
    #[inline(never)]
    pub(super) fn fold(&mut self, subject: &Type, code: &Noun) -> Result<Option<Noun>> {
        let subject = self.known_part(subject, &mut Unfolding::default())?;
        let Some(product) = self.evaluate(&subject, code)? else { return Ok(None) };
        match self.complete(&product)? {
            Partial::Known(_) => self.without_pending(&product).map(Some),
            _ => Ok(None),
        }
    }

    /// Real Hoon checks that the pending arms in a product can be compiled, but then leaves zeros in their places.
    fn without_pending(&mut self, product: &Partial) -> Result<Noun> {
        match product {
            Partial::Known(noun) => Ok(noun.clone()),
            Partial::Mixed(halves) => self.step(|this| {
                Ok(Noun::cell(this.without_pending(halves.head())?, this.without_pending(halves.tail())?))
            }),
            Partial::Unknown | Partial::Pending(..) => Ok(Noun::ZERO),
        }
    }

    /// What every value of a type has in common (`+bran`).
    fn known_part(&mut self, whole: &Type, unfolding: &mut Unfolding) -> Result<Partial> {
        if let Some(known) = self.caches.known_parts.get(whole) {
            return Ok(known.clone());
        }
        let cycles_before = unfolding.cycles;
        let (known, is_general) = self.watching_holds(|this| this.step(|this| this.find_known_part(whole, unfolding)));
        let known = known?;
        if is_general && unfolding.cycles == cycles_before {
            self.caches.known_parts.insert(whole.clone(), known.clone());
        }
        Ok(known)
    }

    fn find_known_part(&mut self, whole: &Type, unfolding: &mut Unfolding) -> Result<Partial> {
        Ok(match whole.kind() {
            TypeKind::Atom(_, Some(value)) => Partial::Known(value.into()),
            TypeKind::Noun | TypeKind::Void | TypeKind::Atom(_, None) | TypeKind::Union(_) => Partial::Unknown,
            TypeKind::Cell(head, tail) => {
                Partial::cell(self.known_part(head, unfolding)?, self.known_part(tail, unfolding)?)
            }
            TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => self.known_part(inner, unfolding)?,
            TypeKind::Core(payload, shape) => {
                let battery = match &shape.battery {
                    Battery::Compiled(code) => Partial::Known(code.clone()),
                    Battery::Pending(pending) => Partial::Pending(pending.clone(), Axis::ONE),
                    Battery::Unknown | Battery::Foreign(_) => Partial::Unknown,
                };
                Partial::cell(battery, self.known_part(payload, unfolding)?)
            }
            TypeKind::Hold(..) if unfolding.holds.contains(whole) => {
                unfolding.cycles += 1;
                Partial::Unknown
            }
            TypeKind::Hold(..) => {
                self.budget.spend(unfolding.holds.len() as u64)?;
                let unfolded = self.unfold(whole)?;
                unfolding.holds.push(whole.clone());
                let known = self.known_part(&unfolded, unfolding)?;
                unfolding.holds.pop();
                known
            }
        })
    }

    /// Compiles the pending arms in a value.
    fn complete(&mut self, partial: &Partial) -> Result<Partial> {
        match partial {
            // A whole battery is never available, even one that is a single arm: it is what is being compiled.
            Partial::Pending(_, axis) if *axis == Axis::ONE => Ok(Partial::Unknown),
            Partial::Pending(battery, axis) => {
                Ok(self.pending_arm(battery, axis)?.map_or(Partial::Unknown, Partial::Known))
            }
            Partial::Mixed(halves) => {
                self.step(|this| Ok(Partial::cell(this.complete(halves.head())?, this.complete(halves.tail())?)))
            }
            Partial::Known(_) | Partial::Unknown => Ok(partial.clone()),
        }
    }

    /// `+araw`
    fn evaluate(&mut self, subject: &Partial, code: &Noun) -> Result<Option<Partial>> {
        let mut next = self.step(|this| this.evaluate_one(subject, code))?;
        loop {
            next = match next {
                Next::Done(product) => return Ok(product),
                Next::Evaluate(subject, code) => self.step(|this| this.evaluate_one(&subject, &code))?,
            };
        }
    }

    fn evaluate_one(&mut self, subject: &Partial, code: &Noun) -> Result<Next> {
        self.budget.check_memory(partial::live_bytes())?;
        let done = |noun| Next::Done(Some(Partial::Known(noun)));
        let (operator, operand) = or_crash!(code.as_cell());
        if operator.is_cell() {
            let head = or_crash!(self.evaluate(subject, operator)?);
            return Ok(Next::Done(self.evaluate(subject, operand)?.map(|tail| Partial::cell(head, tail))));
        }
        Ok(match (or_crash!(operator.as_small()), operand.view()) {
            (0, View::Atom(axis)) => {
                self.budget.spend(fuel_to_follow(axis))?;
                Next::Done(subject.at(axis))
            }
            (1, _) => done(operand.clone()),
            (2, View::Cell(inner, code)) => {
                let code = known!(self, self.evaluate(subject, code)?);
                Next::Evaluate(or_crash!(self.evaluate(subject, inner)?), code)
            }
            (3, _) => done(Noun::loobean(known!(self, self.evaluate(subject, operand)?).is_cell())),
            (4, _) => {
                let value = known!(self, self.evaluate(subject, operand)?);
                let atom = or_crash!(value.as_atom());
                self.budget.spend(fuel_to_read(atom))?;
                done(atom.increment().into())
            }
            (5, View::Cell(left, right)) => {
                let left = known!(self, self.evaluate(subject, left)?);
                done(Noun::loobean(left == known!(self, self.evaluate(subject, right)?)))
            }
            (6, View::Cell(test, branches)) => {
                let (yes, no) = or_crash!(branches.as_cell());
                let outcome = or_crash!(known!(self, self.evaluate(subject, test)?).as_loobean());
                Next::Evaluate(subject.clone(), if outcome { yes } else { no }.clone())
            }
            (7, View::Cell(first, then)) => Next::Evaluate(or_crash!(self.evaluate(subject, first)?), then.clone()),
            (8, View::Cell(pushed, then)) => {
                Next::Evaluate(Partial::cell(or_crash!(self.evaluate(subject, pushed)?), subject.clone()), then.clone())
            }
            (9, View::Cell(arm, core)) => {
                let arm = or_crash!(arm.as_atom());
                self.budget.spend(fuel_to_follow(arm))?;
                match or_crash!(self.evaluate(subject, core)?) {
                    Partial::Known(core) => Next::Done(self.run_arm(core, arm)?.map(Partial::Known)),
                    _ if arm.is_zero() => return Err(CompileError::silent()),
                    core => {
                        let code = known!(self, core.at(arm));
                        Next::Evaluate(core, code)
                    }
                }
            }
            (10, View::Cell(change, target)) => {
                let (axis, value) = or_crash!(change.as_cell());
                let axis = or_crash!(axis.as_atom());
                self.budget.spend(fuel_to_follow(axis).saturating_mul(8))?;
                let target = or_crash!(self.evaluate(subject, target)?);
                Next::Done(target.edit(axis, or_crash!(self.evaluate(subject, value)?)))
            }
            (11, View::Cell(hint, body)) => {
                if let Some(clue) = hint.tail() {
                    or_crash!(self.evaluate(subject, clue)?);
                }
                Next::Evaluate(subject.clone(), body.clone())
            }
            _ => Next::Done(None),
        })
    }

    /// With a core known in full, the real machine takes over, jets and all. It has no namespace (`+mack`).
    fn run_arm(&mut self, core: Noun, arm: &Axis) -> Result<Option<Noun>> {
        match self.machine.run_virtual(core, &cell![9, arm, formula::part(&Axis::ONE)], None, self.budget) {
            Ok(Outcome::Product(product)) => Ok(Some(product)),
            Err(Failure::Limit(limit)) => Err(limit.into()),
            _ => Ok(None),
        }
    }
}

/// Each step into a pending battery copies the axis so far.
fn fuel_to_follow(axis: &Axis) -> u64 {
    (axis.bit_len() as u64).saturating_mul(1 + fuel_to_read(axis))
}
