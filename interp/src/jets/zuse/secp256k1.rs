//! ECDSA and Schnorr signatures (BIP 340) on secp256k1.

use std::sync::LazyLock;

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use hmac::{Hmac, KeyInit, Mac};
use sha2::{Digest, Sha256};

use super::curve::{CurvePoint, FUEL_PER_POWER, Residue, from_halves, is_odd};
use super::octs::{Within, low_bytes};
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{Argument, punt};
use crate::limits::{Budget, Limit};
use crate::nock::{Context, JetResult};
use crate::noun::Noun;

macro_rules! arm {
    ($arm:literal, $run:expr, $expression:literal, $shapes:tt) => {
        gate!(
            concat!($arm, ":secp256k1:secp:crypto"),
            $run,
            concat!("=>([+< secp256k1:secp:crypto] ", $expression, ")"),
            $shapes
        )
    };
}

pub(super) const JETS: &[Entry] = &[
    arm!("make-k", make_nonce, "(turn (gulf 0 19) |=(i=@ (make-k (mix a i) b)))", [Wide, Wide]),
    arm!("priv-to-pub", public_key, "(priv-to-pub a)", [Wide]),
    arm!("ecdsa-raw-sign", sign, "(ecdsa-raw-sign a b)", [Wide, Wide]),
    arm!(
        "ecdsa-raw-recover",
        recover,
        "(ecdsa-raw-recover a ?:((lth d 5) [d b c] (ecdsa-raw-sign a b)))",
        [Wide, Wide, Wide, Tiny]
    ),
    arm!("sign:schnorr", sign_schnorr, "(sign:schnorr a b c)", [Wide, Wide, Wide]),
    arm!(
        "verify:schnorr",
        verify_schnorr,
        "=+([s=(sign:schnorr a b 0) p=x:(priv-to-pub a)] \
         [(verify:schnorr p b s) (verify:schnorr p b (mix s c)) (verify:schnorr c b (lsh 8 (rsh 8 s)))])",
        [Wide, Wide, Wide]
    ),
];

const FUEL_PER_NONCE: u64 = 1_000;

pub(in crate::jets) static PRIME: LazyLock<UBig> = LazyLock::new(|| (UBig::ONE << 256) - 0x1_0000_03d1_u64);
static FIELD: LazyLock<ConstDivisor> = LazyLock::new(|| ConstDivisor::new(PRIME.clone()));
pub(in crate::jets) static ORDER: LazyLock<UBig> =
    LazyLock::new(|| from_halves(u128::MAX - 1, 0xbaae_dce6_af48_a03b_bfd2_5e8c_d036_4141));
static SCALARS: LazyLock<ConstDivisor> = LazyLock::new(|| ConstDivisor::new(ORDER.clone()));
/// Three times the constant of the curve, which is `y² = x³ + 7`.
static TRIPLE_CONSTANT: LazyLock<Residue> = LazyLock::new(|| FIELD.reduce(21u8));
static GENERATOR: LazyLock<ProjectivePoint> = LazyLock::new(|| {
    let x = from_halves(0x79be_667e_f9dc_bbac_55a0_6295_ce87_0b07, 0x029b_fcdb_2dce_28d9_59f2_815b_16f8_1798);
    let y = from_halves(0x483a_da77_26a3_c465_5da4_fbfc_0e11_08a8, 0xfd17_b448_a685_5419_9c47_d08f_fb10_d4b8);
    ProjectivePoint { x: FIELD.reduce(x), y: FIELD.reduce(y), z: FIELD.reduce(1u8) }
});

/// The point `(x/z, y/z)`.
struct ProjectivePoint {
    x: Residue,
    y: Residue,
    z: Residue,
}

impl CurvePoint for ProjectivePoint {
    fn identity() -> ProjectivePoint {
        ProjectivePoint { x: FIELD.reduce(0u8), y: FIELD.reduce(1u8), z: FIELD.reduce(0u8) }
    }

    /// The complete formulas of Renes, Costello and Batina.
    fn plus(&self, other: &ProjectivePoint) -> ProjectivePoint {
        let (xx, yy, zz) = (&self.x * &other.x, &self.y * &other.y, &self.z * &other.z);
        let xy = (&self.x + &self.y) * (&other.x + &other.y) - &xx - &yy;
        let yz = (&self.y + &self.z) * (&other.y + &other.z) - &yy - &zz;
        let xz = ((&self.x + &self.z) * (&other.x + &other.z) - &xx - &zz) * &*TRIPLE_CONSTANT;
        let (xx, zz) = (&xx + &xx + xx, zz * &*TRIPLE_CONSTANT);
        let (difference, sum) = (&yy - &zz, yy + zz);
        ProjectivePoint { x: &xy * &difference - &yz * &xz, y: difference * &sum + xz * &xx, z: yz * sum + xy * xx }
    }
}

impl ProjectivePoint {
    fn with_x(budget: &Budget, x: &UBig, has_odd_y: bool) -> Result<Option<ProjectivePoint>, Limit> {
        budget.spend(FUEL_PER_POWER)?;
        let (is_reduced, x) = (*x < *PRIME, FIELD.reduce(x.clone()));
        let square = x.sqr() * &x + FIELD.reduce(7u8);
        let root = square.pow(&((&*PRIME + 1u8) >> 2));
        let y = if is_odd(&root) == has_odd_y { root } else { -root };
        Ok((is_reduced && y.sqr() == square).then(|| ProjectivePoint { x, y, z: FIELD.reduce(1u8) }))
    }

    /// Nothing for the point at infinity.
    fn coordinates(&self) -> Option<(UBig, UBig)> {
        self.z.inv().map(|inverse| ((&self.x * &inverse).residue(), (&self.y * inverse).residue()))
    }
}

/// A number above zero and below the order of the curve.
pub(in crate::jets) struct Scalar(UBig);

impl Scalar {
    fn new(number: UBig) -> Option<Scalar> {
        (!number.is_zero() && number < *ORDER).then_some(Scalar(number))
    }

    fn residue(&self) -> Residue {
        SCALARS.reduce(self.0.clone())
    }

    fn public_point(&self, budget: &Budget) -> JetResult<(UBig, UBig)> {
        ProjectivePoint::combine(budget, &[(&self.0, &GENERATOR)])?.coordinates().map_or_else(punt, Ok)
    }

    /// The x of its point, and whichever of it and its negation gives an even y.
    fn with_even_point(&self, budget: &Budget) -> JetResult<(UBig, Residue)> {
        let (x, y) = self.public_point(budget)?;
        Ok((x, if y.bit(0) { -self.residue() } else { self.residue() }))
    }
}

impl Argument<'_> for Scalar {
    fn from_noun(noun: &Noun) -> Option<Scalar> {
        Scalar::new(Within::<32>::from_noun(noun)?.0)
    }
}

fn high_first(number: &UBig) -> [u8; 32] {
    let mut bytes = low_bytes(number);
    bytes.reverse();
    bytes
}

/// Of the longer messages that a nonce is made from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::jets) enum MessageWidth {
    /// As in RFC 6979.
    Fixed,
    /// As in the Hoon, which so drops any zeros at their start.
    Measured,
}

pub(in crate::jets) fn nonce(
    budget: &Budget,
    hash: &UBig,
    Scalar(secret): &Scalar,
    width: MessageWidth,
) -> JetResult<UBig> {
    budget.spend(FUEL_PER_NONCE)?;
    let authenticate = |key: &[u8; 32], message: &[u8]| -> JetResult<[u8; 32]> {
        let hmac = Hmac::<Sha256>::new_from_slice(key).or_else(|_| punt())?;
        Ok(hmac.chain_update(message).finalize().into_bytes().into())
    };
    let (mut key, mut value) = ([0; 32], [1; 32]);
    for round in [0, 1] {
        let message = [&value[..], &[round], &high_first(secret), &high_first(hash)].concat();
        let dropped = message.iter().take_while(|byte| **byte == 0 && width == MessageWidth::Measured).count();
        key = authenticate(&key, &message[dropped..])?;
        value = authenticate(&key, &value)?;
    }
    Ok(UBig::from_be_bytes(&authenticate(&key, &value)?))
}

fn make_nonce(context: &Context, (Within(hash), secret): (Within<32>, Scalar)) -> JetResult {
    Ok(nonce(context.budget, &hash, &secret, MessageWidth::Measured)?.into())
}

fn public_key(context: &Context, secret: Scalar) -> JetResult {
    secret.public_point(context.budget).map(|(x, y)| cell![x, y])
}

fn sign(context: &Context, (Within(hash), secret): (Within<32>, Scalar)) -> JetResult {
    let nonce = nonce(context.budget, &hash, &secret, MessageWidth::Measured)?;
    sign_with(context.budget, hash, &secret, nonce)
}

pub(in crate::jets) fn sign_with(budget: &Budget, hash: UBig, secret: &Scalar, nonce: UBig) -> JetResult {
    let Some(nonce) = Scalar::new(nonce) else { return punt() };
    let (x, y) = nonce.public_point(budget)?;
    let response = (SCALARS.reduce(hash) + SCALARS.reduce(x.clone()) * secret.residue()) / nonce.residue();
    let Some(Scalar(response)) = Scalar::new(response.residue()) else { return punt() };
    let is_high = &response << 1 >= *ORDER;
    let recovery = u64::from(y.bit(0) != is_high) + 2 * u64::from(x >= *ORDER);
    Ok(cell![recovery, x, if is_high { &*ORDER - response } else { response }])
}

fn recover(context: &Context, (Within(hash), signature): (Within<32>, (usize, Scalar, Scalar))) -> JetResult {
    let (recovery @ 0..4, commitment, response) = signature else { return punt() };
    let x = &commitment.0 + &*ORDER * (recovery / 2);
    let point = ProjectivePoint::with_x(context.budget, &x, recovery % 2 == 1)?;
    let Some(point) = point.filter(|_| hash <= *ORDER) else { return punt() };
    let [of_point, of_generator] =
        [response.residue(), -SCALARS.reduce(hash)].map(|factor| (factor / commitment.residue()).residue());
    let public = ProjectivePoint::combine(context.budget, &[(&of_point, &point), (&of_generator, &GENERATOR)])?;
    public.coordinates().map_or_else(punt, |(x, y)| Ok(cell![x, y]))
}

fn tagged_hash(tag: &str, numbers: &[&UBig]) -> UBig {
    let tag = Sha256::digest(format!("BIP0340/{tag}"));
    let mut hasher = Sha256::new().chain_update(tag).chain_update(tag);
    numbers.iter().for_each(|number| hasher.update(high_first(number)));
    UBig::from_be_bytes(&hasher.finalize())
}

fn sign_schnorr(
    context: &Context,
    (secret, Within(message), Within(extra)): (Scalar, Within<32>, Within<32>),
) -> JetResult {
    let (public, secret) = secret.with_even_point(context.budget)?;
    let masked = secret.residue() ^ tagged_hash("aux", &[&extra]);
    let Some(nonce) = Scalar::new(tagged_hash("nonce", &[&masked, &public, &message]) % &*ORDER) else { return punt() };
    let (commitment, nonce) = nonce.with_even_point(context.budget)?;
    let response = nonce + SCALARS.reduce(tagged_hash("challenge", &[&commitment, &public, &message])) * secret;
    Scalar::new(response.residue()).map_or_else(punt, |Scalar(response)| Ok((commitment << 256 | response).into()))
}

fn verify_schnorr(
    context: &Context,
    (Within(public), Within(message), Within(signature)): (Within<32>, Within<32>, Within<64>),
) -> JetResult {
    let (commitment, response) = (&signature >> 256, UBig::from_le_bytes(&low_bytes::<32>(&signature)));
    let point = ProjectivePoint::with_x(context.budget, &public, false)?;
    let Some(point) = point.filter(|_| response < *ORDER) else { return Ok(Noun::loobean(false)) };
    let challenge = (-SCALARS.reduce(tagged_hash("challenge", &[&commitment, &public, &message]))).residue();
    let expected = ProjectivePoint::combine(context.budget, &[(&response, &GENERATOR), (&challenge, &point)])?;
    Ok(Noun::loobean(expected.coordinates().is_some_and(|(x, y)| x == commitment && !y.bit(0))))
}
