//! Shrinks a frame. The compiler takes a new slot for each product, and here those whose lives are apart become one.
//!
//! Jumps only go forwards, and nothing but the arguments outlives a `Repeat`, so a life is one run of instructions.

use super::code::{CluePiece, Code, Op};
use super::operand::{Operand, Slot};

/// The first `arity` slots keep their numbers.
pub(super) fn share_slots(code: &mut Code, arity: Slot) {
    let mut deaths: Vec<_> = last_needs(code, arity).into_iter().zip(0..).collect();
    deaths.sort_unstable();
    let mut deaths = deaths.into_iter().peekable();
    let mut renaming = Renaming { names: vec![None; code.frame_size], free: Vec::new(), used: arity };
    (0..arity).for_each(|slot| renaming.names[slot as usize] = Some(slot));
    for (index, op) in code.ops.iter_mut().enumerate() {
        op.reads(&mut code.arguments).filter_map(Operand::slot_mut).for_each(|slot| renaming.apply(slot));
        while let Some((_, dead)) = deaths.next_if(|(last_need, _): &(usize, Slot)| *last_need <= index) {
            renaming.free.extend(renaming.names[dead as usize]);
        }
        op.written().into_iter().for_each(|slot| renaming.apply(slot));
    }
    for piece in code.hints.iter_mut().flat_map(|hint| &mut hint.clue) {
        if let CluePiece::Noun(operand) = piece {
            operand.slot_mut().into_iter().for_each(|slot| renaming.apply(slot));
        }
    }
    code.frame_size = renaming.used as usize;
}

/// For each slot, the first instruction that may write something else there.
fn last_needs(code: &mut Code, arity: Slot) -> Vec<usize> {
    let mut needs = vec![0; code.frame_size];
    for (index, op) in code.ops.iter_mut().enumerate() {
        op.reads(&mut code.arguments).filter_map(|read| read.slot()).for_each(|slot| needs[slot as usize] = index);
        op.written().into_iter().for_each(|slot| needs[*slot as usize] = index + 1);
        if let Op::Repeat = op {
            needs[..arity as usize].fill(index);
        }
    }
    for hint in &code.hints {
        for slot in hint.clue.iter().filter_map(|piece| piece.operand()?.slot()) {
            needs[slot as usize] = needs[slot as usize].max(hint.ops.end);
        }
    }
    needs
}

struct Renaming {
    names: Vec<Option<Slot>>,
    free: Vec<Slot>,
    used: Slot,
}

impl Renaming {
    fn apply(&mut self, slot: &mut Slot) {
        *slot = *self.names[*slot as usize].get_or_insert_with(|| {
            self.free.pop().unwrap_or_else(|| {
                self.used += 1;
                self.used - 1
            })
        });
    }
}
