use crate::error::{Error, Result};

const MIN_TOLERANCE: f64 = 0.01;

/// Widths from `min` to `max` such that any width between is within `tolerance` of one of them.
pub fn geometric_widths(min: u32, max: u32, tolerance: f64) -> Result<Vec<u32>> {
    if min == 0 || max < min {
        return Err(Error::Argument(format!("expected 1 <= min <= max, got min {min} and max {max}")));
    }
    if !(MIN_TOLERANCE..f64::INFINITY).contains(&tolerance) {
        return Err(Error::Argument(format!("tolerance: expected at least {MIN_TOLERANCE}, got {tolerance}")));
    }
    let mut widths: Vec<u32> = std::iter::successors(Some(f64::from(min)), |width| Some(width * (1.0 + 2.0 * tolerance)))
        .take_while(|&width| width < f64::from(max))
        .map(|width| width.round() as u32)
        .chain([max])
        .collect();
    widths.dedup();
    Ok(widths)
}
