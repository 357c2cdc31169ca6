//! Decisions drawn from bytes. When the bytes run out every decision is the first, which is always the simplest.

use arbitrary::Unstructured;

pub struct Choices<'bytes>(Unstructured<'bytes>);

impl<'bytes> Choices<'bytes> {
    pub fn new(bytes: &'bytes [u8]) -> Choices<'bytes> {
        Choices(Unstructured::new(bytes))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.wide_below(bound as u64) as usize
    }

    pub fn wide_below(&mut self, bound: u64) -> u64 {
        // Drawing from a much wider range keeps the remainder close to even.
        let widest = if bound <= 16 { 255 } else { bound.saturating_mul(16) };
        self.0.int_in_range(0..=widest).unwrap_or(0) % bound.max(1)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) + 1 == odds
    }

    pub fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    pub fn byte(&mut self) -> u8 {
        self.0.arbitrary().unwrap_or(0)
    }

    /// Up to `most` items.
    pub fn several<T>(&mut self, most: usize, mut item: impl FnMut(&mut Self) -> T) -> Vec<T> {
        (0..self.below(most + 1)).map(|_| item(self)).collect()
    }
}
