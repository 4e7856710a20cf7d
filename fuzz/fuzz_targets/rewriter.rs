//! Any bytes are settled after one pass, and untouched when there is nothing to do.
//! As in the test cases, the first line may describe the pass.
#![no_main]

#[path = "../../tests/markup/attachments.rs"]
mod attachments;
#[path = "../../tests/markup/pass.rs"]
mod pass;

use ferrotype::markup::{Options, filter_content};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let (first_line, html) = bytes.split_at(bytes.iter().position(|&byte| byte == b'\n').unwrap_or(0));
    let pass = pass::Pass::read(first_line).unwrap_or_default();
    assert_eq!(filter_content(html, Vec::new(), Options::default()), html);

    let once = pass.run(html, attachments::attachments());
    if once != html {
        let twice = pass.run(&once, attachments::attachments());
        assert!(once == twice, "{}\n{}", once.escape_ascii(), twice.escape_ascii());
    }
});
