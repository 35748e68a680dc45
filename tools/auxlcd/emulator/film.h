/* SPDX-License-Identifier: GPL-2.0-only */
/* Records a glass as a GIF that loops. Each frame is written as soon as it is over. */
#ifndef AUXLCD_FILM_H
#define AUXLCD_FILM_H

#include "glass.h"

/* On failure it returns NULL, and errno tells why. */
struct film *film_begin(const char *path, const struct glass *glass, uint64_t now_ns);

void film_add(struct film *film, const struct glass *glass, uint64_t now_ns);

/* Frees @film. If any write has failed it returns false, and errno tells why. */
bool film_end(struct film *film, uint64_t now_ns);

#endif
