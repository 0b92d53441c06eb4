//! Pictures of a table and of its spectrum.
//!
//! A pixel shows the first value of the cell that it covers, so its index has only the top eight
//! bits of each half set.

use crate::boolean::TruthTable;
use crate::report::measurement::Bitmap;

/// Which index each pixel shows.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    across: Axis,
    down: Axis,
}

/// The bits of the index that make one coordinate of a pixel.
#[derive(Clone, Copy)]
struct Axis {
    lowest: u32,
    bits: u32,
}

impl Axis {
    fn top_of(range: std::ops::Range<u32>) -> Self {
        let bits = (range.end - range.start).min(8);
        Self {
            lowest: range.end - bits,
            bits,
        }
    }

    fn len(self) -> u32 {
        1 << self.bits
    }

    fn mask(self) -> u64 {
        u64::from(self.len() - 1) << self.lowest
    }
}

impl Grid {
    pub(super) fn new(variables: u32) -> Self {
        let middle = variables.div_ceil(2);
        Self {
            across: Axis::top_of(0..middle),
            down: Axis::top_of(middle..variables),
        }
    }

    pub(super) fn pixels(self) -> usize {
        1 << (self.across.bits + self.down.bits)
    }

    /// An index is shown if it has no other bits than these.
    pub(super) fn shown_bits(self) -> u64 {
        self.across.mask() | self.down.mask()
    }

    pub(super) fn pixel(self, index: u64) -> usize {
        let column = (index & self.across.mask()) >> self.across.lowest;
        (index >> self.down.lowest << self.across.bits | column) as usize
    }

    fn bitmap(self, pixels: Vec<u8>) -> Bitmap {
        Bitmap {
            width: self.across.len(),
            height: self.down.len(),
            pixels,
        }
    }
}

/// Every number whose bits are among those of `mask`, rising.
pub(super) fn subsets(mask: u64) -> impl Iterator<Item = u64> {
    let mut next = 0u64;
    (0..1usize << mask.count_ones()).map(move |_| {
        let subset = next;
        next = next.wrapping_sub(mask) & mask;
        subset
    })
}

pub(super) fn of_table(table: &TruthTable) -> Bitmap {
    let grid = Grid::new(table.variables());
    let words = table.words();
    let shade = |x: u64| ((words[(x / 64) as usize] >> (x % 64)) as u8 & 1).wrapping_neg();
    grid.bitmap(subsets(grid.shown_bits()).map(shade).collect())
}

/// What [`of_spectrum`] takes for a value of W. The two values that lose something, 2^32 and the
/// ±1 of zero variables, are the largest in their spectra and keep their shade.
pub(super) fn sample(value: i64) -> [u8; 4] {
    let half = value / 2 + value % 2;
    (half.min(i32::MAX.into()) as i32).to_le_bytes()
}

pub(super) fn of_spectrum(variables: u32, samples: &[u8], max_magnitude: u64) -> Bitmap {
    let max_half = max_magnitude.div_ceil(2) as f64;
    let shade = |&sample: &[u8; 4]| {
        let shade = 128.5 + 127.0 * f64::from(i32::from_le_bytes(sample)) / max_half;
        // Adding 2^52 leaves the integer in the low bits, which vectorises where a cast does not.
        (shade.floor() + (1u64 << 52) as f64).to_bits() as u8
    };
    Grid::new(variables).bitmap(samples.as_chunks().0.iter().map(shade).collect())
}
