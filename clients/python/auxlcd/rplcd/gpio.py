# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.gpio."""

from __future__ import annotations

import os
from collections.abc import Sequence

from .lcd import BaseCharLCD


class CharLCD(BaseCharLCD):
    """The overlay names the pins, so those given here are not used."""

    def __init__(self, numbering_mode: int | None = None, pin_rs: int | None = None,
                 pin_rw: int | None = None, pin_e: int | None = None,
                 pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_enabled: bool = True,
                 cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, compat_mode: bool = False, *,
                 device: str | os.PathLike[str] | None = None) -> None:
        BaseCharLCD.__init__(self, cols, rows, dotsize, charmap, auto_linebreaks, device=device)
        self.numbering_mode = numbering_mode
        self.backlight_mode = backlight_mode
        self.compat_mode = compat_mode
        if pin_backlight is not None:
            self.backlight_enabled = backlight_enabled
