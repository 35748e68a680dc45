#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The released overlays that released_test.py leaves out."""

import tap
from released_test import QUICK, RELEASED, check

check({*RELEASED.glob("*/*.dtbo")} - QUICK)
tap.finish()
