//! The spectrum in index order, a run at a time.
//!
//! Fix the top bits of ω to h, and split x into (x′, y) likewise. Then
//! W(ω′, h) = Σ_x′ (−1)^(ω′·x′) · Σ_y (−1)^(h·y) (−1)^f(x′, y), the transform of a signed sum of
//! the table's parts. The first three levels are looked up a byte at a time. The lanes wrap, so
//! each result is exact modulo 2^32.

use bytemuck::cast_slice_mut;

use crate::boolean::TruthTable;
use crate::boolean::butterfly::{depth_first, pass};
use crate::boolean::simd::Simd;

/// A run is at least one word of the table.
pub(super) const MIN_VARIABLES: u32 = 6;

/// W/2 for each function of three variables.
static BYTE_HALVES: [[i32; 8]; 256] = {
    let linear: [u8; 8] = [0x00, 0xaa, 0xcc, 0x66, 0xf0, 0x5a, 0x3c, 0x96];
    let mut halves = [[0; 8]; 256];
    let mut entry = 0;
    while entry < 256 * 8 {
        let (byte, omega) = (entry / 8, entry % 8);
        halves[byte][omega] = 4 - (byte as u8 ^ linear[omega]).count_ones() as i32;
        entry += 1;
    }
    halves
};

/// Overwrites `out` with `SCALE`·W/2 for the ω from `index`·`out.len()` on.
pub(super) fn run<S: Simd, const SCALE: i32>(
    simd: S,
    table: &TruthTable,
    index: usize,
    out: &mut [i32],
) {
    let words = table.words();
    let part_len = out.len() / 64;
    simd.run(
        #[inline(always)]
        || {
            depth_first(
                cast_slice_mut(out),
                size_of::<[i32; 64]>() / size_of::<S::Vector>(),
                #[inline(always)]
                |word, leaf| {
                    let rows: &mut [[i32; 8]] = cast_slice_mut(leaf);
                    for (row, byte) in rows.iter_mut().zip(words[word].to_le_bytes()) {
                        *row = scaled::<SCALE>(byte);
                    }
                    for part in 1..words.len() / part_len {
                        // Complementing a function negates its spectrum.
                        let sign = u64::from((part & index).count_ones() % 2).wrapping_neg();
                        let bytes = (words[part * part_len + word] ^ sign).to_le_bytes();
                        for (row, byte) in rows.iter_mut().zip(bytes) {
                            for (sum, term) in row.iter_mut().zip(scaled::<SCALE>(byte)) {
                                *sum += term;
                            }
                        }
                    }
                    pass::<_, 8>(
                        leaf,
                        #[inline(always)]
                        |pair| simd.butterfly32(pair),
                    );
                },
                #[inline(always)]
                |pair| simd.butterfly32(pair),
            );
        },
    );
}

#[inline(always)]
fn scaled<const SCALE: i32>(byte: u8) -> [i32; 8] {
    BYTE_HALVES[usize::from(byte)].map(|half| SCALE * half)
}
