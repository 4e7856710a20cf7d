use std::f64::consts::PI;
use std::sync::LazyLock;

use fast_image_resize::{Filter, FilterType};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kernel {
    /// Lanczos.
    Photo,
    /// Hamming. It does not ring, so text gets no halo and flat areas stay flat and compress well.
    Graphic,
}

pub fn knob(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}
static LOBES: LazyLock<f64> = LazyLock::new(|| knob("LOBES", 3.0));
static WIDEN: LazyLock<f64> = LazyLock::new(|| knob("WIDEN", 1.0));

impl Kernel {
    pub fn support(self) -> f64 {
        if self == Self::Photo { *LOBES * *WIDEN } else { 1.0 }
    }

    pub fn filter(self) -> FilterType {
        match self {
            Self::Photo => {
                FilterType::Custom(Filter::new("Lanczos", lanczos, self.support()).expect("a finite support"))
            }
            Self::Graphic => FilterType::Hamming,
        }
    }
}

/// The resizer works out its weights anew for every strip, where two sines a weight would cost more than the pixels.
fn lanczos(distance: f64) -> f64 {
    const STEPS: f64 = 1024.0;
    static TABLE: LazyLock<Vec<f32>> = LazyLock::new(|| {
        let sinc = |x: f64| if x == 0.0 { 1.0 } else { (x * PI).sin() / (x * PI) };
        let distances = (0..(Kernel::Photo.support() * STEPS) as u32).map(|step| f64::from(step) / STEPS / *WIDEN);
        distances.map(|x| (sinc(x) * sinc(x / *LOBES)) as f32).collect()
    });
    TABLE.get((distance.abs() * STEPS + 0.5) as u32 as usize).map_or(0.0, |&weight| weight.into())
}
