//! What is timed.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use hooncheck::host::files;
use serde_json::{Value, json};
use tempfile::TempDir;

/// One command of `hooncheck`.
pub struct Workload {
    pub name: String,
    pub words: Vec<String>,
    pub input: Option<PathBuf>,
    pub expected: Expected,
    /// A command that puts the kernel in the cache, and is not timed.
    pub warm_up: Option<Vec<String>>,
    /// Whether its input is one expression, which `urbit eval` can be given too.
    pub is_expression: bool,
    /// More than one for work so short that a few runs would be mostly noise.
    pub repeats: u32,
}

pub enum Expected {
    Success,
    Output(String),
    Lines(usize),
    /// The line that ends a checking command, whatever it counts.
    Summary,
}

/// The user's kernel and desk, and a folder for the files that the workloads read.
pub struct Inputs {
    kernel: Option<String>,
    desk: Option<PathBuf>,
    scratch: TempDir,
}

impl Workload {
    fn new(name: &str, words: &[&str], expected: Expected) -> Workload {
        let (name, words) = (name.to_owned(), words.iter().map(|word| word.to_string()).collect());
        Workload { name, words, input: None, expected, warm_up: None, is_expression: false, repeats: 1 }
    }

    fn expression(name: &str, source: PathBuf, answer: &str) -> Workload {
        let workload = Workload::new(name, &["eval", "-"], Expected::Output(answer.trim().to_owned()));
        Workload { input: Some(source), is_expression: true, ..workload }
    }

    fn with_kernel(mut self, kernel: Option<&str>) -> Workload {
        if let Some(kernel) = kernel {
            self.words.extend(["--kernel", kernel].map(String::from));
            self.warm_up = Some(["eval", "-e", "0", "--kernel", kernel].map(String::from).into());
        }
        self
    }
}

impl Inputs {
    pub fn new(kernel: Option<&Path>, desk: Option<&Path>) -> Result<Inputs> {
        let kernel = kernel.map(|path| if path.is_dir() { path.join("hoon.hoon") } else { path.to_owned() });
        let kernel = kernel.map(|path| path.display().to_string());
        Ok(Inputs { kernel, desk: desk.map(Path::to_owned), scratch: tempfile::tempdir()? })
    }

    /// The workloads whose time includes start-up.
    pub fn whole_commands(&self) -> Result<Vec<Workload>> {
        let mut workloads = vec![self.start_up("start-up")?, self.small_cases()?];
        if let Some(kernel) = &self.kernel {
            workloads.push(self.start_up("start-up with the kernel")?.with_kernel(Some(kernel)));
            workloads.push(Workload::new("compile the kernel", &["compile", kernel], Expected::Success));
            workloads.push(fuzzing(kernel));
        }
        workloads.extend(self.desk.as_ref().map(|desk| self.building(desk)).transpose()?);
        Ok(workloads)
    }

    /// What each of the programs costs before it does anything.
    pub fn empty_program(&self) -> Result<Workload> {
        Ok(self.start_up("")?.with_kernel(self.kernel.as_deref()))
    }

    pub fn programs(&self, folder: &Path) -> Result<Vec<Workload>> {
        let mut programs = Vec::new();
        for source in hoon_files(folder)? {
            let name = source.file_stem().unwrap_or_default().to_string_lossy().into_owned();
            let answer = String::from_utf8(files::read(&source.with_extension("hoon.output"))?)?;
            programs.push(Workload::expression(&name, source, &answer).with_kernel(self.kernel.as_deref()));
        }
        ensure!(!programs.is_empty(), "{} has no .hoon files", folder.display());
        Ok(programs)
    }

    fn start_up(&self, name: &str) -> Result<Workload> {
        Ok(Workload { repeats: 10, ..Workload::expression(name, self.write("start-up.hoon", "(add 2 2)\n")?, "4") })
    }

    fn small_cases(&self) -> Result<Workload> {
        let mut requests = Vec::new();
        for line in fs::read_to_string("harness/tests/data/recordings/generated.jsonl")?.lines() {
            let recording: Value = serde_json::from_str(line)?;
            requests.push(format!("{}\n", json!({"source": recording["source"], "subject": recording["subject"]})));
        }
        let (name, input) = (format!("serve {} cases", requests.len()), self.write("requests", &requests.concat())?);
        Ok(Workload { input: Some(input), ..Workload::new(&name, &["serve"], Expected::Lines(requests.len())) })
    }

    /// `unit` on a copy of the desk whose tests only import its files.
    fn building(&self, desk: &Path) -> Result<Workload> {
        for path in files::walk(desk)? {
            let within = path.strip_prefix(desk)?;
            if !within.starts_with("tests") {
                files::write_atomically(&self.scratch.path().join("desk").join(within), &files::read(&path)?)?;
            }
        }
        let mut count = 0;
        for folder in ["app", "gen", "lib", "mar", "sur", "ted"] {
            for path in hoon_files(&desk.join(folder))? {
                let stem = files::portable_name(&path.strip_prefix(desk)?.with_extension(""));
                self.write(&format!("desk/tests/{stem}.hoon"), &format!("/=  it  /{stem}\n|%\n++  test-it  ~\n--\n"))?;
                count += 1;
            }
        }
        let [copy, sys] = [self.scratch.path().join("desk"), desk.join("sys")].map(|path| path.display().to_string());
        let words = ["unit", &copy, "--jobs", "1"];
        Ok(Workload::new(&format!("build {count} files"), &words, Expected::Summary).with_kernel(Some(&sys)))
    }

    fn write(&self, name: &str, text: &str) -> Result<PathBuf> {
        let path = self.scratch.path().join(name);
        files::write_atomically(&path, text.as_bytes())?;
        Ok(path)
    }
}

fn fuzzing(kernel: &str) -> Workload {
    let implementation = format!("kernel:{kernel}");
    let words =
        |runs| ["fuzz", "same-programs", "--impl", &implementation, "--seed", "1", "--jobs", "1", "--runs", runs];
    let warm_up = Some(words("1").map(String::from).into());
    Workload { warm_up, ..Workload::new("fuzz 500 on the kernel", &words("500"), Expected::Success) }
}

fn hoon_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = files::walk(folder)?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "hoon"));
    Ok(paths)
}
