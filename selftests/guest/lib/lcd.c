// SPDX-License-Identifier: GPL-2.0-only
#include "guest.h"
#include "lcd.h"

#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int lcd_open(void)
{
	int fd = open("/dev/lcd", O_WRONLY);

	guest_require(fd >= 0, "opening /dev/lcd");
	return fd;
}

void lcd_write(const void *bytes, size_t size)
{
	int fd = lcd_open();

	guest_require(write(fd, bytes, size) == size, "writing to /dev/lcd");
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
	guest_require(size >= 0, "formatting");
	lcd_write(bytes, size);
	free(bytes);
}
