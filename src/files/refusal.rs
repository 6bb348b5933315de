//! The two ways in which a file is refused.

use crate::model::{ErrorCode, NestError};

pub(super) type Outcome<T> = Result<T, NestError>;

pub(super) fn invalid(message: impl Into<String>) -> NestError {
    NestError::new(ErrorCode::InvalidFile, "", message)
}

pub(super) fn too_much(message: impl Into<String>) -> NestError {
    NestError::new(ErrorCode::LimitExceeded, "", message)
}

/// Enough of a file's text to recognise it in a message, in quotes.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("\"{shown}{}\"", if text.chars().nth(40).is_some() { "…" } else { "" })
}
