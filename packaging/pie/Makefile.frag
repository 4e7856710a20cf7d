CARGO_TARGET_DIR ?= $(srcdir)/../../target

# Not phony, since `sudo make install` would then run Cargo as root. `make clean` has it built again.
$(phplibdir)/ferrotype.so:
	MAKEFLAGS= PHP='$(PHP_EXECUTABLE)' PHP_CONFIG='$(FERROTYPE_PHP_CONFIG)' $(CARGO) build --lib --release --locked \
		--manifest-path '$(srcdir)/../../Cargo.toml' --target-dir '$(CARGO_TARGET_DIR)'
	cp '$(CARGO_TARGET_DIR)/release/libferrotype.so' $@
