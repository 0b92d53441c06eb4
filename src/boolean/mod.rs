//! Truth tables and what can be computed from one.

mod table;

pub(crate) use table::TableSource;
pub use table::TruthTable;
