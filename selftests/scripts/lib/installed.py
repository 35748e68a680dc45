# SPDX-License-Identifier: GPL-2.0-only
"""Boot the guest with the modules and overlays that a clean root has installed."""

import shutil
import tempfile
from pathlib import Path

import pi
from auxguest import machine, suite
from auxguest.cache import BUILD, run

JOB = Path("selftests/guest/install/installed_test")
NO_CONSOLE = "sudo echo 0 >/sys/class/vtconsole/vtcon1/bind"
TEXT = r"printf '\fHello\n21°C' >/dev/lcd"
TERMINAL = r"printf 'Gone\nCaf\303\251\n21°C' >/dev/ttyLCD0"
# Each digit becomes a black or a white pixel.
PIXELS = r"seq 9999 | sed 's/./&&&&/g' | tr -d '\n' | tr 0-4 '\377' | tr 5-9 '\000'"
# What users of each release have in config.txt, and something to show.
OLD_LINES = {
    "0.1.0": {
        "dtoverlay=auxlcd-t6963c,model=pg24064":
            (pi.PG24064, f"{NO_CONSOLE}; seq 999 | head -c 1920 >/dev/auxlcd/graphic-lcd"),
        "dtoverlay=auxlcd-hd44780,model=pc2402": (pi.PC2402, TEXT),
        "dtoverlay=auxlcd-hd44780-i2c": (pi.BACKPACK_16X2, TEXT)},
    "0.2.0": {
        "dtoverlay=auxlcd-pg24064,rotate=180":
            (pi.PG24064, f"{NO_CONSOLE}; {PIXELS} | head -c 61440 >/dev/auxlcd/graphic-lcd"),
        "dtoverlay=auxlcd-hd44780,model=pc2402": (pi.PC2402, TEXT),
        "dtoverlay=auxlcd-hd44780-i2c": (pi.BACKPACK_16X2, TERMINAL)},
}


def guest_modules(system, series):
    """A folder with the modules that were installed, and the simulator."""
    simulator = BUILD / f"guest/{series}/auxlcd-sim.ko"
    if not simulator.exists():
        run("make", f"guest-modules-{series}")
    folder = Path(tempfile.mkdtemp(dir=system.root.parent))
    for module in [simulator, *system.modules(series)]:
        shutil.copy(module, folder)
    return folder


def run_main_job(system, series, *only):
    outcome = machine.boot(machine.Guest(
        " ".join(["/job", *(f"-t {test}" for test in only)]), JOB.with_name("board.dts"),
        series, guest_modules(system, series), udev=True, files={"/job": BUILD / JOB}))
    assert not suite.count(outcome, True).failed, "\n".join(
        outcome.lines + outcome.kernel_log + outcome.problems)


def glass(system, version, overlays=None):
    """The dots that each line of a release gives."""
    dots = set()
    for line, (module, command) in OLD_LINES[version].items():
        view = pi.View(pi.boot(module, line, pi.step(0, command),
                               overlays or system.path("/boot/firmware/overlays"),
                               modules_dir=guest_modules(system, "6.12")), 0)
        assert not view.status and len(view.driven) > 50, view.output
        dots |= {(line, dot) for dot in view.driven}
    return dots
