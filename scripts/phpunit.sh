#!/usr/bin/env bash
# Runs one PHPUnit suite. The variables of create-site.sh choose the WordPress and the database.
# Usage: phpunit.sh extension|executable|wordpress [PHPUNIT OPTION...]
source "$(dirname "$0")/common.bash"

suite=${1:?usage: phpunit.sh extension|executable|wordpress [PHPUNIT OPTION...]}
shift

excluded=()
if [[ $suite == executable ]]; then
    export ENGINE=executable
    excluded+=(extension)
fi
[[ ${WORDPRESS:-7.1} == 7.1 ]] || excluded+=(wordpress-7.1 slow)
[[ ${DATABASE:-sqlite} == sqlite ]] || excluded+=(slow)
((${#excluded[@]} == 0)) || set -- --exclude-group "$(IFS=,; echo "${excluded[*]}")" "$@"

KEEP_COMPILED=on exec "$SCRIPTS/run.sh" "$SCRIPTS/php.sh" "$(command -v phpunit)" \
    --configuration "$ROOT/tests/php/phpunit.xml" --bootstrap "$ROOT/tests/php/$suite/bootstrap.php" \
    --testsuite "$suite" "$@"
