#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""charlcd's messages at reboot and power-off reach the glass, and nothing of
the text before them stays. So does the last frame of a graphic panel. The
simulator reports once the drivers are down."""

import re
import subprocess

from lib import tap


def last_report(area, panel, script):
    script = f"echo 1 >/sys/module/auxlcd_sim/parameters/report_at_shutdown; {script}"
    # The runner counts a guest that stops early as failed, so ignore its status.
    console = subprocess.run(["tools/guest/guest", "run", "--timeout", "200", "--board",
                              f"selftests/guest/{area}/board.dts", script], text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
    report = re.search(rf"auxlcd-sim: {panel}: (.*) dots=(\d+)", console)
    assert report, console
    return report[1], int(report[2])


def says_farewell(panel, command, rows):
    state, _ = last_report("hd44780", panel, f"""
        echo {panel} >/sys/bus/platform/drivers/hd44780-charlcd/bind
        printf '0123456789abcdef\\n0123456789abcdef' >/dev/lcd
        sleep 1
        {command} -f""")
    glass = "|".join(row.ljust(16) for row in rows)
    # After us, the expander's own driver raises all its lines, E among them.
    bus = "parked=0 rules_broken=1" if panel == "backpack" else "parked=1 rules_broken=0"
    tap.same(state, f"|{glass}| backlight=1 {bus}")


def sends_the_last_frame():
    # The file stays open, since closing it would wait for the update.
    state, dots = last_report("t6963c", "large", """
        echo large-timed >/sys/bus/platform/drivers/t6963c-fb/bind
        echo 0 >/sys/class/vtconsole/vtcon1/bind
        exec 3>/dev/fb0
        head -c 3840 /dev/zero | tr '\\0' '\\377' >&3
        poweroff -n -f""")
    assert state.endswith("parked=1 rules_broken=0"), state
    tap.same(dots, 240 * 128)


tap.check("reboot", says_farewell, "tc4", "reboot", ["Reloading", "System..."])
tap.check("power-off, through a backpack", says_farewell, "backpack", "poweroff",
          ["Power off.", ""])
tap.check("power-off, with a frame still to send", sends_the_last_frame)
tap.finish()
