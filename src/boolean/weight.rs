//! The Hamming weight.

use super::TruthTable;
use super::simd::{Simd, with_simd};

/// The number of inputs at which the function is 1.
pub(crate) fn weight(table: &TruthTable) -> u64 {
    let words = table.words().iter();
    with_simd!(|simd| simd.run(
        #[inline(always)]
        || words.map(|word| u64::from(word.count_ones())).sum()
    ))
}
