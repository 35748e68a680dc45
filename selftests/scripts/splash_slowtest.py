#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd-splash.service: what systemd makes of the unit, and its command in a guest with udev."""

import random
import re
import subprocess
import tempfile
from pathlib import Path

import pi
import tap
from auxguest import machine
from PIL import Image

UNIT = Path("tools/auxlcd/auxlcd-splash.service")
WORK = Path((work := tempfile.TemporaryDirectory()).name)
PICTURE = Image.frombytes("1", (240, 64), random.Random(1).randbytes(1920))
MONITOR = """/ { reserved-memory {
    #address-cells = <2>; #size-cells = <2>; ranges;
    framebuffer@47000000 { reg = <0 0x47000000 0 0x20000>; no-map; }; };
  monitor@47000000 {
    compatible = "simple-framebuffer"; reg = <0 0x47000000 0 0x20000>;
    width = <256>; height = <96>; stride = <512>; format = "r5g6b5"; }; };"""
DRIVERS = "/sys/bus/platform/drivers"
BIND, UNBIND = (f"echo graphic-lcd >{DRIVERS}/t6963c-fb/{verb}" for verb in ("bind", "unbind"))
NO_MONITOR = f"echo 47000000.monitor >{DRIVERS}/simple-framebuffer/unbind"


def command(unit, key):
    return re.search(rf"^{key}=-?/usr/bin/(.*)", unit.read_text(), re.M)[1]


CONSOLE = UNIT.with_name("auxlcd-console.service")
START = f"{command(UNIT, 'ExecStart')} 2>>/run/journal & service=$!"
STOP = "kill $service"


def then(name, lines):
    """Root's lines, then text on the console, and a view of the glass."""
    return f"{lines}; sleep 8; echo text >/dev/tty1\n" + pi.step(name, "sudo cat /run/journal")


SCRIPT = "\n".join([
    "mkdir -p /etc/auxlcd; cp /logo.png /etc/auxlcd/splash.png",
    then("no-panel", f"{UNBIND}; {START}"),
    then("late-panel", BIND),
    then("monitor-gone", NO_MONITOR),
    "wakes() { grep ^voluntary /proc/$service/status; }; wakes >/run/wakes",
    then("status-page", "auxlcd clear"),
    "wakes >>/run/wakes; guest-export /run/wakes wakes",
    then("stray-console", f"{UNBIND}; {BIND}; echo 1 >/sys/class/vtconsole/vtcon1/bind"),
    then("console-service", f"{command(CONSOLE, 'ExecStart')}; "
         "echo change >/sys/class/graphics/fbcon/uevent"),
    then("no-file", f"{STOP}; {command(CONSOLE, 'ExecStop')}; rm /etc/auxlcd/splash.png; "
         f"echo 1 >/sys/class/vtconsole/vtcon1/bind; {START}"),
    then("bad-file", f"{STOP}; echo junk >/etc/auxlcd/splash.png; {START}; sleep 1; "
         "kill -0 $service && echo running >>/run/journal"),
    STOP])


def systemd_takes_the_unit_and_nothing_waits_for_it():
    (WORK / UNIT.name).write_text(UNIT.read_text().replace("/usr/bin/auxlcd", "/bin/true"))
    done = subprocess.run(["systemd-analyze", "verify", "--man=no", WORK / UNIT.name],
                          capture_output=True, text=True)
    tap.same((done.returncode, done.stdout + done.stderr), (0, ""))
    tap.same(re.findall(r"^(?:Type|Before|RequiredBy|DefaultDependencies)=(.*)", UNIT.read_text(),
                        re.M), ["no", "shutdown.target", "simple"])


def shows_only_the_picture(name):
    view = pi.View(files, name)
    tap.same((view.output, view.driven == pi.dark_dots(PICTURE)), ("", True))


def without_a_panel_it_waits_in_silence():
    tap.same(pi.View(files, "no-panel").output, "")


def at_rest_it_does_not_wake_or_draw():
    before, after = files["wakes"].splitlines()
    tap.same((pi.View(files, "status-page").driven, after), (set(), before))


def the_console_service_takes_over():
    assert 20 < len(pi.View(files, "console-service").driven) < 2000


def without_a_file_it_keeps_the_console_off():
    view = pi.View(files, "no-file")
    tap.same((view.driven, view.output.count("there is no picture")), (set(), 1))


def a_bad_file_is_named_and_the_watch_goes_on():
    assert re.search(r"show\n.*splash.png.*\nrunning\n$", pi.View(files, "bad-file").output)


PICTURE.save(WORK / "logo.png")
(WORK / "board.dts").write_text(pi.PG24064.board() + MONITOR)
outcome = machine.boot(machine.Guest(
    SCRIPT, WORK / "board.dts", autoprobe=True, udev=True,
    edit_tree=lambda tree: pi.apply_line("auxlcd-pg24064", tree),
    files={"/logo.png": WORK / "logo.png", f"/usr/share/consolefonts/{pi.FONT.name}": pi.FONT}))
assert (outcome.status, outcome.problems, "".join(outcome.lines)) == (0, [], ""), "\n".join(
    outcome.kernel_log[-30:] + outcome.lines + outcome.problems)
files = outcome.files

tap.check("a panel that comes late", shows_only_the_picture, "late-panel")
tap.check("a console that comes when the monitor goes", shows_only_the_picture, "monitor-gone")
tap.check("fbcon that starts after the panel", shows_only_the_picture, "stray-console")
tap.run(systemd_takes_the_unit_and_nothing_waits_for_it, without_a_panel_it_waits_in_silence,
        at_rest_it_does_not_wake_or_draw, the_console_service_takes_over,
        without_a_file_it_keeps_the_console_off, a_bad_file_is_named_and_the_watch_goes_on)
tap.finish()
