// SPDX-License-Identifier: GPL-2.0-only
/*
 * The same seeded streams go to our terminal and to the kernel's own virtual
 * terminal at the same size. The glass must match /dev/vcsa, cursor and all.
 *
 * Guest: slow kernels=6.12
 */
#include <fcntl.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <termios.h>

#include "kselftest_harness.h"

#include "tty.h"

#define WITNESS		"/dev/tty2"
#define WITNESS_CELLS	"/dev/vcsa2"
#define STREAMS		40
#define STEPS		30
#define BEGIN		TTY_RESET CSI "?25h"

struct stream {
	char bytes[4096];
	int columns, rows;
	bool holds_feeds;
};

/* Without the blanks that end a row, as sim_shows_text() takes it. */
struct screen {
	char text[512];
	int x, y;
};

static void __printf(2, 3) add(struct stream *stream, const char *format, ...)
{
	size_t len = strlen(stream->bytes);
	va_list args;

	va_start(args, format);
	vsnprintf(stream->bytes + len, sizeof(stream->bytes) - len, format, args);
	va_end(args);
}

static int below(int limit)
{
	return rand() % limit;
}

static void add_text(struct stream *stream, int count)
{
	while (count--)
		add(stream, "%c", 'A' + below(26));
}

/* A held line feed gives the console's result once text follows. */
static void add_line_feed(struct stream *stream)
{
	static const char *const between[] = { "", "", "\r", "\n", "\t", CSI "32m" };

	add(stream, "%c", "\n\n\n\v\f"[below(5)]);
	if (stream->holds_feeds) {
		add(stream, "%s", between[below(ARRAY_SIZE(between))]);
		add_text(stream, 1);
	}
}

/* The console never shifts a whole run of rows out, so leave at least one. */
static void add_row_edit(struct stream *stream)
{
	int top = below(stream->rows - 1), bottom = top + 1 + below(stream->rows - top - 1);
	int y = top + below(bottom - top);

	add(stream, CSI "?6l" CSI "%d;%dr" CSI "%d;%dH" CSI "%d%c", top + 1, bottom + 1, y + 1,
	    below(stream->columns), below(bottom - y + 1), "LM"[below(2)]);
}

static void add_step(struct stream *stream)
{
	static const char *const fixed[] = {
		"\r", "\b", "\t", "\t", "\033D", "\033E", "\033M", "\033M", "\033H", "\0337",
		"\0338", CSI "s", CSI "u", CSI "3g", CSI "r", CSI "H", CSI "K", CSI "4h", CSI "4l",
		CSI "20h", CSI "20l", CSI "?6h", CSI "?6l", CSI "?7h", CSI "?7l", CSI "?1;7h",
	};
	static const char *const silent[] = {
		"\001", "\177", CSI "m", CSI "1;4;31m", CSI "38;5;200m", CSI "38:5:1m", CSI "?0c",
		CSI "6n", CSI ">1c", CSI "2 q", CSI "?2004h", CSI "[A", "\033]0;a\r\ntitle\a",
		"\033]2;title\033\\", "\033]R", "\033P1$r\033\\", "\033(B", "\033=", "\033%G",
		CSI "2\030", CSI "1;\032", CSI "1\r2C",
	};

	switch (below(12)) {
	case 0 ... 3:
		add_text(stream, 1 + below(stream->columns + 4));
		break;
	case 4:
		add_line_feed(stream);
		break;
	case 5 ... 6:
		add(stream, "%s", fixed[below(ARRAY_SIZE(fixed))]);
		break;
	case 7:
		add(stream, "%s", silent[below(ARRAY_SIZE(silent))]);
		break;
	case 8:
		add(stream, CSI "%.0d%c", below(below(2) ? 4 : 50), "ABCDEFG`ade@PX"[below(14)]);
		break;
	case 9:
		add(stream, CSI "%.0d;%.0d%c", below(stream->rows + 2), below(stream->columns + 2),
		    "HHfr"[below(4)]);
		break;
	case 10:
		add(stream, CSI "%.0d%c", below(5), "JKKK"[below(4)]);
		break;
	default:
		add_row_edit(stream);
	}
}

static struct screen read_witness(void)
{
	struct { u8 rows, columns, x, y; u16 cells[400]; } vcsa = {};
	struct screen screen = {};
	char *end = screen.text;

	guest_read(&vcsa, sizeof(vcsa), WITNESS_CELLS);
	for (int y = 0; y < vcsa.rows; y++) {
		for (int x = 0; x < vcsa.columns; x++)
			*end++ = vcsa.cells[y * vcsa.columns + x];
		while (end > screen.text && end[-1] == ' ')
			end--;
		*end++ = '\n';
	}
	while (end > screen.text && end[-1] == '\n')
		end--;
	*end = '\0';

	screen.x = vcsa.x;
	screen.y = vcsa.y;
	return screen;
}

static void print_escaped(const char *bytes)
{
	fprintf(stderr, "# ");
	for (; *bytes; bytes++)
		fprintf(stderr, *bytes < ' ' || *bytes > '~' ? "\\%03o" : "%c", *bytes);
	fprintf(stderr, "\n");
}

/* Opens the display's terminal, and the witness at the same size. */
static bool open_both(const char *node, int fds[2], struct winsize *size)
{
	tty_start(node);
	fds[0] = tty_open(node, O_RDWR);
	fds[1] = open(WITNESS, O_RDWR | O_NOCTTY);
	return !ioctl(fds[0], TIOCGWINSZ, size) && !ioctl(fds[1], TIOCSWINSZ, size);
}

static bool send_to_both(const int fds[2], const char *bytes, bool onlcr)
{
	struct termios modes;

	for (int i = 0; i < 2; i++) {
		if (tcgetattr(fds[i], &modes))
			return false;
		modes.c_oflag = OPOST | (onlcr ? ONLCR : 0);
		modes.c_lflag &= ~ECHO;
		if (tcsetattr(fds[i], TCSAFLUSH, &modes) || dprintf(fds[i], BEGIN "%s", bytes) < 0)
			return false;
	}
	return true;
}

FIXTURE(witness) {
	int fds[2];
	struct winsize size;
};

FIXTURE_VARIANT(witness) {
	const char *node;
};

FIXTURE_VARIANT_ADD(witness, small) { "small" };
FIXTURE_VARIANT_ADD(witness, large) { "large" };
FIXTURE_VARIANT_ADD(witness, layer) { "layer" };

FIXTURE_SETUP(witness)
{
	ASSERT_TRUE(open_both(variant->node, self->fds, &self->size));
}

FIXTURE_TEARDOWN(witness)
{
	EXPECT_EQ(0, tty_finish(variant->node));
}

TEST_F_TIMEOUT(witness, agrees_on_seeded_streams, 120)
{
	for (int seed = 0; seed < STREAMS; seed++) {
		struct stream stream = {
			.columns = self->size.ws_col, .rows = self->size.ws_row,
			.holds_feeds = seed % 2,
		};
		struct sim_state state;
		struct screen screen;

		srand(seed * 1000 + stream.columns);
		for (int step = 0; step < STEPS; step++)
			add_step(&stream);
		ASSERT_TRUE(send_to_both(self->fds, stream.bytes, stream.holds_feeds));
		screen = read_witness();

		tty_wait_idle(variant->node);
		state = sim_state(variant->node);
		ASSERT_TRUE(sim_wait_text(variant->node, screen.text, 0) &&
			    state.cursor_x == screen.x && state.cursor_y == screen.y) {
			TH_LOG("the console's cursor is at %d,%d and ours at %llu,%llu", screen.x,
			       screen.y, state.cursor_x, state.cursor_y);
			print_escaped(stream.bytes);
		}
	}
}

/* terminal.rst lists these. The streams above stay clear of them. */
TEST(the_witness_differs_as_intended)
{
	static const struct {
		const char *bytes, *console, *ours;
	} differences[] = {
		{ "1\n2\n", "2", "1\n2" },
		{ "1\n2\n" CSI "H3", "3", "3\n2" },
		{ "1\n2" CSI "M", "1\n2", "1" },
		{ "\t" CSI "g\r\t1", "        1", "               1" },
		{ "\033#8" CSI "4G" CSI "J", "EEE", "" },
		{ "\033Xa\033\\", "a", "" },
	};
	struct winsize size;
	int fds[2];

	ASSERT_TRUE(open_both("small", fds, &size));
	for (int i = 0; i < ARRAY_SIZE(differences); i++) {
		struct screen screen;

		ASSERT_TRUE(send_to_both(fds, differences[i].bytes, true));
		screen = read_witness();
		EXPECT_STREQ(differences[i].console, screen.text);
		tty_wait_idle("small");
		EXPECT_TRUE(sim_wait_text("small", differences[i].ours, 0));
	}
	EXPECT_EQ(0, tty_finish("small"));
}

TEST_HARNESS_MAIN
