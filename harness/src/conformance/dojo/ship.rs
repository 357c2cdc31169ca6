//! What the dojo knows of the ship that it runs on.

use std::hash::{BuildHasher, RandomState};
use std::time::{Duration, SystemTime};

use hoon_interp::aura::{read, write};
use hoon_interp::limits::Budget;
use hoon_interp::noun::Atom;
use hoon_interp::syntax::ParseOptions;

/// `~1970.1.1`, in whole seconds.
const UNIX_EPOCH: u64 = 0x8000_000c_ce9e_0d80;
/// A moment that no example is likely to spell, so an answer that shows it has read the clock.
const STOPPED_CLOCK: Duration = Duration::from_millis(1_234_567_891_234);
const ENTROPY_WORDS: usize = 8;

#[derive(Clone, Debug)]
pub struct Ship {
    pub our: Atom,
    pub now: Atom,
    pub eny: Atom,
    /// The dojo's directory: a ship, a desk, a case and a path in it. Each of the first three may be `=` or absent.
    pub directory: Vec<String>,
}

impl Ship {
    /// `~zod`, at this moment and with fresh entropy.
    pub fn live() -> Ship {
        let since_epoch = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let entropy: [u64; ENTROPY_WORDS] = std::array::from_fn(|index| RandomState::new().hash_one(index));
        Ship { our: Atom::ZERO, now: date(since_epoch), eny: Atom::from_words(&entropy), directory: Vec::new() }
    }

    /// A ship that is the same on every run: the one named, or `~zod`.
    pub fn stand_in(name: Option<&str>) -> Ship {
        let our = name.and_then(Ship::address).unwrap_or(Atom::ZERO);
        Ship { our, now: date(STOPPED_CLOCK), eny: Atom::ZERO, directory: Vec::new() }
    }

    /// The number that a name such as `~sampel-palnet` stands for.
    pub fn address(name: &str) -> Option<Atom> {
        read::whole_atom(&"p".into(), name.as_bytes(), &Budget::default()).ok()?
    }

    pub fn name(&self) -> String {
        literal("p", &self.our)
    }

    pub fn date(&self) -> String {
        literal("da", &self.now)
    }

    /// Whether a printed answer holds this ship's date, as text or as the number that the text is.
    pub fn dates(&self, answer: &str) -> bool {
        let date = self.date();
        answer.contains(&date) || answer.contains(&literal("ud", &Atom::from_bytes(date.as_bytes())))
    }

    /// Input is parsed as if it stood in the directory, which by default is the root of `%base` as it is now.
    pub fn parse_options(&self) -> ParseOptions {
        let mut path = vec![self.name(), "base".to_owned(), self.date()];
        for (index, segment) in self.directory.iter().enumerate() {
            match path.get_mut(index) {
                Some(_) if segment == "=" => {}
                Some(default) => default.clone_from(segment),
                None => path.push(segment.clone()),
            }
        }
        ParseOptions { path: path.iter().map(|segment| segment.as_str().into()).collect(), ..ParseOptions::default() }
    }
}

/// Vere keeps sixteen bits of the fraction of a second.
fn date(since_epoch: Duration) -> Atom {
    let fraction = (u64::from(since_epoch.subsec_micros()) << 16) / 1_000_000;
    Atom::from_words(&[fraction << 48, UNIX_EPOCH + since_epoch.as_secs()])
}

fn literal(aura: &str, value: &Atom) -> String {
    String::from_utf8_lossy(&write::dime(&aura.into(), value, &Budget::default()).unwrap_or_default()).into_owned()
}
