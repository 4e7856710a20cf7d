#!/usr/bin/env bash
# Prints the version of this release, and fails unless every place that states it agrees.
source "$(dirname "$0")/../common.bash"
cd "$ROOT"

version=$(sed -n '0,/^version = "\(.*\)"$/s//\1/p' Cargo.toml)
for place in "php/ferrotype.php: * Version: $version" "php/autoload.php:const VERSION = '$version';"; do
    grep --quiet --line-regexp --fixed-strings "${place#*:}" "${place%%:*}" ||
        die "Cargo.toml says $version, so ${place%%:*} needs the line: ${place#*:}"
done
grep --after-context=1 --line-regexp 'name = "ferrotype"' Cargo.lock | grep --quiet --fixed-strings "\"$version\"" ||
    die "Cargo.toml says $version, but Cargo.lock does not"
echo "$version"
