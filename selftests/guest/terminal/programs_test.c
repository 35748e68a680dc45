// SPDX-License-Identifier: GPL-2.0-only
/*
 * Debian's own programs on a 20x4, unchanged.
 *
 * Guest: slow kernels=6.12 packages=coreutils,ncurses-base,ncurses-bin,procps
 */
#include "kselftest_harness.h"

#include "tty.h"

#define RUN		"export TERM=linux LC_ALL=C; exec >/dev/ttyLCD0 2>&1; "
#define BEHIND		" & echo $! >/tmp/pid"
#define PATIENCE_MS	5000

/* Debian 12 and 13 have it in different places. */
#define WATCH		"$(ls /bin/watch /usr/bin/watch 2>/dev/null)"

FIXTURE(debian) {
};

FIXTURE_SETUP(debian)
{
	tty_start("large");
}

FIXTURE_TEARDOWN(debian)
{
	guest_sh("[ ! -e /tmp/pid ] || { kill $(cat /tmp/pid); rm /tmp/pid; sleep 1; }");
	EXPECT_EQ(0, tty_finish("large"));
}

TEST_F(debian, clear)
{
	tty_printf("large", "old\ntext");
	ASSERT_EQ(0, guest_sh(RUN "/usr/bin/clear; /bin/echo hi"));
	EXPECT_TRUE(tty_shows("large", "hi"));

	sim_reset_traffic("large");
	ASSERT_EQ(0, guest_sh(RUN "/usr/bin/clear; /bin/echo hi"));
	EXPECT_EQ(0, tty_wait_idle("large").writes);
}

TEST_F(debian, tput)
{
	ASSERT_EQ(0, guest_sh(RUN "t=/usr/bin/tput; $t reset; $t cols; $t lines; $t sc; "
			      "$t cup 3 5; $t bold; $t setaf 1; printf red; $t sgr0; $t rc; "
			      "printf abcd; $t cub 3; $t dch1; $t cuf1; $t el; $t cnorm"));
	EXPECT_TRUE(tty_shows("large", "20\n4\nac\n     red"));
	tty_wait_idle("large");
	EXPECT_TRUE(sim_state("large").cursor_on);
}

TEST_F(debian, tail)
{
	ASSERT_EQ(0, guest_sh("seq 7 >/tmp/log; " RUN "/usr/bin/tail -f /tmp/log" BEHIND));
	EXPECT_TRUE(sim_wait_text("large", "4\n5\n6\n7", PATIENCE_MS));
	ASSERT_EQ(0, guest_sh("echo a line that needs two rows >>/tmp/log"));
	EXPECT_TRUE(sim_wait_text("large", "6\n7\na line that needs tw\no rows", PATIENCE_MS));
}

TEST_F(debian, watch)
{
	static const char *const screens[] = {
		"first line\nsecond line\nthird line\nfourth line",
		/* ncurses scrolls for this one. */
		"second line\nthird line\nfourth line\nfifth line",
		"short",
	};

	ASSERT_EQ(0, guest_write("", "/tmp/status"));
	ASSERT_EQ(0, guest_sh(RUN WATCH " -t -n 1 cat /tmp/status" BEHIND));
	for (int i = 0; i < ARRAY_SIZE(screens); i++) {
		ASSERT_EQ(0, guest_write(screens[i], "/tmp/status"));
		EXPECT_TRUE(sim_wait_text("large", screens[i], PATIENCE_MS));
	}

	tty_wait_idle("large");
	sim_reset_traffic("large");
	guest_sleep_ms(3000);
	EXPECT_EQ(0, sim_counters("large").writes);
}

TEST_HARNESS_MAIN
