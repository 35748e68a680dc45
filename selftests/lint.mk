# SPDX-License-Identifier: GPL-2.0-only
#
# The linters. F=files narrows checkpatch to those.

LINTERS := lint-checkpatch lint-modules lint-kernel-doc lint-shell lint-python lint-bindings \
	lint-layers lint-manual
.PHONY: lint manual $(LINTERS)

SOURCES = $(shell find . \( -path ./$(BUILD) -o -path ./.git \) -prune -o -type f -printf '%P\n')
with-first-line = $(shell awk 'FNR == 1 && /$(1)/ { print FILENAME } { nextfile }' $(SOURCES))
SHELL_SOURCES = $(sort $(filter %.sh,$(SOURCES)) $(call with-first-line,^.!.*sh$$))
PYTHON_SOURCES = $(sort $(filter %.py,$(SOURCES)) $(call with-first-line,^.!.*python))
F = $(filter %.c %.h %.dts %.dtsi %.dtso Kconfig,$(SOURCES))

lint: test-packages ## Run every linter and type checker
	+@$(PARALLEL_MAKE) --keep-going $(LINTERS)

lint-checkpatch: $(addprefix $(BUILD)/lint/checkpatch/,$(F))

# Outside the drivers, the kernel's own types and helpers cannot be asked for.
USER_SPACE_ADVICE := PREFER_KERNEL_TYPES,STRCPY,STRNCPY,SSCANF_TO_KSTRTO,CAMELCASE
$(BUILD)/lint/checkpatch/selftests/% $(BUILD)/lint/checkpatch/tools/% \
$(BUILD)/lint/checkpatch/examples/% $(BUILD)/lint/checkpatch/fonts/% \
$(BUILD)/lint/checkpatch/clients/%: \
	CHECKPATCH_OPTIONS := --ignore $(USER_SPACE_ADVICE)
# The stand-ins define the very things that checkpatch would have them use.
$(BUILD)/lint/checkpatch/tools/include/%: CHECKPATCH_OPTIONS := --ignore \
	NEW_TYPEDEFS,PREFER_DEFINED_ATTRIBUTE_MACRO,MACRO_ARG_REUSE,ARRAY_SIZE
$(BUILD)/lint/checkpatch/tools/include/linux/export.h: CHECKPATCH_OPTIONS := --ignore \
	EXPORT_SYMBOL,MACRO_ARG_UNUSED

# This host program is built without the kernel's headers or their stand-ins.
$(BUILD)/lint/checkpatch/fonts/source.h: CHECKPATCH_OPTIONS := --ignore \
	$(USER_SPACE_ADVICE),PREFER_DEFINED_ATTRIBUTE_MACRO

# It takes some columns of a table that a macro expands.
$(BUILD)/lint/checkpatch/tools/lib/overlays.c \
$(BUILD)/lint/checkpatch/tools/lib/settings.c: CHECKPATCH_OPTIONS := --ignore \
	$(USER_SPACE_ADVICE),MACRO_ARG_UNUSED

# A loop's macro has to name its variable more than once.
$(BUILD)/lint/checkpatch/tools/lib/overlays.h: CHECKPATCH_OPTIONS := --ignore \
	$(USER_SPACE_ADVICE),MACRO_ARG_REUSE

# Telling kernel versions apart is this folder's whole job.
$(BUILD)/lint/checkpatch/drivers/compat/%: CHECKPATCH_OPTIONS := --ignore \
	LINUX_VERSION_CODE,CONSTANT_COMPARISON

# It does not know a macro that lists things.
$(BUILD)/lint/checkpatch/drivers/%/variants.h: CHECKPATCH_OPTIONS := --ignore \
	COMPLEX_MACRO,MACRO_ARG_REUSE

# checkpatch is slow, so a pass is remembered under a hash of all that it rests on.
CHECKPATCH := $(KERNEL_SOURCE)/scripts/checkpatch.pl
$(BUILD)/lint/checkpatch/%: % .checkpatch.conf selftests/lint.mk | $(HARNESS)
	@mkdir -p $(@D) $(AUXLCD_CACHE)/checkpatch
	@pass=$$({ echo $(CHECKPATCH_OPTIONS); sha256sum $< .checkpatch.conf $(CHECKPATCH); } | \
		sha256sum | cut -c -64) && \
	pass=$(AUXLCD_CACHE)/checkpatch/$$pass && \
	{ [ -e $$pass ] || PATH=/usr/bin:$$PATH $(CHECKPATCH) $(CHECKPATCH_OPTIONS) --file $<; } && \
	touch $$pass $@

lint-modules: guest-modules-6.12
	+@$(call build-for-guest,6.12,$(BUILD)/guest/6.12,$(STRICT) C=2 CF=-Wsparse-error)

lint-kernel-doc: | $(HARNESS)
	@$(KERNEL_SOURCE)/scripts/kernel-doc -none -Wall -Werror \
		$(filter drivers/%.h tools/%.h,$(SOURCES))

lint-shell:
	@shellcheck --external-sources $(SHELL_SOURCES)

lint-python:
	@/usr/bin/flake8 $(PYTHON_SOURCES)
	@/usr/bin/mypy --cache-dir $(BUILD)/lint/mypy $(filter-out selftests/%,$(PYTHON_SOURCES))

lint-bindings:
	@selftests/check-bindings $(BUILD)/lint/bindings

# The includes come first, since a compiler's word on a missing header says less.
# A call into the kernel, however it was declared, is then left undefined by the link.
PORTABLE_OBJECTS := $(patsubst %.c,$(TOOL_OBJ)/%.o, \
	$(wildcard drivers/*/chip/*.c drivers/text/portable/*.c))
lint-layers:
	@selftests/check-layers
	+@$(MAKE) --silent $(BUILD)/lint/portable

$(BUILD)/lint/portable: $(PORTABLE_OBJECTS)
	@mkdir -p $(@D)
	@$(CC) -nostartfiles -Wl,--entry=0 -o $@ $^

lint-manual: manual

manual: ## Build the manual in build/manual
	@/usr/bin/sphinx-build -q -W --keep-going -E Documentation $(BUILD)/manual
