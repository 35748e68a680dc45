#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""No overlay parameter is accepted and then silently without effect.

The parameters and their values come from the compiled overlays, so a new one is
tried too: alone, and before and after each other one. What only a driver can
judge is in overlays_effects_slowtest.py.
"""

import functools
import itertools
import re
from pathlib import Path

import dtoverlay
import overlays
import tap
from dtoverlay import cells, strings

# auxlcd-pg24064 differs from auxlcd-pg240128 only in its model.
OVERLAYS = ("auxlcd-t6963c", "auxlcd-pg240128", "auxlcd-hd44780", "auxlcd-hd44780-i2c")
DRIVERS = "".join(path.read_text() for folder in ("bus", "hd44780", "t6963c", "text")
                  for path in Path("drivers", folder).rglob("*.c"))
READ_BY_THE_KERNEL = {"reg", "target-path", "gpios", "pwms", "#pwm-cells", "brcm,pins"}


class Overlay:
    """Works a line out in memory, as fdtoverlay would take minutes for them all."""

    def __init__(self, name):
        root = dtoverlay.load(overlays.built(name))
        labels = {label: root.at(strings(path)[0])
                  for label, path in root.at("/__symbols__").properties.items()}
        self.panel = labels.get("panel") or labels["lcd"]
        self.nodes = root.by_phandle()
        self.fragments = {node.name.partition("@")[2]: node for node in root.children
                          if node.name.startswith("fragment@")}
        self.on_panel = [fragment.children[0] for fragment in self.fragments.values() if
                         fragment.properties.get("target") == self.panel.properties["phandle"]]
        self.supplies = [labels[label] for label in ("bus", "backpack") if label in labels]
        self.rules = {parameter: [(cells(phandle)[0], target.decode()) for phandle, target in
                                  re.findall(rb"(....)([^\0]*)\0", rule, re.S)]
                      for parameter, rule in root.at("/__overrides__").properties.items()}
        self.settings = {parameter: [f"{parameter}={value}" for value in self.values(rule[0][1])]
                         for parameter, rule in self.rules.items()}

    @staticmethod
    def values(target):
        if table := re.search(r"\{(.*)\}", target):
            return re.sub(r"='[^']*'|=\w+", "", table[1]).split(",")
        return ["on", "off"] if re.search(r"\?|name=", target) else ["98", "99"]

    def apply(self, setting, undo):
        parameter, value = setting.split("=")
        for phandle, target in self.rules[parameter]:
            edits = [(self.nodes[phandle], target)] if phandle else [
                (self.fragments[number].children[0],
                 "name=__overlay__" if sign == "+" else "name=__dormant__")
                for sign, number in re.findall(r"([+-])(\d+)", target)]
            for node, edit in edits:
                undo.setdefault(node, (node.name, dict(node.properties)))
                dtoverlay.override(node, edit, value)

    @functools.cache
    def outcome(self, *line):
        """What the driver gets, and the warnings."""
        undo, warnings = {}, []
        for setting in line:
            self.apply(setting, undo)
        properties = dict(self.panel.properties)
        for body in self.on_panel:
            if body.name == "__overlay__":
                properties |= body.properties
                warnings += [strings(node.properties["message"])[0] for node in body.children
                             if "muted" not in node.properties]
        del properties["phandle"]
        light = [self.nodes[phandle] for phandle in cells(properties.get("backlight", b""))]
        result = (self.panel.name, frozenset(properties.items()),
                  *((node.name, frozenset(node.properties.items()))
                    for node in self.supplies + light))
        for node, before in undo.items():
            node.name, node.properties = before
        return result, "; ".join(warnings)

    def warns_of(self, parameter, *line):
        return re.search(rf"\b{parameter}\b", self.outcome(*line)[1])

    def contexts(self, parameter):
        """What may stand before the parameter, and after it."""
        yield (), ()
        for other, settings in self.settings.items():
            for setting in settings if other != parameter else ():
                yield (setting,), ()
                yield (), (setting,)


def each_parameter_acts_or_is_named_in_a_warning(overlay):
    silent = []
    for parameter, settings in overlay.settings.items():
        for before, after in overlay.contexts(parameter):
            lines = [(*before, setting, *after) for setting in settings]
            results = {overlay.outcome(*line)[0] for line in [(*before, *after), *lines]}
            if len(results) == 1 and not any(overlay.warns_of(parameter, *line) for line in lines):
                silent.append(",".join(lines[0]))
    tap.same(silent, [])


def each_value_counts_or_is_named_in_a_warning(overlay):
    tap.same([(one, other) for parameter, settings in overlay.settings.items()
              for one, other in itertools.combinations(settings, 2)
              if overlay.outcome(one)[0] == overlay.outcome(other)[0] and
              not overlay.warns_of(parameter, other)], [])


def no_warning_is_a_false_alarm(overlay):
    """A warning begins with the parameter that it blames."""
    for parameter, settings in overlay.settings.items():
        for before, after in overlay.contexts(parameter):
            line = (*before, settings[0], *after)
            if not re.search(rf"(^|; ){parameter} has no effect", overlay.outcome(*line)[1]):
                continue
            # After its line was deleted, a pin leaves a stub that names no GPIO chip.
            if before not in (("no_ce=on",), ("no_ce=off",), ("no_reset=on",), ("no_reset=off",)):
                tap.same(overlay.outcome(*line)[0], overlay.outcome(*before, *after)[0])
    tap.same(overlay.outcome()[1], "")


def a_driver_reads_each_property(overlay):
    names = {re.match(r"[^:?={]+", target)[0] for rule in overlay.rules.values()
             for phandle, target in rule if phandle} - {"name", "target"}
    tap.same({name for name in names - READ_BY_THE_KERNEL
              if f'"{name}"' not in DRIVERS and f'"{name.removesuffix("-gpios")}"' not in DRIVERS},
             set())


for name in OVERLAYS:
    loaded = Overlay(name)
    for test in (each_parameter_acts_or_is_named_in_a_warning,
                 each_value_counts_or_is_named_in_a_warning, no_warning_is_a_false_alarm,
                 a_driver_reads_each_property):
        tap.check(f"{name}: {tap.title(test)}", test, loaded)
tap.finish()
