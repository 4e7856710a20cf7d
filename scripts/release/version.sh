#!/usr/bin/env bash
# Prints the version of this release, and fails unless every place that states it agrees.
source "$(dirname "$0")/../common.bash"
cd "$ROOT"

version=$(sed -n '0,/^version = "\(.*\)"$/s//\1/p' Cargo.toml)
for line in " * Version: $version" "const VERSION = '$version';"; do
    grep --quiet --line-regexp --fixed-strings "$line" php/ferrotype.php ||
        die "Cargo.toml says $version, so php/ferrotype.php needs the line: $line"
done
grep --after-context=1 --line-regexp 'name = "ferrotype"' Cargo.lock | grep --quiet --fixed-strings "\"$version\"" ||
    die "Cargo.toml says $version, but Cargo.lock does not"
echo "$version"
