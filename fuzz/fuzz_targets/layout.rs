//! A layout, as JSON or as a grid string, is refused or ends in a slot that always holds.
#![no_main]

use ferrotype::geometry::layout::{Grid, Layout, Media};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let layout = serde_json::from_str(text).unwrap_or_else(|_| Value::from(text));
    let Ok(Layout::Slots(slots)) = Layout::read(&layout, &Grid::default(), 3, &|name| name == "large") else { return };

    assert_eq!(slots.last().map(|slot| &slot.media), Some(&Media::Always));
    for slot in slots {
        assert!(slot.ratio.is_none_or(|ratio| ratio.is_finite() && ratio > 0.0), "{slot:?}");
        // A query is printed in a style sheet, which it must not be able to end.
        assert!(slot.media.query().is_none_or(|query| !query.contains(['{', '}', ';']) && !query.contains("</")));
    }
});
