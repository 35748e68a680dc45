# SPDX-License-Identifier: GPL-2.0-only
"""A line for each value of each parameter in the tools' table."""

import subprocess

READER = "build/selftests/read-displays"
GRAPHIC, CHARACTER, BACKPACK = "auxlcd-t6963c", "auxlcd-hd44780", "auxlcd-hd44780-i2c"
NAMED = ("auxlcd-pg240128", "auxlcd-pg24064")
# These need a device tree, and "auxlcd attach" must say so.
REFUSED = {"bl_pwm"}

# A value for each parameter that has no list of choices. A new one fails until it is here.
VALUES = {"width": "56", "height": "24", "byte_period_ns": "90000", "hold_ns": "1000",
          "cpu_limit": "50", "display_width": "20", "display_height": "4", "buffer_width": "32",
          "instruction_time_us": "500", "clear_time_us": "9000", "enable_pulse_ns": "1000",
          "addr": "0x3f", "i2c-path": "/soc/i2c@7e205000"}
# What a parameter needs beside it, to be allowed or to show.
BESIDE = {"paced_bursts": "pin_rd=4", "auto_pace": "pin_rd=4", "split_line": "display_height=1"}
BESIDE_ON_GPIO = {"read_back": "pin_rw=9", "bl_active_low": "pin_bl=12", "bl_off": "pin_bl=12",
                  "bl_pwm": "pin_d5=1"}
# A backpack has no pin to spare, so two wires change places.
BACKPACK_PINS = {"pin_rs": 0, "pin_rw": 1, "pin_en": 2, "pin_bl": 3,
                 "pin_d4": 4, "pin_d5": 5, "pin_d6": 6, "pin_d7": 7}
FREE_GPIO = 1


def pin_words(overlay, name):
    if overlay != BACKPACK or name == "pin_en2":
        return f"{name}={FREE_GPIO}"
    other = "pin_rs" if name == "pin_bl" else "pin_bl"
    return f"{name}={BACKPACK_PINS[other]},{other}={BACKPACK_PINS[name]}"


def cases(overlay):
    """Yield a parameter's name and a line; the first line has no parameter."""
    subprocess.run(["make", "--silent", READER, f"build/overlays/{overlay}.dtbo"], check=True)
    beside = BESIDE | ({} if overlay == BACKPACK else BESIDE_ON_GPIO)
    yield "", overlay
    for row in subprocess.check_output([READER, overlay], text=True).splitlines():
        name, choices = row.split()
        for value in choices.split("|"):
            words = (pin_words(overlay, name) if value == "PIN" else
                     f"{name}={VALUES[name] if value == 'ANY' else value}")
            yield name, ",".join(filter(None, (overlay, beside.get(name), words)))
