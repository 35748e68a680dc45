# SPDX-License-Identifier: GPL-2.0-only
"""The package and DKMS's modules, cross-compiled in a clean root for armroot's system."""

import re
import shutil
from pathlib import Path

import armroot
import cleanroot
from auxguest import debian, kernels
from auxguest.cache import cached, run

VERSION = Path("VERSION").read_text().strip()
RELEASE = cleanroot.release(kernels.DEFAULT)
DKMS_OPTIONS = f"-m auxlcd -v {VERSION} -k {RELEASE} -a aarch64"
DKMS_TREE = f"/var/lib/dkms/auxlcd/{VERSION}"
# For the system to run, in a copy of the folder that build() filled.
INSTALL = f"""dpkg --install *.deb
    cp -R {RELEASE} {DKMS_TREE}
    dkms install {DKMS_OPTIONS}
    /usr/lib/auxlcd/setup check"""


def builder() -> Path:
    def fill(home: Path) -> None:
        cleanroot.System(home / "root").sh(
            "dpkg --add-architecture arm64 && apt-get update && "
            "apt-get build-dep -aarm64 /srv/auxlcd && "
            f"apt-get install dkms linux-headers-{RELEASE} linux-source-{kernels.DEFAULT} && "
            "rm -r /srv/kernels /var/cache/apt/archives")

    needs = Path("debian/control").read_text().partition("\n\n")[0]
    return cached("clean-root-builder", "Making a root that builds for arm64", fill,
                  needs + RELEASE + cleanroot.KERNEL_VARIABLES) / "root"


def build(scratch: Path, built: Path) -> None:
    """Fill a folder with the package, the libraries that it needs, and the modules."""
    root = cleanroot.System(scratch, builder())
    root.sh("cd /srv/auxlcd && make deb DEB_ARCH=arm64 && dpkg-deb -x build/*.deb /tmp/package && "
            f"cp -a /tmp/package/usr/src /usr && dkms build {DKMS_OPTIONS}")
    shutil.copytree(root.path(f"{DKMS_TREE}/{RELEASE}"), built / RELEASE)
    deb = shutil.copy(*root.path("/srv/auxlcd/build").glob("*_arm64.deb"), built)
    libraries = re.findall(r"\b(lib\S*\d\S*) \(", run("dpkg-deb", "--field", deb, "Depends"))
    archive = debian.Archive("arm64")
    archive.download(sorted({*archive.closure(libraries)} - {*armroot.package_names()}), built)
