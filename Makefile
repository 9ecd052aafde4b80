# Each target sets up what it needs in .venv.
ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif

.PHONY: demo test test-lowest lint bench ontology

demo: .venv/installed
	$(BIN)/lido2rdf convert fixtures/jug.xml --base https://data.example.org/

# Many tests start the command, which is slow where Python is told to keep no bytecode.
test: .venv/installed-dev
	$(BIN)/python -m compileall -q lido2rdf
	$(BIN)/python -m pytest -n auto --dist loadfile

# The tests with each dependency at the lowest version that pyproject.toml allows.
test-lowest: .venv/installed-dev
	$(BIN)/uv venv --quiet --clear --seed --python $(BIN)/python .venv/lowest
	$(BIN)/uv pip compile --quiet pyproject.toml --extra link --extra serve --extra cluster \
		--python .venv/lowest --resolution lowest-direct --output-file .venv/lowest/versions.txt
	$(BIN)/uv pip install --quiet --python .venv/lowest --constraint .venv/lowest/versions.txt \
		--editable ".[dev]"
	$(BIN:.venv/%=.venv/lowest/%)/python -m pytest -n auto --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# make bench LIDO=export.xml
bench: .venv/installed-dev
	$(BIN)/python bench/speed.py $(LIDO)

# After a change to the extension's terms, the roles or the relations.
ontology: .venv/installed
	for model in lido-edm lido-crm; do for suffix in owl ttl html; do \
		$(BIN)/lido2rdf ontology -m $$model -o ontology/$$model.$$suffix || exit; done; done

.venv/pyvenv.cfg:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: pyproject.toml | .venv/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@ .venv/installed
