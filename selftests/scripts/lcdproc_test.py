#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with auxlcd.so, on auxlcd emulate."""

import fcntl
import getpass
import os
import re
import signal
import socket
import struct
import subprocess
import tempfile
import termios
import time
from contextlib import contextmanager
from pathlib import Path

import lcdd
import tap
from auxguest import debian
from auxguest.cache import BUILD, run

work = tempfile.TemporaryDirectory()
WORK = Path(work.name)
LCDD = lcdd.unpacked(debian.host_architecture()) / "usr/sbin/LCDd"
# Faster than LCDd's own eight frames a second.
CONFIG = f"""[server]
Driver=auxlcd
DriverPath={(BUILD / 'lcdproc').absolute()}/
FrameInterval=20000
ServerScreen=no
"""


def until(condition):
    deadline = time.monotonic() + 30
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)
    return result


def lcdd_command(settings=""):
    """Returns a port that is free, too."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    (WORK / "LCDd.conf").write_text(CONFIG + settings)
    return port, [LCDD, "-f", "-s", "0", "-a", "127.0.0.1", "-p", str(port),
                  "-u", getpass.getuser(), "-c", WORK / "LCDd.conf"]


class Server:
    """LCDd, and a client of it."""

    def __init__(self, pid, port):
        self.pid, self.port = pid, port
        self.socket = until(self.connect)
        self.replies = self.socket.makefile("rb")
        self.greeting = self.send(b"hello\n")[0]

    def connect(self):
        try:
            return socket.create_connection(("127.0.0.1", self.port), timeout=30)
        except ConnectionRefusedError:
            return None

    def writes(self):
        return int(re.search(r"syscw: (\d+)", Path(f"/proc/{self.pid}/io").read_text())[1])

    def await_frames(self):
        before = self.writes()
        until(lambda: self.writes() > before + 4)

    def await_reply(self, reply):
        until(lambda: self.replies.readline().decode() == f"{reply}\n")

    def send(self, commands):
        self.socket.sendall(commands + b"noop\n")
        replies = list(iter(self.replies.readline, b"noop complete\n"))
        assert not any(reply.startswith(b"huh?") for reply in replies), replies
        return [reply.decode() for reply in replies]


@contextmanager
def serving(before=(), settings=""):
    """LCDd is killed at the end, or its goodbye would replace the glass."""
    port, command = lcdd_command(settings)
    pid_file = WORK / "pid"
    pid_file.write_text("")
    with open(WORK / "log", "w") as log, subprocess.Popen(
            [*before, "sh", "-c", f'echo $$ >{pid_file}; exec "$@"', "sh", *command],
            stdin=subprocess.DEVNULL, stdout=log, stderr=log):
        pid = int(until(pid_file.read_text))
        try:
            yield Server(pid, port)
        finally:
            os.kill(pid, signal.SIGKILL)


@contextmanager
def emulated(size, rows, rom="a00"):
    """Adds the last glass to rows."""
    output = WORK / "glass.txt"
    with serving([BUILD / "tools/auxlcd", "emulate", size, f"--rom={rom}", f"--output={output}",
                  "--"]) as server:
        yield server
        server.await_frames()
    rows += [row.rstrip() for row in output.read_text().replace("♡", "♥").splitlines()]


def shows(size, commands, wanted, rom="a00"):
    rows = []
    with emulated(size, rows, rom) as server:
        assert " wid {} hgt {} ".format(*size.split("x")) in server.greeting, server.greeting
        server.send(commands)
    tap.same([row.replace("ﾟ", "°").replace("･", "·") for row in rows],
             [row.rstrip() for row in wanted])


def everything_together_fits_eight_slots():
    shows("16x2", *lcdd.EVERYTHING_ON_TWO_ROWS)
    shows("16x2", *lcdd.EVERY_HEIGHT)
    shows("20x4", *lcdd.EVERYTHING_ON_FOUR_ROWS)


def a_bar_has_the_dots_that_its_client_gave():
    for lengths in ((1, 2, 3, 4), (5, 101, 199, 9999)):
        shows("40x4", lcdd.screen(*(f"hbar 1 {y} {dots}" for y, dots in enumerate(lengths, 1))),
              [("█" * (dots // 5) + " ▎▍▋▊"[dots % 5])[:40] for dots in lengths])


def each_big_digit_has_its_shape():
    digits = lcdd.screen(*(f"num {1 + 3 * digit} {digit}" for digit in range(11)))
    shows("40x2", digits, ["▐▀▍  ▍ 〓▍ 〓▍▐▃▍▐〓 ▐〓  ▀▍▐〓▍▐〓▍·",
                           "▐▃▍  ▍▐▃  ▃▍  ▍ ▃▍▐▃▍  ▍▐▃▍ ▃▍·"])
    shows("40x1", digits, [" 0  1  2  3  4  5  6  7  8  9 :"])


def each_icon_has_a_picture():
    for names, row in (
            ("BLOCK_FILLED HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT CHECKBOX_OFF "
             "CHECKBOX_ON CHECKBOX_GRAY ELLIPSIS", "█ ♥ ↑ ↓ ← → □ ✓ ▒ …"),
            ("SELECTOR_AT_LEFT SELECTOR_AT_RIGHT STOP PAUSE PLAY PLAYR FF FR NEXT PREV REC",
             "▶ ◀ ■ ⏸ ▶ ◀ ▶▶◀◀⏭ ⏮ ●")):
        shows("24x2", lcdd.screen(*(f"icon {1 + 2 * place} 1 {name}"
                                    for place, name in enumerate(names.split()))), [row, ""])


def text_is_latin_1_and_never_a_command():
    shows("16x2", lcdd.screen('string 1 1 "21°C München"', 'string 1 2 "a\x1b[2J\x9b\xad\x7f~b"'),
          ["21°C München", "a [2J - ~b"])


def what_is_off_the_glass_is_left_out():
    shows("16x2", lcdd.screen("string 14 2 abcdef", "icon 16 1 FF", "icon 0 0 STOP",
                              "icon 2147483647 1 FF", "num 2147483647 8", "vbar 1 9 9999",
                              "vbar 2 1 9999", "vbar 99 2 9", "hbar 99 1 9"),
          [" █             ▶", "             abc"])


def a_notice_covers_the_screen_and_goes():
    def notice(server, seconds):
        if "listen s\n" not in server.send(lcdd.screen("string 1 1 09:41")):
            server.await_reply("listen s")
        process = subprocess.Popen(
            ["examples/notice.sh", seconds, 'Tür "2" \\ {', "a\nbye"], start_new_session=True,
            env={**os.environ, "LCDD_PORT": str(server.port), "LC_ALL": "C.UTF-8"})
        server.await_reply("ignore s")
        return process

    rows = []
    with emulated("16x2", rows) as server:
        lasting = notice(server, "60")
        server.send(b"")
    os.killpg(lasting.pid, signal.SIGKILL)
    lasting.wait()
    with emulated("16x2", rows) as server:
        tap.same(notice(server, "0.5").wait(), 0)
        server.await_reply("listen s")
    tap.same(rows, ['Tür "2" \\ {', "a bye", "09:41", ""])


@contextmanager
def bare_terminal():
    """What LCDd writes, seen from the other side of a pty."""
    master, slave = os.openpty()
    fcntl.ioctl(slave, termios.TIOCSWINSZ, struct.pack("4H", 2, 16, 0, 0))
    seen = bytearray()

    def read_up_to(wanted):
        start = len(seen)
        until(lambda: seen.extend(os.read(master, 4096)) or wanted in seen[start:])
        return seen

    with serving(settings=f"[auxlcd]\nDevice={os.ttyname(slave)}\n") as server:
        yield server, read_up_to
    os.close(master)
    os.close(slave)


def each_flush_is_one_write():
    def count():
        """Stop LCDd, and put a mark of our own behind all that it wrote."""
        os.kill(server.pid, signal.SIGSTOP)
        until(lambda: ") T " in Path(f"/proc/{server.pid}/stat").read_text())
        Path(re.search("Device=(.*)", (WORK / "LCDd.conf").read_text())[1]).write_text("MARK")
        counts = server.writes(), read_up_to(b"MARK").count(b"\033[1;1H")
        os.kill(server.pid, signal.SIGCONT)
        return counts

    with bare_terminal() as (server, read_up_to):
        server.send(lcdd.EVERYTHING_ON_TWO_ROWS[0])
        read_up_to("〓".encode())
        writes, frames = count()
        server.await_frames()
        more_writes, more_frames = count()
    assert more_writes - writes == more_frames - frames > 4, (writes, frames)


def the_heart_beats_and_light_and_cursor_follow_the_client():
    with bare_terminal() as (server, read_up_to):
        server.send(lcdd.screen(options="-cursor_x 3 -cursor_y 2"))
        for command, wanted in (("noop", "♡"), ("noop", "♥"),
                                ("backlight off", "\033]44780;light;off\a"),
                                ("screen_set s -cursor under", "\033[2;3H\033[?25h"),
                                ("screen_set s -cursor block", "\033[2;3H\033]44780;cursor;blink"),
                                ("screen_set s -cursor off", "\033[?25l"),
                                ("backlight on", "\033]44780;light;on\a")):
            if command != "noop":
                server.send(f"{command}\n".encode())
            seen = read_up_to(wanted.encode())
    tap.same(re.findall(rb"light;(\w+)", bytes(seen)), [b"on", b"off", b"on"])


def a_wrong_device_stops_lcdd_with_the_reason():
    (WORK / "file").write_text("mine")
    for name, reason in (("none", "there is no such display"), ("file", "this is no text display")):
        done = subprocess.run(lcdd_command(f"[auxlcd]\nDevice={WORK / name}\n")[1], timeout=30,
                              capture_output=True, text=True)
        assert done.returncode and f"{WORK / name}: {reason}" in done.stderr, done
    tap.same((sorted(WORK.glob("none")), (WORK / "file").read_text()), ([], "mine"))


run("make", "--silent", "tools")
tap.run(everything_together_fits_eight_slots, a_bar_has_the_dots_that_its_client_gave,
        each_big_digit_has_its_shape, each_icon_has_a_picture, text_is_latin_1_and_never_a_command,
        what_is_off_the_glass_is_left_out, a_notice_covers_the_screen_and_goes,
        each_flush_is_one_write, the_heart_beats_and_light_and_cursor_follow_the_client,
        a_wrong_device_stops_lcdd_with_the_reason)
tap.finish()
