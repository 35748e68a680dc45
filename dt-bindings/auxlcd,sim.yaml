# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/auxlcd,sim.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Simulated LCD modules behind GPIO lines

maintainers:
  - Auxlcd maintainers <maintainers@users.noreply.auxlcd.example>

description:
  A GPIO controller, or an I2C adapter with expanders on its bus, that exists only
  in software. Each child node is an LCD module wired to its lines, and gives its
  name to a folder in debugfs. A PWM controller with four channels can dim the
  modules' lights. This is for tests and describes no hardware.

properties:
  compatible:
    enum:
      - auxlcd,sim-gpio
      - auxlcd,sim-i2c
      - auxlcd,sim-pwm

  gpio-controller: true

  '#gpio-cells':
    const: 2

  '#pwm-cells':
    const: 3

  label:
    description: The GPIO chip's label; by default the device's name.

  ngpios:
    minimum: 1
    maximum: 64
    default: 16

  auxlcd,can-sleep:
    type: boolean
    description: The controller's calls may sleep, as an expander's do.

  auxlcd,shift-register:
    type: boolean
    description:
      The controller has three lines, which are SER, SRCLK and RCLK of a 74HC595.
      In a module's pin map, that chip's outputs QA to QH are lines 3 to 10.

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

  auxlcd,bus-hz:
    description: The bus's true speed, where drivers shall not learn it.
    minimum: 1000
    maximum: 1000000

  auxlcd,max-write-len:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The adapter refuses to write a message of more bytes.
    minimum: 1
    maximum: 65535

  auxlcd,smbus-only:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The adapter has only SMBus's quick, byte and byte-data transactions, and
      with "block" also the I2C block.
    enum: [byte, block]

  auxlcd,address:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The I2C address for the modules that give none.
    maximum: 0x7f

  i2c-bus:
    $ref: /schemas/i2c/i2c-controller.yaml#
    unevaluatedProperties: false

required:
  - compatible

allOf:
  - if:
      properties:
        compatible:
          const: auxlcd,sim-gpio
    then:
      required:
        - gpio-controller
        - '#gpio-cells'
    else:
      properties:
        gpio-controller: false

  - if:
      properties:
        compatible:
          const: auxlcd,sim-i2c
    then:
      required:
        - i2c-bus
    else:
      properties:
        clock-frequency: false
        auxlcd,address: false
        i2c-bus: false

  - if:
      properties:
        compatible:
          const: auxlcd,sim-pwm
    then:
      required:
        - '#pwm-cells'

additionalProperties:
  type: object
  description: A module.
  additionalProperties: false

  properties:
    auxlcd,chip:
      $ref: /schemas/types.yaml#/definitions/string
      description: The module's controller.
      enum: [t6963c, hd44780u, ks0076b, nt3881, splc780d, hd44780u-3v3, st7066u,
             ws0010]

    auxlcd,size:
      $ref: /schemas/types.yaml#/definitions/uint32-array
      description:
        Up to 640x256 dots for a T6963C, else up to 40x4 cells. Four rows of more
        than 20 cells have two controllers.
      items:
        - description: width
        - description: height

    auxlcd,lines:
      $ref: /schemas/types.yaml#/definitions/uint32-array
      description:
        The line of each pin, or 255 if it is tied, in the order D0 to D7, C/D
        or RS, /WR or R/W, /CE or E, /RD or the second E, /RESET, FS, backlight.
        By default lines 0 to 14 of a GPIO controller, the common backpack's
        wiring on a PCF8574, and Adafruit's on the other expanders.
      minItems: 15
      maxItems: 15

    auxlcd,expander:
      $ref: /schemas/types.yaml#/definitions/string
      description: On an I2C bus, the chip that has the lines.
      enum: [pcf8574, pcf8574a, mcp23008, mcp23017]
      default: pcf8574

    auxlcd,address:
      $ref: /schemas/types.yaml#/definitions/uint32
      description:
        That chip's address; by default 0x27 for a PCF8574, 0x3f for a PCF8574A,
        else 0x20. Modules at one address share the chip.
      maximum: 0x7f

    auxlcd,backlight-pwm:
      $ref: /schemas/types.yaml#/definitions/phandle-array
      description: The PWM output that takes over the light once it is set.
      items:
        - items:
            - description: a simulated PWM controller
            - description: its channel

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

    auxlcd,home-ns:
      description: HD44780 type. The time of "return home", whatever the clock.
      maximum: 1000000000

    auxlcd,clear-ns:
      description: HD44780 type. The time of "clear", whatever the clock.
      maximum: 1000000000

    auxlcd,rom:
      $ref: /schemas/types.yaml#/definitions/string
      description: HD44780 type. The character ROM.
      enum: [a00, a02, en-ru, st7066-0b, ascii]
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
