//! Truth tables and what can be computed from one.

pub(crate) mod anf;
mod butterfly;
pub(crate) mod histogram;
#[cfg(test)]
pub(crate) mod samples;
pub(crate) mod simd;
mod table;
pub(crate) mod walsh;
pub(crate) mod word;

pub(crate) use table::TableSource;
pub use table::TruthTable;
