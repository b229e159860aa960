PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/pip install --quiet --no-compile --constraint constraints.txt
# Only the modules that are used get compiled, when they first are.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo install kernels test lint bench bench-solver constraints

demo: install
	$(BIN)/propavg run examples/estate.csv
	$(BIN)/propavg run examples/bulk.jsonl

install: .venv/installed

# Compiling the solver first spares each test process from doing it.
kernels: .venv/installed-dev
	$(BIN)/propavg warm-up

test: kernels
	$(BIN)/pytest -n 3 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks.pipeline
	$(BIN)/python -m benchmarks.upkeep

bench-solver: .venv/installed-dev
	$(BIN)/python -m benchmarks.solver --page docs/solver-benchmarks.md --plot docs/solver-benchmarks.svg

constraints: .venv/installed-dev
	$(BIN)/pip install --quiet --upgrade --upgrade-strategy eager --editable '.[dev]'
	{ head -n 1 constraints.txt; $(BIN)/pip freeze --exclude-editable; } > .venv/constraints
	mv .venv/constraints constraints.txt

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(PIP) --editable '.[dev]'
	touch $@ .venv/installed
