#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The drivers compile without a warning for other processors and page sizes,
and link into a kernel tree through our Kconfig."""

import os
import subprocess
from pathlib import Path

import tap

MODULES = {"auxlcd-attach", "auxlcd-bus", "auxlcd-charlcd", "auxlcd-sim", "auxlcd-text",
           "hd44780-charlcd", "t6963c-fb"}


def guest(*words):
    return subprocess.check_output(["tools/guest/guest", *words], text=True).strip()


def builds_for_debian(architecture, flavour, *toolchain):
    output = Path("build/portability", flavour)
    done = subprocess.run(["make", "-s", "modules", f"MODULES_DIR={output}", *toolchain,
                           f"KDIR={guest('headers', architecture, flavour)}",
                           f"CHARLCD_SRC={guest('source')}/drivers/auxdisplay",
                           "W=1", "KCFLAGS=-g0 -Werror"], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode and "warning" not in done.stdout.lower(), done.stdout
    tap.same({module.stem for module in output.glob("*.ko")}, MODULES | {"charlcd"})


def links_into_a_kernel_tree():
    built_in = Path(guest("in-tree"), "modules.builtin").read_text().split()
    tap.same({Path(module).stem for module in built_in if "/auxlcd/" in module}, MODULES)


os.environ.pop("MAKEFLAGS", None)
tap.check("32-bit ARM", builds_for_debian, "armhf", "armmp",
          "ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")
tap.check("x86-64", builds_for_debian, "amd64", "amd64",
          "ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-")
tap.check("16 KiB pages", builds_for_debian, "arm64", "arm64-16k",
          "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
tap.run(links_into_a_kernel_tree)
tap.finish()
