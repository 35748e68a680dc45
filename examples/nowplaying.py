#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The song that MPD plays, and how far it has come. Needs mpc."""

import re
import subprocess
import time

import auxlcd

lcd = auxlcd.Text()
title = auxlcd.Marquee(lcd.columns)
while True:
    status = subprocess.getoutput("mpc")
    if song := re.match(r"(.*)\n\[(\w+)\].* (\d+:\d+)/.*\((\d+)%\)", status):
        name, state, played, percent = song.groups()
        left = f"{'▶' if state == 'playing' else '⏸'}{played} "
        lcd.show(title(name), left + auxlcd.bar(int(percent) / 100, lcd.columns - len(left)))
    else:
        lcd.show("Nothing plays")
    time.sleep(1 / title.speed)
