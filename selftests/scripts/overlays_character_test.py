#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The character overlays, parameter by parameter."""

import overlays
import tap
from dtoverlay import cells
from overlays import data_pin_cases, describe, merged, panels

CHARACTER, BACKPACK = "auxlcd-hd44780", "auxlcd-hd44780-i2c"
SPARE_BUS = "/soc/i2c@7e205000"

DEFAULTS = {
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

EIGHT_LINES = "22 23 24 25 6 13 19 26"
PC2402 = {"compatible": "powertip,pc2402 novatek,nt3881",
          "display-width-chars": "24"}
FORTY_BY_FOUR = {"display-width-chars": "40", "display-height-chars": "4"}
ADAFRUIT = {"controller": "/soc/i2c@7e804000/gpio@20", "data-gpios": "3 4 5 6", "rs-gpios": "1",
            "rw-gpios": None, "backlight-gpios": "7"}
ANY_CHARACTER_MODULE = {
    "model=tc1602a": {"compatible": "tinsharp,tc1602a sunplus,splc780d"},
    "model=pc2402": PC2402,
    "model=splc780d": {},
    "model=nt3881": {"compatible": "novatek,nt3881"},
    "model=ks0076b": {"compatible": "samsung,ks0076b"},
    "model=ws0010": {"compatible": "winstar,ws0010"},
    "model=pc2402,model=splc780d": {},
    "display_width=20": {"display-width-chars": "20"},
    "display_width=20,model=pc2402": PC2402 | {"display-width-chars": "20"},
    "display_height=4": {"display-height-chars": "4"},
    "display_height=1,split_line": {"display-height-chars": "1",
                                    "split-line": ""},
    "split_line=off": {},
    "buffer_width=32": {"internal-buffer-width": "32"},
    "rom=a02": {"character-rom": "a02"},
    "rom=en-ru": {"character-rom": "en-ru"},
    "rom=st7066-0b": {"character-rom": "st7066-0b"},
    "rom=ascii": {"character-rom": "ascii"},
    "display=1": {},
    "display=2": {"path": "/auxdisplay2"},
    "model=pc2402,display=8": PC2402 | {"path": "/auxdisplay8"},
    "charset=raw": {"character-set": "raw"},
    "shutdown=blank": {"shutdown-display": "blank"},
    "bl_off": {"backlight-default-off": ""},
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

CASES = {
    CHARACTER: {
        **ANY_CHARACTER_MODULE,
        **overlays.pwm_cases(),
        "pin_en2=5": FORTY_BY_FOUR | {"enable-gpios": "21 5"},
        "pin_en=4,pin_en2=5,display_width=27": FORTY_BY_FOUR | {
            "enable-gpios": "4 5", "display-width-chars": "27"},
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
        **overlays.pwm_cases(**{"backlight-gpios": "/3"}),
        "pin_en2=1": FORTY_BY_FOUR | {"enable-gpios": "2 1", "rw-gpios": None},
        "expander=pcf8574": {},
        "expander=mcp23008": ADAFRUIT,
        "expander=mcp23008,addr=0x21,pin_bl=0,bl_active_low": ADAFRUIT | {
            "controller": "/soc/i2c@7e804000/gpio@21", "backlight-gpios": "/0"},
        "expander=mcp23008,pin_rw=0": ADAFRUIT | {"rw-gpios": "0"},
        "single_bytes": {},
        "addr=0x3f": {"controller": "/soc/i2c@7e804000/gpio@3f"},
        f"i2c-path={SPARE_BUS}": {"controller": f"{SPARE_BUS}/gpio@27"},
    },
}


def backpack_is_an_expander_on_a_live_bus():
    for settings, chip, address in (("addr=0x3f", "pcf8574", 0x3f),
                                    ("expander=mcp23008", "mcp23008", 0x20)):
        bus = merged(f"{BACKPACK},{settings}").at("/soc/i2c@7e804000")
        expander = bus.at(f"/gpio@{address:x}").properties
        tap.same((bus.properties["status"], expander["compatible"], cells(expander["reg"])),
                 (b"okay\0", f"auxlcd,{chip}-backpack\0".encode(), [address]))


def lines_of(described):
    return [line for name, value in described.items()
            if name.endswith("-gpios") for line in value.split()]


def both_can_be_wired_at_once():
    tree = merged("auxlcd-t6963c", f"{CHARACTER},pin_bl=12")
    tap.same(len(panels(tree)), 2)
    lines = [line for panel in panels(tree)
             for line in lines_of(describe(tree, panel))]
    numbers = [int(line.lstrip("/")) for line in lines]
    tap.same(sorted(set(numbers)), sorted(numbers))
    # The ID EEPROM, I2C and the serial console keep their pins.
    tap.same(set(numbers) & {0, 1, 2, 3, 14, 15}, set())
    pulled_down = [line for line in lines if line[0] == "/" and int(line[1:]) > 8]
    tap.same(pulled_down, [])


def every_display_has_its_own_node_and_backpack():
    tree = merged(CHARACTER, *(f"{BACKPACK},display={n},addr={0x20 + n - 1},display_width={n}"
                               for n in range(2, 9)))
    found = {panel.name: describe(tree, panel) for panel in panels(tree)}
    tap.same(found.pop("auxdisplay"), DEFAULTS[CHARACTER])
    tap.same({name: (words["controller"], words["display-width-chars"])
              for name, words in found.items()},
             {f"auxdisplay{n}": (f"/soc/i2c@7e804000/gpio@2{n - 1}", str(n))
              for n in range(2, 9)})


for overlay in CASES:
    overlays.check_parameters(overlay, DEFAULTS[overlay], CASES[overlay],
                              "Documentation/setup/overlays-character.rst")
for line in (f"{CHARACTER},bus_width=6", f"{CHARACTER},display=9", f"{CHARACTER},charset=utf8",
             f"{CHARACTER},shutdown=off", f"{BACKPACK},expander=mcp23017"):
    tap.check(f"{line} is refused", overlays.is_refused, line)
tap.run(backpack_is_an_expander_on_a_live_bus, both_can_be_wired_at_once,
        every_display_has_its_own_node_and_backpack, overlays.results_meet_the_bindings)
tap.finish()
