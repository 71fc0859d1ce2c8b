# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # §3 Position and velocity, on the whole line
#
# With transport, the entropy can stall. The remedy is a modified entropy,
#
# $$\mathcal H=C\Vert f\Vert^2+D\Vert\partial_vf\Vert^2
# +E\langle\partial_vf,\partial_xf\rangle+\Vert\partial_xf\Vert^2 .$$
#
# The paper proves its decay four times, making one more thing discrete each time. We follow.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
dt = 0.025  # the step of implicit Euler in §3.2

# %%
import numpy as np

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, answer, claims, continuous, number, table

dt = number("dt", dt)
F_RATIO, H_RATIO = r"$\mathcal{F}/\mathcal{F}(0)$", r"$\mathcal{H}/\mathcal{H}(0)$"

# %% [markdown]
# ## Continuous: F stalls, H does not
#
# From $f^0=\cos(kx+\xi_0v)$ the solution is known:
#
# $$f=\cos(kx+\xi(t)\,v)\,e^{-\int_0^t\xi^2},\qquad \xi(t)=\xi_0e^{-t}-k(1-e^{-t}).$$
#
# With $\xi_0>0$ the stripes first straighten up. At the instant $\xi=0$, nothing depends on $v$.

# %%
weights, k, xi0 = claims.CONTINUOUS_WEIGHTS, 2 * np.pi, 2.0
t, stall = np.linspace(0, 1, 401), np.log(1 + xi0 / k)
F, H = continuous.wave_entropies(t, weights, k, xi0)
rates = [-np.gradient(np.log(y), t) for y in (F, H)]
assert rates[0].min() < 1e-3 and rates[1].min() > 2 * theory.kappa_continuous(*weights)

mark = Curve.vertical(stall, r"$\xi=0$")
values = Panel("$t$", "", [Curve(t, F / F[0], F_RATIO), Curve(t, H / H[0], H_RATIO), mark])
curves = [Curve(t, r, rf"$\mathcal{{{name}}}$") for r, name in zip(rates, "FH")]
losses = Panel("$t$", "decay rate", curves, xlim=(0.1, 0.45), ylim=(0, 4))
Figure("s3-stall", [values, losses]).save(out)

# %% [markdown]
# The rate of $\mathcal F$ touches 0. That of $\mathcal H$ stays above it, because the cross term
# loses $E\Vert\partial_xf\Vert^2$.
#
# §3.1 needs $C>D>E>1$, $E^2<D$ and $(2D+E)^2<2C$. It then shows that $\mathcal H$ is equivalent
# to $\mathcal G=\Vert f\Vert^2+\Vert\partial_vf\Vert^2+\Vert\partial_xf\Vert^2$, the square of
# the $H^1$ norm, and decays with $\kappa=E/16C$. So $\mathcal G$ does too, up to a factor $4C$.

# %%
print(weights)
found = claims.equivalence(None, weights) + claims.poincare_xv(None) + claims.decay(None, weights)
found += claims.prefactor(None, weights)
assert all(claim.holds for claim in found)
claims.show(found)

# %% [markdown]
# ## Discrete in time only
#
# §3.2 applies implicit Euler and keeps $x$ and $v$ continuous. We compute that on one Fourier
# wave and many Hermite polynomials. Doubling their number changes nothing that we can see.

# %%
F, H = continuous.implicit_wave_entropies(dt, 40, weights, k, xi0, size=200)
finer = continuous.implicit_wave_entropies(dt, 40, weights, k, xi0, size=400)[1]
assert np.abs(H - finer).max() < 1e-9 * H[0]

n = np.arange(41)
bound = (1 + 2 * theory.kappa_continuous(*weights) * dt) ** -n
assert (H / H[0] <= bound).all()
exact = continuous.wave_entropies(n * dt, weights, k, xi0)[1]
curves = [Curve(n * dt, H / H[0], "implicit Euler", "circles")]
curves += [Curve(n * dt, exact / H[0], "continuous"), Curve(n * dt, bound, "the theorem's bound")]
Figure("s3-time-discrete", [Panel("$t$", H_RATIO, curves, ylim=(0, 1.1))]).save(out)

# %% [markdown]
# The bound holds with a great deal to spare. It holds for every datum too, at this step:

# %%
claims.show(claims.decay(None, weights, "implicit", dt))

# %% [markdown]
# ## The shifts and their commutators
#
# §3.3 makes $x$ and $v$ discrete, with the centred $D_x$ on $N$ points. The continuous proof rests
# on $[\partial_v,v]=1$. On the grid, that commutator is the outward shift $S$, which repeats the
# centre value. Two more identities bring in a signed shift $S^\flat$, and an operator $\sigma$
# that lives at $i=\pm1$:
#
# $$D_vv-vD_v=S,\qquad Sv-vS=\delta v\,S^\flat,\qquad
# D_v(-D_v^\sharp+v^\sharp)S-SL=S+\sigma .$$

# %%
grid = fp.Grid(dv=0.16, nx=11)
v, v_sharp = grid.v, np.concatenate([[-grid.vmax], grid.v[grid.v != 0], [grid.vmax]])
g = np.random.default_rng(0).normal(size=grid.shape)
Sg, Lg = op.S(grid, g), op.collision(grid, g)
for left, right in [
    (op.Dv(grid, v * g) - v_sharp * op.Dv(grid, g), Sg),
    (op.S(grid, v * g) - v_sharp * Sg, grid.dv * op.S_flat(grid, g)),
    (op.Dv(grid, op.Dv_adjoint(grid, Sg)) - op.S(grid, Lg), Sg + op.sigma(grid, g)),
]:
    assert np.allclose(left[:, 1:-1], right[:, 1:-1])  # all but the two ends of the cut line

# %% [markdown]
# The shifts, and the adjoint $S^\sharp$, are bounded. Although $\sigma$ is of size $1/\delta v^2$,
# it obeys, for every $\varepsilon>0$ and with $c=1$,
#
# $$\vert\langle\sigma D_xg,D_vg\rangle_\sharp\vert\le
# c\,\big(\Vert Lg\Vert^2/\varepsilon+\varepsilon\Vert D_vD_xg\Vert_\sharp^2\big).$$

# %%
lines = {dv: fp.Grid(dv=dv) for dv in (0.2, 0.4, 0.8)}
cases = {dv: claims.shifts(line) + claims.sigma_bound(line) for dv, line in lines.items()}
assert all(claim.holds for row in cases.values() for claim in row)
claims.show(cases[0.2])

# %%
chosen = {dv: [row[1], row[4], row[5]] for dv, row in cases.items()}
claims.picture("s3-shifts", r"$\delta v$", chosen).save(out)

# %% [markdown]
# The bounds on $S$ and $S^\flat$ are sharp. That on $S^\sharp$ could be 2.
#
# ## Poincaré needs N odd
#
# The centred difference cannot see the checkerboard $(-1)^j$, which fits on the circle when $N$ is
# even. For odd $N$ the least gain of $D_x$ on zero-mean functions is $N\sin(\pi/N)$.

# %%
sizes = np.arange(3, 17)
cases = {N: claims.poincare_xv(fp.Grid(dv=1, nx=N)) for N in sizes}
assert all(claim.holds == (N % 2 == 1) for N, row in cases.items() for claim in row)
gains = np.array([[claim.sharp**-0.5 for claim in row] for row in cases.values()])
assert np.allclose(gains[::2, 0], (sizes * np.sin(np.pi / sizes))[::2])
curves = [Curve(sizes, gains[:, 0], "in $x$", "circles")]
curves += [Curve(sizes, gains[:, 1], "in $x$ and $v$", "squares"), Curve([2, 17], [1, 1], "paper")]
panel = Panel("$N$", "least gain", curves, xlim=(2, 17), ylim=(-0.2, 3.4))
Figure("s3-poincare", [panel]).save(out)

# %% [markdown]
# For even $N$ there is no inequality at all. For odd $N$ the one in $x$ and $v$ is sharp.
#
# ## The discrete entropy and its dissipation
#
# On the grid the cross term is $E\langle D_vf,SD_xf\rangle_\sharp$. The proof needs $E\ge6$,
# $D\ge6E^2+1$, $C\ge(D+E/2)^2/2+1$ and $\delta v<1/E$, and gives $\kappa_d=1/4C$.

# %%
weights, kappa = theory.paper_weights(), theory.kappa_discrete()
assert weights == (24201, 217, 6) and not theory.unmet_hypotheses(grid)
print(f"{weights}, δv < {1 / weights.E:.4f}, κ_d = {kappa:.3g}")

# %% [markdown]
# The commutators give $d\mathcal H/dt=-2\mathcal D$, where $\mathcal D$ is the sum written out in
# `norms.dissipation`. Since $\mathcal H$ is quadratic, a centred difference along
# $\partial_tf=-Pf$, with $P=vD_x+L$, gives its derivative exactly.

# %%
Pg = v * op.Dx(grid, g) + Lg
ahead, behind = (norms.modified_entropy(grid, g - s * Pg, *weights) for s in (1, -1))
assert np.isclose((ahead - behind) / 2, -2 * norms.dissipation(grid, g, *weights), rtol=1e-12)

# %% [markdown]
# The dissipation lemma says that $\mathcal D\ge\kappa_d\mathcal H$. It is stated for all $g$, but
# it needs zero mean, as its proof does: a constant has $\mathcal D=0$ and $\mathcal H>0$.

# %%
one = np.ones(grid.shape)
assert norms.dissipation(grid, one, *weights) == 0 < norms.modified_entropy(grid, one, *weights)

lines = {N: fp.Grid(dv=0.16, nx=N) for N in (3, 7, 21)}
cases = {
    N: claims.equivalence(line, weights)
    + claims.dissipation(line, weights)
    + claims.decay(line, weights)
    for N, line in lines.items()
}
assert all(claim.holds for row in cases.values() for claim in row)
claims.picture("s3-constants", "$N$", cases).save(out)

# %% [markdown]
# The lemma, and the decay theorem that follows from it, hold with a wide margin.
#
# ## Fully discrete: stable at any step
#
# The paper's first main theorem (§3.4) is for $f^{n+1}=f^n-\delta t\,Pf^{n+1}$. It gives
# $\mathcal H(f^n)\le(1+2\kappa_d\delta t)^{-n}\,\mathcal H(f^0)$, with no condition on $\delta t$.

# %%
curves, rows = [], []
for step in 0.01, 0.1, 1, 10:
    run = fp.solve(grid, g, dt=step, t_end=20, weights=weights)
    ratio = run.modified_entropy / run.modified_entropy[0]
    assert (ratio <= theory.modified_entropy_bound(grid, run.t, scheme="implicit", dt=step)).all()
    curves.append(Curve(run.t, ratio, rf"$\delta t={step}$"))
    (claim,) = claims.decay(grid, weights, "implicit", step)
    assert claim.holds
    rows.append((step, claim.paper, claim.sharp))
bound = Curve(run.t, theory.modified_entropy_bound(grid, run.t), "bound", "solid", "grey")
panel = Panel("$t$", H_RATIO, [*curves, bound], ylog=True, ylim=(1e-21, 10))
Figure("s3-implicit", [panel]).save(out)

# %%
table([r"$\delta t$", r"$\kappa_d$", "sharp, over all data"], rows)

# %% [markdown]
# Every step size decays. The chapter on open questions closes the distance to the bound.
#
# ## Explore: build your own entropy
#
# Choose the weights of $\mathcal H=C\Vert f\Vert^2+D\Vert D_vf\Vert_\sharp^2
# +E\langle D_vf,SD_xf\rangle_\sharp+\Vert D_xf\Vert^2$. The curves follow one wave. The title
# gives the best $\kappa$ in $d\mathcal H/dt\le-2\kappa\mathcal H$ over *all* zero-mean data.

# %% tags=["widget"]
from fpcore import widgets

widgets.own_entropy()

# %% [markdown]
# With $E=0$ no rate is left. With $E$ too large, $\mathcal H$ is no longer positive. The paper's
# weights are at the far ends of $C$ and $D$, with $E=6$.

# %% [markdown]
# ## Exercises
#
# **1.** $\mathcal G$ is $\mathcal H$ with weights $(1,1,0)$. Predict whether $\mathcal G$ can grow.
# Try it, and explain.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
rate = fp.certified_rate(grid, C=1, D=1, E=0)
assert rate < 0
answer(f"It can: its certified rate is {rate:.3f}. Phase mixing steepens f in v before it decays.")

# %% [markdown]
# **2.** Take $N=10$ and $f^0=(-1)^j$. Predict $\mathcal F$ at $t=100$, with centred and with
# upwind transport.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
import warnings

even, board = fp.Grid(dv=0.4, nx=10), lambda x, v: np.cos(10 * np.pi * x)
with warnings.catch_warnings(action="ignore"):  # solve warns of exactly this
    F = [fp.solve(even, board, 1, 100, transport=t).entropy[-1] for t in ("centred", "upwind")]
assert np.isclose(F[0], 1) and F[1] < 1e-30
answer(f"{F[0]:.0f} and {F[1]:.0e}. Centred Dx sees a constant. Upwind damps the checkerboard.")
