//! Scrypt (RFC 7914), and the PBKDF2 over SHA-256 that it uses.
//!
//! Zuse allows a table as large as the default limit on memory, so a large one is kept only in part, and the rows between
//! are computed again when they are needed. The `scrypt` crate cannot do that.

use pbkdf2::pbkdf2_hmac;
use sha2::Sha256;

use super::hmac::can_derive;
use super::octs::{Octs, bytes_of, words};
use crate::jets::Entry;
use crate::jets::argument::punt;
use crate::jets::bit_string::span;
use crate::jets::cost::reserve;
use crate::limits::Budget;
use crate::nock::{Context, JetResult};
use crate::noun::Atom;

pub(super) const JETS: &[Entry] = &[
    gate!("pbk:scr:crypto", whole(derive_key), "(pbk:scr:crypto +.a +.b c -.a)", [Octs, Octs, Tiny]),
    gate!("pbl:scr:crypto", sized(derive_key), "(pbl:scr:crypto +.a -.a +.b -.b c -.a)", [Octs, Octs, Tiny]),
    gate!(
        "hsh:scr:crypto",
        whole(scrypt),
        "(hsh:scr:crypto +.a +.b ?:((lth c 3) c (bex (mod c 4))) (mod +(d) 3) +((div e 6)) -.a)",
        [Octs, Octs, Tiny, Tiny, Tiny]
    ),
    gate!(
        "hsl:scr:crypto",
        sized(scrypt),
        "(hsl:scr:crypto +.a -.a +.b -.b (bex (mod c 4)) +((div d 5)) +((div e 6)) -.a)",
        [Octs, Octs, Tiny, Tiny, Tiny]
    ),
];

const BLOCK_BYTES: usize = 64;
const FUEL_PER_BLOCK: u64 = 12;
const FUEL_PER_HMAC: u64 = 100;

type SalsaBlock = [u32; 16];
type Derivation<Rest> = fn(&Budget, &[u8], &[u8], Rest) -> JetResult<Vec<u8>>;
/// A password and its width, a salt and its width, and the rest.
type WithWidths<'a, Rest> = (&'a Atom, usize, (&'a Atom, usize, Rest));

fn sized<Rest>(derive: Derivation<Rest>) -> impl Fn(&Context, WithWidths<Rest>) -> JetResult {
    move |context, (password, password_width, (salt, salt_width, rest))| {
        let password = Octs { width: password_width, data: password }.low_first(context.budget)?;
        let salt = Octs { width: salt_width, data: salt }.low_first(context.budget)?;
        Ok(Atom::from_bytes(&derive(context.budget, &password, &salt, rest)?).into())
    }
}

fn whole<Rest>(derive: Derivation<Rest>) -> impl Fn(&Context, (&Atom, &Atom, Rest)) -> JetResult {
    move |context, (password, salt, rest)| {
        sized(derive)(context, (password, password.byte_len(), (salt, salt.byte_len(), rest)))
    }
}

fn derive_key(
    budget: &Budget,
    password: &[u8],
    salt: &[u8],
    (iterations, width): (usize, usize),
) -> JetResult<Vec<u8>> {
    if !can_derive(iterations, width) {
        return punt();
    }
    reserve(budget, span(3, width))?;
    budget.spend((FUEL_PER_HMAC * iterations as u64 + salt.len() as u64).saturating_mul(width.div_ceil(32) as u64))?;
    let mut key = vec![0; width];
    pbkdf2_hmac::<Sha256>(password, salt, iterations as u32, &mut key);
    Ok(key)
}

/// The rows of the table, the pairs of blocks in a row, the lanes, and the width of the key.
pub(in crate::jets) type Costs = (usize, usize, (usize, usize));

pub(in crate::jets) fn is_affordable((rows, pairs, (lanes, _)): Costs) -> bool {
    let has_costs = rows.is_power_of_two() && pairs > 0 && lanes > 0;
    has_costs && pairs.saturating_mul(2 * BLOCK_BYTES).saturating_mul(lanes.saturating_add(rows - 1)) <= 1 << 30
}

pub(in crate::jets) fn has_few_enough_rows((rows, pairs, _): Costs) -> bool {
    rows.checked_ilog2().is_some_and(|bits| bits as usize / 16 < pairs)
}

fn scrypt(budget: &Budget, password: &[u8], salt: &[u8], costs: Costs) -> JetResult<Vec<u8>> {
    if has_few_enough_rows(costs) { with_any_rows(budget, password, salt, costs) } else { punt() }
}

pub(in crate::jets) fn with_any_rows(
    budget: &Budget,
    password: &[u8],
    salt: &[u8],
    costs: Costs,
) -> JetResult<Vec<u8>> {
    let (rows, pairs, (lanes, width)) = costs;
    if !is_affordable(costs) || !can_derive(1, width) || password.len().max(salt.len()) >= 1 << 31 {
        return punt();
    }
    let row_bytes = pairs * 2 * BLOCK_BYTES;
    let stride = (rows * row_bytes).div_ceil(1 + budget.limits().memory_bytes / 2).next_power_of_two().min(rows);
    budget.check_memory((rows / stride + lanes + 2) * row_bytes)?;
    // For each row: one mix to fill the table, one to use it, and on average half a stride to find what is not kept.
    let blocks = (rows as u64 * (3 + stride as u64) * pairs as u64).saturating_mul(lanes as u64);
    budget.spend(blocks.saturating_mul(FUEL_PER_BLOCK))?;

    let mut state = derive_key(budget, password, salt, (1, lanes * row_bytes))?;
    for lane in state.chunks_mut(row_bytes) {
        let row = wander(lane.chunks(BLOCK_BYTES).map(words).collect(), rows, stride);
        lane.copy_from_slice(&bytes_of(row.as_flattened()));
    }
    derive_key(budget, password, &state, (1, width))
}

/// ROMix, keeping one row in each `stride`.
fn wander(mut row: Vec<SalsaBlock>, rows: usize, stride: usize) -> Vec<SalsaBlock> {
    let length = row.len();
    let (mut table, mut found, mut scratch) = (Vec::with_capacity(rows / stride * length), row.clone(), row.clone());
    for index in 0..rows {
        if index % stride == 0 {
            table.extend_from_slice(&row);
        }
        mix_row(&mut row, &mut scratch);
    }
    for _ in 0..rows {
        let index = row[length - 1][0] as usize % rows;
        found.copy_from_slice(&table[index / stride * length..][..length]);
        (0..index % stride).for_each(|_| mix_row(&mut found, &mut scratch));
        row.as_flattened_mut().iter_mut().zip(found.as_flattened()).for_each(|(word, other)| *word ^= other);
        mix_row(&mut row, &mut scratch);
    }
    row
}

/// BlockMix.
fn mix_row(row: &mut Vec<SalsaBlock>, scratch: &mut Vec<SalsaBlock>) {
    let mut link = row[row.len() - 1];
    for (index, block) in row.iter().enumerate() {
        link.iter_mut().zip(block).for_each(|(word, other)| *word ^= other);
        salsa_8(&mut link);
        scratch[index / 2 + index % 2 * (row.len() / 2)] = link;
    }
    std::mem::swap(row, scratch);
}

fn salsa_8(block: &mut SalsaBlock) {
    #[inline(always)]
    fn quarter(state: &mut SalsaBlock, [a, b, c, d]: [usize; 4]) {
        state[b] ^= state[a].wrapping_add(state[d]).rotate_left(7);
        state[c] ^= state[b].wrapping_add(state[a]).rotate_left(9);
        state[d] ^= state[c].wrapping_add(state[b]).rotate_left(13);
        state[a] ^= state[d].wrapping_add(state[c]).rotate_left(18);
    }
    let mut state = *block;
    for _ in 0..4 {
        quarter(&mut state, [0, 4, 8, 12]);
        quarter(&mut state, [5, 9, 13, 1]);
        quarter(&mut state, [10, 14, 2, 6]);
        quarter(&mut state, [15, 3, 7, 11]);
        quarter(&mut state, [0, 1, 2, 3]);
        quarter(&mut state, [5, 6, 7, 4]);
        quarter(&mut state, [10, 11, 8, 9]);
        quarter(&mut state, [15, 12, 13, 14]);
    }
    block.iter_mut().zip(state).for_each(|(word, mixed)| *word = word.wrapping_add(mixed));
}
