// SPDX-License-Identifier: GPL-2.0-only
/* Decoding, scaling and dithering for "auxlcd show". */
#include <math.h>
#include <png.h>
#include <zlib.h>

#include "auxlcd/pictures/picture.h"
#include "kselftest_harness.h"
#include "lib/bitmap.h"
#include "said.h"

struct kind {
	int type, depth;
};

static const struct kind kinds[] = {
	{ PNG_COLOR_TYPE_GRAY, 1 },	  { PNG_COLOR_TYPE_GRAY, 2 },
	{ PNG_COLOR_TYPE_GRAY, 4 },	  { PNG_COLOR_TYPE_GRAY, 8 },
	{ PNG_COLOR_TYPE_GRAY, 16 },	  { PNG_COLOR_TYPE_PALETTE, 1 },
	{ PNG_COLOR_TYPE_PALETTE, 2 },	  { PNG_COLOR_TYPE_PALETTE, 4 },
	{ PNG_COLOR_TYPE_PALETTE, 8 },	  { PNG_COLOR_TYPE_RGB, 8 },
	{ PNG_COLOR_TYPE_RGB, 16 },	  { PNG_COLOR_TYPE_GRAY_ALPHA, 8 },
	{ PNG_COLOR_TYPE_GRAY_ALPHA, 16 }, { PNG_COLOR_TYPE_RGB_ALPHA, 8 },
	{ PNG_COLOR_TYPE_RGB_ALPHA, 16 },
};

/* A PNG of random samples, and what each pixel should look like on white. */
struct sample {
	struct kind kind;
	int width, height;
	bool interlaced, keyed;
	double gamma;
	char *bytes;
	size_t size;
	double grey[64 * 64];
};

static double on_white(const struct sample *sample, const unsigned int *value)
{
	double most = (1 << sample->kind.depth) - 1, alpha = 1, grey = value[0] / most;
	bool is_key = !value[0];

	/* Our palette runs from white to black. */
	if (sample->kind.type == PNG_COLOR_TYPE_PALETTE) {
		grey = 1 - grey;
	} else if (sample->kind.type & PNG_COLOR_MASK_COLOR) {
		grey = (0.299 * value[0] + 0.587 * value[1] + 0.114 * value[2]) / most;
		is_key = !value[0] && !value[1] && !value[2];
	}
	if (sample->gamma)
		grey = pow(grey, 1 / (2.2 * sample->gamma));
	if (sample->kind.type & PNG_COLOR_MASK_ALPHA)
		alpha = value[sample->kind.type & PNG_COLOR_MASK_COLOR ? 3 : 1] / most;
	else if (sample->keyed && is_key)
		alpha = 0;

	return 255 * (grey * alpha + 1 - alpha);
}

static void describe(const struct sample *sample, png_struct *png, png_info *info)
{
	int most = (1 << sample->kind.depth) - 1;
	png_color_16 key = { 0 };
	png_color palette[256];
	png_byte clear = 0;

	png_set_IHDR(png, info, sample->width, sample->height, sample->kind.depth,
		     sample->kind.type, sample->interlaced, 0, 0);
	if (sample->kind.type == PNG_COLOR_TYPE_PALETTE) {
		for (int i = 0; i <= most; i++)
			memset(&palette[i], 255 - 255 * i / most, sizeof(palette[i]));
		png_set_PLTE(png, info, palette, most + 1);
	}
	if (sample->keyed && !(sample->kind.type & PNG_COLOR_MASK_ALPHA))
		png_set_tRNS(png, info, &clear, 1, &key);
	if (sample->gamma)
		png_set_gAMA(png, info, sample->gamma);
}

static void encode(struct sample *sample)
{
	png_struct *png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	FILE *file = open_memstream(&sample->bytes, &sample->size);
	png_info *info = png_create_info_struct(png);
	png_byte pixels[64][64 * 8], *rows[64];

	png_init_io(png, file);
	describe(sample, png, info);

	for (int y = 0; y < sample->height; y++) {
		png_byte *at = pixels[y];

		rows[y] = at;
		for (int x = 0; x < sample->width; x++) {
			bool zero = rand() % 8 == 0;
			unsigned int value[4];

			for (int i = 0; i < png_get_channels(png, info); i++) {
				value[i] = zero ? 0 : rand() % (1 << sample->kind.depth);
				if (sample->kind.depth == 16)
					*at++ = value[i] >> 8;
				*at++ = value[i];
			}
			sample->grey[y * sample->width + x] = on_white(sample, value);
		}
	}

	png_set_rows(png, info, rows);
	png_write_png(png, info, PNG_TRANSFORM_PACKING, NULL);
	png_destroy_write_struct(&png, &info);
	fclose(file);
}

static const char *message;
static struct bitmap *decoded;

static enum status take_frame(struct picture *picture, struct picture_frame *frame)
{
	memcpy(decoded->grey, frame->bitmap.grey, decoded->width * decoded->height);
	free(frame->bitmap.grey);

	return STATUS_OK;
}

static enum status decode(const void *bytes, size_t size, struct bitmap *target)
{
	struct picture picture = {
		target->width, target->height, { FIT_STRETCH, BACKGROUND_WHITE },
		.take_frame = take_frame,
	};
	FILE *file = size ? fmemopen((void *)bytes, size, "r") : fopen("/dev/null", "r");
	enum status status;

	decoded = target;
	said_begin();
	status = picture_read(&picture, file, "x.png");
	message = said_end();
	fclose(file);

	return status;
}

static double overlap(double start, double end, int index)
{
	return fmax(0, fmin(end, index + 1) - fmax(start, index));
}

/* The mean over the area that a dot covers, worked out the plain way. */
static double area_mean(const struct sample *sample, const struct bitmap *target, int dot)
{
	double across = (double)sample->width / target->width;
	double down = (double)sample->height / target->height;
	double left = dot % target->width * across, top = dot / target->width * down, sum = 0;

	for (int y = top; y < top + down && y < sample->height; y++)
		for (int x = left; x < left + across && x < sample->width; x++)
			sum += sample->grey[y * sample->width + x] *
			       overlap(left, left + across, x) * overlap(top, top + down, y);

	return sum / across / down;
}

static double worst_error(struct sample *sample, int width, int height)
{
	struct bitmap target = bitmap_new(width, height);
	double worst = 0;

	encode(sample);
	if (decode(sample->bytes, sample->size, &target))
		worst = INFINITY;
	for (int i = 0; i < width * height; i++)
		worst = fmax(worst, fabs(target.grey[i] - area_mean(sample, &target, i)));
	free(target.grey);
	free(sample->bytes);

	return worst;
}

TEST(every_kind_of_png_decodes)
{
	/* Below five pixels, some of the interlaced passes are empty. */
	static const int sizes[][2] = { { 1, 1 }, { 3, 2 }, { 1, 9 }, { 19, 13 } };

	for (size_t i = 0; i < ARRAY_SIZE(kinds) * 4 * ARRAY_SIZE(sizes); i++) {
		const int *size = sizes[i / 4 / ARRAY_SIZE(kinds)];
		struct sample sample = {
			kinds[i / 4 % ARRAY_SIZE(kinds)], size[0], size[1], i & 1, i & 2,
		};

		ASSERT_TRUE(worst_error(&sample, size[0], size[1]) < 2.5)
			TH_LOG("type %d, depth %d, case %zu", sample.kind.type, sample.kind.depth,
			       i);
	}
}

TEST(a_linear_png_is_brought_to_the_usual_gamma)
{
	struct sample sample = { { PNG_COLOR_TYPE_GRAY, 8 }, 16, 16, .gamma = 1 };

	EXPECT_TRUE(worst_error(&sample, 16, 16) < 1.5);
}

TEST(shrinking_gives_the_mean_of_each_area)
{
	for (int round = 0; round < 200; round++) {
		struct sample sample = {
			{ PNG_COLOR_TYPE_GRAY_ALPHA, 8 }, rand() % 64 + 1, rand() % 64 + 1,
			round & 1,
		};
		int width = rand() % sample.width + 1, height = rand() % sample.height + 1;

		ASSERT_TRUE(worst_error(&sample, width, height) < 0.51)
			TH_LOG("%dx%d to %dx%d", sample.width, sample.height, width, height);
	}
}

/* In @picture and @wanted, '#' is white, '.' black, ' ' clear, and '|' ends a row. */
static bool places(const char *picture, struct placing placing, const char *wanted)
{
	int width = strcspn(picture, "|"), height = strlen(picture) / (width + 1);
	int across = strcspn(wanted, "|");
	struct bitmap target = bitmap_new(across, strlen(wanted) / (across + 1));
	struct scaler *scaler = scaler_new(width, height, &target, &placing);
	char got[128] = "";

	for (int y = 0; y < height; y++, picture++) {
		uint8_t row[16][2];

		for (int x = 0; x < width; x++, picture++) {
			row[x][0] = *picture == '#' ? 255 : 0;
			row[x][1] = *picture == ' ' ? 0 : 255;
		}
		scaler_add(scaler, y, 0, 1, row[0]);
	}
	scaler_finish(scaler);

	for (int i = 0; i < target.width * target.height; i++) {
		strcat(got, target.grey[i] == 255 ? "#" : target.grey[i] ? "+" : ".");
		strcat(got, (i + 1) % across ? "" : "|");
	}
	scaler_free(scaler);
	free(target.grey);
	if (strcmp(got, wanted))
		fprintf(stderr, "# got %s\n", got);

	return !strcmp(got, wanted);
}

TEST(each_fit_places_the_picture)
{
	EXPECT_TRUE(places("#.|##|", (struct placing){ FIT_CONTAIN },
			   ".##...|.##...|.####.|.####.|"));
	EXPECT_TRUE(places("####|####|", (struct placing){ FIT_CONTAIN }, "..|##|..|"));
	EXPECT_TRUE(places("########|", (struct placing){ FIT_CONTAIN }, "..|##|..|"));
	EXPECT_TRUE(places(".#.#|.##.|", (struct placing){ FIT_COVER }, "#.|##|"));
	EXPECT_TRUE(places("...##...|....#...|", (struct placing){ FIT_COVER }, "+|"));
	EXPECT_TRUE(places("#.|", (struct placing){ FIT_STRETCH }, "##..|##..|"));
	EXPECT_TRUE(places("#.#|", (struct placing){ FIT_STRETCH }, "##.##|"));
	EXPECT_TRUE(places("#|", (struct placing){ FIT_NONE }, "...|.#.|...|"));
	EXPECT_TRUE(places(".#.#.|", (struct placing){ FIT_NONE }, "#.#|"));
}

TEST(a_logo_stands_out_on_its_background)
{
	EXPECT_TRUE(places(" . |", (struct placing){ FIT_NONE }, "##.##|"));
	EXPECT_TRUE(places(" # |", (struct placing){ FIT_NONE }, "..#..|"));
	/* The outline counts, and not what it holds. */
	EXPECT_TRUE(places(" .#####. |", (struct placing){ FIT_NONE }, "#.#####.#|"));
	EXPECT_TRUE(places(" #.....# |", (struct placing){ FIT_NONE }, ".#.....#.|"));
	EXPECT_TRUE(places(" . |", (struct placing){ FIT_NONE, BACKGROUND_BLACK }, ".....|"));
	EXPECT_TRUE(places(".|", (struct placing){ FIT_NONE, .invert = true }, "#.#|"));
}

TEST(the_extreme_shapes_overflow_nothing)
{
	static uint8_t row[SCALER_MAX_SIDE * 2];

	memset(row, 255, sizeof(row));
	for (enum fit fit = FIT_COVER; fit <= FIT_STRETCH; fit++) {
		struct bitmap target = bitmap_new(1024, 128);
		struct scaler *scaler =
			scaler_new(SCALER_MAX_SIDE, 1, &target, &(struct placing){ fit });

		scaler_add(scaler, 0, 0, 1, row);
		scaler_finish(scaler);
		for (int i = 0; i < 1024 * 128; i++)
			ASSERT_EQ(255, target.grey[i]);
		scaler_free(scaler);
		free(target.grey);
	}
}

TEST(dithering_keeps_the_brightness)
{
	for (int grey = 0; grey <= 255; grey += 15) {
		struct bitmap bitmap = bitmap_new(240, 128);
		long sum = 0;

		memset(bitmap.grey, grey, 240 * 128);
		bitmap_dither(&bitmap);
		for (int i = 0; i < 240 * 128; i++) {
			ASSERT_TRUE(bitmap.grey[i] == 0 || bitmap.grey[i] == 255);
			sum += bitmap.grey[i];
		}
		EXPECT_TRUE(fabs(sum / (240.0 * 128) - grey) < 2);
		free(bitmap.grey);
	}
}

static bool is_refused(const void *bytes, size_t size, const char *cause)
{
	uint8_t dot = 42;
	struct bitmap target = { 1, 1, &dot };

	if (decode(bytes, size, &target) == STATUS_BAD_INPUT && dot == 42 &&
	    strstr(message, cause) && !strchr(message, '\n')[1])
		return true;

	fprintf(stderr, "# said: %s\n", message);

	return false;
}

TEST(any_cut_or_flipped_bit_before_the_end_is_refused)
{
	struct sample sample = { { PNG_COLOR_TYPE_RGB, 8 }, 5, 5, true };
	/* Damage to IEND spoils no pixel. */
	const size_t end_length = 12;
	uint8_t dot;

	encode(&sample);
	for (size_t size = 8; size < sample.size - end_length; size++)
		ASSERT_TRUE(is_refused(sample.bytes, size, "ends too soon"));
	for (size_t size = sample.size - end_length; size < sample.size; size++)
		ASSERT_EQ(STATUS_OK, decode(sample.bytes, size, &(struct bitmap){ 1, 1, &dot }));

	for (size_t at = 0; at < sample.size - end_length; at++) {
		sample.bytes[at] ^= 0x10;
		ASSERT_TRUE(is_refused(sample.bytes, sample.size, "x.png is "))
			TH_LOG("byte %zu", at);
		sample.bytes[at] ^= 0x10;
	}
	free(sample.bytes);
}

TEST(other_files_are_named)
{
	EXPECT_TRUE(is_refused("", 0, "is empty"));
	EXPECT_TRUE(is_refused("RIFF\0\0\0\0WEBPVP8 ", 16, "is a WebP picture; convert it"));
	EXPECT_TRUE(is_refused("\0\0\0\030ftypheic", 12, "is a HEIC picture; convert it"));
	EXPECT_TRUE(is_refused("<svg>", 5, "is SVG or other XML; convert it"));
	EXPECT_TRUE(is_refused("<!DOCTYPE html>", 15, "is a web page"));
	EXPECT_TRUE(is_refused("MM\0*", 4, "is a TIFF picture; convert it"));
	EXPECT_TRUE(is_refused("/* XPM */", 9, "is an XPM picture; convert it"));
	EXPECT_TRUE(is_refused("#include <a.h>", 14, "is C source but no XBM picture"));
	EXPECT_TRUE(is_refused("MMXXVI", 6, "is not a PNG"));
	EXPECT_TRUE(is_refused("hello", 5, "is not a PNG"));
}

static bool claim_is_refused(uint32_t width, uint32_t height, const char *cause)
{
	struct sample sample = { { PNG_COLOR_TYPE_GRAY, 8 }, 1, 1 };
	png_byte *header;
	bool refused;

	encode(&sample);
	header = memmem(sample.bytes, sample.size, "IHDR", 4);
	png_save_uint_32(header + 4, width);
	png_save_uint_32(header + 8, height);
	png_save_uint_32(header + 17, crc32(0, header, 17));
	refused = is_refused(sample.bytes, sample.size, cause);
	free(sample.bytes);

	return refused;
}

TEST(the_limit_is_checked_before_decoding)
{
	EXPECT_TRUE(claim_is_refused(32769, 1, "32769x1, past the limit"));
	EXPECT_TRUE(claim_is_refused(20000, 12501, "limit of 250 megapixels"));
	EXPECT_TRUE(claim_is_refused(65536, 65536, "past the limit"));
	EXPECT_TRUE(claim_is_refused(0x7fffffff, 0x7fffffff, "past the limit"));
	/* These get as far as their missing pixels. */
	EXPECT_TRUE(claim_is_refused(20000, 12500, "is damaged"));
	EXPECT_TRUE(claim_is_refused(32768, 1, "is damaged"));
}

TEST_HARNESS_MAIN
