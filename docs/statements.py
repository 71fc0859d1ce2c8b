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
UNCHECKED = (
    "The statement also claims accretivity and well-posedness, which no computation can check."
)
RATE_OF_STEP = "It states the bound below with another rate, which tends to κ as δt tends to 0. We test it with κ itself."
STRONGER = "We test the stronger bound below, with κ = 1/(4C)."
IN_X = "The inequality in x alone is stated just before the lemma."
PREFACTOR = "The paper's prefactor c is 2√C."
SECTIONS = {
    "1": "Introduction",
    "2": "The homogeneous equation",
    "3": "The inhomogeneous equation",
    "4": "The homogeneous equation between walls",
    "5": "The inhomogeneous equation between walls",
}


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
    ("1", "Theorem 1.1", "decay of 𝓖 under implicit Euler", "Fully discrete: stable at any step", lazy(c.prefactor, PLANE, W, "implicit", 0.05), f"It states 𝓖ⁿ ≤ c·(1 + 2κδt)⁻ⁿ·𝓖⁰ for some constants c and κ. (Theorem 3.24 and Lemma 3.16 together give c = 4C.) {STRONGER} **It needs N odd**, which §1 does not say."),
    ("1", "Corollary 1.2", "exponential decay of 𝓖 under implicit Euler", "Fully discrete: stable at any step", lazy(c.prefactor, PLANE, W, "implicit", 0.5), f"{RATE_OF_STEP} **It needs N odd**, as Theorem 1.1 does. Our test has δt = 0.5."),
    ("1", "Theorem 1.3", "decay of 𝓖 under explicit Euler", "Where the theorem fails", lazy(c.prefactor, BOX, W, "explicit", STEP), "It states 𝓖ⁿ ≤ c·(1 − 2κδt)ⁿ·𝓖⁰ for some constants c and κ, under a CFL condition. We test the bound below, with the rate of continuous time. **With the constants of §5.2, it fails for a small vmax**, by numerical evidence. It needs N odd. For vmax ≥ 2 and odd N ≥ 3, [we prove it](../notebooks/05_more_theorems.py#the-papers-theorem-and-ours) with other constants, and with [the sign of its collision term](differences.md#misprints-and-small-gaps) corrected."),
    ("1", "Corollary 1.4", "exponential decay of 𝓖 under explicit Euler", "Where the theorem fails", lazy(c.prefactor, BOX, W, "explicit", STEP), f"{RATE_OF_STEP} **With the constants of §5.2, it fails for a small vmax**, by numerical evidence. See Theorem 1.3."),
    ("2", "Lemma 2.1", "the Poincaré inequality in v", "Energy identity, Poincaré, Grönwall", lazy(c.poincare_v, None)),
    ("2", "Theorem 2.2", "decay of 𝓕 and 𝓖", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, None)),
    ("2", "Corollary 2.3", "decay of the norms", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, None), "The constants are the rates of the squared norms."),
    ("2", "Lemma 2.5", "the discrete Maxwellian", "The discrete Maxwellian", "test_claims.py::test_the_maxwellian"),
    ("2", "First remark of §2.2", "the discrete Maxwellian tends to the Gaussian", "The discrete Maxwellian", "test_claims.py::test_the_remarks", "The convergence has first order in δv."),
    ("2", "Second remark of §2.2", "which operators are bounded", "Plain and sharp indices", "test_claims.py::test_the_remarks", "It says that Dv is unbounded and v♯ is bounded. **In fact v♯ is unbounded too**: if h is nonzero at one velocity v only, then ‖v♯h‖²/‖h‖♯² = v²/(1 + ∣v∣·δv)."),
    ("2", "Proposition 2.11", "the adjoint of Dv, the equilibria, and conservation of mass", "Summation by parts", "test_properties.py::test_adjoints", UNCHECKED),
    ("2", "Proposition 2.12", "the discrete Poincaré inequality", "The discrete Poincaré inequality", lazy(c.poincare_v, LINE)),
    ("2", "Theorem 2.13", "decay of 𝓕 and 𝓖", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, LINE)),
    ("2", "Corollary 2.14", "decay of the norms", "Energy identity, Poincaré, Grönwall", lazy(c.homogeneous_decay, LINE), "The constants are the rates of the squared norms."),
    ("3", "Lemma 3.1", "𝓗 is equivalent to 𝓖", "Paying for it", lazy(c.equivalence, None, WC), "The best constant in the lower bound is 3 − √5 for our weights: it is the smaller eigenvalue of the quadratic form D·a² + E·a·b + b². Waves cos(kx + ξv) with ξ = (2 − √5)k approach it as k tends to infinity."),
    ("3", "Lemma 3.2", "the Poincaré inequality in x and v", "Paying for it", lambda: c.poincare_xv(None)[1:]),
    ("3", "Theorem 3.3", "decay of 𝓗", "Paying for it", lazy(c.decay, None, WC)),
    ("3", "Corollary 3.4", "decay of the H¹ norm", "Paying for it", lazy(c.prefactor, None, WC, on_norm=True), PREFACTOR),
    ("3", "Proposition 3.6", "an implicit step is a contraction, and conserves mass", "Discrete in time only", "test_claims.py::test_the_time_discrete_reference", "It also claims well-posedness, which no computation can check."),
    ("3", "Lemma 3.7", "the Cauchy–Schwarz inequality for 𝓗", "Discrete in time only", "test_claims.py::test_cauchy_schwarz_for_h", "It follows from 𝓗 > 0, which is Lemma 3.1."),
    ("3", "Theorem 3.8", "decay of 𝓗 under implicit Euler", "Discrete in time only", lazy(c.decay, None, WC, "implicit", 0.05)),
    ("3", "Corollary 3.9", "decay of the H¹ norm under implicit Euler", "Discrete in time only", lazy(c.prefactor, None, WC, "implicit", 0.05, on_norm=True), f"{PREFACTOR} {RATE_OF_STEP}"),
    ("3", "Proposition 3.13", "the adjoints, the equilibria, and conservation of mass", "Poincaré needs N odd", "test_properties.py::test_adjoints", "It assumes that N is odd. " + UNCHECKED),
    ("3", "Lemma 3.14", "bounds on S", "The shifts and their commutators", lambda: c.shifts(LINE)[:2]),
    ("3", "Lemma 3.15", "a bound on S♯", "The shifts and their commutators", lambda: c.shifts(LINE)[4:]),
    ("3", "Lemma 3.16", "𝓗 is equivalent to 𝓖", "The discrete entropy and its dissipation", lazy(c.equivalence, PLANE, W)),
    ("3", "Lemma 3.17", "the Poincaré inequalities in x, and in x and v", "Poincaré needs N odd", lazy(c.poincare_xv, PLANE), f"It assumes that N is odd. {IN_X}"),
    ("3", "Theorem 3.18", "decay of 𝓗", "The discrete entropy and its dissipation", lazy(c.decay, PLANE, W), "It assumes that N is odd."),
    ("3", "Lemma 3.19", "the identity Dv(−D♯v + v♯)S − SL = S + σ", "The lemmas are right", "test_claims.py::test_the_commutators"),
    ("3", "Lemma 3.20", "S♭, its commutator and bounds", "The shifts and their commutators", lambda: c.shifts(LINE)[2:4]),
    ("3", "Lemma 3.21", "a bound on σ", "The shifts and their commutators", lazy(c.sigma_bound, LINE), "The dots stand for ‖Lg‖²/η + η‖Dv Dx g‖♯², where η > 0 is arbitrary. We take the worst of 41 values of η."),
    ("3", "Lemma 3.22", "the dissipation controls 𝓗", "The discrete entropy and its dissipation", lazy(c.dissipation, PLANE, W), "It needs a function of mean 0, and N odd."),
    ("3", "Theorem 3.24", "decay of 𝓗 under implicit Euler", "Fully discrete: stable at any step", lazy(c.decay, PLANE, W, "implicit", 0.05), "It assumes that N is odd."),
    ("3", "Remark of §3.4", "the decay in Theorem 3.24 is exponential", "Fully discrete: stable at any step", "test_claims.py::test_the_remarks", "The rate is log(1 + 2κδt)/(2δt)."),
    ("4", "Lemma 4.1", "the Poincaré inequality on a bounded interval", "Poincaré between walls", lazy(c.poincare_v, STRIP)),
    ("4", "Theorem 4.2", "decay of 𝓕 and 𝓖", "Poincaré between walls", lazy(c.homogeneous_decay, STRIP)),
    ("4", "Proposition 4.6", "the adjoint of Dv, the equilibria, and conservation of mass", "Poincaré between walls", "test_properties.py::test_the_operators_conserve_mass_and_are_the_papers"),
    ("4", "Proposition 4.7", "the discrete Poincaré inequality", "Poincaré between walls", lazy(c.poincare_v, WALLS)),
    ("4", "Lemma 4.8", "the norm of Dv", "The step limit", lazy(c.operator_norms, WALLS), "The lemma bounds the adjoint of Dv, which has the same norm."),
    ("4", "Theorem 4.9", "decay of 𝓕 and 𝓖 under explicit Euler", "The step limit", lazy(c.homogeneous_decay, WALLS, theory.cfl_dt(WALLS) / 2)),
    ("5", "Lemma 5.1", "the Poincaré inequality in x and v", "Where the theorem fails", lambda: c.poincare_xv(STRIP)[1:]),
    ("5", "Lemma 5.2", "𝓗 is equivalent to 𝓖", "Where the theorem fails", lazy(c.equivalence, STRIP, WC), "The best constants are those of Lemma 3.1."),
    ("5", "Theorem 5.3", "decay of 𝓗", "Where the theorem fails", "test_walls.py::test_the_continuous_problem", "**It fails**, by numerical evidence: 𝓗 grows by 0.09% for vmax = 1."),
    ("5", "Corollary 5.4", "decay of the H¹ norm", "Where the theorem fails", "test_walls.py::test_the_continuous_problem", "By numerical evidence, **it fails for vmax ≤ 0.13** with the weights (73, 5, 2), and for vmax = 0.22 with (4.8, 1.03, 1.01)."),
    ("5", "Proposition 5.6", "the adjoints, the equilibria, and conservation of mass", "Summation by parts leaves a wall term", "test_walls.py::test_summation_by_parts", "**The adjoint identity is false as printed.** It holds only for sharp arrays h that are 0 at the walls. The rest holds, for N odd."),
    ("5", "Lemma 5.7", "𝓗 is equivalent to 𝓖", "The theorem and its step", lazy(c.equivalence, BOX, W)),
    ("5", "Lemma 5.8", "the Poincaré inequalities in x, and in x and v", "The theorem and its step", lazy(c.poincare_xv, BOX), f"It assumes that N is odd. {IN_X}"),
    ("5", "Lemma 5.10", "the operator norms in the CFL condition", "The theorem and its step", lazy(c.operator_norms, BOX)),
    ("5", "Theorem 5.11", "decay of 𝓗 under explicit Euler", "A counterexample with nine unknowns", lazy(c.decay, BOX, W, "explicit", STEP), "**It is false as printed**, by an exact counterexample. It does hold on our test grid, which gives the constants below. The paper's c is (1 − Mδt)/(4C), where δt < 1/M is its CFL condition, and we test at δt = 1/(2M). No single choice of weights saves it for every vmax. By numerical evidence it fails at vmax = 20 too, once δv is small enough: in our example 𝓗 rises by 0.0011% before it falls. For odd N ≥ 3 and a time-step restriction of our own, [𝓖 does decay](../notebooks/05_more_theorems.py#the-papers-theorem-and-ours)."),
]]
# fmt: on
