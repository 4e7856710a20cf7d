#!/usr/bin/env bash
# Installs a fresh WordPress, serves it on loopback and prints the site's directory.
# The site lasts until the surrounding run.sh ends. Log in as admin, with the password "password".
#
#   WORDPRESS=7.1|6.8   DATABASE=sqlite|mariadb   MULTISITE=off|on   PLUGIN=on|off   ENGINE=extension|executable|none
#   SERVER=builtin|nginx|apache
source "$(dirname "$0")/common.bash"

version=${WORDPRESS:-7.1}
case $version in
    7.1) "$SCRIPTS/setup/fetch-wordpress.sh" >&2 ;;
    6.8) "$SCRIPTS/setup/fetch-oldest-wordpress.sh" >&2 ;;
    *) die "WORDPRESS must be 7.1 or 6.8, not $version" ;;
esac

site=$(mktemp -d "${FERROTYPE_RUN:?start this through scripts/run.sh}/site-XXXX")
content=$site/wordpress/wp-content

# Hard links are quick, but shared with every other site: replace a core file, never edit it.
cp --archive --link "$CACHE/wordpress-$version" "$site/wordpress"
mkdir -p "$site/tmp" "$content"/{mu-plugins,plugins}
touch "$site/debug.log"
cp "$SCRIPTS/site/wp-config.php" "$site/wordpress"
cp "$SCRIPTS/site/offline.php" "$content/mu-plugins"
ln -s "$ROOT/php" "$content/plugins/ferrotype"

case ${DATABASE:-sqlite} in
    sqlite)
        # With its placeholders left in, the drop-in looks for the driver among the plugins.
        cp --archive --link "$CACHE/sqlite-database-integration" "$content/plugins"
        cp "$CACHE/sqlite-database-integration/db.copy" "$content/db.php"
        ;;
    mariadb) "$SCRIPTS/site/start-mariadb.sh" "$site" ;;
    *) die "DATABASE must be sqlite or mariadb, not $DATABASE" ;;
esac
case ${SERVER:-builtin} in
    builtin) "$SCRIPTS/site/start-server.sh" "$site" ;;
    nginx | apache) "$SCRIPTS/site/start-fpm.sh" "$site" "$SERVER" ;;
    *) die "SERVER must be builtin, nginx or apache, not $SERVER" ;;
esac

wp() {
    "$SCRIPTS/wp.sh" "$site" --quiet "$@" >&2
}

install=install
activate=(plugin activate ferrotype)
if [[ ${MULTISITE:-off} == on ]]; then
    install=multisite-install
    activate+=(--network)
fi
wp core "$install" --url="$(<"$site/url")" --title=Ferrotype --skip-email \
    --admin_user=admin --admin_password=password --admin_email=admin@example.org
if [[ ${PLUGIN:-on} == on && -f $ROOT/php/ferrotype.php ]]; then
    wp "${activate[@]}"
fi

echo "$site"
