# SPDX-License-Identifier: GPL-2.0-only
"""The lines of the README and the quick start, and what each must do."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pi
import tap
from PIL import Image, ImageDraw

PAGES = (Path("README.md"), Path("Documentation/setup/quickstart.rst"))

MODULES = {
    "dtoverlay=auxlcd-pg240128": pi.PG240128,
    "dtoverlay=auxlcd-pg24064": pi.PG24064,
    "dtoverlay=auxlcd-hd44780": pi.TC1602A,
    "dtoverlay=auxlcd-hd44780,model=pc2402": pi.PC2402,
    "dtoverlay=auxlcd-hd44780-i2c": pi.BACKPACK_16X2,
}

# These come before the first boot, or need no panel. The slow tests run the make targets.
NOT_FOR_THE_PANEL = {"make try", "make demo", "make test", "make help", "make bench", "make manual",
                     "sudo make install", "sudo nano /boot/firmware/config.txt", "sudo reboot"}

# Longer than the flash that charlcd gives the light when it starts.
BOOT = "sleep 6"
CONSOLE_CELL = (8, 16)


def picture(module):
    """Black shapes on white, which no mirror, turn or negative leaves the same."""
    drawing = Image.new("L", (module.width, module.height), 255)
    draw = ImageDraw.Draw(drawing)
    draw.rectangle((20, 18, 60, 50), 0)
    draw.polygon((100, 20, 200, 20, 200, 45), 0)
    return drawing


def fit_in(dots, width, height):
    return all(max(axis) - min(axis) < size for axis, size in zip(zip(*dots), (width, height)))


def starts_clear(view, module):
    if module.graphic:
        assert fit_in(view.driven, *CONSOLE_CELL), "more than a cursor shows"


def lists_the_panel(view, module):
    assert re.search(rf" {module.width}x{module.height} .* ok\b", view.output), view.output


def reports_the_line(view, module):
    tap.same(MODULES[re.search(r"^dtoverlay=.*", view.output, re.M)[0]], module)


def shows_the_picture(view, module):
    tap.same(view.driven ^ pi.dark_dots(picture(module)), set())


def shows_the_picture_and_a_cursor(view, module):
    assert fit_in(view.driven ^ pi.dark_dots(picture(module)), *CONSOLE_CELL)


def shows_the_pattern(view, module):
    right, bottom = module.width - 1, module.height - 1
    assert view.driven >= {(x, y) for x in range(module.width) for y in (0, bottom)}
    assert (4, 4) in view.driven and (right - 2, 6) not in view.driven
    assert len(view.driven) < module.width * module.height / 3


def shows_dark_words(view, module):
    assert 30 < len(view.driven) < 200 and fit_in(view.driven, 5 * 6, 8), view.driven


def shows_the_console(view, module):
    tap.same(view.output.split()[-2:], [str(module.height // 8), str(module.width // 6)])
    shows_dark_words(view, module)
    tap.same(min(view.driven), (0, 0))


def is_blank(view, module):
    tap.same(view.driven, set())


def shows(*patterns):
    def check(view, module):
        assert len(view.rows) == len(patterns) and all(map(re.fullmatch, patterns, view.rows)), \
            view.rows
    return check


@dataclass
class Result:
    """What a command leaves on each kind of panel; None where it is not for that kind."""

    character: Callable | None = None
    graphic: Callable | None = None
    then: str = ""


AT_THE_CONSOLE = r"""printf '\033[H\033[J\033[?25lHello' >/dev/tty1
    sed -i "\$i $(stty -F /dev/tty1 size)" /run/output"""

RESULTS = {
    BOOT: Result(starts_clear, starts_clear),
    "auxlcd list": Result(lists_the_panel, lists_the_panel),
    "auxlcd report": Result(reports_the_line, reports_the_line),
    "echo Hello > /dev/lcd": Result(character=shows("Hello", "")),
    "echo Hello > /dev/ttyLCD0": Result(character=shows("Hello", "")),
    "echo 'Café 21°C' > /dev/ttyLCD0": Result(character=shows("Hello", "Caf\ufffd 21ﾟC")),
    "date +%T | auxlcd text": Result(character=shows(r"\d\d:\d\d:\d\d", "")),
    "date | auxlcd text": Result(character=shows(r"\w{3} \w{3} +\d+.*", r".*\d\d.*")),
    "auxlcd text Temp -5 C": Result(character=shows("Temp -5 C", "")),
    "auxlcd clear": Result(character=shows("", "")),
    "sudo auxlcd console off": Result(graphic=is_blank),
    "auxlcd pattern": Result(graphic=shows_the_pattern),
    "auxlcd text Hello": Result(graphic=shows_dark_words),
    "auxlcd show picture.png": Result(graphic=shows_the_picture),
    "sudo auxlcd console on": Result(graphic=shows_the_console, then=AT_THE_CONSOLE),
}


def typed_lines(text):
    """For each line of a page, what it has for a user to type."""
    in_block_from = None
    for line in text.splitlines():
        indent = len(line) - len(line.lstrip())
        if line and in_block_from is not None and indent <= in_block_from:
            in_block_from = None
        if line and (in_block_from is not None or line.startswith("    ") and "``" not in line
                     and not text.startswith("..")):
            yield [re.sub(r"\s+# .*", "", line.strip())]
            continue
        if line.endswith("::"):
            in_block_from = len(re.match(r" *(\d\. |- )?", line)[0])
        # A single word in code style is a name.
        yield [span.replace(r"\|", "|") for span in re.findall(r"`+([^`]+)`+(?!_)", line)
               if " " in span or re.match("dtoverlay=.", span)]


@dataclass
class Session:
    """A user's first boot with one config.txt line, following one page."""

    name: str
    line: str
    commands: list[str]

    @property
    def module(self):
        return MODULES[self.line]

    def script(self):
        return "".join(pi.step(index, command, RESULTS[command].then)
                       for index, command in enumerate(self.commands))

    def check(self, files, index):
        view, result = pi.View(files, index), RESULTS[self.commands[index]]
        tap.same((view.status, view.status and view.output), (0, 0))
        assert view.lit and not view.counters["backlight_changes"], "the light went out"
        tap.same(view.counters["rules_broken"], 0)
        check = result.graphic if self.module.graphic else result.character
        # With no monitor, the panel has the console until it is told otherwise.
        if check is shows_the_picture and "sudo auxlcd console off" not in self.commands:
            check = shows_the_picture_and_a_cursor
        check(view, self.module)


def sessions(page, text=None):
    """A command goes with the dtoverlay line in its row, or else with all of its kind."""
    rows = [row for row in typed_lines(text or page.read_text()) if row]
    unknown = {typed for row in rows for typed in row} - {*MODULES, *RESULTS, *NOT_FOR_THE_PANEL}
    assert not unknown, f"{page}: give these an expected result in {__file__}: {unknown}"

    for line in (typed for row in rows for typed in row if typed in MODULES):
        kind = "graphic" if MODULES[line].graphic else "character"
        commands = [typed for row in rows for typed in row if typed in RESULTS and
                    (line in row if MODULES.keys() & row else getattr(RESULTS[typed], kind))]
        yield Session(f"{page.name}, {line}", line, [BOOT, *commands])


def follow(session, **options):
    """Boot, type the session's commands, and count each as a test."""
    files = {}

    def boots():
        drawing = pi.BUILD / f"picture-{session.module.width}x{session.module.height}.png"
        if not drawing.exists():
            picture(session.module).save(drawing)
        files.update(pi.boot(session.module, session.line, session.script(),
                             files={"/tmp/picture.png": drawing}, **options))

    tap.check(f"{session.name}: boots", boots)
    for index, command in enumerate(session.commands):
        tap.check(f"{session.name}: {command}", session.check, files, index)
