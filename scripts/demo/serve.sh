#!/usr/bin/env bash
# Serves a WordPress with the plugin and a post of real photographs, until interrupted.
source "$(dirname "$0")/../common.bash"

say 'Installing WordPress'
site=$("$SCRIPTS/create-site.sh")
url=$(<"$site/url")

wp() {
    "$SCRIPTS/wp.sh" "$site" --user=admin "$@"
}

# Prints the seconds that a command took, in place of its output.
seconds() {
    local TIMEFORMAT=%1R
    { time "$@" >/dev/null 2>&3; } 3>&2 2>&1
}

wp plugin is-active ferrotype || die 'the plugin is not active'

say 'Importing photographs and publishing a post'
post=$(wp eval-file --use-include "$SCRIPTS/demo/post.php")
count=$(wp post list --post_type=attachment --format=count)

if [[ ${THEME:-} == example ]]; then
    say 'Activating the example theme and asking for its files'
    ln -s "$ROOT/examples/theme" "$site/wordpress/wp-content/themes/example"
    wp theme activate example --quiet
    wp --url="$url" eval 'require get_front_page_template();' >/dev/null
    layouts=$url/
fi

say 'Running wp media regenerate'
regenerate=$(seconds wp media regenerate --yes)

say 'Running the background jobs'
background=$(seconds wp cron event run --due-now)

cat <<REPORT

  Every size of $count photographs: $regenerate s (wp media regenerate, WordPress's start included)
  Modern formats, in the background: $background s

  Post   $post
  Theme  ${layouts:-run make demo THEME=example to see the theme functions}
  Admin  $url/wp-admin/   (user: admin, password: password)

Press Ctrl-C to stop the site and delete it.
REPORT

# Test sites have WP-Cron off, so this does the background work for what you upload.
while sleep 5; do
    wp cron event run --due-now --quiet || true
done
