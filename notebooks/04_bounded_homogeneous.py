# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # §4 Velocity alone, between walls
#
# Walls at $\pm v_{\max}$ make the problem finite, and explicit Euler possible. This chapter
# rebuilds Figures 1 and 2.
#
# The text describes the parameters below, which are the paper's. With others, the comparisons
# with the paper are left out.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
vmax = 20
dv = 0.4
dt = 0.01
t_end = 20

# %%
import numpy as np
from IPython.display import display

import fpcore as fp
from fpcore import operators as op
from fpcore import theory
from fpcore.paper import Curve, Figure, Panel, answer, claims, experiment, panels, published, table

step, noisy = (experiment(n, vmax=vmax, dv=dv, dt=dt, t_end=t_end) for n in (1, 2))
grid, dt = step.grid, step.dt

# %% [markdown]
# ## The scheme
#
# The unknowns are the velocities strictly inside the walls: 99 of them on the paper's grid. No
# mass crosses a wall, because $D_vg=0$ at $i=\pm i_{\max}$. One step is
#
# $$f^{n+1}=f^n-\delta t\,Lf^n,\qquad L=(-D_v^\sharp+v^\sharp)D_v .$$
#
# The paper defines the bounded $D_v^\sharp$ on the left for $i<-1$, which leaves $i=-1$ without a
# formula. With $i\le-1$, mass is conserved:

# %%
assert fp.Grid(20, 0.4).nv == 99
small = fp.Grid(vmax=3, dv=1)
L = op.collision(small, np.eye(small.nv)).T
assert np.allclose(small.mu @ L, 0)
print(L + 0)

# %% [markdown]
# ## Poincaré between walls
#
# The inequality $\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2$ survives, and with
# it the decay of $\mathcal F$ and $\mathcal G$. Fine grids stand in here for the continuous
# statements of §4.1 as well.

# %%
boxes = {wall: fp.Grid(wall, wall / 100) for wall in (0.5, 1, 2, 3, 5, 8)}
cases = {wall: claims.poincare_v(g) + claims.homogeneous_decay(g) for wall, g in boxes.items()}
assert all(claim.holds for row in cases.values() for claim in row)
claims.picture("s4-poincare", r"$v_{\max}$", cases).save(out)

# %% [markdown]
# Close walls only help. As they recede, the constants return to those of the line.
#
# ## The step limit
#
# The paper bounds $\Vert D_v\Vert^2$, and so its adjoint, by
# $\alpha_{\rm CFL}=4(1+\delta v\,v_{\max})/\delta v^2$. It then asks for
# $\delta t\,\alpha_{\rm CFL}<1$. The true limit is $2/\lambda_{\max}$, where
# $\lambda_{\max}=\Vert D_v\Vert^2$ is the largest eigenvalue of $L$.

# %%
values, alpha, limit = fp.eigenvalues(grid), theory.alpha_cfl(grid), fp.max_stable_dt(grid)
assert values[-1] <= alpha
if step.as_published:
    assert 1 / alpha < dt < limit
names = [r"$\lambda_1$", r"$\lambda_2$", r"$\lambda_{\max}$", r"$\alpha$", r"$\delta t\,\alpha$"]
table([*names, "true limit"], [[*values[[0, 1, -1]], alpha, dt * alpha, limit]], digits=8)

# %% [markdown]
# The figures' step breaks the sufficient condition, and is stable all the same.
#
# Within the condition, the theorem of §4.2 takes $\kappa=1-\delta t\,\alpha_{\rm CFL}$ and gives
# $\mathcal F^n\le(1-2\kappa\delta t)^n\mathcal F^0$ and
# $\mathcal G^n\le(1-\kappa\delta t)^n\mathcal G^0$. We try it at half the allowed step.

# %%
safe = theory.cfl_dt(grid) / 2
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

# %%
family = [fp.Grid(20, h) for h in (0.025, 0.05, 0.1, 0.2, 0.4, 1)]
h = [g.dv for g in family]
curves = [Curve(h, [fp.max_stable_dt(g) for g in family], "true limit")]
curves.append(Curve(h, [theory.cfl_dt(g) for g in family], r"$1/\alpha_{\mathrm{CFL}}$"))
limits = Panel(r"$\delta v$", r"$\delta t$", curves, xlog=True, ylog=True, title="the step")
Figure("s4-theorem", [decay, limits]).save(out)

# %%
small = fp.Grid(20, 0.4)
found = claims.operator_norms(small) + claims.homogeneous_decay(small, theory.cfl_dt(small) / 2)
assert all(claim.holds for claim in found)
claims.show(found)

# %% [markdown]
# The condition has the right scaling. It is cautious by a constant factor.
#
# ## Explore: stability
#
# Explicit Euler is stable when every $\delta t\,\lambda$ lies in the disc
# $\vert1-z\vert\le1$. Raise the step past the limit. Then raise `nx` to switch transport on.

# %% tags=["widget"]
from fpcore import widgets

widgets.stability()

# %% [markdown]
# The largest eigenvalue leaves first. Centred transport lifts the eigenvalues off the axis, and
# the limit falls. Upwind transport bends them back into the disc.

# %% [markdown]
# ## Figure 1: a step
#
# The paper does not give its step function, so ours is a **stand-in**: 1 for $v>1$, else 0. The
# upper panels show $f$ and the logarithms of both entropies. The lower ones show each entropy
# and, on the right-hand scale, its mean decay rate since $t\approx3$.

# %%
run = step.run()
step.figure(run).save(out)

# %%
if step.as_published:
    late, expected = panels.local_rate(run.t, run.entropy)[-1], -2 * np.log(1 - dt) / dt
    assert np.isclose(late, expected, rtol=1e-9)
    print(f"The late rate is {late:.6f}, and −2·log(1 − δt)/δt is {expected:.6f}.")

# %% [markdown]
# The rate tends to 2, up to the time step's own error. So the bound on $\mathcal F$ is sharp.
#
# ## Explore: Figure 1
#
# A step in $v$, our stand-in for the paper's, relaxes to its mean under collisions alone. Drag the
# time, then raise $\delta t$ one notch at a time.

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(1)

# %% [markdown]
# The centre settles first and the tails last. Past the step limit the run blows up, unless the
# scheme is implicit.

# %% [markdown]
# ## Figure 2: the authors' datum
#
# The authors' plot holds their random datum. It has 101 points, because it repeats the end
# values at the walls. We start from the other 99, and compute everything else.

# %%
run = noisy.run()
noisy.figure(run).save(out)

# %% [markdown]
# The slope changes near $t=4$. The chapter on open questions predicts where.
#
# ## Figure 2 against the published numbers
#
# The paper labels its rates as measured from $t=3$. Its numbers are measured from $t=3.01$, the
# next step, and our legends say so.


# %%
def misfit(panel, ours):
    """The largest difference between a published panel and ours(values, samples)."""
    t, *theirs = published(panel)
    n = np.round(t / dt).astype(int)
    return np.abs([ours(y, n) for y in (run.entropy, run.fisher)] - np.array(theirs))


def rate_from(start):
    return lambda y, n: np.log(y[start] / y[n]) / ((n - start) * dt)


# %%
if noisy.as_published:
    values = misfit("figure2c_values", lambda y, n: y[n]) / published("figure2c_values")[1:]
    rows = [
        ("profiles", run.states[[0, 200, 2000]] - published("figure2a_profiles")[1:, 1:-1], 1e-12),
        ("F and G up to t = 4, relative", values, 1e-9),
        ("log ratios", misfit("figure2b_log_ratios", lambda y, n: np.log(y[n] / y[0])), 1e-4),
        ("rates from t = 3.01", misfit("figure2c_rates", rate_from(301)), 1e-5),
    ]
    rows = [(name, np.abs(errors).max(), most) for name, errors, most in rows]
    assert all(error < most for _, error, most in rows)
    rows.append(("rates from t = 3", misfit("figure2c_rates", rate_from(300)).max(), ""))
    display(table(["", "largest difference", "allowed"], rows, digits=2))
    display(Figure("figure2-overlay", panels.overlay(run, 2)).save(out))

# %% [markdown]
# Lines are ours and marks are the authors'. They agree to rounding over the whole run.
#
# ## Explore: Figure 2
#
# The authors' own random datum relaxes to its mean. Tick the published curves, then change
# $\delta v$ or the scheme, and see how far the lines leave the marks.

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(2)

# %% [markdown]
# The last slope hardly moves, because $\lambda_1=1$ on every wide grid. The first slope depends on
# the grid.

# %% [markdown]
# ## Exercises
#
# **1.** Centre the step, so that $f^0=1$ for $\vert v\vert<1$. Predict the late rate. Try it, and
# explain.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
box = fp.Grid(20, 0.4)
run = fp.solve(box, lambda v: abs(v) < 1, dt=0.01, t_end=20, scheme="explicit")
late = panels.local_rate(run.t, run.entropy)[-1]
assert np.isclose(late, -200 * np.log(1 - 0.01 * fp.eigenvalues(box)[1]))
answer(f"{late:.3f}. An even datum has no part along the odd λ1 mode, so λ2 sets the rate.")

# %% [markdown]
# **2.** Halve $\delta v$ on the paper's grid. Predict whether $\delta t=0.01$ is still stable.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
limit = fp.max_stable_dt(fp.Grid(20, 0.2))
assert limit < 0.01
answer(f"No: the limit is {limit:.4f}. Both 1/δv² and vmax/δv grow, so it more than halves.")
