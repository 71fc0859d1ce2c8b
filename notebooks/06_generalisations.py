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
# # 12. Other schemes (§6)
#
# Previous: [11. Three more theorems](05_more_theorems.py) · [Notation](notation.md) · Next:
# [13. Other entropies, other collisions](06_log_sobolev.py)
#
# The paper ends on a list of seven remarks and some open directions. This chapter takes up items 1,
# 2, 5, 6 and 7. [The mended theorem](05_mended_theorem.py) answered item 4, which asks for decay in
# $L^2$, between walls. Item 3, on maximal accretivity, is a matter of functional analysis that no
# computation can check, and we leave it out.
#
# **You will learn** what the proofs really ask of $D_x$, when the density stays positive, and how
# accurate the scheme is. Unless a passage is marked as a proof, it is numerical evidence.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.linalg import expm
from scipy.special import exprel

import fpcore as fp
from fpcore.paper import Curve, Figure, Panel, convergence, table

# %% [markdown]
# ## Any skew-adjoint Dx
#
# Item 2 says that the proofs ask two things of $D_x$: that it is skew-adjoint, and that
# $\Vert D_x\rho\Vert\ge c_p\Vert\rho-\langle\rho\rangle\Vert$ for some $c_p>0$.
#
# A *stencil* lists the weights that $\delta x\,D_x$ gives to the neighbours of a point. $D_x$
# multiplies the wave $e^{\mathrm ij\theta}$ by a number $\zeta$, and so the stencil multiplies it
# by $\delta x\,\zeta$. As a function of $\theta$, that is the stencil's *symbol*. A stencil is
# skew-adjoint when its symbol is imaginary.
#
# The exact derivative has the symbol $\mathrm i\theta$, and the centred difference
# $\mathrm i\sin\theta$. The *fourth-order* stencil is $\frac1{12}(1,-8,0,8,-1)$. *Spectral*
# transport splits $f$ into its waves, and gives each with $\vert\theta\vert<\pi$ the exact symbol.
# For even $N$ it too gives 0 to the checkerboard, $\theta=\pi$. Add your own scheme to this list.

# %%
schemes = {
    "centred": "centred",
    "fourth-order": "fourth-order",
    "spectral": "spectral",
    "upwind": "upwind",
    "sixth-order stencil": np.array([-1, 9, -45, 0, 45, -9, 1]) / 60,
    "compact symbol": lambda theta: 3j * np.sin(theta) / (2 + np.cos(theta)),
}
grid = fp.Grid(vmax=4, dv=0.4, nx=21)
reports = {name: fp.transport_report(grid, scheme) for name, scheme in schemes.items()}

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Show the reports
rows = [
    (name, r.skew_adjoint, r.poincare_constant, r.spectral_gap, r.max_stable_dt, r.certified_rate)
    for name, r in reports.items()
]
table(["scheme", "skew", "$c_p$", "gap", "stable step", "certified rate"], rows)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the rates
message = "This check holds for the printed values of `schemes` and `grid`."
for report in reports.values():
    assert np.isclose(report.certified_rate, fp.spectral_gap(grid)), message

# %% [markdown]
# The columns give the Poincaré constant $c_p$, the spectral gap, the limit of explicit Euler, and
# the best rate that a modified entropy certifies. All have the same gap here, which comes from
# functions of $v$ alone, and some choice of $C$, $D$, $E$ certifies all of it. That includes
# upwind, which the paper's hypothesis leaves out.
#
# ## Explore: your own stencil
#
# In $\partial_tf+v\,D_xf+Lf=0$, let $\delta x\,D_x$ weigh the five points $j-2,\dots,j+2$ as the
# title shows. It multiplies the wave $e^{\mathrm ij\theta}$ by its symbol $\delta x\,\zeta$, where
# the exact derivative has $\mathrm i\theta$. Viscosity adds a real part. $\mathcal F$ is the
# squared distance of $f$ from its mean, and $N$ is the number of points.
#
# **Predict** what happens to the decay from a spike when $N$ goes from 15 to 16.

# %% tags=["widget"]
from fpcore import widgets

widgets.own_stencil()

# %% [markdown]
# <details><summary>What happens</summary>
#
# A skew-adjoint stencil has $\zeta=0$ at $\theta=\pi$, so the shortest waves mix slowly. For even
# $N$ one of them never does, and $\mathcal F$ levels off. Any viscosity mends that.
#
# </details>

# %% [markdown]
# ## Two velocity dimensions
#
# Item 1 says that all carries over to several dimensions. On a square of velocities, the Maxwellian
# is a product of two, and the operator is $L$ in the first variable plus $L$ in the second.
#
# **Proof** that the Poincaré constant is unchanged: the products of two eigenfunctions of $L$ are a
# basis of eigenfunctions. So the eigenvalues are the sums $\lambda_k+\lambda_n$, with
# $\lambda_0=0$, and the least nonzero one is $\lambda_1+0$. ∎

# %%
line = fp.Grid(vmax=5, dv=0.5)
L = fp.generator(line).toarray()
identity = np.eye(line.nv)
L_square = np.kron(L, identity) + np.kron(identity, L)

lambdas = np.sort(np.linalg.eigvals(L_square).real)
print(f"λ1 is {lambdas[1]:.5f} on the square, and {fp.spectral_gap(line):.5f} on the line.")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check, and draw the decay from a disc
v1, v2 = np.meshgrid(line.v, line.v, indexing="ij")
f0 = 1.0 * (np.hypot(v1 - 1, v2 - 0.5) < 1.6)
weight = np.outer(line.mu, line.mu) * line.dv**2
t = np.linspace(0, 4, 81)
flows = [expm(-time * L) for time in t]
F = np.array([np.sum(weight * (M @ f0 @ M.T - np.sum(weight * f0)) ** 2) for M in flows])
assert (F[0] * np.exp(-2 * t) >= F).all()
edges = (line.v[0] - line.dv / 2, line.v[-1] + line.dv / 2)
disc = Panel("$v_1$", "$v_2$", image=f0, xlim=edges, ylim=edges, title="datum", equal=True)
curves = [
    Curve(t, F / F[0], r"$\mathcal{F}/\mathcal{F}(0)$"),
    Curve(t, np.exp(-2 * t), "$e^{-2t}$"),
]
caption = "With two velocities, the entropy still stays under the bound exp(−2t)."
Figure("s6-two-dimensions", [disc, Panel("$t$", "", curves, ylog=True)], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the gap on the square
message = "This check holds for the printed values of `line`."
assert np.isclose(lambdas[1], fp.spectral_gap(line)) and lambdas[1] > 1, message

# %% [markdown]
# ## Positivity
#
# Item 5 asks whether the density $F=\mu(1+f)$ stays non-negative. That means $f\ge-1$: a negative
# $f$ is no fault.
#
# **Proof** for the homogeneous schemes between walls. The rows of $L$ sum to 0, and its entries off
# the diagonal are not positive. An explicit step is
#
# $$f_i^{n+1}=(1-\delta t\,L_{ii})\,f_i^n+\delta t\sum_{k\ne i}\vert L_{ik}\vert\,f_k^n .$$
#
# Its factors add up to 1. So it is an average, and keeps $f\ge-1$, exactly when
# $\delta t\,\max_iL_{ii}\le1$. For an implicit step, look at the least value of $f^{n+1}$. There
# $Lf^{n+1}\le0$, so $f^{n+1}\ge f^n\ge-1$, whatever the step. ∎
#
# That needs the walls. On the whole line $L_{ii}$ is unbounded, and a least value need not exist.
#
# The hardest test is a density that is 0 at all velocities but one.

# %%
paper_grid = fp.Grid(vmax=20, dv=0.4)
diagonal = fp.generator(paper_grid).diagonal()
limit = 1 / diagonal.max()
f0 = np.full(paper_grid.nv, -1.0)
f0[diagonal.argmax()] = 0

minima = []
for scheme, dt in ("explicit", limit), ("explicit", 1.01 * limit), ("implicit", 100.0):
    minima.append(np.min(1 + fp.step(paper_grid, f0, dt, scheme)))
    print(f"{scheme}, δt = {dt:.5g}: the least F/μ is {round(minima[-1], 10) + 0}")

# %% [markdown]
# Upwind transport keeps that structure, and adds $\vert v_i\vert/\delta x$ to the diagonal. Centred
# transport has an entry of each sign, and no step is small enough. We start from $F=\mu$ on half of
# the circle, and $F=0$ on the rest.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check, and draw the two densities
plane = fp.Grid(vmax=4, dv=0.4, nx=41)
dt, curves = 1 / fp.generator(plane, "upwind").diagonal().max(), []
for transport, scheme in ("centred", "exact"), ("upwind", "explicit"):
    options = dict(scheme=scheme, transport=transport, keep=True)
    run = fp.solve(plane, lambda x, v: (abs(x - 0.5) < 0.25) - 1.0, dt, 0.1, **options)
    density = plane.mu * (1 + run.states)
    assert (density.min() > -1e-14) == (transport == "upwind")
    curves.append(Curve(plane.x, density[-1, :, plane.imax + 2], f"{transport}, {scheme}"))
curves.append(Curve([0, 1], [0, 0], "", "solid", "grey"))
caption = "The centred density goes negative even in exact time, and the upwind one does not."
Figure("s6-positivity", [Panel("$x$", "$F$ at $v=1.2$", curves)], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the three single steps
message = "This check holds for the printed values of `dt`, `f0` and `paper_grid`."
assert minima[0] > -1e-14 and minima[1] < -1e-3 and minima[2] > -1e-14, message

# %% [markdown]
# ## Receding walls
#
# Item 6 asks how well walls imitate the whole line. We compare $\mathcal F$ at $t=0.5$, and the
# gap, with their values there.


# %%
def datum(x, v):
    return np.tanh(v) + np.cos(2 * np.pi * x)


def observe(vmax):
    run = fp.solve(fp.Grid(vmax, dv=0.2, nx=5), datum, dt=0.01, t_end=0.5)
    return np.array([run.entropy[-1], fp.spectral_gap(fp.Grid(vmax, dv=0.2))])


distances = range(1, 9)
errors = [np.abs(observe(vmax) / observe(None) - 1) for vmax in distances]

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the errors
in_entropy, in_gap = np.transpose(errors)
tails = np.array([fp.Grid(vmax, 0.2).mu[0] for vmax in distances])
curves = [Curve(distances, in_entropy, r"$\mathcal{F}(0.5)$"), Curve(distances, in_gap, "gap")]
curves.append(Curve(distances, tails, r"$\mu$ at the wall", "dotted"))
panel = Panel(r"$v_{\max}$", "relative error", curves, ylog=True)
caption = "The error due to the walls falls as fast as the Maxwellian at the wall."
Figure("s6-walls", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the errors
message = "This check holds for the printed values of `datum`, `observe` and `distances`."
assert (in_entropy < 20 * tails).all() and (in_gap < 20 * tails).all(), message

# %% [markdown]
# ## Orders of convergence
#
# Item 7 says that the schemes converge. A scheme has *order* $n$ if its error falls like the $n$-th
# power of the step. Our reference is the exact wave of [chapter 5](03_inhomogeneous.py), from
# $\cos2\pi x$. Each panel shrinks one step, with the other two errors removed.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Measure the three orders, and draw them
row = []
for name, expected in ("dt", 1), ("dx", 2), ("dv", 1):
    steps, step_errors = convergence.errors(name)
    order = convergence.order(steps, step_errors)
    assert abs(order - expected) < 0.1
    slope = Curve(steps, step_errors[-1] * (steps / steps[-1]) ** expected, f"slope {expected}")
    curves = [Curve(steps, step_errors, "error", "circles"), slope]
    frame = dict(xlog=True, ylog=True, xlim=(steps[-1] / 1.3, 1.3 * steps[0]))
    row.append(Panel(rf"$\delta {name[1]}$", "", curves, title=f"order {order:.2f}", **frame))
caption = "The scheme is first order in t and in v, and second order in x."
Figure("s6-orders", row, caption=caption).save(out)

# %% [markdown]
# ## Beside Chang–Cooper and centred differences
#
# Why settle for first order in $v$? Each scheme below moves mass between two neighbours with a flux
# $(c_+F_{i+1}-c_-F_i)/\delta v$, and $\partial_tF_i$ is the flux above $i$ less the one below it,
# over $\delta v$. The schemes differ only in how they share the drift between $c_+$ and $c_-$. Let
# $z$ be $\delta v$ times the velocity halfway between the two.


# %%
def shares(name, lower_v, upper_v, dv):
    """The c₊ and c₋ of the flux between two neighbouring velocities."""
    z = (lower_v + upper_v) / 2 * dv
    if name == "centred":
        return 1 + z / 2, 1 - z / 2
    if name == "Chang–Cooper":
        return 1 / exprel(-z), 1 / exprel(z)  # exprel(z) is (exp(z) − 1)/z
    return 1 + dv * np.maximum(upper_v, 0), 1 - dv * np.minimum(lower_v, 0)  # the paper's


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Run each scheme from a displaced Gaussian
def flat_matrix(name, v, dv):
    """The matrix of ∂t F, and the equilibrium on which every flux vanishes."""
    plus, minus = shares(name, v[:-1], v[1:], dv)
    A = np.diag(plus, 1) + np.diag(minus, -1)
    rest = np.cumprod(np.append(1, minus / plus))
    return (A - np.diag(A.sum(axis=0))) / dv**2, rest / rest.sum() / dv


def normal(v, mean=0, variance=1):
    return np.exp(-((v - mean) ** 2) / (2 * variance)) / np.sqrt(2 * np.pi * variance)


def measure(name, dv):
    """The equilibrium's error, the gap, and the error at t = 1."""
    v = fp.Grid(8, dv).v
    A, rest = flat_matrix(name, v, dv)
    error = expm(A) @ normal(v, 1, 0.5) - normal(v, np.exp(-1), 1 - 0.5 * np.exp(-2))
    gap = np.linalg.eigvalsh(-np.sign(A) * np.sqrt(A * A.T))[1]  # A is similar to this
    return np.abs(rest - normal(v)).max(), gap, np.abs(error).max()


steps, compared = np.array([0.2, 0.1, 0.05]), []
for name in "paper", "Chang–Cooper", "centred":
    rest, gap, error = np.transpose([measure(name, dv) for dv in steps])
    compared.append((name, rest[0], gap[0], error[0], convergence.order(steps, error)))
table([r"at $\delta v=0.2$", "equilibrium error", "gap", "error at t = 1", "order"], compared)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the orders and the equilibria
message = "This check holds for the printed values of `shares`."
assert np.allclose([row[-1] for row in compared], [1, 2, 2], atol=0.1), message
assert compared[1][1] < 1e-13, message
assert compared[1][2] < 0.999, message
assert flat_matrix("centred", fp.Grid(8, 0.5).v, 0.5)[1].min() < 0, message
assert np.isclose(shares("centred", 12 * 0.4, 13 * 0.4, 0.4)[1], 0), message

# %% [markdown]
# Chang–Cooper has the exact Gaussian and second order, but a gap just under 1. Centred differences
# are second order too, but their equilibrium is positive only while $\vert z\vert<2$. Past that it
# changes sign, or, if some $z$ is exactly 2 as for $\delta v=0.4$, it becomes 0 and stays so. The
# paper's scheme gives up an order for a positive equilibrium and the exact Poincaré constant, at
# every $\delta v$.
#
# ## Summary
#
# - Of $D_x$, the proofs need only that it is skew-adjoint and sees every wave. For a stencil that
#   takes $N$ odd.
# - Between walls, collisions and upwind transport keep $F\ge0$, under a step limit if they are
#   explicit. Centred transport does not.
# - The scheme trades an order in $v$ for exact structure.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Spectral transport is the most accurate. Does it allow a larger explicit step than
# centred differences?
#
# <details><summary>Hint</summary>
#
# Its symbol is the exact one, $\mathrm i\theta$, for $\theta$ up to $\pi$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

larger = ...  # "yes" or "no"

check("spectral-step", larger)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It does not. Its symbol reaches $\pi$ in size, where $\sin\theta$ reaches 1. The limit
# $2\operatorname{Re}\lambda/\vert\lambda\vert^2$ falls with the square of that, so it is several
# times smaller.
#
# ```python
# larger = "no"
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Return the symbol of the stencil $\frac1{12}(1,-8,0,8,-1)$, whose weights
# are for the points $j-2$ to $j+2$. It is a complex number.
#
# <details><summary>Hint</summary>
#
# Apply it to $e^{\mathrm ij\theta}$ at $j=0$, and pair $j$ with $-j$. In Python, $\mathrm i$ is
# `1j`.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def symbol(theta):
    return ...


check("fourth-order", symbol)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The points $j=\pm1$ give $\frac8{12}(e^{\mathrm i\theta}-e^{-\mathrm i\theta})$, and $j=\pm2$ give
# $-\frac1{12}(e^{2\mathrm i\theta}-e^{-2\mathrm i\theta})$. So
#
# $$\delta x\,\zeta=\frac{\mathrm i}6\,(8\sin\theta-\sin2\theta).$$
#
# It is imaginary, and it too is 0 at $\theta=\pi$.
#
# ```python
# import numpy as np
#
# def symbol(theta):
#     return 1j * (8 * np.sin(theta) - np.sin(2 * theta)) / 6
# ```
#
# </details>

# %% [markdown]
# **3. Code.** On `fp.Grid(20, 0.4)`, find a step at which explicit Euler is stable, but can make
# the density $F$ negative.
#
# <details><summary>Hint</summary>
#
# Compare the positivity limit with `fp.max_stable_dt`. Test your step on a datum with $f\ge-1$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

step = ...

check("negative-density", step)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Any step between the two limits will do. Stability bounds a norm, and positivity needs the sign of
# every entry.
#
# ```python
# import numpy as np
#
# import fpcore as fp
#
# paper_grid = fp.Grid(20, 0.4)
# diagonal = fp.generator(paper_grid).diagonal()
# step = (1 / diagonal.max() + fp.max_stable_dt(paper_grid)) / 2
#
# f0 = np.full(paper_grid.nv, -1.0)
# f0[diagonal.argmax()] = 0
# least = np.min(1 + fp.step(paper_grid, f0, step, "explicit"))  # negative
# ```
#
# </details>

# %% [markdown]
# Previous: [11. Three more theorems](05_more_theorems.py) · [Notation](notation.md) · Next:
# [13. Other entropies, other collisions](06_log_sobolev.py)
