#!/usr/bin/env bash
# Packs the built extension as a Debian package for this machine's PHP, and the plugin with its executable as a zip.
# Usage: dist.sh [DIRECTORY]
source "$(dirname "$0")/../common.bash"
umask 022

output=$(realpath "${1:-$ROOT/dist}")
version=$("$SCRIPTS/release/version.sh")
php=$(php-config --version | cut --delimiter=. --fields=1,2)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir -p "$output"
cd "$work"

library=package$(php-config --extension-dir)/ferrotype.so
install -D --strip --mode=644 "$CACHE/ferrotype.so" "$library"
install -D --mode=644 "$ROOT/packaging/ferrotype.ini" "package/etc/php/$php/mods-available/ferrotype.ini"
mkdir -p debian package/DEBIAN "package/usr/share/doc/php$php-ferrotype"
"$SCRIPTS/release/notices.php" >"package/usr/share/doc/php$php-ferrotype/copyright"
"$SCRIPTS/release/pot.sh" "package/usr/share/doc/php$php-ferrotype"

# dpkg-shlibdeps insists on a source package's control file, though it needs nothing from it.
touch debian/control
libraries=$(dpkg-shlibdeps --warnings=0 -O "$library")
values="s/@PHP@/$php/g; s/@API@/$(php-config --phpapi)/; s/@VERSION@/$version/; s/@LIBRARIES@/${libraries#*=}/
    s/@ARCHITECTURE@/$(dpkg --print-architecture)/; s/@KILOBYTES@/$(du -sk package | cut --fields=1)/"
for file in "$ROOT"/packaging/debian/*; do
    sed "$values" "$file" >"package/DEBIAN/${file##*/}"
done
chmod +x package/DEBIAN/{postinst,prerm,postrm}
dpkg-deb --root-owner-group -Zgzip --build package "$output" >/dev/null

ls "$output/php$php-ferrotype_$version"_*.deb
"$SCRIPTS/release/zip.sh" "$output"
