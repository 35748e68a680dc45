#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The last words of an install fit the machine.

packaging/setup runs with each of its paths moved into a folder, and with
stand-ins for DKMS and the other programs that would look at this machine.
"""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import tap

RUNNING, NEWER = "6.12.1-generic", "6.12.2-generic"
SYSTEM_FOLDERS = re.compile(r"(?<![\w}*/])/(?=(boot|etc|lib|proc|run|sys|usr|var)\b)")
PAGE = "setup/other-boards.rst"


def write(path, text=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    path.chmod(0o755)


def configure(files={}, built_for=RUNNING):
    """Return the lines that it says on a machine with these files."""
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        programs = {"bin/uname": f"echo {RUNNING}", "bin/modinfo": f'[ "$2" = {built_for} ]',
                    "bin/dkms": "", "bin/lsinitramfs": "", "bin/update-initramfs": "",
                    "usr/src/auxlcd-0/packaging/dkms-build": ""}
        for name, script in programs.items():
            write(root / name, f"#!/bin/sh\n{script}\n")
        for name, text in {f"lib/modules/{built_for}/modules.order": "",
                           f"lib/modules/{built_for}/build/Module.symvers": "",
                           "usr/share/auxlcd/overlays/auxlcd-hd44780.dtbo": "", **files}.items():
            write(root / name, text)
        setup = Path("packaging/setup").read_text().replace("#MODULE_VERSION#", "0")
        write(root / "setup", SYSTEM_FOLDERS.sub(f"{root}/", setup))
        said = subprocess.check_output(["sh", root / "setup", "configure"], text=True,
                                       env={"PATH": f"{root}/bin:{os.environ['PATH']}"})
    return said.replace(folder, "")


def is_told_to_attach(files):
    said = configure(files)
    assert "  sudo auxlcd attach\n" in said and said.endswith(f"/manual/{PAGE}\n"), said
    assert not re.search("reboot|dtoverlay|boot partition", said), said
    assert Path("Documentation", PAGE).exists()


def is_told_to_mount_the_boot_partition(files):
    said = configure(files)
    assert "no Raspberry Pi boot partition" in said and "attach" not in said, said


def a_pi_is_told_to_add_a_line():
    said = configure({"boot/firmware/config.txt": ""})
    assert said.endswith("  dtoverlay=auxlcd-hd44780\n") and "attach" not in said, said


def a_pc_reboots_first_if_the_drivers_are_for_a_newer_kernel():
    assert f"reboot first: the drivers are for Linux {NEWER}" in configure(built_for=NEWER)


def a_pc_reboots_first_if_the_old_drivers_run():
    assert "reboot first: the old drivers" in configure({"sys/module/auxlcd_bus/refcnt": "1"})


MODEL = "proc/device-tree/model"
tap.check("a PC", is_told_to_attach, {})
tap.check("an Orange Pi", is_told_to_attach, {MODEL: "OrangePi Zero3\0"})
tap.check("a Pi without its boot partition", is_told_to_mount_the_boot_partition,
          {MODEL: "Raspberry Pi 4 Model B Rev 1.4\0"})
tap.check("a Pi's image on a PC", is_told_to_mount_the_boot_partition, {"etc/rpi-issue": ""})
tap.run(a_pi_is_told_to_add_a_line, a_pc_reboots_first_if_the_drivers_are_for_a_newer_kernel,
        a_pc_reboots_first_if_the_old_drivers_run)
tap.finish()
