"""Polynomial interpolation in the Lagrange basis."""

from contextlib import suppress

import numpy as np

from .._ground.arrays import Array
from .basis import product_basis
from .nodal import NodalPolynomial


class Lagrange(NodalPolynomial):
    r"""The polynomial through N + 1 points, as a sum of products.

    .. math:: p(t) = \sum_j y_j \prod_{k \ne j} \frac{t - x_k}{x_j - x_k}

    The arguments and warnings are those of `Barycentric`.

    Notes
    -----
    The form is backward stable but slow: a value costs O(N²), for up to 2001 nodes. Where a
    product would overflow or underflow (from about 600 nodes), the barycentric form takes over.

    Examples
    --------
    >>> Lagrange([0, 1, 2], [1, 2, 5])([0.5, 3])
    array([ 1.25, 10.  ])
    """

    _max_nodes = 2001

    @property
    def _width(self) -> int:
        return len(self.x) + int(self._columns.shape[1])

    def _derivative(self, s: Array, nu: int) -> Array:
        if nu == 0:
            with suppress(FloatingPointError), np.errstate(over="raise", under="raise"):
                return np.asarray(product_basis(self.x - self._origin, s) @ self._columns)
        return super()._derivative(s, nu)
