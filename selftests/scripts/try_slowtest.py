#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""make try plays its tour on both kinds of display, in a terminal."""

import os
import pty
import re

import tap


def the_tour_is_drawn_and_ends_well():
    drawn = bytearray()
    pid, terminal = pty.fork()
    if not pid:
        os.execvpe("make", ["make", "try"], {**os.environ, "TERM": "xterm"})
    try:
        while more := os.read(terminal, 1 << 16):
            drawn += more
    except OSError:  # The last writer has closed the terminal.
        pass
    text = drawn.decode()

    tap.same(os.waitpid(pid, 0)[1], 0)
    tap.same(set(re.findall(r"auxlcd: (?!bubblewrap).*|too small", text)), set())
    for part in text.partition("128x48")[::2]:
        assert len(set(re.findall("[\u2801-\u28ff]{4,}", part))) > 100, "too little has moved"


tap.run(the_tour_is_drawn_and_ends_well)
tap.finish()
