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
# # 16. How long is the box?
#
# Previous: [15. Sharp constants](07_sharp_constants.py) · [Notation](notation.md) · Next:
# [17. Add a force](07_with_a_force.py)
#
# On the paper's circle of length 1, the gap of an ordinary grid is 1. That is the rate of the
# collisions alone, so after all our work on transport, it has decided nothing. We now give the
# circle a length $\ell$. This chapter is not in the paper.
#
# **You will learn** when transport sets the rate, why more friction can slow the decay, and two
# errors of the schemes that the unit box hides.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np

import fpcore as fp
from fpcore import theory
from fpcore.paper import Curve, Figure, Panel, table

# %% [markdown]
# ## The gap of the equation
#
# On a circle of length $\ell$, the waves $e^{\mathrm ikx}$ have
# $k=0,\pm2\pi/\ell,\pm4\pi/\ell,\dots$ On one of them the generator is $L+\mathrm ikv$. What are
# its eigenvalues?
#
# Write $\partial_v^*=-\partial_v+v$ for the adjoint of $\partial_v$. Then
# $L=\partial_v^*\partial_v$ and $v=\partial_v^*+\partial_v$, so we can complete a square:
#
# $$L+\mathrm ikv=(\partial_v^*+\mathrm ik)(\partial_v+\mathrm ik)+k^2 .$$
#
# The right-hand factor sends $e^{-\mathrm ikv}$ to 0, so that function has the eigenvalue $k^2$.
# The two factors have the commutator 1, just as $\partial_v$ and $\partial_v^*$ do. Call them
# $\partial^+$ and $\partial^-$. If $\partial^+\partial^-g=n\,g$, then
#
# $$\begin{aligned}
# \partial^+\partial^-(\partial^+g)&=\partial^+(\partial^+\partial^-+1)\,g\\
# &=(n+1)\,\partial^+g .
# \end{aligned}$$
#
# So each use of the left-hand one raises the eigenvalue by 1. That gives the eigenvalues
#
# $$k^2+n,\qquad n=0,1,2,\dots$$
#
# Their eigenfunctions are all the polynomials times $e^{-\mathrm ikv}$. Those are dense, and we
# take it from there that no eigenvalue is missing. Leave out the constant, $k=n=0$, and the least
# is
#
# $$\text{gap}=\min\big(1,\,(2\pi/\ell)^2\big).$$
#
# So transport sets the rate once $\ell>2\pi$. We check this with [spectral
# transport](06_generalisations.py), which for odd $N$ is exact on every wave that the grid holds.
# **$N$ is odd throughout this chapter.** For even $N$, centred and spectral transport both miss the
# checkerboard, and have the gap 0.

# %%
lengths = [1, 5, 10, 50]
gaps = [fp.spectral_gap(fp.Grid(6, 0.1, 5, length), "spectral") for length in lengths]
formula = [min(1, (2 * np.pi / length) ** 2) for length in lengths]
table([r"$\ell$", "computed", "formula"], zip(lengths, gaps, formula), digits=3)

# %% [markdown]
# The few percent that remain are the first-order error in $\delta v$.
#
# ## A long box obeys the heat equation
#
# The rate $k^2$ is that of the heat equation, and here is why. Let $\rho(t,x)$ be the average of
# $f$ over $v$, the *density*, and $J$ that of $vf$, the *current*. Average the equation, and then
# $v$ times it. Since $Lv=v$,
#
# $$\begin{gathered}
# \partial_t\rho+\partial_xJ=0,\\
# \partial_tJ+\partial_x\!\int v^2f\mu\,dv=-J .
# \end{gathered}$$
#
# So far this is exact. In a long box a particle forgets its velocity long before it has gone far.
# So $f\approx\rho$, the integral is nearly $\rho$, and $J$ changes slowly. The second line becomes
# $J\approx-\partial_x\rho$, and the first
#
# $$\partial_t\rho\approx\partial_x^2\rho .$$
#
# This is the *diffusion limit*. Here it is an approximation, and no proof. We test it on a bump.

# %%
box = fp.Grid(vmax=6, dv=0.1, nx=51, length=50)
bump = np.outer(np.exp(-((box.x - 25) ** 2) / 18), np.ones(box.nv))
run = fp.solve(box, bump, dt=10, t_end=40, transport="spectral", scheme="exact", keep=True)
density = run.states @ box.mu * box.dv

k = 2 * np.pi * np.arange(box.nx // 2 + 1) / box.length
heat = np.fft.irfft(np.fft.rfft(density[0]) * np.exp(-np.outer(run.t, k**2)), box.nx)
print(f"The density stays within {np.abs(density - heat).max():.3f} of the heat equation's.")

# %% [markdown]
# ## More friction is not always better
#
# Go back to the unit circle, and give the collisions a strength $\gamma$, the *friction*:
#
# $$\partial_tf+v\,\partial_xf+\gamma Lf=0 .$$
#
# Divide by $\gamma$. In the time $\gamma t$ and the position $\gamma x$, this is our equation on a
# circle of length $\ell=\gamma$. So its rate is $\gamma$ times that gap:
#
# $$\min\big(\gamma,\,4\pi^2/\gamma\big).$$
#
# With little friction the velocities are slow to settle. With much, the particles hardly move. The
# best friction is $\gamma=2\pi$.
#
# That is for the worst datum. Below $2\pi$ the gap is set by the mode $f=v$, which a wave such as
# $\cos2\pi x$ lacks. In the equation, that wave's own late rate is $4\pi^2/\gamma$ at every
# friction. A grid follows this only for the larger frictions: that of the book's front page has the
# rate 5.8 at $\gamma=1$.
#
# Try the wave on that page. Its entropy halves sooner at the friction 6 than at 1, at $t=0.22$
# against 0.32. Yet the page says "At rest", when $10^{-5}$ of it is left, first at the friction 1:
# at $t=0.99$ against 1.16. At the friction 60 that takes until $t=8.5$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the frictions, and draw them beside the heat equation
assert all(fp.spectral_gap(fp.Grid(5, 0.25, 40, 50), name) == 0 for name in ("centred", "spectral"))
curves = [Curve(box.x, density[n], f"$t={run.t[n]:g}$") for n in (0, 1, -1)]
marks = np.tile(box.x[::3], 2), heat[[1, -1], ::3].ravel()
curves.append(Curve(*marks, "heat equation", "circles", "black"))
frame = dict(xlim=(0, box.length), title=rf"$\ell={box.length:g}$")
spreading = Panel("$x$", r"density $\rho$", curves, **frame)

frictions = 2 * np.pi * 2.0 ** np.arange(-4, 4.5, 0.5)
rates = [gamma * fp.spectral_gap(fp.Grid(6, 0.1, 5, gamma), "spectral") for gamma in frictions]
assert np.isclose(frictions[np.argmax(rates)], 2 * np.pi)


def time_to_fall(gamma, share):
    """For the wave, on the front page's velocities. In the box of length γ, times are γt."""
    ring = fp.Grid(4, 0.1, 3, gamma)
    wave = np.outer(np.cos(2 * np.pi * ring.x / gamma), np.ones(ring.nv))
    run = fp.solve(ring, wave, gamma / 500, 9 * gamma, scheme="exact", transport="spectral")
    lost = np.log(run.entropy[0] / run.entropy)
    return np.interp(-np.log(share), lost, run.t / gamma)


assert [round(time_to_fall(gamma, 1 / 2), 2) for gamma in (6, 1)] == [0.22, 0.32]
assert [round(time_to_fall(gamma, 1e-5), 2) for gamma in (1, 6)] == [0.99, 1.16]
assert round(time_to_fall(60, 1e-5), 1) == 8.5
line = fp.Grid(4, 0.1)
on_the_wave = fp.generator(line).toarray() + 2j * np.pi * np.diag(line.v)
assert round(np.linalg.eigvals(on_the_wave).real.min(), 1) == 5.8
curves = [Curve(frictions, np.minimum(frictions, 4 * np.pi**2 / frictions), "formula")]
curves.append(Curve(frictions, rates, "computed", "circles"))
frame = dict(xlog=True, ylog=True, xlim=(0.3, 130), ylim=(0.3, 10))
row = [spreading, Panel(r"Friction $\gamma$", "rate", curves, **frame)]
caption = "In a long box the density spreads like heat, so past 2π more friction slows the decay."
Figure("s7-long-box", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the gap and the heat equation
message = "This check holds for the printed values of the grids, `bump` and the times."
assert np.allclose(gaps, formula, rtol=0.05) and np.abs(density - heat).max() < 0.02, message

# %% [markdown]
# ## What the unit box hides
#
# A difference multiplies a wave by a number $d+\mathrm is$, where the derivative has $\mathrm ik$.
# Its real part is a damping, which enters as $d\,\vert v\vert$. By the argument above, a slow wave
# then decays at about the rate
#
# $$s^2+\langle\vert v\vert\rangle\,d .$$
#
# **The centred difference** has $d=0$ and $s=\sin(k\,\delta x)/\delta x$. That is small for the
# longest wave, as it should be. But it is smaller still for the *shortest*, the near-checkerboard,
# which has $s\approx\pi/\ell$. That is half of $2\pi/\ell$, whatever the odd $N$ is. So the gap is
# four times too small, however fine the grid. Smooth data hold almost none of that wave, and rough
# data do.
#
# **The upwind difference** has $s\approx k$ and $d\approx k^2\delta x/2$ on the longest wave. That
# adds $\langle\vert v\vert\rangle\,\delta x/2$ to the diffusion coefficient, 1. So its gap is too
# large, until $\delta x$ is well under 1.
#
# On the unit circle both waves decay faster than the rate 1, and neither error shows. Here are the
# gaps for $\ell=50$ as the grid is refined, each over that of spectral transport. Beside them
# stands [our proved rate](05_more_theorems.py).

# %%
names = "centred", "upwind"
rows = []
for N in 11, 41, 161:
    long_grid = fp.Grid(vmax=5, dv=0.25, nx=N, length=50)
    true = fp.spectral_gap(long_grid, "spectral")
    found = [fp.spectral_gap(long_grid, name) / true for name in names]
    proved = [theory.proved_decay(long_grid, name)[0] / true for name in names]
    rows.append((N, found[0], proved[0], found[1], proved[1]))
table(["$N$", "centred", "proved", "upwind", "proved"], rows, digits=3)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the gaps beside the proved rates
lengths = np.geomspace(1, 200, 24)
family = [fp.Grid(5, 0.25, 21, length) for length in lengths]
row = []
for name in names:
    curves = [
        Curve(lengths, [fp.spectral_gap(each, name) for each in family], "gap"),
        Curve(lengths, [theory.proved_decay(each, name)[0] for each in family], "proved"),
        Curve(lengths, np.minimum(1, (2 * np.pi / lengths) ** 2), "equation", "dotted", "black"),
    ]
    frame = dict(xlog=True, ylog=True, xlim=(1, 200), ylim=(1e-4, 2), title=f"{name}, $N=21$")
    row.append(Panel(r"Length $\ell$", "rate", curves, **frame))
caption = "In a long box the centred gap is too small and the upwind gap too large."
Figure("s7-box-schemes", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check both explanations
message = "This check holds for the printed values of `names` and the three grids."
mean_speed = fp.norms.mean(long_grid, np.abs(long_grid.v))
for N, centred, proved_centred, upwind, proved_upwind in rows:
    assert abs(centred - 1 / 4) < 0.01 and round(proved_centred / centred, 1) == 0.4, message
    assert proved_upwind < 1 < upwind, message
    # Eleven points are too few for s ≈ k.
    assert N == 11 or np.isclose(upwind, 1 + mean_speed * 50 / N / 2, rtol=0.1), message
assert any("Poincaré" in hypothesis for hypothesis in theory.unmet_hypotheses(long_grid)), message

# %% [markdown]
# At $\ell=50$ our proved rate is about two fifths of the centred gap. It has the right power of
# $\ell$, because it was built on the least gain of $D_x$. As stated, the paper's own theorems do
# not apply here: their Poincaré inequality in $x$ needs that gain to be at least 1, and so
# $\ell<\pi$. But item 2 of its §6 notes that any Poincaré constant will do for the method.
#
# ## Explore: the long box
#
# Particles move on a circle of length $\ell$, under $\partial_tf+v\,D_xf+Lf=0$ with $N=15$ points.
# The *gap* is the slowest rate of decay, and $\mathcal F$ is the squared distance of $f$ from its
# mean. We start from a smooth wave, and from a spike at one point.
#
# **Predict** which of the two data shows the centred scheme's error in a long box.

# %% jupyter={"source_hidden": true} tags=["widget", "hide-input"]
# Build the widget
from functools import cache

import ipywidgets
import numpy as np

import fpcore as fp
from fpcore.plot import Curve, Figure, Panel
from fpcore.widgets import Explorer

LENGTHS = [1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 100]
LINES = {"spectral": "solid", "centred": "dashed", "upwind": "dotted"}


@cache
def gap_of(length, transport):
    return fp.spectral_gap(fp.Grid(5, 0.2, 15, length), transport)


def long_box(length=1, transport="spectral"):
    gap, true_gap = gap_of(length, transport), min(1, (2 * np.pi / length) ** 2)
    gaps = [Curve(LENGTHS, [gap_of(x, name) for x in LENGTHS], name, LINES[name]) for name in LINES]
    gaps.append(Curve([length], [gap], "this box", "circles", "black"))
    left = Panel(r"Length $\ell$", "gap", gaps, xlog=True, ylog=True, ylim=(5e-4, 2))

    grid, t_end = fp.Grid(5, 0.2, 15, length), 6 / true_gap
    data = {"a wave": lambda x: np.cos(2 * np.pi * x / length), "a spike": lambda x: x == 0}
    decay = []
    for name, f0 in data.items():
        run = fp.solve(grid, f0, t_end / 100, t_end, scheme="exact", transport=transport)
        decay.append(Curve(run.t, run.entropy / run.entropy[0], f"from {name}"))
    decay.append(Curve(run.t, np.exp(-2 * true_gap * run.t), "true gap", "dotted", "black"))
    frame = dict(xlim=(0, t_end), ylim=(1e-6, 2), ylog=True, title=f"{transport}, ℓ = {length}")
    right = Panel("Time $t$", r"$\mathcal{F}/\mathcal{F}(0)$", decay, **frame)
    note = f"This scheme has the gap {gap:.3g}, and the equation itself {true_gap:.3g}."
    caption = "The gap against the length of the circle, and the decay from a wave and a spike."
    return Figure("long-box", [left, right], note=note, caption=caption)


controls = {
    "length": ipywidgets.SelectionSlider(options=LENGTHS, description="length ℓ"),
    "transport": ipywidgets.Dropdown(options=list(LINES), description="transport"),
}
scenes = {
    "The unit box": {},
    "A long box": {"length": 50},
    "Centred: too slow": {"length": 50, "transport": "centred"},
    "Upwind: too fast": {"length": 50, "transport": "upwind"},
}
Explorer(long_box, controls, scenes=scenes)

# %% [markdown]
# <details><summary>What happens</summary>
#
# The spike does: it holds the near-checkerboard, and ends four times too slow. The wave keeps the
# true rate. Upwind transport is too fast for both. In the unit box both data beat the gap, which
# belongs to $f=v$.
#
# </details>

# %% [markdown]
# ## Summary
#
# - The equation's gap is $\min(1,(2\pi/\ell)^2)$. In a long box the density nearly obeys the heat
#   equation.
# - A friction $\gamma$ is a length $\ell=\gamma$ in disguise, and past $2\pi$ more of it slows the
#   decay of the worst datum. In the equation, the wave $\cos2\pi x$ has the late rate
#   $4\pi^2/\gamma$ at every friction.
# - In a long box with $N$ odd, we find the centred scheme four times too slow on rough data. Upwind
#   is too fast, until $\delta x$ is well under 1.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** A box has $\ell=20$. Double it. The time to come to rest is one over the gap of
# the equation. What is the new time, divided by the old one?
#
# <details><summary>Hint</summary>
#
# Which of the two rates in the gap is the smaller?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

factor = ...

check("double-the-box", factor)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Both lengths are above $2\pi$, so the gap is $(2\pi/\ell)^2$. The time grows like $\ell^2$, as for
# any diffusion.
#
# ```python
# factor = 4
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** With upwind transport, what is the largest $\delta x$ for which the gap of a
# long box is right to 1%? Take $v$ continuous.
#
# <details><summary>Hint</summary>
#
# For the Gaussian, $\langle\vert v\vert\rangle=\sqrt{2/\pi}$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

dx = ...

check("one-percent", dx)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# We need $\langle\vert v\vert\rangle\,\delta x/2\le0.01$, so $\delta x\le0.02\sqrt{\pi/2}=0.0251$.
# That is a fortieth of the distance over which a particle keeps its velocity, however long the box.
#
# ```python
# dx = 0.0251
# ```
#
# </details>

# %% [markdown]
# **3. Code.** We try a better stencil. On `fp.Grid(5, 0.25, 41, length=50)`, divide the gap of
# `"fourth-order"` transport by that of `"spectral"`.
#
# <details><summary>Hint</summary>
#
# Use `fp.spectral_gap`. To explain the result, find the slope of $(8\sin\theta-\sin2\theta)/6$ at
# $\theta=\pi$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

ratio = ...

check("fourth-order-box", ratio)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It is about 0.69. The symbol has the slope $-\frac53$ at $\pi$, so the near-checkerboard has
# $s\approx\frac53\pi/\ell$, and $(\frac56)^2=0.694$. The error is smaller, but it still does not
# shrink with $\delta x$.
#
# ```python
# import fpcore as fp
#
# grid = fp.Grid(5, 0.25, 41, length=50)
# ratio = fp.spectral_gap(grid, "fourth-order") / fp.spectral_gap(grid, "spectral")
# ```
#
# </details>

# %% [markdown]
# Previous: [15. Sharp constants](07_sharp_constants.py) · [Notation](notation.md) · Next:
# [17. Add a force](07_with_a_force.py)
