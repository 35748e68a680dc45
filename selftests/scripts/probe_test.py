#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The command line of auxlcd-probe, in step with the overlays."""

import re
import subprocess
import sys
from pathlib import Path

import dtoverlay
import tap
from tools import documents_every_option, output, refuses, run

GRAPHIC, CHARACTER, BACKPACK, *_ = OVERLAYS = (
    "auxlcd-t6963c", "auxlcd-hd44780", "auxlcd-hd44780-i2c", "auxlcd-pg240128", "auxlcd-pg24064")
PARAMETER_OF = {
    "command-gpios": "pin_cd", "write-gpios": "pin_wr", "read-gpios": "pin_rd",
    "reset-gpios": "pin_reset", "font-select-gpios": "pin_fs",
    "rs-gpios": "pin_rs", "rw-gpios": "pin_rw", "backlight-gpios": "pin_bl",
    "gpios": "pin_bl",
}


def listing(line: str) -> str:
    return output("auxlcd-probe", "--list", line).decode()


def overlay(name: str) -> dtoverlay.Node:
    return dtoverlay.load(Path(f"build/overlays/{name}.dtbo"))


def overlay_pins(name: str, settings: list[str]) -> dict[str, int]:
    """The pins that the overlay hands to the driver, by their parameters."""
    pins = {}
    for path, node in dtoverlay.with_parameters(overlay(name), settings).walk():
        if not re.match(r"/fragment@\d+/__overlay__", path):
            continue
        for key, value in node.properties.items():
            if key == "data-gpios":
                lines = dtoverlay.cells(value)[1::3]
                pins |= {f"pin_d{8 - len(lines) + bit}": line
                         for bit, line in enumerate(lines)}
            elif key == "enable-gpios":
                names = ["pin_en", "pin_en2"] if "hd44780" in name else ["pin_ce"]
                pins.update(zip(names, dtoverlay.cells(value)[1::3]))
            elif key == "brcm,pins":
                pins["bl_pwm"] = dtoverlay.cells(value)[0]
            elif key.endswith("gpios"):
                pins[PARAMETER_OF[key]] = dtoverlay.cells(value)[1]
    return pins


def the_probe_has_each_overlays_parameters() -> None:
    tap.same(sorted(path.stem for path in Path("overlays").glob("*.dts")),
             sorted(OVERLAYS))
    for name in OVERLAYS:
        tap.same(set(re.findall(r"^  (\S+)$", listing(name), re.M)),
                 set(overlay(name).at("/__overrides__").properties))


def the_probe_has_each_overlays_pins() -> None:
    cases = [(name, []) for name in OVERLAYS]
    cases += [(name, [f"{parameter}=99"]) for name in OVERLAYS
              for parameter in overlay(name).at("/__overrides__").properties
              if parameter.startswith("pin_")]
    cases += [(GRAPHIC, ["no_ce", "no_reset"]), (CHARACTER, ["bus_width=8"]),
              (GRAPHIC, ["bl_pwm=13"]), (CHARACTER, ["bl_pwm=12"]),
              (BACKPACK, ["expander=mcp23008"]), (BACKPACK, ["expander=mcp23008", "pin_en2=0"]),
              (BACKPACK, ["expander=mcp23008", "pin_rw=0"])]
    for name, settings in cases:
        found = re.findall(r"^  (\w+)=(\d+) ",
                           listing(",".join([name, *settings])), re.M)
        tap.same({key: int(pin) for key, pin in found},
                 overlay_pins(name, settings))


def the_probe_has_each_overlays_choices() -> None:
    """For each parameter whose first rule is a table of all that it takes."""
    checked = set()
    for name in OVERLAYS:
        for parameter, rule in overlay(name).at("/__overrides__").properties.items():
            if table := re.match(rb"[^{]*\{(.*?)\}", rule, re.S):
                keys = re.sub(rb"='[^']*'|=\w+", b"", table[1]).split(b",")
                offered = run("auxlcd-probe", f"{name},{parameter}=?").stderr.split()[-1]
                tap.same(sorted(offered.split(b"|")), sorted(keys))
                checked.add(parameter)
    assert checked > {"model", "glass", "expander", "bl_pwm"}, checked


def a_long_line_is_split_and_reads_back() -> None:
    settings = [f"pin_d{bit}={40 + bit}" for bit in range(8)]
    settings += ["model=pg24064", "text_layer=xor", "byte_period_ns=9000",
                 "no_ce", "bl_active_low", "pin_bl=10"]
    first = listing(",".join([GRAPHIC, *settings]))
    lines = first[first.index("dtoverlay="):].splitlines()
    assert len(lines) == 2 and max(map(len, lines)) <= 98, lines
    tap.same(set(re.split(",|dtparam=", "".join(lines))[1:]), set(settings))
    tap.same(listing("\n".join(lines)), first)


def bad_usage_gets_one_line_with_the_cause() -> None:
    refuses({
        "auxlcd-probe": "name an overlay",
        "auxlcd-probe hd44780-lcd": "start with auxlcd-t6963c",
        "auxlcd-probe t6963c,pin_en=3": "no parameter 'pin_en'",
        "auxlcd-probe t6963c,pin_wr=GPIO8": "give a GPIO number",
        "auxlcd-probe t6963c,pin_wr=17": "pin_d0 and pin_wr are both 17",
        "auxlcd-probe t6963c,height=240": "it may be 8 to 128",
        "auxlcd-probe t6963c,model=PG24064": "it may be pg240128|pg24064",
        "auxlcd-probe t6963c,width=640,font_width=6": "480 at most",
        "auxlcd-probe t6963c,text_layer=or,rotate=90": "cannot turn",
        "auxlcd-probe hd44780,display_width=016": "leading zero",
        "auxlcd-probe hd44780,display_width=40,display_height=4": "20 at most",
        "auxlcd-probe hd44780,display_width=20,buffer_width=16": "it may be 20 to 40",
        "auxlcd-probe hd44780,read_back": "add pin_rw",
        "auxlcd-probe -l auxlcd-hd44780,pin_rs=38,pin_en=40":
            "look like header pins; as GPIO numbers they are pin_rs=20,pin_en=21",
        "auxlcd-probe hd44780,pin_rs=26,pin_en=40": "they are pin_rs=7,pin_en=21",
        "auxlcd-probe hd44780,pin_en2=10,display_height=2": "with pin_en2 it must be 4",
        "auxlcd-probe hd44780,model=ws0010,rom=a02": "it may be a00|en-ru",
        "auxlcd-probe hd44780,model=ws0010,rom=st7066-0b": "'st7066-0b'; on a WS0010",
        "auxlcd-probe hd44780,pin_bl=12,bl_pwm=12": "leave out pin_bl or bl_pwm",
        "auxlcd-probe hd44780,bl_pwm=13": "pin_d5 and bl_pwm are both 13",
        "auxlcd-probe --read hd44780-i2c,expander=mcp23008": "this backpack has no R/W line",
        "auxlcd-probe --bus=4 hd44780": "--bus is for auxlcd-hd44780-i2c",
        "auxlcd-probe --bus=4 hd44780-i2c,i2c-path=/bus": "both say where the backpack is",
        "auxlcd-probe --bus=usb hd44780-i2c": "--bus is 'usb'",
        "auxlcd-probe hd44780-i2c,pin_en2=1,read_back": "this backpack has no R/W line",
        "auxlcd-probe --read t6963c": "--read needs pin_rd",
        "auxlcd-probe --r t6963c,pin_rd=4": "spell --read out",
    })


def a_parameter_without_effect_is_named() -> None:
    for line in ("t6963c,width=160,model=pg24064", "t6963c,no_ce,pin_ce=9", "t6963c,auto_pace",
                 "t6963c,no_reset,pin_reset=9", "hd44780,bl_active_low",
                 "hd44780,pin_d0=9,bus_width=4", "hd44780-i2c,expander=mcp23008,pin_rw=5"):
        done = run("auxlcd-probe", "--list", line)
        unused = line.rpartition(",")[2].partition("=")[0]
        assert not done.returncode and re.search(rf"{unused}\S* has no effect",
                                                 done.stderr.decode()), done


def the_expander_is_printed_before_what_it_would_undo() -> None:
    tap.same(listing(f"{BACKPACK},pin_rs=0,addr=0x21,expander=mcp23008").split()[-1],
             f"dtoverlay={BACKPACK},expander=mcp23008,addr=0x21,pin_rs=0")


def help_and_man_page_give_every_option() -> None:
    documents_every_option("auxlcd-probe")


subprocess.run(["make", "-s", "build/tools/auxlcd-probe", "overlays"],
               check=True, stdout=sys.stderr)
tap.run(the_probe_has_each_overlays_parameters, a_parameter_without_effect_is_named,
        the_probe_has_each_overlays_pins, the_probe_has_each_overlays_choices,
        a_long_line_is_split_and_reads_back,
        bad_usage_gets_one_line_with_the_cause, the_expander_is_printed_before_what_it_would_undo,
        help_and_man_page_give_every_option)
tap.finish()
