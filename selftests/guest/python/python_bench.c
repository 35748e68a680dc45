// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs speed.py.
 *
 * Guest: packages=python3-minimal files=selftests/guest/python:/python
 * Guest: files=clients/python/auxlcd:/python/auxlcd
 */
#include "guest.h"

int main(void)
{
	return guest_sh("python3 /python/speed.py");
}
