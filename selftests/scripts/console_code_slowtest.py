#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The manual's lines for a QR code on the console give one that scans, each on its glass."""

import re
import subprocess
import tempfile
from pathlib import Path

import pi
import tap
from PIL import Image, ImageOps

PAGE = Path("Documentation/using/pictures.rst").read_text()
LINES = {dots: (command, text) for command, text, dots in
         re.findall(r"^ +(qrencode -t .* (\S+)) +# (dark|light) dots", PAGE, re.M)}
files = {}


def scanned(glass):
    with tempfile.NamedTemporaryFile(suffix=".png") as photo:
        glass.resize((4 * glass.width, 4 * glass.height), Image.NEAREST).save(photo.name)
        return subprocess.run(["zbarimg", "--quiet", "--raw", "--nodbus", photo.name],
                              capture_output=True, text=True).stdout.strip()


def boots():
    script = "auxlcd console on\n" + "".join(
        pi.step(dots, f"sudo {{ printf '\\033c'; {command}; }} >/dev/tty1")
        for dots, (command, _) in LINES.items())
    files.update(pi.boot(pi.PG240128, "dtoverlay=auxlcd-pg240128", script, packages=["qrencode"]))


def scans_only_on_its_own_glass(dots):
    # The simulator draws a driven dot dark.
    glass = pi.View(files, dots).glass
    own, other = (glass, ImageOps.invert(glass))[::1 if dots == "dark" else -1]
    tap.same((scanned(own), scanned(other)), (LINES[dots][1], ""))


tap.run(boots)
for shade in ("dark", "light"):
    tap.check(f"{shade} dots scan", scans_only_on_its_own_glass, shade)
tap.finish()
