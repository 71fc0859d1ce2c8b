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
# # 13. Other entropies, other collisions (§6)
#
# Previous: [12. Other schemes](06_generalisations.py) · [Notation](notation.md) · Next:
# [14. The paper's open questions](07_open_questions.py)
#
# The paper closes on directions for future work: a log-Sobolev inequality, and other collision
# operators. It also points to smoothing in short time. We take up the first, the BGK operator, and
# smoothing. The operators of Landau and Boltzmann are beyond these chapters.
#
# **You will learn** that one form of the log-Sobolev inequality fails on the grid's whole line,
# that the form which decay needs holds, and how to prove it with two coupled particles.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.signal import argrelmax
from scipy.special import logsumexp

import fpcore as fp
from fpcore import norms
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, convergence

# %% [markdown]
# ## The relative entropy
#
# Our $\mathcal F$ is a quadratic stand-in for the entropy of physics. For a positive density
# $F=\mu\Psi$, so that $\Psi=1+f$, that one is
#
# $$\operatorname{Ent}(\Psi)=\langle \Psi\log \Psi\rangle-\langle \Psi\rangle\log\langle
# \Psi\rangle .$$
#
# Under $\partial_t\Psi+L\Psi=0$ the mean is constant, and the derivative of the first term is
# $-\langle L\Psi,1+\log\Psi\rangle$. Summation by parts gives the loss:
#
# $$\begin{gathered}
# \frac d{dt}\operatorname{Ent}(\Psi)=-I(\Psi),\\
# I(\Psi)=\langle D_v\Psi,\,D_v\log \Psi\rangle_\sharp\ge0 .
# \end{gathered}$$
#
# To conclude by Grönwall we need the analogue of Poincaré, a *log-Sobolev inequality*. It has two
# forms:
#
# $$\begin{gathered}
# \text{Gross's: }\operatorname{Ent}(g^2)\le c_{\rm G}\,\Vert D_vg\Vert_\sharp^2,\\
# \text{modified: }\operatorname{Ent}(\Psi)\le c_{\rm M}\,I(\Psi).
# \end{gathered}$$
#
# On the continuous line the chain rule gives $I(g^2)=4\Vert\partial_vg\Vert^2$. So there the two
# are the same inequality, with $c_{\rm G}=4c_{\rm M}$. The Gaussian's best constants are
# $c_{\rm G}=2$ and $c_{\rm M}=\frac12$. A grid has no chain rule, and there the two forms part
# ways.
#
# ## Gross's form fails
#
# For the discrete Maxwellian on the whole line, no $c_{\rm G}$ is large enough.
#
# **Proof.** Let $g=1$ for $i\ge n$, else 0, and let $p=\delta v\sum_{i\ge n}\mu_i$ be the mass of
# that tail. Only the difference at $n$ is not 0, so
#
# $$\operatorname{Ent}(g^2)=p\log\frac1p,\qquad\Vert D_vg\Vert_\sharp^2=\frac{\mu_{n-1}}{\delta
# v}.$$
#
# The tail holds at least its first term, $\delta v\,\mu_n=\delta v\,\mu_{n-1}/(1+n\,\delta v^2)$.
# So
#
# $$\frac{\operatorname{Ent}(g^2)}{\Vert D_vg\Vert_\sharp^2}\ge\frac{\delta v^2\,\log(1/p)}{1
# +n\,\delta v^2}.$$
#
# Each term of the tail is at most $1/(1+\delta v^2)$ times the one before. So, with a constant $c$
# that is free of $n$, and by Lemma 2.5,
#
# $$p\le c\,\mu_n\le\frac{c\,\mu_0}{n!\,\delta v^{2n}}.$$
#
# Since $n!\ge(n/e)^n$, we get $\log(1/p)\ge n\log n-O(n)$. So the ratio grows at least like
# $\log n$. ∎

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Compute the ratio far out in the tail, and draw it
dv, n = 0.4, np.unique(np.geomspace(1, 1e5, 26).round().astype(int))
line = fp.Grid(vmax=dv * (n[-1] + 200), dv=dv)
log_mu = line.log_mu[line.imax - 1 :]  # μ itself underflows
log_p = np.array([np.log(dv) + logsumexp(log_mu[i : i + 200]) for i in n])
ratio = -log_p * dv * np.exp(log_p - log_mu[n - 1])
gains = np.diff(ratio[np.isin(n, 10 ** np.arange(6))])
assert np.allclose(gains, [0.35, 1.34, 2.08, 2.27, 2.30], atol=0.005)
curves = [Curve(n, ratio, "discrete ratio"), Curve(n, 2 + 0 * n, "Gaussian constant")]
caption = "Far out in the tail, the quotient in Gross's inequality grows like log n."
Figure("s6-log-sobolev", [Panel("$n$", "", curves, xlog=True)], caption=caption).save(out)

# %% [markdown]
# Its five tenfold steps in $n$ gain 0.35, 1.34, 2.08, 2.27 and 2.30, which approach $\log10$.
#
# ## The modified form holds
#
# **Theorem.** $\operatorname{Ent}(\Psi)\le I(\Psi)$ for every $\Psi>0$, every $\delta v$ and any
# walls. So without transport, and in continuous time,
# $\operatorname{Ent}(\Psi(t))\le e^{-t}\operatorname{Ent}(\Psi(0))$.
#
# So $c_{\rm M}=1$, which is twice the Gaussian's: the grid's bound is the weaker one. It is an
# upper bound, and the true decay may be faster. With transport it is false:
# $\Psi=1+\varepsilon\cos2\pi x$ has $I(\Psi)=0$, so its entropy starts level. The paper suggests a
# study of the inequality and of the decay that follows, and this is one part of it. The criterion
# that we use is due to Caputo, Dai Pra and Posta
# ([arXiv:0712.2578](https://arxiv.org/abs/0712.2578)). Here is a proof for our case.
#
# **Step 1: a random walk.** Written out, the equation is
#
# $$\Psi_i'=\nu_i^+(\Psi_{i+1}-\Psi_i)+\nu_i^-(\Psi_{i-1}-\Psi_i),$$
#
# $$\begin{gathered}
# \nu_i^+=\delta v^{-2}+\max(-i,0),\\
# \nu_i^-=\delta v^{-2}+\max(i,0).
# \end{gathered}$$
#
# A particle steps up at the rate $\nu_i^+$ and down at the rate $\nu_i^-$, except through a wall,
# where the rate is 0. As $i$ grows, $\nu_i^+$ never rises and $\nu_i^-$ never falls. Two
# neighbouring particles can therefore step together, up at the rate $\nu_{i+1}^+$ and down at the
# rate $\nu_i^-$. With what is left over, they merge, at the rate
#
# $$\nu_i^\circ=(\nu_i^+-\nu_{i+1}^+)+(\nu_{i+1}^--\nu_i^-)\ge1 .$$

# %%
tiny = fp.Grid(vmax=3, dv=1)
L = fp.generator(tiny).toarray()
up = np.append(-np.diag(L, 1), 0)
down = np.append(0, -np.diag(L, -1))
merging = -np.diff(up) + np.diff(down)
print("up:", up, " down:", down, " merging:", merging)

# %% [markdown]
# **Step 2: convexity.** Let $y_i=(\Psi_i,\Psi_{i+1})$ be a pair of neighbouring values. Step 1
# gives its motion, as you can check in each of its two entries:
#
# $$\begin{aligned}
# y_i'={}&\nu_{i+1}^+\,(y_{i+1}-y_i)+\nu_i^-\,(y_{i-1}-y_i)\\
# &+(\nu_i^+-\nu_{i+1}^+)\big((\Psi_{i+1},\Psi_{i+1})-y_i\big)\\
# &+(\nu_{i+1}^--\nu_i^-)\big((\Psi_i,\Psi_i)-y_i\big).
# \end{aligned}$$
#
# So the pair moves towards the pair above it, the pair below it, and two pairs of equal values. For
# a pair $z=(z_1,z_2)$ of positive numbers, let
#
# $$\Phi(z)=(z_2-z_1)(\log z_2-\log z_1).$$
#
# It is 0 on a pair of equal values. It is convex, since its matrix of second derivatives has a
# positive diagonal and the determinant 0. So it lies above its tangents:
#
# $$\nabla\Phi(y_i)\cdot(z-y_i)\le\Phi(z)-\Phi(y_i).$$
#
# Use this for each of the four terms, and write $\Phi_i=\Phi(y_i)$:
#
# $$\begin{aligned}
# \Phi_i'\le{}&\nu_{i+1}^+(\Phi_{i+1}-\Phi_i)\\
# &+\nu_i^-(\Phi_{i-1}-\Phi_i)-\nu_i^\circ\,\Phi_i .
# \end{aligned}$$
#
# **Step 3: sum.** By the rule for $\mu$, as much mass steps up from $i$ as steps down from $i+1$.
# Call it $c_i$:
#
# $$\begin{gathered}
# c_i=\delta v\,\mu_i\nu_i^+=\delta v\,\mu_{i+1}\nu_{i+1}^-,\\
# I(\Psi)=\sum_ic_i\,\Phi_i .
# \end{gathered}$$
#
# Multiply step 2 by $c_i$, and add. Since $c_i\nu_{i+1}^+=c_{i+1}\nu_{i+1}^-$, its first term at
# $i$ cancels its second at $i+1$. What is left is
#
# $$I'\le-\sum_ic_i\,\nu_i^\circ\,\Phi_i\le-I .$$
#
# **Step 4: integrate.** $\Psi$ tends to a constant, whose entropy is 0. So
#
# $$\operatorname{Ent}(\Psi(0))=\int_0^\infty I\,dt\le I(\Psi(0))\int_0^\infty e^{-t}dt
# =I(\Psi(0)).$$
#
# The constant does not depend on the walls, so letting them recede gives the whole line. ∎
#
# We follow a density that starts as a narrow bump at $v=3$.

# %%
grid = fp.Grid(vmax=8, dv=0.4)
bump = np.exp(-4 * (grid.v - 3) ** 2) / grid.mu + 1e-3
Psi0 = bump / norms.mean(grid, bump)
run = fp.solve(grid, Psi0, dt=0.05, t_end=5, scheme="exact", keep=True)

entropy, loss = [], []
for Psi in run.states:
    entropy.append(norms.mean(grid, Psi * np.log(Psi)))
    loss.append(norms.inner_sharp(grid, op.Dv(grid, Psi), op.Dv(grid, np.log(Psi))))
print(f"Along the run, I/Ent is never under {np.min(np.divide(loss, entropy)):.2f}.")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the bound with transport, and draw the decay
bound = entropy[0] * np.exp(-run.t)
# With transport the bound fails.
plane = fp.Grid(vmax=4, dv=0.4, nx=11)
Psi0 = np.outer(1 + np.cos(2 * np.pi * plane.x) / 2, np.ones(plane.nv))
wave = fp.solve(plane, Psi0, dt=0.01, t_end=0.01, scheme="exact", keep=True)
before, after = norms.mean(plane, wave.states * np.log(wave.states))
assert after > np.exp(-0.01) * before
moments = 0, run.t.size // 10, -1
shapes = [Curve(grid.v, grid.mu * run.states[n], f"$t={run.t[n]:g}$") for n in moments]
curves = [Curve(run.t, entropy, r"$\mathrm{Ent}(\Psi)$"), Curve(run.t, bound, "its bound")]
row = [Panel("$v$", "$F$", shapes, xlim=(-4, 5)), Panel("$t$", "", curves, ylog=True)]
caption = "Without transport, the relative entropy of a density decays under the bound exp(−t)."
Figure("s6-relative-entropy", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check each step of the proof
message = "This check holds for the printed values of the grids, `bump` and `t_end`."
assert merging.min() >= 1 and (np.array(entropy) <= loss).all(), message
assert (np.diff(np.exp(run.t) * loss) <= 0).all(), message
assert (entropy <= bound).all(), message

# %% [markdown]
# ## Short-time smoothing
#
# In a short time $t$, collisions spread $v$ over a distance $t^{1/2}$, and transport turns that
# into a spread of $t^{3/2}$ in $x$. So from rough data we expect
# $\Vert D_vf\Vert_\sharp/\Vert f\Vert\sim t^{-1/2}$ and
# $\Vert\partial_xf\Vert/\Vert f\Vert\sim t^{-3/2}$. The roughest datum is a single spike.
#
# The centred $D_x$ cannot measure that. It skips the point itself, so it calls the *comb*
# $1,0,1,0,\dots$ smooth. We take the one-sided slope $D_x^+f=(f_{j+1}-f_j)/\delta x$, which sees
# it, and run both centred and [spectral](06_generalisations.py) transport.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Run from a spike, measure both powers, and draw them
fine = fp.Grid(vmax=2, dv=0.04, nx=601)
spike = np.outer(fine.x == 0, fine.v == 0)
slopes, cells = {"v": {}, "x": {}}, {}
for transport in "centred", "spectral":
    options = dict(scheme="exact", transport=transport, keep=True)
    early = fp.solve(fine, spike, dt=1e-4, t_end=0.0029, **options)
    late = fp.solve(fine, spike, dt=1e-3, t_end=0.2, every=3, **options)
    t, f = np.append(early.t[1:], late.t[1:]), np.concatenate([early.states[1:], late.states[1:]])
    size = norms.norm(fine, f)
    slopes["v"][transport] = norms.norm_sharp(fine, op.Dv(fine, f)) / size
    slopes["x"][transport] = norms.norm(fine, np.roll(f, -1, axis=1) - f) / fine.dx / size
    at_rest = f[np.abs(t - 0.15).argmin(), :, fine.imax - 1]
    cells[transport] = at_rest[:41] / at_rest[0]

window = (t > 0.06) & (t < 0.15)
powers = [convergence.order(t[window], y[window]) for by in slopes.values() for y in by.values()]
assert np.allclose(powers, [-0.54, -0.52, 0, -1.50], atol=0.01)
assert np.allclose(slopes["x"]["centred"], np.sqrt(2) / fine.dx)
assert np.allclose(cells["centred"][:5], [1, 0, 0.99, 0, 0.96], atol=0.005)
assert cells["spectral"][:5].min() > 0.95
tops = {name: t[argrelmax(y)[0]] for name, y in slopes["v"].items()}
assert np.allclose([*tops["spectral"], *tops["centred"]], [0.015, 0.03], atol=0.001)
assert round(fine.dx ** (2 / 3), 3) == 0.014
# Collisions alone give the same start, then 1/(2√t), and no bump.
line = fp.Grid(fine.vmax, fine.dv)
alone = fp.solve(line, line.v == 0, dt=1e-4, t_end=0.06, scheme="exact", keep=True).states
quotient = norms.norm_sharp(line, op.Dv(line, alone)) / norms.norm(line, alone)
assert np.isclose(quotient[0], np.sqrt(2) / fine.dv) and (np.diff(quotient) < 0).all()
assert np.allclose(quotient[1:9], slopes["v"]["spectral"][:8], rtol=0.01)
assert np.isclose(quotient[100], 1 / (2 * np.sqrt(0.01)), rtol=0.03)

row = []
for name, label, power, cut in [
    ("v", r"$\Vert D_vf\Vert_\sharp/\Vert f\Vert$", -0.5, fine.dv**2 / 8),
    ("x", r"$\Vert D_x^+f\Vert/\Vert f\Vert$", -1.5, fine.dx ** (2 / 3)),
]:
    curves = [Curve(t, y, transport) for transport, y in slopes[name].items()]
    smooth = slopes[name]["spectral"]
    guide = np.interp(0.1, t, smooth) * (t / 0.1) ** power
    curves += [Curve(t, guide, f"$t^{{{power}}}$", "dotted", "black"), Curve.vertical(cut)]
    limits = dict(xlim=(1e-4, 0.2), ylim=(smooth.min() / 1.5, 2 * smooth.max()))
    row.append(Panel("$t$", "", curves, title=label, xlog=True, ylog=True, **limits))
curves = [Curve(range(41), y, transport) for transport, y in cells.items()]
row.append(Panel("cell $j$", "", curves, ylim=(-0.1, 1.1), title="$f_j/f_0$ at $v=0$, $t=0.15$"))
caption = "Spectral transport smooths a spike in v and in x, and centred transport leaves a comb."
Figure("s6-smoothing", row, caption=caption).save(out)

# %% [markdown]
# With spectral transport the powers, measured from $t=0.06$ to $0.15$, are $-0.52$ in $v$ and
# $-1.50$ in $x$. On a grid both quotients start from a finite value, so before the grey lines the
# curves flatten. In $v$ that value is $\sqrt2/\delta v$, and collisions then bring the quotient
# near $1/(2\sqrt t)$. The line is where those two are equal, at $t=\delta v^2/8$. In $x$ it is much
# later, at $t=\delta x^{2/3}=0.014$, where the spread reaches one cell.
#
# Each curve on the left has a bump, where mixing steepens $f$ in $v$: without transport there is
# none. The spectral one peaks near $\delta x^{2/3}$, and the centred one about twice as late.
#
# The centred scheme smooths in $v$ alone. Its slope in $x$ stays at $\sqrt2/\delta x$ throughout,
# and at $t=0.15$ the first cells at $v=0$ are in the ratio $1:0:0.99:0:0.96$. The cause is its
# symbol: on the wave $e^{\mathrm ij\theta}$, $\delta x\,D_x$ is $\mathrm i\sin\theta$, which is the
# same at $\theta$ and at $\pi-\theta$. So the shortest waves of the spike last as long as the
# longest, and together they make the comb. The spectral symbol, $\mathrm i\theta$, tells them
# apart.
#
# ## BGK collisions
#
# In the model of Bhatnagar, Gross and Krook, a collision gives a particle a wholly new velocity. So
# $Lf$ is replaced by $f$ minus its mean over $v$. On a wave that $D_x$ multiplies by the imaginary
# number $\mathrm is$, the generator is a small matrix.


# %%
def bgk(grid, s):
    mean_over_v = np.outer(np.ones(grid.nv), grid.mu * grid.dv)
    return np.eye(grid.nv) - mean_over_v + 1j * s * np.diag(grid.v)


N = 21
waves = N * np.sin(2 * np.pi * np.arange(1, 11) / N)
lines = [fp.Grid(vmax=4, dv=dv) for dv in (0.8, 0.4, 0.2, 0.1)]
gaps = [min(np.linalg.eigvals(bgk(line, s)).real.min() for s in waves) for line in lines]
print("gaps:", np.round(gaps, 3))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw BGK beside Fokker–Planck
steps, estimate = [line.dv for line in lines], [1 - line.dv * line.mu.max() for line in lines]
line, s = lines[1], waves[0]
fokker_planck = fp.generator(line).toarray() + 1j * s * np.diag(line.v)
t, curves = np.linspace(0, 6, 241), []
for name, A in ("Fokker–Planck", fokker_planck), ("BGK", bgk(line, s)):
    values, vectors = np.linalg.eig(A)
    f = (np.exp(-np.outer(t, values)) * np.linalg.solve(vectors, np.ones(line.nv))) @ vectors.T
    curves.append(Curve(t, np.abs(f) ** 2 @ line.mu * line.dv, name))
frame = dict(ylog=True, ylim=(1e-9, 2), title=rf"from $\cos2\pi x$, $\delta v={line.dv}$")
decay = Panel("$t$", r"$\mathcal{F}/\mathcal{F}(0)$", curves, **frame)
curves = [Curve(steps, gaps, "BGK gap", "circles"), Curve(steps, estimate, r"$1-\mu_0\delta v$")]
gap = Panel(r"$\delta v$", "", curves, xlim=(0, 0.9), ylim=(0.6, 1))
caption = "Under BGK collisions a wave decays far more slowly, at a rate set by the peak of μ."
Figure("s6-bgk", [decay, gap], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the gaps, and their cause
message = "This check holds for the printed values of `bgk`, `N` and `lines`."
assert np.allclose(gaps, estimate, atol=0.02), message
line, s = lines[1], waves[0]
values = np.linalg.eigvals(bgk(line, s))
assert np.allclose(values[values.imag.argsort()].real, 1 - line.mu * line.dv, atol=0.002), message
# With no velocity at rest the gap is the same, and with μ moved, the slowest velocity moves too.
shifted = np.linalg.eigvals(bgk(line, s) + 0.5j * s * line.dv * np.eye(line.nv))
assert np.isclose(shifted.real.min(), values.real.min()), message
moved = np.linalg.eigvals(bgk(line, s) + (line.mu - np.roll(line.mu, 3)) * line.dv)
assert round(moved[moved.real.argmin()].imag / s / line.dv) == 3, message

# %% [markdown]
# BGK does not damp fine stripes any faster than coarse ones. On these waves each velocity $v_i$ has
# an eigenvalue whose real part is near $1-\mu_i\,\delta v$. That is the rate at which its particles
# leave it: they collide at the rate 1, and the share $\mu_i\,\delta v$ draws $v_i$ again. The gap
# belongs to $v=0$ because $\mu$ is largest there, and not because those particles are at rest.
#
# ## Summary
#
# - Gross's log-Sobolev inequality fails on the whole line, because the discrete tail is too heavy.
# - The modified one holds in $v$ alone, for every $\delta v$ and with twice the Gaussian's
#   constant, because neighbouring particles merge at a rate of at least 1.
# - In our runs from a spike, spectral transport smooths with the continuous powers of $t$, down to
#   the size of a cell. The paper's centred transport smooths in $v$, and leaves a comb in $x$.

# %% [markdown]
# ## Exercises
#
# **1. Pen and paper.** Let $\Psi$ be 1 on a set of probability $p$, and 0 elsewhere. Return
# $\operatorname{Ent}(\Psi)$, with natural logarithms.
#
# <details><summary>Hint</summary>
#
# Take $0\log0=0$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def entropy_of(p):
    return ...


check("entropy-of-a-tail", entropy_of)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Both values give $\Psi\log \Psi=0$, and $\langle \Psi\rangle=p$. So
# $\operatorname{Ent}(\Psi)=p\log(1/p)$. At the edge of the set $\log \Psi$ jumps from $-\infty$ to
# 0. So $I(\Psi)$ is infinite, and the modified inequality holds.
#
# ```python
# import numpy as np
#
# def entropy_of(p):
#     return p * np.log(1 / p)
# ```
#
# </details>

# %% [markdown]
# **2. Predict.** Away from the walls, the rate of merging is $\nu_i^\circ=1$. What is it for the
# last pair before a wall, on `fp.Grid(3, 0.5)`?
#
# <details><summary>Hint</summary>
#
# The upper particle of that pair cannot step up.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("merging-at-the-wall", rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The upper particle has $\nu_{i+1}^+=0$, and the lower one $\nu_i^+=\delta v^{-2}=4$. As elsewhere,
# $\nu_{i+1}^--\nu_i^-=1$. So $\nu_i^\circ=5$. A wall pushes particles together, so it only helps.
#
# ```python
# rate = 5
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Return $\operatorname{Ent}(\Psi)$, for a positive array $\Psi$ of any mean.
#
# <details><summary>Hint</summary>
#
# Use `norms.mean`, which takes the grid first.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def relative_entropy(grid, Psi):
    return ...


check("own-relative-entropy", relative_entropy)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# With it we can try the theorem. For the Gaussian, $I/\operatorname{Ent}$ is never under 2. On the
# paper's grid $\Psi=e^{4v}$ gives a quotient between 1 and 2, so $c_{\rm M}=\frac12$ would be false
# there.
#
# ```python
# import numpy as np
#
# import fpcore as fp
# from fpcore import norms
# from fpcore import operators as op
#
# def relative_entropy(grid, Psi):
#     mean = norms.mean(grid, Psi)
#     return norms.mean(grid, Psi * np.log(Psi)) - mean * np.log(mean)
#
# paper_grid = fp.Grid(vmax=20, dv=0.4)
# Psi = np.exp(4 * paper_grid.v)
# Dv_Psi, Dv_log = op.Dv(paper_grid, Psi), op.Dv(paper_grid, np.log(Psi))
# dissipation = norms.inner_sharp(paper_grid, Dv_Psi, Dv_log)
# quotient = dissipation / relative_entropy(paper_grid, Psi)
# ```
#
# </details>

# %% [markdown]
# Previous: [12. Other schemes](06_generalisations.py) · [Notation](notation.md) · Next:
# [14. The paper's open questions](07_open_questions.py)
