"""Splines of any degree, as sums of B-splines."""

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import Array, at_points, exact_origin
from .._ground.conditioning import flag_overflow, one_warning
from .piecewise import CLOSE_NODES, Piecewise, typical_gap
from .tridiagonal import solve_bands

MAX_DEGREE = 50


def cox_de_boor(knots: Array, degree: int, t: Array) -> tuple[Array, Array]:
    r"""The indices and values of the degree + 1 B-splines that reach each point, in O(degree²).

    .. math:: B_{i,k}(t) = \frac{t - \tau_i}{\tau_{i+k} - \tau_i} B_{i,k-1}(t)
              + \frac{\tau_{i+k+1} - t}{\tau_{i+k+1} - \tau_{i+1}} B_{i+1,k-1}(t)

    The points lie between ``knots[degree]`` and ``knots[-degree - 1]``.

    >>> cox_de_boor(np.arange(6.0), 2, np.array([2.5]))
    (array([[0, 1, 2]]), array([[0.125, 0.75 , 0.125]]))
    """
    t = t[:, None]
    last = np.searchsorted(knots, knots[-degree - 1]) - 1  # this interval owns its right end
    j = np.minimum(np.searchsorted(knots, t, side="right") - 1, last)
    B = np.ones(t.shape)
    for k in range(1, degree + 1):
        i = j + np.arange(1 - k, 1)
        share = B / (knots[i + k] - knots[i])
        B = np.zeros((len(t), k + 1))
        B[:, 1:] += (t - knots[i]) * share
        B[:, :-1] += (knots[i + k] - t) * share
    return j + np.arange(-degree, 1), B


class Spline(Piecewise):
    r"""The interpolating spline of degree k, with k − 1 continuous derivatives.

    .. math:: s(t) = \sum_i c_i B_{i,k}(t), \quad s(x_j) = y_j

    Parameters
    ----------
    x, y : array_like, shapes (N + 1,) and (N + 1, ...)
        Two or more distinct nodes in any order, and real or complex data.
    degree : int
        k, from 1 to 50. If too few nodes leave a choice, the polynomial of degree N is taken.
    bc_type : str
        ``"not-a-knot"``: the knots are the nodes (for even k, their midpoints), less k // 2 next
        to each end. ``"natural"``, for k = 2l − 1: derivatives l to 2l − 2 vanish at the ends.
        ``"periodic"``: the knots are the nodes, and the ends join; their data must agree to ten
        digits. For even k this is singular on every mesh with even N, and is refused.
    extrapolate : bool
        Whether to continue the end pieces (or repeat the period) outside the nodes, or give NaN.

    Attributes
    ----------
    knots, coefficients : ndarray
        On its domain, s is ``bspline_basis(s.knots, s.degree, t) @ s.coefficients``.

    Notes
    -----
    Building takes O(N k³) time and O(N k) memory, with no limit on N, and a value O(k + log N).
    High degrees and nodes that nearly coincide bring a `ConditioningWarning`.

    Examples
    --------
    >>> Spline(range(8), np.arange(8) ** 5, degree=5)([0.5, 8]).round(6).tolist()
    [0.03125, 32768.0]
    """

    knots: Array
    coefficients: Array
    _bc_type: str

    @one_warning()
    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        degree: int,
        bc_type: str = "not-a-knot",
        *,
        extrapolate: bool = True,
    ) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        checks.check_choice("bc_type", bc_type, ("not-a-knot", "natural", "periodic"))
        k, N = _as_degree(degree, 1), len(self.x) - 1
        if k % 2 == 0 and bc_type == "natural":
            raise ValueError(f"natural ends need an odd degree, got {k}; use {k - 1} or {k + 1}")
        if k % 2 == 0 and bc_type == "periodic" and N % 2 == 0:
            raise ValueError(
                f"a periodic spline of even degree {k} on an even number of intervals ({N}) is "
                "singular; use an odd degree, or add or drop a node"
            )
        if bc_type == "periodic":
            self._close_period()
        elif (k // 2 if bc_type == "natural" else k) > N:
            k, bc_type = N, "not-a-knot"
        self._store(degree=k, _bc_type=bc_type, knots=_knots(self.x, k, bc_type))
        self._made_by(type(self), self.x, self.y, k, bc_type)
        self._fit()
        self._check_fit(f"{CLOSE_NODES}, or lower the degree")

    def _fit(self) -> None:
        k, origin, unit = self.degree, exact_origin(self.x), typical_gap(self.x)
        x, breaks = (self.x - origin) / unit, np.union1d(self.x, self.knots[k:-k])
        # Periodic knots reach beyond the nodes, so they are rounded less after the shift.
        tau = _knots(x, k, "periodic") if self._periodic else (self.knots - origin) / unit
        c = _coefficients(tau, k, x, self._columns, self._bc_type)
        pieces = _taylor_pieces(tau, k, c, (breaks - origin) / unit)
        pieces[0, np.searchsorted(breaks, self.x[:-1])] = self._columns[:-1]
        self._adopt(breaks, pieces)
        self._store(coefficients=c.reshape(-1, *self.y.shape[1:]))


@one_warning()
def bspline_basis(knots: ArrayLike, degree: int, t: ArrayLike) -> Array:
    r"""Evaluate every B-spline; the result has shape ``t.shape + (len(knots) - degree - 1,)``.

    .. math:: B_{i,k}(t) = \frac{t - \tau_i}{\tau_{i+k} - \tau_i} B_{i,k-1}(t)
              + \frac{\tau_{i+k+1} - t}{\tau_{i+k+1} - \tau_{i+1}} B_{i+1,k-1}(t)

    The knots τ ascend and may repeat. :math:`B_{i,0}` is 1 from knot i to knot i + 1, and 0
    elsewhere. The recursion costs O(k²) a point, for degrees k from 0 to 50.

    Examples
    --------
    >>> bspline_basis([0, 0, 0, 1, 1, 1], 2, 0.5)
    array([0.25, 0.5 , 0.25])
    """
    tau, k = checks.as_finite("knots", knots, real=True), _as_degree(degree, 0)
    if tau.ndim != 1 or len(tau) < k + 2:
        raise ValueError(f"knots has shape {tau.shape}; degree {k} needs a row of {k + 2} or more")
    if np.any(tau[1:] < tau[:-1]) or not 0 < float(tau[-1]) - float(tau[0]) < np.inf:
        raise ValueError(f"knots must ascend over a finite, positive length, got {tau}; sort them")
    padded, count = np.pad(tau, k, mode="edge"), len(tau) - k - 1

    def rows(s: Array) -> Array:
        inside = np.clip(s, tau[0], tau[-1])
        i, B = cox_de_boor(padded, k, inside)
        basis = np.zeros((len(s), count + 2 * k))
        np.put_along_axis(basis, i, B * (s == inside)[:, None], axis=1)
        return flag_overflow(basis[:, k : k + count])

    return at_points(rows, checks.as_numbers("t", t, real=True), len(padded))


def _as_degree(given: int, least: int) -> int:
    degree = checks.as_count("degree", given, least)
    if degree > MAX_DEGREE:
        raise ValueError(f"the limit for degree is {MAX_DEGREE}, got {degree}; lower it")
    return degree


def _knots(x: Array, k: int, bc_type: str) -> Array:
    if bc_type == "periodic":
        turns, j = np.divmod(np.arange(-k, len(x) + k), len(x) - 1)
        knots: Array = x[j] + turns * (x[-1] - x[0])
        knots[k:-k] = x
        return knots
    inner = x[1:-1] if k % 2 else x[:-1] / 2 + x[1:] / 2
    if bc_type == "not-a-knot":
        inner = inner[k // 2 : len(inner) - k // 2]
    return np.concatenate([np.full(k + 1, x[0]), inner, np.full(k + 1, x[-1])])


def _differentiate(knots: Array, k: int, c: Array, nu: int) -> Array:
    """Return the B-spline coefficients of derivative ``nu``, which loses ``nu`` knots a side."""
    for m in range(1, nu + 1):
        widths = knots[k + 1 : len(knots) - m] - knots[m : -k - 1]
        c = (k + 1 - m) * np.diff(c, axis=0) / widths[:, None]
    return c


def _coefficients(knots: Array, k: int, x: Array, y: Array, bc_type: str) -> Array:
    """Solve the interpolation conditions, in which row j has entries B[j] in columns i[j]."""
    i, B = cox_de_boor(knots, k, x)
    if bc_type == "periodic":
        # Numbering the circle alternately from both ends brings the corners into a narrow band.
        N = len(x) - 1
        place = np.minimum(2 * np.arange(N), 2 * np.arange(N)[::-1] + 1)
        order, unknown = np.argsort(place), place[(np.arange(N + k) - k // 2) % N]
        i, B = i[order, :-1], B[order, :-1]  # the last B-spline only starts at its node
        return np.asarray(_solve(unknown[i], B, y[order])[unknown])
    if bc_type == "natural" and k > 1:
        # The conditions say that derivative l has l - 1 vanishing coefficients at each end.
        extra = k // 2
        left = _differentiate(knots[: 2 * k + 2], k, np.eye(k + 1), extra + 1)[:extra]
        right = _differentiate(knots[-2 * k - 2 :], k, np.eye(k + 1), extra + 1)[-extra:]
        left, right = (rows / np.abs(rows).max(axis=1, keepdims=True) for rows in (left, right))
        B = np.vstack([left, B, right])
        i, y = np.pad(i, ((extra, extra), (0, 0)), "edge"), np.pad(y, ((extra, extra), (0, 0)))
    return _solve(i, B, y)


def _solve(i: Array, B: Array, y: Array) -> Array:
    row = np.arange(len(i))[:, None]
    below, above = (row - i).max(initial=0), (i - row).max(initial=0)
    bands = np.zeros((below + above + 1, len(i)))
    np.add.at(bands, (above + row - i, i), B)
    return solve_bands(below, above, bands, y)


def _taylor_pieces(knots: Array, k: int, c: Array, breaks: Array) -> Array:
    """Return the Taylor coefficients of each piece at its left end, in powers of u."""
    h, pieces = np.diff(breaks)[:, None], np.empty((k + 1, len(breaks) - 1, c.shape[1]), c.dtype)
    for m in range(k + 1):
        i, B = cox_de_boor(knots, k - m, breaks[:-1])
        pieces[m] = np.einsum("jr,jrc->jc", B, c[i]) * h**m
        if m < k:
            c, knots = _differentiate(knots, k - m, c, 1) / (m + 1), knots[1:-1]
    return pieces
