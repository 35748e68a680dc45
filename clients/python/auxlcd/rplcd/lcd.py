# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's calls and properties, whatever the wiring."""

from __future__ import annotations

import operator
import os
import re
from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple, NoReturn

from ..rows import cells
from ..terminal import GLYPH_ROWS, GLYPHS
from . import charmaps
from .chip import Chip
from .screen import CURSORS, Screen, pick

STEPS = {"left": 1, "right": -1}
LINE_ENDS = re.compile("([\r\n]+)")

# What takes the place of an instruction, by its highest bit.
INSTEAD_OF_COMMAND = ("clear()", "home()", "text_align_mode or write_shift_mode",
                      "display_enabled or cursor_mode", "shift_display() or cursor_pos",
                      "the overlay's parameters in config.txt", "create_char()", "cursor_pos")


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def one_of(choices: Collection[str], name: str, value: str) -> str:
    if value not in tuple(choices):
        raise ValueError(f"{name} is {value!r}; it may be {' or '.join(map(repr, choices))}")
    return value


def require(condition: bool, message: str) -> None:
    """Scripts expect an AssertionError for these mistakes."""
    if not condition:
        raise AssertionError(message)


class BaseCharLCD:
    def __init__(self, cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, *, backpack: tuple[int, int] | None = None,
                 device: str | os.PathLike[str] | None = None) -> None:
        require(dotsize in (8, 10), f"dotsize is {dotsize!r}; it may be 8 or 10")
        if cols < 1 or rows < 1:
            raise ValueError(f"there is no display of {cols} columns and {rows} rows")
        self._translation = charmaps.translation(one_of(charmaps.CHARMAPS, "charmap", charmap))
        self._pairs = charmaps.A00_PAIRS if charmap == "A00" else {}

        self.lcd = LCDConfig(rows, cols, dotsize)
        self.auto_linebreaks = auto_linebreaks
        self.recent_auto_linebreak = False
        self._align = "left"
        self._row = self._column = 0
        self._written: dict[tuple[int, int], str] = {}
        self._chip = Chip(cols, rows)
        self._screen = Screen(device or pick(backpack), self._chip, charmap)

    def close(self, clear: bool = False) -> None:
        """Only clears, if asked. Scripts go on using a closed backpack, so the file stays open."""
        if clear:
            self.clear()

    def _is_inside(self, row: int, column: int) -> bool:
        return row in range(self.lcd.rows) and column in range(self.lcd.cols)

    def _move(self, row: int, column: int) -> None:
        self._row, self._column = row, column
        self._chip.move(row, column)

    @property
    def cursor_pos(self) -> Sequence[int]:
        """The row and the column, from 0."""
        return self._row, self._column

    @cursor_pos.setter
    def cursor_pos(self, value: Sequence[int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError(f"cursor_pos is {value!r}; it must be (row, column)")
        row, column = operator.index(value[0]), operator.index(value[1])
        if self.auto_linebreaks and not self._is_inside(row, column):
            raise ValueError(f"cursor_pos is {value!r}, but the display has {self.lcd.rows} rows "
                             f"and {self.lcd.cols} columns, counted from 0")
        self._move(row, column)
        self._screen.update()

    @property
    def text_align_mode(self) -> str:
        """With "right", text runs from right to left."""
        return self._align

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        self._align = one_of(STEPS, "text_align_mode", value)
        self._chip.step = STEPS[value]

    @property
    def write_shift_mode(self) -> str:
        """With "display", the text moves and the cursor stays."""
        return "display" if self._chip.shifts_on_write else "cursor"

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        one_of(("cursor", "display"), "write_shift_mode", value)
        self._chip.shifts_on_write = value == "display"
        self._chip.step = STEPS[self._align]

    @property
    def display_enabled(self) -> bool:
        return self._screen.enabled

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._screen.enabled = bool(value)
        self._screen.update()

    @property
    def cursor_mode(self) -> str:
        """It is "hide", "line" or "blink"."""
        return self._screen.cursor

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        self._screen.cursor = one_of(CURSORS, "cursor_mode", value)
        self._screen.update()

    @property
    def backlight_enabled(self) -> float:
        return self._screen.light

    @backlight_enabled.setter
    def backlight_enabled(self, value: float) -> None:
        self._screen.light = bool(value)

    def _row_start(self) -> int:
        return 0 if self._align == "left" else self.lcd.cols - 1

    def _next_row(self) -> int:
        return self._row + 1 if self._row < self.lcd.rows - 1 else 0

    def _put(self, cell: str) -> None:
        here = self._row, self._column
        inside = self._is_inside(*here)
        # RPLCD steps over a cell that it takes to be right, and so does not shift for it.
        stepped_over = inside and self._written.get(here, " ") == cell
        if not stepped_over:
            self._chip.write(cell)
        if inside:
            self._written[here] = cell

        self._column += STEPS[self._align]
        self.recent_auto_linebreak = (self.auto_linebreaks is not False and
                                      not 0 <= self._column < self.lcd.cols)
        if self.recent_auto_linebreak:
            self._move(self._next_row(), self._row_start())
        elif stepped_over:
            self._move(self._row, self._column)

    def _end_line(self, ends: str) -> None:
        # A row that wrapped by itself needs no line end of two characters.
        if self.recent_auto_linebreak:
            ends = re.sub("\r\n|\n\r", "", ends)
        for end in ends:
            if end == "\n":
                self._move(self._next_row(), self._column)
            else:
                self._move(self._row, self._row_start())

    def write_string(self, value: str) -> None:
        """Write at the cursor. A line feed keeps the column, and chr(0) to chr(7) are glyphs."""
        if isinstance(value, (bytes, bytearray)) or not isinstance(value, Iterable):
            raise TypeError(f"write_string() takes text, not {type(value).__name__}; "
                            "use str() or decode()")
        text = "".join(value)
        for pair, code in self._pairs.items():
            text = text.replace(pair, charmaps.code_to_cell(code))
        for index, part in enumerate(LINE_ENDS.split(text.translate(self._translation))):
            if index % 2:
                self._end_line(part)
            else:
                for cell in cells(part):
                    self._put(cell)
        self._screen.update()

    def write(self, value: int) -> None:
        """Write one code of the module's ROM."""
        self._put(charmaps.code_to_cell(value & 0xFF))
        self._screen.update()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        self._row = self._column = 0
        self._written.clear()
        self._screen.clear()

    def home(self) -> None:
        """Go to the first cell, and undo any shift."""
        self._row = self._column = 0
        self._chip.home()
        self._screen.update()

    def shift_display(self, amount: int) -> None:
        """Move all text to the right, or to the left if the amount is negative."""
        self._chip.shift -= operator.index(amount)
        self._screen.update()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        """Define glyph 0 to 7 by its eight rows. The low five bits of each are its dots."""
        require(0 <= location < GLYPHS, f"the location is {location}; it may be 0 to 7")
        require(len(bitmap) == GLYPH_ROWS, f"the bitmap has {len(bitmap)} rows; it needs 8")
        self._screen.define_glyph(location, [row & 0b11111 for row in bitmap])
        self.cursor_pos = self.cursor_pos

    def command(self, value: int) -> NoReturn:
        """Always fails: the driver's repair would undo an instruction that it did not send."""
        instead = INSTEAD_OF_COMMAND[max((value & 0xFF).bit_length() - 1, 0)]
        raise NotImplementedError(f"only the driver sends instructions to the module; in place "
                                  f"of command({value:#04x}), use {instead}")
