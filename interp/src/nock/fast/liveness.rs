//! Finds the last use of each slot. Since jumps only go forwards, one pass from the end does it.

use super::code::{Op, Operand, Path, Slot, Target};

/// What holds from an instruction to the end of the code.
#[derive(Clone, Copy, Default)]
struct Future {
    /// The slots that may yet be read. Those that have no bit here always count as needed.
    needed: u64,
    longest_run: u64,
}

fn bit(slot: Slot) -> u64 {
    1_u64.checked_shl(slot).unwrap_or(0)
}

/// Turns each last read of a whole slot into a move, and gives the most instructions that one run can execute.
pub(super) fn mark_last_uses(ops: &mut [Op]) -> u64 {
    let mut futures = vec![Future::default(); ops.len() + 1];
    for (index, op) in ops.iter_mut().enumerate().rev() {
        let falls_through = !matches!(op, Op::Jump { .. } | Op::Return { .. } | Op::Crash);
        let next = if falls_through { futures[index + 1] } else { Future::default() };
        let jumped = target(op).map(|target| futures[*target as usize]).unwrap_or_default();
        let mut needed = next.needed | jumped.needed;
        if let Op::Remember { scries, product, .. } = op {
            needed |= bit(*scries) | bit(*product);
        }
        let (operands, written) = accesses(op);
        needed &= !written.map_or(0, bit);
        for operand in operands.into_iter().flatten().rev() {
            if let Operand::Part(slot, path) = *operand {
                if path == Path::WHOLE && !needed & bit(slot) != 0 {
                    *operand = Operand::Last(slot);
                }
                needed |= bit(slot);
            }
        }
        futures[index] = Future { needed, longest_run: 1 + next.longest_run.max(jumped.longest_run) };
    }
    futures[0].longest_run
}

pub(super) fn target(op: &mut Op) -> Option<&mut Target> {
    match op {
        Op::Jump { target }
        | Op::JumpIf { target, .. }
        | Op::JumpIfCell { target, .. }
        | Op::JumpIfEqual { target, .. }
        | Op::Recall { target, .. } => Some(target),
        _ => None,
    }
}

/// The operands in the order they are read, and the slot that is always written.
fn accesses(op: &mut Op) -> ([Option<&mut Operand>; 3], Option<Slot>) {
    match op {
        Op::Jump { .. } | Op::AdmitCellAsTag | Op::Crash => ([None, None, None], None),
        Op::Require { part: only }
        | Op::JumpIf { test: only, .. }
        | Op::JumpIfCell { noun: only, .. }
        | Op::Slog { clue: only }
        | Op::Return { product: only } => ([Some(only), None, None], None),
        Op::JumpIfEqual { left: first, right: second, .. }
        | Op::Recall { formula: first, subject: second, .. }
        | Op::Remember { formula: first, subject: second, .. } => ([Some(first), Some(second), None], None),
        Op::Copy { from: only, to } | Op::IsCell { noun: only, to } | Op::Increment { atom: only, to } => {
            ([Some(only), None, None], Some(*to))
        }
        Op::Cons { head: first, tail: second, to }
        | Op::Equal { left: first, right: second, to }
        | Op::Edit { value: first, target: second, to, .. }
        | Op::FarPart { axis: first, noun: second, to }
        | Op::Scry { reference: first, path: second, to } => ([Some(first), Some(second), None], Some(*to)),
        Op::FarEdit { axis, value, target, to } => ([Some(axis), Some(value), Some(target)], Some(*to)),
        Op::Pull { core, call, .. } => ([Some(core), None, None], Some(call.to)),
        Op::Slam { sample: first, gate: second, call } | Op::Evaluate { formula: first, subject: second, call } => {
            ([Some(first), Some(second), None], Some(call.to))
        }
        Op::SlamPair { head, tail, gate, call } => ([Some(head), Some(tail), Some(gate)], Some(call.to)),
    }
}
