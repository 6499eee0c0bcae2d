import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from scipy.interpolate import BarycentricInterpolator

from interp_lib import (
    Barycentric,
    ConditioningWarning,
    algorithms,
    lagrange_basis,
    lebesgue_constant,
    nodes,
)
from tests.support.reference import exact_interpolant, runge

EPS = np.finfo(float).eps
quick = settings(max_examples=30, derandomize=True, deadline=None, database=None)
node_sets = st.lists(st.integers(-12, 12), min_size=2, max_size=7, unique=True).map(np.array)


@pytest.mark.parametrize("kind", ["chebyshev1", "chebyshev2", "lobatto"])
def test_high_degree(kind):
    x, t = nodes(kind, 2000), np.array([-1, -0.99999, 0.3, 1])
    assert_allclose(Barycentric(x, np.exp(x))(t), np.exp(t), rtol=1e-14)


def test_agrees_with_scipy():
    rng = np.random.default_rng(0)
    x = nodes("chebyshev1", 14) + rng.uniform(-0.01, 0.01, 15)
    y, t = rng.normal(size=(15, 2)), rng.uniform(-1, 1, 50)
    ours, theirs = Barycentric(x, y), BarycentricInterpolator(x, y)
    assert_allclose(ours(t), theirs(t), atol=1e-13)
    assert_allclose(ours(t, 1), theirs.derivative(t), atol=1e-10)


@pytest.mark.parametrize(("kind", "N"), [("equispaced", 40), ("chebyshev2", 300), ("legendre", 30)])
def test_backward_stable_inside_outside_and_off_the_line(kind, N):
    x, y = nodes(kind, N), np.random.default_rng(1).normal(size=N + 1)
    t = np.array([-0.993, 0.01, 0.97, 1.001, -1.2, 0.3 + 0.2j])
    bound = (N + 1) * EPS * np.abs(lagrange_basis(x, t)) @ np.abs(y)
    assert np.all(np.abs(Barycentric(x, y)(t) - exact_interpolant(x, y, t)) <= bound)


def test_many_nodes_with_a_hole():
    x = np.delete(nodes("chebyshev2", 220), range(108, 113))
    y, t = np.random.default_rng(2).normal(size=len(x)), [0.003, 0.5, 0.99]
    assert_allclose(Barycentric(x, y)(t), exact_interpolant(x, y, t), rtol=1e-12)


def test_matches_the_printed_forms():
    x, t = nodes("equispaced", 12), np.linspace(-0.99, 0.99, 20)
    y, w = np.column_stack([np.exp(x), x]), algorithms.product_weights(x)
    for form in (algorithms.first_form, algorithms.second_form):
        assert_allclose(Barycentric(x, y)(t), form(x, y, w, t), rtol=1e-13)


def test_at_and_beside_a_node():
    p = Barycentric([0, 1, 2], [1, 2, 5])
    assert p([0, 1, 2]).tolist() == [1, 2, 5]
    assert_allclose(p(1e-310), 1, rtol=EPS)
    assert_allclose(p([1, 1 + 1e-12], 1), [2, 2 + 2e-12], rtol=4 * EPS)
    assert p(0.3, 3) == 0


@pytest.mark.parametrize("nu", [1, 2, 3])
def test_derivatives_agree_with_mpmath(nu):
    x, y = nodes("legendre", 20), np.random.default_rng(3).normal(size=21)
    t = [x[0], x[5], x[5] + 1e-13, 0.3, 1.1]
    assert_allclose(Barycentric(x, y)(t, nu), exact_interpolant(x, y, t, nu), rtol=1e-12)


def test_extrapolation_and_complex_points():
    x = nodes("chebyshev2", 10)
    assert_allclose(Barycentric(x, x**10)(100), 1e20, rtol=1e-13)
    assert_allclose(Barycentric([-1, 0, 1], [1, 0, 1])([[1j, 2j]]), [[-1, -4]], rtol=1e-15)


@pytest.mark.parametrize("x_scale", [1e-300, 1e300])
@pytest.mark.parametrize("y_scale", [1e-300, 1e300])
def test_extreme_scales(x_scale, y_scale):
    x, t = nodes("chebyshev2", 20), np.array([0.3, 1.01])
    p = Barycentric(x * x_scale, np.exp(x) * y_scale)
    assert_allclose(p(t * x_scale), np.exp(t) * y_scale, rtol=1e-13)


def test_integral_on_a_distant_interval():
    p = Barycentric(1e12 + np.arange(5), np.arange(5) ** 4)
    assert_allclose(p.integrate(1e12, 1e12 + 3), 3**5 / 5, rtol=1e-14)


def test_one_node_gives_a_constant():
    p = Barycentric([2], [0.1])
    assert (p(7), p(7, 1), p.integrate(0, 2), p.degree) == (0.1, 0, 0.2, 0)


def test_classroom_runge_is_quiet_but_hopeless_nodes_warn():
    for N, f in (10, runge), (20, runge), (40, runge), (20, np.ones_like):
        x = nodes("equispaced", N, (-5, 5))
        for nu in (0, 1):
            assert np.isfinite(Barycentric(x, f(x))(np.linspace(-5, 5, 300), nu)).all()
    for count in (100, 1500):
        x = np.linspace(-np.pi, np.pi, count)
        with pytest.warns(ConditioningWarning, match="chebyshev2"):
            p = Barycentric(x, np.sin(x))
        assert_array_equal(p(x), np.sin(x))
        assert_allclose(p(0.1), np.sin(0.1), rtol=1e-12)


def test_the_warning_follows_the_lebesgue_constant_on_random_nodes():
    rng = np.random.default_rng(4)
    for _ in range(100):
        x = rng.uniform(-1, 1, rng.integers(5, 30)) ** 3
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            Barycentric(x, x)
        error = lebesgue_constant(x) * EPS
        assert error > 1e-5 if caught else error < 3e-5


def test_add_node_returns_a_new_interpolant():
    line = Barycentric([0, 1], [0, 1], extrapolate=False)
    parabola = line.add_node(2, 4)
    assert_allclose([parabola(1.5), line(0.5)], [2.25, 0.5], rtol=4 * EPS)
    assert (line.degree, parabola.degree, parabola.derivative().degree) == (1, 2, 1)
    assert np.isnan(parabola(3))
    assert_allclose(line.add_node(2, 4j)(2), 4j)
    with pytest.raises(ValueError, match="repeats the node 1"):
        line.add_node(1, 3)
    with pytest.raises(ValueError, match="one value"):
        line.add_node(2, [3, 4])


@pytest.mark.filterwarnings("ignore::interp_lib.ConditioningWarning")
def test_weights_survive_hopeless_intermediate_stages():
    x = nodes("chebyshev2", 700)
    p = Barycentric(x[:1], np.exp(x[:1]))
    for node in x[1:]:
        p = p.add_node(node, np.exp(node))
    assert_allclose(p([-0.9, 0.3]), np.exp([-0.9, 0.3]), rtol=1e-14)


@quick
@given(node_sets, st.lists(st.integers(-5, 5), min_size=7, max_size=7))
def test_polynomials_are_reproduced(x, coefficients):
    q = np.polynomial.Polynomial(coefficients[: len(x)])
    t = np.linspace(x.min(), x.max(), 11)
    bound = 50 * EPS * np.abs(lagrange_basis(x, t)) @ np.abs(q(x))
    horner = 50 * EPS * np.polynomial.Polynomial(np.abs(q.coef))(np.abs(t))
    assert np.all(np.abs(Barycentric(x, q(x))(t) - q(t)) <= bound + horner)


@quick
@given(node_sets, st.integers(-1000, 1000), st.sampled_from([-3, 0.125, 7]))
def test_affine_maps_and_permutations_change_nothing(x, shift, scale):
    y, t = np.cos(x), x[:-1] + 0.25
    mapped = Barycentric((scale * x + shift)[::-1], y[::-1])
    bound = 50 * EPS * np.abs(lagrange_basis(x, t)).sum(axis=1)
    assert np.all(np.abs(mapped(scale * t + shift) - Barycentric(x, y)(t)) <= bound)
