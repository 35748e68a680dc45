#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# notice.sh SECONDS ROW...
# Shows the rows over LCDproc's other screens, for that long.
set -e
seconds=${1:?give the seconds, and then the rows}
shift

# LCDd removes a client's screen when the client has gone.
exec 3<>"/dev/tcp/127.0.0.1/${LCDD_PORT:-13666}"
{
	echo hello
	echo screen_add notice
	echo screen_set notice -priority alert -heartbeat off -backlight on
	row=0
	for text; do
		row=$((row + 1))
		# Keep quotes and line feeds in the text from ending LCDd's command.
		text=$(printf %s "$text" | tr '\r\n' '  ' | sed 's/[\\"]/\\&/g')
		echo widget_add notice $row string
		printf '%s\n' "widget_set notice $row 1 $row \"$text\""
	done
} | iconv -c -f utf-8 -t latin1//TRANSLIT >&3
sleep "$seconds"
