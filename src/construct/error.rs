//! The library's one error type.

use serde::{Deserialize, Serialize};

/// Why a request was refused. Its message names the cause and the way out.
///
/// ```
/// let error = walshlab::Function::new(&walshlab::Recipe::new(15, 1)).unwrap_err();
/// assert!(error.to_string().contains("even n from 12"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    message: String,
}

impl Error {
    pub(crate) fn of(cause: impl ToString) -> Self {
        Self::new(cause.to_string())
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
        }
    }
}

/// A user's text in quotes, cut short so that it cannot swamp the message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown: String = text
        .chars()
        .take(LONGEST)
        .map(|c| if c.is_control() { '?' } else { c })
        .collect();
    let cut = text.chars().nth(LONGEST).map_or("", |_| "…");
    format!("\"{shown}{cut}\"")
}
