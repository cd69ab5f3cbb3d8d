# SPDX-License-Identifier: GPL-2.0-only
"""As people install it: early at boot, in a container, dimmed, on a mux."""

import os
import pathlib
import stat

from rig import SIM, board, echo, glass, lcdctl, same, settle, sh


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


def test_doctor_checks_each_file():
    board("16x2")
    os.remove("/dev/lcd0row1")
    lcdctl("doctor", status=1, says="/dev/lcd0row1 has been deleted*modprobe*")
    os.mknod("/dev/lcd0row1", stat.S_IFCHR, os.makedev(10, 7))
    lcdctl("doctor", status=1, says="/dev/lcd0row1 is from before*sudo rm*")

    mark = pathlib.Path("/.dockerenv")
    mark.touch()
    try:
        lcdctl("doctor", status=1, says="*from before*Restart the container.")
        sh("rm /dev/lcd0?*")
        lcdctl("doctor", says="*takes text*lacks lcd0notice, lcd0row0, *1.")
        echo("Song", "/dev/lcd0row0")
        lcdctl("doctor", status=1, says="*plain file*--device /dev/lcd0row0")
        sh("rm /dev/lcd0*")
        lcdctl("doctor", status=1, says="This container has no /dev/lcd0*")
    finally:
        mark.unlink()
