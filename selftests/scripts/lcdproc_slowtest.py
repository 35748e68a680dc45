#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Debian's LCDd with auxlcd.so, on the real drivers. The glass is saved in build/lcdproc."""

import re
import subprocess
import tempfile
from pathlib import Path

import dtoverlay
import lcdd
import pi
import tap
from auxguest import glass, machine

OUTPUT = pi.BUILD / "lcdproc"
BOARD = """#include "sim.dtsi"
/ {
    SIM_HD44780(small, "splc780d", 16, 2)
    SIM_HD44780(large, "splc780d", 20, 4)
    SIM_T6963C(layer, 240, 64)
    SIM_I2C(bus, i2c1: i2c-bus { SIM_I2C_CELLS };
        SIM_HD44780_PANEL(plate, "splc780d", 16, 2, auxlcd,address = <0x20>;
                          auxlcd,expander = "mcp23017"; auxlcd,backlight-active-low;))
    auxdisplay {
        compatible = "tinsharp,tc1602a", "sunplus,splc780d";
        SIM_HD44780_GPIOS4(small) SIM_HD44780_BACKLIGHT(small)
    };
    a-large-one {
        compatible = "sunplus,splc780d";
        display-width-chars = <20>; display-height-chars = <4>; SIM_HD44780_GPIOS4(large)
    };
    graphic-lcd {
        compatible = "toshiba,t6963c"; toshiba,width = <240>; toshiba,height = <64>;
        toshiba,text-layer = "or";
        SIM_T6963C_GPIOS(layer) SIM_T6963C_RESET(layer) SIM_T6963C_FS(layer)
    };
    gpio: pl061@9030000 {};
};
"""
# The simulator's lines have no interrupts, so the buttons are on QEMU's PL061. An input of
# that chip keeps the level which it last had as an output.
BUTTONS = {"17": 4, "27": 5, "22": 6, "23": 7}
KEYS = """
    levels() { devmem 0x9030400 32 0xf0; devmem 0x90303c0 32 $1; devmem 0x9030400 32 0; }
    press() { levels $((0xf0 ^ 1 << $1)); sleep 0.2; levels 0xf0; sleep 0.5; }
    up=4 down=5 enter=6 menu=7
    levels 0xf0
"""
# A line of the simulated MCP23017 falls when it loses its pull-up.
PLATE_KEYS = """
    press() {
        pull_ups=$(i2cget -f -y 0 0x20 0x0c)
        i2cset -f -y 0 0x20 0x0c $((pull_ups & ~(1 << $1))); sleep 0.2
        i2cset -f -y 0 0x20 0x0c $pull_ups; sleep 0.5
    }
    up=3 down=2 enter=0 menu=4
"""
HELPERS = f"""
    chmod 1777 /tmp; cd /tmp; ip link set lo up
    echo nobody:x:65534:65534::/:/bin/sh >>/etc/passwd
    echo 127.0.0.1 localhost >/etc/hosts
    mkdir -p /etc/auxlcd; cp /examples/LCDd.conf /etc/auxlcd
    modprobe -a evdev gpio_keys gpio_keys_polled pinctrl-mcp23s08_i2c i2c-dev
    sleep 3; udevadm settle; auxlcd console off
    video=44; echo 'exit 0' >output
    look() {{
        kill -STOP $server; sleep 0.3
        guest-export output $2.output
        for file in {' '.join(pi.SIM_FILES)}; do
            guest-export /sys/kernel/debug/auxlcd-sim/$1/$file $2.$file
        done
        kill -CONT $server
    }}
    serve() {{
        /usr/bin/setpriv --groups $1 LCDd -s 0 -f -c /etc/auxlcd/LCDd.conf 2>log & server=$!
        sleep 1
    }}
    stop() {{ kill $server || cat log; wait $server; }}
    send() {{ {{ echo hello; cat /screens/$1; sleep $2; }} | nc 127.0.0.1 13666 >/dev/null; }}
    show() {{ send $2 3 & sleep 1; look $1 $1-$2; wait $!; }}
    rebind() {{
        echo $1 >/sys/bus/platform/drivers/hd44780-charlcd/unbind; sleep 2
        echo $1 >/sys/bus/platform/drivers/hd44780-charlcd/bind; sleep 2
    }}
"""
MENU = f"""
    {re.search("sudo (sed .*)", lcdd.PAGE)[1]}
    cp /screens/menu.conf .
    serve $video
    {lcdd.block_after("the user who starts it")}
    sleep 1
    press $menu; look $panel opened
    for key in $down $down $up $down $down; do press $key; done; look $panel moved
    press $enter; look $panel entered
    press $enter; sleep 1; guest-export hello hello
    press $menu; look $panel reopened
    press $menu; look $panel closed
    stop
"""
NOTICE = lcdd.block_after("Then they come back").strip().removeprefix("/usr/share/doc/auxlcd")
SCRIPT = f"""{HELPERS} {KEYS}
    serve $video
    for name in two heights too-much latin dark cursor; do show small $name; done
    date -s '2026-12-21 09:41:00' >/dev/null
    lcdproc -f K & client=$!
    sleep 3; look small clock
    {NOTICE} &
    sleep 4; look small notice; sleep 3; look small after-notice
    kill $client
    send dark 7 & sleep 1; rebind auxdisplay
    look small returned; guest-export log returned.log; wait $!
    stop
    serve 0; rebind auxdisplay; guest-export log denied.log; stop

    echo raw >/sys/module/hd44780_charlcd/parameters/charset; rebind a-large-one
    export AUXLCD_DEVICE=/dev/auxlcd/a-large-one
    serve $video; show large four
    lcdproc -f K & sleep 3; look large large-clock; kill $!; stop
    export AUXLCD_DEVICE=/dev/auxlcd/graphic-lcd-text
    serve $video; show layer four; show layer too-much; stop
    unset AUXLCD_DEVICE
    panel=small {MENU}
"""
PLATE_SCRIPT = f"""{HELPERS} {PLATE_KEYS}
    panel=plate {MENU}
"""
TOO_MUCH = (
    lcdd.screen(*(f"vbar {dots} 2 {dots}" for dots in range(1, 8)),
                "hbar 1 1 9", "icon 4 1 PLAY", "icon 5 1 PAUSE", options=""),
    ["█▊ ▶⏸          ♥",
     "▁▂▃▄▅▆▇         "])
SCREENS = {
    "two": lcdd.EVERYTHING_ON_TWO_ROWS[0],
    "four": lcdd.EVERYTHING_ON_FOUR_ROWS[0],
    "heights": lcdd.EVERY_HEIGHT[0],
    "too-much": TOO_MUCH[0],
    "latin": lcdd.screen('string 1 1 "21°C München"', 'string 1 2 "Ångström ½"'),
    "dark": lcdd.screen("string 1 1 Dark", options="-heartbeat off -backlight off"),
    "cursor": lcdd.screen(options="-heartbeat off -cursor under -cursor_x 3 -cursor_y 2"),
    "menu.conf": lcdd.block_after("``menu.conf``").encode(),
}
files = {}


def read_pictures():
    """The rows of each letter in fonts/, as text."""
    found = {}
    for path in Path("fonts").glob("*.txt"):
        for names, rows in re.findall(r"(?m)^(?:draw|span) (.*)\n((?:.*\n){8})", path.read_text()):
            found.update(zip(names.replace("<0020>", "␣").split(),
                             zip(*map(str.split, rows.splitlines()))))
    return found | {" ": found["␣"]}


PICTURES = read_pictures()


def cell_shows(view, column, row, letter, width):
    """A module has a gap between its cells. A text layer's bars are as wide as they are drawn."""
    left, top = (column * 6, row * 9) if width == 5 else (column * 8, row * 8)
    dots = ["".join(".#"[view.glass.getpixel((left + x, top + y)) == 0] for x in range(width))
            for y in range(8)]
    picture = PICTURES[letter]
    if len(picture[0]) > width:
        return dots == ["".join(line[x] for x in (0, 2, 3, 5, 7)) for line in picture]
    if len(picture[0]) < width:
        return any(dots == [("." * shift + line).ljust(8, ".") for line in picture]
                   for shift in range(4))
    return dots == list(picture)


def view(name):
    glass.save_png(files[f"{name}.glass.pgm"], OUTPUT / f"{name}.png")
    seen = pi.View(files, name)
    tap.same(seen.counters["rules_broken"], 0)
    return seen


def wrong_cells(name, rows, width=5):
    """The heart beats, and the ROM's own degree sign and dot are marks of the kana."""
    seen = view(name)
    return [(column, row, letter) for row, text in enumerate(rows)
            for column, letter in enumerate(text)
            if not any(cell_shows(seen, column, row, shape, width)
                       for shape in {"♥": "♥♡", "°": "°ﾟ", "·": "·･"}.get(letter, letter)
                       if shape in PICTURES)]


def boot(script, overlay_source, edit=lambda tree: None):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "screens").mkdir()
        for screen, commands in SCREENS.items():
            (folder / "screens" / screen).write_bytes(commands)
        (folder / "board.dts").write_text(BOARD)
        subprocess.run(["dtc", "-@", "-o", folder / "keys.dtbo"], input=overlay_source.encode(),
                       check=True)

        def configure(tree):
            edit(tree)
            subprocess.run(["fdtoverlay", "-i", tree, "-o", tree, folder / "keys.dtbo"], check=True)

        root = lcdd.unpacked("arm64")
        drivers = "usr/lib/aarch64-linux-gnu/lcdproc"
        outcome = machine.boot(machine.Guest(
            script, folder / "board.dts", autoprobe=True, udev=True, edit_tree=configure,
            modules=["evdev", "gpio_keys", "gpio_keys_polled", "pinctrl-mcp23s08_i2c"],
            packages=["bash", "libc-bin", "util-linux"], append=["iomem=relaxed"], timeout=900,
            files={"/examples": Path("examples"), "/screens": folder / "screens",
                   f"/{drivers}/auxlcd.so": pi.BUILD / "guest-lcdproc/auxlcd.so",
                   **{f"/{path}": root / path for path in (
                       "usr/sbin/LCDd", "usr/bin/lcdproc", "usr/bin/lcdexec",
                       f"{drivers}/linux_input.so")}}))
    print("\n".join(f"# {line}" for line in outcome.lines))
    tap.same((outcome.status, outcome.problems), (0, []))
    files.clear()
    files.update(outcome.files)


def three_displays_boot():
    boot(SCRIPT, re.sub(r"(?<=<&gpio )\d+", lambda pin: str(BUTTONS[pin[0]]),
                        Path("examples/buttons.dts").read_text()))


def everything_together_is_right_on_a_16x2():
    tap.same(wrong_cells("small-two", lcdd.EVERYTHING_ON_TWO_ROWS[1]), [])
    tap.same(wrong_cells("small-heights", lcdd.EVERY_HEIGHT[1]), [])


def everything_together_is_right_on_a_20x4_with_raw_bytes():
    tap.same(wrong_cells("large-four", lcdd.EVERYTHING_ON_FOUR_ROWS[1]), [])
    assert "\ufffd" in view("large-clock").rows[3]


def everything_together_is_right_on_a_text_layer():
    for name, (_, rows) in {"four": lcdd.EVERYTHING_ON_FOUR_ROWS, "too-much": TOO_MUCH}.items():
        wide = [rows[0][:-1].ljust(29) + "♥", *(row.replace("·", "•") for row in rows[1:])]
        tap.same(wrong_cells(f"layer-{name}", wide, 8), [])


def more_than_eight_pictures_give_stand_ins_and_never_a_wrong_picture():
    rows = view("small-too-much").rows
    stand_ins = [rows[row][column] for column, row, _ in wrong_cells("small-too-much", TOO_MUCH[1])]
    assert stand_ins and set(stand_ins) <= set('#_[=>"*'), stand_ins


def latin_1_shows():
    tap.same(wrong_cells("small-latin", ["21°C München    ", "Ångström ½      "]), [])


def the_light_goes_off_and_on():
    tap.same([view(f"small-{name}").lit for name in ("latin", "dark", "cursor")],
             [True, False, True])


def the_cursor_is_the_modules_own():
    seen = view("small-cursor")
    tap.same((seen.rows, seen.driven), (["", ""], {(12 + x, 16) for x in range(5)}))


def a_notice_covers_the_clock_and_goes():
    clock = ["  ▐▀▍▐〓▍·▐▃▍  ▍ ", "  ▐▃▍ ▃▍·  ▍  ▍ "]
    for name in ("clock", "after-notice"):
        tap.same([cell for cell in wrong_cells(name, clock) if cell[2] != "·"], [])
    tap.same(view("notice").rows, ["Doorbell", "Front door"])


def screen_and_light_return_after_an_unbind():
    seen = view("returned")
    tap.same((seen.rows, seen.lit), (["Dark", ""], False))
    log = re.findall("auxlcd: .*", files["returned.log"].decode())
    assert log[0].endswith("has gone") and log[-1].endswith("is back") and len(log) <= 5, log


def without_the_group_the_log_names_it():
    assert b"must run with the group video" in files["denied.log"], files["denied.log"]


def the_buttons_work_the_menu():
    for name, row in (("opened", "▶Options >     ↓"), ("moved", "▶My Pi >        "),
                      ("entered", "▶Say hello      "), ("reopened", "▶Options >     ↓")):
        tap.same(wrong_cells(name, ["", row]), [])
    tap.same(view("closed").rows[1], "Cli: 1  Scr: 0")
    tap.same(files["hello"], b"hello\n")


def adafruits_plate_boots():
    def make_room(tree):
        root = dtoverlay.load(tree)
        root.at("/auxdisplay").name = "other"
        dtoverlay.save(root, tree)

    boot(PLATE_SCRIPT,
         Path("Documentation/reference/expanders/mcp23017.dts").read_text() +
         Path("Documentation/using/lcdproc/plate.dts").read_text(), make_room)


OUTPUT.mkdir(exist_ok=True)
tap.run(three_displays_boot, everything_together_is_right_on_a_16x2,
        everything_together_is_right_on_a_20x4_with_raw_bytes,
        everything_together_is_right_on_a_text_layer,
        more_than_eight_pictures_give_stand_ins_and_never_a_wrong_picture, latin_1_shows,
        the_light_goes_off_and_on, the_cursor_is_the_modules_own,
        a_notice_covers_the_clock_and_goes, screen_and_light_return_after_an_unbind,
        without_the_group_the_log_names_it, the_buttons_work_the_menu,
        adafruits_plate_boots, the_buttons_work_the_menu)
tap.finish()
