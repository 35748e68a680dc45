# SPDX-License-Identifier: GPL-2.0-only
"""Draws each module's table of the wiring page as SVG.

From left to right: the Pi's header, a lane for each wire, the module's pins,
and the parts that hang on those.
"""

from html import escape
from itertools import cycle
from pathlib import Path

from tables import Row, Section, sections

Point = tuple[int, int]

PITCH = 32
TOP = 120
ODD_X, EVEN_X = 52, 84
FIRST_LANE_X, LANE = 130, 16
MODULE_WIDTH = 130

INK, PALE = "#202020", "#707070"
RED, ORANGE, VIOLET = "#d01818", "#e07000", "#8030b0"
SUPPLY_COLOURS = {"5 V": RED, "3.3 V": ORANGE, "Ground": INK}
SIGNAL_COLOURS = ("#1565c0", "#2e8b32", "#a06a00", "#c2188b", "#00909e", "#6d4c41",
                  "#5e35b1", "#7c8a00", "#546e7a", "#e0508a", "#00695c", "#2b90e0")


class Sheet:
    """Wires lie on the boxes, and marks on the wires."""

    def __init__(self) -> None:
        self.boxes: list[str] = []
        self.wires: list[str] = []
        self.marks: list[str] = []

    def box(self, x: int, y: int, width: int, height: int, fill: str, part: bool = False) -> None:
        (self.marks if part else self.boxes).append(
            f'<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="3" fill="{fill}"'
            f' stroke="{INK}"/>')

    def wire(self, colour: str, *runs: list[Point]) -> None:
        """Its white edge shows that a crossing is no joint."""
        path = "".join("M" + "L".join(f"{x} {y}" for x, y in run) for run in runs)
        self.wires += [f'<path d="{path}" fill="none" stroke="{stroke}" stroke-width="{width}"/>'
                       for stroke, width in (("#fff", 6), (colour, 2.5))]

    def dot(self, x: int, y: int, fill: str, radius: int = 4, edge: str = "none") -> None:
        self.marks.append(f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{fill}" stroke="{edge}"/>')

    def text(self, x: int, y: int, lines: str, anchor: str = "start", colour: str = INK,
             size: int = 14) -> None:
        """y is the middle of the first line."""
        self.marks += [f'<text x="{x}" y="{y + size // 3 + 1 + index * (size + 4)}"'
                       f' font-size="{size}" text-anchor="{anchor}" fill="{colour}">'
                       f'{escape(line)}</text>' for index, line in enumerate(lines.split("\n"))]

    def svg(self, title: str, width: int, height: int) -> str:
        return "\n".join([
            "<!-- SPDX-License-Identifier: GPL-2.0-only -->",
            '<!-- Drawn from wiring.rst by "make wiring-pictures". -->',
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"'
            f' viewBox="0 0 {width} {height}" font-family="DejaVu Sans, sans-serif">',
            f"<title>{escape(title)}</title>",
            f'<rect width="{width}" height="{height}" fill="#fff"/>',
            *self.boxes, *self.wires, *self.marks, "</svg>", ""])


def row_y(index: int) -> int:
    """A quarter row off the header's, so that no two wires run in one line."""
    return TOP + index * PITCH + PITCH // 4


def header_point(pin: int) -> Point:
    return ODD_X if pin % 2 else EVEN_X, TOP + (pin - 1) // 2 * PITCH


def pin_colours(rows: list[Row], supplies: list[Row]) -> dict[int, str]:
    """The header pins in use. Supplies come last, where no wire runs close to their joints."""
    supply = {int(pin): SUPPLY_COLOURS[row["Supply"]]
              for row in supplies for pin in row["Header pins"].split(",")}
    pins = dict.fromkeys(int(row["Header pin"]) for row in rows if row["Header pin"])
    colours = cycle(SIGNAL_COLOURS)
    return {pin: supply.get(pin) or next(colours)
            for pin in sorted(pins, key=lambda pin: pin in supply)}


def draw_header(sheet: Sheet, colours: dict[int, str]) -> None:
    sheet.text(ODD_X - 22, TOP - 36, "Pi's header")
    sheet.box(ODD_X - 22, TOP - 20, EVEN_X - ODD_X + 44, 19 * PITCH + 46, "#e3f1e0")
    for pin in range(1, 41):
        x, y = header_point(pin)
        if pin == 1:
            sheet.box(x - 11, y - 11, 22, 22, colours.get(pin, "#fff"), part=True)
        else:
            sheet.dot(x, y, colours.get(pin, "#fff"), 11, PALE)
        sheet.text(x, y, str(pin), "middle", "#fff" if pin in colours else PALE, 12)


def draw_wires(sheet: Sheet, rows: list[Row], colours: dict[int, str]) -> int:
    """Returns the x at which they end."""
    end_x = FIRST_LANE_X + len(colours) * LANE + 130
    for lane, (pin, colour) in enumerate(colours.items()):
        lane_x = FIRST_LANE_X + lane * LANE
        start = [header_point(pin)]
        if pin % 2:
            # Out between two pins of the even row.
            start.append((ODD_X + PITCH // 2, start[0][1] + PITCH // 2))
        ends = {row_y(index): row for index, row in enumerate(rows)
                if row["Header pin"] == str(pin)}
        joints = sorted([start[-1][1], *ends])
        sheet.wire(colour, [*start, (lane_x, start[-1][1])],
                   [(lane_x, joints[0] - 1), (lane_x, joints[-1] + 1)],
                   *([(lane_x, y), (end_x, y)] for y in ends))
        for y in joints[1:-1]:
            sheet.dot(lane_x, y, colour)
        for y, row in ends.items():
            gpio = f", GPIO{row['GPIO']}" if row["GPIO"] else ""
            sheet.text(end_x - 10, y - 11, f"header {pin}{gpio}", "end", colour, 12)
    return end_x


def draw_pins(sheet: Sheet, x: int, title: str, labels: list[str], fill: str) -> None:
    sheet.text(x, TOP - 36, title)
    sheet.box(x, TOP - 20, MODULE_WIDTH, len(labels) * PITCH + 24, fill)
    for index, label in enumerate(labels):
        sheet.text(x + 14, row_y(index), label)


def draw_contrast(sheet: Sheet, x: int, y: dict[str, int], volts: str) -> None:
    """The potentiometer stands beside V0, which is just below VDD on every module."""
    pot_x, wiper = x + 56, y["V0"]
    sheet.wire(RED, [(x, y["VDD"]), (pot_x, y["VDD"]), (pot_x, wiper)])
    if "VEE" in y:
        sheet.wire(VIOLET, [(x, y["VEE"]), (pot_x, y["VEE"]), (pot_x, wiper)])
        sheet.text(pot_x + 24, y["VEE"], "VEE is negative.\nNever wire it to the Pi.",
                   colour=VIOLET)
    else:
        sheet.wire(INK, [(x, y["VSS"]), (pot_x + 30, y["VSS"]), (pot_x + 30, wiper + PITCH),
                         (pot_x, wiper + PITCH), (pot_x, wiper)])
    sheet.wire(VIOLET, [(x, wiper), (pot_x - 12, wiper)])
    sheet.marks.append(f'<path d="M{pot_x - 8} {wiper}l-12 -6v12z" fill="{VIOLET}"/>')
    sheet.box(pot_x - 8, wiper - 20, 16, 40, "#fff3d0", part=True)
    sheet.text(pot_x + (24 if "VEE" in y else 76), wiper - 18,
               f"Potentiometer,\n10 to 20 kΩ\nV0: {volts}")


def draw_backlight(sheet: Sheet, x: int, y: dict[str, int], resistor: str) -> None:
    anode, cathode, feed_x = y["LED+"], y["LED-"], x + 116
    if "VEE" in y:
        sheet.wire(RED, [(x, anode), (feed_x, anode)])
        sheet.wire(INK, [(x, cathode), (feed_x, cathode)])
        sheet.box(feed_x, anode - 16, 160, cathode - anode + 32, "#f0f0f0", part=True)
        sheet.text(feed_x + 8, anode, "+", colour=RED)
        sheet.text(feed_x + 8, cathode, "−")
        sheet.text(feed_x + 32, anode + 7, "A 5 V supply\nof its own")
    else:
        sheet.wire(RED, [(x + 56, y["VDD"]), (feed_x, y["VDD"]), (feed_x, anode), (x, anode)])
        sheet.dot(x + 56, y["VDD"], RED)
    sheet.box(x + 34, anode - 8, 44, 16, "#fff3d0", part=True)
    sheet.text(x + 56, anode - 22, resistor, "middle")


def draw_module(sheet: Sheet, x: int, module: Section, page: dict[str, Section]) -> None:
    def own_row(title: str) -> Row:
        return next(row for row in page[title].rows if row["Module"] in module.title)

    y = {row["Signal"]: row_y(index) for index, row in enumerate(module.rows)}
    draw_pins(sheet, x, "Module's pins", [row["Module pin"] for row in module.rows], "#e4ecf7")
    for index, row in enumerate(module.rows):
        sheet.text(x + 60, row_y(index), row["Signal"])
        if row["Header pin"]:
            sheet.dot(x, row_y(index), INK)
        elif row["Signal"] not in ("V0", "VEE", "LED+"):
            sheet.text(x - 10, row_y(index), "no wire", "end", PALE, 12)

    x += MODULE_WIDTH
    draw_contrast(sheet, x, y, own_row("Contrast")["V0 against ground"])
    draw_backlight(sheet, x, y, own_row("Backlight")["Resistor from 5 V"])
    for signal in ("VDD", "V0", "LED+", *(("VEE", "LED-") if "VEE" in y else ("VSS",))):
        sheet.dot(x, y[signal], INK)


def draw_backpack(sheet: Sheet, x: int, rows: list[Row], colours: dict[int, str]) -> None:
    """Each of its wires passes the level shifter, whose low side's supply comes last."""
    right_x, backpack_x = x + MODULE_WIDTH, x + MODULE_WIDTH + 60
    pins = [row["Backpack pin"] for row in rows if row["Backpack pin"]]
    sides = [row["Level shifter"].split(" to ") for row in rows]

    draw_pins(sheet, x, "Level shifter", [side[0] for side in sides], "#f7ece4")
    draw_pins(sheet, backpack_x, "Backpack", pins, "#e4ecf7")
    for index, row in enumerate(rows):
        y = row_y(index)
        sheet.dot(x, y, INK)
        if row["Backpack pin"]:
            sheet.text(right_x - 14, y, sides[index][-1], "end")
            sheet.wire(colours[int(row["Header pin"])], [(right_x, y), (backpack_x, y)])
            sheet.dot(right_x, y, INK)
            sheet.dot(backpack_x, y, INK)

    y = row_y(len(pins) + 2)
    sheet.wire(PALE, [(backpack_x + 65, row_y(len(pins)) - 4), (backpack_x + 65, y)])
    sheet.box(x + 100, y, 330, 170, "#e4ecf7", part=True)
    sheet.text(x + 114, y + 22, "The backpack is soldered to the module's\n16 pins, and carries:")
    for offset, part in ((78, "the potentiometer: turn it\nuntil the letters show"),
                         (122, "a jumper, or in its place\nthe backlight's resistor")):
        sheet.box(x + 114, y + offset - 8, 30, 16, "#fff3d0", part=True)
        sheet.text(x + 156, y + offset, part)


def picture(module: Section, page: dict[str, Section]) -> str:
    sheet = Sheet()
    colours = pin_colours(module.rows, page["The Pi's header"].rows)
    height = row_y(max(len(module.rows), 20)) + 36

    sheet.text(ODD_X - 22, 26, module.title, size=20)
    sheet.text(ODD_X - 22, 54, f"dtoverlay={module.line}", colour=PALE)
    draw_header(sheet, colours)
    x = draw_wires(sheet, module.rows, colours)
    if "Backpack pin" in module.rows[0]:
        draw_backpack(sheet, x, module.rows, colours)
    else:
        draw_module(sheet, x, module, page)
    sheet.text(ODD_X - 22, height - 20,
               "Pin 1 is the square one. Wires are joined only at a dot.", colour=PALE)
    return sheet.svg(module.title, x + MODULE_WIDTH + 320, height)


def pictures() -> dict[Path, str]:
    page = sections()
    return {Path(__file__).parent / section.picture: picture(section, page)
            for section in page.values() if section.picture}


if __name__ == "__main__":
    for path, svg in pictures().items():
        path.write_text(svg)
