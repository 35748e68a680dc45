# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sunplus,splc780d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Character modules with an HD44780-type controller

maintainers:
  - Auxlcd maintainers <maintainers@users.noreply.auxlcd.example>

description:
  These controllers share the HD44780's instructions and its bus of four or
  eight data lines, and differ in how long an instruction takes. A property
  that hit,hd44780 also has means the same here. The lines are those of any
  GPIO controller, or all of one backpack (auxlcd,backpack.yaml).

properties:
  compatible:
    oneOf:
      - description: 16x2 module
        items:
          - const: tinsharp,tc1602a
          - const: sunplus,splc780d
      - description: 24x2 module
        items:
          - const: powertip,pc2402
          - const: novatek,nt3881
      - description:
          Any other module, with its size. The SPLC780D is the slowest, and so
          the one to name for an unknown clone. The WS0010 and its twin, the
          RS0010, drive OLEDs and start in a way of their own.
        enum:
          - novatek,nt3881
          - samsung,ks0076b
          - sunplus,splc780d
          - winstar,ws0010

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E, the strobe
      - description: E of a second controller, which has the lower two of four rows

  rs-gpios:
    description: RS, asserted for data and released for an instruction.
    maxItems: 1

  rw-gpios:
    description: R/W, asserted for a read. Never asserted without read-back.
    maxItems: 1

  backlight-gpios:
    description: Switches the backlight on.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: A backlight device, which may dim. It is switched with the text's light.

  backlight-default-off:
    description: The light is off until a program switches it on.
    type: boolean

  display-width-chars:
    description: Columns. A module's compatible implies them.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 40

  display-height-chars:
    description:
      Rows. A module's compatible implies them. More than two rows can have 20
      columns at most, unless there are two controllers.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 4

  internal-buffer-width:
    description:
      Cells of display RAM that belong to a row, no fewer than its columns. The
      third and fourth row start this far behind the first and second. The
      default is 40 where a controller has one or two rows, else display-width-chars.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 80

  split-line:
    description:
      The single row is wired as two lines of half its width, side by side, as
      on most 16x1 modules.
    type: boolean

  read-back:
    description:
      The module may drive the data lines. A 5 V module on 3.3 V pins needs a
      level shifter for that.
    type: boolean

  character-rom:
    description:
      The character generator's mask, which is Japanese, Hitachi's European,
      English and Russian, or Sitronix's European. "ascii" stands for any other.
      On a WS0010 it chooses the font table.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [a00, a02, en-ru, st7066-0b, ascii]
    default: a00

  character-set:
    description:
      Whether text is read as UTF-8 where it is valid, or each byte is a code of
      the character generator.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, raw]

  shutdown-display:
    description:
      What the glass shows after shutdown. It may be a message, the last text,
      or nothing, with the light off.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [farewell, keep, blank]
    default: farewell

  instruction-time-us:
    description:
      The longest that an ordinary instruction or a data write takes. The
      default is the controller's own worst case.
    minimum: 20
    maximum: 2000

  clear-time-us:
    description:
      The longest that "clear display" or "return home" takes. The default is
      the controller's own worst case, or 41 times instruction-time-us if that
      is given.
    minimum: 500
    maximum: 100000

  enable-pulse-ns:
    description:
      The least width of the E pulse, for long cables and slow level shifters.
      Set-up and hold times grow in proportion.
    minimum: 300
    maximum: 100000
    default: 480

patternProperties:
  '^warning-[0-9]+$':
    type: object
    description:
      An overlay's word to the user that one of its parameters had no effect.
    additionalProperties: false
    properties:
      message:
        $ref: /schemas/types.yaml#/definitions/string
        description: The text for the log.
      muted:
        type: boolean
        description: The warning does not apply.
    required:
      - message

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  read-back: [rw-gpios]

allOf:
  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - powertip,pc2402
                - tinsharp,tc1602a
    then:
      required:
        - display-width-chars
        - display-height-chars

  - if:
      properties:
        enable-gpios:
          minItems: 2
    then:
      required:
        - display-height-chars
      properties:
        display-height-chars:
          const: 4
    else:
      if:
        required:
          - display-height-chars
        properties:
          display-height-chars:
            minimum: 3
      then:
        properties:
          display-width-chars:
            maximum: 20

  - if:
      properties:
        compatible:
          contains:
            const: winstar,ws0010
    then:
      properties:
        character-rom:
          enum: [a00, en-ru]

  - if:
      required:
        - split-line
    then:
      required:
        - display-height-chars
      properties:
        display-height-chars:
          const: 1

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "tinsharp,tc1602a", "sunplus,splc780d";
        data-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>, <&gpio 13 GPIO_ACTIVE_HIGH>,
                     <&gpio 19 GPIO_ACTIVE_HIGH>, <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 21 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "sunplus,splc780d";
        display-width-chars = <20>;
        display-height-chars = <4>;
        character-rom = "a02";
        instruction-time-us = <500>;
        data-gpios = <&backpack 4 GPIO_ACTIVE_HIGH>,
                     <&backpack 5 GPIO_ACTIVE_HIGH>,
                     <&backpack 6 GPIO_ACTIVE_HIGH>,
                     <&backpack 7 GPIO_ACTIVE_HIGH>;
        rs-gpios = <&backpack 0 GPIO_ACTIVE_HIGH>;
        rw-gpios = <&backpack 1 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&backpack 2 GPIO_ACTIVE_HIGH>;
        backlight-gpios = <&backpack 3 GPIO_ACTIVE_HIGH>;
    };
