//! What an implementation is asked and what it answers. As JSON, one object a line, this is the `serve` protocol.

use std::fmt;

use clap::ValueEnum;
use hoon_interp::aura;
use hoon_interp::nock::UncheckedJets;
use hoon_interp::noun::Noun;
use serde::{Deserialize, Serialize};

use crate::report::unchecked;

/// That of a request which names none.
pub(crate) const VERSION: u32 = 1;
/// The size above which a formula or a syntax tree is left out of a reply.
const MAX_NOUN_BYTES: usize = 64 << 10;

/// What an expression is evaluated against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Subject {
    /// `~`: the language alone
    Bare,
    /// The standard library
    #[default]
    Library,
}

/// The rules for reading, printing and nesting auras.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, ValueEnum)]
pub enum Dialect {
    #[default]
    #[serde(rename = "136")]
    #[value(name = "136")]
    Hoon136,
    #[serde(rename = "uip-0107")]
    #[value(name = "uip-0107")]
    Uip0107,
}

impl Dialect {
    pub fn is_standard(&self) -> bool {
        *self == Dialect::Hoon136
    }
}

impl From<Dialect> for aura::Dialect {
    fn from(dialect: Dialect) -> aura::Dialect {
        match dialect {
            Dialect::Hoon136 => aura::Dialect::Hoon136,
            Dialect::Uip0107 => aura::Dialect::Uip0107,
        }
    }
}

impl From<aura::Dialect> for Dialect {
    fn from(dialect: aura::Dialect) -> Dialect {
        match dialect {
            aura::Dialect::Hoon136 => Dialect::Hoon136,
            aura::Dialect::Uip0107 => Dialect::Uip0107,
        }
    }
}

/// How much of a reply the caller will read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Detail {
    /// The status, with the output or the reason for failing.
    Answer,
    /// The type, formula and mugs too.
    #[default]
    Everything,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Request {
    pub source: String,
    #[serde(default)]
    pub subject: Subject,
    #[serde(default, skip_serializing_if = "Dialect::is_standard")]
    pub dialect: Dialect,
    #[serde(skip)]
    pub detail: Detail,
}

impl Request {
    /// Asks for every field, in the standard dialect.
    pub fn new(source: impl Into<String>, subject: Subject) -> Request {
        Request { source: source.into(), subject, dialect: Dialect::default(), detail: Detail::Everything }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    #[default]
    Ok,
    Parse,
    Compile,
    Runtime,
    /// Failed in some phase, by an implementation that cannot tell which.
    Rejected,
    Limit,
    /// The request was not understood, or the implementation itself went wrong.
    Error,
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(formatter)
    }
}

/// An answer. Every field but `status` may be absent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Reply {
    pub status: Status,
    /// The value as the dojo prints it, without a last newline.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    pub printed_type: Option<String>,
    /// Where the parser gave up.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<u64>,
    /// The tag of a compile error.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
    /// The lines of a crash, outermost first.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nock: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub type_mug: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub value_mug: Option<u32>,
    /// The parser's noun.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ast: Option<String>,
    /// An explanation for people, such as which limit was reached.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// Only on the wire. Within this program they are in the record of the thread that asked.
    #[serde(default, skip_serializing_if = "UncheckedJets::is_empty", with = "unchecked::stored")]
    pub unchecked_jets: UncheckedJets,
}

impl Reply {
    pub fn new(status: Status) -> Reply {
        Reply { status, ..Reply::default() }
    }

    pub fn ok(output: impl Into<String>) -> Reply {
        Reply { output: Some(output.into()), ..Reply::new(Status::Ok) }
    }

    pub fn explained(status: Status, message: impl fmt::Display) -> Reply {
        Reply { message: Some(message.to_string()), ..Reply::new(status) }
    }

    pub(crate) fn describe_syntax(&mut self, syntax: &Noun) {
        self.ast = syntax.to_text_with_names(MAX_NOUN_BYTES);
    }

    pub(crate) fn describe_compiled(&mut self, type_noun: &Noun, formula: &Noun) {
        self.describe_formula(type_noun.mug(), formula);
    }

    pub(crate) fn describe_formula(&mut self, type_mug: u32, formula: &Noun) {
        (self.type_mug, self.nock) = (Some(type_mug), formula.to_plain_text(MAX_NOUN_BYTES));
    }

    /// The status with the tag or position, as the `.output` file of a bad case spells it.
    pub fn reason(&self) -> String {
        match (self.status, &self.error, self.line.zip(self.column)) {
            (Status::Parse, _, Some((line, column))) => format!("parse {line}:{column}"),
            (Status::Compile, Some(tag), _) => format!("compile {tag}"),
            (status, ..) => status.to_string(),
        }
    }
}
