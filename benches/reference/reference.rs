//! Two yardsticks in WebAssembly, which `scripts/bench` compiles without SIMD but where stated.
#![no_std]

use core::arch::wasm32::{i32x4_neg, unreachable, v128};
use core::slice::from_raw_parts_mut;

/// The transform as textbooks give it: a level at a time, a pair at a time, in 32 bits.
///
/// # Safety
/// `values` points to `len` of them, a power of two.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn textbook(values: *mut i32, len: usize) {
    let values = unsafe { from_raw_parts_mut(values, len) };
    for level in 0..len.ilog2() {
        for run in values.chunks_exact_mut(2 << level) {
            let (low, high) = run.split_at_mut(1 << level);
            for (a, b) in low.iter_mut().zip(high) {
                (*a, *b) = (*a + *b, *a - *b);
            }
        }
    }
}

/// Reads and writes each value once, which no transform of the array in place can beat.
///
/// # Safety
/// `values` is aligned and points to `len` 32-bit values.
#[unsafe(no_mangle)]
#[target_feature(enable = "simd128")]
pub unsafe extern "C" fn one_pass(values: *mut v128, len: usize) {
    for vector in unsafe { from_raw_parts_mut(values, len / 4) } {
        *vector = i32x4_neg(*vector);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    unreachable()
}
