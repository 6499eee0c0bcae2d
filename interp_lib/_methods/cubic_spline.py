"""The cubic spline, from the equations for its moments."""

from collections.abc import Sequence
from copy import deepcopy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import get_lapack_funcs

from .._ground import checks
from .._ground.arrays import BLOCK_ENTRIES, Array
from .._ground.conditioning import one_warning
from .piecewise import Piecewise, typical_gap
from .tridiagonal import cyclic_thomas, solve_tridiagonal

ENDS = ("not-a-knot", "natural", "clamped", "three-point")
BLOCK = BLOCK_ENTRIES // 4  # pieces whose intermediate results all stay in the cache
End = tuple[str, Any]  # a kind of row in _end_row, and its value


def moment_equations(h: Array, secants: Array) -> tuple[Array, Array, Array]:
    r"""The rows of the tridiagonal system for the moments, which make s' continuous.

    .. math:: \mu_j M_{j-1} + M_j + \lambda_j M_{j+1} = d_j

    From the gaps ``h = diff(x)`` and ``secants = diff(y) / h`` come μ, λ and
    :math:`d_j = 3 f[x_{j-1}, x_j, x_{j+1}]` at each interior node.

    >>> moment_equations(np.array([1.0, 3.0]), np.array([1.0, 5.0]))
    (array([0.125]), array([0.375]), array([3.]))
    """
    width = h[:-1] + h[1:]
    lower = h[:-1] / (2 * width)
    upper = h[1:] / (2 * width)
    d = 3 * (secants[1:] - secants[:-1]) / width
    return lower, upper, d


def moment_pieces(x: Array, y: Array, M: Array) -> Array:
    r"""The coefficients, in powers of u, of the cubics with values y and second derivatives M.

    >>> moment_pieces(np.array([0.0, 1.0]), np.array([0.0, 1.0]), np.array([0.0, 6.0])).T
    array([[0., 0., 0., 1.]])
    """
    h, rise = x[1:] - x[:-1], y[1:] - y[:-1]
    left, right = h**2 * M[:-1], h**2 * M[1:]
    return np.array([y[:-1], rise - (2 * left + right) / 6, left / 2, (right - left) / 6])


class CubicSpline(Piecewise):
    r"""The piecewise cubic through the data that has two continuous derivatives.

    With :math:`h_j = x_j - x_{j-1}`, its moments :math:`M_j = s''(x_j)` satisfy

    .. math:: \frac{h_j M_{j-1} + h_{j+1} M_{j+1}}{2 (h_j + h_{j+1})} + M_j
              = 3 f[x_{j-1}, x_j, x_{j+1}].

    Parameters
    ----------
    x, y : array_like, shapes (N + 1,) and (N + 1, ...)
        Two or more distinct nodes in any order, and real or complex data.
    bc_type : str or pair
        ``"not-a-knot"``: the two outer pieces are one cubic. ``"natural"``: s'' = 0.
        ``"clamped"``: s' = 0. ``"three-point"``: s' is the slope of the parabola through the
        outer three points, so :math:`2 M_0 + M_1 = 6 f[x_0, x_1, x_2]`. A pair treats the left
        and right ends separately, each by one of these names or by ``(order, value)`` for
        derivative 1 or 2. ``"periodic"``: the ends join; their data must agree to ten digits.
    extrapolate : bool
        Whether to continue the end pieces (or repeat the period) outside the nodes, or give NaN.

    Attributes
    ----------
    moments : ndarray
        The second derivatives at the sorted nodes.

    Notes
    -----
    Building costs O(N) after sorting, with no limit on size, and a value O(log N). In general the
    error is O(h⁴) with not-a-knot ends or true end derivatives, O(h³) with three-point ends and
    O(h²) with natural ones. Nodes that nearly coincide bring a `ConditioningWarning`.

    Examples
    --------
    >>> CubicSpline([0, 1, 2], [0, 1, 0], "natural").moments
    array([ 0., -3.,  0.])
    >>> CubicSpline([0, 1, 2], [0, 1, 8], ((1, 0), (1, 12)))([0.5, 3])
    array([ 0.125, 27.   ])
    """

    moments: Array
    _ends: list[End]

    @one_warning()
    def __init__(
        self,
        x: ArrayLike,
        y: ArrayLike,
        bc_type: str | Sequence[str | tuple[int, ArrayLike]] = "not-a-knot",
        *,
        extrapolate: bool = True,
    ) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        self._store(_ends=_as_ends(bc_type, self.y.shape[1:], typical_gap(self.x)))
        if not self._ends:
            self._close_period()
        self._made_by(type(self), self.x, self.y, deepcopy(bc_type))
        self._fit()
        self._check_mesh()

    def _fit(self) -> None:
        unit = typical_gap(self.x)
        x = self.x[:, None] / unit
        M = _moments(x, self._columns, self._ends)
        self._store(moments=(M / unit / unit).reshape(self.y.shape))
        self._adopt(self.x, _pieces(x, self._columns, M))


def _as_ends(bc_type: Any, shape: tuple[int, ...], unit: float) -> list[End]:
    """Return the left and right conditions, or none for a periodic spline."""
    if isinstance(bc_type, str):
        checks.check_choice("bc_type", bc_type, (*ENDS, "periodic"))
        bc_type = () if bc_type == "periodic" else (bc_type, bc_type)
    elif not _is_pair(bc_type):
        raise ValueError(f"bc_type must be a name or a pair (left, right), got {bc_type!r}")
    ends: list[End] = []
    for end in bc_type:
        if isinstance(end, str):
            checks.check_choice("bc_type for one end", end, ENDS)
            ends.append(({"natural": "moment", "clamped": "slope"}.get(end, end), 0))
            continue
        if not _is_pair(end) or checks.as_count("the order in bc_type", end[0], 1) > 2:
            raise ValueError(f"an end in bc_type is a name, (1, value) or (2, value), got {end!r}")
        value = checks.as_finite("bc_type value", end[1])
        if value.shape not in ((), shape):
            raise ValueError(f"bc_type value has shape {value.shape}; give one of shape {shape}")
        value = value.ravel() * unit
        ends.append(("slope", value) if end[0] == 1 else ("moment", value * unit))
    return ends


def _is_pair(given: Any) -> bool:
    given = given.tolist() if isinstance(given, np.ndarray) else given
    return isinstance(given, tuple | list) and len(given) == 2


def _pieces(x: Array, y: Array, M: Array) -> Array:
    if len(x) <= BLOCK:
        return moment_pieces(x, y, M)
    pieces = np.empty((4, len(x) - 1, M.shape[1]), M.dtype)
    for i in range(0, len(x) - 1, BLOCK):
        j = i + BLOCK
        pieces[:, i:j] = moment_pieces(x[i : j + 1], y[i : j + 1], M[i : j + 1])
    return pieces


def _moments(x: Array, y: Array, ends: list[End]) -> Array:
    h = x[1:] - x[:-1]
    secants = (y[1:] - y[:-1]) / h
    if not ends:  # the last piece also comes before the first
        lower, upper, d = moment_equations(np.vstack([h[-1], h]), np.vstack([secants[-1], secants]))
        M = cyclic_thomas(lower[:, 0], np.ones(len(d)), upper[:, 0], d, solve_tridiagonal)
        return np.vstack([M, M[0]])
    below, diagonal, above = np.empty(len(h)), np.ones(len(x)), np.empty(len(h))
    right = np.empty(y.shape, np.result_type(y, ends[0][1], ends[1][1]))
    lower, upper, d = below[:-1, None], above[1:, None], right[1:-1]
    for i in range(0, len(d), BLOCK):
        j = i + BLOCK
        lower[i:j], upper[i:j], d[i:j] = moment_equations(h[i : j + 1], secants[i : j + 1])
    if len(x) in (3, 4) and ends[0][0] == ends[1][0] == "not-a-knot":
        # One polynomial remains, and the usual rows would be dependent, or nearly so.
        ends = [("third derivative", 2 * (d[-1] - d[0]) / h.sum())] * 2
    diagonal[0], above[0], right[0] = _end_row(*ends[0], h[:2, 0], secants[0], d)
    diagonal[-1], below[-1], right[-1] = _end_row(*ends[1], -h[:-3:-1, 0], secants[-1], d[::-1])
    # LAPACK may overwrite all four, which halves the time that solve_tridiagonal would take.
    gtsv: Any = get_lapack_funcs("gtsv", [right])
    *_, M, singular = gtsv(below, diagonal, above, right, True, True, True, True)
    if singular:
        raise ValueError("x makes this spline singular; merge nodes that nearly coincide")
    return np.asarray(M)


def _end_row(kind: str, value: Any, h: Array, secant: Array, d: Array) -> tuple[Any, Any, Any]:
    """Return a, b, c of the row a M[0] + b M[1] = c, counting nodes and steps h from this end."""
    if kind == "moment":
        return 1, 0, value + np.zeros_like(secant)
    if kind == "slope":
        return 1, 0.5, 3 * (secant - value) / h[0]
    if kind == "third derivative":
        return 1, -1, -h[0] * value
    if len(h) == 1:  # two points offer only the slope of their line
        return 1, 0.5, np.zeros_like(secant)
    if kind == "three-point":
        return 1, 0.5, d[0]
    # No jump in the third derivative, with M[2] eliminated by the first moment equation.
    width = h[0] + h[1]
    return (h[0] - h[1]) / width, 1 + h[0] / width, 2 * h[0] / width * d[0]
