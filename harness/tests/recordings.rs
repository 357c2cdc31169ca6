//! Every answer recorded from real Hoon, and every benchmark's, as a test of its own, on the reference interpreter.
//! `data/recordings/README.md` gives the format.

use std::cell::RefCell;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use hooncheck::conformance::suite::{self, Case, Mode, Settings};
use hooncheck::host::files;
use hooncheck::implementation::engine::Setup;
use hooncheck::implementation::protocol::{Request, Subject};
use hooncheck::implementation::{Implementation, Reference};
use hooncheck::report::terminal::plain_details;
use libtest_mimic::{Arguments, Failed, Trial};
use serde::Deserialize;
use serde_json::{Map, Value};

/// Fields of a reply, by their names in the protocol.
type Fields = Map<String, Value>;

#[derive(Deserialize)]
#[serde(untagged)]
enum Recording {
    OfCase {
        case: String,
        #[serde(flatten)]
        fields: Fields,
    },
    OfSource {
        name: String,
        subject: Subject,
        source: String,
        hoon_gives: Option<String>,
        #[serde(flatten)]
        fields: Fields,
    },
}

thread_local! {
    static REFERENCE: RefCell<Reference> = RefCell::new(Reference::new(Setup::default()));
}

fn main() -> Result<ExitCode> {
    let cases = suite::discover(&[env!("SUITES_FOLDER").into()], Settings::default())?;
    let mut cases: HashMap<_, _> = cases.into_iter().map(|case| (case.name.clone(), case)).collect();
    let mut trials = Vec::new();
    for path in files_of("tests/data/recordings", "jsonl")? {
        for line in fs::read_to_string(path)?.lines() {
            trials.push(trial_of(serde_json::from_str(line)?, &mut cases)?);
        }
    }
    for path in files_of("benches/speed/programs", "hoon")? {
        let name = format!("benchmark/{}", path.file_stem().unwrap_or_default().to_string_lossy());
        let request = Request::new(fs::read_to_string(&path)?, Subject::Library);
        let fields = printing(fs::read_to_string(path.with_extension("hoon.output"))?.trim_end());
        trials.push(Trial::test(name, move || check_fields(&request, &fields)));
    }
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn files_of(folder: &str, extension: &str) -> Result<Vec<PathBuf>> {
    let mut paths = files::walk(Path::new(folder))?;
    // The recordings in a folder beneath need a real kernel.
    paths.retain(|path| path.parent() == Some(Path::new(folder)));
    paths.retain(|path| path.extension().is_some_and(|actual| actual == extension));
    Ok(paths)
}

fn trial_of(recording: Recording, unclaimed: &mut HashMap<String, Case>) -> Result<Trial> {
    Ok(match recording {
        Recording::OfCase { case: name, fields } => {
            let case = unclaimed.remove(&name).with_context(|| format!("{name} is no case, or is recorded twice"))?;
            Trial::test(format!("recorded/{name}"), move || check_case(&case, &fields))
        }
        Recording::OfSource { name, subject, source, hoon_gives, fields } => {
            let (kind, fields) = hoon_gives.map_or(("recorded", fields), |output| ("departure", printing(&output)));
            Trial::test(format!("{kind}/{name}"), move || check_fields(&Request::new(source, subject), &fields))
        }
    })
}

fn printing(output: &str) -> Fields {
    Fields::from_iter([("output".to_owned(), output.into())])
}

fn check_case(case: &Case, fields: &Fields) -> Result<(), Failed> {
    let outcome = REFERENCE.with_borrow_mut(|reference| case.run(reference, Mode::Check));
    match (outcome.verdict.held(), case.source().zip(case.settings())) {
        (Some(true), Some((source, settings))) => check_fields(&Request::new(source, settings.subject), fields),
        _ => Err(plain_details(&outcome).into()),
    }
}

fn check_fields(request: &Request, fields: &Fields) -> Result<(), Failed> {
    let reply = serde_json::to_value(REFERENCE.with_borrow_mut(|reference| reference.answer(request))?)?;
    match fields.iter().find(|(name, real)| reply[name] != **real) {
        Some((name, real)) => Err(format!("{name} differs\nreal: {real}\nours: {}", reply[name]).into()),
        None => Ok(()),
    }
}
