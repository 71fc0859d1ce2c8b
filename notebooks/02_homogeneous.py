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
# # 3. Decay in velocity alone (§2)
#
# Previous: [2. Differences that point outward](02_differences.py) · [Notation](notation.md) · Next:
# [4. Hypocoercivity with two unknowns](03_hypocoercivity.py)
#
# We now have the two tools: summation by parts and the Poincaré inequality. Together they prove
# that the solution of $\partial_tf+Lf=0$ comes to rest. Every later proof copies this one.
#
# **You will learn** the three steps of an entropy proof, how they change under implicit and
# explicit Euler, and how to write the scheme yourself.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
dt = 0.1  # the step of implicit Euler

# %%
import numpy as np

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, number

delta_t = number("dt", dt)

# %% [markdown]
# ## Energy identity, Poincaré, Grönwall
#
# The mean of $f$ is constant, so we subtract it and take $\langle f\rangle=0$. The entropy and the
# *Fisher information* are then
#
# $$\mathcal F=\Vert f\Vert^2,\qquad \mathcal G=\Vert f\Vert^2+\Vert D_vf\Vert_\sharp^2 .$$
#
# **Theorem 2.13** (decay on the grid). $\mathcal F(t)\le e^{-2t}\mathcal F(0)$ and
# $\mathcal G(t)\le e^{-t}\mathcal G(0)$.
#
# **Proof.** *The energy identity.* Take the scalar product of the equation with $2f$, and sum by
# parts:
#
# $$\frac{d\mathcal F}{dt}=-2\langle Lf,f\rangle=-2\Vert D_vf\Vert_\sharp^2 .$$
#
# *Poincaré* says that the loss is at least what is left: $d\mathcal F/dt\le-2\mathcal F$.
#
# *Grönwall's lemma* turns this into decay. If $y'\le-cy$, then $e^{ct}y$ has the derivative
# $e^{ct}(y'+cy)\le0$, so $y(t)\le e^{-ct}y(0)$.
#
# For $\mathcal G$, the second term is $\langle Lf,f\rangle$. Since $L$ is symmetric, its derivative
# is $2\langle Lf,\partial_tf\rangle=-2\Vert Lf\Vert^2$. Drop that, and use Poincaré on one half of
# the other loss:
#
# $$\begin{aligned}
# \frac{d\mathcal G}{dt}&=-2\Vert D_vf\Vert_\sharp^2-2\Vert Lf\Vert^2\\
# &\le-\Vert f\Vert^2-\Vert D_vf\Vert_\sharp^2=-\mathcal G .\qquad∎
# \end{aligned}$$
#
# We watch the first two steps, on a jump in $v$.

# %%
grid = fp.Grid(dv=0.4)
jump = np.where(grid.v > 1, 1.0, 0.0)
f0 = jump - norms.mean(grid, jump)

instant = 1e-7
later = fp.step(grid, f0, instant, scheme="exact")
slope = (norms.entropy(grid, later) - norms.entropy(grid, f0)) / instant
loss = 2 * norms.norm_sharp(grid, op.Dv(grid, f0)) ** 2
print(f"dF/dt = {slope:.4f},  −2‖Dv f‖² = {-loss:.4f},  −2F = {-2 * norms.entropy(grid, f0):.4f}")

# %% [markdown]
# On the continuous line, **Lemma 2.1** is the Poincaré inequality
# $\Vert g-\langle g\rangle\Vert^2\le\Vert\partial_vg\Vert^2$. The four steps of the last chapter
# prove it, with integrals for sums. With $\partial_v$ for $D_v$, the lines above then prove
# **Theorem 2.2**: again $\mathcal F(t)\le e^{-2t}\mathcal F(0)$ and
# $\mathcal G(t)\le e^{-t}\mathcal G(0)$. Here are their sharp constants, computed on polynomials,
# and then those of the grid as $\delta v$ varies.

# %%
claims.show(claims.poincare_v(None) + claims.homogeneous_decay(None))  # None: no grid

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the sharp constants
lines = {dv: fp.Grid(dv=dv) for dv in (0.1, 0.2, 0.4, 1, 2)}
cases = {dv: claims.poincare_v(g) + claims.homogeneous_decay(g) for dv, g in lines.items()}
assert all(claim.holds for row in cases.values() for claim in row)
caption = "The sharp constants of Proposition 2.12 and Theorem 2.13 do not depend on the grid."
claims.picture("s2-constants", r"$\delta v$", cases, caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the identity
message = "This check holds for the printed values of `grid`, `jump` and `instant`."
assert np.isclose(slope, -loss, rtol=1e-4) and loss >= 2 * norms.entropy(grid, f0), message

# %% [markdown]
# The constants for Poincaré and for $\mathcal F$ are sharp at every $\delta v$. $\mathcal G$ decays
# twice as fast as the theorem promises.
#
# ## Implicit Euler
#
# Now make time discrete. With the step $\delta t$, implicit Euler finds $f^{n+1}$ from
#
# $$f^{n+1}+\delta t\,Lf^{n+1}=f^n .$$
#
# That is one linear system for each step. We write the loop, with `delta_t` for the parameter `dt`,
# and compare it with `fp.solve`.

# %%
L = fp.generator(grid).toarray()
identity = np.eye(grid.nv)

f = f0
for _ in range(50):
    f = np.linalg.solve(identity + delta_t * L, f)

run = fp.solve(grid, f0, delta_t, t_end=50 * delta_t, scheme="implicit")
difference = norms.norm(grid, f - run.final)
print(f"The loop and fp.solve differ by {difference:.0e}.")

# %% [markdown]
# The proof needs one new tool, **Young's inequality**: $yz\le\frac12y^2+\frac12z^2$ for any two
# numbers, which is just $(y-z)^2\ge0$. Take the scalar product of the step with $f^{n+1}$, and
# write $\mathcal F^n$ for the entropy of $f^n$. Then use Cauchy–Schwarz and Young on the right:
#
# $$\begin{aligned}
# \mathcal F^{n+1}+\delta t\,\Vert D_vf^{n+1}\Vert_\sharp^2&=\langle f^n,f^{n+1}\rangle\\
# &\le\tfrac12\mathcal F^n+\tfrac12\mathcal F^{n+1}.
# \end{aligned}$$
#
# That is $\mathcal F^{n+1}+2\delta t\,\Vert D_vf^{n+1}\Vert_\sharp^2\le\mathcal F^n$. By Poincaré,
# $(1+2\delta t)\,\mathcal F^{n+1}\le\mathcal F^n$.
#
# For $\mathcal G$, take the scalar product of the step with $Lf^{n+1}$ instead, and sum by parts:
#
# $$\begin{aligned}
# \Vert D_vf^{n+1}\Vert_\sharp^2&+\delta t\,\Vert Lf^{n+1}\Vert^2\\
# &=\langle D_vf^n,D_vf^{n+1}\rangle_\sharp .
# \end{aligned}$$
#
# By Cauchy–Schwarz, $\Vert D_vf\Vert_\sharp$ cannot grow in a step. Add this to the inequality for
# $\mathcal F$, whose loss $2\Vert D_vf^{n+1}\Vert_\sharp^2$ is at least $\mathcal G^{n+1}$. That
# gives $(1+\delta t)\,\mathcal G^{n+1}\le\mathcal G^n$. Grönwall's lemma then becomes a plain
# induction:
#
# $$\begin{gathered}
# \mathcal F^n\le(1+2\delta t)^{-n}\,\mathcal F^0,\\
# \mathcal G^n\le(1+\delta t)^{-n}\,\mathcal G^0 .
# \end{gathered}$$
#
# Nothing was asked of $\delta t$. Here is the inequality for $\mathcal F$ on numbers.

# %%
f1 = fp.step(grid, f0, delta_t, scheme="implicit")
left = norms.entropy(grid, f1) + delta_t * norms.norm_sharp(grid, op.Dv(grid, f1)) ** 2
middle = norms.inner(grid, f0, f1)
right = (norms.entropy(grid, f0) + norms.entropy(grid, f1)) / 2
print(f"{left:.5f} = {middle:.5f} ≤ {right:.5f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the step, and draw the decay
assert np.isclose(left, middle) and middle <= right
row = []
for scheme in "exact", "implicit":
    run = fp.solve(grid, f0, dt=delta_t, t_end=50 * delta_t, scheme=scheme)
    curves = []
    for name, values, bound in [
        (r"$\mathcal{F}/\mathcal{F}(0)$", run.entropy, theory.entropy_bound),
        (r"$\mathcal{G}/\mathcal{G}(0)$", run.fisher, theory.fisher_bound),
    ]:
        limit = bound(grid, run.t, scheme=scheme, dt=delta_t)
        assert (values / values[0] <= limit * (1 + 1e-12)).all()
        curves += [Curve(run.t, values / values[0], name), Curve(run.t, limit, "its bound")]
    row.append(Panel("$t$", "", curves, ylog=True, title=scheme))
caption = "Both entropies stay under their bounds, in exact time and under implicit Euler."
Figure("s2-decay", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the loop
message = "This check holds for the printed values in the loop and in `fp.solve`."
assert difference < 1e-11, message

# %% [markdown]
# Both curves end parallel to the bound on $\mathcal F$, or steeper.
#
# ## The sign of the implicit step
#
# If you read the paper, mind a misprint. §2.3 has $f^n=f^{n+1}-\delta t\,Lf^{n+1}$, which runs the
# equation backwards. The two schemes for $F$ in §1 have the same slip on their collision term, and
# a stray "= 0". The schemes of §3.4, §4.2 and §5.2 are right, and they are the ones that the proofs
# use. On $f=v$ the two signs are easy to tell apart.

# %%
factors = {}
for name, sign in ("as printed", -1), ("corrected", 1):
    after = np.linalg.solve(identity + sign * 0.003 * L, grid.v)
    factors[name] = norms.norm(grid, after) / norms.norm(grid, grid.v)
    print(f"{name}: one step of 0.003 multiplies the norm by {factors[name]:.4f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check both signs, for f and for F
message = "This check holds for the printed values of the step and the grid."
assert factors["corrected"] < 1 < factors["as printed"], message
density = grid.mu * (1 + grid.v)
flux = op.Dv(grid, density)
flux[1:-1] += (grid.v * density)[grid.v != 0]
change = 0.003 * op.Dv_sharp(grid, flux)
printed, corrected = (norms.norm(grid, (density + s * change) / grid.mu - 1) for s in (-1, 1))
assert corrected < norms.norm(grid, grid.v) < printed, message

# %% [markdown]
# ## Why explicit Euler has no stable step
#
# Explicit Euler is $f^{n+1}=f^n-\delta t\,Lf^n$, with no system to solve. Expand its square:
#
# $$\mathcal F^{n+1}=\mathcal F^n-2\delta t\,\Vert D_vf^n\Vert_\sharp^2+\delta t^2\,\Vert
# Lf^n\Vert^2 .$$
#
# The energy identity has gained a term of the wrong sign. To absorb it we would need
# $\Vert Lf\Vert^2\le\alpha\Vert D_vf\Vert_\sharp^2$ for some $\alpha$, and on the line there is
# none. Far out the friction is strong, and a spike there is thrown back too hard.

# %%
gains = {}
for place in 0, 4, 8, 12:
    spike = np.isclose(grid.v, place)
    gain = norms.norm(grid, op.collision(grid, spike)) / norms.norm_sharp(grid, op.Dv(grid, spike))
    gains[place] = gain**2
    print(f"a spike at v = {place:2} needs α ≥ {gains[place]:.1f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the step limit against the cut
cuts = 10 * 2 ** np.arange(10)
limits = np.array([fp.max_stable_dt(fp.Grid(cut, 0.4)) for cut in cuts])
assert (limits < 2 * 0.4 / cuts).all()
curves = [Curve(cuts, limits, "step limit", "circles"), Curve(cuts, 0.8 / cuts, r"$2\delta v/v$")]
panel = Panel("Where the line is cut, $v$", r"$\delta t$", curves, xlog=True, ylog=True)
caption = "The largest stable step of explicit Euler tends to 0 as the line gets longer."
Figure("s2-explicit", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the spikes
message = "This check holds for the printed values of `place` and `grid`."
assert (np.diff(list(gains.values())) > 0).all(), message

# %% [markdown]
# Any fixed step is unstable once the line is long enough. That is why
# [chapter 7](04_bounded_homogeneous.py) puts up walls, and finishes this proof there.
#
# ## Summary
#
# - An entropy proof has three steps: an identity for the loss, an inequality that compares the loss
#   with the entropy, and Grönwall's lemma.
# - Implicit Euler keeps all three at any step, by Young's inequality.
# - Explicit Euler adds $\delta t^2\Vert Lf\Vert^2$, which only a bounded operator can pay for.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** On the whole line, take one implicit step of size 1000 from $f^0=v$. What is
# $\mathcal F^1/\mathcal F^0$?
#
# <details><summary>Hint</summary>
#
# What is $Lv$?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

ratio = ...

check("one-huge-step", ratio)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Since $Lv=v$, the step reads $(1+\delta t)f^1=f^0$. So it divides $f$ by 1001, and $\mathcal F$ by
# the square of that.
#
# ```python
# ratio = 1 / 1001**2
# ```
#
# </details>

# %% [markdown]
# **2. Code.** In the continuous model the eigenvalues of $L$ are $0,1,2,\dots$ On
# `fp.Grid(dv=0.4)`, and in exact time, measure the limit of $-\mathcal F'/\mathcal F$ for large
# $t$, from $f^0=v^2$.
#
# <details><summary>Hint</summary>
#
# Solve up to $t=15$ with `dt=1` and `scheme="exact"`, and compare the last two entropies.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("even-datum", rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The rate is 3.718. An even datum has no part along $v$, so the second eigenvalue sets it. On the
# line that would give 4, and the grid lowers it.
#
# ```python
# import numpy as np
#
# import fpcore as fp
#
# run = fp.solve(fp.Grid(dv=0.4), lambda v: v**2, dt=1, t_end=15, scheme="exact")
# rate = np.log(run.entropy[-2] / run.entropy[-1])
# ```
#
# </details>

# %% [markdown]
# **3. Pen and paper.** The Crank–Nicolson step is $f^{n+1}-f^n=-\frac{\delta t}2L(f^n+f^{n+1})$. If
# $Lf^n=\lambda f^n$, what is $\mathcal F^{n+1}/\mathcal F^n$?
#
# <details><summary>Hint</summary>
#
# Find the factor on $f$ first.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def factor(dt, lam):
    return ...


check("crank-nicolson", factor)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The step reads $(2+\delta t\,\lambda)f^{n+1}=(2-\delta t\,\lambda)f^n$. So $\mathcal F$ is
# multiplied by
#
# $$\Big(\frac{2-\delta t\,\lambda}{2+\delta t\,\lambda}\Big)^2 .$$
#
# That is under 1, so the scheme is stable. But it tends to 1 as $\lambda$ grows, and on the line
# $\lambda$ has no bound. So no bound like $(1+2\delta t)^{-n}$ holds for all data.
#
# ```python
# def factor(dt, lam):
#     return ((2 - dt * lam) / (2 + dt * lam)) ** 2
# ```
#
# </details>

# %% [markdown]
# Previous: [2. Differences that point outward](02_differences.py) · [Notation](notation.md) · Next:
# [4. Hypocoercivity with two unknowns](03_hypocoercivity.py)
