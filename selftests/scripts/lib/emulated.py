# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd emulate, for a test that draws on it from its own process."""

import os
import subprocess
import tempfile
from pathlib import Path


class Emulator:
    """Within "with", AUXLCD_DEVICE is set. Afterwards, rows has the last glass."""

    def __init__(self, size):
        self.size = "x".join(map(str, size))

    def __enter__(self):
        self.output = tempfile.NamedTemporaryFile(suffix=".txt")
        self.process = subprocess.Popen(
            ["build/tools/auxlcd", "emulate", self.size, f"--output={self.output.name}"],
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True)
        self.path = os.environ["AUXLCD_DEVICE"] = self.process.stdout.readline().strip()
        return self

    def __exit__(self, *exception):
        del os.environ["AUXLCD_DEVICE"]
        self.process.terminate()
        self.process.communicate(timeout=30)
        with self.output:
            self.rows = [row.rstrip(" ") for row in Path(self.output.name).read_text().split("\n")]
        self.rows.pop()

    @property
    def driven(self):
        return {(x, y) for y, row in enumerate(self.rows) for x, dot in enumerate(row)
                if dot == "#"}
