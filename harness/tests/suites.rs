//! Every case of the suites, as a test of its own, on the reference interpreter.

use std::cell::RefCell;
use std::process::ExitCode;

use hooncheck::engine::Setup;
use hooncheck::implementation::Reference;
use hooncheck::report::terminal::plain_details;
use hooncheck::suite::{self, Case, Mode, Settings};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> anyhow::Result<ExitCode> {
    let cases = suite::discover(&[env!("SUITES_FOLDER").into()], Settings::default())?;
    let trials = cases.into_iter().map(|case| Trial::test(case.name.clone(), move || check(&case))).collect();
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
