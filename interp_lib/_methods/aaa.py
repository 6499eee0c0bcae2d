"""Rational approximation that chooses its own nodes and weights, and so finds singularities."""

from collections.abc import Iterator
from itertools import islice

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import eigvals

from .._ground import checks
from .._ground.arrays import EPS, Array, exact_origin, in_blocks
from .._ground.conditioning import one_warning, warn_conditioning
from .barycentric_forms import second_form
from .floater_hormann import blended_weights
from .rational import Rational

MAX_STEPS = 100
FEW_SAMPLES = 10


def aaa_steps(x: Array, y: Array) -> Iterator[tuple[Array, Array, float]]:
    """Yield, step by step, the indices of AAA's support points, their weights, and the error.

    The error is the largest at the other samples. The columns of a matrix ``y`` share their
    weights. Step m costs O(N m²), and the caller decides when to stop.

    >>> x = np.linspace(0, 1, 9)
    >>> next(support for support, w, error in aaa_steps(x, 1 / (1 + x)) if error < 1e-13)
    array([0, 8])
    """
    y = y.reshape(len(x), -1)
    support, rest = np.arange(0), np.arange(len(x))
    misfit = abs(y - y.mean(axis=0)).max(axis=1)
    while len(rest) > 1:
        worst = misfit.argmax()
        support, rest = np.append(support, rest[worst]), np.delete(rest, worst)
        z, f = x[support], y[support]
        slopes = (y[rest].T[:, :, None] - f.T[:, None]) / (x[rest, None] - z)
        loewner = slopes.reshape(-1, len(z))
        w = np.linalg.svd(np.linalg.qr(loewner, mode="r")).Vh[-1].conj()
        misfit = abs(y[rest] - second_form(z, f, w, x[rest])).max(axis=1)
        yield support, w, misfit.max()


def barycentric_poles(x: Array, w: Array) -> Array:
    """The zeros of the sum of w[j] / (t - x[j]), as the eigenvalues of a pair of matrices.

    No weight may be zero. The cost is O(N³).

    >>> barycentric_poles(np.array([0.0, 1.0]), np.array([1.0, 3.0])).real
    array([0.25])
    """
    A = np.diag(np.append(0, x)).astype(np.result_type(x, w))
    A[0, 1:], A[1:, 0] = w, 1
    B = np.diag(np.append(0, np.ones(len(x))))
    eigenvalues: Array = eigvals(A, B)
    return eigenvalues[np.isfinite(eigenvalues)]


class AAA(Rational):
    r"""A rational function of low degree that matches the data to a tolerance.

    .. math:: r(t) = \sum_j \frac{w_j f_j}{t - z_j} \Big/ \sum_j \frac{w_j}{t - z_j}

    Each step of the AAA algorithm makes the worst-fitted sample a support point
    :math:`(z_j, f_j)`, where r interpolates, and fits the weights to the rest by least squares.
    The result is not linear in the data, and it may have real poles.

    Parameters
    ----------
    x : array_like, shape (N + 1,)
        Distinct real sample points, in any order. They are sorted. Give plenty, and crowd them
        towards any singularity.
    y : array_like, shape (N + 1, ...)
        Real or complex data. All components share their support points and poles.
    tol : float
        The error allowed at the samples, relative to the largest value of each component. Set it
        above the noise in the data.
    extrapolate : bool
        If false, the value outside ``[min(x), max(x)]`` is NaN.

    Attributes
    ----------
    support : ndarray
        The indices of the support points in the attribute ``x``, in the order chosen. The degree
        is at most ``len(support) - 1``.
    weights : ndarray
        Their weights, the largest of modulus 1.

    Warns
    -----
    ConditioningWarning
        If 100 steps miss the tolerance (the best is kept); if a pole in the domain looks
        spurious, because it barely shows in the data or the fit took over half the samples; on
        evaluation, if rounding may leave fewer than five digits.

    Notes
    -----
    With m support points, construction costs O(N m³) a component, for up to 20,000 samples, and
    a value costs O(m). Derivatives go up to order 100. An integral across a real pole raises
    ``ValueError``. Ten samples or fewer seldom tell a pole from a wiggle, so where the fit to
    so few would draw a warning, the result is that of `FloaterHormann`: two points give a line.

    Examples
    --------
    >>> x = np.linspace(-1, 1, 100)
    >>> poles = AAA(x, np.tan(x)).poles()
    >>> print(np.sort(poles[:2].real).round(6))
    [-1.570796  1.570796]
    """

    support: Array
    _poles: Array
    _max_nodes = checks.MAX_QUADRATIC
    _remedy = "keep away from the poles"

    @one_warning()
    def __init__(
        self, x: ArrayLike, y: ArrayLike, *, tol: float = 1e-13, extrapolate: bool = True
    ) -> None:
        super().__init__(x, y, extrapolate=extrapolate)
        if not 0 < (tol := checks.as_real("tol", tol)) < 1:
            raise ValueError(f"tol must lie between 0 and 1, got {tol}; try 1e-13")
        self._made_by(type(self), self.x, self.y, tol=tol)
        complaint = self._search(tol) if len(self.x) > 1 else "one sample"
        if complaint and len(self.x) <= FEW_SAMPLES:
            w = blended_weights(self.x, min(3, len(self.x) - 1))
            self._choose(np.arange(len(w)), w)
        elif complaint:
            warn_conditioning(complaint)

    def poles(self) -> Array:
        """Return the poles as complex numbers, the nearest to the middle of the domain first.

        Those near the samples tend to be poles of the function, or to line its branch cuts.
        Distant ones mean little: rounding even brings a polynomial's poles in from infinity.
        """
        return self._poles.copy()

    @property
    def _unit_x(self) -> tuple[Array, float, float]:
        """The sample points moved and scaled exactly to about size 1; the origin and the unit."""
        origin, unit = exact_origin(self.x), 2.0 ** (int(np.frexp(np.ptp(self.x))[1]) - 1)
        return (self.x - origin) / unit, origin, unit

    def _choose(self, support: Array, w: Array) -> None:
        self._adopt(support, w)
        x, origin, unit = self._unit_x
        poles = barycentric_poles(x[support], self.weights)
        poles = poles[np.argsort(np.abs(poles - (x[0] + x[-1]) / 2), kind="stable")]
        self._store(support=support, _poles=origin + unit * poles[np.abs(poles) < 1e13])

    def _search(self, tol: float) -> str:
        """Run the algorithm, keep its best step, and say what is wrong with it, if anything."""
        size = np.where(self._size > 0, self._size, 1)
        y, steps = self._columns / size, []
        for support, w, error in islice(aaa_steps(self._unit_x[0], y), MAX_STEPS):
            # A support point without weight is just another sample, and is often missed.
            live = np.abs(w) > EPS**2
            if not live.all():
                self._adopt(support[live], w[live])
                fit = in_blocks(lambda t: self._bounded(self._z, t)[0], self.x, self._width)
                error = np.abs(fit / size - y).max()
            steps.append((np.nan_to_num(error, nan=np.inf), support[live], w[live]))
            if error <= tol:
                break
        error, support, w = min(steps, key=lambda step: step[0])
        self._choose(support, w)
        if error > tol:
            return (
                f"AAA reached a relative error of {error:.0e}, not tol = {tol:.0e}; "
                "raise tol above the noise in the data, or use a spline if they are rough"
            )
        if len(spurious := self._spurious(y, size)):
            return (
                f"AAA has a pole at t = {spurious[0].real:.6g} that may be spurious; raise "
                "tol above the noise in the data, add samples there, or use FloaterHormann"
            )
        return ""

    def _spurious(self, y: Array, size: Array) -> Array:
        """The poles in the domain that the data do not vouch for. The thresholds are empirical."""
        poles = self._poles
        right = np.clip(np.searchsorted(self.x, poles.real), 1, len(self.x) - 1)
        gap = self.x[right] - self.x[right - 1]
        inside = np.abs(poles - np.clip(poles.real, *self.domain)) <= 1e-3 * gap
        if 2 * len(self._z) > len(self.x):  # any data at all could be fitted with so many
            return np.asarray(poles[inside])
        inverse = gap[:, None] / (poles[:, None] - self._z)
        # The residue over the gap is what the pole adds to the samples on either side of it.
        effect = (inverse * self.weights) @ (self._f / size) / (inverse**2 @ self.weights)[:, None]
        seen = np.abs(effect) > 0.1 * np.median(np.abs(y - y.mean(axis=0)), axis=0) + 1e3 * EPS
        return np.asarray(poles[inside & ~seen.any(axis=1)])

    def _breaks(self, a: float, b: float) -> Array:
        poles = self._poles
        nearest = np.clip(poles.real, a, b)
        real = (nearest == poles.real) & (np.abs(poles.imag) <= 1e-12 * np.ptp(self.x))
        # Rounding may push a pole past a limit, or split a double one: look at the denominator.
        terms = self.weights / (nearest[:, None] - self._z)
        real |= np.abs(terms.sum(axis=1)) / np.abs(terms).sum(axis=1) < 1e-12
        if real.any():
            raise ValueError(
                f"to within rounding there is a pole at t = {nearest[real][0]:.6g}, so there is "
                f"no integral from {a} to {b}; keep both limits on one side of it"
            )
        return np.append(self._z, poles.real)

    def __repr__(self) -> str:
        return super().__repr__().replace(": ", f": {len(self._z)} nodes chosen from ", 1)
