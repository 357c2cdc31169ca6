//! `+mink`, whose jet is Vere's own interpreter. That compiles a formula to bytecode before it runs any of it.
//!
//! Only the formula in the sample is looked at, and not those that it computes.

use super::{Conduct, giving, only_if};
use crate::cell;
use crate::jets::argument::read;
use crate::limits::{Budget, Limit};
use crate::nock::{FrameKind, JetCall, JetResult, Stop};
use crate::noun::Noun;

/// The head of a `$tone` that holds a trace.
const CRASHED: u64 = 2;

pub(super) fn hand_in_trace(call: &JetCall) -> JetResult<Conduct> {
    giving(call, without_hands(call.hoon()?.ok_or(Stop::Punt)?))
}

fn without_hands(tone: Noun) -> Noun {
    let Some((_, trace)) = tone.as_cell().filter(|(head, _)| head.as_small() == Some(CRASHED)) else { return tone };
    let kept: Vec<_> = trace.items().filter(|frame| frame.head() != Some(&FrameKind::Hand.tag())).cloned().collect();
    cell![CRASHED, Noun::list(kept)]
}

pub(super) fn cell_as_tag(call: &JetCall) -> JetResult<Conduct> {
    as_compiled(call, true)
}

pub(super) fn malformed_part(call: &JetCall) -> JetResult<Conduct> {
    as_compiled(call, false)
}

fn as_compiled(call: &JetCall, needs_cell_as_tag: bool) -> JetResult<Conduct> {
    let ([subject, formula], scry): ([&Noun; 2], &Noun) = read(call.sample)?;
    let mut compiler = BytecodeCompiler { budget: call.context.budget, met_cell_as_tag: false };
    let compiled = compiler.compile(formula)?;
    only_if(!needs_cell_as_tag || (compiler.met_cell_as_tag && compiled.is_some()))?;
    let compiled = compiled.unwrap_or_else(crash);
    only_if(!compiled.is(formula))?;
    let tone = without_hands(call.hoon_on(&cell![cell![subject, compiled], scry])?.ok_or(Stop::Punt)?);
    only_if(call.hoon()?.map(without_hands).as_ref() != Some(&tone)).map(|()| Conduct::Product(tone))
}

fn crash() -> Noun {
    cell![0, 0]
}

/// Vere computes the target and the value of an edit before it finds that the axis is 0.
fn with_axis_checked_last(edit: Noun) -> Noun {
    match read::<(&Noun, (usize, &Noun), &Noun)>(&edit) {
        Ok((_, (0, value), target)) => cell![7, cell![target, value], crash()],
        _ => edit,
    }
}

struct BytecodeCompiler<'a> {
    budget: &'a Budget,
    met_cell_as_tag: bool,
}

/// Nothing if compiling crashes.
type Equivalent = Result<Option<Noun>, Limit>;

impl BytecodeCompiler<'_> {
    /// A formula that does in the Hoon what the bytecode does in Vere: this very noun, where that will do.
    fn compile(&mut self, formula: &Noun) -> Equivalent {
        self.budget.spend(1)?;
        let Some((opcode, operands)) = formula.as_cell() else { return Ok(None) };
        let keep = |_: &mut Self, noun: &Noun| Ok(Some(noun.clone()));
        let both = |this: &mut Self, pair: &Noun| this.halves(pair, Self::compile, Self::compile);
        let after = |this: &mut Self, first: fn(&mut Self, &Noun) -> Equivalent| {
            this.halves(formula, keep, |this, operands| this.halves(operands, first, Self::compile))
        };
        match opcode.as_small() {
            _ if opcode.is_cell() => both(self, formula),
            Some(0) => Ok(operands.as_atom().map(|_| formula.clone())),
            Some(1) => Ok(Some(formula.clone())),
            Some(3 | 4) => self.halves(formula, keep, Self::compile),
            Some(2 | 5 | 7 | 8 | 12) => after(self, Self::compile),
            Some(6) => self.halves(formula, keep, Self::choice),
            Some(9) => after(self, |_, axis| Ok(axis.as_atom().filter(|axis| !axis.is_zero()).map(Noun::from))),
            Some(10) => {
                let edit =
                    after(self, |this, edit| this.halves(edit, |_, axis| Ok(Some(axis.clone())), Self::compile))?;
                Ok(edit.map(with_axis_checked_last))
            }
            Some(11) => after(self, Self::hint),
            _ => Ok(None),
        }
    }

    fn halves(
        &mut self,
        pair: &Noun,
        of_head: impl FnOnce(&mut Self, &Noun) -> Equivalent,
        of_tail: impl FnOnce(&mut Self, &Noun) -> Equivalent,
    ) -> Equivalent {
        let Some((head, tail)) = pair.as_cell() else { return Ok(None) };
        let halves = self.budget.descend(|| Ok::<_, Limit>(of_head(self, head)?.zip(of_tail(self, tail)?)))?;
        Ok(halves.map(|(left, right)| if left.is(head) && right.is(tail) { pair.clone() } else { cell![left, right] }))
    }

    fn hint(&mut self, hint: &Noun) -> Equivalent {
        let Some((tag, _)) = hint.as_cell() else { return Ok(Some(hint.clone())) };
        self.met_cell_as_tag |= tag.is_cell();
        self.halves(hint, |_, tag| Ok(Some(if tag.is_cell() { Noun::ZERO } else { tag.clone() })), Self::compile)
    }

    /// The operands of Nock 6. A branch that does not look like a formula crashes only if it is taken.
    fn choice(&mut self, operands: &Noun) -> Equivalent {
        let Some([test, yes, no]) = operands.as_tuple() else { return Ok(None) };
        let keep = |_: &mut Self, noun: &Noun| Ok(Some(noun.clone()));
        let branch = |this: &mut Self, branch: &Noun| match this.looks_like_formula(branch)? {
            true => this.compile(branch),
            false => Ok(Some(crash())),
        };
        match self.constant(test)?.flatten().map(|constant| constant.as_loobean()) {
            Some(Some(true)) => self.halves(operands, keep, |this, both| this.halves(both, Self::compile, keep)),
            Some(Some(false)) => self.halves(operands, keep, |this, both| this.halves(both, keep, Self::compile)),
            Some(None) => Ok(Some(operands.clone())),
            None if !self.looks_like_formula(yes)? && !self.looks_like_formula(no)? => Ok(None),
            None => self.halves(operands, Self::compile, |this, both| this.halves(both, branch, branch)),
        }
    }

    fn looks_like_formula(&self, formula: &Noun) -> Result<bool, Limit> {
        self.budget.spend(1)?;
        let Some((opcode, operands)) = formula.as_cell() else { return Ok(false) };
        let fits = |part: &Noun| self.budget.descend(|| self.looks_like_formula(part));
        let is_tagged = |pair: &Noun| pair.as_cell().map_or(Ok(false), |(tag, part)| Ok(!tag.is_cell() && fits(part)?));
        Ok(match (opcode.as_small(), operands.as_cell()) {
            _ if opcode.is_cell() => fits(opcode)? && fits(operands)?,
            (Some(0), None) | (Some(1), _) => true,
            (Some(3 | 4), _) => fits(operands)?,
            (Some(2 | 5 | 7 | 8 | 12), Some((first, second))) => fits(first)? && fits(second)?,
            (Some(6), Some((test, branches))) => match (branches.as_cell(), self.constant(test)?.flatten()) {
                (Some((yes, no)), None) => fits(test)? && (fits(yes)? || fits(no)?),
                (Some((yes, no)), Some(known)) => {
                    fits(test)? && known.as_loobean().map_or(Ok(false), |holds| fits(if holds { yes } else { no }))?
                }
                (None, _) => false,
            },
            (Some(9), _) => is_tagged(operands)?,
            (Some(11), Some((hint, next))) if !hint.is_cell() => fits(next)?,
            (Some(10 | 11), Some((first, next))) => is_tagged(first)? && fits(next)?,
            _ => false,
        })
    }

    /// Something if Vere sees that a formula cannot crash, and within that its product, if it sees that too.
    fn constant(&self, formula: &Noun) -> Result<Option<Option<Noun>>, Limit> {
        self.budget.spend(1)?;
        let Some((opcode, operands)) = formula.as_cell() else { return Ok(None) };
        let of = |part: &Noun| self.budget.descend(|| self.constant(part));
        Ok(match (opcode.as_small(), operands.as_cell()) {
            (Some(0), _) => (operands.as_small() == Some(1)).then_some(None),
            (Some(1), _) => Some(Some(operands.clone())),
            (Some(3), _) => of(operands)?.map(|known| known.map(|noun| Noun::loobean(noun.is_cell()))),
            (Some(5), Some((left, right))) => {
                of(left)?.zip(of(right)?).map(|(left, right)| left.zip(right).map(|(a, b)| Noun::loobean(a == b)))
            }
            (Some(6), Some((test, branches))) => {
                match (of(test)?.flatten().and_then(|known| known.as_loobean()), branches.as_cell()) {
                    (Some(holds), Some((yes, no))) => of(if holds { yes } else { no })?,
                    _ => None,
                }
            }
            (Some(7 | 8), Some((first, next))) => of(first)?.and(of(next)?),
            _ => None,
        })
    }
}
