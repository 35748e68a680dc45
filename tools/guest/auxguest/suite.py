# SPDX-License-Identifier: GPL-2.0-only
"""Run test programs side by side, and count their results."""

import json
import math
import re
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field
from pathlib import Path

from . import kernels, machine
from .cache import BUILD, CACHE, CHECKOUT, JOBS, Failure, locked

# From an empty cache, a slow test builds a kernel or a system beside another.
HOST_TIMEOUT_SECONDS = 7200
# The debug kernel's checkers slow everything down about this much.
DEBUG_SLOWDOWN = 5
# What a script test may import from.
PYTHON_FOLDERS = ("selftests/scripts/lib", "tools/guest", "Documentation/setup/wiring",
                  "clients/python")
SLOWEST_SHOWN = 10
DURATIONS = CACHE / "durations.json"

Echo = Callable[[str], None] | None


@dataclass
class Job:
    """A program that prints TAP, or else counts as one test."""

    name: str
    start: Callable[[Echo], machine.Outcome]
    prints_tap: bool = True
    seconds: float = 0


@dataclass
class Tally:
    passed: int = 0
    failed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        skipped = f", {len(self.skipped)} skipped" if self.skipped else ""
        return f"{self.passed} passed, {len(self.failed)} failed{skipped}"


def count(outcome: machine.Outcome, prints_tap: bool) -> Tally:
    """Whatever keeps a program from finishing its plan is a failure too."""
    tally = Tally()
    planned = None
    for line in outcome.lines if prints_tap else ():
        if plan := re.match(r"1\.\.(\d+)", line):
            planned = int(plan[1])
        elif result := re.match(r"(not )?ok\b *\d* *(?:- )?(.*)", line):
            if result[1]:
                tally.failed.append(result[2])
            elif re.search(r"#\s*(SKIP|XFAIL)", result[2], re.I):
                tally.skipped.append(result[2])
            else:
                tally.passed += 1
    ran = tally.passed + len(tally.failed) + len(tally.skipped)
    if outcome.status and not tally.failed:
        tally.failed.append(f"exit status {outcome.status}")
    elif prints_tap and (not ran or ran != planned):
        tally.failed.append(f"ran {ran} of {planned or 'no'} planned tests")
    tally.failed += outcome.problems
    if not prints_tap and not tally.failed:
        tally.passed = 1
    return tally


def host_job(name: str, command: list[str], prints_tap: bool = True) -> Job:
    return Job(name,
               lambda echo: machine.watch(command, HOST_TIMEOUT_SECONDS, echo),
               prints_tap)


def tap_job(program: str) -> Job:
    folders = ":".join(str(CHECKOUT / folder) for folder in PYTHON_FOLDERS)
    # Two areas may have a host test of one name.
    name = program.partition("selftests/host/")[2] or Path(program).name
    return host_job(name, ["env", f"PYTHONPATH={folders}", program])


def guest_job(source: Path, kernel: str, with_slow: bool) -> Job | None:
    """Read a program's "Guest:" lines; None if it is not for this run."""
    board = source.with_suffix(".dts")
    build = kernels.build_folder(kernel)
    is_test = source.stem.endswith("_test")
    guest = machine.Guest(
        f"/{source.stem}",
        board if board.exists() else source.with_name("board.dts"), kernel,
        files={f"/{source.stem}": build / source.with_suffix("")}, lean=is_test)
    for line in re.findall(r"^[ /*]+Guest: (.*?)(?: \*/)?$",
                           source.read_text(), re.M):
        for option in line.split():
            key, _, value = option.partition("=")
            values = value.split(",")
            if key == "slow":
                if not with_slow or kernel == "armhf":
                    return None
            elif key == "kernels":
                if kernel not in values:
                    return None
            elif key in ("autoprobe", "udev"):
                setattr(guest, key, True)
            elif key in ("cpus", "timeout"):
                setattr(guest, key, int(value))
            elif key in ("packages", "modules"):
                getattr(guest, key).extend(values)
            elif key == "append":
                guest.append.append(value)
            elif key == "files":
                for origin, _, place in (v.partition(":") for v in values):
                    guest.files[place] = (
                        build / origin.removeprefix("build/")
                        if origin.startswith("build/") else CHECKOUT / origin)
            else:
                raise Failure(f"{source}: no such Guest option: {option}")
    if kernel == "debug":
        guest.timeout *= DEBUG_SLOWDOWN
    return Job(f"{source.parent.name}/{source.stem} on {kernel}",
               lambda echo: machine.boot(guest, echo), is_test)


def run_job(job: Job, verbose: bool) -> Tally:
    start = time.monotonic()
    try:
        outcome = job.start(
            (lambda line: print(line, flush=True)) if verbose else None)
    except Failure as failure:
        outcome = machine.Outcome(problems=[str(failure)])
    job.seconds = time.monotonic() - start
    tally = count(outcome, job.prints_tap)
    log = BUILD / "logs" / (re.sub(r"[^\w.]+", "-", job.name) + ".log")
    log.parent.mkdir(parents=True, exist_ok=True)
    log.write_text("\n".join([*outcome.lines, *outcome.kernel_log, ""]))
    for name, data in outcome.files.items():
        log.with_name(Path(name).name).write_bytes(data)

    report = []
    if tally.failed:
        if not verbose:
            report += [line for line in outcome.lines
                       if not re.match(r"ok |# +(RUN|OK) ", line)][-60:]
        report += outcome.kernel_log[-30:]
    verdict = "FAIL" if tally.failed else "ok"
    report.append(f"{verdict:4} {job.name} ({tally}; {job.seconds:.0f} s)")
    report += [f"     skipped: {test}" for test in tally.skipped]
    print("\n".join(report), flush=True)
    return tally


def durations(finished: Iterable[Job] = ()) -> dict[str, float]:
    """Note how long these jobs took, and return each job's last time."""
    with locked(DURATIONS.name):
        try:
            known = dict(json.loads(DURATIONS.read_text()))
        except (OSError, ValueError):
            known = {}
        known.update((job.name, job.seconds) for job in finished)
        DURATIONS.write_text(json.dumps(known))
    return known


def show_slowest(jobs: list[Job]) -> None:
    print("The slowest jobs:")
    for job in sorted(jobs, key=lambda job: -job.seconds)[:SLOWEST_SHOWN]:
        print(f"{job.seconds:6.1f} s  {job.name}")


def run_jobs(jobs: list[Job], verbose: bool) -> Tally:
    if not jobs:
        raise Failure("no test fits that choice of name and kernel")
    if not verbose:
        # Longest first, so that no core idles at the end. A new job may be long.
        known = durations()
        jobs = sorted(jobs, key=lambda job: -known.get(job.name, math.inf))
    total = Tally()
    with ThreadPoolExecutor(1 if verbose else JOBS) as pool:
        names = {pool.submit(run_job, job, verbose): job.name for job in jobs}
        for finished in as_completed(names):
            tally = finished.result()
            total.passed += tally.passed
            total.failed += [f"{names[finished]}: {test}"
                             for test in tally.failed]
            total.skipped += tally.skipped
    durations(jobs)
    if len(jobs) > SLOWEST_SHOWN:
        show_slowest(jobs)
    for failure in total.failed:
        print(f"failed: {failure}")
    if total.failed:
        print("The full output is in build/logs.")
    return total
