//! The kinds of failure. Each message names what was wanted and what came.

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The caller asked for something impossible.
    #[error("{0}")]
    Argument(String),
    /// A file could not be read or written.
    #[error("{0}")]
    File(String),
    /// The bytes are not a picture that we can decode, or an encoder failed.
    #[error("{0}")]
    Image(String),
    /// The input is past one of the [`Limits`](crate::limits::Limits).
    #[error("{0}")]
    Limit(String),
}

impl Error {
    /// Puts the name of the file or argument in front of the message.
    #[must_use]
    pub fn about(mut self, subject: &str) -> Self {
        let (Self::Argument(message) | Self::File(message) | Self::Image(message) | Self::Limit(message)) = &mut self;
        *message = format!("{subject}: {message}");
        self
    }
}
