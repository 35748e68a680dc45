# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.i2c."""

from __future__ import annotations

import os

from .lcd import BaseCharLCD


class CharLCD(BaseCharLCD):
    """The address and the port pick among several displays. The overlay names the expander."""

    def __init__(self, i2c_expander: str, address: int, expander_params: object = None,
                 port: int = 1, cols: int = 20, rows: int = 4, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True,
                 backlight_enabled: bool = True, *,
                 device: str | os.PathLike[str] | None = None) -> None:
        BaseCharLCD.__init__(self, cols, rows, dotsize, charmap, auto_linebreaks,
                             backpack=(port, address), device=device)
        self.backlight_enabled = backlight_enabled
