/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for the kernel's header when portable files are built for user space. */
#ifndef AUXLCD_LINUX_COMPILER_H
#define AUXLCD_LINUX_COMPILER_H

#ifndef __printf
#define __printf(a, b)	__attribute__((format(printf, a, b)))
#endif
#ifndef __maybe_unused
#define __maybe_unused	__attribute__((unused))
#endif
#ifndef __noreturn
#define __noreturn	__attribute__((noreturn))
#endif

#endif
