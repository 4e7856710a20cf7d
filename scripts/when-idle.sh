#!/usr/bin/env bash
# Runs a command at the lowest priority.
# Usage: when-idle.sh COMMAND...
set -euo pipefail

# Linux may share the processor between sessions first, and only then go by `nice`. So the command gets a session of its own.
# shellcheck disable=SC2016 # The inner shell expands these.
setsid sh -c '{ echo 19 >/proc/self/autogroup; } 2>/dev/null; exec nice -n 19 "$@"' sh "$@" &
trap 'kill -- "-$!"' INT TERM
wait $!
