#!/usr/bin/env bash
# Runs PHP with the built extension, or without it when EXTENSION=off.
# The setting travels in the environment, so PHP processes started by this one share it.
source "$(dirname "$0")/common.bash"

# The empty first entry keeps the system's own directory, which loads GD and Imagick.
export PHP_INI_SCAN_DIR=":$SCRIPTS/ini"
[[ ${EXTENSION:-on} == off ]] || PHP_INI_SCAN_DIR+=":$CACHE/ini"
exec php "$@"
