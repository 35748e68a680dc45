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


def build(name, kdir, charlcd, *options):
    """Return the modules that were made, and what the build said."""
    output = Path("build/portability", name)
    done = subprocess.run(["make", "-s", "modules", f"MODULES_DIR={output}", *options,
                           f"KDIR={kdir}", f"CHARLCD_SRC={charlcd}",
                           "W=1", "KCFLAGS=-g0 -Werror"], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert not done.returncode and "warning" not in done.stdout.lower(), done.stdout
    return {module.stem for module in output.glob("*.ko")}, done.stdout


def builds_for_debian(architecture, flavour, *toolchain):
    built, _ = build(flavour, guest("headers", architecture, flavour),
                     f"{guest('source')}/drivers/auxdisplay", *toolchain)
    tap.same(built, MODULES | {"charlcd"})


def builds_without_a_device_tree():
    config = Path(guest("headers", "amd64", "amd64"), ".config").read_text()
    assert "\n# CONFIG_OF is not set\n" in config
    builds_for_debian("amd64", "amd64", "ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-")


def a_borrowed_charlcd_is_judged_by_its_checksum():
    """On Linux 6.1. The checksum exists only once that charlcd is compiled."""
    kernel = Path(guest("kernel", "6.1"))
    source, changed = kernel / "source/drivers/auxdisplay", Path("build/portability/changed")
    options = ("WITH_SIM=0", "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
    shipped = MODULES - {"auxlcd-sim"} | {"charlcd"}
    tap.same(build("6.1", kernel / "build", source, *options), (shipped, ""))

    changed.mkdir(exist_ok=True)
    (changed / "charlcd.c").write_text((source / "charlcd.c").read_text())
    (changed / "charlcd.h").write_text(
        (source / "charlcd.h").read_text().replace("int height;", "int depth; int height;"))
    built, said = build("6.1", kernel / "build", changed, *options)
    tap.same(built, shipped - {"auxlcd-charlcd"})
    assert "Leaving out auxlcd-charlcd" in said, said


def links_into_a_kernel_tree():
    built_in = Path(guest("in-tree"), "modules.builtin").read_text().split()
    tap.same({Path(module).stem for module in built_in if "/auxlcd/" in module}, MODULES)


os.environ.pop("MAKEFLAGS", None)
tap.check("32-bit ARM", builds_for_debian, "armhf", "armmp",
          "ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")
tap.check("x86-64, with no device tree", builds_without_a_device_tree)
tap.check("16 KiB pages", builds_for_debian, "arm64", "arm64-16k",
          "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
tap.run(a_borrowed_charlcd_is_judged_by_its_checksum, links_into_a_kernel_tree)
tap.finish()
