# SPDX-License-Identifier: GPL-2.0-only
#
# The QEMU guest: its kernel, our modules for it, the demo and the shell.

AUXLCD_CACHE ?= $(HOME)/.cache/auxlcd
export AUXLCD_CACHE
export PYTHONDONTWRITEBYTECODE := 1

KERNEL ?= 6.12
JOBS := $(shell nproc)
GUEST := tools/guest/guest
GUEST_SYSROOT := $(GUEST) sysroot --kernel $(KERNEL)
# Another architecture's programs have the same names, so they get a folder of their own.
ifneq ($(filter armhf armel,$(KERNEL)),)
BUILD := $(BUILD)/$(KERNEL)
GUEST_ARCH := arm
GUEST_TRIPLET := arm-linux-gnueabihf
else ifeq ($(KERNEL),amd64)
BUILD := $(BUILD)/amd64
GUEST_ARCH := x86
GUEST_TRIPLET := x86_64-linux-gnu
else
GUEST_ARCH := arm64
GUEST_TRIPLET := aarch64-linux-gnu
endif
GUEST_CC := $(GUEST_TRIPLET)-gcc
GUEST_CROSS := ARCH=$(GUEST_ARCH) CROSS_COMPILE=$(GUEST_TRIPLET)-
PARALLEL_MAKE = $(MAKE) --silent $(if $(filter -j%,$(MAKEFLAGS)),,-j$(JOBS))

.PHONY: guest-packages guest-files FORCE

guest-packages:
	@tools/guest/install-packages tools/guest/packages-guest.txt

# $(call build-for-guest,KERNEL,OUTPUT,MAKE-ARGUMENTS). Give it -g0: debug
# information is slow to compile, and slow to load under emulation.
build-for-guest = home=$$($(GUEST) kernel $(1)) && \
	KBUILD_EXTRA_SYMBOLS=$$home/extra.symvers \
	tools/build-modules $$home/build $(2) -s V=0 $(GUEST_CROSS) $(3)

# The tests' modules are the linted ones, so that they are compiled only once.
STRICT := W=1 KCFLAGS="-g0 -Werror"
guest-modules-%: FORCE
	+@$(call build-for-guest,$*,$(BUILD)/guest/$*,$(STRICT))

# Other build.mk files add to GUEST_FILES after this one is read.
.SECONDEXPANSION:
guest-files: $$(GUEST_FILES)

RUN_DEMO = $(GUEST) run --kernel $(KERNEL) --modules $(BUILD)/demo/$(KERNEL) \
	--file tools/guest/demo/bin:/usr/bin --file $(BUILD)/demo/picture.png:/picture.png \
	--file $(CONSOLE_FONT):/usr/share/consolefonts/$(notdir $(CONSOLE_FONT)) \
	--file $(SMALL_FONT):/usr/share/consolefonts/$(notdir $(SMALL_FONT))

$(BUILD)/demo/picture.png: tools/guest/demo/picture.py
	@mkdir -p $(@D)
	@$< $@

.PHONY: demo-modules demo-files demo shell

# A new warning in a kernel's headers must not keep anyone from the demo.
demo-modules:
	+@$(call build-for-guest,$(KERNEL),$(BUILD)/demo/$(KERNEL),KCFLAGS=-g0)

demo-files: guest-packages
	@echo "Building the modules and tools ..."
	+@$(PARALLEL_MAKE) demo-modules fonts $(BUILD)/demo/picture.png \
		$(BUILD)/guest-tools/panels $(BUILD)/guest-tools/auxlcd

demo: demo-files ## Drive four simulated panels in a QEMU guest; installs what it needs
	@echo "Booting Linux $(KERNEL) ..."
	@$(RUN_DEMO) --output $(BUILD)/demo demo

# SHARE comes through the environment, so that any name of a folder works.
shell: demo-files ## A prompt in that guest [SHARE=folder] [PACKAGES="python3 ..."]
	@$(RUN_DEMO) $(if $(SHARE),--share="$$SHARE") $(addprefix --package=,$(PACKAGES)) \
		--file clients/python/auxlcd:/usr/lib/python3/dist-packages/auxlcd \
		--file examples:/examples --interactive shell
