//! The dojo's prompt: a line editor on a terminal, and plain lines from a pipe.

use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result, ensure};
use hoon_interp::nock::UncheckedJets;
use hoon_interp::syntax::ParseError;
use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

use super::{Dojo, DojoAnswer, DojoCommand, RefusedInput, Ship};
use crate::host::{terminal, text};
use crate::implementation::engine::Engine;
use crate::implementation::protocol::Subject;
use crate::report::unchecked;

const HISTORY_LENGTH: usize = 1000;

/// Answers what is typed or piped in, until it ends.
pub fn converse(mut engine: Engine) -> Result<()> {
    let interrupt = Interrupt::listen()?;
    engine.interpreter.interrupt = Some(interrupt.is_wanted.clone());
    let dojo = Dojo::new(&engine.interpreter, engine.subject(Subject::Library)?, Ship::live());
    // If the reader has gone, showing the answer will say so.
    dojo.on_print(|text| drop(show(&text)));
    let mut console = Console { dojo, interrupt, unfinished: None, has_quit: false };
    if io::stdin().is_terminal() {
        console.edit_lines()
    } else {
        console.read_pipe(engine.interpreter.limits.source_bytes)
    }
}

struct Console<'a> {
    dojo: Dojo<'a>,
    interrupt: Interrupt,
    /// The lines of a command that is not finished, and the error to show if it never is.
    unfinished: Option<(String, RefusedInput)>,
    has_quit: bool,
}

impl Console<'_> {
    fn read_pipe(&mut self, max_line_bytes: usize) -> Result<()> {
        let mut input = io::stdin().lock();
        for number in 1_u64.. {
            let line = read_line(&mut input, max_line_bytes);
            let Some(line) = line.with_context(|| format!("cannot read line {number} of standard input"))? else {
                break;
            };
            self.take_line(&line)?;
            if self.has_quit {
                break;
            }
        }
        Ok(self.unfinished.take().map_or(Ok(()), |(_, refusal)| show(&refusal_text(refusal)))?)
    }

    fn edit_lines(&mut self) -> Result<()> {
        let mut editor = DefaultEditor::with_config(Config::builder().max_history_size(HISTORY_LENGTH)?.build())?;
        // History is a convenience: a dojo that cannot keep it still works.
        let history = history_file();
        history.iter().for_each(|path| drop(editor.load_history(path)));
        while !self.has_quit {
            let mark = if self.unfinished.is_some() { '<' } else { '>' };
            match editor.readline(&format!("{}:dojo{mark} ", self.dojo.ship.name())) {
                Ok(entered) if !entered.is_empty() => {
                    // A paste, or a command from the history, can hold many lines.
                    for line in entered.lines() {
                        if let Some(command) = self.take_line(line)? {
                            editor.add_history_entry(command)?;
                            history.iter().for_each(|path| drop(editor.append_history(path)));
                        }
                    }
                }
                Ok(_) | Err(ReadlineError::Interrupted) => self.unfinished = None,
                Err(ReadlineError::Eof) => break,
                Err(error) => return Err(error).context("cannot read from the terminal"),
            }
        }
        Ok(())
    }

    /// Answers if the line ends a command, and then gives the whole of that command.
    fn take_line(&mut self, line: &str) -> io::Result<Option<String>> {
        let text = self.unfinished.take().map_or(line.trim_start().to_owned(), |(text, _)| format!("{text}\n{line}"));
        self.has_quit |= text.trim_end() == "|exit";
        if self.has_quit {
            return Ok(None);
        }
        self.dojo.ship = Ship::live();
        let (lines, unchecked) = match self.dojo.read(&text) {
            Err(refusal) if refusal.is_unfinished => {
                self.unfinished = Some((text, refusal));
                return Ok(None);
            }
            Err(refusal) => (refusal_text(refusal), UncheckedJets::default()),
            Ok(DojoCommand::Nothing) => return Ok(None),
            Ok(command) => UncheckedJets::during(|| self.interrupt.during(|| self.dojo.run(&command)).text()),
        };
        if !lines.is_empty() {
            show(&lines)?;
        }
        unchecked::warn(&unchecked);
        Ok(Some(text))
    }
}

/// A line without its byte order mark or its end, or nothing when the input is over.
fn read_line(input: impl BufRead, max_bytes: usize) -> Result<Option<String>> {
    let mut line = Vec::new();
    if input.take((max_bytes as u64).saturating_add(1)).read_until(b'\n', &mut line)? == 0 {
        return Ok(None);
    }
    ensure!(line.len() <= max_bytes, "it is too long; --max-source raises the limit");
    ensure!(!text::looks_like_utf16(&line), text::UTF16_ADVICE);
    let line = str::from_utf8(&line).ok().context("it is not valid UTF-8")?;
    Ok(Some(line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).to_owned()))
}

/// The position of a syntax error, and then its cause if that is a character that looks right.
fn refusal_text(refusal: RefusedInput) -> String {
    let advice = match &refusal.error {
        ParseError::Syntax { culprit: Some(culprit), .. } => format!("\nhooncheck: {culprit}"),
        _ => String::new(),
    };
    DojoAnswer::from(refusal).text() + &advice
}

fn show(text: &str) -> io::Result<()> {
    terminal::print(&format!("{}\n", terminal::visible(text)))
}

fn history_file() -> Option<PathBuf> {
    let folder = dirs::state_dir().or_else(dirs::data_local_dir)?.join("hooncheck");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("dojo-history"))
}

/// Ctrl-C stops a computation. When there is none, the signal ends the program as usual.
struct Interrupt {
    is_wanted: Arc<AtomicBool>,
    is_idle: Arc<AtomicBool>,
}

impl Interrupt {
    fn listen() -> io::Result<Interrupt> {
        let interrupt = Interrupt { is_wanted: Arc::default(), is_idle: Arc::new(AtomicBool::new(true)) };
        signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, interrupt.is_idle.clone())?;
        signal_hook::flag::register(signal_hook::consts::SIGINT, interrupt.is_wanted.clone())?;
        Ok(interrupt)
    }

    fn during<T>(&self, compute: impl FnOnce() -> T) -> T {
        self.is_idle.store(false, Ordering::Relaxed);
        let product = compute();
        self.is_idle.store(true, Ordering::Relaxed);
        self.is_wanted.store(false, Ordering::Relaxed);
        product
    }
}
