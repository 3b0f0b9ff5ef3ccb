#!/usr/bin/env bash
# Splits the page's wasm as src/splits.rs says, which Trunk cannot do, and binds it again.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
wasm-split-cli "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/release/lcd-explorer.wasm" "$work" --out-name lcd-explorer
wasm-bindgen "$work/lcd-explorer.wasm" --target web --no-typescript --keep-lld-exports --no-demangle --out-dir "$TRUNK_STAGING_DIR"
cp "$work"/split_*.wasm "$work"/chunk_*.wasm "$TRUNK_STAGING_DIR"

node scripts/split-loader.mjs "$work/__wasm_split.js" "$TRUNK_STAGING_DIR"
