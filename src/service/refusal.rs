//! Why a request gets no picture. `response.rs` gives each reason its status.

use crate::error::Error;

#[derive(Debug)]
pub enum Refusal {
    Parameter(String),
    Signature,
    Outside,
    Off,
    Missing,
    Method,
    Input(Error),
    Fault(String),
    Busy,
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl From<std::io::Error> for Refusal {
    fn from(error: std::io::Error) -> Self {
        Self::Fault(format!("cannot use the service's folder: {error}"))
    }
}
