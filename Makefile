TOOLS := scripts/with-tools
WASM := --target wasm32-unknown-unknown
LIBRARIES := lcd-emu lcd-import lcd-deduction lcd-driver lcd-guide lcd-core
# These build and run code with other compilers, which takes minutes.
SLOW_TESTS := arduino:: code_snippets:: compiled_exports:: drivers::

.PHONY: serve dist check lint test bench smoke

serve:
	@scripts/setup.sh serve
	$(TOOLS) trunk serve --cargo-profile quick --dist target/serve

dist:
	@scripts/setup.sh dist
	$(TOOLS) trunk build --release
	$(TOOLS) node scripts/pack.mjs
	$(TOOLS) node scripts/package.mjs dist
	tar -czf lcd-explorer-site.tar.gz -C dist .

# The quickest come first. Nothing here builds the site.
lint:
	@scripts/setup.sh check
	$(TOOLS) cargo fmt --all --check
	$(TOOLS) rustfmt --check --edition 2024 crates/lcd-core/tests/stubs/*.rs
	$(TOOLS) prettier --check '**/*.{js,mjs,ts,css}'
	$(TOOLS) shellcheck -x scripts/*.sh scripts/with-tools .ci/run
	$(TOOLS) flake8 crates/lcd-firmware/python crates/lcd-emu/src/link examples/firmware
	$(TOOLS) eslint .
	$(TOOLS) tsc
	$(TOOLS) cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
	$(TOOLS) cargo clippy --locked --workspace --exclude lcd-pack $(WASM) -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(TOOLS) cargo doc --locked --no-deps --all-features $(LIBRARIES:%=-p %)
	$(TOOLS) scripts/bind.sh engines quick
	$(TOOLS) tsc --project engines
	$(TOOLS) scripts/bind.sh package quick
	$(TOOLS) tsc --project package

check: lint
	$(TOOLS) cargo test --locked --workspace --all-features -- $(SLOW_TESTS:%=--skip %)

test: check dist
	@scripts/setup.sh test
	$(TOOLS) cargo test --locked --workspace --all-features --test core -- $(SLOW_TESTS)
	$(TOOLS) playwright test

bench: dist
	@scripts/setup.sh test
	$(TOOLS) node e2e/benchmark/run.mjs

smoke: dist
	@scripts/setup.sh test
	@scripts/setup.sh firefox
	$(TOOLS) node e2e/errands.mjs
