//! Findings as suite cases.
//!
//! A saved case is the question that shows the fault, under comments that say where it came from. It expects the
//! reference's answer. One that the reference cannot answer is no case, and goes in `unanswered/`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::Finding;
use super::laws::{Checker, LEVELS, Specimen};
use crate::conformance::suite::{QUESTIONS_SUFFIX, QuestionLine};
use crate::generate::tree;
use crate::host::files;
use crate::implementation::engine::Setup;
use crate::implementation::levels::Question;
use crate::implementation::protocol::{Status, Subject};
use crate::implementation::{Implementation, Reference};

const LAW: &str = "::  law      ";
const SUBJECT: &str = "::  subject  ";
const CASE: &str = "::  case     ";
/// The dialect whose findings have a folder of their own.
const DRAFT: &str = "uip-0107";
const FOLDERS: [&str; 3] = ["good", "bad", "unanswered"];

/// Writes a finding into the suite at `root`, in place of any of the same name, and gives the path of its source.
pub fn save(finding: &Finding, checker: &Checker, root: &Path) -> Result<PathBuf> {
    if let Some(question) = finding.law.question_in(&finding.case.source) {
        return save_question(finding, question, root);
    }
    let (name, subject) = (finding.name(), finding.case.subject);
    let source = format!("{}{}", header(finding), checker.focus.complete(&finding.breach.question));
    let dialect = finding.law.dialect(checker);
    let reply = checker.expected_reply(&Specimen { source: source.clone(), subject }, dialect)?;
    let (folder, expected) = match reply.status {
        _ if finding.law.is_beyond_reference(&finding.case) => (FOLDERS[2], None),
        Status::Ok => (FOLDERS[0], reply.output),
        Status::Limit | Status::Error => (FOLDERS[2], None),
        _ => (FOLDERS[1], Some(reply.reason())),
    };
    let root = &if dialect.is_standard() { root.into() } else { root.join(DRAFT) };
    if !dialect.is_standard() {
        files::write_atomically(&root.join("suite.toml"), format!("dialect = \"{DRAFT}\"\n").as_bytes())?;
    }
    let area = root.join(subject_name(subject));
    files::write_atomically(&area.join("suite.toml"), format!("subject = \"{}\"\n", subject_name(subject)).as_bytes())?;
    let path = area.join(folder).join(format!("{name}.hoon"));
    // The source is the finding, so it goes first: a run killed in between loses only an answer, which --bless writes.
    files::write_atomically(&path, source.as_bytes())?;
    if let Some(expected) = expected {
        files::write_atomically(&path.with_extension("hoon.output"), format!("{expected}\n").as_bytes())?;
    }
    for area in [Subject::Bare, Subject::Library].map(|subject| root.join(subject_name(subject))) {
        let others = FOLDERS.map(|folder| area.join(folder).join(format!("{name}.hoon")));
        for stale in others.into_iter().filter(|other| *other != path && other.exists()) {
            fs::remove_file(&stale)?;
            fs::remove_file(stale.with_extension("hoon.output")).ok();
        }
    }
    Ok(path)
}

/// A finding below the level of Hoon is a file of one question.
fn save_question(finding: &Finding, question: Question, root: &Path) -> Result<PathBuf> {
    let expected = Reference::new(Setup::default()).answer_question(&question)?;
    let mut line = QuestionLine::new(question, &expected);
    let seed = finding.origin.map(|origin| ("seed", format!("{}, case {}", origin.seed, origin.index)));
    let remarks = [("symptom", finding.breach.symptom.clone()), ("dojo", finding.reproducer())].into_iter().chain(seed);
    line.remarks.extend(remarks.map(|(label, text)| (label.to_owned(), text.into())));
    let path = root.join(LEVELS.name).join(finding.name() + QUESTIONS_SUFFIX);
    files::write_atomically(&path, (serde_json::to_string(&line)? + "\n").as_bytes())?;
    Ok(path)
}

fn subject_name(subject: Subject) -> &'static str {
    match subject {
        Subject::Bare => "bare",
        Subject::Library => "library",
    }
}

fn header(finding: &Finding) -> String {
    let (law, subject) = (finding.law.name, subject_name(finding.case.subject));
    let mut text = format!("{LAW}{law}\n::  symptom  {}\n{SUBJECT}{subject}\n", finding.breach.symptom);
    if let Some(origin) = finding.origin {
        text += &format!("::  seed     {}, case {}\n", origin.seed, origin.index);
    }
    if finding.case.source != finding.breach.question {
        text += &format!("{CASE}{}\n", tree::one_line(&finding.case.source));
    }
    let dojo: String = finding.reproducer().chars().filter(|character| !character.is_control()).collect();
    text + &format!("::  dojo     {dojo}\n")
}

/// The case that a saved finding was made from, or the whole of any other text against the library.
pub fn case_in(text: &str) -> Specimen {
    let header = text.split_inclusive('\n').take_while(|line| text.starts_with(LAW) && line.starts_with("::  "));
    let field = |label| header.clone().find_map(|line| line.strip_prefix(label)).map(str::trim_end);
    let source = field(CASE).unwrap_or(&text[header.clone().map(str::len).sum()..]).to_owned();
    Specimen {
        source,
        subject: if field(SUBJECT) == Some(subject_name(Subject::Bare)) { Subject::Bare } else { Subject::Library },
    }
}
