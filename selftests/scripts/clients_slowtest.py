#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Qt's linuxfb platform and X's fbdev driver, with no settings of their own."""

import clients
import tap

# Each stays up in the background while the glass is looked at.
clients.check(["python3-pyqt5"], {
    "Qt": """QT_QPA_PLATFORM=linuxfb python3 -c "if True:
        from PyQt5 import QtCore, QtGui, QtWidgets
        application = QtWidgets.QApplication([])
        label = QtWidgets.QLabel(pixmap=QtGui.QPixmap('picture.png'))
        label.setCursor(QtCore.Qt.BlankCursor)
        label.showFullScreen()
        QtCore.QTimer.singleShot(100, lambda: open('shown', 'w'))
        application.exec()" &
        while [ ! -e shown ]; do kill -0 $! || exit; sleep 1; done""",
}, timeout=900)
clients.check(["xserver-xorg-video-fbdev", "x11-xserver-utils"], {
    "X": """sudo mkdir -p /var/log; Xorg -nolisten tcp -nocursor -noreset :0 &
        until xsetroot -display :0 -fg white -bg black -bitmap picture.xbm; do
            kill -0 $! || exit; sleep 1
        done""",
}, timeout=900)
tap.finish()
