// SPDX-License-Identifier: GPL-2.0-only
#include "race.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"

static bool *over;

void race_start(void (*const racers[])(void), int count)
{
	over = mmap(NULL, sizeof(*over), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	guest_require(over != MAP_FAILED, "sharing memory");

	for (int i = 0; i < count; i++) {
		if (fork())
			continue;
		srand(i + 1);
		do {
			racers[i]();
			guest_sleep_ms(1);
		} while (!__atomic_load_n(over, __ATOMIC_RELAXED));
		_exit(0);
	}
}

int race_stop(void)
{
	int status, failed = 0;

	__atomic_store_n(over, true, __ATOMIC_RELAXED);
	while (wait(&status) > 0)
		failed += status != 0;
	return failed;
}

bool race_write_noise(int fd, size_t size)
{
	unsigned char noise[size];

	for (size_t i = 0; i < size; i++)
		noise[i] = rand();
	return write(fd, noise, size) > 0;
}
