#!/usr/bin/env bash
# Puts a built executable into php/bin, with the description by which the plugin knows that it has arrived whole.
# Usage: add-executable.sh FILE PROCESSOR   (as `uname -m` names it)
source "$(dirname "$0")/../common.bash"

built=${1:?usage: add-executable.sh FILE PROCESSOR}
# FTP clients take a file without an ending for text, and change its bytes.
name=$ROOT/php/bin/ferrotype-${2:?usage: add-executable.sh FILE PROCESSOR}
! cmp --silent "$built" "$name.bin" || [[ ! -f $name.json ]] || exit 0

version=$("$SCRIPTS/release/version.sh")
# shellcheck disable=SC2016 # It is PHP.
hash=$(php -n -r 'echo hash_file("xxh128", $argv[1]);' "$built")
install -D --mode=755 "$built" "$name.bin.new"
printf '{"version": "%s", "bytes": %d, "xxh128": "%s"}\n' "$version" "$(stat --format=%s "$built")" "$hash" >"$name.json.new"
# A rename leaves running processes with the file that they started from.
mv "$name.bin.new" "$name.bin"
mv "$name.json.new" "$name.json"
