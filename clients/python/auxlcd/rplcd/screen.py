# SPDX-License-Identifier: GPL-2.0-only
"""Picks a script's display, and keeps its terminal in step with the chip's memory."""

from __future__ import annotations

import os

from .. import devices
from ..errors import NoDisplayError
from ..terminal import PLAIN_MODES, RESET, Terminal, move
from . import charmaps
from .chip import Chip

CURSORS = {"hide": "\033[?25l", "line": "\033[?25h", "blink": "\033]44780;cursor;blink\a"}


def pick(backpack: tuple[int, int] | None) -> str | None:
    """Return the display with this bus and address, or with none; or None for the default."""
    if os.environ.get("AUXLCD_DEVICE"):
        return None
    bound, unbound = devices.bound_names(devices.TEXT), devices.unbound_names()
    found = {name: devices.backpack_of(name) for name in bound + unbound}
    if backpack is None:
        return next((name for name in bound if not found[name] and not devices.is_graphic(name)),
                    None)

    # The bus has another number on another board.
    at_address = [name for name, place in found.items() if place and place[1] == backpack[1]]
    for name in sorted(at_address, key=lambda name: found[name] != backpack):
        return name
    addresses = [f"{name} is at {place[1]:#04x}" for name, place in found.items() if place]
    if len(addresses) > 1:
        raise NoDisplayError(f"no display has the address {backpack[1]:#04x}; "
                             f"{', '.join(addresses)}")
    return next((name for name in bound if found[name]), None)


class Screen(Terminal):
    def __init__(self, device: str | os.PathLike[str] | None, chip: Chip, charmap: str) -> None:
        self.chip = chip
        self.enabled = True
        self.cursor = "hide"
        self._charmap = charmap
        super().__init__(device)
        self._send(self._redraw())

    def _measure(self, fd: int) -> None:
        super()._measure(fd)
        self._windows = self.chip.windows(self.columns, self.rows)
        is_layer = not self._emulated and devices.is_graphic(self.name)
        self._letters = charmaps.letters_for_codes(self._charmap) if is_layer else {}
        self._forget()

    def _forget(self) -> None:
        self._sent = [[" "] * width for *_, width in self._windows]
        self._sent_cursor = CURSORS["hide"]

    def _redraw(self) -> str:
        self._forget()
        return RESET + self._changes()

    def _changes(self) -> str:
        """Return what brings the glass from the last write to the present."""
        text, cursor = "", CURSORS["hide"]
        for index, (row, column, first, width) in enumerate(self._windows):
            run = self.chip.run(first, width) if self.enabled else [" "] * width
            if run != self._sent[index]:
                changed = [x for x, cell in enumerate(self._sent[index]) if cell != run[x]]
                text += move(row, column + changed[0]) + "".join(run[changed[0]:changed[-1] + 1])
                self._sent[index] = run
            if self.enabled and self.cursor != "hide":
                distance = self.chip.cursor_in(first, width)
                if distance is not None:
                    cursor = move(row, column + distance) + CURSORS[self.cursor]

        if cursor != self._sent_cursor or text and cursor != CURSORS["hide"]:
            text += cursor
        self._sent_cursor = cursor
        return text.translate(self._letters) if self._letters else text

    def update(self) -> None:
        if text := self._changes():
            self._send(PLAIN_MODES + text)
        else:
            self._check()

    def clear(self) -> None:
        """The driver leaves cleared text up for a moment, so a redraw does not flicker."""
        self.chip.clear()
        self._send(self._redraw())
