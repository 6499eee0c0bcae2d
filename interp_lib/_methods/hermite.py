"""Polynomial interpolation of values and derivatives."""

import reprlib
from collections.abc import Iterable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, ldexp
from .._ground.conditioning import one_warning
from .._ground.families import leja_order
from .._ground.fitted import Shake
from .nested import NestedPolynomial
from .table import DifferenceTable, as_fractions


def confluent_table(x: Array, y: Array) -> Array:
    """The table for nodes that repeat in a row, where y lists f, f', f'', ... at each.

    >>> confluent_table(np.array([0.0, 0.0, 1.0]), np.array([1.0, 2.0, 6.0]))
    array([[1., 0., 0.],
           [1., 2., 0.],
           [6., 5., 3.]])
    """
    first = np.argmax(x[:, None] == x, axis=1)  # where each node is first listed
    table = np.zeros((len(x), len(x)), np.result_type(x, y, 1.0))
    table[:, 0] = y[first]
    for k in range(1, len(x)):
        y = y / k  # by now divided by k!
        rows = np.arange(k, len(x))
        j = rows[x[rows] == x[rows - k]]  # k + 1 copies of one node
        table[j, k] = y[first[j] + k]
        j = rows[x[rows] != x[rows - k]]
        table[j, k] = (table[j, k - 1] - table[j - 1, k - 1]) / (x[j] - x[j - k])
    return table


def _as_rows(data: Any, count: int) -> list[Array]:
    """Return a new array of derivatives for each node."""
    advice = "give one list [f, f', ...] for each node, all entries of one shape"
    if len(data) != count:
        raise ValueError(f"x has length {count} but data has length {len(data)}; {advice}")
    rows = [checks.as_finite(f"data[{j}]", row) for j, row in enumerate(data)]
    for j, row in enumerate(rows):
        if row.ndim == 0 or row.size == 0 or row.shape[1:] != rows[0].shape[1:]:
            raise ValueError(f"data[{j}] is {reprlib.repr(row.tolist())}; {advice}")
    return rows


class Hermite(NestedPolynomial):
    r"""The polynomial with given values and derivatives. N + 1 conditions give degree N.

    .. math:: p^{(k)}(x_j) = f^{(k)}(x_j), \qquad k = 0, \dots, m_j

    Parameters
    ----------
    x : array_like
        Distinct real nodes, in any order. List each once.
    data : sequence of array_like
        ``data[j]`` is ``[f, f', f'', ...]`` at ``x[j]``. The lengths may differ.
    extrapolate : bool
        If false, the value outside ``[min(x), max(x)]`` is NaN.

    Warns
    -----
    ConditioningWarning
        If rounding may leave fewer than five digits: with values and slopes, from about 28
        equispaced nodes. Many derivatives spoil the table even on Chebyshev points (five
        conditions at each of 28, or eight at each of 10).

    Notes
    -----
    This is Newton's form with repeated nodes, taken in Leja order. It costs O(N²), for up to
    1001 conditions, and O(N) a value. ``p.y`` holds the values alone.

    Examples
    --------
    >>> p = Hermite([0, 1], [[0, 0], [1, 3]])
    >>> p([0.5, 2])
    array([0.125, 8.   ])
    """

    _counts: Array
    _data: Array  # all derivatives, node after node
    _sequence: Array  # the order in which the form takes the nodes
    _exact: tuple[Array, Array] | None

    _max_nodes = 1001

    @one_warning()
    def __init__(
        self, x: ArrayLike, data: Iterable[ArrayLike], *, extrapolate: bool = True
    ) -> None:
        nodes = checks.as_nodes(x, self._max_nodes)
        if not np.iterable(data):
            raise TypeError(f"data must hold a list [f, f', ...] for each node, got {data!r}")
        given: list[Any] = list(data)
        rows = _as_rows(given, len(nodes))
        counts = np.array([len(row) for row in rows])
        checks.check_size("Hermite, counting repeats,", counts.sum(), self._max_nodes)
        self._store(_counts=counts, _data=np.concatenate(rows))
        super().__init__(nodes, self._data[counts.cumsum() - counts], extrapolate=extrapolate)
        repeated = np.repeat(np.array(x, object), counts)
        self._store(_exact=as_fractions(repeated, [v for row in given for v in row]))
        self._made_by(type(self), np.array(x, object), [np.array(row, object) for row in given])
        self._store(_sequence=leja_order(self.x))
        self._fit()
        # The values may all be 0, and high derivatives huge, so neither alone gives the size.
        seen = np.abs(self._values(self._probes)).max(axis=0)
        self._store(_size=np.where(seen > 0, np.fmin(self._size, seen), self._size))
        self._check_nodes()
        self._check_fit("use Chebyshev points, fewer derivatives, or a spline")

    def _fit(self) -> None:
        order, counts = self._sequence, self._counts[self._sequence]
        k = np.concatenate([np.arange(count) for count in counts])
        rows = np.repeat((self._counts.cumsum() - self._counts)[order], counts) + k
        z = np.repeat(self._scaled(self.x[order]), counts)
        data = ldexp(self._data.reshape(len(z), -1)[rows], self._unit * k[:, None])
        c = [confluent_table(z, column).diagonal().copy() for column in data.T]
        self._store(_z=z, _c=np.column_stack(c), _size=np.abs(data).max(axis=0))

    def _shaken(self, shake: Shake, **changes: Any) -> Self:
        signs = shake(np.repeat(self._order.argsort(), self._counts))
        return self._refitted(_data=self._data + (signs * EPS * np.abs(self._data).T).T, **changes)

    @property
    def degree(self) -> int:
        """N, one less than the number of conditions."""
        return len(self._data) - 1

    @one_warning()
    def table(self) -> DifferenceTable:
        """Return the table, as `divided_differences` does, with the nodes in the order given.

        >>> Hermite([0, 1], [[0, 0], [1, 3]]).table().diagonal()
        array([0., 0., 1., 1.])
        """
        if self._exact:
            return DifferenceTable(confluent_table, *self._exact)
        # The given order may be less stable than our own, so it gets its own check.
        given = self._refitted(_sequence=np.arange(len(self.x)))
        given._store(_size=self._size, _warned=False)
        given._check_fit("for a table, give x in Leja order")
        return DifferenceTable(confluent_table, np.repeat(self.x, self._counts), self._data)

    def cardinal(self, j: int, k: int = 0) -> "Hermite":
        """Return the basis polynomial whose derivative k is 1 at ``x[j]``, all other data being 0.

        >>> Hermite([0, 1], [[0, 0], [1, 3]]).cardinal(0, 1)([0.5])
        array([0.125])
        """
        j, k = checks.as_count("j", j), checks.as_count("k", k)
        if j >= len(self.x) or k >= self._counts[j]:
            raise ValueError(f"there is no data[{j}][{k}]; choose j and k that index a condition")
        data = [np.zeros(count) for count in self._counts]
        data[j][k] = 1
        return Hermite(self.x, data, extrapolate=self.extrapolate)
