//! Multiplying a long number by one of 32 bits, several words at a time.
//!
//! Each word passes up less than the factor, so adding that to the next almost never carries. The words are therefore
//! worked out apart from each other, which vector instructions can do, and any carry is only detected.

use dashu_int::UBig;

/// Below this, a word at a time is as quick.
const FEWEST_WORDS: usize = 64;

/// The product, if this way is quicker and applies.
pub(crate) fn scaled(long: &UBig, factor: &UBig) -> Option<UBig> {
    let (words, factor) = (long.as_words(), u32::try_from(factor).ok()?);
    (words.len() >= FEWEST_WORDS).then(|| with_vectors(words, factor))?
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
fn with_vectors(words: &[u64], factor: u32) -> Option<UBig> {
    #[target_feature(enable = "avx2")]
    fn with_avx2(words: &[u64], factor: u32) -> Option<UBig> {
        without_carries(words, factor)
    }
    // SAFETY: the processor has the instructions.
    is_x86_feature_detected!("avx2").then(|| unsafe { with_avx2(words, factor) })?
}

#[cfg(not(target_arch = "x86_64"))]
fn with_vectors(_: &[u64], _: u32) -> Option<UBig> {
    None
}

/// Nothing if a carry may have been lost.
#[cfg(any(test, target_arch = "x86_64"))]
#[inline(always)]
fn without_carries(words: &[u64], factor: u32) -> Option<UBig> {
    let factor = u64::from(factor);
    let passed_up = |word: u64| ((word >> 32) * factor + (((word & 0xffff_ffff) * factor) >> 32)) >> 32;
    let (mut product, mut lost_bits) = (Vec::with_capacity(words.len() + 1), 0);
    product.push(words.first()?.wrapping_mul(factor));
    product.extend(words.iter().zip(&words[1..]).map(|(lower, word)| {
        let own = word.wrapping_mul(factor);
        let sum = own.wrapping_add(passed_up(*lower));
        lost_bits |= own & !sum;
        sum
    }));
    product.push(passed_up(*words.last()?));
    (lost_bits >> 63 == 0).then(|| UBig::from_words(&product))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_is_right_or_refused() {
        let (mut random, mut answered) = (fastrand::Rng::with_seed(1), [0; 2]);
        for _ in 0..2_000 {
            let factor = random.u32(..) >> random.u32(..32);
            // Words whose product is just below a multiple of 2^64 are those that carry.
            let edges = [0, u64::MAX, u64::MAX / u64::from(factor.max(1))];
            let word = |_| edges.get(random.usize(..200)).copied().unwrap_or_else(|| random.u64(..));
            let words: Vec<u64> = (0..FEWEST_WORDS + 7).map(word).collect();
            let (long, product) = (UBig::from_words(&words), without_carries(&words, factor));
            answered[usize::from(product.is_some())] += 1;
            for product in product.into_iter().chain(scaled(&long, &factor.into())) {
                assert_eq!(product, &long * factor);
            }
        }
        assert!(answered.iter().all(|count| *count > 100), "{answered:?}");
    }
}
