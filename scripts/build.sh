#!/usr/bin/env bash
# Builds the extension and puts it where php.sh loads it from.
source "$(dirname "$0")/common.bash"
cd "$ROOT"
lock build

# It is meant for `make install`, but would also send the codecs' CMake builds astray.
unset DESTDIR

# ext-php-rs compiles itself again whenever the path differs from the last build's.
PATH=$CALLER_PATH cargo build --release

# `cargo test` overwrites Cargo's copy with one that has no PHP binding, so we keep our own.
# It is replaced by a rename, which leaves running servers with the library they mapped.
cp "${CARGO_TARGET_DIR:-target}/release/libferrotype.so" "$CACHE/ferrotype.new.so"
php -n -d "extension=$CACHE/ferrotype.new.so" --ri ferrotype >/dev/null ||
    die 'PHP cannot load the library that was just built'
mv "$CACHE/ferrotype.new.so" "$CACHE/ferrotype.so"

mkdir -p "$CACHE/ini"
echo "extension=\"$CACHE/ferrotype.so\"" >"$CACHE/ini/ferrotype.new"
mv "$CACHE/ini/ferrotype.new" "$CACHE/ini/ferrotype.ini"
