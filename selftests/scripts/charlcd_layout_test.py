#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Our declaration of charlcd matches the real header of the default kernel, and
of every other test kernel that has been fetched. A user's kernel is judged by its
checksum."""

import os
import re
import subprocess
import tempfile
from pathlib import Path

import tap

OURS = Path("drivers/compat/charlcd.h")
CACHE = Path(os.environ.get("AUXLCD_CACHE", Path.home() / ".cache/auxlcd"))
HEADER = "source/drivers/auxdisplay/charlcd.h"

MEMBERS = {
    "charlcd": "ops char_conv height width addr addr.x addr.y drvdata".split(),
    "charlcd_ops": re.findall(r"\(\*(\w+)\)", OURS.read_text()),
}
CONSTANTS = re.findall(r"\bCHARLCD_\w+", OURS.read_text())
# charlcd_alloc() is left out: whether it takes an argument differs, harmlessly.
PROTOTYPES = re.findall(r"^(?:void|int) charlcd_.*;", OURS.read_text(), re.M)
CALLBACKS = re.findall(r"^\t(.*\(\*)(\w+)(\).*);", OURS.read_text(), re.M)


def layout(header):
    """Sizes, offsets and values; it fails to compile if a signature differs."""
    figures = [f"sizeof(struct {name})" for name in MEMBERS] + CONSTANTS
    for name, members in MEMBERS.items():
        for member in members:
            figures += [f"offsetof(struct {name}, {member})",
                        f"sizeof(((struct {name} *)0)->{member})"]
    program = [header, "#include <stddef.h>", "#include <stdio.h>", *PROTOTYPES]
    program += [f"_Static_assert(__builtin_types_compatible_p({start}{end}, "
                f'typeof(((struct charlcd_ops *)0)->{name})), "{name}");'
                for start, name, end in CALLBACKS]
    program += ["int main(void) {",
                *(f'printf("{figure} %d\\n", (int){figure});' for figure in figures), "}"]
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["cc", "-Werror", "-xc", "-o", f"{folder}/layout", "-"],
                       input="\n".join(program), text=True, check=True)
        return subprocess.check_output([f"{folder}/layout"], text=True).splitlines()


def matches(header):
    tap.same(layout(OURS.read_text()), layout(header.read_text()))


def swapped_members_are_noticed():
    text = OURS.read_text()
    swapped = text.replace("int height;\n\tint width;", "int width;\n\tint height;")
    assert layout(swapped) != layout(text)


def bridge_is_built(checksum, config="CONFIG_MODVERSIONS=y"):
    """With the default kernel's exports, and a make that builds nothing."""
    with tempfile.TemporaryDirectory() as folder:
        kdir = Path(folder)
        (kdir / "include/config").mkdir(parents=True)
        (kdir / "include/config/auto.conf").write_text(config + "\n")
        (kdir / "Module.symvers").write_text(
            (CACHE / "kernel-6.12/build/Module.symvers").read_text()
            + f"{checksum}\tcharlcd_register\tcharlcd\tEXPORT_SYMBOL_GPL\t\n")
        listed = subprocess.check_output(["tools/build-modules", "--list", kdir], text=True)
        said = subprocess.run(["tools/build-modules", kdir, kdir / "out"], text=True,
                              env={**os.environ, "MAKE": "false"}, capture_output=True).stderr
    assert "hd44780-charlcd" in listed
    built = "auxlcd-charlcd" in listed
    tap.same("Leaving out auxlcd-charlcd: this kernel's charlcd has a layout" in said, not built)
    return built


def another_checksum_leaves_the_bridge_out():
    exports = (CACHE / "kernel-6.12/extra.symvers").read_text()
    assert bridge_is_built(re.search(r"(\w+)\tcharlcd_register\t", exports)[1])
    assert not bridge_is_built("0x12345678")


def without_a_checksum_to_compare_the_bridge_is_built():
    assert bridge_is_built("0x00000000", config="")
    assert bridge_is_built("0x12345678", config="CONFIG_GENDWARFKSYMS=y")


subprocess.run(["tools/guest/guest", "kernel", "6.12"], check=True, stdout=subprocess.DEVNULL)
headers = sorted(CACHE.glob(f"kernel-*/{HEADER}"))
assert headers, f"no kernel in {CACHE}"
for real in headers:
    tap.check(real.parents[3].name, matches, real)
tap.run(swapped_members_are_noticed, another_checksum_leaves_the_bridge_out,
        without_a_checksum_to_compare_the_bridge_is_built)
tap.finish()
