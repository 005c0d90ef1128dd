# make            the libraries and the command, in target/release
# make install    the same, with the header, a pkg-config file and a CMake package, under $(DESTDIR)$(PREFIX)
# make test       installs what the tests need, and runs them all; its parts are test-rust, test-corpus and test-python
# make test-arm   the kernels, the corpus and a C client on aarch64, under QEMU
# make lint       rustfmt, clippy, ruff, mypy, and whether the header is up to date
# make header     rewrites include/irrcheck.h
# make schemas    rewrites the two JSON Schemas of the manual
# make wheel      the Python wheel, in target/wheel
# make bench      the comparison with other systems
#
# Building needs cargo and a C compiler. What differs between systems is in packaging/*.mk.

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DOCDIR ?= $(PREFIX)/share/doc/irrcheck

CARGO ?= cargo
PYTHON ?= python3
VENV ?= .venv
CARGO_TARGET_DIR ?= target
PYTEST_ARGS ?= --numprocesses auto --maxprocesses 4 --dist loadfile tests

VERSION := $(shell sed -n '/^version = /{s/.*"\(.*\)"/\1/p;q;}' Cargo.toml)
# The interface only grows, so this number stays.
SOVERSION := 0
CBINDGEN_VERSION := 0.29.4

TARGET := $(abspath $(CARGO_TARGET_DIR))
RELEASE := $(TARGET)/release
DIST := $(TARGET)/dist
TOOLS := $(TARGET)/tools
SOURCES := Cargo.toml Cargo.lock $(shell find src -type f)

.DEFAULT_GOAL := all
.PHONY: all release install uninstall header check-header schemas venv julia wheel lint bench clean
.PHONY: test test-rust test-corpus test-python test-arm
.DELETE_ON_ERROR:

# Each system's file names cargo's shared library (BUILT_SHARED), the installed one (SHARED, SONAME), and what
# Rust's standard library needs from the system (SYSTEM_LIBS). It may also change these.
EXE :=
VENV_SCRIPTS := bin
SHAREDDIR = $(LIBDIR)
LINKS = $(SONAME) $(BUILT_SHARED)
LOADED_AS = $(SONAME)
IMPORT_LIBRARY :=
FINISH_INSTALL :=

UNAME := $(shell uname -s)
SYSTEM := $(if $(filter Darwin,$(UNAME)),macos,$(if $(filter MINGW% MSYS% CYGWIN%,$(UNAME)),windows,elf))
include packaging/$(SYSTEM).mk

CBINDGEN ?= $(TOOLS)/bin/cbindgen$(EXE)
VENV_BIN := $(abspath $(VENV))/$(VENV_SCRIPTS)
VENV_STAMP := $(abspath $(VENV))/irrcheck-requirements.txt

export CARGO_TARGET_DIR PYTHON
export IRRCHECK_LIBRARY := $(RELEASE)/$(BUILT_SHARED)
export IRRCHECK_COMMAND := $(RELEASE)/irrcheck$(EXE)

all: $(DIST)/$(SHARED) $(DIST)/libirrcheck.a

release: $(DIST)/built

# A stamp, so that `sudo make install` after `make` does not need cargo.
$(DIST)/built: $(SOURCES)
	mkdir -p $(DIST) && touch $@.new
	$(CARGO) build --release --locked
	mv $@.new $@

# The CMake package finds its files relative to itself, so the installed tree may be moved.
from_package = $(shell awk -f packaging/relative.awk '$(LIBDIR)/cmake/irrcheck' '$(1)')
FILL = sed -e 's|@VERSION@|$(VERSION)|g' -e 's|@SHARED@|$(SHARED)|g' -e 's|@LOADED_AS@|$(LOADED_AS)|g' \
	-e 's|@IMPORT_LIBRARY@|$(IMPORT_LIBRARY)|g' -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|g' -e 's|@PREFIX@|$(PREFIX)|g' \
	-e 's|@LIBDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))|g' \
	-e 's|@INCLUDEDIR@|$(patsubst $(PREFIX)/%,$${prefix}/%,$(INCLUDEDIR))|g' \
	-e 's|@RELATIVE_SHAREDDIR@|$(call from_package,$(SHAREDDIR))|g' \
	-e 's|@RELATIVE_INCLUDEDIR@|$(call from_package,$(INCLUDEDIR))|g'
TEMPLATES := pkgconfig/irrcheck.pc cmake/irrcheck/irrcheck-config.cmake cmake/irrcheck/irrcheck-config-version.cmake

install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(DOCDIR)' \
		'$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(LIBDIR)/cmake/irrcheck'
	install -m 755 '$(IRRCHECK_COMMAND)' '$(DESTDIR)$(BINDIR)'
	install -m 644 include/irrcheck.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 LICENSE-APACHE LICENSE-MIT '$(DESTDIR)$(DOCDIR)'
	install -m 644 '$(DIST)/libirrcheck.a' '$(DESTDIR)$(LIBDIR)'
	install -m 755 '$(DIST)/$(SHARED)' '$(DESTDIR)$(SHAREDDIR)'
	$(foreach link,$(LINKS),ln -sf $(SHARED) '$(DESTDIR)$(LIBDIR)/$(link)' &&) true
	$(FINISH_INSTALL)
	for file in $(TEMPLATES); do \
		$(FILL) "packaging/$${file##*/}.in" > '$(DESTDIR)$(LIBDIR)'/$$file && \
		chmod 644 '$(DESTDIR)$(LIBDIR)'/$$file || exit; \
	done

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/irrcheck$(EXE)' '$(DESTDIR)$(INCLUDEDIR)/irrcheck.h' '$(DESTDIR)$(SHAREDDIR)/$(SHARED)' \
		$(foreach file,LICENSE-APACHE LICENSE-MIT,'$(DESTDIR)$(DOCDIR)/$(file)') \
		$(foreach file,libirrcheck.a $(IMPORT_LIBRARY) $(LINKS) $(TEMPLATES),'$(DESTDIR)$(LIBDIR)/$(file)')
	-rmdir '$(DESTDIR)$(DOCDIR)' '$(DESTDIR)$(LIBDIR)/cmake/irrcheck'

# cbindgen is a tool and not a dev-dependency, so that `cargo test` does not build it.
$(TOOLS)/bin/cbindgen$(EXE):
	env -u CARGO_TARGET_DIR CARGO_PROFILE_DEV_DEBUG=false $(CARGO) install cbindgen --version $(CBINDGEN_VERSION) \
		--locked --debug --root $(TOOLS)

$(DIST)/irrcheck.h: $(SOURCES) cbindgen.toml | $(CBINDGEN)
	mkdir -p $(DIST)
	$(CBINDGEN) --quiet --config cbindgen.toml src/ffi/mod.rs > $@

header: $(DIST)/irrcheck.h
	cp $< include/irrcheck.h

check-header: $(DIST)/irrcheck.h
	@diff -u include/irrcheck.h $< || { echo 'include/irrcheck.h is stale: run `make header`.'; exit 1; }

schemas: release
	$(PYTHON) packaging/write-schemas

venv: $(VENV_STAMP)

# Where one package cannot be had, the others are taken one by one, and its tests are skipped.
PIP := $(VENV_BIN)/python -m pip install --quiet --disable-pip-version-check
$(VENV_STAMP): tests/requirements.txt
	$(PYTHON) -c 'import sys; sys.exit("Python 3.11 or later is needed" if sys.version_info < (3, 11) else 0)'
	$(VENV_BIN)/python -m pip --version > /dev/null 2>&1 || $(PYTHON) -m venv $(VENV)
	if $(PIP) -r $<; then cp $< $@; else \
		test -z "$$CI" && { sed '/^#/d; s/;.*//' $< | xargs -n 1 $(PIP) --only-binary :all:; $(PIP) pytest-xdist; }; \
	fi

julia: venv
	command -v julia > /dev/null || { test "$$(uname -sm)" = 'Linux x86_64' && \
		PATH="$(VENV_BIN):$$PATH" .ci/install-julia $(TOOLS)/julia; }

# With no flags of its own, the wheel's build is the one that is already there. Linux's is then given the oldest
# manylinux tag that its symbols allow.
wheel: release venv
	rm -rf $(TARGET)/wheel
	IRRCHECK_CARGO_FLAGS= CARGO=$(CARGO) $(VENV_BIN)/python -m build --no-isolation --wheel --outdir $(TARGET)/wheel
ifeq ($(UNAME),Linux)
	set -- $(TARGET)/wheel/*.whl && PATH="$(VENV_BIN):$$PATH" auditwheel repair --wheel-dir $(TARGET)/wheel "$$1" && rm "$$1"
endif

test:
	@tests/run

# All of these share the release build. Only the unit tests compile the crate again, with its debug assertions.
test-rust: release
	$(CARGO) test --release --locked --lib --config profile.release.package.irrcheck.opt-level=1 \
		--config profile.release.package.irrcheck.debug-assertions=true
	$(CARGO) test --release --locked --bins $(addprefix --test ,$(INTEGRATION_TESTS))
	$(CARGO) test --release --locked --doc
INTEGRATION_TESTS = $(filter-out kernels,$(basename $(notdir $(wildcard tests/*.rs) $(patsubst %/main.rs,%,$(wildcard tests/*/main.rs)))))

test-corpus: release venv
	$(VENV_BIN)/python tests/corpus/check.py $(IRRCHECK_COMMAND)

# The C programs, the installed files, Python, Sage, Singular, Julia and Maple.
test-python: all venv
	PATH="$$PATH:$(TOOLS)/julia/bin" $(VENV_BIN)/python -m pytest $(PYTEST_ARGS)

test-arm: venv
	PYTHON=$(VENV_BIN)/python tests/run-on-arm

# With --release, clippy shares the build's macros. `--all-targets` leaves out the tests for `make test-arm`.
lint: check-header venv
	$(CARGO) fmt --check
	$(CARGO) clippy --release --locked --all-targets -- -D warnings
	$(CARGO) check --release --locked --test kernels
	$(VENV_BIN)/ruff check .
	$(VENV_BIN)/ruff format --check .
	$(VENV_BIN)/mypy $(wildcard bindings/python benches)

bench: release venv
	$(VENV_BIN)/python benches/compare.py $(BENCH_ARGS)

clean:
	$(CARGO) clean
