# SPDX-License-Identifier: GPL-2.0-only
# Judges a guest's log. Prints what failed, and adds "PASSED FAILED" to the file `totals`.

function fail(why) {
	failed++
	report = report notes "  " why "\n"
	notes = ""
}

# A KUnit result that closes a group of subtests only repeats theirs.
/^ *(not )?ok [0-9-]/ {
	depth = match($0, /[^ ]/)
	if (depth >= last_depth || $0 ~ /^(not )?ok - /) {
		if ($1 == "ok")
			passed += !/# SKIP/
		else
			fail($0)
	} else if ($1 == "not" && !failed) {
		fail($0)
	}
	last_depth = depth
	notes = ""
	next
}

/^ *# (Subtest|module|Totals)|pass:[0-9]|marked slow/ { next }
/^ *(#|Expected)|^        [^K1 ]/ { notes = notes "  " $0 "\n" }

# The kernel's PWM code leaks that node, with no display too.
/ERROR: memory leak.* overlay node \/pwm$/ { next }

# Its module loader prints a trace when a test fails one of its allocations.
/^run-tests: vmalloc error/ { is_expected = 1 }
/^Call trace:/ && is_expected { is_expected = 0; next }

/WARNING:|BUG:|UBSAN:|INFO: |Call trace:|Kernel panic|ERROR: memory leak|unreferenced object/ {
	fail("kernel: " $0)
}

$0 == "job complete" { complete = 1 }

END {
	if (!complete)
		fail("the guest hung, crashed or gave up")
	else if (!passed && !failed)
		fail("no test ran")
	printf "%-24s %4d ok in %d s%s\n%s", name, passed, seconds,
		failed ? ", " failed " not ok; see " path : "", report
	print passed + 0, failed + 0 >>totals
}
