//! The Walsh transform, W(ω) = Σ_x (−1)^(f(x) ⊕ ω·x).

use super::TruthTable;
use super::word::linear;

/// W(ω) for every ω, in index order.
pub(crate) fn spectrum(table: &TruthTable) -> Vec<i32> {
    assert!(table.variables() <= 30, "W may not fit an i32");
    let mut values: Vec<i32> = (0..table.len())
        .map(|x| 1 - 2 * i32::from(table.get(x)))
        .collect();
    for level in 0..table.variables() {
        for pair in values.chunks_exact_mut(2 << level) {
            let (low, high) = pair.split_at_mut(1 << level);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
    }
    values
}

/// Hands the spectrum to `sink` in index order, a run at a time, stopping at its first error.
pub(crate) fn stream<E>(
    table: &TruthTable,
    mut sink: impl FnMut(&[i64]) -> Result<(), E>,
) -> Result<(), E> {
    spectrum(table)
        .chunks(4096)
        .try_for_each(|run| sink(&run.iter().map(|&w| i64::from(w)).collect::<Vec<_>>()))
}

/// W(ω) at one point, from the distance between f and ω·x.
pub(crate) fn at(table: &TruthTable, omega: u64) -> i64 {
    assert!(omega < table.len(), "ω = {omega} is outside the table");
    let in_table = u64::MAX >> (64 - table.len().min(64));
    let low = linear(omega % 64) & in_table;
    let distance: u64 = (0u64..)
        .zip(table.words())
        .map(|(index, word)| {
            let high = u64::from((index & (omega / 64)).count_ones() % 2).wrapping_neg();
            u64::from((word ^ low ^ high).count_ones())
        })
        .sum();
    table.len() as i64 - 2 * distance as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_spectrum() {
        let table = TruthTable::from_words(3, vec![0x1e]);
        assert_eq!(spectrum(&table), [0, 0, 0, 0, -4, 4, 4, 4]);
        assert_eq!(at(&table, 4), -4);
    }
}
