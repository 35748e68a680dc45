# SPDX-License-Identifier: GPL-2.0-only
"""The memory of an HD44780, as a script that drives one sees it.

Scripts write past the edge of the glass and shift that text in, and many name a size that their
module does not have. The terminal has only what is on the glass, so the rest is kept here.
"""

from __future__ import annotations

CELLS, LINE_CELLS = 80, 40


def fits_one_chip(columns: int, rows: int) -> bool:
    return rows <= 4 and columns * rows <= CELLS


class Chip:
    """Lines of cells, end to end. A place is an index into them."""

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.is_single = fits_one_chip(columns, rows)
        if self.is_single:
            self.lines = min(rows, 2)
            self.line_cells = CELLS // self.lines
        else:
            self.lines, self.line_cells = rows, max(columns, LINE_CELLS)
        self.shifts_on_write = False
        self.clear()

    def clear(self) -> None:
        self.memory = [" "] * (self.lines * self.line_cells)
        # The real chip also goes back to writing from left to right.
        self.step = 1
        self.home()

    def home(self) -> None:
        self.place = self.shift = 0

    def row_start(self, row: int, columns: int) -> int:
        """On four rows, the third is the rest of the first line."""
        return row % self.lines * self.line_cells + row // self.lines * columns

    def move(self, row: int, column: int) -> None:
        self.place = (self.row_start(row, self.columns) + column) % len(self.memory)

    def write(self, cell: str) -> None:
        self.memory[self.place] = cell
        self.place = (self.place + self.step) % len(self.memory)
        if self.shifts_on_write:
            self.shift += self.step

    def windows(self, columns: int, rows: int) -> list[tuple[int, int, int, int]]:
        """Say what a glass of this size shows: each run's row, column, first place and width."""
        if (columns, rows) == (16, 1) and self.lines == 2:
            # Most such modules are two lines of eight, side by side.
            return [(0, 8 * line, line * self.line_cells, 8) for line in (0, 1)]
        if not (self.is_single and fits_one_chip(columns, rows)):
            columns, rows = min(columns, self.columns), min(rows, self.rows)
            return [(row, 0, self.row_start(row, self.columns), columns) for row in range(rows)]
        # With one line, the second line's rows are dark.
        return [(row, 0, row % 2 * LINE_CELLS + row // 2 * columns, columns)
                for row in range(rows) if row % 2 < self.lines]

    def run(self, first: int, width: int) -> list[str]:
        """Return the cells that show in a window, after the shift."""
        start = first - first % self.line_cells
        line = self.memory[start:start + self.line_cells]
        offset = (first + self.shift) % self.line_cells
        return (line + line)[offset:offset + width]

    def cursor_in(self, first: int, width: int) -> int | None:
        """Return how far into a window the cursor is, if it is there."""
        distance = (self.place - first - self.shift) % self.line_cells
        same_line = self.place // self.line_cells == first // self.line_cells
        return distance if same_line and distance < width else None
