//! A request's path and query: whose they are, whether they were signed, and which file they name.

use std::ffi::OsString;
use std::os::unix::ffi::OsStringExt;
use std::path::PathBuf;

use percent_encoding::percent_decode_str;

use super::refusal::Refusal;
use crate::url;

const MARKER: &str = "/_ferrotype/";

pub struct Target<'a> {
    pub site: u64,
    /// Without the signature.
    pub query: &'a str,
    file: &'a str,
    signed: &'a str,
    signature: &'a str,
}

impl<'a> Target<'a> {
    /// Reads `/_ferrotype/<site>/<file>?<query>&s=<signature>`. On a host of its own, `/<file>` is the first site's.
    pub fn parse(target: &'a [u8]) -> Result<Self, Refusal> {
        // This also rules out MD5's padding, with which anyone could extend a signed URL.
        let target = str::from_utf8(target).ok().filter(|text| text.bytes().all(|byte| byte.is_ascii_graphic()));
        let target = target.ok_or_else(|| Refusal::Parameter("the URL must be percent-encoded".into()))?;
        let last = if target.split_once('?').is_some_and(|(_, query)| query.contains('&')) { "&s=" } else { "?s=" };
        let (signed, signature) = target.rsplit_once(last).unwrap_or((target, ""));
        let (path, query) = signed.split_once('?').unwrap_or((signed, ""));
        let (site, file) = match path.split_once(MARKER) {
            Some((_, rest)) => rest.split_once('/').and_then(|(site, file)| Some((site.parse().ok()?, file))),
            None => path.strip_prefix('/').map(|file| (1, file)),
        }
        .ok_or(Refusal::Missing)?;
        Ok(Self { site, query, file, signed, signature })
    }

    pub fn verify(&self, key: &str) -> Result<(), Refusal> {
        let expected = url::signature(key.as_bytes(), self.signed);
        let is_equal = constant_time_eq::constant_time_eq(expected.as_bytes(), self.signature.as_bytes());
        if is_equal { Ok(()) } else { Err(Refusal::Signature) }
    }

    /// Relative to the uploads folder. The empty segment of a URL or an absolute path is refused too.
    pub fn file(&self) -> Result<PathBuf, Refusal> {
        let path: Vec<u8> = percent_decode_str(self.file).collect();
        let is_name = |segment: &[u8]| !matches!(segment, b"" | b"." | b"..") && !segment.contains(&0);
        if path.split(|&byte| byte == b'/').all(is_name) {
            Ok(OsString::from_vec(path).into())
        } else {
            Err(Refusal::Outside)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn changing_any_byte_of_a_signed_target_gets_it_refused() {
        let unsigned = "/_ferrotype/2/a%20b.jpg?h=2&w=100";
        let signed = format!("{unsigned}&s={}", url::signature(b"key", unsigned)).into_bytes();
        let passes = |target: &[u8]| Target::parse(target).and_then(|target| target.verify("key")).is_ok();
        assert!(passes(&signed));
        for index in 0..signed.len() {
            for byte in (0..=255).filter(|&byte| byte != signed[index]) {
                let mut changed = signed.clone();
                changed[index] = byte;
                assert!(!passes(&changed), "{}", changed.escape_ascii());
            }
            assert!(!passes(&signed[..index]));
        }
    }
}
