/* SPDX-License-Identifier: GPL-2.0-only */
/* The modules that are known by name. Shared with user space. */
#ifndef T6963C_VARIANTS_H
#define T6963C_VARIANTS_H

/* The controller alone, for any other module. */
#define T6963C_COMPATIBLE	"toshiba,t6963c"

/* Expands X(vendor, model, width, height, dot_pitch_um) once for each module. */
#define T6963C_VARIANTS(X)			\
	X(powertip, pg240128, 240, 128, 450)	\
	X(powertip, pg24064, 240, 64, 530)

#endif
