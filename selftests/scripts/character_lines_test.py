#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Nine character displays in one boot, each from a line or a node that a user
would write: the manual's, the released overlay's, and some with parameters.
The simulator reports once the drivers are down."""

import re
import subprocess
import tempfile
from pathlib import Path

import dtoverlay
import pi
import tap
from auxguest import machine

BOARD = """#include "sim.dtsi"
#define AT(name, where, ...) \\
    SIM_HD44780_PANEL(name, "splc780d", 16, 2, auxlcd,address = <where>; __VA_ARGS__)
/ {
    SIM_CONTROLLER(gpio, SIM_LIKE_A_PI SIM_HD44780_PANEL(auxdisplay5, "splc780d", 40, 4,
        SIM_HD44780_LINES4_E2(6 13 19 26, 20, SIM_TIED, 21, 10, 12)))
    SIM_PWM(pwm)
    SIM_I2C(bus, clock-frequency = <100000>; i2c1: i2c-bus { SIM_I2C_CELLS };
        AT(auxdisplay, 0x27) AT(auxdisplay2, 0x26) AT(released, 0x25)
        AT(auxdisplay3, 0x21, auxlcd,expander = "mcp23008";)
        AT(auxdisplay4, 0x3f, auxlcd,expander = "pcf8574a";)
        AT(auxdisplay6, 0x24, auxlcd,backlight-pwm = <&pwm 1>;)
        AT(mcp23017, 0x20, auxlcd,expander = "mcp23017"; auxlcd,backlight-active-low;))
    SIM_CONTROLLER(wires, auxlcd,shift-register; SIM_HD44780_PANEL(shifted, "splc780d", 16, 2))
    spi0: spi {
        compatible = "spi-gpio"; SIM_I2C_CELLS num-chipselects = <1>;
        mosi-gpios = SIM_HIGH(wires, 0); sck-gpios = SIM_HIGH(wires, 1);
        cs-gpios = SIM_LOW(wires, 2);
        spidev0: spidev@0 { compatible = "spidev"; reg = <0>; };
    };
};
"""
MANUAL = Path("Documentation/setup/overlays-character.rst").read_text()
LINES = [*re.findall(r"^    (dtoverlay=\S+)$", MANUAL, re.M),
         "auxlcd-hd44780-i2c,expander=mcp23008,addr=0x21,display=3,bl_off,shutdown=keep",
         "auxlcd-hd44780-i2c,addr=0x3f,display=4,shutdown=blank",
         "auxlcd-hd44780,pin_en2=10,pin_bl=12,display=5,shutdown=keep",
         "auxlcd-hd44780-i2c,addr=0x24,display=6,bl_pwm=13,charset=raw"]
EXAMPLES = {"mcp23017": "mcp23017", "shifted": "74hc595"}
OTHERS = ["auxdisplay3", "auxdisplay4", "released", *EXAMPLES]
PANELS = ["auxdisplay", "auxdisplay2", "auxdisplay5", "auxdisplay6", *OTHERS]
DRIVERS = ["pinctrl-mcp23s08_i2c", "spi-gpio", "gpio-74x164"]
ECHOES = "\n".join(re.findall(r"^    (echo .*)$", MANUAL, re.M))

SCRIPT = f"""modprobe -a {' '.join(DRIVERS)}
    sleep 3; udevadm settle
    {ECHOES}
    for panel in {' '.join(OTHERS)}; do echo $panel >/dev/auxlcd/$panel; done
    seq 5 >/dev/auxlcd/auxdisplay5
    printf '\\303\\261' >/dev/auxlcd/auxdisplay6
    su pi -c 'auxlcd backlight -d auxdisplay6 30'
    sleep 1
    guest-export /sys/kernel/debug/auxlcd-sim/auxdisplay6/state dimmed
    for panel in {' '.join(PANELS)}; do
        for file in {' '.join(pi.SIM_FILES)}; do
            guest-export /sys/kernel/debug/auxlcd-sim/$panel/$file $panel.$file
        done
    done
    ls /sys/bus/i2c/drivers/pcf857x
    echo 1 >/sys/module/auxlcd_sim/parameters/report_at_shutdown"""


def rename_display(tree, name):
    root = dtoverlay.load(tree)
    root.at("/auxdisplay").name = name
    dtoverlay.save(root, tree)


def configure(tree):
    pi.apply_line("auxlcd-hd44780-i2c,addr=0x25", tree, Path("selftests/released/0.1.0"))
    rename_display(tree, "released")
    for panel, example in EXAMPLES.items():
        overlay = tree.with_name("example.dtbo")
        subprocess.run(["dtc", "-@", "-o", overlay,
                        f"Documentation/reference/expanders/{example}.dts"],
                       check=True)
        dtoverlay.apply(tree, overlay, [], tree)
        rename_display(tree, panel)
    for line in LINES:
        pi.apply_line(line, tree)
    # The simulator has no pin multiplexer, for which the light would wait for ever.
    root = dtoverlay.load(tree)
    del root.at("/auxlcd-backlight13").properties["pinctrl-0"]
    dtoverlay.save(root, tree)


def shows(panel, rows, lit=True):
    text = outcome.files[f"{panel}.text"].decode()
    tap.same([row.rstrip() for row in text.splitlines()], rows)
    tap.same(b"# backlight 1" in outcome.files[f"{panel}.glass.pgm"][:80], lit)
    assert b"rules_broken 0\n" in outcome.files[f"{panel}.counters"]


def ends(panel, first_row, lit):
    report = re.search(rf"auxlcd-sim: {panel}: \|(.*?) *\|.* (backlight=.*) dots",
                       "\n".join(outcome.kernel_log))
    tap.same(report.groups(), (first_row, f"backlight={lit:d} parked=1 rules_broken=0"))


def bl_pwm_gives_a_light_that_a_user_can_dim():
    assert b"backlight_permille 300\npwm_period_ns 1000000\n" in outcome.files["dimmed"]


def only_the_released_tree_needs_the_kernels_expander_driver():
    tap.same(re.findall(r"\d-00(\w\w)", " ".join(outcome.lines)), ["25"])


with tempfile.TemporaryDirectory() as folder:
    board = Path(folder, "board.dts")
    board.write_text(BOARD)
    outcome = machine.boot(machine.Guest(SCRIPT, board, modules=DRIVERS, autoprobe=True,
                                         udev=True, edit_tree=configure))
assert (outcome.status, outcome.problems) == (0, []), "\n".join(
    outcome.kernel_log[-30:] + outcome.lines + outcome.problems)

tap.check("the manual's first backpack", shows, "auxdisplay", ["one", ""])
tap.check("the manual's second backpack", shows, "auxdisplay2", ["two", ""])
tap.check("an MCP23008 that starts dark", shows, "auxdisplay3", ["auxdisplay3", ""], False)
tap.check("a PCF8574A", shows, "auxdisplay4", ["auxdisplay4", ""])
tap.check("a 40x4 scrolls across its controllers", shows, "auxdisplay5", ["2", "3", "4", "5"])
tap.check("the released overlay", shows, "released", ["released", ""])
for name, chip in EXAMPLES.items():
    tap.check(f"the manual's node for the {chip}", shows, name, [name, ""])
tap.check("charset=raw sends UTF-8 as its bytes", shows, "auxdisplay6", ["ﾃｱ", ""])
tap.run(bl_pwm_gives_a_light_that_a_user_can_dim,
        only_the_released_tree_needs_the_kernels_expander_driver)
tap.check("shutdown says farewell", ends, "auxdisplay2", "Power off.", True)
tap.check("shutdown keeps the text, and the light off", ends, "auxdisplay3", "auxdisplay3", False)
tap.check("shutdown keeps the text, and the light on", ends, "auxdisplay5", "2", True)
tap.check("shutdown ends dark and blank", ends, "auxdisplay4", "", False)
tap.finish()
