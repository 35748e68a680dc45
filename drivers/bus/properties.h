/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reading a panel's properties, from a device tree or a software node alike.
 * A bad value gives -EINVAL, after a log line that says what it must be.
 */
#ifndef AUXLCD_BUS_PROPERTIES_H
#define AUXLCD_BUS_PROPERTIES_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

struct device;
struct fwnode_handle;

/* *@value holds the default. One outside the range makes the property required. */
int auxlcd_property_read_range(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

/* The first of @choices is the default. @allowed lists them for the log. */
int auxlcd_property_read_choice(struct device *dev, const char *name, const u32 *choices,
				size_t count, const char *allowed, u32 *value);

/* Returns the index in @words, or 0 if the property is absent. */
int auxlcd_property_read_word(struct device *dev, const char *name, const char * const *words,
			      size_t count, const char *allowed);

/* A flag that is refused unless the GPIO line @needs, such as "rw", is wired. */
int auxlcd_property_read_flag(struct device *dev, const char *name, const char *needs, bool *value);

int auxlcd_property_refuse(struct device *dev, const char *name, u32 value, const char *allowed);

/* Warns if the property is there. @parameter is its name in the overlays. */
void auxlcd_property_warn_unused(struct device *dev, const char *name, const char *parameter,
				 const char *why);

/* Logs the warnings that an overlay has left as child nodes: see overlays/warnings.dtsi. */
void auxlcd_log_overlay_warnings(struct device *dev);

/* The data of the best entry for "compatible", or NULL. The kernel's own lookup needs OF. */
const void *auxlcd_match_data(const struct fwnode_handle *node, const struct of_device_id *table);

/* The sysfs file with a panel's most specific compatible string. */
extern struct device_attribute auxlcd_model_attr;

#endif
