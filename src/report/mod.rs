//! Figures about a function, measured from its table or derived from its structure.

pub(crate) mod measure;
mod measurement;
