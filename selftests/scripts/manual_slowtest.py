#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The quick start on the kernel that is most like Raspberry Pi OS's. Its charlcd
puts the light out four seconds after it starts."""

import subprocess
import sys

import manual
import tap

subprocess.run(["make", "-s", "guest-modules-newest"], check=True, stdout=sys.stderr)
for session in manual.sessions(manual.PAGES[-1]):
    manual.follow(session, kernel="newest")
tap.finish()
