"""Every theorem, lemma, proposition, corollary and remark of the paper, and what checks it.

tests/test_claims.py runs these, and docs/refresh.py writes them into docs/results.md.
"""

# ruff: noqa: E501

from functools import partial as lazy
from typing import NamedTuple

from fpcore import Grid, theory
from fpcore.paper import claims as c

W, WC = theory.paper_weights(), c.CONTINUOUS_WEIGHTS
LINE, PLANE = Grid(dv=0.16), Grid(dv=0.16, nx=11)
STRIP = c.Interval(3)
WALLS, BOX = Grid(20, 0.4), Grid(4, 0.16, 11)
STEP = theory.cfl_dt(BOX) / 2
UNCHECKED = "Accretivity and well-posedness cannot be checked by computing."
NO_CONSTANT = "It says only that constants exist."


class Statement(NamedTuple):
    section: str
    number: str
    name: str
    heading: str  # of the passage in the chapters that shows it
    check: object  # a function that gives claims, or the name of a test
    note: str = ""

    @property
    def key(self):
        return self.number.lower().replace(" ", "-")


# fmt: off
STATEMENTS = [Statement(*row) for row in [
    ("1", "Theorem 1.1", "the implicit scheme decays in G", "Fully discrete: stable at any step", lazy(c.prefactor, PLANE, W, "implicit", 0.05), f"{NO_CONSTANT} We show the factor; §3.4 gives 4C for it. **Needs N odd**, which §1 omits."),
    ("1", "Corollary 1.2", "the same, as an exponential", "Fully discrete: stable at any step", lazy(c.prefactor, PLANE, W, "implicit", 0.5), "The same, at δt = 0.5."),
    ("1", "Theorem 1.3", "the explicit scheme decays in G", "Where the theorem fails", lazy(c.prefactor, BOX, W, "explicit", STEP), f"{NO_CONSTANT} **With those of §5.2 it fails for close walls**, by numerical evidence. Needs N odd. For vmax ≥ 2 and N ≥ 3 odd [we prove it](../notebooks/05_more_theorems.py#the-papers-theorem-and-ours) with others, and with the sign of its collision term corrected."),
    ("1", "Corollary 1.4", "the same, as an exponential", "Where the theorem fails", lazy(c.prefactor, BOX, W, "explicit", STEP), "As for Theorem 1.3."),
    ("2", "Lemma 2.1", "Poincaré in v", "Energy identity, Poincaré, Grönwall", lazy(c.poincare_v, None)),
    ("2", "Theorem 2.2", "decay of F and G", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, None)),
    ("2", "Corollary 2.3", "decay of the norms", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, None), "Rates of the squared norms."),
    ("2", "Lemma 2.5", "the discrete Maxwellian", "The discrete Maxwellian", "test_claims.py::test_the_maxwellian"),
    ("2", "First remark of §2.2", "it tends to the Gaussian", "The discrete Maxwellian", "test_claims.py::test_the_remarks", "At first order."),
    ("2", "Second remark of §2.2", "Dv is unbounded and v♯ bounded", "Plain and sharp indices", "test_claims.py::test_the_remarks", "**v♯ is unbounded too**: its squared gain at v is v²/(1 + ∣v∣·δv)."),
    ("2", "Proposition 2.11", "adjoint, equilibria, mass", "Summation by parts", "test_properties.py::test_adjoints", UNCHECKED),
    ("2", "Proposition 2.12", "discrete Poincaré", "The discrete Poincaré inequality", lazy(c.poincare_v, LINE)),
    ("2", "Theorem 2.13", "decay of F and G", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, LINE)),
    ("2", "Corollary 2.14", "decay of the norms", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, LINE), "Rates of the squared norms."),
    ("3", "Lemma 3.1", "H is equivalent to G", "Paying for it", lazy(c.equivalence, None, WC), "The lower one is 3 − √5, approached by short waves."),
    ("3", "Lemma 3.2", "Poincaré in x and v", "Paying for it", lambda: c.poincare_xv(None)[1:]),
    ("3", "Theorem 3.3", "decay of H", "Paying for it", lazy(c.decay, None, WC)),
    ("3", "Corollary 3.4", "decay of the H¹ norm", "Paying for it", lazy(c.prefactor, None, WC, on_norm=True), "The factor 2√C on the norm."),
    ("3", "Proposition 3.6", "a step contracts and keeps mass", "Discrete in time only", "test_claims.py::test_the_time_discrete_reference", UNCHECKED),
    ("3", "Lemma 3.7", "Cauchy–Schwarz for H", "Discrete in time only", "test_claims.py::test_cauchy_schwarz_for_h", "It follows from H > 0, which is Lemma 3.1."),
    ("3", "Theorem 3.8", "decay of H, implicit", "Discrete in time only", lazy(c.decay, None, WC, "implicit", 0.05)),
    ("3", "Corollary 3.9", "decay of the H¹ norm, implicit", "Discrete in time only", lazy(c.prefactor, None, WC, "implicit", 0.05, on_norm=True), "The factor 2√C on the norm."),
    ("3", "Proposition 3.13", "adjoints, equilibria, mass", "Poincaré needs N odd", "test_properties.py::test_adjoints", "For N odd. " + UNCHECKED),
    ("3", "Lemma 3.14", "bounds on S", "The shifts and their commutators", lambda: c.shifts(LINE)[:2]),
    ("3", "Lemma 3.15", "bound on S♯", "The shifts and their commutators", lambda: c.shifts(LINE)[4:]),
    ("3", "Lemma 3.16", "H is equivalent to G", "The discrete entropy and its dissipation", lazy(c.equivalence, PLANE, W)),
    ("3", "Lemma 3.17", "Poincaré in x, and in x and v", "Poincaré needs N odd", lazy(c.poincare_xv, PLANE), "For N odd."),
    ("3", "Theorem 3.18", "decay of H", "The discrete entropy and its dissipation", lazy(c.decay, PLANE, W), "For N odd."),
    ("3", "Lemma 3.19", "the commutator S + σ", "The lemmas are right", "test_claims.py::test_the_commutators"),
    ("3", "Lemma 3.20", "S♭, its commutator and bounds", "The shifts and their commutators", lambda: c.shifts(LINE)[2:4]),
    ("3", "Lemma 3.21", "bound on σ", "The shifts and their commutators", lazy(c.sigma_bound, LINE), "A factor on the right side, at the worst of 41 values of η."),
    ("3", "Lemma 3.22", "the dissipation controls H", "The discrete entropy and its dissipation", lazy(c.dissipation, PLANE, W), "Needs zero mean, and N odd."),
    ("3", "Theorem 3.24", "decay of H, implicit", "Fully discrete: stable at any step", lazy(c.decay, PLANE, W, "implicit", 0.05), "For N odd."),
    ("3", "Remark of §3.4", "so the decay is exponential", "Fully discrete: stable at any step", "test_claims.py::test_the_remarks", "With the rate log(1 + 2κδt)/2δt."),
    ("4", "Lemma 4.1", "Poincaré on an interval", "Poincaré between walls", lazy(c.poincare_v, STRIP)),
    ("4", "Theorem 4.2", "decay of F and G", "Poincaré between walls", lazy(c.homogeneous_decay, STRIP)),
    ("4", "Proposition 4.6", "adjoint, equilibria, mass", "Poincaré between walls", "test_properties.py::test_the_operators_conserve_mass_and_are_the_papers"),
    ("4", "Proposition 4.7", "discrete Poincaré", "Poincaré between walls", lazy(c.poincare_v, WALLS)),
    ("4", "Lemma 4.8", "the norm of Dv", "The step limit", lazy(c.operator_norms, WALLS)),
    ("4", "Theorem 4.9", "decay of F and G, explicit", "The step limit", lazy(c.homogeneous_decay, WALLS, theory.cfl_dt(WALLS) / 2)),
    ("5", "Lemma 5.1", "Poincaré in x and v", "Where the theorem fails", lambda: c.poincare_xv(STRIP)[1:]),
    ("5", "Lemma 5.2", "H is equivalent to G", "Where the theorem fails", lazy(c.equivalence, STRIP, WC), "As for Lemma 3.1."),
    ("5", "Theorem 5.3", "decay of H", "Where the theorem fails", "test_walls.py::test_the_continuous_problem", "**Fails**, by numerical evidence: H grows by 0.09% at vmax = 1."),
    ("5", "Corollary 5.4", "decay of the H¹ norm", "Where the theorem fails", "test_walls.py::test_the_continuous_problem", "**Fails for vmax ≤ 0.13** with these weights, and at 0.22 with smaller ones, by numerical evidence."),
    ("5", "Proposition 5.6", "adjoints, equilibria, mass", "Summation by parts leaves a wall term", "test_walls.py::test_summation_by_parts", "**The adjoint identity is false as printed.** It needs h = 0 at the walls. The rest holds, for N odd."),
    ("5", "Lemma 5.7", "H is equivalent to G", "The theorem and its step", lazy(c.equivalence, BOX, W)),
    ("5", "Lemma 5.8", "Poincaré in x, and in x and v", "The theorem and its step", lazy(c.poincare_xv, BOX), "For N odd."),
    ("5", "Lemma 5.10", "the norms behind β", "The theorem and its step", lazy(c.operator_norms, BOX)),
    ("5", "Theorem 5.11", "decay of H, explicit", "A counterexample with nine unknowns", lazy(c.decay, BOX, W, "explicit", STEP), "Holds on this grid, but **false as printed**, by an exact counterexample. No one choice of weights saves it for all walls. By numerical evidence it fails at vmax = 20 too, once δv is small enough: in our example H rises by 0.0011% before it falls. For N odd and a step of our own, [G does decay](../notebooks/05_more_theorems.py#the-papers-theorem-and-ours)."),
]]
# fmt: on
