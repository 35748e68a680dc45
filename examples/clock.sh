#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The time, the Pi's temperature and its address, on a character display.

exec >"${1:-${AUXLCD_DEVICE:-/dev/ttyLCD0}}"

# $1 is the row, from 1. ESC [ROW H moves there, and ESC [K erases what is left.
row() {
	printf '\033[%dH\033[K%s' "$1" "$2"
}

while true; do
	millidegrees=$(cat /sys/class/thermal/thermal_zone0/temp 2>/dev/null)
	address=$(ip -4 -o address show scope global | awk -F '[ /]+' '{ print $4; exit }')

	row 1 "$(date +%T)    ${millidegrees:+$((millidegrees / 1000))°C}"
	row 2 "${address:-no network}"
	sleep 1
done
