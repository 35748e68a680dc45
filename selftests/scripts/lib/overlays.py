# SPDX-License-Identifier: GPL-2.0-only
"""Checks of an overlay on Debian's Raspberry Pi trees, parameter by parameter.

A panel is described in words: a property's numbers or strings, and for a line
its number, with "/" in front if it is active low. Set DTMERGE to run the same
cases through Raspberry Pi's own dtmerge, and TREES to a folder of other boards' trees.
"""

import os
import re
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

import dtoverlay
import tap
from auxguest import kernels
from dtoverlay import Node, cells, strings

Description = dict[str, str]
# What a line of parameters changes, and nothing else. None removes.
Change = Mapping[str, str | None]

TREES = os.environ.get("TREES")
BOARDS = sorted(Path(TREES).glob("*.dtb")) if TREES else [
    kernels.get().home / f"dtbs/broadcom/{board}.dtb"
    for board in ("bcm2837-rpi-3-b", "bcm2711-rpi-4-b")]
HEADER_PIN_OF_GPIO = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
                      8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)

work = tempfile.TemporaryDirectory()
WORK = Path(work.name)
results: list[Node] = []


def data_pin_cases(lines: str, first: int, last: int, before: str = "",
                   to: int = 1) -> dict[str, Change]:
    """One case for each of pin_dFIRST to pin_dLAST; the list ends at D7."""
    cases: dict[str, Change] = {}
    for bit in range(first, last + 1):
        moved = lines.split()
        moved[bit - 8] = str(to)
        cases[f"{before}pin_d{bit}={to}"] = {"data-gpios": " ".join(moved)}
    return cases


def pwm_cases(**beside: str) -> dict[str, Change]:
    """The cases of bl_pwm. Function 4 is ALT0, the PWM on every Pi."""
    light = "/auxlcd-backlight{0} pwm-backlight {1}{0} function 4 channel {2}"
    return {"bl_pwm=12": {"backlight": light.format(12, "", 0)},
            "bl_active_low,bl_pwm=13": {"backlight": light.format(13, "/", 1), **beside}}


def built(overlay: str) -> Path:
    return Path(f"build/overlays/{overlay}.dtbo")


def merged(*lines: str, board: Path = BOARDS[0]) -> Node:
    """The board's tree after these lines of config.txt, without "dtoverlay="."""
    tree = board
    for index, line in enumerate(lines):
        overlay, *settings = line.rstrip(",").split(",")
        result = WORK / f"merged-{index}.dtb"
        dtoverlay.apply(tree, built(overlay), settings, result)
        tree = result
    return dtoverlay.load(tree)


def panels(tree: Node) -> list[Node]:
    return [node for node in tree.children
            if re.fullmatch(r"(graphic-lcd|auxdisplay)\d*", node.name)]


def describe(tree: Node, panel: Node) -> Description:
    nodes = tree.by_phandle()
    path_of = {node: path for path, node in tree.walk()}
    controllers: set[str] = set()

    def lines(value: bytes) -> str:
        words = cells(value)
        controllers.update(path_of[nodes[word]] for word in words[::3])
        return " ".join({0: "", 1: "/"}[flags] + str(line)
                        for line, flags in zip(words[1::3], words[2::3]))

    def wiring(light: Node) -> str:
        if "gpios" in light.properties:
            return lines(light.properties["gpios"])
        pwm, channel, _, inverted = cells(light.properties["pwms"])
        tap.same(nodes[pwm].properties["status"], b"okay\0")
        pins = nodes[cells(light.properties["pinctrl-0"])[0]].properties
        (pin,), (function,) = cells(pins["brcm,pins"]), cells(pins["brcm,function"])
        return f"{'/' * inverted}{pin} function {function} channel {channel}"

    def words(name: str, value: bytes) -> str:
        if name.endswith("-gpios"):
            return lines(value)
        if name == "backlight":
            light = nodes[cells(value)[0]]
            return " ".join([path_of[light],
                             *strings(light.properties["compatible"]),
                             wiring(light)])
        if re.fullmatch(rb"([ -~]+\0)+", value):
            return " ".join(strings(value))
        return " ".join(map(str, cells(value)))

    found = {name: words(name, value)
             for name, value in panel.properties.items() if name != "phandle"}
    return found | {"path": path_of[panel], "controller": " ".join(controllers)}


def changes_what_it_should(line: str, defaults: Description, change: Change) -> None:
    wanted = {name: value for name, value in {**defaults, **change}.items()
              if value is not None}
    for board in BOARDS:
        tree = merged(line, board=board)
        panel, = panels(tree)
        tap.same(describe(tree, panel), wanted)
    results.append(panel)


def is_refused(line: str) -> None:
    try:
        merged(line)
    except dtoverlay.Refused:
        return
    raise AssertionError("it was accepted")


def plain_fdtoverlay_applies(overlay: str) -> None:
    """As a boot loader that knows no parameters would, with the file as it is built."""
    plain = WORK / "plain.dtb"
    subprocess.run(["fdtoverlay", "-i", BOARDS[0],
                    "-o", plain, built(overlay)], check=True)
    got, wanted = ([describe(tree, panel) for panel in panels(tree)]
                   for tree in (dtoverlay.load(plain), merged(overlay)))
    tap.same(got, wanted)


def parameters(overlay: str) -> set[str]:
    return set(dtoverlay.load(built(overlay)).at("/__overrides__").properties)


def every_parameter_has_a_case(overlay: str, cases: Mapping[str, Change]) -> None:
    tap.same({setting.partition("=")[0] for line in cases
              for setting in line.split(",")}, parameters(overlay))


def every_parameter_is_in_the_manual(overlay: str, page: str) -> None:
    """A section's title names its overlays, and a row begins with names."""
    documented: set[str] = set()
    parts = re.split(r"^(.+)\n[=-]{4,}$", Path(page).read_text(), flags=re.M)
    for title, section in zip(parts[1::2], parts[2::2]):
        if f"``{overlay}``" not in title:
            continue
        for row in re.findall(r"^ +\* - (``.*)", section, re.M):
            documented.update(re.findall(r"``([\w-]+)", row))
            if span := re.search(r"pin_d(\d)\S* to ``pin_d(\d)", row):
                documented.update(f"pin_d{bit}" for bit in
                                  range(int(span[1]), int(span[2])))
    tap.same(documented, parameters(overlay))


def check_parameters(overlay: str, defaults: Description,
                     cases: Mapping[str, Change], page: str) -> None:
    """Each case, some bad lines, and that the cases and the page lack nothing."""
    subprocess.run(["make", "--silent", built(overlay)], check=True)
    for settings, change in {"": {}, **cases}.items():
        line = f"{overlay},{settings}".rstrip(",")
        tap.check(line, changes_what_it_should, line, defaults, change)
    for settings in ("model=nonesuch", "pin_d4=four", "nonesuch=1"):
        tap.check(f"{overlay},{settings} is refused", is_refused, f"{overlay},{settings}")
    tap.check(f"{overlay}: fdtoverlay applies it", plain_fdtoverlay_applies, overlay)
    tap.check(f"{overlay}: every parameter has a case",
              every_parameter_has_a_case, overlay, cases)
    tap.check(f"{overlay}: every parameter is in the manual",
              every_parameter_is_in_the_manual, overlay, page)


def results_meet_the_bindings() -> None:
    """All results in one tree, as dt-validate is slow to start."""
    # This one must fail, or the schema was not applied at all.
    spoilt = Node("spoilt", results[0].properties | {"unknown": b""})
    root = Node("")
    phandles: set[bytes] = set()
    for index, panel in enumerate([*results, spoilt]):
        properties = {name: value for name, value in panel.properties.items()
                      if name != "phandle"}
        name = panel.name if panel is spoilt else f"{panel.name}-{index}"
        root.children.append(Node(name, properties))
        phandles.update(value[:4] for name, value in properties.items()
                        if name.endswith("-gpios"))
    root.children += [
        Node(f"gpio-{phandle.hex()}", {"phandle": phandle, "gpio-controller": b"",
                                       "#gpio-cells": b"\0\0\0\2"})
        for phandle in phandles]
    dtoverlay.save(root, WORK / "all.dtb")
    report = subprocess.run(
        ["selftests/dt-schema", "dt-validate", "-s", "dt-bindings", WORK / "all.dtb"], check=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout
    blamed = set(re.findall(r"all\.dtb: ([^:/]+):", report))
    assert blamed == {"spoilt"}, report
