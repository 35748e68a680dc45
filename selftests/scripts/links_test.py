#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Links and paths lead somewhere. destdir_test.py follows those of the installed manual."""

import re
from pathlib import Path

import links
import tap

MANUAL = Path("Documentation")
GUIDES = [Path("README.md"), Path("CONTRIBUTING.md")]
FOLDERS = ("debian", "drivers", "dt-bindings", "examples", "fonts", "overlays", "packaging",
           "selftests", "tools")


def named(pattern, files):
    found = {(str(file), name) for file in files
             for name in re.findall(pattern, file.read_text(errors="replace"))}
    assert found, f"nothing matches {pattern}"
    return sorted(found)


def all_exist(pattern, files, root=Path()):
    tap.same([(file, name) for file, name in named(pattern, files)
              if not any(root.glob(name))], [])


def the_manuals_links_lead_somewhere():
    tap.same(links.broken_in_manual(MANUAL), [])


def the_guides_links_lead_somewhere():
    all_exist(r'(?:\]\(|src=")(?!https?:)([^)"#]+)', GUIDES)


def the_paths_in_the_text_exist():
    # A path with a capital in it is a pattern, such as selftests/host/AREA.
    all_exist(rf"`((?:{'|'.join(FOLDERS)})/[a-z0-9_,./*-]+)`", [*GUIDES, *MANUAL.rglob("*.rst")])


def the_code_and_man_pages_name_pages_that_exist():
    files = [file for folder in FOLDERS for file in Path(folder).rglob("*")
             if file.is_file() and file.suffix != ".pyc"]
    all_exist(r"(?:Documentation|doc/auxlcd/manual)/([\w/-]+\.rst)", files, MANUAL)


tap.run(the_manuals_links_lead_somewhere, the_guides_links_lead_somewhere,
        the_paths_in_the_text_exist, the_code_and_man_pages_name_pages_that_exist)
tap.finish()
