# SPDX-License-Identifier: GPL-2.0-only
"""One boot of the guest: its device tree, its QEMU, and what it printed."""

import base64
import re
import shlex
import subprocess
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from . import debian, initramfs, kernel_log, kernels
from .cache import CHECKOUT, Failure, run

# Without the first two, an oops under the console lock hangs in silence.
COMMAND_LINE = ("oops=panic", "panic=-1", "loglevel=1", "log_buf_len=1M",
                "printk.devkmsg=on", "cryptomgr.notests")
# Parts of Debian's kernel that no test uses, and that are slow to start under emulation.
SKIPPED_INITCALLS = ("jent_mod_init", "crypto_kdf108_init", "load_system_certificate_list",
                     "bpf_tcp_ca_kfunc_init", "bpf_dummy_struct_ops_init", "init_blk_tracer",
                     "slab_late_init", "slab_sysfs_init")
# Above all, page table isolation makes QEMU flush its caches at each system call.
LEAN_COMMAND_LINE = ("nokaslr", "mitigations=off", "rodata=on", "lsm=", "cma=0",
                     f"initcall_blacklist={','.join(SKIPPED_INITCALLS)}")
# udev would look at each of these 32 empty slots.
VIRTIO_SLOT = re.compile(r"virtio_mmio@\w+ \{.*?\};", re.S)
# One nanosecond an instruction, whatever the host's load; idle time is skipped.
VIRTUAL_TIME = ("-icount", "shift=0,sleep=off")
UDEV_RULES = CHECKOUT / "packaging/60-auxlcd.rules"

PROCESSOR = ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a53")
OTHER_PROCESSORS = {
    # A Pi 5's, as the Pi 3's has no 16 KiB pages.
    "newest": ("qemu-system-aarch64", "-M", "virt", "-cpu", "cortex-a76"),
    "armhf": ("qemu-system-arm", "-M", "virt,highmem=off", "-cpu", "cortex-a7"),
    "amd64": ("qemu-system-x86_64", "-M", "pc", "-vga", "none"),
}
# The Pi Zero's kernel runs on no virtual board.
KERNELS = tuple(name for name in kernels.NAMES if name != "armel")
SHARE = "/share"


@dataclass
class Guest:
    """What to boot. Documentation/developing/testing.rst describes the options."""

    command: str
    # A PC has no device tree.
    board: Path | None
    kernel: str = kernels.DEFAULT
    modules_dir: Path | None = None
    modules: list[str] = field(default_factory=list)
    packages: list[str] = field(default_factory=list)
    roots: list[Path] = field(default_factory=list)
    files: dict[str, Path] = field(default_factory=dict)
    append: list[str] = field(default_factory=list)
    cpus: int = 1
    autoprobe: bool = False
    udev: bool = False
    timeout: int = 300
    disk: Path | None = None
    share: Path | None = None
    # Leave out what costs the host time and checks nothing. That also makes system
    # calls shorter in virtual time, so it is not for measuring.
    lean: bool = True
    last_words: str = kernel_log.POWER_DOWN
    # Gets the finished device tree's file, as the firmware would.
    edit_tree: Callable[[Path], None] | None = None


@dataclass
class Outcome:
    """What a boot left; problems are failures outside the command itself."""

    lines: list[str] = field(default_factory=list)
    kernel_log: list[str] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)
    status: int | None = None
    problems: list[str] = field(default_factory=list)

    def take(self, line: str) -> bool:
        """File a console line; return True if it is the command's own."""
        found = re.fullmatch(r"@@ (exit|file|log) (.*)", line)
        if not found:
            # After the command, only the kernel speaks.
            own = self.status is None
            (self.lines if own else self.kernel_log).append(line)
            return own
        if found[1] == "exit":
            self.status = int(found[2])
        elif found[1] == "file":
            name, _, data = found[2].partition(" ")
            self.files[name] = base64.b64decode(data)
        else:
            self.kernel_log.append(found[2])
        return False


def board_options(guest: Guest, machine: list[str], scratch: Path) -> list[str]:
    """Merge the guest's fragment into the tree of QEMU's own board."""
    if not guest.board:
        return []
    tree = scratch / "board.dtb"
    run(*machine, "-M", f"dumpdtb={tree}")
    base = run("dtc", "-q", "-I", "dtb", "-O", "dts", tree)
    if guest.lean:
        base = VIRTIO_SLOT.sub("", base)
    fragment = run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                   f"-I{CHECKOUT}/selftests/guest/lib",
                   f"-I{kernels.dt_includes()}", guest.board)
    run("dtc", "-q", "-@", "-I", "dts", "-o", tree, stdin=base + fragment)
    if guest.edit_tree:
        guest.edit_tree(tree)
    return ["-dtb", str(tree)]


def can_mount_share(guest: Guest) -> bool:
    """The kernels that we build have no 9P, and get a copy of the folder."""
    return guest.kernel in kernels.STOCK


def share_options(guest: Guest) -> list[str]:
    if not guest.share or not can_mount_share(guest):
        return []
    path = str(guest.share.resolve()).replace(",", ",,")
    return ["-fsdev", f"local,id=share,path={path},security_model=none,multidevs=remap",
            "-device", "virtio-9p-pci,fsdev=share,mount_tag=share"]


def write_initramfs(guest: Guest, scratch: Path) -> Path:
    script = scratch / "command"
    script.write_text(guest.command + "\n")
    files = {"/command": script, **guest.files}
    packages, extra_modules = guest.packages, guest.modules
    if guest.share and can_mount_share(guest):
        extra_modules = [*extra_modules, "virtio_pci", "9pnet_virtio", "9p"]
    elif guest.share:
        files[SHARE] = guest.share
    if guest.udev:
        packages = sorted({*packages, "udev"})
        files[f"/usr/lib/udev/rules.d/{UDEV_RULES.name}"] = UDEV_RULES
    architecture = kernels.architecture_of(guest.kernel)
    roots = [debian.sysroot(packages, architecture=architecture)] if packages else []
    if roots:
        roots += debian.bytecode(roots[0])
    modules = kernels.build_folder(guest.kernel) / "guest" / guest.kernel
    image = scratch / "initramfs"
    image.write_bytes(initramfs.assemble(
        kernels.get(guest.kernel), guest.modules_dir or modules, extra_modules,
        roots + guest.roots, files, guest.lean))
    return image


@contextmanager
def qemu_command(guest: Guest) -> Iterator[list[str]]:
    # No more than needed, since kmemleak's scan takes time for every page.
    memory = "2G" if guest.packages or guest.roots else "512M" if guest.udev else "256M"
    machine = [*OTHER_PROCESSORS.get(guest.kernel, PROCESSOR),
               "-smp", str(guest.cpus), "-m", memory,
               "-nic", "none", "-display", "none", "-no-reboot"]
    words = ["console=ttyS0" if guest.kernel == "amd64" else "console=ttyAMA0",
             *COMMAND_LINE, *(LEAN_COMMAND_LINE if guest.lean else ()),
             f"autoprobe={guest.autoprobe:d}", f"udev={guest.udev:d}",
             *([f"share={'mount' if can_mount_share(guest) else 'copy'}"] if guest.share else ()),
             *guest.append]
    disk = ["-drive", f"file={guest.disk},format=raw,if=virtio,cache=unsafe"] if guest.disk else []
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        yield [*machine, *disk, *share_options(guest),
               "-kernel", str(kernels.get(guest.kernel).home / "Image"),
               *board_options(guest, machine, scratch),
               "-initrd", str(write_initramfs(guest, scratch)),
               "-append", " ".join(words)]


def watch(command: list[str], timeout: int,
          echo: Callable[[str], None] | None = None,
          stop_at_exit: bool = False) -> Outcome:
    """Run a program to its end or its time limit, and sort its output.

    stop_at_exit is for a board on which QEMU outlives the guest's command.
    """
    outcome = Outcome()

    def give_up() -> None:
        outcome.problems.append(f"still running after {timeout} s")
        process.kill()

    try:
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL,
                                   stdout=subprocess.PIPE,
                                   stderr=subprocess.STDOUT)
    except OSError as error:
        raise Failure(f"{shlex.quote(command[0])}: {error.strerror}") from error
    timer = threading.Timer(timeout, give_up)
    timer.daemon = True
    timer.start()
    with process:
        for raw in process.stdout or ():
            line = raw.decode(errors="replace").rstrip("\r\n")
            if outcome.take(line) and echo:
                echo(line)
            if stop_at_exit and outcome.status is not None:
                process.kill()
    timer.cancel()
    outcome.problems += kernel_log.faults(outcome.kernel_log)
    if outcome.status is None and process.returncode:
        outcome.status = process.returncode
    return outcome


def boot(guest: Guest, echo: Callable[[str], None] | None = None) -> Outcome:
    """Run the guest's command. Races need real time, so two CPUs get that."""
    with qemu_command(guest) as command:
        outcome = watch([*command, "-serial", "stdio",
                         *(VIRTUAL_TIME if guest.cpus == 1 else ())],
                        guest.timeout, echo)
    if outcome.status is None:
        outcome.problems.append("the guest stopped before its command ended")
    elif not any(guest.last_words in line for line in outcome.kernel_log):
        outcome.problems.append("the guest did not power off in order")
    return outcome


def interact(guest: Guest) -> int:
    """Hand the guest's console to the terminal, in real time."""
    with qemu_command(guest) as command:
        return subprocess.call([*command, "-serial", "mon:stdio"])
