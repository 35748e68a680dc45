// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <paths.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "auxlcd/devices/emulated.h"
#include "device.h"
#include "program.h"

/* Where the program's own /dev has the machine's. */
#define HOST_DEV	"/dev/.host"

struct words {
	char **list;	/* NULL ends it */
	int count;
};

static void __printf(2, 3) add_word(struct words *words, const char *format, ...)
{
	va_list arguments;
	char *word;

	va_start(arguments, format);
	if (vasprintf(&word, format, arguments) < 0)
		word = NULL;
	va_end(arguments);

	words->list = allocated(reallocarray(words->list, words->count + 2, sizeof(word)));
	words->list[words->count++] = allocated(word);
	words->list[words->count] = NULL;
}

static void add_words(struct words *words, char *const *more)
{
	while (*more)
		add_word(words, "%s", *more++);
}

static void free_words(struct words *words)
{
	while (words->count)
		free(words->list[--words->count]);
	free(words->list);
}

/* So that a script can call auxlcd before it is installed. */
static void add_own_folder_to_path(void)
{
	char *self = realpath("/proc/self/exe", NULL), *path;

	if (self && asprintf(&path, "%s:%s", getenv("PATH") ?: _PATH_DEFPATH, dirname(self)) > 0) {
		setenv("PATH", path, true);
		free(path);
	}
	free(self);
}

/* Returns 0, or the errno that running it would give. */
static int check_file(const char *path)
{
	struct stat file;

	if (stat(path, &file) || access(path, X_OK))
		return errno;

	return S_ISDIR(file.st_mode) ? EISDIR : 0;
}

static int search_path(const char *name)
{
	const char *folder = getenv("PATH") ?: _PATH_DEFPATH;

	for (;;) {
		int length = strcspn(folder, ":");
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "%.*s%s%s", length, folder, length ? "/" : "", name);
		if (!check_file(path))
			return 0;
		if (!folder[length])
			return ENOENT;
		folder += length + 1;
	}
}

int program_find(const char *name)
{
	int error;

	add_own_folder_to_path();
	error = strchr(name, '/') ? check_file(name) : search_path(name);
	if (!error)
		return 0;

	if (error == ENOENT && !strchr(name, '/') && !access(name, F_OK))
		note("there is no command '%s'; for the file in this folder, give ./%s", name, name);
	else if (error == ENOENT)
		note("there is no command '%s'", name);
	else
		note("cannot run %s: %s", name, strerror(error));

	return error == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN;
}

/* The real displays are left out, so that the program cannot reach one by mistake. */
static bool is_left_out(const char *name)
{
	return name[0] == '.' || !strcmp(name, "auxlcd") || !strcmp(name, "lcd") ||
	       !strncmp(name, "ttyLCD", strlen("ttyLCD"));
}

/*
 * A new /dev with our display, and all else as it was. A mount for each device would take
 * too long, so most are links.
 */
static void add_new_dev(struct words *words, const struct device *device)
{
	DIR *folder = opendir("/dev");
	struct dirent *entry;

	add_words(words, (char *[]){ "--tmpfs", "/dev", "--dev-bind", "/dev", HOST_DEV, NULL });
	while (folder && (entry = readdir(folder))) {
		const char *name = entry->d_name;
		bool mounted = !strcmp(name, "pts") || !strcmp(name, "shm") || !strcmp(name, "null");

		if (is_left_out(name))
			continue;
		add_word(words, mounted ? "--dev-bind" : "--symlink");
		add_word(words, "%s/%s", mounted ? "/dev" : HOST_DEV, name);
		add_word(words, "/dev/%s", name);
	}
	if (folder)
		closedir(folder);

	add_word(words, "--symlink");
	add_word(words, "%s", device->path);
	add_word(words, "%s", device->real_path);
	/* A write to a device that is not there must fail, and not make a file. */
	add_words(words, (char *[]){ "--remount-ro", "/dev", NULL });
}

/*
 * Bubblewrap would die of Ctrl-C and lose the program's exit code. So it runs with
 * @stops blocked, and env(1) lets them through again.
 */
static struct words wrap(char *const *command, const struct device *device, const sigset_t *stops,
			 int info_fd)
{
	struct words words = {};

	add_words(&words, (char *[]){ "bwrap", "--dev-bind", "/", "/", NULL });
	add_new_dev(&words, device);
	if (info_fd >= 0) {
		add_word(&words, "--info-fd");
		add_word(&words, "%d", info_fd);
	}

	add_word(&words, "env");
	for (int number = 1; number < SIGRTMIN; number++)
		if (sigismember(stops, number))
			add_word(&words, "--default-signal=%d", number);
	/* env would take a name with = in it for a variable. */
	if (strchr(command[0], '='))
		add_words(&words, (char *[]){ _PATH_BSHELL, "-c", "exec \"$@\"", "sh", NULL });
	add_words(&words, command);

	return words;
}

/* Returns the process, or -1. @kept_fd is left open for it, if it is not -1. */
static pid_t spawn(char *const *command, const sigset_t *blocked, int kept_fd, bool quiet)
{
	pid_t pid = fork();

	if (pid)
		return pid;

	sigprocmask(SIG_SETMASK, blocked, NULL);
	if (kept_fd >= 0)
		fcntl(kept_fd, F_SETFD, 0);
	if (quiet)
		dup2(open(_PATH_DEVNULL, O_WRONLY | O_CLOEXEC), STDERR_FILENO);

	execvp(command[0], command);
	dprintf(STDERR_FILENO, "auxlcd: cannot run %s: %m\n", command[0]);
	_exit(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/* Containers and some distributions forbid it, and only a try can tell. */
static bool can_wrap(const struct device *device, const sigset_t *stops)
{
	bool installed = !search_path("bwrap");
	int result = -1;

	if (installed) {
		struct words words = wrap((char *[]){ "true", NULL }, device, stops, -1);
		pid_t pid = spawn(words.list, stops, -1, true);

		if (pid > 0)
			waitpid(pid, &result, 0);
		free_words(&words);
	}

	if (result)
		note("bubblewrap %s, so the display is only $" DEVICE_VARIABLE ", not %s",
		     installed ? "cannot run here" : "is not installed", device->real_path);

	return !result;
}

static void start_wrapped(struct program *program, char *const *command,
			  const struct device *device, const sigset_t *stops)
{
	struct words words;
	int ends[2], pid;
	FILE *info;

	if (pipe2(ends, O_CLOEXEC))
		return;

	words = wrap(command, device, stops, ends[1]);
	program->child = spawn(words.list, stops, ends[1], false);
	free_words(&words);
	close(ends[1]);

	info = allocated(fdopen(ends[0], "r"));
	if (fscanf(info, " { \"child-pid\": %d", &pid) == 1)
		program->pid = pid;
	/* Bubblewrap dies if it cannot write the rest. */
	while (getc(info) != EOF)
		;
	fclose(info);
}

enum status program_start(struct program *program, char *const *command,
			  const struct device *device, const sigset_t *stops)
{
	sigset_t none;

	sigemptyset(&none);
	setenv(DEVICE_VARIABLE, device->path, true);

	*program = (struct program){ .child = -1 };
	if (can_wrap(device, stops))
		start_wrapped(program, command, device, stops);
	else
		program->child = spawn(command, &none, -1, false);
	if (program->child < 0)
		return fail(STATUS_FAILED, "cannot start %s: %m", command[0]);

	program->pid = program->pid ?: program->child;

	return STATUS_OK;
}

bool program_has_ended(const struct program *program, int *exit_code)
{
	int result;

	if (waitpid(program->child, &result, WNOHANG) != program->child)
		return false;

	*exit_code = WIFSIGNALED(result) ? EXIT_SIGNAL(WTERMSIG(result)) : WEXITSTATUS(result);

	return true;
}
