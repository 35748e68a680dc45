# SPDX-License-Identifier: GPL-2.0-only
"""Rows of text on a character module or a text layer."""

from __future__ import annotations

import os

from .rows import cells
from .terminal import PLAIN_MODES, RESET, Terminal, move


class Text(Terminal):
    """A text display, by name or by path. The default is $AUXLCD_DEVICE, or the main display.

    Opening changes nothing on the glass. No call waits for the display.
    """

    def __init__(self, device: str | os.PathLike[str] | None = None) -> None:
        self._shown: dict[int, list[str]] = {}
        self._has_every_row = False
        super().__init__(device)

    @property
    def size(self) -> tuple[int, int]:
        """The columns and the rows."""
        return self.columns, self.rows

    def _draw_row(self, row: int) -> str:
        shown = self._shown.get(row, [])[:self.columns]
        return move(row, 0) + "".join(shown) + " " * (self.columns - len(shown))

    def _draw_rows(self) -> str:
        return "".join(self._draw_row(row) for row in range(self.rows)
                       if self._has_every_row or row in self._shown)

    def _redraw(self) -> str:
        if self._has_every_row:
            return RESET + self._draw_rows()
        return PLAIN_MODES + self._draw_rows() if self._shown else ""

    def show(self, *rows: object) -> None:
        """Replace all the text at once. Give an argument for each row, or one list of rows.

        What does not fit is cut off, and a control character shows as a space.
        """
        if len(rows) == 1 and isinstance(rows[0], (list, tuple)):
            rows = tuple(rows[0])
        self._shown = {number: cells(str(row)) for number, row in enumerate(rows)}
        # Only the first one resets, since the driver holds cleared text back for a moment.
        taking_over, self._has_every_row = not self._has_every_row, True
        self._send(self._redraw() if taking_over else PLAIN_MODES + self._draw_rows())

    def show_row(self, row: int, text: object) -> None:
        """Replace one row, and leave the others. The top row is 0, and the bottom row is -1."""
        if row not in range(-self.rows, self.rows):
            raise IndexError(f"there is no row {row!r}; {self.name} has 0 to {self.rows - 1}")
        self._shown[row % self.rows] = cells(str(text))
        self._send(PLAIN_MODES + self._draw_row(row % self.rows))

    def clear(self) -> None:
        self.show()
