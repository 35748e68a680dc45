# SPDX-License-Identifier: GPL-2.0-only
"""A text display's terminal: its size, glyphs and light. Subclasses keep the text."""

from __future__ import annotations

import os
import stat
from abc import abstractmethod
from collections.abc import Iterable

from . import devices
from .display import FULL_PERCENT, Display
from .errors import NoDisplayError

PTY_MAJORS = range(136, 144)
GLYPHS, GLYPH_ROWS = 8, 8
FIRST_GLYPH, FIRST_ROM_CODE = 0xE000, 0xF000

# Other programs share the terminal. The first ends a sequence that one left open. The second ends
# the modes that would move or change text: line drawings, raw bytes, inserting and the origin.
# That also moves the cursor, so it is only for a write that places the cursor itself.
CANCEL = "\030"
PLAIN_MODES = "\017\033%G\033[4l\033[?6l"
RESET = "\033c\033%G"


def move(row: int, column: int) -> str:
    return f"\033[{row + 1};{column + 1}H"


def write_all(fd: int, text: str) -> None:
    data = (CANCEL + text).encode(errors="replace")
    while data:
        data = data[os.write(fd, data):]


class Terminal(Display):
    columns: int
    rows: int

    _kind = devices.TEXT

    def __init__(self, device: str | os.PathLike[str] | None) -> None:
        self._glyphs: dict[int, str] = {}
        self._light: bool | None = None
        super().__init__(device)

    @abstractmethod
    def _redraw(self) -> str:
        """Return what shows the program's text on a display that has just come back."""

    def _is_emulated_as(self, node: os.stat_result) -> bool:
        return stat.S_ISCHR(node.st_mode) and os.major(node.st_rdev) in PTY_MAJORS

    def _measure(self, fd: int) -> None:
        size = os.get_terminal_size(fd)
        if not all(size):
            raise NoDisplayError(f"the terminal {self.name} has no size; {devices.SEE_LIST}")
        self.columns, self.rows = size

    def _restore(self, fd: int) -> None:
        write_all(fd, "".join(self._glyphs.values()) + self._switch() + self._redraw())

    def _send(self, text: str) -> None:
        self._change(lambda fd: write_all(fd, text))

    def _check(self) -> None:
        """Notice a loss or a return. Any real write would make the driver wait for more."""
        self._change(lambda fd: os.write(fd, b""))

    def _switch(self) -> str:
        if self._light is None:
            return ""
        return f"\033]44780;light;{'on' if self._light else 'off'}\a"

    def define_glyph(self, number: int, rows: Iterable[int]) -> str:
        """Define glyph 0 to 7, and return the character that shows it.

        Give eight rows, top first. Each has five bits, and the highest is the left dot.
        """
        dots = list(rows)
        if number not in range(GLYPHS):
            raise ValueError(f"the glyph's number is {number!r}; it may be 0 to 7")
        if len(dots) != GLYPH_ROWS or not all(row in range(0b100000) for row in dots):
            raise ValueError(f"the glyph is {dots}; it must be eight numbers from 0 to 31")
        self._glyphs[number] = f"\033]44780;glyph;{number:d};{bytes(dots).hex()}\a"
        self._send(self._glyphs[number])
        return chr(FIRST_GLYPH + number)

    @property
    def light(self) -> bool:
        """The light's switch. Reading gives what this object last set, or else True."""
        return self._light is not False

    @light.setter
    def light(self, on: bool) -> None:
        self._light = bool(on)
        self._send(self._switch())

    @property
    def brightness(self) -> float:
        """In percent. A light that cannot dim is on at any number above 0."""
        percent = self._read_percent() if self.light else 0
        return FULL_PERCENT if percent is None else percent

    @brightness.setter
    def brightness(self, percent: float) -> None:
        # For 0 the switch is enough, and so any program can switch the light on again.
        if whole := self._check_percent(percent):
            self._check()
            if self._fd is not None:
                self._dim(whole)
            self._percent = whole
        self.light = bool(whole)
