// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "node.h"
#include "saved.h"

#define MAX_FILE_BYTES	65536
#define BOM		"\xef\xbb\xbf"
#define NO_BREAK_SPACE	"\xc2\xa0"
#define BLANKS		" \t"
#define LINE_ENDS	"\r\n"

static const char heading[] =
	"# The displays that 'auxlcd attach' brings up at boot, one a line.\n"
	"# After a change, run 'sudo auxlcd attach --restore'. See auxlcd(1).\n";

/* A line is blanks, words, the rest up to its end, and that end. Each may be empty. */
struct saved_line {
	const char *start, *words, *rest, *end, *next;
	const struct saved_display *display;
};

static bool starts_with(const char *text, const char *start)
{
	return !strncmp(text, start, strlen(start));
}

static enum status read_bytes(struct saved *saved)
{
	FILE *file = fopen(saved->path, "re");
	enum status status = STATUS_OK;
	size_t size;

	saved->bytes = allocate(MAX_FILE_BYTES + 2, 1);
	if (!file)
		return errno == ENOENT ? STATUS_OK :
					 fail_on_file("read", saved->path, STATUS_BAD_INPUT);

	size = fread(saved->bytes, 1, MAX_FILE_BYTES + 1, file);
	if (ferror(file))
		status = fail_on_file("read", saved->path, STATUS_BAD_INPUT);
	else if (size > MAX_FILE_BYTES)
		status = fail(STATUS_BAD_INPUT, "%s is too large; it may have %d bytes",
			      saved->path, MAX_FILE_BYTES);
	else if (strlen(saved->bytes) < size)
		status = fail(STATUS_BAD_INPUT, "%s is not plain text; save it as UTF-8",
			      saved->path);
	fclose(file);

	return status;
}

static struct saved_line cut_line(const char *start)
{
	struct saved_line line = { .start = start, .end = start + strcspn(start, LINE_ENDS) };
	char quote = '\0';

	line.next = line.end + (starts_with(line.end, "\r\n") ? 2 : !!*line.end);
	for (line.words = start;;) {
		if (starts_with(line.words, BOM))
			line.words += strlen(BOM);
		else if (starts_with(line.words, NO_BREAK_SPACE))
			line.words += strlen(NO_BREAK_SPACE);
		else if (strspn(line.words, BLANKS))
			line.words++;
		else
			break;
	}

	for (line.rest = line.words; line.rest < line.end; line.rest++) {
		if (*line.rest == '#' && !quote)
			break;
		if (*line.rest == quote)
			quote = '\0';
		else if (!quote && strchr("\"'", *line.rest))
			quote = *line.rest;
	}
	while (line.rest > line.words && strchr(BLANKS, line.rest[-1]))
		line.rest--;

	return line;
}

/* A web page's spaces may be of the kind that does not break. */
static char *copy_words(const struct saved_line *line)
{
	char *text = allocated(strndup(line->words, line->rest - line->words)), *space;

	while ((space = strstr(text, NO_BREAK_SPACE))) {
		*space = ' ';
		memmove(space + 1, space + 2, strlen(space + 2) + 1);
	}

	return text;
}

/* The words go before the options, whose value may last to the end. */
static void continue_display(struct saved_display *display, char *more)
{
	char *old = display->text;
	const char *options = strstr(old, " --") ?: old + strlen(old);

	if (asprintf(&display->text, "%.*s %s%s", (int)(options - old), old, more, options) < 0)
		allocated(NULL);
	free(old);
	free(more);
}

static void gather_displays(struct saved *saved)
{
	struct saved_display *display = NULL;
	size_t with_words = 0;

	for (size_t i = 0; i < saved->line_count; i++)
		with_words += saved->lines[i].rest > saved->lines[i].words;
	saved->displays = allocate(with_words, sizeof(*saved->displays));

	for (size_t i = 0; i < saved->line_count; i++) {
		struct saved_line *line = &saved->lines[i];

		if (line->rest == line->words)
			continue;

		if (display && starts_with(line->words, "dtparam")) {
			continue_display(display, copy_words(line));
		} else {
			display = &saved->displays[saved->count++];
			display->number = i + 1;
			display->text = copy_words(line);
		}
		display->last_number = i + 1;
		line->display = display;
	}
}

static enum status parse_display(struct request *request, const char *text)
{
	struct nodes nodes;

	return request_parse_line(request, text) ?: nodes_describe(&nodes, &request->settings);
}

enum status saved_read(struct saved *saved, const char *path)
{
	enum status status;
	const char *at;

	*saved = (struct saved){ .path = path };
	status = read_bytes(saved);
	if (status)
		return status;

	for (at = saved->bytes; *at; at = cut_line(at).next)
		saved->line_count++;
	saved->lines = allocate(saved->line_count, sizeof(*saved->lines));
	for (size_t i = 0; i < saved->line_count; i++)
		saved->lines[i] = cut_line(i ? saved->lines[i - 1].next : saved->bytes);
	gather_displays(saved);

	note_mute(true);
	for (size_t i = 0; i < saved->count; i++)
		saved->displays[i].is_good = !parse_display(&saved->displays[i].request,
							    saved->displays[i].text);
	note_mute(false);

	return STATUS_OK;
}

void saved_free(struct saved *saved)
{
	for (size_t i = 0; i < saved->count; i++)
		free(saved->displays[i].text);
	free(saved->displays);
	free(saved->lines);
	free(saved->bytes);
}

void saved_point_at(const struct saved *saved, const struct saved_display *display)
{
	static char place[PATH_MAX + 48];

	if (display && display->last_number > display->number)
		snprintf(place, sizeof(place), "%s, lines %u to %u", saved->path, display->number,
			 display->last_number);
	else if (display)
		snprintf(place, sizeof(place), "%s, line %u", saved->path, display->number);
	note_place(display ? place : NULL);
}

enum status saved_check(const struct saved *saved)
{
	enum status status = STATUS_OK;
	struct request request;

	for (size_t i = 0; i < saved->count; i++) {
		saved_point_at(saved, &saved->displays[i]);
		if (parse_display(&request, saved->displays[i].text))
			status = STATUS_BAD_INPUT;
	}
	saved_point_at(saved, NULL);

	return status;
}

static void print_part(FILE *file, const char *from, const char *to)
{
	fwrite(from, 1, to - from, file);
}

static void print_lines(FILE *file, const struct saved *saved, const char *new)
{
	const char *ending = strstr(saved->bytes, "\r\n") ? "\r\n" : "\n";
	bool is_open = false;

	if (!saved->line_count)
		fputs(heading, file);

	for (size_t i = 0; i < saved->line_count; i++) {
		const struct saved_line *line = &saved->lines[i];

		if (!line->display || !line->display->dropped) {
			print_part(file, line->start, line->next);
		} else if (new) {
			print_part(file, line->start, line->words);
			fputs(new, file);
			print_part(file, line->rest, line->next);
			new = NULL;
		} else {
			continue;
		}
		is_open = line->end == line->next;
	}

	if (new)
		fprintf(file, "%s%s%s", is_open ? ending : "", new, ending);
}

static bool write_new_file(int fd, const struct saved *saved, const char *line)
{
	FILE *file = allocated(fdopen(fd, "w"));
	struct stat old;
	bool written;

	if (stat(saved->path, &old))
		old = (struct stat){ .st_mode = 0644, .st_uid = geteuid(), .st_gid = getegid() };

	print_lines(file, saved, line);
	written = !fflush(file) && !ferror(file) && !fchown(fd, old.st_uid, old.st_gid) &&
		  !fchmod(fd, old.st_mode & ALLPERMS) && !fsync(fd);

	return !fclose(file) && written;
}

enum status saved_write(const struct saved *saved, const char *line)
{
	char path[PATH_MAX], folder[PATH_MAX], new[PATH_MAX + sizeof(".XXXXXX")];
	enum status status = STATUS_OK;
	const char *parent;
	int fd;

	/* A link stays a link. */
	if (!realpath(saved->path, path))
		snprintf(path, sizeof(path), "%s", saved->path);
	parent = dirname(strcpy(folder, path));
	if (!mkdir(parent, 0755))
		chmod(parent, 0755);

	sprintf(new, "%s.XXXXXX", path);
	fd = mkostemp(new, O_CLOEXEC);
	if (fd < 0)
		return fail_on_file("write", saved->path, STATUS_FAILED);

	if (!write_new_file(fd, saved, line) || rename(new, path)) {
		status = fail_on_file("write", saved->path, STATUS_FAILED);
		unlink(new);
	}

	/* So that the new name outlasts a power cut. */
	fd = open(parent, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (fd >= 0) {
		fsync(fd);
		close(fd);
	}

	return status;
}
