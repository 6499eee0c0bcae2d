"""Piecewise polynomials in which each piece depends only on the data at its own two ends."""

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import Array, at_points
from .._ground.conditioning import one_warning
from .lookup import locate
from .piecewise import Piecewise


def linear_pieces(y: Array) -> Array:
    """The coefficients, in powers of u, of the lines y[j] + (y[j+1] - y[j]) u.

    >>> linear_pieces(np.array([1.0, 4.0])).T
    array([[1., 3.]])
    """
    return np.array([y[:-1], y[1:] - y[:-1]])


def hermite_pieces(x: Array, y: Array, slopes: Array) -> Array:
    """The coefficients, in powers of u, of the cubics with given values and slopes at both ends.

    >>> hermite_pieces(np.array([0.0, 1.0]), np.array([0.0, 1.0]), np.zeros(2)).T
    array([[ 0.,  0.,  3., -2.]])
    """
    h, rise = x[1:] - x[:-1], y[1:] - y[:-1]
    left, right = h * slopes[:-1], h * slopes[1:]
    return np.array([y[:-1], left, 3 * rise - 2 * left - right, left + right - 2 * rise])


class LinearSpline(Piecewise):
    r"""The broken line through two or more points ``x``, ``y``, given in any order.

    .. math:: s(t) = y_j + \frac{t - x_j}{x_{j+1} - x_j} (y_{j+1} - y_j)

    Outside the nodes the end pieces continue, unless ``extrapolate`` is false. At a kink the
    derivative is taken from the right. Building costs O(N) after sorting, with no limit on size,
    and a value O(log N).

    Examples
    --------
    >>> LinearSpline([0, 1, 3], [0, 4, 2])([0.5, 2])
    array([2., 3.])
    """

    @one_warning()
    def __init__(self, x: ArrayLike, y: ArrayLike, *, extrapolate: bool = True) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        self._fit()

    def _fit(self) -> None:
        self._adopt(self.x, linear_pieces(self._columns))


class CubicHermite(Piecewise):
    r"""The piecewise cubic with given values ``y`` and ``slopes`` at nodes ``x``, in any order.

    .. math:: s(x_j) = y_j, \quad s'(x_j) = m_j, \quad \|f - s\| \le h^4 \|f^{(4)}\| / 384

    The second derivative jumps at the nodes, where it is taken from the right. Costs and
    ``extrapolate`` are as for `LinearSpline`.

    Attributes
    ----------
    slopes : ndarray
        The slopes, sorted along with ``x``.

    Examples
    --------
    >>> CubicHermite([0, 2], [0, 8], slopes=[0, 12])([1, 3])
    array([ 1., 27.])
    """

    slopes: Array

    @one_warning()
    def __init__(
        self, x: ArrayLike, y: ArrayLike, slopes: ArrayLike, *, extrapolate: bool = True
    ) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        slopes = checks.as_finite("slopes", slopes)
        if slopes.shape != self.y.shape:
            raise ValueError(
                f"slopes has shape {slopes.shape} but y has shape {self.y.shape}; "
                "give one slope for each value"
            )
        self._store(slopes=slopes[np.argsort(checks.as_numbers("x", x), kind="stable")])
        self._made_by(type(self), self.x, self.y, self.slopes)
        self._fit()

    def _fit(self) -> None:
        m = self.slopes.reshape(self._columns.shape)
        self._adopt(self.x, hermite_pieces(self.x[:, None], self._columns, m))


@one_warning()
def hat_basis(x: ArrayLike, t: ArrayLike) -> Array:
    r"""Evaluate the hat function of every node; the result has shape ``t.shape + (N + 1,)``.

    .. math:: \theta_j(x_k) = \delta_{jk}, \quad s(t) = \sum_j y_j \theta_j(t)

    The hats follow the order of ``x``, and vanish outside the nodes. The cost is O(N) a point.

    Examples
    --------
    >>> hat_basis([0, 1, 3], 1.5)
    array([0.  , 0.75, 0.25])
    """
    nodes, points = checks.as_nodes(x), checks.as_numbers("t", t, real=True)
    if len(nodes) < 2:
        raise ValueError(f"x holds only the node {nodes[0]}; a hat needs at least two")
    order = np.argsort(nodes)
    ascending = nodes[order]

    def hats(s: Array) -> Array:
        j, _, u = locate(ascending, s)
        theta, point = np.zeros((len(s), len(nodes))), np.arange(len(s))
        theta[point, order[j]], theta[point, order[j + 1]] = 1 - u, u
        theta[(s < ascending[0]) | (s > ascending[-1])] = 0
        return theta

    return at_points(hats, points, len(nodes))
