#!/usr/bin/env bash
# Splits the page's wasm as src/splits.rs says, which Trunk cannot do, and binds it again.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
wasm-split-cli "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/release/lcd-explorer.wasm" "$work" --out-name lcd-explorer
wasm-bindgen "$work/lcd-explorer.wasm" --target web --no-typescript --keep-lld-exports --no-demangle --out-dir "$TRUNK_STAGING_DIR"
cp "$work"/split_*.wasm "$work"/chunk_*.wasm "$TRUNK_STAGING_DIR"

# Its loader fetches each file by URL. Ours takes them from packs, which also works in the one-file page.
{
    echo 'import { fromPack, wasmFile } from "./js/packs.js";'
    sed -E -e 's|fetch\(new URL\("\./([a-z0-9_]+\.wasm)", import\.meta\.url\)\)|wasmFile("\1")|' \
        -e 's|instantiateStreaming\(src,|instantiate(await src,|' \
        -e 's/__wasm_split_load_([a-z0-9]+) = wrapAsyncCb\(/&fromPack("\1", /' \
        -e 's|^(, \[.*\]\)\));$|\1);|' "$work/__wasm_split.js"
} >"$TRUNK_STAGING_DIR/__wasm_split.js"
grep -q 'fromPack("tools", ' "$TRUNK_STAGING_DIR/__wasm_split.js"
