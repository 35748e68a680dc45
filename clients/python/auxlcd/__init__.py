# SPDX-License-Identifier: GPL-2.0-only
"""Text and pictures on the displays that the auxlcd drivers run.

    lcd = auxlcd.Text()
    lcd.show("Volume", auxlcd.bar(0.4, lcd.columns))

Scripts that were written for RPLCD import auxlcd.rplcd.
"""

from .errors import DisplayError, NoDisplayError, NoPermissionError, UnboundError
from .panel import Panel
from .rows import Marquee, bar
from .text import Text

__all__ = ["DisplayError", "Marquee", "NoDisplayError", "NoPermissionError", "Panel", "Text",
           "UnboundError", "bar"]
