//! The ways in which a run ends without a product.

use crate::limits::Limit;
use crate::noun::Noun;

/// Why a formula has no product.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("the program crashed")]
    Crash(Trace),
    /// Nock 12 outside any virtual run.
    #[error("`.^` has no namespace to read from, since there is no ship here")]
    NoNamespace { path: Noun },
    /// The scry gate of the enclosing virtual run has no answer yet. That run catches this.
    #[error("`.^` is blocked")]
    Blocked { path: Noun },
    /// A failure of a scry gate, on its way out of the virtual run that asked, to the code that supplied the gate.
    #[error(transparent)]
    InScryGate(Box<Failure>),
    /// Vere gives up, for the reason that this term names. Unlike a crash, no virtual run catches it.
    #[error("Vere abandons this computation with `bail: %{0}`")]
    Bail(&'static str),
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error(transparent)]
    JetMismatch(Box<Mismatch>),
}

impl Failure {
    /// A crash with nothing yet in its trace.
    pub fn crash() -> Failure {
        Failure::Crash(Trace::default())
    }

    /// Adds the frames, innermost first, that a crash passes on its way out. Other failures carry no trace.
    pub fn within(mut self, frames: impl IntoIterator<Item = TraceFrame>) -> Failure {
        if let Failure::Crash(trace) = &mut self {
            trace.frames.extend(frames);
        }
        self
    }
}

/// A call on which a jet and its Nock disagree. `None` stands for a crash.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the jet {name} gives {} where its Nock gives {}, on the sample {}", brief(.jet.as_ref()), brief(.nock.as_ref()), brief(Some(.sample)))]
pub struct Mismatch {
    pub name: &'static str,
    pub sample: Noun,
    pub jet: Option<Noun>,
    pub nock: Option<Noun>,
}

fn brief(noun: Option<&Noun>) -> String {
    let Some(noun) = noun else { return "a crash".into() };
    noun.to_plain_text(2000).unwrap_or_else(|| format!("(a large noun with the mug {})", noun.mug()))
}

/// The hints that were open when a program crashed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Trace {
    /// Innermost first.
    pub frames: Vec<TraceFrame>,
}

impl Trace {
    /// The list of `[tag clue]` that `+mink` gives.
    pub fn to_noun(&self) -> Noun {
        Noun::list(self.frames.iter().map(|frame| Noun::cell(frame.kind.tag(), frame.clue.clone())))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceFrame {
    pub kind: FrameKind,
    pub clue: Noun,
}

/// The hints that leave a frame in a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FrameKind {
    /// A message: a cord, or a trap that makes a tank.
    Mean,
    /// A place in the source.
    Spot,
    /// A scry that has no answer: `[reference path]`.
    Hunk,
    /// A noun that is shown by its mug.
    Hand,
    /// A cord that stands for frames left out.
    Lose,
}

impl FrameKind {
    pub fn tag(self) -> Noun {
        Noun::small(u32::from_le_bytes(*match self {
            FrameKind::Mean => b"mean",
            FrameKind::Spot => b"spot",
            FrameKind::Hunk => b"hunk",
            FrameKind::Hand => b"hand",
            FrameKind::Lose => b"lose",
        }))
    }
}
