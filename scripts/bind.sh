#!/usr/bin/env bash
# Builds a crate's wasm and its JavaScript into a folder of target: scripts/bind.sh engines|package CARGO-PROFILE
# The tsconfig.json of engines/ and of package/ find the types there, wherever Cargo builds.
set -euo pipefail

if [ "$1" = engines ]; then crate=lcd-firmware wasm=lcd_firmware; else crate=lcd-cli wasm=lcd-cli; fi
cargo build --locked --package $crate --target wasm32-unknown-unknown --profile "$2"
wasm-bindgen "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/$2/$wasm.wasm" \
    --target web --remove-name-section --out-dir "target/$1"
