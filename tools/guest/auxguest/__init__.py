# SPDX-License-Identifier: GPL-2.0-only
"""Fetch or build kernels, boot them under QEMU, and run the tests."""
