#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Lines whose effect only a driver shows, or whose parameters it must warn of.
Each has a GPIO chip or an I2C bus of its own, in one boot."""

import re
import tempfile
from pathlib import Path

import dtoverlay
import pi
import tap
from auxguest import machine

SIM = "/sys/kernel/debug/auxlcd-sim"
WIRING = Path("Documentation/setup/wiring.rst").read_text()
SOUND_TEXT, SOUND_DOTS = re.findall(r"dtoverlay=(\S+)", WIRING.split(".. _sound-card:")[1])[:2]
READ_PINS = pi.GRAPHIC_PINS.replace("7, SIM_TIED", "7, 4")
ADAFRUIT = 'auxlcd,expander = "mcp23008"; auxlcd,address = <0x20>;'
BACKPACK = "auxlcd-hd44780-i2c"


def dots(pins=pi.GRAPHIC_PINS, size="240, 64"):
    return f"SIM_CONTROLLER(NAME, ngpios = <28>; SIM_T6963C_PANEL(NAME, {size}, {pins}))"


def text(pins=pi.CHARACTER_PINS):
    return ("SIM_CONTROLLER(NAME, ngpios = <28>; "
            f'SIM_HD44780_PANEL(NAME, "splc780d", 16, 2, {pins}))')


def backpack(options=""):
    return ('SIM_I2C(NAME_bus, NAME: i2c-bus { SIM_I2C_CELLS }; '
            f'SIM_HD44780_PANEL(NAME, "splc780d", 16, 2, {options}))')


# The hardware, the line, and the parameters that the log must name.
CASES = {
    "dark": (dots(), "auxlcd-pg24064,rotate=90,pin_bl=10,bl_off,shutdown=blank", ""),
    "kept": (dots(), "auxlcd-t6963c,model=pg24064,pin_bl=10,shutdown=keep", ""),
    "idle": (dots(), "auxlcd-t6963c,model=pg24064,height=64,charset=raw,shutdown=farewell,"
             "bl_off,bl_active_low,auto_pace", "model charset shutdown bl_off bl_active_low "
             "auto_pace"),
    "polled": (dots(READ_PINS), "auxlcd-t6963c,model=pg24064,pin_rd=4,byte_period_ns=9000",
               "byte_period_ns"),
    "full": (dots(READ_PINS, "256, 64"),
             "auxlcd-pg24064,width=256,height=64,ram_size=2048,pin_rd=4", "auto_pace"),
    "sound_dots": (dots(pi.GRAPHIC_PINS.replace("17 18", "17 26"), "240, 128"), SOUND_DOTS, ""),
    "sound_text": (text("SIM_HD44780_LINES4(6 13 9 26, 10, SIM_TIED, 11, 12)"), SOUND_TEXT, ""),
    "unlit": (text(), "auxlcd-hd44780,bl_off,bl_active_low", "bl_off bl_active_low"),
    "rw_wired": (backpack(f"{ADAFRUIT} SIM_HD44780_LINES4(3 4 0 6, 1, 5, 2, 7)"),
                 f"{BACKPACK},expander=mcp23008,pin_rw=5,pin_d6=0", ""),
    "rw_tied": (backpack(ADAFRUIT), f"{BACKPACK},addr=0x27,expander=mcp23008,pin_rw=5",
                "addr pin_rw"),
    "bytewise": (backpack(), f"{BACKPACK},single_bytes", ""),
    "inverted": (backpack("auxlcd,backlight-pwm = <&pwm 1>; auxlcd,backlight-active-low;"),
                 f"{BACKPACK},bl_pwm=13,bl_active_low", ""),
}
ATTACHED = f"{CASES['rw_wired'][1]},single_bytes"
GRAPHIC = [name for name, (hardware, _, _) in CASES.items() if "T6963C" in hardware]

SCRIPT = f"""set -e; sleep 3; udevadm settle
    keep() {{ sleep 1; guest-export {SIM}/$1/state $2; }}
    echo 0 >/sys/class/vtconsole/vtcon1/bind
    for panel in {' '.join(CASES)}; do
        case ' {' '.join(GRAPHIC)} ' in
        *" $panel "*) auxlcd pattern -d $panel ;;
        *) echo $panel >/dev/auxlcd/$panel ;;
        esac
    done
    keep dark at-first
    fb=$(ls /sys/bus/platform/devices/dark/graphics)
    echo 1 >/sys/class/graphics/$fb/blank; echo 0 >/sys/class/graphics/$fb/blank
    echo 1 >/sys/bus/platform/devices/dark/backlight/brightness
    keep dark restored
    su pi -c 'auxlcd backlight -d dark on && auxlcd backlight -d inverted 30'
    keep dark switched
    echo 1 >/sys/class/graphics/$fb/blank; keep dark blanked
    echo 0 >/sys/class/graphics/$fb/blank; keep dark unblanked
    keep inverted dimmed
    bus=$(ls /sys/bus/platform/devices/sim-loose_bus | sed -n 's/^i2c-//p')
    auxlcd attach {ATTACHED} --bus=$bus; udevadm settle
    echo loose >/dev/auxlcd/auxdisplay; sleep 1
    for panel in {' '.join(CASES)} loose; do
        for file in {' '.join(pi.SIM_FILES)}; do guest-export {SIM}/$panel/$file $panel.$file; done
    done
    echo 1 >/sys/module/auxlcd_sim/parameters/report_at_shutdown"""


def configure(tree):
    for name, (_, line, _) in CASES.items():
        root = dtoverlay.load(tree)
        symbols = root.at("/__symbols__").properties
        symbols["gpio"] = symbols["i2c1"] = symbols[name]
        root.at("/sim-pwm").properties["#pwm-cells"] = b"\0\0\0\2"
        dtoverlay.save(root, tree)
        pi.apply_line(line, tree)
        root = dtoverlay.load(tree)
        for node in root.children:
            node.name = re.sub("^(graphic-lcd|auxdisplay)", name, node.name)
            # The simulator has no pin multiplexer.
            node.properties.pop("pinctrl-0", None)
        dtoverlay.save(root, tree)


def value(file, name):
    return int(re.search(rf"^{name} (\d+)", outcome.files[file].decode(), re.M)[1])


def works_and_warns_of(name, parameters):
    named = re.findall(rf" {name}: (\w+) .*has no effect", log)
    tap.same(sorted(named), sorted(parameters.split()))
    tap.same(value(f"{name}.counters", "rules_broken"), 0)
    if name in GRAPHIC:
        assert 500 < outcome.files[f"{name}.glass.pgm"].count(0) < 15000
    else:
        tap.same(outcome.files[f"{name}.text"].decode().split(), [name])


def bl_off_lasts_until_a_user_switches_the_light_on():
    tap.same([value(moment, "backlight") for moment in
              ("at-first", "restored", "switched", "blanked", "unblanked")], [0, 0, 1, 0, 1])


def shutdown_leaves_what_the_line_says():
    ends = {name: (int(lit), int(count) > 0) for name, lit, count in
            re.findall(r"auxlcd-sim: (dark|kept): .* backlight=(\d) .* dots=(\d+)", log)}
    tap.same(ends, {"dark": (0, False), "kept": (1, True)})


def single_bytes_sends_no_longer_message():
    tap.same(value("bytewise.counters", "i2c_longest_bytes"), 1)


def attach_drives_rw_and_sends_single_bytes():
    works_and_warns_of("loose", "")
    tap.same(value("loose.counters", "i2c_longest_bytes"), 2)


def a_pwm_with_two_cells_is_inverted():
    tap.same(value("dimmed", "backlight_permille"), 300)


with tempfile.TemporaryDirectory() as folder:
    board = Path(folder, "board.dts")
    board.write_text('#include "sim.dtsi"\n/ { SIM_PWM(pwm)\n%s\n};\n' % "\n".join(
        hardware.replace("NAME", name) for name, (hardware, _, _) in
        {**CASES, "loose": CASES["rw_wired"]}.items()))
    outcome = machine.boot(machine.Guest(SCRIPT, board, autoprobe=True, udev=True,
                                         edit_tree=configure, modules=["configfs"]))
log = "\n".join(outcome.kernel_log)
assert (outcome.status, outcome.problems) == (0, []), "\n".join(
    outcome.kernel_log[-30:] + outcome.lines + outcome.problems)

for case, (_, case_line, unused) in CASES.items():
    tap.check(case_line, works_and_warns_of, case, unused)
tap.run(bl_off_lasts_until_a_user_switches_the_light_on, shutdown_leaves_what_the_line_says,
        single_bytes_sends_no_longer_message, a_pwm_with_two_cells_is_inverted,
        attach_drives_rw_and_sends_single_bytes)
tap.finish()
