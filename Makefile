# Each target makes its own virtual environment on first use.
PYTHON ?= python3
BIN := .venv/bin
LOWEST := .venv-lowest

.PHONY: demo test test-lowest lint benchmark clean

demo: .venv/.installed
	mkdir -p demo
	$(BIN)/contours map 123 124 --internal --z0 50 --x0 new --plane feed --tips feed \
		-o demo/contour.pdf -o demo/contour.png -o demo/contour.nc

test: .venv/.installed-dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

test-lowest: $(LOWEST)/.installed
	$(LOWEST)/bin/pytest tests/lowest/main_commands.py tests/mapping/test_storage.py tests/mapping/test_masking.py

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/.installed-dev
	$(BIN)/python benchmarks/kernel.py

clean:
	rm -rf .venv $(LOWEST) demo

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e .
	touch $@

.venv/.installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet -e ".[dev]"
	touch $@ .venv/.installed

$(LOWEST)/.installed: pyproject.toml .ci/lowest_bounds.py
	$(PYTHON) -m venv --clear $(LOWEST)
	$(LOWEST)/bin/python .ci/lowest_bounds.py > $(LOWEST)/bounds.txt
	$(LOWEST)/bin/python -m pip install --quiet -r $(LOWEST)/bounds.txt -e . pytest hypothesis
	touch $@
