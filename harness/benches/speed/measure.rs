//! Running one workload once, and what that cost.

use std::fs::File;
use std::io::{Read, Seek};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use crate::workloads::{Expected, Workload};

#[derive(Clone, Copy)]
pub enum Contender<'a> {
    Hooncheck(&'a Path),
    Urbit(&'a Path),
}

/// Wall time and peak memory.
#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub mebibytes: f64,
}

impl Contender<'_> {
    /// An error if the command does not print what it must, since the time of a wrong answer means nothing.
    pub fn run(self, workload: &Workload) -> Result<Cost> {
        let (binary, words) = match self {
            Contender::Hooncheck(binary) => (binary, &workload.words[..]),
            Contender::Urbit(binary) => (binary, &["eval".into()][..]),
        };
        if let (Contender::Hooncheck(_), Some(words)) = (self, &workload.warm_up) {
            Command::new(binary).args(words).output().with_context(|| format!("cannot run {}", binary.display()))?;
        }
        let (output, errors) = (tempfile::tempfile()?, tempfile::tempfile()?);
        let mut command = Command::new(binary);
        command.args(words).stdout(output.try_clone()?).stderr(errors.try_clone()?);
        command.stdin(workload.input.as_ref().map(File::open).transpose()?.map_or(Stdio::null(), Stdio::from));

        let start = Instant::now();
        let end = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
        let seconds = start.elapsed().as_secs_f64();

        let printed = text_of(output)?;
        let is_right = match &workload.expected {
            Expected::Success => end.status.success(),
            Expected::Output(answer) => printed.trim() == answer,
            Expected::Lines(count) => printed.lines().count() == *count,
            Expected::Summary => printed.lines().last().is_some_and(|line| line.contains(" passed, ")),
        };
        ensure!(is_right, "{command:?} ({}) printed:\n{printed}{}", end.status, text_of(errors)?);
        Ok(Cost { seconds, mebibytes: end.rusage.maxrss as f64 / f64::from(1 << 20) })
    }
}

fn text_of(mut file: File) -> Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(anstream::adapter::strip_str(&String::from_utf8_lossy(&bytes)).to_string())
}

impl Cost {
    pub fn median(mut costs: Vec<Cost>) -> Cost {
        costs.sort_by(|left, right| left.seconds.total_cmp(&right.seconds));
        costs[costs.len() / 2]
    }

    pub fn geometric_mean(costs: &[Cost]) -> Cost {
        let mean =
            |part: fn(&Cost) -> f64| (costs.iter().map(|cost| part(cost).ln()).sum::<f64>() / costs.len() as f64).exp();
        Cost { seconds: mean(|cost| cost.seconds), mebibytes: mean(|cost| cost.mebibytes) }
    }

    /// Noise could make the difference negative, so it is at least a millisecond.
    pub fn without(self, start_up: Cost) -> Cost {
        Cost { seconds: (self.seconds - start_up.seconds).max(0.001), ..self }
    }
}
