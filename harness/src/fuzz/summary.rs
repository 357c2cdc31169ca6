//! What a campaign tells its user.

use std::collections::BTreeSet;

use hoon_interp::jets::vere::Departure;
use hoon_interp::syntax::Feature;

use super::calls::Census;
use super::campaign::RollCall;
use super::laws::LEVELS;
use super::shift::rune;
use super::{Campaign, Finding, Results};
use crate::host::terminal::abridged;
use crate::report::{Effort, FailedCheck, Outcome};

const MOST_CHARACTERS: usize = 600;
const LINE_WIDTH: usize = 100;

/// A finding in a few lines of plain text.
pub fn describe(finding: &Finding) -> String {
    let Finding { law, breach, .. } = finding;
    let mut text = format!("{} Here {}.\n", law.sentence, breach.symptom);
    let mut line = |label: &str, value: &str| {
        text += &format!("{label:<9} {}\n", value.trim_end().replace('\n', &format!("\n{:10}", "")));
    };
    if let Some(kind) = finding.kind {
        line("cause", kind.cause);
        line("arm", kind.arm);
    }
    if let Some(departure) = finding.departure {
        line("cause", departure.cause);
    }
    if finding.case.source != breach.question {
        line("case", &finding.case.source);
    }
    line("dojo", &finding.reproducer());
    line("expected", &abridged(&breach.expected, MOST_CHARACTERS));
    line("actual", &abridged(&breach.actual, MOST_CHARACTERS));
    if let Some(origin) = finding.origin {
        line("seed", &format!("{}, case {}", origin.seed, origin.index));
    }
    text
}

/// An outcome for each finding that fails the run, and for each law that has none.
pub fn outcomes(campaign: &Campaign, results: &Results) -> Vec<Outcome> {
    let mut outcomes = Vec::new();
    for law in &campaign.laws {
        let tally = results.tallies.get(law.name).copied().unwrap_or_default();
        let first = outcomes.len();
        let findings = results.findings.values().filter(|it| it.law.name == law.name && campaign.fails(it));
        outcomes.extend(findings.map(|finding| Outcome {
            source: Some(finding.breach.question.clone()),
            ..Outcome::new(finding.name(), law.name, Err(FailedCheck::new(describe(finding))))
        }));
        match (tally.tested, tally.failed) {
            (0, _) => outcomes.push(Outcome::skipped(
                law.name,
                law.name,
                "no case met the law's conditions and could be checked",
            )),
            (_, 0) => outcomes.push(Outcome::new(law.name, law.name, Ok(()))),
            _ => {}
        }
        for (reason, arms) in results.censuses.get(law.name).map(Census::unsuccessful).unwrap_or_default() {
            let skipped = |arm| Outcome::skipped(format!("{}--{arm}", law.name), law.name, reason);
            outcomes.extend(arms.into_iter().map(skipped));
        }
        // A law's findings share what it took.
        let effort = results.efforts.get(law.name).cloned().unwrap_or_default();
        let own = outcomes.split_off(first);
        let share = Effort { time: effort.time / own.len().max(1) as u32, ..effort };
        outcomes.extend(own.into_iter().map(|outcome| outcome.after(share.clone())));
    }
    outcomes
}

fn percent(part: u64, whole: u64) -> u64 {
    part * 100 / whole.max(1)
}

fn calls_made(law: &str, census: &Census) -> String {
    let (calls, listed) = (census.calls, census.listed());
    let mut text =
        format!("{law} made {calls} calls, and reached {} of {listed} arms\n", listed - census.not_reached());
    for (reason, arms) in census.unsuccessful() {
        text += &listed_under(&format!("never called successfully, as {reason}"), &arms);
    }
    text
}

fn departures_seen(RollCall { met, confirmed, absent }: &RollCall) -> String {
    let names = |rows: &[&Departure]| rows.iter().map(|row| row.name).collect::<Vec<_>>();
    let all = met.len() + confirmed.len() + absent.len();
    format!("the search met {} of Vere's {all} known departures\n", met.len())
        + &listed_under("shown only by their own reproducers", &names(confirmed))
        + &listed_under("not shown by this Vere", &names(absent))
}

/// Nothing, if there are no names.
fn listed_under(heading: &str, names: &[&str]) -> String {
    let mut lines = vec![format!("  {heading}:")];
    for name in names {
        match lines.last_mut().filter(|line| line.len() + name.len() < LINE_WIDTH) {
            Some(line) => *line += &format!(" {name}"),
            None => lines.push(format!("    {name}")),
        }
    }
    if names.is_empty() { String::new() } else { lines.join("\n") + "\n" }
}

/// A table of the laws, and what the cases covered.
pub fn summary(campaign: &Campaign, results: &Results) -> String {
    let mut text = format!("{:<22}{:>10}{:>8}{:>8}{:>8}\n", "law", "cases", "tested", "known", "failed");
    for law in &campaign.laws {
        let tally = results.tallies.get(law.name).copied().unwrap_or_default();
        let share = percent(tally.tested, tally.cases);
        text += &format!("{:<22}{:>10}{share:>7}%{:>8}{:>8}\n", law.name, tally.cases, tally.known, tally.failed);
    }
    let tested = percent(results.tallies.values().map(|tally| tally.tested).sum(), results.cases());
    text += &format!("\nseed {}: {} cases, of which {tested}% tested something\n", campaign.seed, results.cases());
    results.censuses.iter().for_each(|(law, census)| text += &calls_made(law, census));
    text.extend(results.roll_call.iter().map(departures_seen));
    if results.programs.tried > 0 {
        let (tried, compiled) = (results.programs.tried, results.programs.compiled);
        text += &format!("{}% of {tried} generated programs compiled\n", percent(compiled, tried));
    }
    if campaign.laws.iter().all(|law| LEVELS.contains(law)) {
        return text;
    }
    let all: BTreeSet<_> = Feature::all().into_iter().filter_map(rune).collect();
    text += &format!("{} of {} runes reached", results.runes.len(), all.len());
    let missing: Vec<_> = all.difference(&results.runes).map(|rune| rune.escape_ascii().to_string()).collect();
    if (1..=12).contains(&missing.len()) {
        text += &format!("; not {}", missing.join(" "));
    }
    text + "\n"
}
