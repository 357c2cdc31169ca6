//! Ed25519 (RFC 8032), and the shared secrets and derived keys that zuse builds on it.

use std::sync::LazyLock;

use dashu_base::BitTest;
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use sha2::{Digest, Sha512};

use super::curve::{CurvePoint, FUEL_PER_POWER, Residue, from_halves, is_odd};
use super::octs::{Octs, Within, low_bytes};
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{punt, read};
use crate::jets::cost::pay_product;
use crate::limits::{Budget, Limit};
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

/// In a probe, `(point a)` is mostly a point, often one outside the group of the base point.
macro_rules! arm {
    ($arm:literal, $run:expr, $expression:literal, $shapes:tt) => {
        gate!(
            concat!($arm, ":ed:crypto"),
            |context: &Context, sample| $run(context.budget, sample).map(Noun::from),
            concat!(
                "=>([+< ed:crypto] =+(point=|=(p=@ ?:(|(!=(~ (deco p)) =(0 (mod p 7))) p (puck (end 8 p)))) ",
                $expression,
                "))"
            ),
            $shapes
        )
    };
}

pub(super) const JETS: &[Entry] = &[
    arm!("recs", reduce, "(recs (mul a b))", [Wide, Atom]),
    arm!("smac", multiply_add, "(smac a b c)", [Wide, Wide, Wide]),
    arm!("point-neg", negate, "(point-neg (point a))", [Wide]),
    arm!("point-add", add, "[(point-add (point a) (point b)) (point-add (point a) (point a))]", [Wide, Wide]),
    arm!("scalarmult", multiply, "(scalarmult a (point b))", [Wide, Wide]),
    arm!("scalarmult-base", multiply_base, "(scalarmult-base a)", [Wide]),
    arm!(
        "add-scalarmult-scalarmult-base",
        combine_with_base,
        "(add-scalarmult-scalarmult-base a (point b) c)",
        [Wide, Wide, Wide]
    ),
    arm!("add-double-scalarmult", combine, "(add-double-scalarmult a (point b) c (point d))", [Wide, Wide, Wide, Wide]),
    arm!("scad", tweak_keys, "(scad (point a) (cat 8 a b) c)", [Wide, Wide, Wide]),
    arm!("scas", tweak_secret, "(scas (cat 8 a b) c)", [Wide, Wide, Wide]),
    arm!("scap", tweak_public, "(scap (point a) b)", [Wide, Wide]),
    arm!("luck", key_pair, "(luck a)", [Wide]),
    arm!("puck", public_key, "(puck a)", [Wide]),
    arm!("slar", share, "(slar (point a) (cat 8 b c))", [Wide, Wide, Wide]),
    arm!("shar", share_by_seed, "(shar (point a) b)", [Wide, Wide]),
    arm!("sign-octs-raw", sign, "(sign-octs-raw a b (cat 8 c d))", [Octs, Wide, Wide, Wide]),
    arm!("sign-octs", sign_by_seed, "(sign-octs a b)", [Octs, Wide]),
    arm!("sign-raw", of_whole(sign), "(sign-raw +.a b (cat 8 c d))", [Octs, Wide, Wide, Wide]),
    arm!("sign", of_whole(sign_by_seed), "(sign +.a b)", [Octs, Wide]),
    arm!(
        "veri-octs",
        verify,
        "=+([s=(sign-octs a b) p=(puck b)] [(veri-octs s a p) (veri-octs (add s (lsh 8 l)) a p) (veri-octs s a c)])",
        [Octs, Wide, Wide]
    ),
    arm!(
        "veri",
        verify_whole,
        "=+([s=(sign +.a b) p=(puck b)] [(veri s +.a p) (veri (mix s (bex (mul 3 c))) +.a p)])",
        [Octs, Wide, Count]
    ),
];

const FUEL_PER_HASH: u64 = 128;

pub(in crate::jets) static PRIME: LazyLock<UBig> = LazyLock::new(|| (UBig::ONE << 255) - 19u8);
pub(in crate::jets) static FIELD: LazyLock<ConstDivisor> = LazyLock::new(|| ConstDivisor::new(PRIME.clone()));
pub(in crate::jets) static ORDER: LazyLock<UBig> =
    LazyLock::new(|| from_halves(1 << 124, 0x14de_f9de_a2f7_9cd6_5812_631a_5cf5_d3ed));
/// The curve is `y² - x² = 1 + D x² y²`.
static D: LazyLock<Residue> = LazyLock::new(|| -FIELD.reduce(121_665u32) / FIELD.reduce(121_666u32));
static ROOT_OF_MINUS_ONE: LazyLock<Residue> = LazyLock::new(|| FIELD.reduce(2u8).pow(&(&*PRIME >> 2)));
static BASE: LazyLock<EdwardsPoint> = LazyLock::new(|| {
    let x = from_halves(0x2169_36d3_cd6e_53fe_c0a4_e231_fdd6_dc5c, 0x692c_c760_9525_a7b2_c956_2d60_8f25_d51a);
    EdwardsPoint::new(FIELD.reduce(x), FIELD.reduce(4u8) / FIELD.reduce(5u8))
});

/// The point `(x/z, y/z)`, with `t = xy/z`.
pub(in crate::jets) struct EdwardsPoint {
    x: Residue,
    y: Residue,
    z: Residue,
    t: Residue,
}

impl CurvePoint for EdwardsPoint {
    fn identity() -> EdwardsPoint {
        EdwardsPoint::new(FIELD.reduce(0u8), FIELD.reduce(1u8))
    }

    /// RFC 8032, section 5.1.4.
    fn plus(&self, other: &EdwardsPoint) -> EdwardsPoint {
        let (a, b) = ((&self.y - &self.x) * (&other.y - &other.x), (&self.y + &self.x) * (&other.y + &other.x));
        let (c, d) = ((&self.t * &other.t * &*D).dbl(), (&self.z * &other.z).dbl());
        let (e, f, g, h) = (&b - &a, &d - &c, d + c, b + a);
        EdwardsPoint { x: &e * &f, y: &g * &h, z: f * g, t: e * h }
    }
}

impl EdwardsPoint {
    fn new(x: Residue, y: Residue) -> EdwardsPoint {
        EdwardsPoint { t: &x * &y, x, y, z: FIELD.reduce(1u8) }
    }

    /// Punts on what is no point, and on a point's second spelling, which the Hoon keeps unreduced.
    pub(in crate::jets) fn decode(budget: &Budget, Within(encoded): &Within<32>) -> JetResult<EdwardsPoint> {
        budget.spend(2 * FUEL_PER_POWER)?;
        let (y, one) = (low_bits(encoded, 255), FIELD.reduce(1u8));
        if y >= *PRIME {
            return punt();
        }
        let y = FIELD.reduce(y);
        let square = (y.sqr() - &one) / (y.sqr() * &*D + one);
        let root = square.pow(&((&*PRIME + 3u8) >> 3));
        let root = if root.sqr() == square { root } else { root * &*ROOT_OF_MINUS_ONE };
        let x = if is_odd(&root) == encoded.bit(255) { root } else { -root };
        if x.sqr() == square && is_odd(&x) == encoded.bit(255) { Ok(EdwardsPoint::new(x, y)) } else { punt() }
    }

    pub(in crate::jets) fn encode(&self) -> UBig {
        (&self.y / &self.z).residue() | UBig::from(is_odd(&(&self.x / &self.z))) << 255
    }

    fn negated(self) -> EdwardsPoint {
        EdwardsPoint { x: -self.x, t: -self.t, ..self }
    }
}

pub(in crate::jets) fn low_bits(number: &UBig, count: usize) -> UBig {
    number & ((UBig::ONE << count) - 1u8)
}

fn joined(low: UBig, high: &UBig) -> UBig {
    low | low_bits(high, 256) << 256
}

/// Of 32 bytes from each number, and then a message.
fn hash(numbers: &[&UBig], message: &[u8]) -> UBig {
    let mut hasher = Sha512::new();
    numbers.iter().for_each(|number| hasher.update(low_bytes::<32>(number)));
    UBig::from_le_bytes(&hasher.chain_update(message).finalize())
}

pub(in crate::jets) fn base_times(budget: &Budget, factor: &UBig) -> Result<EdwardsPoint, Limit> {
    EdwardsPoint::combine(budget, &[(&(factor % &*ORDER), &BASE)])
}

fn reduce(budget: &Budget, scalar: &Atom) -> JetResult<UBig> {
    pay_product(budget, scalar.bit_len(), 256)?;
    Ok(&*scalar.to_big() % &*ORDER)
}

fn multiply_add(budget: &Budget, (left, right, addend): (&Atom, &Atom, &Atom)) -> JetResult<UBig> {
    Ok((reduce(budget, left)? * reduce(budget, right)? + reduce(budget, addend)?) % &*ORDER)
}

fn negate(budget: &Budget, point: Within<32>) -> JetResult<UBig> {
    Ok(EdwardsPoint::decode(budget, &point)?.negated().encode())
}

fn add(budget: &Budget, (left, right): (Within<32>, Within<32>)) -> JetResult<UBig> {
    Ok(EdwardsPoint::decode(budget, &left)?.plus(&EdwardsPoint::decode(budget, &right)?).encode())
}

fn product(budget: &Budget, scalar: &Atom, point: &Within<32>) -> JetResult<EdwardsPoint> {
    Ok(EdwardsPoint::combine(budget, &[(&reduce(budget, scalar)?, &EdwardsPoint::decode(budget, point)?)])?)
}

fn multiply(budget: &Budget, (scalar, point): (&Atom, Within<32>)) -> JetResult<UBig> {
    Ok(product(budget, scalar, &point)?.encode())
}

fn multiply_base(budget: &Budget, scalar: &Atom) -> JetResult<UBig> {
    Ok(base_times(budget, &reduce(budget, scalar)?)?.encode())
}

fn combine_with_base(budget: &Budget, (scalar, point, of_base): (&Atom, Within<32>, &Atom)) -> JetResult<UBig> {
    Ok(product(budget, scalar, &point)?.plus(&base_times(budget, &reduce(budget, of_base)?)?).encode())
}

fn combine(budget: &Budget, (scalar, point, other): (&Atom, Within<32>, (&Atom, Within<32>))) -> JetResult<UBig> {
    Ok(product(budget, scalar, &point)?.plus(&product(budget, other.0, &other.1)?).encode())
}

fn tweak_public(budget: &Budget, (public, Within(tweak)): (Within<32>, Within<32>)) -> JetResult<UBig> {
    Ok(EdwardsPoint::decode(budget, &public)?.plus(&base_times(budget, &low_bits(&tweak, 255))?).encode())
}

pub(in crate::jets) fn tweak_secret(
    budget: &Budget,
    (Within(secret), Within(tweak)): (Within<64>, Within<64>),
) -> JetResult<UBig> {
    budget.spend(FUEL_PER_HASH)?;
    let scalar = (low_bits(&secret, 256) + low_bits(&tweak, 255)) % &*ORDER;
    Ok(joined(scalar, &hash(&[&(secret >> 256), &tweak], &[])))
}

fn tweak_keys(budget: &Budget, (public, secret, tweak): (Within<32>, Within<64>, &Noun)) -> JetResult {
    Ok(cell![tweak_public(budget, (public, read(tweak)?))?, tweak_secret(budget, (secret, read(tweak)?))?])
}

/// A clamped scalar, and above it what makes each signature's nonce.
pub(in crate::jets) fn secret_key(Within(seed): &Within<32>) -> Within<64> {
    let mut secret = hash(&[seed], &[]);
    [0, 1, 2, 255].into_iter().for_each(|bit| secret.clear_bit(bit));
    secret.set_bit(254);
    Within(secret)
}

fn public_key(budget: &Budget, seed: Within<32>) -> JetResult<UBig> {
    Ok(base_times(budget, &low_bits(&secret_key(&seed).0, 256))?.encode())
}

fn key_pair(budget: &Budget, seed: Within<32>) -> JetResult {
    let Within(secret) = secret_key(&seed);
    Ok(cell![public_key(budget, seed)?, secret])
}

/// X25519 of the point's Montgomery form, except that bits 1 and 2 of the secret are not cleared.
fn share(budget: &Budget, (public, Within(secret)): (Within<32>, Within<64>)) -> JetResult<UBig> {
    let point = EdwardsPoint::decode(budget, &public)?;
    // Neither of the two points on this axis has a Montgomery form that a ladder can use.
    if point.x.residue().is_zero() {
        return punt();
    }
    let factor = low_bits(&secret, 254) >> 1 << 1 | UBig::ONE << 254;
    let EdwardsPoint { y, z, .. } = EdwardsPoint::combine(budget, &[(&factor, &point)])?;
    Ok((&z - &y).inv().map_or(UBig::ZERO, |inverse| ((z + y) * inverse).residue()))
}

fn share_by_seed(budget: &Budget, (public, seed): (Within<32>, Within<32>)) -> JetResult<UBig> {
    share(budget, (public, secret_key(&seed)))
}

fn sign(
    budget: &Budget,
    (message, (Within(public), Within(secret))): (Octs, (Within<32>, Within<64>)),
) -> JetResult<UBig> {
    let message = message.low_first(budget)?;
    let nonce = hash(&[&(&secret >> 256)], &message);
    let commitment = base_times(budget, &nonce)?.encode();
    let response = (hash(&[&commitment, &public], &message) * low_bits(&secret, 256) + nonce) % &*ORDER;
    Ok(joined(commitment, &response))
}

fn sign_by_seed(budget: &Budget, (message, seed): (Octs, Within<32>)) -> JetResult<UBig> {
    let secret = secret_key(&seed);
    sign(budget, (message, (Within(public_key(budget, seed)?), secret)))
}

/// The same way of signing, for a message that is as wide as its atom.
fn of_whole<Keys>(
    sign: impl Fn(&Budget, (Octs, Keys)) -> JetResult<UBig>,
) -> impl Fn(&Budget, (&Atom, Keys)) -> JetResult<UBig> {
    move |budget, (message, keys)| sign(budget, (Octs::whole(message), keys))
}

/// Unlike RFC 8032, this takes a response that is not reduced.
fn verify(budget: &Budget, (Within(signature), message, public): (Within<64>, Octs, Within<32>)) -> JetResult {
    let (commitment, response) = (low_bits(&signature, 256), (signature >> 256) % &*ORDER);
    let point = EdwardsPoint::decode(budget, &public)?.negated();
    let challenge = hash(&[&commitment, &public.0], &message.low_first(budget)?) % &*ORDER;
    let expected = EdwardsPoint::combine(budget, &[(&challenge, &point), (&response, &BASE)])?;
    Ok(Noun::loobean(expected.encode() == commitment))
}

fn verify_whole(budget: &Budget, (signature, message, public): (Within<64>, &Atom, Within<32>)) -> JetResult {
    verify(budget, (signature, Octs::whole(message), public))
}
