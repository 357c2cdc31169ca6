//! What laws are checked on: the implementation under test, and the reference to judge it by.

use std::cell::OnceCell;

use anyhow::{Result, anyhow};
use hoon_interp::jets::vere::Departure;
use hoon_interp::limits::Limits;
use hoon_interp::nock::{Evaluator, Follow, JetMode, Options};
use hoon_interp::noun::Noun;
use hoon_interp::session::{Interpreter, Vase};
use hoon_interp::syntax::ast::Hoon;
use hoon_interp::syntax::{ParseOptions, Style};
use hoon_interp::types::Type;

use super::stand_in::ModelOfVere;
use super::{Checked, NotHeld, OrIdle, Specimen, broken, given};
use crate::generate::tree;
use crate::host::child::ChildFault;
use crate::implementation::engine::{Engine, Setup};
use crate::implementation::levels::{Levels, Question};
use crate::implementation::protocol::{Detail, Dialect, Reply, Request, Status, Subject};
use crate::implementation::{Answer, Fault, Implementation, Reference, Runtime};
use crate::report::diagnostic::Source;

pub(super) const NO_ANSWER: &str = "there is no answer";
pub(super) const NO_END: &str = "the jet does not end";

/// Ample for any case that ends, and cheap to exhaust.
pub const SMALL_LIMITS: Limits = Limits {
    fuel: 4_000_000,
    memory_bytes: 256 << 20,
    depth: 2_000,
    nesting: 2_000,
    source_bytes: 1 << 20,
    atom_bytes: 1 << 20,
    output_bytes: 1 << 20,
};

/// The embedded library under [`SMALL_LIMITS`].
pub fn small_setup() -> Setup {
    embedded(SMALL_LIMITS, JetMode::On)
}

fn embedded(limits: Limits, jets: JetMode) -> Setup {
    let mut setup = Setup::default();
    (setup.limits, setup.jets) = (limits, jets);
    setup
}

/// What the user has fixed about the cases.
#[derive(Clone, Debug, Default)]
pub struct Focus {
    pub subject: Option<Subject>,
    pub mold: Option<UserMold>,
}

#[derive(Clone, Debug)]
pub struct UserMold {
    pub spec: String,
    /// The name and text of a file whose product is the subject in which the spec is read.
    pub file: Option<(String, String)>,
}

impl Focus {
    /// A source that stands by itself, given one that may use the user's file.
    pub fn complete(&self, source: &str) -> String {
        match self.mold.as_ref().and_then(|mold| mold.file.as_ref()) {
            Some((_, text)) => format!("=>\n{text}\n{source}"),
            None => source.to_owned(),
        }
    }
}

/// How many generated programs were put to a compiler, and how many it accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Programs {
    pub tried: u64,
    pub compiled: u64,
}

/// It belongs to one thread.
pub struct Checker {
    pub focus: Focus,
    pub programs: Programs,
    /// Whether what is under test is anything but the reference with its embedded library.
    pub(super) is_foreign: bool,
    pub(super) implementation: Box<dyn Implementation>,
    reference: Reference,
    /// For the names that only the user's kernel has.
    kernel_reference: Reference,
    /// The reference with the user's library, and each jet's Nock run beside it.
    pub(super) jet_checker: Reference,
    /// The reference following Vere, if that is under test.
    pub(super) model_of_vere: Option<Box<dyn Implementation>>,
    pub(super) avoided: Vec<&'static Departure>,
    pub(super) setup: Setup,
    pub(super) plain: Interpreter,
    /// For looking at types and trees. It has the user's library, if there is one.
    engine: Engine,
    users_subject: OnceCell<Vase>,
    /// What the implementation would have been asked, while the reference stands in for it.
    pub(super) foreseen: Option<Vec<Request>>,
}

impl Checker {
    /// `setup` is the reference's. With no `foreign` implementation, the reference itself is under test.
    pub fn new(setup: &Setup, foreign: Option<Box<dyn Implementation>>, focus: Focus) -> Result<Checker> {
        // `--follow` is for what is under test. What judges it follows the Hoon.
        let mut judging = setup.clone();
        judging.follow = Follow::Hoon;
        let mut checking_jets = judging.clone();
        (checking_jets.jets, checking_jets.compares_whole_recursions) = (JetMode::Check, true);
        let is_vere = foreign.as_ref().is_some_and(|it| it.runtime() == Runtime::Vere);
        let checker = Checker {
            programs: Programs::default(),
            is_foreign: foreign.is_some(),
            implementation: foreign.unwrap_or_else(|| Box::new(Reference::new(setup.clone()))),
            reference: Reference::new(embedded(setup.limits, JetMode::On)),
            kernel_reference: Reference::new(judging.clone()),
            jet_checker: Reference::new(checking_jets),
            model_of_vere: is_vere.then(|| Box::new(ModelOfVere(Reference::new(setup.clone().following_vere()))) as _),
            avoided: Vec::new(),
            setup: judging,
            plain: Interpreter::new(
                Options { evaluator: Evaluator::Plain, jets: JetMode::Off, ..Options::default() },
                setup.limits,
            ),
            engine: setup.engine(),
            users_subject: OnceCell::new(),
            foreseen: None,
            focus,
        };
        checker.load_users_mold()?;
        Ok(checker)
    }

    fn load_users_mold(&self) -> Result<()> {
        let Some(UserMold { spec, file }) = &self.focus.mold else { return Ok(()) };
        let evaluate = |subject: &Vase, name: &str, text: &str| {
            let source = Source { name, bytes: text.as_bytes(), options: &ParseOptions::default() };
            let product = self.interpreter().evaluate(subject, source.bytes);
            product
                .map_err(|error| anyhow!("cannot use {name}\n{}", source.explain_plainly(&error, self.interpreter())))
        };
        let mut subject = self.engine.subject(self.focus.subject.unwrap_or_default())?;
        if let Some((name, text)) = file {
            subject = evaluate(&subject, name, text)?;
        }
        evaluate(&subject, "--mold", &format!("^:({spec})"))?;
        self.users_subject.get_or_init(|| subject);
        Ok(())
    }

    pub(super) fn dialect(&self) -> Dialect {
        self.engine.dialect()
    }

    pub fn levels(&self) -> &Levels {
        self.implementation.levels()
    }

    pub(super) fn expected_answer(&mut self, question: &Question) -> Answer {
        self.reference.answer_question(question)
    }

    pub(super) fn interpreter(&self) -> &Interpreter {
        &self.engine.interpreter
    }

    pub(super) fn subject(&self, subject: Subject) -> Option<Vase> {
        self.users_subject.get().cloned().or_else(|| self.engine.subject(subject).ok())
    }

    /// The type that the reference gives an expression.
    pub(super) fn type_of(&self, hoon: &Hoon, subject: Subject) -> Option<Type> {
        Some(self.interpreter().compile(&self.subject(subject)?.value_type, hoon).ok()?.product_type)
    }

    /// What the reference says, which is what a saved case expects.
    pub fn expected_reply(&self, case: &Specimen, dialect: Dialect) -> Result<Reply> {
        let request = Request { dialect, ..Request::new(&case.source, case.subject) };
        let reply = Reference::new(embedded(self.setup.limits, JetMode::On)).answer(&request)?;
        Ok(if self.needs_zuse(&reply) { Reference::new(self.setup.clone()).answer(&request)? } else { reply })
    }

    /// Whether the embedded library lacked a name that the user's kernel may have.
    pub(super) fn needs_zuse(&self, embedded: &Reply) -> bool {
        self.setup.has_zuse() && embedded.error.as_deref() == Some("find")
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }
}

/// The questions that a law asks about one case.
pub(super) struct Inquiry<'a> {
    pub(super) checker: &'a mut Checker,
    pub(super) case: &'a Specimen,
    pub(super) dialect: Dialect,
    /// Whether the reference stands in for the implementation under test.
    pub(super) asks_reference: bool,
}

impl Inquiry<'_> {
    pub(super) fn tree(&self) -> Checked<Hoon> {
        tree::parse(&self.case.source).or_idle()
    }

    /// The reference's product for an expression.
    pub(super) fn evaluate(&self, hoon: &Hoon) -> Checked<Vase> {
        self.checker.interpreter().evaluate_hoon(&self.checker.subject(self.case.subject).or_idle()?, hoon).or_idle()
    }

    pub(super) fn noun(&self, hoon: &Hoon) -> Checked<Noun> {
        Ok(self.evaluate(hoon)?.value)
    }

    pub(super) fn type_of(&self, hoon: &Hoon) -> Checked<Type> {
        self.checker.type_of(hoon, self.case.subject).or_idle()
    }

    pub(super) fn request(&self, question: &str, detail: Detail) -> Request {
        Request {
            detail,
            dialect: self.dialect,
            ..Request::new(self.checker.focus.complete(question), self.case.subject)
        }
    }

    pub(super) fn references_reply(&mut self, question: &str, detail: Detail) -> Checked<Reply> {
        let request = self.request(question, detail);
        let reply = answered(question, self.checker.reference.answer(&request))?;
        if request.subject == Subject::Library && self.checker.needs_zuse(&reply) {
            return answered(question, self.checker.kernel_reference.answer(&request));
        }
        Ok(reply)
    }

    /// The implementation's reply, which may be that it reached a limit. Giving none breaks any law.
    pub(super) fn reply(&mut self, question: &str, detail: Detail) -> Checked<Reply> {
        if self.asks_reference {
            return self.references_reply(question, detail);
        }
        given(self.checker.implementation.knows(self.dialect))?;
        let request = self.request(question, detail);
        given(!self.checker.is_avoided(&request))?;
        if let Some(foreseen) = &mut self.checker.foreseen
            && !self.checker.implementation.is_prefetched(&request)
        {
            foreseen.push(request);
            return self.references_reply(question, detail);
        }
        answered(question, self.checker.implementation.answer(&request))
    }

    /// The implementation's answer to a question below the level of Hoon.
    pub(super) fn answer_to(&mut self, question: &Question) -> Answer {
        match &mut self.checker.foreseen {
            _ if self.asks_reference => {}
            Some(foreseen) if !self.checker.implementation.is_prefetched(&question.as_request()) => {
                foreseen.push(question.as_request());
            }
            _ => return self.checker.implementation.answer_question(question),
        }
        self.checker.expected_answer(question)
    }

    pub(super) fn gives_every_reason(&self) -> bool {
        self.asks_reference || self.checker.implementation.gives_every_reason()
    }

    pub(super) fn ask(&mut self, question: &str) -> Checked<Reply> {
        let reply = self.reply(question, Detail::Answer)?;
        given(reply.status != Status::Limit).map(|()| reply)
    }

    /// The printed product of a question that the law needs to succeed.
    pub(super) fn output(&mut self, question: &str) -> Checked<String> {
        let reply = self.ask(question)?;
        given(reply.status == Status::Ok).map(|()| outcome(&reply))
    }

    /// Holds the implementation to a printed product.
    pub(super) fn expect(&mut self, symptom: &str, question: &str, expected: &str) -> Checked {
        let actual = outcome(&self.ask(question)?);
        if actual == expected { Ok(()) } else { Err(broken(symptom, question, expected, actual)) }
    }

    /// Holds the implementation to giving some product.
    pub(super) fn expect_product(&mut self, symptom: &str, question: &str) -> Checked {
        let reply = self.ask(question)?;
        if reply.status == Status::Ok { Ok(()) } else { Err(broken(symptom, question, "a product", outcome(&reply))) }
    }
}

pub(super) fn answered(question: &str, answer: Result<Reply, Fault>) -> Checked<Reply> {
    let no_answer = |why: String| -> NotHeld { broken(NO_ANSWER, question, "an answer", why) };
    match answer {
        Ok(Reply { status: Status::Error, message, .. }) => Err(no_answer(message.unwrap_or_default())),
        Ok(reply) => Ok(reply),
        Err(fault @ Fault::Program(ChildFault::TimedOut(_) | ChildFault::Flooded(_))) => {
            Ok(Reply::explained(Status::Limit, fault))
        }
        Err(fault) => Err(no_answer(fault.to_string())),
    }
}

/// The printed product, or why there is none.
pub(super) fn outcome(reply: &Reply) -> String {
    match (&reply.output, reply.status) {
        (Some(output), Status::Ok) => output.trim_end_matches('\n').to_owned(),
        _ => format!("(fails: {})", reply.reason()),
    }
}

pub(super) fn source_of(hoon: &Hoon) -> Checked<String> {
    tree::source(hoon, Style::Irregular).or_idle()
}

/// A source that compiles an expression in the same subject but does not run it.
pub(super) fn only_compiling(source: &str) -> String {
    format!("?:  =(0 0)  ~\n{source}")
}
