#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Every case of the overlays' tests again, on Linux 6.1's trees for the Pi Zero, 3 and 4."""

import os
import shutil
import subprocess
import tempfile

import dtoverlay
import tap
from auxguest import kernels

PI_3_AND_4 = ("bcm2837-rpi-3-b", "bcm2711-rpi-4-b")


def debians_64_bit_trees_have_no_labels_as_the_manual_says():
    for board in PI_3_AND_4:
        tree = dtoverlay.load(kernels.get("6.1").home / f"dtbs/broadcom/{board}.dtb")
        assert "__symbols__" not in [node.name for node in tree.children]


def passes_on(folder, test):
    done = subprocess.run([test], env={**os.environ, "TREES": folder}, text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode, "\n".join(
        line for line in done.stdout.splitlines() if not line.startswith("ok "))


with tempfile.TemporaryDirectory() as trees:
    for name in ("bcm2835-rpi-zero", *PI_3_AND_4):
        shutil.copy(kernels.get("armel").home / f"dtbs/{name}.dtb", trees)
    for family in ("character", "graphic"):
        tap.check(family, passes_on, trees, f"selftests/scripts/overlays_{family}_test.py")
tap.run(debians_64_bit_trees_have_no_labels_as_the_manual_says)
tap.finish()
