//! Build, inspect and export highly nonlinear resilient Boolean functions.
#![warn(missing_docs)]
// Each front end uses a part of the crate; only a build with all of them can tell what is dead.
#![cfg_attr(
    not(all(feature = "cli", feature = "ui")),
    allow(dead_code, unused_imports)
)]

mod boolean;

#[cfg(feature = "cli")]
mod cli;

mod construct;

mod formats;

mod report;

#[cfg(feature = "ui")]
mod ui;

#[cfg(feature = "worker")]
mod worker;

pub use boolean::TruthTable;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::run_command_line;
pub use construct::{Construction, Error, Function, Recipe};
pub use num_bigint::{BigInt, BigUint};
pub use report::{Method, Report};
#[cfg(feature = "ui")]
#[doc(hidden)]
pub use ui::start as start_page;
#[cfg(feature = "worker")]
#[doc(hidden)]
pub use worker::{start_measuring_worker, start_tools_worker};

/// For `scripts/bench` alone; no part of the interface.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench {
    pub use crate::report::stopwatch::{Stopwatch, Timing};
}
