# SPDX-License-Identifier: GPL-2.0-only
#
# Installing, from the checkout or as a Debian package. Both start from "stage".

STAGE ?= $(BUILD)/stage
DKMS_DIR := $(STAGE)/usr/src/auxlcd-$(VERSION)
files-in = $(sort $(shell find $(1) -type f))
DKMS_SOURCES = Kbuild $(filter-out drivers/sim/% %/build.mk,$(call files-in,drivers fonts))
PYTHON_DIR ?= /usr/lib/python3/dist-packages
PYTHON_FILES = $(wildcard $(addprefix clients/python/auxlcd/,*.py */*.py py.typed))
DOC_DIR := $(STAGE)/usr/share/doc/auxlcd
MANUAL_FILES = $(wildcard $(addprefix Documentation/,*.rst */*.rst ABI/*/* demo/* \
	*/*/*.dts */*/*.png */*/*.svg))
DEB_SOURCE := $(BUILD)/deb/auxlcd-$(VERSION)
FOR_DEB_ARCH = $(addprefix -a,$(DEB_ARCH))

# $(call place,MODE,FOLDER,FILES) keeps the files' paths; put drops them.
place = for file in $(3); do install -D -m $(1) $$file $(2)/$$file || exit; done
put = install -D -m $(1) -t $(STAGE)$(2) $(3)

.PHONY: stage install uninstall deb

stage: overlays tools fonts
	$(call place,644,$(DKMS_DIR),$(DKMS_SOURCES))
	$(call place,755,$(DKMS_DIR),tools/build-modules packaging/dkms-build)
	install -m 644 packaging/dkms.conf $(DKMS_DIR)
	$(call put,755,/usr/lib/auxlcd,packaging/setup)
	sed -i 's/#MODULE_VERSION#/$(VERSION)/' $(DKMS_DIR)/dkms.conf $(STAGE)/usr/lib/auxlcd/setup
	install -D -m 755 packaging/kernel-hook $(STAGE)/etc/kernel/postinst.d/zz-auxlcd
	$(call put,644,/usr/share/auxlcd/overlays,$(OVERLAYS))
	$(call put,644,/usr/lib/udev/rules.d,packaging/60-auxlcd.rules)
	$(call put,644,/usr/share/consolefonts,$(CONSOLE_FONT) $(SMALL_FONT))
	$(call put,755,/usr/bin,$(BUILD)/tools/auxlcd $(BUILD)/tools/auxlcd-probe)
	$(call put,644,$(LCDPROC_DIR),$(LCDPROC_DRIVER))
	$(call put,644,/usr/share/man/man1,$(wildcard tools/*/*.1))
	$(call put,644,/usr/lib/systemd/system,$(wildcard tools/auxlcd/*.service))
	cd clients/python && \
	$(call place,644,$(abspath $(STAGE))$(PYTHON_DIR),$(PYTHON_FILES:clients/python/%=%))
	for file in $(MANUAL_FILES:Documentation/%=%); do \
		install -D -m 644 Documentation/$$file $(DOC_DIR)/manual/$$file || exit; \
	done
	for file in $(wildcard examples/*); do \
		install -D -m $$([ -x $$file ] && echo 755 || echo 644) \
			$$file $(DOC_DIR)/$$file || exit; \
	done

install: ## Install the drivers (by DKMS), overlays and tools, and what they need [DESTDIR=]
	+@packaging/install install

uninstall: ## Remove what "make install" put there [DESTDIR=]
	@packaging/install uninstall

# dpkg-buildpackage writes beside the source and cleans it, so it gets a copy.
deb: ## Build the Debian package in build/ [DEB_ARCH=arm64]
	@dpkg-checkbuilddeps $(FOR_DEB_ARCH) || \
		{ echo "Run: sudo apt build-dep $(strip $(FOR_DEB_ARCH) ./)" >&2; exit 1; }
	rm -rf $(BUILD)/deb $(BUILD)/auxlcd_*.deb
	mkdir -p $(DEB_SOURCE)
	cp -a $(filter-out build $(BUILD),$(wildcard *)) $(DEB_SOURCE)
	cd $(DEB_SOURCE) && env -u MAKEFLAGS dpkg-buildpackage $(FOR_DEB_ARCH) --build=binary --no-sign
	cp $(BUILD)/deb/auxlcd_*.deb $(BUILD)
