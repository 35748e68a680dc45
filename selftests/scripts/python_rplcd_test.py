#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd.rplcd on auxlcd emulate. selftests/guest/python compares codes, cursor and light too."""

import warnings

import rplcd_calls
import tap
from auxlcd import rplcd
from auxlcd.rplcd import CharLCD, cleared, cursor
from emulated import Emulator
from rplcd_calls import ARCH, SMALL
from tap import fails

BOARD, PINS = 10, [21, 22, 23, 24]


def glass_after(size, *calls, **keywords):
    with Emulator(size) as glass:
        lcd = CharLCD("PCF8574", 0x27, **keywords)
        for call in calls:
            rplcd_calls.make(lcd, call)
    return glass.rows


def gives_rplcds_glass(case):
    tap.same(glass_after(case.glass, *case.calls, **rplcd_calls.keywords_of(case)), case.rows)


def every_constructor_takes_its_arguments_by_place_and_by_name():
    ending = {"cols": 8, "rows": 2, "dotsize": 8, "charmap": "A00", "auto_linebreaks": True}
    light = {"pin_backlight": 12, "backlight_mode": "active_high"}
    wirings = {
        rplcd.i2c: {"i2c_expander": "MCP23017", "address": 0x20,
                    "expander_params": {"gpio_bank": "A"}, "port": 1, **ending,
                    "backlight_enabled": False},
        rplcd.gpio: {"numbering_mode": BOARD, "pin_rs": 15, "pin_rw": None, "pin_e": 16,
                     "pins_data": PINS, **light, "backlight_enabled": False, **ending,
                     "compat_mode": True},
        rplcd.pigpio: {"pi": object(), "pin_rs": 15, "pin_rw": 18, "pin_e": 16, "pin_e2": None,
                       "pins_data": PINS, **light, "backlight_pwm": 200, "backlight_enabled": 0,
                       "pin_contrast": None, "contrast_mode": "active_low", "contrast_pwm": 100,
                       "contrast": 0.4, **ending}}
    for module, named in wirings.items():
        for kind in module.CharLCD, CharLCD:
            for placed, keywords in (named.values(), {}), ((), named):
                with Emulator(SMALL) as glass:
                    lcd = kind(*placed, **keywords)
                    lcd.write_string("12345678ä")
                tap.same((glass.rows, lcd.lcd, lcd.backlight_enabled),
                         (["12345678", "ä"], (2, 8, 8), False))


def a_script_may_subclass_and_use_the_context_managers():
    class Own(CharLCD):
        def __init__(self):
            super().__init__("PCF8574", 0x27, cols=16, rows=2)

    with Emulator(SMALL) as glass:
        lcd = Own()
        lcd.write_string("gone")
        with cleared(lcd), cursor(lcd, 1, 2):
            lcd.write_string("here")
    tap.same((glass.rows, lcd.cursor_pos), (["", "  here"], (1, 6)))


def properties_start_as_rplcds_and_read_back():
    values = {"cursor_pos": ((0, 0), (3, 19)), "text_align_mode": ("left", "right"),
              "write_shift_mode": ("cursor", "display"), "display_enabled": (True, False),
              "cursor_mode": ("hide", "blink"), "backlight_enabled": (True, False),
              "auto_linebreaks": (True, False)}
    with Emulator(SMALL):
        lcd = CharLCD("PCF8574", 0x27)
        for name, (first, other) in values.items():
            tap.same((name, getattr(lcd, name)), (name, first))
            setattr(lcd, name, other)
            tap.same((name, getattr(lcd, name)), (name, other))


def mistakes_raise_what_rplcd_raises():
    with Emulator(SMALL) as glass:
        fails(ValueError, "'A00' or", lambda: CharLCD("PCF8574", 0x27, charmap="a00"))
        fails(AssertionError, "8 or 10", lambda: CharLCD("PCF8574", 0x27, dotsize=7))
        lcd = CharLCD("PCF8574", 0x27, cols=16, rows=2)
        for place in (2, 0), (0, 16), (0, -1), (0,), 3:
            fails(ValueError, "cursor_pos is", setattr, lcd, "cursor_pos", place)
        for name in "text_align_mode", "write_shift_mode", "cursor_mode":
            fails(ValueError, f"{name} is 'odd'", setattr, lcd, name, "odd")
        fails(AssertionError, "0 to 7", lcd.create_char, 8, ARCH)
        fails(AssertionError, "7 rows", lcd.create_char, 0, ARCH[:7])
        fails(TypeError, "int", lcd.write_string, 21)
        fails(TypeError, "decode", lcd.write_string, b"21")
        lcd.write_string("fine")
    tap.same(glass.rows, ["fine", ""])


def what_cannot_be_done_says_what_to_use():
    with Emulator(SMALL), warnings.catch_warnings(record=True) as said:
        lcd = CharLCD(object(), pin_contrast=17)
        for code, instead in {0x01: "clear()", 0x02: "home()", 0x06: "text_align_mode",
                              0x0C: "display_enabled", 0x18: "shift_display()", 0x28: "config.txt",
                              0x48: "create_char()", 0xC0: "cursor_pos"}.items():
            fails(NotImplementedError, instead, lcd.command, code)
        fails(NotImplementedError, "potentiometer", setattr, lcd, "contrast", 0.3)
    assert "GPIO 17" in str(said[0].message)


def glyphs_have_two_codes_each():
    tap.same(glass_after(SMALL, ("create_char", 1, ARCH), "\x00\x01", ("write", 9)),
             ["\ue000\ue001\ue001", ""])


def letters_that_rplcd_drops_or_misplaces_are_drawn():
    tap.same(glass_after(SMALL, "21°C Łe\u0301 π→Ж♥"), ["21°C Łé π→Ж♥", ""])
    tap.same(glass_after(SMALL, "Straße ~\\", charmap="A00"), ["Straße ~\\", ""])


def a_16x1_is_two_lines_of_eight():
    tap.same(glass_after((16, 1), "0123456789abcdef", cols=8, rows=2), ["0123456789abcdef"])
    tap.same(glass_after((16, 1), "0123456789abcdef", cols=16, rows=1), ["0123456789abcdef"])


def a_40x4_has_four_rows_of_its_own():
    rows = [letter * 40 for letter in "abcd"]
    tap.same(glass_after((40, 4), "".join(rows), cols=40, rows=4), rows)
    tap.same(glass_after((40, 4), "x" * 21), ["x" * 20, "x", "", ""])


for case in rplcd_calls.CASES:
    tap.check(f"as RPLCD: {case.name}", gives_rplcds_glass, case)
tap.run(every_constructor_takes_its_arguments_by_place_and_by_name,
        a_script_may_subclass_and_use_the_context_managers,
        properties_start_as_rplcds_and_read_back, mistakes_raise_what_rplcd_raises,
        what_cannot_be_done_says_what_to_use, glyphs_have_two_codes_each,
        letters_that_rplcd_drops_or_misplaces_are_drawn, a_16x1_is_two_lines_of_eight,
        a_40x4_has_four_rows_of_its_own)
tap.finish()
