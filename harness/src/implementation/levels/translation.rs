//! A question as Hoon, which defines its answer and lets anything that has the library give one.

use hoon_interp::noun::Noun;

use super::{Operation, Question};
use crate::implementation::protocol::{Detail, Reply, Request, Status, Subject};
use crate::implementation::{Answer, Fault};

impl Operation {
    /// Nock takes two operands, and the others one.
    fn applied_to(self, operands: &str) -> String {
        match self {
            Operation::Jam | Operation::Cue | Operation::Mug => format!("({} {operands})", self.name()),
            Operation::Nock => format!(".*({operands})"),
            Operation::Print(aura) => format!("(scot %{aura} {operands})"),
            Operation::Read(aura) => format!("(slav %{aura} {operands})"),
        }
    }

    /// The source of a gate whose sample is the input.
    pub(in crate::implementation) fn gate(self) -> String {
        let (sample, operands) = match self {
            Operation::Jam | Operation::Mug => ("a=*", "a"),
            Operation::Nock => ("[a=* b=*]", "a b"),
            Operation::Cue | Operation::Print(_) | Operation::Read(_) => ("a=@", "a"),
        };
        format!("|=({sample} {})", self.applied_to(operands))
    }
}

impl Question {
    /// One line for a dojo.
    pub fn in_hoon(&self) -> String {
        let literal = |noun: &Noun| with_dots(&noun.to_plain_text(usize::MAX).unwrap_or_default());
        let input = self.input();
        self.operation().applied_to(&match (self.operation(), input.as_cell()) {
            (Operation::Nock, Some((subject, formula))) => format!("{} {}", literal(subject), literal(formula)),
            (Operation::Read(_), _) => cord_literal(self.source()),
            _ => literal(&input),
        })
    }

    /// The request that has the product printed as a plain noun.
    pub fn as_request(&self) -> Request {
        Request { detail: Detail::Answer, ..Request::new(format!("`*`{}", self.in_hoon()), Subject::Library) }
    }

    /// The answer to the question, given the reply to [`Question::as_request`].
    pub(in crate::implementation) fn answer_from_hoon(&self, reply: Reply) -> Answer {
        Ok(match reply.status {
            Status::Ok => {
                let printed = reply.output.unwrap_or_default();
                let product = Noun::from_plain_text(&printed.replace('.', ""));
                self.reply_with(&product.ok_or_else(|| Fault::nonsense("that is no noun", &printed))?, usize::MAX)
            }
            Status::Runtime | Status::Rejected => Reply::new(Status::Rejected),
            Status::Limit | Status::Error => reply,
            Status::Parse | Status::Compile => {
                Reply::explained(Status::Error, format!("it refused the question in Hoon: {}", reply.reason()))
            }
        })
    }
}

/// A text with each number in it grouped by thousands.
fn with_dots(text: &str) -> String {
    let (mut reversed, mut digits) = (Vec::new(), 0);
    for character in text.chars().rev() {
        digits = if character.is_ascii_digit() { digits + 1 } else { 0 };
        reversed.extend((digits > 1 && digits % 3 == 1).then_some('.'));
        reversed.push(character);
    }
    reversed.into_iter().rev().collect()
}

fn cord_literal(text: &str) -> String {
    let escaped = text.bytes().map(|byte| match byte {
        b'\'' | b'\\' | ..b' ' | 0x7f.. => format!("\\{byte:02x}"),
        _ => char::from(byte).into(),
    });
    format!("'{}'", escaped.collect::<String>())
}
