#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Panics at the other bad moments, on either CPU, and on other kernels. Each is a boot."""

import subprocess
import sys

import panic
import tap
from panic import SIM, WANTED, Panic

STILL = "printf '\\033[?25lhello' >/dev/tty1; sleep 1"
BIG = f"bind big; console big 1; {STILL}"
READER = f"bind reader; console reader 1; {STILL}; keep reader"
ALL_ON_CPU_0 = """echo 1 >/sys/devices/virtual/workqueue/cpumask
    for task in /proc/[0-9]*; do taskset -p 1 ${task#/proc/} >/dev/null 2>&1 || :; done"""


def in_a_repair():
    result = Panic(BIG, "", calls=2001)
    result.shows_last_words("big")
    result.was_not_made_worse()


def while_the_panel_drives_the_data_lines():
    result = Panic(READER, "", "reader", "D0", "call=get", calls=3)
    result.shows_last_words("reader")
    result.was_not_made_worse(turns=8)


def while_gpiolib_turns_a_line_the_panel_is_left_alone():
    result = Panic(READER, "", "reader", "D0", "call=direction", calls=1)
    result.keeps_its_picture("reader")
    result.was_not_made_worse()


def in_a_reset_the_glass_is_not_left_under_dc():
    result = Panic(f"{READER}; echo absent >{SIM}/reader/control", "", "reader", "RESET",
                   "level=1", calls=2)
    tap.same(result.glass("reader").state["parked"], 1)
    result.was_not_made_worse(turns=8)


def on_the_other_cpu_than_the_burst():
    result = Panic(f"{BIG}; {ALL_ON_CPU_0}", "noise big 122880", options="cpu=0 elsewhere=1",
                   calls=600, cpus=2)
    result.shows_last_words("big", f"{WANTED} 1")
    result.was_not_made_worse()


def a_slow_panel_gets_the_reason_and_no_more_time():
    result = Panic("bind slow big; console slow 1; console big 2; noise big 122880; sleep 2; "
                   "keep big", "echo c >/proc/sysrq-trigger")
    heading, _ = result.glass("slow").read()
    tap.same(heading, "Kernel panic: sysrq triggered crash")
    result.keeps_its_picture("big")
    result.was_not_made_worse()


def a_panel_that_the_console_has_left_keeps_its_picture():
    result = Panic(f"{BIG}; auxlcd console off; noise big 122880; sleep 1; keep big",
                   "echo c >/proc/sysrq-trigger")
    result.keeps_its_picture("big")


def build_for(kernel):
    subprocess.run(["make", "--silent", f"test-modules-{kernel}"], check=True, stdout=sys.stderr)
    return kernel


def the_debug_kernel_finds_no_fault():
    """Its checks make a GPIO call so slow that there is time for only one small panel."""
    result = Panic("bind turned; console turned 1; sleep 1", "noise turned 1024", "turned",
                   options="level=1", calls=300, kernel=build_for("debug"))
    result.shows_last_words("turned")
    result.was_not_made_worse()


tap.run(in_a_repair, while_the_panel_drives_the_data_lines,
        while_gpiolib_turns_a_line_the_panel_is_left_alone,
        in_a_reset_the_glass_is_not_left_under_dc, on_the_other_cpu_than_the_burst,
        a_slow_panel_gets_the_reason_and_no_more_time,
        a_panel_that_the_console_has_left_keeps_its_picture, the_debug_kernel_finds_no_fault)
panic.check_every_kind_of_panel(build_for("6.1"))
tap.finish()
