"""Every theorem, lemma, proposition and corollary of the paper, and what checks it.

test_claims.py runs these, and docs/refresh.py writes them into docs/results.md.
"""

# ruff: noqa: E501

from functools import partial as lazy
from typing import NamedTuple

from fpcore import Grid, theory
from fpcore.paper import claims as c

W, WC = theory.paper_weights(), c.CONTINUOUS_WEIGHTS
LINE, PLANE = Grid(dv=0.16), Grid(dv=0.16, nx=11)
FINE, FINE_BOX = Grid(3, 0.02), Grid(3, 0.02, 3)
WALLS, BOX = Grid(20, 0.4), Grid(4, 0.16, 11)
STEP = theory.cfl_dt(BOX) / 2
UNCHECKED = "Maximal accretivity and well-posedness **cannot be checked by computing**."


class Statement(NamedTuple):
    key: str
    section: str
    name: str
    heading: str  # of the notebook passage that shows it
    check: object  # a function that gives claims, or the name of a test
    note: str = ""


def poincare_fine():
    return c.poincare_xv(FINE_BOX)[1:]


# fmt: off
STATEMENTS = [Statement(*row) for row in [
    ("main-implicit", "1", "Theorem: the implicit scheme decays in G", "Fully discrete: stable at any step", lazy(c.prefactor, PLANE, W, "implicit", 0.05), "The factor before the decay."),
    ("main-implicit-cor", "1", "Corollary: the same, as an exponential", "Fully discrete: stable at any step", lazy(c.prefactor, PLANE, W, "implicit", 0.5), "At δt = 0.5."),
    ("main-explicit", "1", "Theorem: the explicit scheme decays in G", "The theorem and its step", lazy(c.prefactor, BOX, W, "explicit", STEP), "**Fails for close walls**, where the gap is under κ_d."),
    ("main-explicit-cor", "1", "Corollary: the same, as an exponential", "The theorem and its step", lazy(c.prefactor, BOX, W, "explicit", STEP), "As above."),
    ("poincare-v", "2.1", "Lemma: Poincaré in v", "The continuous model", lazy(c.poincare_v, None)),
    ("decay-v", "2.1", "Theorem: decay of F and G", "The continuous model", lazy(c.homogeneous_decay, None)),
    ("decay-v-cor", "2.1", "Corollary: decay of the norms", "The continuous model", lazy(c.homogeneous_decay, None), "Rates of the squared norms."),
    ("maxwellian", "2.2", "Lemma: the discrete Maxwellian", "The discrete Maxwellian", "test_claims.py::test_the_maxwellian"),
    ("structure-line", "2.2", "Proposition: adjoint, equilibria, mass", "Summation by parts", "test_properties.py::test_adjoints", UNCHECKED),
    ("poincare-line", "2.2", "Proposition: discrete Poincaré", "The discrete Poincaré inequality", lazy(c.poincare_v, LINE)),
    ("decay-line", "2.2", "Theorem: decay of F and G", "Decay against the bounds", lazy(c.homogeneous_decay, LINE)),
    ("decay-line-cor", "2.2", "Corollary: decay of the norms", "Decay against the bounds", lazy(c.homogeneous_decay, LINE), "Rates of the squared norms."),
    ("equivalence", "3.1", "Lemma: H is equivalent to G", "Continuous: F stalls, H does not", lazy(c.equivalence, None, WC)),
    ("poincare-xv", "3.1", "Lemma: Poincaré in x and v", "Continuous: F stalls, H does not", lambda: c.poincare_xv(None)[1:]),
    ("decay-xv", "3.1", "Theorem: decay of H", "Continuous: F stalls, H does not", lazy(c.decay, None, WC)),
    ("decay-xv-cor", "3.1", "Corollary: decay of G", "Continuous: F stalls, H does not", lazy(c.prefactor, None, WC)),
    ("step-posed", "3.2", "Proposition: a step contracts and keeps mass", "Discrete in time only", "test_claims.py::test_the_time_discrete_reference", UNCHECKED),
    ("scalar-product", "3.2", "Lemma: H comes from a scalar product", "Continuous: F stalls, H does not", lambda: c.equivalence(None, WC)[:1], "Cauchy–Schwarz follows from H > 0."),
    ("decay-time", "3.2", "Theorem: decay of H, implicit", "Discrete in time only", lazy(c.decay, None, WC, "implicit", 0.05)),
    ("decay-time-cor", "3.2", "Corollary: decay of G, implicit", "Discrete in time only", lazy(c.prefactor, None, WC, "implicit", 0.05)),
    ("structure-plane", "3.3", "Proposition: adjoints, equilibria, mass", "Poincaré needs N odd", "test_properties.py::test_adjoints", "Constants are the only equilibria for N odd alone. " + UNCHECKED),
    ("shift", "3.3", "Lemma: bounds on S", "The shifts and their commutators", lambda: c.shifts(LINE)[:2]),
    ("shift-sharp", "3.3", "Lemma: bound on S♯", "The shifts and their commutators", lambda: c.shifts(LINE)[4:]),
    ("equivalence-plane", "3.3", "Lemma: H is equivalent to G", "The discrete entropy and its dissipation", lazy(c.equivalence, PLANE, W)),
    ("poincare-plane", "3.3", "Lemma: Poincaré in x, and in x and v", "Poincaré needs N odd", lazy(c.poincare_xv, PLANE)),
    ("decay-plane", "3.3", "Theorem: decay of H", "The discrete entropy and its dissipation", lazy(c.decay, PLANE, W)),
    ("commutator", "3.3", "Lemma: the commutator S + σ", "The lemmas are right", "test_claims.py::test_the_commutators"),
    ("shift-flat", "3.3", "Lemma: S♭, its commutator and bounds", "The shifts and their commutators", lambda: c.shifts(LINE)[2:4]),
    ("sigma", "3.3", "Lemma: bound on σ", "The shifts and their commutators", lazy(c.sigma_bound, LINE), "A factor on the right-hand side."),
    ("dissipation", "3.3", "Lemma: 𝒟 ≥ κ_d·H", "The discrete entropy and its dissipation", lazy(c.dissipation, PLANE, W), "Needs zero mean."),
    ("decay-implicit", "3.4", "Theorem: decay of H, implicit", "Fully discrete: stable at any step", lazy(c.decay, PLANE, W, "implicit", 0.05)),
    ("poincare-interval", "4.1", "Lemma: Poincaré on an interval", "Poincaré between walls", lazy(c.poincare_v, FINE)),
    ("decay-interval", "4.1", "Theorem: decay of F and G", "Poincaré between walls", lazy(c.homogeneous_decay, FINE)),
    ("structure-walls", "4.2", "Proposition: adjoint, equilibria, mass", "The scheme", "test_properties.py::test_the_operators_conserve_mass_and_are_the_papers"),
    ("poincare-walls", "4.2", "Proposition: discrete Poincaré", "Poincaré between walls", lazy(c.poincare_v, WALLS)),
    ("norm-walls", "4.2", "Lemma: the norm of Dv", "The step limit", lazy(c.operator_norms, WALLS)),
    ("decay-walls", "4.2", "Theorem: decay of F and G, explicit", "The step limit", lazy(c.homogeneous_decay, WALLS, theory.cfl_dt(WALLS) / 2)),
    ("poincare-strip", "5.1", "Lemma: Poincaré in x and v", "The inequalities that carry over", poincare_fine),
    ("equivalence-strip", "5.1", "Lemma: H is equivalent to G", "The inequalities that carry over", lazy(c.equivalence, FINE_BOX, WC)),
    ("decay-strip", "5.1", "Theorem: decay of H", "Where the theorem fails", "test_claims.py::test_where_the_bounded_theorems_fail", "**Fails on fine grids**, by numerical evidence."),
    ("decay-strip-cor", "5.1", "Corollary: decay of G", "Where the theorem fails", "test_claims.py::test_where_the_bounded_theorems_fail", "**Fails for close walls**, by numerical evidence."),
    ("structure-box", "5.2", "Proposition: adjoints, equilibria, mass", "The inequalities that carry over", "test_properties.py::test_the_operators_conserve_mass_and_are_the_papers", "For N odd."),
    ("equivalence-box", "5.2", "Lemma: H is equivalent to G", "The inequalities that carry over", lazy(c.equivalence, BOX, W)),
    ("poincare-box", "5.2", "Lemma: Poincaré in x, and in x and v", "The inequalities that carry over", lazy(c.poincare_xv, BOX)),
    ("norms-box", "5.2", "Lemma: the norms behind β_CFL", "The inequalities that carry over", lazy(c.operator_norms, BOX)),
    ("decay-box", "5.2", "Theorem: decay of H, explicit", "Where the theorem fails", lazy(c.decay, BOX, W, "explicit", STEP), "**Fails for close walls or small δv.**"),
]]
# fmt: on
