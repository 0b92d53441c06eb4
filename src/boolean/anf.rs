//! The algebraic normal form.

use super::TruthTable;
use super::word::{OF_WEIGHT, VARIABLES};

/// The Möbius transform, which is its own inverse: bit u is the coefficient of the monomial x^u.
pub(crate) fn transform(table: &TruthTable) -> TruthTable {
    let mut words = table.words().to_vec();
    for word in &mut words {
        for (j, variable) in VARIABLES.iter().enumerate() {
            *word ^= (*word << (1 << j)) & variable;
        }
    }
    for level in 0..words.len().ilog2() {
        for pair in words.chunks_exact_mut(2 << level) {
            let (low, high) = pair.split_at_mut(1 << level);
            high.iter_mut().zip(low).for_each(|(b, a)| *b ^= *a);
        }
    }
    TruthTable::from_words(table.variables(), words)
}

/// The number of monomials of each degree from 0 to n in the ANF of the function.
pub(crate) fn monomials_by_degree(table: &TruthTable) -> Vec<u64> {
    let mut counts = vec![0; table.variables().max(6) as usize + 1];
    for (index, word) in transform(table).words().iter().enumerate() {
        for (count, mask) in counts[index.count_ones() as usize..]
            .iter_mut()
            .zip(OF_WEIGHT)
        {
            *count += u64::from((word & mask).count_ones());
        }
    }
    counts.truncate(table.variables() as usize + 1);
    counts
}

/// The algebraic degree of the function, −1 for zero.
pub(crate) fn degree(table: &TruthTable) -> i32 {
    let top = monomials_by_degree(table)
        .iter()
        .rposition(|&count| count > 0);
    top.map_or(-1, |degree| degree as i32)
}
