// SPDX-License-Identifier: GPL-2.0-only
/* The sysfs files that say how the T6963C framebuffer shows grey, and how often. */
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/stddef.h>
#include <linux/sysfs.h>

#include "../panel.h"
#include "private.h"

/* One byte of struct t6963c_pixel_format, and the values that it takes. */
struct tone_attribute {
	struct device_attribute attr;
	size_t offset;
	u8 min;
	u8 max;
};

static struct t6963c_fb *t6963c_fb_from_dev(struct device *dev)
{
	const struct t6963c_panel *panel = dev_get_drvdata(dev);

	return panel->fb;
}

static ssize_t t6963c_tone_show(struct device *dev, struct device_attribute *attr,
				char *buf)
{
	const struct tone_attribute *tone = container_of(attr, struct tone_attribute, attr);
	struct t6963c_fb *fb = t6963c_fb_from_dev(dev);
	u8 value;

	mutex_lock(&fb->format_lock);
	value = ((u8 *)&fb->format)[tone->offset];
	mutex_unlock(&fb->format_lock);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t t6963c_tone_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	const struct tone_attribute *tone = container_of(attr, struct tone_attribute, attr);
	struct t6963c_fb *fb = t6963c_fb_from_dev(dev);
	u8 value;

	if (kstrtou8(buf, 10, &value) || value < tone->min || value > tone->max)
		return -EINVAL;

	mutex_lock(&fb->format_lock);
	WRITE_ONCE(((u8 *)&fb->format)[tone->offset], value);
	mutex_unlock(&fb->format_lock);

	t6963c_fb_changed(fb);
	return count;
}

static struct tone_attribute tone_dither = {
	.attr = __ATTR(dither, 0644, t6963c_tone_show, t6963c_tone_store),
	.offset = offsetof(struct t6963c_pixel_format, dither),
	.max = 1,
};

static struct tone_attribute tone_threshold = {
	.attr = __ATTR(threshold, 0644, t6963c_tone_show, t6963c_tone_store),
	.offset = offsetof(struct t6963c_pixel_format, threshold),
	.min = T6963C_THRESHOLD_MIN,
	.max = T6963C_THRESHOLD_MAX,
};

static struct tone_attribute tone_invert = {
	.attr = __ATTR(invert, 0644, t6963c_tone_show, t6963c_tone_store),
	.offset = offsetof(struct t6963c_pixel_format, invert),
	.max = 1,
};

static ssize_t glass_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct t6963c_fb *fb = t6963c_fb_from_dev(dev);

	return sysfs_emit(buf, "%s\n", fb->format.positive ? "positive" : "negative");
}
static DEVICE_ATTR_RO(glass);

/* On most kernels, fbdev's own file "blank" cannot be read. */
static ssize_t blanked_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(t6963c_fb_from_dev(dev)->blanked));
}
static DEVICE_ATTR_RO(blanked);

static ssize_t cpu_limit_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", auxlcd_worker_cpu_limit(t6963c_fb_from_dev(dev)->worker));
}

static ssize_t cpu_limit_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	unsigned int percent;

	if (kstrtouint(buf, 10, &percent) || percent < AUXLCD_CPU_LIMIT_MIN ||
	    percent > AUXLCD_CPU_LIMIT_NONE)
		return -EINVAL;

	t6963c_fb_set_cpu_limit(t6963c_fb_from_dev(dev), percent);
	return count;
}
static DEVICE_ATTR_RW(cpu_limit);

static struct attribute *t6963c_fb_attrs[] = {
	&dev_attr_blanked.attr,
	&dev_attr_cpu_limit.attr,
	&dev_attr_glass.attr,
	&tone_dither.attr.attr,
	&tone_threshold.attr.attr,
	&tone_invert.attr.attr,
	NULL
};

const struct attribute_group t6963c_fb_group = {
	.attrs = t6963c_fb_attrs,
};
