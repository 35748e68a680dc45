#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""At reboot and power-off each text display ends as its node says, by default
with the farewell and nothing of the text before it. The last frame of a graphic
panel reaches the glass. The simulator reports once the drivers are down."""

import re
from pathlib import Path

import tap
from auxguest import kernel_log, machine

# A script that ends the guest by itself reports first. Later faults reach the console.
REPORT = "guest-report 0; stty sane"


def last_reports(board, script, **options):
    """Each panel's state, and the number of its dots that are driven."""
    outcome = machine.boot(machine.Guest(
        f"set -e; echo 1 >/sys/module/auxlcd_sim/parameters/report_at_shutdown; {script}",
        Path("selftests/guest", board), **options))
    console = "\n".join(outcome.lines + outcome.kernel_log + outcome.problems)
    assert (outcome.status, outcome.problems) == (0, []), console
    reports = re.findall(r"auxlcd-sim: (\w+): (.*) dots=(\d+)", console)
    assert reports, console
    return {panel: (state, int(dots)) for panel, state, dots in reports}


def glass(*rows):
    return "".join(f"|{row:16}" for row in rows) + "|"


def says_farewell_at_reboot():
    state, _ = last_reports("hd44780/board.dts", f"""
        echo tc4 >/sys/bus/platform/drivers/hd44780-charlcd/bind
        printf '0123456789abcdef\\n0123456789abcdef' >/dev/lcd
        sleep 1
        {REPORT}
        reboot -f""", last_words=kernel_log.RESTART)["tc4"]
    tap.same(state, glass("Reloading", "System...") + " backlight=1 parked=1 rules_broken=0")


def each_ends_as_its_node_says():
    # A program is still writing to "reading" when the power goes.
    reports = last_reports("terminal/displays_test.dts", """
        echo 0 >/sys/class/vtconsole/vtcon1/bind
        for tty in /dev/ttyLCD*; do
            printf '\\033]44780;light;on\\alast\\nwords\\n' >$tty
        done
        printf '\\033[L+\\033[L-' >/dev/lcd
        printf '\\377' >/dev/$(ls /sys/bus/platform/devices/layer2/graphics)
        tty=$(ls /sys/bus/platform/devices/reading/tty)
        while usleep 1000; do echo more; done >/dev/$tty &
        sleep 1""", autoprobe=True)
    farewell = glass("Power off.", "")
    tidy = " parked=1 rules_broken=0"
    tap.same(reports["auxdisplay"][0], glass("last", "words") + " backlight=0" + tidy)
    for panel in "annex", "pack2":
        tap.same(reports[panel], (glass("", "") + " backlight=0" + tidy, 0))
    tap.same(reports["layer2"], ("| backlight=0" + tidy, 0))
    for panel in "reading", "slow", "layer1":
        tap.same(reports[panel][0], farewell + " backlight=1" + tidy)
    # After us, the expander's own driver raises all its lines, E among them.
    tap.same(reports["pack1"][0], farewell + " backlight=1 parked=0 rules_broken=1")


def sends_the_last_frame():
    # The file stays open, since closing it would wait for the update.
    state, dots = last_reports("t6963c/board.dts", f"""
        echo large-timed >/sys/bus/platform/drivers/t6963c-fb/bind
        echo 0 >/sys/class/vtconsole/vtcon1/bind
        {REPORT}
        exec 3>/dev/fb0
        head -c 3840 /dev/zero | tr '\\0' '\\377' >&3
        poweroff -n -f""")["large"]
    assert state.endswith("parked=1 rules_broken=0"), state
    tap.same(dots, 240 * 128)


tap.check("reboot", says_farewell_at_reboot)
tap.check("power-off, with eight displays", each_ends_as_its_node_says)
tap.check("power-off, with a frame still to send", sends_the_last_frame)
tap.finish()
