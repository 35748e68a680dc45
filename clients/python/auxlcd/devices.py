# SPDX-License-Identifier: GPL-2.0-only
"""Finds displays in sysfs. A display has a name that stays, and a node that may change."""

from __future__ import annotations

import os
import stat
from glob import escape, glob

from .errors import NoDisplayError, UnboundError

DEVICES = "/sys/bus/platform/devices"
DRIVERS = ("hd44780-charlcd", "t6963c-fb")
# The names that the overlays and "auxlcd attach" give, before any number.
USUAL_NAMES = ("auxdisplay", "graphic-lcd")
LCD_LINK = "/sys/class/auxlcd/lcd"
SEE_LIST = "'auxlcd list' shows the displays, and says what is wrong"

TEXT, GRAPHIC = "text display", "graphic panel"
NODES = {TEXT: "tty/ttyLCD*", GRAPHIC: "graphics/fb*"}


def read(path: str) -> str:
    """Return a small file's text, or "" if it cannot be read."""
    try:
        with open(path, encoding="ascii", errors="replace") as file:
            return file.read().strip()
    except OSError:
        return ""


def folder(name: str) -> str:
    return f"{DEVICES}/{name}"


def linked_name(link: str) -> str:
    return os.path.basename(os.path.realpath(link))


def is_bound(name: str) -> bool:
    return linked_name(f"{folder(name)}/driver") in DRIVERS


def is_unbound(name: str) -> bool:
    wired_as_ours = any(os.path.exists(f"{folder(name)}/of_node/{pin}-gpios")
                        for pin in ("rs", "command"))
    return (os.path.isdir(folder(name)) and not is_bound(name) and
            (wired_as_ours or name.rstrip("0123456789") in USUAL_NAMES))


def class_folder(name: str, kind: str) -> str:
    """Return the folder of a display's terminal or framebuffer, or "" if it has none."""
    found = glob(f"{escape(folder(name))}/{NODES[kind]}") if is_bound(name) else []
    return found[0] if found else ""


def is_graphic(name: str) -> bool:
    return bool(class_folder(name, GRAPHIC))


def bound_names(kind: str) -> list[str]:
    """The main display comes first, by the rule that picks the one for /dev/lcd."""
    names = [os.path.basename(path) for driver in DRIVERS
             for path in glob(f"/sys/bus/platform/drivers/{driver}/*")]
    return sorted((name for name in names if class_folder(name, kind)),
                  key=lambda name: (name != "auxdisplay", is_graphic(name), name))


def unbound_names() -> list[str]:
    names = [os.path.basename(path) for path in glob(f"{DEVICES}/*")]
    return sorted(name for name in names if is_unbound(name))


def backpack_of(name: str) -> tuple[int, int] | None:
    """Return the I2C bus and address of a module's backpack."""
    for link in glob(f"{escape(folder(name))}/supplier:i2c:[0-9]*-*"):
        bus, _, address = link.rpartition(":")[2].partition("-")
        return int(bus), int(address, 16)
    return None


def unbound_error(name: str) -> UnboundError:
    return UnboundError(f"the display {name} is not bound to auxlcd's driver; {SEE_LIST}")


def main_name(kind: str) -> str:
    for name in bound_names(kind):
        return name
    for name in unbound_names():
        raise unbound_error(name)
    raise NoDisplayError(f"there is no {kind}; 'auxlcd list' says why, and 'auxlcd emulate' "
                         "runs a program without one")


def name_of_node(path: str) -> str | None:
    """Return the display that a device file belongs to, if it is one of ours."""
    try:
        node = os.stat(path)
    except OSError:
        return None
    if not stat.S_ISCHR(node.st_mode):
        return None
    device = f"/sys/dev/char/{os.major(node.st_rdev)}:{os.minor(node.st_rdev)}"
    name = linked_name(f"{LCD_LINK if linked_name(device) == 'lcd' else device}/device")
    return name if is_bound(name) else None


def identify(device: str | os.PathLike[str] | None, kind: str) -> str:
    """Return a display's name, or the absolute path of what may be an emulated one."""
    wanted = os.fspath(device) if device else os.environ.get("AUXLCD_DEVICE")
    if not wanted:
        return main_name(kind)

    if "/" not in wanted:
        if is_bound(wanted) or is_unbound(wanted):
            return wanted
        if name := name_of_node(f"/dev/{wanted}"):
            return name
    if os.path.lexists(wanted):
        return name_of_node(wanted) or os.path.abspath(wanted)

    # An unbound display's links and nodes are gone.
    place, last = os.path.split(wanted)
    for name in unbound_names():
        if (place == "/dev/auxlcd" and last in (name, f"{name}-text", "text") or
                place in ("/dev", "") and last.startswith(("ttyLCD", "fb", "lcd"))):
            raise unbound_error(name)
    raise NoDisplayError(f"there is no display {wanted}; {SEE_LIST}")


def node_of(name: str, kind: str) -> str:
    """Return the device file that a display has at present."""
    if found := class_folder(name, kind):
        return f"/dev/{os.path.basename(found)}"
    if is_unbound(name):
        raise unbound_error(name)
    if not is_bound(name):
        raise NoDisplayError(f"there is no display {name}; {SEE_LIST}")
    if kind == TEXT:
        raise NoDisplayError(f"{name} shows only dots; use auxlcd.Panel, or add text_layer=xor "
                             "to its line in config.txt")
    raise NoDisplayError(f"{name} shows only characters; use auxlcd.Text")
