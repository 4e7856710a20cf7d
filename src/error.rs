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
    /// The file ends long before its picture does. Another decoder would only make up the rest.
    #[error("{0}")]
    Truncated(String),
    /// The input is past one of the [`Limits`](crate::limits::Limits).
    #[error("{0}")]
    Limit(String),
    /// A bug of ours.
    #[error("internal error: {0}")]
    Panic(String),
}

impl Error {
    pub fn from_panic(payload: &(dyn std::any::Any + Send)) -> Self {
        let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Self::Panic(text.unwrap_or("unknown panic").into())
    }

    /// Puts the name of the file or argument in front of the message.
    #[must_use]
    pub fn about(mut self, subject: &str) -> Self {
        let (Self::Argument(message)
        | Self::File(message)
        | Self::Image(message)
        | Self::Truncated(message)
        | Self::Limit(message)
        | Self::Panic(message)) = &mut self;
        *message = format!("{subject}: {message}");
        self
    }
}
