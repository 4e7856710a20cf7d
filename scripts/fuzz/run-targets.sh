#!/usr/bin/env bash
# Runs each fuzz target, or those named, for FUZZ_SECONDS. Corpora and failing inputs are kept in .cache/fuzz.
# Usage: run-targets.sh [TARGET...]
source "$(dirname "$0")/../common.bash"
cd "$ROOT"

(($#)) || mapfile -t targets < <(basename --suffix=.rs fuzz/fuzz_targets/*.rs)
targets+=("$@")

# `cargo fuzz run --sanitizer none` works too, but compiles every codec again.
PATH=$CALLER_PATH RUSTC_WORKSPACE_WRAPPER=$SCRIPTS/fuzz/rustc.sh cargo build --release --package ferrotype-fuzz \
    "${targets[@]/#/--bin=}" --config=profile.release.package.ferrotype.{debug-assertions,overflow-checks}=true

for target in "${targets[@]}"; do
    say "Fuzzing $target"
    corpus=$CACHE/fuzz/$target
    "$SCRIPTS/fuzz/seeds.sh" "$target" "$corpus"
    "${CARGO_TARGET_DIR:-target}/release/$target" "$corpus" -artifact_prefix="$corpus-" \
        -max_total_time="${FUZZ_SECONDS:-150}" -timeout=10 -verbosity=0 -print_funcs=0 -print_final_stats=1
done
