use crate::error::{Error, Result};

const MIN_TOLERANCE: f64 = 0.01;

/// A step from one file to the next is worth another file when it passes both of these.
const GAP_BYTES: u64 = 20_000;
const GAP_RATIO: f64 = 1.8;

const MAX_GAP_WIDTHS: usize = 3;

/// A whole number of JPEG and AVIF blocks.
const GAP_WIDTH_UNIT: u32 = 16;

/// Widths from `min` to `max` such that any width between is within `tolerance` of one of them.
pub fn geometric_widths(min: u32, max: u32, tolerance: f64) -> Result<Vec<u32>> {
    if min == 0 || max < min {
        return Err(Error::Argument(format!("expected 1 <= min <= max, got min {min} and max {max}")));
    }
    if !(MIN_TOLERANCE..f64::INFINITY).contains(&tolerance) {
        return Err(Error::Argument(format!("tolerance: expected at least {MIN_TOLERANCE}, got {tolerance}")));
    }
    let mut widths: Vec<u32> =
        std::iter::successors(Some(f64::from(min)), |width| Some(width * (1.0 + 2.0 * tolerance)))
            .take_while(|&width| width < f64::from(max))
            .map(|width| width.round() as u32)
            .chain([max])
            .collect();
    widths.dedup();
    Ok(widths)
}

/// Widths about `byte_step` encoded bytes apart, from measured `(width, bytes)` samples in rising order of width.
///
/// The first and last sample are always included. When `max_count` would be passed, the step grows.
pub fn byte_step_widths(samples: &[(u32, u64)], byte_step: u64, max_count: usize) -> Vec<u32> {
    let (Some(&(narrowest, least)), Some(&(widest, most))) = (samples.first(), samples.last()) else {
        return Vec::new();
    };
    let span = most.saturating_sub(least) as f64;
    let steps = ((span / byte_step as f64).round().max(1.0) as usize).min(max_count.saturating_sub(1));
    let steps = steps.min((widest - narrowest) as usize);
    let mut widths: Vec<u32> = (0..steps)
        .map(|step| width_for(samples, least as f64 + span * step as f64 / steps as f64).unwrap_or(narrowest))
        .chain([widest])
        .collect();
    widths.dedup();
    widths
}

/// A few widths that halve the largest steps in bytes between existing `(width, bytes)` files. Nothing is encoded.
pub fn gap_widths(mut files: Vec<(u32, u64)>, max_width: u32) -> Vec<u32> {
    files.retain(|&(width, bytes)| width > 0 && bytes > 0);
    files.sort_unstable();
    let halved = |pair: &[(u32, u64)]| {
        let [(narrow, few), (wide, many)] = [pair[0], pair[1]];
        let step = many.checked_sub(few).filter(|&step| step > GAP_BYTES && many as f64 > few as f64 * GAP_RATIO)?;
        let width = width_for(pair, (few + step / 2) as f64)? / GAP_WIDTH_UNIT * GAP_WIDTH_UNIT;
        // Between close neighbours, the step comes from how they were encoded rather than from their widths.
        let is_apart = f64::from(width) > f64::from(narrow) * 1.1 && f64::from(wide) > f64::from(width) * 1.1;
        (is_apart && width <= max_width).then_some((step, (width, few + step / 2)))
    };
    let mut widths = Vec::new();
    while widths.len() < MAX_GAP_WIDTHS
        && let Some((_, file)) = files.windows(2).filter_map(halved).max()
    {
        widths.push(file.0);
        files.insert(files.partition_point(|other| *other < file), file);
    }
    widths.sort_unstable();
    widths
}

/// Bytes grow as a power of the width, so the samples are joined on logarithmic axes.
fn width_for(samples: &[(u32, u64)], bytes: f64) -> Option<u32> {
    // Bytes may dip as the width grows. Taking the first sample that has enough keeps the widths rising.
    let enough = samples.iter().position(|&(_, sampled)| sampled as f64 >= bytes)?;
    let pair = &samples[enough.checked_sub(1)?..];
    let [(narrow, few), (wide, many)] = [pair[0], pair[1]].map(|(width, bytes)| (f64::from(width), bytes as f64));
    Some((narrow * (wide / narrow).powf((bytes / few).ln() / (many / few).ln())).round() as u32)
}
