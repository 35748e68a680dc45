// SPDX-License-Identifier: GPL-2.0-only
#include "lcd.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static void give_up(void)
{
	perror("# /dev/lcd");
	abort();
}

int lcd_open(void)
{
	int fd = open("/dev/lcd", O_WRONLY);

	if (fd < 0)
		give_up();
	return fd;
}

void lcd_write(const void *bytes, size_t size)
{
	int fd = lcd_open();

	if (write(fd, bytes, size) != size)
		give_up();
	close(fd);
}

void lcd_printf(const char *format, ...)
{
	va_list args;
	char *bytes;
	int size;

	va_start(args, format);
	size = vasprintf(&bytes, format, args);
	va_end(args);
	if (size < 0)
		give_up();

	lcd_write(bytes, size);
	free(bytes);
}
