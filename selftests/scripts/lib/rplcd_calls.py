# SPDX-License-Identifier: GPL-2.0-only
"""Calls for a CharLCD, and the glass that RPLCD 1.4.0 gave for them.

RPLCD made these calls in the guest, on simulated backpacks with the A00 ROM and the nominal
clock. So a value here is never to be replaced with what our own package gives.
"""

import random
import zlib
from collections import namedtuple

SMALL, LARGE = (16, 2), (20, 4)
ARCH = (31, 17, 17, 17, 17, 17, 27, 21)

# A call is a string to write, or a name and its value or arguments.
Case = namedtuple("Case", "name glass calls rows keywords", defaults=[{}])


def make(lcd, call):
    if isinstance(call, str):
        lcd.write_string(call)
    elif callable(getattr(lcd, call[0])):
        getattr(lcd, call[0])(*call[1:])
    else:
        setattr(lcd, *call)


def keywords_of(case):
    return {"cols": case.glass[0], "rows": case.glass[1], **case.keywords}


def at(row, column):
    return "cursor_pos", (row, column)


LOOSE = {"auto_linebreaks": False}
BACKWARDS, FORWARDS = ("text_align_mode", "right"), ("text_align_mode", "left")
SHIFTING = ("write_shift_mode", "display")
CASES = [
    Case("a line feed keeps the column", LARGE, ["ab\ncd\nef\rgh"], ["ab", "  cd", "gh  ef", ""]),
    Case("a line feed on the last row goes to the first", SMALL, ["one\r\ntwo\r\nN"],
         ["Nne", "two"]),
    Case("cr, lf and crlf", LARGE, ["a", ("lf",), "b", ("crlf",), "cd", ("cr",), "e"],
         ["a", " b", "ed", ""]),
    Case("rows wrap in their order on the glass", LARGE, ["abcdefghij" * 6 + "klm"],
         ["abcdefghij" * 2] * 3 + ["klm"]),
    Case("the last cell wraps to the first", SMALL, [at(1, 14), "wxyz"], ["yz", " " * 14 + "wx"]),
    Case("a full row swallows its CR LF", LARGE, ["=" * 20 + "\r\nnext"],
         ["=" * 20, "next", "", ""]),
    Case("but not a bare LF", LARGE, ["=" * 20 + "\nnext"], ["=" * 20, "", "next", ""]),
    Case("it swallows every pair, even after a move", LARGE,
         ["=" * 20, at(2, 3), "\n\r\r\nx"], ["=" * 20, "", "   x", ""]),
    Case("without line breaks the first row runs on in the third", LARGE, ["-" * 20 + "over"],
         ["-" * 20, "", "over", ""], LOOSE),
    Case("text beyond the edge can be shifted in", SMALL,
         ["0123456789abcdefHIDDEN", ("shift_display", -6)], ["6789abcdefHIDDEN", ""], LOOSE),
    Case("a shift carries rows into each other", LARGE,
         ["top", at(1, 0), "second", ("shift_display", -2)],
         ["p", "cond", " " * 18 + "to", " " * 18 + "se"]),
    Case("home undoes a shift", SMALL, ["abc", ("shift_display", 7), ("home",), "X"], ["Xbc", ""]),
    Case("so does clear", SMALL, [("shift_display", 7), ("clear",), "X"], ["X", ""]),
    Case("writing can shift the display", SMALL, [at(0, 8), "fix", SHIFTING, at(1, 8), "move"],
         ["    fix", "    move"]),
    Case("but not for a cell that is right already", SMALL, [at(0, 8), SHIFTING, "a b"],
         ["      a b", ""]),
    Case("right to left", SMALL, [BACKWARDS, at(0, 2), "abcde"], ["cba", " " * 14 + "ed"]),
    Case("and back", SMALL, [at(0, 5), BACKWARDS, "abc", FORWARDS, "12"], ["  12ba", ""]),
    Case("clear turns the chip's direction round", SMALL,
         [BACKWARDS, ("clear",), at(0, 5), "abc"], ["     abc", ""]),
    Case("a disabled display is blank", SMALL, ["abc", ("display_enabled", False)], ["", ""]),
    Case("and keeps what is written meanwhile", SMALL,
         ["abc", ("display_enabled", False), "def", ("display_enabled", True)], ["abcdef", ""]),
    Case("the default size on a 16x2 hides four columns", SMALL, ["0123456789abcdefghijNEXT"],
         ["0123456789abcdef", "NEXT"], {"cols": 20, "rows": 4}),
    Case("a 16x2's script on a 20x4", LARGE, ["0123456789abcdefNEXT"],
         ["0123456789abcdef", "NEXT", "", ""], {"cols": 16, "rows": 2}),
    Case("chr(223) is the degree sign, and chr(255) the block", SMALL,
         ["21" + chr(223) + "C" + chr(255), ("write", 223)], ["21ﾟC█ﾟ", ""]),
    Case("a tilde and a backslash are codes too", SMALL, ["~\\", ("write", 127)], ["→¥←", ""]),
    Case("charmap A00 has letters", SMALL, ["3°äöüπ→"], ["3ﾟäöüπ→", ""], {"charmap": "A00"}),
    Case("other control characters are spaces", SMALL, ["a\tb\033[Hc\x7f\x9bd"],
         ["a b [Hc  d", ""]),
    Case("create_char keeps the cursor", SMALL, ["ab", ("create_char", 3, ARCH), "cd"],
         ["abcd", ""]),
    Case("close can clear", SMALL, ["abc", ("close", True)], ["", ""]),
    Case("a closed backpack still works", SMALL, ["abc", ("close",), "d"], ["abcd", ""]),
]

# Each seed takes the next of these: the glass, and the constructor's arguments.
SETUPS = [(SMALL, {"cols": 16, "rows": 2}), (LARGE, {}),
          (SMALL, {"cols": 16, "rows": 2, "charmap": "A00", **LOOSE}),
          (LARGE, {"charmap": "A00", **LOOSE}), (SMALL, {"charmap": "ST0B"}),
          (LARGE, {"cols": 16, "rows": 1})]
# Only what RPLCD does not drop.
LETTERS = {"A02": "\\~\xdf\xff\xe1\xa5", "A00": "°äπ→█ｱ¥", "ST0B": "\\~°Äω`é"}
CALLS, CALLS_A_SUM = 60, 15


def setup_of(seed):
    return SETUPS[seed % len(SETUPS)]


def seeded_calls(seed, lcd):
    """They keep to the addresses that the chip has, since modules differ beyond those."""
    chance = random.Random(seed).random
    rows, cols = lcd.lcd.rows, lcd.lcd.cols
    letters = "abcdeABC012 .  \x00\x03\x07\t" + LETTERS[setup_of(seed)[1].get("charmap", "A02")]

    def choose(choices):
        return choices[int(chance() * len(choices))]

    def some(choices, most):
        return [choose(choices) for _ in range(choose(range(1, most + 1)))]

    def text():
        if lcd.auto_linebreaks:
            return ["".join(some([*letters, "\r", "\n", "\r\n", "\n\r"], 24))]
        string = "".join(some(letters, 14))
        row = choose(range(rows))
        last = 39 - row // 2 * cols
        first = len(string) if lcd.text_align_mode == "right" else 0
        return [at(row, choose(range(first, last - len(string) + first))), string,
                at(row, choose(range(cols)))]

    def glyph(number):
        return "create_char", number, [choose(range(256)) for _ in range(8)]

    def one_cell():
        return [at(choose(range(rows)), choose(range(1, cols - 1))), ("write", choose(range(256)))]

    kinds = [text] * 8 + [one_cell] * 2 + [
        lambda: [at(choose(range(rows)), choose(range(cols)))],
        lambda: [(choose(["clear", "home", "cr", "lf", "crlf"]),)],
        lambda: [(choose(["clear", "home"]),)],
        lambda: [("shift_display", choose(range(-5, 6)))],
        lambda: [("text_align_mode", choose(["left", "left", "right"]))],
        lambda: [("write_shift_mode", choose(["cursor", "cursor", "display"]))],
        lambda: [("cursor_mode", choose(["hide", "line", "blink"]))],
        lambda: [("display_enabled", chance() < 0.8)],
        lambda: [("backlight_enabled", chance() < 0.5)],
        # From right to left, RPLCD writes a glyph backwards over its neighbour.
        lambda: [FORWARDS, glyph(choose(range(8))), ("text_align_mode", lcd.text_align_mode)]]
    yield [glyph(number) for number in range(8)]
    for _ in range(CALLS - 1):
        yield choose(kinds)()


def sums(seed, lcd, look):
    """Return checksums over cursor_pos and all that look() sees, after each seeded call."""
    found, crc = [], 0
    for count, calls in enumerate(seeded_calls(seed, lcd), 1):
        for call in calls:
            make(lcd, call)
        crc = zlib.crc32(repr((tuple(lcd.cursor_pos), look())).encode(), crc)
        if count % CALLS_A_SUM == 0:
            found.append(f"{crc:08x}")
    return " ".join(found)


# By seed.
SUMS = [
    "6c735b98 318464ba 48099113 f8c3d7a1", "f0c3b5df 44fef3ac d05ae17b d864c45d",
    "327da2b7 5f21f15e 4d6418c2 2b63b766", "829968e6 f4d84b47 d5bb8f6d a60b5395",
    "e31afdc3 4b9058c1 c52a9862 4a2647ad", "7cfcd060 2be059d9 2424716b 600b856c",
    "3bdcb5ce da468447 e03514f5 1f419a14", "863f031d 50f7d3d8 14700d89 09a8c880",
    "fd951a83 143679d2 5921b211 9b7fe34e", "dffdb3bf 1dcbbafc 91220deb 716ca944",
    "f2d47003 c3143e81 68de8d8d 3beb7924", "4b27964d 9aef44ef a5d93804 2c433970",
    "494137cc eca098b4 e3967fd6 0f12594e", "333d16fd d305a226 1f81a130 731737da",
    "d0792938 f42d2d50 61808c68 d00218b3", "61f11190 8f1ad91b ff3a8560 b6b86509",
    "b00458f3 b6d8a1f0 f3dd5515 6cf0228c", "befc333f 6246577a 13297850 62df539c",
]
