// SPDX-License-Identifier: GPL-2.0-only
/*
 * A module's files, in /sys/kernel/debug/lcd-sim/:
 *
 *   MODULE/view          read a struct sim_view; write anything to zero its counts
 *   MODULE/upset         write a number from enum sim_upset
 *   MODULE/plugged       write 0 to pull the module out, and 1 to plug it in
 *   MODULE/silent_ms     write for how long it is not to answer on I2C
 *   MODULE/deaf, refuse_request, pressed, levels    see struct sim_module
 */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "files.h"

struct dentry *sim_files_root;

static ssize_t view_read(struct file *file, char __user *user, size_t count, loff_t *pos)
{
	struct sim_view *view = kmalloc(sizeof(*view), GFP_KERNEL);
	ssize_t result;

	if (!view)
		return -ENOMEM;

	sim_module_view(file->private_data, view);
	result = simple_read_from_buffer(user, count, pos, view, sizeof(*view));
	kfree(view);
	return result;
}

static ssize_t view_write(struct file *file, const char __user *user, size_t count, loff_t *pos)
{
	sim_module_zero_counts(file->private_data);
	return count;
}

static const struct file_operations view_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = view_read,
	.write = view_write,
};

static int upset_set(void *module, u64 upset)
{
	if (upset >= SIM_UPSETS)
		return -EINVAL;

	sim_module_upset(module, upset, 0x1234, 0);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(upset_fops, NULL, upset_set, "%llu\n");

static int plugged_set(void *module, u64 in)
{
	sim_module_plug(module, in);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(plugged_fops, NULL, plugged_set, "%llu\n");

static int silent_set(void *module, u64 ms)
{
	sim_module_silence(module, ms);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(silent_fops, NULL, silent_set, "%llu\n");

static void remove_files(void *dir)
{
	debugfs_remove(dir);
}

/* They last as long as @dev is bound. */
int sim_files_add(struct sim_module *module, struct device *dev)
{
	struct dentry *dir = debugfs_create_dir(module->name, sim_files_root);

	debugfs_create_file("view", 0644, dir, module, &view_fops);
	debugfs_create_file_unsafe("upset", 0200, dir, module, &upset_fops);
	debugfs_create_file_unsafe("plugged", 0200, dir, module, &plugged_fops);
	debugfs_create_file_unsafe("silent_ms", 0200, dir, module, &silent_fops);
	debugfs_create_u32("levels", 0444, dir, &module->levels);
	debugfs_create_u32("pressed", 0644, dir, &module->pressed);
	debugfs_create_bool("deaf", 0644, dir, &module->deaf);
	debugfs_create_u32("refuse_request", 0644, dir, &module->refuse_request);
	return devm_add_action_or_reset(dev, remove_files, dir);
}
