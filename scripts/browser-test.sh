#!/usr/bin/env bash
# Runs the browser tests, or only the files named.
# Usage: browser-test.sh [--test-name-pattern=PATTERN] [FILE...]
source "$(dirname "$0")/common.bash"
"$SCRIPTS/setup/install-node-modules.sh"

[[ $* == *.mjs* ]] || set -- "$@" "$ROOT"/tests/browser/*.test.mjs
# One file at a time: these tests watch timing, and Chromium alone keeps two cores busy.
KEEP_COMPILED=on exec "$SCRIPTS/run.sh" node --test --test-concurrency=1 --test-reporter=spec "$@"
