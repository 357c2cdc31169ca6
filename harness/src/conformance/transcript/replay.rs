//! Typing a transcript's inputs into a fresh dojo, and deciding which of them no dojo without a ship could answer.
//!
//! Our interpreter always runs each prompt, and it alone decides what is skipped and what `~&` prints. Another
//! implementation is then asked for the answer.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use anyhow::{Result, anyhow};
use hoon_interp::jets::vere::Departure;
use hoon_interp::nock::Omission;
use hoon_interp::noun::Atom;
use hoon_interp::session::Vase;

use super::abridged::Abridged;
use super::compare;
use super::conversation::{Conversation, Turn};
use super::doubt::{self, Doubt, names_in};
use super::other::OtherDojo;
use super::screen::{Exchange, Visibility};
use super::zuse::{self, IN_PLACE_OF_ZUSE, ZUSE};
use crate::conformance::dojo::{Dojo, DojoAnswer, DojoCommand, Expression, IMMUTABLE, Ship, name_bound_by};
use crate::implementation::Implementation;
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::protocol::Subject;
use crate::report::Effort;

/// Enough to meet both orders of two cases nearly always.
const OTHER_SHIPS: usize = 12;
const CLOCK: &str = "it needs a ship: the answer holds the time";
const UNPROMPTED_FAILURE: &str = "it looks like a binding, but has no `>` and does not work here";
/// A planet, to stand where the ship is not known.
const SOME_PLANET: u64 = 0x1234_5678;

/// What one prompt came to.
pub struct Replayed {
    pub answer: DojoAnswer,
    /// The traces that other ships could give for the same failure.
    pub other_traces: Vec<String>,
    /// What `~&` printed. Each line ends in a newline.
    pub printed: String,
    pub doubt: Option<Doubt>,
    /// False when an implementation gives at most the tag of a failure.
    pub has_whole_trace: bool,
    /// The name for want of whose binding it failed.
    pub unbound_name: Option<String>,
    /// A name that it took from the library, though the file binds it elsewhere.
    pub shadowed_name: Option<String>,
    /// What it comes to when Vere is followed, if it was not, and a departure applied somewhere in the file.
    pub as_vere: Option<Box<Replayed>>,
    pub effort: Effort,
}

impl Replayed {
    /// Whether it met a departure of Vere's that cannot be followed.
    pub fn leans_on_erratic_jet(&self) -> bool {
        self.effort.unchecked_jets.iter().any(|jet| jet.reason == Omission::Unfollowed)
    }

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
        let (other_traces, printed, doubt, unbound_name, shadowed_name, as_vere, effort) = Default::default();
        Replayed {
            answer,
            other_traces,
            printed,
            doubt,
            has_whole_trace: true,
            unbound_name,
            shadowed_name,
            as_vere,
            effort,
        }
    }
}

/// It belongs to one thread.
pub struct Replayer {
    engine: Engine,
    library: Vase,
    has_kernel: bool,
    has_zuse: bool,
    other: Option<Box<dyn Implementation>>,
    /// One that follows Vere, unless this one does.
    ship: Option<Box<Replayer>>,
}

impl Replayer {
    pub fn new(setup: &Setup, other: Option<Box<dyn Implementation>>) -> Result<Replayer> {
        let engine = setup.engine();
        let library = engine.subject(Subject::Library)?;
        let has_zuse = engine.interpreter.evaluate(&library, ZUSE.as_bytes()).is_ok();
        let source = format!("{}.", if has_zuse { "" } else { IN_PLACE_OF_ZUSE });
        let library = engine.interpreter.evaluate(&library, source.as_bytes()).map_err(|error| anyhow!("{error}"))?;
        let ship = (!setup.follows_vere()).then(|| Replayer::new(&setup.clone().following_vere(), None)).transpose()?;
        Ok(Replayer { engine, library, has_kernel: setup.has_kernel(), has_zuse, other, ship: ship.map(Box::new) })
    }

    /// Adds what a ship would reply, if that could excuse an answer that differs.
    pub(super) fn ask_as_vere(&mut self, conversation: &Conversation, replies: &mut [Replayed]) {
        let differs = |(exchange, reply): (&Exchange, &Replayed)| !reply.is_shown_by(&exchange.answer_lines());
        let Some(ship) = self.ship.as_mut().filter(|_| conversation.exchanges().zip(&*replies).any(differs)) else {
            return;
        };
        let (theirs, departures) = Departure::during(|| ship.replay(conversation));
        if !departures.is_empty() {
            replies.iter_mut().zip(theirs).for_each(|(reply, theirs)| reply.as_vere = Some(Box::new(theirs)));
        }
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
        let mut twin = dojo.clone();
        (twin.ship.now, twin.ship.eny) = (Atom::ZERO, twin.ship.now);
        let (has_kernel, has_zuse) = (self.has_kernel, self.has_zuse);
        Replay { dojo, twin, other, has_kernel, has_zuse, doubted: HashMap::new(), file, printed }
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
    /// The same bindings, made at another time, with other entropy, and on another ship if ours is a guess.
    twin: Dojo<'a>,
    other: Option<OtherDojo<'a>>,
    has_kernel: bool,
    has_zuse: bool,
    /// The bindings that rest on a guess, each with the reason to doubt it.
    doubted: HashMap<String, Doubt>,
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
            (Visibility::Unprompted, DojoAnswer::Shown(_)) => Replayed { doubt: Some(Doubt::Unprompted), ..reply },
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
        self.twin.withhold(name, String::new());
    }

    fn run(&mut self, command: &DojoCommand, turn: &Turn) -> Replayed {
        let expression = match command {
            DojoCommand::Bind(_, expression) | DojoCommand::Show { expression, .. } => Some(expression),
            DojoCommand::Nothing | DojoCommand::Unbind(_) | DojoCommand::Unavailable { .. } => None,
        };
        let doubt = expression.and_then(|expression| self.doubt(expression, turn));
        let answer = self.dojo.run(command);
        let printed = self.printed.take();
        let doubt = doubt.or(self.twin_disagrees(command, &answer, turn).then_some(Doubt::Subject));
        let answer = self.need_shown_by(&answer).map_or(answer, DojoAnswer::Unavailable);
        let missed = if let DojoAnswer::Failed(trace) = &answer { compare::name_not_found(trace) } else { None };
        let is_wanted = |name: &&str| expression.is_some_and(|expression| self.dojo.would_take(name, expression));
        let unbound_name = missed.filter(|name| !self.dojo.knows(name)).filter(is_wanted).map(String::from);
        let mut candidates = names_in(&turn.exchange.input).filter(|name| self.file.names.contains(name));
        let is_show = matches!(command, DojoCommand::Show { .. });
        let shadowed_name =
            candidates.find(|name| is_show && self.dojo.knows(name) && is_wanted(name)).map(String::from);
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
            as_vere: None,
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
    fn doubt(&self, expression: &Expression, turn: &Turn) -> Option<Doubt> {
        let doubt_of = |name: &str| match name {
            "our" if turn.ship().is_none() => Some(Doubt::NoShip),
            "our" if known_address(turn).is_none() => Some(Doubt::UnclearShip),
            _ if !turn.is_ship_certain && self.file.has_several_ships && self.file.names.contains(name) => {
                Some(Doubt::UnclearDojo)
            }
            _ => self.doubted.get(name).copied(),
        };
        let names: BTreeSet<_> = names_in(&expression.text).collect();
        let is_library_arm = |name| !IMMUTABLE.contains(&name) && self.dojo.would_take(name, expression);
        let reads_our_code = || {
            let mut names = doubt::names_read_as_code(&expression.text);
            !self.has_kernel && names.any(|name| is_library_arm(name) && self.dojo.knows(name))
        };
        (names.into_iter().find_map(|name| doubt_of(name).filter(|_| self.dojo.uses(name, expression))))
            .or_else(|| doubt::has_vere_hint(&expression.text).then_some(Doubt::VereOutput))
            .or_else(|| self.uses_directory(expression).then_some(Doubt::Directory))
            .or_else(|| reads_our_code().then_some(Doubt::LibraryCode))
    }

    /// Keeps the twin's bindings in step, and says whether it has another answer than ours where that is not the one
    /// shown, as it has for `(mug .)`.
    fn twin_disagrees(&mut self, command: &DojoCommand, answer: &DojoAnswer, turn: &Turn) -> bool {
        let is_asked = match (command, answer) {
            (DojoCommand::Bind(..) | DojoCommand::Unbind(_), DojoAnswer::Shown(_)) => false,
            (DojoCommand::Show { .. }, DojoAnswer::Shown(value))
                if !compare::shows_value(&turn.exchange.answer_lines(), value) =>
            {
                true
            }
            _ => return false,
        };
        self.twin.ship.our = known_address(turn).unwrap_or_else(|| Atom::from_words(&[SOME_PLANET]));
        let theirs = self.twin.run(command);
        self.printed.take();
        if let DojoCommand::Bind(name, _) = command
            && theirs != *answer
        {
            self.twin.withhold(name, String::new());
        }
        is_asked && theirs != *answer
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

fn known_address(turn: &Turn) -> Option<Atom> {
    turn.ship().filter(|_| turn.is_ship_certain).and_then(Ship::address)
}

/// Whether the transcript has the prompt fail, with this trace or another.
fn shows_a_failure(exchange: &Exchange, trace: &str) -> bool {
    let shown = exchange.answer_lines();
    compare::says_it_failed(&shown)
        || compare::shows_failure(&shown, trace)
        || Abridged::of(&shown).is_some_and(|abridged| abridged.says_it_failed())
}
