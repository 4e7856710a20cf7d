#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that are missing.
# Usage: install-packages.sh GROUP...   (build, dist, site, test)
source "$(dirname "$0")/../common.bash"

declare -A groups=(
    [build]='build-essential clang libclang-dev nasm cmake pkg-config'
    [dist]='dpkg-dev zip php-mbstring'
    [site]='php-gd php-imagick php-sqlite3 php-mysql php-xml php-mbstring php-curl php-zip
        lomiri-wallpapers-16.04 lomiri-wallpapers-20.04 libjpeg-turbo-progs'
    [test]='phpunit php-cgi mariadb-server shellcheck fonts-dejavu-core ghostscript wordpress-theme-twentytwentyone
        firefox-esr webkit2gtk-driver xvfb xauth php-fpm nginx apache2-bin curl wrk qemu-user
        imagemagick libvips-tools libavif-bin libimage-exiftool-perl libjxl-testdata libgs-common'
)
# PHP may come from elsewhere, as in the official Docker images.
command -v php-config >/dev/null || groups[build]+=' php-cli php-dev'
# Ubuntu's Chromium is a snap, which dpkg does not list under this name.
command -v chromium >/dev/null || groups[test]+=' chromium'

missing=()
for group in "$@"; do
    for package in ${groups[$group]}; do
        status=$(dpkg-query --show --showformat='${db:Status-Status}' "$package" 2>/dev/null) || true
        [[ $status == installed ]] || missing+=("$package")
    done
done
((${#missing[@]})) || exit 0

command -v apt-get >/dev/null || die "this needs Debian or Ubuntu, to install: ${missing[*]}"
apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
((EUID == 0)) || apt=(sudo "${apt[@]}")

say "Installing with apt-get: ${missing[*]}"
"${apt[@]}" update
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
