# SPDX-License-Identifier: GPL-2.0-only
"""The guest's root file system, as layers of cpio that the kernel merges."""

import functools
import lzma
import re
import stat
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path

from . import debian
from .cache import GUEST_DIR, Failure, cached, run
from .kernels import Kernel, architecture_of, build_folder

# The kernel's own modules that tests use, where that kernel has them.
STOCK_MODULES = ("hd44780", "gpio_pcf857x", "gpio_backlight", "pwm_bl",
                 "i2c_dev", "vfb")
DIRECTORY = stat.S_IFDIR | 0o755
UNUSED = re.compile(r"usr/(share/(doc|info|locale|man)|lib/[^/]+/dri)/")
# The sources of udev's hardware list, Perl's library, and the largest encodings.
UNUSED_BY_TESTS = re.compile(r"lib/udev/hwdb\.d/|usr/(share|lib/[^/]+)/perl/|usr/lib/[^/]+/gconv/"
                             r"(IBM\d{3,}|EBCDIC|BIG5|GB|ISO-2022|lib(CNS|ISOIR|GB|KSC))")


def cpio_member(name: Path, mode: int, data: bytes = b"") -> bytes:
    path = str(name).lstrip("/").encode() + b"\0"
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, 0, 0, len(path), 0)
    head = b"070701" + b"".join(b"%08x" % field for field in fields) + path
    return head + bytes(-len(head) % 4) + data + bytes(-len(data) % 4)


def tree_layer(root: Path, lean: bool = False) -> bytes:
    members = []
    for path in sorted(root.rglob("*")):
        name = path.relative_to(root)
        if UNUSED.match(str(name)) or lean and UNUSED_BY_TESTS.match(str(name)):
            continue
        if path.is_symlink():
            data = bytes(path.readlink())
        else:
            data = path.read_bytes() if path.is_file() else b""
        members.append(cpio_member(name, path.lstat().st_mode, data))
    return b"".join(members)


def files_layer(files: Mapping[str, Path]) -> bytes:
    """Place files or folders of the host at paths of the guest."""
    members = []
    for place, origin in files.items():
        if not origin.exists():
            raise Failure(f"{origin} is missing, and the guest needs it")
        for path in sorted(origin.rglob("*")) if origin.is_dir() else [origin]:
            name = Path(place) / path.relative_to(origin)
            if path.is_file():
                members += [cpio_member(parent, DIRECTORY)
                            for parent in reversed(name.parents[:-1])]
                members.append(cpio_member(name, path.stat().st_mode,
                                           path.read_bytes()))
    return b"".join(members)


def module_name(path: Path) -> str:
    return path.name.partition(".")[0].replace("-", "_")


@functools.cache
def modules_layer(kernel: Kernel, folder: Path,
                  extra: tuple[str, ...]) -> bytes:
    """Our modules, and those of the kernel's that they and the tests need."""
    ours = sorted(folder.glob("*.ko"))
    if not ours:
        raise Failure(f"{folder} holds no modules: run make guest-build KERNEL={kernel.name}")
    # Not beside the drivers, since each build of those clears the folder.
    ours += sorted(folder.glob("tests/**/*.ko"))
    known = {module_name(path): path
             for path in [*kernel.modules.rglob("*.ko*"), *ours]}
    wanted = [*map(module_name, ours), *STOCK_MODULES, *extra]
    with tempfile.TemporaryDirectory() as root:
        place = Path(root, "lib/modules", kernel.modules.name)
        place.mkdir(parents=True)
        while wanted:
            path = known.pop(wanted.pop().replace("-", "_"), None)
            if not path:
                continue
            copy = place / path.name.removesuffix(".xz")
            data = path.read_bytes()
            copy.write_bytes(lzma.decompress(data)
                             if path.suffix == ".xz" else data)
            wanted += run("/sbin/modinfo", "-F", "depends",
                          copy).strip().split(",")
        run("/sbin/depmod", "--basedir", root, place.name)
        return tree_layer(Path(root))


def busybox(architecture: str) -> Path:
    return cached(f"busybox-{architecture}", f"Fetching busybox ({architecture})",
                  lambda root: debian.Archive(architecture).unpack(
                      ["busybox-static"], root)) / "bin/busybox"


def assemble(kernel: Kernel, modules: Path, extra_modules: Iterable[str],
             roots: Iterable[Path], files: Mapping[str, Path], lean: bool) -> bytes:
    ours = {"/bin/busybox": busybox(architecture_of(kernel.name)),
            "/": GUEST_DIR / "root"}
    tools = build_folder(kernel.name) / "guest-tools"
    if tools.exists():
        ours["/usr/local/bin"] = tools
    return b"".join([
        *(tree_layer(root, lean) for root in roots),
        modules_layer(kernel, modules, tuple(extra_modules)),
        files_layer({**ours, **files}),
        cpio_member(Path("TRAILER!!!"), 0),
    ])
