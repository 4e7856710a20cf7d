//! Statuses and headers.

use serde::Serialize;

use super::cache::Hit;
use super::refusal::Refusal;
use crate::error::Error;
use crate::imaging::Format;

const FOR_EVER: &str = "public, max-age=31536000, immutable";
/// Without a version in the URL, this is how long a browser may miss that the file was replaced.
const FOR_A_DAY: &str = "public, max-age=86400";

#[derive(Serialize)]
pub struct Response {
    pub status: u16,
    /// Whole lines.
    pub headers: Vec<String>,
    pub body: Vec<u8>,
    /// For the server's log. It may name paths, which visitors must not see.
    pub problem: Option<String>,
}

impl From<Refusal> for Response {
    fn from(refusal: Refusal) -> Self {
        let (status, message, extra_header) = match &refusal {
            Refusal::Parameter(message) => (400, message.as_str(), None),
            Refusal::Signature => (403, "s: the signature is missing or wrong", None),
            Refusal::Outside => (403, "the path leaves the uploads folder", None),
            Refusal::Off => (404, "the image service is off", None),
            Refusal::Missing => (404, "there is no such image", None),
            Refusal::Method => (405, "expected GET or HEAD", Some("Allow: GET, HEAD")),
            Refusal::Input(Error::Limit(_)) => (422, "the image is past this server's limits", None),
            Refusal::Input(Error::Image(_) | Error::Truncated(_)) => (422, "the file is not a readable image", None),
            Refusal::Input(_) | Refusal::Fault(_) => (500, "the image could not be made; the log says why", None),
            Refusal::Busy => (503, "too many images are being made", Some("Retry-After: 2")),
        };
        let headers =
            ["Content-Type: text/plain; charset=utf-8", "X-Content-Type-Options: nosniff", "Cache-Control: no-store"];
        Self {
            status,
            headers: headers.into_iter().chain(extra_header).map(String::from).collect(),
            body: format!("{message}\n").into(),
            problem: match refusal {
                Refusal::Input(error) => Some(error.to_string()),
                Refusal::Fault(problem) => Some(problem),
                _ => None,
            },
        }
    }
}

/// Who may keep a picture, and for how long.
pub struct Validity<'a> {
    pub tag: &'a str,
    pub vary: Vec<&'static str>,
    pub is_versioned: bool,
}

impl Validity<'_> {
    pub fn not_modified(&self) -> Response {
        self.response(304, [], Vec::new())
    }

    /// With `redirect`, nginx sends the file itself, and its bytes never pass through PHP.
    pub fn hit(&self, hit: Hit, redirect: Option<&str>) -> Result<Response, Refusal> {
        let Some(cache) = redirect else { return self.picture(hit.read()?, "hit") };
        let headers = [
            format!("Content-Type: {}", hit.format.mime_type()),
            format!("X-Accel-Redirect: {cache}{}", hit.path),
            "Cache-Status: Ferrotype; hit".into(),
        ];
        Ok(self.response(200, headers, Vec::new()))
    }

    pub fn miss(&self, bytes: Vec<u8>) -> Result<Response, Refusal> {
        self.picture(bytes, "fwd=miss")
    }

    fn picture(&self, bytes: Vec<u8>, cache_status: &str) -> Result<Response, Refusal> {
        let headers = [
            format!("Content-Type: {}", Format::sniff(&bytes)?.mime_type()),
            format!("Content-Length: {}", bytes.len()),
            format!("Cache-Status: Ferrotype; {cache_status}"),
        ];
        Ok(self.response(200, headers, bytes))
    }

    fn response(&self, status: u16, own_headers: impl IntoIterator<Item = String>, body: Vec<u8>) -> Response {
        let lifetime = if self.is_versioned { FOR_EVER } else { FOR_A_DAY };
        let mut headers = vec![format!("ETag: \"{}\"", self.tag), format!("Cache-Control: {lifetime}")];
        headers.extend((!self.vary.is_empty()).then(|| format!("Vary: {}", self.vary.join(", "))));
        headers.extend(own_headers);
        Response { status, headers, body, problem: None }
    }
}
