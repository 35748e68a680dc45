#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Show each percentage from standard input as a bar: seq 100 | bargraph.py"""

import sys

import auxlcd

lcd = auxlcd.Text(sys.argv[1] if sys.argv[1:] else None)
for line in sys.stdin:
    percent = float(line)
    lcd.show(f"Level {percent:.0f} %", auxlcd.bar(percent / 100, lcd.columns))
