//! The network that the Walsh and Möbius transforms share.
//!
//! Both are a 2×2 map, the *butterfly*, applied along each bit of the index, in any order. One
//! such sweep is a *level*. Here the elements are whole vectors, so that no lane ever meets
//! another; the levels inside a vector are the caller's.

/// Applies every level to 1, 2, 4 or 8 values, which stay in registers.
#[inline(always)]
pub(crate) fn network<V: Copy, const RADIX: usize>(
    mut values: [V; RADIX],
    butterfly: impl Fn([V; 2]) -> [V; 2],
) -> [V; RADIX] {
    for level in 0..RADIX.ilog2() {
        let step = 1 << level;
        for pair in 0..RADIX / 2 {
            let low = pair + (pair & !(step - 1));
            [values[low], values[low + step]] = butterfly([values[low], values[low + step]]);
        }
    }
    values
}

/// Applies the levels of the top log2(`RADIX`) bits of the index, in one trip through `data`.
#[inline(always)]
pub(crate) fn pass<V: Copy, const RADIX: usize>(
    data: &mut [V],
    butterfly: impl Fn([V; 2]) -> [V; 2] + Copy,
) {
    let stride = data.len() / RADIX;
    for column in 0..stride {
        // SAFETY, twice: column + row·stride < RADIX·stride ≤ data.len(). The compiler does not
        // see it, and the checks would take as long as the arithmetic.
        let mut values = [data[column]; RADIX];
        for (row, value) in values.iter_mut().enumerate() {
            *value = unsafe { *data.get_unchecked(column + row * stride) };
        }
        for (row, value) in network(values, butterfly).iter().enumerate() {
            unsafe { *data.get_unchecked_mut(column + row * stride) = *value };
        }
    }
}

/// Transforms `data`, given a `leaf` that produces the transform of each run of `leaf_len`.
///
/// Eight runs are combined as soon as they are ready, so most passes find their data in cache
/// whatever its size. Both lengths are powers of two.
#[inline(always)]
pub(crate) fn depth_first<V: Copy>(
    data: &mut [V],
    leaf_len: usize,
    mut leaf: impl FnMut(usize, &mut [V]),
    butterfly: impl Fn([V; 2]) -> [V; 2] + Copy,
) {
    let leaves = data.len() / leaf_len;
    for index in 0..leaves {
        let end = (index + 1) * leaf_len;
        leaf(index, &mut data[end - leaf_len..end]);
        for depth in 1..=(index + 1).trailing_zeros() / 3 {
            pass::<V, 8>(&mut data[end - (leaf_len << (3 * depth))..end], butterfly);
        }
    }
    match leaves.ilog2() % 3 {
        1 => pass::<V, 2>(data, butterfly),
        2 => pass::<V, 4>(data, butterfly),
        _ => {}
    }
}
