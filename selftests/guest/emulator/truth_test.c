// SPDX-License-Identifier: GPL-2.0-only
/*
 * The emulator and the real drivers take the same streams and frames, and show the same dots.
 *
 * Guest: slow
 */
#include <fcntl.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <termios.h>

#include <linux/kernel.h>

#include "fb.h"
#include "guest.h"
#include "kselftest_harness.h"
#include "sim.h"
#include "text/portable/rom.h"

#define DOTS_PATH	"/tmp/dots.pbm"
#define SEEDS		8
#define WRITES		10

/* Longer than any hold, and than the slowest update. */
#define SETTLE_MS	120

struct emulator {
	pid_t pid;
	char path[64];
	int fd;
};

static struct sim_glass glass;

static struct emulator emulator_start(unsigned int width, unsigned int height, const char *rom)
{
	struct emulator emulator;
	char size[16];
	FILE *printed;
	int ends[2];

	snprintf(size, sizeof(size), "%ux%u", width, height);
	guest_require(!pipe(ends), "pipe");
	emulator.pid = fork();
	if (!emulator.pid) {
		dup2(ends[1], STDOUT_FILENO);
		execlp("auxlcd", "auxlcd", "emulate", size, "--output=" DOTS_PATH,
		       rom ? "--rom" : NULL, rom, NULL);
		_exit(1);
	}

	close(ends[1]);
	printed = fdopen(ends[0], "r");
	guest_require(fscanf(printed, "%63s", emulator.path) == 1, "the emulator's device");
	fclose(printed);
	emulator.fd = open(emulator.path, O_RDWR | O_NOCTTY);
	guest_require(emulator.fd >= 0, "open %s", emulator.path);

	return emulator;
}

/* Ends the emulator, and counts the dots in which its last glass differs from the panel's. */
static unsigned int wrong_dots(struct emulator *emulator, const char *panel, bool driven_is_black)
{
	unsigned int width, height, wrong = 0;
	int status, bits = 0;
	bool driven;
	FILE *file;

	close(emulator->fd);
	kill(emulator->pid, SIGTERM);
	guest_require(waitpid(emulator->pid, &status, 0) > 0 && !status, "the emulator's end");

	sim_read_glass(panel, &glass);
	file = fopen(DOTS_PATH, "r");
	guest_require(file && fscanf(file, "P4 %u %u%*c", &width, &height) == 2 &&
		      width == glass.width && height == glass.height, "the size in " DOTS_PATH);
	for (unsigned int y = 0; y < height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			bits = x % 8 ? bits << 1 : getc(file);
			driven = !!(bits & 0x80) == driven_is_black;
			if (driven != sim_dot(&glass, x, y) && !wrong++)
				printf("# %s differs first at %u,%u\n", panel, x, y);
		}
	}
	fclose(file);
	unlink(DOTS_PATH);

	return wrong;
}

static void write_both(int real, int emulated, const void *bytes, size_t size)
{
	guest_require(write(real, bytes, size) == size && write(emulated, bytes, size) == size,
		      "write");
	guest_sleep_ms(SETTLE_MS);
}

/* More letters than there are slots, and each kind of sequence. */
static void add_piece(FILE *stream, unsigned int *seed)
{
	static const char *const words[] = {
		"Hello ", "21.5°C ", "\\~{|}", "Łódź ", "Привет ",
		"Καλημέρα", "ガギ円", "e\u0301",
		"▁▂▃▄▅▆▇█", "▏▍▋", "→←♥€",
		"夜", "👍🏽", "\xff", "\xe2\x82", "\ue000\ue003\ue007",
		"\n", "\r", "\t", "\b", "\016lqk\017", "\033[K", "\033[1J", "\033[2J",
		"\033[H\033[J", "\033[2@", "\033[P", "\033[L", "\033M",
		"\0337", "\0338", "\033[4h", "\033[4l",
		"\033[?7l", "\033[?7h", "\033[?25h", "\033[?25h", "\033[?25l",
		"\033[2;3r", "\033[r", "\033[31m", "\033]0;title\a",
	};
	unsigned int a = rand_r(seed), b = rand_r(seed);

	if (a % 8 == 0)
		fprintf(stream, "\033[%u;%uH", b % 5, b / 5 % 42);
	else if (a % 32 == 1)
		fprintf(stream, "\033]44780;glyph;%u;%08x%08x\a", b % 8, a, b);
	else
		fputs(words[b % ARRAY_SIZE(words)], stream);
}

FIXTURE(module) {};

FIXTURE_VARIANT(module) {
	const char *name;
	unsigned int columns, rows;
	enum auxlcd_rom rom;
};

FIXTURE_VARIANT_ADD(module, line) { "line", 8, 1, AUXLCD_ROM_A00 };
FIXTURE_VARIANT_ADD(module, japanese) { "japanese", 20, 4, AUXLCD_ROM_A00 };
FIXTURE_VARIANT_ADD(module, european) { "european", 40, 4, AUXLCD_ROM_A02 };
FIXTURE_VARIANT_ADD(module, russian) { "russian", 16, 2, AUXLCD_ROM_EN_RU };

FIXTURE_SETUP(module)
{
	guest_log_mark();
	if (guest_exists("/dev/ttyLCD0"))
		return;

	/* The main display's text outlives it, so another must be that one. */
	guest_set_repair_ms(HD44780_DRIVER, 0);
	ASSERT_EQ(0, guest_bind(HD44780_DRIVER, "auxdisplay"));
	ASSERT_EQ(0, guest_sh("mkdir -p /dev/pts && mount -t devpts pts /dev/pts"));
}

FIXTURE_TEARDOWN(module)
{
	guest_unbind(HD44780_DRIVER, variant->name);
	EXPECT_EQ(0, sim_rules_broken(variant->name));
	EXPECT_EQ(0, guest_log_warnings());
}

static int open_fresh_module(const char *name)
{
	int fd;

	guest_unbind(HD44780_DRIVER, name);
	guest_require(!guest_bind(HD44780_DRIVER, name), "bind %s", name);
	fd = open("/dev/ttyLCD1", O_RDWR | O_NOCTTY);
	guest_require(fd >= 0, "open the terminal of %s", name);

	return fd;
}

/* As full-screen programs do. */
static void keep_line_feeds(int fd)
{
	struct termios modes;

	guest_require(!tcgetattr(fd, &modes), "tcgetattr");
	modes.c_oflag &= ~ONLCR;
	guest_require(!tcsetattr(fd, TCSANOW, &modes), "tcsetattr");
}

TEST_F(module, seeded_streams)
{
	const char *rom = auxlcd_rom_info(variant->rom)->name;
	unsigned int driven = 0;

	for (unsigned int round = 0; round < SEEDS; round++) {
		struct emulator emulator = emulator_start(variant->columns, variant->rows, rom);
		unsigned int seed = round * 100 + variant->columns;
		int real = open_fresh_module(variant->name);
		size_t size, done = 0;
		char *bytes;
		FILE *stream = open_memstream(&bytes, &size);

		if (round % 4 == 3) {
			keep_line_feeds(real);
			keep_line_feeds(emulator.fd);
		}
		for (int i = 0; i < 8 * WRITES; i++)
			add_piece(stream, &seed);
		fputs(round % 2 ? "\n" : "", stream);
		fclose(stream);

		/* The writes end within letters and sequences too. */
		for (int i = 1; i <= WRITES; done = size * i++ / WRITES)
			write_both(real, emulator.fd, bytes + done, size * i / WRITES - done);
		EXPECT_EQ(0, wrong_dots(&emulator, variant->name, true))
			TH_LOG("in round %u", round);
		driven += sim_driven_dots(variant->name);
		close(real);
		free(bytes);
	}
	EXPECT_GT(driven, 20 * SEEDS);
}

TEST_F(module, each_code_that_the_driver_knows)
{
	const struct auxlcd_rom_info *rom = auxlcd_rom_info(variant->rom);
	const unsigned int columns = variant->columns, rows = variant->rows;
	unsigned int code = 0;
	int real;

	real = open_fresh_module(variant->name);
	while (code <= U8_MAX) {
		struct emulator emulator = emulator_start(columns, rows, rom->name);
		char page[1024] = "\033c", *end = page + strlen(page);

		for (int cells = columns * rows; cells && code <= U8_MAX; code++) {
			if (!auxlcd_rom_letter(rom, code))
				continue;
			/* U+F000 and the code */
			end += sprintf(end, "\xef%c%c", 0x80 | code >> 6, 0x80 | (code & 0x3f));
			cells--;
		}
		write_both(real, emulator.fd, page, end - page);
		EXPECT_EQ(0, wrong_dots(&emulator, variant->name, true))
			TH_LOG("before code %02X", code);
		/* Its ROM is that of another variant, which has room for more. */
		if (rows == 1)
			break;
	}
	close(real);
}

/* Noise of any colour, or a slope of one. */
static void make_frame(u32 *pixels, const struct fb *fb, unsigned int *seed)
{
	unsigned int tint = rand_r(seed) % 8;

	for (size_t i = 0; i < fb->size / sizeof(*pixels); i++) {
		u32 level = (i % fb->var.xres + i / fb->var.xres) * 3 % 256;

		pixels[i] = tint ? level * ((tint & 1) | (tint & 2) << 7 | (tint & 4) << 14) : 0;
		if (!tint || i % 1024 < 256)
			pixels[i] = rand_r(seed) * 2U;
	}
}

static void overwrite_start(const char *path, const void *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_TRUNC);

	guest_require(fd >= 0 && write(fd, bytes, size) == size && !close(fd), "write %s", path);
}

static unsigned int compare_frames(struct fb *fb, unsigned int seed)
{
	struct emulator emulator = emulator_start(fb->var.xres, fb->var.yres, NULL);
	size_t part = fb->size / 3 + rand_r(&seed) % 100;
	u32 *pixels = (u32 *)fb->picture;
	u8 *map;

	make_frame(pixels, fb, &seed);
	lseek(fb->fd, 0, SEEK_SET);
	write_both(fb->fd, emulator.fd, pixels, fb->size);

	make_frame(pixels, fb, &seed);
	map = mmap(NULL, fb->size, PROT_WRITE, MAP_SHARED, emulator.fd, 0);
	guest_require(map != MAP_FAILED, "mmap");
	memcpy(map + 2 * part, pixels, fb->size - 2 * part);
	memcpy(fb->map + 2 * part, pixels, fb->size - 2 * part);
	munmap(map, fb->size);
	guest_sleep_ms(SETTLE_MS);

	make_frame(pixels, fb, &seed);
	overwrite_start(emulator.path, pixels, part);
	overwrite_start(fb->path, pixels, part);
	fb_sync(fb);

	return wrong_dots(&emulator, fb->panel, false);
}

TEST(seeded_frames_by_write_by_mapping_and_after_truncation)
{
	static const char *const panels[] = { "wide", "odd" };
	struct fb fb;

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		fb_bind(&fb, panels[i], panels[i]);
		ASSERT_EQ(0, fb_set_depth(&fb, 32));
		fb_map(&fb);
		for (unsigned int seed = 1; seed <= SEEDS / 2; seed++) {
			EXPECT_EQ(0, compare_frames(&fb, seed))
				TH_LOG("with seed %u", seed);
			EXPECT_GT(sim_driven_dots(panels[i]), 50);
		}
		EXPECT_EQ(0, fb_unbind(&fb));
	}
}

TEST_HARNESS_MAIN
