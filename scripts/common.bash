# What every script shares. Source it; do not run it.
set -euo pipefail

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)
export SCRIPTS=$ROOT/scripts
CACHE=$ROOT/.cache
export CALLER_PATH=${CALLER_PATH:-$PATH}
export PATH=$CACHE/tools/bin:$ROOT/node_modules/.bin:$PATH:/usr/sbin
mkdir -p "$CACHE"

# Progress goes to stderr, because callers read results from stdout.
say() {
    printf '==> %s\n' "$*" >&2
}

die() {
    printf 'error: %s\n' "$*" >&2
    exit 1
}

# Holds the named lock until this script ends, so that runs at the same time take turns.
lock() {
    exec 9>"$CACHE/$1.lock"
    flock 9
}

# Gives every PHP started from here the engine that ENGINE names.
choose_engine() {
    # The empty first entry keeps the system's own directory, which loads GD and Imagick.
    export PHP_INI_SCAN_DIR=":$SCRIPTS/ini"
    case ${ENGINE:-extension} in
        extension) PHP_INI_SCAN_DIR+=":$CACHE/ini" ;;
        executable) ;;
        none) PHP_INI_SCAN_DIR+=":$SCRIPTS/ini/no-engine" ;;
        *) die "ENGINE must be extension, executable or none, not $ENGINE" ;;
    esac
}

# start_daemon NAME COMMAND... records the process group in NAME.pid, for run.sh to stop.
start_daemon() {
    local name=$1
    shift
    setsid "$@" </dev/null >"$name.log" 2>&1 &
    echo $! >"$name.pid"
}

# await_daemon NAME COMMAND... returns once the command succeeds.
await_daemon() {
    local name=$1
    shift
    for _ in {1..1200}; do
        "$@" && return
        kill -0 "$(<"$name.pid")" 2>/dev/null || break
        sleep 0.05
    done
    die "$(basename "$name") did not start: $(<"$name.log")"
}

# Neither nginx nor Apache can report a port that the kernel picked, so one is picked for them.
free_address() {
    php -n -r 'echo stream_socket_get_name(stream_socket_server("tcp://127.0.0.1:0"), false);'
}

is_listening() {
    (: <>"/dev/tcp/${1/:/\/}") 2>/dev/null
}
