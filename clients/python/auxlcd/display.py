# SPDX-License-Identifier: GPL-2.0-only
"""What both kinds of display share: the open file, its loss and return, and the brightness."""

from __future__ import annotations

import errno
import os
import stat
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TypeVar

from . import devices
from .errors import NoDisplayError, NoPermissionError

# What a terminal and a framebuffer answer once their display is unbound.
GONE = (errno.EIO, errno.ENODEV, errno.ENXIO)
FULL_PERCENT = 100

AnyDisplay = TypeVar("AnyDisplay", bound="Display")


def open_to_write(path: str) -> int:
    try:
        # Without O_NOCTTY, a service's end could hang up the terminal's other writers.
        return os.open(path, os.O_WRONLY | os.O_NOCTTY)
    except PermissionError:
        raise NoPermissionError(f"you may not write to {path}; run 'sudo usermod -aG video "
                                "$USER', and log in again") from None
    except OSError as error:
        raise NoDisplayError(f"cannot open {path}: {error.strerror}; {devices.SEE_LIST}") from None


class Display(ABC):
    """A display that may go away. Meanwhile calls only change what it will show on its return."""

    name: str
    """The display's name in 'auxlcd list', or the path of an emulated one."""

    _kind: str
    _fd: int | None = None
    _closed = False
    _percent: int | None = None

    def __init__(self, device: str | os.PathLike[str] | None) -> None:
        self.name = devices.identify(device, self._kind)
        self._emulated = os.path.isabs(self.name)
        self._folder = os.path.dirname(self.name) if self._emulated else devices.folder(self.name)
        self._open()

    @abstractmethod
    def _is_emulated_as(self, node: os.stat_result) -> bool:
        """Whether 'auxlcd emulate' gives a program such a file."""

    @abstractmethod
    def _measure(self, fd: int) -> None:
        """Learn the size of a display that has just been opened."""

    @abstractmethod
    def _restore(self, fd: int) -> None:
        """Send all that the program has set."""

    def _open(self) -> int:
        path = self.name if self._emulated else devices.node_of(self.name, self._kind)
        try:
            node = os.stat(path)
        except OSError as error:
            raise NoDisplayError(f"cannot open {path}: {error.strerror}") from None

        if not (self._is_emulated_as(node) if self._emulated else stat.S_ISCHR(node.st_mode)):
            if stat.S_ISREG(node.st_mode) and os.path.dirname(path) == "/dev":
                raise NoDisplayError(f"{path} is a plain file, left by a write before the driver "
                                     f"started; run 'sudo rm {path}', and reboot")
            raise NoDisplayError(f"{path} is not a {self._kind} of auxlcd's; {devices.SEE_LIST}")

        fd = self._fd = open_to_write(path)
        try:
            self._measure(fd)
        except OSError:
            self._drop()
            raise
        return fd

    def _drop(self) -> None:
        fd, self._fd = self._fd, None
        if fd is not None:
            os.close(fd)

    def _come_back(self) -> bool:
        # A pty's number soon belongs to some other terminal.
        if self.name.startswith("/dev/pts/"):
            return False
        try:
            self._restore(self._open())
            if self._percent is not None:
                self._dim(self._percent)
        except OSError:
            # Also just after its return, until udev has set the permissions.
            self._drop()
        return self._fd is not None

    def _change(self, send: Callable[[int], object]) -> None:
        """Send a change that _restore() already knows of."""
        if self._closed:
            raise ValueError(f"the display {self.name} has been closed")
        if self._fd is None:
            self._come_back()
            return
        try:
            send(self._fd)
        except OSError as error:
            if error.errno not in GONE:
                raise
            self._drop()
            if not self._come_back():
                warnings.warn(f"the display {self.name} has gone; the program carries on, and "
                              "draws again when it is back", RuntimeWarning)

    def _most_brightness(self) -> int:
        """Return 0 for a light that the kernel has no backlight device for."""
        return int(devices.read(f"{self._folder}/backlight/max_brightness") or 0)

    def _read_percent(self) -> int | None:
        most = self._most_brightness()
        level = devices.read(f"{self._folder}/backlight/brightness")
        if not most or not level:
            return None
        # Undoes the rounding up, but only dark is 0.
        return max(int(level) * FULL_PERCENT // most, min(int(level), 1))

    def _dim(self, percent: int) -> None:
        if most := self._most_brightness():
            with open(open_to_write(f"{self._folder}/backlight/brightness"), "w") as file:
                if self._emulated:
                    file.truncate()
                print(-(-most * percent // FULL_PERCENT), file=file)

    @staticmethod
    def _check_percent(percent: float) -> int:
        if not 0 <= percent <= FULL_PERCENT:
            raise ValueError(f"the brightness is {percent}; it may be 0 to 100")
        return max(round(percent), 1 if percent else 0)

    def close(self) -> None:
        """Let go of the display. The glass stays as it is."""
        self._closed = True
        self._drop()

    def __enter__(self: AnyDisplay) -> AnyDisplay:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __del__(self) -> None:
        self._drop()
