// SPDX-License-Identifier: GPL-2.0-only
/* displays.conf, as people write it, and as --save rewrites it. */
#include <sys/resource.h>
#include <sys/stat.h>

#include "auxlcd/attach/saved.h"
#include "kselftest_harness.h"
#include "said.h"

#define LINE	"auxlcd-hd44780-i2c,display_width=20,addr=0x3f --bus=\"MCP2221 usb-i2c bridge\""

FIXTURE(conf) {
	char folder[32], path[64];
	struct saved saved;
};

FIXTURE_SETUP(conf)
{
	ASSERT_NE(NULL, mkdtemp(strcpy(self->folder, "/tmp/auxlcd-XXXXXX")));
	sprintf(self->path, "%s/displays.conf", self->folder);
}

FIXTURE_TEARDOWN(conf)
{
	saved_free(&self->saved);
	unlink(self->path);
	/* Nothing else may be left in it. */
	EXPECT_EQ(0, rmdir(self->folder));
}

static enum status load_bytes(FIXTURE_DATA(conf) * self, const char *bytes, size_t size)
{
	FILE *file = fopen(self->path, "w");

	fwrite(bytes, 1, size, file);
	fclose(file);
	saved_free(&self->saved);

	return saved_read(&self->saved, self->path);
}

static enum status load(FIXTURE_DATA(conf) * self, const char *text)
{
	return load_bytes(self, text, strlen(text));
}

static const char *contents(const char *path)
{
	static char text[1024];
	FILE *file = fopen(path, "r");

	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	fclose(file);

	return text;
}

TEST_F(conf, every_way_to_write_a_line_means_the_same)
{
	static const char *const files[] = {
		LINE,
		"\xef\xbb\xbf" LINE "\r\n",
		"# It's \"mine\r\r \t\r" LINE "\r",
		"\n\t dtoverlay=" LINE "  # the kitchen's\n\n",
		"sudo auxlcd attach " LINE " --save\n",
		"dtoverlay = hd44780-i2c , addr = 0x3f\tdisplay_width=20, --bus = MCP2221 usb-i2c bridge ",
		"dtoverlay=\"hd44780-i2c,addr=0x3f,display_width=20\" --bus=MCP2221 usb-i2c bridge\n"
		"dtparam=",
		"--bus 'MCP2221 usb-i2c bridge' auxlcd-hd44780-i2c,addr=0x3f,display_width=20",
		"--bus=MCP2221 usb-i2c bridge auxlcd-hd44780-i2c,addr=0x3f,display_width=20",
		"hd44780-i2c,addr=0x3f\xc2\xa0--bus=MCP2221 usb-i2c bridge\n#\ndtparam=display_width=20",
	};

	for (size_t i = 0; i < sizeof(files) / sizeof(*files); i++) {
		ASSERT_EQ(STATUS_OK, load(self, files[i]));
		ASSERT_EQ(STATUS_OK, saved_check(&self->saved));
		ASSERT_EQ(1, self->saved.count);

		struct request_line line = request_line(&self->saved.displays->request);

		EXPECT_STREQ(LINE, line.text);
	}
}

TEST_F(conf, a_bad_line_is_named_and_stops_no_other)
{
	static const char *const causes[] = {
		"line 2: auxlcd-hd44780 has no parameter 'width'",
		"lines 3 to 4: there is no overlay '[all]'",
		"line 5: bl_pwm works only", "line 6: the quote after --bus is not closed",
		"line 7: there is no option --buss", "line 8: auxlcd-hd44780 is on GPIO lines",
		"line 9: give only one", "line 10: the line is too long",
	};
	char text[2 * REQUEST_BYTES];
	const char *said;

	sprintf(text, "#\r\nhd44780,width=3\r\n[all]\r\ndtparam=x\r\nhd44780,bl_pwm=12\n"
		"hd44780-i2c --bus='a\nhd44780-i2c --buss=1\nhd44780 --bus=1\n"
		"hd44780 --chip=1 --chip=2\n%0*d\n" LINE,
		REQUEST_BYTES, 0);
	said_begin();
	load(self, text);
	EXPECT_STREQ("", said_end());

	said_begin();
	saved_check(&self->saved);
	said = said_end();
	for (size_t i = 0; i < sizeof(causes) / sizeof(*causes); i++) {
		EXPECT_NE(NULL, strstr(said, causes[i]))
			TH_LOG("%s", said);
		EXPECT_FALSE(self->saved.displays[i].is_good);
	}
	EXPECT_TRUE(self->saved.displays[self->saved.count - 1].is_good);
}

TEST_F(conf, utf16_is_named)
{
	said_begin();
	load_bytes(self, "\xff\xfeh\0d\0", 6);
	EXPECT_NE(NULL, strstr(said_end(), "save it as UTF-8"));
}

TEST_F(conf, saving_keeps_all_else_as_it_was_typed)
{
	struct stat file;

	load(self, "\xef\xbb\xbf hd44780 # hall\r\ndtparam=rom=a02\r\nnonsense\r\n\r\nt6963c");
	chmod(self->path, 0640);
	ASSERT_EQ(STATUS_OK, saved_write(&self->saved, "new"));
	EXPECT_STREQ("\xef\xbb\xbf hd44780 # hall\r\ndtparam=rom=a02\r\nnonsense\r\n\r\n"
		     "t6963c\r\nnew\r\n", contents(self->path));

	self->saved.displays[0].dropped = true;
	ASSERT_EQ(STATUS_OK, saved_write(&self->saved, "new"));
	EXPECT_STREQ("\xef\xbb\xbf new # hall\r\nnonsense\r\n\r\nt6963c", contents(self->path));
	ASSERT_EQ(STATUS_OK, saved_write(&self->saved, NULL));
	EXPECT_STREQ("nonsense\r\n\r\nt6963c", contents(self->path));

	stat(self->path, &file);
	EXPECT_EQ(0640, file.st_mode & ALLPERMS);
}

TEST_F(conf, a_full_disk_leaves_the_old_file)
{
	struct rlimit usual, tiny;
	enum status status;

	load(self, "hd44780\n");
	getrlimit(RLIMIT_FSIZE, &usual);
	tiny = (struct rlimit){ 12, usual.rlim_max };
	signal(SIGXFSZ, SIG_IGN);

	said_begin();
	setrlimit(RLIMIT_FSIZE, &tiny);
	status = saved_write(&self->saved, LINE);
	setrlimit(RLIMIT_FSIZE, &usual);
	EXPECT_NE(NULL, strstr(said_end(), "cannot write"));
	EXPECT_EQ(STATUS_FAILED, status);
	EXPECT_STREQ("hd44780\n", contents(self->path));
}

TEST_HARNESS_MAIN
