# SPDX-License-Identifier: GPL-2.0-only
"""TAP for test scripts: a test is a function, and fails by raising."""

import sys
import traceback
from collections.abc import Callable
from typing import NoReturn

outcomes: list[bool] = []


def same(got: object, wanted: object) -> None:
    assert got == wanted, f"\n   got {got!s:.2000}\nwanted {wanted!s:.2000}"


def fails(kind: type[Exception], words: str, call: Callable[..., object],
          *arguments: object) -> None:
    try:
        call(*arguments)
    except kind as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"no {kind.__name__}")


def title(test: Callable[..., None]) -> str:
    return test.__name__.replace("_", " ")


def check(name: str, test: Callable[..., None], *arguments: object) -> None:
    try:
        test(*arguments)
        outcomes.append(True)
    except Exception:
        for line in traceback.format_exc().splitlines():
            print(f"# {line}")
        outcomes.append(False)
    print("ok" if outcomes[-1] else "not ok", len(outcomes), name, flush=True)


def skip(name: str, reason: str) -> None:
    outcomes.append(True)
    print("ok", len(outcomes), name, "# SKIP", reason, flush=True)


def run(*tests: Callable[[], None]) -> None:
    for test in tests:
        check(title(test), test)


def finish() -> NoReturn:
    print(f"1..{len(outcomes)}")
    sys.exit(not all(outcomes))
