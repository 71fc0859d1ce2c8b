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
# # 7. Walls, and explicit Euler (§4)
#
# Previous: [6. The main theorem](03_main_theorem.py) · [Notation](notation.md) · Next:
# [8. Transport between walls: Figures 3 and 4](05_bounded_inhomogeneous.py)
#
# A computer needs finitely many velocities. So we put up walls at $\pm v_{\max}$, and leave out $x$
# again for now. The walls also make explicit Euler possible.
#
# **You will learn** how the walls change summation by parts, where the step limit comes from, and
# how to rebuild the paper's Figures 1 and 2.
#
# These are the parameters of Figure 2. Our copy of the paper's source lacks the panels of Figure 1,
# and with them the caption that would give its grid. So we assume the same parameters for it.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
vmax = 20
dv = 0.4
dt = 0.01
t_end = 20

# %% [markdown] tags=["lab-only"]
# If you change them, the comparisons with the paper are left out.

# %%
import numpy as np
from IPython.display import display

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, experiment, panels, published, table

figure1 = experiment(1, vmax=vmax, dv=dv, dt=dt, t_end=t_end)
figure2 = experiment(2, vmax=vmax, dv=dv, dt=dt, t_end=t_end)
grid, delta_t = figure1.grid, figure1.dt

# %% [markdown]
# ## The scheme
#
# Let $v_{\max}=i_{\max}\,\delta v$. The plain indices are those strictly inside the walls,
# $\vert i\vert<i_{\max}$, and there are 99 on the paper's grid. The sharp indices include the two
# walls. No mass may cross a wall, so we set $D_vg=0$ at $i=\pm i_{\max}$. That is a *no-flux*, or
# *Neumann*, boundary condition. All else is as before, and one explicit step is
#
# $$f^{n+1}=f^n-\delta t\,Lf^n,\qquad L=(-D_v^\sharp+v^\sharp)D_v .$$
#
# That is the whole scheme, with `delta_t` for the parameter `dt`:

# %%
f = figure1.f0
for _ in range(100):
    slope = op.Dv(grid, f)
    f = f - delta_t * (-op.Dv_sharp(grid, slope) + op.v_sharp(grid, slope))

run = fp.solve(grid, figure1.f0, delta_t, t_end=100 * delta_t, scheme="explicit")
difference = norms.norm(grid, f - run.final)
print(f"The loop and fp.solve differ by {difference:.0e}.")

# %% [markdown]
# Here is the matrix of $L$ on a tiny grid. Each row sums to 0, and pulls harder towards the centre
# than away from it. (The paper defines the bounded $D_v^\sharp$ on the left for $i<-1$. It must be
# $i\le-1$, as here.)

# %%
tiny = fp.Grid(vmax=3, dv=1)
L = fp.generator(tiny).toarray()
print(L)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the loop, and that mass is conserved
message = "This check holds for the printed values in the loop and in `fp.solve`."
assert difference < 1e-12, message
assert fp.Grid(20, 0.4).nv == 99 and np.allclose(tiny.mu @ L, 0) and np.allclose(L.sum(axis=1), 0)

# %% [markdown]
# ## Poincaré between walls
#
# Summation by parts now leaves a term at each wall. Write $h_\pm$ for the values of a sharp $h$ at
# the two walls, and $g_\pm$ for those of a plain $g$ just inside them. There the Maxwellian has the
# value $\mu_*$. With $D_v^*=-D_v^\sharp+v^\sharp$,
#
# $$\langle D_v^*h,g\rangle=\langle h,D_vg\rangle_\sharp-\mu_*(h_+g_+-h_-g_-).$$
#
# To see why, collect the terms with $g_+$, as in [chapter 2](02_differences.py). On the left, one
# of them is $-\mu_*h_+g_+$. In $\langle h,D_vg\rangle_\sharp$ that one would come from the
# difference across the wall, which is now 0.
#
# For $h=D_vf$ the new term is 0. So $\langle Lf,g\rangle=\langle D_vf,D_vg\rangle_\sharp$ stands,
# and with it the energy identity and the conservation of mass (**Proposition 4.6**).
#
# In the proof of Poincaré only step 4 changes. Its inner sum now stops at the wall:
#
# $$\sum_{i=k}^{i_{\max}-1}(\mu_{i-1}-\mu_i)=\mu_{k-1}-\mu_*\le\mu_{k-1}.$$
#
# That only helps. So $\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2$ between any walls
# (**Proposition 4.7**). Here is the summation by parts on numbers.

# %%
rng = np.random.default_rng(0)
g, h = rng.normal(size=tiny.nv), rng.normal(size=tiny.nv + 1)

left = norms.inner(tiny, op.Dv_adjoint(tiny, h), g)
at_the_walls = tiny.mu[-1] * (h[-1] * g[-1] - h[0] * g[0])
right = norms.inner_sharp(tiny, h, op.Dv(tiny, g)) - at_the_walls
print(left, right)

# %% [markdown]
# The paper also treats a continuous $v$ between walls. Then $\mu$ is the Gaussian on
# $(-v_{\max},v_{\max})$, scaled to mass 1, and the boundary condition is $\partial_vf=0$ at both
# ends.
#
# **Lemma 4.1.** On that interval, $\Vert g-\langle g\rangle\Vert^2\le\Vert\partial_vg\Vert^2$.
#
# **Theorem 4.2.** A solution of $\partial_tf+Lf=0$ with that boundary condition has
# $\mathcal F(t)\le e^{-2t}\mathcal F(0)$ and $\mathcal G(t)\le e^{-t}\mathcal G(0)$.
#
# The lemma is proved as above, with integrals for sums. The theorem follows as in [chapter
# 3](02_homogeneous.py), since the boundary condition removes the terms at the walls. The figure
# shows the best $c$ in each of the three inequalities.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check, and draw the sharp constants as the walls recede
assert np.isclose(left, right)
cases = {}
for wall in 0.5, 1, 2, 3, 5, 8:
    interval, box = claims.Interval(wall), fp.Grid(wall, wall / 100)
    cases[wall] = claims.poincare_v(interval) + claims.homogeneous_decay(interval)
    on_the_grid = claims.poincare_v(box) + claims.homogeneous_decay(box)
    assert all(claim.holds for claim in cases[wall] + on_the_grid)
caption = "For a continuous v, close walls only improve the constants of Lemma 4.1 and Theorem 4.2."
claims.picture("s4-poincare", r"$v_{\max}$", cases, caption).save(out)

# %% [markdown]
# As the walls recede, the constants return to those of the line.
#
# ## The step limit
#
# In [chapter 3](02_homogeneous.py) we stopped at the identity
#
# $$\mathcal F^{n+1}=\mathcal F^n-2\delta t\,\Vert D_vf^n\Vert_\sharp^2+\delta t^2\,\Vert
# Lf^n\Vert^2 .$$
#
# Between walls $D_v$ is bounded. For $i>0$, use $(y-z)^2\le2y^2+2z^2$ and the rule for $\mu$:
#
# $$\begin{aligned}
# &\mu_{i-1}\,(g_i-g_{i-1})^2\\
# &\quad\le2\,(1+v_i\,\delta v)\,\mu_ig_i^2+2\,\mu_{i-1}g_{i-1}^2 .
# \end{aligned}$$
#
# Each $g_i$ enters at most two differences. Adding up gives **Lemma 4.8**:
#
# $$\Vert D_vg\Vert_\sharp^2\le\alpha\,\Vert g\Vert^2,\qquad \alpha=\alpha_{\rm
# CFL}=\frac{4(1+v_{\max}\delta v)}{\delta v^2}.$$
#
# Use it for $g=Lf$, after a summation by parts:
#
# $$\Vert Lf\Vert^2=\langle D_vf,D_vLf\rangle_\sharp\le\sqrt\alpha\,\Vert D_vf\Vert_\sharp\Vert
# Lf\Vert .$$
#
# So $\Vert Lf\Vert^2\le\alpha\Vert D_vf\Vert_\sharp^2$. The bad term is now a fraction of the good
# one, if $\delta t$ is small enough. A limit of this kind on $\delta t$ is called a *CFL
# condition*, after Courant, Friedrichs and Lewy.
#
# **Theorem 4.9.** If $\kappa=1-\alpha\,\delta t$ is positive, then
# $\mathcal F^n\le(1-2\kappa\,\delta t)^n\mathcal F^0$ and
# $\mathcal G^n\le(1-\kappa\,\delta t)^n\mathcal G^0$.
#
# **Proof.** The identity gives
#
# $$\mathcal F^{n+1}\le\mathcal F^n-2\kappa\,\delta t\,\Vert D_vf^n\Vert_\sharp^2,$$
#
# and Poincaré gives the first claim. Expand $\Vert D_vf^{n+1}\Vert_\sharp^2$ in the same way:
#
# $$\begin{aligned}
# &\Vert D_vf^{n+1}\Vert_\sharp^2-\Vert D_vf^n\Vert_\sharp^2\\
# &\quad=-2\delta t\,\Vert Lf^n\Vert^2+\delta t^2\Vert D_vLf^n\Vert_\sharp^2 .
# \end{aligned}$$
#
# That is not positive, by Lemma 4.8 for $g=Lf^n$. So $\mathcal G$ loses at least what $\mathcal F$
# does, and $2\Vert D_vf\Vert_\sharp^2\ge\mathcal G$ by Poincaré. ∎
#
# We take one step, at half of what the theorem allows.

# %%
alpha = 4 * (1 + grid.vmax * grid.dv) / grid.dv**2
safe = 1 / (2 * alpha)

f = figure1.f0 - norms.mean(grid, figure1.f0)
good = 2 * safe * norms.norm_sharp(grid, op.Dv(grid, f)) ** 2
bad = safe**2 * norms.norm(grid, op.collision(grid, f)) ** 2
change = norms.entropy(grid, fp.step(grid, f, safe, scheme="explicit")) - norms.entropy(grid, f)
print(f"F changes by {change:.6f} = −{good:.6f} + {bad:.6f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the step, and draw the theorem and its limit
assert np.isclose(change, bad - good) and bad <= alpha * safe * good / 2
run = experiment(1, vmax=vmax, dv=dv, dt=safe, t_end=5).run()
curves = []
for name, y, bound in (
    (panels.F, run.entropy, theory.entropy_bound),
    (panels.G, run.fisher, theory.fisher_bound),
):
    most = bound(grid, run.t, scheme="explicit", dt=safe)
    assert (y / y[0] <= most).all()
    curves += [Curve(run.t, y / y[0], f"${name}/{name}(0)$"), Curve(run.t, most, "its bound")]
decay = Panel("$t$", "", curves, ylog=True, title="the theorem")

family = [fp.Grid(20, step) for step in (0.025, 0.05, 0.1, 0.2, 0.4, 1)]
steps = [each.dv for each in family]
curves = [Curve(steps, [fp.max_stable_dt(each) for each in family], "true limit")]
curves.append(Curve(steps, [theory.cfl_dt(each) for each in family], r"$1/\alpha_{\mathrm{CFL}}$"))
limits = Panel(r"$\delta v$", r"$\delta t$", curves, xlog=True, ylog=True, title="the step")
caption = "Theorem 4.9 holds, and its step limit has the right scaling but is cautious."
Figure("s4-theorem", [decay, limits], caption=caption).save(out)

# %% [markdown]
# The true limit comes from the eigenvalues $0<\lambda_1<\lambda_2<\dots<\lambda_{\max}$ of $L$. One
# step multiplies an eigenfunction by $1-\delta t\,\lambda$, which must stay between $-1$ and 1. So
# the step limit, or *stability limit*, is $2/\lambda_{\max}$.

# %%
lambdas = fp.eigenvalues(grid)
limit = 2 / lambdas.max()
print(f"λ1 = {lambdas[0]:.7f}, λ2 = {lambdas[1]:.7f}, λmax = {lambdas.max():.2f}")
print(f"the theorem allows δt < {1 / alpha:.5f}, the truth is {limit:.6f}, we use {delta_t}")
print(f"so δt·α is {delta_t * alpha:.3g}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the limit, and show the sharp constants on the paper's grid
assert lambdas.max() <= alpha == theory.alpha_cfl(grid)
assert np.isclose(limit, fp.max_stable_dt(grid))
if figure1.as_published:
    assert 1 / alpha < delta_t < limit and np.isclose(delta_t * alpha, 2.25)
on_the_widgets_grid = [
    [fp.max_stable_dt(fp.Grid(8, 0.4, N), name) for name in ("upwind", "centred")]
    for N in range(3, 32, 2)
]
assert np.allclose(on_the_widgets_grid[0], [0.0234, 0.0354], atol=5e-5)
assert [upwind > centred for upwind, centred in on_the_widgets_grid] == [False] * 2 + [True] * 13
box = fp.Grid(20, 0.4)
found = claims.operator_norms(box) + claims.homogeneous_decay(box, theory.cfl_dt(box) / 2)
assert all(claim.holds for claim in found)
claims.show(found)

# %% [markdown]
# The step of the paper's Figure 2 breaks the theorem's condition, and is stable all the same.
#
# ## Explore: stability
#
# Explicit Euler for $\partial_tf+Pf=0$ multiplies an eigenfunction of $P$ by $1-\delta t\,\lambda$.
# It is stable when every $\delta t\,\lambda$ lies in Euler's disc $\vert1-z\vert\le1$, the scheme's
# *region of absolute stability*. With $N=1$ position, $P$ is the collision operator alone. With
# more, it includes transport in $x$.
#
# **Predict** which eigenvalue leaves the disc first as $\delta t$ grows. Where does transport move
# them?

# %% tags=["widget"]
from fpcore import widgets

widgets.stability()

# %% [markdown]
# <details><summary>What happens</summary>
#
# With collisions alone the largest eigenvalue leaves first. Centred transport lifts the eigenvalues
# off the axis, so they leave through the side of the disc, at a smaller step, which falls fast as
# $N$ grows. Upwind transport also moves them to the right. On this grid that allows a larger step
# from $N=7$ on. At $N=3$ it costs more than it gains: its limit is 0.0234, and the centred 0.0354.
#
# </details>

# %% [markdown]
# ## Figure 1: a step
#
# For its step function the paper points to panel A, which our copy lacks. So ours is a
# **stand-in**: 1 for $v>1$, else 0. Panel C shows each entropy and, on the right-hand scale, its
# mean rate of decay since $t\approx3$.

# %%
step_run = figure1.run()
figure1.figure(step_run).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the late rate
if figure1.as_published:
    late = panels.local_rate(step_run.t, step_run.entropy)[-1]
    expected = -2 * np.log(1 - delta_t) / delta_t
    assert np.isclose(late, expected, rtol=1e-9)
    print(f"The late rate is {late:.6f}, and −2·log(1 − δt)/δt is {expected:.6f}.")

# %% [markdown]
# The rate tends to $2\lambda_1=2$, up to the time step's own error. That is the rate of the
# continuous Theorem 4.2, and the limit of Theorem 4.9 for small steps. At this step Theorem 4.9
# itself says nothing, since its $\kappa$ is negative.
#
# ## Explore: Figure 1
#
# Under $\partial_tf+Lf=0$, the collisions $L$ smooth $f(v)$ towards its mean. The datum is a step,
# our stand-in for the paper's. $\mathcal F$ is the squared distance from the mean, and $\mathcal G$
# adds the squared slope. The scheme takes steps of $\delta t$ in time.
#
# **Predict** which settles first, the centre or the tails. What does a slightly larger $\delta t$
# do?

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(1)

# %% [markdown]
# <details><summary>What happens</summary>
#
# The centre settles first and the tails last. Past the step limit the run blows up, starting in the
# tails, where the friction is strongest. For a while $\mathcal F$ still falls, because its weight
# $\mu$ is tiny there and hides them. Implicit Euler is stable at any step.
#
# </details>

# %% [markdown]
# ## Figure 2: the authors' datum
#
# The authors' plot holds their random datum. It has 101 points, because it repeats the end values
# at the walls. We start from the other 99, and compute everything else.

# %%
authors_run = figure2.run()
figure2.figure(authors_run).save(out)

# %% [markdown]
# The slope in panel B changes near $t=4$. [A later chapter](07_open_questions.py) predicts where.
#
# ## Figure 2 against the published numbers
#
# The paper labels its rates as measured from $t=3$. Its numbers are measured from $t=3.01$, the
# next step, and our legends say so.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Compare every published curve with ours
def misfit(panel, ours):
    """The largest difference between a published panel and ours(values, samples)."""
    t, *theirs = published(panel)
    n = np.round(t / delta_t).astype(int)
    both = authors_run.entropy, authors_run.fisher
    return np.abs([ours(y, n) for y in both] - np.array(theirs))


def rate_from(start):
    return lambda y, n: np.log(y[start] / y[n]) / ((n - start) * delta_t)


if figure2.as_published:
    values = misfit("figure2c_values", lambda y, n: y[n]) / published("figure2c_values")[1:]
    profiles = authors_run.states[[0, 200, 2000]] - published("figure2a_profiles")[1:, 1:-1]
    rows = [
        ("profiles", profiles, 1e-12),
        ("F and G up to t = 4, relative", values, 1e-9),
        ("log ratios", misfit("figure2b_log_ratios", lambda y, n: np.log(y[n] / y[0])), 1e-4),
        ("rates from t = 3.01", misfit("figure2c_rates", rate_from(301)), 1e-5),
    ]
    rows = [(name, np.abs(errors).max(), most) for name, errors, most in rows]
    assert all(error < most for _, error, most in rows)
    rows.append(("rates from t = 3", misfit("figure2c_rates", rate_from(300)).max(), ""))
    display(table(["curve", "largest difference", "allowed"], rows, digits=2))
    caption = "Our Figure 2, as lines, passes through the authors' published values, as marks."
    display(Figure("figure2-overlay", panels.overlay(authors_run, 2), caption=caption).save(out))

# %% [markdown]
# They agree to rounding over the whole run.
#
# ## Explore: Figure 2
#
# Under $\partial_tf+Lf=0$, the collisions $L$ smooth $f(v)$ towards its mean. The datum is the
# authors' own. $\mathcal F$ is the squared distance from the mean, and $\mathcal G$ adds the
# squared slope. The velocities lie $\delta v$ apart.
#
# **Predict** which slope of $\log\mathcal F$ moves when the grid gets coarser: the first or the
# last.

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(2)

# %% [markdown]
# <details><summary>What happens</summary>
#
# The last slope hardly moves, because the slowest eigenvalue is 1 on every wide grid. The first
# slope comes from the next eigenvalue, which does depend on the grid.
#
# </details>

# %% [markdown]
# ## Summary
#
# - Walls add a term to summation by parts. It vanishes when the sharp array is 0 at the walls.
# - Explicit Euler pays $\delta t^2\Vert Lf\Vert^2$, and a CFL condition keeps that under the loss.
# - From the authors' datum, the scheme gives their Figure 2 to rounding.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Halve $\delta v$ on the paper's grid. Is $\delta t=0.01$ still stable?
#
# <details><summary>Hint</summary>
#
# Look at how $\alpha_{\rm CFL}$ depends on $\delta v$, and at how much room the step has now.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

stable = ...  # "yes" or "no"

check("halve-dv", stable)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It is not. Both $1/\delta v^2$ and $v_{\max}/\delta v$ at least double, so the limit of 0.0216
# more than halves. It falls to 0.0080.
#
# ```python
# stable = "no"
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Return the diagonal entry of $L$ at a velocity $v$, of either sign, that is
# not next to a wall.
#
# <details><summary>Hint</summary>
#
# Apply $L$ to a spike. Compare with the printed matrix, which has $\delta v=1$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def diagonal(v, dv):
    return ...


check("diagonal", diagonal)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Let $g$ be 1 at $v_i>0$, and 0 elsewhere. Then $D_vg$ is $1/\delta v$ at $i$ and $-1/\delta v$ at
# $i+1$. So at $i$ we get $2/\delta v^2$ from $-D_v^\sharp$, and $v_i/\delta v$ from $v^\sharp$. For
# $v_i<0$ take the mirror image. $\lambda_{\max}$ is at least as large as any diagonal entry, which
# is why walls are needed.
#
# ```python
# def diagonal(v, dv):
#     return 2 / dv**2 + abs(v) / dv
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Centre the datum, so that $f^0=1$ for $\vert v\vert<1$, and 0 elsewhere. With the
# grid and the explicit time step of our Figure 1, measure the rate at which $\log\mathcal F$ falls
# at $t=20$. In a loop of your own, take the mean away before the first step, and again each time
# that you measure $\mathcal F$. Otherwise rounding hides what is left.
#
# <details><summary>Hint</summary>
#
# `panels.local_rate(run.t, run.entropy)` gives the rate between samples.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("centred-step", rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The rate is 3.753. An even datum has no part along the odd eigenfunction of $\lambda_1$, so
# $\lambda_2$ sets it.
#
# ```python
# import numpy as np
#
# import fpcore as fp
# from fpcore.paper import panels
#
# paper_grid = fp.Grid(20, 0.4)
# run = fp.solve(paper_grid, lambda v: np.abs(v) < 1, dt=0.01, t_end=20, scheme="explicit")
# rate = panels.local_rate(run.t, run.entropy)[-1]
# ```
#
# </details>

# %% [markdown]
# **4. Code, harder.** Find the true step limit of explicit Euler on `fp.Grid(6, 0.5)` with nothing
# but `op.collision` and `norms.norm`.
#
# <details><summary>Hint</summary>
#
# Apply $L$ again and again to a random $f$, and rescale each time. What does its gain tend to?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

step_limit = ...

check("power-iteration", step_limit)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The gain tends to $\lambda_{\max}$, and the limit is $2/\lambda_{\max}$.
#
# ```python
# import numpy as np
#
# import fpcore as fp
# from fpcore import norms
# from fpcore import operators as op
#
# small_grid = fp.Grid(6, 0.5)
# f = np.random.default_rng(0).normal(size=small_grid.nv)
# for _ in range(500):
#     f = op.collision(small_grid, f / norms.norm(small_grid, f))
# step_limit = 2 / norms.norm(small_grid, f)
# ```
#
# </details>

# %% [markdown]
# Previous: [6. The main theorem](03_main_theorem.py) · [Notation](notation.md) · Next:
# [8. Transport between walls: Figures 3 and 4](05_bounded_inhomogeneous.py)
