#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The graphic overlays, parameter by parameter."""

import overlays
import tap
from overlays import data_pin_cases, describe, merged, panels

GRAPHIC = "auxlcd-t6963c"

DEFAULTS = {
    GRAPHIC: {
        "path": "/graphic-lcd",
        "controller": "/soc/gpio@7e200000",
        "compatible": "powertip,pg240128 toshiba,t6963c",
        "data-gpios": "17 18 27 22 23 24 25 16",
        "command-gpios": "11",
        "write-gpios": "/8",
        "enable-gpios": "/7",
        "reset-gpios": "/5",
    },
}

POSITIVE = {"toshiba,positive-glass": ""}
AUTO_PACE = {"toshiba,auto-pace": ""}
MODELS = {model: {"compatible": f"powertip,{model} toshiba,t6963c"}
          for model in ("pg240128", "pg24064")}
DEFAULTS |= {f"auxlcd-{model}": DEFAULTS[GRAPHIC] | compatible | POSITIVE
             | {"toshiba,bits-per-pixel": "32"} for model, compatible in MODELS.items()}


def any_size(width, height):
    return {"compatible": "toshiba,t6963c",
            "toshiba,width": width, "toshiba,height": height}


CASES = {
    GRAPHIC: {
        **{f"model={model}": compatible for model, compatible in MODELS.items()},
        "width=160": any_size("160", "128"),
        "height=64": any_size("240", "64"),
        "width=128,height=64,model=pg24064": any_size("128", "64"),
        "font_width=6": {"toshiba,font-width": "6"},
        "ram_size=32768": {"toshiba,ram-size": "32768"},
        "rotate=270": {"rotation": "270"},
        "depth=16": {"toshiba,bits-per-pixel": "16"},
        "glass=positive": POSITIVE,
        "glass=negative": {"toshiba,positive-glass": None},
        **{f"text_layer={mode}": {"toshiba,text-layer": mode}
           for mode in ("or", "xor", "and")},
        "text_layer=or,charset=raw,shutdown=blank,bl_off": {
            "toshiba,text-layer": "or", "character-set": "raw", "shutdown-display": "blank",
            "backlight-default-off": ""},
        **data_pin_cases(DEFAULTS[GRAPHIC]["data-gpios"], 0, 7),
        "pin_cd=1": {"command-gpios": "1"},
        "pin_wr=1": {"write-gpios": "/1"},
        "pin_ce=1": {"enable-gpios": "/1"},
        "pin_reset=1": {"reset-gpios": "/1"},
        "no_ce": {"enable-gpios": None},
        "no_reset": {"reset-gpios": None},
        "pin_fs=1": {"font-select-gpios": "1"},
        "pin_bl=1": {"backlight": "/graphic-lcd-backlight gpio-backlight 1"},
        "bl_active_low,pin_bl=1": {
            "backlight": "/graphic-lcd-backlight gpio-backlight /1"},
        **overlays.pwm_cases(),
        "byte_period_ns=12000": {"toshiba,byte-period-ns": "12000"},
        "cpu_limit=25": {"toshiba,cpu-limit-percent": "25"},
        "hold_ns=1000": {"toshiba,hold-ns": "1000"},
        "auto_pace": {},
        "auto_pace,pin_rd=4": {"read-gpios": "/4", **AUTO_PACE},
        "pin_rd=4,auto_pace=off,paced_bursts": {"read-gpios": "/4",
                                                "toshiba,paced-bursts": ""},
        "second": {"path": "/graphic-lcd2"},
        "second,pin_bl=1": {
            "path": "/graphic-lcd2",
            "backlight": "/graphic-lcd2-backlight gpio-backlight 1"},
    },
}


def two_graphic_panels_keep_apart():
    tree = merged(GRAPHIC, f"{GRAPHIC},second,pin_wr=4")
    tap.same({panel.name: describe(tree, panel)["write-gpios"]
              for panel in panels(tree)},
             {"graphic-lcd": "/8", "graphic-lcd2": "/4"})


for overlay, defaults in DEFAULTS.items():
    reading = {"pin_rd=1": {"read-gpios": "/1", **({} if overlay == GRAPHIC else AUTO_PACE)}}
    overlays.check_parameters(overlay, defaults, CASES[GRAPHIC] | reading,
                              "Documentation/setup/overlays-graphic.rst")
for setting in ("glass=blue", "charset=latin1", "shutdown=off", "bl_pwm=18"):
    tap.check(f"{setting} is refused", overlays.is_refused, f"{GRAPHIC},{setting}")
tap.run(two_graphic_panels_keep_apart, overlays.results_meet_the_bindings)
tap.finish()
