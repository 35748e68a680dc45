// SPDX-License-Identifier: GPL-2.0-only
/* The "emulate" command: a display without hardware, a program on it, and a live view. */
#include <fcntl.h>
#include <linux/kernel.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "auxlcd/devices/emulated.h"
#include "auxlcd/emulator/device.h"
#include "auxlcd/emulator/module.h"
#include "auxlcd/emulator/output.h"
#include "auxlcd/emulator/program.h"
#include "auxlcd/emulator/view.h"
#include "lib/clock.h"
#include "t6963c/chip/commands.h"
#include "text/portable/rom.h"
#include "commands.h"

#define MIN_DOTS	8
#define MAX_LONG_SIDE	(T6963C_MAX_COLUMNS * 8)

/* However fast a program writes, the glass changes no faster than this. */
#define FRAME_NS	(10 * NS_PER_MS)

/* A second Ctrl-C this soon kills a program that has outlived the first. */
#define INSIST_NS	NS_PER_S

struct emulator {
	int width, height;
	enum auxlcd_rom rom;
	char title[64];
	char *const *command;		/* NULL to wait instead */

	struct device *device;
	struct glass shown;
	uint64_t next_frame_ns;
	struct view view;
	struct output outputs[MAX_OUTPUTS];
	unsigned int output_count;

	struct program program;
	sigset_t stops;
	int signal_fd;
	pid_t guard;
	int guard_fd;
	uint64_t insist_until_ns;
	bool ended;
	int exit_code;
};

static enum status parse_size(struct emulator *emulator, const char *size)
{
	int width = 0, height = 0, end = 0;

	if (strspn(size, "0123456789x") != strlen(size) ||
	    sscanf(size, "%6dx%6d%n", &width, &height, &end) != 2 || size[end])
		return fail(STATUS_USAGE, "the size is '%s'; give one such as 20x4 or 240x128",
			    size);

	/* A graphic panel may be mounted on its side. */
	if (!glass_can_be_cells(width, height) &&
	    (MIN(width, height) < MIN_DOTS || MIN(width, height) > T6963C_MAX_HEIGHT ||
	     MAX(width, height) > MAX_LONG_SIDE))
		return fail(STATUS_USAGE,
			    "no display is %s; give 1x1 to %dx%d cells, or %dx%d to %dx%d dots",
			    size, GLASS_MAX_COLUMNS, GLASS_MAX_ROWS, MIN_DOTS, MIN_DOTS,
			    MAX_LONG_SIDE, T6963C_MAX_HEIGHT);

	emulator->width = width;
	emulator->height = height;

	return STATUS_OK;
}

static enum status check_options(struct emulator *emulator, const struct options *options)
{
	enum status status = parse_size(emulator, options->operands[0]) ?:
			     module_parse_rom(options->screen.rom, &emulator->rom);

	if (!status && options->screen.rom &&
	    !glass_can_be_cells(emulator->width, emulator->height))
		return fail(STATUS_USAGE, "%s is a graphic panel, which takes no --rom",
			    options->operands[0]);

	emulator->output_count = options->output_count;
	for (unsigned int i = 0; !status && i < options->output_count; i++)
		status = output_check(&emulator->outputs[i], options->outputs[i]);
	if (options->operands[1])
		emulator->command = options->operands + 1;

	return status;
}

static enum status create_device(struct emulator *emulator)
{
	int width = emulator->width, height = emulator->height;

	if (!glass_can_be_cells(width, height)) {
		snprintf(emulator->title, sizeof(emulator->title), "%dx%d", width, height);
		return panel_create(&emulator->device, width, height);
	}

	snprintf(emulator->title, sizeof(emulator->title), "%dx%d, ROM %s", width, height,
		 auxlcd_rom_info(emulator->rom)->name);

	return pty_create(&emulator->device, width, height, emulator->rom);
}

static enum status catch_signals(struct emulator *emulator)
{
	static const int stops[] = { SIGINT, SIGQUIT, SIGTERM, SIGHUP };
	/* SIGIO tells that somebody waits for the panel's file, which is soon free again. */
	static const int others[] = { SIGCHLD, SIGWINCH, SIGTSTP, SIGIO, SIGPIPE };
	struct sigaction action;
	sigset_t all;

	sigemptyset(&emulator->stops);
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++)
		sigaddset(&emulator->stops, stops[i]);
	/* Under nohup. */
	if (!sigaction(SIGHUP, NULL, &action) && action.sa_handler == SIG_IGN)
		sigdelset(&emulator->stops, SIGHUP);

	all = emulator->stops;
	for (size_t i = 0; i < ARRAY_SIZE(others); i++)
		sigaddset(&all, others[i]);
	signal(SIGCHLD, SIG_DFL);
	sigprocmask(SIG_BLOCK, &all, NULL);
	emulator->signal_fd = signalfd(-1, &all, SFD_CLOEXEC);
	if (emulator->signal_fd < 0)
		return fail(STATUS_FAILED, "cannot catch signals: %m");

	return STATUS_OK;
}

static void remove_device(const struct device *device)
{
	if (device->remove)
		device->remove(device);
}

/*
 * A second process tidies up if this one is killed. It is told the program's number, and
 * 0 when there is nothing left for it to do.
 */
static enum status start_guard(struct emulator *emulator)
{
	pid_t guard = -1, program = -1;
	int ends[2];

	if (!pipe2(ends, O_CLOEXEC))
		guard = fork();
	if (guard < 0)
		return fail(STATUS_FAILED, "cannot start a process: %m");
	if (guard) {
		close(ends[0]);
		emulator->guard = guard;
		emulator->guard_fd = ends[1];
		return STATUS_OK;
	}

	close(ends[1]);
	setpgid(0, 0);
	signal(SIGTTOU, SIG_IGN);
	while (program && read(ends[0], &program, sizeof(program)) > 0)
		;
	if (program > 0)
		kill(program, SIGTERM);
	if (program) {
		view_end(&emulator->view, NULL);
		remove_device(emulator->device);
	}
	_exit(0);
}

static bool tell_guard(const struct emulator *emulator, pid_t program)
{
	return write(emulator->guard_fd, &program, sizeof(program)) > 0;
}

static void show_glass(struct emulator *emulator, uint64_t now_ns)
{
	bool changed = glass_copy(&emulator->shown, &emulator->device->glass);

	if (changed || now_ns >= emulator->view.repair_ns)
		view_show(&emulator->view, &emulator->shown, now_ns);
	for (unsigned int i = 0; changed && i < emulator->output_count; i++)
		output_add(&emulator->outputs[i], &emulator->shown, now_ns);
}

/* The emulator goes on until the program has ended, so that its last words show. */
static void pass_on_stop(struct emulator *emulator, const struct signalfd_siginfo *signal)
{
	bool typed = signal->ssi_code == SI_KERNEL && signal->ssi_signo != SIGHUP;
	uint64_t now_ns = clock_now_ns();

	/* The terminal has sent a typed one to the program too. */
	if (!emulator->command)
		emulator->ended = true;
	else if (!typed)
		kill(emulator->program.pid, signal->ssi_signo);
	else if (now_ns < emulator->insist_until_ns)
		kill(emulator->program.pid, SIGKILL);
	else
		emulator->insist_until_ns = now_ns + INSIST_NS;
}

/* By the same signal, which the kernel drops if there is no shell to go back to. */
static void suspend(struct emulator *emulator)
{
	sigset_t only;

	view_close(&emulator->view);
	sigemptyset(&only);
	sigaddset(&only, SIGTSTP);
	raise(SIGTSTP);
	sigprocmask(SIG_UNBLOCK, &only, NULL);
	sigprocmask(SIG_BLOCK, &only, NULL);
	view_open(&emulator->view, &emulator->shown);
}

static void take_signal(struct emulator *emulator)
{
	struct signalfd_siginfo signal;

	if (read(emulator->signal_fd, &signal, sizeof(signal)) != sizeof(signal))
		return;

	switch (signal.ssi_signo) {
	case SIGCHLD:
		if (emulator->command)
			emulator->ended = program_has_ended(&emulator->program,
							    &emulator->exit_code);
		break;
	case SIGTSTP:
		suspend(emulator);
		break;
	case SIGWINCH:
		view_open(&emulator->view, &emulator->shown);
		break;
	default:
		if (sigismember(&emulator->stops, signal.ssi_signo))
			pass_on_stop(emulator, &signal);
	}
}

static void run_until_end(struct emulator *emulator)
{
	struct device *device = emulator->device;
	struct pollfd inputs[] = { { emulator->signal_fd, POLLIN }, { device->fd, POLLIN } };

	while (!emulator->ended) {
		uint64_t update_ns = MAX(device->due_ns, emulator->next_frame_ns);
		uint64_t wake_ns = MIN(update_ns, emulator->view.repair_ns);
		uint64_t now_ns = clock_now_ns();

		if (now_ns >= update_ns) {
			device->update(device, now_ns);
			emulator->next_frame_ns = now_ns + FRAME_NS;
		}
		if (now_ns >= wake_ns) {
			show_glass(emulator, now_ns);
			wake_ns = now_ns;
		}

		if (poll(inputs, ARRAY_SIZE(inputs),
			 wake_ns == NEVER ? -1 : (int)howmany(wake_ns - now_ns, NS_PER_MS)) <= 0)
			continue;
		if (inputs[1].revents)
			device->read(device, clock_now_ns());
		if (inputs[0].revents)
			take_signal(emulator);
	}
}

static enum status start_program(struct emulator *emulator)
{
	const char *path = emulator->device->path;
	enum status status;

	if (!emulator->command) {
		if (emulator->view.live)
			printf("Ctrl-C ends this. In another terminal, run:\n  export "
			       DEVICE_VARIABLE "=");
		puts(path);
		return finish_output(STATUS_OK);
	}

	status = program_start(&emulator->program, emulator->command, emulator->device);
	if (!status)
		tell_guard(emulator, emulator->program.pid);

	return status;
}

static enum status emulate(struct emulator *emulator)
{
	struct device *device = emulator->device;
	enum status status = STATUS_OK;

	device->update(device, clock_now_ns());
	glass_copy(&emulator->shown, &device->glass);
	for (unsigned int i = 0; !status && i < emulator->output_count; i++)
		status = output_begin(&emulator->outputs[i], &emulator->shown, clock_now_ns());
	if (status)
		return status;

	view_open(&emulator->view, &emulator->shown);
	status = start_program(emulator);
	if (!status)
		run_until_end(emulator);

	device->finish(device);
	show_glass(emulator, clock_now_ns());
	view_end(&emulator->view, &emulator->shown);
	for (unsigned int i = 0; i < emulator->output_count; i++)
		status = output_end(&emulator->outputs[i], &emulator->shown, clock_now_ns()) ?:
			 status;

	return status;
}

enum status command_emulate(const struct options *options)
{
	static struct emulator emulator;
	enum status status;

	program_resume(options->operands);

	status = check_options(&emulator, options);
	if (!status && emulator.command)
		status = program_find(emulator.command[0]);
	status = status ?: catch_signals(&emulator) ?: create_device(&emulator);
	if (status)
		return status;

	view_init(&emulator.view, emulator.title);
	status = start_guard(&emulator);
	if (!status) {
		status = emulate(&emulator);
		if (tell_guard(&emulator, 0))
			waitpid(emulator.guard, NULL, 0);
	}
	remove_device(emulator.device);

	return emulator.exit_code ?: status;
}
