#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Both drivers on QEMU's Raspberry Pi 3."""

import raspi
import tap
from auxguest import kernels

raspi.check(raspi.Board("qemu-system-aarch64", "raspi3b", kernels.DEFAULT,
                        "broadcom/bcm2837-rpi-3-b.dtb", "aarch64", "ttyS1"))
tap.finish()
