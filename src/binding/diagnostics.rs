//! What this build and this machine can do.

use ext_php_rs::prelude::*;
use indexmap::IndexMap;
use serde_json::json;

use super::ini;
use super::to_php::{self, PhpArray};
use crate::imaging;

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.function(wrap_function!(diagnostics))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\diagnostics")]
pub fn diagnostics() -> PhpArray {
    to_php::array(&json!({
        "threads": ini::threads(),
        "codecs": IndexMap::<_, _>::from_iter(imaging::codec_versions()),
        "cpu_features": IndexMap::<_, _>::from_iter(cpu_features()),
    }))
}

/// The instruction sets that the codecs and the resizer look for as they start.
fn cpu_features() -> Vec<(&'static str, bool)> {
    #[cfg(target_arch = "x86_64")]
    return vec![("SSE4.1", is_x86_feature_detected!("sse4.1")), ("AVX2", is_x86_feature_detected!("avx2"))];
    #[cfg(not(target_arch = "x86_64"))]
    return vec![("NEON", cfg!(target_feature = "neon"))];
}
