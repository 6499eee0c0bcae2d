"""Interpolation of periodic data by sines and cosines."""

from functools import cached_property, partial
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, Scaled, in_blocks
from .._ground.conditioning import one_warning
from .._ground.interpolant import Interpolant
from .basis import cardinal_values
from .fine_grid import fourier_sum
from .weights import general_weights


class Trigonometric(Interpolant):
    r"""The trigonometric polynomial through M equally spaced samples of one period.

    .. math:: p(t) = \frac{a_0}{2} + \sum_{k=1}^N (a_k \cos k\omega t + b_k \sin k\omega t)
              = \sum_{k=-N}^N c_k e^{ik\omega t}

    Here ω = 2π / period and the degree is N = M // 2. For even M the highest term is a multiple
    of cos Nω(t − start), so real data always give real values.

    Parameters
    ----------
    y : array_like, shape (M, ...)
        Values at ``start + period * j / M`` for j < M. Do not repeat the first at the end.
    period, start : float
        The domain is ``[start, start + period]``.
    extrapolate : bool
        If false, the value outside the domain is NaN.

    Attributes
    ----------
    frequencies, coefficients : ndarray
        The integers k = −N, ..., N and their :math:`c_k`.
    cosine_coefficients, sine_coefficients : ndarray
        :math:`a_k` and :math:`b_k` for k = 0, ..., N. All belong to t itself, not to t − start.

    Notes
    -----
    The FFT builds it in O(M log M), with no limit on size. A value costs O(M). From 100 samples,
    any P real points cost only O(M log M + P), by interpolation on a finer grid.

    Examples
    --------
    >>> p = Trigonometric([4, 3, 0, 1])  # 2 + 2 cos t + sin t
    >>> p.cosine_coefficients, p.sine_coefficients
    (array([4., 2., 0.]), array([0., 1., 0.]))
    """

    period: float
    degree: int
    frequencies: Array
    coefficients: Array
    cosine_coefficients: Array
    sine_coefficients: Array
    _degree_lost_per_derivative = 0
    _periodic = True
    _uneven = False

    @one_warning()
    def __init__(
        self, y: ArrayLike, period: float = 2 * np.pi, start: float = 0, *, extrapolate: bool = True
    ) -> None:
        y = checks.as_finite("y", y)
        period, start = _as_period(period), checks.as_real("start", start)
        if y.ndim == 0 or y.size == 0:
            raise ValueError(f"y is empty or a single number (shape {y.shape}); give a sequence")
        x = start + period * (np.arange(len(y) + 1) / len(y))
        if not (np.isfinite(x[-1]) and np.all(x[1:] > x[:-1])):
            raise ValueError(
                f"start {start} and period {period} leave no room for {len(y)} distinct nodes; "
                "move start towards 0"
            )
        super().__init__(x[:-1], y, extrapolate=extrapolate)
        self._store(period=period, domain=(start, start + period))
        self._made_by(type(self), self.y, period, start)
        self._fit()

    @classmethod
    @one_warning()
    def from_points(
        cls, x: ArrayLike, y: ArrayLike, period: float = 2 * np.pi, *, extrapolate: bool = True
    ) -> Self:
        """Interpolate at an odd number of nodes, spaced in any way and distinct modulo the period.

        The half-angle cardinal basis resamples the data evenly, in O(M²) for up to 10,001 nodes.
        Wide gaps magnify rounding errors; a `ConditioningWarning` says when too few digits remain.
        The domain starts at ``min(x)`` and covers a period, or all nodes if they reach further.

        >>> Trigonometric.from_points([0, 1, 3], np.cos([0, 1, 3]))([0, np.pi])
        array([ 1., -1.])
        """
        p = cls.__new__(cls)
        Interpolant.__init__(p, checks.as_nodes(x, 10_001), y, extrapolate=extrapolate)
        (a, b), count, period = p.domain, len(p.x), _as_period(period)
        p._store(period=period, domain=(a, max(b, a + period)), _uneven=True)
        _check_distinct_phases(p.x, period)
        if count % 2 == 0:
            raise ValueError(
                f"x must hold an odd number of nodes, got {count}; add or drop one, "
                "or use Trigonometric(y) if they are equally spaced"
            )
        p._made_by(cls.from_points, p.x, p.y, period)
        p._fit()
        p._check_fit("spread the nodes over the whole period, or use a periodic spline")
        return p

    def _angle(self, t: Array) -> Array:
        """Return ωt less whole turns, which fmod removes without rounding."""
        reduced = np.fmod(t.real, self.period) + (t - t.real)
        return np.asarray(2 * np.pi * (reduced / self.period))

    @property
    def _probes(self) -> Array:
        return self.domain[0] + self.period * (np.arange(len(self.x)) + 0.4) / len(self.x)

    @cached_property
    def _weights(self) -> Scaled:
        return general_weights(self._angle(self.x), gap=_half_sine)

    def _fit(self) -> None:
        M, N, samples = len(self.x), len(self.x) // 2, self._columns
        k, first_angle = np.arange(-N, N + 1), self._angle(self.x[0])
        if self._uneven:  # resample by `trigonometric_basis`, with its products shared
            basis = partial(cardinal_values, self._angle(self.x), self._weights, gap=_half_sine)
            even = first_angle + 2 * np.pi * np.arange(M) / M
            samples = in_blocks(lambda angles: basis(angles) @ self._columns, even, M)
        c = np.fft.fft(samples / M, axis=0)[k] * np.exp(-1j * k * first_angle)[:, None]
        if M % 2 == 0:  # the nodes cannot tell frequency N from -N, so the two share
            c[[0, -1]] /= 2
        c = c.reshape(k.shape + self.y.shape[1:])
        a, b = c[N:] + c[N::-1], 1j * (c[N:] - c[N::-1])
        if self.y.dtype.kind != "c":
            a, b = a.real, b.real
        self._store(degree=N, frequencies=k, coefficients=c)
        self._store(cosine_coefficients=a, sine_coefficients=b)

    def _sum(self, factors: Array, t: Array) -> Array:
        """Sum the series with each term multiplied by a factor."""
        c = factors[:, None] * self.coefficients.reshape(len(factors), -1)
        values = fourier_sum(c, self._angle(t))
        return values if "c" in (t.dtype.kind, self.y.dtype.kind) else values.real

    def _evaluate(self, t: Array, nu: int) -> Array:
        return self._sum(1j ** (nu % 4) * (2 * np.pi / self.period * self.frequencies) ** nu, t)

    def _integrate(self, a: float, b: float) -> Array:
        # The mean of a wave is its value at the midpoint times a sinc, so nothing cancels.
        middle = np.array([np.fmod(a, self.period) + (b - a) / 2])
        means = np.sinc(self.frequencies * ((b - a) / self.period))
        return np.asarray((b - a) * self._sum(means, middle)[0])


def _as_period(given: float) -> float:
    period = checks.as_real("period", given)
    if period <= 0:
        raise ValueError(f"period must be positive, got {period}; give the length of one cycle")
    return period


def _check_distinct_phases(x: Array, period: float) -> None:
    order = np.argsort(x % period)
    phases = x[order] % period
    gaps = np.diff(phases, append=phases[0] + period)
    j = gaps.argmin()
    if len(x) > 1 and gaps[j] <= 2 * EPS * max(period, np.abs(x).max()):
        raise ValueError(
            f"x holds {x[order[j]]} and {x[order[(j + 1) % len(x)]]}, which are the same point "
            f"for period {period}; remove one of them"
        )


def _half_sine(t: Array, x: Array, **layout: Any) -> Array:
    return np.asarray(np.sin(np.subtract(t, x, **layout) / 2))
