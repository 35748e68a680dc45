# SPDX-License-Identifier: GPL-2.0-only
#
# The tour on an emulated display, and the README's recordings of it.

TOUR := tools/auxlcd/tour
EMULATE := $(BUILD)/tools/auxlcd emulate

.PHONY: emulator try readme-gifs

emulator:
	@tools/guest/install-packages tools/auxlcd/packages.txt
	@echo "Building auxlcd ..."
	+@$(PARALLEL_MAKE) $(BUILD)/tools/auxlcd

try: emulator ## Play a ten-second tour on an emulated display; installs what it needs
	@[ -t 1 ] || echo "This is no terminal, so the displays are not drawn."
	@$(EMULATE) 20x4 -- $(TOUR) text
	@$(EMULATE) 128x48 -- $(TOUR) dots
	@printf '%s\n' "Now try your own program, as in:" \
		"  $(EMULATE) 16x2 -- examples/clock.sh"

readme-gifs: emulator ## Record that tour again, for the README
	@$(EMULATE) 20x4 --output=Documentation/demo/text.gif -- $(TOUR) text
	@$(EMULATE) 128x48 --output=Documentation/demo/dots.gif -- $(TOUR) dots
