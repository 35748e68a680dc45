# SPDX-License-Identifier: GPL-2.0-only

# Guest tests draw the pattern to compare with the glass.
PORTABLE += $(addprefix tools/lib/,bitmap.c pattern.c status.c)

# The tools have an archive of their own, so that no other test waits for them.
FUZZED_TOOL_SOURCES := $(wildcard tools/auxlcd/pictures/*.c tools/auxlcd/text/*.c)
DISPLAYS_READER_SOURCES := $(addprefix tools/auxlcd/attach/,node.c request.c saved.c)
TESTED_TOOL_SOURCES := $(FUZZED_TOOL_SOURCES) $(DISPLAYS_READER_SOURCES) $(wildcard tools/lib/*.c) \
	$(filter-out %/main.c,$(PROBE_SOURCES))

$(BUILD)/obj/fuzz/tools.a: $(FUZZED_TOOL_SOURCES:%.c=$(BUILD)/obj/fuzz/%.o)
$(BUILD)/obj/host/tools.a: $(TESTED_TOOL_SOURCES:%.c=$(BUILD)/obj/host/%.o)
$(BUILD)/obj/fuzz/tools.a $(BUILD)/obj/host/tools.a:
	@rm -f $@ && $(AR) qcs $@ $^

# $(call link-with-tools,PROGRAMS,FLAVOUR). The tools and the helpers call each other.
define link-with-tools
$(1): $(BUILD)/obj/$(2)/tools.a
$(1): TEST_LDLIBS += -Wl,--start-group $(BUILD)/obj/$(2)/tools.a $(BUILD)/obj/$(2)/helpers.a \
	-Wl,--end-group -lexif -lgif -ljpeg -lpng -lz
endef

tool-programs = $(patsubst %.c,$(BUILD)/%,$(wildcard selftests/host/tools/*_$(1).c))
$(eval $(call link-with-tools,$(call tool-programs,test),host))
$(eval $(call link-with-tools,$(call tool-programs,fuzz),fuzz))

# Only the tests of the probe need it in the guest, so nothing else waits for it.
$(BUILD)/selftests/guest/tools/probe_test: | $(GUEST_PROBES)

$(BUILD)/selftests/read-displays: $(patsubst %.c,$(BUILD)/obj/host/%.o,$(DISPLAYS_READER_SOURCES) \
		selftests/scripts/lib/read-displays.c \
		$(addprefix tools/lib/,overlays.c parse.c settings.c status.c))
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) -o $@ $^
