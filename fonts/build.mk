# SPDX-License-Identifier: GPL-2.0-only

CONSOLE_FONT := $(BUILD)/fonts/auxlcd-6x8.psf
GUEST_FILES += $(CONSOLE_FONT)

# It runs here, whatever the rest is built for.
CC_FOR_BUILD ?= cc

.PHONY: fonts
fonts: $(CONSOLE_FONT) ## Build the 6x8 console font

$(BUILD)/fonts/mkpsf: fonts/mkpsf.c drivers/sim/font.c drivers/sim/font.h
	@mkdir -p $(@D)
	$(CC_FOR_BUILD) -O2 -Wall -Wextra -Idrivers -Itools/include -o $@ $(filter %.c,$^)

$(CONSOLE_FONT): fonts/auxlcd-6x8.txt $(BUILD)/fonts/mkpsf
	$(BUILD)/fonts/mkpsf < $< > $@
