//! The Walsh transform, W(ω) = Σ_x (−1)^(f(x) ⊕ ω·x).
//!
//! W is the Hadamard transform of the signs (−1)^f(x): the butterfly (a, b) → (a + b, a − b)
//! along each of the n bits of the index. After k ≥ 1 levels every value is an even number of
//! magnitude at most 2^k, so the kernels hold *halves*, W/2, and gain a level in each lane width.
//!
//! There are two routes. [`mod@slice`] and [`tile`] are the fast one: they work in 16-bit lanes, in
//! as much memory as the table takes, and yield the spectrum in a scattered order that suits
//! statistics. [`ordered`] works in 32-bit lanes and yields it in index order.

mod ordered;
pub(crate) mod slice;
#[cfg(test)]
mod tests;
pub(crate) mod tile;

use super::TruthTable;
use super::simd::with_simd;
use super::word::linear;

/// W(ω) for every ω, in index order.
///
/// # Panics
/// Above 30 variables, where W may not fit.
pub(crate) fn spectrum(table: &TruthTable) -> Vec<i32> {
    assert!(table.variables() <= 30, "W may not fit an i32");
    let mut values = vec![0; table.len() as usize];
    spectrum_into(table, &mut values);
    values
}

/// [`spectrum`], into 2^n values of the caller's.
pub(crate) fn spectrum_into(table: &TruthTable, values: &mut [i32]) {
    assert_eq!(values.len() as u64, table.len());
    if table.variables() < ordered::MIN_VARIABLES {
        for (omega, value) in (0..).zip(values) {
            *value = at(table, omega) as i32;
        }
    } else {
        with_simd!(|simd| ordered::run::<_, 2>(simd, table, 0, values));
    }
}

/// Hands the spectrum to `sink` in index order, a few thousand values at a time, and stops at its
/// first error. It takes 16 MiB, or as much memory as the table if that is more.
pub(crate) fn stream<E>(
    table: &TruthTable,
    sink: impl FnMut(&[i64]) -> Result<(), E>,
) -> Result<(), E> {
    let n = table.variables();
    stream_in_runs(table, n.saturating_sub(5).max(22).min(n), sink)
}

fn stream_in_runs<E>(
    table: &TruthTable,
    run_variables: u32,
    mut sink: impl FnMut(&[i64]) -> Result<(), E>,
) -> Result<(), E> {
    if table.variables() < ordered::MIN_VARIABLES {
        return sink(&Vec::from_iter(
            (0..table.len()).map(|omega| at(table, omega)),
        ));
    }
    let mut halves = vec![0; 1 << run_variables];
    let mut values = Vec::new();
    for index in 0..1 << (table.variables() - run_variables) {
        with_simd!(|simd| ordered::run::<_, 1>(simd, table, index, &mut halves));
        for chunk in halves.chunks(4096) {
            values.clear();
            values.extend(chunk.iter().map(|&half| from_half(table, half)));
            sink(&values)?;
        }
    }
    Ok(())
}

/// W(ω) at one point, from the distance between f and ω·x.
pub(crate) fn at(table: &TruthTable, omega: u64) -> i64 {
    assert!(omega < table.len(), "ω = {omega} is outside the table");
    let low = linear(omega % 64) & table.word_mask();
    let distance: u64 = (0u64..)
        .zip(table.words())
        .map(|(index, word)| {
            let high = u64::from((index & (omega / 64)).count_ones() % 2).wrapping_neg();
            u64::from((word ^ low ^ high).count_ones())
        })
        .sum();
    table.len() as i64 - 2 * distance as i64
}

/// W from W/2 modulo 2^32.
///
/// Only W = ±2^32 is ambiguous. It takes an affine function of 32 variables, whose one non-zero
/// W has the sign of (−1)^f(0).
pub(crate) fn from_half(table: &TruthTable, half: i32) -> i64 {
    if half == i32::MIN && !table.get(0) {
        1 << 32
    } else {
        2 * i64::from(half)
    }
}
