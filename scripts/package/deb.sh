#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Builds .build/hd44780-lcd-dkms_VERSION_all.deb.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"

need build-essential debhelper dh-dkms device-tree-compiler
make_work
tree=$WORK/hd44780-lcd-$VERSION
mkdir "$tree"
cp -r "$TOP"/{Kbuild,README.rst,Documentation,drivers,dt-bindings,scripts} "$tree"
cp -r "$TOP/scripts/package/debian" "$tree"
cd "$tree"

[ "$(dpkg-parsechangelog -S Version)" = "$VERSION" ] ||
	die "scripts/package/debian/changelog has no entry for $VERSION"
progress "Building the package" dpkg-buildpackage --build=binary --no-sign
cp "$WORK"/*.deb "$BUILD"
echo "$BUILD/hd44780-lcd-dkms_${VERSION}_all.deb"
