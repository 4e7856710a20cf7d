//! Any bytes are settled after one pass, and untouched when there is nothing to do.
//! As in the test cases, the first line may be options in JSON.
#![no_main]

#[path = "../../tests/markup/attachments.rs"]
mod attachments;

use ferrotype::markup::{Options, filter_content};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (first_line, html) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap_or(0));
    let options: Options = serde_json::from_slice(first_line).unwrap_or_default();
    assert_eq!(filter_content(html, Vec::new(), Options::default()), html);

    let once = filter_content(html, attachments::attachments(), options.clone());
    if once != html {
        let twice = filter_content(&once, attachments::attachments(), options);
        assert!(once == twice, "{}\n{}", once.escape_ascii(), twice.escape_ascii());
    }
});
