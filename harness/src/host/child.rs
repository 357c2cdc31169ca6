//! Another program, trusted with nothing: it may hang, die, flood its output or never read its input.
//!
//! Invariants: no call waits past its deadline or holds more than the output limit, no shell is involved, and the
//! program and its own children end when the [`Child`] is dropped.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::process::{self, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::process_group;
use super::terminal::abridged;

/// How much of the end of standard error is kept.
const ERROR_TAIL_BYTES: usize = 4096;
/// How often a silent child is checked for having exited while its own children hold its output open.
const EXIT_POLL: Duration = Duration::from_millis(20);
/// How often one that has closed its output is checked, at first.
const QUICK_EXIT_POLL: Duration = Duration::from_micros(200);
/// How long the last of standard error may take to arrive once the child has ended.
const ERROR_GRACE: Duration = Duration::from_secs(1);

/// What a child is allowed for one case.
#[derive(Clone, Copy, Debug)]
pub struct Patience {
    pub timeout: Duration,
    pub output_bytes: usize,
}

/// Why a child gave no answer. Each message goes after the program's name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ChildFault {
    #[error("could not be started: {0}")]
    CannotStart(String),
    #[error("timed out: no answer within {0:?}")]
    TimedOut(Duration),
    #[error("died without answering ({status})\n{errors}")]
    Died { status: ExitStatus, errors: String },
    #[error("flooded its output: more than {0} bytes")]
    Flooded(usize),
    #[error("answered nonsense: a line that nothing asked for\n{0}")]
    Unasked(String),
}

/// What a child left when it exited of its own accord.
pub struct Exited {
    pub status: ExitStatus,
    pub output: String,
    pub errors: String,
}

pub struct Child {
    process: process::Child,
    exit: Option<ExitStatus>,
    patience: Patience,
    /// When the current case was handed over.
    asked: Instant,
    input: Option<Sender<Vec<u8>>>,
    output: Receiver<Vec<u8>>,
    /// Where its output goes, if not to a pipe.
    output_file: Option<File>,
    error_tail: Arc<Mutex<Vec<u8>>>,
    error_reader: JoinHandle<()>,
}

impl Child {
    /// Starts the program that the first word names, with the others as its arguments.
    pub fn spawn(words: &[OsString], patience: Patience) -> Result<Child, ChildFault> {
        Child::start(words, patience, None).map_err(|error| cannot_start(words, &error))
    }

    /// The same, for [`Child::run_to_end`] of a program that loses whatever it writes while a pipe is full.
    pub fn spawn_writing_to_file(words: &[OsString], patience: Patience) -> Result<Child, ChildFault> {
        let started = tempfile::tempfile().and_then(|file| Child::start(words, patience, Some(file)));
        started.map_err(|error| cannot_start(words, &error))
    }

    fn start(words: &[OsString], patience: Patience, output_file: Option<File>) -> io::Result<Child> {
        let stdout = output_file.as_ref().map(File::try_clone).transpose()?.map_or_else(Stdio::piped, Stdio::from);
        let mut command = process::Command::new(&words[0]);
        command.args(&words[1..]).stdin(Stdio::piped()).stdout(stdout).stderr(Stdio::piped());
        let mut process = process_group::spawn(&mut command)?;
        let (Some(mut stdin), Some(stderr)) = (process.stdin.take(), process.stderr.take()) else {
            unreachable!("both streams are piped")
        };

        let (input, messages) = mpsc::channel::<Vec<u8>>();
        thread::spawn(move || messages.iter().try_for_each(|message| stdin.write_all(&message)));
        let (chunks, output) = mpsc::sync_channel(16);
        if let Some(stdout) = process.stdout.take() {
            thread::spawn(move || each_chunk(stdout, |chunk| chunks.send(chunk.to_vec()).is_ok()));
        }
        let error_tail = Arc::new(Mutex::new(Vec::new()));
        let shared_tail = Arc::clone(&error_tail);
        let error_reader = thread::spawn(move || {
            each_chunk(stderr, |chunk| {
                let mut tail = shared_tail.lock().unwrap_or_else(PoisonError::into_inner);
                tail.extend_from_slice(chunk);
                let excess = tail.len().saturating_sub(ERROR_TAIL_BYTES);
                tail.drain(..excess);
                true
            });
        });
        let asked = Instant::now();
        Ok(Child {
            process,
            exit: None,
            patience,
            asked,
            input: Some(input),
            output,
            output_file,
            error_tail,
            error_reader,
        })
    }

    /// Sends one line and returns the one line that answers it.
    pub fn exchange_line(&mut self, line: &str) -> Result<String, ChildFault> {
        if let Ok(unasked) = self.output.try_recv() {
            return Err(ChildFault::Unasked(abridged(String::from_utf8_lossy(&unasked).trim_end(), 400).into_owned()));
        }
        self.send(format!("{line}\n").into_bytes());
        let mut answer = Vec::new();
        loop {
            let seen = answer.len();
            if !self.receive(&mut answer)? {
                let status = self.wait()?;
                return Err(ChildFault::Died { status, errors: self.errors() });
            }
            if answer[seen..].contains(&b'\n') {
                return Ok(String::from_utf8_lossy(&answer).into_owned());
            }
        }
    }

    /// Sends all the input and waits for the child to exit. Death by a signal is a fault.
    pub fn run_to_end(mut self, input: &[u8]) -> Result<Exited, ChildFault> {
        self.send(input.to_vec());
        self.input = None;
        let mut output = Vec::new();
        while self.receive(&mut output)? {}
        let (status, errors) = (self.wait()?, self.errors());
        if status.code().is_none() {
            return Err(ChildFault::Died { status, errors });
        }
        if let Some(file) = &mut self.output_file {
            let read = file.rewind().and_then(|()| file.read_to_end(&mut output));
            read.map_err(|error| ChildFault::Died { status, errors: format!("its output cannot be read: {error}") })?;
        }
        Ok(Exited { status, output: String::from_utf8_lossy(&output).into_owned(), errors })
    }

    fn send(&mut self, message: Vec<u8>) {
        self.asked = Instant::now();
        if let Some(input) = &self.input {
            // A child that has closed its input is judged by what it writes.
            let _ = input.send(message);
        }
    }

    /// Appends the next piece of output, or returns false at its end.
    fn receive(&mut self, output: &mut Vec<u8>) -> Result<bool, ChildFault> {
        loop {
            self.check_deadline()?;
            match self.output.recv_timeout(EXIT_POLL) {
                Ok(chunk) if output.len() + chunk.len() > self.patience.output_bytes => {
                    return Err(ChildFault::Flooded(self.patience.output_bytes));
                }
                Ok(chunk) => {
                    output.extend(chunk);
                    return Ok(true);
                }
                Err(RecvTimeoutError::Disconnected) => return Ok(false),
                Err(RecvTimeoutError::Timeout) => self.notice_exit(),
            }
        }
    }

    fn wait(&mut self) -> Result<ExitStatus, ChildFault> {
        let began = Instant::now();
        loop {
            self.notice_exit();
            let written = self.output_file.as_ref().and_then(|file| file.metadata().ok()).map_or(0, |file| file.len());
            if written > self.patience.output_bytes as u64 {
                return Err(ChildFault::Flooded(self.patience.output_bytes));
            }
            if let Some(status) = self.exit {
                return Ok(status);
            }
            self.check_deadline()?;
            thread::sleep((began.elapsed() / 32).clamp(QUICK_EXIT_POLL, EXIT_POLL));
        }
    }

    fn notice_exit(&mut self) {
        if let (None, Ok(Some(status))) = (self.exit, self.process.try_wait()) {
            self.exit = Some(status);
            process_group::end(&mut self.process);
        }
    }

    fn check_deadline(&self) -> Result<(), ChildFault> {
        if self.asked.elapsed() > self.patience.timeout {
            Err(ChildFault::TimedOut(self.patience.timeout))
        } else {
            Ok(())
        }
    }

    /// The end of what an exited child wrote to standard error.
    fn errors(&self) -> String {
        let started = Instant::now();
        while !self.error_reader.is_finished() && started.elapsed() < ERROR_GRACE {
            thread::sleep(QUICK_EXIT_POLL);
        }
        let tail = self.error_tail.lock().unwrap_or_else(PoisonError::into_inner);
        String::from_utf8_lossy(&tail).trim().replace("\r\n", "\n")
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        if self.exit.is_none() {
            process_group::end(&mut self.process);
        }
    }
}

fn cannot_start(words: &[OsString], error: &io::Error) -> ChildFault {
    ChildFault::CannotStart(format!("{}: {error}", words[0].display()))
}

/// Passes on what a stream yields until it ends or `take` returns false.
fn each_chunk(mut stream: impl Read, mut take: impl FnMut(&[u8]) -> bool) {
    let mut buffer = vec![0; 64 << 10];
    while let Ok(length @ 1..) = stream.read(&mut buffer)
        && take(&buffer[..length])
    {}
}
