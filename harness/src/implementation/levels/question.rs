//! One question below the level of Hoon, and what counts as an answer to it.

use std::fmt;

use anyhow::{Result, anyhow};
use hoon_interp::limits::Limit;
use hoon_interp::noun::Noun;
use serde::{Deserialize, Serialize};

use super::Operation;
use super::operation::Notation;
use crate::implementation::protocol::{Reply, Status};

/// An operation and its input. It holds text and no noun, so that threads can share it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "QuestionFields", into = "QuestionFields")]
pub struct Question {
    operation: Operation,
    /// Always readable in the notation that the operation takes.
    source: String,
}

#[derive(Serialize, Deserialize)]
struct QuestionFields {
    ask: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    aura: Option<String>,
    source: String,
}

impl Question {
    /// Shared parts are written out each time, so a small noun can be too long to send or to expect.
    pub const MOST_BYTES: usize = 256 << 10;

    /// Nothing if the input does not suit the operation, or cannot be written.
    pub fn new(operation: Operation, input: &Noun) -> Option<Question> {
        Some(Question { operation, source: operation.takes().write(input, Question::MOST_BYTES)? })
    }

    /// Reads a request. Other fields may stand beside its own.
    pub fn from_json(text: &str) -> Option<Question> {
        serde_json::from_str(text).ok()
    }

    pub fn operation(&self) -> Operation {
        self.operation
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn input(&self) -> Noun {
        self.operation.takes().read(&self.source).unwrap_or_default()
    }

    /// The reply that gives this product.
    pub fn reply_with(&self, product: &Noun, max_bytes: usize) -> Reply {
        match (self.operation.gives().write(product, max_bytes), product.as_atom()) {
            (Some(output), _) => Reply::ok(output),
            (None, Some(atom)) if self.operation.gives() == Notation::Text && atom.bit_len() / 8 < max_bytes => {
                Reply::explained(Status::Error, format!("the text is not UTF-8; as an atom it is {atom}"))
            }
            (None, None) if self.operation.gives() != Notation::Noun => {
                Reply::explained(Status::Error, "the product is a cell")
            }
            (None, _) => Reply::explained(Status::Limit, Limit::OutputSize),
        }
    }

    /// An output in its one standard spelling, so that two are equal if they mean the same.
    pub fn normalized(&self, output: &str) -> Result<String> {
        let notation = self.operation.gives();
        let noun = notation.read(output).map_err(|form| anyhow!("the `output` must be {form}"))?;
        let respelled = notation.write(&noun, usize::MAX).filter(|_| notation != Notation::Text);
        Ok(respelled.unwrap_or_else(|| output.to_owned()))
    }
}

/// As a request.
impl fmt::Display for Question {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}

impl TryFrom<QuestionFields> for Question {
    type Error = anyhow::Error;

    fn try_from(QuestionFields { ask, aura, source }: QuestionFields) -> Result<Question> {
        let operation = Operation::named(&ask, aura.as_deref())?;
        let input = operation.takes().read(&source).map_err(|form| anyhow!("the `source` of {ask} must be {form}"))?;
        Ok(Question { operation, source: operation.takes().write(&input, usize::MAX).unwrap_or(source) })
    }
}

impl From<Question> for QuestionFields {
    fn from(Question { operation, source }: Question) -> QuestionFields {
        QuestionFields { ask: operation.name().to_owned(), aura: operation.aura().map(str::to_owned), source }
    }
}
