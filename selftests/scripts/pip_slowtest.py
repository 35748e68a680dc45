#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""pip installs the Python package from a checkout and from a git URL, with no network."""

import subprocess
import tempfile
from pathlib import Path

import tap

VERSION = Path("VERSION").read_text().strip()
SOURCE = Path("clients/python")
work = tempfile.TemporaryDirectory()
WORK = Path(work.name)
CHECKOUT, PYTHON = WORK / "checkout", WORK / "venv/bin/python"
PROGRAM = """import importlib.metadata, os, pty, termios
import auxlcd.rplcd
ours, theirs = pty.openpty()
termios.tcsetwinsize(theirs, (2, 16))
auxlcd.rplcd.CharLCD(device=os.ttyname(theirs)).write_string("Hello")
said = b""
while b"Hello" not in said:
    said += os.read(ours, 999)
print(importlib.metadata.version("auxlcd"), os.path.dirname(auxlcd.__file__))"""


def run(*command, folder=WORK):
    done = subprocess.run(command, cwd=folder, env={"PATH": "/usr/bin:/bin", "HOME": WORK},
                          capture_output=True, text=True, timeout=600)
    assert not done.returncode, done.stdout + done.stderr
    return done.stdout


def package_files(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*")
            if path.is_file() and "__pycache__" not in path.parts}


def installs(source):
    run(PYTHON, "-m", "pip", "install", "--no-index", "--no-build-isolation", "--ignore-installed",
        source, folder=CHECKOUT)
    version, place = run(PYTHON, "-c", PROGRAM).split()
    tap.same(version, VERSION)
    assert place.startswith(f"{WORK}/venv/"), place
    tap.same(package_files(Path(place)), package_files(SOURCE / "auxlcd"))
    tap.same(run("git", "status", "--porcelain", folder=CHECKOUT), "")
    run(PYTHON, "-m", "pip", "uninstall", "--yes", "auxlcd")
    tap.same(list(Path(place).parent.iterdir()), [])


CHECKOUT.mkdir()
run("cp", "-a", *(path.absolute() for path in Path().iterdir()
                  if path.name not in ("build", ".git")), CHECKOUT)
run("sh", "-ec", "git init -q; git add .; git -c user.name=test -c user.email= commit -qm test",
    folder=CHECKOUT)
# Debian's own pip, setuptools and wheel do the work.
run("/usr/bin/python3", "-m", "venv", "--without-pip", "--system-site-packages", WORK / "venv")
tap.check("from the checkout", installs, ".")
tap.check("from a git URL", installs, f"git+file://{CHECKOUT}")
tap.finish()
