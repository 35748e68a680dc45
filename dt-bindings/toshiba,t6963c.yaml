# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/toshiba,t6963c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6963C graphic LCD modules on GPIO lines

maintainers:
  - Auxlcd maintainers <maintainers@users.noreply.auxlcd.example>

description:
  The T6963C scans a monochrome panel from its own RAM, and can mix a plane of
  text into the picture. It has an 8080-style bus of eight data lines. Only
  single-scan panels are described here. Each line's polarity is given by its
  GPIO flags.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - powertip,pg240128
              - powertip,pg24064
          - const: toshiba,t6963c
      - const: toshiba,t6963c

  data-gpios:
    description: D0 to D7, in that order.
    minItems: 8
    maxItems: 8

  command-gpios:
    description: C/D. Asserted for a command or the status.
    maxItems: 1

  write-gpios:
    description: /WR.
    maxItems: 1

  read-gpios:
    description:
      /RD. A module drives its own supply voltage onto the data lines when it
      is read, so give this line only if the host can take that. Without it,
      /RD must be tied high and writes are paced by time.
    maxItems: 1

  enable-gpios:
    description: /CE. Without it, the pin must be tied low.
    maxItems: 1

  reset-gpios:
    description: /RESET.
    maxItems: 1

  font-select-gpios:
    description: FS. Asserted for six dots a byte.
    maxItems: 1

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight behind the glass.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: How far the panel is turned counter-clockwise, in degrees.
    enum: [0, 90, 180, 270]
    default: 0

  toshiba,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots in a row; at most 80 times the font width. A module's compatible
      implies it.
    minimum: 8
    maximum: 640

  toshiba,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of dots. A module's compatible implies it.
    minimum: 8
    maximum: 128

  toshiba,font-width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Dots that a byte of RAM holds, as set by the FS pin. An open pin means 6.
    enum: [6, 8]
    default: 8

  toshiba,ram-size:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Bytes of display RAM on the module. The default is 8192 above 64 rows,
      else 4096.
    enum: [2048, 4096, 8192, 16384, 32768, 65536]

  toshiba,byte-period-ns:
    description:
      The time that the controller is given to take a byte when its status is
      not read. The default, twice the machine cycle at the slowest nominal
      clock, is 8200 with 128 rows and grows as the rows get fewer, to 16400
      with 64 and 32800 with 32. With toshiba,auto-pace there is no default,
      and a value is the shortest period that may be chosen.
    minimum: 1000
    maximum: 200000

  toshiba,hold-ns:
    description:
      How long the lines stay steady after a strobe ends. A long cable or a
      slow level shifter needs more than the controller does.
    minimum: 40
    maximum: 20000
    default: 40

  toshiba,cpu-limit-percent:
    description:
      The most of one CPU that updates of the picture may take. The host times
      every byte itself, so an animation can keep a CPU busy.
    minimum: 1
    maximum: 100
    default: 100

  toshiba,paced-bursts:
    type: boolean
    description:
      Read the status only before and after a burst, and pace the bytes inside
      it by the byte period. For hosts on which turning the data lines round
      takes longer than a byte.

  toshiba,auto-pace:
    type: boolean
    description:
      The controller's clock is not known, and is to be measured by reading
      bursts back. Implies toshiba,paced-bursts.

  toshiba,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The depth at which pictures are first offered to the panel.
    enum: [1, 8, 16, 32]
    default: 1

  toshiba,positive-glass:
    type: boolean
    description:
      A driven dot is dark on a light ground. Without it, a driven dot is taken
      to be light.

  toshiba,text-layer:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      Use the controller's text plane, and combine it with the picture in this
      way. The text plane cannot be rotated.
    enum: [or, xor, and]

  character-set:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      How the text layer takes bytes above 127. With "auto" they are UTF-8, and
      with "raw" each one is a character code of the controller.
    enum: [auto, raw]
    default: auto

  backlight-default-off:
    type: boolean
    description: The panel starts with the backlight off.

  shutdown-display:
    $ref: /schemas/types.yaml#/definitions/string
    description:
      What the panel shows once the system has shut down; a farewell message,
      the last picture and text, or nothing with the backlight off. Without a
      text layer there is no farewell, and the picture is kept.
    enum: [farewell, keep, blank]
    default: farewell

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
  - command-gpios
  - write-gpios

dependencies:
  character-set: ['toshiba,text-layer']
  toshiba,auto-pace: [read-gpios]
  toshiba,paced-bursts: [read-gpios]

allOf:
  - if:
      properties:
        compatible:
          const: toshiba,t6963c
    then:
      required:
        - toshiba,width
        - toshiba,height

  - if:
      required:
        - toshiba,text-layer
    then:
      properties:
        rotation:
          const: 0

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "powertip,pg240128", "toshiba,t6963c";
        data-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>, <&gpio 10 GPIO_ACTIVE_HIGH>,
                     <&gpio 11 GPIO_ACTIVE_HIGH>, <&gpio 16 GPIO_ACTIVE_HIGH>,
                     <&gpio 17 GPIO_ACTIVE_HIGH>, <&gpio 22 GPIO_ACTIVE_HIGH>,
                     <&gpio 23 GPIO_ACTIVE_HIGH>, <&gpio 24 GPIO_ACTIVE_HIGH>;
        command-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        write-gpios = <&gpio 4 GPIO_ACTIVE_LOW>;
        enable-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 7 GPIO_ACTIVE_LOW>;
        toshiba,font-width = <6>;
        toshiba,text-layer = "xor";
    };
