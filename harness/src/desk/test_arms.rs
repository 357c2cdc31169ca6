//! Running the `test-` arms of a file. An arm passes by giving the empty `$tang`.

use hoon_interp::print::Tank;
use hoon_interp::session::{Error, Vase};
use hoon_interp::syntax::ast::HoonKind;

use super::ford::{Artifact, Built, Ford};
use super::layout::TestFile;
use crate::report::{FailedCheck, Outcome};

const PREFIX: &str = "test-";

impl TestFile {
    /// The name of the file in reports, to which an arm's name is added after a slash.
    pub fn name(&self) -> String {
        self.path.stem.join("/")
    }
}

impl Ford<'_> {
    /// One outcome for each test whose name is wanted, or one for the file if it cannot be built.
    pub fn run_tests(&mut self, file: &TestFile, is_wanted: impl Fn(&str) -> bool) -> Vec<Outcome> {
        let area = file.name();
        let outcome = |name, result: Built<()>| Outcome::new(name, &area, result.map_err(FailedCheck::new));
        let built = self.build(Artifact::File(file.path.clone()));
        let (core, mut arms) = match built.and_then(|core| self.arms(&core).map(|arms| (core, arms))) {
            Ok(built) => built,
            Err(fault) => return vec![outcome(area.clone(), Err(fault))],
        };
        arms.retain(|arm| arm.starts_with(PREFIX) && file.prefixes.iter().any(|prefix| arm.starts_with(prefix)));
        arms.sort();
        let tests = arms.iter().map(|arm| (format!("{area}/{arm}"), arm)).filter(|(name, _)| is_wanted(name));
        tests.map(|(name, arm)| Outcome::measured(|| outcome(name, self.run_test(&core, arm)))).collect()
    }

    fn run_test(&self, core: &Vase, arm: &str) -> Built<()> {
        let (goal, hoon) = (self.evaluate(self.library, "*tang")?.value_type, HoonKind::Name(arm.into()).into());
        let compiled = self.interpreter.with_compiler(|compiler| compiler.compile(&core.value_type, &goal, &hoon));
        let (_, formula) = compiled.map_err(|error| self.fault_in(&format!("+{arm} must give a tang"), &error))?;
        let fault = |error| self.fault_in(&format!("+{arm}"), &error);
        let tang = self.interpreter.run(&core.value, &formula).map_err(fault)?;
        if tang.is_zero() {
            return Ok(());
        }
        let (mut report, budget) = (String::from("the test failed"), self.interpreter.budget());
        for tank in tang.items() {
            let lines = Tank::from_noun(tank, &budget).map_err(Error::from).and_then(|tank| match tank {
                Some(tank) => self.interpreter.lay_out(&tank),
                None => Ok("(not a tank)".into()),
            });
            report += &format!("\n{}", String::from_utf8_lossy(&lines.map_err(fault)?));
            if report.len() > budget.limits().output_bytes {
                break;
            }
        }
        Err(report)
    }
}
