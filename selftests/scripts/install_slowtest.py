#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Install, upgrade and remove in a clean Debian root: from git, then the package.

The steps build on each other, as a user's do.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import cleanroot
import installed
import tap
from auxguest.cache import BUILD, run
from cleanroot import CONFIG_TXT, GIT_URL, release

VERSION = Path("VERSION").read_text().strip()
WITHOUT_CHARLCD = {"auxlcd-attach", "auxlcd-bus", "auxlcd-text", "hd44780-charlcd", "t6963c-fb"}
ALL = WITHOUT_CHARLCD | {"auxlcd-charlcd", "charlcd"}
OVERLAYS = {f"{path.stem}.dtbo" for path in Path("overlays").glob("*.dts")}
SETUP = "/usr/lib/auxlcd/setup"
SERVICE_LINK = "/etc/systemd/system/multi-user.target.wants/auxlcd-console.service"
SPLASH_LINK = "/etc/systemd/system/sysinit.target.wants/auxlcd-splash.service"
SETTINGS, SAVED_LINE = "/etc/auxlcd/displays.conf", "auxlcd-hd44780-i2c\n"

OLD_COMMITS = {"0.1.0": "aa9e231", "0.2.0": "bf61925"}

work = tempfile.TemporaryDirectory(dir="/var/tmp")
WORK = Path(work.name)
system = old_version = None
old_glass = {}


def module_names(series):
    return {path.name.partition(".")[0] for path in system.modules(series)}


def has_everything(series):
    tap.same(module_names(series) - {"gpio-pcf857x"}, ALL)


def what_boots(series):
    """The contents of a kernel's modules and initramfs, and of the overlays."""
    paths = [*system.modules(series), *system.path("/boot/firmware/overlays").iterdir(),
             *system.path("/boot").glob(f"initrd.img-{release(series)}")]
    return {path.name: hash(path.read_bytes()) for path in paths}


def still_boots(series, before):
    after = what_boots(series)
    tap.same({name: after.get(name) for name in before}, before)


def spoil(source, overlay, kernels="%"):
    """Make a release that fails to build for some kernels, and has a changed overlay."""
    system.sh(f"echo '$(if $(filter {kernels},$(KERNELRELEASE)),$(error spoilt))' "
              f">>{source}/Kbuild && {overlay}")


def install_spoilt_package(kernels, succeeds):
    system.sh("rm -rf /tmp/spoilt && dpkg-deb --raw-extract /srv/auxlcd.deb /tmp/spoilt")
    spoil(f"/tmp/spoilt/usr/src/auxlcd-{VERSION}",
          f"echo {kernels} >>/tmp/spoilt/usr/share/auxlcd/overlays/auxlcd-t6963c.dtbo", kernels)
    return system.sh("dpkg-deb -Znone --build /tmp/spoilt && dpkg -i /tmp/spoilt.deb", succeeds)


def ends_with_no_driver(said, series):
    last = [line for line in said.splitlines() if line.startswith("auxlcd: ")][-1]
    assert f"driver was built for Linux {release(series)}" in last, said
    assert "reboot" not in said and "delete that line" not in said, said


def overlays_are_where_the_firmware_looks():
    copies = system.path("/boot/firmware/overlays")
    tap.same({path.name for path in copies.iterdir()}, OVERLAYS)
    system.sh("diff -r /usr/share/auxlcd/overlays /boot/firmware/overlays")
    tap.same(system.path("/boot/firmware/config.txt").read_text(), CONFIG_TXT)


def tools_font_and_pages_are_there():
    for tool in ("auxlcd", "auxlcd-probe"):
        assert VERSION in system.sh(f"{tool} --version")
        system.sh(f"ls /usr/share/man/man1/{tool}.1*")
    system.sh("ls /usr/share/consolefonts/auxlcd-6x8.psf && cd /lib/systemd/system && "
              "ls auxlcd-console.service auxlcd-splash.service auxlcd-attach@.service")
    system.sh("diff -r /srv/auxlcd/examples /usr/share/doc/auxlcd/examples")
    tap.same(system.sh("find /etc -path '*.wants/auxlcd*'"), "")


def clients_are_there():
    system.sh("ls /usr/lib/*/lcdproc/auxlcd.so "
              "/usr/lib/python3/dist-packages/auxlcd/rplcd/__pycache__/lcd.*.pyc")
    system.sh("setpriv --reuid=65534 python3 -c 'import auxlcd.rplcd'")


def use_the_services():
    system.write(SETTINGS, SAVED_LINE)
    system.sh(f"mkdir -p $(dirname {SPLASH_LINK}) && "
              f"ln -s /lib/systemd/system/auxlcd-splash.service {SPLASH_LINK}")


def only_the_settings_are_left(*of_the_package):
    tap.same(system.path(SETTINGS).read_text(), SAVED_LINE)
    tap.same(sorted(system.sh("find /boot /etc /usr /var/lib/dkms -path '*auxlcd*'").split()),
             ["/etc/auxlcd", SETTINGS, *of_the_package])


def nothing_is_left():
    tap.same(system.sh("find /boot /etc /usr /var/lib/dkms -name '*auxlcd*' "
                       "-o -path '*/updates/*.ko*'"), "")
    tap.same(system.modules("6.12"), [])
    tap.same(system.path("/boot/firmware/config.txt").read_text(), CONFIG_TXT)


def use_the_panel_from_boot():
    """As on Raspberry Pi OS, the initramfs takes the driver of a running panel."""
    system.sh("apt-get install initramfs-tools")
    system.write("/etc/initramfs-tools/conf.d/test", "MODULES=list\nCOMPRESS=gzip\nCOMPRESSLEVEL=1")
    system.write("/etc/initramfs-tools/modules", "t6963c-fb\n")
    system.sh(f"update-initramfs -c -k {release('6.12')}")
    initramfs_has_the_installed_driver()
    system.sh(f"mkdir -p $(dirname {SERVICE_LINK}) && "
              f"ln -s /lib/systemd/system/auxlcd-console.service {SERVICE_LINK}")


def initramfs_has_the_installed_driver():
    system.sh(f"rm -rf /tmp/initrd && unmkinitramfs /boot/initrd.img-{release('6.12')} /tmp/initrd")
    tap.same(*([hash(path.read_bytes()) for path in paths if path.name == "t6963c-fb.ko"]
               for paths in (system.path("/tmp/initrd/usr").rglob("*"), system.modules("6.12"))))


def old_release_has_gone_and_the_service_stays():
    tap.same(system.sh(f"find /boot /etc /usr /var/lib/dkms -path '*auxlcd?{old_version}*' "
                       "-o -name 'auxlcd-previous' -o -name '*auxlcd*.dpkg-*'"), "")
    tap.same(system.sh("dkms status 2>/dev/null"),
             f"auxlcd/{VERSION}, {release('6.12')}, {os.uname().machine}: installed\n")
    tap.same(installed_files(), fresh_files)
    system.sh(f"test -e {SERVICE_LINK}")


def installed_files():
    return set(system.sh("find /boot /usr /etc/kernel -path '*auxlcd*' -o -path '*/updates/*'")
               .replace(release("6.1"), release("6.12")).split())


def note_what_a_fresh_install_has():
    global fresh_files
    has_everything("6.12")
    fresh_files = installed_files()


def make_install_needs_root():
    system.sh(f"apt-get install python3 linux-image-{release('6.12')}")
    system.sh(f"git clone {GIT_URL} /tmp/auxlcd")
    said = system.sh("setpriv --reuid=65534 make -C /tmp/auxlcd install", succeeds=False)
    assert "sudo make install" in said, said


def one_command_fetches_headers_and_source_and_builds():
    said = system.sh("make -C /tmp/auxlcd install")
    assert "config.txt, and reboot" in said, said
    tap.same(module_names("6.12"), ALL | {"gpio-pcf857x"})
    tap.same(system.sh("git -C /tmp/auxlcd status --short --ignored"), "")
    note_what_a_fresh_install_has()


def main_job_runs_with_the_checkout_gone():
    system.sh("rm -r /tmp/auxlcd")
    installed.run_main_job(system, "6.12")


def make_deb_needs_only_its_build_dependencies():
    system.sh(f"git clone {GIT_URL} /tmp/auxlcd && cd /tmp/auxlcd && "
              "apt-get build-dep ./ && make deb")
    deb, = system.path("/tmp/auxlcd/build").glob(f"auxlcd_{VERSION}_*.deb")
    shutil.copy(deb, WORK / "auxlcd.deb")


def lintian_has_nothing_to_say():
    tap.same(run("lintian", "--allow-root", "--fail-on=error,warning", WORK / "auxlcd.deb"), "")


def package_refuses_to_mix_with_make_install():
    said = system.sh("dpkg -i /tmp/auxlcd/build/auxlcd_*.deb", succeeds=False)
    assert "make uninstall" in said, said


def make_uninstall_removes_it_all():
    use_the_services()
    system.sh("make -C /tmp/auxlcd uninstall")
    only_the_settings_are_left()
    system.sh("rm -r /etc/auxlcd")
    nothing_is_left()


def old_release_is_installed_and_shows_its_panels():
    system.sh("rm -rf /tmp/old && mkdir /tmp/old")
    run("git", "archive", f"--output={WORK}/old.tar", OLD_COMMITS[old_version])
    run("tar", "-xf", WORK / "old.tar", "-C", system.path("/tmp/old"))
    system.sh("cd /tmp/old && apt-get build-dep ./ && make deb && make install")
    shutil.copy(*system.path("/tmp/old/build").glob("auxlcd_*.deb"), WORK / f"{old_version}.deb")
    shutil.copytree(system.path("/boot/firmware/overlays"), WORK / f"overlays-{old_version}")
    old_glass[old_version] = installed.glass(system, old_version)
    use_the_panel_from_boot()


def failed_upgrade_leaves_the_old_drivers_and_overlays():
    before = what_boots("6.12")
    spoil("/tmp/auxlcd", "echo '/ { spoilt; };' >>/tmp/auxlcd/overlays/auxlcd-t6963c.dts")
    said = system.sh("make -C /tmp/auxlcd install", succeeds=False)
    system.sh("git -C /tmp/auxlcd checkout .")
    ends_with_no_driver(said, "6.12")
    system.sh(f"grep spoilt {said.partition('read ')[2].split()[0]}")
    system.sh("/etc/kernel/postinst.d/zz-auxlcd")
    still_boots("6.12", before)


def new_version_replaces_the_old():
    system.sh("make -C /tmp/auxlcd install")


def old_lines_give_the_same_glass():
    tap.same(installed.glass(system, old_version) ^ old_glass[old_version], set())


def old_trees_give_the_same_glass():
    overlays = WORK / f"overlays-{old_version}"
    tap.same(installed.glass(system, old_version, overlays) ^ old_glass[old_version], set())


def package_names_the_missing_headers():
    for deb in WORK.glob("*.deb"):
        shutil.copy(deb, system.path("/srv"))
    system.sh(f"apt-get install python3 linux-image-{release('6.1')}")
    said = system.sh("apt-get install /srv/auxlcd.deb")
    assert f"sudo apt install linux-headers-{release('6.1')}" in said, said
    ends_with_no_driver(said, "6.1")
    assert "/boot" not in system.sh("dpkg -L auxlcd")


def a_32_bit_system_with_a_64_bit_kernel_gets_safe_advice():
    """A Pi 4 runs the first kernel. The others are newer, but for other models."""
    kernels = [f"6.12.{patch}+rpt-rpi-{kind}" for patch, kind in enumerate(("v8", "v7", "2712"))]
    for kernel in kernels:
        system.write(f"/lib/modules/{kernel}/modules.order", "")
    for program, answer in ("uname", kernels[0]), ("getconf", "32"):
        system.write(f"/tmp/pi/{program}", f"#!/bin/sh\necho {answer}\n")
    try:
        said = system.sh(f"chmod +x /tmp/pi/*; PATH=/tmp/pi:$PATH; {SETUP} configure; "
                         f"! {SETUP} check")
    finally:
        system.sh("rm -r /lib/modules/*+rpt-*")
    assert "64-bit edition" in said and f"built for Linux {kernels[0]}," in said.splitlines()[-1]
    assert not any(word in said for word in ("arm_64bit", "reboot", "apt install")), said


def headers_bring_the_drivers_and_advice_on_charlcd():
    said = system.sh(f"apt-get install linux-headers-{release('6.1')}")
    assert "sudo apt install linux-source-6.1 " in said, said
    tap.same(module_names("6.1"), WITHOUT_CHARLCD)


def boot_partition_may_be_absent_unwritable_or_the_old_kind():
    system.sh("mv /boot/firmware /srv/firmware && touch /etc/rpi-issue")
    try:
        said = system.sh(f"{SETUP} configure")
        assert "no Raspberry Pi boot partition" in said and "reboot" not in said, said
        system.sh("touch /boot/config.txt /boot/overlays")
        said = system.sh(f"{SETUP} configure && rm /boot/overlays")
        assert "cannot write to /boot." in said and "reboot" not in said, said
        system.sh(f"{SETUP} overlays && diff -r /usr/share/auxlcd/overlays /boot/overlays")
    finally:
        system.sh("rm -rf /boot/config.txt /boot/overlays /etc/rpi-issue && mv /srv/firmware /boot")


def graphic_driver_works_without_charlcd():
    installed.run_main_job(system, "6.1", "console_shows_on_the_graphic_panel")


def source_package_brings_dev_lcd():
    system.sh("apt-get install linux-source-6.1")
    has_everything("6.1")
    installed.run_main_job(system, "6.1")


def drivers_and_overlays_survive_a_kernel_upgrade():
    system.sh("rm -r /boot/firmware/overlays")
    system.sh(f"apt-get install linux-headers-{release('6.12')} linux-source-6.12")
    has_everything("6.1")
    overlays_are_where_the_firmware_looks()
    note_what_a_fresh_install_has()


def make_install_refuses_to_mix_with_the_package():
    said = system.sh("make -C /srv/auxlcd install", succeeds=False)
    assert "apt remove auxlcd" in said, said


def failed_package_upgrade_leaves_the_old_drivers_and_overlays():
    before = {series: what_boots(series) for series in cleanroot.SERIES}
    ends_with_no_driver(install_spoilt_package("%", succeeds=False), "6.12")
    for series in cleanroot.SERIES:
        still_boots(series, before[series])


def upgrade_goes_on_when_only_an_old_kernel_fails():
    said = install_spoilt_package("6.1.%", succeeds=True)
    assert f"the build for Linux {release('6.1')} failed" in said, said
    tap.same({path.parent.name for path in system.modules("6.12")}, {"dkms"})
    has_everything("6.1")
    overlays_are_where_the_firmware_looks()


def purge_removes_it_all_after_the_kernel_source_has_gone():
    system.sh(f"apt-get purge linux-source-6.1 linux-source-6.12 linux-image-{release('6.1')}")
    has_everything("6.12")
    use_the_services()
    system.sh("apt-get purge auxlcd")
    nothing_is_left()


def new_package_replaces_the_old():
    system.sh(f"apt-get install linux-source-6.12 /srv/{old_version}.deb")
    use_the_panel_from_boot()
    system.sh("apt-get install /srv/auxlcd.deb")


def removal_leaves_the_settings_until_a_purge():
    use_the_services()
    system.sh("apt-get remove auxlcd")
    only_the_settings_are_left("/etc/kernel/postinst.d/zz-auxlcd")
    # What "make install" leaves, if it has taken the package's place.
    system.write("/usr/lib/auxlcd/installed-files", "")
    system.sh(f"/var/lib/dpkg/info/auxlcd.postrm purge && rm -r /usr/lib/auxlcd && ls {SETTINGS}")
    system.sh("apt-get purge auxlcd")
    nothing_is_left()


def initramfs_has_no_driver():
    listing = system.sh(f"lsinitramfs /boot/initrd.img-{release('6.12')}")
    assert "modules.dep" in listing and ".ko" not in listing, listing


AFTER_AN_UPGRADE = (old_release_has_gone_and_the_service_stays,
                    overlays_are_where_the_firmware_looks,
                    initramfs_has_the_installed_driver)
INSTALLS = {
    "git": (make_install_needs_root,
            one_command_fetches_headers_and_source_and_builds,
            overlays_are_where_the_firmware_looks,
            tools_font_and_pages_are_there,
            clients_are_there,
            main_job_runs_with_the_checkout_gone,
            make_deb_needs_only_its_build_dependencies,
            lintian_has_nothing_to_say,
            package_refuses_to_mix_with_make_install,
            make_uninstall_removes_it_all),
    "package": (package_names_the_missing_headers,
                a_32_bit_system_with_a_64_bit_kernel_gets_safe_advice,
                headers_bring_the_drivers_and_advice_on_charlcd,
                boot_partition_may_be_absent_unwritable_or_the_old_kind,
                overlays_are_where_the_firmware_looks,
                tools_font_and_pages_are_there,
                clients_are_there,
                graphic_driver_works_without_charlcd,
                source_package_brings_dev_lcd,
                drivers_and_overlays_survive_a_kernel_upgrade,
                make_install_refuses_to_mix_with_the_package,
                failed_package_upgrade_leaves_the_old_drivers_and_overlays,
                upgrade_goes_on_when_only_an_old_kernel_fails,
                purge_removes_it_all_after_the_kernel_source_has_gone),
}
UPGRADES = {
    "git": (old_release_is_installed_and_shows_its_panels,
            failed_upgrade_leaves_the_old_drivers_and_overlays,
            new_version_replaces_the_old, *AFTER_AN_UPGRADE,
            old_lines_give_the_same_glass,
            make_uninstall_removes_it_all,
            initramfs_has_no_driver),
    "package": (new_package_replaces_the_old, *AFTER_AN_UPGRADE,
                old_trees_give_the_same_glass,
                removal_leaves_the_settings_until_a_purge,
                initramfs_has_no_driver),
}


def main():
    global system, old_version
    cleanroot.skip_unless_possible()
    run("make", BUILD.name / installed.JOB, "fonts")
    for way in INSTALLS:
        system = cleanroot.System(WORK / way)
        for step in INSTALLS[way]:
            tap.check(f"{way}: {tap.title(step)}", step)
        for old_version, commit in OLD_COMMITS.items():
            if subprocess.run(["git", "cat-file", "-e", commit]).returncode:
                tap.skip(f"{way}: upgrade", f"this clone lacks {old_version}")
                continue
            for step in UPGRADES[way]:
                tap.check(f"{way}, from {old_version}: {tap.title(step)}", step)
        shutil.rmtree(system.root)
    tap.finish()


if __name__ == "__main__":
    main()
