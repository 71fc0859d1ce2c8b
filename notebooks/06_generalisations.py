# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # §6 The closing remarks, run
#
# The paper ends on a list of extensions and questions. We take them one at a time. Unless a
# passage is marked as a proof, it is numerical evidence.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.linalg import expm
from scipy.special import exprel, logsumexp

import fpcore as fp
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, answer, convergence, table

# %% [markdown]
# ## Any skew-adjoint Dx
#
# The proofs ask two things of $D_x$: that it is skew-adjoint, and that
# $\Vert D_x\varphi\Vert\ge c_p\Vert\varphi-\langle\varphi\rangle\Vert$. A scheme can be given by
# name, as a stencil for $\delta x\,D_x$, or as that stencil's symbol $\sigma(\theta)$.

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=21)
schemes = {name: name for name in ("centred", "fourth-order", "spectral", "upwind")}
schemes["sixth-order stencil"] = np.array([-1, 9, -45, 0, 45, -9, 1]) / 60
schemes["compact symbol"] = lambda theta: 3j * np.sin(theta) / (2 + np.cos(theta))
reports = {name: fp.transport_report(grid, scheme) for name, scheme in schemes.items()}
assert all(np.isclose(r.certified_rate, fp.spectral_gap(grid)) for r in reports.values())
rows = [
    (name, r.skew_adjoint, r.poincare_constant, r.spectral_gap, r.max_stable_dt, r.certified_rate)
    for name, r in reports.items()
]
table(["scheme", "skew-adjoint", "$c_p$", "gap", "stable step", "certified rate"], rows)

# %% [markdown]
# All have the same gap, which comes from functions of $v$ alone, and a modified entropy certifies
# all of it. That includes upwind, which the paper's hypothesis leaves out.
#
# ## Explore: your own stencil
#
# Shape a five-point stencil. The left panel shows its symbol against the exact derivative, and
# the right one the decay from a spike in $x$. A weight of $1/12$ on $j\pm2$ is fourth order.
# Viscosity 1 with weight 0 is upwind.

# %% tags=["widget"]
from fpcore import widgets

widgets.own_stencil()

# %% [markdown]
# A skew-adjoint stencil returns to 0 at $\theta=\pi$, so the shortest waves mix slowly. For even
# `nx` one of them never does. Any viscosity mends that.

# %% [markdown]
# ## Two velocity dimensions
#
# On a square, the Maxwellian is $\mu\otimes\mu$ and the operator is $L\otimes I+I\otimes L$.
# **Proof** that the Poincaré constant is unchanged: the eigenvalues are the sums
# $\lambda_m+\lambda_n$, and the least nonzero one is $\lambda_1+0$.


# %%
def collision_matrix(grid):
    """L in an orthonormal basis, where a function f has the coordinates √(μ·δv)·f."""
    root = np.sqrt(grid.mu * grid.dv)
    return root[:, None] * op.collision(grid, np.diag(1 / root)).T, root


line = fp.Grid(vmax=5, dv=0.5)
L, root = collision_matrix(line)
values, vectors = np.linalg.eigh(np.kron(L, np.eye(line.nv)) + np.kron(np.eye(line.nv), L))
assert np.isclose(values[1], fp.spectral_gap(line)) and values[1] > 1
print(f"The sharp Poincaré constant on the square is {1 / values[1]:.5f}.")

# %%
v1, v2 = np.meshgrid(line.v, line.v, indexing="ij")
f0 = 1.0 * (np.hypot(v1 - 1, v2 - 0.5) < 1.6)
parts = vectors.T @ (np.outer(root, root) * f0).ravel()
t = np.linspace(0, 4, 81)
F = np.exp(-2 * np.outer(t, values[1:])) @ parts[1:] ** 2
assert (F[0] * np.exp(-2 * t) >= F).all()

edges = (-4.75, 4.75)
datum = Panel("$v_1$", "$v_2$", image=f0, xlim=edges, ylim=edges, title="datum")
curves = [
    Curve(t, F / F[0], r"$\mathcal{F}/\mathcal{F}(0)$"),
    Curve(t, np.exp(-2 * t), "$e^{-2t}$"),
]
Figure("s6-two-dimensions", [datum, Panel("$t$", "", curves, ylog=True)]).save(out)

# %% [markdown]
# The bound of §2 holds unchanged.
#
# ## Positivity
#
# $F\ge0$ means $1+f\ge0$. **Proof** for the homogeneous schemes: the rows of $L$ sum to 0 and its
# off-diagonal entries are not positive. So an explicit step averages exactly when
# $\delta t\,\max_iL_{ii}\le1$, and an implicit step always does. Upwind transport keeps that
# structure, and adds $\vert v_i\vert/\delta x$ to the diagonal.

# %%
line = fp.Grid(vmax=20, dv=0.4)
diagonal = np.diag(op.collision(line, np.eye(line.nv)))
limit, spike = 1 / diagonal.max(), np.eye(line.nv)[diagonal.argmax()]
trials = [("explicit", limit), ("explicit", 1.01 * limit), ("implicit", 100.0)]
least = [fp.solve(line, spike, dt, dt, scheme=scheme).final.min() for scheme, dt in trials]
assert least[0] > -1e-14 and least[1] < -1e-3 and least[2] > -1e-14
print(f"Explicit Euler keeps F ≥ 0 up to δt = {limit:.5f}.")
print(f"It is stable up to δt = {fp.max_stable_dt(line):.5f}.")

# %% [markdown]
# Centred transport has an entry of each sign, and no step is small enough. We start from $F=\mu$
# on half of the circle, and $F=0$ on the rest.

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=41)
diagonal = np.diag(op.collision(grid, np.eye(grid.nv))) + np.abs(grid.v) / grid.dx
dt, curves = 1 / diagonal.max(), []
for transport, scheme in ("centred", "exact"), ("upwind", "explicit"):
    options = dict(scheme=scheme, transport=transport, keep=True)
    run = fp.solve(grid, lambda x, v: (abs(x - 0.5) < 0.25) - 1.0, dt, 0.1, **options)
    density = grid.mu * (1 + run.states)
    assert (density.min() > -1e-14) == (transport == "upwind")
    curves.append(Curve(grid.x, density[-1, :, grid.imax + 2], f"{transport}, {scheme}"))
curves.append(Curve([0, 1], [0, 0], "", "solid", "grey"))
Figure("s6-positivity", [Panel("$x$", "$F$ at $v=1.2$", curves)]).save(out)

# %% [markdown]
# The centred density goes negative even in exact time. The upwind one does not, right at its
# positivity limit.
#
# ## Receding walls
#
# We compare $\mathcal F$ at $t=0.5$, and the gap, with their values on the whole line.


# %%
def observe(grid):
    run = fp.solve(grid, lambda x, v: np.tanh(v) + np.cos(2 * np.pi * x), 0.01, 0.5, every=50)
    return np.array([run.entropy[-1], fp.spectral_gap(fp.Grid(grid.vmax, grid.dv))])


boxes = [fp.Grid(wall, 0.2, 5) for wall in range(1, 9)]
errors = np.abs([observe(box) / observe(fp.Grid(dv=0.2, nx=5)) - 1 for box in boxes]).T
walls, tails = [box.vmax for box in boxes], np.array([box.mu[0] for box in boxes])
assert (errors < 20 * tails).all()
curves = [Curve(walls, errors[0], r"$\mathcal{F}(0.5)$"), Curve(walls, errors[1], "gap")]
curves.append(Curve(walls, tails, r"$\mu$ at the wall", "dotted"))
Figure("s6-walls", [Panel(r"$v_{\max}$", "relative error", curves, ylog=True)]).save(out)

# %% [markdown]
# The error falls as fast as the Maxwellian at the wall, which is faster than any exponential.
#
# ## Orders of convergence
#
# The reference is the closed form of §3, from $\cos2\pi x$. Each panel shrinks one step, with the
# other two errors removed.

# %%
row = []
for name, expected in ("dt", 1), ("dx", 2), ("dv", 1):
    steps, errors = convergence.errors(name)
    order = convergence.order(steps, errors)
    assert abs(order - expected) < 0.1
    slope = Curve(steps, errors[-1] * (steps / steps[-1]) ** expected, f"slope {expected}")
    curves = [Curve(steps, errors, "error", "circles"), slope]
    frame = dict(xlog=True, ylog=True, xlim=(steps[-1] / 1.3, 1.3 * steps[0]))
    row.append(Panel(rf"$\delta {name[1]}$", "", curves, title=f"order {order:.2f}", **frame))
Figure("s6-orders", row).save(out)

# %% [markdown]
# The scheme is first order in $t$ and $v$, and second order in $x$.
#
# ## Beside Chang–Cooper and centred differences
#
# Each scheme moves mass between neighbours with a flux $(a\,F_{i+1}-b\,F_i)/\delta v$. With
# $w=v_{i+1/2}\,\delta v$, centred differences take $a,b=1\pm w/2$. Chang and Cooper take
# $b=w/(e^w-1)$ and $a=b+w$. The paper puts the whole drift on the outer neighbour.


# %%
def flat_matrix(name, v, dv):
    """The matrix of ∂t F, and the equilibrium on which every flux vanishes."""
    w = (v[1:] + v[:-1]) / 2 * dv
    a, b = {
        "paper": (1 + dv * v[1:].clip(0), 1 - dv * v[:-1].clip(max=0)),
        "Chang–Cooper": (1 / exprel(-w), 1 / exprel(w)),
        "centred": (1 + w / 2, 1 - w / 2),
    }[name]
    A = np.diag(a, 1) + np.diag(b, -1)
    rest = np.cumprod(np.append(1, b / a))
    return (A - np.diag(A.sum(axis=0))) / dv**2, rest / rest.sum() / dv


# %%
def normal(v, mean=0, variance=1):
    return np.exp(-((v - mean) ** 2) / (2 * variance)) / np.sqrt(2 * np.pi * variance)


def measure(name, dv):
    """The equilibrium's error, the gap, and the error at t = 1 from a displaced Gaussian."""
    v = fp.Grid(8, dv).v
    A, rest = flat_matrix(name, v, dv)
    error = expm(A) @ normal(v, 1, 0.5) - normal(v, np.exp(-1), 1 - 0.5 * np.exp(-2))
    gap = np.linalg.eigvalsh(-np.sign(A) * np.sqrt(A * A.T))[1]  # A is similar to this
    return np.abs(rest - normal(v)).max(), gap, np.abs(error).max()


# %%
steps, rows = np.array([0.2, 0.1, 0.05]), []
for name in "paper", "Chang–Cooper", "centred":
    rest, gap, error = np.transpose([measure(name, dv) for dv in steps])
    rows.append((name, rest[0], gap[0], error[0], convergence.order(steps, error)))
assert np.allclose([row[-1] for row in rows], [1, 2, 2], atol=0.1) and rows[1][1] < 1e-13
assert rows[1][2] < 0.999 and flat_matrix("centred", fp.Grid(8, 0.5).v, 0.5)[1].min() < 0
table([r"at $\delta v=0.2$", "equilibrium error", "gap", "error at t = 1", "order"], rows)

# %% [markdown]
# Chang–Cooper has the exact Gaussian and second order, but a gap just under 1. Centred
# differences are second order too, but their equilibrium changes sign once
# $\vert v\vert\,\delta v>2$. The paper's scheme gives up an order for a positive equilibrium and
# the exact Poincaré constant, at every $\delta v$.
#
# ## Short-time smoothing
#
# In a short time $t$, collisions spread $v$ over $t^{1/2}$, and transport turns that into a spread
# of $t^{3/2}$ in $x$. So from rough data we expect $\Vert D_vf\Vert/\Vert f\Vert\sim t^{-1/2}$ and
# $\Vert D_xf\Vert/\Vert f\Vert\sim t^{-3/2}$. The roughest datum is a single spike.

# %%
grid = fp.Grid(vmax=2, dv=0.04, nx=601)
spike = np.outer(grid.x == 0, grid.v == 0)
# With all three weights 0, H is the squared norm of Dx f.
run = fp.solve(grid, spike, dt=1e-4, t_end=0.2, scheme="exact", weights=(0, 0, 0))
t, size = run.t[1:], run.entropy[1:] + run.mean**2
in_x = np.sqrt(run.modified_entropy[1:] / size)
in_v = np.sqrt((run.fisher - run.entropy - run.modified_entropy)[1:] / size)
window = (t > 0.06) & (t < 0.15)
powers = [convergence.order(t[window], y[window]) for y in (in_v, in_x)]
assert np.allclose(powers, [-0.5, -1.5], atol=0.1)

# %%
row = []
cuts = [(grid.dv**2, r"$t=\delta v^2$"), (grid.dx ** (2 / 3), r"$t=\delta x^{2/3}$")]
for name, y, power, cut, expected in zip("vx", (in_v, in_x), powers, cuts, (-0.5, -1.5)):
    guide = Curve(t, y[999] * (t / t[999]) ** expected, f"slope ${expected}$")
    curves = [Curve(t, y, rf"$\Vert D_{name}f\Vert/\Vert f\Vert$"), guide, Curve.vertical(*cut)]
    frame = dict(xlog=True, ylog=True, xlim=(1e-4, 0.2), ylim=(y.min() / 1.5, 2 * y.max()))
    row.append(Panel("$t$", "", curves, title=f"measured power ${power:.2f}$", **frame))
Figure("s6-smoothing", row).save(out)

# %% [markdown]
# Both powers appear. The grid cuts them off where the spread falls under one cell: near
# $t=\delta v^2$ in $v$, and much later, near $t=\delta x^{2/3}$, in $x$. The bump on the left is
# that same moment, when mixing starts to steepen $f$ in $v$.
#
# ## No log-Sobolev inequality
#
# The Gaussian obeys $\operatorname{Ent}(g^2)\le2\Vert\partial_vg\Vert^2$. The discrete Maxwellian
# on the whole line obeys no such inequality, with any constant.
#
# **Proof.** Let $g=1$ for $i\ge n$, else 0, and let $p=\delta v\sum_{i\ge n}\mu_i$. Then
# $\operatorname{Ent}(g^2)=p\log(1/p)$ and $\Vert D_vg\Vert_\sharp^2=\mu_{n-1}/\delta v$. Since
# $p\ge\delta v\,\mu_n=\delta v\,\mu_{n-1}/(1+n\,\delta v^2)$, their ratio is at least
# $\delta v^2\log(1/p)/(1+n\,\delta v^2)$. The tail is geometric or thinner, so $p=O(\mu_n)$, and
# $\mu_n\le\mu_0/(n!\,\delta v^{2n})$. Hence $\log(1/p)\ge n\log n-O(n)$, and the ratio grows at
# least like $\log n$.

# %%
dv, n = 0.4, np.unique(np.geomspace(1, 1e5, 26).round().astype(int))
line = fp.Grid(vmax=dv * (n[-1] + 200), dv=dv)
log_mu = line.log_mu[line.imax - 1 :]  # μ itself underflows
log_p = np.array([np.log(dv) + logsumexp(log_mu[i : i + 200]) for i in n])
ratio = -log_p * dv * np.exp(log_p - log_mu[n - 1])
decades = ratio[np.isin(n, [10**2, 10**3, 10**4, 10**5])]
assert np.isclose(decades[-1] - decades[-2], np.log(10), rtol=0.01)
print("At n = 100, 1000, 10000, 100000 the ratio is", decades.round(2))
curves = [Curve(n, ratio, "discrete ratio"), Curve(n, 2 + 0 * n, "Gaussian constant")]
Figure("s6-log-sobolev", [Panel("$n$", "", curves, xlog=True)]).save(out)

# %% [markdown]
# Each tenfold step outward adds $\log10$.
#
# ## BGK collisions
#
# BGK relaxes $f$ straight to its mean in $v$: it replaces $L$ by $I-\Pi$, where $\Pi$ projects on
# the constants. On the mode where $D_x=is$, the generator is $I-\Pi+isv$.


# %%
def generators(grid, s):
    L, root = collision_matrix(grid)
    transport = 1j * s * np.diag(grid.v)
    return root, L + transport, np.eye(grid.nv) - np.outer(root, root) + transport


nx, steps = 21, np.array([0.8, 0.4, 0.2, 0.1])
modes, lines = nx * np.sin(2 * np.pi * np.arange(1, 11) / nx), [fp.Grid(4, dv) for dv in steps]
# On the mode s = 0 the gap of I − Π is 1.
gaps = [min(1, *(np.linalg.eigvals(generators(g, s)[2]).real.min() for s in modes)) for g in lines]
estimate = [1 - g.dv * g.mu.max() for g in lines]
assert np.allclose(gaps, estimate, atol=0.02)

# %%
root, *pair = generators(lines[1], modes[0])
t, curves = np.linspace(0, 6, 241), []
for name, A in zip(["Fokker–Planck", "BGK"], pair):
    values, vectors = np.linalg.eig(A)
    f = (np.exp(-np.outer(t, values)) * np.linalg.solve(vectors, root)) @ vectors.T
    curves.append(Curve(t, np.linalg.norm(f, axis=1) ** 2, name))
frame = dict(ylog=True, ylim=(1e-9, 2), title=r"from $\cos2\pi x$, $\delta v=0.4$")
decay = Panel("$t$", r"$\mathcal{F}/\mathcal{F}(0)$", curves, **frame)
curves = [Curve(steps, gaps, "BGK gap", "circles"), Curve(steps, estimate, r"$1-\mu_0\delta v$")]
gap = Panel(r"$\delta v$", "", curves, xlim=(0, 0.9), ylim=(0.6, 1))
Figure("s6-bgk", [decay, gap]).save(out)

# %% [markdown]
# BGK does not damp fine stripes any faster than coarse ones, so the wave decays far more slowly.
# Its gap is near $1-\mu_0\,\delta v$. That is the rate at which particles at rest, which never
# mix, collide and take another velocity.
#
# ## Exercises
#
# **1.** Spectral transport is the most accurate. Predict whether it allows a larger explicit step
# than centred differences.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
ratio = reports["centred"].max_stable_dt / reports["spectral"].max_stable_dt
assert ratio > 5
answer(f"No, its step is {ratio:.1f} times smaller. Its symbol reaches π, where sin θ reaches 1.")

# %% [markdown]
# **2.** Is there a step at which explicit Euler is stable on the paper's homogeneous grid, but
# lets $F$ go negative? Find one, and explain.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
line = fp.Grid(vmax=20, dv=0.4)
run = fp.solve(line, np.eye(line.nv)[1], dt=0.02, t_end=0.02, scheme="explicit")
assert run.final.min() < 0
answer("δt = 0.02 is one. Stability bounds a weighted norm; positivity needs every entry's sign.")
