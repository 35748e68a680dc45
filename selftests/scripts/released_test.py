#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Device trees and config.txt lines of release 0.1.0 give the same glass.

selftests/released/0.1.0 holds that release's compiled overlays. Never rebuild them.
"""

import random
from pathlib import Path

import pi
import tap

RELEASED = Path("selftests/released/0.1.0")
FRAME = random.Random(1).randbytes(240 * 128 // 8)
FRAME_FILE = pi.BUILD / "released-frame"


def shows_text(module, line, overlays):
    view = pi.View(pi.boot(module, line, pi.step(0, r"printf '\fHello\n21°C' >/dev/lcd"),
                           overlays), 0)
    tap.same((view.status, view.output), (0, ""))
    tap.same((view.rows, view.lit), (["Hello", "21ﾟC"], True))
    tap.same(view.counters["rules_broken"], 0)


def shows_a_set_bit_as_a_dot(module, line, overlays):
    size = module.width * module.height // 8
    script = "echo 0 >/sys/class/vtconsole/vtcon1/bind\n" + pi.step(
        0, f"head -c {size} /frame >/dev/auxlcd/graphic-lcd")
    view = pi.View(pi.boot(module, line, script, overlays, files={"/frame": FRAME_FILE}), 0)
    tap.same((view.status, view.output), (0, ""))
    tap.same(view.driven, {(dot % module.width, dot // module.width) for dot in range(size * 8)
                           if FRAME[dot // 8] >> dot % 8 & 1})
    tap.same((view.lit, view.counters["rules_broken"]), (True, 0))


GRAPHIC = "dtoverlay=auxlcd-t6963c,model=pg24064,pin_bl=10"

FRAME_FILE.write_bytes(FRAME)
tap.check("the graphic tree", shows_a_set_bit_as_a_dot, pi.PG24064, GRAPHIC, RELEASED)
tap.check("the character tree", shows_text, pi.PC2402,
          "dtoverlay=auxlcd-hd44780,model=pc2402,pin_bl=12", RELEASED)
tap.check("the backpack's tree", shows_text, pi.BACKPACK_16X2, "dtoverlay=auxlcd-hd44780-i2c",
          RELEASED)
# The other released lines stand in the quick start, which is a test too.
tap.check("the graphic line, with today's overlay", shows_a_set_bit_as_a_dot, pi.PG24064, GRAPHIC,
          pi.BUILD / "overlays")
tap.finish()
