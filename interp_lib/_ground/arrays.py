"""Array work that stays within the range of a double and within bounded memory."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
EPS = float(np.finfo(float).eps)
BLOCK_ENTRIES = 2**15  # a matrix of this size stays in the processor's cache


class Scaled(NamedTuple):
    """The numbers ``fraction * 2**exponent``, which may lie far outside the range of a double."""

    fraction: Array
    exponent: Array


def ldexp(fraction: Array, exponent: Array | int) -> Array:
    """Return ``fraction * 2**exponent`` for real or complex fractions."""
    result: Array = np.ldexp(fraction.real, exponent)
    if fraction.dtype.kind == "c":
        result = result.astype(complex)
        result.imag = np.ldexp(fraction.imag, exponent)
    return result


def split(values: Array) -> Scaled:
    """Split values exactly into fractions of modulus in [1/2, 1) and powers of two."""
    if values.dtype.kind != "c":
        return Scaled(*np.frexp(values))
    exponent = np.frexp(np.abs(values))[1]
    return Scaled(ldexp(values, -exponent), exponent)


def product(factors: Array) -> Scaled:
    """Multiply along the last axis without overflow or underflow."""
    if factors.shape[-1] <= 100:  # so few seldom leave the range
        with suppress(FloatingPointError), np.errstate(over="raise", under="raise"):
            return split(factors.prod(axis=-1))
    fraction, exponents = split(factors)
    exponent = exponents.sum(axis=-1)
    while fraction.shape[-1] > 1:  # 1000 fractions multiply to 2**-1000 at least
        starts = np.arange(0, fraction.shape[-1], 1000)
        fraction, exponents = split(np.multiply.reduceat(fraction, starts, axis=-1))
        exponent = exponent + exponents.sum(axis=-1)
    return Scaled(fraction[..., 0], exponent)


def is_increasing(x: Array) -> bool:
    """Whether each entry of a row exceeds the one before."""
    return bool((x[1:] > x[:-1]).all())


def exact_origin(x: Array) -> float:
    """Return a shift that brings distant nodes, without rounding, to where doubles are dense."""
    a, b = x.min(), x.max()
    return float(a) if b - a < max(a, -b) else 0.0


@contextmanager
def unbuffered() -> Iterator[None]:
    """Stop NumPy from copying rows into a buffer, which triples the cost of ``t[:, None] - x``."""
    with np.errstate():  # restores the buffer's size
        np.setbufsize(128)
        yield


def in_blocks(function: Callable[[Array], Array], t: Array, width: int) -> Array:
    """Apply a function that needs ``width`` numbers a point to a few points at a time.

    A width of 0 hands over all the points, to a function that makes its own blocks.
    """
    if len(t) * width <= BLOCK_ENTRIES:
        return function(t)
    step = max(1, BLOCK_ENTRIES // width)
    first = function(t[:step])
    values = np.empty((len(t), *first.shape[1:]), first.dtype)
    values[:step] = first
    for i in range(step, len(t), step):
        np.copyto(values[i : i + step], function(t[i : i + step]), casting="safe")
    return values


def at_points(function: Callable[[Array], Array], t: Array, width: int, keep: Any = True) -> Array:
    """Lift a function of a row of finite points, which it leaves unchanged, to any array of them.

    The result is NaN where ``t`` is not finite or ``keep`` is false.
    """
    keep = (np.isfinite(t) & keep).ravel()
    complete = keep.all()
    values = in_blocks(function, t.ravel() if complete else t.ravel()[keep], width)
    if not complete:
        kept, values = values, np.full((t.size, *values.shape[1:]), np.nan, values.dtype)
        values[keep] = kept
    return values.reshape(t.shape + values.shape[1:])
