#!/usr/bin/env bash
# Trunk's post-build hook: adds the engines to the site, and splits a release's wasm.
set -euo pipefail

if [ "$TRUNK_PROFILE" = release ]; then
    scripts/split.sh
    exec node scripts/engines.mjs "$TRUNK_STAGING_DIR" worker
fi

# A quick build keeps its engines from one edit to the next, until something that they are made of changes.
kept=$PWD/target/serve-engines
if [ ! -f "$kept/engines.json" ] ||
    [ -n "$(find crates engines scripts Cargo.lock package-lock.json -type f -newer "$kept/started")" ]; then
    mkdir -p "$kept"
    rm -f "$kept/engines.json"
    touch "$kept/started"
    node scripts/engines.mjs "$kept" quick
fi
cp "$kept/engines.json" "$TRUNK_STAGING_DIR"
cp -R "$kept/engines" "$TRUNK_STAGING_DIR"
