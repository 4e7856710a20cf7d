#!/usr/bin/env bash
# Runs WP-CLI on a site made by create-site.sh.
# Usage: wp.sh SITE ARGUMENT...
source "$(dirname "$0")/common.bash"

site=${1:?usage: wp.sh SITE ARGUMENT...}
shift
export WP_CLI_ALLOW_ROOT=1 WP_CLI_CACHE_DIR=$site/tmp/wp-cli WP_CLI_DISABLE_AUTO_CHECK_UPDATE=1
exec "$SCRIPTS/php.sh" "$CACHE/wp-cli/wp-cli.phar" --path="$site/wordpress" "$@"
