//! The results that hold bytes. They are laid out by hand, since serde would make a list of numbers of a file.

use serde::Serialize;
use serde_json::Value;

use crate::engine::input::{Outcome, Rendered};
use crate::engine::pages::Page;
use crate::engine::service::Response;

pub enum Answer {
    Plain(Value),
    /// A PHP string that need not be UTF-8.
    Bytes(Vec<u8>),
    List(Vec<Answer>),
    Map(Vec<(&'static str, Answer)>),
}

impl Answer {
    pub fn plain(value: impl Serialize) -> Self {
        Self::Plain(serde_json::to_value(value).expect("our types have text keys"))
    }

    pub fn matches(page: &Page) -> Self {
        let image = |(position, id, tag): (usize, u64, &[u8])| {
            Self::List(vec![Self::plain(position), Self::plain(id as i64), Self::Bytes(tag.into())])
        };
        Self::List(page.matches().map(image).collect())
    }
}

impl From<Vec<u8>> for Answer {
    fn from(bytes: Vec<u8>) -> Self {
        Self::Bytes(bytes)
    }
}

impl<T: Into<Self>> From<Vec<Outcome<T>>> for Answer {
    fn from(outcomes: Vec<Outcome<T>>) -> Self {
        Self::List(outcomes.into_iter().map(|outcome| outcome.map_or_else(Self::plain, T::into)).collect())
    }
}

impl From<Rendered> for Answer {
    fn from(Rendered { transparent, outputs }: Rendered) -> Self {
        Self::Map(vec![("transparent", Self::plain(transparent)), ("outputs", outputs.into())])
    }
}

impl From<Response> for Answer {
    fn from(Response { status, headers, body, problem }: Response) -> Self {
        Self::Map(vec![
            ("status", Self::plain(status)),
            ("headers", Self::plain(headers)),
            ("problem", Self::plain(problem)),
            ("body", body.into()),
        ])
    }
}
