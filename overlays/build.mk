# SPDX-License-Identifier: GPL-2.0-only
OVERLAYS := $(patsubst overlays/%.dts,$(BUILD)/overlays/%.dtbo,$(wildcard overlays/*.dts))
# Several tests use them at once, so they are made beforehand.
GUEST_FILES += $(OVERLAYS)

.PHONY: overlays
overlays: $(OVERLAYS) ## Build the Raspberry Pi overlays

# dtc cannot see the base tree's GPIO controller, and knows neither dormant
# fragments nor that "model" is a parameter here.
OVERLAY_DTC_FLAGS := -@ -Wno-gpios_property -Wno-unit_address_vs_reg -Wno-model_is_string

$(BUILD)/overlays/%.dtbo: overlays/%.dts $(wildcard overlays/*.dtsi overlays/*.h)
	@mkdir -p $(@D)
	$(CPP) -nostdinc -undef -x assembler-with-cpp -o $(@:.dtbo=.dts) $<
	dtc $(OVERLAY_DTC_FLAGS) -I dts -O dtb -o $@ $(@:.dtbo=.dts)
