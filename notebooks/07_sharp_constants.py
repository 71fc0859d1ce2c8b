# ---
# jupyter:
#   jupytext:
#     notebook_metadata_filter: -jupytext.text_representation.jupytext_version
#     text_representation:
#       extension: .py
#       format_name: percent
#       format_version: '1.3'
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # 15. Sharp constants
#
# Previous: [14. The paper's open questions](07_open_questions.py) · [Notation](notation.md) · Next:
# [16. How long is the box?](07_the_box.py)
#
# The paper proves the rate $\kappa_d\approx10^{-5}$, and the runs decay at the rate 1. Is its
# entropy $\mathcal H$ to blame, or only the estimates?
#
# **You will learn** how an eigenvalue certifies a rate for all data at once, how far better weights
# go, and where they break. All of it is numerical evidence, grid by grid.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.linalg import eigh

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, table

# %% [markdown]
# ## Sharp constants
#
# Recall the modified entropy,
#
# $$\begin{aligned}
# \mathcal H={}&C\Vert f\Vert^2+D\Vert D_vf\Vert_\sharp^2\\
# &+E\langle D_vf,SD_xf\rangle_\sharp+\Vert D_xf\Vert^2 .
# \end{aligned}$$
#
# Both $\mathcal H$ and its loss are quadratic forms. Suppose that the weights make $\mathcal H$
# positive definite, and take $f$ of mean 0. Then the best $\kappa$ in
# $d\mathcal H/dt\le-2\kappa\mathcal H$ is the least eigenvalue of one against the other, just as
# [with two unknowns](03_hypocoercivity.py). `certified_rate` computes it, and `best_weights` makes
# it largest. No weights can pass the spectral gap.

# %%
wide = fp.Grid(vmax=8, dv=0.16, nx=101)
choices = {"the paper's": theory.paper_weights(), "best": fp.best_weights(wide), "round": (1, 3, 3)}
certified = []
for name, weights in choices.items():
    certified.append((name, *weights, fp.certified_rate(wide, *weights)))

wide_gap = fp.spectral_gap(wide)
print(f"κ_d = {theory.kappa_discrete():.3g}, and the gap is {wide_gap:.6f}")
table(["weights", "C", "D", "E", "certified rate"], certified, digits=5)

# %% [markdown]
# On this grid the paper's own form of $\mathcal H$ certifies the whole gap, and the weights
# $(1,3,3)$ will do. So the distance from $\kappa_d$ comes from the paper's estimates, and not from
# the form of its entropy.
#
# Those small weights come with no theorem, though. They lie outside the paper's hypotheses, and
# they leave nothing to pay for [the wall term](05_explicit_theorem.py). With a smaller $\delta v$
# they fail badly, between closer walls and between these same ones.

# %%
fragile = []
for finer in fp.Grid(vmax=4, dv=0.04, nx=21), fp.Grid(vmax=8, dv=0.01, nx=11):
    fragile.append(fp.certified_rate(finer, C=1, D=3, E=3))
    print(f"On {finer}, (1, 3, 3) certify {fragile[-1]:.2f}, so H can grow.")

# %% [markdown]
# So we choose the weights anew for each grid, and vary the grid.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check, and draw the best rates as the grid varies
def rates_on(grids, x, label, title):
    best = [fp.certified_rate(g, *fp.best_weights(g)) for g in grids]
    gaps = [fp.spectral_gap(g) for g in grids]
    printed = [fp.certified_rate(g, *theory.paper_weights()) for g in grids]
    assert all(0 < rate <= gap + 1e-9 for rate, gap in zip(best, gaps))
    assert all(rate >= 0.5 for rate, g in zip(best, grids) if g.vmax >= 4)
    best = [float(f"{rate:.2g}") for rate in best]  # rounding steers the search's later digits
    curves = [Curve(x, gaps, "gap"), Curve(x, best, "best weights", "circles")]
    curves.append(Curve(x, printed, "paper's weights", "squares"))
    curves.append(Curve(x, [theory.kappa_discrete()] * len(x), r"$\kappa_d$", "dashed"))
    frame = dict(xlog=True, ylog=True, ylim=(1e-7, 10), xlim=(x[0] / 1.2, 1.2 * x[-1]))
    return Panel(label, "", curves, title=title, **frame)


sizes, walls = [5, 11, 21, 41, 61], [0.1, 0.2, 0.3, 0.5, 1, 2, 3, 4, 6]
title = r"$v_{\max}=5$, $\delta v=5/N$"
refined = rates_on([fp.Grid(5, 5 / N, N) for N in sizes], sizes, "$N$", title)
title = r"$N=11$, $\delta v=v_{\max}/20$"
narrowed = rates_on([fp.Grid(w, w / 20, 11) for w in walls], walls, r"$v_{\max}$", title)
caption = "On these grids, coarse in v, the best weights certify the gap between wide walls."
Figure("s7-sharp-constants", [refined, narrowed], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the table, and the two finer grids
message = "This check holds for the printed values of `wide`, `choices` and the finer grids."
assert np.allclose([row[-1] for row in certified[1:]], wide_gap) and max(fragile) < 0, message

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check that at vmax = 1 the wall term is the cause, and that (1, 3, 3) serve other grids
box = fp.Grid(1, 0.05, 11)
assert round(fp.spectral_gap(box), 2) == 1.23
assert round(fp.certified_rate(box, *fp.best_weights(box)), 3) == 0.033
for k in range(1, 6):
    shapes = np.cos(2 * np.pi * k * box.x), np.sin(2 * np.pi * k * box.x)
    basis = np.array([np.outer(shape, e) for shape in shapes for e in np.eye(box.nv)])
    # The dissipation is half the loss of H, without the wall term.
    loss, H = (
        np.array([form(box, g + basis, 1, 32, 11) - form(box, g - basis, 1, 32, 11) for g in basis])
        for form in (norms.dissipation, norms.modified_entropy)
    )
    assert eigh(loss, H, eigvals_only=True)[0] > 3
assert fp.certified_rate(box, 1, 32, 11) < 0
for other in fp.Grid(8, 0.4, 21), fp.Grid(20, 0.4, 101):
    assert np.isclose(fp.certified_rate(other, 1, 3, 3), fp.spectral_gap(other))

# %% [markdown]
# Close walls cost much, for two reasons. Under $v_{\max}=1$
# [the gap itself collapses](05_mended_theorem.py). And $\mathcal H$ falls far short of the gap: at
# $v_{\max}=1$ and $\delta v=0.05$ the gap is 1.23, and the best weights certify 0.033. The wall
# term is what limits them. To show that, we take the trial weights $(1,32,11)$. They are not the
# best ones, but they would do well without that term: on every wave, the rest of the loss is over
# $6\mathcal H$. That would be $\kappa>3$, past the gap, so the wall term must take some back. It
# takes all, and $\mathcal H$ can grow. Where the squares are missing, the paper's weights certify
# no decay.
#
# Refining seems to cost nothing in the left panel, but its $\delta v$ stops at $5/61$. The right
# panel ties $\delta v$ to the walls. Now keep the walls and $N=11$, and refine $\delta v$ alone.

# %%
boxes = [fp.Grid(1, dv, 11) for dv in (0.25, 0.05, 0.01)]
boxes += [fp.Grid(3, dv, 11) for dv in (0.05, 0.02)]
rows = []
for box in boxes:
    best = fp.certified_rate(box, *fp.best_weights(box))
    rows.append((box.vmax, box.dv, fp.spectral_gap(box), best))
table([r"$v_{\max}$", r"$\delta v$", "gap", "best weights certify"], rows, digits=3)


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the table, and that without the wall term a finer grid costs nothing
def least_rate(box, C, D, E, wall_term):
    """The best κ over the waves in x, with or without the wall term of dH/dt."""
    line = fp.Grid(box.vmax, box.dv)
    L, identity = fp.generator(line).toarray(), np.eye(line.nv)
    Dv, S = op.Dv(line, identity).T, op.S(line, identity).T
    beside_a_wall = line.mu * (np.abs(line.v) == line.v.max())
    rates = []
    for s in box.nx * np.sin(2 * np.pi * np.arange(1, box.nx // 2 + 1) / box.nx):
        H = (C + s**2) * np.diag(line.mu) + Dv.T * op.S(line, line.mu) @ (D * Dv + 1j * s * E * S)
        H = (H + H.conj().T) / 2
        loss = H @ (L + 1j * s * np.diag(line.v))
        if not wall_term:
            terms = s**2 * identity + 1j * s * np.sign(line.v)[:, None] * L / line.dv
            loss += E / 2 * beside_a_wall[:, None] * terms
        rates.append(eigh((loss + loss.conj().T) / 2, H, eigvals_only=True)[0])
    return min(rates)


message = "This check holds for the printed values of `boxes`."
assert len(rows) == 5, message
assert np.allclose([row[-1] for row in rows], [0.26, 0.033, 0.0018, 1.03, 0.62], rtol=0.03), message
assert np.isclose(*rows[3][2:]), message
assert np.isclose(least_rate(boxes[1], 1, 3, 3, True), fp.certified_rate(boxes[1], 1, 3, 3))
assert min(least_rate(box, 1, 3, 3, wall_term=False) for box in boxes[1:]) > 1, message

# %% [markdown]
# The certificate falls under the gap, even at $v_{\max}=3$, where it had reached it.
# This is the wall term again, which [weighs more as $\delta v$ shrinks](05_explicit_theorem.py).
# Without it, $(1,3,3)$ would certify over 1 for every wave in $x$, on each of the last four grids.
#
# ## The sharp rate at a finite step
#
# One step multiplies an eigenfunction of $P=vD_x+L$ by $1/(1+\delta t\,\lambda)$ if it is implicit,
# and by $1-\delta t\,\lambda$ if it is explicit. In the long run the one that shrinks least wins.
# `decay_rate` gives its rate $\kappa$, as in $\Vert f^n\Vert\approx e^{-\kappa n\delta t}$.

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=11)
dt = 0.01
factors = np.abs(1 - dt * fp.eigenvalues(grid))
by_hand = -np.log(factors.max()) / dt
gap, limit = fp.spectral_gap(grid), fp.max_stable_dt(grid)
print(f"By hand the rate is {by_hand:.4f}.")
print(f"decay_rate gives {fp.decay_rate(grid, dt, scheme='explicit'):.4f}.")
print(f"The gap is {gap:.2f}, and the step limit is {limit:.4f}.")

# %% [markdown]
# The rate is far under the gap because $\delta t=0.01$ is close to the limit. There a mode that
# turns fast hardly shrinks in a step. With half that step, the rate is within 1% of the gap.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check, and draw the rate against the step
assert np.isclose(by_hand, fp.decay_rate(grid, dt, scheme="explicit"))
implicit_steps = np.geomspace(1e-3, 100, 41)
implicit = [fp.decay_rate(grid, dt) for dt in implicit_steps]
curves = [Curve(implicit_steps, implicit, "sharp rate")]
curves.append(Curve(implicit_steps, gap + 0 * implicit_steps, "gap"))
left = Panel(r"$\delta t$", r"$\kappa$", curves, xlog=True, title="implicit")

steps = limit * np.linspace(0.01, 1.05, 105)
curves = [Curve(steps, [fp.decay_rate(grid, dt, scheme="explicit") for dt in steps], "sharp rate")]
curves += [Curve(steps, gap + 0 * steps, "gap"), Curve.vertical(limit, "step limit")]
right = Panel(r"$\delta t$", "", curves, title="explicit")
caption = "Implicit Euler slows down gently with the step, and explicit Euler fails abruptly."
Figure("s7-discrete-rates", [left, right], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the rates against the gap
message = "This check holds for the printed values of `grid` and `dt`."
assert by_hand < gap / 3 and 0.95 * limit < dt < limit, message
assert abs(fp.eigenvalues(grid)[factors.argmax()].imag) > 30, message
assert np.isclose(fp.decay_rate(grid, dt / 2, scheme="explicit"), gap, rtol=0.01), message
assert np.allclose(implicit, np.log1p(implicit_steps * gap) / implicit_steps), message

# %% [markdown]
# Explicit Euler keeps the gap until near its limit, where a fast mode takes over.
#
# ## Summary
#
# - On one grid, and for data of mean 0, the best rate of a positive definite quadratic entropy is
#   an eigenvalue.
# - On our grids with wide walls and a coarse $\delta v$, well-chosen weights certified the whole
#   gap. At $v_{\max}=3$, a finer $\delta v$ let the wall term hold them under it. A certificate
#   holds for its own grid alone. The same weights may serve others, but must be checked on each.
# - The paper's tiny rate comes from its estimates. A proof for many grids at once need not cost so
#   much: on the unit circle with $N\ge3$ odd, $v_{\max}\ge2$ and $\delta v\le1$, [chapter
#   11](05_more_theorems.py) proves $1/225$.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Between close walls, a particle changes velocity long before it has gone anywhere,
# so $f$ only diffuses in $x$. Keep $N=11$, which is odd. Start from $v_{\max}=0.2$ and
# $\delta v=0.01$, and halve both. What is the old gap divided by the new one? Give the nearest
# whole number.
#
# <details><summary>Hint</summary>
#
# A diffusion constant is a speed squared times the time between two turns.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

factor = ...

check("halve-the-walls", factor)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The speed is about $v_{\max}$. The velocity diffuses from wall to wall in a time of about
# $v_{\max}^2$. So the diffusion constant in $x$, and with it the gap, goes like $v_{\max}^4$.
#
# ```python
# factor = 16
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Return the rate $\kappa$ at which implicit Euler makes the norm decay, for
# an eigenfunction with a real eigenvalue $\lambda$.
#
# <details><summary>Hint</summary>
#
# Set $(1+\delta t\,\lambda)^{-n}=e^{-\kappa n\delta t}$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def implicit_rate(dt, lam):
    return ...


check("implicit-rate", implicit_rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A step divides $f$ by $1+\delta t\,\lambda$. Set that equal to $e^{\kappa\,\delta t}$, and
# $\kappa=\log(1+\delta t\,\lambda)/\delta t$. This is always under $\lambda$, and tends to it as
# $\delta t\to0$.
#
# ```python
# import numpy as np
#
# def implicit_rate(dt, lam):
#     return np.log(1 + dt * lam) / dt
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Keep the weights $(1,3,3)$ and the fine grid $\delta v=0.04$, $N=21$. What rate do
# they certify with $v_{\max}=3$?
#
# <details><summary>Hint</summary>
#
# Use `fp.certified_rate`, and keep the sign.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("fragile-weights", rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# With the walls at 3 the rate is negative, and at 6 it is positive. Weights must be checked on the
# grid in use.
#
# ```python
# import fpcore as fp
#
# rate = fp.certified_rate(fp.Grid(3, 0.04, 21), 1, 3, 3)
# wider = fp.certified_rate(fp.Grid(6, 0.04, 21), 1, 3, 3)
# ```
#
# </details>

# %% [markdown]
# Previous: [14. The paper's open questions](07_open_questions.py) · [Notation](notation.md) · Next:
# [16. How long is the box?](07_the_box.py)
