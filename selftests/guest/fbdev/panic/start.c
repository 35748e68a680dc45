// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starts a panic within a chosen GPIO call, and tells what the dumpers then did.
 * Load it after the panels are bound, so that its own dumper runs last.
 */

#include <linux/module.h>
#include <linux/panic_notifier.h>
#include <linux/smp.h>
#include <linux/timekeeping.h>
#include <linux/tracepoint.h>

#include "compat/panic.h"

static unsigned int gpio, calls;
static int level = -1, cpu = -1;
static char *call = "set";
static bool elsewhere;

module_param(gpio, uint, 0);
MODULE_PARM_DESC(gpio, "The global number of the line to watch");
module_param(call, charp, 0);
MODULE_PARM_DESC(call, "The kind of call to count: set, get or direction");
module_param(level, int, 0);
MODULE_PARM_DESC(level, "Count only the calls that set this level");
module_param(cpu, int, 0);
MODULE_PARM_DESC(cpu, "Count only the calls on this CPU");
module_param(elsewhere, bool, 0);
MODULE_PARM_DESC(elsewhere, "Panic in an interrupt on the other CPU");
module_param(calls, uint, 0644);
MODULE_PARM_DESC(calls, "Panic after this many more calls; 0 for never");

/* Each of these is an allocation or a sleep. */
static const char * const forbidden[] = {
	"kmalloc", "kmem_cache_alloc", "mm_page_alloc", "sched_switch", "hrtimer_start",
};

static unsigned int watched, offences, waits, turns;
static u64 start_ns;

static void start_panic(void *unused)
{
	panic("the test wants it, on CPU %d", raw_smp_processor_id());
}

static DEFINE_PER_CPU(call_single_data_t, panic_call);

static void count_call(unsigned int line, const char *kind)
{
	const int here = raw_smp_processor_id();
	call_single_data_t *data = per_cpu_ptr(&panic_call, here);

	if (line != gpio || strcmp(kind, call) || (cpu >= 0 && cpu != here) || !calls || --calls)
		return;

	if (!elsewhere)
		start_panic(NULL);
	INIT_CSD(data, start_panic, NULL);
	smp_call_function_single_async(!here, data);
}

/* gpiolib reports a level just before it sets it, so the edge before this one stands. */
static void on_value(void *unused, unsigned int line, int get, int value)
{
	if (level < 0 || level == value)
		count_call(line, get ? "get" : "set");
}

static void on_direction(void *unused, unsigned int line, int in, int error)
{
	turns += !!start_ns;
	count_call(line, "direction");
}

static void on_forbidden(void *unused)
{
	offences += !!start_ns;
}

static void on_contention(void *unused)
{
	waits += !!start_ns;
}

static void attach(struct tracepoint *point, void *unused)
{
	if (!strcmp(point->name, "gpio_value"))
		tracepoint_probe_register(point, on_value, NULL);
	else if (!strcmp(point->name, "gpio_direction"))
		tracepoint_probe_register(point, on_direction, NULL);
	else if (!strcmp(point->name, "contention_begin"))
		watched += !tracepoint_probe_register(point, on_contention, NULL);
	else if (match_string(forbidden, ARRAY_SIZE(forbidden), point->name) >= 0)
		watched += !tracepoint_probe_register(point, on_forbidden, NULL);
}

static int before_dumpers(struct notifier_block *block, unsigned long event, void *reason)
{
	start_ns = ktime_get_mono_fast_ns();
	return NOTIFY_DONE;
}

static void after_dumpers(struct kmsg_dumper *dumper, AUXLCD_DUMP_CAUSE cause)
{
	pr_emerg("auxlcd-test: dumpers: us=%llu watched=%u offences=%u waits=%u turns=%u\n",
		 div_u64(ktime_get_mono_fast_ns() - start_ns, NSEC_PER_USEC), watched, offences,
		 waits, turns);
}

static struct notifier_block first = { .notifier_call = before_dumpers, .priority = INT_MIN };
static struct kmsg_dumper last = { .dump = after_dumpers, .max_reason = KMSG_DUMP_PANIC };

static int __init test_panic_init(void)
{
	for_each_kernel_tracepoint(attach, NULL);
	atomic_notifier_chain_register(&panic_notifier_list, &first);
	return kmsg_dump_register(&last);
}
module_init(test_panic_init);

MODULE_DESCRIPTION("A panic at a chosen point, for the auxlcd tests");
MODULE_LICENSE("GPL");
