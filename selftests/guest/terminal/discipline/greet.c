// SPDX-License-Identifier: GPL-2.0-only
/*
 * A line discipline that writes as SLIP and PPP do: where it cannot sleep, with
 * no flush, and more only when the driver wakes it.
 */
#include <linux/module.h>
#include <linux/tty.h>

static void test_discipline_write(struct tty_struct *tty, const char *text)
{
	unsigned long flags;

	local_irq_save(flags);
	tty->ops->write(tty, text, strlen(text));
	local_irq_restore(flags);
}

/* Not from open: while a discipline is being set, the tty core drops wake-ups. */
static int test_discipline_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	set_bit(TTY_DO_WRITE_WAKEUP, &tty->flags);
	test_discipline_write(tty, "atomic");
	return 0;
}

static void test_discipline_wakeup(struct tty_struct *tty)
{
	if (test_and_clear_bit(TTY_DO_WRITE_WAKEUP, &tty->flags))
		test_discipline_write(tty, ", woken");
}

static struct tty_ldisc_ops test_discipline = {
	.owner = THIS_MODULE,
	.num = N_DEVELOPMENT,
	.name = "auxlcd-test",
	.ioctl = test_discipline_ioctl,
	.write_wakeup = test_discipline_wakeup,
};
module_driver(test_discipline, tty_register_ldisc, tty_unregister_ldisc);

MODULE_DESCRIPTION("A line discipline for the auxlcd tests");
MODULE_LICENSE("GPL");
