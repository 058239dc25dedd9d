"""Checks that the engine inside a built .oxt has all its libraries, with no Python to be found."""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile

from openpyxl import Workbook

_KEPT = ("SYSTEMROOT", "TEMP", "TMP", "TMPDIR")


def smoke_test(oxt: Path, scratch: Path) -> dict[str, object]:
    """Unpack it as LibreOffice does, fill and export an example, and return the outcome of its check."""
    root = scratch / "папка с пробелами"
    with ZipFile(oxt) as archive:
        archive.extractall(root)
    engine = root / json.loads((root / "engine.json").read_text(encoding="utf-8"))["command"][0]
    engine.chmod(0o755)
    nowhere = str(scratch / "nowhere")
    environment = {name: os.environ[name] for name in _KEPT if name in os.environ}
    environment |= dict.fromkeys(("PATH", "PYTHONHOME", "PYTHONPATH"), nowhere)

    def run(*arguments: str) -> bytes:
        command = [str(engine), *arguments]
        done = subprocess.run(
            command, cwd=scratch, env=environment, input=b"", capture_output=True, timeout=300
        )
        if done.returncode:
            raise RuntimeError(f"{arguments} failed: {(done.stdout + done.stderr).decode(errors='replace')}")
        return done.stdout

    run("serve")
    run("new", "школа.ods", "--example", "college", "--language", "ru", "--json")
    run("fill", "школа.ods", "--first", "--json")
    for ending in ("fet", "html", "ics", "ods"):
        run("export", "школа.ods", "-o", f"exported.{ending}", "--json")
    _write_loads(scratch / "loads.xlsx")
    run("import", "loads.xlsx", "-o", "small.ods", "--json")
    if not json.loads(run("fill", "small.ods", "--exact", "--time", "60", "--json"))["optimal"]:
        raise RuntimeError("The exact model proved nothing")
    outcome: dict[str, object] = json.loads(run("check", "школа.ods", "--json"))
    if not (outcome["hard"] == 0 and outcome["placed"] == outcome["lessons"] != 0):
        raise RuntimeError(f"The example is not finished: {outcome}")
    return outcome


def _write_loads(path: Path) -> None:
    book = Workbook()
    for row in (("Teacher", "Class", "Subject", "Hours"), ("Lee", "5A", "Art", 2), ("Kim", "5A", "PE", 3)):
        book.active.append(row)
    book.save(path)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        print(json.dumps(smoke_test(Path(sys.argv[1]), Path(folder))["summary"]))
