//! `hooncheck serve`.

use std::io::{BufRead, Read, Write};

use anyhow::Result;
use hoon_interp::limits::Limit;
use hoon_interp::nock::UncheckedJets;

use super::Exit;
use super::flags::{DialectFlag, EngineFlags, ImplementationFlags};
use crate::host::version;
use crate::implementation::protocol::{self, Dialect, Reply, Request, Status};
use crate::implementation::{Implementation, LACKS_DIALECT};

/// JSON spells a byte in at most six, as in `\u0000`.
const MAX_JSON_BYTES_PER_BYTE: u64 = 6;
/// Room in a request for all but its source.
const ENVELOPE_BYTES: u64 = 64 << 10;

/// Answer requests on standard input, one JSON object a line each way
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  echo '{"source": ".+(41)", "subject": "bare"}' | hooncheck serve"#)]
pub struct Arguments {
    #[command(flatten)]
    rules: DialectFlag,
    #[command(flatten)]
    implementation: ImplementationFlags,
    #[command(flatten)]
    engine: EngineFlags,
}

impl Arguments {
    pub fn run(self) -> Result<Exit> {
        let mut implementation = self.implementation.launcher(self.engine.setup()?)?.start()?;
        let source_bytes = self.engine.limits.limits().source_bytes as u64;
        let longest = source_bytes.saturating_mul(MAX_JSON_BYTES_PER_BYTE).saturating_add(ENVELOPE_BYTES);
        let (mut input, mut output) = (std::io::stdin().lock(), std::io::stdout().lock());
        loop {
            let mut line = Vec::new();
            let reply = match input.by_ref().take(longest).read_until(b'\n', &mut line)? {
                0 => return Ok(Exit::Held),
                length if length as u64 == longest && !line.ends_with(b"\n") => {
                    input.skip_until(b'\n')?;
                    Reply::explained(Status::Limit, Limit::SourceSize)
                }
                _ => answer(&line, self.rules.dialect, implementation.as_mut()),
            };
            output.write_all((serde_json::to_string(&reply)? + "\n").as_bytes())?;
            output.flush()?;
        }
    }
}

/// A request, which is in the `usual` dialect unless it names one.
fn read_request(line: &[u8], usual: Dialect) -> Result<Request> {
    #[derive(serde::Deserialize)]
    struct RequestHeader {
        version: Option<u32>,
        dialect: Option<Dialect>,
    }
    let header: RequestHeader = serde_json::from_slice(line)?;
    version::require(header.version.unwrap_or(protocol::VERSION), protocol::VERSION)?;
    Ok(Request { dialect: header.dialect.unwrap_or(usual), ..serde_json::from_slice(line)? })
}

fn answer(line: &[u8], usual: Dialect, implementation: &mut dyn Implementation) -> Reply {
    match read_request(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line), usual) {
        Ok(request) if implementation.knows(request.dialect) => {
            let (answer, unchecked_jets) = UncheckedJets::during(|| implementation.answer(&request));
            Reply { unchecked_jets, ..answer.unwrap_or_else(|fault| Reply::explained(Status::Error, fault)) }
        }
        Ok(_) => Reply::explained(Status::Error, LACKS_DIALECT),
        Err(error) => Reply::explained(Status::Error, format!("malformed request: {error}")),
    }
}
