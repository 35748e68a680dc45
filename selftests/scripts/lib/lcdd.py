# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd, and screens for it with the letters that they must give."""

import re
import textwrap
from pathlib import Path

from auxguest import debian
from auxguest.cache import cached

PAGE = Path("Documentation/using/lcdproc.rst").read_text()


def unpacked(architecture):
    """Unpacked, so no service starts; and alone, as its programs need only the C library."""
    return cached(f"lcdproc-{architecture}", f"Fetching lcdproc ({architecture})",
                  lambda root: debian.Archive(architecture).unpack(["lcdproc"], root))


def block_after(words):
    """The literal block of the manual's page that follows these words."""
    return textwrap.dedent(re.search(rf"{re.escape(words)}::\n\n((?:(?:    .*)?\n)+)", PAGE)[1])


def screen(*widgets, options="-heartbeat off"):
    """What a client sends. A widget is its type and its values."""
    lines = ["screen_add s", f"screen_set s -priority foreground {options}"]
    for number, widget in enumerate(widgets):
        kind, values = widget.split(" ", 1)
        lines += [f"widget_add s w{number} {kind}", f"widget_set s w{number} {values}"]
    return "".join(f"{line}\n" for line in lines).encode("latin-1")


# Each of these needs all eight slots of a module with the usual ROM. ♥ may be ♡.
EVERYTHING_ON_TWO_ROWS = (
    screen("num 1 2", "num 4 10", "num 5 0", "vbar 9 2 11", "hbar 11 2 17",
           "icon 11 1 PLAY", "icon 13 1 ARROW_RIGHT", "icon 14 1 ARROW_UP", options=""),
    [" 〓▍·▐▀▍ ▃ ▶ →↑ ♥",
     "▐▃ ·▐▃▍ █ ███▍  "])
EVERYTHING_ON_FOUR_ROWS = (
    screen("num 1 4", "num 4 5", "num 7 10", "vbar 9 4 21", "hbar 11 4 33",
           "icon 11 1 PAUSE", "string 11 2 21\xb0C", options=""),
    ["▐ ▍▐▀     ⏸        ♥",
     "▐▃▍▐▃ · ▅ 21°C      ",
     "  ▍  ▍· █           ",
     "  ▍ ▃▍  █ ██████▋   "])
EVERY_HEIGHT = (
    screen(*(f"vbar {dots} 2 {dots}" for dots in range(1, 16)), options=""),
    ["        ▁▂▃▄▅▆▇♥",
     "▁▂▃▄▅▆▇████████ "])
