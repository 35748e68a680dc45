# SPDX-License-Identifier: GPL-2.0-only
#
# auxlcd.so, the driver for LCDproc's server, for this machine and for the guest.

LCDPROC_SOURCES := $(sort $(wildcard clients/lcdproc/*.c))
LCDPROC_DRIVER := $(BUILD)/lcdproc/auxlcd.so
GUEST_LCDPROC_DRIVER := $(BUILD)/guest-lcdproc/auxlcd.so
GUEST_FILES += $(GUEST_LCDPROC_DRIVER)

# LCDproc's folder of drivers.
LCDPROC_DIR ?= /usr/lib/$(or $(DEB_HOST_MULTIARCH),$(shell $(CC) -print-multiarch))/lcdproc

.PHONY: lcdproc
lcdproc: $(LCDPROC_DRIVER) ## Build auxlcd.so, the driver for LCDproc
tools: lcdproc

$(TOOL_OBJ)/clients/lcdproc/%.o $(GUEST_TOOL_OBJ)/clients/lcdproc/%.o: \
	TOOL_FLAGS += -fPIC -fvisibility=hidden

$(LCDPROC_DRIVER): $(LCDPROC_SOURCES:%.c=$(TOOL_OBJ)/%.o)
	@mkdir -p $(@D)
	$(CC) -shared $(CFLAGS) $(LDFLAGS) -o $@ $^

$(GUEST_LCDPROC_DRIVER): $(LCDPROC_SOURCES:%.c=$(GUEST_TOOL_OBJ)/%.o)
	@mkdir -p $(@D)
	@$(GUEST_CC) -shared -s -o $@ $^
