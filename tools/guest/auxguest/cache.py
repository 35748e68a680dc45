# SPDX-License-Identifier: GPL-2.0-only
"""Where things are kept, and how slow steps are run once and shown."""

import fcntl
import os
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[3]
GUEST_DIR = CHECKOUT / "tools/guest"
BUILD = CHECKOUT / "build"
CACHE = Path(os.environ.get("AUXLCD_CACHE") or Path.home() / ".cache/auxlcd")
JOBS = len(os.sched_getaffinity(0))

PROGRESS_SECONDS = 15
# A make that we start is no part of the make that started us.
MAKE_VARIABLES = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "V", "W", "C")


class Failure(Exception):
    """A failure whose message is all that the user needs."""


def clean_environment() -> dict[str, str]:
    return {name: value for name, value in os.environ.items()
            if name not in MAKE_VARIABLES}


def run(*command: str | Path, cwd: Path | None = None,
        stdin: str | None = None) -> str:
    """Return a command's output; its errors show only if it fails."""
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, cwd=cwd, input=stdin or "", text=True,
                              capture_output=True, check=False,
                              env=clean_environment())
    except FileNotFoundError as error:
        raise Failure(f"{words[0]} is not installed") from error
    if done.returncode:
        tail = (done.stdout + done.stderr).splitlines()[-30:]
        raise Failure("\n".join([f"{' '.join(words)} failed:", *tail]))
    return done.stdout


@contextmanager
def progress(what: str) -> Iterator[None]:
    """Name a slow step, and show signs of life until it ends."""
    start = time.monotonic()
    finished = threading.Event()

    def tick() -> None:
        while not finished.wait(PROGRESS_SECONDS):
            print(f"  {what}: {time.monotonic() - start:.0f} s",
                  file=sys.stderr, flush=True)

    print(f"{what} ...", file=sys.stderr, flush=True)
    threading.Thread(target=tick, daemon=True).start()
    try:
        yield
    finally:
        finished.set()


@contextmanager
def locked(name: str) -> Iterator[None]:
    """Keep other checkouts and threads away from one entry of the cache."""
    CACHE.mkdir(parents=True, exist_ok=True)
    with open(CACHE / f".{name}.lock", "w", encoding="ascii") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name: str, what: str, fill: Callable[[Path], None],
           recipe: str = "") -> Path:
    """Return a folder of the cache, made anew if unfinished or outdated."""
    folder = CACHE / name
    stamp = folder / ".complete"
    with locked(name):
        if not stamp.exists() or stamp.read_text() != recipe:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            with progress(what):
                fill(folder)
            stamp.write_text(recipe)
    return folder
