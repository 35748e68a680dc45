#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A backpack on a PC: Debian's amd64 kernel, no device tree, and the kernel's i2c-stub.

The simulator needs a device tree. So the kernel traces each write to the stub,
and this reads them as a module behind a PCF8574 would. Times are not judged.
"""

import re

import tap
from auxguest import kernels, machine
from auxguest.cache import run

ADDRESS, NEIGHBOUR = 0x3F, 0x21
LINE = f"auxlcd-hd44780-i2c,addr={ADDRESS:#x}"
RS, RW, ENABLE, LIGHT = 1, 2, 4, 8
CLEAR, FUNCTION_SET, EIGHT_BITS, GLYPH_ADDRESS, CELL_ADDRESS = 0x01, 0x20, 0x10, 0x40, 0x80
COLUMNS, ROW_STARTS = 16, (0, 0x40)
WRITE = re.compile(r"smbus_write: \S+ a=(\w+) f=\w+ c=(\w+) (\w+) l=\d+ \[(.*)\]")

STEPS = {
    "search": "auxlcd attach",
    "search the stub": "auxlcd attach --bus=$bus",
    "silent": "auxlcd attach auxlcd-hd44780-i2c --bus=$bus; ls /sys/kernel/config/auxlcd",
    "attach": f"auxlcd attach {LINE} --bus=$bus",
    "events": "cat /run/events",
    "nodes": "for name in auxdisplay text; do readlink -f /dev/auxlcd/$name; done; "
             "stat -c '%A %G' /dev/ttyLCD0 /dev/lcd; stty -F /dev/ttyLCD0 size",
    "terminal": r"""su pi -c 'printf "Hello\nfrom a PC" >/dev/auxlcd/auxdisplay'""",
    "lcd": r"""su pi -c 'printf "\fOn /dev/lcd" >/dev/lcd'""",
    "tool": "auxlcd text By the tool; auxlcd backlight off",
    "list": "auxlcd list",
    "report": "auxlcd report",
    "detach": "auxlcd detach; udevadm settle; ls /dev/ttyLCD* /dev/auxlcd/auxdisplay 2>&-",
}
SETUP = f"""
mount -t tracefs trace /sys/kernel/tracing
echo 1 >/sys/kernel/tracing/events/smbus/smbus_write/enable
echo 1 >/sys/kernel/tracing/events/smbus/smbus_read/enable
udevadm monitor --kernel --subsystem-match=misc >/run/events &
modprobe i2c-piix4
modprobe i2c-stub chip_addr={ADDRESS},{NEIGHBOUR}
bus=$(grep -l stub /sys/bus/i2c/devices/*/name | sed 's|.*/i2c-||; s|/name||')
echo "$bus $(ls /sys/firmware) $(cat /sys/bus/i2c/devices/*/name)" >/run/machine
guest-export /run/machine machine
"""


def step(index, command):
    return f"""({command}) >/run/said 2>&1
        sleep 1
        guest-export /run/said {index}.said
        cat /sys/kernel/tracing/trace >/run/trace
        guest-export /run/trace {index}.trace
    """


def said(name):
    return files[f"{list(STEPS).index(name)}.said"]


def trace(name):
    """All that has happened on any bus, up to the end of this step."""
    return files[f"{list(STEPS).index(name)}.trace"]


def latches(name):
    for address, command, kind, data in WRITE.findall(trace(name)):
        tap.same(int(address, 16), ADDRESS)
        yield int(command, 16)
        # A block starts with its length.
        yield from bytes.fromhex(data.replace("-", ""))[kind == "I2C_BLOCK_DATA":]


def received(name):
    """Each byte that the module takes, with the level of RS."""
    four_bits, high, before = False, None, 0
    for latch in latches(name):
        if before & ENABLE and not latch & ENABLE:
            assert not before & RW, "it reads"
            if four_bits and high is None:
                high = before & 0xF0
            else:
                byte = high | before >> 4 if four_bits else before & 0xF0
                high = None
                if not before & RS and byte & 0xE0 == FUNCTION_SET:
                    four_bits = not byte & EIGHT_BITS
                yield before & RS, byte
        before = latch


def rows(name):
    cells, place = {}, None
    for is_data, byte in received(name):
        if is_data and place is not None:
            cells[place] = chr(byte)
            place += 1
        elif not is_data and byte == CLEAR:
            cells, place = {}, 0
        elif not is_data and byte >= GLYPH_ADDRESS:
            place = byte - CELL_ADDRESS if byte & CELL_ADDRESS else None
    return ["".join(cells.get(start + column, " ") for column in range(COLUMNS)).rstrip()
            for start in ROW_STARTS]


def is_lit(name):
    return bool(list(latches(name))[-1] & LIGHT)


def it_boots_with_no_device_tree_and_with_an_smbus():
    assert (outcome.status, outcome.problems) == (0, []), "\n".join(
        outcome.kernel_log[-30:] + outcome.lines + outcome.problems)
    assert "\n# CONFIG_OF is not set\n" in (kernels.get("amd64").home / "build/.config").read_text()
    assert "devicetree" not in files["machine"] and "PIIX4" in files["machine"], files["machine"]


def the_search_leaves_every_smbus_alone():
    assert "no I2C bus for a backpack" in said("search"), said("search")
    assert "smbus_" not in trace("search"), trace("search")


def the_search_of_a_named_bus_only_reads():
    assert f"sudo auxlcd attach {LINE} --bus={bus}\n" in said("search the stub")
    assert "smbus_read" in trace("search the stub")
    assert "smbus_write" not in trace("search the stub")


def a_silent_address_gets_one_line_and_leaves_nothing():
    assert re.fullmatch(r"auxlcd: .*no backpack answers.*0x27.*\n", said("silent")), said("silent")
    assert "smbus_write" not in trace("silent")


def attaching_gives_a_lit_display_with_the_boot_message():
    assert "/dev/ttyLCD0 /dev/lcd" in said("attach"), said("attach")
    greeting = f"Linux-{kernels.get('amd64').modules.name}"[:COLUMNS]
    tap.same((rows("attach"), is_lit("attach")), ([greeting, ""], True))


def dev_lcd_comes_once():
    """As udev removes a link it removes the empty folder, where it may be making another."""
    tap.same(re.findall(r"(\w+) +/devices/virtual/misc/lcd ", said("events")), ["add"])


def it_has_its_links_its_group_and_its_size():
    tap.same(said("nodes").splitlines(),
             ["/dev/ttyLCD0", "/dev/lcd", "crw-rw---- video", "crw-rw---- video", "2 16"])


def a_user_writes_to_the_terminal():
    tap.same((said("terminal"), rows("terminal")), ("", ["Hello", "from a PC"]))


def a_user_writes_to_dev_lcd():
    tap.same((said("lcd"), rows("lcd")), ("", ["On /dev/lcd", ""]))


def the_tool_writes_and_switches_the_light():
    tap.same((said("tool"), rows("tool"), is_lit("tool")), ("", ["By the tool", ""], False))


def the_list_and_the_report_have_it():
    assert re.search(r"^auxdisplay .* /dev/ttyLCD0 +16x2 .* ok$", said("list"), re.M), said("list")
    assert f"sudo auxlcd attach {LINE} --bus={bus}\n" in said("report"), said("report")
    assert "- Board: QEMU Standard PC" in said("report"), said("report")


def detaching_takes_the_terminal_and_its_link():
    assert "/dev/" not in said("detach"), said("detach")


run("make", "KERNEL=amd64", "guest-modules-amd64", "guest-files")
outcome = machine.boot(machine.Guest(
    SETUP + "".join(step(*numbered) for numbered in enumerate(STEPS.values())), None, "amd64",
    modules=["i2c_stub", "i2c_piix4"], autoprobe=True, udev=True))
files = {name: data.decode() for name, data in outcome.files.items()}
bus = files.get("machine", "").partition(" ")[0]
tap.run(it_boots_with_no_device_tree_and_with_an_smbus, the_search_leaves_every_smbus_alone,
        the_search_of_a_named_bus_only_reads, a_silent_address_gets_one_line_and_leaves_nothing,
        attaching_gives_a_lit_display_with_the_boot_message, dev_lcd_comes_once,
        it_has_its_links_its_group_and_its_size,
        a_user_writes_to_the_terminal, a_user_writes_to_dev_lcd,
        the_tool_writes_and_switches_the_light, the_list_and_the_report_have_it,
        detaching_takes_the_terminal_and_its_link)
tap.finish()
