# SPDX-License-Identifier: GPL-2.0-only
"""Usage: run.py SUITE[.START]...    runs each test_START* of test_SUITE.py"""

import importlib
import os
import sys
import traceback

import rig


def passes(test):
    rig.fresh()
    if not (child := os.fork()):
        try:
            test()
        except BaseException:
            print(*(f"# {line}" for line
                    in traceback.format_exc().splitlines()), sep="\n")
            os._exit(1)
        os._exit(0)
    return not os.waitpid(child, 0)[1]


sys.stdout.reconfigure(line_buffering=True, encoding="utf-8")
rig.boot()
for suite, _, start in (word.partition(".") for word in sys.argv[1:]):
    for name, test in vars(importlib.import_module(f"test_{suite}")).items():
        if name.startswith(f"test_{start}"):
            print("ok" if passes(test) else "not ok", f"- {suite}.{name[5:]}")
rig.fresh()
