//! Doing without `arvo.hoon`, `lull.hoon` and `zuse.hoon`, which stand between a real dojo and the standard library.

use super::compare;

/// Hoon that compiles only when the subject has them.
pub const ZUSE: &str = "zuse";
/// Empty cores in place of their four, which put every arm of the library at the axis that it has on a ship.
pub const IN_PLACE_OF_ZUSE: &str = "=>  |%  --  =>  |%  --  =>  |%  --  =>  |%  --  ";
const NAMES: &str = include_str!("zuse-names.txt");

/// The name of theirs for want of which an expression failed.
pub fn name_missed_in(trace: &str) -> Option<&str> {
    compare::name_not_found(trace).filter(|name| NAMES.split_whitespace().any(|known| known == *name))
}
