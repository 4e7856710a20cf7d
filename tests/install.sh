#!/usr/bin/env bash
# Installs what `make dist` packs, as a site's owner would, in a mount namespace whose changes vanish with it.
source "$(dirname "$0")/../scripts/common.bash"

if (($# == 0)); then
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    "$SCRIPTS/setup/fetch-wordpress.sh"
    "$SCRIPTS/release/dist.sh" "$work" >/dev/null
    cp "$("$SCRIPTS/photo.sh" sunset 1200x800)" "$work/sunset.jpg"
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" unshare --mount --propagation private "$0" "$work" "$("$SCRIPTS/release/version.sh")"
    exit
fi

[[ $(readlink /proc/self/ns/mnt) != $(readlink "/proc/$PPID/ns/mnt") ]] || die 'run this without arguments'
downloads=$1
version=$2
php=$(php-config --version | cut --delimiter=. --fields=1,2)
scratch=$downloads/scratch
mkdir "$scratch"
mount -t tmpfs tmpfs "$scratch"
for directory in /etc /usr /var/lib /var/log /var/cache; do
    mkdir -p "$scratch$directory"/{changes,work}
    mount -t overlay overlay "$directory" \
        -o "lowerdir=$directory,upperdir=$scratch$directory/changes,workdir=$scratch$directory/work"
done
# The package has PHP-FPM restarted, which must not reach the machine's own.
mount -t tmpfs tmpfs /run
printf '#!/bin/sh\nexit 101\n' | install /dev/stdin /usr/sbin/policy-rc.d

# expect DESCRIPTION PATTERN COMMAND...
expect() {
    local output
    output=$("${@:3}" 2>&1) || output+=" (exit status $?)"
    # shellcheck disable=SC2053 # The pattern is a glob.
    [[ $output == $2 ]] || die "$1: expected $2, got: $output"
    echo "ok: $1"
}

# Also shows PHP's complaint about a library that is enabled but missing.
loaded_in() {
    for sapi in php "php-fpm$php"; do
        "$sapi" -m 2>&1 | sed -n "s/^ferrotype$/${sapi%"$php"}/p; /ferrotype/p"
    done | paste --serial --delimiters=' '
}

package() {
    dpkg "$@" >"$scratch/dpkg.log" 2>&1 || die "$(<"$scratch/dpkg.log")"
}

wp() {
    env --ignore-environment PATH="$scratch/bin" php "$scratch/wp-cli.phar" --allow-root --path="$scratch/wordpress" "$@"
}

"$SCRIPTS/release/install.sh" 2>/dev/null
expect 'make install enables the extension' 'php php-fpm' loaded_in
"$SCRIPTS/release/install.sh" --remove 2>/dev/null
expect 'make uninstall removes it' '' loaded_in

cd "$scratch"
cp --recursive "$CACHE/wordpress-7.1" wordpress
content=wordpress/wp-content
mkdir -p bin tmp "$content"/{mu-plugins,plugins}
cp --recursive "$CACHE/sqlite-database-integration" "$content/plugins"
cp "$CACHE/sqlite-database-integration/db.copy" "$content/db.php"
cp "$SCRIPTS/site/offline.php" "$content/mu-plugins"
cp "$SCRIPTS/site/wp-config.php" wordpress
cp "$CACHE/wp-cli/wp-cli.phar" .
ln -s "$(command -v php)" bin/php
# From here on there is no checkout.
mount -t tmpfs tmpfs "$ROOT"

package --install "$downloads"/*.deb
expect 'the package enables the extension' 'php php-fpm' loaded_in
expect 'the package carries the notices' '*Independent JPEG Group*Alliance for Open Media*' \
    cat "/usr/share/doc/php$php-ferrotype/copyright"

wp core install --quiet --url=http://127.0.0.1 --title=Ferrotype --skip-email \
    --admin_user=admin --admin_password=password --admin_email=admin@example.org
expect 'WordPress accepts the zip' '*Success: Installed 1 of 1 plugins.' wp plugin install "$downloads"/*.zip --activate
id=$(wp media import "$downloads/sunset.jpg" --porcelain)
wp cron event run ferrotype_run_queue --quiet
expect 'a photograph gets sizes, AVIF and a placeholder' '*data:image/*sunset-1024x*.avif 1024w*' \
    wp eval "do_action('wp_head'); echo apply_filters('the_content', wp_get_attachment_image($id, 'large'));"

plugin=$content/plugins/ferrotype
expect 'the zip carries the notices' '*Independent JPEG Group*GNU C Library*Alliance for Open Media*LESSER*' \
    cat "$plugin/bin/NOTICES.txt"
for folder in "$plugin/languages" "/usr/share/doc/php$php-ferrotype"; do
    expect "$folder has the template for translators" '*msgid "Largest size"*' cat "$folder/ferrotype.pot"
done
expect 'the zip is under 10 MB' '' find "$downloads" -maxdepth 1 -name '*.zip' -size +9999999c

sed --in-place "s/'$version'/'0.0.1'/" "$plugin/autoload.php"
mismatch="*plugin is version 0.0.1 but the ferrotype extension is version $version*update the plugin to version $version*"
expect 'an admin is told of different versions' "$mismatch" wp eval 'do_action("all_admin_notices");' --user=admin
expect 'so is the command line' "$mismatch (exit status 1)" wp ferrotype regenerate
expect 'meanwhile WordPress handles images' 'WP_Image_Editor_*' wp eval 'echo _wp_image_editor_choose();'
sed --in-place "s/'0.0.1'/'99.0.0'/" "$plugin/autoload.php"
expect 'the older part is the one to update' '*install version 99.0.0 of the extension*' wp ferrotype regenerate
sed --in-place "s/\"$version\"/\"99.0.0\"/" "$plugin"/bin/*.json
expect 'a plugin that is newer than the extension uses its executable' \
    "*Ferrotype has its executable*extension is version $version*codecs work*" wp ferrotype doctor
expect 'and makes files with it' '*files for 1 image*' wp ferrotype regenerate --force --yes

package --remove "php$php-ferrotype"
expect 'removing the package disables the extension' '' loaded_in
expect 'the plugin goes on without it' '*data:image/*sunset-1024x*.avif 1024w*' \
    wp eval "do_action('wp_head'); echo apply_filters('the_content', wp_get_attachment_image($id, 'large'));"
wp plugin uninstall ferrotype --deactivate --skip-delete --quiet
expect 'uninstalling the plugin removes its notes on the executable' '' find "$content" -name 'ferrotype-engine*'
package --install "$downloads"/*.deb
expect 'installing it again enables it' 'php php-fpm' loaded_in
package --purge "php$php-ferrotype"
expect 'purging it leaves nothing' '' find /etc/php /usr/lib/php /var/lib/php -name '*ferrotype*'
