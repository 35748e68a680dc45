#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The runner must count every way in which a test program can go wrong."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

import tap
from auxguest import machine, suite

PASS_AND_LOG = "echo 1..1; echo ok 1 a; printf '@@ log %s\\n' "
CASES = (
    ("a clean run", "echo 1..2; echo ok 1 a; echo ok 2 b", "2 passed, 0 failed"),
    ("a failure", "echo 1..2; echo ok 1 a; echo not ok 2 b", "1 passed, 1 failed"),
    ("a skip", "echo 1..1; echo 'ok 1 a # SKIP why'", "0 passed, 0 failed, 1 skipped"),
    ("a short run", "echo 1..2; echo ok 1 a", "1 passed, 1 failed"),
    ("no plan", "echo ok 1 a", "1 passed, 1 failed"),
    ("no test", "echo 1..0", "0 passed, 1 failed"),
    ("a crash at the end", "echo 1..1; echo ok 1 a; kill -SEGV $$", "1 passed, 1 failed"),
    ("the guest's status", "echo 1..1; echo ok 1 a; echo @@ exit 3", "1 passed, 1 failed"),
    ("a kernel report", "echo 1..1; echo ok 1 a; echo @@ log BUG: x", "1 passed, 1 failed"),
    ("the trace of a failed vmalloc", PASS_AND_LOG + "'vmalloc error' 'Call trace:'",
     "1 passed, 0 failed"),
    ("a report after a failed vmalloc", PASS_AND_LOG + "'vmalloc error' 'WARNING: x'",
     "1 passed, 1 failed"),
    ("a second trace after it", PASS_AND_LOG + "'vmalloc error' 'Call trace:' 'Call trace:'",
     "1 passed, 1 failed"),
    ("a hang", "echo 1..1; echo ok 1 a; exec sleep 60", "1 passed, 2 failed"),
)


def counts(script, expected):
    outcome = machine.watch(["sh", "-c", script], 2 if "sleep" in script else 60)
    tap.same(str(suite.count(outcome, prints_tap=True)), expected)


def the_longest_job_starts_first_and_the_slowest_ten_come_before_the_total():
    jobs = [f"true {number}" for number in range(11)]
    with tempfile.TemporaryDirectory() as cache:
        durations = Path(cache, "durations.json")
        durations.write_text(json.dumps({job: number for number, job in enumerate(jobs)}))
        # With one core, the jobs end in the order in which they start.
        lines = subprocess.check_output(
            ["taskset", "-c", str(min(os.sched_getaffinity(0))), "tools/guest/guest", "test",
             "--check", *jobs], env={**os.environ, "AUXLCD_CACHE": cache}, text=True).splitlines()
        seconds = json.loads(durations.read_text())
    tap.same([" ".join(line.split()[1:3]) for line in lines[:11]], jobs[::-1])
    tap.same([line.partition(" s  ")[2] for line in lines[12:-1]],
             sorted(jobs, key=seconds.get, reverse=True)[:10])
    tap.same(lines[-1], "11 passed, 0 failed")


for name, *case in CASES:
    tap.check(name, counts, *case)
tap.run(the_longest_job_starts_first_and_the_slowest_ten_come_before_the_total)
tap.finish()
