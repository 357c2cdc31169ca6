//! ChaCha with any even number of rounds, of which the `chacha20` crate has only three.

use super::octs::{Octs, bytes_of, low_words, words};
use crate::cell;
use crate::jets::Entry;
use crate::jets::argument::punt;
use crate::jets::bit_string::slice;
use crate::limits::Budget;
use crate::nock::{Context, JetResult};
use crate::noun::Atom;

pub(super) const JETS: &[Entry] = &[
    gate!(
        "chacha/crypt",
        crypt,
        "[(chacha:crypto (mul 2 e) b c d a) (chacha:crypto (con e 8) b c (not 6 1 1) a)]",
        [Octs, Wide, Atom, Atom, Tiny]
    ),
    gate!("chacha/xchacha", extend_nonce, "(xchacha:chacha:crypto (mul 2 a) b c)", [Tiny, Wide, Atom]),
];

const FUEL_PER_ROUND: u64 = 2;

fn pay_rounds(budget: &Budget, rounds: usize, blocks: usize) -> JetResult<()> {
    if rounds % 2 == 1 {
        return punt();
    }
    Ok(budget.spend(FUEL_PER_ROUND.saturating_mul(rounds.saturating_mul(blocks) as u64))?)
}

/// `position` is the counter and the nonce.
fn start(key: &Atom, position: u128) -> [u32; 16] {
    let mut state = [0; 16];
    state[..4].copy_from_slice(&words::<4>(b"expand 32-byte k"));
    state[4..12].copy_from_slice(&low_words::<8>(key));
    state[12..].copy_from_slice(&words::<4>(&position.to_le_bytes()));
    state
}

fn scramble(mut state: [u32; 16], rounds: usize) -> [u32; 16] {
    #[inline(always)]
    fn quarter(state: &mut [u32; 16], [a, b, c, d]: [usize; 4]) {
        for (sum, addend, rotated, distance) in [(a, b, d, 16), (c, d, b, 12), (a, b, d, 8), (c, d, b, 7)] {
            state[sum] = state[sum].wrapping_add(state[addend]);
            state[rotated] = (state[rotated] ^ state[sum]).rotate_left(distance);
        }
    }
    for _ in 0..rounds / 2 {
        columns_then_diagonals!(|_, corners| quarter(&mut state, corners));
    }
    state
}

fn crypt(context: &Context, (rounds, key, (nonce, counter, message)): (usize, &Atom, (u128, u128, Octs))) -> JetResult {
    let mut text = message.low_first(context.budget)?;
    pay_rounds(context.budget, rounds, text.len().div_ceil(64))?;
    for (index, block) in (0..).zip(text.chunks_mut(64)) {
        let before = start(key, nonce << 64 | u128::from((counter as u64).wrapping_add(index)));
        let after = scramble(before, rounds);
        let stream = before.iter().zip(after).flat_map(|(before, after)| before.wrapping_add(after).to_le_bytes());
        block.iter_mut().zip(stream).for_each(|(byte, key)| *byte ^= key);
    }
    Ok(cell![text.len() as u64, Atom::from_bytes(&text)])
}

fn extend_nonce(context: &Context, (rounds, key, nonce): (usize, &Atom, &Atom)) -> JetResult {
    pay_rounds(context.budget, rounds, 1)?;
    let state = scramble(start(key, &*nonce.to_big() & u128::MAX), rounds);
    // The Hoon joins the halves with `+cat`, which would leave out a half that is zero.
    if state[..4] == [0; 4] {
        return punt();
    }
    let key = Atom::from_bytes(&bytes_of(&[&state[..4], &state[12..]].concat()));
    Ok(cell![key, slice(context.budget, nonce, 128, usize::MAX)?])
}
