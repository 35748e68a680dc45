/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Bursts as fast as this chip takes them, for a link that has a floor. Each call
 * overwrites %T6963C_TRIAL_BYTES bytes of RAM, which should be off screen.
 */
#ifndef T6963C_PACE_H
#define T6963C_PACE_H

#include <linux/types.h>

struct t6963c_link;

/**
 * t6963c_pace_measure() - set the link's period from the chip's speed
 * @link: the link; its error becomes -EIO if no period works
 * @address: of the RAM for the trials
 */
void t6963c_pace_measure(struct t6963c_link *link, u16 address);

/**
 * t6963c_pace_review() - slow down if the chip has used up half of the margin
 * @link: the link; its error becomes -EIO if no period works
 * @address: of the RAM for the trials
 *
 * Return: true if it slowed down. Earlier bursts may then have lost bytes.
 */
bool t6963c_pace_review(struct t6963c_link *link, u16 address);

#endif
