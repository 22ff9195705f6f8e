PREFIX ?= /usr/local
BINARY = target/release/dipole

# .cargo/config.toml links statically, which needs libc.a.
ifeq ($(shell cc -print-file-name=libc.a),libc.a)
export RUSTFLAGS ?=
endif

.PHONY: build test lint bench install uninstall clean

build:
	cargo build --release --locked

test:
	cargo test --locked

lint:
	cargo fmt --check
	cargo clippy --locked --all-targets -- -D warnings
	ruff check iccma-tests
	ruff format --check iccma-tests
	mypy --strict iccma-tests/bench

# make bench PEERS='name=path ...' ARGS='--suites af --seed 2'
bench: build
	python3 iccma-tests/bench $(BINARY) $(foreach peer,$(PEERS),--peer '$(peer)') $(ARGS)

install: build
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(BINARY) "$(DESTDIR)$(PREFIX)/bin/dipole"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/dipole"

clean:
	cargo clean
