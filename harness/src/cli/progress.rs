//! The progress of a fuzzing campaign, on standard error.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

use crate::fuzz::Results;

/// A line on the terminal that is rewritten as the campaign goes.
pub struct ProgressLine {
    began: Instant,
    shown: Option<Instant>,
}

impl ProgressLine {
    const PAUSE: Duration = Duration::from_millis(200);

    pub fn new() -> ProgressLine {
        ProgressLine { began: Instant::now(), shown: None }
    }

    pub fn show(&mut self, results: &Results) {
        if self.shown.unwrap_or(self.began).elapsed() > Self::PAUSE && io::stderr().is_terminal() {
            let new = results.findings.values().filter(|finding| !finding.is_known()).count();
            rewrite_line(&format!("{}; faults: {new} new, {} known", self.pace(results), results.findings.len() - new));
            self.shown = Some(Instant::now());
        }
    }

    pub fn pace(&self, results: &Results) -> String {
        let (seconds, cases) = (self.began.elapsed().as_secs_f64(), results.cases());
        format!("{cases} cases in {seconds:.1}s, {:.0} a second", cases as f64 / seconds)
    }

    pub fn clear(&self) {
        if self.shown.is_some() {
            rewrite_line("");
        }
    }
}

fn rewrite_line(text: &str) {
    // A terminal that has gone is no reason to lose a campaign.
    let _ = write!(io::stderr(), "\r{text}\x1b[K");
}
