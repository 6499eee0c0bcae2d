import mpmath
import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from interp_lib import ConditioningWarning, Monomial, algorithms, nodes, vandermonde
from tests.support.reference import table

CONDITION_NUMBERS = [
    *((np.array(k.split(","), float), v) for k, v in table("vandermonde_cond2_examples").items()),
    *((nodes("equispaced", N), v) for N, v in table("vandermonde_cond2_equispaced").items()),
    *((np.arange(N + 1) / N, v) for N, v in table("vandermonde_cond2_equispaced_0_1").items()),
]


@pytest.mark.parametrize(("x", "expected"), CONDITION_NUMBERS)
def test_condition_numbers(x, expected):
    # Rounding moves the least singular value by up to eps times the largest. So the relative
    # error is eps * cond, and past 1/eps doubles can show only that the number is huge.
    computed, uncertainty = np.linalg.cond(vandermonde(x)), np.finfo(float).eps * expected
    if uncertainty < 1:
        assert_allclose(computed, expected, rtol=max(1e-9, uncertainty))
    else:
        assert computed > 1e15
    # An inverse in high precision avoids that loss.
    with mpmath.workdps(60):
        powers = [[mpmath.mpf(node) ** k for k in range(len(x))] for node in x]
        inverse = np.array((mpmath.matrix(powers) ** -1).tolist(), float)
    condition = np.linalg.norm(vandermonde(x), 2) * np.linalg.norm(inverse, 2)
    assert_allclose(condition, expected, rtol=1e-9)


def test_vandermonde_takes_large_integers_and_warns_of_overflow():
    assert_allclose(vandermonde(np.arange(1, 11) * 1000)[-1, -1], 1e36)
    with pytest.warns(ConditioningWarning, match="overflows"):
        vandermonde([0, 1, 1e200])


def test_coefficients_belong_to_the_callers_variable():
    assert_allclose(Monomial([10, 20], [1, 2]).coefficients, [0, 0.1], atol=1e-15)
    x = np.array([100, 101, 102])
    assert_allclose(Monomial(x, (x - 100) ** 2).coefficients, [10000, -200, 1], rtol=1e-9)


def test_the_class_computes_what_the_plain_functions_do():
    x, t = np.array([0.0, 3, 5, 12]), np.linspace(0, 12, 7)
    p = Monomial(x, np.cos(x))
    assert_allclose(p.coefficients, algorithms.vandermonde_solve(x, np.cos(x)), rtol=1e-13)
    assert_array_equal(p(t), algorithms.horner(p.coefficients, t))


def test_far_away_nodes_warn():
    with pytest.warns(ConditioningWarning, match="shift the nodes"):
        Monomial(range(2000, 2007), [0, 1, 4, 4, 1, 0, 1])


def test_an_exactly_singular_matrix_warns_like_a_nearly_singular_one():
    with pytest.warns(ConditioningWarning, match=r"condition number.*Barycentric"):
        p = Monomial([0, 1e-200, 2e-200, 1], [1, 2, 3, 4])
    assert_allclose(p([0, 1]), [2, 4])  # least squares: three of the nodes are as one
