# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.contextmanagers. Each acts on entry, and undoes nothing."""

from collections.abc import Iterator
from contextlib import contextmanager

from .lcd import BaseCharLCD


@contextmanager
def cursor(lcd: BaseCharLCD, row: int, col: int) -> Iterator[None]:
    lcd.cursor_pos = row, col
    yield


@contextmanager
def cleared(lcd: BaseCharLCD) -> Iterator[None]:
    lcd.clear()
    yield
