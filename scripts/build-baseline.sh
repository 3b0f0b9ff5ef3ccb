#!/usr/bin/env bash
# Builds the last release, which `make bench` measures against, and prints the folder of its site. It is kept in the cache.
set -euo pipefail
# shellcheck source=scripts/env.sh
. "$(dirname "$0")/env.sh"

COMMIT=5c6ff86
home=$CACHE/baseline-$COMMIT

if [ ! -f "$home/dist/lcd-explorer.html" ]; then
    echo "building $COMMIT into $home, to measure against (some minutes, once)"
    mkdir -p "$home"
    git -C "$ROOT" archive $COMMIT | tar -xf - -C "$home"
    ln -sfn "$ROOT/node_modules" "$home/node_modules"
    cd "$home"
    unset CARGO_TARGET_DIR
    cargo fetch --locked --quiet
    trunk build
    node scripts/pack.mjs
fi >&2
echo "$home/dist"
