#!/usr/bin/env bash
# Installs and enables the built extension for the PHP on the path, or removes it. DESTDIR stages the files instead.
# Usage: install.sh [--remove]
source "$(dirname "$0")/../common.bash"

destination=${DESTDIR:-}
php=$(php-config --version | cut --delimiter=. --fields=1,2)
library=$destination$(php-config --extension-dir)/ferrotype.so
scanned=$(php -n -r 'echo PHP_CONFIG_FILE_SCAN_DIR;')

# Debian has a folder of links for each of CLI, FPM and Apache. Other builds of PHP scan one folder.
if [[ $scanned == /etc/php/$php/cli/conf.d ]]; then
    ini=$destination/etc/php/$php/mods-available/ferrotype.ini
else
    ini=$destination${scanned:?this PHP scans no folder for INI files; see docs/install.md}/ferrotype.ini
fi

privileged() {
    if ((EUID == 0)) || [[ $destination || -w ${library%/*} && -w ${ini%/*} ]]; then "$@"; else sudo "$@"; fi
}

if [[ -z $destination ]] && owner=$(dpkg-query --search "$library" 2>/dev/null); then
    die "the package ${owner%%:*} has installed the extension; remove it with apt-get"
fi

if [[ ${1:-} == --remove ]]; then
    # `phpdismod` would remember the module as unwanted, and so keep its package from enabling it later.
    privileged rm -f "$ini" "$library" "$destination/etc/php/$php"/*/conf.d/*-ferrotype.ini \
        "$destination/var/lib/php/modules/$php"/*/*/ferrotype
    say "Removed $library. Restart PHP-FPM or the web server."
else
    # `install` makes a new file, which leaves running servers with the library they mapped.
    privileged install -D --mode=644 "$CACHE/ferrotype.so" "$library"
    [[ -f $ini ]] || privileged install -D --mode=644 "$ROOT/packaging/ferrotype.ini" "$ini"
    [[ $ini != /etc/php/$php/mods-available/* ]] || privileged phpenmod -v "$php" ferrotype
    say "Installed $library. Restart PHP-FPM or the web server, and copy php/ to wp-content/plugins/ferrotype."
fi
