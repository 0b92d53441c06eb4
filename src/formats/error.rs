//! Why reading or writing failed.

use std::{fmt, io};

use serde::{Deserialize, Serialize};

use super::format::{Format, names};

/// A place in a text, counted in characters from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Position {
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub(crate) struct ReadError {
    /// The format that was tried, if reading got that far.
    pub format: Option<Format>,
    pub position: Option<Position>,
    /// The cause and the way out.
    pub message: String,
    /// Formats in which the same input is valid.
    pub alternatives: Vec<Format>,
}

impl ReadError {
    pub(super) fn new(message: impl Into<String>) -> Self {
        Self {
            format: None,
            position: None,
            message: message.into(),
            alternatives: Vec::new(),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column }) = self.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(&self.message)?;
        let valid_as = names(self.alternatives.iter().copied());
        match self.format {
            Some(format) if valid_as.is_empty() => write!(f, " (read as {format})"),
            Some(format) => write!(f, " (read as {format}; it is valid as {valid_as})"),
            None => Ok(()),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum WriteError {
    #[error("{format} is written for at most {limit} variables, and this function has {variables}")]
    TooManyVariables {
        format: Format,
        variables: u32,
        limit: u32,
    },
    /// The subject lacks what the format is written from.
    #[error("this format needs {0}")]
    Missing(&'static str),
    #[error(transparent)]
    Io(#[from] io::Error),
}
