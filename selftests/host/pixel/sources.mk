# SPDX-License-Identifier: GPL-2.0-only
PORTABLE += drivers/t6963c/pixel.c
