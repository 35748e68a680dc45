# SPDX-License-Identifier: GPL-2.0-only
"""The kernels that we test on, all from Debian's packages."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from .cache import BUILD, GUEST_DIR, JOBS, Failure, cached, run
from .debian import STABLE, Archive, host_architecture

DEFAULT = "6.12"
NEWEST_SUITE = "trixie-backports"
CROSS = ("ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-")
CROSS_32_BIT = ("ARCH=arm", "CROSS_COMPILE=arm-linux-gnueabihf-")
# A kernel uses no floating point, so one compiler serves both 32-bit architectures.
CROSS_FOR = {"arm64": CROSS, "armhf": CROSS_32_BIT, "armel": CROSS_32_BIT,
             "amd64": ("ARCH=x86", "CROSS_COMPILE=x86_64-linux-gnu-")}
# A kernel is built once, and would push the tests' objects out of ccache.
NO_CCACHE = "CCACHE_DISABLE=1"

# The meta-packages that name each series' current release.
STOCK_INFIX = {"6.1": "", "6.12": "-6.12"}
# Series, architecture and flavour.
STOCK = {"6.1": ("6.1", "arm64", "arm64"), "6.12": ("6.12", "arm64", "arm64"),
         "armhf": ("6.12", "armhf", "armmp"), "armel": ("6.1", "armel", "rpi"),
         "amd64": ("6.12", "amd64", "amd64")}
BUILT_CONFIGS = {"debug": ("base", "debug"), "newest": ("base", "lean", "pi")}
NAMES = (*STOCK, *BUILT_CONFIGS)

# Drivers that the tests need and Debian's kernels leave out.
EXTRA_DRIVERS = ("auxdisplay/charlcd", "auxdisplay/hd44780_common",
                 "auxdisplay/hd44780", "gpio/gpio-pcf857x", "gpio/gpio-74x164",
                 "pinctrl/pinctrl-mcp23s08", "pinctrl/pinctrl-mcp23s08_i2c")
# These two kernels boot for one test each.
OTHER_EXTRA_DRIVERS = {"armel": ("auxdisplay/charlcd",),
                       "amd64": ("auxdisplay/charlcd", "i2c/i2c-stub")}
SOURCE_EXCERPT = ("drivers/auxdisplay", "drivers/gpio", "drivers/pinctrl",
                  "scripts", "LICENSES",
                  "tools/testing/selftests/kselftest.h",
                  "tools/testing/selftests/kselftest_harness.h",
                  "Documentation/devicetree/bindings")


@dataclass(frozen=True)
class Kernel:
    """A folder of the cache, alike for stock and built kernels.

    Image           the kernel
    build/          KDIR
    source/         drivers/auxdisplay at least
    root/           lib/modules/RELEASE
    dtbs/           Debian's board trees; stock kernels only
    extra.symvers   what the extra drivers export
    """

    name: str
    home: Path

    @property
    def modules(self) -> Path:
        return next((self.home / "root/lib/modules").iterdir())


def architecture_of(name: str) -> str:
    return STOCK[name][1] if name in STOCK else "arm64"


def build_folder(name: str) -> Path:
    """Where make puts the modules and programs for a kernel's guest."""
    return BUILD if architecture_of(name) == "arm64" else BUILD / architecture_of(name)


def unpack_source(archive: Archive, series: str, folder: Path,
                  members: tuple[str, ...] = ()) -> None:
    package = f"linux-source-{series}"
    archive.unpack([package], folder / "deb")
    run("tar", "--extract", "--use-compress-program=xz -T0", "--no-same-owner",
        "--strip-components=1", "--directory", folder,
        "--file", folder / f"deb/usr/src/{package}.tar.xz",
        *(f"{package}/{member}" for member in members))
    shutil.rmtree(folder / "deb")


def source_excerpt(series: str = DEFAULT) -> Path:
    """The few parts of the source that tests and linters use."""
    return cached(f"source-{series}", f"Fetching the Linux {series} source",
                  lambda folder: unpack_source(Archive("arm64"), series,
                                               folder, SOURCE_EXCERPT),
                  " ".join(SOURCE_EXCERPT))


def source_tree(name: str, architecture: str = "arm64") -> Path:
    """The whole source of a series, or of the newest one."""
    # Debian's security updates have ended for armel, so its release is an older one.
    own = "-armel" if architecture == "armel" else ""

    def fill(folder: Path) -> None:
        archive = Archive("armel" if own else "arm64",
                          NEWEST_SUITE if name == "newest" else STABLE)
        offered = [found[1] for package in archive.names("linux-source-")
                   if (found := re.fullmatch(r"\D+(\d+\.\d+)", package))]
        newest = max(offered, key=lambda v: tuple(map(int, v.split("."))))
        unpack_source(archive, newest if name == "newest" else name, folder)

    return cached(f"tree-{name}{own}", f"Unpacking all of Linux ({name}{own})", fill)


def prepare_32_bit(tree: Path, packaged: Path, build: Path) -> None:
    """A 64-bit host's packaged modpost misreads a 32-bit module's device
    tables, so make a KDIR from the source, with Debian's options and exports."""
    build.mkdir()
    shutil.copy(packaged / ".config", build)
    run("make", f"-j{JOBS}", "-C", tree, f"O={build}",
        *CROSS_32_BIT, "olddefconfig", "modules_prepare")
    shutil.copy(packaged / "Module.symvers", build)


def headers(series: str, architecture: str, flavour: str) -> Path:
    """A KDIR for one of Debian's kernels that works on this host."""
    def fill(root: Path) -> None:
        archive = Archive(architecture)
        package = archive.dependency(
            f"linux-headers{STOCK_INFIX[series]}-{flavour}",
            r"linux-headers-\S+")
        common = archive.dependency(package, r"linux-headers-\S+-common")
        archive.unpack([package, common], root)
        Archive(host_architecture()).unpack(
            [archive.dependency(package, r"linux-kbuild-\S+")], root)
        # The packages expect to be installed at the root.
        makefile = root / "usr/src" / package / "Makefile"
        makefile.write_text(makefile.read_text().replace(
            " /usr/src/", f" {root}/usr/src/"))
        # They also name a release of gcc that only their own suite has.
        variables = makefile.with_name(".kernelvariables")
        variables.write_text(re.sub(r"gcc-\d+", "gcc", variables.read_text()))
        if CROSS_FOR.get(architecture) == CROSS_32_BIT:
            prepare_32_bit(source_tree(series, architecture), makefile.parent, root / "build")
        else:
            (root / "build").symlink_to(makefile.parent)

    return cached(f"headers-{series}-{flavour}",
                  f"Fetching the Linux {series} headers ({flavour})",
                  fill) / "build"


def dt_includes() -> Path:
    """The folder that holds dt-bindings/gpio/gpio.h and its like."""
    packages = headers(DEFAULT, "arm64", "arm64").resolve().parent
    return next(packages.glob("*-common")) / "include"


def extra_drivers(name: str) -> tuple[str, ...]:
    return OTHER_EXTRA_DRIVERS.get(name, EXTRA_DRIVERS)


def build_extra_drivers(name: str, home: Path, modules: Path) -> None:
    extra = home / "extra"
    extra.mkdir()
    drivers = home / "source/drivers"
    for header in [*drivers.glob("auxdisplay/*.h"),
                   drivers / "pinctrl/pinctrl-mcp23s08.h"]:
        shutil.copy(header, extra)
    for driver in extra_drivers(name):
        shutil.copy(drivers / f"{driver}.c", extra)
    (extra / "Kbuild").write_text("".join(
        f"obj-m += {Path(driver).name}.o\n" for driver in extra_drivers(name)))
    run("make", f"-j{JOBS}", "-C", home / "build", f"M={extra}",
        *CROSS_FOR[architecture_of(name)], "CONFIG_DEBUG_INFO_BTF_MODULES=", "modules")
    (modules / "updates").mkdir()
    for module in extra.glob("*.ko"):
        shutil.copy(module, modules / "updates")
    shutil.copy(extra / "Module.symvers", home / "extra.symvers")
    shutil.rmtree(extra)


def fetch_stock(name: str, home: Path) -> None:
    series, architecture, flavour = STOCK[name]
    root = home / "root"
    archive = Archive(architecture)
    archive.unpack([archive.dependency(
        f"linux-image{STOCK_INFIX[series]}-{flavour}", r"linux-image-\S+")],
        root)
    if not (root / "lib/modules").exists():
        (root / "lib").symlink_to("usr/lib")
    modules = Kernel(name, home).modules
    (home / "Image").symlink_to(root / f"boot/vmlinuz-{modules.name}")
    (home / "dtbs").symlink_to(root / f"usr/lib/linux-image-{modules.name}")
    (home / "build").symlink_to(headers(series, architecture, flavour))
    (home / "source").symlink_to(source_tree(series, architecture)
                                 if name in OTHER_EXTRA_DRIVERS else source_excerpt(series))
    build_extra_drivers(name, home, modules)
    run("/sbin/depmod", "--basedir", root, modules.name)


def configure(tree: Path, build: Path, config: str) -> None:
    """Turn on what a fragment asks for, and as little else as can be."""
    build.mkdir(exist_ok=True)
    (build / "wanted.config").write_text(config)
    run("make", "-C", tree, f"O={build}", *CROSS, "allnoconfig",
        f"KCONFIG_ALLCONFIG={build}/wanted.config")
    # Kconfig drops an option silently if its dependencies are unmet.
    got = (build / ".config").read_text().splitlines()
    lost = [line for line in config.splitlines()
            if line.startswith("CONFIG_") and line not in got]
    if lost:
        raise Failure(f"{tree.name} cannot have {', '.join(lost)}")


def config_text(*names: str) -> str:
    return "".join((GUEST_DIR / f"config/{name}.config").read_text()
                   for name in names)


def build_from_source(name: str, config: str, home: Path) -> None:
    tree = source_tree("newest" if name == "newest" else DEFAULT)
    build = home / "build"
    configure(tree, build, config)
    run("make", f"-j{JOBS}", "-C", build, *CROSS, NO_CCACHE, "Image", "modules")
    run("make", "-C", build, *CROSS, f"INSTALL_MOD_PATH={home}/root",
        "DEPMOD=/sbin/depmod", "modules_install")
    (home / "Image").symlink_to(build / "arch/arm64/boot/Image")
    (home / "source").symlink_to(tree)
    (home / "extra.symvers").touch()


def get(name: str = DEFAULT) -> Kernel:
    if name in STOCK:
        return Kernel(name, cached(
            f"kernel-{name}", f"Fetching Debian's Linux {name}",
            lambda home: fetch_stock(name, home), " ".join(extra_drivers(name))))
    if name not in BUILT_CONFIGS:
        raise Failure(f"no kernel {name!r}: choose from {', '.join(NAMES)}")
    config = config_text(*BUILT_CONFIGS[name])
    options = re.findall(r"^CONFIG_.*", config, re.M)
    return Kernel(name, cached(
        f"kernel-{name}", f"Building the {name} kernel (minutes, once)",
        lambda home: build_from_source(name, config, home),
        "\n".join(sorted(options))))
