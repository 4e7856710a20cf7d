//! The encoding of paths and parameters, and the signature over both.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use md5::{Digest, Md5};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode, percent_encode};
use regex::bytes::Regex;

const COMPONENT: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');
pub(super) const PATH: &AsciiSet = &COMPONENT.remove(b'/').remove(b':').remove(b'@');
const ENCODED_PATH: &AsciiSet = &PATH.remove(b'%');

/// Values as they are meant, by name. PHP's strings need not be UTF-8.
#[derive(Debug, Clone, Default)]
pub struct Parameters(BTreeMap<Vec<u8>, Vec<u8>>);

impl Parameters {
    /// Reads a query as a person would type it: with or without its question mark and percent-encoding.
    pub fn parse(query: &str) -> Self {
        let decode = |text: &str| percent_decode(text.trim().as_bytes()).collect::<Vec<_>>();
        let pairs = query.trim_start_matches('?').split('&').filter_map(|pair| pair.split_once('='));
        pairs.map(|(name, value)| (decode(name), decode(value))).collect()
    }

    pub(super) fn overlaid(mut self, own: Self) -> Self {
        self.0.extend(own.0);
        self
    }

    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.0.get(name.as_bytes()).map(Vec::as_slice)
    }

    #[must_use]
    pub fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.0.insert(name.into(), value.to_string().into());
        self
    }

    /// As a URL has them, without the question mark.
    pub fn query(&self) -> String {
        self.after(String::new(), &[]).trim_start_matches('?').into()
    }

    /// An encoded path followed by these parameters, and by the signature unless `key` is empty.
    pub(super) fn after(&self, mut target: String, key: &[u8]) -> String {
        let mut separator = '?';
        for (name, value) in &self.0 {
            target.push(std::mem::replace(&mut separator, '&'));
            target.extend(percent_encode(name, COMPONENT));
            target.push('=');
            if name.ends_with(b"64") {
                URL_SAFE_NO_PAD.encode_string(value, &mut target);
            } else {
                target.extend(percent_encode(value, COMPONENT));
            }
        }
        if key.is_empty() { target } else { format!("{target}{separator}s={}", signature(key, &target)) }
    }
}

impl<Name: Into<Vec<u8>>, Value: Into<Vec<u8>>> FromIterator<(Name, Value)> for Parameters {
    /// Of two values for one name, the later stands.
    fn from_iter<I: IntoIterator<Item = (Name, Value)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}

/// `target` is an encoded path with its query.
pub fn signature(key: &[u8], target: &str) -> String {
    format!("{:x}", Md5::new().chain_update(key).chain_update(target).finalize())
}

/// A whole URL, which a web proxy source takes, becomes one segment unless it already is one.
pub(super) fn encode_path(path: &[u8]) -> String {
    static URL: LazyLock<Regex> =
        LazyLock::new(|| Regex::new(r"(?-u)^https?://[^\s/$.?#]*\.\S*\n?$").expect("a valid pattern"));

    let path = path.strip_prefix(b"/").unwrap_or(path);
    let escaped = if path.starts_with(b"http://") || path.starts_with(b"https://") {
        COMPONENT
    } else if path.contains(&b'%') && URL.is_match(&percent_decode(path).collect::<Vec<_>>()) {
        ENCODED_PATH
    } else {
        PATH
    };
    format!("/{}", percent_encode(path, escaped))
}
