# SPDX-License-Identifier: GPL-2.0-only
"""In place of RPLCD.pigpio."""

from __future__ import annotations

import os
import warnings
from collections.abc import Sequence

from .lcd import BaseCharLCD

NO_CONTRAST = "the driver has no pin for the contrast; set it with a potentiometer"


class CharLCD(BaseCharLCD):
    """The overlay names the pins, so neither those given here nor pigpio are used."""

    backlight_pwm: int = False
    _level: float = True

    def __init__(self, pi: object, pin_rs: int | None = None, pin_rw: int | None = None,
                 pin_e: int | None = None, pin_e2: int | None = None,
                 pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_pwm: int = False,
                 backlight_enabled: float = True, pin_contrast: int | None = None,
                 contrast_mode: str = "active_high", contrast_pwm: int | None = None,
                 contrast: float = 0.5, cols: int = 20, rows: int = 4, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True, *,
                 device: str | os.PathLike[str] | None = None) -> None:
        BaseCharLCD.__init__(self, cols, rows, dotsize, charmap, auto_linebreaks, device=device)
        self.pi = pi
        self.backlight_mode = backlight_mode
        self.backlight_pwm = backlight_pwm
        if pin_backlight is not None:
            self.backlight_enabled = backlight_enabled
        if pin_contrast is not None:
            warnings.warn(f"{NO_CONTRAST}, or drive GPIO {pin_contrast} with "
                          "pi.set_PWM_dutycycle()", RuntimeWarning, stacklevel=2)

    @property
    def backlight_enabled(self) -> float:
        """With backlight_pwm, it is how bright the light looks, from 0 to 1."""
        return self._level if self.backlight_pwm else self._screen.light

    @backlight_enabled.setter
    def backlight_enabled(self, value: float) -> None:
        if self.backlight_pwm and not 0 <= value <= 1:
            raise ValueError(f"backlight_enabled is {value!r}; it may be 0 to 1")
        if self.backlight_pwm:
            # Each eighth doubles the power, as under RPLCD.
            self._screen.brightness = (256 ** value - 1) / 255 * 100
        else:
            self._screen.light = bool(value)
        self._level = value

    @property
    def contrast(self) -> float:
        raise NotImplementedError(NO_CONTRAST)

    @contrast.setter
    def contrast(self, value: float) -> None:
        raise NotImplementedError(f"{NO_CONTRAST}, or with pi.set_PWM_dutycycle()")
