//! Constant folding, for `^~` and every bunt: running a formula on what the subject's type says of its value (`+musk`).
//!
//! Throughout, `None` means that the formula would crash. That is not an error: the code is then left unfolded.

use super::core::pending_arm;
use super::partial::{self, Partial};
use crate::nock::{Failure, VirtualEnd, fuel_to_read};
use crate::noun::axis::Axis;
use crate::noun::{Noun, View};
use crate::types::{Battery, CompileError, Compiler, Result, Type, TypeKind};
use crate::{cell, formula};

/// What is left to do after one step of evaluation.
enum Continuation {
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
            None => return Ok(Continuation::Done(None)),
        }
    };
}

/// Unwraps a fully known product, or ends the step with one that is not known (`+require`).
macro_rules! known {
    ($compiler:expr, $partial:expr) => {{
        let partial = or_crash!($partial);
        match complete($compiler, &partial)? {
            Partial::Known(noun) => noun,
            _ => return Ok(Continuation::Done(Some(Partial::Unknown))),
        }
    }};
}

/// The product of a formula, if the subject's type determines it.
#[inline(never)]
pub(super) fn fold(compiler: &mut Compiler, subject: &Type, code: &Noun) -> Result<Option<Noun>> {
    let subject = known_part(compiler, subject, &mut Unfolding::default())?;
    let Some(product) = evaluate(compiler, &subject, code)? else { return Ok(None) };
    match complete(compiler, &product)? {
        Partial::Known(_) => without_pending(compiler, &product).map(Some),
        _ => Ok(None),
    }
}

/// Real Hoon checks that the pending arms in a product can be compiled, but then leaves zeros in their places.
fn without_pending(compiler: &mut Compiler, product: &Partial) -> Result<Noun> {
    match product {
        Partial::Known(noun) => Ok(noun.clone()),
        Partial::Mixed(halves) => compiler.step(|compiler| {
            Ok(Noun::cell(without_pending(compiler, halves.head())?, without_pending(compiler, halves.tail())?))
        }),
        Partial::Unknown | Partial::Pending(..) => Ok(Noun::ZERO),
    }
}

/// What every value of a type has in common (`+bran`).
fn known_part(compiler: &mut Compiler, whole: &Type, unfolding: &mut Unfolding) -> Result<Partial> {
    if let Some(known) = compiler.caches.known_parts.get(whole) {
        return Ok(known.clone());
    }
    let cycles_before = unfolding.cycles;
    let (known, is_general) =
        compiler.watching_holds(|compiler| compiler.step(|compiler| find_known_part(compiler, whole, unfolding)));
    let known = known?;
    if is_general && unfolding.cycles == cycles_before {
        compiler.caches.known_parts.insert(whole.clone(), known.clone());
    }
    Ok(known)
}

fn find_known_part(compiler: &mut Compiler, whole: &Type, unfolding: &mut Unfolding) -> Result<Partial> {
    Ok(match whole.kind() {
        TypeKind::Atom(_, Some(value)) => Partial::Known(value.into()),
        TypeKind::Noun | TypeKind::Void | TypeKind::Atom(_, None) | TypeKind::Union(_) => Partial::Unknown,
        TypeKind::Cell(head, tail) => {
            Partial::cell(known_part(compiler, head, unfolding)?, known_part(compiler, tail, unfolding)?)
        }
        TypeKind::Face(_, inner) | TypeKind::Annotated(_, inner) => known_part(compiler, inner, unfolding)?,
        TypeKind::Core(payload, shape) => {
            let battery = match &shape.battery {
                Battery::Compiled(code) => Partial::Known(code.clone()),
                Battery::Pending(pending) => Partial::Pending(pending.clone(), Axis::ONE),
                Battery::Unknown | Battery::Foreign(_) => Partial::Unknown,
            };
            Partial::cell(battery, known_part(compiler, payload, unfolding)?)
        }
        TypeKind::Hold(..) if unfolding.holds.contains(whole) => {
            unfolding.cycles += 1;
            Partial::Unknown
        }
        TypeKind::Hold(..) => {
            compiler.budget.spend(unfolding.holds.len() as u64)?;
            let unfolded = compiler.unfold(whole)?;
            unfolding.holds.push(whole.clone());
            let known = known_part(compiler, &unfolded, unfolding)?;
            unfolding.holds.pop();
            known
        }
    })
}

/// Compiles the pending arms in a value.
fn complete(compiler: &mut Compiler, partial: &Partial) -> Result<Partial> {
    match partial {
        // A whole battery is never available, even one that is a single arm: it is what is being compiled.
        Partial::Pending(_, axis) if *axis == Axis::ONE => Ok(Partial::Unknown),
        Partial::Pending(battery, axis) => {
            Ok(pending_arm(compiler, battery, axis)?.map_or(Partial::Unknown, Partial::Known))
        }
        Partial::Mixed(halves) => compiler
            .step(|compiler| Ok(Partial::cell(complete(compiler, halves.head())?, complete(compiler, halves.tail())?))),
        Partial::Known(_) | Partial::Unknown => Ok(partial.clone()),
    }
}

/// `+araw`
fn evaluate(compiler: &mut Compiler, subject: &Partial, code: &Noun) -> Result<Option<Partial>> {
    let mut next = compiler.step(|compiler| evaluate_one(compiler, subject, code))?;
    loop {
        next = match next {
            Continuation::Done(product) => return Ok(product),
            Continuation::Evaluate(subject, code) => {
                compiler.step(|compiler| evaluate_one(compiler, &subject, &code))?
            }
        };
    }
}

fn evaluate_one(compiler: &mut Compiler, subject: &Partial, code: &Noun) -> Result<Continuation> {
    compiler.budget.check_memory(partial::live_bytes())?;
    let done = |noun| Continuation::Done(Some(Partial::Known(noun)));
    let (operator, operand) = or_crash!(code.as_cell());
    if operator.is_cell() {
        let head = or_crash!(evaluate(compiler, subject, operator)?);
        return Ok(Continuation::Done(evaluate(compiler, subject, operand)?.map(|tail| Partial::cell(head, tail))));
    }
    Ok(match (or_crash!(operator.as_small()), operand.view()) {
        (0, View::Atom(axis)) => {
            compiler.budget.spend(fuel_to_follow(axis))?;
            Continuation::Done(subject.at(axis))
        }
        (1, _) => done(operand.clone()),
        (2, View::Cell(inner, code)) => {
            let code = known!(compiler, evaluate(compiler, subject, code)?);
            Continuation::Evaluate(or_crash!(evaluate(compiler, subject, inner)?), code)
        }
        (3, _) => done(Noun::loobean(known!(compiler, evaluate(compiler, subject, operand)?).is_cell())),
        (4, _) => {
            let value = known!(compiler, evaluate(compiler, subject, operand)?);
            let atom = or_crash!(value.as_atom());
            compiler.budget.spend(fuel_to_read(atom))?;
            done(atom.increment().into())
        }
        (5, View::Cell(left, right)) => {
            let left = known!(compiler, evaluate(compiler, subject, left)?);
            done(Noun::loobean(left == known!(compiler, evaluate(compiler, subject, right)?)))
        }
        (6, View::Cell(test, branches)) => {
            let (yes, no) = or_crash!(branches.as_cell());
            let outcome = or_crash!(known!(compiler, evaluate(compiler, subject, test)?).as_loobean());
            Continuation::Evaluate(subject.clone(), if outcome { yes } else { no }.clone())
        }
        (7, View::Cell(first, then)) => {
            Continuation::Evaluate(or_crash!(evaluate(compiler, subject, first)?), then.clone())
        }
        (8, View::Cell(pushed, then)) => Continuation::Evaluate(
            Partial::cell(or_crash!(evaluate(compiler, subject, pushed)?), subject.clone()),
            then.clone(),
        ),
        (9, View::Cell(arm, core)) => {
            let arm = or_crash!(arm.as_atom());
            compiler.budget.spend(fuel_to_follow(arm))?;
            match or_crash!(evaluate(compiler, subject, core)?) {
                Partial::Known(core) => Continuation::Done(run_arm(compiler, core, arm)?.map(Partial::Known)),
                _ if arm.is_zero() => return Err(CompileError::silent()),
                core => {
                    let code = known!(compiler, core.at(arm));
                    Continuation::Evaluate(core, code)
                }
            }
        }
        (10, View::Cell(change, target)) => {
            let (axis, value) = or_crash!(change.as_cell());
            let axis = or_crash!(axis.as_atom());
            compiler.budget.spend(fuel_to_follow(axis).saturating_mul(8))?;
            let target = or_crash!(evaluate(compiler, subject, target)?);
            Continuation::Done(target.edit(axis, or_crash!(evaluate(compiler, subject, value)?)))
        }
        (11, View::Cell(hint, body)) => {
            if let Some(clue) = hint.tail() {
                or_crash!(evaluate(compiler, subject, clue)?);
            }
            Continuation::Evaluate(subject.clone(), body.clone())
        }
        _ => Continuation::Done(None),
    })
}

/// With a core known in full, the real machine takes over, jets and all. It has no namespace (`+mack`).
fn run_arm(compiler: &mut Compiler, core: Noun, arm: &Axis) -> Result<Option<Noun>> {
    match compiler.machine.run_virtual(core, &cell![9, arm, formula::part(&Axis::ONE)], None, compiler.budget) {
        Ok(VirtualEnd::Product(product)) => Ok(Some(product)),
        Err(Failure::Limit(limit)) => Err(limit.into()),
        _ => Ok(None),
    }
}

/// Each step into a pending battery copies the axis so far.
fn fuel_to_follow(axis: &Axis) -> u64 {
    (axis.bit_len() as u64).saturating_mul(1 + fuel_to_read(axis))
}
