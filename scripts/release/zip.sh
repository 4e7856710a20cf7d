#!/usr/bin/env bash
# Packs the plugin with the executables in php/bin and the template for translators, and prints the zip's path.
# Usage: zip.sh DIRECTORY
source "$(dirname "$0")/../common.bash"
umask 022

zip=$(realpath "${1:?usage: zip.sh DIRECTORY}")/ferrotype-$("$SCRIPTS/release/version.sh").zip
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cp --recursive --no-preserve=mode "$ROOT/php" ferrotype
cp "$ROOT/LICENSE" ferrotype
mkdir -p ferrotype/languages
"$SCRIPTS/release/pot.sh" ferrotype/languages
chmod +x ferrotype/bin/*.bin
"$SCRIPTS/release/notices.php" executable >ferrotype/bin/NOTICES.txt
zip --quiet --recurse-paths -X plugin.zip ferrotype
mv plugin.zip "$zip"
echo "$zip"
