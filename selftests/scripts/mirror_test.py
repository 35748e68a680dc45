#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Which of apt's sources the guest's packages come from."""

import hashlib
import os
import tempfile
from pathlib import Path

import tap
from auxguest import debian
from auxguest.cache import Failure, run

work = tempfile.TemporaryDirectory()
WORK = Path(work.name)
INDEX = b"Package: example\nVersion: 1\nArchitecture: all\n"
OTHER = ("other", "Raspberry Pi Foundation", "trixie")
MAIN = ("debian", "Debian", "trixie")
UPDATES = ("debian", "Debian", "trixie-updates")
SECURITY = ("security", "Debian", "trixie-security")
DEBIANS = (f"deb file:{WORK}/debian/ bookworm main\n"
           f"deb file:{WORK}/security/ bookworm-security main\n")


def give_apt(*sources):
    """A system of its own for apt, whose sources are folders."""
    root = Path(tempfile.mkdtemp(dir=WORK))
    for folder in ("etc/apt/apt.conf.d", "var/lib/apt/lists/partial", "var/cache/apt"):
        (root / folder).mkdir(parents=True)
    (root / "apt.conf").write_text(
        f'Dir "{root}/"; Dir::State::status "/dev/null"; APT::Architecture "arm64";')
    os.environ["APT_CONFIG"] = str(root / "apt.conf")
    with open(root / "etc/apt/sources.list", "w") as sources_list:
        for name, origin, suite in sources:
            index = WORK / name / "dists" / suite / "main/binary-arm64/Packages"
            index.parent.mkdir(parents=True, exist_ok=True)
            index.write_bytes(INDEX)
            (index.parents[2] / "Release").write_text(
                f"Origin: {origin}\nCodename: {suite}\nSHA256:\n "
                f"{hashlib.sha256(INDEX).hexdigest()} {len(INDEX)} main/binary-arm64/Packages\n")
            print(f"deb [trusted=yes] file:{WORK / name} {suite} main", file=sources_list)


def another_archive_listed_first_is_passed_over():
    give_apt(OTHER, MAIN, SECURITY)
    run("apt-get", "update")
    tap.same(debian.sources_list("bookworm"), DEBIANS)


def so_it_is_before_apt_has_its_indexes():
    give_apt(OTHER, MAIN, UPDATES, SECURITY)
    tap.same(debian.sources_list("bookworm"), DEBIANS)


def another_archive_alone_is_no_mirror():
    give_apt(OTHER)
    run("apt-get", "update")
    try:
        found = debian.sources_list("bookworm")
    except Failure as failure:
        assert "AUXLCD_MIRROR" in str(failure), failure
    else:
        raise AssertionError(f"it took {found}")


os.environ.pop("AUXLCD_MIRROR", None)
tap.run(another_archive_listed_first_is_passed_over,
        so_it_is_before_apt_has_its_indexes,
        another_archive_alone_is_no_mirror)
tap.finish()
