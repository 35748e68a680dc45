# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_AUXLCD_BUS)	+= drivers/bus/
obj-$(CONFIG_AUXLCD_TEXT)	+= $(if $(wildcard $(src)/drivers/text/Kbuild),drivers/text/)
obj-$(CONFIG_AUXLCD_T6963C)	+= $(if $(wildcard $(src)/drivers/t6963c/Kbuild),drivers/t6963c/)
obj-$(CONFIG_AUXLCD_HD44780)	+= $(if $(wildcard $(src)/drivers/hd44780/Kbuild),drivers/hd44780/)
obj-$(CONFIG_AUXLCD_SIM)	+= $(if $(wildcard $(src)/drivers/sim/Kbuild),drivers/sim/)

# Out of tree, tools/build-modules stands in for Kconfig.
ifneq ($(KBUILD_EXTMOD),)
obj-$(AUXLCD_OWN_CHARLCD)	+= charlcd.o
subdir-ccflags-y		+= $(if $(CONFIG_AUXLCD_TEXT),-DCONFIG_AUXLCD_TEXT_MODULE=1)
endif
