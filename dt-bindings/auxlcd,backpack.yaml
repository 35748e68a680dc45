# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/auxlcd,backpack.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: I2C backpacks of character modules

maintainers:
  - Auxlcd maintainers <maintainers@users.noreply.auxlcd.example>

description:
  A backpack is a board with an 8-bit I2C expander whose pins all belong to one
  character module (sunplus,splc780d.yaml). The module's node names them as GPIO
  lines 0 to 7, and no other node may.

properties:
  compatible:
    oneOf:
      - description: With a PCF8574 or a PCF8574A
        const: auxlcd,pcf8574-backpack
      - description: With an MCP23008, and R/W tied low
        const: auxlcd,mcp23008-backpack

  reg:
    maxItems: 1

  gpio-controller: true

  '#gpio-cells':
    const: 2

  auxlcd,single-bytes:
    type: boolean
    description:
      The expander sets its pins from only one byte of a message, as some
      copies of the PCF8574 do.

required:
  - compatible
  - reg
  - gpio-controller
  - '#gpio-cells'

additionalProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        gpio@27 {
            compatible = "auxlcd,pcf8574-backpack";
            reg = <0x27>;
            gpio-controller;
            #gpio-cells = <2>;
        };
    };
