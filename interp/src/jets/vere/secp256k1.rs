//! ECDSA. Vere uses libsecp256k1, which keeps to RFC 6979 where the Hoon does not.

use super::{Conduct, as_if_given, giving, only_if};
use crate::cell;
use crate::jets::argument::read;
use crate::jets::zuse::octs::Within;
use crate::jets::zuse::secp256k1::{MessageWidth, ORDER, PRIME, Scalar, nonce, sign_with};
use crate::nock::{JetCall, JetResult};
use crate::noun::Noun;

pub(super) fn large_hash(call: &JetCall) -> JetResult<Conduct> {
    let (Within(hash), _): (Within<32>, &Noun) = read(call.sample)?;
    only_if(hash >= *ORDER)?;
    standard_nonce(call)
}

/// For `+make-k` and `+ecdsa-raw-sign`.
pub(super) fn standard_nonce(call: &JetCall) -> JetResult<Conduct> {
    let (budget, (Within(hash), secret)) = (call.context.budget, read::<(Within<32>, Scalar)>(call.sample)?);
    let standard = nonce(budget, &(&hash % &*ORDER), &secret, MessageWidth::Fixed)?;
    if call.arm().starts_with("make-k") {
        return giving(call, standard);
    }
    only_if(standard != nonce(budget, &hash, &secret, MessageWidth::Measured)?)?;
    giving(call, sign_with(budget, hash, &secret, standard)?)
}

pub(super) fn large_secret(call: &JetCall) -> JetResult<()> {
    let (_, Within(secret)): (Within<32>, Within<32>) = read(call.sample)?;
    only_if(secret >= *ORDER)
}

pub(super) fn large_hash_in_recovery(call: &JetCall) -> JetResult<Conduct> {
    let (Within(hash), signature): (Within<32>, &Noun) = read(call.sample)?;
    let (recovery, Within(commitment), _): (usize, Within<32>, &Noun) = read(signature)?;
    // The library refuses an x outside the field, and Vere then leaves the call to the Hoon.
    only_if(hash > *ORDER && (recovery < 2 || commitment + &*ORDER < *PRIME))?;
    as_if_given(call, cell![hash - &*ORDER, signature])
}
