#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Every case of the overlays' tests again, on Linux 6.1's trees for the Pi Zero, 3 and 4."""

import os
import subprocess

import tap


def passes_on_the_old_trees(test):
    done = subprocess.run([test], env={**os.environ, "TREES": "6.1"}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode, "\n".join(
        line for line in done.stdout.splitlines() if not line.startswith("ok "))


for family in ("character", "graphic"):
    tap.check(family, passes_on_the_old_trees, f"selftests/scripts/overlays_{family}_test.py")
tap.finish()
