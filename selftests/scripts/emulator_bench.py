#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The emulator's delays, idle load and memory, on this machine and in real time."""

import fcntl
import os
import pty
import random
import re
import select
import statistics
import struct
import subprocess
import tempfile
import termios
import time
from contextlib import contextmanager
from pathlib import Path

import tap

ROUNDS = 21
IDLE_S = 5
FRAME_BYTES = 240 * 128 * 4
# What makes a display blank, and what gives it a patch of driven dots.
WRITES = {"20x4": (b"\r    ", "\r████".encode()),
          "240x128": (bytes(FRAME_BYTES), b"\xff" * FRAME_BYTES)}
DRIVEN = "⣿".encode()


class Emulator:
    def __init__(self, size, *arguments):
        self.terminal, theirs = pty.openpty()
        # The least room in which each is drawn dot for dot.
        room = (24, 80) if size == "20x4" else (37, 124)
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", *room, 0, 0))
        self.process = subprocess.Popen(
            ["build/tools/auxlcd", "emulate", size, *arguments], stdout=theirs,
            env={**os.environ, "TERM": "xterm", "COLORTERM": "truecolor"})
        os.close(theirs)

    def wait_for(self, pattern):
        drawn = b""
        while not (found := re.search(pattern, drawn)):
            assert select.select([self.terminal], [], [], 10)[0], f"{pattern} is not drawn"
            drawn += os.read(self.terminal, 1 << 16)
        return found

    def watch(self, seconds):
        end = time.monotonic() + seconds
        while select.select([self.terminal], [], [], max(end - time.monotonic(), 0))[0]:
            os.read(self.terminal, 1 << 16)

    def open_device(self):
        return open(self.wait_for(rb"DEVICE=(\S+)\r")[1], "r+b", buffering=0,
                    opener=lambda path, flags: os.open(path, flags | os.O_NOCTTY))

    def cpu_s(self):
        return int(Path(f"/proc/{self.process.pid}/schedstat").read_text().split()[0]) / 1e9

    def memory_kib(self):
        status = Path(f"/proc/{self.process.pid}/smaps_rollup").read_text()
        return int(re.search(r"Anonymous:\s*(\d+)", status)[1])


@contextmanager
def running(*arguments):
    emulator = Emulator(*arguments)
    try:
        yield emulator
    finally:
        emulator.process.terminate()
        os.close(emulator.terminal)
        emulator.process.wait()


def put(device, data):
    if device.seekable():
        device.seek(0)
    device.write(data)


def report(what, figure, target, unit, more=""):
    print(f"# {what:50} {figure:6.1f} {unit:3} target {target:3} {more}")
    assert figure <= target


def report_times(what, seconds, target_ms):
    report(what, 1000 * statistics.median(seconds), target_ms, "ms",
           f"worst {1000 * max(seconds):.1f}")


def first_picture(size):
    times = []
    patch = FOLDER / "patch"
    patch.write_bytes(WRITES[size][1])
    for _ in range(ROUNDS):
        start = time.monotonic()
        with running(size, "--", "sh", "-c", f"cat {patch} >$AUXLCD_DEVICE; exec sleep 9") as shown:
            shown.wait_for(DRIVEN)
            times.append(time.monotonic() - start)
    report_times(f"{size}, from the command to the program's picture", times, 100)


def write_to_picture(size):
    times = []
    with running(size) as emulator, emulator.open_device() as device:
        for turn in range(ROUNDS):
            put(device, WRITES[size][0])
            emulator.watch(0.1 + turn / 1000)
            start = time.monotonic()
            put(device, WRITES[size][1])
            emulator.wait_for(DRIVEN)
            times.append(time.monotonic() - start)
    report_times(f"{size}, from a write to the picture", times, 50)


def idle():
    with running("240x128") as emulator, emulator.open_device() as device:
        put(device, random.Random(1).randbytes(FRAME_BYTES))
        emulator.watch(0.5)
        before = emulator.cpu_s()
        emulator.watch(IDLE_S)
        report("240x128, idle", 100 * (emulator.cpu_s() - before) / IDLE_S, 2, "%")


def memory(size, what, make, pause_s):
    """A hundred writes warm it up, and a thousand more must add nothing."""
    with running(size, f"--output={FOLDER}/run.gif") as emulator, emulator.open_device() as device:
        marks = []
        # The buffer for the terminal is as large as the busiest picture so far.
        if device.seekable():
            put(device, chance.randbytes(FRAME_BYTES))
            emulator.watch(0.2)
        for writes in (100, 1000):
            for _ in range(writes):
                put(device, make())
                emulator.watch(pause_s)
            marks.append(emulator.memory_kib())
    report(f"{size}, growth after {what}", marks[1] - marks[0], 0, "KiB", f"of {marks[0]}")


def some_text():
    return "".join(chance.choices("abc Łódź Жизнь ▂▄█\n", k=1024)).encode()[:1050]


def some_frame():
    return bytes(chance.randrange(120) * 960) + chance.randbytes(8 * 960)


chance = random.Random(1)
with tempfile.TemporaryDirectory() as name:
    FOLDER = Path(name)
    for size in WRITES:
        tap.check(f"first picture, {size}", first_picture, size)
        tap.check(f"write to picture, {size}", write_to_picture, size)
    tap.run(idle)
    tap.check("memory, text", memory, "20x4", "a megabyte of text", some_text, 0.003)
    tap.check("memory, frames", memory, "240x128", "a thousand frames", some_frame, 0.021)
tap.finish()
