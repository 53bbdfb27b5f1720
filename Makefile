# Every target installs what it needs, in ~/.cache/bitproof and node_modules.

CARGO := scripts/with-rust cargo
WASM := target/checkers/extended/bitproof_bg.wasm
NPM_PACKAGES := node_modules/.package-lock.json
CASES ?= 2000

.PHONY: run build test lint lint-python test-rust test-web test-installation corpus bench bench-web fuzz types format clean
.DELETE_ON_ERROR:
# Cargo counts its own jobs.
unexport MAKEFLAGS MFLAGS

## Serve a quick build of the playground, and rebuild it when a source changes. PORT= picks the port.
run: $(NPM_PACKAGES)
	scripts/with-rust --wasm npx tsx web/scripts/serve.ts

## Write the static site and the npm package's files to dist/.
build: $(WASM) $(NPM_PACKAGES)
	npm run --silent bundle

## Format, lints, types, the Rust tests, and the site in Chromium and Firefox.
test: lint build test-rust test-web

lint: lint-python $(NPM_PACKAGES)
	scripts/with-rust --lint cargo fmt --all --check
	npm run --silent lint
	scripts/with-rust --lint cargo clippy --locked --workspace --all-targets -- -D warnings

lint-python:
	scripts/lint-python

test-rust:
	scripts/with-peers $(CARGO) test --locked

test-web: build
	$(CARGO) test --locked --no-run
	scripts/with-peers npm test

## Install the last commit in each way that the manual gives, and use it. This needs the package registries.
test-installation: build
	scripts/with-peers scripts/with-rust --book scripts/with-notes npx playwright test --config web/installation/playwright.config.ts

## Check the outside files in the folder CORPUS=.
corpus:
	@test -d "$(CORPUS)" || { echo "make corpus: CORPUS='$(CORPUS)' is not a folder" >&2; exit 1; }
	CORPUS="$$(cd "$(CORPUS)" && pwd)" scripts/with-peers $(CARGO) test --locked --test corpus

## Compare with other solvers, on CORPUS=, SCRIPTS= and TREES='TABLE FOLDER', PROGRAMS='TABLE... FOLDER' and MACHINES='FOLDER TABLE...' too. BENCH= passes arguments to benches/run.py.
bench: build
	$(CARGO) build --locked --release
	CORPUS="$(CORPUS)" PROGRAMS="$(PROGRAMS)" SCRIPTS="$(SCRIPTS)" TREES="$(TREES)" MACHINES="$(MACHINES)" scripts/with-peers --python python3 benches/run.py $(BENCH)

## Measure the playground's download and how long it blocks the main thread.
bench-web: build
	scripts/with-peers npx tsx web/scripts/bench.ts

## Compare answers with compilers and other solvers, on CASES= random inputs.
fuzz:
	$(CARGO) build --locked --release
	scripts/with-peers --python python3 fuzz/differential/run.py --cases $(CASES)
	FUZZ_CASES=$(CASES) scripts/with-peers $(CARGO) test --locked --lib --test language --test loops

## Generate web/src/generated/ from the Rust types.
types:
	UPDATE_TYPES=1 $(CARGO) test --lib typescript

format: $(NPM_PACKAGES)
	scripts/with-rust --lint cargo fmt --all
	npm run --silent format

clean:
	rm -rf dist node_modules target test-results

$(WASM): Cargo.toml Cargo.lock build.rs scripts/build-wasm $(shell find src grammar web/bindgen web/wasm -type f)
	scripts/with-rust --wasm scripts/build-wasm core extended
	touch $@

$(NPM_PACKAGES): package-lock.json
	@command -v npm >/dev/null || { echo "set-up: install Node.js 20.16 or later, with npm" >&2; exit 1; }
	npm ls --include=dev >/dev/null 2>&1 || npm ci --include=dev --ignore-scripts --no-audit --no-fund
	touch $@
