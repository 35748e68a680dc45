// SPDX-License-Identifier: GPL-2.0-only
/* Applies an overlay while loaded, as a Pi's dtoverlay command does. */

#include <linux/module.h>
#include <linux/of.h>

/* Kbuild wraps the compiled overlay in these. */
extern const u8 __dtbo_panels_begin[], __dtbo_panels_end[];

static int changeset;

static int __init test_overlay_init(void)
{
	const int ret = of_overlay_fdt_apply(__dtbo_panels_begin,
					     __dtbo_panels_end - __dtbo_panels_begin,
					     &changeset, NULL);

	if (ret)
		of_overlay_remove(&changeset);
	return ret;
}
module_init(test_overlay_init);

static void __exit test_overlay_exit(void)
{
	WARN_ON(of_overlay_remove(&changeset));
}
module_exit(test_overlay_exit);

MODULE_DESCRIPTION("Device-tree overlay for the auxlcd tests");
MODULE_LICENSE("GPL");
