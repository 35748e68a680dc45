# SPDX-License-Identifier: GPL-2.0-only
"""Which lines of the guest kernel's log fail a boot."""

import re
from collections.abc import Iterable

POWER_DOWN = "reboot: Power down"
RESTART = "reboot: Restarting system"
# guest-report says the last of these.
FAULT = re.compile(r"BUG:|WARNING:|UBSAN:|Oops|Kernel panic|^unreferenced object"
                   r"|the log overflowed")
CALL_TRACE = re.compile(r"Call trace:", re.I)
MOST_FAULTS = 5


def faults(lines: Iterable[str]) -> list[str]:
    found = []
    trace_is_due = False
    for line in lines:
        if "vmalloc error" in line:
            # It prints one trace for an allocation that a test made fail.
            trace_is_due = True
        elif trace_is_due and CALL_TRACE.search(line):
            trace_is_due = False
        elif FAULT.search(line) or CALL_TRACE.search(line):
            found.append(f"the kernel reported: {line}")
    return found[:MOST_FAULTS]
