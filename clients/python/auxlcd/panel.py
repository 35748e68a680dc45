# SPDX-License-Identifier: GPL-2.0-only
"""Pillow's images on a graphic panel. Only the caller needs to import Pillow."""

from __future__ import annotations

import fcntl
import os
import stat
import struct
import sys
from typing import TYPE_CHECKING

from . import devices
from .display import FULL_PERCENT, Display, open_to_write
from .errors import DisplayError, NoDisplayError

if TYPE_CHECKING:
    from PIL.Image import Image

FBIOGET_VSCREENINFO = 0x4600
# Of struct fb_var_screeninfo: xres, yres and bits_per_pixel.
SCREEN_INFO = struct.Struct("II16xI132x")
EMULATED_DEPTH = 32
BLACK, WHITE = 0, 255
NEGATIVE = list(range(WHITE, -1, -1))


def to_rgb565(grey: bytes) -> bytes:
    words = [struct.pack("H", level >> 3 << 11 | level >> 2 << 5 | level >> 3)
             for level in range(WHITE + 1)]
    pixels = bytearray(2 * len(grey))
    for half in (0, 1):
        pixels[half::2] = grey.translate(bytes(word[half] for word in words))
    return bytes(pixels)


def to_pixels(grey: Image, depth: int, positive: bool) -> bytes:
    """Pack a picture of mode "L". Above depth 1, the driver dithers it and minds the glass."""
    little_endian = sys.byteorder == "little"
    if depth == 1:
        # A set bit drives its dot, which is dark on positive glass.
        order = ("I" if positive else "") + ("R" if little_endian else "")
        return bytes(grey.convert("1").tobytes("raw", f"1;{order}" if order else "1"))
    if depth == 8:
        return bytes(grey.tobytes())
    if depth == 16:
        return to_rgb565(grey.tobytes())
    return bytes(grey.convert("RGB").tobytes("raw", "BGRX" if little_endian else "XRGB"))


class Panel(Display):
    """A graphic panel, by name or by path. The default is $AUXLCD_DEVICE, or the first one.

    Black looks dark and white looks light on either glass, unless invert is true.
    It can stand in for a device of luma's.
    """

    width: int
    height: int
    glass: str
    """It is "positive" if a driven dot is dark, and "negative" if it is light."""
    mode = "1"
    """The mode of the images that luma makes. display() takes any mode."""

    _kind = devices.GRAPHIC

    def __init__(self, device: str | os.PathLike[str] | None = None, invert: bool = False) -> None:
        self.invert = invert
        self._shown: Image | None = None
        self._cleared = False
        self._lit_percent = FULL_PERCENT
        super().__init__(device)

    @property
    def size(self) -> tuple[int, int]:
        return self.width, self.height

    @property
    def bounding_box(self) -> tuple[int, int, int, int]:
        return 0, 0, self.width - 1, self.height - 1

    def _is_emulated_as(self, node: os.stat_result) -> bool:
        return stat.S_ISREG(node.st_mode) and os.path.exists(f"{self._folder}/virtual_size")

    def _read_mode(self, fd: int) -> tuple[int, ...]:
        return SCREEN_INFO.unpack(fcntl.ioctl(fd, FBIOGET_VSCREENINFO, bytes(SCREEN_INFO.size)))

    def _measure(self, fd: int) -> None:
        self.glass = devices.read(f"{self._folder}/glass") or "negative"
        if not self._emulated:
            self.width, self.height, _ = self._read_mode(fd)
            return
        try:
            self.width, self.height = map(
                int, devices.read(f"{self._folder}/virtual_size").split(","))
        except ValueError:
            raise NoDisplayError(f"{self._folder}/virtual_size holds no size") from None

    def _depth(self, fd: int) -> int:
        return EMULATED_DEPTH if self._emulated else self._read_mode(fd)[2]

    def _clear_shade(self) -> int:
        return WHITE if self.glass == "positive" else BLACK

    def _pixels(self, depth: int) -> bytes:
        if self._shown is None:
            row_bytes = -(-self.width * depth // 8)
            return bytes([0 if depth == 1 else self._clear_shade()]) * row_bytes * self.height
        # The panel may have come back with another size.
        grey = self._shown.crop((0, 0, *self.size))
        return to_pixels(grey, depth, self.glass == "positive")

    def _restore(self, fd: int) -> None:
        if self._shown is None and not self._cleared:
            return
        # The console or fbset can change the depth at any time, even amid this.
        drawn_at = None
        while (depth := self._depth(fd)) != drawn_at:
            os.pwrite(fd, self._pixels(depth), 0)
            drawn_at = depth
        if not self._emulated:
            os.fsync(fd)

    def _to_grey(self, image: Image) -> Image:
        transparent = image.mode in ("RGBA", "LA", "PA") or "transparency" in image.info
        if transparent:
            image = image.convert("RGBA")
        grey = image.convert("L")
        if self.invert:
            grey = grey.point(NEGATIVE)
        if not transparent:
            return grey
        ground = grey.point([self._clear_shade()] * (WHITE + 1))
        ground.paste(grey, mask=image.getchannel("A"))
        return ground

    def display(self, image: Image) -> None:
        """Show an image of the panel's size, and return when it is on the glass.

        Where the image is transparent, no dot is driven.
        """
        if not hasattr(image, "convert"):
            raise TypeError(f"display() takes an image of Pillow's, not {type(image).__name__}")
        if image.size != self.size:
            raise ValueError(f"the image is {image.width}x{image.height}, and the panel is "
                             f"{self.width}x{self.height}; use ImageOps.pad(image, panel.size)")
        self._shown = self._to_grey(image)
        self._change(self._restore)

    def clear(self) -> None:
        """Drive no dot."""
        self._shown, self._cleared = None, True
        self._change(self._restore)

    def _dim(self, percent: int) -> None:
        super()._dim(percent)
        # The switch that bl_off has turned off; 0 is on.
        power = f"{self._folder}/backlight/bl_power"
        if percent and int(devices.read(power) or 0):
            with open(open_to_write(power), "w") as file:
                print(0, file=file)

    @property
    def brightness(self) -> float:
        """In percent. A light that cannot dim is on at any number above 0."""
        known = (self._read_percent(), self._percent, FULL_PERCENT)
        return next(percent for percent in known if percent is not None)

    @brightness.setter
    def brightness(self, percent: float) -> None:
        whole = self._check_percent(percent)
        # Only to learn whether the panel is there.
        self._change(self._depth)
        if self._fd is not None and not self._most_brightness():
            raise DisplayError(f"{self.name} has no pin for its light; wire one through a "
                               "transistor, and add pin_bl= or bl_pwm= to its line in config.txt")
        self._lit_percent = whole or round(self.brightness) or self._lit_percent
        if self._fd is not None:
            self._dim(whole)
        self._percent = whole

    @property
    def light(self) -> bool:
        """Switching the light on brings back the brightness that it had."""
        return self.brightness > 0

    @light.setter
    def light(self, on: bool) -> None:
        self.brightness = (self.brightness or self._lit_percent) if on else 0
