#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Install, upgrade and remove in a clean Debian root: from git, then the package.

The steps build on each other, as a user's do.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path[:0] = ["tools/guest", "selftests/scripts/lib"]
import tap  # noqa: E402
from auxguest import machine, suite  # noqa: E402
from auxguest.cache import BUILD, run  # noqa: E402
from cleanroot import CONFIG_TXT, GIT_URL, System, release  # noqa: E402

JOB = Path("selftests/guest/install/installed_test")
VERSION = Path("VERSION").read_text().strip()
GRAPHIC = {"auxlcd-bus", "t6963c-fb"}
ALL = GRAPHIC | {"auxlcd-text", "hd44780-charlcd", "charlcd"}
OVERLAYS = {f"{path.stem}.dtbo" for path in Path("overlays").glob("*.dts")}

work = tempfile.TemporaryDirectory(dir="/var/tmp")
WORK = Path(work.name)
DEB = WORK / "auxlcd.deb"


def module_names(series):
    return {path.name.partition(".")[0] for path in system.modules(series)}


def has_everything(series):
    tap.same(module_names(series) - {"gpio-pcf857x"}, ALL)


def run_main_job(series, *only):
    """Boot with the modules and rules that were installed, and the simulator."""
    simulator = BUILD / f"guest/{series}/auxlcd-sim.ko"
    if not simulator.exists():
        run("make", f"guest-modules-{series}")
    with tempfile.TemporaryDirectory() as modules:
        for module in [simulator, *system.modules(series)]:
            shutil.copy(module, modules)
        rules = "/usr/lib/udev/rules.d/60-auxlcd.rules"
        outcome = machine.boot(machine.Guest(
            " ".join(["/job", *(f"-t {test}" for test in only)]),
            JOB.with_name("board.dts"), series, Path(modules), packages=["udev"],
            files={"/job": BUILD / JOB, rules: system.path(rules)}))
    assert not suite.count(outcome, True).failed, "\n".join(
        outcome.lines + outcome.kernel_log + outcome.problems)


def overlays_are_where_the_firmware_looks():
    copies = system.path("/boot/firmware/overlays")
    tap.same({path.name for path in copies.iterdir()}, OVERLAYS)
    system.sh("diff -r /usr/share/auxlcd/overlays /boot/firmware/overlays")
    tap.same(system.path("/boot/firmware/config.txt").read_text(), CONFIG_TXT)


def tools_font_and_pages_are_there():
    for tool in ("auxlcd", "auxlcd-probe"):
        assert VERSION in system.sh(f"{tool} --version")
        system.sh(f"ls /usr/share/man/man1/{tool}.1*")
    system.sh("ls /usr/share/consolefonts/auxlcd-6x8.psf "
              "/lib/systemd/system/auxlcd-console.service")
    tap.same(system.sh("find /etc -path '*.wants/auxlcd*'"), "")


def nothing_is_left():
    tap.same(system.sh("find /boot /etc /usr /var/lib/dkms -name '*auxlcd*' "
                       "-o -path '*/updates/dkms/*'"), "")
    tap.same(system.path("/boot/firmware/config.txt").read_text(), CONFIG_TXT)


def make_install_needs_root():
    system.sh(f"apt-get install linux-image-{release('6.12')}")
    system.sh(f"git clone {GIT_URL} /tmp/auxlcd")
    said = system.sh("setpriv --reuid=65534 make -C /tmp/auxlcd install", succeeds=False)
    assert "sudo make install" in said, said


def one_command_fetches_headers_and_source_and_builds():
    system.sh("make -C /tmp/auxlcd install")
    tap.same(module_names("6.12"), ALL | {"gpio-pcf857x"})
    tap.same(system.sh("git -C /tmp/auxlcd status --short --ignored"), "")


def main_job_runs_with_the_checkout_gone():
    system.sh("rm -r /tmp/auxlcd")
    run_main_job("6.12")


def new_version_replaces_the_old():
    system.sh(f"git clone {GIT_URL} /tmp/auxlcd && cd /tmp/auxlcd && "
              "echo 99.0 >VERSION && make install && git checkout VERSION")
    tap.same(system.sh("ls -d /usr/src/auxlcd-*"), "/usr/src/auxlcd-99.0\n")
    tap.same(system.sh("dkms status 2>/dev/null"),
             f"auxlcd/99.0, {release('6.12')}, {os.uname().machine}: installed\n")


def make_deb_needs_only_its_build_dependencies():
    system.sh("cd /tmp/auxlcd && apt-get build-dep ./ && make deb")
    deb, = system.path("/tmp/auxlcd/build").glob(f"auxlcd_{VERSION}_*.deb")
    shutil.copy(deb, DEB)


def lintian_has_nothing_to_say():
    tap.same(run("lintian", "--allow-root", "--fail-on=error,warning", DEB), "")


def package_refuses_to_mix_with_make_install():
    said = system.sh("dpkg -i /tmp/auxlcd/build/auxlcd_*.deb", succeeds=False)
    assert "make uninstall" in said, said


def make_uninstall_removes_it_all():
    system.sh("make -C /tmp/auxlcd uninstall")
    nothing_is_left()


def package_names_the_missing_headers():
    shutil.copy(DEB, system.path("/srv"))
    system.sh(f"apt-get install linux-image-{release('6.1')}")
    said = system.sh("apt-get install /srv/auxlcd.deb")
    assert f"sudo apt install linux-headers-{release('6.1')}" in said, said
    assert "/boot" not in system.sh("dpkg -L auxlcd")


def headers_bring_the_graphic_driver_and_advice_on_charlcd():
    said = system.sh(f"apt-get install linux-headers-{release('6.1')}")
    assert "sudo apt install linux-source-6.1 " in said, said
    tap.same(module_names("6.1"), GRAPHIC)


def boot_partition_may_be_absent_unwritable_or_the_old_kind():
    setup = "/usr/lib/auxlcd/setup"
    system.sh("mv /boot/firmware /srv/firmware")
    try:
        assert "no Raspberry Pi boot partition" in system.sh(f"{setup} configure")
        system.sh("touch /boot/config.txt /boot/overlays")
        said = system.sh(f"{setup} configure && rm /boot/overlays")
        assert "cannot write to /boot." in said, said
        system.sh(f"{setup} overlays && diff -r /usr/share/auxlcd/overlays /boot/overlays")
    finally:
        system.sh("rm -rf /boot/config.txt /boot/overlays && mv /srv/firmware /boot")


def graphic_driver_works_without_charlcd():
    run_main_job("6.1", "console_shows_on_the_graphic_panel")


def source_package_brings_the_character_driver():
    system.sh("apt-get install linux-source-6.1")
    has_everything("6.1")
    run_main_job("6.1")


def drivers_and_overlays_survive_a_kernel_upgrade():
    system.sh("rm -r /boot/firmware/overlays")
    system.sh(f"apt-get install linux-headers-{release('6.12')} linux-source-6.12")
    has_everything("6.12")
    has_everything("6.1")
    overlays_are_where_the_firmware_looks()
    run_main_job("6.12")


def make_install_refuses_to_mix_with_the_package():
    said = system.sh("make -C /srv/auxlcd install", succeeds=False)
    assert "apt remove auxlcd" in said, said


def purge_removes_it_all_after_the_kernel_source_has_gone():
    system.sh("apt-get purge linux-source-6.1 linux-source-6.12")
    has_everything("6.12")
    system.sh("apt-get purge auxlcd")
    nothing_is_left()


SCENARIOS = {
    "git": (make_install_needs_root,
            one_command_fetches_headers_and_source_and_builds,
            overlays_are_where_the_firmware_looks,
            tools_font_and_pages_are_there,
            main_job_runs_with_the_checkout_gone,
            new_version_replaces_the_old,
            make_deb_needs_only_its_build_dependencies,
            lintian_has_nothing_to_say,
            package_refuses_to_mix_with_make_install,
            make_uninstall_removes_it_all),
    "package": (package_names_the_missing_headers,
                headers_bring_the_graphic_driver_and_advice_on_charlcd,
                boot_partition_may_be_absent_unwritable_or_the_old_kind,
                overlays_are_where_the_firmware_looks,
                tools_font_and_pages_are_there,
                graphic_driver_works_without_charlcd,
                source_package_brings_the_character_driver,
                drivers_and_overlays_survive_a_kernel_upgrade,
                make_install_refuses_to_mix_with_the_package,
                purge_removes_it_all_after_the_kernel_source_has_gone),
}

if os.geteuid() or subprocess.run(["unshare", "--mount", "--pid", "--fork", "true"]).returncode:
    print("1..1\nok 1 install # SKIP a clean root needs root, and namespaces")
    sys.exit()
run("make", BUILD.name / JOB)
for scenario, steps in SCENARIOS.items():
    system = System(WORK / scenario)
    for step in steps:
        tap.check(f"{scenario}: {tap.title(step)}", step)
    shutil.rmtree(system.root)
tap.finish()
