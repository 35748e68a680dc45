/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Warnings for lines in which a parameter has no effect, where only the overlay can tell.
 * Refusing such a line would take a working display away, so the driver logs the message.
 *
 * An override has no "if", so a warning has two switches. It is logged if its
 * fragment is awake and it is not muted.
 */
#ifndef AUXLCD_OVERLAYS_WARNINGS_H
#define AUXLCD_OVERLAYS_WARNINGS_H

#define WARNING_NODE(number, label, text, state)	\
	fragment@number {				\
		target = <&PANEL>;			\
		__dormant__ {				\
			label: warning-##number {	\
				message = text;		\
				state			\
			};				\
		};					\
	};

#define WARNING(number, label, text)		WARNING_NODE(number, label, text, )
#define MUTED_WARNING(number, label, text)	WARNING_NODE(number, label, text, muted;)

#define MUTE(label)		<&label>, "muted?=1"
#define UNMUTE(label)		<&label>, "muted?=0"
#define MUTE_IF_ON(label)	<&label>, "muted?"

#endif
