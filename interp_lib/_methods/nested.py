"""The nested form that the monomial, Newton and Hermite interpolants share."""

import math
from functools import cached_property

import numpy as np

from .._ground.arrays import Array, in_blocks, ldexp
from .._ground.conditioning import flag_overflow, one_warning
from .polynomial import Polynomial


def nested_newton(x: Array, c: Array, t: Array) -> Array:
    """Evaluate c[0] + (t - x[0]) (c[1] + (t - x[1]) (c[2] + ...)), in O(N) a point.

    For a matrix ``c``, give ``t`` as a column.

    >>> nested_newton(np.array([0.0, 1.0, 2.0]), np.array([1.0, 1.0, 1.0]), np.array([3.0]))
    array([10.])
    """
    p = np.zeros_like(t)
    for k in reversed(range(len(c))):
        p = c[k] + (t - x[k]) * p
    return p


class NestedPolynomial(Polynomial):
    """A polynomial c[0] + (u - z[0]) (c[1] + ...) in the variable u = (t - origin) / 2**unit.

    A power of two changes no rounding, but keeps the coefficients within range.
    """

    _z: Array
    _c: Array
    _max_nodes = 2001

    @cached_property
    def _unit(self) -> int:
        """On an interval of length 4, products of distances stay near 1."""
        return round(math.log2(np.ptp(self.x) / 4 or 1))

    def _scaled(self, x: Array) -> Array:
        return np.asarray(np.ldexp(x - self._origin, -self._unit))

    @property
    def _width(self) -> int:
        return int(self._c.shape[1])

    def _derivative(self, s: Array, nu: int) -> Array:
        u, orders = ldexp(s, -self._unit)[:, None], np.arange(1, nu + 1)[:, None, None]
        if nu == 0:
            return nested_newton(self._z, self._c, u)

        def product_rule(v: Array) -> Array:
            p = np.zeros((nu + 1, len(v), self._width), np.result_type(v, self._c))
            for z, c in zip(self._z[::-1], self._c[::-1], strict=True):
                p[1:] = orders * p[:-1] + (v - z) * p[1:]
                p[0] = c + (v - z) * p[0]
            return ldexp(p[nu], -nu * self._unit)

        return in_blocks(product_rule, u, (nu + 1) * self._width)

    @one_warning()
    def _unscaled_coefficients(self) -> Array:
        c = ldexp(self._c, -self._unit * np.arange(len(self._c))[:, None])
        c.flags.writeable = False
        return flag_overflow(c.reshape(self.y.shape))
