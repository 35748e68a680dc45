# SPDX-License-Identifier: GPL-2.0-only
"""Paint the simulator's glass.pgm the way a yellow-green STN panel looks."""

import io
from pathlib import Path

from PIL import Image, ImageDraw

Colour = tuple[int, int, int]

DRIVEN, UNDRIVEN = 0, 255
# The background, an undriven dot and a driven one, by backlight state.
PALETTES: dict[bool, tuple[Colour, Colour, Colour]] = {
    True: ((172, 208, 58), (160, 196, 54), (26, 44, 30)),
    False: ((140, 152, 112), (130, 143, 104), (30, 38, 40)),
}
BEZEL: Colour = (28, 28, 30)
BEZEL_PIXELS = 12
MARGIN_DOTS = 4


def save_png(pgm: bytes, path: Path, pitch: int = 4) -> None:
    """Draw each dot `pitch` pixels apart, with a gap like the real ones."""
    dots = Image.open(io.BytesIO(pgm))
    ground, undriven, driven = PALETTES[b"# backlight 0" not in pgm[:80]]
    edge = BEZEL_PIXELS + MARGIN_DOTS * pitch
    width, height = (side * pitch + 2 * edge for side in dots.size)
    picture = Image.new("P", (width, height), BEZEL)
    draw = ImageDraw.Draw(picture)
    draw.rounded_rectangle((BEZEL_PIXELS, BEZEL_PIXELS,
                            width - 1 - BEZEL_PIXELS,
                            height - 1 - BEZEL_PIXELS), 6, ground)
    size = max(pitch - 2, 1)
    for index, level in enumerate(dots.tobytes()):
        if level in (DRIVEN, UNDRIVEN):
            x = edge + index % dots.width * pitch
            y = edge + index // dots.width * pitch
            draw.rectangle((x, y, x + size, y + size),
                           driven if level == DRIVEN else undriven)
    path.parent.mkdir(parents=True, exist_ok=True)
    picture.save(path, optimize=True)
