# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # §2 Velocity alone, on the whole line
#
# Without $x$ the equation is $\partial_tf+Lf=0$, and one inequality settles everything. This
# chapter builds the differences that keep that inequality true on a grid.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
dt = 0.1  # the step of implicit Euler

# %%
import numpy as np

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, answer, claims, number, table

dt = number("dt", dt)

# %% [markdown]
# ## The continuous model
#
# For zero-mean $g$, the Poincaré inequality $\Vert g\Vert^2\le\Vert\partial_vg\Vert^2$ turns
# $d\mathcal F/dt=-2\Vert\partial_vf\Vert^2$ into exponential decay. The Fisher information
# $\mathcal G=\mathcal F+\Vert\partial_vf\Vert^2$ follows.
#
# Each such statement compares two quadratic forms, so its best constant is an extreme eigenvalue.
# The tables in these chapters set that constant beside the paper's. This one is computed on
# polynomials.

# %%
claims.show(claims.poincare_v(None) + claims.homogeneous_decay(None))

# %% [markdown]
# ## Differences in two directions
#
# Take $v_i=i\,\delta v$. Every difference is taken towards the centre:
#
# $$(D_vg)_i=\frac{g_{i+1}-g_i}{\delta v}\ \ (i<0),\qquad
# (D_vg)_i=\frac{g_i-g_{i-1}}{\delta v}\ \ (i>0).$$
#
# So $D_vg$ has no index 0: we call such an array *sharp*. The way back, $D_v^\sharp$, looks
# outward, and $(D_v^\sharp h)_0=(h_1-h_{-1})/\delta v$. Together they give the usual second
# difference, even at the centre.
#
# `Grid(dv=...)` stands for the whole line. It stops where $\mu_i/\mu_0$ falls under the square of
# the rounding unit, so we look away from its two ends.

# %%
grid = fp.Grid(dv=0.4)
v, g = grid.v, grid.v**2
assert np.allclose(op.Dv_sharp(grid, op.Dv(grid, g))[1:-1], 2)
centre = slice(grid.imax - 2, grid.imax + 2)
print(f"cut at {grid.vmax:g}; Dv(v²) at i = −2, −1, 1, 2 is {op.Dv(grid, g)[centre]}")

# %% [markdown]
# ## The discrete Maxwellian
#
# Solving $(D_v+v)\mu=0$ outward from the centre gives
#
# $$\mu_i=\frac{c}{\prod_{\ell\le\vert i\vert}(1+v_\ell\,\delta v)},\qquad
# \delta v\sum_i\mu_i=1 .$$


# %%
def gaussian(v):
    return np.exp(-(v**2) / 2) / np.sqrt(2 * np.pi)


grids = [fp.Grid(dv=dv) for dv in (0.4, 0.2, 0.1)]
errors = [np.abs(g.mu - gaussian(g.v)).max() for g in grids]
assert np.allclose(np.log2(errors[:-1]) - np.log2(errors[1:]), 1, atol=0.1)
table([r"$\delta v$", "largest error"], zip([g.dv for g in grids], errors), digits=3)

# %%
curves = [Curve(g.v, g.mu, rf"$\delta v={g.dv}$") for g in grids]
curves.append(Curve(grids[2].v, gaussian(grids[2].v), "Gaussian"))
body = Panel("$v$", r"$\mu$", curves, xlim=(-4, 4))
tail = Panel("$v$", "", curves, xlim=(0, 14), ylim=(1e-30, 1), ylog=True, title="the tail")
Figure("s2-maxwellian", [body, tail]).save(out)

# %% [markdown]
# The error halves with $\delta v$: the scheme is first order. The tail stays heavier than a
# Gaussian's.
#
# ## Flat and rescaled forms agree
#
# The flat equation is $\partial_tF=D_v^\sharp(D_v+v)F$. With $F=\mu+\mu f$ it becomes
# $\partial_tf+Lf=0$, where $L=(-D_v^\sharp+v^\sharp)D_v$.


# %%
def flat(F):
    """D♯v (Dv + v) F, with no flux through the cut."""
    flux = op.Dv(grid, F)
    flux[1:-1] += np.delete(v * F, grid.imax - 1)
    return op.Dv_sharp(grid, flux)


rng = np.random.default_rng(0)
f, g = rng.normal(size=(2, grid.nv))
assert np.allclose(flat(grid.mu + grid.mu * f) / grid.mu, -op.collision(grid, f))

# %% [markdown]
# ## Summation by parts
#
# Sharp arrays carry the shifted weight $\mu^\sharp_i=\mu_{\vert i\vert-1}$. With it,
# $-D_v^\sharp+v^\sharp$ is exactly the adjoint of $D_v$:
#
# $$\langle(-D_v^\sharp+v^\sharp)h,\,g\rangle=\langle h,\,D_vg\rangle_\sharp .$$
#
# So $L$ is symmetric and non-negative, its kernel is the constants, and mass is conserved.

# %%
h = op.Dv(grid, f)
left, right = (
    norms.inner(grid, op.Dv_adjoint(grid, h), g),
    norms.inner_sharp(grid, h, op.Dv(grid, g)),
)
assert np.isclose(left, right, rtol=1e-12)
assert abs(norms.mean(grid, op.collision(grid, f))) < 1e-13

# %% [markdown]
# ## The discrete Poincaré inequality
#
# The paper proves $\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2$ for every
# $\delta v$. The constant 1 cannot be improved: $g=v$ has $Lv=v$ on the grid, just as on the line.

# %%
assert np.allclose(op.collision(grid, v)[1:-1], v[1:-1])
assert np.isclose(norms.norm(grid, v), norms.norm_sharp(grid, op.Dv(grid, v)), rtol=1e-12)

lines = {dv: fp.Grid(dv=dv) for dv in (0.1, 0.2, 0.4, 1, 2)}
cases = {dv: claims.poincare_v(g) + claims.homogeneous_decay(g) for dv, g in lines.items()}
assert all(claim.holds for row in cases.values() for claim in row)
claims.picture("s2-constants", r"$\delta v$", cases).save(out)

# %% [markdown]
# The constants for Poincaré and for $\mathcal F$ are sharp at every step. $\mathcal G$ decays
# twice as fast as the theorem promises.
#
# ## Explore: the Maxwellian and Poincaré
#
# On the left is the discrete Maxwellian. On the right is the quotient that the Poincaré
# inequality bounds by 1, for $g=\sin\omega v$. Make the grid coarse, then lower $\omega$.

# %% tags=["widget"]
from fpcore import widgets

widgets.maxwellian()

# %% [markdown]
# The Maxwellian drifts from the Gaussian, but the constant does not move. The quotient reaches it
# as $\omega\to0$, where $g$ becomes a multiple of $v$.

# %% [markdown]
# ## Decay against the bounds
#
# The theorem of §2.2 gives $\mathcal F(t)\le e^{-2t}\mathcal F(0)$ and
# $\mathcal G(t)\le e^{-t}\mathcal G(0)$. Under implicit Euler,
#
# $$f^{n+1}=f^n-\delta t\,Lf^{n+1},$$
#
# the same argument gives $(1+2\delta t)^{-n}$ and $(1+\delta t)^{-n}$.


# %%
def against_bounds(scheme):
    run = fp.solve(grid, lambda v: v > 1, dt=dt, t_end=50 * dt, scheme=scheme)
    curves = []
    for name, values, bound in pairs(run):
        limit = bound(grid, run.t, scheme=scheme, dt=dt)
        assert (values / values[0] <= limit * (1 + 1e-12)).all()
        curves += [Curve(run.t, values / values[0], name), Curve(run.t, limit, "its bound")]
    return Panel("$t$", "", curves, ylog=True, title=scheme)


def pairs(run):
    yield r"$\mathcal{F}/\mathcal{F}(0)$", run.entropy, theory.entropy_bound
    yield r"$\mathcal{G}/\mathcal{G}(0)$", run.fisher, theory.fisher_bound


# %%
Figure("s2-decay", [against_bounds("exact"), against_bounds("implicit")]).save(out)

# %% [markdown]
# Both curves end parallel to the bound on $\mathcal F$, or steeper.
#
# ## The sign of the implicit step
#
# §2.3 prints the step as $f^n=f^{n+1}-\delta t\,Lf^{n+1}$. That runs the equation backwards: the
# sign before $\delta t$ should be a plus. On $g=v$ the two versions are easy to compare.

# %%
L = op.collision(grid, np.eye(grid.nv)).T
for name, sign in ("as printed", -1), ("corrected", 1):
    factor = norms.norm(grid, np.linalg.solve(np.eye(grid.nv) + sign * 0.003 * L, v))
    factor /= norms.norm(grid, v)
    assert (factor > 1) == (sign < 0)
    print(f"{name}: one step of 0.003 multiplies the norm by {factor:.4f}")

# %% [markdown]
# The two flat schemes in the paper's introduction have the same slip on their collision term,
# and a stray "= 0". They subtract $\delta t\,D_v^\sharp(D_v+v)F$, which should be added. The
# rescaled schemes of §3.4, §4.2 and §5.2 are right, and are the ones that `fpcore` runs.

# %%
F = grid.mu * (1 + v)
printed, corrected = (norms.norm(grid, (F + s * 0.003 * flat(F)) / grid.mu - 1) for s in (-1, 1))
assert corrected < norms.norm(grid, v) < printed

# %% [markdown]
# ## Why explicit Euler has no stable step
#
# The diagonal of $L$ is $2/\delta v^2+\vert v_i\vert/\delta v$, which has no bound on the line.
# The largest eigenvalue is at least any diagonal entry, so the step limit tends to 0.

# %%
cuts = 10 * 2 ** np.arange(10)
limits = np.array([fp.max_stable_dt(fp.Grid(cut, 0.4)) for cut in cuts])
assert (limits < 2 * 0.4 / cuts).all()
curves = [Curve(cuts, limits, "step limit", "circles"), Curve(cuts, 0.8 / cuts, r"$2\delta v/v$")]
panel = Panel("Where the line is cut, $v$", r"$\delta t$", curves, xlog=True, ylog=True)
Figure("s2-explicit", [panel]).save(out)

# %% [markdown]
# Any fixed step is unstable once the line is long enough. That is why §4 puts up walls.
#
# ## Exercises
#
# **1.** In the continuous model the eigenvalues of $L$ are $0,1,2,\dots$ Predict the late decay
# rate of $\mathcal F$ from $f^0=v^2$. Try it on the grid, and explain the difference.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
run = fp.solve(grid, lambda v: v**2, dt=1, t_end=15, scheme="exact")
rate = np.log(run.entropy[-2] / run.entropy[-1])
assert np.isclose(rate, 2 * fp.eigenvalues(grid)[1])
answer(f"{rate:.4f}, not quite 4. An even datum has no part along v, and the grid lowers λ2.")

# %% [markdown]
# **2.** Take one implicit step of size 1000 from $f^0=v$. Predict $\mathcal F^1/\mathcal F^0$.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
run = fp.solve(grid, lambda v: v, dt=1000, t_end=1000)
assert np.isclose(run.entropy[1] / run.entropy[0], 1001.0**-2, rtol=1e-9, atol=0)
answer("It is 1/1001². Since Lv = v, the step divides f by 1 + δt, however large δt is.")
