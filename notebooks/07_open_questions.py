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
# # 14. The paper's open questions
#
# Previous: [13. Other entropies, other collisions](06_log_sobolev.py) · [Notation](notation.md) ·
# Next: [15. Sharp constants](07_sharp_constants.py)
#
# The paper points at three features of its figures and leaves them unexplained: a bend in Figure
# 2B, a bend in Figure 4B, and a rate in Figure 4C that curves the wrong way. For each we make a
# prediction, then compare it with the numbers that the authors plotted.
#
# **You will learn** to read a decay curve as a sum of modes, to tell a scheme from its curves
# alone, and to recognise a rounding floor.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
from dataclasses import replace

import numpy as np

import fpcore as fp
from fpcore import norms
from fpcore.paper import Curve, Figure, Panel, experiment, panels, published, table, views
from fpcore.paper.eigenmodes import eigenmodes

# %% [markdown]
# ## The bend in Figure 2B
#
# $L$ is symmetric, so it has orthonormal eigenfunctions $\chi_n$, its *modes*, with eigenvalues
# $0<\lambda_1<\lambda_2<\dots$ after the constant. An explicit step multiplies each by
# $1-\delta t\,\lambda_n$. So, exactly,
#
# $$\begin{gathered}
# \mathcal F(t)=\sum_{n\ge1}e_n\,e^{-r_nt},\\
# e_n=\langle f^0,\chi_n\rangle^2,\\
# r_n=-\frac2{\delta t}\log\vert1-\delta t\,\lambda_n\vert .
# \end{gathered}$$
#
# **Prediction.** The curve bends where the first two terms cross. Its slope there is halfway
# between $r_1$ and $r_2$.

# %%
figure2 = experiment(2)
lambdas, modes = eigenmodes(figure2.grid)
e1 = norms.inner(figure2.grid, figure2.f0, modes[0]) ** 2
e2 = norms.inner(figure2.grid, figure2.f0, modes[1]) ** 2
r1 = -2 * np.log(1 - figure2.dt * lambdas[0]) / figure2.dt
r2 = -2 * np.log(1 - figure2.dt * lambdas[1]) / figure2.dt

predicted = np.log(e2 / e1) / (r2 - r1)
print(f"e2/e1 = {e2 / e1:.0f}, so the bend should be at t = {predicted:.3f}.")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Find the published bend, and draw the two modes
t, theirs, _ = published("figure2b_log_ratios")
slopes, midpoints = np.diff(theirs) / np.diff(t), (t[1:] + t[:-1]) / 2
around = (midpoints > 2) & (midpoints < 8)
published_bend = np.interp(-(r1 + r2) / 2, slopes[around], midpoints[around])
print(f"The published curve bends at t = {published_bend:.3f}.")
left, right = views.bend().panels
marks = Curve(t[::3], theirs[::3], "published", "circles", "black")
caption = "The bend in Figure 2B is where the slowest mode overtakes the next."
row = [replace(left, curves=[*left.curves, marks]), right]
Figure("s7-figure2-bend", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the prediction
message = "This check holds for the printed values of `figure2`."
assert abs(published_bend - predicted) < 0.01, message

# %% [markdown]
# The authors' draw happens to hold very little of the slowest mode, which takes this long to come
# through.
#
# ## Explore: moving the bend
#
# Under $\partial_tf+Lf=0$, the entropy $\mathcal F$, the squared distance of $f$ from its mean, is
# a sum of terms $e_n\,e^{-2\lambda_nt}$. There is one for each eigenvalue $\lambda_n$ of the
# collision operator $L$. The slider multiplies the slowest part of the authors' datum, that of
# $\lambda_1$.
#
# **Predict** which way the bend moves when there is more of the slow part. Can it vanish?

# %% tags=["widget"]
from fpcore import widgets

widgets.bend()

# %% [markdown]
# <details><summary>What happens</summary>
#
# It comes earlier, and each factor of ten moves it by the same time. With enough of the slow mode
# there is no bend at all.
#
# </details>

# %% [markdown]
# ## The bend in Figure 4B, and its rate
#
# The average of $f$ over $x$ obeys $\partial_tf+Lf=0$. A radial datum is even in $v$, so it
# has no part along the odd mode $\chi_1$.
#
# **Prediction.** The late rate is $r_2$, and not $r_1\approx2$.

# %%
figure4 = experiment(4)
grid, dt = figure4.grid, figure4.dt
chi2_rate = -2 * np.log(1 - dt * lambdas[1]) / dt

t, mean_rate, _ = published("figure4c_rates")
log_F = -mean_rate * (t - 3)  # the authors plot the mean rate since t = 3
start, end = np.searchsorted(t, [8, 11])
late_rate = -(log_F[end] - log_F[start]) / (t[end] - t[start])
table(["predicted rate", "published slope, t from 8 to 11"], [[chi2_rate, late_rate]], digits=8)

# %% [markdown]
# Before that, the entropy sits in the waves in $x$. In our stand-in the first wave holds only 4% of
# it at $t=0$, and shorter waves make the first drop. But the first decays most slowly, and is the
# last to go.
#
# **Prediction.** The bend is where that wave hands over to $\chi_2$. The time depends on the
# datum, so our stand-in can give it only roughly. On the published curve we take the last time at
# which $\mathcal F$ is twice its late straight line.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Split the stand-in into its waves, and draw them
def part(k):
    """F of the stand-in's Fourier mode k in x."""
    is_kept = np.arange(grid.nx // 2 + 1) == k
    f0 = np.fft.irfft(np.fft.rfft(figure4.f0, axis=0) * is_kept[:, None], grid.nx, axis=0)
    return fp.solve(grid, f0, dt, 3.96, scheme="explicit", transport="upwind", every=80).entropy


early_times, theirs, _ = published("figure4c_values")
average, wave, total = part(0), part(1), replace(figure4, t_end=3.96).run(every=80).entropy
line = theirs[-1] * np.exp(chi2_rate * (early_times[-1] - early_times))
handover = early_times[wave > average].max(initial=0)
their_bend = early_times[theirs > 2 * line].max()
print(f"The predicted bend is at t = {handover:.2f}, and the published one at {their_bend:.2f}.")
named = {"stand-in": total, "first wave": wave, "average over $x$": average}
curves = [Curve(early_times, np.log(y / total[0]), name) for name, y in named.items()]
marks = early_times[::3], np.log(theirs / theirs[0])[::3]
curves.append(Curve(*marks, "published", "circles", "black"))
panel = Panel("$t$", r"$\log(\mathcal{F}/\mathcal{F}(0))$", curves, xlim=(0, 3), ylim=(-20, 0))
caption = "After shorter waves make the first drop, the first wave hands over to the average."
Figure("s7-figure4-bend", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the late rate, the bend and the shares
message = "This check holds for the printed values of `figure4`, `start` and `end`."
assert abs(late_rate - chi2_rate) < 1e-6, message
assert abs(handover - their_bend) < 0.15, message
assert round(wave[0] / total[0], 2) == 0.04 and (wave + average)[0] < 0.06 * total[0], message
assert ((wave + average) > 0.9 * total)[early_times >= handover].all(), message

# %% [markdown]
# Rounding can draw such a bend too. `fp.solve` leaves out the waves that a datum holds only by
# rounding, which it judges from the datum's size. Take the density
# $F=\mu\,(1+0.001\cos2\pi x)$. The data $F/\mu$ and $(F-\mu)/\mu$ differ by a constant, so they
# should give one curve. But the second is a thousand times smaller and keeps the rounding of $F$,
# which now passes for a real mode. To tell, follow the late line back to $t=0$, where it gives the
# slow mode's share of $\mathcal F$.


# %%
def late_line(datum):
    """Its rate, and its value at t = 0 over the entropy there."""
    run = experiment(4, datum=datum).run()
    slope, start = np.polyfit(run.t[-20:], panels.log_ratio(run.entropy)[-20:], 1)
    return -slope, np.exp(start)


density = np.outer(1 + 0.001 * np.cos(2 * np.pi * grid.x), grid.mu)
late = {
    "the stand-in": late_line("rings"),
    "F/μ": late_line(density / grid.mu),
    "(F − μ)/μ": late_line((density - grid.mu) / grid.mu),
}
table(
    ["datum", "late rate", "late line at t = 0"], [(name, *late[name]) for name in late], digits=4
)

# %% [markdown]
# Beside the constant 1 of $F/\mu$, the rounding is recognised and left out, so the first wave keeps
# its rate, 10.71. (That line starts above the curve, which falls more slowly at first.)
# $(F-\mu)/\mu$ bends to 3.72, with a share of about $10^{-29}$. A share under the square of the
# datum's relative error, here $(10^{-13})^2$, can be rounding alone.
#
# A large share, like the stand-in's, shows only that the mode is in the array.
# `v * np.sign(np.sin(2 * np.pi * x))` ends at the rate 2.00 with a share of $10^{-4}$: its jumps
# lie on nodes, and `np.sin(np.pi)` is not 0, which leaves it an average over $x$. Moved by half a
# cell, it keeps 10.71.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the three shares, and the jumps on and off the nodes
rates, shares = np.transpose(list(late.values()))
message = "This check holds for the printed values of the three data."
assert len(late) == 3 and np.allclose(rates, [3.72, 10.71, 3.72], atol=0.005), message
assert 1e-3 < shares[0] < 2e-3 and shares[1] > 1 and 1e-32 < shares[2] < 1e-26, message
on_nodes = late_line(lambda x, v: v * np.sign(np.sin(2 * np.pi * x)))
assert np.allclose(on_nodes, [2, 1e-4], rtol=0.02, atol=0), message
moved = late_line(lambda x, v: v * np.sign(np.sin(2 * np.pi * (x + grid.dx / 2))))
with_true_zeros = late_line(lambda x, v: v * np.sign(np.sin(2 * np.pi * x).round(12)))
assert round(moved[0], 2) == round(with_true_zeros[0], 2) == 10.71, message

# %% [markdown]
# ## The evidence for upwind
#
# The first wave's late rate depends on the transport scheme, and not on the datum. We try three:
# upwind, centred, and that of Lax and Wendroff, which adds to the centred difference just enough
# viscosity to be of second order in time. Each is the centred difference plus some viscosity
# $\nu_x$ in $x$, which the cell below gives. On the wave of angle $\theta$, its generator is
#
# $$L+\frac{\mathrm iv\sin\theta+\nu_x(1-\cos\theta)}{\delta x}.$$
#
# The first wave has $\theta=2\pi\delta x$.

# %%
L = fp.generator(fp.Grid(grid.vmax, grid.dv)).toarray()
v = grid.v
viscosities = {"upwind": np.abs(v), "centred": 0, "Lax–Wendroff": v**2 * dt / grid.dx}


def one_step(scheme, wave):
    theta = 2 * np.pi * wave * grid.dx
    transport = 1j * v * np.sin(theta) + viscosities[scheme] * (1 - np.cos(theta))
    return np.eye(grid.nv) - dt * (L + np.diag(transport) / grid.dx)


def late_rate_of(scheme, wave):
    slowest = np.abs(np.linalg.eigvals(one_step(scheme, wave))).max()
    return -2 * np.log(slowest) / dt


first_wave = {scheme: late_rate_of(scheme, 1) for scheme in viscosities}
chi4_rate, chi6_rate = -2 * np.log(1 - dt * lambdas[[3, 5]]) / dt
rows = [(f"the first wave, {scheme}", rate) for scheme, rate in first_wave.items()]
table(["mode", "rate of F"], [*rows, ("χ₂", chi2_rate), ("χ₄", chi4_rate), ("χ₆", chi6_rate)])

# %% [markdown]
# So late in the run the first wave is hidden under three slower modes that are even in $v$:
# $\chi_2$, $\chi_4$ and $\chi_6$. We know their rates. The published samples $y_n$ of $\mathcal F$
# are 80 steps apart, so a mode shrinks by $z=(1-\delta t\,\lambda)^{160}$ from one to the next.
# Forming $y_{n+1}-z\,y_n$ removes that mode exactly. We call this *filtering*, and fit a rate to
# what is left after $t=3$.
#
# That is still not the first wave's slowest mode alone, so it would be unfair to compare it with
# the table above. Instead we run each scheme, and put its $\mathcal F$ through the same filter. The
# runs keep only the stand-in's average and its first two waves.
#
# Under upwind transport the shorter waves are gone by $t=3$, and the whole run gives the same fit,
# 10.709. Under the other two they are not. With Lax–Wendroff, $\mathcal F$ decays on the
# checkerboard at the rate 5.33 only. With the centred scheme it does not decay there at all, and
# most other waves blow up. So leaving the shorter waves out only helps those two schemes.

# %%
times, published_F, _ = published("figure4c_values")


def entropy_of_run(scheme, f0, last_wave=2):
    waves = np.fft.rfft(f0 - norms.mean(grid, f0), axis=0, norm="forward")
    F = np.zeros(times.size)
    for wave in range(last_wave + 1):
        copies = 1 if wave in (0, grid.nx / 2) else 2  # the waves ±k have the same entropy
        jump = np.linalg.matrix_power(one_step(scheme, wave), 80)
        f = waves[wave]
        for n in range(times.size):
            F[n] += copies * np.abs(f) ** 2 @ grid.mu * grid.dv
            f = jump @ f
    return F


def filtered(F, removed):
    for n in removed:
        z = (1 - dt * lambdas[n - 1]) ** 160
        F = F[1:] - z * F[:-1]
    return times[: F.size], F


def fitted_rate(F, removed):
    t, rest = filtered(F, removed)
    slope, _ = np.polyfit(t[t > 3], np.log(np.abs(rest[t > 3])), 1)  # each filter flips the sign
    return -slope


runs = {"published": published_F}
runs |= {scheme: entropy_of_run(scheme, figure4.f0) for scheme in viscosities}
fits = {}
for removed in (2, 4), (2, 4, 6):
    fits[removed] = [fitted_rate(F, removed) for F in runs.values()]
rows = [(", ".join(map(str, n)), *(f"{rate:.2f}" for rate in rates)) for n, rates in fits.items()]
table(["modes removed", *runs], rows)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the filtered curves
trend = fits[2, 4][0]


def levelled(F):
    """The filtered curve over the published trend, and over its own value at t = 3."""
    t, rest = filtered(F, (2, 4))
    rest = rest * np.exp(trend * t)
    return t, rest / np.interp(3, t, rest)


# Filtering cancels ten digits. Taking the two modes out first changes only that rounding.
without = figure4.f0 - sum(norms.inner(grid, figure4.f0, modes[n]) * modes[n] for n in (1, 3))
curves = [Curve(*levelled(published_F), "published", "circles", "black")]
drawn = {}
for scheme, line, colour in ("upwind", "solid", "blue"), ("centred", "dashed", "red"):
    drawn[scheme] = levelled(entropy_of_run(scheme, without))
    curves.append(Curve(*drawn[scheme], scheme, line, colour))
label = f"filtered, times $e^{{{trend:.2f}t}}$"
panel = Panel("$t$", label, curves, xlim=(2, 4), ylim=(0.5, 1.7), title="lines from a stand-in")
caption = "Through one filter, the published Figure 4 decays as an upwind run from a stand-in does."
Figure("s7-upwind", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the fits
message = "This check holds for the printed values of `figure4`, `viscosities` and the filters."
assert chi2_rate < chi4_rate < chi6_rate < first_wave["upwind"], message
for seen, upwind, *others in fits.values():
    assert abs(upwind - seen) < 0.03 and min(others) - seen > 0.4, message

checkerboard = grid.nx // 2
whole = {
    scheme: fitted_rate(entropy_of_run(scheme, figure4.f0, checkerboard), (2, 4))
    for scheme in ("upwind", "Lax–Wendroff")
}
assert round(whole["upwind"], 3) == round(fits[2, 4][1], 3) == 10.709, message
assert abs(whole["Lax–Wendroff"] - trend) > abs(fits[2, 4][3] - trend), message
assert round(late_rate_of("Lax–Wendroff", checkerboard), 2) == 5.33, message
assert abs(late_rate_of("centred", checkerboard)) < 1e-6, message
assert sum(late_rate_of("centred", wave) < -1 for wave in range(3, checkerboard)) > 40, message
for scheme, (t, level) in drawn.items():
    assert np.allclose(level[t > 2], levelled(runs[scheme])[1][t > 2], rtol=1e-3), message

# %% [markdown]
# The figure removes modes 2 and 4, divides by the published trend, and scales each curve to 1 at
# $t=3$. From there on, a curve that decays at the published rate is level.
#
# From the stand-in, upwind fits to within 0.03 with either filter, and the other two miss by more
# than 0.4. But a fit, unlike the late rate, depends on the datum, and we lack the authors'. So we
# repeat it on nine sets of rings. The fifth is the stand-in.

# %%
x = grid.x[:, None]
spread = {removed: [] for removed in fits}
for frequency in 10, 12, 14:
    for height, phase in (10, 0.3), (15, 0.5), (20, 0.7):
        rings = np.sign(np.sin(frequency * np.pi * np.hypot(x - 0.5, v / height) - phase))
        entropies = [entropy_of_run(scheme, rings) for scheme in viscosities]
        for removed in fits:
            spread[removed].append([fitted_rate(F, removed) for F in entropies])

rows = []
for removed, rates in spread.items():
    ranges = [f"{min(column):.2f} to {max(column):.2f}" for column in np.transpose(rates)]
    rows.append((", ".join(map(str, removed)), f"{fits[removed][0]:.2f}", *ranges))
table(["modes removed", *runs], rows)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check which scheme is nearest on each datum
misses = {removed: np.abs(np.array(spread[removed]) - fits[removed][0]) for removed in fits}
message = "This check holds for the printed values of the nine data, `viscosities` and the filters."
assert len(spread[2, 4]) == 9 and np.allclose(spread[2, 4][4], fits[2, 4][1:]), message
assert not misses[2, 4].argmin(axis=1).any(), message
assert round(misses[2, 4][:, 1:].min(), 2) == 0.16, message
assert np.flatnonzero(misses[2, 4, 6].argmin(axis=1)).tolist() == [6], message
assert np.allclose(spread[2, 4, 6][6], [10.30, 11.00, 10.96], atol=0.005), message
assert round(fits[2, 4, 6][0], 2) == 10.78 and misses[2, 4, 6][6].argmax() == 0, message

# %% [markdown]
# With the first filter, upwind is nearest on all nine, though the others come as close as 0.16.
# With the second it is nearest on eight. The one that goes against it has the frequency 14, the
# height 10 and the phase 0.3. There upwind gives 10.30, centred 11.00 and Lax–Wendroff 10.96, so
# both are nearer than upwind to the published 10.78.
#
# Upwind's step limit also lies just above the captioned step, as
# [chapter 8](05_bounded_inhomogeneous.py) showed. On the whole, we **infer** that Figure 4 was
# drawn with upwind transport.
#
# ## The concave rate in Figure 4C
#
# Late in the run the published rate bends down. Our $\mathcal F$ takes the mean away, so no
# constant can show in it. But a program may remove the mean just once, at the start, and then
# measure $\Vert f\Vert^2$. Suppose that rounding leaves it a tiny constant $c$ in $f$. A constant
# never decays, and it has no slopes. What is plotted as $\mathcal F$ and $\mathcal G$ is then
# $\mathcal F+c^2$ and $\mathcal G+c^2$.
#
# **Prediction.** Both published curves level off at the *same* value $c^2$, and that one number
# gives the whole bend.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Read both floors from the published rates
rate_times, *their_rates = published("figure4c_rates")
at_3 = published("figure4c_values")[1:, 75, None]
their_entropies = at_3 * np.exp(-np.array(their_rates) * (rate_times - 3))
late_lines = their_entropies[:, [end]] * np.exp(-chi2_rate * (rate_times - rate_times[end]))
floors = (their_entropies - late_lines)[:, -1]
table(["floor of F", "floor of G", "$c$"], [[*floors, floors[0] ** 0.5]], digits=3)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check that the floors agree, and give the bend
message = "This check holds for the printed values of `figure4`, `start` and `end`."
assert np.isclose(*floors, rtol=0.01, atol=0), message
# F's bend, from G's floor.
model = -np.log((late_lines[0] + floors[1]) / at_3[0]) / (rate_times - 3)
assert np.abs(model - their_rates[0])[end:].max() < 1e-3, message

# %% [markdown]
# Now we make the same bend. A plain loop removes the mean once, at the start, and rounding leaves a
# little of it. Removing it again at each measurement cures that.

# %%
P = fp.generator(grid, "upwind")
f = figure4.f0 - norms.mean(grid, figure4.f0)

plain, cured = [], []
for n in range(40_001):
    if n % 80 == 0:
        plain.append(norms.entropy(grid, f))
        cured.append(norms.entropy(grid, f - norms.mean(grid, f)))
    f = f - dt * (P @ f.ravel()).reshape(grid.shape)

c = norms.mean(grid, f)
print(f"This loop is left with the constant c = {c:.1e}, and ‖f‖² ends at {plain[-1]:.1e}.")

# %% [markdown]
# The size of that constant varies from one processor to the next, so we do not plot it. The figure
# shows `fp.solve`, which carries the mean apart and so is left with no constant, and then the same
# run with one added. We read its size from the published floor of $\mathcal G$, in proportion to
# $\mathcal F$ at $t=3$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the rates
run = figure4.run(every=80)
their_share = floors[1] / at_3[0]  # G's floor, against F at t = 3
with_constant = run.entropy + their_share * run.entropy[75]
curves = [
    Curve(*panels.mean_rate(run.t, run.entropy, 75), "no constant"),
    Curve(*panels.mean_rate(run.t, with_constant, 75), "with their constant"),
    Curve(rate_times[::14], their_rates[0][::14], "published", "circles", "black"),
]
frame = dict(xlim=(10, 20), ylim=(3.4, 3.8), title="lines from a stand-in")
panel = Panel("$t$", "mean rate since $t=3$", curves, **frame)
caption = "One constant, which we infer was left by rounding, explains the published bend."
Figure("s7-rounding", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the floor
message = "This check holds for the printed values of `figure4`, and of the number of steps."
assert np.isclose(plain[-1], cured[-1] + c**2, rtol=0.01, atol=0), message
assert np.isclose(cured[-1], run.entropy[-1], rtol=0.01, atol=0), message

# %% [markdown]
# ## Summary
#
# - The bends in Figures 2B and 4B are each one mode handing over to a slower one.
# - The late rate of the first wave is a fingerprint of the transport scheme. Of the three that we
#   tried, upwind fits the published curve best: on all nine data with one filter, and on eight with
#   the other.
# - The published $\mathcal F$ and $\mathcal G$ share a floor. We infer that it is a constant left
#   by rounding, which shows in $\Vert f\Vert^2$.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** In the authors' datum $f^0$, multiply the part along $\chi_1$ by 10. What is the
# new time of the bend, minus the old one?
#
# <details><summary>Hint</summary>
#
# What happens to $e_1$? You can compare with the slider.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

shift = ...

check("move-the-bend", shift)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The bend is at $\log(e_2/e_1)/(r_2-r_1)$, and $e_1$ grows 100 times. With $r_1=2.010$ and
# $r_2=3.753$, it moves by $-\log(100)/1.743=-2.64$. The rates $2\lambda_n$ of continuous time give
# $-2.68$.
#
# ```python
# shift = -2.64
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** A run has $\Vert f\Vert^2=e^{-3.72t}$, plus the squared norm of a constant
# $c=10^{-12}$. At what time are the two terms equal?
#
# <details><summary>Hint</summary>
#
# What is $\Vert1\Vert$?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

time = ...

check("rounding-floor", time)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The constant has the squared norm $c^2=10^{-24}$. So $3.72\,t=24\log10$, and $t=14.9$. Each
# further digit of precision buys the same extra time.
#
# ```python
# time = 14.9
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Return the time at which $e_1e^{-r_1t}$ and $e_2e^{-r_2t}$ cross.
#
# <details><summary>Hint</summary>
#
# Take logarithms. A negative time means that the slow mode leads from the start.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def crossing(e1, e2, r1, r2):
    return ...


check("crossing-time", crossing)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Take logarithms, and solve for $t$. The last lines try it on Figure 1. There the time is negative,
# so that figure has no bend.
#
# ```python
# import numpy as np
#
# from fpcore import norms
# from fpcore.paper import experiment
# from fpcore.paper.eigenmodes import eigenmodes
#
# def crossing(e1, e2, r1, r2):
#     return np.log(e2 / e1) / (r2 - r1)
#
# figure1 = experiment(1)
# eigenvalues, chi = eigenmodes(figure1.grid)
# e1 = norms.inner(figure1.grid, figure1.f0, chi[0]) ** 2
# e2 = norms.inner(figure1.grid, figure1.f0, chi[1]) ** 2
# time = crossing(e1, e2, 2 * eigenvalues[0], 2 * eigenvalues[1])
# ```
#
# </details>

# %% [markdown]
# Previous: [13. Other entropies, other collisions](06_log_sobolev.py) · [Notation](notation.md) ·
# Next: [15. Sharp constants](07_sharp_constants.py)
