/* SPDX-License-Identifier: GPL-2.0-only */
/* What user space sees: /dev/lcdN, its ioctls and its attributes. */
#ifndef LCD_CHARDEV_H
#define LCD_CHARDEV_H

#include <linux/fs.h>
#include <linux/sysfs.h>

#include "core/display.h"

extern const struct file_operations lcd_fops;
extern const struct attribute_group *lcd_groups[];

long lcd_ioctl(struct lcd_display *lcd, bool writable, unsigned int cmd, void __user *user);

/* Whether an ioctl edits the screen. */
static inline bool lcd_ioctl_edits(unsigned int cmd)
{
	return !(_IOC_DIR(cmd) & _IOC_READ);
}

#endif
