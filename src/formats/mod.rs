//! Reading and writing functions.
//!
//! [`read()`] decodes the bytes (`text`), works out the format (`detect`) and hands over to the
//! format's file in `codec`. [`write()`] streams through the same files.

mod codec;
mod detect;
mod error;
mod format;
mod limits;
mod read;
mod size;
#[cfg(test)]
mod tests;
mod text;
mod values;
mod write;

pub(crate) use error::{Position, ReadError, WriteError};
pub(crate) use format::{Format, Needs};
pub(crate) use limits::{MAX_INPUT_BYTES, MAX_READ_VARIABLES, check_input_size};
pub(crate) use read::{Content, ReadOptions, Reading, read};
pub(crate) use size::Size;
pub(crate) use write::{Subject, write};
