# Each target sets up .venv for itself. `make run` needs no compiler, no emulator and no Node.
PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
# -I keeps the project's code.py from hiding the standard module of that name.
PIP_INSTALL := $(BIN)/python -I -m pip install --quiet --disable-pip-version-check

# Your own faces and libraries in a clone are not held to the project's style.
OWN = $(shell git ls-files --others --exclude-standard faces lib ':!lib/lightdial')
NOT_OWN = $(addprefix --exclude=,$(OWN))

.PHONY: run test lint bench native zones gallery diagrams site build/site

run: .venv/light-install
	$(BIN)/lightdial sim $(ARGS)

test: lint
	$(BIN)/pytest --numprocesses auto --dist worksteal $(ARGS)

lint: .venv/dev-install
	$(BIN)/ruff check $(NOT_OWN)
	$(BIN)/ruff format --check $(NOT_OWN)
	$(BIN)/mypy $(NOT_OWN)
	cd lib && ../$(BIN)/lint-imports --no-logo --no-cache ../pyproject.toml
	$(BIN)/python -P -m lightdial_tools.site.npm biome check --error-on-warnings

site: build/site
	$(BIN)/python -I -m http.server --bind 127.0.0.1 --directory build/site

build/site: .venv/dev-install
	$(BIN)/lightdial site -o build/site $(ARGS)

bench: .venv/dev-install
	$(BIN)/python bench/run.py $(ARGS)

native: .venv/dev-install
	$(BIN)/python native/build.py

zones: .venv/dev-install
	$(BIN)/python -P -m lightdial_tools.maintain.zones

gallery: .venv/light-install
	$(BIN)/python -P -m lightdial_tools.maintain.gallery

diagrams: .venv/light-install
	$(BIN)/python -P -m lightdial_tools.maintain.diagrams

.venv/pyvenv.cfg:
	$(PYTHON) -I -m venv .venv

.venv/light-install: pyproject.toml | .venv/pyvenv.cfg
	$(PIP_INSTALL) --editable .
	@touch $@

.venv/dev-install: pyproject.toml | .venv/pyvenv.cfg
	$(PIP_INSTALL) --editable ".[dev]"
	@touch $@ .venv/light-install
