# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's packages of any suite and architecture, unpacked into the cache. They come
# from the mirror that the host uses, and the host's own apt state is left alone.

# shellcheck source=scripts/lib.sh
. "$(dirname "${BASH_SOURCE[0]}")/../lib.sh"

HOST_SUITE=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
HOST_ARCH=$(dpkg --print-architecture)
export HOST_SUITE HOST_ARCH

# mirror LABEL: where the host gets the archive that calls itself so, if it does.
mirror() {
	# shellcheck disable=SC2016
	apt-get indextargets --format '$(REPO_URI)' "Label: $1" | sed -n 1p
}

# sources SUITE...: a sources.list.
sources() {
	local key='[signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]' suite main security

	[ -n "$(mirror Debian)" ] || progress "Updating the package lists" as_root apt-get update
	main=$(mirror Debian)
	security=$(mirror Debian-Security)
	[ -n "$main" ] || die "apt has no source for Debian itself"
	for suite; do
		echo "deb $key $main $suite main"
		if [[ -n $security && $suite != sid && $suite != *-* ]]; then
			echo "deb $key $security $suite-security main"
		fi
	done
}

# use_archive ARCH SUITE...: choose what the functions below see. Its lists last a week.
use_archive() {
	local arch=$1 name
	shift

	printf -v name '%s-' "$@"
	ARCHIVE=$CACHE/apt/$name$arch
	APT_OPTIONS=(-o APT::Architecture="$arch" -o APT::Architectures="$arch"
		-o Dir::State="$ARCHIVE" -o Dir::State::status="$ARCHIVE/status"
		-o Dir::Cache="$ARCHIVE" -o Dir::Cache::pkgcache=packages.bin
		-o Dir::Etc::sourcelist="$ARCHIVE/sources.list" -o Dir::Etc::sourceparts=-
		-o Dir::Etc::preferences=- -o Dir::Etc::preferencesparts="$ARCHIVE/lists/partial"
		-o Acquire::Languages=none -o APT::Sandbox::User="$(id -un)")
	(
		lock apt
		[ -z "$(find "$ARCHIVE/status" -mtime -7 2>/dev/null)" ] || exit 0
		mkdir -p "$ARCHIVE"/{lists,archives}/partial
		sources "$@" >"$ARCHIVE/sources.list"
		touch -d @0 "$ARCHIVE/status"
		if (progress "Fetching the package lists: $* for $arch" \
			apt-get "${APT_OPTIONS[@]}" -o APT::Update::Error-Mode=any update); then
			touch "$ARCHIVE/status"
		else
			compgen -G "$ARCHIVE/lists/*_Packages*" >/dev/null
			say "Going on with the old lists"
		fi
	)
}

archive_query() {
	apt-cache "${APT_OPTIONS[@]}" "$@"
}

# depends PACKAGE PATTERN: the packages that match among those it depends on.
depends() {
	archive_query depends "$1" | awk -v pattern="$2" '/ Depends:/ && $2 ~ pattern { print $2 }'
}

# with_depends PACKAGE...: those, and all that they need.
with_depends() {
	apt-get "${APT_OPTIONS[@]}" --simulate --no-install-recommends install "$@" |
		awk '$1 == "Inst" { print $2 }'
}

# extract DIRECTORY PACKAGE...
extract() {
	local into=$1 debs deb
	shift

	debs=$(mktemp -d)
	mkdir -p "$into"
	if ! (cd "$debs" && apt-get "${APT_OPTIONS[@]}" download "$@"); then
		# Debian may have replaced a package, so the next run fetches the lists again.
		touch -d @0 "$ARCHIVE/status"
		return 1
	fi
	for deb in "$debs"/*.deb; do
		dpkg-deb -x "$deb" "$into" || return
	done
	rm -r "$debs"
}

# unpacked NAME PACKAGE...: print where the cache has their files.
unpacked() {
	local name=$1 dir
	shift

	dir=$CACHE/$name-$(apt-get "${APT_OPTIONS[@]}" download --print-uris "$@" |
		cut -d ' ' -f 2 | sort | sha256sum | cut -c 1-12)
	(
		lock "$name"
		[ ! -d "$dir" ] || exit 0
		rm -rf "$dir.part"
		progress "Fetching from Debian: $name" extract "$dir.part" "$@"
		rm -rf "$dir.part"/usr/share/{doc,info,man}
		mv "$dir.part" "$dir"
	)
	echo "$dir"
}

# kernel_source 6.1|6.12|newest: unpack Debian's source of that series; print where it is.
kernel_source() {
	local package=linux-source-$1 dir

	need xz-utils
	case $1 in
	6.1) use_archive "$HOST_ARCH" bookworm ;;
	6.12) use_archive "$HOST_ARCH" "$HOST_SUITE" ;;
	newest)
		use_archive "$HOST_ARCH" trixie-backports sid
		package=$(archive_query pkgnames linux-source- | sort -V | tail -n 1)
		;;
	esac
	dir=$CACHE/linux-$(archive_query show --no-all-versions "$package" |
		sed -n 's/^Version: //p' | tr -c 'a-z0-9.\n' -)
	(
		lock "$package"
		[ ! -d "$dir" ] || exit 0
		rm -rf "$dir.part"
		progress "Fetching $package" extract "$dir.part" "$package"
		progress "Unpacking it" tar -xf "$dir.part/usr/src/$package.tar.xz" -C "$dir.part"
		mv "$dir.part/$package" "$dir"
		rm -rf "$dir.part"
	)
	echo "$dir"
}
