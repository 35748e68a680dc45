# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx settings for the manual."""

from pathlib import Path

project = "auxlcd"
release = (Path(__file__).parent.parent / "VERSION").read_text().strip()
highlight_language = "none"
html_show_copyright = False
html_theme_options = {"page_width": "1100px"}
