#!/usr/bin/env bash
# Writes ferrotype.pot, the plugin's strings for translators, and warns of those that lack a comment for them.
# Usage: pot.sh DIRECTORY
source "$(dirname "$0")/../common.bash"
"$SCRIPTS/setup/fetch-wordpress.sh" >&2

pot=${1:?usage: pot.sh DIRECTORY}/ferrotype.pot
# The default headers name a page on wordpress.org, where the plugin is not.
php "$CACHE/wp-cli/wp-cli.phar" --allow-root i18n make-pot "$ROOT/php" "$pot" --slug=ferrotype \
    --headers='{"Report-Msgid-Bugs-To": ""}' --file-comment='Ferrotype is distributed under the MIT licence.' >/dev/null
