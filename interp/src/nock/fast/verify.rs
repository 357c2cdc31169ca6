//! The check that finished code names only what exists, which is what makes it safe to run without bounds checks.

use super::code::{Call, Code, Op, Operand, Slot, Target};

/// What is wrong with some code.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    NoSuchSlot(Slot),
    NoSuchConstant(u32),
    NoSuchSite(u32),
    /// A jump that does not lead to a later instruction.
    StrayJump(Target),
    RunsOffItsEnd,
}

type Soundness = Result<(), Flaw>;

pub(super) fn verify(code: &Code) -> Soundness {
    if !matches!(code.ops.last(), Some(Op::Return { .. } | Op::Crash)) {
        return Err(Flaw::RunsOffItsEnd);
    }
    // The subject is put in slot 0 on entry, and a crash reads the clues of the open hints.
    slot(code, 0)?;
    code.hints.iter().try_for_each(|hint| operands(code, [hint.clue]))?;
    code.ops.iter().enumerate().try_for_each(|(index, op)| instruction(code, index, op))
}

/// No pattern here has `..`, so a new field does not compile until it is checked.
fn instruction(code: &Code, index: usize, op: &Op) -> Soundness {
    let jump =
        |target: Target| require((index + 1..code.ops.len()).contains(&(target as usize)), Flaw::StrayJump(target));
    let call = |Call { to, site, is_tail: _ }| {
        slot(code, to).and(require((site as usize) < code.sites.len(), Flaw::NoSuchSite(site)))
    };
    match *op {
        Op::AdmitCellAsTag | Op::Crash => Ok(()),
        Op::Require { part: only } | Op::Slog { clue: only } | Op::Return { product: only } => operands(code, [only]),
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
        Op::JumpIf { test: only, is: _, target } | Op::JumpIfCell { noun: only, is: _, target } => {
            operands(code, [only]).and(jump(target))
        }
        Op::JumpIfEqual { left, right, is: _, target } => operands(code, [left, right]).and(jump(target)),
        Op::Pull { core, arm: _, call: how } => operands(code, [core]).and(call(how)),
        Op::Slam { sample: first, gate: second, call: how }
        | Op::Evaluate { formula: first, subject: second, call: how } => operands(code, [first, second]).and(call(how)),
        Op::SlamPair { head, tail, gate, call: how } => operands(code, [head, tail, gate]).and(call(how)),
        Op::Recall { formula, subject, scries, to, target } => {
            operands(code, [formula, subject]).and(slot(code, scries)).and(slot(code, to)).and(jump(target))
        }
        Op::Remember { formula, subject, scries, product } => {
            operands(code, [formula, subject]).and(slot(code, scries)).and(slot(code, product))
        }
    }
}

fn operands<const N: usize>(code: &Code, operands: [Operand; N]) -> Soundness {
    operands.into_iter().try_for_each(|operand| match operand {
        Operand::Part(number, _) | Operand::Last(number) => slot(code, number),
        Operand::Constant(index) => require((index as usize) < code.constants.len(), Flaw::NoSuchConstant(index)),
    })
}

fn slot(code: &Code, slot: Slot) -> Soundness {
    require((slot as usize) < code.frame_size, Flaw::NoSuchSlot(slot))
}

fn require(condition: bool, flaw: Flaw) -> Soundness {
    if condition { Ok(()) } else { Err(flaw) }
}

#[cfg(test)]
mod tests {
    use super::super::code::{HintSpan, Path, Shortcut, Site};
    use super::super::emit::Emitter;
    use super::*;
    use crate::nock::FrameKind;
    use crate::noun::Noun;

    /// Two slots, one constant and one site.
    fn code(ops: &[Op]) -> Code {
        let (constants, sites, hints) = ([Noun::ZERO].into(), [Site::default()].into(), [].into());
        Code { ops: ops.into(), constants, sites, hints, frame_size: 2, fuel: 0, shortcut: Shortcut::None }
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
            self.choose(Operand::Constant(0), (self.bad_operand)())
        }

        fn slot(&mut self) -> Slot {
            self.choose(1, (2, Flaw::NoSuchSlot(2)))
        }

        fn target(&mut self) -> Target {
            self.choose(1, (2, Flaw::StrayJump(2)))
        }

        fn call(&mut self) -> Call {
            Call { to: self.slot(), site: self.choose(0, (1, Flaw::NoSuchSite(1))), is_tail: false }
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
        |f| Op::Require { part: f.operand() },
        |f| Op::Jump { target: f.target() },
        |f| Op::JumpIf { test: f.operand(), is: true, target: f.target() },
        |f| Op::JumpIfCell { noun: f.operand(), is: true, target: f.target() },
        |f| Op::JumpIfEqual { left: f.operand(), right: f.operand(), is: true, target: f.target() },
        |f| Op::Pull { core: f.operand(), arm: Path::WHOLE, call: f.call() },
        |f| Op::Slam { sample: f.operand(), gate: f.operand(), call: f.call() },
        |f| Op::SlamPair { head: f.operand(), tail: f.operand(), gate: f.operand(), call: f.call() },
        |f| Op::Evaluate { formula: f.operand(), subject: f.operand(), call: f.call() },
        |f| Op::Scry { reference: f.operand(), path: f.operand(), to: f.slot() },
        |f| Op::Slog { clue: f.operand() },
        |f| Op::Recall {
            formula: f.operand(),
            subject: f.operand(),
            scries: f.slot(),
            to: f.slot(),
            target: f.target(),
        },
        |f| Op::Remember { formula: f.operand(), subject: f.operand(), scries: f.slot(), product: f.slot() },
        |f| Op::Return { product: f.operand() },
    ];

    #[test]
    fn any_field_of_any_instruction_that_names_nothing_is_refused() {
        let bad_operands: [fn() -> (Operand, Flaw); 3] = [
            || (Operand::whole(2), Flaw::NoSuchSlot(2)),
            || (Operand::Last(2), Flaw::NoSuchSlot(2)),
            || (Operand::Constant(1), Flaw::NoSuchConstant(1)),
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
    fn code_that_could_loop_run_off_its_end_or_read_a_missing_clue_is_refused() {
        assert_eq!(verify(&code(&[Op::Jump { target: 0 }, Op::Crash])), Err(Flaw::StrayJump(0)));
        assert_eq!(verify(&code(&[])), Err(Flaw::RunsOffItsEnd));
        assert_eq!(verify(&code(&[Op::Crash, Op::AdmitCellAsTag])), Err(Flaw::RunsOffItsEnd));
        assert_eq!(verify(&Code { frame_size: 0, ..code(&[Op::Crash]) }), Err(Flaw::NoSuchSlot(0)));
        let hints = [HintSpan { ops: 0..1, kind: FrameKind::Mean, clue: Operand::Constant(1) }].into();
        assert_eq!(verify(&Code { hints, ..code(&[Op::Crash]) }), Err(Flaw::NoSuchConstant(1)));
    }

    #[test]
    #[should_panic(expected = "NoSuchSlot(7)")]
    fn flawed_code_is_never_finished() {
        let mut emitter = Emitter::new();
        emitter.op(Op::Return { product: Operand::whole(7) });
        emitter.finish(Shortcut::None);
    }
}
