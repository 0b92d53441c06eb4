//! A histogram of a few distinct values of any size.

use num_bigint::BigUint;
use num_traits::Zero;

/// Each value with its count, by rising value.
pub(crate) type Histogram = Vec<(BigUint, BigUint)>;

pub(crate) fn add(histogram: &mut Histogram, value: BigUint, count: BigUint) {
    match histogram.binary_search_by(|(other, _)| other.cmp(&value)) {
        Ok(at) => histogram[at].1 += count,
        Err(at) if !count.is_zero() => histogram.insert(at, (value, count)),
        Err(_) => {}
    }
}

/// Keeps a short list in order, after any equal items. The standard sorts are far larger than our
/// lists, and would be downloaded with the page once for each type.
pub(crate) fn insert_by<T>(list: &mut Vec<T>, item: T, is_before: impl Fn(&T, &T) -> bool) {
    list.insert(list.partition_point(|other| !is_before(&item, other)), item);
}
