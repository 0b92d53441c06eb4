//! Correlation immunity and the propagation criterion.
//!
//! They ask the same of two spectra. A function is correlation immune of order t if W vanishes
//! at every weight from 1 to t, and satisfies the propagation criterion of degree t if its
//! autocorrelation does. Weight 0 plays no part, so neither needs balance or is ever negative.

/// The largest t such that the maxima for the weights 1 to t are all zero.
pub(crate) fn vanishing_order(max_by_weight: &[u64]) -> u32 {
    max_by_weight[1..]
        .iter()
        .take_while(|&&max| max == 0)
        .count() as u32
}
