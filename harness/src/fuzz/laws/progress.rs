//! A program that compiles ends in a product, or in a crash that it asks for.
//!
//! Nock does not say why it crashed, so the reference's formula is run again here by an evaluator that does.

use hoon_interp::limits::{Budget, Limit};
use hoon_interp::noun::Noun;

use super::checker::{Inquiry, outcome};
use super::{Checked, OrIdle, broken, given};
use crate::implementation::protocol::Status;

/// Why a formula has no product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum StuckOn {
    /// `!!` and all that expands to it, a mold that refuses a noun, `.^`, or anything under `.*`.
    Meant,
    /// With the symptom.
    Stuck(&'static str),
    Limit,
}

const MISSING_AXIS: StuckOn = StuckOn::Stuck("it reads or edits an axis that is missing");
const MALFORMED: StuckOn = StuckOn::Stuck("it runs what is no formula");

impl From<Limit> for StuckOn {
    fn from(_: Limit) -> StuckOn {
        StuckOn::Limit
    }
}

pub(super) fn never_stuck(inquiry: &mut Inquiry) -> Checked {
    // The product is not printed, since that may crash too.
    let question = format!(".?\n{}", inquiry.case.source);
    let reply = inquiry.ask(&question)?;
    if reply.status != Status::Runtime {
        return given(reply.status == Status::Ok);
    }
    let (interpreter, subject) =
        (inquiry.checker.interpreter(), inquiry.checker.subject(inquiry.case.subject).or_idle()?);
    let formula = interpreter.compile(&subject.value_type, &inquiry.tree()?).or_idle()?.formula;
    let symptom = match run(subject.value, formula, &interpreter.budget()) {
        Ok(_) => "it crashes, and nothing in it does",
        Err(StuckOn::Stuck(symptom)) => symptom,
        Err(halt) => return given(halt == StuckOn::Meant),
    };
    Err(broken(symptom, &question, "a product, or a crash that it asks for", outcome(&reply)))
}

/// Every mold ends by comparing its product with its sample: `[8 _ 8 [5 [0 14] 0 2] 0 6]`.
fn is_mold(arm: &Noun) -> bool {
    use hoon_interp::cell;
    arm.as_tuple().is_some_and(|[_, _, ending]| *ending == cell![8, cell![5, cell![0, 14], 0, 2], 0, 6])
}

/// Runs code that is not held to its types.
fn run_untyped(subject: Noun, formula: Noun, budget: &Budget) -> Result<Noun, StuckOn> {
    budget
        .descend(|| run(subject, formula, budget))
        .map_err(|halt| if halt == StuckOn::Limit { halt } else { StuckOn::Meant })
}

fn run(mut subject: Noun, mut formula: Noun, budget: &Budget) -> Result<Noun, StuckOn> {
    loop {
        budget.spend(16)?;
        let inner = |formula: &Noun| budget.descend(|| run(subject.clone(), formula.clone(), budget));
        let part =
            |whole: &Noun, axis: &Noun| whole.at_axis(axis.as_atom().ok_or(MALFORMED)?).cloned().ok_or(MISSING_AXIS);
        let (operator, operands) = formula.as_cell().ok_or(MALFORMED)?;
        (subject, formula) = match (operator.as_u64(), operands.as_cell()) {
            _ if operator.is_cell() => return Ok(Noun::cell(inner(operator)?, inner(operands)?)),
            (Some(0), _) if operands.is_zero() => return Err(StuckOn::Meant),
            (Some(0), _) => return part(&subject, operands),
            (Some(1), _) => return Ok(operands.clone()),
            (Some(2), Some((subject, formula))) => return run_untyped(inner(subject)?, inner(formula)?, budget),
            (Some(3), _) => return Ok(Noun::loobean(inner(operands)?.is_cell())),
            (Some(4), _) => {
                return Ok(inner(operands)?
                    .as_atom()
                    .ok_or(StuckOn::Stuck("it increments a cell"))?
                    .increment()
                    .into());
            }
            (Some(5), Some((left, right))) => return Ok(Noun::loobean(inner(left)? == inner(right)?)),
            (Some(6), Some((test, branches))) => {
                let is_yes = inner(test)?.as_loobean().ok_or(StuckOn::Stuck("it branches on what is no loobean"))?;
                (subject.clone(), branches.at(if is_yes { 2 } else { 3 }).ok_or(MALFORMED)?.clone())
            }
            (Some(7), Some((first, next))) => (inner(first)?, next.clone()),
            (Some(8), Some((pushed, next))) => (Noun::cell(inner(pushed)?, subject.clone()), next.clone()),
            (Some(9), Some((axis, core))) => {
                let core = inner(core)?;
                match part(&core, axis)? {
                    arm if is_mold(&arm) => return run_untyped(core, arm, budget),
                    arm => (core, arm),
                }
            }
            (Some(10), Some((edit, target))) => {
                let (axis, value) = edit.head().and_then(Noun::as_atom).zip(edit.tail()).ok_or(MALFORMED)?;
                let value = inner(value)?;
                return inner(target)?.edit(axis, value).ok_or(MISSING_AXIS);
            }
            (Some(11), Some((hint, next))) => {
                hint.tail().map(inner).transpose()?;
                (subject.clone(), next.clone())
            }
            (Some(12), _) => return Err(StuckOn::Meant),
            _ => return Err(MALFORMED),
        };
    }
}
