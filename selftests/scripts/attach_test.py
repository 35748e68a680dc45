#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Each parameter gives the same properties through "auxlcd attach" as through its overlay."""

import re
import subprocess

import attaching
import overlays
import tap
from dtoverlay import cells, strings


def read(line):
    return subprocess.run([attaching.READER, "/dev/stdin"], input=line, text=True,
                          capture_output=True)


def properties(text):
    return {name: value.replace("!", "/")
            for name, _, value in (row.partition(" ") for row in text.splitlines() if row)}


def through_attach(line):
    done = read(line)
    tap.same((done.returncode, done.stderr), (0, ""))
    _, _, name, panel, backpack, light = re.split(r"^\[\w+\]\n", done.stdout, flags=re.M)
    return name.strip(), properties(panel), properties(backpack), properties(light).get("gpios")


def through_overlay(line):
    tree = overlays.merged(line)
    panel, = overlays.panels(tree)
    found = overlays.describe(tree, panel)
    del found["path"]
    # A driver goes by the first.
    found["compatible"] = found["compatible"].split()[0]

    chip = tree.at(found.pop("controller")).properties
    backpack = {name: " ".join(strings(value) if name == "compatible" else map(str, cells(value)))
                for name, value in chip.items() if b"backpack" in chip["compatible"]
                and name not in ("reg", "phandle", "gpio-controller", "#gpio-cells")}
    light = found.pop("backlight", None)
    return panel.name, found, backpack, light and light.split()[-1]


def gives_the_same(line):
    tap.same(through_attach(line), through_overlay(line))


def is_refused_by_name(name, line):
    done = read(line)
    assert done.returncode and f"line 1: {name} works only through" in done.stderr, done


def table_has_every_parameter(overlay, names):
    tap.same(names - {""}, overlays.parameters(overlay))


# The named overlays differ only in these.
NAMED_DEFAULTS = {"", "model", "width", "depth", "glass", "pin_rd", "auto_pace"}

for overlay in (attaching.GRAPHIC, attaching.CHARACTER, attaching.BACKPACK, *attaching.NAMED):
    cases = list(attaching.cases(overlay))
    for name, line in cases:
        if name in attaching.REFUSED:
            tap.check(f"{line} is refused", is_refused_by_name, name, line)
        elif overlay not in attaching.NAMED or name in NAMED_DEFAULTS:
            tap.check(line, gives_the_same, line)
    tap.check(f"{overlay}: the table has every parameter", table_has_every_parameter, overlay,
              {name for name, _ in cases})
tap.finish()
