PYTHON ?= python3
BIN := .venv/bin
INSTALL = $(BIN)/pip install --disable-pip-version-check -q $(PIP_FLAGS)

.PHONY: install run test test-slow lint benchmark container

install: .venv/.installed

run: install
	$(BIN)/storefill dashboard $(ARGS)

test: MARKS = not slow
test-slow: MARKS = slow
test test-slow: .venv/.installed-dev
	sh scripts/install-test-programs.sh
	$(BIN)/storefill compile
	$(BIN)/pytest -n 2 --dist loadgroup --no-loadscope-reorder -m "$(MARKS)" $(ARGS)

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: .venv/.installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

container: .venv/.installed-dev
	sh scripts/install-test-programs.sh
	$(BIN)/python -m scripts.check_container $(BASE)

$(BIN)/pip:
	@$(PYTHON) scripts/check_python.py
	$(PYTHON) -m venv .venv

.venv/.installed: requirements.txt pyproject.toml | $(BIN)/pip
	$(INSTALL) -r requirements.txt -e .
	touch $@

.venv/.installed-dev: requirements-dev.txt .venv/.installed
	$(INSTALL) -r requirements-dev.txt
	touch $@
