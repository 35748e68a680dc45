# SPDX-License-Identifier: GPL-2.0-only
#
# The two tools, for this machine and for the guest.

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

TOOL_FLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-Wno-sign-compare -D_GNU_SOURCE -DAUXLCD_VERSION='"$(VERSION)"' -Itools/include

# In a recipe: compile and link the prerequisites, for this machine or for the guest.
LINK_TOOL = $(CC) $(TOOL_FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.c,$^)
LINK_GUEST_TOOL = $(GUEST_CC) $(TOOL_FLAGS) -Werror -O1 -static -s -o $@ $(filter %.c,$^) \
	-isysroot "$$root"
GUEST_TOOL_PACKAGES := libexif-dev libgif-dev libgpiod-dev libjpeg62-turbo-dev libpng-dev zlib1g-dev
GUEST_LIBS := "$$root"/usr/lib/$(GUEST_TRIPLET)

.PHONY: tools
tools: $(BUILD)/tools/auxlcd $(BUILD)/tools/auxlcd-probe ## Build auxlcd and auxlcd-probe

AUXLCD_INPUTS := VERSION $(wildcard tools/auxlcd/*.[ch] tools/auxlcd/*/*.[ch] tools/lib/*.[ch] \
	tools/include/linux/*.h $(addprefix drivers/text/portable/,frame.h glyphs.[ch] spell.[ch] utf8.[ch]) \
	drivers/t6963c/chip/pixel.h)

$(BUILD)/tools/auxlcd: $(AUXLCD_INPUTS)
	@mkdir -p $(@D)
	$(LINK_TOOL) $$($(PKG_CONFIG) --cflags --libs libexif libjpeg libpng zlib) -lgif

GUEST_FILES += $(BUILD)/guest-tools/auxlcd

# Static iconv loads its modules from the guest's libc6, so link that very C library.
GUEST_LIBC := -isystem "$$root"/usr/include -isystem "$$root"/usr/include/$(GUEST_TRIPLET) \
	-B$(GUEST_LIBS) -L$(GUEST_LIBS)

$(BUILD)/guest-tools/auxlcd: $(AUXLCD_INPUTS)
	@mkdir -p $(@D)
	@root=$$($(GUEST_SYSROOT) $(GUEST_TOOL_PACKAGES)) && $(LINK_GUEST_TOOL) $(GUEST_LIBC) \
		-lexif -lgif -ljpeg -lpng16 -lz -lm

PROBE_INPUTS := VERSION $(filter-out %/gpio_v1.c %/gpio_v2.c, \
	$(wildcard tools/auxlcd-probe/*.[ch] tools/lib/*.[ch] tools/include/linux/*.h)) \
	$(wildcard $(addprefix drivers/t6963c/chip/,selftest.[ch] commands.h link.[ch] pixel.[ch] variants.h) \
	$(addprefix drivers/hd44780/chip/,commands.h image.[ch] link.[ch] pins.h variants.h))

GPIOD_MAJOR := $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod 2>/dev/null && echo 2 || echo 1)

$(BUILD)/tools/auxlcd-probe: tools/auxlcd-probe/gpio_v$(GPIOD_MAJOR).c $(PROBE_INPUTS)
	@mkdir -p $(@D)
	$(LINK_TOOL) $$($(PKG_CONFIG) --cflags --libs libgpiod)

# The tests' copies, one for each libgpiod.
GPIOD_SYSROOT_1 := $(GUEST_TOOL_PACKAGES)
GPIOD_SYSROOT_2 := --suite trixie libgpiod-dev

$(BUILD)/guest-probe/auxlcd-probe-%: tools/auxlcd-probe/gpio_v%.c $(PROBE_INPUTS)
	@mkdir -p $(@D)
	@root=$$($(GUEST_SYSROOT) $(GPIOD_SYSROOT_$*)) && \
		$(LINK_GUEST_TOOL) $(GUEST_LIBS)/libgpiod.a
