//! A bare case as a case of Nock, for an implementation that has no Hoon.

use hoon_interp::cell;
use hoon_interp::nock::Failure;
use hoon_interp::session::{Error, Vase};

use super::questions::QuestionLine;
use super::{HoonCase, Mode};
use crate::implementation::Reference;
use crate::implementation::engine::Setup;
use crate::implementation::levels::{Operation, Question};
use crate::implementation::protocol::{Reply, Status, Subject};

impl HoonCase {
    /// Its formula, and the product or crash. The reference makes both, so it must first give the case's own answer.
    /// Nothing if it does not, or if there is no formula, or either noun is too long to send.
    pub(super) fn as_nock(&self) -> Option<QuestionLine> {
        if self.settings.subject != Subject::Bare {
            return None;
        }
        self.run(&mut Reference::new(Setup::default()), Mode::Check).ok()?;
        let (interpreter, subject) =
            (Setup::default().in_dialect(self.settings.dialect).engine().interpreter, Vase::bare());
        let hoon = interpreter.parse(self.source.as_bytes()).ok()?;
        let formula = interpreter.compile(&subject.value_type, &hoon).ok()?.formula;
        let question = Question::new(Operation::Nock, &cell![&subject.value, &formula])?;
        let reply = match interpreter.run(&subject.value, &formula) {
            Ok(product) => Reply::ok(question.reply_with(&product, Question::MOST_BYTES).output?),
            Err(Error::Runtime(Failure::Crash(_) | Failure::NoNamespace { .. })) => Reply::new(Status::Rejected),
            Err(_) => return None,
        };
        Some(QuestionLine::new(question, &reply))
    }
}
