/* SPDX-License-Identifier: GPL-2.0-only */
/* Catches what the tools' code prints. */
#ifndef AUXLCD_SELFTESTS_SAID_H
#define AUXLCD_SELFTESTS_SAID_H

/* Between these two, stdout and stderr go to the text that said_end() returns. */
void said_begin(void);
const char *said_end(void);

#endif
