"""Divided differences, and polynomial interpolation in Newton's form."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, ldexp
from .._ground.conditioning import one_warning
from .._ground.families import leja_order
from .._ground.fitted import SHAKES
from .nested import NestedPolynomial
from .table import DifferenceTable, as_fractions

ADVICE = 'take the nodes in Leja order, as Newton(x, y, order="leja") does, or use Barycentric'


def difference_table(x: Array, y: Array) -> Array:
    """The table whose entry [j, k] is f[x[j-k], ..., x[j]], in O(N²) operations.

    >>> difference_table(np.array([0.0, 1.0, 2.0]), np.array([1.0, 2.0, 5.0]))
    array([[1., 0., 0.],
           [2., 1., 0.],
           [5., 3., 1.]])
    """
    table = np.zeros((len(x), len(x)), np.result_type(x, y, 1.0))
    table[:, 0] = y
    for k in range(1, len(x)):
        j = np.arange(k, len(x))
        table[j, k] = (table[j, k - 1] - table[j - 1, k - 1]) / (x[j] - x[j - k])
    return table


def newton_coefficients(x: Array, y: Array) -> Array:
    """The diagonal of the table, in O(N²) operations but one column of storage.

    For a matrix ``y``, give ``x`` as a column.

    >>> newton_coefficients(np.array([0.0, 1.0, 2.0]), np.array([1.0, 2.0, 5.0]))
    array([1., 1., 1.])
    """
    c = y.astype(np.result_type(x, y, 1.0))
    for k in range(1, len(x)):
        # NumPy reads all old entries before it writes. A loop must run from j = N down to k.
        c[k:] = (c[k:] - c[k - 1 : -1]) / (x[k:] - x[:-k])
    return c


def next_coefficient(x: Array, c: Array, x_new: float, y_new: Array) -> Array:
    """The Newton coefficient that one more point adds, in O(N) operations.

    >>> print(next_coefficient(np.array([0.0, 1.0]), np.array([1.0, 1.0]), 2.0, 5.0))
    1.0
    """
    difference = y_new
    for k in range(len(x)):
        difference = (difference - c[k]) / (x_new - x[k])  # f[x[0], ..., x[k], x_new]
    return difference


@one_warning()
def divided_differences(x: ArrayLike, y: ArrayLike) -> DifferenceTable:
    r"""Return the table of divided differences of data ``y`` at distinct nodes ``x``.

    .. math:: f[x_i, \dots, x_j] = \frac{f[x_{i+1}, \dots, x_j] - f[x_i, \dots, x_{j-1}]}{x_j - x_i}

    Returns
    -------
    table
        It prints as a triangle and works as a read-only array. Entry ``[j, k]`` is
        :math:`f[x_{j-k}, \dots, x_j]`, or 0 if k > j, so ``table.diagonal()`` holds the Newton
        coefficients. If the input is Fractions, or Fractions and integers, the entries are exact.

    Notes
    -----
    The cost is O(N²), for up to 2001 nodes, or 101 with Fractions. A table of floats warns
    when `Newton` does.

    Examples
    --------
    >>> from fractions import Fraction
    >>> divided_differences([0, 1, 3], [Fraction(1), 2, 5])
    x  f  order 1  order 2
    0  1
    1  2        1
    3  5      3/2      1/6
    """
    nodes = checks.as_nodes(x, Newton._max_nodes)
    data = checks.as_data(y, len(nodes))
    if exact := as_fractions(x, y):
        return DifferenceTable(difference_table, *exact)
    Newton(nodes, data)  # for its warning: the same arithmetic, checked
    return DifferenceTable(difference_table, nodes, data)


class Newton(NestedPolynomial):
    r"""The polynomial through N + 1 points, in Newton's form.

    .. math:: p(t) = \sum_{k=0}^N f[x_0, \dots, x_k] \prod_{j<k} (t - x_j)

    Parameters
    ----------
    x, y, extrapolate
        As for `Barycentric`.
    order : {"given", "leja"}
        The order in which to take the nodes, and to keep them in ``p.x``. Leja order is stable;
        ascending order fails from about degree 55, even on Chebyshev points.

    Warns
    -----
    ConditioningWarning
        If the order, the nodes or a distant point may leave fewer than five digits.

    Notes
    -----
    The coefficients cost O(N²), for up to 2001 nodes, and a value O(N).

    Examples
    --------
    >>> p = Newton([0, 1, 2], [1, 2, 5])
    >>> p.coefficients, p([0.5, 3])
    (array([1., 1., 1.]), array([ 1.25, 10.  ]))
    """

    @one_warning()
    def __init__(
        self, x: ArrayLike, y: ArrayLike, order: str = "given", *, extrapolate: bool = True
    ) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        checks.check_choice("order", order, ("given", "leja"))
        if order == "leja":
            permutation = leja_order(self.x)
            self._store(x=self.x[permutation], y=self.y[permutation])
        self._made_by(type(self), self.x, self.y)
        self._fit()
        self._check_nodes()
        self._check_fit(ADVICE if order == "given" else "use Barycentric", self._twins)

    def _fit(self) -> None:
        z = self._scaled(self.x)
        self._store(_z=z, _c=newton_coefficients(z[:, None], self._columns))

    @property
    def coefficients(self) -> Array:
        r"""The divided differences :math:`f[x_0], f[x_0, x_1], \dots`, in the order of ``p.x``."""
        return self._unscaled_coefficients()

    @one_warning()
    def add_node(self, x: float, y: ArrayLike) -> Self:
        """Return the interpolant through one more point, in O(N). The old coefficients stay.

        >>> Newton([0, 1], [0, 1]).add_node(2, 4).coefficients
        array([0., 1., 1.])
        """
        new = self._extended(x, y)
        shaken = [new.y[-1] * (1 + EPS * shake(np.array(len(self.x)))) for shake in SHAKES]
        new._store(_twins=[p._extended(x, v) for p, v in zip(self._twins, shaken, strict=True)])
        new._check_nodes()
        new._check_fit(ADVICE, new._twins)
        return new

    def _extended(self, x: float, y: ArrayLike) -> Self:
        new = self._with_point(x, y)
        z = new._scaled(new.x)
        c = ldexp(self._c, (new._unit - self._unit) * np.arange(len(self.x))[:, None])
        new._store(_z=z, _c=np.vstack([c, next_coefficient(z[:-1], c, z[-1], new._columns[-1])]))
        return new
