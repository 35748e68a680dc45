#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""fonts/ is the one source of letters, and what is made from it stays small."""

import itertools
import os
import re
import subprocess
import tempfile
import textwrap
from pathlib import Path

import tap

SOURCES = sorted(Path("fonts").glob("*.txt"))
MODULE = Path("build/guest", os.environ.get("KERNEL", "6.12"), "auxlcd-text.ko")
PAGE = Path("Documentation/using/letters.rst").read_text()
BOX = "#####\n" * 8


def mkfont(what, extra="", check=True):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "extra.txt").write_text(extra, errors="surrogateescape")
        return subprocess.run(["build/fonts/mkfont", what, *SOURCES, f"{folder}/extra.txt"],
                              capture_output=True, check=check)


def console_font(extra="", what="console"):
    """The glyphs, and the characters of each."""
    psf = mkfont(what, extra).stdout
    count, size = int.from_bytes(psf[16:20], "little"), psf[20]
    glyphs = [psf[32 + size * i:][:size] for i in range(count)]
    return glyphs, [letters.decode() for letters in psf[32 + size * count:].split(b"\xff")[:-1]]


def the_manuals_example_adds_a_letter_everywhere():
    example = textwrap.dedent(re.search(r"\n    draw .*?else w\n", PAGE, re.DOTALL)[0])
    rows = (2, 4, 0, 17, 21, 21, 10, 0)
    in_c = ", ".join(f"0x{row:02x}" for row in rows).encode()
    for table in ("glyphs", "pictures"):
        tap.same(mkfont(table, example).stdout.count(in_c), mkfont(table).stdout.count(in_c) + 1)
    glyphs, letters = console_font(example)
    tap.same(glyphs[letters.index("ẃ")], bytes(row << 3 for row in rows))


def the_console_font_suits_the_kernel():
    glyphs, letters = console_font()
    tap.same((len(glyphs), len(letters)), (512, 512))
    # What a one-bit console fills erased cells with.
    tap.same(glyphs[0x120], bytes(8))
    for code in (*range(0x20, 0x7f), *range(0xc0, 0x100)):
        assert chr(code) in letters[code], code


def small_font():
    return {letter: glyph for glyph, letters in zip(*console_font(what="small"))
            for letter in letters}


def the_small_fonts_ascii_letters_all_differ_and_never_touch():
    font = small_font()
    glyphs = [font[chr(code)] for code in range(0x20, 0x7f)]
    tap.same(len(set(glyphs)), len(glyphs))
    assert not any(row & 0x1f for glyph in glyphs for row in glyph)
    # Where the word gives no hint, one dot is too little.
    for group in ("0123456789", "0OD", "8BX", "1lIi", "2Z", "5S", "6Gb", "MNW", "mnw"):
        for one, other in itertools.combinations(group, 2):
            dots = sum((a ^ b).bit_count() for a, b in zip(font[one], font[other]))
            assert dots >= 2, (one, other)


def the_small_font_has_a_stand_in_for_what_the_other_shows():
    font = small_font()
    tap.same([font[letter] for letter in "üŁЖαẞ═╔’ệ"], [font[letter] for letter in "uLXaS─┌'e"])
    tap.same(set("".join(console_font()[1])) - set(font), set())


def the_drivers_tables_are_constant_and_within_32_kib():
    tables = {name.decode() for what in ("glyphs", "spellings", "roms")
              for name in re.findall(rb"(\w+)\[\] =", mkfont(what).stdout)}
    listing = subprocess.check_output(["aarch64-linux-gnu-nm", "-S", MODULE], text=True)
    found = [line.split() for line in listing.splitlines() if line.split()[-1] in tables]
    tap.same({(kind, name) for _, _, kind, name in found}, {("r", name) for name in tables})
    size = sum(int(size, 16) for _, size, _, _ in found)
    print(f"# {size} bytes")
    assert size <= 32 * 1024


def refused(extra, complaint):
    done = mkfont("console", extra, check=False)
    assert done.returncode == 1 and complaint in done.stderr.decode(), done.stderr


tap.run(the_manuals_example_adds_a_letter_everywhere, the_console_font_suits_the_kernel,
        the_small_fonts_ascii_letters_all_differ_and_never_touch,
        the_small_font_has_a_stand_in_for_what_the_other_shows,
        the_drivers_tables_are_constant_and_within_32_kib)
for extra, complaint in (
    ("\ndrew x", 'extra.txt:2: a line cannot begin with "drew"'),
    ("draw 中\n####\n", "extra.txt:2: each picture needs 8 lines of 5 dots"),
    ("draw 中\n#####\n", "a picture has 8 lines"),
    ("small 中\n###\n", "each picture needs 6 lines of 4 dots"),
    ("draw A\n" + BOX, "U+0041 has a picture already"),
    ("draw 中\n" + BOX + "else é", "a stand-in is an ASCII character"),
    ("draw 中\n" + BOX + "else 🔊V", "the stand-in of U+4E2D is past U+FFFF"),
    ("twin 中文", "U+6587 should look like U+4E2D, which has no picture"),
    ("twin 中文 文中", "go round in a circle"),
    ("twin A\udce9", "this is not UTF-8"),
    ("rom a00 ff ab", "run past code ff"),
    ("".join(f"draw {chr(0x4e10 + i)}\n{BOX}" for i in range(40)), "the console font is full"),
):
    tap.check(f"mkfont says: {complaint}", refused, extra, complaint)
tap.finish()
