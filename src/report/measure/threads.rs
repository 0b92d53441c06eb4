//! Measuring on several cores that share one slice.

use rayon::prelude::*;
use web_time::Instant;

use super::tally::Tally;
use super::{Partial, bitmap};
use crate::boolean::simd::{Scratch, Simd};
use crate::boolean::walsh::slice::{self, GROUP_WORDS, SLICES, STRIPS};
use crate::boolean::walsh::tile::Tiler;
use crate::boolean::{TruthTable, anf};

/// Each thread has a tile of its own, of 24 MiB at 32 variables. This many keep the total, with
/// the table and the slice, within 2 GiB.
const MAX_TILERS: usize = 32;

/// Whether the work outweighs waking the threads 32 times.
pub(super) fn pay_off(variables: u32) -> bool {
    variables >= 23 && rayon::current_num_threads() > 1
}

pub(super) fn measure<S: Simd>(
    simd: S,
    table: &TruthTable,
    progress: &(dyn Fn(f64) + Sync),
) -> Vec<Partial> {
    let words = table.words();
    let started = Instant::now();
    let mut scratch = Scratch::default();
    let tilers = rayon::current_num_threads().min(MAX_TILERS);
    let mut threads = Vec::from_iter((0..tilers).map(|_| (Tiler::default(), Tally::new(table))));

    let groups = scratch.take(words.len() / GROUP_WORDS);
    for job in 0..SLICES {
        progress(job as f64 / SLICES as f64);
        let stretches = words.par_chunks(GROUP_WORDS).zip(groups.par_chunks_mut(1));
        stretches.for_each(|(words, group)| slice::fill(simd, words, job, group));
        threads
            .par_iter_mut()
            .enumerate()
            .for_each(|(thread, (tiler, tally))| {
                for strip in (thread..STRIPS).step_by(tilers) {
                    tally.add(simd, &tiler.tile(simd, groups, job, strip));
                }
            });
    }
    let mut partials = Vec::from_iter(threads.into_iter().map(|(_, tally)| tally.finish(started)));

    let parts = scratch
        .take(words.len())
        .par_chunks_mut(words.len() / SLICES);
    partials.par_extend(parts.enumerate().map(|(job, scratch)| {
        let mut partial = Partial::empty(table.variables());
        anf::count_part(simd, table, job, scratch, &mut partial.monomials_by_degree);
        partial
    }));
    partials[0].table_bitmap = bitmap::of_table(table);
    progress(1.0);
    partials
}
