# SPDX-License-Identifier: GPL-2.0-only
"""A simulated panel, as Python in the guest sees it."""

import os
import time

GRAPHIC = ("grey", "blue")


def write(path, text):
    with open(path, "w") as file:
        file.write(text)


class Sim:
    def __init__(self, name):
        self.name = name
        self.folder = f"/sys/kernel/debug/auxlcd-sim/{name}"
        self.driver = "/sys/bus/platform/drivers/" + (
            "t6963c-fb" if name in GRAPHIC else "hd44780-charlcd")

    def bind(self):
        if not os.path.exists(f"{self.driver}/{self.name}"):
            write(f"{self.driver}/bind", self.name)
            time.sleep(0.5)
        return self

    def unbind(self):
        if os.path.exists(f"{self.driver}/{self.name}"):
            write(f"{self.driver}/unbind", self.name)
            time.sleep(0.5)

    def read(self, file):
        with open(f"{self.folder}/{file}", "rb", buffering=0) as opened:
            return opened.read()

    def numbers(self, file):
        words = self.read(file).decode().split()
        return dict(zip(words[::2], map(int, words[1::2])))

    def control(self, word):
        write(f"{self.folder}/control", word)

    def settle(self):
        time.sleep(0.15)

    def state(self):
        self.settle()
        return self.numbers("state")

    def rows(self):
        self.settle()
        return [row.rstrip() for row in self.read("text").decode().splitlines()]

    def driven(self):
        """A byte for each dot, at once: 0 if it is driven."""
        state = self.numbers("state")
        return self.read("glass.pgm")[-state["width"] * state["height"]:]

    def look(self):
        """All that shows on a character module: each cell's code or glyph, cursor and light."""
        state, glyphs = self.state(), self.read("cgram")
        cells = [code if code >= 16 else [row & 31 for row in glyphs[code % 8 * 8:][:8]]
                 for code in self.read("codes")]
        cursor = [state[key] for key in ("cursor_on", "blink_on", "cursor_x", "cursor_y")]
        visible = state["display_on"] and any(cursor[:2]) and cursor[2] < state["columns"]
        return cells, cursor if visible else None, state["backlight"]
