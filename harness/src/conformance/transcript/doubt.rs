//! The reasons why a real ship might rightly give another answer. One that differs is then skipped, not failed.

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Doubt {
    #[error("it needs a ship: it uses `our`, and no prompt says which ship that is")]
    NoShip,
    #[error("it needs a ship: it uses `our`, and no prompt of its block names the ship in full")]
    UnclearShip,
    #[error("it uses a binding, and does not say on which of the ships in this file")]
    UnclearDojo,
    #[error("it needs a ship: it uses the dojo's directory, as `%` does")]
    Directory,
    #[error("it needs a ship: the answer depends on the whole subject")]
    Subject,
    #[error("it reads the compiled code of the library, and ours is not a ship's; give --kernel")]
    LibraryCode,
    #[error("it needs a ship: it has a hint whose output only Vere gives")]
    VereOutput,
    #[error("it differs, but uses a binding that has no `>` and so may not have been typed")]
    Unprompted,
}

const VERE_HINTS: [&str; 5] = ["bout", "hela", "meme", "nara", "xray"];
/// What makes a hint of a term.
const WAYS_TO_HINT: [&str; 3] = ["~>", "~<", ".*"];
/// What stands before the name of a core to take it as a noun.
const WAYS_TO_READ_CODE: [&str; 8] = ["-:", "-.", "+2:", "+2.", "`*`", "(mug ", "(jam ", "(sham "];

pub fn has_vere_hint(text: &str) -> bool {
    let mut terms = text.split('%').skip(1).filter_map(|rest| names_in(rest).next());
    WAYS_TO_HINT.iter().any(|rune| text.contains(rune)) && terms.any(|term| VERE_HINTS.contains(&term))
}

/// The names whose batteries some Hoon would show or hash, if they are cores.
pub fn names_read_as_code(text: &str) -> impl Iterator<Item = &str> {
    let operands = WAYS_TO_READ_CODE.iter().flat_map(|mark| text.split(mark).skip(1));
    operands.filter_map(|operand| names_in(operand.trim_start_matches("..")).next()).filter(|name| !name.is_empty())
}

/// Every word of some Hoon that could be a name.
pub fn names_in(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character: char| !character.is_ascii_alphanumeric() && character != '-')
}
