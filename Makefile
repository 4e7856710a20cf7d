# docs/development.md describes these commands.

.PHONY: build setup test test-rust test-php test-browser

build:
	@scripts/install-packages.sh build
	@scripts/build.sh

setup:
	@scripts/install-packages.sh build site test
	@scripts/install-node-modules.sh
	@scripts/fetch-oldest-wordpress.sh
