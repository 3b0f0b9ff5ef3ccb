#!/usr/bin/env bash
# Installs what is missing for one job: scripts/setup.sh serve | dist | check | test | firefox | reference
# It must run on macOS's bash 3.2, where `set -u` takes an empty array for an unset one.
set -euo pipefail
# shellcheck source=scripts/env.sh
. "$(dirname "$0")/env.sh"
cd "$ROOT"

TARGET=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
# Playwright and avr8js refuse anything older, such as Debian 12's Node 18.
OLDEST_NODE=20.19
FALLBACK_NODE=22.23.3

announce() { printf 'setup: installing %s: %s\n' "$1" "$2"; }
fail() {
    printf 'setup: %s\n' "$1" >&2
    exit 1
}
have() { command -v "$1" >/dev/null; }
as_root() { if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi; }
# macOS has no `timeout`.
briefly() { if have timeout; then timeout 90 "$@"; else "$@"; fi; }
# at_least VERSION OLDEST
at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -t. -k1,1n -k2,2n -k3,3n | head -1)" = "$2" ]; }
# Debian's npm finds its own modules only under the Node that it was installed with.
system_npm() { PATH=$(dirname "$(command -v npm)"):$PATH npm "$@" --no-audit --no-fund; }

# apt_install WHY PACKAGE...
apt_install() {
    local why=$1
    shift
    have apt-get || fail "please install $* ($why), then run this again"
    announce "$* with apt-get" "$why"
    if [ -z "${apt_updated:-}" ]; then
        as_root apt-get update -qq
        apt_updated=1
    fi
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# need COMMAND WHY PACKAGE...
need() { have "$1" || apt_install "${@:2}"; }

has_wasm_target() {
    have rustc && ls "$(rustc --print target-libdir --target $TARGET 2>/dev/null)"/libstd-* >/dev/null 2>&1
}

add_target_with_rustup() {
    have rustup || return 1
    announce "the $TARGET target with rustup" "the page is WebAssembly"
    # A blocked network can hang rather than refuse.
    briefly rustup target add $TARGET && return
    echo "setup: rustup could not fetch the target; using Debian's compiler instead"
    return 1
}

# Debian ships a current compiler with its std source but no std for wasm, so build one.
build_wasm_std() {
    local sysroot=$1 work lib=$1/lib/rustlib/$TARGET/lib
    announce "std for $TARGET into $sysroot" "Debian's own is too old for Leptos (about a minute)"
    work=$(mktemp -d)
    printf '[package]\nname = "empty"\nedition = "2021"\n[lib]\npath = "lib.rs"\n[profile.release]\npanic = "abort"\n' >"$work/Cargo.toml"
    touch "$work/lib.rs"
    (cd "$work" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
        cargo build --release --target $TARGET --target-dir out -Zbuild-std=std,panic_abort)
    mkdir -p "$lib"
    cp "$work/out/$TARGET/release/deps/"*.{rlib,rmeta} "$lib"
    rm -r "$lib"/libempty-* "$work"
    touch "$sysroot/complete"
}

# use_debian_tools WHY PACKAGE...: puts the packages' programs ahead of rustup's.
use_debian_tools() {
    local tool
    dpkg -s "${@:2}" >/dev/null 2>&1 || apt_install "$@"
    mkdir -p "$CACHE/debian/bin"
    dpkg -L "${@:2}" | grep '^/usr/bin/.' | while read -r tool; do ln -sf "$tool" "$CACHE/debian/bin/"; done
}

use_debian_compiler() {
    local home=$CACHE/debian linker sysroot
    use_debian_tools "a Rust compiler whose std can be built for wasm; rustup would do instead" \
        rustc-web cargo-web rust-web-src
    PATH=$home/bin:$PATH
    linker=$(rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
    need "wasm-ld-$linker" "links WebAssembly" "lld-$linker"
    # Debian updates the compiler in place, and std must match it exactly.
    sysroot=$home/sysroot-$(rustc -vV | cksum | cut -d' ' -f1)
    [ -f "$sysroot/complete" ] || build_wasm_std "$sysroot"
    {
        printf "PATH=%q:\$PATH\n" "$home/bin"
        printf 'export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=%q\n' "wasm-ld-$linker"
        printf 'export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=%q\n' "--sysroot $sysroot"
    } >"$home/env.sh"
}

has_version() { [ "$("$1" --version 2>/dev/null)" = "$1 $2" ]; }

# Trunk takes longer to compile than the other tools together, and conda-forge has it ready.
trunk_from_conda_forge() {
    if has_version trunk $TRUNK_VERSION || ! have micromamba; then return; fi
    announce "trunk $TRUNK_VERSION from conda-forge into $CACHE/conda" "builds and serves the page"
    micromamba create -q -y -p "$CACHE/conda" --override-channels -c conda-forge "trunk=$TRUNK_VERSION" || return 0
    mkdir -p "$CACHE/tools/bin"
    ln -sf "$CACHE/conda/bin/trunk" "$CACHE/tools/bin/"
}

# cargo_tool BINARY VERSION WHY CRATE CARGO-INSTALL-ARGUMENT...
cargo_tool() {
    if grep -qs "^\"$4 $2 " "$CACHE/tools/.crates.toml" || has_version "$1" "$2"; then return; fi
    announce "$1 $2 into $CACHE/tools" "$3 (no registry has it ready, so it compiles, once)"
    # Only the crates that read and write wasm are worth optimising.
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        cargo install --force --root "$CACHE/tools" --version "$2" "${@:4}" \
        --config 'profile.release.package.walrus.opt-level=1' --config 'profile.release.package.wasmparser.opt-level=1'
}

# Cargo would say so too, but only after the tools have compiled.
check_rust_version() {
    local oldest found
    oldest=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
    found=$(rustc --version | cut -d' ' -f2)
    at_least "$found" "$oldest" || fail "this needs Rust $oldest or later, and rustc is $found: run rustup update"
}

need_current_node() {
    need npm "builds the engines that run firmware" nodejs npm
    local found
    found=$(node --version | tr -d v)
    if at_least "$found" $OLDEST_NODE; then return; fi
    announce "Node $FALLBACK_NODE into $CACHE/node" "the tools need $OLDEST_NODE or later, and this one is $found"
    system_npm install --prefix "$CACHE/node" "node@$FALLBACK_NODE"
    hash -r
    at_least "$(node --version | tr -d v)" $OLDEST_NODE ||
        fail "npm did not install Node: please install Node $OLDEST_NODE or later, then run this again"
}

# npm_packages SET WHY NPM-OPTION...: SET is "serve" or "all", and all includes the other.
npm_packages() {
    if cmp -s package-lock.json node_modules/.installed-all || cmp -s package-lock.json "node_modules/.installed-$1"; then
        return
    fi
    announce "npm packages into node_modules" "$2"
    system_npm ci "${@:3}"
    cp package-lock.json "node_modules/.installed-$1"
}

setup_compilers() {
    need cc "Rust links its build tools with it" gcc libc6-dev
    if [ "${LCD_EXPLORER_TOOLCHAIN:-}" = debian ] || [ -f "$CACHE/debian/env.sh" ] ||
        ! { has_wasm_target || add_target_with_rustup; }; then
        use_debian_compiler
    fi
    check_rust_version
    trunk_from_conda_forge
    cargo_tool trunk $TRUNK_VERSION "builds and serves the page" trunk --locked --no-default-features
    # Not --locked: its lock file names a release that registries no longer serve.
    cargo_tool wasm-bindgen "$(sed -n '/^name = "wasm-bindgen"$/{n;s/.*"\(.*\)"/\1/p;}' Cargo.lock)" \
        "joins the wasm to JavaScript" wasm-bindgen-cli --bin wasm-bindgen
    # Trunk runs offline, so that it downloads no tools; fetch the crates for it.
    cargo fetch --locked --quiet
    need_current_node
}

setup_serve() {
    setup_compilers
    npm_packages serve "the engines that run firmware, and their editor" --omit=dev
}

setup_all_packages() {
    setup_compilers
    npm_packages all "the engines that run firmware, and the tools that pack and test the site" --include=dev
}

setup_dist() {
    setup_all_packages
    cargo_tool wasm-split-cli 0.2.4 "gives each view a wasm file of its own" \
        wasm_split_cli_support --features build-binary
}

setup_check() {
    setup_all_packages
    if [ -f "$CACHE/debian/env.sh" ]; then
        use_debian_tools "lint and format checks" rust-web-clippy rustfmt-web
    elif ! { cargo clippy --version && cargo fmt --version; } >/dev/null 2>&1; then
        announce "clippy and rustfmt with rustup" "lint and format checks"
        rustup component add clippy rustfmt
    fi
    need shellcheck "lints the scripts" shellcheck
    need flake8 "lints the Python stand-ins" flake8
    need g++ "compiles C++ for the tests to compare with" g++
    need python3 "runs Python for the tests to compare with" python3
    need sigrok-cli "an independent decoder to check ours against" sigrok-cli
}

setup_test() {
    setup_check
    setup_dist
    [ -n "${CHROMIUM:-}" ] || need chromium "runs the browser tests" chromium fonts-dejavu-core
    if ! have avr-gcc || [ ! -d "$ARDUINO_AVR" ]; then
        apt_install "builds sketches for a real Uno" gcc-avr avr-libc arduino-core-avr
    fi
    if ! have sdcc || ! have s51; then
        apt_install "builds and runs programs for an 8051 and an STM8, to compare with" sdcc sdcc-libraries sdcc-ucsim
    fi
    need mkdocs "builds an embedding example" mkdocs
    need sphinx-build "builds an embedding example" python3-sphinx
    need pulldown-cmark "mdBook's Markdown parser, for an embedding example" pulldown-cmark
}

setup_firefox() { need firefox-esr "runs the manual's examples in a second browser" firefox-esr; }

setup_reference() { need pdftotext "reads the makers' datasheets, to check the tables against" poppler-utils; }

case ${1:-} in
serve | dist | check | test | firefox | reference) "setup_$1" ;;
*) fail "usage: scripts/setup.sh serve | dist | check | test | firefox | reference" ;;
esac
