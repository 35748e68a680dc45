#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""make demo draws each panel in the terminal, and saves it as a PNG."""

import re
import subprocess
from pathlib import Path

import tap
from auxguest import glass
from PIL import Image

PICTURES = [Path(f"build/demo/{panel}.png")
            for panel in ("pg240128", "pg24064", "tc1602a", "pc2402")]


def is_drawn_and_saved(picture):
    assert re.search(rf"^{picture.stem}\n.*[\u2801-\u28ff]", terminal, re.M), terminal
    colours = {colour for _, colour in Image.open(picture).convert("RGB").getcolors()}
    tap.same(colours, {glass.BEZEL, *glass.PALETTES[True]})


for old in PICTURES:
    old.unlink(missing_ok=True)
terminal = subprocess.check_output(["make", "demo"], encoding="utf-8")
for png in PICTURES:
    tap.check(png.stem, is_drawn_and_saved, png)
tap.finish()
