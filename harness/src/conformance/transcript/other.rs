//! A dojo made of an implementation that evaluates one source at a time: each source first rebuilds the dojo's subject.

use std::collections::BTreeSet;

use super::zuse::{IN_PLACE_OF_ZUSE, ZUSE};
use crate::conformance::dojo::{DojoAnswer, DojoCommand, HELP, Ship, in_subject_order};
use crate::implementation::protocol::{Detail, Dialect, Reply, Request, Status, Subject};
use crate::implementation::{Implementation, LACKS_DIALECT};

const POSITIONS: &str = "its trace gives positions, which only the reference can place in the prompt";

pub struct OtherDojo<'a> {
    implementation: &'a mut dyn Implementation,
    dialect: Dialect,
    /// Hoon that turns the library into the dojo's subject as it now stands.
    prelude: String,
    names: BTreeSet<String>,
}

impl<'a> OtherDojo<'a> {
    pub fn new(implementation: &'a mut dyn Implementation, dialect: Dialect, ship: &Ship) -> OtherDojo<'a> {
        let mut dojo = OtherDojo { implementation, dialect, prelude: String::new(), names: BTreeSet::new() };
        let layers = if dojo.ask(ZUSE.to_owned(), Detail::Answer).status == Status::Ok { "" } else { IN_PLACE_OF_ZUSE };
        dojo.prelude = format!("{layers}=>  [help='{HELP}' [our={} now={} eny=`@uvJ`0] .]\n", ship.name(), ship.date());
        dojo
    }

    /// The answer, and whether a failure has its whole trace. Nothing if `ours` must stand, as for a skipped prompt.
    pub fn run(&mut self, command: &DojoCommand, ours: &DojoAnswer) -> Option<(DojoAnswer, bool)> {
        let is_immutable = matches!(ours, DojoAnswer::Shown(notice) if !notice.is_empty());
        let (reply, with_type) = match command {
            _ if matches!(ours, DojoAnswer::Unavailable(_)) => return None,
            _ if !self.implementation.knows(self.dialect) => {
                return Some((DojoAnswer::Unavailable(LACKS_DIALECT.into()), true));
            }
            DojoCommand::Show { expression, with_type } => {
                let detail = if *with_type { Detail::Everything } else { Detail::Answer };
                (self.ask(format!("{}{}\n", self.prelude, expression.text), detail), *with_type)
            }
            DojoCommand::Bind(name, expression) if !is_immutable => {
                let mut names = self.names.clone();
                names.insert(name.clone());
                let prelude = self.rebuilt(&names, Some((name, &expression.text)));
                let reply = self.ask(format!("{prelude}~\n"), Detail::Answer);
                if reply.status == Status::Ok {
                    (self.prelude, self.names) = (prelude, names);
                    return Some((DojoAnswer::Shown(String::new()), true));
                }
                (reply, false)
            }
            DojoCommand::Unbind(name) if self.names.remove(name) => {
                self.prelude = self.rebuilt(&self.names, None);
                return None;
            }
            _ => return None,
        };
        let has_whole_trace = reply.trace.is_some() || self.implementation.gives_every_reason();
        Some((answer(reply, with_type), has_whole_trace))
    }

    /// The prelude, then a step that replaces the head of the subject with these bindings, one of which may be new.
    fn rebuilt(&self, names: &BTreeSet<String>, new: Option<(&String, &String)>) -> String {
        let binding = |name: &String| {
            let value = new.filter(|(bound, _)| *bound == name).map_or(name, |(_, text)| text);
            format!("^=  {name}\n{value}\n")
        };
        let bindings: String = in_subject_order(names).into_iter().map(binding).collect();
        format!("{}=>  :_  +\n:*\n{bindings}help=help\n==\n", self.prelude)
    }

    fn ask(&mut self, source: String, detail: Detail) -> Reply {
        let request = Request { detail, dialect: self.dialect, ..Request::new(source, Subject::Library) };
        self.implementation.answer(&request).unwrap_or_else(|fault| Reply::explained(Status::Error, fault))
    }
}

fn answer(reply: Reply, with_type: bool) -> DojoAnswer {
    let value = reply.output.unwrap_or_default();
    match (reply.status, reply.printed_type) {
        (Status::Ok, _) if !with_type => DojoAnswer::Shown(value),
        (Status::Ok, Some(printed)) => DojoAnswer::Shown(format!("  {}\n{value}", printed.replace('\n', "\n  "))),
        (Status::Ok, None) => DojoAnswer::Unavailable("the implementation does not print types".to_owned()),
        (Status::Limit | Status::Error, _) => DojoAnswer::Stopped(reply.message.unwrap_or(reply.status.to_string())),
        (Status::Parse, _) => DojoAnswer::Stopped("the implementation finds a syntax error".to_owned()),
        _ if reply.trace.as_ref().is_some_and(|trace| trace.contains(":<[")) => {
            DojoAnswer::Unavailable(POSITIONS.into())
        }
        _ => DojoAnswer::failed(&reply.trace.or(reply.error).unwrap_or_default()),
    }
}
