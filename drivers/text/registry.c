// SPDX-License-Identifier: GPL-2.0-only
/* The text displays that are bound, and which of them is the main one. */
#include <linux/async.h>
#include <linux/device.h>
#include <linux/kmod.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/string.h>

#include "display.h"
#include "tty.h"

#define FOLLOWER_MODULE	"auxlcd-charlcd"

/* Orders the coming and going of displays, and guards the three below. */
static DEFINE_MUTEX(registry_lock);
static LIST_HEAD(bound_texts);
/* It stays when the last display goes, since /dev/lcd may be open for ever. */
static struct auxlcd_text *main_text;
static void (*main_follower)(struct auxlcd_text *text);

enum rank { RANK_AUXDISPLAY, RANK_MODULE, RANK_TEXT_LAYER };

static enum rank registry_rank(const struct auxlcd_text_display *display)
{
	const struct fwnode_handle *node = dev_fwnode(display->dev);
	const char *name = fwnode_get_name(node);

	/* Libraries for /dev/lcd read its size from the node /auxdisplay. */
	if (name && !strcmp(name, "auxdisplay") && fwnode_count_parents(node) == 1)
		return RANK_AUXDISPLAY;
	return display->over_picture ? RANK_TEXT_LAYER : RANK_MODULE;
}

/* By name, since neither probing nor the merging of overlays keeps an order. */
static bool registry_comes_before(const struct auxlcd_text *a, const struct auxlcd_text *b)
{
	return a->rank != b->rank ? a->rank < b->rank : strcmp(a->name, b->name) < 0;
}

/* @changed has just been bound or unbound. */
static void registry_choose_main(struct auxlcd_text *changed)
{
	struct auxlcd_text *text, *best = NULL, *old = main_text;

	list_for_each_entry(text, &bound_texts, node)
		if (!best || registry_comes_before(text, best))
			best = text;
	if (best)
		main_text = best;

	if (main_follower && (main_text != old || main_text == changed))
		main_follower(main_text);

	if (old && old != main_text && !old->display)
		auxlcd_text_free(old);
}

void auxlcd_text_follow_main(void (*follower)(struct auxlcd_text *text))
{
	mutex_lock(&registry_lock);
	WRITE_ONCE(main_follower, follower);
	if (follower && main_text)
		follower(main_text);
	mutex_unlock(&registry_lock);
}
EXPORT_SYMBOL_GPL(auxlcd_text_follow_main);

/* The display that went last gets its text back, with what was written since. */
static bool registry_kept_text_fits(const struct auxlcd_text_display *display)
{
	const struct auxlcd_text_format *format = &display->format;

	return main_text && !main_text->display &&
	       !strcmp(main_text->name, dev_name(display->dev)) &&
	       main_text->format.columns == format->columns &&
	       main_text->format.rows == format->rows &&
	       main_text->format.cell_width == format->cell_width &&
	       main_text->format.rom == format->rom;
}

static int registry_add_display(struct auxlcd_text_display *display)
{
	struct auxlcd_text *text;
	int ret;

	text = registry_kept_text_fits(display) ? main_text : auxlcd_text_alloc(display);
	if (!text)
		return -ENOMEM;

	ret = auxlcd_text_bind(text, display);
	if (ret)
		goto free_text;

	ret = auxlcd_tty_add(text);
	if (ret)
		goto unbind;

	text->rank = registry_rank(display);
	list_add(&text->node, &bound_texts);
	registry_choose_main(text);
	return 0;

unbind:
	auxlcd_text_unbind(text);
free_text:
	if (text != main_text)
		auxlcd_text_free(text);
	return ret;
}

static void registry_remove_display(void *data)
{
	struct auxlcd_text *text = data;

	mutex_lock(&registry_lock);
	list_del(&text->node);
	auxlcd_tty_remove(text);
	auxlcd_text_unbind(text);
	if (text == main_text)
		registry_choose_main(text);
	else
		auxlcd_text_free(text);
	mutex_unlock(&registry_lock);
}

/* Many kernels cannot have that module, and then there is only the terminal. */
static void registry_load_follower(void)
{
	if (READ_ONCE(main_follower))
		return;

	/* Loading a module waits for asynchronous probes, and this may be one. */
	if (current_is_async())
		request_module_nowait(FOLLOWER_MODULE);
	else
		request_module(FOLLOWER_MODULE);
}

int devm_auxlcd_text_register(struct auxlcd_text_display *display)
{
	int ret;

	registry_load_follower();

	mutex_lock(&registry_lock);
	ret = registry_add_display(display);
	mutex_unlock(&registry_lock);
	if (ret)
		return ret;

	return devm_add_action_or_reset(display->dev, registry_remove_display, display->text);
}
EXPORT_SYMBOL_GPL(devm_auxlcd_text_register);

static int __init auxlcd_text_init(void)
{
	return auxlcd_tty_init();
}
subsys_initcall(auxlcd_text_init);

static void __exit auxlcd_text_exit(void)
{
	auxlcd_tty_exit();
	auxlcd_text_free(main_text);
}
module_exit(auxlcd_text_exit);

MODULE_DESCRIPTION("Cell grids and terminals for text displays");
MODULE_LICENSE("GPL");
