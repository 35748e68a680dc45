# SPDX-License-Identifier: GPL-2.0-only
"""Follows the links of the manual's pages, wherever a copy of it lies."""

import re
from pathlib import Path


def targets(role: str, text: str) -> list[str]:
    return re.findall(rf":{role}:`(?:[^`<]*<)?([^`<>]+)>?`", text)


def linked_files(text: str) -> list[str]:
    pages = targets("doc", text)
    for contents in re.findall(r"^\.\. toctree::\n((?: .*\n|\n)+)", text, re.M):
        pages += re.findall(r"^ +([\w/-]+)$", contents, re.M)
    return [*(f"{page}.rst" for page in pages),
            *re.findall(r"^\.\. (?:image|figure|include|literalinclude):: (\S+)", text, re.M)]


def broken_in_manual(folder: Path) -> list[str]:
    pages = {page: page.read_text() for page in folder.rglob("*.rst")}
    assert folder / "index.rst" in pages, f"{folder} has no manual"
    labels = re.findall(r"^\.\. _([\w-]+):$", "\n".join(pages.values()), re.M)
    broken = []
    for page, text in pages.items():
        broken += [f"{page}: {name}" for name in linked_files(text)
                   if not (page.parent / name).is_file()]
        broken += [f"{page}: {label}" for label in targets("ref", text) if label not in labels]
    return broken
