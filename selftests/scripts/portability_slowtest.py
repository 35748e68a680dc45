#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The drivers compile without a warning for other processors, page sizes and
kernels, and link into a kernel tree through our Kconfig."""

import os
import subprocess
from pathlib import Path

from lib import tap

MODULES = {"auxlcd-bus", "auxlcd-sim", "auxlcd-text", "hd44780-charlcd", "t6963c-fb"}
ARM64 = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")


def guest(*words):
    return subprocess.check_output(["tools/guest/guest", *words], text=True).strip()


def builds(name, *settings, expected=MODULES):
    output = Path("build/portability", name)
    done = subprocess.run(["make", "-s", "modules", f"MODULES_DIR={output}", "W=1",
                           "KCFLAGS=-Werror", *settings], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode and "warning" not in done.stdout.lower(), done.stdout
    tap.same({module.stem for module in output.glob("*.ko")}, expected)


def builds_for_debian(architecture, flavour, *toolchain):
    builds(flavour, f"KDIR={guest('headers', architecture, flavour)}", *toolchain,
           f"CHARLCD_SRC={guest('source')}/drivers/auxdisplay",
           expected=MODULES | {"charlcd"})


def builds_for_test_kernel(name):
    home = guest("kernel", name)
    builds(name, f"KDIR={home}/build", *ARM64, f"KBUILD_EXTRA_SYMBOLS={home}/extra.symvers")


def links_into_a_kernel_tree():
    built_in = Path(guest("in-tree"), "modules.builtin").read_text().split()
    tap.same({Path(module).stem for module in built_in if "/auxlcd/" in module}, MODULES)


os.environ.pop("MAKEFLAGS", None)
tap.check("32-bit ARM", builds_for_debian, "armhf", "armmp",
          "ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")
tap.check("x86-64", builds_for_debian, "amd64", "amd64",
          "ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-")
tap.check("16 KiB pages", builds_for_debian, "arm64", "arm64-16k", *ARM64)
tap.check("Linux 6.1", builds_for_test_kernel, "6.1")
tap.check("the newest Linux", builds_for_test_kernel, "newest")
tap.run(links_into_a_kernel_tree)
tap.finish()
