#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The manual's lines and the services, on a whole arm64 system.

The system installs the package and DKMS's modules, and each later boot has only
those. A boot is slow, so each has many steps, and prepares the next.
"""

import re
import shlex
import tempfile
import textwrap
from pathlib import Path

import armbuild
import armroot
import cleanroot
import manual
import pi
import tap

CONSOLE_ON = "sudo auxlcd console on"
DRIVER = "/sys/bus/platform/drivers/hd44780-charlcd"
# Copies the glass half a second after udev has named the panel.
EARLY_LOOK = f"""[Unit]
DefaultDependencies=no
[Service]
ExecStart=sh -c 'until [ -e /dev/auxlcd/graphic-lcd ]; do sleep 0.1; done; sleep 0.5; \
    cp {pi.SIM}/glass.pgm /run/early.pgm'
[Install]
WantedBy=sysinit.target"""

work = tempfile.TemporaryDirectory(dir="/var/tmp")
WORK = Path(work.name)
exports = {}


class BackpackToAttach(pi.Module):
    """At the address that the manual's line has, on a bus with the number of a Pi's."""

    def board(self):
        return super().board() + """/ { aliases { i2c1 = "/sim-i2c"; };
                                        sim-i2c { auxlcd,address = <0x3f>; }; };"""


BACKPACK_20X4 = BackpackToAttach("splc780d", 20, 4, backpack=True)


def block(page, start):
    """The lines of a page's first indented block that begins with these words."""
    found = re.search(rf"\n\n( +){re.escape(start)}.*\n(\n*\1.*\n)*",
                      Path(f"Documentation/{page}.rst").read_text())
    return textwrap.dedent(found[0]).strip().splitlines()


def as_root(*lines):
    return "sudo set -e\n" + "\n".join(line.removeprefix("sudo ") for line in lines) + "\n"


def as_python(name, program):
    return pi.step(name, f"python3 -c {shlex.quote(program)}")


def boot(module, line, script, **files):
    for name, panel in ("picture.png", module), ("logo.png", pi.PG24064):
        files[name] = WORK / name
        manual.picture(panel).save(files[name])
    exports.clear()
    exports.update(system.boot(script, module, line, files, overlays=WORK / "overlays"))


def after(step):
    view = pi.View(exports, step)
    tap.same((view.status, view.status and view.output), (0, 0))
    tap.same(view.counters["rules_broken"], 0)
    return view


SPLASH_LINES = block("using/splash", "sudo install")
SPLASH_STATE = pi.step("splash-state", as_root(
    "systemctl is-system-running --wait",
    "systemctl show auxlcd-splash -p SubState,Before,RequiredBy,ExecMainStartTimestampMonotonic",
    "systemctl show sysinit.target -p ActiveEnterTimestampMonotonic"))
LCDD_STATE = "grep ^Uid /proc/$(systemctl show lcdproc -P MainPID)/status; " \
             "systemctl show lcdproc -P MainPID"


def package_and_modules_cross_compile():
    armbuild.build(WORK / "builder", WORK / "built")


def system_installs_them_and_starts_a_backpack():
    boot(BACKPACK_20X4, None, f"""set -e; cd /tmp/built
        export DEBIAN_FRONTEND=noninteractive
        {armbuild.INSTALL}
        test "$(systemctl is-enabled auxlcd-console auxlcd-splash | uniq)" = disabled
        cd /boot/firmware/overlays
        for overlay in *; do guest-export $overlay $overlay; done
        set +e
        """ +
         pi.step("attach", block("setup/attach", "sudo auxlcd attach auxlcd")[0] + " --save") +
         pi.step("hello", "echo Hello >/dev/auxlcd/auxdisplay") +
         pi.step("lcdproc", as_root(*block("using/lcdproc", "sudo apt install"), "sleep 1",
                                    LCDD_STATE)) +
         pi.step("bind", as_root(*(f"echo auxdisplay >{DRIVER}/{verb}; sleep 2"
                                   for verb in ("unbind", "bind")), LCDD_STATE)) +
         pi.step("enable", SPLASH_LINES[-1]),
         built=WORK / "built")
    (WORK / "overlays").mkdir()
    for name in filter(lambda name: name.endswith(".dtbo"), exports):
        (WORK / "overlays" / name).write_bytes(exports[name])


def attached_display_works_with_no_reboot():
    after("attach")
    tap.same(after("hello").rows, ["Hello", "", "", ""])


def shows_lcdprocs_own_screen(step):
    rows = after(step).rows
    assert "LCDproc Server" in rows[0] and re.match(r"Cli(ents)?: 0", rows[1]), rows


def lcdproc_starts_as_the_manual_says():
    shows_lcdprocs_own_screen("lcdproc")


def lcdd_opens_the_display_again_as_nobody():
    """A bind clears the glass."""
    shows_lcdprocs_own_screen("bind")
    user, process = after("bind").output.splitlines()
    tap.same(user.split()[1:3], ["65534", "65534"])
    tap.same(process, after("lcdproc").output.split()[-1])


def system_reboots_with_no_line():
    boot(BACKPACK_20X4, None, SPLASH_STATE +
         pi.step("lcdproc", "sleep 4") +
         pi.step("client", f"{block('using/lcdproc', 'lcdproc')[0]} & sleep 2") +
         pi.step("stop", as_root("systemctl disable --now lcdproc")) +
         pi.step("hello", "auxlcd text Hello && auxlcd list") +
         pi.step("detach", as_root(
             "auxlcd detach --save", "udevadm settle", "test ! -e /dev/auxlcd/auxdisplay",
             "cat /etc/auxlcd/displays.conf")) +
         pi.step("enable", as_root(
             f"echo {shlex.quote(EARLY_LOOK)} >/etc/systemd/system/early-look.service",
             "systemctl enable early-look", *SPLASH_LINES)))


def saved_display_is_back():
    tap.same(after("hello").rows, ["Hello", "", "", ""])
    manual.lists_the_panel(after("hello"), BACKPACK_20X4)


def lcdproc_is_back():
    shows_lcdprocs_own_screen("lcdproc")


def debians_client_shows_its_screens():
    rows = after("client").rows
    assert all(rows) and "LCDproc" not in "".join(rows), rows


def detaching_takes_the_saved_line():
    assert "addr=0x3f" not in after("detach").output


def splash_starts_early_and_nothing_waits_for_it():
    state, *lines = after("splash-state").output.splitlines()
    unit = dict(line.split("=") for line in lines)
    tap.same((state, unit["SubState"], unit["Before"], unit["RequiredBy"]),
             ("running", "running", "shutdown.target", ""))
    assert 0 < int(unit["ExecMainStartTimestampMonotonic"]) < \
        int(unit["ActiveEnterTimestampMonotonic"]), unit


def system_reboots_with_a_splash():
    after("enable")
    boot(pi.PG24064, "dtoverlay=auxlcd-pg24064", SPLASH_STATE +
         pi.step("login", as_root("sleep 6", "grep 'pi login:' /dev/vcs1", "echo text >/dev/tty1"),
                 "guest-export /run/early.pgm early.pgm") +
         pi.step("undo", as_root(*block("using/splash", "sudo systemctl disable"),
                                 "rm /etc/auxlcd/splash.png", "systemctl disable early-look")))


def picture_shows_as_soon_as_the_panel_is_there():
    early = pi.View(exports | {"login.glass.pgm": exports["early.pgm"]}, "login")
    manual.shows_the_picture(early, pi.PG24064)


def console_keeps_off_the_picture():
    manual.shows_the_picture(after("login"), pi.PG24064)
    after("undo")


def fewest_sessions():
    """Take only enough to have every line of the README and the quick start once."""
    sessions = [session for page in manual.PAGES for session in manual.sessions(page)]
    left = {typed for session in sessions for typed in (session.line, *session.commands)}
    while left:
        best = max(sessions, key=lambda session: len(left & {session.line, *session.commands}))
        left -= {best.line, *best.commands}
        yield best


def follow(session, then="", *tests):
    if session.module.graphic:
        # This panel does not start clear: it has the login prompt.
        session.commands.remove(manual.BOOT)
    tap.check(f"{session.name}: boots", boot, session.module, session.line, session.script() + then)
    for index, command in enumerate(session.commands):
        tap.check(f"{session.name}: {command}", session.check, exports, index)
    tap.run(*tests)


def clock_steps():
    """Start the example's service as its page says, and then take it away."""
    page = Path("Documentation/using/examples.rst").read_text()
    lines = re.search(r"at every boot::\n\n(.*?)\n\n", page, re.S)[1].replace("sudo ", "")
    return pi.step("clock", as_root(lines, "sleep 3")) + "systemctl disable --now lcd-clock"


def example_clock_runs_as_a_service():
    assert re.match(r"\d\d:\d\d", after("clock").rows[0]), after("clock").rows


def python_steps():
    readme = re.search(r"```python\n(.*?)```", Path("README.md").read_text(), re.S)[1]
    return (as_python("readme", readme) +
            as_python("rplcd", "\n".join(block("using/moving", "from auxlcd.rplcd"))))


def an_ordinary_user_runs_the_python_examples():
    assert after("readme").rows[0].startswith("Küche 21ﾟC"), after("readme").rows
    tap.same(after("rplcd").rows, ["Hello", "21ﾟC"])


def services_are_enabled_as_the_manual_says():
    after("enable")


def system_reboots_with_the_console_and_no_splash_file():
    options, = block("using/console", "OPTIONS=")
    boot(console.module, console.line, SPLASH_STATE + "sleep 6\n" +
         pi.step("boot", "sudo systemctl is-active auxlcd-console && grep 'pi login:' /dev/vcs1") +
         pi.step("hello", "true", manual.AT_THE_CONSOLE) +
         pi.step("small", as_root(
             f"echo {options.replace('lcd2', 'lcd')} >/etc/default/auxlcd-console",
             "systemctl restart auxlcd-console"), manual.AT_THE_CONSOLE) +
         pi.step("remove", as_root(
             "modinfo -n auxlcd-attach", "dpkg --remove auxlcd", "stty -F /dev/tty1 size")) +
         pi.step("left", as_root(
             "systemctl list-units --plain --no-legend --state=active 'auxlcd*'",
             "find /etc /usr /boot /var/lib/dkms -path '*auxlcd*' | sort")) +
         pi.step("purge", as_root("dpkg --purge auxlcd >/dev/null 2>&1",
                                  "find /etc /usr /boot /var/lib/dkms -path '*auxlcd*'")))


def panel_has_the_login_prompt():
    assert len(after("boot").driven) > 200


def console_has_the_narrow_font():
    manual.shows_the_console(after("hello"), console.module)


def options_choose_the_small_font():
    view, module = after("small"), console.module
    tap.same(view.output.split()[-2:], [str(module.height // 6), str(module.width // 4)])
    assert len(view.driven) > 25 and manual.fit_in(view.driven, 5 * 4, 6), view.driven


def removal_stops_the_services_and_leaves_only_settings():
    assert "/updates/dkms/auxlcd-attach.ko" in after("remove").output
    assert int(after("remove").output.split()[-1]) not in (console.module.width // 6,
                                                           console.module.width // 4)
    tap.same(after("left").output.split(), [
        "/etc/auxlcd", "/etc/auxlcd/LCDd.conf", "/etc/auxlcd/displays.conf",
        "/etc/default/auxlcd-console", "/etc/kernel/postinst.d/zz-auxlcd",
        "/etc/systemd/system/lcdproc.service.d/auxlcd.conf"])


def purge_takes_the_settings():
    tap.same(after("purge").output, "")


INSTALLING = (system_installs_them_and_starts_a_backpack,
              attached_display_works_with_no_reboot,
              lcdproc_starts_as_the_manual_says,
              lcdd_opens_the_display_again_as_nobody)
WITH_NO_LINE = (system_reboots_with_no_line,
                saved_display_is_back,
                lcdproc_is_back,
                debians_client_shows_its_screens,
                detaching_takes_the_saved_line,
                splash_starts_early_and_nothing_waits_for_it)
WITH_A_SPLASH = (system_reboots_with_a_splash,
                 splash_starts_early_and_nothing_waits_for_it,
                 picture_shows_as_soon_as_the_panel_is_there,
                 console_keeps_off_the_picture)
AFTER_A_SESSION = {pi.TC1602A: (clock_steps(), example_clock_runs_as_a_service),
                   pi.BACKPACK_16X2: (python_steps(), an_ordinary_user_runs_the_python_examples)}
ENABLING = (pi.step("enable", as_root(*block("using/console", "sudo systemctl enable"),
                                      SPLASH_LINES[-1])),
            services_are_enabled_as_the_manual_says)
WITH_THE_CONSOLE = (system_reboots_with_the_console_and_no_splash_file,
                    splash_starts_early_and_nothing_waits_for_it,
                    panel_has_the_login_prompt,
                    console_has_the_narrow_font,
                    options_choose_the_small_font,
                    removal_stops_the_services_and_leaves_only_settings,
                    purge_takes_the_settings)

*others, console = sorted(fewest_sessions(), key=lambda session: CONSOLE_ON in session.commands)

if __name__ == "__main__":
    cleanroot.skip_unless_possible()
    system = armroot.System(WORK / "disk")
    tap.run(package_and_modules_cross_compile, *INSTALLING, *WITH_NO_LINE, *WITH_A_SPLASH)
    for session in others:
        follow(session, *AFTER_A_SESSION.get(session.module, ()))
    follow(console, *ENABLING)
    tap.run(*WITH_THE_CONSOLE)
    tap.finish()
