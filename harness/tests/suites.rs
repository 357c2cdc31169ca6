//! Every case of the suites and every file of claims, as a test of its own, on the reference interpreter.

use std::cell::RefCell;
use std::process::ExitCode;
use std::time::Duration;

use hooncheck::conformance::suite::{self, Case, Mode, Settings};
use hooncheck::implementation::Reference;
use hooncheck::implementation::engine::Setup;
use hooncheck::prove::{self, ClaimFile, Prover, SolverChoice, Solvers};
use hooncheck::report::terminal::plain_details;
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> anyhow::Result<ExitCode> {
    let cases = suite::discover(&[env!("SUITES_FOLDER").into()], Settings::default())?;
    let mut trials: Vec<_> =
        cases.into_iter().map(|case| Trial::test(case.name.clone(), move || check(&case))).collect();
    let files = prove::built_in().into_iter();
    trials.extend(files.map(|file| Trial::test(format!("claims/{}", file.name), move || prove(&file))));
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn check(case: &Case) -> Result<(), Failed> {
    thread_local! {
        static REFERENCE: RefCell<Option<Reference>> = const { RefCell::new(None) };
    }
    let mut reference = REFERENCE.take().unwrap_or_else(|| Reference::new(Setup::default()));
    let outcome = case.run(&mut reference, Mode::Check);
    REFERENCE.set(Some(reference));
    if outcome.verdict.held() == Some(true) { Ok(()) } else { Err(plain_details(&outcome).into()) }
}

/// With no solver the claims are only tested, and one that is false may then go unnoticed.
fn prove(file: &ClaimFile) -> Result<(), Failed> {
    let mut prover = Prover::new(&Setup::default(), Solvers::find(SolverChoice::Auto)?, Duration::from_secs(60))?;
    let outcomes = prover.check(file, |_| true).map_err(|error| format!("{error:#}"))?;
    let failed = outcomes.iter().filter(|outcome| outcome.verdict.fails_the_run());
    let details: String = failed.map(|outcome| format!("{}: {}", outcome.name, plain_details(outcome))).collect();
    if details.is_empty() { Ok(()) } else { Err(details.into()) }
}
