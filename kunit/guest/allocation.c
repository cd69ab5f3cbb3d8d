// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation fails in turn. These need the kernel's fault injection. */

#include "harness.h"

/* Each pass fails one allocation later than the last, until probe makes no more. */
static void probe_survives_each_failed_allocation(void)
{
	int nth = open("/proc/thread-self/fail-nth", O_RDWR), bind = open(OURS "bind", O_WRONLY);
	char left[16] = "0";
	int failures = 0;

	CHECK(!store("/sys/kernel/debug/failslab/ignore-gfp-wait", "N"));
	CHECK(!store("/sys/kernel/debug/failslab/verbose", "0"));
	for (int n = 1; *left == '0'; n++) {
		store(OURS "unbind", "display");
		CHECK(access("/dev/lcd0", F_OK) && !view()->powered);
		CHECK(dprintf(nth, "%d", n) > 0);
		failures += write(bind, "display", 7) < 0;
		CHECK(pread(nth, left, sizeof(left), 0) > 0 && write(nth, "0", 1) == 1);
	}
	CHECK(failures > 10);
	CHECK(!store("/dev/lcd0", "bound"));
	CHECK_GLASS("bound|");
}

const struct test allocation_tests[] = {
	TEST(probe_survives_each_failed_allocation, "supply"),
	{ }
};
