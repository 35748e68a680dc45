#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""The files that people have, as Pillow writes them, through the tool's preview."""

import io
import random
import string
import struct
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from PIL import Image, ImageChops, ImageColor, ImageDraw, ImageOps

import tap
from tools import output, refuses, run

SIZE = (48, 32)
ORIENTATION = 0x0112
FAILED, BAD_INPUT = 1, 3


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
    for kind, mode in (("BMP", "1"), ("BMP", "L"), ("BMP", "RGB"), ("PPM", "1"), ("GIF", "L"),
                       ("XBM", "1")):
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
        "no padding": bmp(4, 2, 4, b"\x01\x01\0\0\x11\0", extra=palette),
        "no end mark": bmp(4, 2, 4, b"\4\x01\0\0\2\x11\2\0", 2, palette),
        "short OS/2": b"BM" + struct.pack("<8x4I2H", 38, 16, 4, 2, 1, 1) + palette +
                      b"\x50\0\0\0\xc0\0\0\0",
        "X10": b"#define a_width 4\n#define a_height 2\nshort a_bits[] = {0x0003, 0x000a};",
        "XBM for Arduino": b"\xef\xbb\xbf\r\n// logo_width 9 {\r\n#pragma once\r\n"
                           b"#define logo_height 2\r\n#define logo_width 4 /* 5 */\r\n"
                           b"const uint8_t logo[logo_width] PROGMEM = {\r\n 3, // a\r\n 0X0A, };",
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


def gif(size, *images, pixel_bits=2):
    """Each image is a place and a row of drawn(), with a code for each pixel and no delay."""
    data = b"GIF89a" + struct.pack("<2H3B", *size, 0x80, 0, 0) + b"\0\0\0\xff\xff\xff"
    bits = pixel_bits + 1
    for left, top, row in images:
        codes = [code for dot in row for code in (1 << pixel_bits, dot == "#")]
        packed = sum(code << bits * index for index, code in enumerate(codes))
        length = (bits * len(codes) + 7) // 8
        data += b"," + struct.pack("<4H3B", left, top, len(row), 1, 0, pixel_bits, length)
        data += packed.to_bytes(length, "little") + b"\0"
    return data + b";"


def a_gif_may_come_in_parts_and_with_any_first_codes():
    for pixel_bits in range(2, 12):
        given = gif((4, 2), (0, 0, "##"), (2, 0, ".."), (0, 1, ".#.#"), pixel_bits=pixel_bits)
        same(shown(given, size=(4, 2)), drawn("##..", ".#.#"), pixel_bits)


def a_gif_fills_and_clears_its_table_of_codes():
    noise = Image.frombytes("L", (240, 128), random.Random(4).randbytes(240 * 128))
    for picture in (noise, noise.point(lambda grey: grey & 0xc0), Image.new("L", noise.size, 200)):
        for level in (64, 128, 192):
            same(shown(saved(picture, "GIF"), f"--threshold={level}", size=noise.size),
                 thresholded(picture, level))


def an_empty_first_frame_is_passed_over():
    frames = [Image.new("P", SIZE) for _ in range(2)]
    for frame in frames:
        frame.putpalette([255, 0, 255, 0, 0, 0])
    frames[1].paste(1, (8, 8, 24, 16))
    wanted = Image.new("L", SIZE, 255)
    wanted.paste(0, (8, 8, 24, 16))
    same(shown(saved(frames[0], "GIF", save_all=True, append_images=frames[1:], transparency=0,
                     duration=100, optimize=False)), wanted)
    same(shown(saved(frames[0], "GIF", transparency=0)), Image.new("L", SIZE))


def outlines_and_rain_stay_visible():
    for ink, fill in (("black", "white"), ("white", "black")):
        for side, stroke in ((64, 2), (512, 8)):
            icon = Image.new("RGBA", (side, side))
            draw = ImageDraw.Draw(icon)
            draw.ellipse((side // 16, side // 16, side * 15 // 16, side * 5 // 8),
                         fill, ink, stroke)
            for x in (side // 4, side // 2):
                draw.rectangle((x, side * 3 // 4, x + stroke - 1, side * 7 // 8), ink)
            glass = shown(saved(icon, "PNG"), size=(64, 64)).convert("RGB")
            tap.same([glass.getpixel(dot) for dot in ((0, 63), (32, 4), (32, 52), (32, 20))],
                     [ImageColor.getrgb(shade) for shade in (fill, ink, ink, fill)])


def qr_codes_scan():
    pick = random.Random(5)
    cases = [(length, ()) for length in range(100, 151, 4)]
    cases += [(120, ("--size=1",)), (120, ("--size=10",)), (120, ("--background=ffffff00",)),
              (250, ())]
    texts = []
    with tempfile.TemporaryDirectory() as folder:
        for length, options in cases:
            text = "".join(pick.choices(string.ascii_letters, k=length))
            code = subprocess.check_output(["qrencode", *options, "-o", "-", text])
            for size in ((240, 64), (240, 128)):
                glass = shown(code, size=size)
                # A camera has several pixels for each dot.
                glass.resize((4 * size[0], 4 * size[1]), Image.NEAREST).save(
                    f"{folder}/{len(texts):02}.png")
                texts.append(text)
        found = subprocess.run(["zbarimg", "--quiet", "--raw", "--nodbus", "-Sdisable",
                                "-Sqrcode.enable", *sorted(Path(folder).iterdir())],
                               capture_output=True, text=True).stdout.split()
    tap.same(found, texts)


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


def show_in_32_mib(given):
    return subprocess.run("ulimit -v 32768; exec build/tools/auxlcd show --preview=240x128 -",
                          shell=True, input=given, capture_output=True)


def fifty_megapixels_fit_in_32_mib():
    picture = Image.new("RGB", (8160, 6144))
    picture.paste((255, 255, 255), (0, 0, 4080, 3072))
    done = show_in_32_mib(saved(picture, "JPEG", exif=exif(6)))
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
    is_refused(saved(noise.convert("1"), "XBM")[:-5], "is damaged (it ends too soon)")


def a_file_that_lacks_only_its_end_shows():
    picture = thresholded(blocks())
    for kind, end_bytes in (("PNG", 12), ("GIF", 1), ("GIF", 2)):
        same(shown(saved(picture, kind)[:-end_bytes]), picture, kind)


def a_lack_of_memory_is_not_called_damage():
    given = saved(Image.new("RGB", (4000, 3000)), "JPEG", progressive=True)
    done = show_in_32_mib(given)
    tap.same((done.returncode, done.stderr.count(b"\n")), (FAILED, 1))
    assert b"too little memory" in done.stderr, done.stderr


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
        a_gif_may_come_in_parts_and_with_any_first_codes, a_gif_fills_and_clears_its_table_of_codes,
        an_empty_first_frame_is_passed_over, outlines_and_rain_stay_visible, qr_codes_scan,
        a_screenshot_has_a_clean_ground_and_whole_strokes,
        a_photo_is_dithered_between_its_margins, the_threshold_has_a_level,
        fifty_megapixels_fit_in_32_mib, a_file_that_is_cut_short_is_refused,
        a_file_that_lacks_only_its_end_shows, a_lack_of_memory_is_not_called_damage,
        each_limit_is_checked_before_decoding)
tap.finish()
