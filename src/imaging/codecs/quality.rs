//! Turns a quality on JPEG's scale into the one that looks the same in another format.

/// Joins measured `(from, to)` points, in rising order, with straight lines.
pub fn interpolate(points: &[(u8, u8)], from: u8) -> u8 {
    let pair = points.windows(2).find(|pair| from <= pair[1].0).expect("the points span every quality");
    let [(x0, y0), (x1, y1)] = [pair[0], pair[1]].map(|(x, y)| (f32::from(x), f32::from(y)));
    (y0 + (y1 - y0) * (f32::from(from) - x0) / (x1 - x0)).round() as u8
}
