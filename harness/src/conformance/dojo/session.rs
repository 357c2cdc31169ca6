//! One conversation with the dojo: its bindings, the subject that they make (`+dy-eval`), and its answers.

use std::collections::BTreeMap;

use hoon_interp::expand::{Expander, Expansions};
use hoon_interp::intern::Interned;
use hoon_interp::limits::Budget;
use hoon_interp::nock::{Failure, UncheckedJets};
use hoon_interp::noun::{Atom, Noun, key_order};
use hoon_interp::print::{DOJO_WIDTH, PrintError};
use hoon_interp::session::{Error, Interpreter, Vase};
use hoon_interp::syntax::ParseError;
use hoon_interp::syntax::ast::{Hoon, HoonKind, Label, Limb, Namespace};
use hoon_interp::types::Type;

use super::{DojoCommand, Expression, RefusedInput, Ship};
use crate::implementation::engine::printed_text;
use crate::implementation::vase::{atom, named, pair};

pub const EXPRESSION_FAILED: &str = "dojo: hoon expression failed";
/// The value of `help`.
pub const HELP: &str = "For more information please type +start";
/// What Vere writes before the output of `~&  >`, `~&  >>` and `~&  >>>`.
pub const PRIORITY_MARKS: [&str; 3] = [">   ", ">>  ", ">>> "];

/// The names that the dojo binds itself.
pub const IMMUTABLE: [&str; 4] = ["our", "now", "eny", "help"];
const SCRY: &str = "it needs a ship: it scries";
/// A withheld name is an alias for this and the name, which no source can spell. Only a true use of it then fails, and
/// says so; a face of the same name in the expression hides it as usual.
const WITHHELD: &str = "WITHHELD-";

/// What the dojo makes of a command.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DojoAnswer {
    /// A value, or nothing after a binding.
    Shown(String),
    /// The trace of an expression that does not compile or that crashes.
    Failed(String),
    /// The position of a syntax error, which the real dojo shows by refusing the line.
    Refused { trace: String, explanation: String },
    /// Why only a real ship could answer.
    Unavailable(String),
    /// A limit, or a fault of whatever was asked: no verdict on the Hoon.
    Stopped(String),
}

impl DojoAnswer {
    /// A failure as a ship shows it. Vere's jet for `+need` crashes without the message that its Hoon has.
    pub fn failed(trace: &str) -> DojoAnswer {
        let (outer, cause) = trace.rsplit_once('\n').unwrap_or(("", trace));
        DojoAnswer::Failed(if cause == "need" { outer } else { trace }.to_owned())
    }

    /// The lines on the screen.
    pub fn text(&self) -> String {
        match self {
            DojoAnswer::Shown(text) | DojoAnswer::Refused { trace: text, .. } => text.clone(),
            DojoAnswer::Failed(trace) if trace.is_empty() => EXPRESSION_FAILED.to_owned(),
            DojoAnswer::Failed(trace) => format!("{trace}\n{EXPRESSION_FAILED}"),
            DojoAnswer::Unavailable(why) | DojoAnswer::Stopped(why) => format!("hooncheck: {why}"),
        }
    }
}

impl From<RefusedInput> for DojoAnswer {
    fn from(RefusedInput { error, .. }: RefusedInput) -> DojoAnswer {
        match error {
            ParseError::Syntax { place, .. } | ParseError::Crash { place } => {
                let trace = format!("{{{} {}}}\nsyntax error", place.line, place.column);
                DojoAnswer::Refused { trace, explanation: error.to_string() }
            }
            ParseError::Limit(limit) => DojoAnswer::Stopped(limit.to_string()),
        }
    }
}

#[derive(Clone)]
pub struct Dojo<'a> {
    interpreter: &'a Interpreter,
    library: Vase,
    pub ship: Ship,
    bindings: BTreeMap<String, Vase>,
    /// Names whose values only a ship could know, each with the reason to give when it is used.
    withheld: BTreeMap<String, String>,
    /// The unchecked jets that each binding leaned on, which every later answer may lean on too.
    unchecked: BTreeMap<String, UncheckedJets>,
}

impl<'a> Dojo<'a> {
    pub fn new(interpreter: &'a Interpreter, library: Vase, ship: Ship) -> Dojo<'a> {
        let (bindings, withheld, unchecked) = Default::default();
        Dojo { interpreter, library, ship, bindings, withheld, unchecked }
    }

    /// Hands over what `~&` and its relatives print.
    pub fn on_print(&self, show: impl Fn(String) + 'static) {
        let limits = self.interpreter.limits;
        self.interpreter.machine().on_slog(move |clue| printed(clue, &Budget::new(limits)).into_iter().for_each(&show));
    }

    /// Makes every use of a name [`DojoAnswer::Unavailable`], until it is bound or unbound.
    pub fn withhold(&mut self, name: &str, why: String) {
        self.bindings.remove(name);
        self.withheld.insert(name.to_owned(), why);
    }

    pub fn read(&self, text: &str) -> Result<DojoCommand, RefusedInput> {
        let options = self.interpreter.own_options(&self.ship.parse_options());
        let mut command = DojoCommand::read(text, &options, &self.interpreter.budget())?;
        if let DojoCommand::Show { expression, .. } | DojoCommand::Bind(_, expression) = &mut command
            && let Some(name) = self.binding_inside(&expression.hoon)
        {
            *expression = Expression::name(&name);
        }
        Ok(command)
    }

    /// The binding that an expression comes down to without its hints. A dojo gives the value of that, and neither
    /// compiles nor runs the rest (`+dy-hoon-var`).
    fn binding_inside(&self, hoon: &Hoon) -> Option<String> {
        let (mut expansions, budget) = (Expansions::default(), self.interpreter.budget());
        let (mut expander, mut hoon) = (Expander::new(&mut expansions, &budget), hoon.clone());
        loop {
            hoon = match hoon.kind() {
                HoonKind::HintBefore(_, body) | HoonKind::HintAfter(_, body) => body.clone(),
                HoonKind::Edit(wing, edits) => {
                    let ([Limb::Name(name)], []) = (&wing[..], &edits[..]) else { return None };
                    return Some(name.to_text()).filter(|name| self.bindings.contains_key(name));
                }
                _ => expander.expand(&hoon).ok()??,
            };
        }
    }

    /// Whether the subject has a name, as a binding or in the library.
    pub fn knows(&self, name: &str) -> bool {
        self.interpreter.compile(&self.subject().value_type, &Expression::name(name).hoon).is_ok()
    }

    /// Whether a name is not bound, and an expression would take its binding if it were.
    pub fn would_take(&self, name: &str, expression: &Expression) -> bool {
        !self.bindings.contains_key(name) && self.uses(name, expression)
    }

    /// Whether an expression looks for a name in the subject, and does not merely have it as text or as its own face.
    pub fn uses(&self, name: &str, expression: &Expression) -> bool {
        let mut probe = self.clone();
        probe.withhold(name, String::new());
        let compiled = self.interpreter.compile(&probe.subject().value_type, &expression.hoon);
        compiled.is_err_and(|error| matches!(probe.explain(&error), DojoAnswer::Unavailable(_)))
    }

    pub fn run(&mut self, command: &DojoCommand) -> DojoAnswer {
        self.try_to_run(command).unwrap_or_else(|error| self.explain(&error))
    }

    fn try_to_run(&mut self, command: &DojoCommand) -> Result<DojoAnswer, Error> {
        match command {
            DojoCommand::Nothing => {}
            DojoCommand::Unavailable { why, .. } => return Ok(DojoAnswer::Unavailable((*why).to_owned())),
            DojoCommand::Show { expression, with_type } => {
                return self.show(expression, *with_type).map(DojoAnswer::Shown);
            }
            DojoCommand::Bind(name, _) | DojoCommand::Unbind(name) if IMMUTABLE.contains(&name.as_str()) => {
                return Ok(DojoAnswer::Shown(format!("{name} is immutable")));
            }
            DojoCommand::Bind(name, expression) => {
                let vase = self.evaluate(expression)?;
                self.bindings.insert(name.clone(), vase);
                self.unchecked.insert(name.clone(), UncheckedJets::so_far());
                self.withheld.remove(name);
            }
            DojoCommand::Unbind(name) => {
                self.bindings.remove(name);
                self.unchecked.remove(name);
                self.withheld.remove(name);
            }
        }
        Ok(DojoAnswer::Shown(String::new()))
    }

    fn show(&self, expression: &Expression, with_type: bool) -> Result<String, Error> {
        let vase = self.evaluate(expression)?;
        let mut text = Vec::new();
        if with_type {
            let described = self.interpreter.with_printer(|printer| printer.describe(&vase.value_type))?;
            text = described.text(2, DOJO_WIDTH, &self.interpreter.budget()).map_err(PrintError::from)?;
            text.push(b'\n');
        }
        text.extend(self.interpreter.print_value(&vase)?);
        Ok(on_terminal(&text))
    }

    fn evaluate(&self, expression: &Expression) -> Result<Vase, Error> {
        self.unchecked.values().for_each(UncheckedJets::note);
        self.interpreter.evaluate_hoon(&self.subject(), &expression.hoon)
    }

    /// `[[bindings help] [our now eny] library]`
    fn subject(&self) -> Vase {
        let Ship { our, now, eny, .. } = &self.ship;
        let fact = |name, aura, value: &Atom| named(name, atom(aura, value.clone()));
        let ship = pair(fact("our", "p", our), pair(fact("now", "da", now), fact("eny", "uvJ", eny)));
        let names = in_subject_order(self.bindings.keys());
        let help = fact("help", "t", &Atom::from_bytes(HELP.as_bytes()));
        let bindings = names.into_iter().rfold(help, |rest, name| pair(named(name, self.bindings[name].clone()), rest));
        let Vase { value_type, value } = pair(bindings, pair(ship, self.library.clone()));
        let alias = |name: &String| {
            (name.as_str().into(), Some(HoonKind::Name(format!("{WITHHELD}{name}").as_str().into()).into()))
        };
        let namespace = Namespace { aliases: self.withheld.keys().map(alias).collect(), bridges: Vec::new() };
        if self.withheld.is_empty() {
            return Vase { value_type, value };
        }
        Vase { value_type: Type::face(Label::Namespace(Interned::new(namespace)), value_type), value }
    }

    fn explain(&self, error: &Error) -> DojoAnswer {
        match error {
            Error::Limit(_) | Error::Runtime(Failure::JetMismatch(_)) => DojoAnswer::Stopped(error.to_string()),
            Error::Runtime(Failure::NoNamespace { .. } | Failure::Blocked { .. } | Failure::InScryGate(_)) => {
                DojoAnswer::Unavailable(SCRY.to_owned())
            }
            _ => match self.interpreter.print_trace(error) {
                Ok(entries) => {
                    let trace = String::from_utf8_lossy(&entries.join(&b'\n')).into_owned();
                    let name = trace.split_once(WITHHELD).and_then(|(_, rest)| rest.split_whitespace().next());
                    name.and_then(|name| self.withheld.get(name).cloned())
                        .map_or_else(|| DojoAnswer::failed(&trace), DojoAnswer::Unavailable)
                }
                Err(error) => DojoAnswer::Stopped(error.to_string()),
            },
        }
    }
}

/// Names as they stand in the subject, from its head, which is the order of the dojo's map.
pub fn in_subject_order<'a>(names: impl IntoIterator<Item = &'a String>) -> Vec<&'a String> {
    let mut names: Vec<_> = names.into_iter().map(|name| (Noun::from(name.as_str()), name)).collect();
    names.sort_by(|left, right| key_order(&left.0, &right.0));
    names.into_iter().map(|(_, name)| name).collect()
}

/// A ship's terminal refuses a line that is not text, and first prints its bytes instead (`+se-dump`).
fn on_terminal(text: &[u8]) -> String {
    let (shown, refused): (Vec<_>, Vec<_>) =
        text.split(|byte| *byte == b'\n').partition(|line| has_whole_characters(line));
    let notice = |line: &[u8]| {
        let bytes: Vec<_> = line.iter().map(u8::to_string).collect();
        format!("[%bad-text \"[{} 0]\"]", bytes.join(" "))
    };
    let shown = shown.into_iter().map(|line| String::from_utf8_lossy(line).into_owned());
    refused.into_iter().map(notice).chain(shown).collect::<Vec<_>>().join("\n")
}

/// `+sane` asks less than UTF-8 does: only that a byte above ASCII has enough such bytes after it.
fn has_whole_characters(line: &[u8]) -> bool {
    let mut bytes = line.iter();
    while let Some(first) = bytes.next() {
        let more = [0x80, 0xe0, 0xf0].iter().filter(|least| first >= least).count();
        if !(0..more).all(|_| bytes.next().is_some_and(|byte| !byte.is_ascii())) {
            return false;
        }
    }
    true
}

/// What a `%slog` hint prints, with the mark of its priority before each line.
fn printed(clue: &Noun, budget: &Budget) -> Option<String> {
    let priority = clue.head()?;
    let mark =
        priority.as_u64().and_then(|priority| PRIORITY_MARKS.get(usize::try_from(priority.checked_sub(1)?).ok()?));
    let lines: Vec<_> =
        printed_text(clue, budget)?.lines().map(|line| format!("{}{line}", mark.unwrap_or(&""))).collect();
    Some(lines.join("\n"))
}
