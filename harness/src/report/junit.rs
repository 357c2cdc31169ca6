//! The report as JUnit XML, for CI servers: a suite for each implementation, and a class for each area.
//!
//! Invariant: it keeps to `junit-10.xsd`, by which Jenkins validates, and all text passes through [`text`].

use std::time::Duration;

use super::markup::escaped;
use super::terminal::plain_details;
use super::{Outcome, Report, Totals, Verdict, unchecked};

pub fn render(report: &Report) -> String {
    let mut xml = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    xml += &format!("<testsuites name=\"hooncheck\" {}>\n", counts(report.outcomes()));
    for run in &report.runs {
        let (name, skipped) = (attribute(&run.implementation), Totals::of(&run.outcomes).skipped);
        xml += &format!("    <testsuite name=\"{name}\" {} skipped=\"{skipped}\">\n", counts(run.outcomes.iter()));
        xml.extend(run.outcomes.iter().map(test_case));
        xml += "    </testsuite>\n";
    }
    xml + "</testsuites>\n"
}

/// The attributes that a suite and the root both have. Some versions of the schema allow only three decimals here.
fn counts<'a>(outcomes: impl Iterator<Item = &'a Outcome> + Clone) -> String {
    let (tests, failures) = (outcomes.clone().count(), Totals::of(outcomes.clone()).failed);
    let seconds = outcomes.map(|outcome| outcome.time).sum::<Duration>().as_secs_f64();
    format!(r#"tests="{tests}" failures="{failures}" errors="0" time="{seconds:.3}""#)
}

fn test_case(outcome: &Outcome) -> String {
    let (name, area, seconds) = (attribute(&outcome.name), attribute(&outcome.area), outcome.time.as_secs_f64());
    let mut xml = format!("        <testcase name=\"{name}\" classname=\"{area}\" time=\"{seconds:.6}\">\n");
    let element = match outcome.verdict {
        Verdict::Passed => None,
        Verdict::Failed | Verdict::UnexpectedPass => Some("failure"),
        Verdict::Skipped | Verdict::ExpectedFailure => Some("skipped"),
    };
    if let Some(element) = element {
        let details = plain_details(outcome);
        let message = attribute(details.lines().next().unwrap_or_default());
        xml += &format!("            <{element} message=\"{message}\">{}</{element}>\n", text(&details));
    }
    if !outcome.unchecked_jets.is_empty() {
        let warnings = text(&unchecked::sentences(&outcome.unchecked_jets).join("\n"));
        xml += &format!("            <system-err>{warnings}</system-err>\n");
    }
    xml + "        </testcase>\n"
}

/// XML cannot hold most control characters or the last two of the basic plane, even as references.
fn text(raw: &str) -> String {
    escaped(raw).replace('\u{fffe}', r"\u{fffe}").replace('\u{ffff}', r"\u{ffff}")
}

/// A reader would turn a bare newline in an attribute into a space.
fn attribute(raw: &str) -> String {
    text(raw).replace('\n', "&#10;")
}

#[cfg(test)]
mod tests {
    #[test]
    fn any_text_is_well_formed() {
        let escaped = super::attribute("<a b=\"&\">]]>\0\t\r\n\u{ffff}é");
        assert_eq!(escaped, r"&lt;a b=&quot;&amp;&quot;&gt;]]&gt;\u{0}\t\r&#10;\u{ffff}é");
    }
}
