"""What all piecewise polynomials share: evaluation, integrals and periodicity."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._ground.arrays import Array
from .._ground.conditioning import flag_overflow
from .._ground.interpolant import Interpolant
from .lookup import locate, piecewise_values

CLOSE_NODES = "merge nodes that nearly coincide"


class Piecewise(Interpolant):
    """A method's ``_fit`` computes its pieces and hands them to ``_adopt``."""

    degree: int
    _breaks: Array
    _pieces: Array  # indexed by power of u, piece and column
    _sorts_nodes = True
    _real_points_only = True

    def __init__(self, x: ArrayLike, y: ArrayLike, *, extrapolate: bool = True) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        if len(self.x) < 2:
            raise ValueError(f"x holds only the node {self.x[0]}; a spline needs at least two")

    def _adopt(self, breaks: Array, pieces: Array) -> None:
        self._store(_breaks=breaks, _pieces=flag_overflow(pieces), degree=len(pieces) - 1)
        self._store(y=self.y.astype(pieces.dtype, copy=False))

    def _close_period(self) -> None:
        """Make the last value equal to the first, if only rounding parts them."""
        y = self._columns
        if np.any(np.abs(y[-1] - y[0]) > 1e-10 * np.abs(y).max(axis=0)):
            raise ValueError(
                f"periodic ends need equal y at both ends of x, got {self.y[0]} and {self.y[-1]}; "
                "add a node one period after the first, with the same value"
            )
        self._store(y=np.concatenate([self.y[:-1], self.y[:1]]), _periodic=True)

    def _check_mesh(self) -> None:
        h = self.x[1:] - self.x[:-1]
        if h.max() > 1000 * h.min():  # on milder meshes a cubic is always safe
            self._check_fit(CLOSE_NODES)

    def _wrap(self, t: Array) -> tuple[Array, Array]:
        """Return how many periods each point lies beyond the domain, and its place inside."""
        a, b = self.domain
        turns, offset = np.divmod(t - a, b - a)
        inside = (a <= t) & (t <= b)
        return np.where(inside, 0, turns), np.where(inside, t, a + offset)

    def _evaluate(self, t: Array, nu: int) -> Array:
        if nu > self.degree:
            return np.zeros((len(t), self._pieces.shape[2]), self._pieces.dtype)
        a, b = self.domain
        if self._periodic and (t.min(initial=a) < a or t.max(initial=b) > b):
            t = self._wrap(t)[1]
        values = piecewise_values(self._breaks, self._pieces, t, nu)
        if nu == 0:  # every other node starts a piece, so is exact
            values[(t == b).nonzero()] = self._columns[-1]
        return values

    def _integrate_derivative(self, a: float, b: float, nu: int) -> Array:
        if not self._periodic:
            return self._area(a, b, nu)
        (first, last), (a, b) = self._wrap(np.array([a, b]))
        if first == last:
            return self._area(a, b, nu)
        start, end = self.domain
        whole = (last - first - 1) * self._area(start, end, nu)
        return np.asarray(self._area(a, end, nu) + whole + self._area(start, b, nu))

    def _area(self, a: float, b: float, nu: int) -> Array:
        """Add up width times mean over the pieces from a to b, so that nothing large cancels."""
        first, last = locate(self._breaks, np.array([a, b]))[0]
        x = self._breaks[first : last + 2, None]
        h, edges = np.diff(x, axis=0), np.vstack([[a], x[1:-1], [b]])
        u, v = (edges[:-1] - x[:-1]) / h, (edges[1:] - x[:-1]) / h
        pieces = self._pieces[:, first : last + 1]
        mean, quotient = np.zeros_like(pieces[0]), np.zeros_like(u)
        for m, c in enumerate(pieces[nu:]):
            quotient = quotient * v + u**m  # (v**(m + 1) - u**(m + 1)) / (v - u)
            mean += math.perm(m + nu, nu) / (m + 1) * quotient * c
        for _ in range(min(nu, self.degree)):
            mean /= h
        return np.asarray((np.diff(edges, axis=0) * mean).sum(axis=0))


def typical_gap(x: Array) -> float:
    """Return a power of two near the mean gap. Dividing by it is exact, and averts overflow."""
    return math.ldexp(0.5, math.frexp((x[-1] - x[0]) / (len(x) - 1))[1])
