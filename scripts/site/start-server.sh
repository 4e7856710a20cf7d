#!/usr/bin/env bash
# Serves a site on a loopback port that the kernel picks, and writes the address to SITE/url.
# Usage: start-server.sh SITE
source "$(dirname "$0")/../common.bash"

site=${1:?usage: start-server.sh SITE}
PHP_CLI_SERVER_WORKERS=4 start_daemon "$site/server" \
    "$SCRIPTS/php.sh" -S 127.0.0.1:0 -t "$site/wordpress" "$SCRIPTS/site/router.php"

write_url() {
    grep -s --only-matching --max-count=1 'http://127\.0\.0\.1:[0-9]*' "$site/server.log" >"$site/url"
}
await_daemon "$site/server" write_url
