# SPDX-License-Identifier: GPL-2.0-only
"""The command line of tools/guest/guest."""

import argparse
import shlex
import sys
from pathlib import Path

from . import debian, glass, in_tree, kernels, machine, suite
from .cache import GUEST_DIR, Failure

DEMO_BOARD = GUEST_DIR / "demo/board.dts"


def show_kernel(args: argparse.Namespace) -> int:
    print(kernels.get(args.name).home)
    return 0


def show_source(_: argparse.Namespace) -> int:
    print(kernels.source_excerpt())
    return 0


def show_dt_includes(_: argparse.Namespace) -> int:
    print(kernels.dt_includes())
    return 0


def show_dt_schema(_: argparse.Namespace) -> int:
    print(debian.dt_schema())
    return 0


def show_in_tree(_: argparse.Namespace) -> int:
    print(in_tree.build())
    return 0


def show_headers(args: argparse.Namespace) -> int:
    print(kernels.headers(kernels.DEFAULT, args.architecture, args.flavour))
    return 0


def show_sysroot(args: argparse.Namespace) -> int:
    print(debian.sysroot(args.packages, args.suite,
                         kernels.architecture_of(args.kernel)))
    return 0


def built_modules(kernel: str) -> Path:
    """The tests' modules, or else the demo's."""
    for purpose in ("guest", "demo"):
        folder = kernels.build_folder(kernel) / purpose / kernel
        if any(folder.glob("*.ko")):
            return folder
    raise Failure(f"no modules are built for this kernel: run make guest-build KERNEL={kernel}")


def chosen_guest(args: argparse.Namespace) -> machine.Guest:
    is_pc = args.kernel == "amd64"
    share = args.share and args.share.expanduser()
    if share and not share.is_dir():
        raise Failure(f"cannot share {share}: it is no folder")
    if args.board and is_pc:
        raise Failure("a PC has no device tree: leave out --board")
    return machine.Guest(
        args.command, None if is_pc else args.board or DEMO_BOARD, args.kernel,
        args.modules or built_modules(args.kernel),
        packages=args.package, roots=args.root, append=args.append, share=share,
        autoprobe=args.autoprobe or not args.board, udev=args.udev or not args.board,
        timeout=args.timeout, lean=False,
        files={place: Path(origin) for origin, _, place in
               (pair.partition(":") for pair in args.file)})


def run_guest(args: argparse.Namespace) -> int:
    guest = chosen_guest(args)
    if args.interactive:
        return machine.interact(guest)
    outcome = machine.boot(guest, lambda line: print(line, flush=True))
    for name, data in outcome.files.items():
        path = args.output / Path(name).name
        if path.suffix == ".png" and data.startswith(b"P5"):
            glass.save_png(data, path, args.pitch)
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        print(f"Saved {path}")
    if outcome.problems:
        raise Failure("\n".join(outcome.kernel_log[-40:] + outcome.problems))
    return outcome.status or 0


def run_tests(args: argparse.Namespace) -> int:
    jobs = [suite.host_job(command.split(" -")[0], shlex.split(command), False)
            for command in args.check]
    jobs += map(suite.tap_job, args.tap)
    jobs += [job for kernel in args.kernels.split(",") for source in args.guest
             if (job := suite.guest_job(source, kernel, args.slow))]
    tally = suite.run_jobs(jobs, args.verbose)
    print(tally)
    return 1 if tally.failed else 0


def add_run_options(run: argparse.ArgumentParser) -> None:
    run.add_argument("command", help="for the guest's shell")
    run.add_argument("--board", type=Path,
                     help="a device-tree fragment; without it, the demo's panels are ready")
    run.add_argument("--kernel", choices=machine.KERNELS, default=kernels.DEFAULT)
    run.add_argument("--modules", type=Path, metavar="FOLDER",
                     help="instead of those of make guest-build or make demo")
    run.add_argument("--file", action="append", default=[],
                     metavar="HOST:GUEST", help="a file or folder to take along")
    run.add_argument("--share", type=Path, metavar="FOLDER",
                     help=f"a folder to mount at {machine.SHARE}")
    run.add_argument("--package", action="append", default=[],
                     help="a Debian package to unpack in the guest")
    run.add_argument("--root", action="append", default=[], type=Path,
                     metavar="FOLDER", help="a tree to lay under the guest's own")
    run.add_argument("--append", action="append", default=[],
                     help="a word for the kernel's command line")
    run.add_argument("--autoprobe", action="store_true",
                     help="let the drivers bind by themselves")
    run.add_argument("--udev", action="store_true",
                     help="run udev with our rules")
    run.add_argument("--timeout", type=int, default=300, metavar="SECONDS")
    run.add_argument("--interactive", action="store_true",
                     help="connect the console to this terminal")
    run.add_argument("--output", type=Path, default=Path("build"),
                     metavar="FOLDER", help="for what guest-export sends")
    run.add_argument("--pitch", type=int, default=4, metavar="PIXELS",
                     help="of the dots of a glass.pgm exported as NAME.png")


def add_test_options(test: argparse.ArgumentParser) -> None:
    test.add_argument("--guest", nargs="*", default=[], type=Path,
                      metavar="SOURCE", help="programs to boot a guest for")
    test.add_argument("--tap", nargs="*", default=[], metavar="PROGRAM",
                      help="host programs that print TAP")
    test.add_argument("--check", nargs="*", default=[], metavar="COMMAND",
                      help="host commands that count as one test each")
    test.add_argument("--kernels", default=kernels.DEFAULT, metavar="A,B")
    test.add_argument("--slow", action="store_true",
                      help="include the guest programs marked slow")
    test.add_argument("--verbose", action="store_true",
                      help="run one at a time and show all output")


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="guest", description="Prepare and run the QEMU guest.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    sub = {}
    for name, action, text in (
            ("run", run_guest, "run a command in the guest"),
            ("test", run_tests, "run tests and count the results"),
            ("kernel", show_kernel, "print the folder of a test kernel"),
            ("source", show_source, "print the folder of the source excerpt"),
            ("dt-includes", show_dt_includes, "print cpp's path for trees"),
            ("dt-schema", show_dt_schema, "print the folder of dt-schema"),
            ("in-tree", show_in_tree, "link the drivers into a kernel"),
            ("headers", show_headers, "print a KDIR for a Debian kernel"),
            ("sysroot", show_sysroot, "print a folder of a guest's packages")):
        sub[name] = commands.add_parser(name, help=text, description=text)
        sub[name].set_defaults(action=action)
    add_run_options(sub["run"])
    add_test_options(sub["test"])
    sub["kernel"].add_argument("name", choices=kernels.NAMES)
    sub["headers"].add_argument("architecture")
    sub["headers"].add_argument("flavour")
    sub["sysroot"].add_argument("--suite", default=debian.STABLE)
    sub["sysroot"].add_argument("--kernel", choices=kernels.NAMES,
                                default=kernels.DEFAULT)
    sub["sysroot"].add_argument("packages", nargs="+")
    return parser


def main() -> int:
    args = make_parser().parse_args()
    try:
        return int(args.action(args))
    except Failure as failure:
        print(f"guest: {failure}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
