//! Positions in a list, written as in CSS's `:nth-child()`.

use std::sync::LazyLock;

use regex::Regex;

/// Whether `pattern` accepts the position `nth`, which counts from 1. `None` if it is not a pattern.
pub fn accepts(pattern: &str, nth: u32) -> Option<bool> {
    let (step, offset) = parse(&pattern.replace(' ', ""))?;
    let distance = i64::from(nth) - offset;
    Some(if step == 0 { distance == 0 } else { distance % step == 0 && distance / step >= 0 })
}

fn parse(pattern: &str) -> Option<(i64, i64)> {
    static FORMULA: LazyLock<Regex> =
        LazyLock::new(|| Regex::new("^([+-]?)([0-9]{0,9})n([+-][0-9]{1,9})?$").expect("a valid pattern"));

    match (pattern, FORMULA.captures(pattern)) {
        ("odd", _) => Some((2, 1)),
        ("even", _) => Some((2, 0)),
        (_, Some(parts)) => {
            let step = parts[2].parse().unwrap_or(1) * if &parts[1] == "-" { -1 } else { 1 };
            Some((step, parts.get(3).map_or(Ok(0), |offset| offset.as_str().parse()).ok()?))
        }
        (_, None) => pattern.parse::<u32>().ok().filter(|&nth| nth > 0).map(|nth| (0, nth.into())),
    }
}
