# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away Debian system that stands in for a Raspberry Pi.

It has the host's architecture, so that it runs at full speed, but the guest's
arm64 kernels: their headers are set to call the cross compiler. A local
archive offers each of them as a pair of packages that run the kernel hooks.
"""

import os
import shutil
import subprocess
from pathlib import Path

from auxguest import debian, kernels
from auxguest.cache import CHECKOUT, cached, run

SERIES = ("6.1", "6.12")
BASE_PACKAGES = "git,make,gcc-aarch64-linux-gnu"
ENVIRONMENT = {"PATH": "/usr/sbin:/usr/bin", "HOME": "/root", "LC_ALL": "C",
               "DEBIAN_FRONTEND": "noninteractive"}
CONFIG_TXT = "# The user's own.\narm_64bit=1\n"
CROSS_COMPILE = "CROSS_COMPILE=aarch64-linux-gnu-"
GIT_URL = "file:///srv/auxlcd"


def release(series: str) -> str:
    return kernels.get(series).modules.name


def base_system() -> Path:
    sources = debian.sources_list(debian.STABLE)
    return cached(
        "clean-root", "Making a clean Debian root",
        lambda home: run("mmdebstrap", "--variant=apt", f"--include={BASE_PACKAGES}",
                         debian.STABLE, home / "root", "-", stdin=sources),
        sources + BASE_PACKAGES) / "root"


def pack(tree: Path, name: str, depends: str, hooks: str, version: str) -> None:
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN/control").write_text(
        f"Package: {name}\nVersion: 1\nArchitecture: all\nMaintainer: none\n"
        f"Depends: {depends}\nDescription: stand-in\n")
    (tree / "DEBIAN/postinst").write_text(
        f"#!/bin/sh -e\ndepmod {version} 2>/dev/null\n"
        f"[ ! -d {hooks} ] || run-parts --exit-on-error --arg={version} {hooks}\n")
    (tree / "DEBIAN/postinst").chmod(0o755)
    run("dpkg-deb", "-Znone", "--build", tree, tree.with_name(f"{name}.deb"))
    shutil.rmtree(tree)


def pack_kernel(series: str, archive: Path) -> None:
    version = release(series)
    tree = archive / "tree"
    modules = tree / "lib/modules" / version

    (modules / "kernel").mkdir(parents=True)
    (modules / "modules.order").touch()
    (modules / "modules.builtin").touch()
    pack(tree, f"linux-image-{version}", "kmod", "/etc/kernel/postinst.d", version)

    unpacked = kernels.headers(series, "arm64", "arm64").parent
    shutil.copytree(unpacked / "usr", tree / "usr", symlinks=True)
    kdir = f"usr/src/linux-headers-{version}"
    makefile = tree / kdir / "Makefile"
    makefile.write_text(makefile.read_text().replace(str(unpacked), ""))
    with open(tree / kdir / ".kernelvariables", "a") as variables:
        variables.write(f"override {CROSS_COMPILE}\n")
    modules.mkdir(parents=True)
    (modules / "build").symlink_to(f"/{kdir}")
    pack(tree, f"linux-headers-{version}", f"linux-image-{version}, libelf1",
         "/etc/kernel/header_postinst.d", version)


def kernel_archive() -> Path:
    def fill(archive: Path) -> None:
        for series in SERIES:
            pack_kernel(series, archive)
        (archive / "Packages").write_text(run("dpkg-scanpackages", ".", cwd=archive))

    return cached("clean-root-kernels", "Packing the guest's kernels", fill,
                  " ".join([*map(release, SERIES), CROSS_COMPILE]))


class System:
    """One copy of the root, with the checkout's files at GIT_URL."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self.downloads = cached("clean-root-downloads", "Making room for downloads",
                                lambda _: None)
        run("cp", "-a", "--reflink=auto", base_system(), root)
        run("cp", "-a", "--reflink=auto", kernel_archive(), root / "srv/kernels")
        for name in ("etc/resolv.conf", "etc/hosts"):
            shutil.copy(f"/{name}", root / name)
        for deb in self.downloads.glob("*.deb"):
            shutil.copy2(deb, root / "var/cache/apt/archives")
        self.write("/etc/apt/sources.list.d/kernels.list",
                   "deb [trusted=yes] file:/srv/kernels ./\n")
        self.write("/etc/apt/apt.conf.d/99test",
                   run("apt-config", "dump", "--no-empty", "Acquire::http", "Acquire::https") +
                   'APT::Get::Assume-Yes "1";\nAPT::Install-Recommends "0";\n')
        self.write("/boot/firmware/config.txt", CONFIG_TXT)
        self.publish_checkout()
        self.sh("apt-get update")

    def path(self, name: str) -> Path:
        return self.root / name.lstrip("/")

    def write(self, name: str, text: str) -> None:
        self.path(name).parent.mkdir(parents=True, exist_ok=True)
        self.path(name).write_text(text)

    def publish_checkout(self) -> None:
        names = run("git", "ls-files", "--cached", "--others", "--exclude-standard",
                    cwd=CHECKOUT).splitlines()
        self.path("/srv/auxlcd").mkdir()
        run("cp", "-a", "--parents", *(n for n in names if (CHECKOUT / n).exists()),
            self.path("/srv/auxlcd"), cwd=CHECKOUT)
        self.sh("cd /srv/auxlcd && chown -R root . && git init -q && git add -A && "
                "git -c user.name=test -c user.email=test commit -qm snapshot")

    def sh(self, command: str, succeeds: bool = True) -> str:
        """Run a command in namespaces of its own; return all that it printed."""
        done = subprocess.run(
            ["unshare", "--mount", "--pid", "--fork", "--mount-proc",
             f"--root={self.root}", "sh", "-c", command],
            env=ENVIRONMENT | {name: value for name, value in os.environ.items()
                               if name.endswith("_proxy")},
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, errors="replace")
        for deb in self.path("/var/cache/apt/archives").glob("*.deb"):
            if not (self.downloads / deb.name).exists():
                shutil.copy2(deb, self.downloads)
        assert (done.returncode == 0) == succeeds, \
            f"{command} gave {done.returncode}:\n{done.stdout[-4000:]}"
        return done.stdout

    def modules(self, series: str) -> list[Path]:
        return sorted(self.path(f"/lib/modules/{release(series)}").glob("updates/dkms/*"))
