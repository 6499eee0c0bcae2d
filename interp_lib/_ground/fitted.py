"""A function fitted to data, and the one check on rounding that all methods share.

We fit *twins*: the same method on data that are shaken by a few rounding errors. How far a result
moves between them shows both how sensitive the problem is and how unstable the algorithm.
"""

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any, Self

import numpy as np

from .arrays import EPS, Array, in_blocks
from .conditioning import TRUSTED_ERROR, warn_conditioning

# The shake of datum j. Alternating signs are usually the worst, and erratic ones catch the rest.
Shake = Callable[[Array], Array]
SHAKES: list[Shake] = [lambda j: 2 - 4 * (j % 2), lambda j: 3 * np.cos(1.0 * j * j)]
Compute = Callable[["Fitted"], Array]


def _spread(twins: Iterable["Fitted"], compute: Compute, result: Array) -> Array:
    """How far the twins' results lie from our own."""
    return np.asarray(np.max([np.abs(other - result) for other in map(compute, twins)], axis=0))


class Fitted:
    """An immutable fit. A method supplies ``_fit``, ``_evaluate`` and ``_integrate``."""

    x: Array
    y: Array
    domain: tuple[float, float]
    _warned = False  # true once the constructor has said that nothing can be trusted

    def _fit(self) -> None:
        """Compute and ``_store`` all that depends on the data, ``_columns``."""
        raise NotImplementedError

    def _evaluate(self, t: Array, nu: int) -> Array:
        """Return derivative ``nu`` at a row of finite points (perhaps none), one row a point."""
        raise NotImplementedError

    def _integrate(self, a: float, b: float) -> Array:
        """Return the integral of each column from a to b, where a < b."""
        raise NotImplementedError

    def _integrate_derivative(self, a: float, b: float, nu: int) -> Array:
        """Integrate derivative ``nu``. A method overrides this if derivative ``nu - 1`` jumps."""
        if nu == 0:
            return self._integrate(a, b)
        return np.asarray(np.diff(self._evaluate(np.array([a, b]), nu - 1), axis=0)[0])

    @property
    def _width(self) -> int:
        """How many numbers ``_evaluate`` holds for each point, or 0 if it makes its own blocks."""
        return 0

    def _values(self, t: Array, nu: int = 0) -> Array:
        return in_blocks(lambda block: self._evaluate(block, nu), t, self._width)

    @property
    def _columns(self) -> Array:
        return self.y.reshape(len(self.y), -1)

    @cached_property
    def _order(self) -> Array:
        return self.x.argsort(kind="stable")

    @cached_property
    def _size(self) -> Array:
        """The size of each column, against which errors are measured."""
        return np.asarray(np.abs(self._columns).max(axis=0))

    @property
    def _uncertainty(self) -> Array:
        """How far rounding may have moved each datum."""
        return EPS * np.abs(self._columns)

    def _shaken(self, shake: Shake, **changes: Any) -> Self:
        y = self._columns + shake(self._order.argsort())[:, None] * self._uncertainty
        return self._refitted(y=y.reshape(self.y.shape), **changes)

    def _refitted(self, **changes: Any) -> Self:
        new = object.__new__(type(self))
        new._store(**vars(self) | changes)
        new._fit()
        return new

    @cached_property
    def _twins(self) -> list[Self]:
        return [self._shaken(shake) for shake in SHAKES]

    @property
    def _probes(self) -> Array:
        """Points of the domain at which to judge the fit as a whole."""
        x = self.x[self._order]
        return np.append(x[:-1] + 0.4 * np.diff(x), x[-1])

    def _check_fit(self, remedy: str, twins: Iterable[Self] = ()) -> None:
        """Warn if values in the domain are spoilt. Calls then need check only what lies beyond."""
        if self._warned:
            return
        t, twins = self._probes, twins or map(self._shaken, SHAKES)  # one in memory at a time
        error = _spread(twins, lambda p: p._values(t), self._values(t)).max(axis=0)
        if (lost := ~(error <= TRUSTED_ERROR * self._size)).any():
            worst = error[lost].max()
            what = f"has errors of about {worst:.0e}" if np.isfinite(worst) else "overflows"
            self._distrust(f"with rounding, this {type(self).__name__} {what}; {remedy}")

    def _distrust(self, message: str) -> None:
        self._store(_warned=True)
        warn_conditioning(message)

    def _check(self, compute: Compute, result: Array, nu: int, t: Array) -> None:
        """Warn if ``result``, a row for each point, is a spoilt (mean) value of derivative nu."""
        if self._warned or not len(t) or not self._twins:
            return
        error, radius = _spread(self._twins, compute, result), np.ptp(self.domain) / 2 or 1.0
        lost = ~(error <= TRUSTED_ERROR * np.fmax(np.abs(result), self._size / radius**nu))
        if nu and lost.any():  # near a zero of a large derivative, the error need not be small
            values = self._values(probes := self._probes, nu)
            doubt = 100 * _spread(self._twins, lambda p: p._values(probes, nu), values)
            lost &= ~(error <= TRUSTED_ERROR * (np.abs(values) - doubt).max(axis=0))
        if lost.any():
            warn_conditioning(
                f"at t = {t[lost.any(axis=1)][0]:.6g}, rounding may leave fewer than five digits"
                f"{f' of derivative {nu}' if nu else ''}; stay nearer the nodes, use fewer of "
                "them, or lower the degree or the order nu"
            )

    def _store(self, **attributes: Any) -> None:
        """Set attributes during construction. Arrays become read-only, so pass your own."""
        for value in attributes.values():
            if isinstance(value, np.ndarray):
                value.setflags(write=False)
        vars(self).update(attributes)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"cannot change {name}: an interpolant is immutable; build a new one")

    def __delattr__(self, name: str) -> None:
        self.__setattr__(name, None)
