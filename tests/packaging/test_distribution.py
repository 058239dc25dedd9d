"""From the source archive to a wheel to the self-contained extension, each used away from the checkout."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from smoke import smoke_test
from support.office import Office
from support.office_books import open_book

ROOT = Path(__file__).parents[2]


def python(*arguments, **options):
    done = subprocess.run(
        [sys.executable, *arguments], capture_output=True, text=True, timeout=1200, **options
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    # The kernel's speed is not at stake here, and optimising it is most of the build.
    (compiler := folder / "cc").write_text('#!/bin/sh\nexec cc "$@" -O0\n')
    compiler.chmod(0o755)
    python("-m", "build", "--no-isolation", "--outdir", folder, ROOT, env=os.environ | {"CC": str(compiler)})
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def oxt(wheel, tmp_path_factory):
    """Built by the installed wheel, which is then deleted."""
    folder = tmp_path_factory.mktemp("oxt")
    python("-m", "pip", "install", "--no-index", "--no-deps", "--target", folder / "site", wheel)
    elsewhere = {"cwd": folder, "env": os.environ | {"PYTHONPATH": str(folder / "site")}}
    assert str(folder) in python("-c", "import tagboard; print(tagboard.__file__)", **elsewhere)
    built = python("-m", "tagboard", "extension", "build", "-o", "tagboard.oxt", "--json", **elsewhere)
    assert "is ready" in json.loads(built)["summary"]
    shutil.rmtree(folder / "site")
    return folder / "tagboard.oxt"


def test_the_wheel_holds_one_package_with_its_kernel_and_data(wheel):
    with ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name]
    assert {name.split("/")[0] for name in names} == {"tagboard"}
    for part in ("kernel/_compiled.", "bundled/templates/", "bundled/extension/Addons.xcu", "locale/ru.po"):
        assert any(part in name for name in names), part
    assert not [name for name in names if "__pycache__" in name]


def test_the_engine_inside_has_every_library_with_a_wrong_python_home(oxt, tmp_path):
    outcome = smoke_test(oxt, tmp_path)
    assert outcome["placed"] == outcome["lessons"] > 200


def test_calc_fills_a_board_with_nothing_but_what_is_in_the_file(oxt, tmp_path):
    # LibreOffice's own Python accepts this home, and the engine's would not.
    with Office(tmp_path, oxt, environment={"PYTHONHOME": "/usr"}) as office:
        open_book(office, tmp_path / "school.ods")
        office.do("all")
        assert office.says("27 of 27 lessons are on the board. No must is broken.")
        mapped = "".join(Path(f"/proc/{engine}/maps").read_text() for engine in office.engines())
    assert "kernel/_compiled" in mapped
    assert [
        place for place in (ROOT, sys.prefix, sys.base_prefix + "/lib/python") if str(place) in mapped
    ] == []
