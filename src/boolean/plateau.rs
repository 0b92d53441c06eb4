//! Plateaued and bent functions, told from the distinct values of W.

/// Whether all the non-zero values have one magnitude.
pub(crate) fn is_plateaued(histogram: &[(i64, u64)]) -> bool {
    let mut magnitudes = histogram
        .iter()
        .map(|(value, _)| value.abs())
        .filter(|&value| value != 0);
    let first = magnitudes.next();
    magnitudes.all(|magnitude| Some(magnitude) == first)
}

/// Whether all the values have one magnitude, which Parseval's identity then makes 2^(n/2).
pub(crate) fn is_bent(histogram: &[(i64, u64)]) -> bool {
    is_plateaued(histogram) && histogram.iter().all(|&(value, _)| value != 0)
}
