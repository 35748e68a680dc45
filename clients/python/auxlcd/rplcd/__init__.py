# SPDX-License-Identifier: GPL-2.0-only
"""The interface of RPLCD 1.4, on the auxlcd drivers. A script changes only its import:

    from auxlcd.rplcd import CharLCD
"""

from __future__ import annotations

from typing import Any

from . import gpio, i2c, pigpio
from .contextmanagers import cleared, cursor

# Not the modules: "import *" would hide the real pigpio.
__all__ = ["CharLCD", "cleared", "cursor"]


class CharLCD(i2c.CharLCD, gpio.CharLCD, pigpio.CharLCD):
    """Takes the arguments of any of the three. The first argument tells them apart."""

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        first = arguments[0] if arguments else None
        if isinstance(first, str) or "i2c_expander" in keywords:
            i2c.CharLCD.__init__(self, *arguments, **keywords)
        elif isinstance(first, (int, type(None))) and "pi" not in keywords:
            gpio.CharLCD.__init__(self, *arguments, **keywords)
        else:
            pigpio.CharLCD.__init__(self, *arguments, **keywords)
