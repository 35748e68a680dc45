# SPDX-License-Identifier: GPL-2.0-only
"""Apply a Raspberry Pi overlay with parameters.

fdtoverlay ignores __overrides__ and Debian has no dtmerge, so this edits the
overlay as its parameters ask and leaves the merge to fdtoverlay. It knows only
the forms that our overlays use. With DTMERGE naming Raspberry Pi's own
program, that does the whole job instead.
"""

import os
import re
import struct
import subprocess
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import libfdt

BOOLEANS = {"on": 1, "yes": 1, "true": 1, "off": 0, "no": 0, "false": 0}


class Refused(Exception):
    """The firmware would not take this parameter."""


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def at(self, path: str) -> "Node":
        return dict(self.walk())[path]

    def by_phandle(self) -> dict[int, "Node"]:
        return {cells(node.properties["phandle"])[0]: node
                for _, node in self.walk() if "phandle" in node.properties}


def cells(value: bytes) -> list[int]:
    return [cell for cell, in struct.iter_unpack(">I", value)]


def strings(value: bytes) -> list[str]:
    return value.decode().split("\0")[:-1]


def load(path: Path) -> Node:
    fdt = libfdt.Fdt(path.read_bytes())
    quiet = libfdt.QUIET_NOTFOUND

    def read(offset: int) -> Node:
        node = Node(fdt.get_name(offset))
        at = fdt.first_property_offset(offset, quiet)
        while at >= 0:
            found = fdt.get_property_by_offset(at)
            node.properties[found.name] = bytes(found)
            at = fdt.next_property_offset(at, quiet)
        at = fdt.first_subnode(offset, quiet)
        while at >= 0:
            node.children.append(read(at))
            at = fdt.next_subnode(at, quiet)
        return node

    return read(0)


def save(root: Node, path: Path) -> None:
    writer = libfdt.FdtSw()
    writer.finish_reservemap()

    def write(node: Node) -> None:
        with writer.add_node(node.name):
            for name, value in node.properties.items():
                writer.property(name, value)
            for child in node.children:
                write(child)

    write(root)
    path.write_bytes(writer.as_fdt().as_bytearray())


def look_up(table: str, key: str) -> str:
    entries = {found[1]: (found[2] or found[1]).strip("'") for found in
               re.finditer(r"(?=[^,])([^=,]*)(?:=('[^']*'|[^,]*))?", table)}
    if key not in entries and "" not in entries:
        raise Refused(f"no match for {key}")
    return entries.get(key) or entries[""]


def number(value: str) -> int:
    try:
        return BOOLEANS[value] if value in BOOLEANS else int(value, 0)
    except ValueError as error:
        raise Refused(f"{value} is no number") from error


def override(node: Node, target: str, value: str) -> None:
    parts = re.fullmatch(r"([^:?={]+)(:\d+|\?)?(?:=(.+)|\{(.+)\})?", target)
    assert parts, f"unknown form of override: {target}"
    name, kind, literal, table = parts.groups()
    value = look_up(table, value) if table else literal or value
    if name == "name":
        node.name = value
    elif not kind:
        node.properties[name] = value.encode() + b"\0"
    elif kind == "?":
        node.properties[name] = b""
        if not number(value):
            del node.properties[name]
    else:
        offset = int(kind[1:])
        data = bytearray(node.properties.get(name, b"").ljust(offset + 4, b"\0"))
        struct.pack_into(">I", data, offset, number(value))
        node.properties[name] = bytes(data)
        if name == "reg":
            node.name = f"{node.name.partition('@')[0]}@{number(value):x}"


def set_parameter(overlay: Node, setting: str) -> None:
    name, _, value = setting.partition("=")
    targets = overlay.at("/__overrides__").properties.get(name)
    if targets is None:
        raise Refused(f"unknown parameter {name}")
    for phandle, target in re.findall(rb"(....)([^\0]*)\0", targets, re.S):
        if any(phandle):
            override(overlay.by_phandle()[cells(phandle)[0]], target.decode(),
                     value or "on")
            continue
        for sign, fragment in re.findall(r"([+-])(\d+)", target.decode()):
            body = overlay.at(f"/fragment@{fragment}").children[0]
            body.name = "__overlay__" if sign == "+" else "__dormant__"


def with_parameters(overlay: Node, settings: Sequence[str]) -> Node:
    """Edit an overlay, and keep its tables of references in step."""
    before = dict(overlay.walk())
    local = "/__local_fixups__"
    for setting in settings:
        set_parameter(overlay, setting)
    path_of = {node: path for path, node in overlay.walk()}

    fixups = before["/__fixups__"].properties
    for label, uses in list(fixups.items()):
        places = [use.split(":") for use in strings(uses)]
        fixups[label] = "".join(
            f"{path_of[before[path]]}:{name}:{offset}\0"
            for path, name, offset in places
            if name in before[path].properties).encode()
        if not fixups[label]:
            del fixups[label]
    for path, node in before.items():
        if path.startswith(f"{local}/"):
            original = before[path.removeprefix(local)]
            node.name = original.name
            node.properties = {name: places for name, places in node.properties.items()
                               if name in original.properties}
        # fdtoverlay would give the fragment's target this phandle.
        if node.name == "__overlay__":
            node.properties.pop("phandle", None)
    # The firmware keeps an overlay's labels private.
    overlay.children.remove(before["/__symbols__"])
    return overlay


def apply(base: Path, overlay: Path, settings: Sequence[str],
          result: Path) -> None:
    with tempfile.NamedTemporaryFile(suffix=".dtbo") as edited:
        if dtmerge := os.environ.get("DTMERGE"):
            command = [dtmerge, base, result, overlay, *settings]
        else:
            save(with_parameters(load(overlay), settings), Path(edited.name))
            command = ["fdtoverlay", "-i", base, "-o", result, edited.name]
        done = subprocess.run(command, capture_output=True, text=True)
    if done.returncode:
        raise Refused(done.stdout + done.stderr)
