# SPDX-License-Identifier: GPL-2.0-only
#
# The console fonts, and the tables for the tools and the tests. Kbuild makes the
# modules' own.

FONT_SOURCES := $(sort $(wildcard fonts/*.txt))
FONT_TABLES := $(patsubst %,$(BUILD)/fonts/%-table.h,glyphs spellings roms pictures)
CONSOLE_FONT := $(BUILD)/fonts/auxlcd-6x8.psf
SMALL_FONT := $(BUILD)/fonts/auxlcd-4x6.psf
GUEST_FILES += $(CONSOLE_FONT) $(SMALL_FONT)

# It runs here, whatever the rest is built for.
CC_FOR_BUILD ?= cc
MKFONT := $(BUILD)/fonts/mkfont

.PHONY: fonts
fonts: $(CONSOLE_FONT) $(SMALL_FONT) ## Build the 6x8 and 4x6 console fonts

$(MKFONT): fonts/mkfont.c fonts/source.c fonts/source.h
	@mkdir -p $(@D)
	$(CC_FOR_BUILD) -O2 -Wall -Wextra -o $@ $(filter %.c,$^)

$(FONT_TABLES): $(BUILD)/fonts/%-table.h: $(MKFONT) $(FONT_SOURCES)
	$(MKFONT) $* $(FONT_SOURCES) > $@

$(CONSOLE_FONT): $(MKFONT) $(FONT_SOURCES)
	$(MKFONT) console $(FONT_SOURCES) > $@

$(SMALL_FONT): $(MKFONT) $(FONT_SOURCES)
	$(MKFONT) small $(FONT_SOURCES) > $@

# Whatever compiles a file that includes a table.
TABLE_OBJECTS := $(addsuffix .o,sim/font $(addprefix text/portable/,glyphs rom spell))
TABLE_USERS := $(BUILD)/selftests/bcm2835-replay $(foreach flavour,tools guest-tools host fuzz guest, \
	$(TABLE_OBJECTS:%=$(BUILD)/obj/$(flavour)/drivers/%) \
	$(BUILD)/obj/$(flavour)/tools/auxlcd/emulator/module.o)

$(TABLE_USERS): $(FONT_TABLES)
$(TABLE_USERS): TEST_CFLAGS += -I$(BUILD)/fonts
$(TABLE_USERS): TOOL_FLAGS += -I$(BUILD)/fonts
