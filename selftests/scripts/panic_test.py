#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A panic reaches each kind of panel that has the console. One glass is kept as a picture."""

import panic
import tap
from auxguest import glass
from auxguest.cache import BUILD

dots = panic.check_every_kind_of_panel().glass("big").dots.convert("L")
glass.save_png(b"P5 %d %d 255\n" % dots.size + bytes(255 - dot for dot in dots.tobytes()),
               BUILD / "logs/panic.png")
tap.finish()
