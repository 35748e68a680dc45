# SPDX-License-Identifier: GPL-2.0-only
.PHONY: symptoms
symptoms: guest-packages guest-modules-$(KERNEL) guest-files ## Remake the troubleshooting page's pictures
	@$(GUEST) run --board Documentation/setup/symptoms/board.dts --output Documentation/setup/symptoms \
		--file Documentation/setup/symptoms/scenes.sh:/scenes.sh --pitch 3 'sh /scenes.sh'
