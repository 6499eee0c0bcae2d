"""Values of piecewise polynomials: by bisection, and at many points without it.

On the piece from x[j] to x[j + 1], of length h[j], we use the variable u = (t - x[j]) / h[j], and
``c[m, j]`` is the coefficient of u**m. The nodes ``x`` ascend.
"""

import math
from collections.abc import Callable

import numpy as np

from .._ground.arrays import BLOCK_ENTRIES, Array, in_blocks

MANY_POINTS = 512  # fewer do not repay the preparation
BUCKETS_A_PIECE = 8
LONG_RUN = 8  # points a piece, from which copying in runs beats looking up
Pick = Callable[[Array], Array]  # from a row for each piece to a row for each point


def locate(x: Array, t: Array) -> tuple[Array, Array, Array]:
    """Return each point's piece j, its length h, and u. The outer pieces reach to infinity."""
    j = np.searchsorted(x[1:-1], t, side="right")
    h = x[j + 1] - x[j]
    return j, h, (t - x[j]) / h


def piecewise_horner(x: Array, c: Array, t: Array, nu: int = 0) -> Array:
    r"""Evaluate derivative nu of pieces given in powers of u, which crosses each from 0 to 1.

    .. math:: \sum_m c_{mj} u^m, \qquad u = (t - x_j) / h_j

    >>> piecewise_horner(np.array([0, 1, 3]), np.array([[0, 4], [4, -2]]), np.array([2]))
    array([3.])
    """
    j, h, u = locate(x, t)
    s = np.zeros_like(u)
    for m in reversed(range(nu, len(c))):
        s = s * u + float(math.perm(m, nu)) * c[m, j].T
    for _ in range(nu):  # the chain rule
        s = s / h
    return s.T


def piecewise_values(x: Array, c: Array, t: Array, nu: int) -> Array:
    """`piecewise_horner` for pieces with columns; every finite value has the same bits."""
    if len(t) < max(MANY_POINTS, len(x) // 4):
        return in_blocks(lambda s: piecewise_horner(x, c, s, nu), t, c.shape[2])
    step, h, find = max(1, BLOCK_ENTRIES // c.shape[2]), x[1:] - x[:-1], None
    rows = [float(math.perm(m, nu)) * c[m] if nu else c[m] for m in reversed(range(nu, len(c)))]
    values = np.empty((len(t), c.shape[2]), c.dtype)
    for i in range(0, len(t), step):
        s = t[i : i + step]
        if (pick := _runs(x, s)) is None:
            find = find or _buckets(x)
            pick = find(s)
        u, width = pick(x), pick(h)
        np.divide(np.subtract(s, u, out=u), width, out=u)
        total = pick(rows[0])
        for row in rows[1:]:
            total *= u[:, None]
            total += pick(row)
        for _ in range(nu):
            total /= width[:, None]
        values[i : i + step] = total
    return values


def _runs(x: Array, t: Array) -> Pick | None:
    """If the points ascend, find the knots among the points and not the reverse."""
    first, last = x[1:-1].searchsorted(t[[0, -1]], "right").tolist()
    if not 0 <= (last - first) * LONG_RUN < len(t) or (t[1:] < t[:-1]).any():
        return None
    edges = t.searchsorted(x[first : last + 2])
    edges[0], edges[-1] = 0, len(t)
    counts = edges[1:] - edges[:-1]
    return lambda rows: rows[first : last + 1].repeat(counts, axis=0)


def _buckets(x: Array) -> Callable[[Array], Pick]:
    """Cut the domain into equal buckets, and note the piece in which each begins."""
    n, ends = len(x) - 1, np.append(x[1:-1], np.inf)

    def bucket(t: Array, origin: float, count: int) -> Array:
        # Rounding cannot reverse an order, so a knot in an earlier bucket lies before the point.
        place = t - origin
        place *= min(count / (x[-1] - x[0]), np.finfo(float).max)
        return np.asarray(place.clip(0, count - 1, out=place).astype(np.intp))

    # Nearly even knots need no table: with buckets centred on them, bucket j begins in piece j.
    origin, count, start = x[0] + (x[-1] - x[0]) / (2 * n), n, None
    if not np.array_equal(bucket(x[1:-1], origin, count), np.arange(n - 1)):
        origin, count = x[0], min(BUCKETS_A_PIECE * n, 2 * n + BLOCK_ENTRIES)
        knots_in = np.bincount(bucket(x[1:-1], origin, count), minlength=count)
        start = knots_in.cumsum() - knots_in
        start[knots_in > 1] = -1  # one comparison cannot settle these

    def find(t: Array) -> Pick:
        j = bucket(t, origin, count)
        if start is not None:
            j = start.take(j, mode="wrap")  # the quickest mode
        j += t >= ends.take(j, mode="wrap")
        if start is not None:
            crowded = np.flatnonzero(j < 0)
            j[crowded] = ends.searchsorted(t[crowded], "right")
        return lambda rows: rows.take(j, axis=0, mode="wrap")

    return find
