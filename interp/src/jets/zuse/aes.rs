//! AES in the modes ECB, CBC, CTR and SIV. Keys and texts have their most significant byte first.

use aes::cipher::{BlockCipherDecrypt, BlockCipherEncrypt, KeyInit};
use aes::{Aes128, Aes192, Aes256};

use super::octs::{Octs, from_high_first, low_bytes};
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::{items, punt, read};
use crate::limits::{Budget, Limit};
use crate::nock::{Context, JetResult};
use crate::noun::{Atom, Noun};

macro_rules! doors {
    ($letter:literal, $bytes:literal) => {
        &[
            doors!("ecb", $letter, "en", encrypt_block::<$bytes>, "b) +.a)", [Octs, Wide]),
            doors!("ecb", $letter, "de", decrypt_block::<$bytes>, "b) +.a)", [Octs, Wide]),
            doors!("cbc", $letter, "en", encrypt_chain::<$bytes>, "b c) +.a)", [Octs, Wide, Atom]),
            doors!("cbc", $letter, "de", decrypt_chain::<$bytes>, "b c) +.a)", [Octs, Wide, Atom]),
            doors!("ctr", $letter, "en", count::<$bytes>, "b c -.a (not 7 1 d)) +.a)", [Octs, Wide, Tiny, Tiny]),
            doors!("siv", $letter, "en", seal::<$bytes>, "(cat 3 b c) (scag 2 d)) +.a)", [Octs, Wide, Wide, Atoms]),
            inner!(
                concat!("aes/siv", $letter, "/de"),
                unseal::<$bytes>,
                concat!(
                    "=+(s=~(. siv",
                    $letter,
                    ":aes:crypto (cat 3 b c) (scag 2 d)) ",
                    "=+(e=(en:s +.a) [(de:s e) (de:s p.e -.a r.e)]))"
                ),
                [Octs, Wide, Wide, Atoms]
            ),
        ]
    };
    ($mode:literal, $letter:literal, $arm:literal, $run:expr, $samples:literal, $shapes:tt) => {
        inner!(
            concat!("aes/", $mode, $letter, "/", $arm),
            $run,
            concat!("(~(", $arm, " ", $mode, $letter, ":aes:crypto ", $samples),
            $shapes
        )
    };
}

pub(super) const KEY_128: &[Entry] = doors!("a", 16);
pub(super) const KEY_192: &[Entry] = doors!("b", 24);
pub(super) const KEY_256: &[Entry] = doors!("c", 32);

const FUEL_PER_KEY: u64 = 100;
/// The bits of a synthetic IV that start the counter.
const COUNTER_BITS: u128 = !(1 << 63 | 1 << 31);

enum Cipher {
    Short(Box<Aes128>),
    Medium(Box<Aes192>),
    Long(Box<Aes256>),
}

impl Cipher {
    /// Its key is `width` bytes of the atom, above the first `skipped`.
    fn new(budget: &Budget, keys: &Atom, skipped: usize, width: usize) -> JetResult<Cipher> {
        budget.spend(FUEL_PER_KEY)?;
        let key = &mut low_bytes::<64>(&keys.to_big())[skipped..skipped + width];
        key.reverse();
        let cipher = match width {
            16 => Aes128::new_from_slice(key).map(|cipher| Cipher::Short(cipher.into())),
            24 => Aes192::new_from_slice(key).map(|cipher| Cipher::Medium(cipher.into())),
            _ => Aes256::new_from_slice(key).map(|cipher| Cipher::Long(cipher.into())),
        };
        cipher.or_else(|_| punt())
    }

    fn encrypt(&self, block: u128) -> u128 {
        let mut block = block.to_be_bytes().into();
        match self {
            Cipher::Short(cipher) => cipher.encrypt_block(&mut block),
            Cipher::Medium(cipher) => cipher.encrypt_block(&mut block),
            Cipher::Long(cipher) => cipher.encrypt_block(&mut block),
        }
        u128::from_be_bytes(block.into())
    }

    fn decrypt(&self, block: u128) -> u128 {
        let mut block = block.to_be_bytes().into();
        match self {
            Cipher::Short(cipher) => cipher.decrypt_block(&mut block),
            Cipher::Medium(cipher) => cipher.decrypt_block(&mut block),
            Cipher::Long(cipher) => cipher.decrypt_block(&mut block),
        }
        u128::from_be_bytes(block.into())
    }

    /// Mixes the key stream into a text. Only the bits of the counter that are in `counting` change.
    fn apply_stream(&self, mut counter: u128, counting: u128, text: &mut [u8]) {
        for block in text.chunks_mut(16) {
            block.iter_mut().zip(self.encrypt(counter).to_be_bytes()).for_each(|(byte, key)| *byte ^= key);
            counter = counter & !counting | counter.wrapping_add(1) & counting;
        }
    }

    /// CMAC (RFC 4493).
    fn authenticate(&self, text: &[u8]) -> u128 {
        let (body, last) = text.split_at(text.len().saturating_sub(1) / 16 * 16);
        let chained = body.as_chunks().0.iter().fold(0, |sum, block| self.encrypt(sum ^ u128::from_be_bytes(*block)));
        let subkey = double(self.encrypt(0));
        self.encrypt(chained ^ padded(last) ^ if last.len() == 16 { subkey } else { double(subkey) })
    }
}

/// S2V (RFC 5297), under the upper of two keys.
pub(in crate::jets) fn synthetic_iv<const KEY: usize>(
    budget: &Budget,
    keys: &Atom,
    associated: &Noun,
    text: Octs,
) -> JetResult<u128> {
    let cipher = Cipher::new(budget, keys, KEY, KEY)?;
    let mut sum = cipher.authenticate(&[0; 16]);
    for item in items(budget, associated)? {
        sum = double(sum) ^ cipher.authenticate(&Octs::whole(read(item)?).high_first(budget)?);
    }
    let mut text = text.high_first(budget)?;
    match text.last_chunk_mut() {
        Some(last) => *last = (u128::from_be_bytes(*last) ^ sum).to_be_bytes(),
        None => text = (double(sum) ^ padded(&text)).to_be_bytes().into(),
    }
    Ok(cipher.authenticate(&text))
}

/// Encrypts or decrypts a text under the lower of two keys.
pub(in crate::jets) fn apply_synthetic_stream<const KEY: usize>(
    budget: &Budget,
    keys: &Atom,
    iv: u128,
    text: Octs,
) -> JetResult<Vec<u8>> {
    let mut text = text.high_first(budget)?;
    Cipher::new(budget, keys, 0, KEY)?.apply_stream(iv & COUNTER_BITS, u128::MAX, &mut text);
    Ok(text)
}

/// In the field of 2^128 elements.
fn double(block: u128) -> u128 {
    (block << 1) ^ ((block >> 127) * 0x87)
}

/// A block that starts with these bytes, and then has a set bit if there is room.
fn padded(bytes: &[u8]) -> u128 {
    let mut padding = bytes.iter().copied().chain([0x80]);
    u128::from_be_bytes(std::array::from_fn(|_| padding.next().unwrap_or(0)))
}

fn encrypt_block<const KEY: usize>(context: &Context, key: &Atom, block: u128) -> JetResult {
    Ok(Atom::from_u128(Cipher::new(context.budget, key, 0, KEY)?.encrypt(block)).into())
}

fn decrypt_block<const KEY: usize>(context: &Context, key: &Atom, block: u128) -> JetResult {
    Ok(Atom::from_u128(Cipher::new(context.budget, key, 0, KEY)?.decrypt(block)).into())
}

/// Replaces each block of a text, which has at least one.
fn each_block(budget: &Budget, text: &Atom, replace: &mut dyn FnMut(u128) -> u128) -> Result<Noun, Limit> {
    let mut bytes = Octs { width: text.byte_len().max(1).next_multiple_of(16), data: text }.high_first(budget)?;
    for block in bytes.as_chunks_mut().0 {
        *block = replace(u128::from_be_bytes(*block)).to_be_bytes();
    }
    Ok(from_high_first(&bytes))
}

fn encrypt_chain<const KEY: usize>(context: &Context, (key, mut previous): (&Atom, u128), text: &Atom) -> JetResult {
    let cipher = Cipher::new(context.budget, key, 0, KEY)?;
    Ok(each_block(context.budget, text, &mut |block| {
        previous = cipher.encrypt(previous ^ block);
        previous
    })?)
}

fn decrypt_chain<const KEY: usize>(context: &Context, (key, mut previous): (&Atom, u128), text: &Atom) -> JetResult {
    let cipher = Cipher::new(context.budget, key, 0, KEY)?;
    Ok(each_block(context.budget, text, &mut |block| cipher.decrypt(block) ^ std::mem::replace(&mut previous, block))?)
}

/// The counter wraps in its low `2^block` bits.
fn count<const KEY: usize>(
    context: &Context,
    (key, block, (width, counter)): (&Atom, usize, (usize, u128)),
    data: &Atom,
) -> JetResult {
    let counting = match block {
        0..7 => (1 << (1 << block)) - 1,
        7..16 => u128::MAX,
        _ => return punt(),
    };
    let mut text = Octs { width, data }.uncut()?.high_first(context.budget)?;
    Cipher::new(context.budget, key, 0, KEY)?.apply_stream(counter, counting, &mut text);
    Ok(from_high_first(&text))
}

fn seal<const KEY: usize>(context: &Context, (keys, associated): (&Atom, &Noun), plain: &Atom) -> JetResult {
    let iv = synthetic_iv::<KEY>(context.budget, keys, associated, Octs::whole(plain))?;
    let text = apply_synthetic_stream::<KEY>(context.budget, keys, iv, Octs::whole(plain))?;
    Ok(cell![Atom::from_u128(iv), text.len() as u64, from_high_first(&text)])
}

fn unseal<const KEY: usize>(
    context: &Context,
    (keys, associated): (&Atom, &Noun),
    (iv, sealed): (&Noun, Octs),
) -> JetResult {
    let budget = context.budget;
    let plain = from_high_first(&apply_synthetic_stream::<KEY>(budget, keys, read(iv)?, sealed.uncut()?)?);
    // The Hoon measures the text, so its leading zeros do not count.
    let expected = synthetic_iv::<KEY>(budget, keys, associated, Octs::whole(read(&plain)?))?;
    Ok(Noun::unit((*iv == Noun::from(Atom::from_u128(expected))).then_some(plain)))
}
