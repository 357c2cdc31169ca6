//! Ed25519. Vere's C takes some scalars and points that the Hoon reduces or refuses, and refuses some that it takes.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::{Conduct, as_if_given, crashing, giving, only_if};
use crate::cell;
use crate::jets::argument::read;
use crate::jets::zuse::curve::{CurvePoint, FUEL_PER_POWER, Residue};
use crate::jets::zuse::ed25519::{EdwardsPoint, FIELD, ORDER, PRIME, base_times, low_bits, secret_key, tweak_secret};
use crate::jets::zuse::octs::Within;
use crate::limits::Budget;
use crate::nock::{JetCall, JetResult};
use crate::noun::{Atom, Noun};

/// The usual spelling of a point, whose y may not be reduced, and whose x may be zero and yet have a sign.
fn respelled(Within(encoded): Within<32>) -> Within<32> {
    let y = FIELD.reduce(low_bits(&encoded, 255));
    let is_negative = encoded.bit(255) && y.sqr().residue() != UBig::ONE;
    Within(y.residue() | UBig::from(is_negative) << 255)
}

pub(super) fn unreduced_point(call: &JetCall) -> JetResult<Conduct> {
    let point: Within<32> = read(call.sample)?;
    only_if(low_bits(&point.0, 255) >= *PRIME)?;
    as_if_given(call, respelled(point).0.into())
}

/// Whether Vere uses a scalar as it is, though the Hoon would reduce it.
fn stays_unreduced(scalar: &Atom) -> bool {
    scalar.bit_len() <= 255 && *scalar.to_big() >= *ORDER
}

fn product(budget: &Budget, scalar: &Atom, point: Within<32>) -> JetResult<EdwardsPoint> {
    let factor = if stays_unreduced(scalar) { scalar.to_big().into_owned() } else { &*scalar.to_big() % &*ORDER };
    Ok(EdwardsPoint::combine(budget, &[(&factor, &EdwardsPoint::decode(budget, &respelled(point))?)])?)
}

pub(super) fn unreduced_in_product(call: &JetCall) -> JetResult<Conduct> {
    let (scalar, point) = read(call.sample)?;
    only_if(stays_unreduced(scalar))?;
    giving(call, product(call.context.budget, scalar, point)?.encode())
}

pub(super) fn unreduced_beside_base(call: &JetCall) -> JetResult<Conduct> {
    let (budget, (scalar, point, of_base)) = (call.context.budget, read::<(_, _, &Atom)>(call.sample)?);
    only_if(stays_unreduced(scalar))?;
    giving(call, product(budget, scalar, point)?.plus(&base_times(budget, &of_base.to_big())?).encode())
}

pub(super) fn unreduced_in_sum(call: &JetCall) -> JetResult<Conduct> {
    let (budget, (scalar, point, (other_scalar, other_point))) = (call.context.budget, read(call.sample)?);
    only_if(stays_unreduced(scalar) || stays_unreduced(other_scalar))?;
    giving(call, product(budget, scalar, point)?.plus(&product(budget, other_scalar, other_point)?).encode())
}

pub(super) fn public_from_secret(call: &JetCall) -> JetResult<Conduct> {
    let (_, secret, Within(tweak)): (Within<32>, _, Within<32>) = read(call.sample)?;
    let secret = tweak_secret(call.context.budget, (secret, Within(tweak)))?;
    giving(call, cell![base_times(call.context.budget, &low_bits(&secret, 256))?.encode(), secret])
}

pub(super) fn wide_tweak(call: &JetCall) -> JetResult<Conduct> {
    let (_, tweak): (&Noun, &Atom) = read(call.sample)?;
    only_if(tweak.byte_len() > 32)?;
    crashing(call)
}

pub(super) fn tweak_of_no_point(call: &JetCall) -> JetResult<()> {
    read::<(Within<32>, Within<32>)>(call.sample)?;
    only_if(call.hoon()?.is_none())
}

pub(super) fn secret_of_no_point(call: &JetCall) -> JetResult<Conduct> {
    let (public, secret) = read(call.sample)?;
    shared_with_no_point(call, public, secret)
}

pub(super) fn seed_of_no_point(call: &JetCall) -> JetResult<Conduct> {
    let (public, seed) = read(call.sample)?;
    shared_with_no_point(call, public, secret_key(&seed))
}

/// X25519 (RFC 7748), which never asks whether there is a point with this y.
fn shared_with_no_point(call: &JetCall, Within(public): Within<32>, Within(secret): Within<64>) -> JetResult<Conduct> {
    only_if(call.hoon()?.is_none())?;
    call.context.budget.spend(16 * FUEL_PER_POWER)?;
    let (zero, one, y) = (FIELD.reduce(0u8), FIELD.reduce(1u8), FIELD.reduce(low_bits(&public, 255)));
    let quotient = |(above, below): (Residue, Residue)| below.inv().map_or(zero.clone(), |inverse| above * inverse);
    let start = quotient((&one + &y, &one - &y));
    let double = |(x, z): &(Residue, Residue)| {
        let (sum, difference) = ((x + z).sqr(), (x - z).sqr());
        let gap = &sum - &difference;
        (&sum * difference, (sum + &gap * FIELD.reduce(121_665u32)) * gap)
    };
    // Two multiples of the point, one apart.
    let (mut lower, mut higher) = ((one.clone(), zero.clone()), (start.clone(), one));
    for bit in (0..255).rev() {
        let (first, second) =
            (&lower.0 * &higher.0 - &lower.1 * &higher.1, &lower.0 * &higher.1 - &lower.1 * &higher.0);
        let sum = (first.sqr(), second.sqr() * &start);
        let is_set = bit == 254 || (bit >= 3 && secret.bit(bit));
        (lower, higher) = if is_set { (sum, double(&higher)) } else { (double(&lower), sum) };
    }
    Ok(Conduct::Product(quotient(lower).residue().into()))
}

pub(super) fn low_bits_of_secret(call: &JetCall) -> JetResult<Conduct> {
    let (public, Within(secret)): (&Noun, Within<64>) = read(call.sample)?;
    only_if(secret.bit(1) || secret.bit(2))?;
    as_if_given(call, cell![public, secret >> 3 << 3])
}

pub(super) fn large_response(call: &JetCall) -> JetResult<Conduct> {
    let (signature, _): (&Atom, &Noun) = read(call.sample)?;
    only_if(signature.bit_len() > 256 + 253)?;
    giving(call, Noun::loobean(false))
}
