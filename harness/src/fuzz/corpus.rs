//! Guiding the differential laws by the branches of a kernel's compiler: a program that takes a new branch is kept, and
//! half of all later cases are mutants of those kept.
//!
//! Invariant: what is kept does not depend on the number of threads. A batch has a compiler to itself, and what it finds
//! is only taken in between rounds, in the order of the cases.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::Result;

use super::laws::{Law, Specimen};
use crate::conformance::coverage::Scout;
use crate::generate::{self, Choices, shrink};
use crate::host::files;
use crate::implementation::Implementation;
use crate::implementation::engine::Setup;
use crate::implementation::kernel::{ProbeId, ProbedKernel, Reached};
use crate::implementation::protocol::{Detail, Request, Status, Subject};

const PROGRAMS: &str = "same-programs";
const TEXTS: &str = "same-syntax";
const TRIES_TO_SHRINK: usize = 1000;

pub struct Corpus {
    kernel: ProbedKernel,
    /// The kernel's.
    setup: Setup,
    contents: Mutex<Contents>,
}

#[derive(Default)]
struct Contents {
    /// All are for the bare subject.
    programs: Vec<String>,
    /// Each branch taken, and the first of the programs to take it.
    takers: BTreeMap<ProbeId, usize>,
    /// Those of this round that took another, by their number and law.
    candidates: BTreeMap<(u64, &'static str), (String, Reached)>,
}

impl Corpus {
    pub fn new(kernel: ProbedKernel, setup: Setup) -> Corpus {
        Corpus { kernel, setup, contents: Mutex::default() }
    }

    pub fn guides(law: &Law) -> bool {
        [PROGRAMS, TEXTS].contains(&law.name)
    }

    /// A case to check in place of the one that was drawn from these bytes.
    pub(super) fn redraw(&self, law: &Law, drawn: Specimen, bytes: &[u8]) -> Specimen {
        // The first bytes have chosen the subject.
        let (choices, programs) = (&mut Choices::new(&bytes[bytes.len() / 2..]), &self.contents().programs);
        if !Corpus::guides(law) || drawn.subject != Subject::Bare || programs.is_empty() || choices.one_in(2) {
            return drawn;
        }
        let source = match law.name {
            TEXTS => Some(generate::damaged(&programs[choices.below(programs.len())], choices)),
            _ => generate::mutant(programs, choices),
        };
        Specimen { source: source.unwrap_or(drawn.source), ..drawn }
    }

    /// Sees which branches a batch of numbered cases takes.
    pub(super) fn study(&self, law: &'static Law, cases: impl Iterator<Item = (u64, Specimen)>) -> Result<()> {
        if !Corpus::guides(law) {
            return Ok(());
        }
        let mut scout = Scout::start(&self.kernel, &self.setup)?;
        for (index, Specimen { source, .. }) in cases.filter(|(_, case)| case.subject == Subject::Bare) {
            let (status, reached) = scout.follow(&request(&source));
            let mut contents = self.contents();
            if status != Status::Limit && self.new_branches(&contents, &reached).next().is_some() {
                contents.candidates.insert((index, law.name), (source, reached));
            }
        }
        Ok(())
    }

    pub(super) fn end_round(&self) {
        let mut contents = self.contents();
        for (source, reached) in std::mem::take(&mut contents.candidates).into_values() {
            let (branches, place): (Vec<_>, _) =
                (self.new_branches(&contents, &reached).collect(), contents.programs.len());
            if !branches.is_empty() {
                contents.takers.extend(branches.into_iter().map(|branch| (branch, place)));
                contents.programs.push(source);
            }
        }
    }

    pub fn summary(&self) -> String {
        let (contents, probes) = (self.contents(), &self.kernel.probes.all);
        let all = probes.iter().filter(|probe| probe.branch.is_some()).count();
        format!(
            "{} programs were kept, and take {} of {all} branches\n",
            contents.programs.len(),
            contents.takers.len()
        )
    }

    /// Shrinks a program for each of these branches that was taken, and writes it to the suite at `root` with the
    /// kernel's answer. Gives the number of cases.
    pub fn save_takers(&self, wanted: &[String], kernel: &mut dyn Implementation, root: &Path) -> Result<usize> {
        let (contents, mut by_saved, mut count) = (self.contents(), Reached::default(), 0);
        for (&id, &taker) in &contents.takers {
            let probe = &self.kernel.probes.all[id];
            let is_wanted = !by_saved.contains(id) && probe.describe_branch().is_some_and(|it| wanted.contains(&it));
            let Some(branch) = probe.branch.as_ref().filter(|_| is_wanted) else { continue };
            let source = self.shrunk(&contents.programs[taker], id);
            let reply = kernel.answer(&request(&source))?;
            let (folder, answer) = match (reply.status, &reply.output) {
                (Status::Limit | Status::Error, _) => continue,
                (Status::Ok, Some(output)) => ("good", output.clone()),
                _ => ("bad", reply.reason()),
            };
            by_saved.include(&Scout::start(&self.kernel, &self.setup)?.follow(&request(&source)).1);
            let arm = probe.arm.replace(':', "-").replace('$', "buc").replace('^', "other-");
            let path = root.join(folder).join(format!("{arm}-{}.hoon", branch.number));
            files::write_atomically(&root.join("suite.toml"), b"subject = \"bare\"\n")?;
            files::write_atomically(&path, source.as_bytes())?;
            files::write_atomically(&path.with_extension("hoon.output"), format!("{answer}\n").as_bytes())?;
            count += 1;
        }
        Ok(count)
    }

    fn shrunk(&self, source: &str, branch: ProbeId) -> String {
        let (mut tries, mut unspoilt) = (0..TRIES_TO_SHRINK, None);
        shrink::shrink(source, |smaller| {
            tries.next()?;
            let mut scout = unspoilt.take().or_else(|| Scout::start(&self.kernel, &self.setup).ok())?;
            let (status, reached) = scout.follow(&request(smaller));
            // Once it has taken the branch, it may remember where that led and not take it again.
            unspoilt = (!reached.contains(branch)).then_some(scout);
            Some(status != Status::Limit && reached.contains(branch))
        })
    }

    fn new_branches(&self, contents: &Contents, reached: &Reached) -> impl Iterator<Item = ProbeId> {
        let probes = &self.kernel.probes.all;
        (0..probes.len()).filter(move |id| {
            reached.contains(*id) && probes[*id].branch.is_some() && !contents.takers.contains_key(id)
        })
    }

    fn contents(&self) -> MutexGuard<'_, Contents> {
        self.contents.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn request(source: &str) -> Request {
    Request { detail: Detail::Answer, ..Request::new(source, Subject::Bare) }
}
