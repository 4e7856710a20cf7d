use std::f64::consts::PI;
use std::sync::LazyLock;

use fast_image_resize::{Filter, FilterType};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kernel {
    Lanczos3,
    /// Lanczos 3 keeps detail so fine that JPEG spends 4% more bytes on it, and then quantises most of it away.
    Lanczos2,
    /// It does not ring, so text gets no halo and flat areas stay flat and compress well.
    Hamming,
}

impl Kernel {
    pub(super) fn support(self) -> f64 {
        match self {
            Self::Lanczos3 => 3.0,
            Self::Lanczos2 => 2.0,
            Self::Hamming => 1.0,
        }
    }

    pub(super) fn filter(self) -> FilterType {
        static LANCZOS3: LazyLock<Table> = LazyLock::new(|| Table::new(3.0, |x| sinc(x / 3.0)));
        static LANCZOS2: LazyLock<Table> = LazyLock::new(|| Table::new(2.0, |x| sinc(x / 2.0)));
        static HAMMING: LazyLock<Table> = LazyLock::new(|| Table::new(1.0, |x| 0.54 + 0.46 * (x * PI).cos()));
        let weight: fn(f64) -> f64 = match self {
            Self::Lanczos3 => |distance| LANCZOS3.weight(distance),
            Self::Lanczos2 => |distance| LANCZOS2.weight(distance),
            Self::Hamming => |distance| HAMMING.weight(distance),
        };
        FilterType::Custom(Filter::new("windowed sinc", weight, self.support()).expect("a finite support"))
    }
}

fn sinc(x: f64) -> f64 {
    if x == 0.0 { 1.0 } else { (x * PI).sin() / (x * PI) }
}

/// The resizer works out its weights anew for every strip, where two sines a weight would cost more than the pixels.
struct Table(Vec<f32>);

impl Table {
    const STEPS: f64 = 1024.0;

    fn new(support: f64, window: fn(f64) -> f64) -> Self {
        let distances = (0..(support * Self::STEPS) as u32).map(|step| f64::from(step) / Self::STEPS);
        Self(distances.map(|x| (sinc(x) * window(x)) as f32).collect())
    }

    fn weight(&self, distance: f64) -> f64 {
        self.0.get((distance.abs() * Self::STEPS + 0.5) as u32 as usize).map_or(0.0, |&weight| weight.into())
    }
}
