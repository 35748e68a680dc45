#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""make lint-layers fails for each thing that it is there to keep out."""

import shutil
import tempfile
from pathlib import Path

import tap
from auxguest.cache import Failure, run

CHIP = "drivers/hd44780/chip/extra.c"
CASES = (
    (CHIP, "#include <linux/delay.h>", "<linux/delay.h> is not portable"),
    (CHIP, '#include "../../bus/bus.h"', 'bus.h" is not portable'),
    ("drivers/text/portable/extra.h", "#include <stdio.h>", "<stdio.h> is not portable"),
    (CHIP, "void msleep(int ms); void nap(void) { msleep(1); }", "msleep"),
    ("drivers/bus/extra.c", '#include "../sim/panel.h"', "cannot use the simulator"),
    ("tools/auxlcd/text/extra.c", "#include <sim/rom.h>", "cannot use the simulator"),
    ("drivers/extra/Kbuild", "extra-y += ../sim/font.o", "cannot use the simulator"),
)


def lint(name, text):
    """Lint a tree that has our rules, this file, and no other driver."""
    with tempfile.TemporaryDirectory() as tree:
        for path in ("Makefile", "VERSION", "selftests/lint.mk", "selftests/check-layers",
                     "tools/lib/build.mk", *Path("tools/include").rglob("*.h")):
            Path(tree, path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(path, Path(tree, path))
        for path, content in {CHIP: "int nothing;", name: text}.items():
            Path(tree, path).parent.mkdir(parents=True, exist_ok=True)
            Path(tree, path).write_text(content + "\n")
        run("make", "--silent", "lint-layers", cwd=tree)


def refuses(name, text, complaint):
    try:
        lint(name, text)
    except Failure as failure:
        assert complaint in str(failure), failure
    else:
        raise AssertionError("it passed")


tap.check("a stand-in passes", lint, CHIP, "#include <linux/types.h>\nu8 byte;")
for case in CASES:
    tap.check(f"{case[0]}: {case[1].lstrip('#')}", refuses, *case)
tap.finish()
