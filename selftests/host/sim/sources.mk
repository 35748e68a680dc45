# SPDX-License-Identifier: GPL-2.0-only

PORTABLE += $(addprefix drivers/sim/,panel.c cable.c names.c font.c rom.c)
PORTABLE += $(wildcard drivers/sim/hd44780_*.c drivers/sim/t6963c_*.c)
