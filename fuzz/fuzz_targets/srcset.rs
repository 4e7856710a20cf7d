//! Whatever is read as a `srcset` reads the same once it has been written.
#![no_main]

use ferrotype::markup::Srcset;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Some(srcset) = Srcset::parse(text) {
        assert_eq!(Srcset::parse(&srcset.to_string()).as_ref(), Some(&srcset));
    }
});
