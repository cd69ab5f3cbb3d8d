# SPDX-License-Identifier: GPL-2.0-only

obj-m += hd44780_lcd.o

ccflags-y := -I $(src)/drivers -include $(src)/drivers/compat.h

hd44780_lcd-y := $(addprefix drivers/, module.o node.o platform.o probe.o)
hd44780_lcd-y += $(addprefix drivers/user/, chardev.o ioctl.o led.o sysfs.o)
hd44780_lcd-y += drivers/core/display.o
hd44780_lcd-y += $(addprefix drivers/chip/, controller.o lamp.o sync.o variants.o)
hd44780_lcd-y += $(addprefix drivers/bus/, bus.o gpio.o)
hd44780_lcd-y += $(addprefix drivers/text/, \
	charset.o decoder.o escape.o frame.o screen.o tables.o terminal.o)
