"""Polynomial interpolation in powers of t."""

from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, ldexp
from .._ground.conditioning import TRUSTED_ERROR, flag_overflow, one_warning
from .._ground.fitted import Shake
from .nested import NestedPolynomial

ADVICE = "shift the nodes towards 0, lower the degree, or use Barycentric"


def vandermonde_solve(x: Array, y: Array) -> Array:
    """Solve V a = y for the coefficients of 1, t, t², ..., in O(N³) operations.

    >>> vandermonde_solve(np.array([0.0, 1.0, 2.0]), np.array([1.0, 3.0, 7.0]))
    array([1., 1., 1.])
    """
    V = x[:, None] ** np.arange(len(x))
    return np.linalg.solve(V, y)


def horner(a: Array, t: Array) -> Array:
    """Evaluate a[0] + t (a[1] + t (a[2] + ...)) from the inside out, in O(N) a point.

    >>> horner(np.array([1.0, 0.0, 2.0]), np.array([3.0]))
    array([19.])
    """
    p = np.zeros_like(t)
    for k in reversed(range(len(a))):
        p = a[k] + t * p
    return p


@one_warning()
def vandermonde(x: ArrayLike) -> Array:
    r"""Return the square Vandermonde matrix, with increasing powers along each row.

    .. math:: V_{jk} = x_j^k, \qquad j, k = 0, \dots, N

    Nodes may repeat, which makes it singular. The cost is O(N²), for up to 5001 nodes.

    Examples
    --------
    >>> vandermonde([1, 2, 3])
    array([[1., 1., 1.],
           [1., 2., 4.],
           [1., 3., 9.]])
    """
    x = checks.as_nodes(x, 5001, distinct=False)
    return flag_overflow(x[:, None] ** np.arange(len(x)))


class Monomial(NestedPolynomial):
    r"""The polynomial through N + 1 points, from the Vandermonde system :math:`Va = y`.

    .. math:: p(t) = a_0 + a_1 t + \dots + a_N t^N

    The arguments are those of `Barycentric`.

    Warns
    -----
    ConditioningWarning
        If rounding may leave fewer than five digits in the coefficients or the values: from about
        degree 25 on [-1, 1], and much sooner on nodes far from 0.

    Notes
    -----
    The solve costs O(N³), for up to 1001 nodes, and a value O(N) by Horner's rule.

    Examples
    --------
    >>> Monomial([10, 20], [3, 4]).coefficients
    array([2. , 0.1])
    """

    _max_nodes = 1001
    _origin = 0.0

    @one_warning()
    def __init__(self, x: ArrayLike, y: ArrayLike, *, extrapolate: bool = True) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        reach = np.abs(self.x).max() or 1.0
        self._store(_unit=round(np.log2(reach)), _z=np.zeros(len(self.x)))
        self._fit()
        if (condition := np.linalg.cond(vandermonde(self.x / reach))) * EPS > TRUSTED_ERROR:
            self._distrust(
                f"even after scaling, the Vandermonde matrix has condition number {condition:.0e}, "
                f"so the coefficients may have few correct digits; {ADVICE}"
            )
        self._check_fit(ADVICE)

    def _fit(self) -> None:
        u = self._scaled(self.x)
        try:
            self._store(_c=vandermonde_solve(u, self._columns))
        except np.linalg.LinAlgError:  # whether a pivot is tiny or 0 depends on the processor
            self._store(_c=np.linalg.lstsq(vandermonde(u), self._columns)[0])

    def _shaken(self, shake: Shake, **changes: Any) -> Self:
        """Shake the nodes too, or every twin would share the rounding errors in V."""
        changes["x"] = self.x * (1 + EPS * shake(np.arange(len(self.x)) + 1))
        return super()._shaken(shake, **changes)

    @property
    def coefficients(self) -> Array:
        """The coefficients of 1, t, t², ..., in the caller's own variable."""
        return self._unscaled_coefficients()

    def _derivative(self, s: Array, nu: int) -> Array:
        return super()._derivative(s, nu) if nu else horner(self._c, ldexp(s, -self._unit)[:, None])
