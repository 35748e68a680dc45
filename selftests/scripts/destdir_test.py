#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""make install and make uninstall under DESTDIR, and what dkms.conf asks for."""

import os
import subprocess
import tempfile
from pathlib import Path

import links
import tap
from auxguest import kernels
from auxguest.cache import Failure, run

VERSION = Path("VERSION").read_text().strip()
work = tempfile.TemporaryDirectory()
WORK = Path(work.name)
ROOT = WORK / "a root"
SOURCE = ROOT / f"usr/src/auxlcd-{VERSION}"
NEIGHBOUR = ROOT / "usr/bin/neighbour"


def make(target):
    # Other tests are using the checkout's build folder meanwhile.
    run("make", target, f"DESTDIR={ROOT}", f"BUILD={WORK}/build", "CFLAGS=-O0")


def files():
    return {str(path.relative_to(ROOT)): path.stat().st_mode & 0o777
            for path in ROOT.rglob("*") if path.is_file()}


def dkms_asks_for(kdir):
    """The modules that dkms.conf names, for a series with no source package."""
    return subprocess.run(
        ["bash", "-c", f'. "{SOURCE}/dkms.conf"; '
         'echo ${BUILD_EXCLUSIVE_KERNEL:+skip} ${BUILT_MODULE_NAME[@]}'],
        env={"PATH": os.environ["PATH"], "source_tree": SOURCE.parent, "dkms_tree": WORK,
             "kernelver": "0.1.0", "arch": "any", "kernel_source_dir": kdir},
        check=True, capture_output=True, text=True).stdout.split()


def kernel_with(config, symbols):
    kdir = Path(tempfile.mkdtemp(dir=WORK))
    (kdir / ".config").write_text(config)
    (kdir / "Module.symvers").write_text(symbols)
    return kdir


def package_has_the_version_of_the_source():
    tap.same(run("dpkg-parsechangelog", "--show-field", "Version").strip(), VERSION)


def install_places_each_part_whatever_the_umask():
    NEIGHBOUR.parent.mkdir(parents=True)
    NEIGHBOUR.touch()
    os.umask(0o077)
    make("install")
    wanted = {
        "usr/bin/auxlcd": 0o755,
        "usr/bin/auxlcd-probe": 0o755,
        "usr/lib/auxlcd/setup": 0o755,
        f"usr/lib/{run('cc', '-print-multiarch').strip()}/lcdproc/auxlcd.so": 0o644,
        "usr/lib/python3/dist-packages/auxlcd/py.typed": 0o644,
        "usr/lib/udev/rules.d/60-auxlcd.rules": 0o644,
        "usr/lib/systemd/system/auxlcd-attach@.service": 0o644,
        "usr/share/auxlcd/overlays/auxlcd-t6963c.dtbo": 0o644,
        "usr/share/consolefonts/auxlcd-4x6.psf": 0o644,
        "usr/share/consolefonts/auxlcd-6x8.psf": 0o644,
        "usr/share/doc/auxlcd/examples/clock.sh": 0o755,
        "usr/share/doc/auxlcd/examples/rings.c": 0o644,
        "usr/share/doc/auxlcd/manual/setup/wiring/backpack.svg": 0o644,
        "usr/share/man/man1/auxlcd.1": 0o644,
        "usr/share/man/man1/auxlcd-probe.1": 0o644,
        f"usr/src/auxlcd-{VERSION}/dkms.conf": 0o644,
    }
    found = files()
    tap.same({name: found.get(name) for name in wanted}, wanted)
    tap.same(SOURCE.stat().st_mode & 0o777, 0o755)
    assert not (SOURCE / "drivers/sim").exists()


def the_installed_manuals_links_lead_somewhere():
    tap.same(links.broken_in_manual(ROOT / "usr/share/doc/auxlcd/manual"), [])


def dkms_builds_what_each_kernel_can_take():
    debian = kernels.get().home / "build"
    symbols = (debian / "Module.symvers").read_text()
    with_charlcd = kernel_with("CONFIG_CHARLCD=m\n", symbols + "0 charlcd_register\n")
    always = ["auxlcd-bus", "auxlcd-text", "hd44780-charlcd", "t6963c-fb", "auxlcd-attach"]
    tap.same(dkms_asks_for(debian), always)
    tap.same(sorted(dkms_asks_for(with_charlcd)), sorted([*always, "auxlcd-charlcd"]))
    tap.same(dkms_asks_for(kernel_with("", "0 gpiod_get_index\n"))[0], "skip")


def dkms_removes_what_it_built_with_the_headers_gone():
    built = WORK / f"auxlcd/{VERSION}/0.1.0/any/module"
    built.mkdir(parents=True)
    for name in ("Module.symvers", "charlcd.ko.xz", "t6963c-fb.ko.xz"):
        (built / name).touch()
    tap.same(dkms_asks_for(WORK / "gone"), ["charlcd", "t6963c-fb"])


def upgrade_takes_away_the_files_that_it_does_not_bring():
    before = files()
    old = ROOT / "usr/src/auxlcd-0.0/drivers/old.c"
    old.parent.mkdir(parents=True)
    old.touch()
    with open(ROOT / "usr/lib/auxlcd/installed-files", "a") as manifest:
        print(f"/{old.relative_to(ROOT)}", file=manifest)
    make("install")
    tap.same(files(), before)
    tap.same(list(SOURCE.parent.iterdir()), [SOURCE])


def the_python_package_imports_from_its_place():
    """This leaves compiled files, which uninstalling must take too."""
    place = ROOT / "usr/lib/python3/dist-packages"
    said = subprocess.check_output(
        ["/usr/bin/python3", "-c", "import auxlcd.rplcd; print(auxlcd.rplcd.__file__)"],
        cwd=WORK, env={"PYTHONPATH": place}, text=True)
    tap.same(said, f"{place}/auxlcd/rplcd/__init__.py\n")
    assert list(place.glob("auxlcd/rplcd/__pycache__/*"))


def uninstall_takes_its_own_and_nothing_else():
    make("uninstall")
    tap.same(list(files()), ["usr/bin/neighbour"])
    tap.same(list(ROOT.rglob("*auxlcd*")), [])
    tap.same(list(ROOT.rglob("lcdproc")), [])


def second_uninstall_says_there_is_nothing():
    try:
        make("uninstall")
    except Failure as failure:
        assert "nothing to remove" in str(failure), failure
    else:
        raise AssertionError("it succeeded")


tap.run(package_has_the_version_of_the_source,
        install_places_each_part_whatever_the_umask,
        the_installed_manuals_links_lead_somewhere,
        dkms_builds_what_each_kernel_can_take,
        dkms_removes_what_it_built_with_the_headers_gone,
        upgrade_takes_away_the_files_that_it_does_not_bring,
        the_python_package_imports_from_its_place,
        uninstall_takes_its_own_and_nothing_else,
        second_uninstall_says_there_is_nothing)
tap.finish()
