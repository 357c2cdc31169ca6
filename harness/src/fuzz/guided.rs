//! The body of each cargo-fuzz target.

use std::cell::RefCell;
use std::time::Duration;

use anyhow::{Context, Result};

use super::laws::{self, Checker, Focus, NotHeld};
use super::{describe, examine};
use crate::implementation::engine::Setup;
use crate::implementation::{ImplementationName, Launcher};

/// Names what is under test, as `--impl` does.
const IMPLEMENTATION_VARIABLE: &str = "HOONCHECK_IMPL";

thread_local! {
    static CHECKER: RefCell<Checker> = RefCell::new(checker().unwrap_or_else(|error| panic!("{error:#}")));
}

fn checker() -> Result<Checker> {
    let start = |spec: String| {
        let spec: ImplementationName = spec.parse().map_err(anyhow::Error::msg).context(IMPLEMENTATION_VARIABLE)?;
        Launcher::new(spec.into(), Setup::default(), Duration::from_secs(20))?.start()
    };
    let foreign = std::env::var(IMPLEMENTATION_VARIABLE).ok().map(start).transpose()?;
    Checker::new(&laws::small_setup(), foreign, Focus::default())
}

/// Checks a law on the case that some bytes give.
///
/// # Panics
/// On a breach of no known kind, which is how libFuzzer is told of it.
pub fn guided(law: &str, bytes: &[u8]) {
    let law = laws::named(law).unwrap_or_else(|| panic!("there is no law named {law}"));
    CHECKER.with_borrow_mut(|checker| {
        assert!(law.suits(checker.levels()), "{} is of a level that the implementation does not have", law.name);
        let case = law.draw(checker, bytes);
        if let Err(NotHeld::Broken(breach)) = law.check(checker, &case) {
            let finding = examine(law, checker, case, breach);
            assert!(finding.is_known(), "{}\n{}", finding.name(), describe(&finding));
        }
    });
}
