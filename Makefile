# docs/development.md describes these commands.

LINTERS := lint-rust lint-php lint-js lint-shell lint-release
SUITES := test-wordpress test-mariadb test-oldest test-extension test-executable test-install
MINIFY := terser php/assets/fallback.js --ecma 2020 --compress passes=2 --mangle --toplevel
CARGO_TARGET_DIR ?= target

# Not for Cargo: ext-php-rs compiles itself again whenever the path changes.
lint-php lint-js format: export PATH := $(CURDIR)/.cache/tools/bin:$(CURDIR)/node_modules/.bin:$(PATH)
# Cargo and the CMake builds under it would find our job server closed and drop to one core.
unexport MAKEFLAGS

.PHONY: build install uninstall dist fuzz setup setup-packages setup-mago setup-build lint format demo bench $(LINTERS)
.PHONY: test test-rust test-browser test-when-idle $(SUITES)

build:
	@scripts/setup/install-packages.sh build
	@scripts/build.sh

install: build
	@scripts/release/install.sh

uninstall:
	@scripts/release/install.sh --remove

dist: build
	@scripts/setup/install-packages.sh dist
	@scripts/release/dist.sh

setup: setup-packages setup-mago

setup-packages:
	@scripts/setup/install-packages.sh build dist site test
	@scripts/setup/install-node-modules.sh
	@scripts/setup/fetch-oldest-wordpress.sh

setup-mago:
	@scripts/setup/install-mago.sh

setup-build: setup-packages
	@scripts/build.sh

# Mago is compiled while the packages download. Three jobs let the three long WordPress suites end together.
# The browser tests watch timing, so the rest gets only the processor time that they leave.
test:
	@scripts/setup/install-packages.sh build
	@$(MAKE) --no-print-directory --jobs=2 setup-mago setup-build
	@$(MAKE) --no-print-directory --jobs=3 --output-sync --keep-going $(SUITES)
	@$(MAKE) --no-print-directory --jobs=2 --output-sync --keep-going test-browser test-when-idle

test-when-idle:
	@scripts/when-idle.sh make --no-print-directory --keep-going $(LINTERS) test-rust

test-rust:
	cargo test --release --no-default-features

test-extension:
	scripts/phpunit.sh extension

test-executable:
	scripts/phpunit.sh executable

test-wordpress:
	scripts/phpunit.sh wordpress

test-mariadb:
	DATABASE=mariadb ENGINE=executable scripts/phpunit.sh wordpress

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
	mago guard --minimum-fail-level=note

lint-js:
	eslint --max-warnings=0
	tsc
	$(MINIFY) | cmp - php/assets/fallback.min.js

lint-shell:
	shellcheck --check-sourced .ci/run scripts/*.sh scripts/*/*.sh tests/*.sh packaging/debian/p*

lint-release:
	scripts/release/version.sh
	scripts/release/notices.php >/dev/null

fuzz:
	@scripts/setup/install-packages.sh build site test
	@scripts/fuzz/run-targets.sh $(ONLY)

format: setup
	cargo fmt
	mago format
	eslint --fix
	$(MINIFY) >php/assets/fallback.min.js

demo: build
	@scripts/setup/install-packages.sh site
	@scripts/run.sh scripts/demo/serve.sh

bench: build .cache/score
	@scripts/setup/install-packages.sh site test
	@scripts/setup/install-node-modules.sh
	@scripts/run.sh node benches/run.mjs

.cache/score: benches/support/score.rs | build
	cargo build --release --example score
	cp $(CARGO_TARGET_DIR)/release/examples/score $@
