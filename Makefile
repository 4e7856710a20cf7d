# docs/development.md describes these commands.

LINTERS := lint-rust lint-php lint-js lint-shell lint-release
SUITES := test-wordpress test-rust test-extension test-mariadb test-oldest test-install
MINIFY := terser php/assets/fallback.js --ecma 2020 --compress passes=2 --mangle --toplevel
CARGO_TARGET_DIR ?= target

# Not for Cargo: ext-php-rs compiles itself again whenever the path changes.
lint-php lint-js format: export PATH := $(CURDIR)/.cache/tools/bin:$(CURDIR)/node_modules/.bin:$(PATH)
# Cargo and the CMake builds under it would find our job server closed and drop to one core.
unexport MAKEFLAGS

.PHONY: build install uninstall dist fuzz setup test test-browser lint format demo bench $(LINTERS) $(SUITES)

build:
	@scripts/install-packages.sh build
	@scripts/build.sh

install: build
	@scripts/install.sh

uninstall:
	@scripts/install.sh --remove

dist: build
	@scripts/install-packages.sh dist
	@scripts/dist.sh

setup:
	@scripts/install-packages.sh build dist site test
	@scripts/install-node-modules.sh
	@scripts/fetch-oldest-wordpress.sh
	@scripts/install-mago.sh

# The browser tests watch timing, so they have the machine to themselves.
test: setup build
	@$(MAKE) --no-print-directory --jobs=2 --output-sync --keep-going $(LINTERS) $(SUITES)
	@$(MAKE) --no-print-directory test-browser

test-rust:
	cargo test --release --no-default-features

test-extension:
	scripts/phpunit.sh extension

test-wordpress:
	scripts/phpunit.sh wordpress

test-mariadb:
	DATABASE=mariadb scripts/phpunit.sh wordpress

test-oldest:
	WORDPRESS=6.8 scripts/phpunit.sh wordpress

test-install:
	tests/install.sh

test-browser:
	scripts/browser-test.sh

lint: setup $(LINTERS)

lint-rust:
	cargo fmt --check
	cargo clippy --release --all-targets -- -D warnings

lint-php:
	mago format --check
	mago lint --minimum-fail-level=note
	mago analyze --minimum-fail-level=note

lint-js:
	eslint --max-warnings=0
	tsc
	$(MINIFY) | cmp - php/assets/fallback.min.js

lint-shell:
	shellcheck --check-sourced .ci/run scripts/*.sh tests/*.sh packaging/debian/p*

lint-release:
	scripts/version.sh
	scripts/notices.php >/dev/null

fuzz:
	@scripts/install-packages.sh build site test
	@scripts/fuzz.sh $(ONLY)

format: setup
	cargo fmt
	mago format
	eslint --fix
	$(MINIFY) >php/assets/fallback.min.js

demo: build
	@scripts/install-packages.sh site
	@scripts/run.sh scripts/demo.sh

bench: build .cache/score
	@scripts/install-packages.sh site test
	@scripts/install-node-modules.sh
	@scripts/run.sh node benches/run.mjs

.cache/score: benches/support/score.rs | build
	cargo build --release --example score
	cp $(CARGO_TARGET_DIR)/release/examples/score $@
