# SPDX-License-Identifier: GPL-2.0-only
"""Why a display cannot be used. Each message gives the cause and what to do."""


class DisplayError(OSError):
    """The base of the others, and anything else that a display cannot do."""


class NoDisplayError(DisplayError):
    """There is no such display, or it is of the other kind."""


class NoPermissionError(DisplayError, PermissionError):
    """This user may not write to the display."""


class UnboundError(DisplayError):
    """The system knows of the display, but our driver does not run it."""
