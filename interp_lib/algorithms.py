"""The heart of each method, as a plain array function that looks like its formula.

These functions are for reading and experiment. They check nothing and may overflow; the classes
in `interp_lib` add the guards.
"""

from ._analysis.contour import hermite_integral
from ._ground.families import chebyshev1, chebyshev2, equispaced, extended_chebyshev
from ._methods.aaa import aaa_steps, barycentric_poles
from ._methods.barycentric_forms import first_form, second_form
from ._methods.basis import product_basis
from ._methods.bspline import cox_de_boor
from ._methods.chebyshev_formulas import (
    chebyshev_coefficients,
    chebyshev_derivative,
    chebyshev_recurrence,
    chopped_degree,
    clenshaw,
    clenshaw_curtis_weights,
    colleague_matrix,
    differentiation_matrix,
)
from ._methods.cubic_spline import moment_equations
from ._methods.floater_hormann import floater_hormann_weights
from ._methods.hermite import confluent_table
from ._methods.local_splines import linear_pieces
from ._methods.lookup import piecewise_horner
from ._methods.monomial import horner, vandermonde_solve
from ._methods.nested import nested_newton
from ._methods.newton import difference_table, newton_coefficients, next_coefficient
from ._methods.pchip import pchip_slopes
from ._methods.tridiagonal import cyclic_thomas, thomas
from ._methods.trigonometric_formulas import dft, fft, trigonometric_basis, trigonometric_horner
from ._methods.weights import (
    chebyshev1_weights,
    chebyshev2_weights,
    equispaced_weights,
    product_weights,
    updated_weights,
)

__all__ = [
    "aaa_steps",
    "barycentric_poles",
    "chebyshev1",
    "chebyshev1_weights",
    "chebyshev2",
    "chebyshev2_weights",
    "chebyshev_coefficients",
    "chebyshev_derivative",
    "chebyshev_recurrence",
    "chopped_degree",
    "clenshaw",
    "clenshaw_curtis_weights",
    "colleague_matrix",
    "confluent_table",
    "cox_de_boor",
    "cyclic_thomas",
    "dft",
    "difference_table",
    "differentiation_matrix",
    "equispaced",
    "equispaced_weights",
    "extended_chebyshev",
    "fft",
    "first_form",
    "floater_hormann_weights",
    "hermite_integral",
    "horner",
    "linear_pieces",
    "moment_equations",
    "nested_newton",
    "newton_coefficients",
    "next_coefficient",
    "pchip_slopes",
    "piecewise_horner",
    "product_basis",
    "product_weights",
    "second_form",
    "thomas",
    "trigonometric_basis",
    "trigonometric_horner",
    "updated_weights",
    "vandermonde_solve",
]
