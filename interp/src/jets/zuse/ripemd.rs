//! RIPEMD-160.

use ripemd::{Digest, Ripemd160};

use super::octs::{Octs, from_high_first};
use crate::jets::Entry;
use crate::nock::{Context, JetResult};

pub(super) const JETS: &[Entry] =
    &[gate!("ripemd-160:ripemd:crypto", ripemd_160, "(ripemd-160:ripemd:crypto a)", [Octs])];

fn ripemd_160(context: &Context, message: Octs) -> JetResult {
    Ok(from_high_first(&Ripemd160::digest(message.high_first(context.budget)?)))
}
