#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The overlays on Debian's Raspberry Pi trees, parameter by parameter.

Set DTMERGE to run the same cases through Raspberry Pi's own dtmerge.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path[:0] = ["tools/guest", "selftests/scripts/lib"]
import dtoverlay  # noqa: E402
import tap  # noqa: E402
from auxguest import kernels  # noqa: E402
from dtoverlay import Node, cells, strings  # noqa: E402

GRAPHIC, CHARACTER, BACKPACK = OVERLAYS = (
    "auxlcd-t6963c", "auxlcd-hd44780", "auxlcd-hd44780-i2c")
BOARDS = ("bcm2837-rpi-3-b", "bcm2711-rpi-4-b")
OUR_NODES = ("/graphic-lcd", "/auxdisplay")
STRING_PROPERTIES = ("compatible", "toshiba,text-layer", "character-rom")
SPARE_BUS = "/soc/i2c@7e205000"
HEADER_PIN_OF_GPIO = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
                      8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13)

# A line is its number, with "/" in front if it is active low.
DEFAULTS = {
    GRAPHIC: {
        "path": "/graphic-lcd",
        "controller": "/soc/gpio@7e200000",
        "compatible": "powertip,pg240128 toshiba,t6963c",
        "data-gpios": "17 18 27 22 23 24 25 16",
        "command-gpios": "11",
        "write-gpios": "/8",
        "enable-gpios": "/7",
        "reset-gpios": "/5",
    },
    CHARACTER: {
        "path": "/auxdisplay",
        "controller": "/soc/gpio@7e200000",
        "compatible": "sunplus,splc780d",
        "data-gpios": "6 13 19 26",
        "enable-gpios": "21",
        "rs-gpios": "20",
        "display-width-chars": "16",
        "display-height-chars": "2",
    },
    BACKPACK: {
        "path": "/auxdisplay",
        "controller": "/soc/i2c@7e804000/gpio@27",
        "compatible": "sunplus,splc780d",
        "data-gpios": "4 5 6 7",
        "enable-gpios": "2",
        "rs-gpios": "0",
        "rw-gpios": "1",
        "backlight-gpios": "3",
        "display-width-chars": "16",
        "display-height-chars": "2",
    },
}


def data_pin_cases(lines, first, last, before="", to=1):
    """One case for each of pin_dFIRST to pin_dLAST; the list ends at D7."""
    cases = {}
    for bit in range(first, last + 1):
        moved = lines.split()
        moved[bit - 8] = str(to)
        cases[f"{before}pin_d{bit}={to}"] = {"data-gpios": " ".join(moved)}
    return cases


def any_size(width, height):
    return {"compatible": "toshiba,t6963c",
            "toshiba,width": width, "toshiba,height": height}


EIGHT_LINES = "22 23 24 25 6 13 19 26"
PC2402 = {"compatible": "powertip,pc2402 novatek,nt3881",
          "display-width-chars": "24"}
ANY_CHARACTER_MODULE = {
    "model=tc1602a": {"compatible": "tinsharp,tc1602a sunplus,splc780d"},
    "model=pc2402": PC2402,
    "model=splc780d": {},
    "model=nt3881": {"compatible": "novatek,nt3881"},
    "model=ks0076b": {"compatible": "samsung,ks0076b"},
    "model=pc2402,model=splc780d": {},
    "display_width=20": {"display-width-chars": "20"},
    "display_width=20,model=pc2402": PC2402 | {"display-width-chars": "20"},
    "display_height=4": {"display-height-chars": "4"},
    "display_height=1,split_line": {"display-height-chars": "1",
                                    "split-line": ""},
    "split_line=off": {},
    "buffer_width=32": {"internal-buffer-width": "32"},
    "rom=a02": {"character-rom": "a02"},
    "pin_en=1": {"enable-gpios": "1"},
    "pin_rs=1": {"rs-gpios": "1"},
    "pin_rw=0": {"rw-gpios": "0"},
    "pin_bl=0": {"backlight-gpios": "0"},
    "pin_bl=3,bl_active_low": {"backlight-gpios": "/3"},
    "pin_rw=1,read_back": {"rw-gpios": "1", "read-back": ""},
    "instruction_time_us=500": {"instruction-time-us": "500"},
    "clear_time_us=9000": {"clear-time-us": "9000"},
    "enable_pulse_ns=1000": {"enable-pulse-ns": "1000"},
}

# What each line of parameters changes, and nothing else. None removes.
CASES = {
    GRAPHIC: {
        "model=pg240128": {},
        "model=pg24064": {"compatible": "powertip,pg24064 toshiba,t6963c"},
        "width=160": any_size("160", "128"),
        "height=64": any_size("240", "64"),
        "width=128,height=64,model=pg24064": any_size("128", "64"),
        "font_width=6": {"toshiba,font-width": "6"},
        "ram_size=32768": {"toshiba,ram-size": "32768"},
        "rotate=270": {"rotation": "270"},
        "depth=16": {"toshiba,bits-per-pixel": "16"},
        **{f"text_layer={mode}": {"toshiba,text-layer": mode}
           for mode in ("or", "xor", "and")},
        **data_pin_cases(DEFAULTS[GRAPHIC]["data-gpios"], 0, 7),
        "pin_cd=1": {"command-gpios": "1"},
        "pin_wr=1": {"write-gpios": "/1"},
        "pin_ce=1": {"enable-gpios": "/1"},
        "pin_reset=1": {"reset-gpios": "/1"},
        "no_ce": {"enable-gpios": None},
        "no_reset": {"reset-gpios": None},
        "pin_rd=1": {"read-gpios": "/1"},
        "pin_fs=1": {"font-select-gpios": "1"},
        "pin_bl=1": {"backlight": "/graphic-lcd-backlight gpio-backlight 1"},
        "bl_active_low,pin_bl=1": {
            "backlight": "/graphic-lcd-backlight gpio-backlight /1"},
        "byte_period_ns=12000": {"toshiba,byte-period-ns": "12000"},
        "hold_ns=1000": {"toshiba,hold-ns": "1000"},
        "pin_rd=4,paced_bursts": {"read-gpios": "/4",
                                  "toshiba,paced-bursts": ""},
        "second": {"path": "/graphic-lcd2"},
        "second,pin_bl=1": {
            "path": "/graphic-lcd2",
            "backlight": "/graphic-lcd2-backlight gpio-backlight 1"},
    },
    CHARACTER: {
        **ANY_CHARACTER_MODULE,
        "bus_width=4": {},
        "bus_width=8": {"data-gpios": EIGHT_LINES},
        **data_pin_cases(DEFAULTS[CHARACTER]["data-gpios"], 4, 7),
        **data_pin_cases(EIGHT_LINES, 0, 3),
        **data_pin_cases(EIGHT_LINES, 4, 7, before="bus_width=8,"),
    },
    BACKPACK: {
        **ANY_CHARACTER_MODULE,
        **data_pin_cases(DEFAULTS[BACKPACK]["data-gpios"], 4, 7),
        "bl_active_low": {"backlight-gpios": "/3"},
        "addr=0x3f": {"controller": "/soc/i2c@7e804000/gpio@3f"},
        f"i2c-path={SPARE_BUS}": {"controller": f"{SPARE_BUS}/gpio@27"},
    },
}

work = tempfile.TemporaryDirectory()
WORK = Path(work.name)
results = []


def board_tree(board):
    return kernels.get().home / f"dtbs/broadcom/{board}.dtb"


def built(overlay):
    return Path(f"build/overlays/{overlay}.dtbo")


def merge(base, overlay, line=""):
    result = WORK / "merged.dtb"
    dtoverlay.apply(base, built(overlay), line.split(",") if line else [],
                    result)
    return result


def panels(tree):
    return [node for node in tree.children
            if f"/{node.name}".rstrip("2") in OUR_NODES]


def describe(tree, panel):
    """A panel's node in the words of DEFAULTS."""
    nodes = tree.by_phandle()
    path_of = {node: path for path, node in tree.walk()}
    controllers = set()

    def lines(value):
        words = cells(value)
        controllers.update(path_of[nodes[word]] for word in words[::3])
        return " ".join({0: "", 1: "/"}[flags] + str(line)
                        for line, flags in zip(words[1::3], words[2::3]))

    def words(name, value):
        if name.endswith("-gpios"):
            return lines(value)
        if name in STRING_PROPERTIES:
            return " ".join(strings(value))
        if name == "backlight":
            light = nodes[cells(value)[0]]
            return " ".join([path_of[light],
                             *strings(light.properties["compatible"]),
                             lines(light.properties["gpios"])])
        return " ".join(map(str, cells(value)))

    found = {name: words(name, value)
             for name, value in panel.properties.items() if name != "phandle"}
    return found | {"path": path_of[panel], "controller": " ".join(controllers)}


def changes_what_it_should(overlay, line, change):
    wanted = {name: value for name, value in (DEFAULTS[overlay] | change).items()
              if value is not None}
    for board in BOARDS:
        tree = dtoverlay.load(merge(board_tree(board), overlay, line))
        panel, = panels(tree)
        tap.same(describe(tree, panel), wanted)
    results.append(panel)


def backpack_is_an_expander_on_a_live_bus():
    tree = dtoverlay.load(merge(board_tree(BOARDS[0]), BACKPACK, "addr=0x3f"))
    bus = tree.at("/soc/i2c@7e804000")
    expander = bus.at("/gpio@3f").properties
    tap.same((bus.properties["status"], expander["compatible"],
              cells(expander["reg"])), (b"okay\0", b"nxp,pcf8574\0", [0x3f]))


def is_refused(overlay, line):
    try:
        merge(board_tree(BOARDS[0]), overlay, line)
    except dtoverlay.Refused:
        return
    raise AssertionError("it was accepted")


def lines_of(described):
    return [line for name, value in described.items()
            if name.endswith("-gpios") for line in value.split()]


def both_can_be_wired_at_once():
    first = merge(board_tree(BOARDS[0]), GRAPHIC).rename(WORK / "first.dtb")
    tree = dtoverlay.load(merge(first, CHARACTER, "pin_bl=12"))
    tap.same(len(panels(tree)), 2)
    lines = [line for panel in panels(tree)
             for line in lines_of(describe(tree, panel))]
    numbers = [int(line.lstrip("/")) for line in lines]
    tap.same(sorted(set(numbers)), sorted(numbers))
    # The ID EEPROM, I2C and the serial console keep their pins.
    tap.same(set(numbers) & {0, 1, 2, 3, 14, 15}, set())
    pulled_down = [line for line in lines if line[0] == "/" and int(line[1:]) > 8]
    tap.same(pulled_down, [])


def two_graphic_panels_keep_apart():
    first = merge(board_tree(BOARDS[0]), GRAPHIC).rename(WORK / "first.dtb")
    tree = dtoverlay.load(merge(first, GRAPHIC, "second,pin_wr=4"))
    tap.same({panel.name: describe(tree, panel)["write-gpios"]
              for panel in panels(tree)},
             {"graphic-lcd": "/8", "graphic-lcd2": "/4"})


def parameters(overlay):
    return set(dtoverlay.load(built(overlay)).at("/__overrides__").properties)


def every_parameter_has_a_case(overlay):
    tap.same({setting.partition("=")[0] for line in CASES[overlay]
              for setting in line.split(",")}, parameters(overlay))


def every_parameter_is_in_the_manual(overlay):
    """A section's title names its overlays, and a row begins with names."""
    documented = set()
    page = Path("Documentation/overlays.rst").read_text()
    parts = re.split(r"^(.+)\n[=-]{4,}$", page, flags=re.M)
    for title, section in zip(parts[1::2], parts[2::2]):
        if f"``{overlay}``" not in title:
            continue
        for row in re.findall(r"^ +\* - (``.*)", section, re.M):
            documented.update(re.findall(r"``([\w-]+)", row))
            if span := re.search(r"pin_d(\d)\S* to ``pin_d(\d)", row):
                documented.update(f"pin_d{bit}" for bit in
                                  range(int(span[1]), int(span[2])))
    tap.same(documented, parameters(overlay))


def wiring_tables_give_the_default_pins():
    def pins(overlay, first_data, data, **controls):
        named = {f"D{first_data + bit}": line for bit, line in enumerate(data.split())}
        named |= {signal: DEFAULTS[overlay][f"{name}-gpios"]
                  for name, signal in controls.items()}
        return {signal: int(line.lstrip("/")) for signal, line in named.items()}

    graphic = pins(GRAPHIC, 0, DEFAULTS[GRAPHIC]["data-gpios"], command="C/D",
                   write="/WR", enable="/CE", reset="/RESET")
    character = pins(CHARACTER, 4, DEFAULTS[CHARACTER]["data-gpios"], rs="RS", enable="E")
    low_lines = pins(CHARACTER, 0, " ".join(EIGHT_LINES.split()[:4]))
    tables = []
    for section in re.split(r"^=+$", Path("Documentation/wiring.rst").read_text(), flags=re.M):
        rows = re.findall(r"^\d+ +(\S+) +(\d+) +(\d+)$", section, re.M)
        for signal, place, gpio in rows:
            tap.same((signal, int(place)), (signal, HEADER_PIN_OF_GPIO[int(gpio)]))
        if rows:
            tables.append({signal: int(gpio) for signal, _, gpio in rows})
    tap.same(tables, [graphic, graphic, character, character, low_lines])


def results_meet_the_bindings():
    """All results in one tree, as dt-validate is slow to start."""
    # One of each binding must fail, or the schemas were not applied at all.
    spoilt = [Node(f"spoilt-{panel.name}", panel.properties | {"unknown": b""})
              for panel in (results[0], results[-1])]
    root = Node("")
    phandles = set()
    for index, panel in enumerate(results + spoilt):
        properties = {name: value for name, value in panel.properties.items()
                      if name != "phandle"}
        name = panel.name if panel in spoilt else f"{panel.name}-{index}"
        root.children.append(Node(name, properties))
        phandles.update(value[:4] for name, value in properties.items()
                        if name.endswith("-gpios"))
    root.children += [
        Node(f"gpio-{phandle.hex()}", {"phandle": phandle, "gpio-controller": b"",
                                       "#gpio-cells": b"\0\0\0\2"})
        for phandle in phandles]
    dtoverlay.save(root, WORK / "all.dtb")
    report = subprocess.run(
        ["dt-validate", "-s", "dt-bindings", WORK / "all.dtb"], check=True,
        stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True).stdout
    blamed = set(re.findall(r"all\.dtb: ([^:/]+):", report))
    assert blamed == {"spoilt-graphic-lcd", "spoilt-auxdisplay"}, report


subprocess.run(["make", "--silent", "overlays"], check=True)
for overlay in OVERLAYS:
    for line, change in {"": {}, **CASES[overlay]}.items():
        tap.check(f"{overlay},{line}".rstrip(","),
                  changes_what_it_should, overlay, line, change)
    for line in ("model=nonesuch", "pin_d4=four", "nonesuch=1"):
        tap.check(f"{overlay},{line} is refused", is_refused, overlay, line)
    for test in (every_parameter_has_a_case, every_parameter_is_in_the_manual):
        tap.check(f"{overlay}: {tap.title(test)}", test, overlay)
tap.check(f"{CHARACTER},bus_width=6 is refused", is_refused, CHARACTER, "bus_width=6")
tap.run(backpack_is_an_expander_on_a_live_bus, both_can_be_wired_at_once,
        two_graphic_panels_keep_apart, wiring_tables_give_the_default_pins,
        results_meet_the_bindings)
tap.finish()
