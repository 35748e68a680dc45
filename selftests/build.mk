# SPDX-License-Identifier: GPL-2.0-only
#
# Building and running the tests. T=text picks the programs whose path holds
# that text, and V=1 shows all their output.

PORTABLE := $(wildcard drivers/*/chip/*.c drivers/text/portable/*.c)
include $(wildcard selftests/host/*/sources.mk)

FUZZ_SECONDS ?= 600
QUICK_FUZZ_RUNS := 20000
ALL_KERNELS := debug newest 6.1 6.12

KERNEL_SOURCE := $(AUXLCD_CACHE)/source-6.12
HARNESS := $(BUILD)/selftests/harness/kselftest_harness.h

# ccache stands in for the compilers, so that a fresh clone compiles only what has changed.
ifneq ($(filter test% lint% bench fuzz guest-build compile_commands.json,$(MAKECMDGOALS)),)
export PATH := /usr/lib/ccache:$(PATH:/usr/lib/ccache:%=%)
export CCACHE_DIR := $(AUXLCD_CACHE)/ccache
export CCACHE_MAXSIZE := 1G
export CCACHE_NOHASHDIR := 1
endif

pick = $(foreach path,$(sort $(wildcard $(1))),$(if $(findstring $(or $(T),/),$(path)),$(path)))
programs = $(patsubst %.c,$(BUILD)/%,$(1))
helpers = $(sort $(PORTABLE) $(filter-out %_test.c %_bench.c %_fuzz.c,$(wildcard $(1))))
comma := ,

HOST_TESTS := $(call programs,$(call pick,selftests/host/*/*_test.c))
FUZZERS := $(call programs,$(call pick,selftests/host/*/*_fuzz.c))
SCRIPT_TESTS := $(call pick,selftests/scripts/*_test.*)
SLOW_SCRIPT_TESTS := $(call pick,selftests/scripts/*_slowtest.*)
GUEST_TESTS := $(call pick,selftests/guest/*/*_test.c)
BENCHMARKS := $(call pick,selftests/guest/*/*_bench.c)
HOST_BENCHMARKS := $(call pick,selftests/scripts/*_bench.py)

TEST_CFLAGS := -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wno-sign-compare \
	-Wno-missing-field-initializers -Werror -D_GNU_SOURCE= -MMD -MP \
	-Idrivers -Itools -isystem $(dir $(HARNESS)) -Itools/include
SANITIZE := -g -fdebug-prefix-map=$(CURDIR)=. -fsanitize=address,undefined -fno-sanitize-recover=all

COMPILE_host = $(CC) $(TEST_CFLAGS) -O1 $(SANITIZE) -Iselftests/host
COMPILE_fuzz = clang $(TEST_CFLAGS) -O1 $(SANITIZE) -fsanitize=fuzzer-no-link -Iselftests/host
COMPILE_guest = $(GUEST_CC) $(TEST_CFLAGS) -O1 -Iselftests/guest/lib

# The harness's macros take long to optimise, and the helpers do the heavy work.
$(BUILD)/obj/%_test.o: QUICKLY := -O0

$(HARNESS):
	@mkdir -p $(@D)
	@source=$$($(GUEST) source) && cp "$$source"/tools/testing/selftests/kselftest*.h $(@D)

# $(call flavour,NAME,HELPER-SOURCES): objects, and an archive of the helpers
define flavour
$(BUILD)/obj/$(1)/%.o: %.c | $(HARNESS)
	@mkdir -p $$(@D)
	@$$(COMPILE_$(1)) $$(QUICKLY) -c -o $$@ $$<

$(BUILD)/obj/$(1)/helpers.a: $(patsubst %.c,$(BUILD)/obj/$(1)/%.o,$(call helpers,$(2)))
	@mkdir -p $$(@D) && rm -f $$@
	@ar qcs $$@ $$^
endef

$(eval $(call flavour,host,selftests/host/*/*.c))
$(eval $(call flavour,fuzz,selftests/host/*/*.c))
$(eval $(call flavour,guest,selftests/guest/*/*.c))

$(BUILD)/selftests/host/%_test: $(BUILD)/obj/host/selftests/host/%_test.o \
				$(BUILD)/obj/host/helpers.a
	@mkdir -p $(@D)
	@$(CC) $(SANITIZE) -o $@ $^ $(TEST_LDLIBS) -lm

$(BUILD)/selftests/host/%_fuzz: $(BUILD)/obj/fuzz/selftests/host/%_fuzz.o \
				$(BUILD)/obj/fuzz/helpers.a
	@mkdir -p $(@D)
	@clang $(SANITIZE) -fsanitize=fuzzer -o $@ $^ $(TEST_LDLIBS) -lm

$(BUILD)/selftests/guest/%: $(BUILD)/obj/guest/selftests/guest/%.o $(BUILD)/obj/guest/helpers.a
	@mkdir -p $(@D)
	@$(GUEST_CC) -static -o $@ $^ -lm

.PRECIOUS: $(BUILD)/obj/host/%.o $(BUILD)/obj/fuzz/%.o $(BUILD)/obj/guest/%.o
include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)

# The tests' own modules, built from links as the drivers are. Only the kernels
# that we build can apply overlays, and the newest has no tracepoints to count a panic's sleeps.
test-modules-%: guest-modules-% FORCE
	+@kdir=$$($(GUEST) kernel $*)/build && links=$(abspath $(BUILD))/guest/$*/tests && \
	mkdir -p $$links && cp -Rsf $(CURDIR)/selftests/guest/. $$links && \
	for module in fbdev/oops terminal/discipline $(if $(filter-out newest,$*),fbdev/panic) \
		$(if $(filter debug newest,$*),lifetime/overlay); do \
		$(MAKE) -s -C $$kdir V=0 $(GUEST_CROSS) CONFIG_DEBUG_INFO_BTF_MODULES= \
			M=$$links/$$module modules || exit; \
	done

RUN_TESTS = $(GUEST) test $(if $(filter 1,$(V)),--verbose)
FUZZ_OPTIONS := -artifact_prefix=$(BUILD)/
QUICK_FUZZ = $(foreach fuzzer,$(FUZZERS), \
	'$(fuzzer) -seed=1 -runs=$(QUICK_FUZZ_RUNS) $(FUZZ_OPTIONS)')
# lint-modules rewrites the guests' modules, so it runs with the build.
LINT_CHECKS = $(foreach linter,$(filter-out lint-modules,$(LINTERS)),'make $(linter) --keep-going')

.PHONY: test-packages guest-build test test-all test-host test-scripts test-guest bench fuzz

test-packages:
	@tools/guest/install-packages tools/guest/packages-guest.txt tools/guest/packages.txt

guest-build: ## Build the modules, tools and tests for "tools/guest/guest run" [KERNEL=]
guest-build: test-modules-$(KERNEL) guest-files $(call programs,$(GUEST_TESTS))

test: test-packages ## Lint, then the host and guest tests; installs what it needs
	@echo "Building the modules and the tests ..."
	+@$(PARALLEL_MAKE) lint-modules guest-build tools $(HOST_TESTS) $(FUZZERS)
	@$(RUN_TESTS) --kernels $(KERNEL) --guest $(GUEST_TESTS) \
		--tap $(SCRIPT_TESTS) $(HOST_TESTS) --check $(LINT_CHECKS) $(QUICK_FUZZ)

test-all: test-packages ## The same on five kernels, with the slow tests and other architectures
	+@$(PARALLEL_MAKE) lint-modules guest-build tools $(HOST_TESTS) $(FUZZERS)
	+@for kernel in $(ALL_KERNELS); do $(PARALLEL_MAKE) test-modules-$$kernel || exit; done
	+@$(PARALLEL_MAKE) guest-build KERNEL=armhf
	@$(RUN_TESTS) --slow --kernels $(subst $() ,$(comma),$(ALL_KERNELS) armhf) \
		--guest $(GUEST_TESTS) \
		--tap $(SLOW_SCRIPT_TESTS) $(SCRIPT_TESTS) $(HOST_TESTS) \
		--check $(LINT_CHECKS) $(QUICK_FUZZ)

test-host: $(HOST_TESTS) $(FUZZERS) ## Only the host tests [T=name]
	@$(RUN_TESTS) --tap $(HOST_TESTS) --check $(QUICK_FUZZ)

test-scripts: test-modules-$(KERNEL) guest-files ## Only the script tests [T=name]
	@$(RUN_TESTS) --tap $(SCRIPT_TESTS) $(if $(T),$(SLOW_SCRIPT_TESTS))

test-guest: guest-build ## Only the guest tests [T=name] [KERNEL=6.1|6.12|debug|newest|armhf]
	@$(RUN_TESTS) $(if $(T),--slow) --kernels $(KERNEL) --guest $(GUEST_TESTS)

bench: guest-packages ## Measure speed and memory [T=name]
	+@$(PARALLEL_MAKE) $(if $(BENCHMARKS),guest-modules-$(KERNEL) guest-files) \
		$(call programs,$(BENCHMARKS)) $(if $(HOST_BENCHMARKS),$(BUILD)/tools/auxlcd) FORCE
	@$(GUEST) test --verbose --slow --kernels $(KERNEL) --guest $(BENCHMARKS) \
		--tap $(HOST_BENCHMARKS)

fuzz: $(FUZZERS) ## Run each fuzzer for FUZZ_SECONDS [T=name]
	@for fuzzer in $^; do \
		mkdir -p $$fuzzer.corpus && \
		$$fuzzer -max_total_time=$(FUZZ_SECONDS) $(FUZZ_OPTIONS) $$fuzzer.corpus || exit; \
	done

# The modules are really built, and so are the headers that other files include.
compile_commands.json: test-packages FORCE ## Tell clangd how each C file is compiled
	+@$(PARALLEL_MAKE) test-modules-$(KERNEL) $(HARNESS) $(FONT_TABLES) $(GPIOD_ROOT_2)
	+@$(MAKE) --dry-run --always-make tools $(HOST_TESTS) $(FUZZERS) guest-files \
		$(call programs,$(GUEST_TESTS) $(BENCHMARKS)) $(BUILD)/selftests/bcm2835-replay \
		$(BUILD)/selftests/read-displays >$(BUILD)/dry-run
	@tools/compile-commands $(BUILD)/guest/$(KERNEL) "$$($(GUEST) kernel $(KERNEL))/build" \
		<$(BUILD)/dry-run >$@
