use std::fmt;

use serde::Serialize;

/// The kind of a [`NestError`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ErrorCode {
    /// The job, the options or a result handed in is malformed.
    InvalidJob,
    /// A drawing or list cannot be read.
    InvalidFile,
    /// The input is past a stated limit.
    LimitExceeded,
    /// A fault in Nestwright.
    Internal,
}

/// Why a call was refused.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct NestError {
    /// The kind of fault.
    pub code: ErrorCode,
    /// Where in the input, as in `parts[3].outline`; empty for the input as a whole.
    pub path: String,
    /// Names the part, plate or key, and says what to do.
    pub message: String,
}

impl NestError {
    /// An error of any kind.
    pub fn new(code: ErrorCode, path: impl Into<String>, message: impl Into<String>) -> Self {
        Self { code, path: path.into(), message: message.into() }
    }
}

impl fmt::Display for NestError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for NestError {}
