/* SPDX-License-Identifier: GPL-2.0-only */
/* For text that the user will publish. */
#ifndef AUXLCD_PRIVATE_H
#define AUXLCD_PRIVATE_H

/* Prints HOST for the name of this machine, and USER for that of any person on it. */
void print_without_names(const char *text);

#endif
