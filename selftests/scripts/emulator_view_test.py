#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd emulate as it looks in a terminal, which here is tmux."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image

import tap

BRAILLE_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))
WAIT = "echo ready; sleep 60"
scratch = tempfile.TemporaryDirectory()
FOLDER = Path(scratch.name)
ENVIRONMENT = {"PATH": f"{Path('build/tools').resolve()}:/usr/bin:/bin", "LC_ALL": "C.UTF-8",
               "TMUX_TMPDIR": str(FOLDER), "HISTFILE": "/dev/null"}


def tmux(*arguments):
    return subprocess.check_output(["tmux", "-L", "auxlcd", "-f", "/dev/null", *arguments],
                                   env=ENVIRONMENT, encoding="utf-8")


def screen(*options):
    return tmux("capture-pane", "-p", *options).splitlines()


def wait_for(what):
    """Returns the screen, once it holds this text or passes this check."""
    deadline = time.monotonic() + 20
    while not (what(rows := screen()) if callable(what) else what in "\n".join(rows := screen())):
        assert time.monotonic() < deadline, "\n".join([f"no {what} in:", *rows])
        time.sleep(0.05)
    return rows


def resize(columns, rows):
    tmux("resize-window", "-x", str(columns), "-y", str(rows))


def start(size, script, columns=80, rows=24):
    (FOLDER / "app").write_text(script)
    tmux("respawn-pane", "-k", "-c", str(FOLDER), "env PS1='$ ' bash --norc")
    resize(columns, rows)
    wait_for(lambda rows: rows[0] == "$")
    tmux("clear-history")
    tmux("send-keys", f"auxlcd emulate {size} --output=dots.pbm -- sh app", "Enter")


def is_put_back(status):
    wait_for(lambda rows: "$" in rows)
    tmux("send-keys", "echo status=$? $(stty -a | grep -cw -- -echo)", "Enter")
    wait_for(f"status={status} 0")
    tap.same(tmux("display", "-p", "#{scroll_region_upper} #{scroll_region_lower} #{cursor_flag}"),
             f"0 {len(screen()) - 1} 1\n")


def framed(rows):
    return [row.strip()[2:-2] for row in rows if row.strip().startswith("│")]


def braille_dots(rows):
    return {(2 * column + x, 4 * row + y)
            for row, line in enumerate(framed(rows)) for column, mark in enumerate(line)
            for y in range(4) for x in range(2) if mark != " " and ord(mark) & BRAILLE_BITS[y][x]}


def saved_dots(driven, top=0):
    dots = Image.open(FOLDER / "dots.pbm")
    return {(x, y + top) for x in range(dots.width) for y in range(dots.height)
            if dots.getpixel((x, y)) == driven}


def every_dot_is_drawn_live_where_there_is_room():
    for size, terminal, driven, top in (("20x4", (80, 24), 0, 2), ("240x128", (124, 37), 255, 0)):
        start(size, f"auxlcd pattern; sleep 0.2; {WAIT}", *terminal)
        wait_for("ready")
        rows = wait_for(braille_dots)
        assert "too small" not in rows[-1] and rows[-1].endswith("╯"), rows
        tmux("send-keys", "C-c")
        is_put_back(130)
        tap.same(braille_dots(rows), saved_dots(driven, top))


def a_small_terminal_gets_less_and_is_told_the_size():
    start("40x4", f"auxlcd text Łódź; {WAIT}")
    assert "too small: dots need 124x15" in wait_for("│ Łódź ")[-1]

    start("240x128", f"auxlcd pattern; {WAIT}")
    assert "too small: dots need 124x37" in wait_for(braille_dots)[-1]
    resize(20, 5)
    wait_for(lambda rows: rows[-1] == "too small: 124x37")


def the_glass_follows_the_terminals_size():
    start("16x2", f"auxlcd text Hello; {WAIT}")
    wait_for(braille_dots)
    for columns, rows, mark in ((120, 40, "▀"), (40, 12, "│ Hello "), (80, 24, "⡇")):
        resize(columns, rows)
        shown = wait_for(mark)
        tap.same((sum("╭" in row for row in shown), shown[-1][-1]), (1, "╯"))


def the_programs_output_stays_whole():
    start("20x4", "for n in $(seq 100); do echo line $n; echo $n >$AUXLCD_DEVICE; done\n"
          "read -r name; printf 'got %s' $name")
    wait_for("line 100")
    tmux("send-keys", "typed", "Enter")
    is_put_back(0)
    history = screen("-S", "-")
    tap.same(history[1:103], [f"line {n}" for n in range(1, 101)] + ["typed", "got typed"])
    assert "╭" in history[103] and braille_dots(history), history[100:]


def the_glass_returns_after_the_program_clears_the_screen():
    start("16x2", rf"auxlcd text Hi; sleep 0.2; printf '\033c'; {WAIT}")
    wait_for(lambda rows: rows[0] == "ready" and braille_dots(rows))


def a_second_ctrl_c_kills_a_program_that_goes_on():
    start("16x2", r"stty -echo; printf '\033[?25l'; trap 'echo no' INT; echo ready; "
          "while :; do sleep 0.1; done")
    wait_for("ready")
    tmux("send-keys", "C-c")
    wait_for("no\n")

    def insist(rows):
        return "$" in rows or tmux("send-keys", "C-c") or time.sleep(0.5)

    wait_for(insist)
    is_put_back(137)


def ctrl_z_gives_the_rows_back_until_fg():
    start("16x2", f"auxlcd text Hi; {WAIT}")
    wait_for("ready")
    tmux("send-keys", "C-z")
    assert not framed(wait_for("Stopped"))
    is_put_back(128 + signal.SIGTSTP)
    tmux("send-keys", "fg", "Enter")
    wait_for(braille_dots)


def the_terminal_is_put_back_even_after_a_kill():
    start("16x2", "echo $$ >pid; auxlcd text Hi; exec sleep 60")
    # Dots show that the emulator is past starting the program.
    wait_for(braille_dots)
    shell = tmux("display", "-p", "#{pane_pid}").strip()
    os.kill(int(Path(f"/proc/{shell}/task/{shell}/children").read_text()), signal.SIGKILL)
    wait_for(lambda rows: not framed(rows))
    is_put_back(137)
    program = Path("/proc", (FOLDER / "pid").read_text().strip(), "exe")
    wait_for(lambda rows: not program.exists())


subprocess.run(["make", "-s", "build/tools/auxlcd"], check=True, stdout=sys.stderr)
tmux("new-session", "-d", "sleep 600", ";", "set", "-g", "status", "off")
try:
    tap.run(every_dot_is_drawn_live_where_there_is_room,
            a_small_terminal_gets_less_and_is_told_the_size, the_glass_follows_the_terminals_size,
            the_programs_output_stays_whole, the_glass_returns_after_the_program_clears_the_screen,
            a_second_ctrl_c_kills_a_program_that_goes_on, ctrl_z_gives_the_rows_back_until_fg,
            the_terminal_is_put_back_even_after_a_kill)
finally:
    tmux("kill-server")
tap.finish()
