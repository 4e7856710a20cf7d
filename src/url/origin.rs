//! A service that resizes a site's uploads by URL: imgix, Gumlet or the site itself.

use std::collections::BTreeMap;

use percent_encoding::{percent_decode_str, utf8_percent_encode};
use serde::Deserialize;

use super::query::{PATH, Parameters};

#[derive(Debug, Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    /// From how the addresses of files start to what takes its place. Each is a host, with any scheme and path.
    routes: BTreeMap<String, String>,
    /// A query, for every URL.
    parameters: String,
    /// Empty for unsigned URLs.
    key: String,
    /// Whether to sign for files outside the folders that WordPress itself puts uploads in.
    pub any_folder: bool,
    /// Changes with the picture.
    version: String,
}

impl Origin {
    /// The URL for a file whose address is `//host/path`, decoded. `None` if no route leads from there.
    pub fn url(&self, file: &str, own: Parameters) -> Option<String> {
        let routes = self.routes.iter().filter_map(|(from, to)| {
            let from = percent_decode_str(split_scheme(from).1).decode_utf8_lossy();
            let rest = file.strip_prefix("//")?.strip_prefix(from.as_ref())?;
            rest.starts_with('/').then_some((rest, to))
        });
        let (rest, to) = routes.min_by_key(|(rest, _)| rest.len())?;
        let (scheme, to) = split_scheme(to);
        let (host, folder) = to.split_at(to.find('/').unwrap_or(to.len()));
        let path = format!("{folder}{rest}", folder = percent_decode_str(folder).decode_utf8_lossy());
        let parameters = Parameters::parse(&self.parameters).with("v", &self.version).overlaid(own);
        let target = parameters.after(utf8_percent_encode(&path, PATH).to_string(), self.key.as_bytes());
        Some(format!("{scheme}://{host}{target}"))
    }
}

fn split_scheme(address: &str) -> (&str, &str) {
    let (scheme, rest) = address.split_once("://").unwrap_or(("https", address));
    (scheme, rest.trim_matches('/'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_route_that_ends_at_a_slash_is_taken() {
        let routes = [("a.test", "one.test"), ("http://a.test/up/", "http://two.test:81/b%20c/")];
        let origin = Origin {
            routes: routes.into_iter().map(|(from, to)| (from.into(), to.into())).collect(),
            parameters: "?auto=format%2Ccompress&w=1".into(),
            key: String::new(),
            any_folder: true,
            version: "7".into(),
        };
        let url = |file| origin.url(file, Parameters::default().with("w", 9));
        let query = "?auto=format%2Ccompress&v=7&w=9";

        assert_eq!(url("//a.test/up/x, y.jpg"), Some(format!("http://two.test:81/b%20c/x%2C%20y.jpg{query}")));
        assert_eq!(url("//a.test/upper/x.jpg"), Some(format!("https://one.test/upper/x.jpg{query}")));
        assert_eq!(url("//a.test.other.test/up/x.jpg"), None);
    }
}
