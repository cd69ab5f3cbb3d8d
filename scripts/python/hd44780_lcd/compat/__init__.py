# SPDX-License-Identifier: GPL-2.0-only
"""For programs that were written for other libraries; nothing is public."""
