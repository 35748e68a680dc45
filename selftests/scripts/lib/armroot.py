# SPDX-License-Identifier: GPL-2.0-only
"""A Debian arm64 system with systemd, on a disk that the guest boots from.

Emulation is slow, so it has DKMS but no compiler, the host unpacks its
packages, and only those that a boot or a login needs run their scripts.
It has no network, so apt's archive is on the disk.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path

import pi
from auxguest import debian, kernels, machine
from auxguest.cache import Failure, cached, run

PACKAGES = ("?essential", "mawk", "usr-is-merged", "kmod", "passwd", "systemd-sysv", "udev",
            "xz-utils", "python3")
# For a test to install with apt. What they depend on is installed already.
ON_OFFER = ("lcdproc",)
TO_CONFIGURE = ("mawk", "libc-bin", "base-files", "libpam-runtime", "systemd", "udev")
DISK_MODULES = ["virtio_blk", "crc32c_generic", "ext4"]
KERNEL_PARTS = ("kernel/drivers/video/backlight", "kernel/drivers/i2c/i2c-dev.ko.xz",
                "kernel/fs/configfs", "modules.order", "modules.builtin",
                "modules.builtin.modinfo")
TIMEOUT_SECONDS = 2400

FIRST_BOOT = f"""set -e
    modprobe -a {' '.join(DISK_MODULES)}
    mkdir /disk
    mount -t ext4 /dev/vda /disk
    mount -t proc proc /disk/proc
    mount -t devtmpfs dev /disk/dev
    PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive /busybox/chroot /disk /bin/sh -ec '
        cp /usr/share/base-passwd/passwd.master /etc/passwd
        cp /usr/share/base-passwd/group.master /etc/group
        for package in {' '.join(TO_CONFIGURE)}; do dpkg --configure --force-depends $package; done
        depmod
        apt-get update
        useradd --groups video pi
        systemctl mask serial-getty@ttyAMA0.service'
    umount /disk/proc /disk/dev /disk"""
# apt does nothing on a system with unmet dependencies.
NO_COMPILER = """Package: no-compiler
Status: install ok installed
Version: 1
Architecture: all
Maintainer: none
Provides: dpkg-dev, gcc, libc6-dev, lsb-release, make, patch
Description: stand-in

"""
FILES = {"etc/apt/apt.conf.d/guest": 'APT::Get::Assume-Yes "1";\n',
         "etc/apt/sources.list": "deb [trusted=yes] file:/srv/archive ./\n",
         "etc/dpkg/dpkg.cfg.d/guest": "force-unsafe-io\n",
         "etc/hostname": "pi\n",
         "etc/hosts": "127.0.0.1 localhost pi\n",
         "var/lib/dpkg/status": NO_COMPILER,
         "var/lib/dpkg/info/no-compiler.list": "/.\n",
         "var/lib/dpkg/info/format": "1\n",
         "boot/firmware/config.txt": ""}


def package_names() -> list[str]:
    needed = debian.Archive("arm64").closure([*PACKAGES, *ON_OFFER])
    return [*(name for name in needed if name not in ON_OFFER), "dkms"]


def unpack_package(deb: Path, root: Path) -> None:
    """Do as dpkg --unpack, which would run the package's scripts on the host."""
    subprocess.run(["tar", "-x", "--keep-directory-symlink", "-C", root], check=True,
                   input=subprocess.check_output(["dpkg-deb", "--fsys-tarfile", deb]))
    parts, database = deb.with_suffix(""), root / "var/lib/dpkg"
    run("dpkg-deb", "--control", deb, parts)
    control = (parts / "control").read_text()
    name = deb.name.partition("_")[0]
    state = "unpacked" if name in TO_CONFIGURE else "installed"
    with open(database / "status", "a") as status:
        print(f"Status: install ok {state}\n{control}", file=status)
    (parts / "list").write_text("/.\n")
    for part in parts.iterdir():
        suffix = ":arm64" if "Multi-Arch: same" in control else ""
        shutil.copy(part, database / f"info/{name}{suffix}.{part.name}")


def unpack(root: Path) -> None:
    for folder in ("bin", "lib", "sbin"):
        (root / "usr" / folder).mkdir(parents=True)
        (root / folder).symlink_to(f"usr/{folder}")
    for name, text in FILES.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    with tempfile.TemporaryDirectory() as downloads:
        for deb in debian.Archive("arm64").download(package_names(), Path(downloads)):
            unpack_package(deb, root)
    archive = root / "srv/archive"
    archive.mkdir(parents=True)
    debian.Archive("arm64").download(ON_OFFER, archive)
    (archive / "Packages").write_text(run("dpkg-scanpackages", ".", cwd=archive))
    modules = root / "lib/modules" / kernels.get().modules.name
    modules.mkdir(parents=True)
    run("cp", "-a", "--parents", *KERNEL_PARTS, modules, cwd=kernels.get().modules)


def make_disk(home: Path) -> None:
    unpack(home / "root")
    run("/sbin/mke2fs", "-q", "-t", "ext4", "-d", home / "root", home / "disk", "800M")
    shutil.rmtree(home / "root")
    (home / "board.dts").touch()
    outcome = machine.boot(machine.Guest(FIRST_BOOT, home / "board.dts", modules=DISK_MODULES,
                                         disk=home / "disk", timeout=TIMEOUT_SECONDS))
    if outcome.status or outcome.problems:
        raise Failure("\n".join(outcome.lines[-60:] + outcome.problems))


class System:
    """One copy of the disk. Each boot finds what the last one left."""

    def __init__(self, disk: Path) -> None:
        self.disk = disk
        recipe = repr((PACKAGES, ON_OFFER, KERNEL_PARTS, FIRST_BOOT, FILES,
                       kernels.get().modules.name))
        home = cached("arm-root", "Making a Debian arm64 system (once)", make_disk, recipe)
        run("cp", "--sparse=always", home / "disk", disk)

    def boot(self, script: str, module: pi.Module, line: str | None = None,
             files: dict[str, Path] | None = None, **options) -> dict[str, bytes]:
        """Run a script as root, and return its exports. The files go to /tmp."""
        return pi.boot(
            module, line, script, disk=self.disk, modules=DISK_MODULES, timeout=TIMEOUT_SECONDS,
            append=["rdinit=/system/init", "systemd.unit=guest.service", "systemd.show_status=0"],
            files={"/system": Path("selftests/system"),
                   **{f"/tmp/{name}": path for name, path in (files or {}).items()}}, **options)
