#!/usr/bin/env bash
# Starts a MariaDB that belongs to one site and listens only on a socket in its directory.
# Usage: start-mariadb.sh SITE
source "$(dirname "$0")/../common.bash"

site=${1:?usage: start-mariadb.sh SITE}
command -v mariadbd >/dev/null || "$SCRIPTS/setup/install-packages.sh" test >&2

options=(--no-defaults "--datadir=$site/mariadb" "--tmpdir=$site/tmp" "--user=$(id -un)"
    --innodb-log-file-size=8M --innodb-flush-log-at-trx-commit=0)
output=$(mariadb-install-db "${options[@]}" --auth-root-authentication-method=normal --skip-test-db 2>&1) ||
    die "$output"
mkdir "$site/mariadb/wordpress"

start_daemon "$site/mariadb" mariadbd "${options[@]}" --skip-networking "--socket=$site/db.sock"
await_daemon "$site/mariadb" grep -qs 'ready for connections' "$site/mariadb.log"
