"""A polynomial held as its values at the nodes: the guards around the barycentric formulas."""

from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, Scaled, in_blocks, ldexp
from .._ground.conditioning import one_warning
from .._ground.fitted import Shake
from .barycentric_forms import tiled_second_form
from .basis import cardinal_values
from .polynomial import Polynomial
from .weights import general_weights, normalised

SMALL_LEBESGUE = 20  # up to here the second form loses at most a digit
FEW_NODES = 200  # up to here the first form's O(N) roundings are too few to be worth avoiding


class NodalPolynomial(Polynomial):
    """What `Barycentric` and `Lagrange` share. A derivative is held on the same nodes."""

    _w: Array  # the weights as doubles
    _slopes: dict[int, Array]  # each derivative at the nodes, as far as it has been needed

    @one_warning()
    def __init__(self, x: ArrayLike, y: ArrayLike, *, extrapolate: bool = True) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        self._fit()
        self._check_nodes()

    def _fit(self) -> None:
        self._store(_slopes={0: self._columns}, _w=normalised(self._weights[0]))

    @cached_property
    def _true_weights(self) -> Scaled:
        """Only the second form forgives the ideal nodes' weights, so take products if we can."""
        w, ideal = self._weights
        return general_weights(self.x) if ideal and len(self.x) <= checks.MAX_QUADRATIC else w

    def _shaken(self, shake: Shake, **changes: Any) -> Self:
        if (count := len(self.x)) > checks.MAX_QUADRATIC:  # weights wrong by up to N² roundings
            fraction, exponent = self._true_weights
            shaken = fraction * (1 + count**2 * EPS * shake(np.arange(count)) / 2)
            changes["_true_weights"] = Scaled(shaken, exponent)
        return super()._shaken(shake, **changes)

    def _derivative(self, s: Array, nu: int) -> Array:
        """Use the second form where the Lebesgue function is small, and the first elsewhere."""
        for k in range(len(self._slopes), nu + 1):
            self._slopes[k] = self._differentiate(self._slopes[k - 1])
        x, y = self.x - self._origin, self._slopes[nu]

        def first_form(t: Array) -> Array:
            return np.asarray(cardinal_values(x, self._true_weights, t) @ y)

        if len(x) == 1:
            return np.asarray(y + 0 * s[:, None])
        watch = self._lebesgue > SMALL_LEBESGUE
        if watch and len(x) <= FEW_NODES:
            return in_blocks(first_form, s, len(x) + y.shape[1])
        a, b = x[self._order[[0, -1]]]
        watch = watch or s.dtype.kind == "c" or s.min(initial=a) < a or s.max(initial=b) > b
        exponent = np.frexp(np.abs(y).max(axis=0))[1]  # at size 1, nothing overflows
        values, lebesgue = tiled_second_form(x, ldexp(y, -exponent), self._w, s, watch)
        values = ldexp(values, exponent)
        unsure = np.flatnonzero(~(np.isfinite(values).all(axis=1) & (lebesgue < SMALL_LEBESGUE)))
        if len(unsure):
            j = self._order[x.searchsorted(s[unsure].real, sorter=self._order) % len(x)]
            values[unsure] = y[j]
            if len(unsure := unsure[s[unsure] != x[j]]):
                values[unsure] = in_blocks(first_form, s[unsure], len(x) + y.shape[1])
        return values

    def _differentiate(self, y: Array) -> Array:
        """p'(x_i) is the sum over j of (w_j / w_i) (y_j - y_i) / (x_i - x_j)."""
        checks.check_size("a derivative", len(self.x), checks.MAX_QUADRATIC)
        w = self._true_weights

        def slopes(i: Array) -> Array:
            ratios = np.ldexp(w.fraction / w.fraction[i, None], w.exponent - w.exponent[i, None])
            rows = ratios / (self.x[i, None] - self.x)
            rows[np.arange(len(i)), i] = 0
            return np.asarray((rows[:, None] @ (y - y[i, None]))[:, 0])

        return in_blocks(slopes, np.arange(len(self.x)), y.size)
