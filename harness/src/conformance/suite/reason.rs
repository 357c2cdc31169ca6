//! Why a bad case must fail: a phase, then optionally a tag or a position.

use crate::implementation::protocol::{Reply, Status};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Reason {
    Parse(Option<(u64, u64)>),
    Compile(Option<String>),
    Runtime,
}

impl Reason {
    pub(super) fn parse(text: &str) -> Option<Reason> {
        Some(match text.split_whitespace().collect::<Vec<_>>()[..] {
            ["parse"] => Reason::Parse(None),
            ["parse", position] => {
                let (line, column) = position.split_once(':')?;
                Reason::Parse(Some((line.parse().ok()?, column.parse().ok()?)))
            }
            ["compile"] => Reason::Compile(None),
            ["compile", tag] => Reason::Compile(Some(tag.to_owned())),
            ["runtime"] => Reason::Runtime,
            _ => return None,
        })
    }

    /// Whether a failure is for this reason. What a reply leaves out counts against it only if it should be complete.
    pub(super) fn is_given_by(&self, reply: &Reply, is_complete: bool) -> bool {
        fn agree<T: PartialEq>(stated: Option<T>, given: Option<T>, is_complete: bool) -> bool {
            stated.is_none() || stated == given || (given.is_none() && !is_complete)
        }
        match (self, reply.status) {
            (Reason::Parse(position), Status::Parse) => agree(*position, reply.line.zip(reply.column), is_complete),
            (Reason::Compile(tag), Status::Compile) => agree(tag.as_ref(), reply.error.as_ref(), is_complete),
            (Reason::Runtime, Status::Runtime) => true,
            (_, status) => status == Status::Rejected && !is_complete,
        }
    }
}
