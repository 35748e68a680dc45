# SPDX-License-Identifier: GPL-2.0-only

# Guest tests draw the pattern to compare with the glass.
PORTABLE += $(addprefix tools/lib/,bitmap.c pattern.c status.c)

# $(call tool-test,PROGRAM,FLAVOUR,SOURCES): SOURCES are for that program alone
define tool-test
$(BUILD)/selftests/host/tools/$(1): $(patsubst %,$(BUILD)/obj/$(2)/tools/%.o,$(3))
$(BUILD)/selftests/host/tools/$(1): TEST_LDLIBS += $(BUILD)/obj/$(2)/helpers.a \
	-lexif -lgif -ljpeg -lpng -lz
endef

PICTURES := $(addprefix auxlcd/pictures/,ground picture bmp gif jpeg png pnm scaler)
FITTING := $(addprefix auxlcd/text/,big decode encoding font layout)

$(eval $(call tool-test,picture_test,host,$(PICTURES)))
$(eval $(call tool-test,picture_fuzz,fuzz,$(PICTURES)))
$(eval $(call tool-test,fitting_test,host,$(FITTING)))
$(eval $(call tool-test,fitting_fuzz,fuzz,$(FITTING)))

PROBE_STEPS := lib/parse lib/pins lib/sysfs $(addprefix auxlcd-probe/,cycles echo family_hd44780 \
	family_t6963c header holder levels settings steps stop walk wires)
$(foreach test,harm models shifter,$(eval $(call tool-test,$(test)_test,host,$(PROBE_STEPS))))

# Only the tests of the probe need it in the guest, so nothing else waits for it.
$(BUILD)/selftests/guest/tools/probe_test: | $(BUILD)/guest-probe/auxlcd-probe-1 \
	$(BUILD)/guest-probe/auxlcd-probe-2
