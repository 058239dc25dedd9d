# `make demo` and `make test` set up all that they need; docs/install.md has the details.

PYTHON ?= python3
WORKERS ?= 2
BIN := .venv/bin
DEMO := build/demo/school.ods
KERNEL := src/build_kernel.py $(wildcard src/tagboard/search/kernel/*.py)

BUILD_PACKAGES := python3 python3-venv python3-dev gcc libc6-dev binutils
CALC_PACKAGES := libreoffice-calc libreoffice-gtk3 libreoffice-script-provider-python python3-uno \
	fonts-liberation fonts-dejavu-core
TEST_PACKAGES := xvfb openbox xdotool imagemagick poppler-utils fet fet-data chromium chromium-driver \
	libreoffice-l10n-ru procps

.PHONY: demo test lint engine oxt dist translations pictures build-packages calc-packages test-packages
.NOTPARALLEL:

demo: calc-packages engine
	mkdir -p $(dir $(DEMO))
	if [ -e $(DEMO) ]; then mv $(DEMO) $(dir $(DEMO))earlier.ods; fi
	$(BIN)/tagboard new $(DEMO) --example school
	$(BIN)/tagboard fill $(DEMO)
	$(BIN)/tagboard print $(DEMO) -o $(DEMO:.ods=.pdf) --colour
	@if [ -n "$$DISPLAY$$WAYLAND_DISPLAY" ]; then \
		$(BIN)/tagboard extension install && { soffice --calc $(DEMO) >/dev/null 2>&1 & }; \
	else \
		echo "There is no display, so Calc was not opened. The timetable is in $(DEMO) and $(DEMO:.ods=.pdf)."; \
	fi

test: test-packages engine
	$(BIN)/pytest --numprocesses $(WORKERS) $(TESTS)

# What mypy infers for a mixed tuple varies with the hash seed.
lint: export PYTHONHASHSEED := 0
lint: engine
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

oxt: engine
	mkdir -p dist
	$(BIN)/tagboard extension build -o dist/tagboard.oxt

dist: engine
	$(BIN)/python -m build

translations: engine
	$(BIN)/python src/build_catalogues.py $(NEW)

pictures: test-packages engine
	PYTHONPATH=tests $(BIN)/python docs/pictures.py $(LANGUAGES)

engine: .venv/.compiled

# Installing compiles the kernel too.
.venv/.installed: pyproject.toml | build-packages
	@echo "Installing Tagboard into .venv and compiling its search. This takes a few minutes, once."
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/.compiled

.venv/.compiled: $(KERNEL) | .venv/.installed
	@test -e $@ && test -z "$$(find $(KERNEL) -newer $@)" || $(BIN)/python src/build_kernel.py
	touch $@

build-packages:
	@sh .ci/install_packages.sh $(BUILD_PACKAGES)

calc-packages:
	@sh .ci/install_packages.sh $(BUILD_PACKAGES) $(CALC_PACKAGES)

test-packages:
	@sh .ci/install_packages.sh $(BUILD_PACKAGES) $(CALC_PACKAGES) $(TEST_PACKAGES)
