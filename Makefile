PREFIX ?= /usr/local
# Not every shell expands the ~ in PREFIX=~/.local.
override PREFIX := $(if $(filter ~ ~/%,$(PREFIX)),$(HOME)$(PREFIX:~%=%),$(PREFIX))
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
	cargo clippy --locked --no-default-features -- -D warnings
	ruff check iccma-tests
	ruff format --check iccma-tests
	mypy --strict iccma-tests/bench

# make bench PEERS='name=path ...' ARGS='--suites af --seed 2'
bench: build
	python3 iccma-tests/bench $(BINARY) $(foreach peer,$(PEERS),--peer '$(peer)') $(ARGS)

# Under sudo there may be no cargo. Then what has been built is installed.
install: $(if $(shell cargo --version 2>/dev/null),build)
	@test -f $(BINARY) || { echo 'cargo is not available here: run `make` first' >&2; exit 1; }
	install -d "$(DESTDIR)$(PREFIX)/bin"
	install -m 755 $(BINARY) "$(DESTDIR)$(PREFIX)/bin/dipole"

uninstall:
	rm -f "$(DESTDIR)$(PREFIX)/bin/dipole"

clean:
	cargo clean
