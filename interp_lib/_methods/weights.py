"""Barycentric weights: the plain formulas, and then the same with exponents kept apart."""

import operator
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks, families
from .._ground.arrays import EPS, Array, Scaled, in_blocks, product, split

MAX_CHEBYSHEV = 2_000_000
SIZE_REMEDY = (
    f"beyond {checks.MAX_QUADRATIC:,} only Chebyshev points will do, so {checks.USE_A_SPLINE}"
)


def product_weights(x: Array) -> Array:
    r"""The barycentric weights by their definition, in O(N²) operations.

    .. math:: w_j = 1 / \prod_{k \ne j} (x_j - x_k)

    >>> product_weights(np.array([0.0, 1.0, 2.0]))
    array([ 0.5, -1. ,  0.5])
    """
    differences = x[:, None] - x
    np.fill_diagonal(differences, 1)
    w: Array = 1 / differences.prod(axis=1)
    return w


def updated_weights(x: Array, w: Array, x_new: float) -> Array:
    """The weights after adding a node, in O(N). ``w`` must be unscaled, as in `product_weights`.

    >>> updated_weights(np.array([0.0, 1.0]), np.array([-1.0, 1.0]), 2.0)
    array([ 0.5, -1. ,  0.5])
    """
    return np.append(w / (x - x_new), 1 / np.prod(x_new - x))


def equispaced_weights(N: int) -> Array:
    r"""The signed binomial weights, up to a common factor. They overflow at N = 1030.

    .. math:: (-1)^j \binom{N}{j}

    >>> equispaced_weights(4)
    array([ 1., -4.,  6., -4.,  1.])
    """
    j = np.arange(1, N + 1)
    return np.cumprod(np.append(1.0, -(N + 1 - j) / j))


def chebyshev1_weights(N: int) -> Array:
    r"""The weights of the Chebyshev points of the first kind, up to a common factor.

    .. math:: (-1)^j \sin\frac{(2j + 1)\pi}{2N + 2}

    >>> chebyshev1_weights(2)
    array([ 0.5, -1. ,  0.5])
    """
    j = np.arange(N + 1)
    k = np.minimum(j, N - j)  # the same sine, but small angles keep their digits
    return (-1.0) ** j * np.sin((2 * k + 1) * np.pi / (2 * N + 2))


def chebyshev2_weights(N: int) -> Array:
    """The weights (-1)^j, halved at both ends, up to a common factor.

    >>> chebyshev2_weights(3)
    array([ 0.5, -1. ,  1. , -0.5])
    """
    w = (-1.0) ** np.arange(N + 1)
    w[[0, N]] /= 2
    return w


_CLOSED_FORMS = (
    (families.chebyshev2, chebyshev2_weights, MAX_CHEBYSHEV),
    (families.extended_chebyshev, chebyshev1_weights, MAX_CHEBYSHEV),
    (families.equispaced, equispaced_weights, 1001),
)
_remembered = lru_cache(maxsize=512)(operator.call)  # explorers ask for the same few degrees


def general_weights(
    x: Array, which: Array | None = None, gap: Callable[[Array, Array], Array] = np.subtract
) -> Scaled:
    """`product_weights` without overflow: all of them, or those with the indices ``which``."""

    def products(j: Array) -> Array:
        differences = gap(x[j, None], x)
        differences[np.arange(len(j)), j] = 1
        return np.array(product(differences)).T

    if which is None:
        checks.check_size("x", len(x), checks.MAX_QUADRATIC, SIZE_REMEDY)
        which = np.arange(len(x))
    fraction, exponent = in_blocks(products, which, len(x)).T
    return Scaled(1 / fraction, -exponent.astype(np.int64))


def closed_form_weights(x: Array) -> Scaled | None:
    """The weights in O(N) if the nodes, in any order, belong to a family with a formula."""
    N = len(x) - 1
    if N < 2:
        return None
    order = x.argsort(kind="stable")
    a, b = float(x[order[0]]), float(x[order[N]])
    s = (x[order] - a) / (b - a) * 2 - 1
    # Far from 0, rounding moves nodes off their family by more than the formula forgives.
    # We put up with that only where products would cost too much, and never past 1e-12.
    tolerance = 8 * EPS
    if len(x) > checks.MAX_QUADRATIC:
        tolerance = min(tolerance * max(1, max(-a, b) / (b - a)), 1e-12)
    ideal = _remembered if N <= 1000 else operator.call
    for family, formula, limit in _CLOSED_FORMS:
        if len(x) > limit or abs(s[1] - (exact := ideal(family, N))[1]) > tolerance:
            continue  # one node is enough to rule out most families
        if np.abs(s - exact).max() <= tolerance:
            w = np.empty(N + 1)
            w[order] = ideal(formula, N)
            middle = order[[N // 2]]  # one true weight supplies the common factor
            true = general_weights(x, middle)
            fraction, exponent = split(w / w[middle] * true.fraction)
            return Scaled(fraction, exponent + true.exponent)
    return None


def with_node(x: Array, w: Scaled, x_new: float) -> Scaled:
    """`updated_weights` without overflow."""
    differences, last = split(x - x_new), product(x_new - x)
    fraction, carry = split(np.append(w.fraction / differences.fraction, 1 / last.fraction))
    return Scaled(fraction, carry + np.append(w.exponent - differences.exponent, -last.exponent))


def normalised(w: Scaled) -> Array:
    """The weights as doubles, the largest of modulus 1."""
    weights = np.ldexp(w.fraction, w.exponent - w.exponent.max())
    return np.asarray(weights / np.abs(weights).max())


@np.errstate(under="ignore")
def barycentric_weights(x: ArrayLike) -> Array:
    r"""Return the barycentric weights of distinct nodes, scaled so that the largest has modulus 1.

    .. math:: w_j \propto 1 \Big/ \prod_{k \ne j} (x_j - x_k)

    Equispaced nodes (to degree 1000) and Chebyshev points of either kind (up to 2,000,000) are
    recognised in any order and cost O(N), unless their interval is so far from 0 that rounding
    has displaced them. Other nodes cost O(N²), for up to 20,000. No product overflows; a weight
    is returned as 0 only if it is below 5e-324 times the largest.

    Examples
    --------
    >>> barycentric_weights([0, 1, 2])
    array([ 0.5, -1. ,  0.5])
    """
    x = checks.as_nodes(x, MAX_CHEBYSHEV, SIZE_REMEDY)
    return normalised(closed_form_weights(x) or general_weights(x))
