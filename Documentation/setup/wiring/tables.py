# SPDX-License-Identifier: GPL-2.0-only
"""Reads the wiring page. Its tables are the one source of its pictures."""

import re
from dataclasses import dataclass
from pathlib import Path

PAGE = Path(__file__).parent.parent / "wiring.rst"

Row = dict[str, str]


@dataclass
class Section:
    title: str
    rows: list[Row]  # of its first table, by the columns' headings
    line: str        # its first line for config.txt, without "dtoverlay="
    picture: str     # the file's name


def first_table(text: str) -> list[Row]:
    table = re.search(r"^(=+(?:  =+)+)\n(.*)\n\1\n((?:.*\n)+?)\1$", text, re.M)
    if not table:
        return []
    starts = [column.start() for column in re.finditer("=+", table[1])]

    def cells(line: str) -> list[str]:
        return [line[start:end].strip() for start, end in zip(starts, [*starts[1:], len(line)])]

    return [dict(zip(cells(table[2]), cells(line))) for line in table[3].splitlines()]


def sections() -> dict[str, Section]:
    def first(pattern: str, text: str) -> str:
        found = re.search(pattern, text, re.M)
        return found[1] if found else ""

    parts = re.split(r"^(\S.*)\n(?:=+|-+)$", PAGE.read_text(), flags=re.M)
    return {title: Section(title, first_table(text), first(r"^ +dtoverlay=(.*)", text),
                           first(r"^\.\. image:: wiring/(.*)", text))
            for title, text in zip(parts[1::2], parts[2::2])}
