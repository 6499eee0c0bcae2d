"""The calling convention that every interpolant shares."""

import math
from collections.abc import Callable
from functools import partial, reduce
from operator import methodcaller
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from . import checks
from .arrays import Array, at_points, is_increasing
from .conditioning import flag_overflow, one_warning
from .fitted import Fitted


class Interpolant(Fitted):
    """An immutable function built from data ``y`` at nodes ``x``.

    Attributes
    ----------
    x, y : ndarray
        Read-only copies of the nodes and the data.
    domain : tuple of float
        The interval on which the interpolant is meant to be used.
    extrapolate : bool
        Whether the formula continues outside the domain. If not, the value there is NaN.
    """

    extrapolate: bool
    _recipe: tuple[Callable[..., Any], ...]  # the public calls that made it, for pickling

    _max_nodes: ClassVar[float] = math.inf
    _size_remedy: ClassVar[str] = checks.USE_A_SPLINE
    _sorts_nodes: ClassVar[bool] = False
    _degree_lost_per_derivative: ClassVar[int] = 1
    _real_points_only: ClassVar[bool] = False
    _periodic = False

    def __init__(self, x: ArrayLike, y: ArrayLike, *, extrapolate: bool = True) -> None:
        x = checks.as_nodes(x, self._max_nodes, self._size_remedy)
        y = checks.as_data(y, len(x))
        if self._sorts_nodes and not is_increasing(x):
            order = np.argsort(x, kind="stable")
            x, y = x[order], y[order]
        domain, flag = (float(x.min()), float(x.max())), checks.as_flag("extrapolate", extrapolate)
        self._store(x=x, y=y, domain=domain, extrapolate=flag)
        self._made_by(type(self), x, y)

    @one_warning()
    def __call__(self, t: ArrayLike, nu: int = 0, *, extrapolate: bool | None = None) -> Any:
        """Evaluate the interpolant, or its derivative of order ``nu``.

        The result has shape ``t.shape + y.shape[1:]``, and is NaN where ``t`` is not finite.
        ``extrapolate`` overrides the constructor's choice; points off the real line count as
        outside the domain.
        """
        t = checks.as_numbers("t", t, real=self._real_points_only, copy=False)
        nu, (a, b), free = checks.as_count("nu", nu), self.domain, self._continues(extrapolate)
        if nu == 0 and t.dtype.kind != "c" and a <= t.min(initial=a) and t.max(initial=b) <= b:
            values = flag_overflow(self._values(t.ravel()))
        else:
            values = at_points(lambda s: self._checked_values(s, nu), t, 0, free or self._holds(t))
        return values.reshape(t.shape + self.y.shape[1:])[()]

    def _checked_values(self, t: Array, nu: int) -> Array:
        values = flag_overflow(self._values(t, nu))
        risky = (nu > 0) | (t.imag != 0 if self._periodic else ~self._holds(t))
        points = t[risky]
        self._check(lambda p: p._values(points, nu), values[risky], nu, points)
        return values

    def derivative(self, nu: int = 1) -> "Interpolant":
        """Return the derivative of order ``nu``, as a function with this same interface."""
        nu = checks.as_count("nu", nu)
        return Derivative(self, nu) if nu else self

    def integrate(self, a: float, b: float, *, extrapolate: bool | None = None) -> Any:
        """Return the integral from a to b. Without extrapolation it is NaN if either is outside."""
        return self._checked_integral(a, b, 0, self._continues(extrapolate))

    @one_warning()
    def _checked_integral(self, a: float, b: float, nu: int, free: bool) -> Any:
        a, b = checks.as_real("a", a), checks.as_real("b", b)
        ends, total = np.sort([a, b]), np.zeros_like(self._columns[0])

        def integral(p: Fitted) -> Array:
            return p._integrate_derivative(ends[0], ends[1], nu)

        if not (free or self._holds(ends).all()):
            total = total + np.nan
        elif a != b:
            total = flag_overflow(integral(self))
            farther, length = ends[[np.abs(ends - np.mean(self.domain)).argmax()]], abs(b - a)
            self._check(lambda p: integral(p)[None] / length, total[None] / length, nu, farther)
        return (total if a <= b else -total).reshape(self.y.shape[1:])[()]

    def _continues(self, given: bool | None) -> bool:
        return self.extrapolate if given is None else checks.as_flag("extrapolate", given)

    def _holds(self, t: Array) -> Array:
        return np.asarray((self.domain[0] <= t.real) & (t.real <= self.domain[1]) & (t.imag == 0))

    def _made_by(self, build: Callable[..., Any], *arguments: Any, **keywords: Any) -> None:
        self._store(_recipe=(partial(build, *arguments, **keywords, extrapolate=self.extrapolate),))

    def __reduce__(self) -> tuple[Any, ...]:
        return replay, self._recipe

    def __repr__(self) -> str:
        a, b = self.domain
        degree = f"degree {self.degree}, " if hasattr(self, "degree") else ""
        count = f"{len(self.x)} node{'s' * (len(self.x) != 1)}"
        shape = f", values of shape {self.y.shape[1:]}" if self.y.ndim > 1 else ""
        return f"<{type(self).__name__}: {degree}{count} on [{a:.12g}, {b:.12g}]{shape}>"


def replay(build: Callable[[], Any], *steps: Callable[[Any], Any]) -> Any:
    """Open a pickle. It holds public calls and no private state, so it outlives a release."""
    return reduce(lambda p, step: step(p), steps, build())


class Derivative(Interpolant):
    """A derivative of an interpolant. Its data ``y`` are its values at the nodes."""

    _parent: Interpolant
    _nu: int

    def __init__(self, parent: Interpolant, nu: int) -> None:
        self._store(_parent=parent, _nu=nu, x=parent.x, y=parent(parent.x, nu, extrapolate=True))
        self._store(domain=parent.domain, extrapolate=parent.extrapolate)
        self._store(_recipe=(*parent._recipe, methodcaller("derivative", nu)))
        if hasattr(parent, "degree"):
            self._store(degree=max(parent.degree - nu * parent._degree_lost_per_derivative, 0))

    def __call__(self, t: ArrayLike, nu: int = 0, *, extrapolate: bool | None = None) -> Any:
        return self._parent(t, self._nu + checks.as_count("nu", nu), extrapolate=extrapolate)

    def derivative(self, nu: int = 1) -> Interpolant:
        return Derivative(self._parent, self._nu + checks.as_count("nu", nu))

    def integrate(self, a: float, b: float, *, extrapolate: bool | None = None) -> Any:
        return self._parent._checked_integral(a, b, self._nu, self._continues(extrapolate))

    def __repr__(self) -> str:
        return f"<derivative {self._nu} of {repr(self._parent)[1:]}"
