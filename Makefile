# SPDX-License-Identifier: GPL-2.0-only

KVER ?= $(shell uname -r)
# KERNEL_SRC is Yocto's name for it.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(KVER)/build)

# TEXT goes to the demo as it was typed: make must not expand a $ in it.
ifneq ($(origin TEXT),undefined)
override TEXT := $(value TEXT)
export TEXT
endif

.PHONY: modules modules_install headers clean install uninstall deb overlays demo \
	test test-setup test-debug test-6.1 test-newest \
	test-armhf test-amd64 test-programs test-system test-debian13 test-bindings test-install \
	cross-build bench coverage fuzz lint docs tables help

modules: headers	## build hd44780_lcd.ko for KDIR (default: the running kernel)
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

modules_install: headers	## install that module alone, as an image builder wants it
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules_install

headers:
	@test -e "$(KDIR)/Makefile" || { \
		echo "error: no kernel headers in $(KDIR)" >&2; \
		echo "On Debian, install them with: sudo apt install linux-headers-$(KVER)" >&2; \
		exit 1; }

install:		## install the driver and its tools, for each kernel with headers or KVER
	@scripts/package/install.sh install $(if $(filter file,$(origin KVER)),,"$(KVER)")

uninstall:		## undo make install
	@scripts/package/install.sh uninstall

deb:			## build the DKMS package into .build/
	@scripts/package/deb.sh

overlays:		## compile the overlays into .build/overlays/
	@scripts/package/install.sh overlays .build/overlays

demo:			## try it on an emulated display: [TEXT=...] [SIZE=20x4] [BUS=pcf8574] [WITH=ws0010] [ROM=a02] [SVG=file]
	@scripts/guest/demo.sh

test:			## run the tests under QEMU, on Linux 6.12: [SUITE='name...']
	@scripts/guest/test.sh 6.12

test-setup:		## the slower tests of lcdctl, on Linux 6.12: setup, remove, doctor and run
	@scripts/guest/test.sh setup

test-debug:		## most of make test with KASAN, UBSAN, lockdep, kmemleak and failing allocations
	@scripts/guest/test.sh debug

test-6.1:		## the user-space tests, healing and the overlays on Linux 6.1
	@scripts/guest/test.sh 6.1

test-newest:		## all but the upsets on the newest kernel that Debian has
	@scripts/guest/test.sh newest

test-armhf:		## the user-space tests and healing on Debian's 32-bit ARM kernel
	@scripts/guest/test.sh armhf

test-amd64:		## virtual= and a backpack on SMBus, on Debian's kernel for a PC
	@scripts/guest/test-amd64.sh

test-programs:		## watch, dialog, curses, LCDd and the shell recipes, and against tmux
	@scripts/guest/test-programs.sh

test-system:		## Debian's own kernels: under systemd, and on an emulated Pi 3 and Pi Zero
	@scripts/guest/test-system.sh
	@scripts/guest/test-pi.sh 3
	@scripts/guest/test-pi.sh zero

test-debian13:		## follow the README in a fresh Debian 13; slow
	@scripts/check/test-debian13.sh

test-bindings:		## check the binding, and the overlays on the trees of a Pi Zero W, 3 B+ and 4 B
	@scripts/check/test-bindings.sh

test-install:		## try make install and the package, in a throwaway root
	@scripts/guest/test-install.sh

cross-build:		## build for this machine, for 32-bit ARM, as Yocto does, and without I2C, SPI or NLS
	@scripts/check/cross-build.sh

bench:			## measure against the in-tree driver
	@scripts/guest/bench.sh

coverage:		## test and test-setup with counters: which lines and branches never run
	@scripts/check/coverage.sh

fuzz:			## fuzz the text path on the host: [FUZZ_SECONDS=600]
	@scripts/check/fuzz.sh $(or $(FUZZ_SECONDS),600)

lint:			## checkpatch --strict, sparse, W=1, shellcheck, flake8 and mypy
	@scripts/check/lint.sh

docs:			## build the manual into .build/html/
	@scripts/check/docs.sh

tables:			## make drivers/font/tables.c again from drivers/font/data/
	scripts/tables/gen-tables.py >drivers/font/tables.c.new
	mv drivers/font/tables.c.new drivers/font/tables.c

clean:			## remove what was built, but not the cache of guest kernels
	rm -rf .build Module.symvers modules.order
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' -o -name '*.mod' \
		-o -name '*.mod.c' -o -name '.*.cmd' -o -name '.*.d' \) -exec rm {} +

help:			## list these targets
	@sed -n 's/^\([a-z0-9._-]*\):.*## /\1\t/p' Makefile | expand -t 16
