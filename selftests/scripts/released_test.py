#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Device trees and config.txt lines of earlier releases give the same glass.

selftests/released holds each release's compiled overlays. Never rebuild them.
"""

import random
import tempfile
from pathlib import Path

import pi
import tap

RELEASED = Path("selftests/released")
FRAME = random.Random(1).randbytes(240 * 128 // 8)
FRAME_FILE = Path((work := tempfile.TemporaryDirectory()).name, "frame")
BLACK, WHITE = bytes(4), bytes([255, 255, 255, 0])


def shows_text(module, line, overlays):
    view = pi.View(pi.boot(module, line, pi.step(0, r"printf '\fHello\n21°C' >/dev/lcd"),
                           overlays), 0)
    tap.same((view.status, view.output), (0, ""))
    tap.same((view.rows, view.lit), (["Hello", "21ﾟC"], True))
    tap.same(view.counters["rules_broken"], 0)


def shows_the_frame(module, line, overlays, data):
    FRAME_FILE.write_bytes(data)
    script = "echo 0 >/sys/class/vtconsole/vtcon1/bind\n" + pi.step(
        0, "cat /frame >/dev/auxlcd/graphic-lcd")
    view = pi.View(pi.boot(module, line, script, overlays, files={"/frame": FRAME_FILE}), 0)
    tap.same((view.status, view.output), (0, ""))
    tap.same(view.driven, {(dot % module.width, dot // module.width)
                           for dot, is_set in enumerate(bits(module)) if is_set})
    tap.same((view.lit, view.counters["rules_broken"]), (True, 0))


def bits(module):
    return [FRAME[dot // 8] >> dot % 8 & 1 for dot in range(module.width * module.height)]


def shows_a_set_bit_as_a_dot(module, line, overlays):
    shows_the_frame(module, line, overlays, FRAME[:module.width * module.height // 8])


def shows_a_black_pixel_as_a_dot(module, line, overlays):
    shows_the_frame(module, line, overlays,
                    b"".join(BLACK if is_set else WHITE for is_set in bits(module)))


GRAPHIC = "dtoverlay=auxlcd-t6963c,model=pg24064,pin_bl=10"
TREES = {"auxlcd-t6963c": (shows_a_set_bit_as_a_dot, pi.PG24064, GRAPHIC),
         "auxlcd-pg24064": (shows_a_black_pixel_as_a_dot, pi.PG24064,
                            "dtoverlay=auxlcd-pg24064,pin_bl=10"),
         "auxlcd-pg240128": (shows_a_black_pixel_as_a_dot, pi.PG240128,
                             "dtoverlay=auxlcd-pg240128,pin_bl=10"),
         "auxlcd-hd44780": (shows_text, pi.PC2402,
                            "dtoverlay=auxlcd-hd44780,model=pc2402,pin_bl=12"),
         "auxlcd-hd44780-i2c": (shows_text, pi.BACKPACK_16X2, "dtoverlay=auxlcd-hd44780-i2c")}
# Each takes a boot, so released_slowtest.py has the others.
QUICK = {*RELEASED.glob("0.1.0/*"), RELEASED / "0.2.0/auxlcd-pg24064.dtbo",
         RELEASED / "0.2.0/auxlcd-hd44780-i2c.dtbo"}


def check(overlays):
    for overlay in sorted(overlays):
        tap.check(f"{overlay.stem} of {overlay.parent.name}", *TREES[overlay.stem], overlay.parent)


if __name__ == "__main__":
    check(QUICK)
    # The other released lines stand in the quick start, which is a test too.
    tap.check("the graphic line, with today's overlay", *TREES["auxlcd-t6963c"],
              pi.BUILD / "overlays")
    tap.finish()
