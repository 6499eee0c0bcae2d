"""Rational interpolation without real poles, on nodes that you cannot choose."""

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array
from .._ground.conditioning import TRUSTED_ERROR, one_warning
from .rational import Rational
from .weights import product_weights

MAX_D = 100


def floater_hormann_weights(x: Array, d: int) -> Array:
    """Add up, with alternating signs, the polynomial weights of every d + 1 consecutive nodes.

    The nodes must ascend, and d must not exceed N. The cost is O(N d²).

    >>> floater_hormann_weights(np.arange(5.0), 1)
    array([-1.,  2., -2.,  2., -1.])
    """
    w = np.zeros(len(x))
    for k in range(len(x) - d):
        window = slice(k, k + d + 1)
        w[window] += (-1) ** k * product_weights(x[window])
    return w


def blended_weights(x: Array, d: int) -> Array:
    """`floater_hormann_weights`, in units that keep the products within range if any can."""
    typical = np.log2(x[d:] - x[:-d]).mean() - 2 if d else 0
    w = floater_hormann_weights(np.ldexp(x, -round(typical)), d)
    if not np.abs(w).min() / np.abs(w).max() > 1e-300:
        raise ValueError(f"the gaps in x are too unequal for d = {d}; lower d, or use a spline")
    return w


class FloaterHormann(Rational):
    r"""A rational interpolant with no real poles, blended from local polynomials of degree d.

    .. math:: r(t) = \frac{\sum_k \mu_k(t)\, p_k(t)}{\sum_k \mu_k(t)}, \qquad
              \mu_k(t) = \frac{(-1)^k}{(t - x_k) \cdots (t - x_{k+d})}

    Here :math:`p_k` interpolates at :math:`x_k, \dots, x_{k+d}`. For smooth data and d ≥ 1 the
    error is :math:`O(h^{d+1})`. Equispaced nodes suit it; very uneven ones do not.

    Parameters
    ----------
    x : array_like, shape (N + 1,)
        Distinct real nodes, in any order. They are sorted.
    y : array_like, shape (N + 1, ...)
        Real or complex data.
    d : int
        From 0, which is Berrut's interpolant, to 100. Any d ≥ N gives the polynomial interpolant.
        On equispaced nodes, each step up about doubles the effect of errors in the data.
    extrapolate : bool
        If false, the value outside ``[min(x), max(x)]`` is NaN.

    Attributes
    ----------
    d : int
        The degree used, which is at most N.
    weights : ndarray
        The barycentric weights of the sorted nodes, the largest of modulus 1.

    Warns
    -----
    ConditioningWarning
        If rounding may leave fewer than five digits: on construction if d is too large for the
        nodes (from about 39 if equispaced), on evaluation for distant points or high derivatives.

    Notes
    -----
    The weights cost O(N d²), for up to 100,001 nodes, and a value costs O(N). Derivatives go up
    to order 100. An integral, by adaptive quadrature, costs O(N²), for up to 5,001 nodes.

    Examples
    --------
    >>> x = np.linspace(-5, 5, 41)
    >>> r = FloaterHormann(x, 1 / (1 + x**2))
    >>> print(f"{r(4.9):.5f} {1 / (1 + 4.9**2):.5f}")
    0.03998 0.03998
    """

    d: int
    _max_nodes = 100_001
    _remedy = "lower d"

    @one_warning()
    def __init__(self, x: ArrayLike, y: ArrayLike, d: int = 3, *, extrapolate: bool = True) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        self._store(d=min(checks.as_count("d", d), len(self.x) - 1))
        if self.d > MAX_D:
            raise ValueError(f"the limit for d is {MAX_D}, got {d}; lower it, or use Barycentric")
        self._made_by(type(self), self.x, self.y, self.d)
        self._adopt(slice(None), blended_weights(self.x, self.d))
        # The Lebesgue function is largest in wide gaps between small weights.
        gaps, w = np.diff(self.x), np.abs(self.weights)
        worst = np.argsort(np.minimum(w[:-1], w[1:]) / gaps)[:16]
        terms = self.weights / ((self.x[worst, None] - self.x) / gaps[worst, None] + 0.5)
        lebesgue = (np.abs(terms).sum(axis=1) / np.abs(terms.sum(axis=1))).max(initial=1)
        if lebesgue * EPS > TRUSTED_ERROR:
            self._distrust(
                f"with d = {self.d}, these nodes magnify rounding errors in the data by "
                f"{min(lebesgue, 1 / EPS):.0e} or more; lower d, or use a spline"
            )
