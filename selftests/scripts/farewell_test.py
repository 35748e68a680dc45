#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""charlcd's messages at reboot and power-off reach the glass, and nothing of
the text before them stays. The simulator reports once the drivers are down."""

import re
import subprocess

from lib import tap


def says_farewell(panel, command, rows):
    script = f"""
        echo 1 >/sys/module/auxlcd_sim/parameters/report_at_shutdown
        echo {panel} >/sys/bus/platform/drivers/hd44780-charlcd/bind
        printf '0123456789abcdef\\n0123456789abcdef' >/dev/lcd
        sleep 1
        {command} -f"""
    # The runner counts a guest that stops early as failed, so ignore its status.
    console = subprocess.run(["tools/guest/guest", "run", "--timeout", "200", "--board",
                              "selftests/guest/hd44780/board.dts", script], text=True,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
    report = re.search(rf"auxlcd-sim: {panel}: (.*) dots=", console)
    assert report, console
    glass = "|".join(row.ljust(16) for row in rows)
    tap.same(report[1], f"|{glass}| backlight=1 parked=1 rules_broken=0")


tap.check("reboot", says_farewell, "tc4", "reboot", ["Reloading", "System..."])
tap.check("power-off, through a backpack", says_farewell, "backpack", "poweroff",
          ["Power off.", ""])
tap.finish()
