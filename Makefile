# Each target makes .venv from the pinned versions if it has to.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: books test trials soak approve coverage lint lint-scripts bench ephemeris pins

books: .venv/run
	@sh tools/ensure.sh pango
	$(BIN)/almanac build configs

# Many tests start a process. Without cached bytecode, each would compile the whole package again.
test: .venv/dev
	@sh tools/ensure.sh pango
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto

# More seeds of the simulated users than `make test` has time for. CI runs them.
trials: .venv/dev
	SOAK=100-139 $(BIN)/pytest -n auto tests/generated -k 'drawn_book or drawn_lookup'
	SOAK=100-119 $(BIN)/pytest -n auto tests/generated -k drawn_walk
	SOAK=100-159 $(BIN)/pytest -n auto tests/editions -k drawn_editions
	SOAK=100-599 $(BIN)/pytest -n auto tests/sampling -k drawn_log

# make soak SEEDS=1000-1099 tries others, or a single one again as SEEDS=1042-1042.
SEEDS ?= 1000-1299
soak: .venv/dev
	SOAK=$(SEEDS) $(BIN)/pytest -n auto tests/generated -k 'drawn_book or drawn_lookup or drawn_walk'
	SOAK=$(SEEDS) $(BIN)/pytest -n auto tests/editions tests/sampling -k 'drawn_editions or drawn_log'
	SOAK=$(SEEDS) $(BIN)/pytest -n auto tests/reading tests/config tests/sky -k 'random_lists or disturbed or any_text or the_zones'

approve: .venv/dev
	APPROVE=1 $(BIN)/pytest -n auto tests/approved

coverage: .venv/dev
	$(BIN)/pytest -n auto --cov=almanac --cov-branch --cov-report=term-missing:skip-covered

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict almanac
	$(BIN)/lint-imports --no-cache
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml

# The only target that needs Node.
lint-scripts: .venv/dev
	@sh tools/ensure.sh npm
	npm install --silent --prefix .venv/eslint --no-package-lock eslint@9.9.1 @eslint/js@9.9.1 globals@15.9.0
	.venv/eslint/node_modules/.bin/eslint --config tools/eslint.config.mjs --max-warnings 0 templates

bench: .venv/dev .venv/bench
	$(BIN)/python -m benchmarks

ephemeris: .venv/dev
	$(BIN)/python tools/fit_ephemeris.py
	$(BIN)/python -m tools.fit_planets

# Needs uv. Pins are names and versions only.
PIN := uv pip compile pyproject.toml --universal --python-version 3.11 --no-header --no-annotate -q
pins:
	$(PIN) --group backend --extra dev -o requirements/dev.txt
	$(PIN) --group backend -c requirements/dev.txt -o requirements/run.txt
	$(PIN) --extra bench -c requirements/dev.txt -o requirements/bench.txt

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/run .venv/dev .venv/bench: .venv/%: requirements/%.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --requirement $<
	$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	@touch $@
