// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/utsname.h>

#include "private.h"

#define FIRST_PERSON	1000
#define NOBODY		65534
#define HOMES		"/home/"

/* Returns the length of @word if @text begins with it, and not just with a longer word. */
static size_t match_word(const char *text, const char *word)
{
	size_t length = strlen(word);

	return strncmp(text, word, length) || isalnum((unsigned char)text[length]) ? 0 : length;
}

static size_t match_host(const char *text)
{
	struct utsname names;
	size_t length;

	uname(&names);
	length = match_word(text, names.nodename);
	names.nodename[strcspn(names.nodename, ".")] = '\0';

	return length ?: match_word(text, names.nodename);
}

/* getpwent() would need shared libraries, which a static build has not. */
static size_t match_user(const char *text, FILE *accounts)
{
	char line[512], name[64];
	size_t longest = 0;
	unsigned int id;

	rewind(accounts);
	while (fgets(line, sizeof(line), accounts))
		if (sscanf(line, "%63[^:]:%*[^:]:%u", name, &id) == 2 && id >= FIRST_PERSON &&
		    id != NOBODY && match_word(text, name) > longest)
			longest = strlen(name);

	return longest;
}

/* Prints the stand-in for a name at the start of @text. Returns that name's length, or 0. */
static size_t replace_name(const char *text, FILE *accounts)
{
	size_t host = match_host(text), user = accounts ? match_user(text, accounts) : 0;

	if (host || user)
		fputs(host > user ? "HOST" : "USER", stdout);

	return host > user ? host : user;
}

void print_without_names(const char *text)
{
	FILE *accounts = fopen("/etc/passwd", "re");
	bool in_word = false;

	while (*text) {
		size_t skipped = in_word ? 0 : replace_name(text, accounts);

		/* A warning names its source file, which may be from another machine. */
		if (!skipped && !strncmp(text, HOMES, strlen(HOMES))) {
			fputs(HOMES "USER", stdout);
			skipped = strlen(HOMES) + strcspn(text + strlen(HOMES), " /\n");
		}
		in_word = skipped || isalnum((unsigned char)*text);
		if (!skipped)
			putchar(*text);
		text += skipped ?: 1;
	}
	if (accounts)
		fclose(accounts);
}
