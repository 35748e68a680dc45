#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A kernel fault fails the boot, even where the guest's command ends well."""

from pathlib import Path

import tap
from auxguest import machine

BOARD = Path("selftests/guest/sim/board.dts")
# init calls stty between its verdict and the power-off.
AT_POWER_OFF = "stty() {{ {}; }}"


def problems(command, before_init=None):
    guest = machine.Guest(command, BOARD)
    if before_init:
        init = Path("build/runner-init")
        first, rest = Path("tools/guest/root/init").read_text().split("\n", 1)
        init.write_text(f"{first}\n{before_init}\n{rest}")
        init.chmod(0o755)
        guest.files["/init"] = init
    outcome = machine.boot(guest)
    tap.same(outcome.status, 0)
    return "\n".join(outcome.problems)


def a_clean_boot_has_no_problem():
    tap.same(problems("true"), "")


def a_log_that_overflowed():
    assert "overflowed" in problems("""
        echo 'BUG: pushed out' >/dev/kmsg
        line=$(printf %900s .)
        for i in $(seq 1400); do echo "$line" >/dev/kmsg; done""")


def a_report_after_a_failed_vmalloc():
    assert "BUG: later" in problems(
        "for line in 'vmalloc error' 'BUG: later'; do echo $line >/dev/kmsg; done")


def a_panic_at_power_off():
    found = problems("true", AT_POWER_OFF.format("sleep 1; echo c >/proc/sysrq-trigger"))
    assert "Kernel panic" in found and "did not power off" in found, found


def a_warning_at_power_off():
    assert "WARNING: late" in problems(
        "true", AT_POWER_OFF.format("sleep 1; echo '<4>WARNING: late' >/dev/kmsg"))


tap.run(a_clean_boot_has_no_problem, a_log_that_overflowed, a_report_after_a_failed_vmalloc,
        a_panic_at_power_off, a_warning_at_power_off)
tap.finish()
