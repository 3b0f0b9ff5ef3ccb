TOOLS := scripts/with-tools
WASM := --target wasm32-unknown-unknown

.PHONY: serve dist test lint bench smoke

serve:
	@scripts/setup.sh serve
	$(TOOLS) trunk serve --dist target/serve

dist:
	@scripts/setup.sh dist
	$(TOOLS) trunk build
	$(TOOLS) node scripts/pack.mjs
	tar -czf lcd-explorer-site.tar.gz -C dist .

# tsc needs the types that the build writes for the engines.
lint: dist
	@scripts/setup.sh test
	$(TOOLS) cargo fmt --all --check
	$(TOOLS) rustfmt --check --edition 2024 crates/lcd-core/tests/stubs/*.rs
	$(TOOLS) cargo clippy --locked --workspace --all-targets --all-features -- -D warnings
	$(TOOLS) cargo clippy --locked --workspace --exclude lcd-cli --exclude lcd-pack $(WASM) -- -D warnings
	RUSTDOCFLAGS='-D warnings' $(TOOLS) cargo doc --locked --no-deps --all-features -p lcd-core
	$(TOOLS) shellcheck -x scripts/*.sh scripts/with-tools .ci/run
	$(TOOLS) flake8 crates/lcd-firmware/python examples/firmware
	$(TOOLS) prettier --check '**/*.{js,mjs,ts}'
	$(TOOLS) eslint .
	$(TOOLS) tsc
	$(TOOLS) tsc --project engines

test: lint
	$(TOOLS) cargo test --locked --all-features --workspace
	$(TOOLS) playwright test

bench: dist
	@scripts/setup.sh test
	$(TOOLS) node e2e/bench/run.mjs

smoke: dist
	@scripts/setup.sh test
	@scripts/setup.sh firefox
	$(TOOLS) node e2e/errands.mjs
