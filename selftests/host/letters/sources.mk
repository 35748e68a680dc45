# SPDX-License-Identifier: GPL-2.0-only

LANGUAGES_TEST := $(BUILD)/selftests/host/letters/languages_test

$(LANGUAGES_TEST): $(BUILD)/obj/host/tools/auxlcd/text/font.o | $(CONSOLE_FONT)
$(LANGUAGES_TEST): TEST_LDLIBS += $(BUILD)/obj/host/helpers.a -lz -licui18n -licuuc
$(LANGUAGES_TEST): TEST_CFLAGS += -DCONSOLE_FONT='"$(CONSOLE_FONT)"'
