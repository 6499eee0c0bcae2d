"""Chebyshev polynomials, and interpolants expanded in them."""

from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, at_points
from .._ground.conditioning import TRUSTED_ERROR, flag_overflow, one_warning, warn_conditioning
from .._ground.families import nodes
from .chebyshev_formulas import chebyshev_coefficients, chebyshev_derivative, chebyshev_recurrence
from .chebyshev_search import real_roots, resolve
from .fine_grid import chebyshev_sum
from .polynomial import Polynomial

MAX_DEGREE = 100_000


@one_warning()
def chebyshev_t(k: int, t: ArrayLike) -> Any:
    r"""Evaluate the Chebyshev polynomial :math:`T_k` at real or complex points of any shape.

    .. math:: T_0 = 1, \quad T_1 = t, \quad T_{k+1} = 2t\,T_k - T_{k-1}

    The cost is O(k) a point, for k up to 100,000.

    Examples
    --------
    >>> chebyshev_t(3, [0.5, 1, 2])
    array([-1.,  1., 26.])
    """
    if (k := checks.as_count("k", k)) > MAX_DEGREE:
        raise ValueError(f"the limit for k is {MAX_DEGREE:,}, got {k:,}; use cos(k * arccos(t))")
    points = checks.as_numbers("t", t)
    return at_points(lambda s: flag_overflow(chebyshev_recurrence(k, s)), points, 1)[()]


def integrated(c: Array) -> Array:
    """An antiderivative's coefficients: number k is (c[k-1] - c[k+1]) / 2k, with c[0] doubled."""
    c = np.pad(c, [(0, 2), (0, 0)])
    c[0] *= 2
    return np.pad((c[:-2] - c[2:]) / (2 * np.arange(1, len(c) - 1)[:, None]), [(1, 0), (0, 0)])


class Chebyshev(Polynomial):
    r"""The interpolant at Chebyshev points of the second kind, as a Chebyshev series.

    .. math:: p(t) = \sum_{k=0}^N c_k T_k(s), \qquad s = \frac{2t - a - b}{b - a}

    Parameters
    ----------
    y : array_like, shape (N + 1, ...)
        The data at ``nodes("chebyshev2", N, domain)``. `from_function` samples them for you.
    domain : pair of float
        The interval [a, b].
    extrapolate : bool
        If false, the value outside it is NaN.

    Attributes
    ----------
    coefficients : ndarray
        The :math:`c_k`. They belong to the mapped variable s.

    Warns
    -----
    ConditioningWarning
        If rounding may leave fewer than five digits: at distant points, in high derivatives, or
        on a domain that holds too few doubles.

    Notes
    -----
    The coefficients cost O(N log N) by the discrete cosine transform, for up to 10⁷ nodes.
    Values, derivatives and integrals cost O(N) a point by Clenshaw's recurrence. From degree 100,
    any P points of the domain cost only O(N log N + P), by interpolation on a finer grid.

    Examples
    --------
    >>> Chebyshev.from_function(lambda t: t**2, 2).coefficients
    array([0.5, 0. , 0.5])
    """

    coefficients: Array
    _origin = 0.0
    _max_nodes = 10**7  # their fine grid takes 640 MB

    @one_warning()
    def __init__(
        self, y: ArrayLike, domain: ArrayLike = (-1, 1), *, extrapolate: bool = True
    ) -> None:
        y = checks.as_finite("y", y)
        if y.ndim == 0 or y.size == 0:
            raise ValueError(f"y has shape {y.shape}; give a value for each of one or more nodes")
        checks.check_size("y", len(y), self._max_nodes)
        super().__init__(nodes("chebyshev2", len(y) - 1, domain), y, extrapolate=extrapolate)
        self._store(domain=checks.as_domain(domain))
        self._made_by(type(self), self.y, self.domain)
        self._fit()
        if np.any(self._uncertainty > TRUSTED_ERROR * self._size):
            self._distrust(
                f"rounding displaces the Chebyshev points of {self.domain} too much for these "
                "data; shift the domain towards 0, or use Barycentric"
            )

    def _fit(self) -> None:
        c = chebyshev_coefficients(self.y) if self.degree else self.y
        self._store(coefficients=flag_overflow(c))

    @property
    def _uncertainty(self) -> Array:
        """The transform assumes the ideal nodes, but the data belong to the rounded ones."""
        moved = np.spacing(np.abs(self.x).max()) / np.diff(self.x)[:, None]
        change = moved * np.abs(np.diff(self._columns, axis=0))
        return np.asarray(EPS * self._size + np.pad(change, [(0, 1), (0, 0)]) / 2)

    @classmethod
    def from_function(
        cls,
        f: Callable[..., Any],
        degree: int | None = None,
        domain: ArrayLike = (-1, 1),
        *,
        extrapolate: bool = True,
    ) -> Self:
        r"""Interpolate a function, by default at a degree that leaves only rounding errors.

        Parameters
        ----------
        f : callable
            It need not be vectorised, and its values may be complex or arrays.
        degree : int, optional
            N. By default it is chosen so that, for each component of ``f``,

            .. math:: |c_k| \lesssim 10^{-16} \max_j |c_j| \quad \text{for } k > N,

            or so that those coefficients are the noise in the values of ``f``.
        domain, extrapolate
            As for the class.

        Warns
        -----
        ConditioningWarning
            If no degree is found. The result then interpolates ``f`` on the finest grid.

        Notes
        -----
        Grids of degree 16, 32, ..., 65,536 are tried until `algorithms.chopped_degree` finds a
        plateau and the interpolant of that degree also fits ``f`` at 2,048 points on none of the
        grids. That takes at least 2,048 values of ``f`` and O(N log N) work; if values are dear,
        give a degree. The tolerances are empirical. A misfit up to 1e-10 of the size of ``f``, or
        ten times the effect of rounding ``t``, may pass as noise, and a spike narrower than a
        thousandth of the domain may go unseen.

        Examples
        --------
        >>> p = Chebyshev.from_function(np.exp)
        >>> p.degree, bool(abs(p(1) - np.e) < 1e-14)
        (14, True)
        >>> print(Chebyshev.from_function(np.sin, 20, (0, np.pi)).integrate(0, np.pi).round(12))
        2.0
        """
        if degree is not None:
            checks.check_size("Chebyshev", checks.as_count("degree", degree) + 1, cls._max_nodes)
            y = checks.sample("f", f, nodes("chebyshev2", degree, domain))
            return cls(y, domain, extrapolate=extrapolate)
        a, b = checks.as_domain(domain)
        with np.errstate(all="ignore"):
            y, resolved = resolve(f, a, b)
        with one_warning():  # only now, or a warning from f would hide ours
            if not resolved:
                warn_conditioning(
                    f"f is not resolved on {(a, b)} at degree {len(y) - 1:,}; split the domain at "
                    "any jump, corner or spike, or give a degree if the values of f are noisy"
                )
            return cls(y, domain, extrapolate=extrapolate)

    @one_warning()
    def roots(self) -> Array:
        """Return the points of the domain, ends included, where the value is zero to rounding.

        They ascend, and a multiple root appears once, as do roots that rounding cannot tell
        apart. Complex data have a root where both parts vanish. For the turning points of ``p``,
        use ``Chebyshev(p(p.x, 1), p.domain).roots()``.

        Raises
        ------
        ValueError
            If the data are all zero, or have more than one axis.

        Warns
        -----
        ConditioningWarning
            If the values stay at rounding level for some way beside a root: at a multiplicity
            of four or more, or where a function such as exp(-100 t²) is negligible.

        Notes
        -----
        The roots are eigenvalues of `algorithms.colleague_matrix`, polished by a Newton step.
        Above degree 64 the domain is split recursively, so the cost is O(N²), for up to 20,000
        nodes. The tolerances are empirical.

        Examples
        --------
        >>> Chebyshev.from_function(lambda t: (t - 1) * (t - 2) ** 2, domain=(1, 4)).roots()
        array([1., 2.])
        """
        if self.y.ndim > 1:
            raise ValueError(
                f"roots() needs scalar data, but y has shape {self.y.shape}; "
                "take one component, as in Chebyshev(p.y[:, 0], p.domain)"
            )
        if not self.y.any():
            raise ValueError("y is all zero, so every point is a root; test p.y.any() first")
        checks.check_size("roots()", len(self.x), checks.MAX_QUADRATIC, "split the domain")
        if self.degree == 0:
            return np.empty(0)
        s, vague = real_roots(self.x, self.y)
        a, b = self.domain
        t: Array = np.clip((1 - s) / 2 * a + (1 + s) / 2 * b, a, b)
        if vague.any():
            warn_conditioning(
                f"near t = {t[vague][0]:.6g} the values are lost in rounding errors, so roots may "
                "be inexact, false or missing; use a smaller domain, or divide out the small factor"
            )
        return t

    @property
    def _series(self) -> Array:
        return self.coefficients.reshape(len(self.x), -1)

    def _sum(self, c: Array, t: Array) -> Array:
        a, b = self.domain
        return chebyshev_sum(c, ((t - a) - (b - t)) / (b - a))

    def _derivative(self, s: Array, nu: int) -> Array:
        c = self._series
        for _ in range(nu):
            c = chebyshev_derivative(c) * (2 / np.ptp(self.domain))
        return self._sum(c, s)

    def _integrate(self, a: float, b: float) -> Array:
        start, end = self._sum(integrated(self._series), np.array([a, b]))
        return np.asarray((end - start) * (np.ptp(self.domain) / 2))
