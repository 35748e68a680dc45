#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""make shell on a terminal, with a folder and a package; and the guest by hand after it."""

import os
import pty
import re
import select
import subprocess
import tempfile
from pathlib import Path

import tap
from auxguest.cache import clean_environment

# The first prompt may wait for a build and for downloads.
PATIENCE_SECONDS = 1800
PROMPT = re.compile(r"\n/[\w/]* # (\x1b\[6n)?$")
GLASS = "/sys/kernel/debug/auxlcd-sim/tc1602a/text"

work = tempfile.TemporaryDirectory()
SHARE = Path(work.name, "my folder, with $igns")


def read_to_prompt():
    said = b""
    while not PROMPT.search(said.decode(errors="replace")):
        assert select.select([terminal], [], [], PATIENCE_SECONDS)[0], said
        try:
            said += os.read(terminal, 65536)
        except OSError:
            raise AssertionError(said.decode(errors="replace")) from None
    return said.decode().replace("\r", "")


def answer(command):
    os.write(terminal, f"{command}\n".encode())
    return "\n".join(read_to_prompt().split("\n")[1:-1])


def first_row():
    return answer(f"sleep 1; head -n 1 {GLASS}").rstrip()


def the_prompt_is_in_the_shared_folder():
    assert "Your folder is /share." in read_to_prompt()
    tap.same(answer("pwd"), "/share")


def a_program_that_is_saved_meanwhile_runs_with_the_package():
    (SHARE / "app.py").write_text("import auxlcd\nauxlcd.Text().show('From my PC')\n")
    tap.same(answer("python3 app.py"), "")
    tap.same(first_row(), "From my PC")


def the_guests_files_reach_the_folder():
    answer("echo 42 >result")
    tap.same((SHARE / "result").read_text(), "42\n")


def the_examples_run():
    answer("timeout 3 /examples/clock.sh /dev/auxlcd/auxdisplay")
    assert re.match(r"\d\d:\d\d:\d\d", first_row())
    tap.same(answer("echo 42 | /examples/bargraph.py"), "")
    tap.same(first_row(), "Level 42 %")


def exit_ends_make():
    os.write(terminal, b"exit\n")
    tap.same(shell.wait(60), 0)


def refuses(setting, words):
    done = subprocess.run(["make", "shell", setting], stdin=subprocess.DEVNULL, text=True,
                          capture_output=True, env=clean_environment())
    assert done.returncode and words in done.stderr, done.stderr


def guest_run(checkout, command):
    return subprocess.run([checkout / "tools/guest/guest", "run", command], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def the_guest_runs_by_hand_after_the_demo_or_names_a_target():
    """In a checkout of its own, since this one has the tests' modules too."""
    checkout = Path(work.name, "checkout")
    checkout.mkdir()
    subprocess.run(["cp", "-a", "--parents", "tools/guest", "selftests/guest/lib", "packaging",
                    checkout], check=True)
    target = re.search(r"run make (\S+)", guest_run(checkout, "true").stdout)[1]
    assert f"\n  {target} " in subprocess.check_output(["make", "help"], text=True)

    (checkout / "build").mkdir()
    for made in ("demo", "guest-tools"):
        (checkout / "build" / made).symlink_to(Path("build", made).resolve())
    done = guest_run(checkout, f"auxlcd text By hand; sleep 1; cat {GLASS}")
    assert not done.returncode and "By hand" in done.stdout, done.stdout


SHARE.mkdir()
terminal, its_end = pty.openpty()
# make reads "$$" as "$".
with subprocess.Popen(["make", "shell", f"SHARE={SHARE}".replace("$", "$$"), "PACKAGES=python3"],
                      stdin=its_end, stdout=its_end, stderr=its_end, env=clean_environment(),
                      start_new_session=True) as shell:
    os.close(its_end)
    tap.run(the_prompt_is_in_the_shared_folder,
            a_program_that_is_saved_meanwhile_runs_with_the_package,
            the_guests_files_reach_the_folder, the_examples_run, exit_ends_make)
    if shell.poll() is None:
        os.killpg(shell.pid, 9)
tap.check("a missing folder is refused", refuses, "SHARE=nowhere", "cannot share nowhere")
tap.check("an unknown package is refused", refuses, "PACKAGES=pyton3", "has no package pyton3")
tap.run(the_guest_runs_by_hand_after_the_demo_or_names_a_target)
tap.finish()
