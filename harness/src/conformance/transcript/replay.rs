//! Typing a transcript's inputs into a fresh dojo, and deciding which of them no dojo without a ship could answer.
//!
//! Our interpreter always runs each prompt, and it alone decides what is skipped and what `~&` prints. Another
//! implementation is then asked for the answer.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use anyhow::{Result, anyhow};
use hoon_interp::noun::Atom;
use hoon_interp::session::Vase;

use super::abridged::Abridged;
use super::compare;
use super::conversation::{Conversation, Turn};
use super::other::OtherDojo;
use super::screen::{Exchange, Visibility};
use super::zuse::{self, IN_PLACE_OF_ZUSE, ZUSE};
use crate::conformance::dojo::{Dojo, DojoAnswer, DojoCommand, Expression, Ship, name_bound_by};
use crate::implementation::Implementation;
use crate::implementation::engine::Engine;
use crate::implementation::protocol::Subject;
use crate::report::Effort;

/// Enough to meet both orders of two cases nearly always.
const OTHER_SHIPS: usize = 12;
const CLOCK: &str = "it needs a ship: the answer holds the time";
const UNNAMED_SHIP: &str = "it needs a ship: it uses `our`, and no prompt of its block says which ship that is";
const DIRECTORY: &str = "it needs a ship: it uses the dojo's directory, as `%` does";
const SUBJECT: &str = "it needs a ship: the answer depends on the whole subject";
const VERE_OUTPUT: &str = "it needs a ship: it has a hint whose output only Vere gives";
const VERE_HINTS: [&str; 5] = ["%bout", "%hela", "%meme", "%nara", "%xray"];
const UNPROMPTED: &str = "it differs, but uses a binding that has no `>` and so may not have been typed";
const UNPROMPTED_FAILURE: &str = "it looks like a binding, but has no `>` and does not work here";
const UNNAMED_DOJO: &str = "it uses a binding, and does not say on which of the ships in this file";

/// What one prompt came to.
pub struct Replayed {
    pub answer: DojoAnswer,
    /// The traces that other ships could give for the same failure.
    pub other_traces: Vec<String>,
    /// What `~&` printed. Each line ends in a newline.
    pub printed: String,
    /// Why a real ship might rightly answer otherwise.
    pub doubt: Option<&'static str>,
    /// False when an implementation gives at most the tag of a failure.
    pub has_whole_trace: bool,
    /// The name for want of whose binding it failed.
    pub unbound_name: Option<String>,
    /// A name that it took from the library, though the file binds it elsewhere.
    pub shadowed_name: Option<String>,
    pub effort: Effort,
}

impl Replayed {
    /// Whether these lines mean the same as the answer.
    pub fn is_shown_by(&self, shown: &[&str]) -> bool {
        match &self.answer {
            DojoAnswer::Shown(value) => compare::shows_value(shown, value),
            DojoAnswer::Failed(trace) if !self.has_whole_trace => {
                compare::says_it_failed(shown) && shown.iter().any(|line| line.contains(trace))
            }
            DojoAnswer::Failed(trace) | DojoAnswer::Refused { trace, .. } => {
                std::iter::once(trace).chain(&self.other_traces).any(|trace| compare::shows_failure(shown, trace))
            }
            DojoAnswer::Unavailable(_) | DojoAnswer::Stopped(_) => false,
        }
    }
}

impl From<DojoAnswer> for Replayed {
    fn from(answer: DojoAnswer) -> Replayed {
        let (other_traces, printed, doubt, unbound_name, shadowed_name, effort) = Default::default();
        Replayed { answer, other_traces, printed, doubt, has_whole_trace: true, unbound_name, shadowed_name, effort }
    }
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

    /// One reply for each turn. Each ship has a dojo of its own.
    pub(super) fn replay(&mut self, conversation: &Conversation) -> Vec<Replayed> {
        let ships: BTreeSet<_> = conversation.turns.iter().map(Turn::ship).collect();
        let file = FileBindings { names: conversation.bound_names().collect(), has_several_ships: ships.len() > 1 };
        let mut replies = Vec::new();
        for ship in ships {
            let mut replay = self.start(ship, &file);
            for (index, turn) in conversation.turns.iter().enumerate() {
                if turn.ship() == ship {
                    let (reply, effort) = Effort::of(|| replay.reply(turn));
                    replies.push((index, Replayed { effort, ..reply }));
                } else if let Some(name) = name_bound_by(&turn.exchange.input).filter(|_| !turn.is_ship_certain) {
                    replay.withhold(name, &turn.exchange, "does not say on which ship it was made");
                }
            }
        }
        replies.sort_by_key(|(index, _)| *index);
        replies.into_iter().map(|(_, reply)| reply).collect()
    }

    fn start<'a>(&'a mut self, ship: Option<&str>, file: &'a FileBindings<'a>) -> Replay<'a> {
        let (ship, dialect) = (Ship::stand_in(ship), self.engine.dialect());
        let other = self.other.as_deref_mut().map(|implementation| OtherDojo::new(implementation, dialect, &ship));
        let mut dojo = Dojo::new(&self.engine.interpreter, self.library.clone(), ship);
        for name in ["now", "eny"] {
            dojo.withhold(name, format!("it needs a ship: it uses `{name}`"));
        }
        let (printed, limit) = (Rc::new(RefCell::new(String::new())), self.engine.interpreter.limits.output_bytes);
        let sink = Rc::clone(&printed);
        dojo.on_print(move |text| {
            if sink.borrow().len() < limit {
                sink.borrow_mut().extend([&text, "\n"]);
            }
        });
        Replay { dojo, other, has_zuse: self.has_zuse, doubted: HashMap::new(), file, printed }
    }
}

/// What a file binds, on any of its ships.
struct FileBindings<'a> {
    names: HashSet<&'a str>,
    has_several_ships: bool,
}

/// The prompts of one ship.
struct Replay<'a> {
    dojo: Dojo<'a>,
    other: Option<OtherDojo<'a>>,
    has_zuse: bool,
    /// The bindings that rest on a guess, each with the reason to doubt it.
    doubted: HashMap<String, &'static str>,
    file: &'a FileBindings<'a>,
    printed: Rc<RefCell<String>>,
}

impl Replay<'_> {
    fn reply(&mut self, turn: &Turn) -> Replayed {
        let exchange = &turn.exchange;
        self.dojo.ship.directory = turn.terminal.iter().flat_map(|terminal| terminal.directory.clone()).collect();
        let mut names: Vec<_> = name_bound_by(&exchange.input).map(String::from).into_iter().collect();
        let reply = match (&exchange.standing, self.dojo.read(&exchange.input)) {
            (Visibility::Unread(why), _) => DojoAnswer::Unavailable(why.clone()).into(),
            (_, Err(refused)) => DojoAnswer::from(refused).into(),
            (_, Ok(command)) => {
                if let DojoCommand::Unavailable { names: imported, .. } = &command {
                    names.clone_from(imported);
                }
                self.run(&command, turn)
            }
        };
        let reply = match (&exchange.standing, &reply.answer) {
            (Visibility::Unprompted, DojoAnswer::Shown(_)) => Replayed { doubt: Some(UNPROMPTED), ..reply },
            (Visibility::Unprompted, DojoAnswer::Unavailable(_)) => reply,
            (Visibility::Unprompted, _) => DojoAnswer::Unavailable(UNPROMPTED_FAILURE.to_owned()).into(),
            _ => reply,
        };
        for name in names {
            match &reply.answer {
                DojoAnswer::Shown(_) => match reply.doubt {
                    Some(doubt) => drop(self.doubted.insert(name, doubt)),
                    None => drop(self.doubted.remove(&name)),
                },
                DojoAnswer::Unavailable(_) | DojoAnswer::Stopped(_) => self.withhold(&name, exchange, "was skipped"),
                // The author's dojo did not bind it either.
                DojoAnswer::Failed(trace) | DojoAnswer::Refused { trace, .. } if shows_a_failure(exchange, trace) => {}
                DojoAnswer::Failed(_) | DojoAnswer::Refused { .. } => self.withhold(&name, exchange, "failed"),
            }
        }
        reply
    }

    fn withhold(&mut self, name: &str, binding: &Exchange, fate: &str) {
        self.dojo.withhold(name, format!("it uses `{name}`, whose binding on line {} {fate}", binding.line + 1));
    }

    fn run(&mut self, command: &DojoCommand, turn: &Turn) -> Replayed {
        let expression = match command {
            DojoCommand::Bind(_, expression) | DojoCommand::Show { expression, .. } => Some(expression),
            DojoCommand::Nothing | DojoCommand::Unbind(_) | DojoCommand::Unavailable { .. } => None,
        };
        let doubt = expression.and_then(|expression| self.doubt(expression, turn));
        let answer = self.dojo.run(command);
        let printed = self.printed.take();
        let answer = self.need_shown_by(&answer).map_or(answer, DojoAnswer::Unavailable);
        let missed = if let DojoAnswer::Failed(trace) = &answer { compare::name_not_found(trace) } else { None };
        let is_wanted = |name: &&str| expression.is_some_and(|expression| self.dojo.would_take(name, expression));
        let unbound_name = missed.filter(|name| !self.dojo.knows(name)).filter(is_wanted).map(String::from);
        let mut candidates = names_in(&turn.exchange.input).filter(|name| self.file.names.contains(name));
        let is_show = matches!(command, DojoCommand::Show { .. });
        let shadowed_name =
            candidates.find(|name| is_show && self.dojo.knows(name) && is_wanted(name)).map(String::from);
        let doubt = doubt.or_else(|| self.depends_on_subject(command, &answer, &turn.exchange).then_some(SUBJECT));
        let theirs = self.other.as_mut().and_then(|other| other.run(command, &answer));
        let is_nest_fail = matches!(&answer, DojoAnswer::Failed(trace) if trace.ends_with("nest-fail"));
        let other_traces = if is_nest_fail && theirs.is_none() { self.other_traces(command) } else { Vec::new() };
        let (answer, has_whole_trace) = theirs.unwrap_or((answer, true));
        Replayed {
            answer,
            other_traces,
            printed,
            doubt,
            has_whole_trace,
            unbound_name,
            shadowed_name,
            effort: Effort::default(),
        }
    }

    /// A `nest-fail` shows the first case of a union that does not nest, and cases are ordered by a hash that can cover
    /// the whole subject. So the command is tried again in subjects that differ by a name that nothing can use.
    fn other_traces(&mut self, command: &DojoCommand) -> Vec<String> {
        let trace = |attempt| {
            let name = format!("SHIP-{attempt}");
            self.dojo.withhold(&name, String::new());
            let answer = self.dojo.run(command);
            self.dojo.run(&DojoCommand::Unbind(name));
            self.printed.take();
            if let DojoAnswer::Failed(trace) = answer { Some(trace) } else { None }
        };
        (0..OTHER_SHIPS).filter_map(trace).collect()
    }

    fn need_shown_by(&self, answer: &DojoAnswer) -> Option<String> {
        match answer {
            DojoAnswer::Shown(value) => self.dojo.ship.dates(value).then(|| CLOCK.to_owned()),
            DojoAnswer::Failed(trace) if !self.has_zuse => zuse::name_missed_in(trace)
                .map(|name| format!("it needs zuse for `{name}`; give --kernel a sys folder")),
            _ => None,
        }
    }

    /// Why the expression may have meant something else where it was typed.
    fn doubt(&self, expression: &Expression, turn: &Turn) -> Option<&'static str> {
        let knows_our = turn.is_ship_certain && turn.ship().and_then(Ship::address).is_some();
        let doubt_of = |name: &str| match name {
            "our" if !knows_our => Some(UNNAMED_SHIP),
            _ if !turn.is_ship_certain && self.file.has_several_ships && self.file.names.contains(name) => {
                Some(UNNAMED_DOJO)
            }
            _ => self.doubted.get(name).copied(),
        };
        let has_vere_hint = VERE_HINTS.iter().any(|hint| expression.text.contains(hint));
        let doubt = names_in(&expression.text).find_map(doubt_of).or(has_vere_hint.then_some(VERE_OUTPUT));
        doubt.or_else(|| self.uses_directory(expression).then_some(DIRECTORY))
    }

    /// Whether a value that differs from the one shown is another at another time, as `(mug .)` is.
    fn depends_on_subject(&self, command: &DojoCommand, answer: &DojoAnswer, exchange: &Exchange) -> bool {
        let (DojoCommand::Show { .. }, DojoAnswer::Shown(value)) = (command, answer) else { return false };
        if compare::shows_value(&exchange.answer_lines(), value) {
            return false;
        }
        let mut later = self.dojo.clone();
        (later.ship.now, later.ship.eny) = (Atom::ZERO, later.ship.now);
        let again = later.run(command);
        self.printed.take();
        again != *answer
    }

    /// The parser fills in `%` and `/===`, so such an expression is read differently in another directory.
    fn uses_directory(&self, expression: &Expression) -> bool {
        // Positions hold the directory too, but are compared without it.
        let text = expression.text.replace("!:", "!.");
        let mut elsewhere = self.dojo.clone();
        elsewhere.ship.directory = ["a", "b", "c", "d"].map(String::from).into();
        self.dojo.read(&text) != elsewhere.read(&text)
    }
}

/// Every word of some Hoon that could be a name.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_ascii_alphanumeric() && character != '-')
}

/// Whether the transcript has the prompt fail, with this trace or another.
fn shows_a_failure(exchange: &Exchange, trace: &str) -> bool {
    let shown = exchange.answer_lines();
    compare::says_it_failed(&shown)
        || compare::shows_failure(&shown, trace)
        || Abridged::of(&shown).is_some_and(|abridged| abridged.says_it_failed())
}
