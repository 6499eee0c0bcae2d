"""The node polynomial and the Lagrange basis."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import Array, Scaled, at_points, ldexp, product, split
from .._ground.conditioning import flag_overflow, one_warning
from .weights import general_weights


def product_basis(x: Array, t: Array) -> Array:
    """The Lagrange polynomials as products of ratios, a column for each, in O(N²) a point.

    >>> product_basis(np.array([0.0, 1.0, 2.0]), np.array([0.5]))
    array([[ 0.375,  0.75 , -0.125]])
    """
    basis = []
    for j in range(len(x)):
        others = np.delete(x, j)
        basis.append(np.prod((t[:, None] - others) / (x[j] - others), axis=1))
    return np.column_stack(basis)


def cardinal_values(
    x: Array, w: Scaled, t: Array, gap: Callable[..., Array] = np.subtract
) -> Array:
    """The same matrix in O(N) a point, as in `first_form`, but safe at nodes and at any scale."""
    # NumPy is fast only along a long axis, so the longer one is made contiguous.
    differences = gap(t[:, None], x, order="F" if len(t) > len(x) else "C")
    at_node = differences == 0
    if hit := at_node.any():
        np.copyto(differences, 1, where=at_node)
    basis: Array
    try:
        with np.errstate(over="raise", under="raise"):
            basis = ldexp(*w) / differences
            basis *= differences.prod(axis=1, keepdims=True)
    except FloatingPointError:
        omega, factors = product(differences), split(differences)
        basis = ldexp(
            omega.fraction[:, None] * (w.fraction / factors.fraction),
            omega.exponent[:, None] + w.exponent - factors.exponent,
        )
    if hit:
        rows = at_node.any(axis=1)
        basis[rows] = at_node[rows]
    return basis


@one_warning()
def node_polynomial(x: ArrayLike, t: ArrayLike) -> Any:
    r"""Evaluate the node polynomial at real or complex points ``t``, keeping their shape.

    .. math:: \omega_N(t) = \prod_{j=0}^N (t - x_j)

    Nodes may repeat, as in Hermite interpolation. The cost is O(N) a point. The result
    overflows (with a warning) or underflows only if its true value does.

    Examples
    --------
    >>> node_polynomial([0, 1, 2], [0.5, 3])
    array([0.375, 6.   ])
    """
    nodes = checks.as_nodes(x, distinct=False)

    def omega(block: Array) -> Array:
        return flag_overflow(ldexp(*product(block[:, None] - nodes)))

    return at_points(omega, checks.as_numbers("t", t), len(nodes))[()]


@one_warning()
def lagrange_basis(x: ArrayLike, t: ArrayLike) -> Array:
    r"""Evaluate every Lagrange polynomial; the result has shape ``t.shape + (N + 1,)``.

    .. math:: \ell_j(t) = \prod_{k \ne j} \frac{t - x_k}{x_j - x_k}

    Each value has a relative error of O(N) roundings, however bad the nodes. The cost is O(N²)
    once, for up to 20,000 nodes, and then O(N) a point.

    Examples
    --------
    >>> lagrange_basis([0, 1, 2], 0.5)
    array([ 0.375,  0.75 , -0.125])
    """
    nodes, points = checks.as_nodes(x, checks.MAX_QUADRATIC), checks.as_numbers("t", t)
    w = general_weights(nodes)
    return at_points(lambda s: flag_overflow(cardinal_values(nodes, w, s)), points, len(nodes))
