# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Beyond the paper: open questions and sharp constants
#
# The paper points at three features of its figures and leaves them unexplained. For each we make a
# prediction, then compare it with the published numbers. After that we ask how much its method
# can prove.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
from dataclasses import replace

import numpy as np

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, answer, experiment, panels, published, table, views
from fpcore.paper.eigenmodes import bend_time, eigenmodes

LOG_F = r"$\log(\mathcal{F}/\mathcal{F}(0))$"

# %% [markdown]
# ## The bend in Figure 2B
#
# $L$ is symmetric, so $\mathcal F$ is a sum over its eigenmodes $\varphi_m$. This is exact:
#
# $$\mathcal F(t)=\sum_{m\ge1}e_m\,e^{-r_mt},\qquad e_m=\langle f^0,\varphi_m\rangle^2,\qquad
# r_m=-\frac2{\delta t}\log\vert1-\delta t\,\lambda_m\vert .$$
#
# **Prediction.** The curve bends where the first two terms cross. Its slope there is halfway
# between $r_1$ and $r_2$.

# %%
two = experiment(2)
values, modes = eigenmodes(two.grid)
energies = np.array([norms.inner(two.grid, two.f0, mode) for mode in modes[:2]]) ** 2
rates = -2 * np.log(1 - two.dt * values[:2]) / two.dt
predicted = bend_time(energies, rates)

t, theirs, _ = published("figure2b_log_ratios")[:, 10:40]
seen = np.interp(-rates.mean(), np.diff(theirs) / np.diff(t), (t[1:] + t[:-1]) / 2)
assert abs(seen - predicted) < 0.01
table(
    ["$e_2/e_1$", "predicted bend", "published bend"],
    [[energies[1] / energies[0], predicted, seen]],
)

# %%
left, right = views.bend().panels
marks = Curve(*published("figure2b_log_ratios")[:2, ::3], "published", "circles", "black")
Figure("s7-figure2-bend", [replace(left, curves=[*left.curves, marks]), right]).save(out)

# %% [markdown]
# The authors' draw happens to hold very little of the slowest mode, which takes this long to
# come through.
#
# ## Explore: moving the bend
#
# This is Figure 2B with the slowest part of the authors' datum scaled up or down. The dashed line
# is predicted from the datum alone, without a run.

# %% tags=["widget"]
from fpcore import widgets

widgets.bend()

# %% [markdown]
# Each factor of ten moves the bend by the same time. With enough of the slow mode there is no
# bend at all.

# %% [markdown]
# ## The bend in Figure 4B, and its rate
#
# The average of $f$ over $x$ obeys the homogeneous equation. A radial datum is even in $v$, so it
# has no part along the odd mode $\varphi_1$.
#
# **Prediction.** The late rate is $r_2$, and not $r_1\approx2$.

# %%
four = experiment(4)
grid, dt = four.grid, four.dt
r2 = -2 * np.log(1 - dt * values[1]) / dt
t, mean_rate, _ = published("figure4c_rates")
a, b = np.searchsorted(t, [8, 11])
seen = np.diff((mean_rate * (t - 3))[[a, b]])[0] / (t[b] - t[a])
assert abs(seen - r2) < 1e-6
table(["predicted rate", "published slope, t from 8 to 11"], [[r2, seen]], digits=8)

# %% [markdown]
# Before that, the entropy sits in the waves in $x$, of which the first decays most slowly.
#
# **Prediction.** The bend is where that wave hands over to $\varphi_2$. The time depends on the
# datum, so our stand-in can give it only roughly. On the published curve we take the last time at
# which $\mathcal F$ is twice its late straight line.


# %%
def part(k):
    """F of the stand-in's Fourier mode k in x."""
    f0 = np.fft.irfft(np.fft.rfft(four.f0, axis=0) * (np.arange(51) == k)[:, None], axis=0)
    return fp.solve(grid, f0, dt, 3.96, scheme="explicit", transport="upwind", every=80).entropy


t, theirs, _ = published("figure4c_values")
average, wave, total = part(0), part(1), experiment(4, t_end=3.96).run(every=80).entropy
line = theirs[-1] * np.exp(r2 * (t[-1] - t))
predicted, seen = t[wave > average].max(), t[theirs > 2 * line].max()
assert abs(predicted - seen) < 0.15
table(["predicted bend", "published bend"], [[predicted, seen]])

# %%
named = {"stand-in": total, "first wave": wave, "average over $x$": average}
curves = [Curve(t, np.log(y / total[0]), name) for name, y in named.items()]
curves.append(Curve(t[::3], np.log(theirs / theirs[0])[::3], "published", "circles", "black"))
Figure("s7-figure4-bend", [Panel("$t$", LOG_F, curves, xlim=(0, 3), ylim=(-20, 0))]).save(out)

# %% [markdown]
# The steep part is the first wave, and the shallow part is the average.
#
# ## The evidence for upwind
#
# The first wave's rate depends on the transport scheme, and not on the datum. It is hidden under
# $\varphi_2$ and $\varphi_4$, whose rates we know. The samples are 80 steps apart, so the filter
# $y_{n+1}-(1-\delta t\,\lambda)^{160}\,y_n$ removes one such mode exactly.

# %%
rest = theirs
for lam in values[[1, 3]]:
    rest = rest[1:] - (1 - dt * lam) ** 160 * rest[:-1]
late = t[:-2] > 3
seen = -np.polyfit(t[:-2][late], np.log(rest[late]), 1)[0]

L, v, theta = op.collision(grid, np.eye(grid.nv)).T, grid.v, 2 * np.pi * grid.dx
viscosity = {"upwind": np.abs(v), "centred": 0, "Lax–Wendroff": v**2 * dt / grid.dx}
predictions = {}
for name, nu in viscosity.items():
    P = L + np.diag(1j * v * np.sin(theta) + nu * (1 - np.cos(theta))) / grid.dx
    predictions[name] = -2 * np.log(np.abs(1 - dt * np.linalg.eigvals(P)).max()) / dt

# %%
misses = {name: abs(rate - seen) for name, rate in predictions.items()}
assert misses["upwind"] < 0.02 and min(misses["centred"], misses["Lax–Wendroff"]) > 0.4
table(["", "rate of the first wave"], [("published, for t > 3", seen), *predictions.items()])

# %%
curves = [Curve(t[:-2], rest * np.exp(seen * t[:-2]), "published, filtered", "circles", "black")]
anchor = (rest * np.exp(seen * t[:-2]))[late].mean()
for name in "upwind", "centred":
    curves.append(Curve(t, anchor * np.exp((seen - predictions[name]) * (t - 3.5)), name))
frame = dict(xlim=(2, 4), ylim=(0.5 * anchor, 2 * anchor))
Figure("s7-upwind", [Panel("$t$", f"times $e^{{{seen:.2f}t}}$", curves, **frame)]).save(out)

# %% [markdown]
# Upwind fits and the other two do not. Its step limit also lies just above the captioned step,
# as the chapter on §5 shows. We **infer** that the figures were drawn with upwind transport.
#
# ## The concave rate in Figure 4C
#
# Late in the run the published rate bends down. If that is rounding in the mean, a constant $c$ is
# left over, and it has no derivatives.
#
# **Prediction.** $\mathcal F$ and $\mathcal G$ level off at the *same* value $c^2$, and that one
# number gives the whole bend.

# %%
t, *their_rates = published("figure4c_rates")
at_3 = published("figure4c_values")[1:, 75, None]
entropies = at_3 * np.exp(-np.array(their_rates) * (t - 3))
lines = entropies[:, [b]] * np.exp(-r2 * (t - t[b]))
floors = (entropies - lines)[:, -1]
assert np.isclose(*floors, rtol=0.01, atol=0)
model = -np.log((lines[0] + floors[1]) / at_3[0]) / (t - 3)  # F's bend, from G's floor
assert np.abs(model - their_rates[0])[b:].max() < 1e-3
table(["floor of F", "floor of G", "$c$"], [[*floors, floors[0] ** 0.5]], digits=3)

# %% [markdown]
# Now we make the same bend. A plain loop removes the mean once, at the start. Removing it again
# at each measurement cures it.

# %%
behind, ahead = dt * v.clip(0) / grid.dx, -dt * v.clip(max=0) / grid.dx
step = (np.diag(1 - behind - ahead) - dt * L).T
f, naive, cured = four.f0 - norms.mean(grid, four.f0), [], []
for n in range(40_001):
    if n % 80 == 0:
        naive.append(norms.entropy(grid, f))
        cured.append(norms.entropy(grid, f - norms.mean(grid, f)))
    f = f @ step + behind * np.roll(f, 1, axis=0) + ahead * np.roll(f, -1, axis=0)

# %%
times = 80 * dt * np.arange(501)
naive_rate, cured_rate = (panels.mean_rate(times, np.array(y), 75) for y in (naive, cured))
c = norms.mean(grid, f)
assert np.isclose(naive[-1], cured[-1] + c**2, rtol=0.01, atol=0)
assert abs(cured_rate[1][-1] - r2) < 1e-3
print(f"This loop is left with the constant c = {c:.1e}.")
curves = [Curve(*naive_rate, "plain loop"), Curve(*cured_rate, "mean removed")]
curves.append(Curve(t[b:], model[b:], "one constant", "dotted"))
curves.append(Curve(t[::14], their_rates[0][::14], "published", "circles", "black"))
Figure("s7-rounding", [Panel("$t$", "mean rate since $t=3$", curves, xlim=(10, 20))]).save(out)

# %% [markdown]
# The plain loop bends the same way. Where it starts depends on the size of its own rounding
# error, which varies from one machine to the next. `fp.solve` carries the mean apart, and has no
# floor.
#
# ## Sharp constants
#
# For given weights, the best $\kappa$ in $d\mathcal H/dt\le-2\kappa\mathcal H$ is an eigenvalue,
# which `certified_rate` computes. `best_weights` makes it largest, with $\mathcal H$ positive
# definite. No weights can pass the spectral gap.

# %%
grid, kappa = fp.Grid(vmax=8, dv=0.16, nx=101), theory.kappa_discrete()
choices = {"the paper's": theory.paper_weights(), "best": fp.best_weights(grid), "round": (1, 3, 3)}
rows = [(name, *w, fp.certified_rate(grid, *w)) for name, w in choices.items()]
assert np.allclose([row[-1] for row in rows[1:]], fp.spectral_gap(grid))
print(f"κ_d = {kappa:.3g}, and the gap is {fp.spectral_gap(grid):.6f}")
table(["weights", "C", "D", "E", "certified rate"], rows, digits=5)

# %% [markdown]
# On this grid the paper's own functional certifies the whole gap, and $(1,3,3)$ will do. The
# distance from $\kappa_d$ comes from the estimates in the proof, and none of it from the form of
# $\mathcal H$. Each of these rates is a computation on one grid, so we vary the grid.


# %%
def rates_on(grids, x, label, title):
    best = [fp.certified_rate(g, *fp.best_weights(g)) for g in grids]
    gaps = [fp.spectral_gap(g) for g in grids]
    printed = [fp.certified_rate(g, *theory.paper_weights()) for g in grids]
    assert all(0 < rate <= gap + 1e-9 for rate, gap in zip(best, gaps))
    assert all(rate >= 0.5 for rate, g in zip(best, grids) if g.vmax >= 4)
    curves = [Curve(x, gaps, "gap"), Curve(x, best, "best weights", "circles")]
    curves.append(Curve(x, printed, "paper's weights", "squares"))
    curves.append(Curve(x, [kappa] * len(x), r"$\kappa_d$", "dashed"))
    frame = dict(xlog=True, ylog=True, ylim=(1e-7, 10), xlim=(x[0] / 1.2, 1.2 * x[-1]))
    return Panel(label, "", curves, title=title, **frame)


# %%
sizes, walls = [5, 11, 21, 41, 61], [0.05, 0.1, 0.2, 0.3, 0.5, 1, 2, 3, 4, 6]
refined = rates_on([fp.Grid(5, 5 / N, N) for N in sizes], sizes, "$N$", r"$\delta v=5/N$")
narrowed = rates_on([fp.Grid(w, w / 20, 11) for w in walls], walls, r"$v_{\max}$", "$N=11$")
Figure("s7-sharp-constants", [refined, narrowed]).save(out)

# %% [markdown]
# Refining the grid costs nothing here. Close walls do: the particles are too slow to mix, and the
# gap itself collapses. Where the squares are missing, the paper's weights certify no decay.
#
# ## The sharp rate at a finite step
#
# One step multiplies an eigenmode by $1/(1+\delta t\,\lambda)$ or by $1-\delta t\,\lambda$. The
# sharp long-time rate, `decay_rate`, is that of the mode which shrinks least.

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=11)
gap, limit = fp.spectral_gap(grid), fp.max_stable_dt(grid)
steps = np.geomspace(1e-3, 100, 41)
implicit = [fp.decay_rate(grid, dt) for dt in steps]
assert np.allclose(implicit, np.log1p(steps * gap) / steps)
curves = [Curve(steps, implicit, "sharp rate"), Curve(steps, gap + 0 * steps, "gap")]
left = Panel(r"$\delta t$", r"$\kappa$", curves, xlog=True, title="implicit")

steps = limit * np.linspace(0.01, 1.05, 105)
curves = [Curve(steps, [fp.decay_rate(grid, dt, scheme="explicit") for dt in steps], "sharp rate")]
curves += [Curve(steps, gap + 0 * steps, "gap"), Curve.vertical(limit, "step limit")]
right = Panel(r"$\delta t$", "", curves, title="explicit")
Figure("s7-discrete-rates", [left, right]).save(out)

# %% [markdown]
# Implicit Euler has the rate $\log(1+\delta t\,\lambda_1)/\delta t$ here. Explicit Euler keeps the
# gap until near its limit, where a fast mode takes over.
#
# ## Exercises
#
# **1.** Multiply the slow part of the authors' datum by 10. Predict how far the bend moves, then
# check with the slider.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
shift = bend_time(energies * [100, 1], rates) - bend_time(energies, rates)
assert np.isclose(shift, -np.log(100) / (rates[1] - rates[0]))
answer(f"By {shift:.2f}. The energy grows 100 times, which is worth log(100)/(r2 − r1) in time.")

# %% [markdown]
# **2.** Between close walls, a particle changes velocity long before it has gone anywhere, so $f$
# only diffuses in $x$. Predict how the gap changes when $v_{\max}$ is halved.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
wide, narrow = (fp.spectral_gap(fp.Grid(w, w / 20, 11)) for w in (0.1, 0.05))
assert np.isclose(wide / narrow, 16, rtol=0.01)
answer(f"It shrinks {wide / narrow:.1f} times. Speed² and the time between turns both go as vmax².")
