# SPDX-License-Identifier: GPL-2.0-only
#
# The commands for people. A kernel tree reads Kbuild and Kconfig instead.

VERSION := $(file <VERSION)
BUILD := build
KDIR ?= /lib/modules/$(shell uname -r)/build
MODULES_DIR ?= $(BUILD)/modules

MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.PHONY: modules clean help

modules: ## Build the drivers that the kernel at KDIR can take
	+@tools/build-modules $(KDIR) $(MODULES_DIR)

clean: ## Remove the build folder
	rm -rf $(BUILD)

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z][a-z-]*:.*## / { printf "  %-16s %s\n", $$1, $$2 }' \
		$(sort $(MAKEFILE_LIST)) | sort

# The tree that DKMS builds from has none of these.
include $(wildcard tools/guest/build.mk)
include $(filter-out tools/guest/%,$(wildcard fonts/build.mk overlays/build.mk \
	packaging/build.mk tools/*/build.mk clients/*/build.mk Documentation/*/*/build.mk))
include $(wildcard selftests/build.mk selftests/lint.mk)
