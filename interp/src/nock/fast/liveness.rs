//! Finds the last use of each slot. Since jumps only go forwards, one pass from the end does it.

use super::code::{Code, Op};
use super::operand::{Operand, Slot};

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
pub(super) fn mark_last_uses(code: &mut Code, arity: Slot) -> u64 {
    let clues = read_by_a_crash(code);
    let mut futures = vec![Future::default(); code.ops.len() + 1];
    for (index, op) in code.ops.iter_mut().enumerate().rev() {
        let next = if op.falls_through() { futures[index + 1] } else { Future::default() };
        let jumped = op.target().map(|target| futures[*target as usize]).unwrap_or_default();
        let mut needed = next.needed | jumped.needed;
        match *op {
            Op::Repeat => needed = bit(arity) - 1,
            // Every mold ends by comparing its product with its sample, and ignores the answer.
            Op::Equal { left, right, to } if !needed & bit(to) != 0 => *op = Op::Share { original: left, copy: right },
            _ => {}
        }
        needed = needed & !op.written().map_or(0, |slot| bit(*slot)) | clues[index];
        for operand in op.reads(&mut code.arguments).rev() {
            if let Some(slot) = operand.as_whole().filter(|slot| !needed & bit(*slot) != 0) {
                *operand = Operand::last_use(slot);
            }
            needed |= operand.slot().map_or(0, bit);
        }
        futures[index] = Future { needed, longest_run: 1 + next.longest_run.max(jumped.longest_run) };
    }
    futures[0].longest_run
}

/// For each instruction, the slots from which the clues of its open hints would be made.
fn read_by_a_crash(code: &Code) -> Vec<u64> {
    let mut clues = vec![0; code.ops.len()];
    for hint in &code.hints {
        let slots = hint.clue.iter().filter_map(|piece| piece.operand()?.slot()).fold(0, |all, slot| all | bit(slot));
        if slots != 0 {
            clues[hint.ops.clone()].iter_mut().for_each(|clues| *clues |= slots);
        }
    }
    clues
}
