#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The commands and the nodes of the page for other boards, on a board that is no Pi."""

import re
import tempfile
from pathlib import Path

import tap
from auxguest import machine
from auxguest.cache import run

PAGE = Path("Documentation/setup/other-boards.rst")
SIM = "/sys/kernel/debug/auxlcd-sim"
BOARD = """#include "sim.dtsi"
/ {
    aliases { i2c4 = "/sim-free"; };
    SIM_HD44780(wired, "splc780d", 16, 2, SIM_HD44780_LINES4(2 3 4 5, 0, SIM_TIED, 1, SIM_TIED))
    SIM_I2C(free, SIM_HD44780_PANEL(found, "splc780d", 16, 2))
    SIM_CONTROLLER(gpio1, SIM_T6963C_PANEL(graphic, 160, 128))
    SIM_I2C(bus, i2c2: i2c-bus { SIM_I2C_CELLS }; SIM_HD44780_PANEL(described, "splc780d", 16, 2))
};
"""
COMMANDS = re.findall(r"^    sudo (auxlcd attach(?:.*\\\n)*.*)", PAGE.read_text(), re.M)
SCRIPT = "\n".join(["set -e", "chip=$(cd /sys/devices/platform/sim-wired; echo gpiochip*)",
                    *(command.replace("gpiochip0", "$chip") for command in COMMANDS), f"""
    for node in /dev/ttyLCD*; do auxlcd text -d $node Hello; done
    auxlcd text -d graphic-lcd Hello
    auxlcd grab /tmp/drawn.pgm
    sleep 1
    for panel in wired found described; do guest-export {SIM}/$panel/text $panel; done
    guest-export {SIM}/graphic/glass.pgm graphic
    guest-export /tmp/drawn.pgm drawn"""])


def add_nodes(tree):
    for source in PAGE.with_suffix("").glob("*.dts"):
        overlay = tree.with_name("lcd.dtbo")
        run("dtc", "-@", "-o", overlay, source)
        run("fdtoverlay", "-i", tree, "-o", tree, overlay)


def every_command_succeeds():
    assert (outcome.status, outcome.problems) == (0, []), "\n".join(
        outcome.kernel_log[-30:] + outcome.lines + outcome.problems)


def the_search_prints_the_pages_line():
    assert f"  sudo {COMMANDS[1]}" in outcome.lines, outcome.lines


def shows_hello(panel):
    tap.same(outcome.files[panel].decode().split(), ["Hello"])


def the_graphic_node_shows_what_is_drawn():
    glass, drawn = (outcome.files[name][-160 * 128:] for name in ("graphic", "drawn"))
    assert any(drawn)
    tap.same([level == 0 for level in glass], [level > 0 for level in drawn])


run("make", "fonts")
with tempfile.TemporaryDirectory() as folder:
    board = Path(folder, "board.dts")
    board.write_text(BOARD)
    outcome = machine.boot(machine.Guest(
        SCRIPT, board, autoprobe=True, edit_tree=add_nodes, append=["fbcon=map:9"],
        files={"/usr/share/consolefonts/auxlcd-6x8.psf": Path("build/fonts/auxlcd-6x8.psf")}))
tap.run(every_command_succeeds, the_search_prints_the_pages_line)
tap.check("the attached backpack shows the text", shows_hello, "found")
tap.check("the module on GPIO lines shows the text", shows_hello, "wired")
tap.check("the backpack's node shows the text", shows_hello, "described")
tap.run(the_graphic_node_shows_what_is_drawn)
tap.finish()
