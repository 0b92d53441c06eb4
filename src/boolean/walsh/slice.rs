//! The first fifteen levels of one sixteenth of the spectrum.
//!
//! Fix the low four bits of ω to h. The four levels that they stand for turn each 16 bits of the
//! table into one number: with a agreements between those bits and the linear function h·x, the
//! half is a − 8. That is one XOR and one population count, and it leaves a transform of 2^(n−4)
//! points, a *slice*. The sixteen slices share no work, so workers can divide them freely, and a
//! slice in 16-bit lanes is only as large as the table.
//!
//! The next eleven levels stay inside *blocks* of 2^15 inputs, which fit the first-level cache.
//! They cannot overflow: after fifteen levels a half is at most 2^14.
//!
//! What remains combines equal positions of all blocks, and is done by [`super::tile`] for one
//! *strip* of 32 positions at a time. So that it reads long runs, eight blocks form a [`Group`],
//! stored strip by strip.

use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

use crate::boolean::butterfly::{network, pass};
use crate::boolean::simd::Simd;
use crate::boolean::word::linear;

/// The bits of ω, from the lowest: the slice, the lane, the strip, and the row of a tile.
pub(crate) const SLICES: usize = 16;
pub(crate) const LANES: usize = 32;
pub(crate) const STRIPS: usize = 64;
pub(crate) const BLOCK_VARIABLES: u32 = (SLICES * LANES * STRIPS).ilog2();

pub(super) const GROUP_BLOCKS: usize = 8;
/// A slice is at least one group.
pub(crate) const MIN_VARIABLES: u32 = BLOCK_VARIABLES + GROUP_BLOCKS.ilog2();
/// The words of the table that make one group.
pub(crate) const GROUP_WORDS: usize = 1 << (MIN_VARIABLES - 6);

/// Halves after fifteen levels, by strip, block and lane.
pub(crate) type Group = [[[i16; LANES]; GROUP_BLOCKS]; STRIPS];

#[repr(align(64))]
struct Block([i16; LANES * STRIPS]);

/// Overwrites `groups` with this slice of the stretch of the table in `words`.
pub(crate) fn fill<S: Simd>(simd: S, words: &[u64], slice: usize, groups: &mut [Group]) {
    assert_eq!(words.len(), groups.len() * GROUP_WORDS);
    let mut block = Block([0; LANES * STRIPS]);
    for (words, group) in words.chunks_exact(GROUP_WORDS).zip(groups) {
        for (index, words) in words.chunks_exact(GROUP_WORDS / GROUP_BLOCKS).enumerate() {
            simd.run(
                #[inline(always)]
                || transform_eighths(simd, words, slice, &mut block),
            );
            simd.run(
                #[inline(always)]
                || combine_eighths(simd, &block, index, group),
            );
            // Agreements were transformed in place of a − 8; a constant reaches position 0 only.
            let first = &mut group[0][index][0];
            *first = first.wrapping_sub(1 << (BLOCK_VARIABLES - 1));
        }
    }
}

/// Counts the agreements, and transforms each eighth of the block.
#[inline(always)]
fn transform_eighths<S: Simd>(simd: S, words: &[u64], slice: usize, block: &mut Block) {
    let complement = simd.splat16(!linear(slice as u64) as i16);
    let inputs: &[[[S::Vector; 2]; 4]] = cast_slice(words);
    let outputs: &mut [[[S::Vector; 2]; 4]] = cast_slice_mut(&mut block.0);
    for (input, output) in inputs.iter().zip(outputs) {
        let mut pairs = *input;
        for pair in &mut pairs {
            *pair = simd.hadamard16([
                simd.count_ones16(simd.xor(pair[0], complement)),
                simd.count_ones16(simd.xor(pair[1], complement)),
            ]);
        }
        *output = network(
            pairs,
            #[inline(always)]
            |[a, b]| {
                let (left, right) = (
                    simd.butterfly16([a[0], b[0]]),
                    simd.butterfly16([a[1], b[1]]),
                );
                [[left[0], right[0]], [left[1], right[1]]]
            },
        );
    }
    let vectors: &mut [S::Vector] = cast_slice_mut(&mut block.0);
    for eighth in vectors.chunks_exact_mut(vectors.len() / 8) {
        match eighth.len() / 8 {
            2 => pass::<_, 2>(
                eighth,
                #[inline(always)]
                |pair| simd.butterfly16(pair),
            ),
            4 => pass::<_, 4>(
                eighth,
                #[inline(always)]
                |pair| simd.butterfly16(pair),
            ),
            _ => unreachable!("a vector has 16 or 32 bytes"),
        }
    }
}

/// Applies the block's last three levels on the way to its place in each strip.
#[inline(always)]
fn combine_eighths<S: Simd>(simd: S, block: &Block, index: usize, group: &mut Group) {
    let vectors: &[S::Vector] = cast_slice(&block.0);
    let stride = vectors.len() / 8;
    let row_len = vectors.len() / STRIPS;
    for strip in 0..STRIPS / 8 {
        for column in 0..row_len {
            let mut values = [S::Vector::zeroed(); 8];
            for (eighth, value) in values.iter_mut().enumerate() {
                *value = vectors[eighth * stride + strip * row_len + column];
            }
            let values = network(
                values,
                #[inline(always)]
                |pair| simd.butterfly16(pair),
            );
            for (eighth, value) in values.iter().enumerate() {
                let row = &mut group[eighth * STRIPS / 8 + strip][index % GROUP_BLOCKS];
                cast_slice_mut(row)[column] = *value;
            }
        }
    }
}
