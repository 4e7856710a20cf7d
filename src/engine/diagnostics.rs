//! What this build and this machine can do.

use indexmap::IndexMap;
use serde::Serialize;

use super::settings::Settings;
use crate::imaging;

#[derive(Serialize)]
pub struct Diagnostics {
    pub threads: usize,
    /// Those of a picture, by the name of their setting.
    pub limits: IndexMap<&'static str, u64>,
    /// By format.
    pub codecs: IndexMap<&'static str, String>,
    pub cpu_features: IndexMap<&'static str, bool>,
}

pub fn diagnostics(settings: &Settings) -> Diagnostics {
    let limits = settings.limits();
    Diagnostics {
        threads: settings.threads(),
        limits: IndexMap::from([
            ("ferrotype.max_megapixels", limits.megapixels),
            ("ferrotype.max_side", limits.side),
            ("ferrotype.max_file_size", limits.file_bytes),
        ]),
        codecs: imaging::codec_versions().into_iter().collect(),
        cpu_features: cpu_features().into_iter().collect(),
    }
}

/// The instruction sets that the codecs and the resizer look for as they start.
fn cpu_features() -> Vec<(&'static str, bool)> {
    #[cfg(target_arch = "x86_64")]
    return vec![("SSE4.1", is_x86_feature_detected!("sse4.1")), ("AVX2", is_x86_feature_detected!("avx2"))];
    #[cfg(not(target_arch = "x86_64"))]
    return vec![("NEON", cfg!(target_feature = "neon"))];
}
