#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: kernel.sh 6.12|6.1|newest|debug
# Builds that guest kernel unless the cache has it, and prints its build directory.

# shellcheck source=scripts/guest/debian.sh
. "$(dirname "$0")/debian.sh"

fragments=("$TOP/kunit/config/base.config")
case ${1-} in
6.1)
	series=6.1
	;;
6.12 | newest)
	series=$1
	fragments+=("$TOP/kunit/config/6.12.config")
	;;
debug)
	series=6.12
	fragments+=("$TOP"/kunit/config/{6.12,debug}.config)
	;;
*)
	die "unknown kernel '${1-}': choose 6.12, 6.1, newest or debug"
	;;
esac

need make gcc libc6-dev gcc-aarch64-linux-gnu bc bison flex perl
source=$(kernel_source "$series")
wanted=$(grep -hE '^(# )?CONFIG_' "${fragments[@]}")
out=$source-$(sha256sum <<<"$wanted" | cut -c 1-12)

kmake() {
	make -C "$source" O="$out" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- "$@"
}

# Kconfig drops an option silently when its dependencies are not met. One that this
# kernel no longer has at all is no concern.
check_config() {
	local option

	grep '^CONFIG_' <<<"$wanted" | { grep -vxFf "$out/.config" || true; } | while read -r option; do
		option=${option%=*}
		if grep -rqxE --include 'Kconfig*' "(menu)?config ${option#CONFIG_}" "$source"; then
			echo "$option was dropped" && exit 1
		fi
	done
}

configure() {
	kmake tinyconfig &&
		echo "$wanted" >>"$out/.config" &&
		kmake olddefconfig &&
		check_config
}

lock "$(basename "$out")"
if [ ! -e "$out/.built" ]; then
	progress "Configuring the guest kernel ($1)" configure
	progress "Building it, once: about five minutes on two cores" \
		kmake -j"$(nproc)" Image modules
	touch "$out/.built"
fi
echo "$out"
