# SPDX-License-Identifier: GPL-2.0-only
"""A boot that ends in a panic, and what its panels show when it restarts."""

import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

import pi
import tap
from auxguest import kernel_log, kernels, machine
from PIL import Image

BOARD = """#include "sim.dtsi"
#define PANEL(name, x, y, chip, ...) \\
    SIM_CONTROLLER(name, chip SIM_T6963C_PANEL(name, x, y)) \\
    name##_light: name##_light { \\
        compatible = "gpio-backlight"; gpios = SIM_BACKLIGHT_GPIO(name); }; \\
    name { \\
        compatible = "toshiba,t6963c"; toshiba,width = <x>; toshiba,height = <y>; \\
        SIM_T6963C_GPIOS(name) SIM_T6963C_CE(name) SIM_T6963C_RESET(name) SIM_T6963C_FS(name) \\
        backlight = <&name##_light>; __VA_ARGS__ };
/ {
    PANEL(big, 240, 128, SIM_POSTED, toshiba,positive-glass; toshiba,bits-per-pixel = <32>;)
    PANEL(turned, 128, 64, , rotation = <90>;)
    PANEL(layered, 96, 64, , toshiba,font-width = <6>; toshiba,text-layer = "xor";)
    PANEL(reader, 72, 64, , rotation = <180>; SIM_T6963C_RD(reader))
    PANEL(sleepy, 64, 32, SIM_SLEEPING)
    PANEL(picture, 64, 16, )
    PANEL(slow, 240, 128, , toshiba,byte-period-ns = <200000>; rotation = <180>;)
};
"""
ROTATION = {"turned": 90, "reader": 180, "slow": 180}
LINES = {"D0": 0, "WR": 9, "RESET": 12}
SIM = "/sys/kernel/debug/auxlcd-sim"
LOG = [f"line {number} of the log" for number in range(40)]
WANTED = "Kernel panic: the test wants it, on CPU"

PRELUDE = f"""set -e
    fb() {{ ls /sys/bus/platform/devices/$1/graphics; }}
    bind() {{ for panel; do echo $panel >/sys/bus/platform/drivers/t6963c-fb/bind; done; }}
    console() {{ auxlcd console on --device=$1 --tty=$2 2>/dev/null; }}
    noise() {{ head -c $2 /dev/urandom >/dev/$(fb $1); }}
    keep() {{ guest-export {SIM}/$1/glass.pgm $1.pgm; guest-export {SIM}/$1/state $1.state; }}
    echo 1 >/sys/module/auxlcd_sim/parameters/report_after_panic
"""


def read_font():
    """The ASCII letters by their rows of dots, as the font's source draws them."""
    font = {}
    for names, rows in re.findall(r"^draw (.*)\n((?: +[.# ]+\n){8})",
                                  Path("fonts/ascii.txt").read_text(), re.M):
        for name, *dots in zip(names.split(), *map(str.split, rows.splitlines())):
            bits = (int(row.translate(str.maketrans(".#", "01")), 2) << 3 for row in dots)
            font[bytes(bits)] = name if len(name) == 1 else chr(int(name.strip("<>"), 16))
    return font


@dataclass
class Glass:
    dots: Image.Image
    state: dict[str, int]
    rotation: int

    def read(self):
        """The text above the rule, and the rows below it. What is no letter reads as U+FFFD."""
        font = read_font() | {b"\0\0\0\xfc\0\0\0\0": "─"}
        upright = self.dots.rotate(self.rotation, expand=True)
        rows = ["".join(font.get(upright.crop((x, y, x + 6, y + 8)).tobytes(), "\ufffd")
                        for x in range(0, upright.width - 5, 6))
                for y in range(0, upright.height, 8)]
        rule = rows.index("─" * len(rows[0]))
        return "".join(rows[:rule]).rstrip(), rows[rule + 1:]


class Panic:
    """Runs a script, arms the panic, and runs what leads into it."""

    def __init__(self, script, then, panel="big", line="WR", options="", calls=0,
                 kernel=kernels.DEFAULT, cpus=1):
        command = f"""{PRELUDE}{script}
            base=$(sed -n 's/.*GPIOs \\([0-9]*\\)-.*sim-{panel},.*/\\1/p' /sys/kernel/debug/gpio)
            modprobe auxlcd-test-panic gpio=$((base + {LINES[line]})) {options}
            for number in $(seq 0 {len(LOG) - 1}); do
                echo "<7>line $number of the log" >/dev/kmsg
            done
            guest-report 0; stty sane
            echo {calls} >/sys/module/auxlcd_test_panic/parameters/calls
            {then}
            sleep 20"""
        with tempfile.TemporaryDirectory() as folder:
            board = Path(folder, "board.dts")
            board.write_text(BOARD)
            guest = machine.Guest(command, board, kernel, cpus=cpus,
                                  files={f"/usr/share/consolefonts/{pi.FONT.name}": pi.FONT})
            # Two CPUs get virtual time too, as the drawing has a deadline.
            with machine.qemu_command(guest) as qemu:
                outcome = machine.watch([*qemu, "-serial", "stdio", *machine.VIRTUAL_TIME], 600)
        self.files = outcome.files
        self.log = "\n".join(outcome.lines + outcome.kernel_log)
        assert outcome.status == 0 and "auxlcd-test: dumpers" in self.log, self.log[-4000:]
        self.faults = [line for line in outcome.kernel_log if kernel_log.FAULT.search(line)]

    def numbers(self, prefix):
        line = re.search(rf"{prefix}: (\w+=.*)", self.log)[1]
        return {name: int(value) for name, value in re.findall(r"(\w+)=(\d+)", line)}

    def glass(self, panel):
        state = self.numbers(f"auxlcd-sim: {panel}")
        bits = bytes.fromhex("".join(re.findall(rf"auxlcd-sim: {panel}: glass (\w+)", self.log)))
        return Glass(Image.frombytes("1", (state["width"], state["height"]), bits), state,
                     ROTATION.get(panel, 0))

    def state_before(self, panel):
        return {name: int(value) for name, value in
                map(str.split, self.files[f"{panel}.state"].decode().splitlines())}

    def shows_last_words(self, panel, reason=f"{WANTED} 0"):
        glass = self.glass(panel)
        heading, rows = glass.read()
        width = len(rows[0])
        wrapped = [line[start:start + width].ljust(width) for line in LOG
                   for start in range(0, len(line), width)]
        tap.same((heading, rows), (reason, wrapped[-len(rows):]))
        tap.same([glass.state[name] for name in ("backlight", "parked", "rules_broken")], [1, 1, 0])

    def keeps_its_picture(self, panel):
        glass = self.glass(panel)
        count = glass.dots.width * glass.dots.height
        before = [level == 0 for level in self.files[f"{panel}.pgm"][-count:]]
        assert any(before)
        tap.same([bool(dot) for dot in glass.dots.getdata()], before)

    def was_not_made_worse(self, turns=0):
        """The restart itself is shown by the simulator's report, which it brings about."""
        dumpers = self.numbers("auxlcd-test: dumpers")
        print(f"# the dumpers took {dumpers['us'] / 1000:.0f} ms")
        assert dumpers["us"] < 200000 and dumpers["watched"] == 6, dumpers
        tap.same((dumpers["offences"], dumpers["waits"], dumpers["turns"]), (0, 0, turns))
        assert len(self.faults) == 1 and "Kernel panic" in self.faults[0], self.faults
        assert "auxlcd-sim: big: width=" in self.log


def check_every_kind_of_panel(kernel=kernels.DEFAULT):
    """One panic, while /WR is low in the middle of a burst."""
    panic = Panic("""bind big turned layered reader sleepy picture
        console big 1; console turned 2; console layered 3; console reader 4; console sleepy 5
        for line in $(seq 20); do echo "row $line $((line * 7919))" >/dev/tty1; usleep 30000; done
        echo 1 >/sys/bus/platform/devices/turned/invert
        printf 'text\\033[?25h' >/dev/ttyLCD0
        noise turned 1024; noise sleepy 256; noise picture 128
        echo 0 >/sys/class/backlight/turned_light/brightness
        echo 1 >/sys/class/graphics/$(fb reader)/blank
        sleep 1
        for panel in big turned layered reader sleepy picture; do keep $panel; done""",
                  "noise big 122880", options="level=1", calls=300, kernel=kernel)

    def was_as_the_test_needs():
        big, turned, layered, reader = map(panic.state_before,
                                           ("big", "turned", "layered", "reader"))
        assert big["graphic_home"], "it has not scrolled in hardware"
        tap.same((layered["text_on"], layered["font_width"], turned["backlight"],
                  reader["display_on"], reader["backlight"]), (1, 6, 0, 0, 0))

    for name, test, *arguments in (
            ("the panels were as the test needs", was_as_the_test_needs),
            ("positive glass, scrolled, in mid-burst", panic.shows_last_words, "big"),
            ("turned sideways, inverted, light at 0", panic.shows_last_words, "turned"),
            ("six dots a byte, under a text layer", panic.shows_last_words, "layered"),
            ("upside down, with /RD, blanked", panic.shows_last_words, "reader"),
            ("a GPIO chip that sleeps is left alone", panic.keeps_its_picture, "sleepy"),
            ("a panel without the console keeps its picture", panic.keeps_its_picture, "picture"),
            ("no sleep, allocation or wait, and a restart in time", panic.was_not_made_worse)):
        tap.check(f"{kernel}: {name}", test, *arguments)
    return panic
