//! Typing a transcript's inputs into a fresh dojo, and deciding which of them no dojo without a ship could answer.
//!
//! Our interpreter always runs each prompt, and it alone decides what is skipped and what `~&` prints. Another
//! implementation is then asked for the answer.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use anyhow::{Result, anyhow};
use hoon_interp::session::Vase;

use super::other::OtherDojo;
use super::screen::{Conversation, Entry};
use super::zuse::{self, IN_PLACE_OF_ZUSE, ZUSE};
use crate::dojo::{Answer, Command, Expression, Session, Ship};
use crate::engine::Engine;
use crate::implementation::Implementation;
use crate::protocol::Subject;

/// Enough to meet both orders of two cases nearly always.
const OTHER_SHIPS: usize = 12;
const CLOCK: &str = "it needs a ship: the answer holds the time";
const UNNAMED_SHIP: &str = "it needs a ship: it uses `our`, and no prompt names the ship";

/// What one prompt came to.
pub struct Reply {
    pub answer: Answer,
    /// The traces that other ships could give for the same failure.
    pub other_traces: Vec<String>,
    /// What `~&` printed. Each line ends in a newline.
    pub printed: String,
    /// Why a real ship might rightly answer otherwise.
    pub doubt: Option<&'static str>,
    /// False when an implementation gives at most the tag of a failure.
    pub has_whole_trace: bool,
}

/// It belongs to one thread.
pub struct Replayer {
    engine: Engine,
    library: Vase,
    has_zuse: bool,
    other: Option<Box<dyn Implementation>>,
}

impl Replayer {
    pub fn new(engine: Engine, other: Option<Box<dyn Implementation>>) -> Result<Replayer> {
        let library = engine.subject(Subject::Library)?;
        let has_zuse = engine.interpreter.evaluate(&library, ZUSE.as_bytes()).is_ok();
        let source = format!("{}.", if has_zuse { "" } else { IN_PLACE_OF_ZUSE });
        let library = engine.interpreter.evaluate(&library, source.as_bytes()).map_err(|error| anyhow!("{error}"))?;
        Ok(Replayer { engine, library, has_zuse, other })
    }

    pub(super) fn replay(&mut self, conversation: &Conversation) -> Vec<Reply> {
        let ship = Ship::stand_in(conversation.ship.as_deref());
        let dialect = self.engine.dialect();
        let other = self.other.as_deref_mut().map(|implementation| OtherDojo::new(implementation, dialect, &ship));
        let mut session = Session::new(&self.engine.interpreter, self.library.clone(), ship);
        for name in ["now", "eny"] {
            session.withhold(name, format!("it needs a ship: it uses `{name}`"));
        }
        let (printed, limit) = (Rc::new(RefCell::new(String::new())), self.engine.interpreter.limits.output_bytes);
        let sink = Rc::clone(&printed);
        session.on_print(move |text| {
            if sink.borrow().len() < limit {
                sink.borrow_mut().extend([&text, "\n"]);
            }
        });
        let guessed = conversation.ship.is_none().then(|| "our".to_owned()).into_iter().collect();
        let mut replay = Replay { session, other, has_zuse: self.has_zuse, guessed, printed };
        conversation.entries.iter().map(|entry| replay.reply(entry)).collect()
    }
}

struct Replay<'a> {
    session: Session<'a>,
    other: Option<OtherDojo<'a>>,
    has_zuse: bool,
    /// `our` when the transcript does not say what it is, and the bindings made from it.
    guessed: HashSet<String>,
    printed: Rc<RefCell<String>>,
}

impl Replay<'_> {
    fn reply(&mut self, entry: &Entry) -> Reply {
        let plain = |answer| Reply {
            answer,
            other_traces: Vec::new(),
            printed: String::new(),
            doubt: None,
            has_whole_trace: true,
        };
        let command = match self.session.read(&entry.input) {
            Ok(command) => command,
            Err(refusal) => return plain(refusal.into()),
        };
        let answer = self.session.run(&command);
        let printed = self.printed.take();
        let answer = self.need_shown_by(&answer).map_or(answer, Answer::Unavailable);
        let (names, expression) = match &command {
            Command::Bind(name, expression) => (std::slice::from_ref(name), Some(expression)),
            Command::Show { expression, .. } => (&[][..], Some(expression)),
            Command::Unavailable { names, .. } => (&names[..], None),
            Command::Nothing | Command::Unbind(_) => (&[][..], None),
        };
        let doubt = expression.is_some_and(|expression| self.uses_guess(expression)).then_some(UNNAMED_SHIP);
        for name in names {
            if matches!(answer, Answer::Unavailable(_) | Answer::Stopped(_)) {
                let why = format!("it uses `{name}`, whose binding on line {} was skipped", entry.line + 1);
                self.session.withhold(name, why);
            }
            self.guessed.remove(name);
            self.guessed.extend(doubt.map(|_| name.clone()));
        }
        let theirs = self.other.as_mut().and_then(|other| other.run(&command, &answer));
        let is_nest_fail = matches!(&answer, Answer::Failed(trace) if trace.ends_with("nest-fail"));
        let other_traces = if is_nest_fail && theirs.is_none() { self.other_traces(&command) } else { Vec::new() };
        let (answer, has_whole_trace) = theirs.unwrap_or((answer, true));
        Reply { answer, other_traces, printed, doubt, has_whole_trace }
    }

    /// A `nest-fail` shows the first case of a union that does not nest, and cases are ordered by a hash that can cover
    /// the whole subject. So the command is tried again in subjects that differ by a name that nothing can use.
    fn other_traces(&mut self, command: &Command) -> Vec<String> {
        let trace = |attempt| {
            let name = format!("SHIP-{attempt}");
            self.session.withhold(&name, String::new());
            let answer = self.session.run(command);
            self.session.run(&Command::Unbind(name));
            self.printed.take();
            if let Answer::Failed(trace) = answer { Some(trace) } else { None }
        };
        (0..OTHER_SHIPS).filter_map(trace).collect()
    }

    fn need_shown_by(&self, answer: &Answer) -> Option<String> {
        match answer {
            Answer::Shown(value) => self.session.ship.dates(value).then(|| CLOCK.to_owned()),
            Answer::Failed(trace) if !self.has_zuse => zuse::name_missed_in(trace)
                .map(|name| format!("it needs zuse for `{name}`; give --kernel a sys folder")),
            _ => None,
        }
    }

    fn uses_guess(&self, expression: &Expression) -> bool {
        expression
            .text
            .split(|character: char| !character.is_ascii_alphanumeric() && character != '-')
            .any(|name| self.guessed.contains(name))
    }
}
