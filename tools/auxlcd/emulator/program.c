// SPDX-License-Identifier: GPL-2.0-only
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <paths.h>
#include <signal.h>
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

/* For auxlcd inside bubblewrap: the file that takes its process number, and the true stderr. */
#define WRAPPED_VARIABLE	"AUXLCD_WRAPPED"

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

static bool is_in_path(const char *name)
{
	const char *folder = getenv("PATH") ?: _PATH_DEFPATH;

	for (;;) {
		int length = strcspn(folder, ":");
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "%.*s%s%s", length, folder, length ? "/" : "", name);
		if (!check_file(path))
			return true;
		if (!folder[length])
			return false;
		folder += length + 1;
	}
}

int program_find(const char *name)
{
	int error;

	add_own_folder_to_path();
	error = strchr(name, '/') ? check_file(name) : is_in_path(name) ? 0 : ENOENT;
	if (!error)
		return 0;

	if (error == ENOENT && !strchr(name, '/') && !access(name, F_OK))
		note("there is no command '%s'; for the file here, give ./%s", name, name);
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
		bool mounted = !strcmp(name, "pts") || !strcmp(name, "shm") ||
			       !strcmp(name, "null");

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

static void become(char *const *command)
{
	sigset_t none;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	execvp(command[0], command);
	dprintf(STDERR_FILENO, "auxlcd: cannot run %s: %m\n", command[0]);
	_exit(errno == ENOENT ? EXIT_NOT_FOUND : EXIT_CANNOT_RUN);
}

/*
 * Bubblewrap would die of Ctrl-C and lose the program's exit code, so it keeps our signals
 * blocked. Its complaints are not shown either. It starts auxlcd again, which undoes both.
 */
static void become_bubblewrap(char *const *command, const struct device *device, int report_fd)
{
	char *self = realpath("/proc/self/exe", NULL);
	struct words words = {};
	char files[32];

	snprintf(files, sizeof(files), "%d,%d", fcntl(report_fd, F_DUPFD, STDERR_FILENO + 1),
		 fcntl(STDERR_FILENO, F_DUPFD, STDERR_FILENO + 1));
	setenv(WRAPPED_VARIABLE, files, true);
	dup2(open(_PATH_DEVNULL, O_WRONLY | O_CLOEXEC), STDERR_FILENO);

	add_words(&words, (char *[]){ "bwrap", "--dev-bind", "/", "/", NULL });
	add_new_dev(&words, device);
	add_words(&words, (char *[]){ self ?: "auxlcd", "emulate", "--", NULL });
	add_words(&words, command);
	execvp(words.list[0], words.list);
	_exit(EXIT_NOT_FOUND);
}

void program_resume(char *const *command)
{
	int report_fd, error_fd;
	pid_t pid = getpid();

	if (sscanf(getenv(WRAPPED_VARIABLE) ?: "", "%d,%d", &report_fd, &error_fd) != 2)
		return;

	unsetenv(WRAPPED_VARIABLE);
	dup2(error_fd, STDERR_FILENO);
	close(error_fd);
	if (write(report_fd, &pid, sizeof(pid)) != sizeof(pid))
		_exit(EXIT_CANNOT_RUN);
	close(report_fd);
	become(command);
}

/* Containers and some distributions forbid it, and only a try can tell. */
static bool start_wrapped(struct program *program, char *const *command,
			  const struct device *device)
{
	bool started;
	int ends[2];

	if (pipe2(ends, O_CLOEXEC))
		return false;

	program->child = fork();
	if (!program->child)
		become_bubblewrap(command, device, ends[1]);
	close(ends[1]);

	started = read(ends[0], &program->pid, sizeof(program->pid)) == sizeof(program->pid);
	close(ends[0]);
	if (!started && program->child > 0)
		waitpid(program->child, NULL, 0);

	return started;
}

enum status program_start(struct program *program, char *const *command,
			  const struct device *device)
{
	bool installed = is_in_path("bwrap");

	setenv(DEVICE_VARIABLE, device->path, true);
	if (installed && start_wrapped(program, command, device))
		return STATUS_OK;

	note("bubblewrap %s, so the display is only $" DEVICE_VARIABLE ", not %s",
	     installed ? "cannot run here" : "is not installed", device->real_path);
	program->child = fork();
	program->pid = program->child;
	if (!program->child)
		become(command);

	return program->child < 0 ? fail(STATUS_FAILED, "cannot start %s: %m", command[0]) :
				    STATUS_OK;
}

bool program_has_ended(const struct program *program, int *exit_code)
{
	int result;

	if (waitpid(program->child, &result, WNOHANG) != program->child)
		return false;

	*exit_code = WIFSIGNALED(result) ? EXIT_SIGNAL(WTERMSIG(result)) : WEXITSTATUS(result);

	return true;
}
