#!/usr/bin/env bash
# Builds the extension and puts it where php.sh loads it from, and the executable, which it puts into the plugin.
source "$(dirname "$0")/common.bash"
cd "$ROOT"
lock build

# It is meant for `make install`, but would also send the codecs' CMake builds astray.
unset DESTDIR

# ext-php-rs compiles itself again whenever the path differs from the last build's.
PATH=$CALLER_PATH cargo build --release --lib
# Linked statically, it runs whatever C library a host has. Flags given here leave the dependencies as they are compiled.
PATH=$CALLER_PATH cargo rustc --release --bin ferrotype-engine -- -C target-feature=+crt-static -C strip=symbols

# `cargo test` overwrites Cargo's copy with one that has no PHP binding, so we keep our own.
# It is replaced by a rename, which leaves running servers with the library they mapped.
cp "${CARGO_TARGET_DIR:-target}/release/libferrotype.so" "$CACHE/ferrotype.new.so"
php -n -d "extension=$CACHE/ferrotype.new.so" --ri ferrotype >/dev/null ||
    die 'PHP cannot load the library that was just built'
mv "$CACHE/ferrotype.new.so" "$CACHE/ferrotype.so"

mkdir -p "$CACHE/ini"
echo "extension=\"$CACHE/ferrotype.so\"" >"$CACHE/ini/ferrotype.new"
mv "$CACHE/ini/ferrotype.new" "$CACHE/ini/ferrotype.ini"

"$SCRIPTS/release/add-executable.sh" "${CARGO_TARGET_DIR:-target}/release/ferrotype-engine" "$(uname -m)"
