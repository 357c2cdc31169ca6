//! `exec:COMMAND`: a process for each case. Its output is the answer, and an exit code other than 0 is a rejection.

use std::ffi::{OsStr, OsString};
use std::io::Write;

use crate::host::child::{Child, Patience};
use crate::implementation::levels::Levels;
use crate::implementation::protocol::{Reply, Request, Status};
use crate::implementation::{Fault, Implementation};

/// Stands for the path of a file that holds the source. The source is also the child's standard input.
const FILE_PLACEHOLDER: &str = "{}";

pub struct Exec {
    pub words: Vec<OsString>,
    pub patience: Patience,
}

impl Implementation for Exec {
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let source = request.source.as_bytes();
        let file = tempfile::Builder::new()
            .prefix("case-")
            .suffix(".hoon")
            .tempfile()
            .and_then(|mut file| file.write_all(source).map(|()| file.into_temp_path()))
            .map_err(|error| Fault::cannot_start(format!("no temporary file: {error}")))?;
        let words: Vec<_> = self.words.iter().map(|word| with_file(word, file.as_os_str())).collect();
        let finished = Child::spawn(&words, self.patience)?.run_to_end(source)?;
        if finished.status.success() {
            return Ok(Reply::ok(finished.output.replace("\r\n", "\n").trim_end_matches('\n')));
        }
        Ok(Reply::explained(Status::Rejected, format!("{}\n{}", finished.status, finished.errors).trim_end()))
    }

    /// It may have no library, in which to answer the other levels.
    fn levels(&self) -> &Levels {
        Levels::only_hoon()
    }
}

fn with_file(word: &OsStr, file: &OsStr) -> OsString {
    word.to_str().map_or_else(
        || word.to_owned(),
        |word| word.split(FILE_PLACEHOLDER).map(OsStr::new).collect::<Vec<_>>().join(file),
    )
}
