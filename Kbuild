# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_AUXLCD_BUS)	+= drivers/bus/
obj-$(CONFIG_AUXLCD_TEXT)	+= drivers/text/
obj-$(CONFIG_AUXLCD_CHARLCD)	+= drivers/charlcd/
obj-$(CONFIG_AUXLCD_T6963C)	+= drivers/t6963c/
obj-$(CONFIG_AUXLCD_HD44780)	+= drivers/hd44780/
obj-$(CONFIG_AUXLCD_ATTACH)	+= drivers/attach/
obj-$(CONFIG_AUXLCD_SIM)	+= drivers/sim/

# These two include tables that are made from fonts/.
subdir-$(CONFIG_AUXLCD_TEXT)	+= fonts
subdir-$(CONFIG_AUXLCD_SIM)	+= fonts
subdir-ccflags-y		+= -I$(obj)/fonts
$(obj)/drivers/text $(obj)/drivers/sim: $(obj)/fonts

# Out of tree, tools/build-modules stands in for Kconfig.
ifneq ($(KBUILD_EXTMOD),)
obj-$(AUXLCD_OWN_CHARLCD)	+= charlcd.o
endif
