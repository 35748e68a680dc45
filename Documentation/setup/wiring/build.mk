# SPDX-License-Identifier: GPL-2.0-only
.PHONY: wiring-pictures
wiring-pictures: ## Redraw the wiring page's pictures from its tables
	@python3 -B Documentation/setup/wiring/draw.py
