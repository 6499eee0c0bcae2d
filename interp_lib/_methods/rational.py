"""What rational interpolants share: values, derivatives and integrals from any weights."""

from collections.abc import Callable
from functools import partial
from typing import ClassVar, Self

import numpy as np

from .._ground import checks
from .._ground.arrays import EPS, Array, exact_origin, in_blocks
from .._ground.conditioning import TRUSTED_ERROR, warn_conditioning
from .._ground.interpolant import Interpolant
from .barycentric_forms import second_form

MAX_ORDER = 100
MAX_INTEGRAL = 5_001


def _cleared(gaps: Array, w: Array, data: Array, nu: int, size: Callable[..., Array]) -> Array:
    """Taylor coefficients in s of the sums of ``w * data / (gaps + s)``, times a common factor.

    The factor clears the nearest nodes from the denominators, so that nothing large has to
    cancel there. With ``size=np.abs`` the result is what the sums would be if nothing cancelled.
    """
    rows = np.arange(len(gaps))
    near = np.argsort(np.abs(gaps), axis=1, kind="stable")[:, : 2 * nu + 1]
    inverse = 1 / gaps
    inverse[rows[:, None], near] = 0
    terms, sums = w * inverse, []
    for _ in range(nu + 1):
        sums.append(size(terms) @ size(data))
        terms = -terms * inverse
    series, factor = np.array(sums), np.zeros((nu + 1, len(gaps), 1))
    factor[0] = 1
    for j in near.T:
        gap = size(gaps[rows, j, None])
        new, scale = size(w[j, None] * data[j]) * factor, np.maximum(np.abs(gap), 1)
        series, factor = (gap * a + np.concatenate([0 * a[:1], a[:-1]]) for a in (series, factor))
        series, factor = (series + new) / scale, factor / scale
    return series


def _quotient(a: Array, b: Array) -> Array:
    """Divide one power series by another, along the first axis."""
    c = np.zeros(a.shape, np.result_type(a, b))
    for k in range(len(a)):
        c[k] = (a[k] - (c[:k] * b[k:0:-1]).sum(axis=0)) / b[0]
    return c


class Rational(Interpolant):
    """The second barycentric form, with the nonzero weights that a method gives to ``_adopt``."""

    weights: Array
    _z: Array  # the nodes that have weights
    _f: Array  # their data, a column for each component
    _sorts_nodes = True
    _remedy: ClassVar[str]

    def _adopt(self, which: Array | slice, w: Array) -> None:
        self._store(_z=self.x[which], _f=self._columns[which], weights=w / np.abs(w).max())

    @property
    def _width(self) -> int:
        return len(self._z) + int(self._columns.shape[1])

    @property
    def _twins(self) -> list[Self]:
        """None: twins with the same weights would hide the rounding in the denominator."""
        return []

    def _evaluate(self, t: Array, nu: int) -> Array:
        if nu > MAX_ORDER:
            raise ValueError(f"nu must be at most {MAX_ORDER} for a rational function, got {nu}")
        if len(self._z) == 1:
            return np.asarray(self._f * (nu == 0) + 0 * t[:, None])
        values, error = self._taylor(self._z, t, nu) if nu else self._bounded(self._z, t)
        self._check_rounding(t, values, error, (2 / np.ptp(self.x)) ** nu)
        return values

    def _check_rounding(self, t: Array, values: Array, error: Array, unit: float = 1) -> None:
        lost = ~(error <= TRUSTED_ERROR * np.maximum(np.abs(values), abs(self._f).max(0) * unit))
        if lost.any() and not self._warned:
            warn_conditioning(
                f"at t = {t[lost.any(axis=1)][0]:.6g}, rounding may leave fewer than five digits; "
                f"stay nearer the nodes, {self._remedy}, or take a lower derivative"
            )

    def _bounded(self, z: Array, t: Array) -> tuple[Array, Array]:
        """The values for nodes z, and about how much rounding may have changed them."""
        values = second_form(z, self._f, self.weights, t)
        terms = self.weights / (t[:, None] - z)
        basis = np.abs(terms / terms.sum(axis=1, keepdims=True))
        error = EPS * (basis @ np.abs(self._f) + basis.sum(axis=1, keepdims=True) * np.abs(values))
        if (close := ~np.isfinite(error).all(axis=1)).any():
            values[close], error[close] = self._taylor(z, t[close], 0)
            point, node = np.nonzero(t[:, None] == z)
            values[point] = self._f[node]
        return values, error

    def _taylor(self, z: Array, t: Array, nu: int) -> tuple[Array, Array]:
        """Likewise for derivative ``nu``, by dividing the Taylor series of the two sums."""
        gaps = t[:, None] - z
        unit = np.sort(np.abs(gaps), axis=1)[:, min(1, len(z) - 1), None]
        data = np.column_stack([self._f, np.ones(len(z))])
        sums, sizes = (_cleared(gaps / unit, self.weights, data, nu, f) for f in (np.array, np.abs))
        c = _quotient(sums[..., :-1], sums[..., -1:])
        noise = sizes[..., :-1]
        for k in range(nu + 1):
            noise[k:] += np.abs(c[k]) * sizes[: nu + 1 - k, :, -1:]
        one = np.zeros_like(sums[..., -1:])
        one[0] = 1
        error = EPS * (np.abs(_quotient(one, sums[..., -1:]))[::-1] * noise).sum(axis=0)
        # That is a first-order estimate, worthless once the denominator is mostly rounding.
        error[EPS * sizes[0, :, -1] > 1e-3 * np.abs(sums[0, :, -1])] = np.inf
        factorial = (np.arange(1, nu + 1) / unit).prod(axis=1, keepdims=True)
        return c[nu] * factorial, error * factorial

    def _breaks(self, a: float, b: float) -> Array:
        """Where to cut [a, b] for quadrature. A method with real poles refuses them here."""
        return self._z

    def _integrate_derivative(self, a: float, b: float, nu: int) -> Array:
        if nu:  # to refuse a pole, as `_integrate` does
            self._breaks(a, b)
        return super()._integrate_derivative(a, b, nu)

    def _integrate(self, a: float, b: float) -> Array:
        """Use Gauss's rule between the breaks, halving each panel until that changes nothing."""
        checks.check_size("an integral", len(self._z), MAX_INTEGRAL)
        origin = exact_origin(self.x)
        cuts = np.unique(np.clip(np.append(self._breaks(a, b), [a, b]), a, b)) - origin
        s, w = np.polynomial.legendre.leggauss(8)
        s = np.concatenate([2 * s + 2, s + 1, s + 3]) / 4  # a panel, and then its halves
        w = np.array([np.r_[0 * w, w, w], np.r_[-2 * w, w, w]]) / 4  # the sum, and its change
        left, width, total = cuts[:-1], np.diff(cuts), np.zeros_like(self._f[0])
        integrand = partial(self._integrand, origin)
        while 0 < len(left) <= 4 * MAX_INTEGRAL:
            t = (left[:, None] + width[:, None] * s).ravel()
            samples = in_blocks(integrand, t, self._width).reshape(len(left), len(s), -1)
            values, slack = np.split(samples, 2, axis=2)
            mean, change = (w @ values).swapaxes(0, 1)
            rough = (np.abs(change) > w[0] @ slack.real).any(axis=1)
            total = total + width[~rough] @ mean[~rough]
            left, width = left[rough], width[rough] / 2
            left, width = np.append(left, left + width), np.append(width, width)
        if len(left):
            raise ValueError(f"the integral from {a} to {b} does not settle; shorten the interval")
        return np.asarray(total)

    def _integrand(self, origin: float, t: Array) -> Array:
        """The values, and beside them the change that halving may make: it gains five digits."""
        values, error = self._bounded(self._z - origin, t)
        self._check_rounding(t + origin, values, error)
        return np.hstack([values, 1e-10 * np.abs(values) + 10 * error])
