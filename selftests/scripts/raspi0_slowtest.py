#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Both drivers on QEMU's Raspberry Pi Zero, the only ARMv6 that the tests have."""

import raspi
import tap
from auxguest.cache import run

# QEMU has too little of the power manager for its driver.
NO_POWER_MANAGER = "initcall_blacklist=bcm2835_pm_driver_init"

run("make", "guest-modules-armel", "KERNEL=armel")
raspi.check(raspi.Board("qemu-system-arm", "raspi0", "armel", "bcm2835-rpi-zero.dtb", "armv6l",
                        "ttyAMA0", (NO_POWER_MANAGER,)))
tap.finish()
