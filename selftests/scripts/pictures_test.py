#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The files that people have, as Pillow writes them, through the tool's preview."""

import io
import random
import struct
import subprocess
import sys
import zlib

from PIL import Image, ImageChops, ImageDraw, ImageOps

import tap
from tools import output, refuses, run

SIZE = (48, 32)
ORIENTATION = 0x0112
BAD_INPUT = 3


def saved(picture, kind, **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def shown(given, *options, size=SIZE):
    return Image.open(io.BytesIO(output(
        "auxlcd", "show", "--preview=%dx%d" % size, *options, "-", given=given)))


def same(one, other, name=""):
    tap.same((name, ImageChops.difference(one.convert("L"), other.convert("L")).getbbox()),
             (name, None))


def blocks(size=SIZE):
    """Colours well on either side of the middle grey, in squares that JPEG keeps apart."""
    pick = random.Random(1).choice
    small = Image.new("RGB", (size[0] // 16, size[1] // 16))
    small.putdata([pick(((250, 250, 90), (40, 255, 255), (200, 0, 0), (0, 40, 250)))
                   for _ in range(small.width * small.height)])
    return small.resize(size, Image.NEAREST)


def thresholded(picture, level=128):
    return picture.convert("L").point(lambda grey: 255 * (grey >= level))


def exif(orientation):
    tags = Image.Exif()
    tags[ORIENTATION] = orientation
    return tags.tobytes()


def bmp(width, height, depth, pixels, compression=0, extra=b"", header=40):
    info = struct.pack("<IiiHHI20x", header, width, height, 1, depth, compression) + extra
    return b"BM" + struct.pack("<8xI", 14 + len(info)) + info + pixels


def drawn(*rows):
    return Image.frombytes("L", (len(rows[0]), len(rows)),
                           bytes(255 * (dot == "#") for dot in "".join(rows)))


def every_kind_shows():
    picture = blocks((96, 64))
    for kind, mode, options in (
            ("JPEG", "RGB", {}), ("JPEG", "RGB", {"progressive": True}), ("JPEG", "L", {}),
            ("JPEG", "CMYK", {}), ("GIF", "P", {"interlace": True}),
            ("GIF", "L", {"interlace": False}), ("BMP", "1", {}), ("BMP", "P", {}),
            ("BMP", "RGB", {}), ("BMP", "RGBA", {}), ("PPM", "1", {}), ("PPM", "L", {}),
            ("PPM", "RGB", {})):
        converted = picture.convert(mode, dither=Image.NONE)
        same(shown(saved(converted, kind, **options), "-t", size=picture.size),
             thresholded(picture), (kind, mode, options))


def rows_of_any_length_show():
    noise = Image.frombytes("1", (13, 5), random.Random(2).randbytes(10))
    for kind, mode in (("BMP", "1"), ("BMP", "L"), ("BMP", "RGB"), ("PPM", "1"), ("GIF", "L")):
        same(shown(saved(noise.convert(mode), kind), size=noise.size), noise, (kind, mode))


def the_kinds_that_pillow_does_not_write_show():
    palette = b"\0\0\0\0\xff\xff\xff\0"
    for name, given in {
        "text PBM": b"P1 # a comment\r\n4 2\r\n0011\r\n1 0 1 0",
        "text PGM": b"P2\n4 2\n#\n9\n9 5 4 0\n0 9 0 9\n",
        "text PPM": b"P3 4 2 1 1 1 1 0 1 0 1 0 0 0 0 1 0 0 0 1 1 0 1 0 1 0 1 1\n",
        "16 bits": b"P5 4 2 65535\n" + struct.pack(">8H", 65535, 40000, 255, 0, 0, 65280, 0, 50000),
        "4 bits": bmp(4, 2, 4, b"\x01\x01\0\0\x11\0\0\0", extra=palette),
        "top down": bmp(4, -2, 4, b"\x11\0\0\0\x01\x01\0\0", extra=palette),
        "RLE8": bmp(4, 2, 8, b"\0\3\0\1\0\0\1\1\0\0\2\1\0\1", 1, palette),
        "RLE4": bmp(4, 2, 4, b"\4\x01\0\0\2\x11\0\2\1\0\1\0\0\1", 2, palette),
        "RGB555": bmp(4, 2, 16, struct.pack("<8H", 31, 0x3e0, 0x7c00, 0x7fff, 0x3e0, 0x7fe0, 0, 0)),
        "RGB565": bmp(4, 2, 16, struct.pack("<8H", 31, 0x7e0, 0xf800, 0xffff, 0x7e0, 0x7ff, 0, 0),
                      3, struct.pack("<3I", 0xf800, 0x7e0, 31)),
        "alpha": bmp(4, 2, 32, struct.pack("<8i", 0xffffff, -1, 0, -1, -1, -1, 0, 0xffffff), 3,
                     struct.pack("<4I", 0xff, 0xff00, 0xff0000, 0xff000000), header=56),
        "OS/2": b"BM" + struct.pack("<8xII4H", 32, 12, 4, 2, 1, 1) +
                b"\0\0\0\xff\xff\xff\x50\0\0\0\xc0\0\0\0",
    }.items():
        same(shown(given, "-t", "--background=black", size=(4, 2)), drawn("##..", ".#.#"), name)


def exif_late(png, orientation):
    """As ImageMagick writes it: after the pixels."""
    chunk = b"eXIf" + exif(orientation).removeprefix(b"Exif\0\0")
    return (png[:-12] + struct.pack(">I", len(chunk) - 4) + chunk +
            struct.pack(">I", zlib.crc32(chunk)) + png[-12:])


def every_orientation_comes_out_upright():
    picture = blocks((96, 64))
    for orientation in range(10):
        jpeg = saved(picture, "JPEG", exif=exif(orientation))
        upright = thresholded(ImageOps.exif_transpose(Image.open(io.BytesIO(jpeg))))
        for name, given in (("JPEG", jpeg),
                            ("PNG", saved(picture, "PNG", exif=exif(orientation))),
                            ("late", exif_late(saved(picture, "PNG"), orientation))):
            same(shown(given, "-t", size=(144, 96)),
                 shown(saved(upright, "PNG"), "-t", size=(144, 96)), (name, orientation))


def a_preview_gives_the_first_frame():
    first = thresholded(blocks())
    same(shown(saved(first, "GIF", save_all=True, append_images=[ImageOps.invert(first)]),
               "--loop"), first)


def screenshot(ground, ink, bar):
    """Five times the panel's size, with lines of one pixel; and the dots that they fall on."""
    picture, wanted = Image.new("L", (1200, 640), ground), Image.new("L", (240, 128), 255)
    ImageDraw.Draw(picture).rectangle((0, 0, 1199, 79), bar)
    for line in ((20, 8, 100, 8), (20, 40, 200, 40), (30, 60, 30, 110), (100, 60, 100, 110)):
        ImageDraw.Draw(picture).line([5 * end + 2 for end in line], ink)
        ImageDraw.Draw(wanted).line(line, 0)
    return picture, wanted


def a_screenshot_has_a_clean_ground_and_whole_strokes():
    light, wanted = screenshot(243, 60, 225)
    same(shown(saved(light, "PNG"), size=wanted.size), wanted)
    same(shown(saved(light, "JPEG"), size=wanted.size), wanted)
    same(shown(saved(screenshot(30, 200, 38)[0], "PNG"), size=wanted.size), ImageOps.invert(wanted))
    assert shown(saved(light, "PNG"), "--photo", size=wanted.size).histogram()[0] > 1500


def a_photo_is_dithered_between_its_margins():
    ramp = saved(Image.linear_gradient("L").resize((16, 128)), "PNG")
    for margins in ("--background=white", "--background=black"):
        same(shown(ramp, margins, size=(240, 128)),
             shown(ramp, margins, "--photo", size=(240, 128)))
    assert 100 < shown(saved(Image.new("L", SIZE, 230), "PNG")).histogram()[0] < 200


def the_threshold_has_a_level():
    ramp = Image.linear_gradient("L")
    for option, level in (("-t", 128), ("--threshold", 128), ("--threshold=1", 1),
                          ("--threshold=200", 200), ("--threshold=255", 255)):
        same(shown(saved(ramp, "PNG"), option, size=ramp.size), thresholded(ramp, level), option)
    refuses({"auxlcd show --threshold=256 x": "it may be 1 to 255",
             "auxlcd show --loop=0 x": "it may be 1 to"})


def fifty_megapixels_fit_in_32_mib():
    picture = Image.new("RGB", (8160, 6144))
    picture.paste((255, 255, 255), (0, 0, 4080, 3072))
    done = subprocess.run("ulimit -v 32768; exec build/tools/auxlcd show --preview=240x128 -",
                          shell=True, input=saved(picture, "JPEG", exif=exif(6)),
                          capture_output=True)
    tap.same(done.stderr, b"")
    tap.same(Image.open(io.BytesIO(done.stdout)).getbbox(), (120, 0, 168, 64))


def is_refused(given, cause):
    done = run("auxlcd", "show", "--preview=8x8", "-", given=given)
    tap.same((done.returncode, done.stdout, done.stderr.count(b"\n")), (BAD_INPUT, b"", 1))
    assert cause.encode() in done.stderr, done.stderr


def a_file_that_is_cut_short_is_refused():
    noise = Image.frombytes("L", (64, 64), random.Random(3).randbytes(4096))
    for kind, options in (("JPEG", {}), ("JPEG", {"progressive": True}), ("GIF", {}), ("BMP", {}),
                          ("PPM", {})):
        whole = saved(noise, kind, **options)
        for length in (5, 20, len(whole) // 2, len(whole) - 9):
            is_refused(whole[:length], "is damaged (it ends too soon); copy or export it again")


def claiming(jpeg, marker, width, height):
    at = jpeg.index(marker) + 5
    return jpeg[:at] + struct.pack(">HH", height, width) + jpeg[at + 4:]


def each_limit_is_checked_before_decoding():
    baseline, gif = saved(blocks(), "JPEG"), saved(blocks(), "GIF")
    progressive = saved(blocks(), "JPEG", progressive=True)
    for given, cause in (
            (claiming(baseline, b"\xff\xc0", 20000, 12501), "limit of 250 megapixels"),
            (claiming(baseline, b"\xff\xc0", 20000, 12500), "is damaged"),
            (claiming(progressive, b"\xff\xc2", 8000, 8001), "limit of 64 megapixels"),
            (gif[:6] + struct.pack("<HH", 4000, 4001) + gif[10:], "limit of 16 megapixels"),
            (bmp(32769, 1, 24, b""), "32769x1, past the limit"),
            (bmp(1, -2**31, 24, b""), "past the limit"),
            (bmp(1, 1, 24, b"", compression=4), "save it as PNG"),
            (b"P5 65536 65536 255\n", "past the limit"),
            (b"P5 0 1 255\n", "it has no pixels"),
            (b"P2 1 1 9 10\n", "a pixel has a wrong value")):
        is_refused(given, cause)


subprocess.run(["make", "-s", "build/tools/auxlcd"], check=True, stdout=sys.stderr)
tap.run(every_kind_shows, rows_of_any_length_show, the_kinds_that_pillow_does_not_write_show,
        every_orientation_comes_out_upright, a_preview_gives_the_first_frame,
        a_screenshot_has_a_clean_ground_and_whole_strokes,
        a_photo_is_dithered_between_its_margins, the_threshold_has_a_level,
        fifty_megapixels_fit_in_32_mib, a_file_that_is_cut_short_is_refused,
        each_limit_is_checked_before_decoding)
tap.finish()
