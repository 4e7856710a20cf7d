#!/usr/bin/env bash
# Runs WP-CLI on a site made by create-site.sh.
# Usage: wp.sh SITE ARGUMENT...
source "$(dirname "$0")/common.bash"

site=${1:?usage: wp.sh SITE ARGUMENT...}
shift
export WP_CLI_ALLOW_ROOT=1 WP_CLI_CACHE_DIR=$site/tmp/wp-cli WP_CLI_DISABLE_AUTO_CHECK_UPDATE=1

# Compiling WordPress is two thirds of a short command. The tests keep the result; the benchmarks do not.
options=()
if [[ ${KEEP_COMPILED:-off} == on ]]; then
    compiled=$site/compiled-${ENGINE:-extension}
    mkdir -p "$compiled"
    # The optimiser would store answers that differ between processes, such as that of `function_exists`.
    options=(-d opcache.enable_cli=1 -d "opcache.file_cache=$compiled" -d opcache.file_cache_only=1
        -d opcache.optimization_level=0)
fi
exec "$SCRIPTS/php.sh" "${options[@]}" "$CACHE/wp-cli/wp-cli.phar" --path="$site/wordpress" "$@"
