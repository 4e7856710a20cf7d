use std::sync::Arc;

use super::frame::{Frame, Model};
use super::kernel::Kernel;
use super::pixels::Pixels;
use super::plane::{Plane, STRIP_ROWS};
use super::resample::Resample;
use crate::geometry::{Orientation, Region, Size, View};
use crate::imaging::color::Profile;
use crate::imaging::schedule::Schedule;

/// A decoded input, and every plane that has been scaled from it.
pub struct Decoded {
    size: Size,
    model: Model,
    /// The decoder's own reduction.
    pub shrink: u32,
    /// `None` is sRGB.
    pub profile: Option<Profile>,
    /// A screenshot, chart or logo rather than a photograph.
    pub is_graphic: bool,
    /// Colour first, then any alpha. Colour is premultiplied.
    channels: Vec<Channel>,
}

struct Channel {
    decoded: Arc<Plane>,
    derived: Vec<Derived>,
}

struct Derived {
    orientation: Orientation,
    kernel: Kernel,
    plane: Arc<Plane>,
}

impl Decoded {
    /// For a decoder that fills the planes later.
    pub fn from_planes(size: Size, model: Model, shrink: u32, planes: &[Arc<Plane>], profile: Option<Profile>) -> Self {
        let channels = planes.iter().map(|plane| Channel { decoded: plane.clone(), derived: Vec::new() }).collect();
        Self { size, model, shrink, profile, is_graphic: false, channels }
    }

    pub fn from_pixels(pixels: &Pixels, profile: Option<Profile>) -> Self {
        let model = if pixels.layout.is_gray() { Model::Gray } else { Model::Rgb };
        let decoded = Self::from_planes(pixels.size, model, 1, &pixels.to_planes(), profile);
        Self { is_graphic: pixels.is_mostly_flat(), ..decoded }
    }

    pub fn is_transparent(&self) -> bool {
        self.channels.len() > self.model.channels()
    }

    /// The planes of a view, which `schedule` will fill. Ask for large views first: small ones are made from them.
    ///
    /// `economical` is for ordinary JPEG, which has no use for full chroma or for the finest detail.
    pub fn frame(&mut self, view: &View, economical: bool, schedule: &mut Schedule) -> Frame {
        let kernel = match economical {
            // Alpha cannot overshoot with the colour, so ringing would draw a bright rim around a cut-out.
            _ if self.is_graphic || self.is_transparent() => Kernel::Hamming,
            true => Kernel::Lanczos2,
            false => Kernel::Lanczos3,
        };
        let half_chroma = economical && self.model == Model::YCbCr;
        let planes = (0..self.channels.len())
            .map(|channel| {
                self.plane(channel, &if half_chroma && channel > 0 { halved(view) } else { *view }, kernel, schedule)
            })
            .collect();
        Frame { size: view.size, model: self.model, half_chroma, planes }
    }

    fn plane(&mut self, channel: usize, view: &View, kernel: Kernel, schedule: &mut Schedule) -> Arc<Plane> {
        let Channel { decoded, derived } = &mut self.channels[channel];
        let turned_alike = derived.iter().filter(|made| made.orientation == view.orientation);
        let scaled_alike = turned_alike.clone().filter(|made| made.kernel == kernel).map(|made| &made.plane);
        let mut made = scaled_alike.chain((view.orientation == Orientation::UPRIGHT).then_some(&*decoded));
        if let Some(same) = made.find(|plane| plane.size == view.size && plane.region == view.region) {
            return same.clone();
        }

        let stand_ins = turned_alike.filter(|made| made.can_stand_in(view, kernel)).map(|made| &made.plane);
        let smaller = stand_ins.filter(|plane| plane.size.area() < decoded.size.area());
        let (parent, turn, covered) = match smaller.min_by_key(|plane| plane.size.area()) {
            Some(plane) => (plane.clone(), Orientation::UPRIGHT, plane.region),
            None => (decoded.clone(), view.orientation, view.orientation.region(decoded.region, self.size)),
        };
        let plane = Arc::new(Plane::new(view.size, view.region, STRIP_ROWS));
        for strip in 0..plane.strip_count() {
            let resample = Arc::new(Resample::new(parent.clone(), turn, covered, &plane, plane.rows_of(strip), kernel));
            let (awaited, plane) = (resample.clone(), plane.clone());
            schedule.add(
                move || awaited.is_ready(),
                move |_| {
                    let mut draft = plane.draft(strip);
                    resample.run(&mut draft, plane.stride());
                    draft.finish();
                    Ok(())
                },
            );
        }
        derived.push(Derived { orientation: view.orientation, kernel, plane: plane.clone() });
        plane
    }
}

impl Derived {
    /// Whether scaling a second time, from this plane, looks the same as scaling once from the input.
    fn can_stand_in(&self, view: &View, kernel: Kernel) -> bool {
        // Any nearer, the two roll-offs overlap and the result is measurably softer.
        let min_ratio = if self.kernel == kernel && kernel != Kernel::Hamming { 1.5 } else { 3.0 };
        let (plane, (across, down)) = (&self.plane, view.pitch());
        // A halved view hangs over the edge by up to half a sample.
        let needed =
            Region { width: view.region.width - across / 2.0, height: view.region.height - down / 2.0, ..view.region };
        plane.region.contains(&needed)
            && across >= min_ratio * plane.region.width / f64::from(plane.size.width)
            && down >= min_ratio * plane.region.height / f64::from(plane.size.height)
    }
}

/// The chroma of 4:2:0, where each sample covers two by two pixels even at an odd edge.
fn halved(view: &View) -> View {
    let size = Size::new(view.size.width.div_ceil(2), view.size.height.div_ceil(2));
    let (across, down) = view.pitch();
    let (width, height) = (f64::from(2 * size.width) * across, f64::from(2 * size.height) * down);
    View { region: Region { width, height, ..view.region }, size, ..*view }
}
