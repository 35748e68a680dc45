# SPDX-License-Identifier: GPL-2.0-only
"""Which characters a script's charmap turns into codes of the ROM. The driver draws the rest."""

from __future__ import annotations

from ..terminal import FIRST_GLYPH, FIRST_ROM_CODE, GLYPHS


def table(runs: dict[int, str]) -> dict[str, int]:
    """Each run is the characters from one code on. A space is a gap."""
    return {letter: first + index for first, run in runs.items()
            for index, letter in enumerate(run) if letter != " "}


def span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


A00_ROM = table({0x5C: "¥", 0x7E: "→←", 0xA1: span(0xFF61, 0xFF9E),
                 0xDF: "°αäβε\u03bcσρ √  ˣ¢£ñö  ϴ∞\u03a9üΣπ  千万円÷ █"})
A00_TWINS = {"\u3000": 0xA0, "゛": 0xDE, "ﾟ": 0xDF, "゜": 0xDF, "¤": 0xEB, "Ⱡ": 0xED,
             "\u2126": 0xF4, "∑": 0xF6, "■": 0xFF}

# A02 is RPLCD's default, and so says nothing about the module. Scripts use its Latin-1 to name
# codes, as in chr(223). Its other letters are left to the driver, which knows the true ROM.
A02_CODES = {letter: ord(letter) for letter in "\\~" + span(0xA1, 0xFF)
             if letter not in "¨¬\xad¯°´µ¸Ø"}

ST0B_ROM = table({0x10: "±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌˷²³", 0x5C: "\\", 0x60: "‘", 0x7E: "~⌂",
                  0x80: "ÇüéâäàåçêëèïîìÄÅ", 0x90: "ÉæÆôöòûùÿÖÜñÑªº¿",
                  0xA0: "áíóú¢£¥Яƒ¡ÃãÕõØø", 0xB0: "˙¨°`´½¼×÷≤≥«»≠√⁻",
                  0xC0: "⌠⌡∞◸↲↑↓→←┌┐└┘●®©", 0xD0: "™†§¶ΓΔΘΛΞΠΣΥΦΨ\u03a9α",
                  0xE0: "βγδεζηθικλ\u03bcνξπρσ", 0xF0: "τυχψω▼▶◀𝐑↤𝐅⇥☐━🅂🄿"})
ST0B_TWINS = {"◿": 0xD5, "ß": 0xE0}

DASHES = dict.fromkeys(span(0x2010, 0x2015), ord("-"))
CHARMAPS = {"A00": {**DASHES, **A00_ROM, **A00_TWINS},
            "A02": {**DASHES, **A02_CODES},
            "ST0B": {**DASHES, **ST0B_ROM, **ST0B_TWINS}}
# Two characters that A00 has in one cell.
A00_PAIRS = {"⁻¹": 0xE9, "x\u0304": 0xF8}

# Every ROM has these, so the driver sends them as they are, or draws the same.
PLAIN_ASCII = set(range(0x20, 0x7E)) - {0x5C, 0x60}


def code_to_cell(code: int) -> str:
    if code < 2 * GLYPHS:
        return chr(FIRST_GLYPH + code % GLYPHS)
    return chr(code if code in PLAIN_ASCII else FIRST_ROM_CODE + code)


def translation(charmap: str) -> dict[int, str]:
    """Return a table for str.translate()."""
    codes = {**{chr(number): number for number in range(GLYPHS)}, "\xa0": ord(" "),
             "`": ord("`"), **CHARMAPS[charmap]}
    return {ord(letter): code_to_cell(code) for letter, code in codes.items()}


def letters_for_codes(charmap: str) -> dict[int, str]:
    """Return a table for str.translate(), for a text layer, which has no such ROM."""
    rom = ST0B_ROM if charmap == "ST0B" else A00_ROM
    letters = {code: chr(code) if code >= 0xA0 or code == 0x60 else " " for code in range(0x100)}
    letters.update({code: letter for letter, code in rom.items()})
    return {FIRST_ROM_CODE + code: letter for code, letter in letters.items()}
