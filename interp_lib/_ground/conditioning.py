"""The warning for results that rounding has made untrustworthy."""

import inspect
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from .arrays import Array

TRUSTED_ERROR = 1e-5  # relative; we warn when rounding may leave fewer than five digits
_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep
_held: ContextVar[list[str] | None] = ContextVar("held_warnings", default=None)


class ConditioningWarning(UserWarning):
    """Rounding errors may have spoilt a result. The message says why, and what to use instead."""


def warn_conditioning(message: str) -> None:
    """Warn at the line that called the library, however deep inside it we are."""
    if (held := _held.get()) is not None:
        held.append(message)
        return
    frame, level = inspect.currentframe(), 1
    while frame is not None and (
        frame.f_code.co_filename.startswith(_PACKAGE)
        or frame.f_globals.get("__name__") == "contextlib"  # the decorator below
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ConditioningWarning, stacklevel=level)


@contextmanager
def one_warning() -> Iterator[None]:
    """In a block or decorated function, silence NumPy and let only our first warning through."""
    held: list[str] = []
    token = _held.set(held)
    try:
        with np.errstate(all="ignore"):
            yield
    finally:
        _held.reset(token)
    if held:
        warn_conditioning(held[0])


def flag_overflow(values: Array) -> Array:
    """Pass values through, with a warning if any is not finite."""
    if not np.isfinite(values).all():
        warn_conditioning("the result overflows; stay nearer the nodes, or rescale x and y")
    return values
