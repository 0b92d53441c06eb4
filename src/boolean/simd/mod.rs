//! The few vector instructions that the kernels need, with one file for each kind of CPU.
//!
//! The kernels are written once, against [`Simd`]. A value of a back end's type is proof that
//! the CPU has its instructions, which is what makes the methods safe to call.

#[cfg(target_arch = "x86_64")]
pub(crate) mod avx2;
pub(crate) mod portable;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) mod wasm;

use bytemuck::{Pod, Zeroable};

/// A method's suffix is the width of its lanes. Arithmetic wraps unless it says otherwise.
pub(crate) trait Simd: Copy + Send + Sync {
    /// 16 or 32 bytes with no alignment, so that any slice of integers can be cast to vectors.
    type Vector: Pod;

    /// Runs `kernel` with the instructions enabled. They reach only code that is inlined into
    /// it, hence the `#[inline(always)]` on kernels and on all that they call.
    fn run<R>(self, kernel: impl FnOnce() -> R) -> R;

    fn splat16(self, value: i16) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The number of ones in each 16 bits of table words, the lowest first.
    fn count_ones16(self, words: Self::Vector) -> Self::Vector;

    /// The sums and the differences.
    fn butterfly16(self, pair: Pair<Self>) -> Pair<Self>;
    /// The sums and the differences, clamped to the range of a lane.
    fn saturating_butterfly16(self, pair: Pair<Self>) -> Pair<Self>;
    fn butterfly32(self, pair: Pair<Self>) -> Pair<Self>;
    fn butterfly64(self, pair: Pair<Self>) -> Pair<Self>;
    /// Alternates the lanes of the two vectors, within each 128 bits: the low four of each, and
    /// then the high four.
    fn interleave16(self, pair: Pair<Self>) -> Pair<Self>;
    /// A butterfly between the 128-bit halves of each vector, if it has two.
    #[inline(always)]
    fn butterfly16_between_halves(self, pair: Pair<Self>) -> Pair<Self> {
        pair
    }

    /// Shifts each signed lane right and clamps it to a byte. The bytes come in any order.
    fn pack16(self, pair: Pair<Self>, shift: u32) -> Self::Vector;
    /// Adds one to `counts` wherever `a` equals `b`.
    fn count_equal8(self, counts: Self::Vector, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// The sum of the unsigned bytes.
    fn sum8(self, bytes: Self::Vector) -> u32;
}

pub(crate) type Pair<S> = [<S as Simd>::Vector; 2];

/// Evaluates an expression with `$simd` bound to the best back end that this CPU has.
macro_rules! with_simd {
    (|$simd:ident| $body:expr) => {{
        #[cfg(target_arch = "x86_64")]
        let result = if let Some($simd) = $crate::boolean::simd::avx2::Avx2::detect() {
            $body
        } else {
            let $simd = $crate::boolean::simd::portable::Portable;
            $body
        };
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        let result = {
            let $simd = $crate::boolean::simd::wasm::Simd128;
            $body
        };
        #[cfg(not(any(
            target_arch = "x86_64",
            all(target_arch = "wasm32", target_feature = "simd128")
        )))]
        let result = {
            let $simd = $crate::boolean::simd::portable::Portable;
            $body
        };
        result
    }};
}
pub(crate) use with_simd;

/// Evaluates an expression with the portable back end, and again with the best one.
#[cfg(test)]
macro_rules! with_each_simd {
    (|$simd:ident| $body:expr) => {{
        let $simd = $crate::boolean::simd::portable::Portable;
        $body;
        $crate::boolean::simd::with_simd!(|$simd| $body);
    }};
}
#[cfg(test)]
pub(crate) use with_each_simd;

/// Reusable memory on cache-line boundaries. Its contents are whatever was last written.
#[derive(Default)]
pub(crate) struct Scratch(Vec<u8>);

impl Scratch {
    const ALIGNMENT: usize = 64;

    /// Room for `len` values, allocated only if no earlier request was as large.
    pub(crate) fn take<T: Pod>(&mut self, len: usize) -> &mut [T] {
        let bytes = len * size_of::<T>();
        if self.0.len() < bytes + Self::ALIGNMENT {
            // Freed first, so that the old and the new never count towards the peak together.
            self.0 = Vec::new();
            self.0 = vec![0; bytes + Self::ALIGNMENT];
        }
        let start = self.0.as_ptr().addr().wrapping_neg() % Self::ALIGNMENT;
        bytemuck::cast_slice_mut(&mut self.0[start..start + bytes])
    }
}

/// Holds a register's contents at any address.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed)]
pub(crate) struct Unaligned<T>(T)
where
    T: Copy;
