//! Any signed query gets a picture or is refused as the client's mistake.
#![no_main]

use std::fs;
use std::sync::LazyLock;

use ferrotype::limits::Limits;
use ferrotype::service::{Request, Resources, Service};
use ferrotype::url::signature;
use serde::Deserialize;
use serde::de::value::{Error, MapDeserializer};
use tempfile::TempDir;

static SITE: LazyLock<TempDir> = LazyLock::new(|| {
    let site = TempDir::new().unwrap();
    let settings = serde_json::json!({"key": "key", "uploads": site.path()});
    fs::write(site.path().join(".ht.site-1.php"), format!("\n{settings}")).unwrap();
    fs::write(site.path().join("a.jpg"), ferrotype_fuzz::jpeg(40, 30)).unwrap();
    site
});

fn resources() -> Resources {
    Resources { limits: Limits { side: 128, ..Limits::default() }, threads: 1, max_encodes: 1, cache_bytes: 1 << 20 }
}

libfuzzer_sys::fuzz_target!(|query: &str| {
    let unsigned = format!("/_ferrotype/1/a.jpg?v=1&{query}");
    let target = format!("{unsigned}&s={}", signature(b"key", &unsigned));
    let fields = [("REQUEST_METHOD", "GET".as_bytes()), ("REQUEST_URI", target.as_bytes())];
    let fields = fields.map(|(name, value)| (name, serde::de::value::BorrowedBytesDeserializer::new(value)));
    let request = Request::deserialize(MapDeserializer::<_, Error>::new(fields.into_iter())).unwrap();

    let response = Service { storage: SITE.path(), resources: &resources, may_open: |_| true }.respond(&request);
    assert!(matches!(response.status, 200 | 400 | 422), "{} {:?}", response.status, response.problem);
});
