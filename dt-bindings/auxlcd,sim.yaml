# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/auxlcd,sim.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Simulated LCD modules behind GPIO lines

maintainers:
  - Auxlcd maintainers <maintainers@users.noreply.auxlcd.example>

description:
  A GPIO controller, or an I2C adapter with a PCF8574 on it, that exists only in
  software. Each child node is an LCD module wired to its lines, and gives its
  name to a folder in debugfs. This is for tests and describes no hardware.

properties:
  compatible:
    enum:
      - auxlcd,sim-gpio
      - auxlcd,sim-i2c

  gpio-controller: true

  '#gpio-cells':
    const: 2

  label:
    description: The GPIO chip's label; by default the device's name.

  ngpios:
    minimum: 1
    maximum: 64
    default: 16

  auxlcd,can-sleep:
    type: boolean
    description: The controller's calls may sleep, as an expander's do.

  auxlcd,set-ns:
    description: The time that setting a line takes.
    maximum: 1000000

  auxlcd,get-ns:
    description: The time that reading a line takes.
    maximum: 1000000

  auxlcd,direction-ns:
    description: The time that turning a line round takes.
    maximum: 1000000

  auxlcd,posted-ns:
    description:
      Writes are held back this long, or until the controller is read, and then
      arrive together.
    maximum: 1000000

  clock-frequency:
    description: Of the I2C bus.
    minimum: 1000
    maximum: 1000000
    default: 100000

  auxlcd,address:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The I2C address at which the PCF8574 answers.
    maximum: 0x7f
    default: 0x27

  i2c-bus:
    $ref: /schemas/i2c/i2c-controller.yaml#
    unevaluatedProperties: false

required:
  - compatible

if:
  properties:
    compatible:
      const: auxlcd,sim-gpio
then:
  properties:
    clock-frequency: false
    auxlcd,address: false
    i2c-bus: false
  required:
    - gpio-controller
    - '#gpio-cells'
else:
  properties:
    gpio-controller: false
  required:
    - i2c-bus

additionalProperties:
  type: object
  description: A module.
  additionalProperties: false

  properties:
    auxlcd,chip:
      $ref: /schemas/types.yaml#/definitions/string
      description: The module's controller.
      enum: [t6963c, hd44780u, ks0076b, nt3881, splc780d]

    auxlcd,size:
      $ref: /schemas/types.yaml#/definitions/uint32-array
      description:
        Up to 640x256 dots for a T6963C, else up to 40x2 or 20x4 cells.
      items:
        - description: width
        - description: height

    auxlcd,lines:
      $ref: /schemas/types.yaml#/definitions/uint32-array
      description:
        The line of each pin, or 255 if it is tied, in the order D0 to D7, C/D
        or RS, /WR or R/W, /CE or E, /RD, /RESET, FS, backlight. By default
        lines 0 to 14 of a GPIO controller, or a common backpack's wiring.
      minItems: 15
      maxItems: 15

    auxlcd,clock-hz:
      description: The chip's clock; by default its slowest.
      minimum: 10000
      maximum: 100000000

    auxlcd,latch-delay-ns:
      description: How late the chip sees the edge that ends a write.
      maximum: 1000000

    auxlcd,backlight-active-low:
      type: boolean
      description: The light is on while its line is low.

    auxlcd,seed:
      $ref: /schemas/types.yaml#/definitions/uint32
      description: Chooses the noise in RAM at power-on.

    auxlcd,font-width:
      $ref: /schemas/types.yaml#/definitions/uint32
      description: T6963C. What FS selects while no line drives it.
      enum: [6, 8]
      default: 8

    auxlcd,ram-size:
      $ref: /schemas/types.yaml#/definitions/uint32
      description: T6963C. By default 8192 above 64 rows, else 4096.
      enum: [2048, 4096, 8192, 16384, 32768, 65536]

    auxlcd,ram-mirrors:
      type: boolean
      description: T6963C. The RAM repeats above its size.

    auxlcd,status-check:
      $ref: /schemas/types.yaml#/definitions/string
      description:
        T6963C. Which bytes must follow a status read; "burst" excuses the data
        of an auto-mode run.
      enum: [never, burst, each]
      default: never

    auxlcd,instruction-ns:
      description: HD44780 type. Slows the chip to this time an instruction.
      maximum: 10000000

    auxlcd,rom:
      $ref: /schemas/types.yaml#/definitions/string
      description: HD44780 type. The character ROM.
      enum: [a00, a02]
      default: a00

    auxlcd,split-line:
      type: boolean
      description: HD44780 type. One row whose right half is the second line.

  required:
    - auxlcd,chip
    - auxlcd,size

examples:
  - |
    simulator {
        compatible = "auxlcd,sim-gpio";
        gpio-controller;
        #gpio-cells = <2>;
        auxlcd,posted-ns = <5000>;

        graphic {
            auxlcd,chip = "t6963c";
            auxlcd,size = <240 128>;
            auxlcd,status-check = "each";
        };
    };
  - |
    simulator {
        compatible = "auxlcd,sim-i2c";

        i2c-bus {
            #address-cells = <1>;
            #size-cells = <0>;

            gpio@27 {
                compatible = "nxp,pcf8574";
                reg = <0x27>;
                gpio-controller;
                #gpio-cells = <2>;
            };
        };

        text {
            auxlcd,chip = "splc780d";
            auxlcd,size = <16 2>;
        };
    };
