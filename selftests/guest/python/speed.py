# SPDX-License-Identifier: GPL-2.0-only
"""How long auxlcd.rplcd holds a program up, and how soon its text is on the glass."""

import sys
import time

from auxlcd.rplcd import CharLCD
from sim import Sim, write

SAMPLES = 4
ROWS = ("0123456789abcdefghij", "klmnopqrstuvwxyzABCD", "EFGHIJKLMNOPQRSTUVWX",
        "YZ0123456789abcdefgh")


def one_digit(lcd, second):
    lcd.cursor_pos = (0, 7)
    lcd.write_string(str(second))
    return [f"12:34:5{second}", "", "", ""]


def clock(lcd, second):
    lcd.cursor_pos = (0, 0)
    lcd.write_string(f"12:34:5{second}")
    return [f"12:34:5{second}", "", "", ""]


def every_cell(lcd, turn):
    rows = [row[turn:] + row[:turn] for row in ROWS]
    for number, row in enumerate(rows):
        lcd.cursor_pos = (number, 0)
        lcd.write_string(row)
    return rows


def cleared_first(lcd, turn):
    lcd.clear()
    return every_cell(lcd, turn)


# With RPLCD's milliseconds, held up and to the glass. The manual says how those were measured.
WORKS = (("A clock, one cell changes", clock, 21.36, 21.18),
         ("Only that cell is written", one_digit, 4.55, 4.37),
         ("Every cell changes", every_cell, 195.78, 193.28),
         ("The same after clear()", cleared_first, 200.49, 197.99))


def measure(lcd, sim, work):
    """Return the worst of some samples, in milliseconds from the first call."""
    held = glass = 0
    lcd.clear()
    clock(lcd, 0)
    work(lcd, 0)
    for turn in range(1, SAMPLES + 1):
        sim.settle()
        start = time.monotonic_ns()
        rows = work(lcd, turn)
        held = max(held, time.monotonic_ns() - start)
        assert sim.rows() == rows, sim.rows()
        glass = max(glass, sim.numbers("counters")["last_change_ns"] - start)
    return held / 1e6, glass / 1e6


def main():
    write("/sys/module/hd44780_charlcd/parameters/repair_ms", "0")
    sim = Sim("large").bind()
    lcd = CharLCD("PCF8574", 0x27)
    missed = False
    print(f"{'20x4, backpack at 100 kHz':52} {'RPLCD':>8} {'ours':>8} {'limit':>8}")
    for name, work, *theirs in WORKS:
        for what, ours, their, share in zip(("held up", "to the glass"), measure(lcd, sim, work),
                                            theirs, (0.1, 0.5)):
            late = ours > their * share
            print(f"{f'{name}: ms {what}':52} {their:8.2f} {ours:8.2f} {their * share:8.2f}"
                  f"{'  MISSED' if late else ''}")
            missed |= late
    return missed


if __name__ == "__main__":
    sys.exit(main())
