// SPDX-License-Identifier: GPL-2.0-only
/* A pseudo-terminal in the place of /dev/ttyLCD0. */
#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <termios.h>
#include <unistd.h>

#include "lib/clock.h"
#include "device.h"
#include "module.h"

/* A pty hands one write over in pieces, and the glass should not show a part of it. */
#define PIECES_US	2000

#define READ_BYTES	4096

/* More than a pty holds. It bounds the last read, as a writer may outlive the program. */
#define LAST_READS	1024

static struct module module;

static int pty_set_size(const struct device *device)
{
	const struct winsize size = { device->glass.rows, device->glass.columns };

	return ioctl(device->fd, TIOCSWINSZ, &size);
}

static bool pty_read_once(struct device *device, uint64_t now_ns)
{
	u8 bytes[READ_BYTES];
	ssize_t length = read(device->fd, bytes, sizeof(bytes));
	struct termios modes;
	unsigned int wait_us;

	if (length <= 0)
		return false;

	/* Full-screen programs turn ONLCR off, and count on each line feed. */
	if (!tcgetattr(device->fd, &modes))
		module.terminal.never_hold = (modes.c_oflag & (OPOST | ONLCR)) == OPOST;

	wait_us = module_write(&module, bytes, length, now_ns);
	device->due_ns = MIN(device->due_ns, now_ns + MAX(wait_us, PIECES_US) * NS_PER_US);

	return true;
}

static void pty_read(struct device *device, uint64_t now_ns)
{
	pty_read_once(device, now_ns);
}

static void pty_update(struct device *device, uint64_t now_ns)
{
	unsigned int again_us = module_show(&module, &device->glass, now_ns);

	device->due_ns = again_us ? now_ns + again_us * NS_PER_US : NEVER;
	/* The real terminal refuses another size. */
	pty_set_size(device);
}

static void pty_finish(struct device *device)
{
	for (int i = 0; i < LAST_READS; i++)
		if (!pty_read_once(device, clock_now_ns()))
			break;
	module_show_last(&module, &device->glass);
}

enum status pty_create(struct device **device, int columns, int rows, enum auxlcd_rom rom)
{
	static struct device pty;
	struct termios modes;

	pty = (struct device){
		.real_path = "/dev/ttyLCD0",
		.glass = glass_new_cells(columns, rows),
		.fd = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC),
		.read = pty_read,
		.update = pty_update,
		.finish = pty_finish,
	};
	*device = &pty;
	module_init(&module, columns, rows, rom);

	/* The programs' end stays open here too, or each close would hang the pty up. */
	if (pty.fd < 0 || unlockpt(pty.fd) || ptsname_r(pty.fd, pty.path, sizeof(pty.path)) ||
	    open(pty.path, O_RDWR | O_NOCTTY | O_CLOEXEC) < 0 || tcgetattr(pty.fd, &modes))
		return fail(STATUS_FAILED, "cannot make a pty: %m; is /dev/pts mounted?");

	modes.c_iflag |= IUTF8;
	modes.c_lflag &= ~ECHO;
	if (tcsetattr(pty.fd, TCSANOW, &modes) || pty_set_size(&pty))
		return fail_on_device(pty.path);

	return STATUS_OK;
}
