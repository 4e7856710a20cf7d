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
        static TWO: LazyLock<Table> = LazyLock::new(|| Table::lanczos(2.0));
        static THREE: LazyLock<Table> = LazyLock::new(|| Table::lanczos(3.0));
        let weight: fn(f64) -> f64 = match self {
            Self::Lanczos3 => |distance| THREE.weight(distance),
            Self::Lanczos2 => |distance| TWO.weight(distance),
            Self::Hamming => return FilterType::Hamming,
        };
        FilterType::Custom(Filter::new("Lanczos", weight, self.support()).expect("a finite support"))
    }
}

/// The resizer works out its weights anew for every strip, where two sines a weight would cost more than the pixels.
struct Table(Vec<f32>);

impl Table {
    const STEPS: f64 = 1024.0;

    fn lanczos(lobes: f64) -> Self {
        let sinc = |x: f64| if x == 0.0 { 1.0 } else { (x * PI).sin() / (x * PI) };
        let distances = (0..(lobes * Self::STEPS) as u32).map(|step| f64::from(step) / Self::STEPS);
        Self(distances.map(|x| (sinc(x) * sinc(x / lobes)) as f32).collect())
    }

    fn weight(&self, distance: f64) -> f64 {
        self.0.get((distance.abs() * Self::STEPS + 0.5) as u32 as usize).map_or(0.0, |&weight| weight.into())
    }
}
