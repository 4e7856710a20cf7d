#!/usr/bin/env bash
# Puts nginx's proxy cache in front of a site, as a CDN that ignores the given response headers, and prints its address.
# Usage: start-cache.sh SITE HEADER...
source "$(dirname "$0")/../common.bash"

site=${1:?usage: start-cache.sh SITE HEADER...}
shift
cache=$(mktemp -d "$site/cache-XXXX")
address=$(free_address)
sed "s|@CACHE@|$cache|g; s|@ADDRESS@|$address|; s|@ORIGIN@|$(<"$site/url")|; s|@IGNORED@|$*|" \
    "$SCRIPTS/site/cache.conf" >"$cache/nginx.conf"
start_daemon "$cache" nginx -e stderr -c "$cache/nginx.conf" -g "daemon off; user $(id -un) $(id -gn);"
await_daemon "$cache" is_listening "$address"
echo "http://$address"
