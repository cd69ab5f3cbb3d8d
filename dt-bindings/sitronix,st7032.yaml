# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7032.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD module whose controller has I2C built in

maintainers:
  - The hd44780_lcd project <maintainers@hd44780-lcd.invalid>

description:
  These relatives of the HD44780 can only be written to. A US2066 is at 0x3c or
  0x3d, and the others at 0x3e. A board that is named before its AiP31068 has a
  second chip for its backlight, and takes that chip's address too.

select:
  properties:
    compatible:
      contains:
        enum:
          - sitronix,st7032
          - wisechip,us2066
          - wuxi,aip31068
  required:
    - compatible

properties:
  compatible:
    oneOf:
      - enum:
          - sitronix,st7032
          - wisechip,us2066
          - wuxi,aip31068
      - items:
          - enum:
              - dfrobot,lcd1602          # 0x6b
              - dfrobot,lcd1602-rgb-v2   # 0x2d
              - seeed,grove-lcd-rgb      # 0x62
              - seeed,grove-lcd-rgb-v5   # 0x30
              - waveshare,lcd1602        # 0x6b
              - waveshare,lcd1602-rgb    # 0x60
          - const: wuxi,aip31068

  reg:
    maxItems: 1

  sitronix,contrast:
    description: The same as hit,contrast.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 35

  sitronix,five-volts:
    description:
      The supply is 5 V. The booster stays off, and the glass gets the smaller
      multiple of the supply that the datasheet gives for that. Without this or
      sitronix,no-booster, 5 V takes the controller past its absolute maximum.
    type: boolean

  sitronix,no-booster:
    description: The booster stays off, and the multiple is that for 3.3 V.
    type: boolean

  sitronix,glyph-slots:
    description: How many custom characters the module's maker chose, 8, 6 or 0.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 8
    default: 6

  wisechip,gpio-high:
    description:
      The controller drives its pin GPIO high, for a board on which that
      switches the panel's supply on. Otherwise the pin floats.
    type: boolean

  wisechip,sequential-segments:
    description:
      The panel's segments are wired in sequence, not odd and even, as on
      Newhaven's NHD-0216AW and NHD-0216MW.
    type: boolean

required:
  - compatible
  - reg

allOf:
  - $ref: hit,hd44780-common.yaml#
  - if:
      not:
        properties:
          compatible:
            const: sitronix,st7032
    then:
      properties:
        sitronix,contrast: false
        sitronix,five-volts: false
        sitronix,glyph-slots: false
        sitronix,no-booster: false
  - if:
      not:
        properties:
          compatible:
            const: wisechip,us2066
    then:
      properties:
        wisechip,gpio-high: false
        wisechip,sequential-segments: false

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@3e {
            compatible = "sitronix,st7032";
            reg = <0x3e>;
            sitronix,contrast = <40>;
            display-width-chars = <8>;
            display-height-chars = <2>;
        };
    };
