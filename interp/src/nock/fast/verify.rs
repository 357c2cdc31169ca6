//! The check that finished code names only what exists, which is what makes it safe to run without bounds checks.

use super::code::{ArgumentRun, Call, Code, MAX_ARGUMENTS, Op, Target};
use super::operand::{Operand, Slot, Whereabouts};

/// What is wrong with some code.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    NoSuchSlot(Slot),
    /// An index beyond the end of one of the code's tables.
    NoSuchEntry(u32),
    StrayArguments,
    /// A jump that does not lead to a later instruction.
    StrayJump(Target),
    RunsOffItsEnd,
}

type Soundness = Result<(), Flaw>;

pub(super) fn verify(code: &Code) -> Soundness {
    if code.ops.last().is_none_or(Op::falls_through) {
        return Err(Flaw::RunsOffItsEnd);
    }
    // A subject is put in slot 0 on entry, and a crash reads the clues of the open hints.
    slot(code, 0)?;
    let clues = code.hints.iter().flat_map(|hint| &hint.clue).filter_map(|piece| piece.operand());
    clues.chain(code.arguments.iter().copied()).try_for_each(|operand| operands(code, [operand]))?;
    code.ops.iter().enumerate().try_for_each(|(index, op)| instruction(code, index, op))
}

/// No pattern here has `..`, so a new field does not compile until it is checked.
fn instruction(code: &Code, index: usize, op: &Op) -> Soundness {
    let jump =
        |target: Target| require((index + 1..code.ops.len()).contains(&(target as usize)), Flaw::StrayJump(target));
    let call = |Call { to, is_tail: _ }| slot(code, to);
    match *op {
        Op::Repeat | Op::AdmitCellAsTag | Op::Crash => Ok(()),
        Op::Slog { clue: only } | Op::Return { product: only } => operands(code, [only]),
        Op::Require { first, second } | Op::Share { original: first, copy: second } => operands(code, [first, second]),
        Op::CountScries { to } => slot(code, to),
        Op::Copy { from: only, to } | Op::IsCell { noun: only, to } | Op::Increment { atom: only, to } => {
            operands(code, [only]).and(slot(code, to))
        }
        Op::Cons { head: first, tail: second, to }
        | Op::Equal { left: first, right: second, to }
        | Op::Edit { value: first, target: second, path: _, to }
        | Op::FarPart { axis: first, noun: second, to }
        | Op::Scry { reference: first, path: second, to } => operands(code, [first, second]).and(slot(code, to)),
        Op::FarEdit { axis, value, target, to } => operands(code, [axis, value, target]).and(slot(code, to)),
        Op::Jump { target } => jump(target),
        Op::JumpIf { is: _, test: only, target } | Op::JumpIfCell { is: _, noun: only, target } => {
            operands(code, [only]).and(jump(target))
        }
        Op::JumpIfEqual { is: _, left, right, target } => operands(code, [left, right]).and(jump(target)),
        Op::Enter { arguments: passed, version, call: how } => {
            arguments(code, passed).and(entry(&code.versions, version)).and(call(how))
        }
        Op::Jet { shortcut: _, first, second, jet, call: how } => {
            operands(code, [first, second]).and(entry(&code.jets, jet)).and(call(how))
        }
        Op::Pull { core, arm: _, site, call: how } => {
            operands(code, [core]).and(entry(&code.sites, site)).and(call(how))
        }
        Op::Slam { sample: first, gate: second, site, call: how }
        | Op::Evaluate { formula: first, subject: second, site, call: how } => {
            operands(code, [first, second]).and(entry(&code.sites, site)).and(call(how))
        }
        Op::Recall { formula, subject, to, target } => {
            operands(code, [formula, subject]).and(slot(code, to)).and(jump(target))
        }
        Op::Remember { formula, subject, scries, product } => operands(code, [formula, subject, scries, product]),
        Op::Reuse { kept, to, target } => entry(&code.kept, kept).and(slot(code, to)).and(jump(target)),
        Op::Keep { product, kept } => operands(code, [product]).and(entry(&code.kept, kept)),
    }
}

fn operands<const N: usize>(code: &Code, operands: [Operand; N]) -> Soundness {
    operands.into_iter().try_for_each(|operand| match operand.source() {
        Whereabouts::Part(number, _) => slot(code, number),
        Whereabouts::Constant(index) => entry(&code.constants, index),
    })
}

fn arguments(code: &Code, arguments: ArgumentRun) -> Soundness {
    let range = arguments.range();
    require(range.end <= code.arguments.len() && range.len() <= MAX_ARGUMENTS, Flaw::StrayArguments)
}

fn slot(code: &Code, slot: Slot) -> Soundness {
    require((slot as usize) < code.frame_size, Flaw::NoSuchSlot(slot))
}

fn entry<T>(table: &[T], index: u32) -> Soundness {
    require((index as usize) < table.len(), Flaw::NoSuchEntry(index))
}

fn require(condition: bool, flaw: Flaw) -> Soundness {
    if condition { Ok(()) } else { Err(flaw) }
}

#[cfg(test)]
mod tests {
    use std::ptr::NonNull;

    use super::super::code::{CluePiece, DirectJet, HintSpan};
    use super::super::emit::Emitter;
    use super::super::operand::Path;
    use super::*;
    use crate::nock::jet::Native;
    use crate::nock::{FrameKind, Stop};
    use crate::noun::Noun;

    /// Two slots, more arguments than one call may have, and one entry in each other table.
    fn code(ops: &[Op]) -> Code {
        let native = Native::Gate(|_, _| Err(Stop::Punt));
        Code {
            ops: ops.into(),
            constants: vec![Noun::ZERO],
            arguments: vec![Operand::whole(1); MAX_ARGUMENTS + 1],
            versions: vec![NonNull::dangling()],
            jets: vec![DirectJet { native, battery: Noun::ZERO, context: Noun::ZERO, detour: None }],
            sites: vec![Default::default()],
            kept: vec![Default::default()],
            frame_size: 2,
            ..Code::default()
        }
    }

    /// Each field is spoilt in turn: the instruction is given these values one at a time, and good ones otherwise.
    struct Fields {
        spoilt: usize,
        next: usize,
        bad_operand: fn() -> (Operand, Flaw),
        expected: Soundness,
    }

    impl Fields {
        fn choose<T>(&mut self, good: T, (bad, flaw): (T, Flaw)) -> T {
            self.next += 1;
            if self.next != self.spoilt {
                return good;
            }
            self.expected = Err(flaw);
            bad
        }

        fn operand(&mut self) -> Operand {
            self.choose(Operand::constant(0), (self.bad_operand)())
        }

        fn slot(&mut self) -> Slot {
            self.choose(1, (2, Flaw::NoSuchSlot(2)))
        }

        fn target(&mut self) -> Target {
            self.choose(1, (2, Flaw::StrayJump(2)))
        }

        fn entry(&mut self) -> u32 {
            self.choose(0, (1, Flaw::NoSuchEntry(1)))
        }

        fn arguments(&mut self) -> ArgumentRun {
            let most = MAX_ARGUMENTS as u32;
            let start = self.choose(0, (2, Flaw::StrayArguments));
            ArgumentRun { start, count: self.choose(most, (most + 1, Flaw::StrayArguments)) }
        }

        fn call(&mut self) -> Call {
            Call { to: self.slot(), is_tail: false }
        }
    }

    const INSTRUCTIONS: &[fn(&mut Fields) -> Op] = &[
        |f| Op::Copy { from: f.operand(), to: f.slot() },
        |f| Op::Cons { head: f.operand(), tail: f.operand(), to: f.slot() },
        |f| Op::IsCell { noun: f.operand(), to: f.slot() },
        |f| Op::Increment { atom: f.operand(), to: f.slot() },
        |f| Op::Equal { left: f.operand(), right: f.operand(), to: f.slot() },
        |f| Op::Edit { value: f.operand(), target: f.operand(), path: Path::WHOLE, to: f.slot() },
        |f| Op::FarPart { axis: f.operand(), noun: f.operand(), to: f.slot() },
        |f| Op::FarEdit { axis: f.operand(), value: f.operand(), target: f.operand(), to: f.slot() },
        |f| Op::Require { first: f.operand(), second: f.operand() },
        |f| Op::Share { original: f.operand(), copy: f.operand() },
        |f| Op::Jump { target: f.target() },
        |f| Op::JumpIf { test: f.operand(), is: true, target: f.target() },
        |f| Op::JumpIfCell { noun: f.operand(), is: true, target: f.target() },
        |f| Op::JumpIfEqual { left: f.operand(), right: f.operand(), is: true, target: f.target() },
        |f| Op::Enter { arguments: f.arguments(), version: f.entry(), call: f.call() },
        |f| Op::Jet { shortcut: None, first: f.operand(), second: f.operand(), jet: f.entry(), call: f.call() },
        |f| Op::Pull { core: f.operand(), arm: Path::WHOLE, site: f.entry(), call: f.call() },
        |f| Op::Slam { sample: f.operand(), gate: f.operand(), site: f.entry(), call: f.call() },
        |f| Op::Evaluate { formula: f.operand(), subject: f.operand(), site: f.entry(), call: f.call() },
        |f| Op::Scry { reference: f.operand(), path: f.operand(), to: f.slot() },
        |f| Op::Slog { clue: f.operand() },
        |f| Op::Recall { formula: f.operand(), subject: f.operand(), to: f.slot(), target: f.target() },
        |f| Op::CountScries { to: f.slot() },
        |f| Op::Remember { formula: f.operand(), subject: f.operand(), scries: f.operand(), product: f.operand() },
        |f| Op::Reuse { kept: f.entry(), to: f.slot(), target: f.target() },
        |f| Op::Keep { product: f.operand(), kept: f.entry() },
        |f| Op::Return { product: f.operand() },
    ];

    #[test]
    fn any_field_of_any_instruction_that_names_nothing_is_refused() {
        let bad_operands: [fn() -> (Operand, Flaw); 3] = [
            || (Operand::whole(2), Flaw::NoSuchSlot(2)),
            || (Operand::last_use(2), Flaw::NoSuchSlot(2)),
            || (Operand::constant(1), Flaw::NoSuchEntry(1)),
        ];
        for (row, make) in INSTRUCTIONS.iter().enumerate() {
            for (spoilt, bad_operand) in (0..=5).flat_map(|spoilt| bad_operands.map(|bad| (spoilt, bad))) {
                let mut fields = Fields { spoilt, next: 0, bad_operand, expected: Ok(()) };
                let op = make(&mut fields);
                assert_eq!(verify(&code(&[op, Op::Crash])), fields.expected, "row {row}, field {spoilt}");
            }
        }
    }

    #[test]
    fn code_that_could_loop_unpaid_run_off_its_end_or_read_what_is_missing_is_refused() {
        assert_eq!(verify(&code(&[Op::Jump { target: 0 }, Op::Crash])), Err(Flaw::StrayJump(0)));
        assert_eq!(verify(&code(&[])), Err(Flaw::RunsOffItsEnd));
        assert_eq!(verify(&code(&[Op::Crash, Op::AdmitCellAsTag])), Err(Flaw::RunsOffItsEnd));
        assert_eq!(verify(&Code { frame_size: 0, ..code(&[Op::Crash]) }), Err(Flaw::NoSuchSlot(0)));
        let hints =
            [HintSpan { ops: 0..1, kind: FrameKind::Mean, clue: [CluePiece::Noun(Operand::constant(1))].into() }]
                .into();
        assert_eq!(verify(&Code { hints, ..code(&[Op::Crash]) }), Err(Flaw::NoSuchEntry(1)));
        let arguments = vec![Operand::whole(2)];
        assert_eq!(verify(&Code { arguments, ..code(&[Op::Crash]) }), Err(Flaw::NoSuchSlot(2)));
    }

    #[test]
    #[should_panic(expected = "NoSuchEntry(7)")]
    fn flawed_code_is_never_finished() {
        let mut emitter = Emitter::new();
        emitter.op(Op::Return { product: Operand::constant(7) });
        emitter.finish(0, 0);
    }
}
