# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages of any architecture, unpacked beside the host's own."""

import hashlib
import os
import py_compile
import re
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .cache import Failure, cached, locked, run

STABLE = "bookworm"
RELEASES = "bookworm|trixie|forky|(?:old)*stable|testing|sid|unstable"


def host_architecture() -> str:
    return run("dpkg", "--print-architecture").strip()


def configured_suites(selection: str) -> str:
    return run("apt-get", "indextargets", "--format", "$(RELEASE) $(REPO_URI)", selection)


def configured_mirror(suffix: str = "") -> str | None:
    """Find the mirror from which the host takes Debian's suites.

    Other archives name their suites as Debian does, so go by the origin.
    """
    suite = f"(?:{RELEASES})"
    found = re.search(rf"^{suite}{suffix} (\S+)$", configured_suites("Origin: Debian"), re.M)
    # Until apt has its indexes it knows no origin, but these suites are Debian's alone.
    found = found or re.search(rf"^{suite}{suffix or '-updates'} (\S+)$",
                               configured_suites("--no-release-info"), re.M)
    return found[1] if found else None


def sources_list(suite: str) -> str:
    mirror = os.environ.get("AUXLCD_MIRROR") or configured_mirror()
    if not mirror:
        raise Failure("apt knows no Debian mirror: run sudo apt update, "
                      "or set AUXLCD_MIRROR to the address of one")
    lines = [f"deb {mirror} {suite} main"]
    if "-" in suite:
        lines.append(f"deb {mirror} {suite.partition('-')[0]} main")
    elif security := configured_mirror("-security"):
        lines.append(f"deb {security} {suite}-security main")
    return "\n".join(lines) + "\n"


class Archive:
    """A private apt for one suite and architecture, with nothing installed."""

    def __init__(self, architecture: str, suite: str = STABLE) -> None:
        self.architecture = architecture
        self.name = f"apt-{suite}-{architecture}"
        self.sources = sources_list(suite)
        self.home = cached(self.name,
                           f"Reading Debian's {suite} index ({architecture})",
                           self._set_up, self.sources)

    def _set_up(self, home: Path) -> None:
        self.home = home
        (home / "lists/partial").mkdir(parents=True)
        (home / "cache/archives/partial").mkdir(parents=True)
        (home / "empty").mkdir()
        (home / "status").touch()
        (home / "sources.list").write_text(self.sources)
        self._update()

    def _update(self) -> None:
        self._apt("apt-get", "update", "--error-on=any")

    def _apt(self, program: str, *arguments: str,
             cwd: Path | None = None) -> str:
        settings = {
            "APT::Architecture": self.architecture,
            "APT::Architectures": self.architecture,
            "APT::Install-Recommends": "false",
            "Acquire::Languages": "none",
            "Acquire::Retries": "3",
            "Dir::Etc::SourceList": self.home / "sources.list",
            "Dir::Etc::SourceParts": self.home / "empty",
            "Dir::State::Lists": self.home / "lists",
            "Dir::State::status": self.home / "status",
            "Dir::Cache": self.home / "cache",
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Debug::NoLocking": "true",
        }
        options = [f"-o{key}={value}" for key, value in settings.items()]
        return run(program, *options, *arguments, cwd=cwd)

    def names(self, prefix: str) -> list[str]:
        return self._apt("apt-cache", "pkgnames", prefix).split()

    def dependency(self, package: str, pattern: str) -> str:
        """Name the direct dependency of a package that fits a pattern."""
        found = re.search(rf"Depends: <?({pattern})>?$",
                          self._apt("apt-cache", "depends", package), re.M)
        if not found:
            raise Failure(f"{package} depends on nothing like {pattern}")
        return found[1]

    def closure(self, packages: Sequence[str]) -> list[str]:
        try:
            plan = self._apt("apt-get", "--simulate", "install", *packages)
        except Failure as failure:
            unknown = re.findall(r"^E: Unable to locate package (.*)", str(failure), re.M)
            if not unknown:
                raise
            raise Failure(f"Debian has no package {', '.join(unknown)} "
                          f"for the guest ({self.architecture})") from failure
        return re.findall(r"^Inst (\S+)", plan, re.M)

    def download(self, packages: Sequence[str], folder: Path) -> list[Path]:
        with locked(self.name):
            try:
                self._apt("apt-get", "download", *packages, cwd=folder)
            except Failure:
                # Mirrors drop old versions, so a kept index goes stale.
                self._update()
                self._apt("apt-get", "download", *packages, cwd=folder)
        return [next(folder.glob(f"{package}_*.deb")) for package in packages]

    def unpack(self, packages: Sequence[str], root: Path) -> None:
        root.mkdir(exist_ok=True)
        with tempfile.TemporaryDirectory(dir=root) as downloads:
            for deb in self.download(packages, Path(downloads)):
                run("dpkg-deb", "--extract", deb, root)


def sysroot(packages: Sequence[str], suite: str = STABLE,
            architecture: str = "arm64") -> Path:
    """Unpack packages with all that they depend on."""
    names = " ".join(sorted(packages))
    key = hashlib.sha256(names.encode()).hexdigest()[:12]

    def fill(root: Path) -> None:
        archive = Archive(architecture, suite)
        archive.unpack(archive.closure(packages), root)
        # An absolute link would lead a cross linker to the host's libraries.
        for path in root.rglob("*"):
            if path.is_symlink() and path.readlink().is_absolute():
                target = root / path.readlink().relative_to("/")
                path.unlink()
                path.symlink_to(os.path.relpath(target, path.parent))

    return cached(f"sysroot-{suite}-{architecture}-{key}",
                  f"Fetching {names} ({architecture})", fill)


def bytecode(root: Path) -> list[Path]:
    """A tree of the compiled Python modules of a sysroot, if our Python is of its version.

    A package compiles them as it is installed, and the guest would take seconds for it.
    """
    def fill(tree: Path) -> None:
        for source in root.glob("usr/lib/python3*/**/*.py"):
            name = source.relative_to(root)
            compiled = name.parent / f"__pycache__/{name.stem}.{sys.implementation.cache_tag}.pyc"
            if source.is_file():
                # The initramfs keeps no times of change to check against.
                py_compile.compile(str(source), str(tree / compiled), f"/{name}", quiet=2,
                                   invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH)

    if not (root / f"usr/lib/python3.{sys.version_info.minor}/os.py").exists():
        return []
    return [cached(f"bytecode-{root.name}", "Compiling the guest's Python modules", fill,
                   str((root / ".complete").stat().st_mtime_ns))]


def dt_schema() -> Path:
    """Debian 13 has no dt-schema, and a jsonschema too new for Debian 12's."""
    packages = ("dt-schema", "python3-jsonschema", "python3-pyrsistent")
    return cached("dt-schema", "Fetching dt-schema",
                  lambda root: Archive(host_architecture()).unpack(packages, root))
