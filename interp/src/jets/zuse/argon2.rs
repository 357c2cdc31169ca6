//! Argon2 (RFC 9106), with Urbit's own variant `%u`, which no crate has.

use super::blake2::{LeadingZeros, digest};
use super::octs::{Octs, from_high_first};
use crate::jets::Entry;
use crate::jets::argument::{Argument, length, punt, read};
use crate::jets::bit_string::span;
use crate::jets::cost::reserve;
use crate::limits::Budget;
use crate::nock::{Context, JetResult};
use crate::noun::Noun;

pub(super) const JETS: &[Entry] = &[parts!(
    "argon/argon2",
    [510, 7, 6],
    argon2,
    "=+(t=(snag (mod e 4) `(list ?(%d %i %id %u))`~[%d %i %id %u]) \
     ((argon2:argon2:crypto -.a t ?:(=(0 (mod f 3)) 0x10 0x13) +((div g 6)) (add 12 h) +((div i 5)) c d) a b))",
    [Octs, Octs, Octs, Octs, Count, Count, Tiny, Tiny, Tiny]
)];

const BLOCK_BYTES: usize = 1024;
const FUEL_PER_BLOCK: u64 = 200;
/// Each lane is filled in this many slices, and sees only the finished slices of other lanes.
const SLICES: usize = 4;

type MemoryBlock = [u64; 128];

#[derive(Clone, Copy)]
struct Variant {
    number: usize,
    /// How many slices, counted over all passes, choose their references without looking at the data.
    blind_slices: usize,
}

impl Argument<'_> for Variant {
    fn from_noun(noun: &Noun) -> Option<Variant> {
        let variants = [("d", 0, 0), ("i", 1, usize::MAX), ("id", 2, 2), ("u", 10, 3)];
        let (_, number, blind_slices) = variants.into_iter().find(|(name, ..)| noun.is_text(name))?;
        Some(Variant { number, blind_slices })
    }
}

pub(in crate::jets) struct Parameters<'a> {
    output_bytes: usize,
    variant: Variant,
    version: usize,
    lanes: usize,
    kibibytes: usize,
    passes: usize,
    key: Octs<'a>,
    extra: Octs<'a>,
}

impl<'a> Argument<'a> for Parameters<'a> {
    fn from_noun(noun: &'a Noun) -> Option<Parameters<'a>> {
        let (output_bytes, variant, (version, lanes, (kibibytes, passes, (key, extra)))) = Argument::from_noun(noun)?;
        let parameters = Parameters { output_bytes, variant, version, lanes, kibibytes, passes, key, extra };
        let are_counts = [output_bytes, lanes, kibibytes, passes].iter().all(|count| (1..1 << 32).contains(count));
        (are_counts && kibibytes >= 8 * lanes && matches!(version, 0x10 | 0x13)).then_some(parameters)
    }
}

impl Parameters<'_> {
    fn segment_length(&self) -> usize {
        self.kibibytes / self.lanes / SLICES
    }

    fn columns(&self) -> usize {
        self.segment_length() * SLICES
    }

    fn blocks(&self) -> usize {
        self.columns() * self.lanes
    }

    /// Whether the values that the gate's maker left in its context are still those that these parameters give.
    fn agree_with(&self, budget: &Budget, pinned: &Noun) -> JetResult<bool> {
        let (buffer, segment_length, (columns, blocks, _)): (&Noun, usize, (usize, usize, &Noun)) = read(pinned)?;
        let mut agree = [segment_length, columns, blocks] == [self.segment_length(), self.columns(), self.blocks()];
        agree &= length(budget, buffer)? == self.lanes;
        for lane in buffer.items() {
            agree &= length(budget, lane)? == columns;
        }
        Ok(agree)
    }

    fn fill_segment(&self, memory: &mut [MemoryBlock], pass: usize, slice: usize, lane: usize) {
        let (length, columns) = (self.segment_length(), self.columns());
        let (is_first, is_blind) = (pass == 0 && slice == 0, pass * SLICES + slice < self.variant.blind_slices);
        let (start, mut addresses) = (if is_first { 2 } else { 0 }, [0; 128]);
        for index in start..length {
            let column = slice * length + index;
            let previous = &memory[lane * columns + (column + columns - 1) % columns];
            if is_blind && (index == start || index % 128 == 0) {
                let position = [pass, lane, slice, self.blocks(), self.passes, self.variant.number, index / 128 + 1];
                let input = std::array::from_fn(|word| position.get(word).map_or(0, |number| *number as u64));
                addresses = compress(&compress(&input));
            }
            let random = if is_blind { addresses[index % 128] } else { previous[0] };
            let other_lane = if is_first { lane } else { (random >> 32) as usize % self.lanes };
            let (oldest, finished) = if pass == 0 { (0, slice * length) } else { ((slice + 1) * length, 3 * length) };
            let choices = if other_lane == lane { finished + index - 1 } else { finished - usize::from(index == 0) };
            let age = (choices as u64 * ((random & 0xffff_ffff).pow(2) >> 32)) >> 32;
            let other = &memory[other_lane * columns + (oldest + choices - 1 - age as usize) % columns];
            let block = compress(&mix(previous, other));
            let target = &mut memory[lane * columns + column];
            *target = if pass > 0 && self.version == 0x13 { mix(target, &block) } else { block };
        }
    }
}

/// The hash that starts the lanes.
pub(in crate::jets) fn seed(
    budget: &Budget,
    parameters: &Parameters,
    (password, salt): (Octs, Octs),
    zeros: LeadingZeros,
) -> JetResult<Vec<u8>> {
    let Parameters { lanes, output_bytes, kibibytes, passes, version, variant, key, extra } = *parameters;
    let numbers = [lanes, output_bytes, kibibytes, passes, version, variant.number];
    let mut input: Vec<u8> = numbers.into_iter().flat_map(four_bytes).collect();
    for text in [password, salt, key, extra] {
        input.extend(four_bytes(text.width));
        input.extend(text.high_first(budget)?);
    }
    Ok(digest(&[], &input, 64, zeros))
}

fn argon2(context: &Context, parameters: Parameters, pinned: &Noun, texts: (Octs, Octs)) -> JetResult {
    derive(context.budget, &parameters, pinned, texts, LeadingZeros::Move)
}

pub(in crate::jets) fn derive(
    budget: &Budget,
    parameters: &Parameters,
    pinned: &Noun,
    (password, salt): (Octs, Octs),
    zeros: LeadingZeros,
) -> JetResult {
    let columns = parameters.columns();
    if salt.width < 8 || !parameters.agree_with(budget, pinned)? {
        return punt();
    }
    reserve(budget, span(3, parameters.output_bytes))?;
    budget.check_memory(parameters.blocks() * BLOCK_BYTES)?;
    // Starting a lane, or a kibibyte of output, takes as long as a few blocks.
    let starts = 8 * (2 * parameters.lanes + parameters.output_bytes / BLOCK_BYTES);
    let blocks = parameters.blocks().saturating_mul(parameters.passes).saturating_add(starts);
    budget.spend(FUEL_PER_BLOCK.saturating_mul(blocks as u64))?;

    let seed = seed(budget, parameters, (password, salt), zeros)?;
    let mut memory = vec![[0; 128]; parameters.blocks()];
    for (lane, blocks) in memory.chunks_mut(columns).enumerate() {
        for (column, block) in blocks[..2].iter_mut().enumerate() {
            let bytes = stretch(&[&seed[..], &four_bytes(column), &four_bytes(lane)].concat(), BLOCK_BYTES);
            *block = std::array::from_fn(|word| u64::from_le_bytes(bytes.as_chunks().0[word]));
        }
    }
    for slice in 0..parameters.passes * SLICES {
        for lane in 0..parameters.lanes {
            parameters.fill_segment(&mut memory, slice / SLICES, slice % SLICES, lane);
        }
    }
    let last = memory.chunks(columns).fold([0; 128], |sum, lane| mix(&sum, &lane[columns - 1]));
    Ok(from_high_first(&stretch(last.map(u64::to_le_bytes).as_flattened(), parameters.output_bytes)))
}

fn four_bytes(number: usize) -> [u8; 4] {
    (number as u32).to_le_bytes()
}

/// A hash of any width.
fn stretch(input: &[u8], width: usize) -> Vec<u8> {
    let (mut output, mut link) = (Vec::with_capacity(width), [&four_bytes(width), input].concat());
    while width - output.len() > 64 {
        link = digest(&[], &link, 64, LeadingZeros::Move);
        output.extend(&link[..32]);
    }
    output.extend(digest(&[], &link, width - output.len(), LeadingZeros::Move));
    output
}

fn mix(left: &MemoryBlock, right: &MemoryBlock) -> MemoryBlock {
    let mut block = *left;
    for index in 0..128 {
        block[index] ^= right[index];
    }
    block
}

/// A block is eight rows of eight pairs of words.
fn compress(input: &MemoryBlock) -> MemoryBlock {
    let mut block = *input;
    block.as_chunks_mut().0.iter_mut().for_each(permute);
    let pairs = block.as_chunks_mut::<2>().0;
    for column in 0..8 {
        let mut words = [0; 16];
        (0..8).for_each(|row| words.as_chunks_mut().0[row] = pairs[8 * row + column]);
        permute(&mut words);
        (0..8).for_each(|row| pairs[8 * row + column] = words.as_chunks().0[row]);
    }
    mix(&block, input)
}

fn permute(words: &mut [u64; 16]) {
    #[inline(always)]
    fn quarter(words: &mut [u64; 16], [a, b, c, d]: [usize; 4]) {
        let mut step = |sum: usize, addend: usize, rotated: usize, distance: u32| {
            let product = (words[sum] & 0xffff_ffff).wrapping_mul(words[addend] & 0xffff_ffff);
            words[sum] = words[sum].wrapping_add(words[addend]).wrapping_add(product << 1);
            words[rotated] = (words[rotated] ^ words[sum]).rotate_right(distance);
        };
        step(a, b, d, 32);
        step(c, d, b, 24);
        step(a, b, d, 16);
        step(c, d, b, 63);
    }
    columns_then_diagonals!(|_, corners| quarter(words, corners));
}
