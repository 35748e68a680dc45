#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The examples, run by an ordinary user. Their glass is saved in build/examples."""

import subprocess
from pathlib import Path

import pi
import tap
from auxguest import glass

OUTPUT = pi.BUILD / "examples"
FILES = {"/examples": Path("examples"), "/examples/rings": OUTPUT / "rings",
         "/usr/lib/aarch64-linux-gnu/lcdproc/auxlcd.so": pi.BUILD / "guest-lcdproc/auxlcd.so",
         "/usr/lib/python3/dist-packages/auxlcd": Path("clients/python/auxlcd")}

# The guest has no sensor and no network.
LIKE_A_PI = """mount -t tmpfs none /sys/class/thermal
    mkdir /sys/class/thermal/thermal_zone0
    echo 48312 >/sys/class/thermal/thermal_zone0/temp
    ip address add 192.0.2.17/24 dev lo
    ip link set lo up
    date -s '2026-12-21 09:41:00' >/dev/null
"""
PLAYING = """cat >/bin/mpc <<'END'
#!/bin/sh
echo 'Dvořák - Humoresque No. 7'
echo '[playing] #2/9   1:23/3:18 (42%)'
echo 'volume: 80%   repeat: off   random: off   single: off   consume: off'
END
    chmod +x /bin/mpc
"""
files = {}


def looked_at_after(seconds, name, command):
    return pi.step(name, f"{command} & echo $! >pid; sleep {seconds}") + "kill $(cat pid)\n"


def view(name):
    glass.save_png(files[f"{name}.glass.pgm"], OUTPUT / f"{name}.png", pitch=2)
    seen = pi.View(files, name)
    tap.same((seen.status, seen.output, seen.lit), (0, "", True))
    return seen


def a_character_module_boots():
    files.update(pi.boot(
        pi.TC1602A, "dtoverlay=auxlcd-hd44780",
        LIKE_A_PI + looked_at_after(1, "clock", "/examples/clock.sh") +
        pi.step("bargraph", "printf '100\\n0\\n42\\n' | /examples/bargraph.py") +
        PLAYING + looked_at_after(0, "nowplaying", "/examples/nowplaying.py") +
        looked_at_after(5, "lcdproc", "/usr/sbin/LCDd -f -c /examples/LCDd.conf >/dev/null 2>&1"),
        packages=["python3-minimal", "lcdproc"], files=FILES))


def the_clock_shows_time_temperature_and_address():
    rows = view("clock").rows
    tap.same([rows[0][:7], rows[0][8:], rows[1]], ["09:41:0", "    48ﾟC", "192.0.2.17"])


def the_bar_is_as_long_as_its_percentage():
    seen = view("bargraph")
    tap.same(seen.rows[0], "Level 42 %")
    bottom = max(y for _, y in seen.driven)
    tap.same(sum(y == bottom for _, y in seen.driven), round(0.42 * 16 * 5))


def the_song_shows_with_its_time_and_a_bar():
    tap.same(view("nowplaying").rows, ["Dvo\ufffd\ufffdk - Humores", "\ufffd1:23 ████\ufffd"])


def lcdproc_shows_its_server_screen():
    rows = view("lcdproc").rows
    assert "LCDproc" in rows[0] and rows[1].startswith("Cli: 0"), rows


def a_graphic_panel_boots():
    files.update(pi.boot(
        pi.PG240128, "dtoverlay=auxlcd-pg240128",
        LIKE_A_PI + "auxlcd console off\n" + pi.step("rings", "/examples/rings") +
        looked_at_after(60, "dashboard", "/examples/dashboard.py"),
        packages=["python3-pil", "fonts-dejavu-core"], files=FILES, timeout=900))


def the_rings_end_around_the_centre():
    tap.same(view("rings").driven,
             {(x, y) for x in range(240) for y in range(128)
              if ((x - 120) ** 2 + (y - 64) ** 2) // 600 % 2 == 0})


def the_dashboard_is_dark_on_clear():
    driven = view("dashboard").driven
    assert driven >= {(x, y) for x in range(136, 237) for y in (22, 34)}, "the disk's frame"
    assert driven >= {(238, 127), (198, 127)} and (236, 127) not in driven, "the graph"
    assert 500 < sum(x < 130 and y < 44 for x, y in driven) < 2000, "the time"


OUTPUT.mkdir(exist_ok=True)
subprocess.run(["aarch64-linux-gnu-gcc", "-O2", "-Wall", "-Wextra", "-Werror", "-static",
                "-o", OUTPUT / "rings", "examples/rings.c"], check=True)
tap.run(a_character_module_boots, the_clock_shows_time_temperature_and_address,
        the_bar_is_as_long_as_its_percentage, the_song_shows_with_its_time_and_a_bar,
        lcdproc_shows_its_server_screen,
        a_graphic_panel_boots, the_rings_end_around_the_centre, the_dashboard_is_dark_on_clear)
tap.finish()
