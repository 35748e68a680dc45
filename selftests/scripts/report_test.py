#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd report gives back each panel's line, and nothing about the user."""

import re
import subprocess
import tempfile
from pathlib import Path

import overlays
import pi
import tap
from auxguest import machine

# Each line is in the order of the tool's table. The first two fit the simulated modules.
LINES = {
    "graphic-lcd": "auxlcd-pg24064,text_layer=xor,pin_bl=10",
    "auxdisplay": "auxlcd-hd44780-i2c",
    "graphic-lcd2": "auxlcd-t6963c,width=3,height=32,font_width=6,rotate=90,depth=8,"
    "glass=positive,second,pin_d0=30,pin_d1=31,pin_d2=32,pin_d3=33,pin_d4=34,pin_d5=35,"
    "pin_d6=36,pin_d7=37,pin_cd=38,pin_wr=39,pin_rd=40,pin_fs=41,no_ce,no_reset,ram_size=4096,"
    "byte_period_ns=9000,hold_ns=500,paced_bursts,auto_pace,cpu_limit=30,bl_pwm=13,"
    "bl_active_low,bl_off,charset=raw,shutdown=keep",
    "auxdisplay2": "auxlcd-hd44780,model=pc2402,display=2",
    "auxdisplay3": "auxlcd-hd44780,display=3,display_width=20,display_height=1,buffer_width=24,"
    "split_line,rom=a02,bus_width=8,pin_d0=42,pin_d7=43,pin_rs=44,pin_en=45,pin_rw=46,read_back,"
    "instruction_time_us=500,clear_time_us=9000,enable_pulse_ns=1000,pin_bl=47,bl_active_low",
    "auxdisplay4": "auxlcd-hd44780,display=4,pin_d4=48,pin_d5=49,pin_d6=50,pin_d7=51,pin_rs=52,"
    "pin_en=53,pin_en2=0",
    "auxdisplay5": "auxlcd-hd44780-i2c,display=5,expander=mcp23008,addr=0x21,i2c-path=/sim-other,"
    "single_bytes,pin_rs=0",
}
PINS = "pin_d4=4,pin_d5=5,pin_d6=6,pin_d7=7,pin_rs=8,pin_en=10"
ATTACHED = {"auxdisplay6": f"auxlcd-hd44780,display=6,rom=a02,{PINS}",
            "auxdisplay7": "auxlcd-hd44780-i2c,display=7",
            "auxdisplay8": f"auxlcd-hd44780,display=8,{PINS}"}
# Parameters that exclude one above, and are read as their like are.
UNTRIED = {"pin_ce", "pin_reset"}
HOST, USER, SERIAL = "kitchen-of-zoe", "zoltan", "10000000c0ffee42"
MAC, IP, SHOWN = "b8:27:eb:12:34:56", "192.0.2.77", "Alarm code 4711"
SECRETS = (HOST, USER, SERIAL, MAC, IP, SHOWN, "4711", "c0ffee")

BOARD = f"""#include "sim.dtsi"
/ {{
    model = "Test Board Rev 1";
    serial-number = "{SERIAL}";
    ethernet {{ local-mac-address = [{MAC.replace(":", " ")}]; }};
    SIM_CONTROLLER(gpio, SIM_LIKE_A_PI SIM_T6963C_PANEL(graphic, 240, 64, {pi.GRAPHIC_PINS}))
    SIM_PWM(pwm)
    {pi.BACKPACK.format(panel='SIM_HD44780_PANEL(chars, "splc780d", 16, 2)')}
    SIM_I2C(other, SIM_HD44780_PANEL(other, "splc780d", 16, 2))
    SIM_CONTROLLER(usb, label = "usb-{SERIAL}"; SIM_HD44780_PANEL(usb, "splc780d", 16, 2))
    SIM_CONTROLLER(gone, label = "gone-{SERIAL}"; SIM_HD44780_PANEL(gone, "splc780d", 16, 2))
    {HOST} {{ compatible = "toshiba,t6963c"; }};
    {USER}-made {{
        compatible = "sunplus,splc780d";
        data-gpios = SIM_D4_D7(gpio);
        rs-gpios = SIM_LOW(gpio, 1);
    }};
}};
"""
SCRIPT = f"""set -e
hostname {HOST}.example
printf '%s\\n' root:x:0:0::/:/bin/sh {USER}:x:1000:1000::/tmp:/bin/sh >/etc/passwd
echo 'PRETTY_NAME="Test Linux 1"' >/etc/os-release
ip address add {IP}/24 dev lo
echo 'hd44780-charlcd auxdisplay: {HOST} {USER} {IP} {MAC} {SERIAL} {SHOWN}' >/dev/kmsg
chip=$(cd /sys/devices/platform/sim-usb; echo gpiochip* | tr -dc 0-9)
bus=$(cd /sys/devices/platform/sim-other; echo i2c-* | cut -d- -f2)
auxlcd attach {ATTACHED["auxdisplay6"]} --chip=usb-{SERIAL}
auxlcd attach {ATTACHED["auxdisplay7"]} --bus=$bus
auxlcd attach {ATTACHED["auxdisplay8"]} --chip=gone-{SERIAL}
echo sim-gone >/sys/devices/platform/sim-gone/driver/unbind
echo $chip $bus >/tmp/numbers
guest-export /tmp/numbers numbers
for node in /dev/ttyLCD*; do printf '{SHOWN}' >$node; done
sleep 1
guest-export /sys/kernel/debug/auxlcd-sim/chars/text glass
(hostname; ip address; dmesg; cat /etc/passwd /proc/device-tree/serial-number) >/tmp/planted
guest-export /tmp/planted planted
auxlcd report >/tmp/report
guest-export /tmp/report root
echo 1 >/proc/sys/kernel/dmesg_restrict
su {USER} -c '/usr/local/bin/auxlcd report' >/tmp/report
guest-export /tmp/report user
"""


def apply_lines(tree):
    for line in LINES.values():
        pi.apply_line(line, tree)


def boot():
    with tempfile.TemporaryDirectory() as folder:
        board = Path(folder, "board.dts")
        board.write_text(BOARD)
        outcome = machine.boot(machine.Guest(SCRIPT, board, autoprobe=True, edit_tree=apply_lines,
                                             append=[f"hostname={HOST}", f"owner={USER}"]))
    assert (outcome.status, outcome.problems) == (0, []), "\n".join(
        outcome.kernel_log[-30:] + outcome.lines + outcome.problems)
    return {name: data.decode() for name, data in outcome.files.items()}


def section(title, reader="root"):
    return re.search(rf"^## {title}\n(.*?)(?=^## |\Z)", files[reader], re.M | re.S)[1]


def gives_the_line(panel, line):
    printed = section(panel).split("```")[1].strip()
    tap.same(printed.replace("\ndtparam=", ","), f"dtoverlay={line}")


def it_gives_the_commands_of_attached_displays():
    chip, bus = files["numbers"].split()
    for panel, adapter, state in (("auxdisplay6", f"--chip={chip}", "ok"),
                                  ("auxdisplay7", f"--bus={bus}", "ok"),
                                  ("auxdisplay8", "--chip=N", "its adapter is gone")):
        tap.same(section(panel).split("```")[1],
                 f"\nsudo auxlcd attach {ATTACHED[panel]} {adapter}\n")
        assert f"- State: {state}\n" in section(panel), section(panel)


def every_parameter_is_in_a_line():
    tried = {word.partition("=")[0] for line in LINES.values() for word in line.split(",")}
    offered = {name for line in LINES.values() for name in overlays.parameters(line.split(",")[0])}
    tap.same(offered - tried, UNTRIED)


def a_node_that_no_line_gives_is_marked():
    assert "# No line gives exactly this node" in section("USER-made")


def it_names_the_machine():
    version = Path("VERSION").read_text().strip()
    assert re.fullmatch(r"\n- Board: Test Board Rev 1\n- System: Test Linux 1, 64-bit\n"
                        rf"- Kernel: 6\.12\S+, aarch64\n- auxlcd: {version}\n\n",
                        section("Machine")), section("Machine")


def it_gives_states_and_measurements():
    for panel, facts in {
            "graphic-lcd": ("State: ok", "240x64 dots, 32 bpp", "30x8 cells",
                            "`byte_period_ns` 16400"),
            "auxdisplay": ("State: ok", "16x2 cells", "Wired through: hd44780-backpack"),
            "graphic-lcd2": ("State: no driver",)}.items():
        assert all(fact in section(panel) for fact in facts), section(panel)


def it_has_our_lines_of_the_log_and_no_others():
    lines = section("Kernel log").split("```")[1].strip().splitlines()
    assert any("HOST: error -EINVAL: toshiba,width is missing" in line for line in lines), lines
    tap.same([line for line in lines if not re.search("t6963c|hd44780|auxdisplay", line)], [])


def it_ends_with_the_questions():
    assert files["root"].endswith(section("Please fill in"))
    assert "printed on the module" in section("Please fill in")
    assert "`auxlcd pattern` right?" in section("Please fill in")


def a_user_gets_the_lines_and_is_told_what_needs_root():
    tap.same(section("auxdisplay", "user"), section("auxdisplay"))
    for title in ("graphic-lcd", "Kernel log"):
        assert "Only `sudo auxlcd report`" in section(title, "user"), section(title, "user")


def it_holds_nothing_private():
    tap.same([secret for secret in SECRETS if secret not in files["planted"]], [])
    assert SHOWN in files["glass"]
    for reader in ("root", "user"):
        tap.same([secret for secret in SECRETS if secret in files[reader]], [])


subprocess.run(["make", "--silent", "overlays"], check=True)
files = boot()
print("".join(f"# {line}\n" for line in files["root"].splitlines()), end="")
for case in LINES.items():
    tap.check(f"the line of {case[0]}", gives_the_line, *case)
tap.run(it_gives_the_commands_of_attached_displays,
        every_parameter_is_in_a_line, a_node_that_no_line_gives_is_marked, it_names_the_machine,
        it_gives_states_and_measurements, it_has_our_lines_of_the_log_and_no_others,
        it_ends_with_the_questions, a_user_gets_the_lines_and_is_told_what_needs_root,
        it_holds_nothing_private)
tap.finish()
