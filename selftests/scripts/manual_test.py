#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The README and the quick start, typed as they stand by an ordinary user."""

import manual
import tap

README, QUICK_START = manual.PAGES


def refuses(page, addition):
    try:
        list(manual.sessions(page, page.read_text() + addition))
    except AssertionError as refusal:
        assert "auxlcd frob" in str(refusal) or "dtoverlay=frob" in str(refusal), refusal
    else:
        raise AssertionError("it passed")


def every_module_has_a_line_and_commands():
    found = [session for page in manual.PAGES for session in manual.sessions(page)]
    tap.same({session.line for session in found}, set(manual.MODULES))
    tap.same({command for session in found for command in session.commands}, set(manual.RESULTS))
    assert all(len(session.commands) > 1 for session in found)


tap.check("a new block in the README fails", refuses, README, "\n    auxlcd frob\n")
tap.check("a new table row fails", refuses, README, "| `dtoverlay=frob` |\n")
tap.check("a new block in the quick start fails", refuses, QUICK_START, "Or::\n\n  auxlcd frob\n")
tap.check("a command in a sentence fails", refuses, QUICK_START, "Type ``auxlcd frob``.\n")
tap.run(every_module_has_a_line_and_commands)
for page in manual.PAGES:
    for session in manual.sessions(page):
        manual.follow(session)
tap.finish()
