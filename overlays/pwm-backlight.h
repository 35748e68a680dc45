/* SPDX-License-Identifier: GPL-2.0-only */
/* What an overlay's bl_pwm and bl_active_low do to the nodes of pwm-backlight.dtsi. */
#ifndef AUXLCD_OVERLAYS_PWM_BACKLIGHT_H
#define AUXLCD_OVERLAYS_PWM_BACKLIGHT_H

#define PWM_LIGHT								\
	<&pwm_light>, "pwms:4{12=0,13=1}",					\
	<&pwm_light>, "name{12=auxlcd-backlight12,13=auxlcd-backlight13}",	\
	<&pwm_pin>, "brcm,pins:0",						\
	<&pwm_pin>, "name{12=auxlcd-pwm12,13=auxlcd-pwm13}",			\
	<0>, "+30+31+32+33"

/* Older trees give the PWM two cells, which leaves no room for the flag. Its driver takes three. */
#define PWM_ACTIVE_LOW	<&pwm_light>, "pwms:12", <&pwm_chip>, "#pwm-cells:0=3"

#endif
