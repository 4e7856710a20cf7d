#!/usr/bin/env bash
# Serves a site on loopback with PHP-FPM behind nginx or Apache, and writes the address to SITE/url.
# The image service's rules are read from docs/urls.md, so what is tested is what is documented.
# Usage: start-fpm.sh SITE nginx|apache
#
#   FPM_WORKERS=8   FPM_OPTIONS='-d name=value ...'   ENGINE=extension|executable|none
source "$(dirname "$0")/../common.bash"

site=${1:?usage: start-fpm.sh SITE nginx|apache}
server=${2:?usage: start-fpm.sh SITE nginx|apache}
fpm=php-fpm$(php -n -r 'echo PHP_MAJOR_VERSION, ".", PHP_MINOR_VERSION;')
hash "$fpm" nginx apache2 2>/dev/null || "$SCRIPTS/setup/install-packages.sh" test >&2

address=$(free_address)

# configure NAME fills in a template from scripts/site.
configure() {
    sed "s|@SITE@|$site|g; s|@ADDRESS@|$address|g; s|@WORKERS@|${FPM_WORKERS:-8}|g" "$SCRIPTS/site/$1" >"$site/$1"
}

documented_rules() {
    sed -n "/^\`\`\`$server$/,/^\`\`\`$/{/^\`/d; s|/run/php/php-fpm.sock|$site/fpm.sock|; p}" "$ROOT/docs/urls.md"
}

choose_engine
read -ra options <<<"${FPM_OPTIONS:-}"
configure fpm.conf
start_daemon "$site/fpm" "$fpm" --nodaemonize --force-stderr --allow-to-run-as-root --fpm-config "$site/fpm.conf" \
    -d "error_log=$site/debug.log" "${options[@]}"
await_daemon "$site/fpm" grep -qs 'ready to handle connections' "$site/fpm.log"

configure "$server.conf"
case $server in
    nginx)
        documented_rules >"$site/ferrotype.conf"
        # Debian's file passes the host without its port, which sends WordPress redirecting.
        grep -v HTTP_HOST /etc/nginx/fastcgi_params >"$site/fastcgi_params"
        start_daemon "$site/server" nginx -e stderr -c "$site/nginx.conf" -g "daemon off; user $(id -un) $(id -gn);"
        ;;
    apache)
        { documented_rules && echo 'FallbackResource /index.php'; } >"$site/wordpress/.htaccess"
        # Apache will not run as root, yet it has to read root's files.
        as_user=()
        ((EUID != 0)) || as_user=(setpriv --reuid=nobody --inh-caps=+dac_override --ambient-caps=+dac_override)
        start_daemon "$site/server" "${as_user[@]}" apache2 -DFOREGROUND -f "$site/apache.conf"
        ;;
esac

await_daemon "$site/server" is_listening "$address"
echo "http://$address" >"$site/url"
