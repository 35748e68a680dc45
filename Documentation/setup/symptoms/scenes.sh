#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Runs in the guest: show something on each panel of board.dts, and send its glass.
set -eu

# scene DRIVER PANEL COMMAND...
scene() {
	driver=/sys/bus/platform/drivers/$1
	panel=$2
	shift 2
	echo "$panel" >"$driver/bind"
	"$@"
	sleep 1
	guest-export "/sys/kernel/debug/auxlcd-sim/$panel/glass.pgm" "$panel.png"
	echo "$panel" >"$driver/unbind"
}

say() {
	printf '\f%b' "$1" >/dev/lcd
}

# One that is slow from the start shows nothing at all.
say_to_slow_clone() {
	sleep 1
	echo instruction_ns 130000 >/sys/kernel/debug/auxlcd-sim/slow_clone/control
	say "$1"
}

pattern() {
	# The console would draw over it.
	for console in /sys/class/vtconsole/*; do
		! grep -q 'frame buffer' "$console/name" || echo 0 >"$console/bind"
	done
	auxlcd pattern
}

for panel in pattern fs_open fs_low too_tall too_fast; do
	scene t6963c-fb $panel pattern
done
text='Kitchen  21.5°C\nMünchen  5 µg'
scene hd44780-charlcd text say "$text"
scene hd44780-charlcd other_rom say "$text"
scene hd44780-charlcd slow_clone say_to_slow_clone "$text"
scene hd44780-charlcd half_row say 0123456789ABCDEF
