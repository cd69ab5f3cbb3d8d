# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7032.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character LCD module whose controller has I2C built in

maintainers:
  - The hd44780_lcd project <maintainers@hd44780-lcd.invalid>

description:
  These relatives of the HD44780 can only be written to, usually at 0x3e.

properties:
  compatible:
    enum:
      - sitronix,st7032
      - wuxi,aip31068

  reg:
    maxItems: 1

  sitronix,contrast:
    description: The contrast to start with.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 35

  sitronix,no-booster:
    description: The supply is 5 V, so the voltage booster must stay off.
    type: boolean

required:
  - compatible
  - reg

allOf:
  - $ref: hit,hd44780-common.yaml#
  - if:
      properties:
        compatible:
          const: wuxi,aip31068
    then:
      properties:
        sitronix,contrast: false
        sitronix,no-booster: false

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
