#!/usr/bin/env bash
# Installs Mago, the PHP formatter, linter and type checker.
source "$(dirname "$0")/../common.bash"
lock mago

version=1.29.0
[[ $(mago --version 2>/dev/null) == "mago $version" ]] && exit

say "Building Mago $version into .cache/tools (a few minutes, once)"
# Unoptimised, it builds many times faster and still checks this project in seconds.
CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    cargo install mago --quiet --version "$version" --locked --root "$CACHE/tools"
