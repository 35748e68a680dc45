# SPDX-License-Identifier: GPL-2.0-only
"""Text as the cells that it takes, and the rows that are made of cells."""

from __future__ import annotations

import math
import re
import time
import unicodedata

# These follow drivers/text/portable/spell.c and the "spell" lines in fonts/.
MARK = "[\u0300-\u036f\u0483-\u0489\u1ab0-\u1aff\u1dc0-\u1dff\u20d0-\u20ff\ufe20-\ufe2f]"
INVISIBLE = re.compile("[\u061c\u200b-\u200f\u202a-\u202e\u2060-\u206f\ufe00-\ufe0f\ufeff"
                       "\U0001f3fb-\U0001f3ff\U000e0000-\U000e01ef]")
PICTOGRAPH = "[\u2190-\u2bff\U0001f000-\U0001faff]"
JOINED_EMOJI = re.compile(f"({PICTOGRAPH})(?:[\ufe0f\U0001f3fb-\U0001f3ff]*\u200d{PICTOGRAPH})+")
FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{1,2}")
LIGATURE = re.compile("[\u01c4-\u01cc\ufb00-\ufb02]")
KANA = re.compile("[\u3041-\u30fe]+")
CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")
# No letter of the driver's has more than three marks.
CELL = re.compile(f"(?!{MARK}).{MARK}{{0,3}}")

EIGHTHS = " ▏▎▍▌▋▊▉█"


def cells(text: str) -> list[str]:
    """Split text into pieces that each take one cell, wherever they are put."""
    text = CONTROL.sub(" ", text)
    if text.isascii():
        return list(text)
    text = INVISIBLE.sub("", JOINED_EMOJI.sub(r"\1", FLAG.sub("⚑", text)))
    text = LIGATURE.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text)
    # A voiced mark has a cell of its own.
    text = KANA.sub(lambda found: unicodedata.normalize("NFD", found[0]), text)
    return CELL.findall(text)


def bar(fraction: float, width: int) -> str:
    """Return a bar of this many cells, filled to the nearest dot. A full one is 1."""
    if math.isnan(fraction) or width < 0:
        raise ValueError(f"there is no bar of {fraction} in {width} cells")
    full, tip = divmod(round(min(max(fraction, 0), 1) * width * 8), 8)
    return (EIGHTHS[8] * full + EIGHTHS[tip]).ljust(width)[:width]


class Marquee:
    """A place of some cells, in which text that is too long scrolls round.

    Call it with the text at each redraw, and it returns what to show now. New text starts from
    its beginning. The speed is in cells a second, and each round begins with a pause in seconds.
    """

    def __init__(self, width: int, speed: float = 3, pause: float = 1, gap: str = "   ") -> None:
        if not (width > 0 and speed > 0 and pause >= 0):
            raise ValueError("a marquee needs a width and a speed above 0, and no negative pause")
        self.width, self.speed, self.pause, self.gap = width, speed, pause, gap
        self._text = ""
        self._start = 0.0

    def __call__(self, text: str) -> str:
        now = time.monotonic()
        if text != self._text:
            self._text, self._start = text, now

        ring = cells(str(text))
        if len(ring) <= self.width:
            return "".join(ring) + " " * (self.width - len(ring))

        ring += cells(self.gap)
        seconds = (now - self._start) % (self.pause + len(ring) / self.speed)
        first = int(max(seconds - self.pause, 0) * self.speed)
        return "".join((ring + ring)[first:first + self.width])
