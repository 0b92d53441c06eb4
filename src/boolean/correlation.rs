//! Correlation immunity.
//!
//! A function is correlation immune of order t if W vanishes at every weight from 1 to t. Weight 0
//! plays no part, so the order needs no balance and is never negative; a constant has order n.

/// The order, from the largest |W| at each weight from 0 to n.
pub(crate) fn correlation_immunity(max_by_weight: &[u64]) -> u32 {
    max_by_weight[1..]
        .iter()
        .take_while(|&&max| max == 0)
        .count() as u32
}
