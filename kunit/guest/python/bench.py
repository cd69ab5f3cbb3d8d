# SPDX-License-Identifier: GPL-2.0-only
"""What lcdctl costs, on the virtual clock. Fails if a target is missed."""

import sys
import time

import rig


def watch_is_asleep():
    talk = rig.Talk("watch")
    time.sleep(2)
    before = talk.wake_ups()
    time.sleep(60)
    count = talk.wake_ups() - before
    talk.interrupt("*")
    print(f"wake-ups of lcdctl watch in a quiet minute: {count}", flush=True)
    return not count


rig.boot()
rig.board("20x4")
sys.exit(not all([watch_is_asleep()]))
