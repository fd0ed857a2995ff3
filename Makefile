# Each target does its own set-up, in $(VENV). Example: make test ARGS="-k nishio"
VENV ?= .venv
BIN := $(VENV)/bin
PYTHON ?= $(shell for python in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$python -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$python && break; done)

# Named by a checksum, since dates would not show that a file has been deleted.
CHECKSUM := $(shell find sudoku_solver rules puzzles setup.py pyproject.toml -type f ! -path '*/__pycache__/*' \
	-exec cksum {} + | sort | cksum | cut -d ' ' -f 1)
INSTALLED := $(VENV)/installed-$(CHECKSUM)
TOOLS := $(VENV)/tools.txt
PICTURE := $(VENV)/picture.txt
JS_TOOLS := node_modules/.installed

.PHONY: demo play test quick browsers lint install clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

demo: install
	$(BIN)/sudoku-solver solve nishio

play: install $(PICTURE)
	$(BIN)/sudoku-solver play $(ARGS)

# Not `python -m pytest`, which would import this folder's sources in place of the installed package.
test: $(TOOLS) $(JS_TOOLS) install
	$(BIN)/pytest --numprocesses auto $(ARGS)

# The sources as they stand, interpreted: for a few tests at a time. Example: make quick ARGS=tests/formats
quick: $(TOOLS)
	PYTHONPATH=. $(BIN)/pytest $(ARGS)

# The page in Firefox and WebKit. On Debian: apt install firefox-esr webkit2gtk-driver xvfb xauth
browsers: $(TOOLS)
	PYTHONPATH=. $(BIN)/pytest tests/web/other_browsers.py $(ARGS)

lint: $(TOOLS) $(JS_TOOLS)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict sudoku_solver
	PYTHONPATH=. $(BIN)/lint-imports --no-cache
	npm run --silent lint

install: $(INSTALLED)

clean:
	rm -rf build dist *.egg-info $(VENV)/installed-*

$(INSTALLED): | $(BIN)/pip
	@echo "Installing into $(VENV). Compiling takes a few minutes."
	@rm -f $(VENV)/installed-* $(VENV)/install.log
	$(BIN)/pip install --quiet --log $(VENV)/install.log .
	@sed -n 's/.* \(sudoku-solver: .*interpreted\)/\1/p' $(VENV)/install.log
	@$(BIN)/sudoku-solver --version
	@touch $@

# Listed apart from the package, so that linting need not wait for the compiler.
$(TOOLS): pyproject.toml | $(BIN)/pip
	@$(BIN)/python -c 'import tomllib; project = tomllib.load(open("$<", "rb"))["project"]; \
		extras = project["optional-dependencies"]; del extras["all"]; \
		print(*project["dependencies"], *sum(extras.values(), []), sep="\n")' > $@
	$(BIN)/pip install --quiet --requirement $@

$(PICTURE): pyproject.toml | $(BIN)/pip
	@$(BIN)/python -c 'import tomllib; project = tomllib.load(open("$<", "rb"))["project"]; \
		print(*project["optional-dependencies"]["picture"], sep="\n")' > $@
	$(BIN)/pip install --quiet --requirement $@

# Without Node, the tests that need these are skipped.
$(JS_TOOLS): package-lock.json
	@if command -v npm >/dev/null; then npm ci --silent && touch $@; else echo "npm was not found." >&2; fi

$(BIN)/pip:
	$(or $(PYTHON),$(error Python 3.11 or later was not found; name it with PYTHON=...)) -m venv $(VENV)
