"""What all polynomial interpolants share, whatever their basis."""

from functools import cached_property
from operator import methodcaller
from typing import ClassVar, Self

import numpy as np
from numpy.typing import ArrayLike

from .._ground import checks
from .._ground.arrays import EPS, Array, Scaled, exact_origin, in_blocks
from .._ground.conditioning import TRUSTED_ERROR
from .._ground.families import chebyshev1, chebyshev2
from .._ground.interpolant import Interpolant
from .basis import cardinal_values
from .chebyshev_formulas import clenshaw_curtis_weights
from .display import latex_polynomial
from .weights import closed_form_weights, general_weights, with_node

MAX_SHOWN_DEGREE = 6
CHEAP_PRODUCTS = 32  # up to here the products cost less than recognising a family of nodes


class Polynomial(Interpolant):
    """A polynomial interpolant. A form supplies ``_fit`` and ``_derivative``."""

    _max_nodes: ClassVar[float] = checks.MAX_QUADRATIC

    @property
    def degree(self) -> int:
        """N, the greatest degree that the polynomial can have."""
        return len(self.x) - 1

    def _derivative(self, s: Array, nu: int) -> Array:
        """Return derivative ``nu``, from 0 to the degree, at the points ``_origin + s``."""
        raise NotImplementedError

    @cached_property
    def _origin(self) -> float:
        return exact_origin(self.x)

    def _evaluate(self, t: Array, nu: int) -> Array:
        if nu > self.degree:
            return np.zeros((len(t), self._columns.shape[1]), np.result_type(t, self.y))
        return self._derivative(t - self._origin if self._origin else t, nu)

    def _integrate(self, a: float, b: float) -> Array:
        checks.check_size("an integral", self.degree + 1, checks.MAX_QUADRATIC)
        N = max(self.degree, 1)
        s = (a - self._origin) + (b - a) / 2 * (1 + chebyshev2(N))
        values = in_blocks(lambda block: self._derivative(block, 0), s, self._width)
        return np.asarray((b - a) / 2 * (clenshaw_curtis_weights(N) @ values))

    @property
    def _probes(self) -> Array:
        """At most 64 points, spread from end to end, and one in the widest gap."""
        t, x = super()._probes, self.x[self._order]
        widest = np.diff(x, append=x[-1]).argmax()
        spread = np.linspace(0, len(t) - 1, min(len(t), 64)).round().astype(int)
        return np.take(t, np.append(spread, widest))

    @cached_property
    def _weights(self) -> tuple[Scaled, bool]:
        """The barycentric weights, and whether they come from a formula for the ideal nodes."""
        w = closed_form_weights(self.x) if len(self.x) > CHEAP_PRODUCTS else None
        return w or general_weights(self.x), w is not None

    @cached_property
    def _lebesgue(self) -> float:
        """The Lebesgue function's height in the widest gaps and those where omega is steepest."""
        z, w = self.x - self._origin, self._weights[0]
        x = z[self._order]
        gaps, log_w = x[1:] - x[:-1], (np.log2(np.abs(w.fraction)) + w.exponent)[self._order]
        steepest = (np.log2(gaps) - np.minimum(log_w[:-1], log_w[1:])).argsort()
        worst = np.concatenate([steepest[-3:], gaps.argsort()[-3:]])[:, None]
        s = (x[worst] + gaps[worst] * [0.15, 0.5, 0.85]).ravel()  # a hump may lean to either side
        heights = in_blocks(lambda t: np.abs(cardinal_values(z, w, t)).sum(axis=1), s, len(x))
        return float(heights.max(initial=1))

    def _check_nodes(self) -> None:
        if self._lebesgue * EPS > TRUSTED_ERROR:
            self._distrust(
                f"these {len(self.x)} nodes magnify rounding errors in the data by "
                f"{min(self._lebesgue, 1e308):.0e} or more (their Lebesgue constant); "
                'use nodes("chebyshev2", ...), a lower degree, or a spline'
            )

    def _with_point(self, x: float, y: ArrayLike) -> Self:
        """Return an object that holds one more point and its weight, for ``add_node`` to fit."""
        x, y = checks.as_real("x", x), checks.as_finite("y", y)
        if y.shape != self.y.shape[1:]:
            raise ValueError(f"y must be one value of shape {self.y.shape[1:]}, got {y.shape}")
        new, (w, ideal) = object.__new__(type(self)), self._weights
        Interpolant.__init__(
            new, np.append(self.x, x), np.append(self.y, y[None], 0), extrapolate=self.extrapolate
        )
        new._store(_weights=(with_node(self.x, w, x), ideal))
        new._store(_recipe=(*self._recipe, methodcaller("add_node", x, y)))
        return new

    def _repr_latex_(self) -> str | None:
        """Show a small polynomial in powers of t, or of t - a if its domain is far from 0."""
        if self.degree > MAX_SHOWN_DEGREE or self.y.ndim > 1:
            return None
        a, b = self.domain
        centre = a if max(a, -b) > b - a else 0.0
        a, b = (a, b) if a < b else (a - 1, b + 1)
        reach = max(centre - a, b - centre)
        t = a + (b - a) / 2 * (1 + chebyshev1(self.degree))
        if len(np.unique(t)) < len(t):
            return None
        with np.errstate(all="ignore"):
            V = np.vander((t - centre) / reach, increasing=True)
            c = np.linalg.solve(V, self._values(t)[:, 0] + 0j)
            parts = c.view(float)
            parts[np.abs(parts) < 1e-10 * np.abs(c).max()] = 0  # mere rounding
            shown = c / reach ** np.arange(len(c))
        in_range = np.isfinite(shown).all() and np.array_equal(shown == 0, c == 0)
        return latex_polynomial(shown, centre) if in_range else None
