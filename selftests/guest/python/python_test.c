// SPDX-License-Identifier: GPL-2.0-only
/*
 * Runs drivers.py, which prints the results.
 *
 * Guest: slow udev modules=configfs kernels=6.12,newest timeout=1200
 * Guest: append=fbcon=map:9
 * Guest: packages=python3-luma.core,python3-pil files=selftests/guest/python:/python
 * Guest: files=clients/python/auxlcd:/python/auxlcd,selftests/scripts/lib:/python/lib
 */
#include "guest.h"

int main(void)
{
	return guest_sh("PYTHONPATH=/python/lib python3 /python/drivers.py");
}
