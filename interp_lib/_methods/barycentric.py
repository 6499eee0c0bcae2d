"""Polynomial interpolation by the barycentric formulas."""

from typing import Self

from numpy.typing import ArrayLike

from .._ground.arrays import Array
from .._ground.conditioning import one_warning
from .nodal import NodalPolynomial
from .weights import MAX_CHEBYSHEV, SIZE_REMEDY


class Barycentric(NodalPolynomial):
    r"""The polynomial of degree at most N through N + 1 points, in barycentric form.

    .. math:: p(t) = \omega_N(t) \sum_j \frac{w_j y_j}{t - x_j}
              = \sum_j \frac{w_j y_j}{t - x_j} \Big/ \sum_j \frac{w_j}{t - x_j}

    The second form is used where the Lebesgue function is small. The first, which is always
    backward stable, is used elsewhere: between bad nodes and far outside good ones.

    Parameters
    ----------
    x : array_like, shape (N + 1,)
        Distinct real nodes, in any order.
    y : array_like, shape (N + 1, ...)
        Real or complex data.
    extrapolate : bool
        If false, the value outside ``[min(x), max(x)]`` is NaN.

    Warns
    -----
    ConditioningWarning
        If rounding may leave fewer than five digits: on construction for hopeless nodes
        (equispaced from about degree 44), on evaluation for distant points or high derivatives.

    Notes
    -----
    A value costs O(N). The weights cost O(N) for up to 2,000,000 Chebyshev points, and in general
    O(N²), for up to 20,000 nodes. Derivatives and integrals have that cost and limit too.

    Examples
    --------
    >>> p = Barycentric([0, 1, 2], [1, 2, 5])
    >>> p([0.5, 3]), p([0.5, 3], nu=1)
    (array([ 1.25, 10.  ]), array([1., 6.]))
    """

    _max_nodes = MAX_CHEBYSHEV
    _size_remedy = SIZE_REMEDY

    @property
    def weights(self) -> Array:
        """The weights, as given by `barycentric_weights`."""
        return self._w

    @one_warning()
    def add_node(self, x: float, y: ArrayLike) -> Self:
        """Return the interpolant through one more point, updating the weights in O(N).

        >>> Barycentric([0, 1], [0, 1]).add_node(2, 4)([1.5, 3])
        array([2.25, 9.  ])
        """
        new = self._with_point(x, y)
        new._fit()
        new._check_nodes()
        return new
