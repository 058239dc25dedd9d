"""The package script, against stand-ins for the system's commands that note how they were called."""

import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[2] / ".ci" / "install_packages.sh"


@pytest.fixture
def install(tmp_path):
    def run(*packages, user, sudo=None):
        commands = {
            "dpkg-query": 'case "$*" in *present) echo "install ok installed";; *) exit 1;; esac',
            "id": f"echo {user}",
            "apt-get": 'echo "apt-get $*"',
            **({"sudo": sudo} if sudo else {}),
        }
        for name, body in commands.items():
            (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
            (tmp_path / name).chmod(0o755)
        (tmp_path / "env").symlink_to(shutil.which("env"))
        command = ["/bin/sh", SCRIPT, *packages]
        return subprocess.run(command, env={"PATH": str(tmp_path)}, input="", capture_output=True, text=True)

    return run


def test_nothing_is_done_when_nothing_is_missing(install):
    done = install("present", user=1000)
    assert (done.returncode, done.stdout) == (0, "")


@pytest.mark.parametrize("who", [{"user": 0}, {"user": 1000, "sudo": '[ "$1" = -n ] || exec "$@"'}])
def test_only_the_missing_packages_are_installed(install, who):
    last = install("present", "absent", **who).stdout.splitlines()[-1].split()
    assert (last[:2], last[-1], "present" in last) == (["apt-get", "install"], "absent", False)


@pytest.mark.parametrize("sudo", [None, "exit 1"])
def test_without_the_right_it_says_what_to_install(install, sudo):
    done = install("present", "absent", user=1000, sudo=sudo)
    assert done.returncode == 1
    assert "apt-get install absent" in done.stderr
    assert "apt-get" not in done.stdout
