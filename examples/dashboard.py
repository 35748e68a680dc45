#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The time, the disk and a graph of the load. Needs python3-pil and fonts-dejavu-core."""

import os
import shutil
import time

import auxlcd
from PIL import Image, ImageDraw, ImageFont

panel = auxlcd.Panel()
WIDTH, HEIGHT = panel.size
LARGE, SMALL = (ImageFont.truetype("DejaVuSans-Bold.ttf", size) for size in (36, 11))


def draw_frame(loads: list[float]) -> Image.Image:
    # Mode "1" has no grey, so the letters have sharp edges.
    frame = Image.new("1", (WIDTH, HEIGHT), "white")
    draw = ImageDraw.Draw(frame)
    disk = shutil.disk_usage(".")

    draw.text((2, 0), time.strftime("%H:%M"), "black", LARGE)
    draw.text((136, 4), f"Disk {disk.used / disk.total:.0%}", "black", SMALL)
    draw.rectangle((136, 22, 236, 34), outline="black")
    draw.rectangle((136, 22, 136 + 100 * disk.used // disk.total, 34), "black")

    draw.text((2, 46), f"Load {loads[-1]:.2f}", "black", SMALL)
    for age, load in enumerate(reversed(loads)):
        top = HEIGHT - 1 - (HEIGHT - 62) * load / max(*loads, 0.1)
        draw.rectangle((WIDTH - 4 * age - 3, top, WIDTH - 4 * age - 1, HEIGHT), "black")
    return frame


history: list[float] = []
while True:
    history = [*history, os.getloadavg()[0]][-WIDTH // 4:]
    panel.display(draw_frame(history))
    time.sleep(5)
