//! Typing a transcript's inputs into a fresh dojo, and deciding which of them no dojo without a ship could answer.
//!
//! Our interpreter always runs each prompt, and it alone decides what is skipped and what `~&` prints. Another
//! implementation is then asked for the answer.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;

use anyhow::Result;
use hoon_interp::session::Vase;

use super::other::OtherDojo;
use super::screen::{Conversation, Entry};
use crate::dojo::{Answer, Command, Expression, Session, Ship};
use crate::engine::Engine;
use crate::implementation::Implementation;
use crate::protocol::Subject;

/// The names that `arvo.hoon`, `lull.hoon` and `zuse.hoon` add to the dojo's subject.
const ZUSE_NAMES: &str = include_str!("zuse-names.txt");
const GIVE_KERNEL: &str = "give --kernel a sys folder";
const CLOCK: &str = "it needs a ship: the answer holds the time";
const UNNAMED_SHIP: &str = "it needs a ship: it uses `our`, and no prompt names the ship";
const LAYOUT: &str = "it shows where arms lie in the kernel; give --kernel a sys folder";

/// What one prompt came to.
pub struct Reply {
    pub answer: Answer,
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
        let has_zuse = engine.interpreter.evaluate(&library, b"zuse").is_ok();
        Ok(Replayer { engine, library, has_zuse, other })
    }

    pub(super) fn replay(&mut self, conversation: &Conversation) -> Vec<Reply> {
        let ship = Ship::stand_in(conversation.ship.as_deref());
        let other = self.other.as_deref_mut().map(|implementation| OtherDojo::new(implementation, &ship));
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
        let mut replay = Replay { engine: &self.engine, session, other, has_zuse: self.has_zuse, guessed };
        let reply = |entry| {
            let reply = replay.reply(entry);
            Reply { printed: printed.take(), ..reply }
        };
        conversation.entries.iter().map(reply).collect()
    }
}

struct Replay<'a> {
    engine: &'a Engine,
    session: Session<'a>,
    other: Option<OtherDojo<'a>>,
    has_zuse: bool,
    /// `our` when the transcript does not say what it is, and the bindings made from it.
    guessed: HashSet<String>,
}

impl Replay<'_> {
    fn reply(&mut self, entry: &Entry) -> Reply {
        let plain = |answer| Reply { answer, printed: String::new(), doubt: None, has_whole_trace: true };
        let command = match self.session.read(&entry.input) {
            Ok(command) => command,
            Err(refusal) => return plain(refusal.into()),
        };
        let answer = self.session.run(&command);
        let answer = self.need_shown_by(&answer).map_or(answer, Answer::Unavailable);
        let (names, expression) = match &command {
            Command::Bind(name, expression) => (std::slice::from_ref(name), Some(expression)),
            Command::Show { expression, .. } => (&[][..], Some(expression)),
            Command::Unavailable { names, .. } => (&names[..], None),
            Command::Nothing | Command::Unbind(_) => (&[][..], None),
        };
        let doubt = expression.and_then(|expression| self.doubt(expression));
        for name in names {
            if matches!(answer, Answer::Unavailable(_) | Answer::Stopped(_)) {
                let why = format!("it uses `{name}`, whose binding on line {} was skipped", entry.line + 1);
                self.session.withhold(name, why);
            }
            self.guessed.remove(name);
            self.guessed.extend((doubt == Some(UNNAMED_SHIP)).then(|| name.clone()));
        }
        let theirs = self.other.as_mut().and_then(|other| other.run(&command, &answer));
        let (answer, has_whole_trace) = theirs.unwrap_or((answer, true));
        Reply { doubt, has_whole_trace, ..plain(answer) }
    }

    fn need_shown_by(&self, answer: &Answer) -> Option<String> {
        match answer {
            Answer::Shown(value) => self.session.ship.dates(value).then(|| CLOCK.to_owned()),
            Answer::Failed(trace) if !self.has_zuse => {
                let name = trace.lines().last()?.strip_prefix("-find.")?.rsplit('.').next()?;
                let is_in_zuse = ZUSE_NAMES.split_whitespace().any(|known| known == name);
                is_in_zuse.then(|| format!("it needs zuse for `{name}`; {GIVE_KERNEL}"))
            }
            _ => None,
        }
    }

    fn doubt(&self, Expression { hoon, text }: &Expression) -> Option<&'static str> {
        let mut names = text.split(|c: char| !c.is_ascii_alphanumeric() && c != '-');
        if names.any(|name| self.guessed.contains(name)) {
            return Some(UNNAMED_SHIP);
        }
        // `!=` gives a formula, and one that reaches into the library has the axes of the whole kernel.
        let needs_subject = || self.engine.interpreter.compile(&Vase::bare().value_type, hoon).is_err();
        let quotes_formula = text.starts_with("!=  ") || text.starts_with("!=(");
        (!self.has_zuse && quotes_formula && needs_subject()).then_some(LAYOUT)
    }
}
