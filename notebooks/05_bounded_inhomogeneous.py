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
# # 8. Transport between walls: Figures 3 and 4 (§5)
#
# Previous: [7. Walls, and explicit Euler](04_bounded_homogeneous.py) · [Notation](notation.md) ·
# Next: [9. The explicit theorem, and the walls](05_explicit_theorem.py)
#
# Now everything is discrete and finite: $N$ positions, velocities between walls, and explicit
# Euler,
#
# $$f^{n+1}=f^n-\delta t\,(vD_x+L)f^n .$$
#
# **You will learn** why centred transport needs a very small explicit step, what upwind transport
# changes, and how to rebuild the paper's Figures 3 and 4.
#
# These are the parameters of Figure 4. Our copy of the paper's source lacks the panels of Figure 3,
# and with them the caption that would give its grid. So we assume the same parameters for it.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
vmax = 20
dv = 0.4
nx = 100
dt_inhom = 5e-4  # not named dt: a step that suits Figures 1 and 2 is unstable here
t_end = 20
seed = 0  # of the noise in Figure 3

# %% [markdown] tags=["lab-only"]
# After you change them, choose *Run ▸ Run All Cells*: a figure's own cell does not see the change.
# The comparisons with the paper are then left out. The widgets, the table of limits and the three
# schemes stay on the paper's grid. The error for an unstable step says `dt`, which is `dt_inhom`
# here.

# %%
import warnings
from dataclasses import replace

import numpy as np
from IPython.display import display

import fpcore as fp
from fpcore import norms
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, experiment, panels, published, table
from fpcore.paper.eigenmodes import eigenmodes

figure3 = experiment(3, vmax=vmax, dv=dv, nx=nx, dt=dt_inhom, t_end=t_end, seed=seed)
figure4 = experiment(4, vmax=vmax, dv=dv, nx=nx, dt=dt_inhom, t_end=t_end)

# %% [markdown]
# ## The scheme, as a loop
#
# An array now has a row for each $x$ and a column for each $v$. We start on a small grid.

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=21)
x, v = np.meshgrid(grid.x, grid.v, indexing="ij")
f0 = np.cos(2 * np.pi * x)
dt = 0.001

f = f0
for _ in range(300):
    f = f - dt * (v * op.Dx(grid, f) + op.collision(grid, f))

run = fp.solve(grid, f0, dt, t_end=300 * dt, scheme="explicit")
difference = norms.norm(grid, f - run.final)
print(f"The loop and fp.solve differ by {difference:.0e}.")

# %% [markdown]
# ## The printed scheme at the captioned step
#
# The caption of Figure 4A gives $\delta v=0.4$, $\delta x=0.01$ and $\delta t=0.0005$. The text
# prescribes the centred $D_x$. Is that stable?
#
# One step multiplies an eigenfunction of $P=vD_x+L$ by $1-\delta t\,\lambda$. Its squared size is
# $1-2\delta t\operatorname{Re}\lambda+\delta t^2\vert\lambda\vert^2$, so
#
# $$\vert1-\delta t\,\lambda\vert\le1\quad\Longleftrightarrow\quad \delta
# t\le\frac{2\operatorname{Re}\lambda}{\vert\lambda\vert^2}.$$
#
# Centred transport adds up to $v_{\max}/\delta x$ to the imaginary part of $\lambda$, and nothing
# of its own to the real part. So it makes the limit very small.
#
# *Upwind* transport takes the difference on the side that the particles come from:
# $(f_j-f_{j-1})/\delta x$ where $v>0$, and $(f_{j+1}-f_j)/\delta x$ where $v<0$. For either sign of
# $v$, the transport term is then
#
# $$v\,\frac{f_{j+1}-f_{j-1}}{2\,\delta x}-\vert v\vert\,\frac{f_{j+1}-2f_j+f_{j-1}}{2\,\delta x}.$$
#
# That is the centred one plus a damping, its *numerical diffusion*, which raises the real part too.

# %%
paper = experiment(4)
limits = {}
for transport in "centred", "upwind":
    lambdas = fp.eigenvalues(paper.grid, transport)
    lambdas = lambdas[lambdas != 0]  # the checkerboard, which stays as it is
    limits[transport] = np.min(2 * lambdas.real / np.abs(lambdas) ** 2)
table(["transport", "largest stable step"], limits.items())

# %% [markdown]
# So the printed scheme cannot have drawn that figure. Upwind transport can, with under 1% to spare.
# We run three variants from our stand-in for the datum of Figure 4, the rings shown further down.
# The first also has $N=100$, even, where the theory assumes $N$ odd.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the limits, and draw the three runs
assert all(np.isclose(fp.max_stable_dt(paper.grid, name), limits[name]) for name in limits)
with warnings.catch_warnings(action="ignore"):  # of the even N
    printed = experiment(4, transport="centred", t_end=0.15).run(allow_unstable=True, every=2)
stable = experiment(4, transport="centred", nx=101, dt=2e-5, t_end=4).run(every=2000)
upwind = experiment(4, t_end=4).run(every=80)
assert printed.entropy[panels.nearest(printed, 0.1)] > 1e19 and stable.entropy[-1] < 1e-6

times, log_F, _ = published("figure4b_log_ratios")
early = times < 4.4
theirs = Curve(times[early], log_F[early], "published", "circles", "black")
row = []
for run, title in [
    (printed, "centred, captioned step"),
    (stable, r"centred, $\delta t=2{\cdot}10^{-5}$"),
    (upwind, "upwind, captioned step"),
]:
    ours = Curve(run.t, panels.log_ratio(run.entropy), f"stand-in, $N={run.grid.nx}$")
    label = rf"$\log({panels.F}/{panels.F}(0))$" if run is printed else ""
    frame = dict(xlim=(0, run.t[-1]), ylim=(-20, 120) if run is printed else (-25, 0))
    row.append(Panel("$t$", label, [ours, theirs], title=title, **frame))
caption = (
    "From a stand-in datum, centred transport blows up at the captioned step and upwind transport "
    "does not, while the offsets from the published marks depend on the stand-in."
)
Figure("s5-three-schemes", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the loop, and the captioned step
message = "This check holds for the printed values in the loop, in `fp.solve` and in `paper`."
assert difference < 1e-12, message
assert limits["centred"] < paper.dt / 10 and paper.dt < limits["upwind"] < 1.01 * paper.dt, message

# %% [markdown]
# The printed scheme passes $10^{19}$ by $t=0.1$. It is sound at a small enough step, with $N$ odd.
# Both stable runs pass near the published marks, but only upwind does so at the captioned step.
# Their late offsets depend on how the rings fall on the grid, and prove nothing.
#
# That the authors used upwind transport is an **inference** from the curves of Figure 4: we have
# not seen their code. [A later chapter](07_open_questions.py) tests it against one of those curves,
# on nine data. One filter favours upwind on all nine, and another on eight. **Figures 3 and 4 below
# use upwind.**
#
# ## Figure 3: noise
#
# For its random datum the paper points to panel A, which our copy lacks. Our **stand-in** is seeded
# uniform noise times $e^{-v^2/10}$. Here $\mathcal G$ also counts $\Vert D_xf\Vert^2$, with the
# centred $D_x$.

# %%
noise_run = figure3.run()
figure3.figure(noise_run).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the late rate
if figure3.as_published:
    late = panels.local_rate(noise_run.t, noise_run.entropy)[-1]
    expected = -2 * np.log1p(-figure3.dt) / figure3.dt
    assert np.isclose(late, expected, rtol=1e-8)
    print(f"The late rate is {late:.6f}, and −2·log(1 − δt)/δt is {expected:.6f}.")

# %% [markdown]
# Structure in $x$ dies first. What is left is the problem of [chapter
# 7](04_bounded_homogeneous.py), and its rate tends to 2.
#
# ## Explore: Figure 3
#
# Under $\partial_tf+v\,D_xf+Lf=0$, transport moves $f$ in $x$, and the collisions $L$ smooth it in
# $v$. The datum is noise, our stand-in for the paper's. $\mathcal F$ is the squared distance of $f$
# from its mean $\langle f\rangle$, and $\mathcal G$ adds the squared slopes in $x$ and $v$.
#
# **Predict** what pattern is left at the end. Does another draw of the noise change the last slope?

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(3)

# %% [markdown]
# <details><summary>What happens</summary>
#
# The field fades to one colour. Magnified, what is left is the slowest mode, $f\propto v$. The seed
# moves the bend, and leaves the last slope alone. Both bounds lie far above the run, but
# [ours](05_more_theorems.py) is proved for this very scheme.
#
# </details>

# %% [markdown]
# ## Figure 4: rings
#
# The paper calls its datum radial, and shows it in a bitmap that our copy lacks. Our **stand-in**
# is $\operatorname{sign}\sin(12\pi r-\tfrac12)$, with $r^2=(x-\tfrac12)^2+(v/15)^2$. It was chosen
# to resemble the published curves, so a rough fit at early times is no test of the scheme.

# %%
rings_run = figure4.run()
figure4.figure(rings_run).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Compare with the published curves
if figure4.as_published:
    late = panels.local_rate(rings_run.t, rings_run.entropy)[rings_run.t[:-1] >= 10]
    ours = np.interp(times[early], rings_run.t, panels.log_ratio(rings_run.entropy))
    distance = np.abs(ours - log_F[early]).max()
    assert np.abs(late - 3.7196255).max() < 1e-5 and distance < 0.6
    chi2 = eigenmodes(figure4.grid)[1][1]
    even_part = norms.inner(figure4.grid, figure4.f0, chi2)
    assert round(abs(even_part) / norms.norm(figure4.grid, 0.001 * figure4.grid.v), -1) == 40
    print(f"From t = 10 on, the rate stays between {late.min():.7f} and {late.max():.7f}.")
    print(f"Up to t = 4, log(F/F(0)) stays within {distance:.2f} of the published curve.")
    caption = "Our Figure 4, as lines from a stand-in datum, has the slope of the published marks."
    row = [replace(each, title="lines from a stand-in") for each in panels.overlay(rings_run, 4)]
    display(Figure("figure4-overlay", row, caption=caption).save(out))

# %% [markdown]
# The late slope asks only that the stand-in be even in $v$, and it matches. After $t=15$ the
# published curves level off, and ours go on. We [infer](07_open_questions.py) that theirs meet a
# floor of rounding.
#
# ## Explore: Figure 4
#
# Under $\partial_tf+v\,D_xf+Lf=0$, transport shears the rings, and the collisions $L$ smooth them
# in $v$. $D_x$ is a centred or an upwind difference on $N$ points, and $\delta t$ is the time step.
# $\mathcal F$ is the squared distance of $f$ from its mean $\langle f\rangle$, and $\mathcal G$
# adds the squared slopes.
#
# **Predict** what the centred $D_x$, which the paper prints, does at this step. Is a smaller step a
# full cure?

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(4)

# %% [markdown]
# <details><summary>What happens</summary>
#
# It blows up, first among the fastest particles. With a smaller step it is stable, but $\mathcal F$
# stalls while $N$ is even: magnified, what is left is the checkerboard. With $N$ odd it comes to
# rest, like upwind.
#
# </details>

# %% [markdown]
# ## Summary
#
# - Explicit Euler needs $\delta t\le2\operatorname{Re}\lambda/\vert\lambda\vert^2$, which centred
#   transport makes very small.
# - The printed scheme is unstable at the captioned step. We infer that Figure 4 used upwind
#   transport.
# - In both figures the waves in $x$ die quickly, and the late rate is that of the collisions alone.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** On the paper's grid, with $v_{\max}=20$ and $\delta v=0.4$, go from $N=100$ to
# $N=200$. With centred transport, what is the old step limit divided by the new one? Give the
# nearest whole number.
#
# <details><summary>Hint</summary>
#
# Which of $\operatorname{Re}\lambda$ and $\vert\lambda\vert$ grows with $N$?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

factor = ...

check("double-n", factor)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The limit is the least $2\operatorname{Re}\lambda/\vert\lambda\vert^2$. For the fastest wave
# $\vert\lambda\vert$ doubles with $N$, while $\operatorname{Re}\lambda$ comes from $L$ and hardly
# moves. So the factor is near 4. With upwind transport $\operatorname{Re}\lambda$ doubles too, and
# it is near 2. The argument needs $N$ large for its $\delta v$: with a smaller $N$ or a finer
# $\delta v$, $\operatorname{Re}\lambda$ still grows, and the centred factor can be near 3.
#
# ```python
# factor = 4
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Add $0.001\,v$ to the rings of Figure 4. What is $-\mathcal F'/\mathcal F$
# at $t=20$?
#
# <details><summary>Hint</summary>
#
# Average the equation over $x$. Which eigenfunctions of $L$ does that average hold?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("odd-trace", rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The average over $x$ obeys $\partial_tf+Lf=0$. The rings give it only even parts, which decay like
# $e^{-\lambda_2t}$ or faster, with $\lambda_2\approx1.86$. The new part decays like $e^{-t}$. It
# starts about 40 times smaller than the slowest of them, and by $t=20$ it has gained a factor
# $e^{17}$. So the rate of $\mathcal F$ is 2.
#
# ```python
# rate = 2
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Return the whole transport term, $v$ times the upwind difference of $f$, as an array
# like $f$.
#
# <details><summary>Hint</summary>
#
# `np.roll(f, 1, axis=0)` holds $f_{j-1}$. `np.where` can choose by the sign of `grid.v`.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def upwind_term(grid, f):
    return ...


check("own-upwind", upwind_term)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Take the difference behind where $v>0$, and the one ahead where $v<0$. Put into the loop above, it
# gives the run of `transport="upwind"`.
#
# ```python
# import numpy as np
#
# def upwind_term(grid, f):
#     behind = (f - np.roll(f, 1, axis=0)) / grid.dx
#     ahead = (np.roll(f, -1, axis=0) - f) / grid.dx
#     return grid.v * np.where(grid.v > 0, behind, ahead)
# ```
#
# </details>

# %% [markdown]
# Previous: [7. Walls, and explicit Euler](04_bounded_homogeneous.py) · [Notation](notation.md) ·
# Next: [9. The explicit theorem, and the walls](05_explicit_theorem.py)
