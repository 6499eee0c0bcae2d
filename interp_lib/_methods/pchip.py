"""The piecewise cubic that keeps to the shape of its data."""

import numpy as np
from numpy.typing import ArrayLike

from .._ground.arrays import Array
from .._ground.conditioning import one_warning
from .local_splines import CubicHermite, hermite_pieces
from .piecewise import Piecewise, typical_gap


class Pchip(CubicHermite):
    r"""The piecewise cubic Hermite interpolant whose slopes are chosen so that it never overshoots.

    Every piece is monotone. With gaps :math:`h_j` and secant slopes :math:`\delta_j`, the slope at
    an interior node is zero where the data turn or are level, and is otherwise given by

    .. math:: \frac{1}{m_j} = \frac{w_j}{\delta_j} + \frac{1 - w_j}{\delta_{j+1}},
              \qquad w_j = \frac{h_j + 2 h_{j+1}}{3 (h_j + h_{j+1})}.

    Parameters
    ----------
    x, y : array_like, shapes (N + 1,) and (N + 1, ...)
        Two or more distinct nodes in any order, and real data. Components are treated separately.
    extrapolate : bool
        Whether to continue the end pieces outside the nodes, where they may turn, or give NaN.

    Attributes
    ----------
    slopes : ndarray
        The first derivatives at the sorted nodes.

    Notes
    -----
    The method is that of Fritsch and Butland (1984), as in SciPy's ``PchipInterpolator``. It is
    not linear in ``y``, and its second derivative jumps. The error is O(h²), and O(h³) on an even
    mesh where f' does not vanish. Building costs O(N) after sorting, with no limit on size, and a
    value O(log N). Nodes that nearly coincide may bring a `ConditioningWarning`.

    Examples
    --------
    >>> Pchip([0, 1, 2, 3], [0, 0, 1, 1])([0.5, 1.5, 2.5])
    array([0. , 0.5, 1. ])
    """

    @one_warning()
    def __init__(self, x: ArrayLike, y: ArrayLike, *, extrapolate: bool = True) -> None:
        Piecewise.__init__(self, x, y, extrapolate=extrapolate)  # the slopes need sorted data
        if np.iscomplexobj(self.y):
            raise TypeError(
                f"y must be real, got {self.y.flat[np.abs(self.y.imag).argmax()]}: Pchip follows "
                "the rise and fall of the data, and complex numbers have no order; give the real "
                "and imaginary parts as two columns, or use CubicSpline"
            )
        self._fit()
        self._check_mesh()  # a short gap lends its uncertain secant to a long one

    def _fit(self) -> None:
        unit = typical_gap(self.x)
        x, y = self.x[:, None] / unit, self._columns
        h = np.diff(x, axis=0)
        secants = np.diff(y, axis=0) / h
        slopes = pchip_slopes(h, secants) if len(h) > 1 else np.vstack([secants, secants])
        self._store(slopes=(slopes / unit).reshape(self.y.shape))
        self._adopt(self.x, hermite_pieces(x, y, slopes))


def pchip_slopes(h: Array, secants: Array) -> Array:
    r"""The slopes at three or more nodes that make every cubic Hermite piece monotone.

    .. math:: 1 / m_j = w_j / \delta_j + (1 - w_j) / \delta_{j+1}

    The arguments are the gaps ``h = diff(x)`` and ``secants = diff(y) / h``.

    >>> pchip_slopes(np.ones(3), np.array([1.0, 3.0, -1.0]))
    array([ 0. ,  1.5,  0. , -3. ])
    """
    left, right = secants[:-1], secants[1:]
    w = (1 + h[1:] / (h[:-1] + h[1:])) / 3
    with np.errstate(all="ignore"):  # a mean that divides by 0 is not used
        mean = 1 / (w / left + (1 - w) / right)
    inner = np.where(np.sign(left) * np.sign(right) > 0, mean, 0)

    end, near = [0, -1], [1, -2]  # both ends at once
    share = h[end] / (h[end] + h[near])
    parabola = secants[end] + share * (secants[end] - secants[near])
    limit = 3 * secants[end]
    outer = np.clip(parabola, np.minimum(0, limit), np.maximum(0, limit))
    return np.concatenate([outer[:1], inner, outer[1:]])
