//! What each instruction reads, writes and jumps to.

use super::code::{Call, Op, Target};
use super::operand::{Operand, Slot};

impl Op {
    /// The operands, in the order they are read. `table` is the code's table of arguments.
    pub(super) fn reads<'a>(
        &'a mut self,
        table: &'a mut [Operand],
    ) -> impl DoubleEndedIterator<Item = &'a mut Operand> {
        let passed = if let Op::Enter { arguments, .. } = self { &mut table[arguments.range()] } else { &mut [] };
        let own = match self {
            Op::Jump { .. }
            | Op::Repeat
            | Op::Enter { .. }
            | Op::AdmitCellAsTag
            | Op::CountScries { .. }
            | Op::Reuse { .. }
            | Op::Crash => [None, None, None, None],
            Op::Copy { from: only, .. }
            | Op::IsCell { noun: only, .. }
            | Op::Increment { atom: only, .. }
            | Op::JumpIf { test: only, .. }
            | Op::JumpIfCell { noun: only, .. }
            | Op::Pull { core: only, .. }
            | Op::Slog { clue: only }
            | Op::Keep { product: only, .. }
            | Op::Return { product: only } => [Some(only), None, None, None],
            Op::Cons { head: first, tail: second, .. }
            | Op::Equal { left: first, right: second, .. }
            | Op::Edit { value: first, target: second, .. }
            | Op::FarPart { axis: first, noun: second, .. }
            | Op::Require { first, second }
            | Op::Share { original: first, copy: second }
            | Op::JumpIfEqual { left: first, right: second, .. }
            | Op::Jet { first, second, .. }
            | Op::Slam { sample: first, gate: second, .. }
            | Op::Evaluate { formula: first, subject: second, .. }
            | Op::Scry { reference: first, path: second, .. }
            | Op::Recall { formula: first, subject: second, .. } => [Some(first), Some(second), None, None],
            Op::FarEdit { axis, value, target, .. } => [Some(axis), Some(value), Some(target), None],
            Op::Remember { formula, subject, scries, product } => [formula, subject, scries, product].map(Some),
        };
        own.into_iter().flatten().chain(passed)
    }

    /// The slot that takes the product.
    pub(super) fn written(&mut self) -> Option<&mut Slot> {
        match self {
            Op::Copy { to, .. }
            | Op::Cons { to, .. }
            | Op::IsCell { to, .. }
            | Op::Increment { to, .. }
            | Op::Equal { to, .. }
            | Op::Edit { to, .. }
            | Op::FarPart { to, .. }
            | Op::FarEdit { to, .. }
            | Op::Scry { to, .. }
            | Op::Recall { to, .. }
            | Op::CountScries { to }
            | Op::Reuse { to, .. }
            | Op::Enter { call: Call { to, .. }, .. }
            | Op::Jet { call: Call { to, .. }, .. }
            | Op::Pull { call: Call { to, .. }, .. }
            | Op::Slam { call: Call { to, .. }, .. }
            | Op::Evaluate { call: Call { to, .. }, .. } => Some(to),
            Op::Require { .. }
            | Op::Share { .. }
            | Op::Jump { .. }
            | Op::JumpIf { .. }
            | Op::JumpIfCell { .. }
            | Op::JumpIfEqual { .. }
            | Op::Repeat
            | Op::Slog { .. }
            | Op::AdmitCellAsTag
            | Op::Remember { .. }
            | Op::Keep { .. }
            | Op::Return { .. }
            | Op::Crash => None,
        }
    }

    pub(super) fn target(&mut self) -> Option<&mut Target> {
        match self {
            Op::Jump { target }
            | Op::JumpIf { target, .. }
            | Op::JumpIfCell { target, .. }
            | Op::JumpIfEqual { target, .. }
            | Op::Recall { target, .. }
            | Op::Reuse { target, .. } => Some(target),
            _ => None,
        }
    }

    pub(super) fn falls_through(&self) -> bool {
        !matches!(self, Op::Jump { .. } | Op::Repeat | Op::Return { .. } | Op::Crash)
    }

    /// Whether it does nothing but write its product or crash, so that it may change places with another crash.
    pub(super) fn is_quiet(&self) -> bool {
        matches!(
            self,
            Op::Copy { .. }
                | Op::Cons { .. }
                | Op::IsCell { .. }
                | Op::Increment { .. }
                | Op::Equal { .. }
                | Op::Edit { .. }
                | Op::Require { .. }
        )
    }
}
