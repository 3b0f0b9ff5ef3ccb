#!/usr/bin/env bash
# Builds lcd-firmware's wasm and its JavaScript into target/engines: scripts/bind-firmware.sh CARGO-PROFILE
# engines/tsconfig.json finds the types there, wherever Cargo builds.
set -euo pipefail

cargo build --locked --package lcd-firmware --target wasm32-unknown-unknown --profile "$1"
wasm-bindgen "${CARGO_TARGET_DIR:-target}/wasm32-unknown-unknown/$1/lcd_firmware.wasm" \
    --target web --remove-name-section --out-dir target/engines
