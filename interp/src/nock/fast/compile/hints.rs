//! Compiling Nock 11.

use super::{FormulaCompiler, Goal};
use crate::nock::fast::code::Op;
use crate::nock::fast::operand::Operand;
use crate::nock::fast::sketch::Sketch;
use crate::nock::hint::Hint;
use crate::noun::Noun;

impl FormulaCompiler<'_> {
    /// Emits a hint around `body`, which is told what the hint is. Memoising is left to it.
    pub(super) fn hinted<T>(
        &mut self,
        tag: &Noun,
        clue: Option<&Noun>,
        subject: &Sketch,
        body: impl FnOnce(&mut Self, Option<Hint>) -> T,
    ) -> T {
        let Some(clue) = clue else { return body(self, None) };
        if tag.is_cell() {
            self.emit.op(Op::AdmitCellAsTag);
        }
        let (hint, clue) = (Hint::from_tag(tag), self.sketch(clue, subject));
        match hint {
            Some(Hint::Trace(kind)) => {
                let mut pieces = Vec::new();
                clue.describe(&mut self.emit, &mut pieces);
                let start = self.emit.position();
                self.open_hints += 1;
                let product = body(self, hint);
                self.open_hints -= 1;
                self.emit.close_hint(start, kind, pieces);
                product
            }
            Some(Hint::Slog) => {
                let clue = clue.build(&mut self.emit);
                self.emit.op(Op::Slog { clue });
                body(self, hint)
            }
            Some(Hint::Memo | Hint::Fast) | None => body(self, hint),
        }
    }

    pub(super) fn memoized(&mut self, body: &Noun, subject: &Sketch) -> Sketch {
        let (formula, key) = (self.emit.constant(body), subject.build(&mut self.emit));
        let (to, target) = (self.emit.slot(), self.emit.label());
        self.emit.op(Op::Recall { formula, subject: key, to, target });
        self.region(|compiler| {
            let scries = compiler.emit.compute(|to| Op::CountScries { to });
            compiler.region(|compiler| compiler.pursue(body, subject, Goal::Store(to)));
            compiler.emit.op(Op::Remember { formula, subject: key, scries, product: Operand::whole(to) });
        });
        self.emit.place(target);
        Operand::whole(to).into()
    }
}
