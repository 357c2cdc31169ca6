//! Running `urbit eval`, and reading what it writes.
//!
//! It exits with 0 whatever happens. A failure shows as a `bail` on standard error, with the trace on standard output.

use std::ffi::OsString;

use crate::host::child::{Child, ChildFault, Exited, Patience};
use crate::host::process_group;
use crate::implementation::Fault;
use crate::implementation::protocol::{Reply, Status};

/// The colour in which each tank is printed.
const TANK_START: &str = "\x1b[38;5;244m";
const TANK_END: &str = "\x1b[0m\n";

/// Runs `urbit eval` with some flags on an input.
pub(super) type Eval = dyn Fn(&[&str], &str, Patience) -> Result<EvalOutput, Fault>;

pub(super) fn of_binary(binary: OsString) -> Box<Eval> {
    // Each time that it aborts, Vere would leave two gigabytes in the user's folder.
    process_group::forbid_core_dumps();
    Box::new(move |flags, input, patience| {
        let words: Vec<_> = [binary.clone(), "eval".into()].into_iter().chain(flags.iter().map(Into::into)).collect();
        EvalOutput::read(Child::spawn_writing_to_file(&words, patience)?.run_to_end(input.as_bytes())?)
    })
}

pub(super) struct EvalOutput {
    /// The product or the trace, without a last newline.
    pub(super) text: String,
    pub(super) bail: Option<Bail>,
}

/// Vere's word for a failure, such as `exit` or `meme`.
pub(super) struct Bail(String);

impl EvalOutput {
    pub(super) fn read(Exited { status, output, errors }: Exited) -> Result<EvalOutput, Fault> {
        let text = output.replace("\r\n", "\n").replace(&format!("{TANK_END}{TANK_START}"), "\n");
        let text = text.strip_prefix(TANK_START).unwrap_or(&text);
        let text = text.strip_suffix(TANK_END).unwrap_or(text).trim_end_matches('\n').to_owned();
        let word = errors.lines().rev().find_map(|line| line.split_once("eval: bail: %"));
        match word.map(|(_, word)| Bail(word.trim().to_owned())) {
            None if !status.success() => Err(ChildFault::Died { status, errors }.into()),
            None if text.is_empty() => Err(Fault::nonsense("neither a value nor a failure", &errors)),
            bail => Ok(EvalOutput { text, bail }),
        }
    }
}

impl Bail {
    /// Whether it is an ordinary crash, which `+mule` would have caught.
    pub(super) fn is_crash(&self) -> bool {
        self.0 == "exit"
    }

    pub(super) fn is_out_of_memory(&self) -> bool {
        ["meme", "over", "full"].contains(&self.0.as_str())
    }

    /// The reply of a case that bailed in some phase.
    pub(super) fn reply(&self, phase: Status) -> Reply {
        let is_limit = self.is_out_of_memory() || ["alrm", "intr", "time"].contains(&self.0.as_str());
        let message = (!self.is_crash()).then(|| format!("bail: %{}", self.0));
        Reply { message, ..Reply::new(if is_limit { Status::Limit } else { phase }) }
    }
}
