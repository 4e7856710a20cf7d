#!/usr/bin/env bash
# Runs PHP with the engine that ENGINE names: extension, executable or none.
# The setting travels in the environment, so PHP processes started by this one share it.
source "$(dirname "$0")/common.bash"

choose_engine
exec php "$@"
