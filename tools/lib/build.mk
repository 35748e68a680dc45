# SPDX-License-Identifier: GPL-2.0-only
#
# The two tools, for this machine and for the guest.

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config

AUXLCD_SOURCES := $(sort $(wildcard tools/auxlcd/*.c tools/auxlcd/*/*.c))
# Of the gpio_v*.c, each program takes the one for its libgpiod.
PROBE_SOURCES := $(filter-out tools/auxlcd-probe/gpio_v%,$(sort $(wildcard tools/auxlcd-probe/*.c)))
# These go into an archive, from which each program takes what it calls.
SHARED_SOURCES := $(sort $(wildcard tools/lib/*.c drivers/*/chip/*.c drivers/text/portable/*.c))

TOOL_FLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-missing-field-initializers \
	-Wno-sign-compare -D_GNU_SOURCE -DAUXLCD_VERSION='"$(VERSION)"' -MMD -MP \
	-Idrivers -Itools -Itools/include

TOOL_OBJ := $(BUILD)/obj/tools
GUEST_TOOL_OBJ := $(BUILD)/obj/guest-tools

$(TOOL_OBJ)/shared.a $(GUEST_TOOL_OBJ)/shared.a: %/shared.a: $(addprefix %/,$(SHARED_SOURCES:.c=.o))
	@rm -f $@ && $(AR) qcs $@ $^

include $(shell find $(TOOL_OBJ) $(GUEST_TOOL_OBJ) -name '*.d' 2>/dev/null)

# For this machine, or for the one that CC builds for.

.PHONY: tools
tools: $(BUILD)/tools/auxlcd $(BUILD)/tools/auxlcd-probe ## Build auxlcd and auxlcd-probe

AUXLCD_LIBRARIES := libexif libjpeg libpng zlib
GPIOD_MAJOR := $(shell $(PKG_CONFIG) --atleast-version=2 libgpiod 2>/dev/null && echo 2 || echo 1)

$(TOOL_OBJ)/tools/auxlcd/%.o: LIBRARY_FLAGS = $$($(PKG_CONFIG) --cflags $(AUXLCD_LIBRARIES))
$(TOOL_OBJ)/tools/auxlcd-probe/%.o: LIBRARY_FLAGS = $$($(PKG_CONFIG) --cflags libgpiod)

$(TOOL_OBJ)/%.o: %.c VERSION
	@mkdir -p $(@D)
	$(CC) $(TOOL_FLAGS) $(LIBRARY_FLAGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# Until it is installed, the tool takes its font from the build folder.
$(BUILD)/tools/auxlcd: $(AUXLCD_SOURCES:%.c=$(TOOL_OBJ)/%.o) $(TOOL_OBJ)/shared.a | $(CONSOLE_FONT)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $$($(PKG_CONFIG) --libs $(AUXLCD_LIBRARIES)) -lgif

$(BUILD)/tools/auxlcd-probe: $(PROBE_SOURCES:%.c=$(TOOL_OBJ)/%.o) \
			     $(TOOL_OBJ)/tools/auxlcd-probe/gpio_v$(GPIOD_MAJOR).o $(TOOL_OBJ)/shared.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $$($(PKG_CONFIG) --libs libgpiod)

# For the guest, against Debian's libraries for it. The tests have a probe for each libgpiod.

GUEST_FILES += $(BUILD)/guest-tools/auxlcd

GUEST_ROOT := $(GUEST_TOOL_OBJ)/root
GPIOD_ROOT_1 := $(GUEST_ROOT)
GPIOD_ROOT_2 := $(GUEST_ROOT)-gpiod2

$(GUEST_ROOT): ROOT_PACKAGES := libexif-dev libgif-dev libgpiod-dev libjpeg62-turbo-dev \
	libpng-dev zlib1g-dev
$(GPIOD_ROOT_2): ROOT_PACKAGES := --suite trixie libgpiod-dev

$(GUEST_ROOT) $(GPIOD_ROOT_2): FORCE
	@mkdir -p $(@D)
	@root=$$($(GUEST_SYSROOT) $(ROOT_PACKAGES)) && ln -sfn "$$root" $@

# Static iconv loads its modules from the guest's libc6, so use that very C library.
GUEST_HEADERS := -isystem $(GUEST_ROOT)/usr/include \
	-isystem $(GUEST_ROOT)/usr/include/$(GUEST_TRIPLET)
GUEST_LIBS := $(GUEST_ROOT)/usr/lib/$(GUEST_TRIPLET)
LINK_GUEST_TOOL = $(GUEST_CC) -static -s -B$(GUEST_LIBS) -L$(GUEST_LIBS) -o $@ $^

$(GUEST_TOOL_OBJ)/tools/auxlcd-probe/gpio_v2.o: GUEST_HEADERS := -isysroot $(GPIOD_ROOT_2)
$(GUEST_TOOL_OBJ)/tools/auxlcd-probe/gpio_v2.o: | $(GPIOD_ROOT_2)

$(GUEST_TOOL_OBJ)/%.o: %.c VERSION | $(GUEST_ROOT)
	@mkdir -p $(@D)
	@$(GUEST_CC) $(TOOL_FLAGS) $(GUEST_HEADERS) -Werror -O1 -c -o $@ $<

$(BUILD)/guest-tools/auxlcd: $(AUXLCD_SOURCES:%.c=$(GUEST_TOOL_OBJ)/%.o) $(GUEST_TOOL_OBJ)/shared.a
	@mkdir -p $(@D)
	@$(LINK_GUEST_TOOL) -lexif -lgif -ljpeg -lpng16 -lz -lm

# The demo draws the simulated panels as the emulator draws its own.
GUEST_FILES += $(BUILD)/guest-tools/panels

$(GUEST_TOOL_OBJ)/auxlcd.a: $(AUXLCD_SOURCES:%.c=$(GUEST_TOOL_OBJ)/%.o)
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/guest-tools/panels: $(addprefix $(GUEST_TOOL_OBJ)/,tools/guest/panels.o auxlcd.a shared.a)
	@mkdir -p $(@D)
	@$(LINK_GUEST_TOOL)

GUEST_PROBES := $(BUILD)/guest-probe/auxlcd-probe-1 $(BUILD)/guest-probe/auxlcd-probe-2

$(GUEST_PROBES): $(BUILD)/guest-probe/auxlcd-probe-%: $(PROBE_SOURCES:%.c=$(GUEST_TOOL_OBJ)/%.o) \
		 $(GUEST_TOOL_OBJ)/tools/auxlcd-probe/gpio_v%.o $(GUEST_TOOL_OBJ)/shared.a
	@mkdir -p $(@D)
	@$(LINK_GUEST_TOOL) $(GPIOD_ROOT_$*)/usr/lib/$(GUEST_TRIPLET)/libgpiod.a
