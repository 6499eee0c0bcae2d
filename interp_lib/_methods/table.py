"""A table of divided differences that works as an array and shows as a triangle."""

from collections.abc import Callable
from fractions import Fraction
from numbers import Rational
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from .._ground import checks
from .._ground.arrays import Array
from .._ground.conditioning import flag_overflow
from .display import latex_number, plain_number

MAX_EXACT = 101  # numerators and denominators grow with every column
SHOWN_ROWS = 10


def as_fractions(x: Any, y: Any) -> tuple[Array, Array] | None:
    """Return nodes and data as Fractions, if some are Fractions and the rest integers."""
    x, y = np.array(x, object), np.array(y, object)
    entries = [*x.flat, *y.flat]
    if not any(isinstance(v, Fraction) for v in entries):
        return None
    if not all(isinstance(v, Rational) for v in entries):
        return None
    exact = np.frompyfunc(lambda v: Fraction(int(v.numerator), int(v.denominator)), 1, 1)
    return exact(x), exact(y)


class DifferenceTable(NDArrayOperatorsMixin):
    """What `divided_differences` returns. Public attributes are those of its array."""

    def __init__(self, formula: Callable[[Array, Array], Array], x: Array, y: Array) -> None:
        if x.dtype == object:
            checks.check_size("a table of Fractions", len(x), MAX_EXACT, "use floats")
        tables = [formula(x, column) for column in y.reshape(len(x), -1).T]
        self._x, self._entries = x, np.stack(tables, axis=-1).reshape(len(x), *y.shape)
        if x.dtype != object:
            flag_overflow(self._entries)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        view = self._entries.view()
        view.flags.writeable = False
        return np.array(view, dtype, copy=copy)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, /, *inputs: Any, **options: Any) -> Any:
        if any(isinstance(target, DifferenceTable) for target in options.get("out", ())):
            raise ValueError("the table is read-only; work on a copy, np.array(table)")
        arrays = [np.asarray(v) if isinstance(v, DifferenceTable) else v for v in inputs]
        return getattr(ufunc, method)(*arrays, **options)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(np.asarray(self), name)

    def __getitem__(self, index: Any) -> Any:
        return np.asarray(self)[index]

    def __len__(self) -> int:
        return len(self._x)

    def _cells(self, number: Callable[[Any], str], order: str, dots: str) -> list[list[str]]:
        """The heading and the first rows, as text."""

        def cell(entry: Any) -> str:
            return f"({', '.join(map(cell, entry))})" if np.ndim(entry) else number(entry)

        shown = min(len(self), SHOWN_ROWS)
        rows = [["x", "f", *(f"{order} {k}" for k in range(1, shown))]]
        rows += [[number(self._x[j]), *map(cell, self[j, : j + 1])] for j in range(shown)]
        rows += [[dots]] * (len(self) > shown)
        return [row + [""] * (shown + 1 - len(row)) for row in rows]

    def __repr__(self) -> str:
        rows = self._cells(plain_number, "order", "⋮")
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        return "\n".join("  ".join(map(str.rjust, row, widths)).rstrip() for row in rows)

    def _repr_html_(self) -> str:
        heading, *rows = self._cells(lambda v: plain_number(v).replace("-", "−"), "order", "⋮")
        for j, row in enumerate(rows[:SHOWN_ROWS]):
            row[j + 1] = f"<strong>{row[j + 1]}</strong>"  # the Newton coefficients
        style = 'style="text-align: right; padding: 0.2em 0.7em; white-space: nowrap"'
        head = "".join(f'<th scope="col" {style}>{cell}</th>' for cell in heading)
        body = "</tr><tr>".join("".join(f"<td {style}>{c}</td>" for c in row) for row in rows)
        return f"<table><thead><tr>{head}</tr></thead><tbody><tr>{body}</tr></tbody></table>"

    def _repr_latex_(self) -> str:
        heading, *rows = self._cells(latex_number, r"\text{order }", r"\vdots")
        body = r" \\ ".join(" & ".join(row) for row in rows)
        start = rf"\begin{{array}}{{r|{'r' * (len(heading) - 1)}}} {' & '.join(heading)}"
        return rf"$\displaystyle {start} \\ \hline {body} \end{{array}}$"
