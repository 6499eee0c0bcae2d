"""Two searches with Chebyshev series: for the degree that resolves a function, and for roots.

The tolerances here are empirical. Call these functions with NumPy's warnings switched off.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.fft import dct

from .._ground import checks
from .._ground.arrays import EPS, Array
from .._ground.families import chebyshev2, nodes
from .chebyshev_formulas import (
    chebyshev_coefficients,
    chebyshev_derivative,
    chopped_degree,
    clenshaw,
    colleague_matrix,
)
from .fine_grid import chebyshev_sum

GRIDS = [2**k for k in range(4, 17)]
# The irrational offset keeps these off every grid. They are close enough together to notice
# any Gaussian bump that the finest grid could resolve.
PROBES = -np.cos(np.pi * (np.arange(2048) + np.sqrt(2) - 1) / 2048)
MOST_NOISE = 1e-10  # relative; a larger misfit is never put down to rounding inside f

LARGEST_MATRIX = 64
SPLIT = 0.0137  # off centre, since 0 is so often a root
SAME_POINT = 1e-13
VAGUE = np.exp(-9)  # about 1e-4, but not a round number that could be the spacing of the roots


def _rounding_of_nodes(x: Array, y: Array) -> Array:
    """By how much, gap by gap, the values change when the nodes move by a rounding error."""
    return np.asarray(EPS * np.abs(x).max() / np.diff(x) * np.abs(np.diff(y, axis=0)).T)


def _degree(c: Array, tol: float) -> int | None:
    """Chop a series, but not at a shelf: a faint feature of f, after which the descent resumes."""
    degree, c = chopped_degree(c, tol), np.abs(c)
    floor = max(tol * c.max(), c[-len(c) // 4 :].max())
    if degree is not None and np.any(c[degree + 1 :] > 100 * floor):
        return int(np.flatnonzero(c > 4 * floor)[-1])
    return degree


def resolve(f: Callable[..., Any], a: float, b: float) -> tuple[Array, bool]:
    """Return f on as few Chebyshev points as resolve it and True, or on the most and False."""
    reach = max(abs(a), abs(b)) / (b - a)  # far from 0, doubles are coarse
    t = np.clip((a / 2 + b / 2) + (b - a) / 2 * PROBES, a, b)
    s = ((t - a) - (b - t)) / (b - a)
    probed = None
    for N in GRIDS:
        x = nodes("chebyshev2", N, (a, b))
        y = checks.sample("f", f, x)
        if y.size == 0:
            raise ValueError(f"f returned values of shape {y.shape[1:]}; return one or more")
        size = np.maximum(np.abs(y).reshape(N + 1, -1).max(axis=0), np.finfo(float).tiny)
        unit = y.reshape(N + 1, -1) / size
        c = chebyshev_coefficients(unit)
        degrees = [_degree(column, EPS * max(reach, 1)) for column in c.T]
        if None not in degrees:
            degree = max(d or 0 for d in degrees)
            c[: degree + 1] = 0
            c[1:-1] /= 2
            dropped = np.abs(dct(c, type=1, axis=0)).max(axis=0)  # the tail's values on the grid
            # On a coarse grid, what looks like noise may be the alias of a faint ripple.
            allowed = np.minimum(10 * dropped, MOST_NOISE if N >= 1024 else 50 * EPS)
            allowed += 10 * (EPS + _rounding_of_nodes(x, unit).max(axis=1))

            fewer = checks.sample("f", f, nodes("chebyshev2", degree, (a, b)))
            unit = fewer.reshape(degree + 1, -1) / size
            p = chebyshev_sum(chebyshev_coefficients(unit) if degree else unit, s)
            if probed is None:
                probed = checks.sample("f", f, t).reshape(len(t), -1)
            if np.all(np.maximum(np.abs(probed / size - p), dropped) <= allowed):
                return fewer, True
        if 4 * N**2 * EPS * reach > 1:  # the next grid's outermost nodes might coincide
            break
    return y, False


def _eigenvalues(c: Array, negligible: float, a: float = -1, b: float = 1) -> Array:
    """Return two rows: a series' roots near its interval [a, b], and their distances from it."""
    N = int(np.flatnonzero(np.abs(c) > negligible).max(initial=0))
    c, middle, half = c[: N + 1], (a + b) / 2, (b - a) / 2
    if N == 0:  # a constant may be zero, so let its value decide
        return np.array([[middle], [np.inf]])
    if N <= LARGEST_MATRIX or half < SAME_POINT:
        z = np.linalg.eigvals(colleague_matrix(c))
        distance = np.abs(z - np.clip(z.real, -1, 1))
        return np.array([middle + half * z.real, half * distance])[:, distance < 0.05]
    found = []
    for low, high in (-1, SPLIT), (SPLIT, 1):
        s = (low + high) / 2 + (high - low) / 2 * chebyshev2(N)
        piece = chebyshev_coefficients(clenshaw(c, s))
        found.append(_eigenvalues(piece, negligible, middle + half * low, middle + half * high))
    return np.hstack(found)


def real_roots(x: Array, y: Array) -> tuple[Array, Array]:
    """Return the roots in [-1, 1] for data y at Chebyshev points x, and which ones are vague."""
    y = y / np.abs(y).max()
    c = chebyshev_coefficients(y)
    rounding = EPS + np.sqrt(np.mean(_rounding_of_nodes(x, y) ** 2))

    def vanishes(s: Array) -> Array:
        return np.asarray(np.abs(clenshaw(c, np.clip(s, -1, 1))) <= 10 * rounding)

    # Rounding scatters a multiple root into the plane, and may push any root out of the interval.
    s, distance = _eigenvalues(c, rounding / 2)
    s = np.sort(s[(distance < SAME_POINT) | vanishes(s)])
    if len(s) == 0:
        return s, s > 0
    apart = (np.diff(s) > SAME_POINT) & ~vanishes((s[1:] + s[:-1]) / 2)
    cluster = np.append(0, np.cumsum(apart))
    s = np.clip(np.bincount(cluster, s) / np.bincount(cluster), -1, 1)
    newton = (clenshaw(c, s) / clenshaw(chebyshev_derivative(c), s)).real
    s = np.clip(np.where(np.abs(newton) < 1e-10, s - newton, s), -1, 1)
    s = np.where(np.abs(s) > 1 - 4 * EPS, np.sign(s), s)
    return s, vanishes(s - np.copysign(VAGUE, s))
