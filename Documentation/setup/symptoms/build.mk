# SPDX-License-Identifier: GPL-2.0-only
.PHONY: symptoms
symptoms: guest-packages guest-modules-$(KERNEL) guest-files ## Remake the troubleshooting page's pictures
	@$(GUEST) run --board Documentation/symptoms/board.dts --output Documentation/symptoms \
		--file Documentation/symptoms/scenes.sh:/scenes.sh --pitch 3 'sh /scenes.sh'
