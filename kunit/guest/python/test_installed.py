# SPDX-License-Identifier: GPL-2.0-only
"""As people install it: early at boot, in a container, dimmed, on a mux."""

import pathlib

from rig import SIM, board, echo, glass, same, settle, sh


def test_a_plain_file_from_before_the_display_gives_way():
    for name, text in ("", "early"), ("row1", "row"), ("notice", ""):
        echo(text, f"/dev/lcd0{name}")
    board("pcf8574")
    same(sorted(glass().split("|")), ["early", "row"])
    same(sh("stat -c '%F %G %a' /dev/lcd0* | uniq"),
         "character special file lcd 660\n")
    echo("\flater")
    same(glass(), "later|")

    # The kernel would take away only a node of its own.
    sh("udevadm trigger --subsystem-match=misc --settle")
    (SIM / "board").write_text("-")
    settle()
    same(list(pathlib.Path("/dev").glob("lcd*")), [])
