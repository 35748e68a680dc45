# SPDX-License-Identifier: GPL-2.0-only
"""Both drivers on one of QEMU's Raspberry Pis, through the real BCM2835 GPIO driver.

The overlays are applied to Debian's tree for the board. QEMU traces each write
to the GPIO registers, and the simulator's models play the trace afterwards.
The trace has the host's time, in microseconds, so this guest runs in real
time: the chips' busy times are judged, and their nanosecond figures are not.
"""

import random
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import tap
from auxguest import kernels, machine
from auxguest.cache import BUILD, run

REPLAY = "build/selftests/bcm2835-replay"
OVERLAYS = [BUILD / f"overlays/auxlcd-{name}.dtbo"
            for name in ("t6963c", "hd44780")]

# The manual's wiring tables, in the order of enum sim_pin.
GRAPHIC = "t6963c 240 128  17 18 27 22 23 24 25 16  11 8 7 - 5 - -"
CHARACTER = "splc780d 16 2  - - - - 6 13 19 26  20 - 21 - - - -"

FRAME = random.Random(1).randbytes(240 * 128 // 8)
COMMAND = r"""set -e
fb=fb$(sed -n 's/ .*6963.*//p' /proc/fb)
dd if=/frame of=/dev/$fb bs=3840 conv=fsync
printf '\033[Lc\033[Lb\fPi on %s\n21°C' "$(uname -m)" >/dev/lcd
sleep 2
"""
# No repair may be under way when the trace ends, and no console may draw.
COMMAND_LINE = ("autoprobe=1", "maxcpus=1", "fbcon=map:9", "t6963c_fb.repair_ms=0",
                "hd44780_charlcd.repair_ms=0", *machine.COMMAND_LINE)
# The mini UART is QEMU's second serial port.
SERIAL_PORTS = {"ttyAMA0": ("-serial", "stdio"), "ttyS1": ("-serial", "null", "-serial", "stdio")}


@dataclass(frozen=True)
class Board:
    qemu: str
    machine: str
    kernel: str
    tree: str
    # As "uname -m" has it.
    processor: str
    console: str
    append: tuple[str, ...] = ()


def boot(board: Board, scratch: Path) -> machine.Outcome:
    home = kernels.get(board.kernel).home
    tree, frame = scratch / "board.dtb", scratch / "frame"
    run("fdtoverlay", "-i", home / "dtbs" / board.tree, "-o", tree, *OVERLAYS)
    frame.write_bytes(FRAME)
    guest = machine.Guest(COMMAND, tree, board.kernel, files={"/frame": frame})
    return machine.watch([
        board.qemu, "-M", board.machine, "-nic", "none",
        "-display", "none", "-no-reboot", *SERIAL_PORTS[board.console],
        "-kernel", str(home / "Image"), "-dtb", str(tree),
        "-initrd", str(machine.write_initramfs(guest, scratch)),
        "-append", " ".join([f"console={board.console},115200", *COMMAND_LINE, *board.append]),
        "-msg", "timestamp=on", "-trace", "memory_region_ops_write", "-D", str(scratch / "trace"),
    ], guest.timeout, stop_at_exit=True)


def replay(trace: Path, panel: str) -> dict[str, str]:
    with trace.open() as writes:
        report = subprocess.check_output([REPLAY, *panel.split()], stdin=writes,
                                         encoding="utf-8")
    return dict(line.split(" ", 1) for line in report.splitlines())


def kept_every_rule(report: dict[str, str]) -> None:
    tap.same({name: count for name, count in report.items()
              if name.startswith("broken_") and count != "0"}, {})
    tap.same(report["noise_shown"], "0")
    tap.same(report["parked"], "1")


def check(board: Board) -> None:
    def the_board_boots_and_both_drivers_bind() -> None:
        assert (outcome.status, outcome.problems) == (0, []), "\n".join(
            outcome.kernel_log[-20:] + outcome.lines + outcome.problems)

    def the_graphic_panel_shows_the_frame() -> None:
        report = replay(trace, GRAPHIC)
        kept_every_rule(report)
        assert report["dots"] == "".join(f"{byte:08b}"[::-1] for byte in FRAME)

    def the_character_module_shows_the_text() -> None:
        report = replay(trace, CHARACTER)
        kept_every_rule(report)
        # ROM A00's degree sign is a katakana mark.
        tap.same(report["text"], f"|Pi on {board.processor:10}|21ﾟC            |")

    def crossed_wires_do_not_give_the_text() -> None:
        report = replay(trace, CHARACTER.replace("6 13", "13 6"))
        assert "Pi on" not in report["text"]

    run("make", "overlays", REPLAY)
    with tempfile.TemporaryDirectory() as folder:
        trace = Path(folder, "trace")
        outcome = boot(board, Path(folder))
        tap.run(the_board_boots_and_both_drivers_bind,
                the_graphic_panel_shows_the_frame,
                the_character_module_shows_the_text,
                crossed_wires_do_not_give_the_text)
