# SPDX-License-Identifier: GPL-2.0-only
name: test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 45
    steps:
      - name: Install what the image lacks; make test installs the rest
        run: |
          apt-get update -qq
          apt-get install -y --no-install-recommends ca-certificates git make zstd
      - uses: actions/checkout@v4
      # A saved cache never changes, so each run saves its own and starts from the last.
      - uses: actions/cache@v4
        with:
          path: ~/.cache/auxlcd
          key: auxlcd-${{ github.run_id }}
          restore-keys: auxlcd-
      - run: .ci/run
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: logs
          path: build/logs
