#!/usr/bin/env bash
# Cargo's RUSTC_WORKSPACE_WRAPPER for fuzzing: libFuzzer's coverage in our own crates, and in no dependency.
[[ ${CARGO_CRATE_NAME:-} == build_script_build ]] && exec "$@"
exec "$@" -Cpasses=sancov-module -Cllvm-args=-sanitizer-coverage-{level=4,inline-8bit-counters,pc-table,trace-compares}
