//! The embedded library running its own Hoon, which its jets would otherwise hide.

use hoon_interp::jets;
use hoon_interp::limits::Limits;
use hoon_interp::nock::Options;
use hoon_interp::session::{Error, Interpreter, Vase};

use crate::implementation::engine::Setup;
use crate::implementation::protocol::Subject;

/// Without these jets hardly any call would end, since arithmetic counts by ones.
const KEPT_JETS: &str = "dec add sub mul div mod dvr lth lte gth gte bex lsh rsh end met xeb cut can cat rap rep rip rev \
                         dis con mix mug cue mink shay shal sha/sha1";

/// Ample for a call on a few small nouns, and cheap to exhaust.
const BRIEF_FUEL: u64 = 100_000;

pub(super) struct Bodies {
    interpreter: Interpreter,
    library: Vase,
}

impl Bodies {
    pub(super) fn new(limits: Limits) -> Option<Bodies> {
        let library = Setup::default().engine().subject(Subject::Library).ok()?;
        let kept = jets::standard().filter(|jet| KEPT_JETS.split(' ').any(|name| name == jet.name())).cloned();
        let kept: Vec<_> = kept.chain(jets::compiler::natives(Default::default())).collect();
        let interpreter = Interpreter::new(Options::default(), limits);
        interpreter.machine().attach_by_name(&library.value, &kept);
        interpreter.print_types_of(&library.value_type);
        Some(Bodies { interpreter, library })
    }

    /// For telling the calls that end from those that do not.
    pub(super) fn brief(limits: Limits) -> Option<Bodies> {
        Bodies::new(Limits { fuel: BRIEF_FUEL, ..limits })
    }

    /// The printed product.
    pub(super) fn output(&self, source: &str) -> Result<String, Error> {
        let product = self.interpreter.evaluate(&self.library, source.as_bytes())?;
        Ok(String::from_utf8_lossy(&self.interpreter.print_value(&product)?).trim_end_matches('\n').to_owned())
    }
}
