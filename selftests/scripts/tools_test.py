#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The command line of auxlcd, judged by its previews."""

import io
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageDraw, ImageFont, ImageOps

import tap
from tools import documents_every_option, output, refuses, run


def text(*arguments: str, given: bytes = b"",
         **environment: str) -> tuple[list[str], list[str]]:
    """The rows that a 12x1 display shows in turn, and the notes."""
    done = run("auxlcd", "text", "--preview=12x1", *arguments, given=given,
               **environment)
    assert done.returncode == 0, done.stderr
    return ([row.rstrip() for row in done.stdout.decode().splitlines()],
            done.stderr.decode().splitlines())


def bad_usage_gets_one_line_with_the_cause() -> None:
    refuses({
        "auxlcd": "give a command",
        "auxlcd shwo x": "no command 'shwo'",
        "auxlcd show": "takes one picture file",
        "auxlcd show --fit=big x": "it may be contain|cover|stretch|none",
        "auxlcd list --invert": "list does not take --invert",
        "auxlcd text -x": "put -- before",
        "auxlcd text --file": "--file needs a value",
        "auxlcd text -f x y": "not both",
        "auxlcd text --preview=0x2": "it may be 1 to",
        "auxlcd console maybe": "it may be on|off",
        "auxlcd text --encoding=klingon x": "a name from 'iconv -l'",
        "auxlcd text --encoding= x": "a name from 'iconv -l'",
        "auxlcd text --preview=16x2 --row=3 x": "it may be 1 to 2",
        "auxlcd text --preview=16x2 --big=4 1": "need 4 rows",
        "auxlcd text --preview=16x2 --big --row=2 1": "there is room for 1",
        "auxlcd text --big=3 1": "it may be 2|4",
        "auxlcd text --scroll=0 x": "it may be 1 to",
        "auxlcd text --scroll --speed=21 x": "it may be 1 to 20",
        "auxlcd text --speed=5 x": "--speed is for --scroll",
        "auxlcd backlight": "takes 'on', 'off' or a percentage",
        "auxlcd backlight 101": "it may be on, off or 0 to 100",
        "auxlcd backlight -5": "it may be on, off or 0 to 100",
        "auxlcd backlight 0.5": "it may be on, off or 0 to 100",
        "auxlcd backlight 4294967297": "it may be on, off or 0 to 100",
        "auxlcd clear now": "takes no argument",
    })


def help_and_man_page_give_every_option() -> None:
    documents_every_option("auxlcd")


def words_may_start_with_a_dash_and_options_may_follow() -> None:
    for line, shown in {
        "Temp -5 C": "Temp -5 C",
        "-12.5 -a right": "       -12.5",
        "-.5 --:-- -": "-.5 --:-- -",
        "-na center -5°C": "    -5°C",
        "a -- -n --": "a -n --",
    }.items():
        tap.same(text(*line.split()), ([shown], []))


def a_guess_at_the_encoding_is_said_once() -> None:
    rows, notes = text("--follow", given=b"caf\xe9\n5 \x80\n")
    tap.same((rows, len(notes)), (["5 €"], 1))
    assert "Windows-1252" in notes[0] and "--encoding" in notes[0], notes
    tap.same(text("--encoding=CP1252", given=b"5 \x80"), (["5 €"], []))


def the_guess_follows_a_locale_that_is_not_utf8() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # Its status is 1 for the categories that POSIX leaves out.
        subprocess.run(["localedef", "--quiet", "-i", "POSIX", "-f", "KOI8-R",
                        f"{folder}/old.KOI8-R"])
        locale = {"LOCPATH": folder, "LC_ALL": "old.KOI8-R"}
        rows, notes = text(given="Мир".encode("koi8-r"), **locale)
        assert rows == ["Мир"] and "as KOI8-R" in notes[0], (rows, notes)
        tap.same(text(given="café".encode(), **locale), (["café"], []))
    tap.same(text(given=b"\x80", LC_ALL="C.UTF-8")[0], ["€"])


def a_letter_without_a_picture_is_said_once() -> None:
    tap.same(text("a\u9f8d\u9f8e")[1],
             ["auxlcd: U+9F8D shows as ?, since there is no picture of it"])
    tap.same(text("--no-wrap", "only what shows \u9f8d")[1], [])
    assert "--encoding" in text("--encoding=utf-8", given=b"a\xffb")[1][0]


def big_digits_that_are_cut_off_are_said() -> None:
    assert "--scroll" in text("--preview=12x2", "--big", "12345")[1][0]
    tap.same(text("--preview=12x2", "--big", "123")[1], [])


def a_note_does_not_wait_for_the_end_of_a_stream() -> None:
    with subprocess.Popen(["timeout", "20", "build/tools/auxlcd", "text", "-Fb", "--preview=12x2"],
                          stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, bufsize=0) as tool:
        tool.stdin.write(b"12345\n")
        assert b"--scroll" in tool.stderr.readline()
        tap.same(tool.communicate(b"54321\n")[1], b"")
        tap.same(tool.returncode, 0)


def following_goes_on_past_zeros() -> None:
    for given in (b"1\n\0two", b"one\nt\0wo\n", bytes(5001) + b"two\n",
                  b"one\ntwo\n" + bytes(200000),
                  "one\n\0\0two\n".encode("utf-16") + bytes(200000)):
        rows, notes = text("--follow", given=given)
        tap.same((given[:20], rows[-1], notes), (given[:20], "two", []))


def one_endless_line_can_be_followed() -> None:
    for encoding in "utf-8", "utf-16":
        rows, notes = text("--follow", given=("€uro " * 30000 + "the_last_row").encode(encoding))
        tap.same((rows[-1], notes), ("the_last_row", []))


def a_stalled_sequence_is_given_up_in_the_emulator() -> None:
    with tempfile.TemporaryDirectory() as folder:
        output("auxlcd", "emulate", "8x1", f"--output={folder}/glass.txt", "--", "sh", "-c",
               r"{ printf '\033]0;tit'; sleep 3; printf late; } >$AUXLCD_DEVICE")
        assert "late" in Path(folder, "glass.txt").read_text()


def the_line_for_other_scripts_draws_them() -> None:
    """The line in the note is the manual's, and gives the dots of Unifont's own letters."""
    font = Path("build/fonts/auxlcd-6x8.psf").resolve()
    path = f"{Path('build/tools').resolve()}:{os.environ['PATH']}"
    said = run("auxlcd", "emulate", "240x64", "--", "build/tools/auxlcd", "text",
               f"--font={font}", "안녕").stderr.decode()
    line = said.split("run: ")[1].splitlines()[0]
    manual = Path("Documentation/using/letters.rst").read_text()
    assert line.replace("TEXT", "שלום 안녕 漢字") in manual, line

    unifont = ImageFont.truetype("unifont.otf", 16, layout_engine=ImageFont.Layout.BASIC)
    for typed, from_the_left in ("שלום", "םולש"), ("안녕", "안녕"), ("漢字", "漢字"):
        with tempfile.TemporaryDirectory() as folder:
            output("auxlcd", "emulate", "240x64", "--", "env", "-C", folder, f"PATH={path}",
                   "LC_ALL=C.UTF-8", "sh", "-c",
                   line.replace("TEXT", typed) + " && auxlcd grab glass.png")
            glass = Image.open(f"{folder}/glass.png").convert("L")
        shown = ImageOps.invert(glass.crop(glass.getbbox()))
        wanted = Image.new("L", glass.size)
        ImageDraw.Draw(wanted).text((8, 8), from_the_left, 255, unifont)
        wanted = wanted.point(lambda level: 255 * (level > 127))
        assert shown.crop(shown.getbbox()).tobytes() == wanted.crop(wanted.getbbox()).tobytes()


def a_long_stream_keeps_its_encoding() -> None:
    lines = "".join(f"{number} €€€€\r\n" for number in range(20000))
    for name, given in (("auto", lines.encode("utf-16")),
                        ("auto", lines.encode()),
                        ("utf-16", ("\ufeff" + lines).encode("utf-16-be")),
                        ("gb18030", lines.encode("gb18030"))):
        rows, notes = text("--follow", f"--encoding={name}", given=given)
        tap.same((name, rows[-1], notes), (name, "19999 €€€€", []))


def a_cameras_picture_is_scaled() -> None:
    picture = Image.new("1", (6000, 4000))
    picture.paste(1, (0, 0, 3000, 2000))
    saved = io.BytesIO()
    picture.save(saved, "PNG", compress_level=1)
    shown = Image.open(io.BytesIO(output(
        "auxlcd", "show", "--preview=240x128", "-", given=saved.getvalue())))
    tap.same(shown.getbbox(), (24, 0, 120, 64))
    tap.same(shown.histogram()[255], 96 * 64)


subprocess.run(["make", "-s", "build/tools/auxlcd", "build/fonts/auxlcd-6x8.psf"],
               check=True, stdout=sys.stderr)
tap.run(bad_usage_gets_one_line_with_the_cause,
        help_and_man_page_give_every_option,
        words_may_start_with_a_dash_and_options_may_follow,
        a_guess_at_the_encoding_is_said_once,
        the_guess_follows_a_locale_that_is_not_utf8,
        a_letter_without_a_picture_is_said_once,
        big_digits_that_are_cut_off_are_said, a_long_stream_keeps_its_encoding,
        a_note_does_not_wait_for_the_end_of_a_stream, following_goes_on_past_zeros,
        one_endless_line_can_be_followed, a_stalled_sequence_is_given_up_in_the_emulator,
        the_line_for_other_scripts_draws_them, a_cameras_picture_is_scaled)
tap.finish()
