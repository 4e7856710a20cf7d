//! Reads CSS lengths as far as that can be done without a browser.

const PIXELS_PER_REM: f32 = 16.0;

pub fn number_before(text: &str, unit: &str) -> Option<f32> {
    text.trim_ascii().strip_suffix(unit)?.parse().ok().filter(|number: &f32| (0.0..1e6).contains(number))
}

/// An `em` depends on the element's font, and so is not read.
pub fn pixels(text: &str) -> Option<f32> {
    number_before(text, "px").or_else(|| Some(number_before(text, "rem")? * PIXELS_PER_REM))
}

/// 25% is 0.25.
pub fn share(text: &str) -> Option<f32> {
    number_before(text, "%").map(|percent| percent / 100.0)
}

/// The most pixels that a length can be, also where it is fluid.
pub fn at_most(text: &str) -> Option<f32> {
    let clamped = || pixels(arguments(text, "clamp(").last()?);
    pixels(text).or_else(clamped).or_else(|| arguments(text, "min(").filter_map(pixels).reduce(f32::min))
}

pub fn at_least(text: &str) -> Option<f32> {
    let clamped = || pixels(arguments(text, "clamp(").next()?);
    pixels(text).or_else(clamped).or_else(|| arguments(text, "max(").filter_map(pixels).reduce(f32::max))
}

/// An `aspect-ratio` such as `3/2` or `1`.
pub fn ratio(text: &str) -> Option<f32> {
    let (width, height) = text.split_once('/').unwrap_or((text, "1"));
    Some(number_before(width, "")? / number_before(height, "")?).filter(|ratio| ratio.is_normal())
}

/// Of a function with no other inside it.
fn arguments<'a>(text: &'a str, opening: &str) -> impl Iterator<Item = &'a str> {
    let inside = text.trim_ascii().strip_prefix(opening).and_then(|rest| rest.strip_suffix(')'));
    inside.filter(|inside| !inside.contains('(')).into_iter().flat_map(|inside| inside.split(','))
}
