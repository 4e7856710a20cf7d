//! Gaussian blur of a finished frame.

use std::sync::Arc;

use image::GrayImage;
use image::imageops::fast_blur;

use super::raster::{Frame, Plane};
use super::schedule::Schedule;

/// A copy that `schedule` will fill. Colour is premultiplied, so each plane can be blurred alone.
pub fn frame(sharp: Frame, sigma: f32, schedule: &mut Schedule) -> Frame {
    if sigma <= 0.0 {
        return sharp;
    }
    let planes = sharp.planes.iter().enumerate().map(|(channel, plane)| {
        let is_halved = sharp.half_chroma && channel > 0;
        blurred(plane.clone(), if is_halved { sigma / 2.0 } else { sigma }, schedule)
    });
    Frame { planes: planes.collect(), ..sharp }
}

fn blurred(sharp: Arc<Plane>, sigma: f32, schedule: &mut Schedule) -> Arc<Plane> {
    let (width, height) = (sharp.size.width, sharp.size.height);
    let soft = Arc::new(Plane::new(sharp.size, sharp.region, height));
    let (awaited, filled) = (sharp.clone(), soft.clone());
    schedule.add(
        move || awaited.has_rows(0..height),
        move |_| {
            let rows: Vec<_> = (0..height).map(|y| &sharp.row(y)[..width as usize]).collect();
            let image = GrayImage::from_raw(width, height, rows.concat()).expect("every row is there");
            let mut samples = filled.draft(0);
            for (padded, row) in
                samples.chunks_mut(filled.stride()).zip(fast_blur(&image, sigma).chunks(width as usize))
            {
                padded[..row.len()].copy_from_slice(row);
            }
            samples.finish();
            Ok(())
        },
    );
    soft
}
