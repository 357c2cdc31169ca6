//! What the prover proves is true.

mod disguised;
mod plausible;

use std::cell::RefCell;
use std::time::Duration;

use hoon_interp::noun::Noun;
use hoon_interp::syntax::ast::{Hoon, HoonKind};

use super::checker::{Inquiry, outcome, source_of};
use super::{Checked, Checker, Input, Law, OrIdle, given, small_setup};
use crate::generate::{Choices, noun_source};
use crate::implementation::protocol::Subject;
use crate::prove::{ClaimFile, InputGenerator, LemmaSource, Prover, SolverChoice, Solvers};

pub(super) const LAWS: &[Law] = &[Law {
    name: "proof-holds",
    sentence: "A claim that is proved holds on every input that meets its requires.",
    input: &Input { form: "a claim file", subject: Some(Subject::Library), batches: None, draw },
    check: proof_holds,
}];

const SOLVER_TIME: Duration = Duration::from_secs(1);
const DRAWS: usize = 20;
const SUSPECTS: &str = "suspects";

thread_local! {
    /// It is kept because it has the library's lemmas and a running solver.
    static PROVER: RefCell<Option<Prover>> =
        RefCell::new(Solvers::find(SolverChoice::Auto).and_then(|it| Prover::new(&small_setup(), it, SOLVER_TIME)).ok());
}

fn draw(_: &Checker, _: Subject, choices: &mut Choices) -> String {
    if choices.one_in(3) { disguised::draw(choices) } else { plausible::draw(choices) }
}

/// The clauses are evaluated as plain Hoon by the implementation, so nothing of the prover judges its own work.
fn proof_holds(inquiry: &mut Inquiry) -> Checked {
    let source = ClaimFile::new("case", "case", &inquiry.case.source);
    let questions = PROVER.with_borrow_mut(|prover| questions(prover.as_mut()?, &source, inquiry)).or_idle()?;
    let mut is_tested = false;
    for [requires, ensures] in questions {
        if outcome(&inquiry.ask(&requires)?) == "%.y" {
            inquiry.expect("a proved claim does not hold", &ensures, "%.y")?;
            is_tested = true;
        }
    }
    given(is_tested)
}

/// The inputs that a file names as the place of its fault, in a list before its claims.
fn suspects(prelude: &Hoon, inquiry: &Inquiry) -> Option<Vec<Noun>> {
    let list = inquiry.noun(&HoonKind::With(prelude.clone(), HoonKind::Name(SUSPECTS.into()).into()).into()).ok()?;
    Some(list.items().cloned().collect())
}

/// For each proved claim and each of some inputs: whether they meet its requires, and whether its ensures hold.
fn questions(prover: &mut Prover, source: &ClaimFile, inquiry: &Inquiry) -> Option<Vec<[String; 2]>> {
    let (file, mut questions) = (prover.load(source).ok()?, Vec::new());
    let suspects = suspects(&file.preamble.prelude, inquiry);
    let text = |hoon: &Hoon| source_of(hoon).ok();
    let all =
        |tests: &[Hoon]| Some(format!("?&  &\n{}\n==", tests.iter().map(text).collect::<Option<Vec<_>>>()?.join("\n")));
    for claim in file.dossiers.iter().filter(|dossier| prover.proof(&file, dossier).is_ok()).map(|it| &it.claim) {
        let (statement, mut inputs) = (&claim.statement, InputGenerator::new(&prover.workspace, &file.preamble, claim));
        let (prelude, mold) = (text(&file.preamble.prelude)?, text(&HoonKind::Mold(statement.inputs.clone()).into())?);
        let ensures = format!("=/  product  %.  -\n{}\n{}", text(&statement.gate())?, all(&statement.ensures)?);
        let tests = [all(&statement.requires)?, ensures];
        for input in suspects.clone().unwrap_or_else(|| (0..DRAWS).filter_map(|_| inputs.draw()).collect()) {
            questions.push(
                tests.each_ref().map(|test| format!("=>  {prelude}\n=+  %.  {}  {mold}\n{test}", noun_source(&input))),
            );
        }
    }
    Some(questions)
}
