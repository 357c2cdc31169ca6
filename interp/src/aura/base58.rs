//! The alphabet and checksum of Bitcoin addresses, `@uc` (`+fa`).

use sha2::{Digest, Sha256};

use crate::noun::Atom;

pub(super) const ALPHABET: &[u8; 58] = b"123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
const ADDRESS_BYTES: usize = 21;

/// How many zero bytes lead the address (`+pad`).
pub(super) fn padding(address: &Atom) -> usize {
    ADDRESS_BYTES.saturating_sub(address.byte_len())
}

/// The address followed by four bytes of its hash (`+enc`).
pub(super) fn with_checksum(address: &Atom) -> Atom {
    let mut bytes = vec![0; padding(address)];
    bytes.extend(address.to_bytes().iter().rev());
    let hash = Sha256::digest(Sha256::digest(&bytes));
    bytes.extend(&hash[..4]);
    bytes.reverse();
    Atom::from_bytes(&bytes)
}

/// The address, if its checksum is right (`+den`).
pub(super) fn without_checksum(checked: &Atom) -> Option<Atom> {
    let address = Atom::from(&*checked.to_big() >> 32);
    (with_checksum(&address) == *checked).then_some(address)
}
