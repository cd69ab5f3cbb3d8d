#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Checks the binding, and applies each overlay to the kernel's Raspberry Pi trees.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../lib.sh"

need gcc device-tree-compiler dt-schema yamllint python3-libfdt
source=$(kernel_source 6.12)
make_work
# dt-schema wants a binding's path to match its $id.
cd "$WORK"
install -D -m 644 -t schemas/auxdisplay "$TOP"/dt-bindings/*.yaml
install -D -m 644 -t schemas/spi "$source/Documentation/devicetree/bindings/spi/spi-peripheral-props.yaml"
# It refers to the properties of many SPI controllers, which are of no concern here.
sed -i '/^allOf:/,/^$/d' schemas/spi/*.yaml
passed=0

# complaints TREE: what the binding has to say of it.
complaints() {
	dt-validate -s "$WORK/schema.json" "$1" >"$WORK/said" 2>&1 || die "$(cat "$WORK/said")"
	# A complaint is a line, then indented ones, the last of which names its schema.
	awk '/^[^\t]/ { text = "" } { text = text $0 "\n" } /From schema.*hd44780/ { print text }' \
		"$WORK/said"
}

expect_valid() {
	local said

	said=$(complaints "$1")
	[ -z "$said" ] || die "$said"
	passed=$((passed + 1))
}

# overlay NAME PARAMETER...: apply it on top of $tree.
overlay() {
	apply_overlay "$tree" "$@"
}

# expect NODE PROPERTY PATTERN [TYPE]: phandles differ from tree to tree, so use * for them.
expect() {
	local value

	value=$(fdtget -t "${4:-u}" "$tree" "$1" "$2")
	# shellcheck disable=SC2053
	[[ $value == $3 ]] || die "$1 $2 is '$value', not '$3'"
	passed=$((passed + 1))
}

say "The binding and its example"
said=$(yamllint -s -c "$source/Documentation/devicetree/bindings/.yamllint" "$binding" &&
	dt-doc-validate "$binding" 2>&1) || die "$said"
[ -z "$said" ] || die "$said"
dt-mk-schema -j schemas >"$WORK/schema.json"
dt-extract-example "$binding" | preprocess_dts - | dtc -q -o "$WORK/example.dtb" -
expect_valid "$WORK/example.dtb"

for board in arm/boot/dts/broadcom/bcm2835-rpi-zero-w arm/boot/dts/broadcom/bcm2837-rpi-3-b-plus \
	arm/boot/dts/broadcom/bcm2711-rpi-4-b; do
	say "The overlays on $(basename "$board")"
	preprocess_dts -I "$source/scripts/dtc/include-prefixes" "$source/arch/$board.dts" |
		dtc -q -@ -o "$WORK/pi.dtb" -
	tree=$WORK/tree.dtb
	for file in "$TOP"/dt-bindings/overlays/*.dtso; do
		cp "$WORK/pi.dtb" "$tree"
		overlay "$(basename "$file" .dtso)"
		grep -q hit,hd44780 "$tree" || die "$file added no display"
		expect_valid "$tree"
	done
done

say "Every parameter, with several displays in one tree"
cp "$WORK/pi.dtb" "$tree"
overlay hd44780-gpio pin_d4=1 pin_d5=2 pin_d6=3 pin_d7=4 pin_rs=7 pin_en=8 pin_en2=9 pin_rw=10 \
	pin_bl=11 bl_active_low read_back display_width=40 display_height=4 rom=st0b \
	clock_frequency=140000
overlay hd44780-gpio display_height=1 split_row
overlay hd44780-pcf8574 addr=0x3f pin_d4=0 pin_d5=1 pin_d6=2 pin_d7=3 pin_en=7 pin_rs=6 \
	pin_rw=5 pin_bl=4 bl_active_low read_back ws0010
overlay hd44780-pcf8574 mjkdz display_height=4 buffer_width=20
overlay hd44780-mcp23008 addr=0x21 display_height=1 font_5x10
overlay hd44780-74hc595 pin_data=23 pin_clock=24 pin_latch=25
expect_valid "$tree"
expect /lcd-gpio@8 data-gpios '* 1 0 * 2 0 * 3 0 * 4 0'
expect /lcd-gpio@8 enable-gpios '* 8 0 * 9 0'
expect /lcd-gpio@8 rs-gpios '* 7 0'
expect /lcd-gpio@8 rw-gpios '* 10 0'
expect /lcd-gpio@8 backlight-gpios '* 11 1'
expect /lcd-gpio@8 hit,read-back ''
expect /lcd-gpio@8 hit,character-rom st0b s
expect /lcd-gpio@8 clock-frequency 140000
expect /lcd-gpio@15 hit,split-row ''
expect /lcd-pcf8574@3f compatible 'winstar,ws0010 hit,hd44780' s
expect /lcd-pcf8574@3f data-gpios '* 0 0 * 1 0 * 2 0 * 3 0'
expect /lcd-pcf8574@3f enable-gpios '* 7 0'
expect /lcd-pcf8574@3f rs-gpios '* 6 0'
expect /lcd-pcf8574@3f rw-gpios '* 5 0'
expect /lcd-pcf8574@3f backlight-gpios '* 4 1'
expect /lcd-pcf8574@27 backlight-gpios '* 7 1'
expect /lcd-pcf8574@27 internal-buffer-width 20
expect /lcd-mcp23008@21 hit,font-5x10 ''
expect /spi-lcd mosi-gpios '* 23 0'
expect /spi-lcd sck-gpios '* 24 0'
expect /spi-lcd cs-gpios '* 25 1'

say "Nodes that the binding must refuse"
preprocess_dts -DBOARD_bad "$TOP/kunit/boards.dtso" | dtc -q -o "$WORK/bad.dtbo" -
cp "$WORK/pi.dtb" "$tree"
fdtoverlay -i "$tree" -o "$tree" "$WORK/bad.dtbo"
said=$(complaints "$tree")
for node in nodata fivedata noenable twoenables nors tworw twolamps noheight fiverows nocolumns \
	toowide splitrows tallrows rom clock norw; do
	grep -q ": $node:" <<<"$said" || die "the binding accepts the node '$node'"
	passed=$((passed + 1))
done
echo "bindings: $passed passed, 0 failed"
