#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd.Text and auxlcd.Panel, and the manual's Python, on auxlcd emulate."""

import os
import pty
import re
import tempfile
import termios
import textwrap
import warnings
from pathlib import Path
from unittest import mock

import auxlcd
import tap
from auxlcd.rows import cells
from emulated import Emulator
from luma.core.render import canvas
from PIL import Image
from tap import fails

BELL = (4, 14, 14, 14, 31, 0, 4, 0)
DOTS = (24, 16)
ALL_DOTS = {(x, y) for x in range(24) for y in range(16)}
work = tempfile.TemporaryDirectory()
WORK = Path(work.name)


def glass_after(size, draw):
    with Emulator(size) as glass, auxlcd.Text() as lcd:
        draw(lcd)
    return glass.rows


def dots_after(image, **keywords):
    with Emulator(DOTS) as glass:
        auxlcd.Panel(**keywords).display(image)
    return glass.driven


def rows_are_cut_and_the_rest_is_blanked():
    def draw(lcd):
        tap.same((lcd.size, lcd.columns, lcd.rows), ((8, 4), 8, 4))
        lcd.show(*["########"] * 5)
        lcd.show(["far too long", 21.5])
    tap.same(glass_after((8, 4), draw), ["far too", "21.5", "", ""])


def the_last_cell_does_not_scroll():
    tap.same(glass_after((4, 2), lambda lcd: lcd.show("abcd", "efgh", "ijkl")), ["abcd", "efgh"])


def a_screen_is_one_write():
    with Emulator((20, 4)), mock.patch("os.write", wraps=os.write) as write:
        auxlcd.Text().show("one", "two", "three", "four")
    tap.same(write.call_count, 1)


def two_programs_keep_a_row_each():
    def draw(lcd):
        lcd.show_row(0, "a long title")
        auxlcd.Text().show_row(-1, "clock")
        lcd.show_row(0, "short")
        fails(IndexError, "0 to 1", lcd.show_row, 2, "")
    tap.same(glass_after((16, 2), draw), ["short", "clock"])


def the_light_and_a_glyph_leave_the_cursor_alone():
    def draw(lcd):
        Path(lcd.name).write_text("log")
        lcd.brightness = 50
        lcd.define_glyph(0, BELL)
        Path(lcd.name).write_text("book")
    tap.same(glass_after((8, 1), draw), ["logbook"])


def text_stays_text():
    rows = glass_after((20, 2), lambda lcd: lcd.show("a\033[2Jb\nc\rd\x9bHe\0\x0ef", "\udcff!"))
    tap.same(rows, ["a [2Jb c d He  f", "?!"])


def what_another_program_left_does_no_harm():
    for litter in "\016", "\033]0;tit", "\033[4hxx", "\033[2;3r\033[?6h":
        def draw(lcd):
            Path(lcd.name).write_text(litter)
            lcd.show_row(0, "quiet")
        tap.same((litter, glass_after((8, 4), draw)), (litter, ["quiet", "", "", ""]))


def cells_are_counted_as_the_driver_counts_them():
    """The driver gets each sample as it is, and as our cells."""
    spelt = [word[0] for path in Path("fonts").glob("*.txt")
             for line in re.findall("^spell (.*)", path.read_text(), re.M)
             for word in re.sub(r"<(\w{4})>", lambda code: chr(int(code[1], 16)),
                                line.replace("<0020>", "_")).split(" ")]
    assert len(spelt) > 250
    samples = [*spelt, "e\u0301", "e\u0323\u0302", "❤\ufe0f", "🇩🇪🇫🇷", "👩🏽\u200d🎤", "a\u200db",
               "\ufeffa\u202e", "か\u3099", "夜봄"]
    for first in range(0, len(samples), 48):
        rows = ["|".join(samples[start:start + 12]) + "|" for start in range(first, first + 48, 12)]
        raw = glass_after((40, 4), lambda lcd: Path(lcd.name).write_text("\n".join(rows)))
        tap.same(list(map(len, raw)), [len(cells(row)) for row in rows])
        tap.same(glass_after((40, 4), lambda lcd: lcd.show(rows)), raw)


def a_glyph_is_a_character():
    def draw(lcd):
        lcd.show(lcd.define_glyph(7, BELL) + "ring")
        for number, rows in (8, BELL), (0, BELL[:7]), (0, [32] * 8):
            fails(ValueError, "the glyph", lcd.define_glyph, number, rows)
        fails(ValueError, "0 to 100", setattr, lcd, "brightness", 101)
    tap.same(glass_after((8, 1), draw), ["\ue007ring"])


def a_bar_grows_by_eighths_and_keeps_its_width():
    tap.same([auxlcd.bar(fraction, 4) for fraction in (-1, 0, 1 / 32, 0.42, 0.5, 1, 7)],
             ["    ", "    ", "▏   ", "█▋  ", "██  ", "████", "████"])
    fails(ValueError, "nan", auxlcd.bar, float("nan"), 4)


def a_marquee_pauses_scrolls_round_and_starts_afresh():
    marquee = auxlcd.Marquee(4, speed=2, pause=1, gap="*")
    steps = [(0, "abcdef", "abcd"), (1.4, "abcdef", "abcd"), (1.5, "abcdef", "bcde"),
             (3, "abcdef", "ef*a"), (5.4, "abcdef", "abcd"), (6.5, "abcdef", "cdef"),
             (7, "uvwxyz", "uvwx"), (8, "ab", "ab  "), (99, "ab", "ab  "),
             (100, "e\u0301ガxy", "e\u0301カ\u3099x"), (101.5, "e\u0301ガxy", "カ\u3099xy")]
    for now, text, wanted in steps:
        with mock.patch("time.monotonic", return_value=500 + now):
            tap.same((now, marquee(text)), (now, wanted))


def what_is_no_display_is_refused_and_left_alone():
    plain, pipe = WORK / "plain", WORK / "pipe"
    plain.write_text("precious")
    os.mkfifo(pipe)
    for kind in auxlcd.Text, auxlcd.Panel:
        fails(auxlcd.NoDisplayError, "there is no display", kind, WORK / "missing")
        for path in plain, pipe, WORK, "/dev/null":
            fails(auxlcd.NoDisplayError, "is not a", kind, path)
        with mock.patch("auxlcd.devices.DEVICES", work.name):
            fails(auxlcd.NoDisplayError, "auxlcd emulate", kind)
    tap.same(plain.read_text(), "precious")
    with Emulator(DOTS):
        fails(auxlcd.NoDisplayError, "is not a text display", auxlcd.Text)
    with Emulator((16, 2)):
        fails(auxlcd.NoDisplayError, "is not a graphic panel", auxlcd.Panel)


def a_display_without_its_driver_is_unbound():
    (WORK / "devices/auxdisplay-backlight").mkdir(parents=True)
    with mock.patch("auxlcd.devices.DEVICES", f"{WORK}/devices"):
        fails(auxlcd.NoDisplayError, "there is no text display", auxlcd.Text)
        (WORK / "devices/auxdisplay2").mkdir()
        fails(auxlcd.UnboundError, "auxdisplay2 is not bound", auxlcd.Text)


def a_closed_display_stays_closed():
    def draw(lcd):
        lcd.show("kept")
        lcd.close()
        fails(ValueError, "closed", lcd.show, "lost")
    tap.same(glass_after((8, 1), draw), ["kept"])


def a_display_that_returns_gets_its_text_at_its_new_size():
    link = WORK / "link"
    with Emulator((8, 2)) as glass:
        link.symlink_to(glass.path)
        lcd = auxlcd.Text(link)
        lcd.show("a longer title", "old")
    link.unlink()
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        lcd.show_row(1, "new")
        lcd.show_row(1, "newer")
    tap.same(len(said), 1)
    with Emulator((16, 2)) as glass:
        link.symlink_to(glass.path)
        lcd.light = True
    tap.same((glass.rows, lcd.size), (["a longer title", "newer"], (16, 2)))


def the_next_owner_of_a_ptys_number_gets_nothing():
    ours, theirs = pty.openpty()
    fails(auxlcd.NoDisplayError, "has no size", auxlcd.Text, os.ttyname(theirs))
    termios.tcsetwinsize(theirs, (2, 16))
    lcd = auxlcd.Text(os.ttyname(theirs))
    os.close(ours)
    with warnings.catch_warnings(record=True), \
            mock.patch("os.open", side_effect=OSError) as opened, \
            mock.patch("os.stat", return_value=os.fstat(theirs)):
        lcd.show("one")
        lcd.show("two")
    opened.assert_not_called()


def a_panel_takes_every_mode():
    """The emulator's glass is negative, so white is driven."""
    image = Image.new("L", DOTS)
    image.paste(255, (1, 2, 4, 3))
    line = {(1, 2), (2, 2), (3, 2)}
    for mode in "1", "L", "P", "RGB", "RGBA":
        tap.same((mode, dots_after(image.convert(mode))), (mode, line))
    tap.same(dots_after(image, invert=True), ALL_DOTS - line)


def what_is_transparent_is_not_driven():
    for invert, shade in (False, 255), (True, 0):
        image = Image.new("LA", DOTS, (shade, 0))
        image.putpixel((5, 6), (shade, 255))
        tap.same(dots_after(image, invert=invert), {(5, 6)})


def a_wrong_image_is_refused():
    with Emulator(DOTS):
        panel = auxlcd.Panel()
        fails(ValueError, "16x24, and the panel is 24x16", panel.display, Image.new("1", (16, 24)))
        fails(TypeError, "not str", panel.display, "picture.png")


def lumas_canvas_works():
    for dither in False, True:
        with Emulator(DOTS) as glass:
            panel = auxlcd.Panel()
            with canvas(panel, dither=dither) as draw:
                draw.rectangle(panel.bounding_box, outline="white", fill="black")
        tap.same(glass.driven, {(x, y) for x, y in ALL_DOTS if x in (0, 23) or y in (0, 15)})


def a_panels_light_comes_back_as_bright_as_it_was():
    with Emulator(DOTS) as glass:
        panel, level = auxlcd.Panel(), Path(glass.path).with_name("backlight") / "brightness"
        seen = []
        for name, value in ("brightness", 7), ("light", False), ("light", 0), ("light", True):
            setattr(panel, name, value)
            seen.append((level.read_text(), panel.brightness, panel.light))
    tap.same(seen, [("7\n", 7, True), ("0\n", 0, False), ("0\n", 0, False), ("7\n", 7, True)])


def programs_of(page):
    blocks = re.findall(r"```python\n(.*?)```|code-block:: python\n\n((?: {4}[^\n]*\n|\n)+)",
                        Path(page).read_text(), re.S)
    return [textwrap.dedent("".join(block)) for block in blocks]


def the_manuals_programs_run_as_they_stand():
    class Enough(Exception):
        pass

    def glass_of(program, size):
        with Emulator(size) as glass, mock.patch("time.sleep", side_effect=Enough):
            try:
                exec(program, {})
            except Enough:
                pass
        return glass

    readme, = programs_of("README.md")
    tap.same(len(readme.splitlines()), 5)
    tap.same(glass_of(readme, (16, 2)).rows, ["Küche 21°C \ue000", "██████▍"])

    hello, scrolling, glyph, drawing = programs_of("Documentation/using/python.rst")
    tap.same(glass_of(hello, (16, 2)).rows, ["Living room", "21.5 °C"])
    tap.same(glass_of(scrolling, (16, 2)).rows, ["A title that is", "Vol ████▊"])
    tap.same(glass_of(glyph, (16, 2)).rows, ["\ue000 7:30", ""])
    assert glass_of(drawing, (240, 64)).driven >= {(0, 0), (239, 63)}

    script, luma = programs_of("Documentation/using/moving.rst")
    tap.same(glass_of(script, (16, 2)).rows, ["Hello", "21ﾟC"])
    assert glass_of(luma, (240, 64)).driven >= {(0, 0), (239, 63)}


tap.run(rows_are_cut_and_the_rest_is_blanked, the_last_cell_does_not_scroll, a_screen_is_one_write,
        two_programs_keep_a_row_each, the_light_and_a_glyph_leave_the_cursor_alone,
        text_stays_text, what_another_program_left_does_no_harm,
        cells_are_counted_as_the_driver_counts_them, a_glyph_is_a_character,
        a_bar_grows_by_eighths_and_keeps_its_width,
        a_marquee_pauses_scrolls_round_and_starts_afresh,
        what_is_no_display_is_refused_and_left_alone, a_display_without_its_driver_is_unbound,
        a_closed_display_stays_closed,
        a_display_that_returns_gets_its_text_at_its_new_size,
        the_next_owner_of_a_ptys_number_gets_nothing, a_panel_takes_every_mode,
        what_is_transparent_is_not_driven, a_wrong_image_is_refused, lumas_canvas_works,
        a_panels_light_comes_back_as_bright_as_it_was, the_manuals_programs_run_as_they_stand)
tap.finish()
