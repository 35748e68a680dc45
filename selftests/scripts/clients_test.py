#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Pillow and luma.core, as their own manuals use a framebuffer."""

import clients
import tap

clients.check(["python3-pil", "python3-luma.core"], {
    "Pillow": """python3 -c "if True:
        from PIL import Image
        picture = Image.open('picture.png').convert('RGB')
        open('/dev/fb0', 'wb').write(picture.tobytes('raw', 'BGRX'))" """,
    "luma.core": """python3 -c "if True:
        from luma.core.device import linux_framebuffer
        from PIL import Image
        device = linux_framebuffer('/dev/fb0')
        device.persist = True
        device.display(Image.open('picture.png').convert(device.mode))" """,
})
tap.finish()
