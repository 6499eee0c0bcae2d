"""The two barycentric formulas. ``x``, ``w`` and ``t`` are rows; ``y`` may also be a matrix."""

import numpy as np

from .._ground.arrays import BLOCK_ENTRIES, Array, unbuffered

LONG_ROW = 128  # nodes; NumPy is fast only along a long axis, so fewer are stored by columns


def first_form(x: Array, y: Array, w: Array, t: Array) -> Array:
    r"""Evaluate the first barycentric form off the nodes, in O(N) a point.

    .. math:: \omega_N(t) \sum_j w_j y_j / (t - x_j)

    It is backward stable. ``w`` must be unscaled, as in `product_weights`.

    >>> x = np.array([0.0, 1.0, 2.0])
    >>> first_form(x, x**2, np.array([0.5, -1, 0.5]), np.array([3.0]))
    array([9.])
    """
    differences = t[:, None] - x
    omega = differences.prod(axis=1, keepdims=True)
    p: Array = (omega * (w / differences)) @ y
    return p


def second_form(x: Array, y: Array, w: Array, t: Array) -> Array:
    r"""Evaluate the second barycentric form off the nodes, in O(N) a point.

    .. math:: \sum_j \frac{w_j y_j}{t - x_j} / \sum_j \frac{w_j}{t - x_j}

    It is stable where the Lebesgue function is small. A common factor in ``w`` cancels.

    >>> x = np.array([0.0, 1.0, 2.0])
    >>> second_form(x, x**2, np.array([1, -2, 1]), np.array([1.5]))
    array([2.25])
    """
    terms = w / (t[:, None] - x)
    p: Array = (terms @ y).T / terms.sum(axis=1)
    return p.T


def tiled_second_form(x: Array, y: Array, w: Array, t: Array, watch: bool) -> tuple[Array, Array]:
    """`second_form` in tiles that fit the cache; and the Lebesgue function if ``watch``, or 0."""
    step = max(1, min(len(t), BLOCK_ENTRIES // len(x)))
    tile = np.empty((step, len(x)), t.dtype, order="C" if len(x) >= LONG_ROW else "F")
    wy, sizes = w[:, None] * y, np.abs(w)
    above = np.empty((len(t), y.shape[1]), np.result_type(t, y))
    below, lebesgue = np.empty_like(t), np.zeros(len(t))
    with unbuffered():
        for i in range(0, len(t), step):
            rows, part = slice(i, i + step), tile[: len(t) - i]
            np.divide(1.0, np.subtract(t[rows, None], x, out=part), out=part)
            above[rows], below[rows] = part @ wy, part @ w
            if watch:
                lebesgue[rows] = np.abs(part, out=part.real) @ sizes
    above /= below[:, None]
    return above, lebesgue / np.abs(below) if watch else lebesgue
