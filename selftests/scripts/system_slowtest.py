#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The manual's lines and the console's service, on a whole arm64 system.

The package and DKMS's modules are cross-compiled in a clean root. The system
installs both, and each later boot has only those.
"""

import re
import shutil
import tempfile
from pathlib import Path

import armroot
import cleanroot
import manual
import pi
import tap
from auxguest import debian, kernels
from auxguest.cache import cached, run

VERSION = Path("VERSION").read_text().strip()
RELEASE = cleanroot.release(kernels.DEFAULT)
DKMS_OPTIONS = f"-m auxlcd -v {VERSION} -k {RELEASE} -a aarch64"
DKMS_TREE = f"/var/lib/dkms/auxlcd/{VERSION}"
CONSOLE_ON = "sudo auxlcd console on"
ENABLE = "sudo systemctl enable --now auxlcd-console"

work = tempfile.TemporaryDirectory(dir="/var/tmp")
WORK = Path(work.name)
BUILT, OVERLAYS = WORK / "built", WORK / "overlays"
exports = {}


def builder():
    def fill(home):
        cleanroot.System(home / "root").sh(
            "dpkg --add-architecture arm64 && apt-get update && "
            "apt-get build-dep -aarm64 /srv/auxlcd && "
            f"apt-get install dkms linux-headers-{RELEASE} linux-source-{kernels.DEFAULT} && "
            "rm -r /srv/kernels /var/cache/apt/archives")

    needs = Path("debian/control").read_text().partition("\n\n")[0]
    return cached("clean-root-builder", "Making a root that builds for arm64", fill,
                  needs + RELEASE + cleanroot.KERNEL_VARIABLES) / "root"


def package_and_modules_cross_compile():
    root = cleanroot.System(WORK / "builder", builder())
    root.sh("cd /srv/auxlcd && make deb DEB_ARCH=arm64 && dpkg-deb -x build/*.deb /tmp/package && "
            f"cp -a /tmp/package/usr/src /usr && dkms build {DKMS_OPTIONS}")
    shutil.copytree(root.path(f"{DKMS_TREE}/{RELEASE}"), BUILT / RELEASE)
    deb = shutil.copy(*root.path("/srv/auxlcd/build").glob("*_arm64.deb"), BUILT)
    libraries = re.findall(r"\b(lib\S*\d\S*) \(", run("dpkg-deb", "--field", deb, "Depends"))
    archive = debian.Archive("arm64")
    archive.download(sorted({*archive.closure(libraries)} - {*armroot.package_names()}), BUILT)


def system_installs_them():
    files = system.boot(f"""set -e; cd /tmp
        dpkg --install --ignore-depends=libc6-dev *.deb
        cp -R {RELEASE} {DKMS_TREE}
        dkms install {DKMS_OPTIONS}
        /usr/lib/auxlcd/setup check
        test "$(systemctl is-enabled auxlcd-console)" = disabled
        cd /boot/firmware/overlays
        for overlay in *; do guest-export $overlay $overlay; done""",
                        pi.TC1602A, files={".": BUILT})
    OVERLAYS.mkdir()
    for name, data in files.items():
        (OVERLAYS / name).write_bytes(data)


def boot(session, script):
    manual.picture(session.module).save(WORK / "picture.png")
    exports.clear()
    exports.update(system.boot(script, session.module, session.line,
                               {"picture.png": WORK / "picture.png"}, overlays=OVERLAYS))


def fewest_sessions():
    """A boot is slow, so take only enough to have every line of the pages once."""
    sessions = [session for page in manual.PAGES for session in manual.sessions(page)]
    left = {typed for session in sessions for typed in (session.line, *session.commands)}
    while left:
        best = max(sessions, key=lambda session: len(left & {session.line, *session.commands}))
        left -= {best.line, *best.commands}
        yield best


def follow(session, then=""):
    if session.module.graphic:
        # This panel does not start clear: it has the login prompt.
        session.commands.remove(manual.BOOT)
    tap.check(f"{session.name}: boots", boot, session, session.script() + then)
    for index, command in enumerate(session.commands):
        tap.check(f"{session.name}: {command}", session.check, exports, index)


def after(step):
    view = pi.View(exports, step)
    tap.same((view.status, view.status and view.output), (0, 0))
    tap.same(view.counters["rules_broken"], 0)
    return view


def clock_steps():
    """Start the example's service as its page says, and then take it away."""
    page = Path("Documentation/using/examples.rst").read_text()
    lines = re.search(r"at every boot::\n\n(.*?)\n\n", page, re.S)[1].replace("sudo ", "")
    return (pi.step("clock", f"sudo set -e\n{lines}\nsleep 3") +
            "systemctl disable --now lcd-clock")


def example_clock_runs_as_a_service():
    assert re.match(r"\d\d:\d\d", after("clock").rows[0]), after("clock").rows


def service_is_enabled_as_the_manual_says():
    assert ENABLE in Path("Documentation/using/console.rst").read_text()
    after("enable")


def system_reboots():
    size = "stty -F /dev/tty1 size"
    boot(console, "sleep 6\n" +
         pi.step("boot", "sudo systemctl is-active auxlcd-console && grep 'pi login:' /dev/vcs1") +
         pi.step("hello", "true", manual.AT_THE_CONSOLE) +
         pi.step("remove", f"sudo dpkg --remove auxlcd && {size} && "
                 "! systemctl is-active -q auxlcd-console && "
                 "! find /etc/systemd -name 'auxlcd*' | grep ."))


def panel_has_the_login_prompt():
    assert len(after("boot").driven) > 200


def console_has_the_narrow_font():
    manual.shows_the_console(after("hello"), console.module)


def removal_stops_the_service_and_takes_its_link():
    assert after("remove").output.split()[-1] != str(console.module.width // 6)


if __name__ == "__main__":
    cleanroot.skip_unless_possible()
    system = armroot.System(WORK / "disk")
    tap.run(package_and_modules_cross_compile, system_installs_them)
    *others, console = sorted(fewest_sessions(), key=lambda session: CONSOLE_ON in session.commands)
    for session in others:
        has_clock = session.module == pi.TC1602A
        follow(session, clock_steps() if has_clock else "")
        if has_clock:
            tap.run(example_clock_runs_as_a_service)
    follow(console, pi.step("enable", ENABLE))
    tap.run(service_is_enabled_as_the_manual_says,
            system_reboots,
            panel_has_the_login_prompt,
            console_has_the_narrow_font,
            removal_stops_the_service_and_takes_its_link)
    tap.finish()
