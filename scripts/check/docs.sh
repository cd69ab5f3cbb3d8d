#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Builds the manual, and checks README.rst. A warning is an error.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"

need python3-sphinx
/usr/bin/python3 -m sphinx -q -E -W --keep-going -b html "$TOP/Documentation" "$BUILD/html"
/usr/bin/rst2html --strict "$TOP/README.rst" /dev/null
say "The manual is at $BUILD/html/index.html"
