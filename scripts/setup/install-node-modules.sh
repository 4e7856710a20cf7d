#!/usr/bin/env bash
# Installs the npm packages, unless they are newer than the lock file.
source "$(dirname "$0")/../common.bash"
cd "$ROOT"
lock node-modules

[[ node_modules/.package-lock.json -nt package-lock.json ]] && exit
say 'Installing the npm packages into node_modules'
npm ci --no-audit --no-fund
