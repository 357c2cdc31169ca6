//! SHA-1 and SHA-2, and the random numbers that Hoon draws from SHA-256.

use sha1::Sha1;
use sha2::{Digest, Sha256, Sha512};

use super::Entry;
use super::bit_string::{Builder, padded_bytes};
use crate::limits::{Budget, Limit};
use crate::nock::{Context, JetResult};
use crate::noun::Atom;

pub(super) const JETS: &[Entry] = &[
    gate!("shax", sha_256, "(shax a)", [Atom]),
    pair!("shay", sized::<Sha256>, "(shay a b)", [Count, Atom]),
    pair!("shal", sized::<Sha512>, "(shal a b)", [Count, Atom]),
    pair!("shas", salted_sha_256, "(shas a b)", [Atom, Atom]),
    gate!("shan", sha_1_of_text, "(shan a)", [Atom]),
    pair!("sha/sha1", sha_1_of_number, "(sha-1l:sha a b)", [Count, Atom]),
    inner!("og/raw", random_bits, "(~(raw og a) (mul 3 b))", [Atom, Count]),
];

fn digest<Hash: Digest>(budget: &Budget, bytes: &[u8]) -> Result<Vec<u8>, Limit> {
    budget.spend(64 + bytes.len() as u64)?;
    Ok(Hash::digest(bytes).to_vec())
}

/// The hash of the first `length` bytes of an atom.
fn hash<Hash: Digest>(budget: &Budget, length: usize, message: &Atom) -> Result<Atom, Limit> {
    Ok(Atom::from_bytes(&digest::<Hash>(budget, &padded_bytes(budget, message, length)?)?))
}

fn exclusive_or(left: &Atom, right: &Atom) -> Atom {
    (&*left.to_big() ^ &*right.to_big()).into()
}

fn salted(budget: &Budget, salt: &Atom, message: &Atom) -> Result<Atom, Limit> {
    let inner = hash::<Sha256>(budget, message.byte_len(), message)?;
    hash::<Sha256>(budget, salt.byte_len().max(32), &exclusive_or(salt, &inner))
}

fn sha_256(context: &Context, message: &Atom) -> JetResult {
    sized::<Sha256>(context, message.byte_len(), message)
}

fn sized<Hash: Digest>(context: &Context, length: usize, message: &Atom) -> JetResult {
    Ok(hash::<Hash>(context.budget, length, message)?.into())
}

fn salted_sha_256(context: &Context, salt: &Atom, message: &Atom) -> JetResult {
    Ok(salted(context.budget, salt, message)?.into())
}

/// Unlike the others, this hash has its most significant byte first.
fn sha_1(budget: &Budget, bytes: &[u8]) -> JetResult {
    Ok(dashu_int::UBig::from_be_bytes(&digest::<Sha1>(budget, bytes)?).into())
}

fn sha_1_of_text(context: &Context, message: &Atom) -> JetResult {
    sha_1(context.budget, &message.to_bytes())
}

fn sha_1_of_number(context: &Context, length: usize, message: &Atom) -> JetResult {
    let mut bytes = padded_bytes(context.budget, message, length)?;
    bytes.reverse();
    sha_1(context.budget, &bytes)
}

/// A chain of hashes, each salted with the seed and with the number of bits still wanted.
fn random_bits(context: &Context, seed: &Atom, wanted: usize) -> JetResult {
    context.budget.check_atom(wanted)?;
    let next = |salt: &str, left: usize, link: &Atom| {
        salted(context.budget, &salt.into(), &exclusive_or(&(left as u64).into(), &exclusive_or(seed, link)))
    };
    let mut link = next("og-a", wanted, &Atom::ZERO)?;
    let mut builder = Builder::new(context.budget);
    for left in (1..=wanted).rev().step_by(256) {
        link = next("og-b", left, &link)?;
        builder.push(&link, left.min(256))?;
    }
    Ok(builder.finish().into())
}
