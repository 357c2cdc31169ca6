//! Times whole runs of `hooncheck`, and of `urbit eval` beside it. The method is in `docs/performance.md`.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use clap::Parser;
use hooncheck::files;

/// Time start-up, the compiling of a kernel, and each program in a folder
#[derive(Parser)]
struct Arguments {
    /// A folder of NAME.hoon, each with the answer it must print in NAME.hoon.output
    folder: Option<PathBuf>,
    /// Use this hoon.hoon as the library, and also time compiling it
    #[arg(long, value_name = "FILE", env = "HOON_KERNEL")]
    kernel: Option<PathBuf>,
    /// Also time `urbit eval` with this binary
    #[arg(long, value_name = "BINARY")]
    urbit: Option<PathBuf>,
    /// How many times to run each
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// The hooncheck to time
    #[arg(long, value_name = "BINARY", default_value = env!("CARGO_BIN_EXE_hooncheck"))]
    hooncheck: PathBuf,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

/// A source, and what it must print.
struct Program {
    source: PathBuf,
    answer: String,
}

/// Seconds.
#[derive(Clone, Copy)]
struct Times {
    ours: f64,
    urbit: Option<f64>,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    // `cargo test --all-targets` also runs this, unoptimised.
    if !arguments.bench {
        return Ok(());
    }
    // Cargo starts this in the package's folder, but paths are given from the workspace's.
    std::env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    let scratch = tempfile::tempdir()?;
    let trivial = Program { source: scratch.path().join("start-up.hoon"), answer: "4".into() };
    fs::write(&trivial.source, "(add 2 2)\n")?;
    // Builds the kernel, so that every timed run finds it cached.
    time(&mut arguments.our_eval(), Some(&trivial))?;

    let urbit_columns = if arguments.urbit.is_some() { "     urbit     ratio" } else { "" };
    println!("{:28} hooncheck{urbit_columns}", "seconds");
    let start_up = arguments.evaluate(&trivial)?;
    report("start-up", start_up);
    if let Some(kernel) = &arguments.kernel {
        let compile = || time(Command::new(&arguments.hooncheck).arg("compile").arg(kernel), None);
        report("compile the kernel", Times { ours: arguments.median(compile)?, urbit: None });
    }
    let Some(folder) = &arguments.folder else { return Ok(()) };
    let mut all = Vec::new();
    for program in programs(folder)? {
        let times = arguments.evaluate(&program)?.without(start_up);
        report(&program.source.file_stem().unwrap_or_default().to_string_lossy(), times);
        all.push(times);
    }
    let mean = |seconds: Vec<f64>| (seconds.iter().map(|time| time.ln()).sum::<f64>() / seconds.len() as f64).exp();
    let ours = mean(all.iter().map(|times| times.ours).collect());
    report(
        "geometric mean",
        Times { ours, urbit: all.iter().map(|times| times.urbit).collect::<Option<_>>().map(mean) },
    );
    Ok(())
}

fn programs(folder: &Path) -> Result<Vec<Program>> {
    let mut programs = Vec::new();
    for source in files::walk(folder)?.into_iter().filter(|path| path.extension().is_some_and(|end| end == "hoon")) {
        let answer = String::from_utf8(files::read(&source.with_extension("hoon.output"))?)?.trim().to_owned();
        programs.push(Program { source, answer });
    }
    ensure!(!programs.is_empty(), "{} has no .hoon files", folder.display());
    Ok(programs)
}

impl Arguments {
    fn our_eval(&self) -> Command {
        let mut command = Command::new(&self.hooncheck);
        command.args(["eval", "-"]);
        if let Some(kernel) = &self.kernel {
            command.arg("--kernel").arg(kernel);
        }
        command
    }

    fn evaluate(&self, program: &Program) -> Result<Times> {
        let urbit = |binary: &PathBuf| self.median(|| time(Command::new(binary).arg("eval"), Some(program)));
        let ours = self.median(|| time(&mut self.our_eval(), Some(program)))?;
        Ok(Times { ours, urbit: self.urbit.as_ref().map(urbit).transpose()? })
    }

    fn median(&self, measure: impl Fn() -> Result<f64>) -> Result<f64> {
        let mut seconds: Vec<f64> = (0..self.runs).map(|_| measure()).collect::<Result<_>>()?;
        seconds.sort_by(f64::total_cmp);
        Ok(seconds[seconds.len() / 2])
    }
}

/// The wall time of a command that must succeed and, given a program on its standard input, print the right answer.
fn time(command: &mut Command, program: Option<&Program>) -> Result<f64> {
    command.stdin(program.map(|program| File::open(&program.source)).transpose()?.map_or(Stdio::null(), Stdio::from));
    let start = Instant::now();
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    let seconds = start.elapsed().as_secs_f64();
    ensure!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
    if let Some(Program { source, answer }) = program {
        let printed = anstream::adapter::strip_str(&String::from_utf8_lossy(&output.stdout)).to_string();
        ensure!(printed.trim() == answer, "{command:?} prints {printed:?} for {}, not {answer:?}", source.display());
    }
    Ok(seconds)
}

impl Times {
    /// Noise could make the difference negative, so it is at least a millisecond.
    fn without(self, start_up: Times) -> Times {
        let less = |whole: f64, part: f64| (whole - part).max(0.001);
        let urbit = self.urbit.zip(start_up.urbit).map(|(whole, part)| less(whole, part));
        Times { ours: less(self.ours, start_up.ours), urbit }
    }
}

fn report(name: &str, Times { ours, urbit }: Times) {
    let beside = urbit.map(|urbit| format!("{urbit:10.3}{:10.1}", urbit / ours)).unwrap_or_default();
    println!("{name:28}{ours:10.3}{beside}");
}
