#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""auxlcd emulate with no terminal: its devices, its program, and the files that it saves."""

import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageSequence

import tap
from tools import output, refuses, run

AUXLCD = str(Path("build/tools/auxlcd").resolve())
scratch = tempfile.TemporaryDirectory()
FOLDER = Path(scratch.name)
TEXT = FOLDER / "glass.txt"


def emulate(size, script, *options, **environment):
    """The rows of the last glass."""
    done = run("auxlcd", "emulate", size, f"--output={TEXT}", *options, "--", "/bin/sh", "-ec",
               script, **environment)
    assert done.returncode == 0, done.stderr
    return TEXT.read_text().splitlines()


def written(size, text, *options):
    rows = emulate(size, 'printf %s "$TEXT" >$AUXLCD_DEVICE', *options, TEXT=text)
    return [row.rstrip() for row in rows]


def bad_usage_is_refused_before_the_program_starts():
    ran = f"-- touch {FOLDER}/ran"
    (FOLDER / "folder.png").mkdir()
    refuses({
        "auxlcd emulate": "takes a size",
        f"auxlcd emulate big {ran}": "such as 20x4",
        f"auxlcd emulate 20x4x2 {ran}": "such as 20x4",
        f"auxlcd emulate 4294967316x4 {ran}": "such as 20x4",
        f"auxlcd emulate 0x2 {ran}": "no display is 0x2",
        f"auxlcd emulate 41x4 {ran}": "1x1 to 40x4 cells",
        f"auxlcd emulate 320x240 {ran}": "to 640x128 dots",
        f"auxlcd emulate 16x2 --rom=t6963c {ran}": "it may be a00|a02|en-ru",
        f"auxlcd emulate 128x64 --rom=a02 {ran}": "takes no --rom",
        f"auxlcd emulate 16x2 --output=x.jpg {ran}": "end the name in .txt",
        f"auxlcd emulate 16x2 --output={FOLDER}/a.txt --output={FOLDER}/no/b.gif {ran}":
            "No such file",
        f"auxlcd emulate 16x2 --output={FOLDER}/folder.png {ran}": "Is a directory",
        "auxlcd text --rom=a02 x": "only for --preview",
    })
    tap.same([path.name for path in FOLDER.iterdir()], ["folder.png"])


def the_status_and_the_streams_are_the_programs():
    done = run("auxlcd", "emulate", "16x2", "--", "sh", "-c", "cat; echo two >&2; exit 42",
               given=b"one\n")
    tap.same((done.returncode, done.stdout, done.stderr[-4:]), (42, b"one\n", b"two\n"))
    tap.same(run("auxlcd", "emulate", "16x2", "sh", "--", "-c", "kill -SEGV $$").returncode, 139)

    TEXT.write_text("kept")
    for command, status in (("no-such-program", 127), ("./README.md", 126)):
        done = run("auxlcd", "emulate", "16x2", f"--output={TEXT}", command)
        tap.same((done.returncode, done.stderr.count(b"\n"), TEXT.read_text()), (status, 1, "kept"))


def a_file_that_cannot_be_saved_is_a_failure():
    for ending in ("txt", "png", "pbm", "gif"):
        (full := FOLDER / f"full.{ending}").symlink_to("/dev/full")
        done = run("auxlcd", "emulate", "16x2", f"--output={full}", "true")
        assert done.returncode == 1 and b"No space" in done.stderr, done


def a_module_is_a_terminal_of_its_size():
    tap.same(emulate("8x2", "stty -F $AUXLCD_DEVICE size >$AUXLCD_DEVICE"), ["2 8     ", " " * 8])
    tap.same(written("8x2", "one\ntwo\nthree\n"), ["two", "three"])
    tap.same(written("8x2", "gone\033[2J"), ["", ""])
    tap.same(emulate("8x1", "seq 20000 >$AUXLCD_DEVICE"), ["20000   "])


def text_shows_the_limits_of_the_rom_and_the_slots():
    tap.same(written("20x1", "Łódź 21°C 夜 \ue003"), ["Łódź 21°C ? \ue003"])
    tap.same(written("20x1", "àáâãåçèéêë"), ["àáâãåçèéee"])
    tap.same(written("20x1", "àáâãåçèéêë", "--rom=a02"), ["àáâãåçèéêë"])
    tap.same(written("20x1", "°äöü\uf080\uf0b2", "--rom=st7066-0b"), ["°äöüÇ°"])
    tap.same(written("20x1", "°äöü\\~{}|`", "--rom=ascii"), ["°äöü\\~{}!'"])
    tap.same(written("20x1", "\uf0a0\uf05c", "--rom=a02"), ["‖\\"])
    tap.same(written("20x1", "\uf0a0\uf05c"), [" ¥"])


def a_preview_shows_what_the_glass_would():
    def preview(*arguments):
        return output("auxlcd", "text", *arguments).decode().splitlines()

    tap.same(preview("--preview=8x1", "夜に 봄날"), ["?ﾆ ??   "])
    tap.same(preview("--preview=8x8", "--row=2", "夜に 봄날"), ["?ﾆ ??   "])
    words = "Съешь же ещё этих мягких булок"
    tap.same(preview("--preview=20x4", words), emulate("20x4", f"auxlcd text {words}"))
    assert "булок" not in "".join(preview("--preview=20x4", words))
    assert "булок" in "".join(preview("--preview=20x4", "--rom=en-ru", words))


def the_commands_obey_the_variable():
    tap.same(emulate("8x2", "auxlcd pattern; auxlcd clear; auxlcd text --row=2 Hi"),
             [" " * 8, "Hi      "])
    tap.same(set("".join(emulate("64x32", "auxlcd pattern; auxlcd clear"))), {"."})
    tap.same(emulate("64x8", "auxlcd text H")[3][:6], "#####.")

    pattern = FOLDER / "pattern.png"
    pattern.write_bytes(output("auxlcd", "pattern", "--preview=64x32"))
    dots = "".join(".#"[bool(grey)] for grey in Image.open(pattern).tobytes())
    tap.same("".join(emulate("64x32", "auxlcd pattern")), dots)
    tap.same("".join(emulate("64x32", f"auxlcd show {pattern}; auxlcd grab {FOLDER}/grab.png")),
             dots)
    tap.same(Image.open(FOLDER / "grab.png").tobytes(), Image.open(pattern).tobytes())
    assert b"64x32" in output("auxlcd", "emulate", "64x32", "auxlcd", "list")

    done = run("auxlcd", "emulate", "16x2", "auxlcd", "show", str(pattern))
    assert done.returncode == 4 and b"only characters" in done.stderr, done


def a_plain_file_is_no_display():
    TEXT.write_text("kept")
    done = run("auxlcd", "clear", AUXLCD_DEVICE=str(TEXT))
    tap.same((done.returncode, TEXT.read_text()), (4, "kept"))


def the_examples_obey_the_variable():
    rows = emulate("16x2", "timeout 1 examples/clock.sh || true")
    assert rows[0][2] == rows[0][5] == ":", rows

    # One frame is enough.
    source = Path("examples/rings.c").read_text().replace("FRAMES\t50", "FRAMES\t1")
    subprocess.run(["cc", "-xc", "-o", FOLDER / "rings", "-"], input=source.encode(), check=True)
    tap.same(emulate("96x64", f"{FOLDER}/rings"),
             ["".join(".#"[((x - 48) ** 2 + (y - 32) ** 2) // 600 % 2] for x in range(96))
              for y in range(64)])


def a_panel_survives_truncation_and_overflow():
    white = "tr '\\0' '\\377' </dev/zero | head -c"
    whole_again = "until [ $(stat -c %s $AUXLCD_DEVICE) = 256 ]; do sleep 0.02; done"
    tap.same(emulate("8x8", f"""{white} 999 >$AUXLCD_DEVICE; {whole_again}
                                head -c 40 /dev/zero >$AUXLCD_DEVICE; {whole_again}
                                : >$AUXLCD_DEVICE; {whole_again}
                                rm $AUXLCD_DEVICE; {whole_again} 2>/dev/null"""),
             ["........", "..######"] + ["########"] * 6)
    # The end is not put back over what a slow writer adds.
    tap.same(emulate("8x8", f"({white} 32; sleep 0.1; {white} 224) >$AUXLCD_DEVICE"),
             ["########"] * 8)


def brightness_of(size, script):
    emulate(size, script, f"--output={FOLDER}/glass.png")
    return Image.open(FOLDER / "glass.png").convert("L").getpixel((20, 20))


def a_png_shows_the_light():
    assert brightness_of("8x1", "auxlcd backlight off") < brightness_of("8x1", "true")
    assert (brightness_of("8x8", "auxlcd backlight off") <
            brightness_of("8x8", "auxlcd backlight 50") < brightness_of("8x8", "true"))


def frames_of(script):
    emulate("4x1", script, f"--output={FOLDER}/run.gif", f"--output={FOLDER}/glass.png")
    return [(frame.convert("RGB").tobytes(), frame.info["duration"])
            for frame in ImageSequence.Iterator(Image.open(FOLDER / "run.gif"))]


def a_gif_has_the_whole_run():
    frames = frames_of("for n in 1 2 1; do auxlcd text $n; sleep 0.4; done")[-3:]
    last = Image.open(FOLDER / "glass.png").convert("RGB").tobytes()
    tap.same([picture == last for picture, _ in frames], [True, False, True])
    assert all(duration >= 200 for _, duration in frames), [duration for _, duration in frames]


def the_cursor_blinks():
    frames = frames_of(r"printf '\033]44780;cursor;blink\a' >$AUXLCD_DEVICE; sleep 1.4")
    assert len(frames) >= 3 and len({picture for picture, _ in frames}) == 2, len(frames)


def with_no_command_it_waits_and_leaves_nothing():
    for size, stop in (("8x1", signal.SIGINT), ("8x8", signal.SIGTERM), ("8x8", signal.SIGKILL)):
        TEXT.write_text("")
        with subprocess.Popen([AUXLCD, "emulate", size, f"--output={TEXT}"],
                              stdout=subprocess.PIPE, text=True) as emulator:
            device = emulator.stdout.readline().strip()
            done = run("auxlcd", "text", "-d", device, "H")
            emulator.send_signal(stop)
            tap.same((done.returncode, emulator.stdout.read()), (0, ""))
        assert size == "8x1" or not Path(device).parent.exists(), device
        if stop != signal.SIGKILL:
            tap.same((emulator.returncode, TEXT.read_text()[0] in "H#"), (0, True))


def a_signal_reaches_the_program_and_its_last_words_show():
    script = "trap 'auxlcd text Bye; exit 9' TERM; echo; while :; do sleep 0.05; done"
    with subprocess.Popen([AUXLCD, "emulate", "3x1", f"--output={TEXT}", "--", "sh", "-c", script],
                          stdout=subprocess.PIPE) as emulator:
        emulator.stdout.readline()
        emulator.terminate()
        tap.same((emulator.wait(30), TEXT.read_text()), (9, "Bye\n"))


def the_real_names_work_under_bubblewrap():
    tap.same(emulate("4x1", "echo Hi >/dev/ttyLCD0; head -c1 /dev/zero >/dev/null"), ["Hi  "])
    tap.same(emulate("8x8", r"printf '\377\377\377\377' >/dev/auxlcd/graphic-lcd")[0], "#.......")
    assert run("auxlcd", "emulate", "4x1", "touch", "/dev/lcd").returncode


def without_bubblewrap_one_line_says_so():
    (tools := FOLDER / "bin").mkdir()
    for cause in (b"is not installed", b"cannot run here"):
        done = run("auxlcd", "emulate", "2x1", f"--output={TEXT}", "auxlcd", "text", "Hi",
                   PATH=str(tools))
        tap.same((done.returncode, done.stderr.count(b"\n"), TEXT.read_text()), (0, 1, "Hi\n"))
        assert cause in done.stderr and b"/dev/ttyLCD0" in done.stderr, done.stderr
        shutil.copy("/bin/false", tools / "bwrap")


subprocess.run(["make", "-s", "build/tools/auxlcd"], check=True, stdout=sys.stderr)
tap.run(bad_usage_is_refused_before_the_program_starts,
        the_status_and_the_streams_are_the_programs, a_file_that_cannot_be_saved_is_a_failure,
        a_module_is_a_terminal_of_its_size, text_shows_the_limits_of_the_rom_and_the_slots,
        a_preview_shows_what_the_glass_would, the_commands_obey_the_variable,
        a_plain_file_is_no_display, the_examples_obey_the_variable,
        a_panel_survives_truncation_and_overflow, a_png_shows_the_light, a_gif_has_the_whole_run,
        the_cursor_blinks, with_no_command_it_waits_and_leaves_nothing,
        a_signal_reaches_the_program_and_its_last_words_show, without_bubblewrap_one_line_says_so)
if subprocess.run("bwrap --dev-bind / / true", shell=True, capture_output=True).returncode:
    tap.skip(tap.title(the_real_names_work_under_bubblewrap), "bubblewrap cannot run here")
else:
    tap.run(the_real_names_work_under_bubblewrap)
tap.finish()
