# Needs only Python 3.11 or later, and make. Everything is installed inside this folder.
PYTHON ?= python3
UV := .tools/bin/uv
RUN := $(UV) run --frozen --python $(PYTHON)

.PHONY: run test test-all lint bench validate

run: $(UV)
	$(RUN) springkb app

test: $(UV)
	$(RUN) pytest -n auto --dist loadfile

test-all: $(UV)
	$(RUN) --extra cad pytest -n auto -m ""

lint: $(UV)
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports

bench: $(UV)
	$(RUN) python -m benchmarks

validate: $(UV)
	$(RUN) python -m benchmarks.validation

$(UV):
	$(PYTHON) -m venv .tools
	.tools/bin/python -m pip install --quiet uv
