# SPDX-License-Identifier: GPL-2.0-only
"""The Python package on the real drivers. The tests build on each other, in this order."""

import fcntl
import os
import struct
import subprocess
import time
import warnings
from contextlib import contextmanager

import auxlcd
import rplcd_calls
import tap
from auxlcd import rplcd
from luma.core.render import canvas
from PIL import Image, ImageDraw
from rplcd_calls import ARCH, LARGE, SMALL
from sim import Sim, write
from tap import fails

SIMS = small, large, wired, grey, blue, loose = [
    Sim(name) for name in ("small", "large", "wired", "grey", "blue", "loose")]
BACKPACKS = {SMALL: (small, 0x26), LARGE: (large, 0x27)}
PI, VIDEO = 1000, 44
FBIOGET_VSCREENINFO, FBIOPUT_VSCREENINFO = 0x4600, 0x4601


@contextmanager
def as_pi(*groups):
    os.setgroups(groups)
    os.setegid(PI)
    os.seteuid(PI)
    try:
        yield
    finally:
        os.seteuid(0)
        os.setegid(0)


@contextmanager
def warned_once():
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        yield
    tap.same(["has gone" in str(warning.message) for warning in said], [True])


def backpack(glass, **keywords):
    sim, address = BACKPACKS[glass]
    return sim, rplcd.CharLCD("PCF8574", address, **keywords)


def set_depth(name, depth):
    with open(f"/dev/auxlcd/{name}", "wb") as device:
        mode = bytearray(160)
        fcntl.ioctl(device, FBIOGET_VSCREENINFO, mode)
        struct.pack_into("I", mode, 24, depth)
        fcntl.ioctl(device, FBIOPUT_VSCREENINFO, mode)


def picture():
    """Black shapes on white, which no mirror or negative leaves the same."""
    drawing = Image.new("L", (240, 64), 255)
    ImageDraw.Draw(drawing).polygon((3, 2, 201, 9, 90, 61), 0)
    return drawing


def shows(sim, drawing):
    """Whether black looks dark. On the blue panel a driven dot is light."""
    wanted = bytes(bool(level) == (sim is grey) for level in drawing.convert("L").tobytes())
    return sim.driven().translate(bytes([0] + [1] * 255)) == wanted


def an_unbound_display_and_a_missing_one_are_told_apart():
    for opens in auxlcd.Text, auxlcd.Panel, rplcd.CharLCD:
        fails(auxlcd.UnboundError, "is not bound", opens)
    for device in "large", "/dev/auxlcd/large", "/dev/ttyLCD0":
        fails(auxlcd.UnboundError, "is not bound", auxlcd.Text, device)
    fails(auxlcd.NoDisplayError, "there is no display larger", auxlcd.Text, "larger")


def a_plain_file_in_the_terminals_place_is_named():
    write("/dev/ttyLCD0", "x")
    fails(auxlcd.NoDisplayError, "sudo rm /dev/ttyLCD0", auxlcd.Text, "/dev/ttyLCD0")
    os.unlink("/dev/ttyLCD0")


def the_default_is_the_display_of_dev_lcd():
    for sim in blue, wired, small, large, grey:
        sim.bind()
        tap.same(auxlcd.Text().name, os.path.basename(os.readlink("/sys/class/auxlcd/lcd/device")))
    tap.same((auxlcd.Text().name, auxlcd.Panel().name), ("large", "blue"))


def a_display_goes_by_its_name_and_its_paths():
    for device in "small", "/dev/auxlcd/small", "/dev/ttyLCD2", "ttyLCD2":
        tap.same((auxlcd.Text(device).name, auxlcd.Text(device).size), ("small", SMALL))
    tap.same(auxlcd.Text("/dev/lcd").name, "large")
    tap.same(auxlcd.Text("/dev/auxlcd/blue").size, (30, 8))
    os.environ["AUXLCD_DEVICE"] = "grey"
    tap.same(auxlcd.Panel().name, "grey")
    fails(auxlcd.NoDisplayError, "use auxlcd.Panel", auxlcd.Text)
    del os.environ["AUXLCD_DEVICE"]
    fails(auxlcd.NoDisplayError, "use auxlcd.Text", auxlcd.Panel, "small")


def the_group_video_is_needed_and_enough():
    with as_pi():
        for opens in auxlcd.Text, auxlcd.Panel, rplcd.CharLCD:
            fails(auxlcd.NoPermissionError, "usermod -aG video", opens)
    with as_pi(VIDEO):
        auxlcd.Text("wired").brightness = 100
        auxlcd.Panel("grey").light = True


def text_shows_rows_glyphs_and_bars():
    lcd = auxlcd.Text("small")
    lcd.show(lcd.define_glyph(2, ARCH) + "21°C\033[H\n!", auxlcd.bar(0.42, 16))
    cells = small.look()[0]
    tap.same(cells[:11], [list(ARCH), *b"21\xdfC [H ! "])
    tap.same(cells[16:24], [0xFF] * 6 + [[0b11110] * 8, 0x20])


def the_light_switches_and_dims():
    lcd = auxlcd.Text("small")
    lcd.light = False
    tap.same((small.state()["backlight"], lcd.brightness), (0, 0))
    lcd.brightness = 5
    tap.same((small.state()["backlight"], lcd.brightness), (1, 100))
    lcd = auxlcd.Text("wired")
    lcd.brightness = 30
    tap.same((wired.state()["backlight_permille"], lcd.brightness), (300, 30))
    lcd.light = False
    tap.same(wired.state()["backlight"], 0)
    lcd.light = True
    tap.same(wired.state()["backlight_permille"], 300)


def a_service_does_not_take_the_terminal():
    if not (child := os.fork()):
        os.setsid()
        lcd = auxlcd.Text("small")
        lcd.show("service")
        with open("/proc/self/stat") as stat:
            os._exit(stat.read().rpartition(")")[2].split()[4] != "0")
    tap.same((os.waitpid(child, 0)[1], small.rows()), (0, ["service", ""]))


def text_follows_its_display_to_another_number():
    lcd = auxlcd.Text("/dev/auxlcd/wired")
    before = os.readlink("/dev/auxlcd/wired")
    arch = lcd.define_glyph(0, ARCH)
    lcd.show(arch + "kept", "old")
    lcd.brightness = 40
    wired.unbind()
    small.unbind()
    write("/sys/class/backlight/dimmer/brightness", "200")
    with warned_once():
        lcd.show_row(1, "while away")
        lcd.show_row(1, "still away")
    small.bind()
    untouched = small.rows()
    wired.bind()
    assert os.readlink("/dev/auxlcd/wired") != before
    lcd.light = True
    tap.same((wired.rows()[1], small.rows()), ("still away", untouched))
    tap.same(wired.look()[0][:5], [list(ARCH), *b"kept"])
    tap.same(wired.state()["backlight_permille"], 400)


def the_address_picks_the_display():
    rplcd.CharLCD("PCF8574", 0x26).write_string("at 26")
    rplcd.i2c.CharLCD("PCF8574", 0x27, port=9).write_string("at 27")
    rplcd.CharLCD(11, 1, 2, 3, [4, 5, 6, 7]).write_string("on pins")
    tap.same([sim.rows()[0] for sim in (small, large, wired)], ["at 26", "at 27", "on pins"])
    fails(auxlcd.NoDisplayError, "small is at 0x26", rplcd.CharLCD, "PCF8574", 0x3F)
    small.unbind()
    fails(auxlcd.UnboundError, "small is not bound", rplcd.CharLCD, "PCF8574", 0x26)
    small.bind()


def rplcds_idioms_give_its_codes():
    _, lcd = backpack(SMALL)
    lcd.create_char(0, ARCH)
    lcd.write_string("\x00" + chr(223) + chr(255))
    tap.same(small.look()[0][:4], [list(ARCH), 0xDF, 0xFF, 0x20])


def a_script_gets_all_back_when_its_display_returns():
    _, lcd = backpack(SMALL, backlight_enabled=False)
    lcd.create_char(5, ARCH)
    lcd.write_string("a\x05b\r\nsecond")
    lcd.shift_display(2)
    lcd.cursor_mode = "blink"
    before = small.look()
    tap.same(before[1:], ([0, 1, 8, 1], 0))
    small.unbind()
    small.bind()
    assert small.look() != before
    # It changes no cell.
    lcd.cursor_pos = lcd.cursor_pos
    tap.same(small.look(), before)


def a_redraw_after_clear_sends_only_what_changed():
    _, lcd = backpack(SMALL, cols=16, rows=2)
    for second in 5, 6:
        small.settle()
        small.control("reset_traffic")
        lcd.clear()
        lcd.write_string(f"12:34:5{second}")
        lcd.crlf()
        lcd.write_string("Monday")
    tap.same((small.rows(), small.numbers("counters")["ram_writes"]), (["12:34:56", "Monday"], 1))


def cleared_text_goes_though_a_script_never_pauses():
    _, lcd = backpack(SMALL, cols=16, rows=2)
    lcd.write_string("old text\r\nold text")
    small.settle()
    lcd.clear()
    end, count = time.monotonic() + 0.1, 0
    while time.monotonic() < end:
        lcd.home()
        lcd.write_string(str(count := count + 1))
    tap.same(small.read("codes")[4:].strip(), b"")


def a_text_layer_draws_the_roms_codes():
    def glass_after(draw):
        draw()
        blue.settle()
        return blue.driven()

    lcd = rplcd.CharLCD(cols=20, rows=4, device="blue")
    got = glass_after(lambda: lcd.write_string("21" + chr(223) + "`\r\n\n" + chr(255)))
    assert got == glass_after(lambda: auxlcd.Text("blue").show("21°`", "", "█"))
    assert got != glass_after(auxlcd.Text("blue").clear)


def gives_rplcds_glass(case):
    sim, lcd = backpack(case.glass, **rplcd_calls.keywords_of(case))
    for call in case.calls:
        rplcd_calls.make(lcd, call)
    tap.same(sim.rows(), case.rows)


def gives_rplcds_sums(seed):
    glass, keywords = rplcd_calls.setup_of(seed)
    sim, lcd = backpack(glass, **keywords)
    tap.same(rplcd_calls.sums(seed, lcd, sim.look), rplcd_calls.SUMS[seed])


def black_is_dark_at_every_depth_on_either_glass():
    for sim in grey, blue:
        panel = auxlcd.Panel(sim.name)
        for depth in 1, 8, 16, 32:
            set_depth(sim.name, depth)
            panel.display(picture())
            assert shows(sim, picture()), (sim.name, depth)
            panel.clear()
            assert 0 not in sim.driven(), (sim.name, depth)
            panel.display(Image.new("RGB", panel.size, (64, 64, 64)))
            share = sim.driven().count(0) / (240 * 64)
            assert abs(share - (0.75 if sim is grey else 0.25)) < 0.02, (sim.name, depth, share)


def lumas_canvas_draws_on_a_panel():
    panel = auxlcd.Panel("blue")
    with canvas(panel) as draw:
        draw.rectangle(panel.bounding_box, outline="white", fill="black")
    dots = blue.driven()
    tap.same((dots.count(0), dots[0], dots[-1]), (2 * 240 + 2 * 62, 0, 0))


def a_panels_light_switches_or_is_missed():
    panel = auxlcd.Panel("grey")
    for on in False, True:
        panel.light = on
        tap.same((grey.state()["backlight"], panel.light), (on, on))
    fails(auxlcd.DisplayError, "no pin for its light", setattr, auxlcd.Panel("blue"), "light", 0)


def a_panel_carries_on_when_it_returns():
    panel = auxlcd.Panel("grey")
    panel.clear()
    grey.unbind()
    with warned_once():
        panel.display(picture())
        panel.light = False
    grey.bind()
    assert not shows(grey, picture())
    panel.light = False
    assert shows(grey, picture()) and not grey.state()["backlight"]


def an_attached_backpack_is_picked_and_followed():
    bus, = (name[4:] for name in os.listdir("/sys/bus/i2c/devices") if name.startswith("i2c-") and
            "sim-spare" in os.path.realpath(f"/sys/bus/i2c/devices/{name}"))
    attach = ["auxlcd", "attach", "auxlcd-hd44780-i2c,addr=0x3f", f"--bus={bus}"]
    subprocess.check_output(attach)
    lcd = rplcd.CharLCD("PCF8574", 0x3F)
    lcd.write_string("attached")
    tap.same(loose.rows(), ["attached", ""])
    subprocess.check_output(["auxlcd", "detach", "-d", "auxdisplay"])
    with warned_once():
        lcd.write_string(" twice")
    subprocess.check_output(attach)
    lcd.write_string("!")
    tap.same(loose.rows(), ["attached twice!", ""])


def no_rule_of_a_bus_was_broken():
    tap.same([sim.numbers("counters")["rules_broken"] for sim in SIMS], [0] * len(SIMS))


write("/sys/module/hd44780_charlcd/parameters/repair_ms", "0")
tap.run(an_unbound_display_and_a_missing_one_are_told_apart,
        a_plain_file_in_the_terminals_place_is_named, the_default_is_the_display_of_dev_lcd,
        a_display_goes_by_its_name_and_its_paths, the_group_video_is_needed_and_enough,
        text_shows_rows_glyphs_and_bars, the_light_switches_and_dims,
        a_service_does_not_take_the_terminal, text_follows_its_display_to_another_number,
        the_address_picks_the_display, rplcds_idioms_give_its_codes,
        a_script_gets_all_back_when_its_display_returns,
        a_redraw_after_clear_sends_only_what_changed,
        cleared_text_goes_though_a_script_never_pauses, a_text_layer_draws_the_roms_codes,
        black_is_dark_at_every_depth_on_either_glass, lumas_canvas_draws_on_a_panel,
        a_panels_light_switches_or_is_missed, a_panel_carries_on_when_it_returns)
for case in rplcd_calls.CASES:
    tap.check(f"as RPLCD: {case.name}", gives_rplcds_glass, case)
for seed in range(len(rplcd_calls.SUMS)):
    tap.check(f"as RPLCD: seed {seed}", gives_rplcds_sums, seed)
tap.run(an_attached_backpack_is_picked_and_followed, no_rule_of_a_bus_was_broken)
tap.finish()
