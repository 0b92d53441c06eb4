//! Counting how often each value of a spectrum occurs.
//!
//! Counting one value at a time costs about as much as the transform, and more when neighbours
//! are equal, as each increment then waits for the last. But that is the case of a constructed
//! function, whose few values can be counted by comparing whole vectors with each in turn.

use std::collections::BTreeMap;

use bytemuck::{Zeroable, cast_slice};

use super::simd::{Pair, Scratch, Simd};

/// Counts integers that all have the same parity, as the halves of a spectrum do from two
/// variables on. No value may occur 2^32 times.
pub(crate) struct Histogram {
    /// Values in −`reach`..`reach` have a bin, at (value + `reach`) / 2.
    reach: u32,
    /// [`COPIES`] sets of bins, to be added up.
    bins: Vec<u32>,
    outliers: BTreeMap<i32, u64>,
    odd: bool,
    /// The values worth comparing with, or `None` once there have been too many.
    palette: Option<Vec<i16>>,
    packed: Scratch,
}

/// Neighbours go to different copies of the bins when they are likely to be equal.
const COPIES: usize = 4;
/// Beyond this many values, comparing is slower than counting one by one.
const PALETTE_LIMIT: usize = 32;
/// How many values are compared in one trip, which is as many as the registers hold.
const KEYS: usize = 5;
/// The vectors of bytes compared in one trip. A byte must be able to count them.
const BATCH: usize = 252;

impl Histogram {
    /// Values of magnitude below `reach`, a power of two, are quick to count.
    pub(crate) fn new(reach: u32, odd: bool) -> Self {
        Self {
            reach,
            bins: vec![0; COPIES * reach as usize],
            outliers: BTreeMap::new(),
            odd,
            palette: Some(Vec::new()),
            packed: Scratch::default(),
        }
    }

    /// The memory that the bins take.
    pub(crate) fn bytes(reach: u32) -> u64 {
        (COPIES * size_of::<u32>()) as u64 * u64::from(reach)
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, value: i32, count: u32) {
        debug_assert_eq!(value % 2 != 0, self.odd);
        if value.unsigned_abs() < self.reach {
            self.bins[(value + self.reach as i32) as usize / 2] += count;
        } else {
            self.add_outlier(value, count);
        }
    }

    #[cold]
    #[inline(never)]
    fn add_outlier(&mut self, value: i32, count: u32) {
        *self.outliers.entry(value).or_default() += u64::from(count);
    }

    /// Counts a multiple of 64 values whose largest magnitude is `peak`.
    pub(crate) fn add_narrow<S: Simd>(&mut self, simd: S, values: &[i16], peak: u32) {
        let batch_len = BATCH * size_of::<S::Vector>();
        let mut counted = 0;
        while counted < values.len() && self.palette.is_some() {
            let batch = &values[counted..values.len().min(counted + batch_len)];
            if !self.add_by_comparing(simd, batch, peak) {
                self.add_each(batch, peak);
            }
            counted += batch.len();
        }
        self.add_each(&values[counted..], peak);
    }

    /// Counts values, none of magnitude above `peak`, one by one.
    #[inline(never)]
    pub(crate) fn add_each<T: Copy + Into<i32>>(&mut self, values: &[T], peak: u32) {
        if peak >= self.reach || !values.len().is_multiple_of(8) {
            return values.iter().for_each(|&value| self.add(value.into(), 1));
        }
        let reach = self.reach as usize;
        // Varied values would only spread the copies over more cache.
        let repeats = values
            .windows(2)
            .take(32)
            .filter(|pair| pair[0].into() == pair[1].into());
        let copy_stride = if repeats.count() > 1 { reach } else { 0 };
        let bins = &mut self.bins[..];
        for eight in values.as_chunks::<8>().0 {
            for (lane, &value) in eight.iter().enumerate() {
                let bin = ((value.into() + reach as i32) as usize / 2) & (reach - 1);
                // SAFETY: bin < reach, and there are COPIES·reach bins.
                unsafe { *bins.get_unchecked_mut(lane % COPIES * copy_stride + bin) += 1 };
            }
        }
    }

    /// Counts the batch if its values are few and coarse enough to be told apart by one byte.
    fn add_by_comparing<S: Simd>(&mut self, simd: S, values: &[i16], peak: u32) -> bool {
        let shift = (peak >> 7).checked_ilog2().map_or(0, |top| top + 1);
        let bytes = self.packed.take(values.len() / size_of::<S::Vector>());
        let all_bits = simd.run(
            #[inline(always)]
            || pack(simd, values, shift, bytes),
        );
        if all_bits.trailing_zeros() < shift {
            if all_bits % 4 != 0 {
                self.palette = None;
            }
            return false;
        }
        let (mut keys, mut len) = ([0; PALETTE_LIMIT.next_multiple_of(KEYS)], 0);
        for &key in self.palette.iter().flatten() {
            if key.trailing_zeros() >= shift && u32::from(key.unsigned_abs()) <= peak {
                keys[len] = key;
                len += 1;
            }
        }

        let mut counts = [0; PALETTE_LIMIT.next_multiple_of(KEYS)];
        let trips = keys.as_chunks().0.iter().zip(counts.as_chunks_mut().0);
        for (keys, counts) in trips.take(len.div_ceil(KEYS)) {
            *counts = simd.run(
                #[inline(always)]
                || count_keys(simd, bytes, keys, shift),
            );
        }
        let counts = &counts[..len];
        if counts.iter().sum::<u32>() as usize != values.len() {
            self.palette = self
                .palette
                .take()
                .and_then(|palette| extended(palette, values));
            return false;
        }
        for (&key, &count) in keys.iter().zip(counts).filter(|&(_, &count)| count > 0) {
            self.add(key.into(), count);
        }
        true
    }

    /// Each value that occurred with its count, by rising value.
    pub(crate) fn into_counts(self) -> Vec<(i32, u64)> {
        let reach = self.reach as usize;
        let least = i32::from(self.odd) - reach as i32;
        let binned = (0..reach).map(|bin| {
            let copies = (0..COPIES).map(|copy| u64::from(self.bins[copy * reach + bin]));
            (least + 2 * bin as i32, copies.sum())
        });
        let entry = |(&value, &count)| (value, count);
        let mut counts: Vec<_> = self.outliers.range(..0).map(entry).collect();
        counts.extend(binned.filter(|&(_, count)| count > 0));
        counts.extend(self.outliers.range(0..).map(entry));
        counts
    }
}

/// Writes each value's bits from `shift` up as a byte, and returns the OR of all the values.
#[inline(always)]
fn pack<S: Simd>(simd: S, values: &[i16], shift: u32, bytes: &mut [S::Vector]) -> i16 {
    let mut bits = S::Vector::zeroed();
    for (bytes, &[a, b]) in bytes.iter_mut().zip(cast_slice::<_, Pair<S>>(values)) {
        bits = simd.or(bits, simd.or(a, b));
        *bytes = simd.pack16([a, b], shift);
    }
    let mut lanes = [0i16; 16];
    bytemuck::cast_slice_mut(&mut lanes)[0] = bits;
    lanes.into_iter().fold(0, |all, lane| all | lane)
}

#[inline(always)]
fn count_keys<S: Simd>(
    simd: S,
    bytes: &[S::Vector],
    keys: &[i16; KEYS],
    shift: u32,
) -> [u32; KEYS] {
    let mut wanted = [S::Vector::zeroed(); KEYS];
    for (wanted, key) in wanted.iter_mut().zip(keys) {
        let byte = (key >> shift) as u8;
        *wanted = simd.splat16(i16::from_ne_bytes([byte; 2]));
    }
    let mut counts = [S::Vector::zeroed(); KEYS];
    for &bytes in bytes {
        for (count, wanted) in counts.iter_mut().zip(wanted) {
            *count = simd.count_equal8(*count, bytes, wanted);
        }
    }
    let mut totals = [0; KEYS];
    for (total, count) in totals.iter_mut().zip(counts) {
        *total = simd.sum8(count);
    }
    totals
}

/// The palette with the values that it lacks, unless that is too many.
fn extended(mut palette: Vec<i16>, values: &[i16]) -> Option<Vec<i16>> {
    for value in values {
        if !palette.contains(value) {
            if palette.len() == PALETTE_LIMIT {
                return None;
            }
            palette.push(*value);
        }
    }
    Some(palette)
}

/// Adds up histograms that are each sorted by value.
pub(crate) fn sum(histograms: impl IntoIterator<Item = Vec<(i64, u64)>>) -> Vec<(i64, u64)> {
    let merge = |left: Vec<(i64, u64)>, right: Vec<(i64, u64)>| {
        let mut merged = Vec::with_capacity(left.len().max(right.len()));
        let mut left = left.into_iter().peekable();
        for (value, count) in right {
            merged.extend(std::iter::from_fn(|| left.next_if(|entry| entry.0 < value)));
            let same = left.next_if(|entry| entry.0 == value);
            merged.push((value, count + same.map_or(0, |entry| entry.1)));
        }
        merged.extend(left);
        merged
    };
    histograms.into_iter().reduce(merge).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::boolean::samples::test;
    use crate::boolean::simd::with_each_simd;

    #[test]
    fn counts_are_exact_as_the_values_change_in_number_and_scale() {
        // Each run is (distinct values, step between them); one histogram takes all of a list.
        let lists: [&[(i32, i32)]; 4] = [
            &[
                (1, 0),
                (3, 4096),
                (9, 256),
                (9, 256),
                (5, 2),
                (9, 256),
                (3, 32_766),
            ],
            &[(3, 128), (3, 126), (3, 254), (3, 256), (31, 8), (31, 8)],
            &[(9, 4), (101, 4), (9, 4)],
            &[(9, 1028), (2001, 2), (9, 64)],
        ];
        for (runs, odd) in lists
            .into_iter()
            .flat_map(|runs| [(runs, false), (runs, true)])
        {
            with_each_simd!(|simd| {
                let (mut histogram, mut expected) = (Histogram::new(2048, odd), BTreeMap::new());
                for &(distinct, step) in runs {
                    let value = |i: i32| (i * 7 % distinct - distinct / 2) * step + i32::from(odd);
                    let values: Vec<i16> = (0..9984).map(|i| value(i) as i16).collect();
                    let peak = values.iter().map(|value| value.unsigned_abs()).max();
                    histogram.add_narrow(simd, &values, peak.unwrap().into());
                    (0..9984).for_each(|i| *expected.entry(value(i)).or_insert(0) += 1);
                }
                assert_eq!(histogram.into_counts(), Vec::from_iter(expected));
            });
        }
    }

    #[test]
    fn sums_interleave_and_add() {
        let total = sum([
            vec![(-4, 1), (0, 2), (8, 1)],
            vec![],
            vec![(-8, 5), (0, 1), (4, 1)],
        ]);
        assert_eq!(total, [(-8, 5), (-4, 1), (0, 3), (4, 1), (8, 1)]);
    }
}
