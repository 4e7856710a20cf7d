#!/usr/bin/env bash
# Runs a command with a directory of its own, named in FERROTYPE_RUN.
# However the command ends, the servers it started are stopped and its sites are deleted.
# Usage: run.sh COMMAND...
source "$(dirname "$0")/common.bash"

mkdir -p "$CACHE/runs"
FERROTYPE_RUN=$(mktemp -d "$CACHE/runs/XXXX")
export FERROTYPE_RUN

clean_up() {
    trap '' INT TERM
    shopt -s nullglob
    for pid_file in "$FERROTYPE_RUN"/site-*/*.pid; do
        # Their data is about to go, so there is nothing to shut down gently for.
        kill -KILL -- "-$(<"$pid_file")" 2>/dev/null || true
    done
    rm -rf "$FERROTYPE_RUN"
}
trap clean_up EXIT

"$@"
