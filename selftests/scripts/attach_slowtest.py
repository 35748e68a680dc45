#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Each parameter gives the same glass through "auxlcd attach" as through its overlay.

For each line, a simulated module is wired as the overlay's node says. It is driven
through that node, loses its power, and is then driven through "auxlcd attach".
"""

import re
from pathlib import Path

import attaching
import overlays
import tap
from auxguest import machine
from auxguest.cache import BUILD
from dtoverlay import cells, strings

FONT = BUILD / "fonts/auxlcd-6x8.psf"
# Small, so that the simulator is quick.
SMALL = ",width=48,height=16"
# These choose only a name or a bus. attach_test.py compares the names.
UNSEEN = {"display", "second", "i2c-path"}
TIED = 255
CHIPS = {"nt3881": "nt3881", "pc2402": "nt3881", "ks0076b": "ks0076b", "ws0010": "ws0010"}
SIZES = {"pg240128": (240, 128), "pg24064": (240, 64)}

SCRIPT = """exec </dev/null
look() { sleep 1; md5sum <$sim/glass.pgm; }
draw() {
    look
    auxlcd pattern -d $1 && look
    auxlcd text -d $1 'Aß°Ж 1' && look
    cat /sys/bus/platform/devices/$1/graphics/fb*/bits_per_pixel 2>/dev/null
}
compare() {
    sim=/sys/kernel/debug/auxlcd-sim/$1
    echo $1-lcd-light 2>/dev/null >/sys/bus/platform/drivers_probe
    echo $1-lcd >/sys/bus/platform/drivers_probe
    draw $1-lcd >/tmp/overlay 2>&1
    for device in /sys/bus/platform/devices/$1-lcd*; do
        echo ${device##*/} >$device/driver/unbind
    done
    # The bus of the tree's backpack has a twin that is free.
    [ -e $sim-twin ] && sim=$sim-twin
    echo power_cycle 1 >$sim/control
    auxlcd attach $2 $3 >/dev/null 2>/tmp/attached
    draw $4 >>/tmp/attached 2>&1
    auxlcd detach >/dev/null
    echo $1 overlay $(cat /tmp/overlay)
    echo $1 attached $(cat /tmp/attached)
}
"""


def module_for(name, node):
    """The simulator's node, from the words of overlays.describe()."""
    def line(function, index=0):
        found = node.get(f"{function}-gpios", "").replace("/", "").split()
        return found[index] if index < len(found) else TIED

    model = node["compatible"].split()[0].partition(",")[2]
    light = node.get("backlight-gpios") or node.get("backlight", str(TIED)).split()[-1]
    data = [TIED] * 4 + node["data-gpios"].split()
    if "command-gpios" in node:
        chip, size = "t6963c", SIZES.get(model) or (node["toshiba,width"], node["toshiba,height"])
        control = map(line, ("command", "write", "enable", "read", "reset", "font-select"))
    else:
        chip = CHIPS.get(model, "splc780d")
        size = node["display-width-chars"], node["display-height-chars"]
        control = line("rs"), line("rw"), line("enable"), line("enable", 1), TIED, TIED

    more = ["auxlcd,backlight-active-low;"] * light.startswith("/")
    more += ["auxlcd,split-line;"] * ("split-line" in node)
    more += [f"auxlcd,{key} = <{node[f'toshiba,{key}']}>;" for key in ("font-width", "ram-size")
             if f"toshiba,{key}" in node]
    lines = " ".join(map(str, [*data[-8:], *control, light.lstrip("/")]))
    return (f'{name} {{ auxlcd,chip = "{chip}"; auxlcd,size = <{size[0]} {size[1]}>; '
            f'auxlcd,lines = <{lines}>; {" ".join(more)} MORE }};')


def copy_properties(node, label):
    """As source text, with every GPIO line on the controller that has this label."""
    def value_of(name, value):
        if name.endswith("gpios"):
            words = cells(value)
            return ", ".join(f"<&{label} {line} {flags}>"
                             for line, flags in zip(words[1::3], words[2::3]))
        return f"<&{label}_light>" if name == "backlight" else f"[{value.hex()}]"

    return " ".join(f"{name} = {value_of(name, value)};" for name, value in node.properties.items()
                    if name != "phandle")


def nodes_for(name, line):
    """Return the source of the nodes, and the option that names the module's adapter."""
    tree = overlays.merged(line)
    panel, = overlays.panels(tree)
    described = overlays.describe(tree, panel)
    source = f"{name}-lcd {{ {copy_properties(panel, name)} }};"
    if "backlight" in described:
        light = tree.at(described["backlight"].split()[0])
        source += f"{name}_light: {name}-lcd-light {{ {copy_properties(light, name)} }};"
    if not line.startswith(attaching.BACKPACK):
        module = module_for(name, described).replace("MORE", "")
        return f"{source} SIM_CONTROLLER({name}, ngpios = <28>; {module})", f"--chip=sim-{name}"

    expander = tree.at(described["controller"])
    kind = re.search(r",(\w+)-", strings(expander.properties["compatible"])[0])[1]
    address, = cells(expander.properties["reg"])
    where = f'auxlcd,expander = "{kind}"; auxlcd,address = <{address}>;'
    client = f"{name}: {expander.name} {{ {copy_properties(expander, name)} }};"
    for module, devices in ((name, client), (f"{name}-twin", "")):
        source += (f'sim-{module} {{ compatible = "auxlcd,sim-i2c"; SIM_I2C_DEVICES({devices}) '
                   f'{module_for(module, described).replace("MORE", where)} }};')
    return source, f"--bus=sim-{name}-twin"


def is_the_same(printed, name):
    overlay, attached = (row.split()[2:] for row in printed if row.startswith(f"{name} "))
    tap.same(attached, overlay)
    sums = [word for word in overlay if re.fullmatch(r"[0-9a-f]{32}", word)]
    assert len(sums) == 3 and len(set(sums)) > 1, f"nothing was drawn: {overlay}"


def compare_in_one_boot(lines, panel):
    board, script = Path(overlays.WORK, "board.dts"), SCRIPT
    sources = []
    for index, line in enumerate(lines):
        source, option = nodes_for(f"case{index}", line)
        sources.append(source)
        command = f"compare case{index} {line} {option} {panel}"
        # charlcd greets once, on the first text display of a boot.
        if index == 0 and panel == "auxdisplay":
            script += f"{command} >/dev/null\n"
        script += f"{command}\n"
    board.write_text('#include "sim.dtsi"\n/ {\n' + "\n".join(sources) + "\n};\n")

    # The console must not take a panel.
    outcome = machine.boot(machine.Guest(script, board, append=["fbcon=map:9"], timeout=900,
                                         files={f"/usr/share/consolefonts/{FONT.name}": FONT}))
    tap.check(f"{lines[0]}: the boot ends well", tap.same, (outcome.status, outcome.problems),
              (0, []))
    for index, line in enumerate(lines):
        tap.check(line, is_the_same, outcome.lines, f"case{index}")


def shown_cases(overlay):
    return [(name, line) for name, line in attaching.cases(overlay)
            if name not in UNSEEN | attaching.REFUSED]


graphic = [line if name in ("", "model") else line.replace(",", SMALL + ",", 1)
           for name, line in shown_cases(attaching.GRAPHIC)]
compare_in_one_boot(graphic + [shown_cases(overlay)[0][1] for overlay in attaching.NAMED],
                    "graphic-lcd")
for overlay in (attaching.CHARACTER, attaching.BACKPACK):
    compare_in_one_boot([line for _, line in shown_cases(overlay)], "auxdisplay")
tap.finish()
