# SPDX-License-Identifier: GPL-2.0-only
"""Link the drivers into a kernel, in the way that our Kconfig describes."""

import shutil
from pathlib import Path

from . import kernels
from .cache import CHECKOUT, JOBS, cached, locked, progress, run


def append(path: Path, text: str) -> None:
    old = path.read_text()
    # The file is a hard link into the tree that other kernels are built from.
    path.unlink()
    path.write_text(old + text)


def prepare(home: Path) -> None:
    run("cp", "--archive", "--link", kernels.source_tree(kernels.DEFAULT),
        home / "linux")
    parent = home / "linux/drivers/auxdisplay"
    append(parent / "Kconfig", 'source "drivers/auxdisplay/auxlcd/Kconfig"\n')
    append(parent / "Makefile", "obj-y += auxlcd/\n")


def build() -> Path:
    """Return the build folder; after the first time, only our part is made."""
    home = cached("in-tree", "Preparing a kernel tree", prepare)
    ours = home / "linux/drivers/auxdisplay/auxlcd"
    with locked("in-tree"), progress("Linking the drivers into a kernel"):
        shutil.rmtree(ours, ignore_errors=True)
        for name in ("drivers", "fonts"):
            shutil.copytree(CHECKOUT / name, ours / name,
                            copy_function=shutil.copy)
        for name in ("Kbuild", "Kconfig", "Makefile"):
            shutil.copy(CHECKOUT / name, ours)
        kernels.configure(home / "linux", home / "build",
                          kernels.config_text("in-tree"))
        run("make", f"-j{JOBS}", "-C", home / "build", *kernels.CROSS, kernels.NO_CCACHE,
            "vmlinux")
    return home / "build"
