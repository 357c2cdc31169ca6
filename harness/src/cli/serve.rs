//! `hooncheck serve`.

use std::io::{BufRead, Read, Write};

use anyhow::{Result, ensure};
use hoon_interp::limits::Limit;
use hoon_interp::nock::UncheckedJets;

use super::Exit;
use super::flags::{DialectFlag, EngineFlags, ImplementationFlags};
use crate::host::version;
use crate::implementation::levels::{ASK_LEVELS, LACKS_LEVEL, Levels, Question};
use crate::implementation::protocol::{self, Dialect, Reply, Request, Status};
use crate::implementation::{Implementation, LACKS_DIALECT};

/// JSON spells a byte in at most six, as in `\u0000`.
const MAX_JSON_BYTES_PER_BYTE: u64 = 6;
/// Room in a request for all but its source.
const ENVELOPE_BYTES: u64 = 64 << 10;

/// Answer requests on standard input, one JSON object a line each way
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  echo '{"source": ".+(41)", "subject": "bare"}' | hooncheck serve
  echo '{"ask": "print", "aura": "p", "source": "256"}' | hooncheck serve"#)]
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
                    Response::Reply(Reply::explained(Status::Limit, Limit::SourceSize).into())
                }
                _ => respond(&line, self.rules.dialect, implementation.as_mut()),
            };
            output.write_all((serde_json::to_string(&reply)? + "\n").as_bytes())?;
            output.flush()?;
        }
    }
}

enum Asked {
    Hoon(Request),
    Levels,
    Question(Question),
}

#[derive(serde::Serialize)]
#[serde(untagged)]
enum Response {
    Reply(Box<Reply>),
    Levels { status: Status, levels: Levels },
}

/// A request. Hoon is in the `usual` dialect unless it names one.
fn read_request(line: &[u8], usual: Dialect) -> Result<Asked> {
    #[derive(serde::Deserialize)]
    struct RequestHeader {
        version: Option<u32>,
        dialect: Option<Dialect>,
        ask: Option<String>,
    }
    let RequestHeader { version, dialect, ask } = serde_json::from_slice(line)?;
    version::require(version.unwrap_or(protocol::VERSION), protocol::VERSION)?;
    Ok(match ask.as_deref() {
        None => Asked::Hoon(Request { dialect: dialect.unwrap_or(usual), ..serde_json::from_slice(line)? }),
        Some(ASK_LEVELS) => Asked::Levels,
        Some(_) => {
            ensure!(dialect.unwrap_or_default().is_standard(), "only Hoon has a `dialect`");
            Asked::Question(serde_json::from_slice(line)?)
        }
    })
}

fn respond(line: &[u8], usual: Dialect, implementation: &mut dyn Implementation) -> Response {
    let refusal = |why: &str| Response::Reply(Reply::explained(Status::Error, why).into());
    let asked = read_request(line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line), usual);
    let (answer, unchecked_jets) = match asked {
        Ok(Asked::Levels) => return Response::Levels { status: Status::Ok, levels: implementation.levels().clone() },
        Ok(Asked::Hoon(request)) if implementation.knows(request.dialect) => {
            UncheckedJets::during(|| implementation.answer(&request))
        }
        Ok(Asked::Question(question)) if implementation.levels().has(question.operation()) => {
            UncheckedJets::during(|| implementation.answer_question(&question))
        }
        Ok(Asked::Hoon(_)) => return refusal(LACKS_DIALECT),
        Ok(Asked::Question(_)) => return refusal(LACKS_LEVEL),
        Err(error) => return refusal(&format!("malformed request: {error}")),
    };
    let reply = answer.unwrap_or_else(|fault| Reply::explained(Status::Error, fault));
    Response::Reply(Reply { unchecked_jets, ..reply }.into())
}
