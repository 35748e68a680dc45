#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The wiring page's tables against the overlays and the header, and its pictures."""

import subprocess
import sys
from xml.etree import ElementTree

import draw
import overlays
import tables
import tap

PAGE = tables.sections()
SUPPLY_OF_PIN = {1: "3.3 V", 17: "3.3 V", 2: "5 V", 4: "5 V",
                 **dict.fromkeys((6, 9, 14, 20, 25, 30, 34, 39), "Ground")}
SUPPLY_OF_SIGNAL = {"VDD": "5 V", "/RD": "5 V", "HV": "5 V", "LV": "3.3 V", **dict.fromkeys(
    ("VSS", "R/W", "MD2", "FS", "FS1", "LED-", "GND"), "Ground")}
SIGNALS = {"command-gpios": ["C/D"], "write-gpios": ["/WR"], "reset-gpios": ["/RESET"],
           "rs-gpios": ["RS"], "data-gpios": [f"D{bit}" for bit in range(8)]}


def described(line):
    tree = overlays.merged(line)
    panel, = overlays.panels(tree)
    return overlays.describe(tree, panel)


def overlay_gpios(line):
    panel = described(line)
    signals = {**SIGNALS, "enable-gpios": ["/CE"] if "write-gpios" in panel else ["E", "E2"]}
    gpios = {}
    for name, value in panel.items():
        if name.endswith("-gpios"):
            numbers = value.replace("/", "").split()
            gpios.update(zip(signals[name][-len(numbers) if name == "data-gpios" else 0:], numbers))
    return gpios


def table_gpios(section):
    return {row["Signal"]: row["GPIO"] for row in section.rows if row["GPIO"]}


def each_module_has_its_overlays_pins():
    modules = [section for section in PAGE.values() if section.rows and "Signal" in section.rows[0]]
    tap.same(len(modules), 6)
    for module in modules:
        added_to = table_gpios(PAGE["Tinsharp TC1602A, 16x2"]) if "Eight" in module.title else {}
        tap.same(added_to | table_gpios(module), overlay_gpios(module.line))


def the_backpack_is_on_the_headers_bus():
    backpack = PAGE["The I2C backpack"]
    tree = overlays.merged(backpack.line)
    bus = tree.at(described(backpack.line)["controller"].rpartition("/")[0])
    pins = tree.by_phandle()[overlays.cells(bus.properties["pinctrl-0"])[0]]
    gpios = {row["Backpack pin"]: int(row["GPIO"]) for row in backpack.rows if row["GPIO"]}
    tap.same(gpios, dict(zip(("SDA", "SCL"), overlays.cells(pins.properties["brcm,pins"]))))


def each_light_is_on_its_parameters_pin():
    for row in PAGE["Switching and dimming the light"].rows:
        light = described("auxlcd-pg240128," + row["Parameter"].strip("`"))["backlight"]
        tap.same(light.split()[2], row["GPIO"])


def each_header_pin_is_its_gpio_or_supply():
    tap.same({int(pin): row["Supply"] for row in PAGE["The Pi's header"].rows
              for pin in row["Header pins"].split(",")}, SUPPLY_OF_PIN)
    rows = [row for section in PAGE.values() for row in section.rows if row.get("Header pin")]
    assert len(rows) > 60
    for row in rows:
        pin = int(row["Header pin"])
        if row["GPIO"]:
            assert pin == overlays.HEADER_PIN_OF_GPIO[int(row["GPIO"])], row
        else:
            signal = row.get("Signal") or row["Level shifter"]
            assert SUPPLY_OF_PIN.get(pin) == SUPPLY_OF_SIGNAL[signal], row


def each_resistor_keeps_the_current_and_its_own_rating():
    for row in PAGE["Backlight"].rows:
        ohms, watts = (float(part.split()[0]) for part in row["Resistor from 5 V"].split(","))
        amps = (5 - float(row["Forward voltage"].split()[0])) / ohms
        assert 0.75 <= amps * 1000 / float(row["Current"].split()[0]) <= 1, row
        assert amps ** 2 * ohms <= watts, row


def the_pictures_are_those_of_the_tables():
    pictures = draw.pictures()
    tap.same(len(pictures), 5)
    for path, svg in pictures.items():
        assert path.read_text() == svg, f"{path.name} is old; run: make wiring-pictures"
        ElementTree.fromstring(svg)


subprocess.run(["make", "--silent", "overlays"], check=True, stdout=sys.stderr)
tap.run(each_module_has_its_overlays_pins, the_backpack_is_on_the_headers_bus,
        each_light_is_on_its_parameters_pin, each_header_pin_is_its_gpio_or_supply,
        each_resistor_keeps_the_current_and_its_own_rating, the_pictures_are_those_of_the_tables)
tap.finish()
