# Every target sets up .venv when it has to. To use an environment that is ready, name its
# interpreter: make figures PYTHON=python. The conda environment fpcore is used when it is active.
# ARGS passes flags on: make lab ARGS=--no-browser

ifeq ($(CONDA_DEFAULT_ENV),fpcore)
PYTHON := python
READY := yes
endif
ifeq ($(origin PYTHON),command line)
READY := yes
endif

ifdef READY
RUN :=
DEV :=
BOOK :=
PEERS :=
else
PYTHON := .venv/bin/python
RUN := .venv/.run
DEV := .venv/.dev
BOOK := .venv/.book
PEERS := .venv/.peers
endif

# The Python that makes .venv: the first of these that is 3.11 or newer.
BASE_PYTHON ?= python3 $(foreach minor,13 12 11 14 15 16,python3.$(minor)) python
PIP = .venv/bin/python -m pip install --quiet --disable-pip-version-check -c requirements.txt

.PHONY: figures setup test test-browser test-install test-release lab classroom book gallery bench lint pins
.NOTPARALLEL:

figures: $(RUN)
	"$(PYTHON)" -m fpcore figures $(ARGS)

setup: $(RUN)

test: $(DEV)
	"$(PYTHON)" -m pytest -n auto --dist loadgroup $(ARGS)

test-browser: $(DEV) $(BOOK)
	"$(PYTHON)" -m pytest -m browser $(ARGS)

test-install: $(DEV)
	"$(PYTHON)" -m pytest -m install $(ARGS)

test-release: $(DEV)
	"$(PYTHON)" -m pytest -n auto -m release $(ARGS)

lab: $(RUN)
	"$(PYTHON)" -m fpcore lab notebooks $(ARGS)

classroom: $(RUN)
	"$(PYTHON)" -m fpcore classroom $(ARGS)

book: $(BOOK)
	"$(PYTHON)" -m docs.book $(ARGS)

gallery: $(RUN)
	"$(PYTHON)" -m fpcore figures
	"$(PYTHON)" -m fpcore gallery figures

bench: $(DEV) $(BOOK) $(PEERS)
	"$(PYTHON)" -m benchmarks $(ARGS)

lint: $(DEV)
	"$(PYTHON)" -m ruff check .
	"$(PYTHON)" -m ruff format --check .
	"$(PYTHON)" -m mypy

# Needs uv. After pinning, it checks that every pin has a wheel on each of these platforms.
PLATFORMS := x86_64-manylinux_2_28 x86_64-pc-windows-msvc x86_64-apple-darwin aarch64-apple-darwin
pins:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header \
		--no-annotate pyproject.toml -o requirements.txt
	@for platform in $(PLATFORMS); do for version in 3.11 3.12 3.13 3.14; do \
		MACOSX_DEPLOYMENT_TARGET=14.0 uv pip compile --quiet --only-binary :all: --all-extras \
			--python-platform $$platform --python-version $$version \
			-c requirements.txt pyproject.toml >/dev/null || exit 1; \
		echo "wheels for $$platform, Python $$version"; \
	done; done

# An environment holds the full path of its checkout. The stamp records it, to notice a copy or a move.
MOVED_FROM :=
ifneq ($(shell test "$$(cat .venv/.run 2>/dev/null)" -ef . && echo here),here)
.PHONY: .venv/.run
MOVED_FROM := $(shell cat .venv/.run 2>/dev/null)
endif
# This ends the shell that runs it, so it is used between parentheses.
NEW_VENV = for python in $(BASE_PYTHON); do \
		"$$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null \
			&& exec "$$python" -m venv .venv; \
	done; \
	echo "fpcore needs Python 3.11 or newer. Name one: make BASE_PYTHON=/path/to/python" >&2; \
	exit 1
# A PIP that is given with a leading @ must lose it in the middle of a line.
BARE_PIP = $(patsubst @%,%,$(firstword $(PIP))) $(wordlist 2,$(words $(PIP)),$(PIP))
INSTALL_FPCORE = (test -x .venv/bin/pip || ($(NEW_VENV))) && ($(BARE_PIP) -e .) && pwd -P > $@

.venv/.run: pyproject.toml requirements.txt
	@echo "Installing fpcore and its libraries into .venv. The first time, this takes a minute or two."
ifneq ($(MOVED_FROM),)
	@# The stamp is gone if an earlier target, such as a user's own `clean`, has removed it.
	@# Else the old .venv waits in another folder. The trap lets this shell outlive Ctrl-C, to put it back.
	@test -e $@ || { $(INSTALL_FPCORE); exit; }; \
	echo ".venv was set up for $$(cat $@), so it is made again."; \
	trap : HUP INT QUIT TERM; \
	aside=$$(mktemp -d .venv.XXXXXX) && mv .venv $$aside || exit 1; \
	if $(INSTALL_FPCORE); then \
		rm -rf $$aside; \
	else \
		trap '' HUP INT QUIT TERM; \
		rm -rf .venv && mv $$aside/.venv . && rmdir $$aside || exit 1; \
		echo "The old .venv is back. To use it as it is, add PYTHON=.venv/bin/python." >&2; \
		exit 1; \
	fi
else
	@test -x .venv/bin/pip || ($(NEW_VENV))
	$(PIP) -e .
	@pwd -P > $@
endif

.venv/.dev .venv/.book .venv/.peers: .venv/.%: .venv/.run
	@echo "Installing the '$*' tools into .venv."
	$(PIP) -e ".[$*]"
	@touch $@
