# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # §5 Position and velocity, between walls
#
# The paper's second main theorem is for explicit Euler with transport:
#
# $$f^{n+1}=f^n-\delta t\,(vD_x+L)f^n .$$
#
# This chapter rebuilds Figures 3 and 4, then tests the theorem. The text describes the parameters
# below, which are the paper's. With others, the comparisons with the paper are left out.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
vmax = 20
dv = 0.4
nx = 100
dt_inhom = 5e-4  # not named dt: a step that suits §4 is unstable here
t_end = 20
seed = 0  # of the noise in Figure 3

# %%
import warnings

import numpy as np
from IPython.display import display

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, answer, claims, experiment, panels, published, table

settings = dict(vmax=vmax, dv=dv, nx=nx, dt=dt_inhom, t_end=t_end)
noise, rings = experiment(3, seed=seed, **settings), experiment(4, **settings)

# %% [markdown]
# ## The printed scheme at the captioned step
#
# The captions give $\delta v=0.4$, $\delta x=0.01$ and $\delta t=0.0005$. The text prescribes the
# centred $D_x$. Its eigenvalues lie far up the imaginary axis, where explicit Euler amplifies.

# %%
paper = experiment(4)
limits = {name: fp.max_stable_dt(paper.grid, name) for name in ("centred", "upwind")}
assert limits["centred"] < paper.dt / 10 and paper.dt < limits["upwind"] < 1.01 * paper.dt
table(["transport", "largest stable step"], limits.items())

# %% [markdown]
# So the printed scheme cannot have drawn the figures. First-order upwind transport can, with
# under 1% to spare. We run three variants from the same rings. The first also has $N=100$, even,
# where the theory assumes $N$ odd.

# %%
with warnings.catch_warnings(action="ignore"):  # of the even N
    printed = experiment(4, transport="centred", t_end=0.15).run(allow_unstable=True, every=2)
stable = experiment(4, transport="centred", nx=101, dt=2e-5, t_end=4).run(every=2000)
upwind = experiment(4, t_end=4).run(every=80)
assert printed.entropy[panels.nearest(printed, 0.1)] > 1e19 and stable.entropy[-1] < 1e-6

# %%
titles = [
    "centred, captioned step",
    r"centred, $\delta t=2{\cdot}10^{-5}$",
    "upwind, captioned step",
]
theirs = Curve(*published("figure4b_log_ratios")[:2, :23], "published", "circles", "black")
row = []
for run, title in zip([printed, stable, upwind], titles):
    ours = Curve(run.t, panels.log_ratio(run.entropy), f"$N={run.grid.nx}$")
    label = rf"$\log({panels.F}/{panels.F}(0))$" if run is printed else ""
    frame = dict(xlim=(0, run.t[-1]), ylim=(-20, 120) if run is printed else (-25, 0))
    row.append(Panel("$t$", label, [ours, theirs], title=title, **frame))
Figure("s5-three-schemes", row).save(out)

# %% [markdown]
# The printed scheme passes $10^{19}$ by $t=0.1$. It is sound at a small enough step, with $N$
# odd. Both stable runs pass near the published marks, but only upwind does so at the captioned
# step. Their late offsets depend on how the rings fall on the grid, and prove nothing.
#
# That the authors used upwind transport is an **inference** from their curves: their code is not
# available. The chapter on open questions gives evidence that does not depend on the datum.
# **Figures 3 and 4 below use upwind.**
#
# ## Figure 3: noise
#
# The authors' random datum is not published. Our **stand-in** is seeded uniform noise times
# $e^{-v^2/10}$. Here $\mathcal G$ also counts $\Vert D_xf\Vert^2$, with the centred $D_x$.

# %%
run = noise.run()
noise.figure(run).save(out)

# %%
if noise.as_published:
    late, expected = panels.local_rate(run.t, run.entropy)[-1], -2 * np.log1p(-noise.dt) / noise.dt
    assert np.isclose(late, expected, rtol=1e-8)
    print(f"The late rate is {late:.6f}, and −2·log(1 − δt)/δt is {expected:.6f}.")

# %% [markdown]
# Structure in $x$ dies first. What is left is the problem of §4, and its rate tends to 2.
#
# ## Explore: Figure 3
#
# Noise, our stand-in for the paper's, is smoothed by upwind transport and collisions. Step
# through the first few frames, then try other seeds.

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(3)

# %% [markdown]
# The seed moves the bend in the logarithms. It leaves the final slope alone.

# %% [markdown]
# ## Figure 4: rings
#
# The paper says only that its datum is radial. Our **stand-in** is
# $\operatorname{sign}\sin(12\pi r-\tfrac12)$, with $r^2=(x-\tfrac12)^2+(v/15)^2$. It was chosen to
# resemble the published curves, so a rough fit at early times is no test of the scheme.

# %%
run = rings.run()
rings.figure(run).save(out)

# %%
if rings.as_published:
    late = panels.local_rate(run.t, run.entropy)[run.t[:-1] >= 10]
    t, theirs, _ = published("figure4b_log_ratios")[:, :23]
    distance = np.abs(np.interp(t, run.t, panels.log_ratio(run.entropy)) - theirs).max()
    assert np.abs(late - 3.7196255).max() < 1e-5 and distance < 0.6
    print(f"From t = 10 on, the rate stays between {late.min():.7f} and {late.max():.7f}.")
    print(f"Up to t = 4, log(F/F(0)) stays within {distance:.2f} of the published curve.")
    display(Figure("figure4-overlay", panels.overlay(run, 4)).save(out))

# %% [markdown]
# Lines are ours and marks are the authors'. The late slope does not depend on the stand-in, and
# it matches. After $t=15$ the published curves meet a rounding floor, and ours go on.
#
# ## Explore: Figure 4
#
# Rings, our stand-in for the paper's, are sheared and erased. The view opens on upwind transport.
# Choose centred, as the paper prints it. Then look for a step that is stable.

# %% tags=["widget"]
from fpcore import widgets

widgets.paper_figure(4)

# %% [markdown]
# A stable centred run still stalls while `nx` is even, because the checkerboard mode never
# decays. Take 101.

# %% [markdown]
# ## The inequalities that carry over
#
# The Poincaré inequality, the equivalence of $\mathcal H$ and $\mathcal G$, and the operator
# bounds behind
#
# $$\beta_{\rm CFL}=\max\Big(1,\ \alpha_{\rm CFL},\ 4\frac{1+\delta v\,v_{\max}}{\delta x^2},\
# 4\frac{v_{\max}^2}{\delta x^2}\Big)$$
#
# all hold between walls. This grid meets the theorem's hypotheses.

# %%
weights, grid = theory.paper_weights(), fp.Grid(vmax=4, dv=0.16, nx=21)
assert not theory.unmet_hypotheses(grid)
found = claims.poincare_xv(grid) + claims.equivalence(grid, weights) + claims.operator_norms(grid)
found += claims.decay(grid, weights, "explicit", theory.cfl_dt(grid) / 2)
assert all(claim.holds for claim in found)
claims.show(found)

# %% [markdown]
# ## The theorem and its step
#
# The theorem asks for $4(C+4D+9E+2)(1+v_{\max}^2)\,\beta_{\rm CFL}\,\delta t<1$. The figures lie
# outside its hypotheses:

# %%
print(*theory.unmet_hypotheses(paper.grid, scheme="explicit", dt=paper.dt), sep="\n")

# %% [markdown]
# Matrix powers let us run it at half its own step all the same: billions of steps to each sample.

# %%
tiny = theory.cfl_dt(grid) / 2
every = round(0.05 / tiny)
assert every > 1e9
f0 = np.random.default_rng(0).normal(size=grid.shape)
run = fp.solve(grid, f0, tiny, t_end=10, scheme="explicit", every=every, weights=weights)
ratio = run.modified_entropy / run.modified_entropy[0]
bound = theory.modified_entropy_bound(grid, run.t, scheme="explicit", dt=tiny)
assert (ratio <= bound).all()
curves = [Curve(run.t, ratio, f"${panels.H}/{panels.H}(0)$"), Curve(run.t, bound, "its bound")]
decay = Panel("$t$", "", curves, xlim=(0, 10), ylim=(1e-13, 10), ylog=True, title="the theorem")

# %%
family = [fp.Grid(4, 0.16, N) for N in (5, 11, 21, 51, 101)]
N = [g.nx for g in family]
curves = [
    Curve(N, [fp.max_stable_dt(g) for g in family], "true limit"),
    Curve(N, [1 / theory.beta_cfl(g) for g in family], r"$1/\beta_{\mathrm{CFL}}$"),
    Curve(N, [theory.cfl_dt(g) for g in family], "theorem"),
]
steps = Panel("$N$", r"$\delta t$", curves, xlim=(5, 101), xlog=True, ylog=True, title="the step")
Figure("s5-theorem", [decay, steps]).save(out)

# %% [markdown]
# Most of the caution comes from the size of $C$, and little from $\beta_{\rm CFL}$.
#
# ## The commutators fail at the walls
#
# §5.2 takes the commutator lemmas of §3.3 over unchanged. Inside the walls they do hold. At
# $i=\pm i_{\max}$, though, $D_v$ gives 0 and $S$ does not.

# %%
box = fp.Grid(vmax=3, dv=1)
v_sharp, g = np.array([-3, -2, -1, 1, 2, 3]), np.array([2.0, 7, 1, 8, 3])
Sg, Lg = op.S(box, g), op.collision(box, g)
first = op.Dv(box, box.v * g) - v_sharp * op.Dv(box, g) - Sg
second = op.Dv(box, op.Dv_adjoint(box, Sg)) - op.S(box, Lg) - Sg - op.sigma(box, g)
assert not first[1:-1].any() and not second[1:-1].any()
assert (first[[0, -1]] == -g[[0, -1]]).all() and (second[[0, -1]] == -(g + Lg)[[0, -1]]).all()
table(["defect at i =", *map(str, v_sharp)], [["$[D_v,v]=S$", *first], [r"$S+\sigma$", *second]])

# %% [markdown]
# Carrying the defects through the proof adds a term. With $w=\pm(i_{\max}-1)$ the last velocity
# on each side,
#
# $$\frac{d\mathcal H}{dt}=-2\mathcal D+E\,\delta x\sum_{j,\pm}\mu_w
# \big(\delta v\,(D_xf)^2\mp D_xf\cdot Lf\big)_{j,w}.$$

# %%
box = fp.Grid(vmax=1, dv=0.1, nx=7)
g = np.random.default_rng(0).normal(size=box.shape)
gx, Lg = op.Dx(box, g), op.collision(box, g)
ahead, behind = (norms.modified_entropy(box, g - s * (box.v * gx + Lg), *weights) for s in (1, -1))
walls = (box.dv * gx**2 - np.sign(box.v) * gx * Lg)[:, [0, -1]].sum() * box.mu[0] * box.dx
extra = (ahead - behind) / 2 + 2 * norms.dissipation(box, g, *weights)
assert np.isclose(extra, weights.E * walls, rtol=1e-5)

# %% [markdown]
# ## Where the theorem fails
#
# The new term carries the factor $\mu_w$, which is negligible on the figures' grid. With close
# walls it matters. `certified_rate` gives the best $\kappa$ in
# $d\mathcal H/dt\le-2\kappa\mathcal H$, and is negative when $\mathcal H$ can grow.

# %%
boxes = [fp.Grid(wall, wall / 20, 101) for wall in (0.05, 0.2, 0.3, 1)]
rows = [(g.vmax, fp.certified_rate(g, *weights), fp.spectral_gap(g)) for g in boxes]
kappa = theory.kappa_discrete()
assert not any(theory.unmet_hypotheses(g) for g in boxes)
assert rows[1][1] < 0 < kappa < rows[2][1] and rows[0][2] < kappa
print(f"κ_d = {kappa:.3g}")
table([r"$v_{\max}$", r"certified $\kappa$", "spectral gap"], rows, digits=3)

# %% [markdown]
# These grids meet every printed hypothesis. At $v_{\max}=0.2$, $\mathcal H$ can grow. At 0.05 even
# the spectral gap is under $\kappa_d$, so no entropy could give that rate.
#
# The wall term also holds $Lf$ at one point, which $\Vert Lf\Vert$ controls only with a factor
# $1/\delta v$. So refining $\delta v$ between fixed walls should break the inequality too. We try
# both the weights of §5.2 and weights that suit the continuous theorem of §5.1.

# %%
row, sizes = [], np.array([10, 20, 40, 80, 160, 250])
for title, w, wall in ("§5.2", weights, 0.5), ("§5.1", claims.CONTINUOUS_WEIGHTS, 1):
    rates = [fp.certified_rate(fp.Grid(wall, wall / n, 3), *w) for n in sizes]
    assert rates[0] > 0 > rates[-1] and (np.diff(rates) < 0).all()
    curves = [Curve(sizes / wall, rates, r"certified $\kappa$", "circles")]
    curves.append(Curve([0, 260 / wall], [0, 0], "", "solid", "grey"))
    title = rf"weights of {title}, $v_{{\max}}={wall}$"
    row.append(Panel(r"$1/\delta v$", "", curves, title=title, xlim=(0, 260 / wall)))
Figure("s5-walls", row).save(out)

# %% [markdown]
# The rate falls in step with $1/\delta v$. This is **numerical evidence** that $\mathcal H$
# need not decay monotonically between walls, on fine grids or in the continuous limit of §5.1.
# Solutions still decay, at the spectral gap. What fails is this one route to a proof.
#
# ## Exercises
#
# **1.** Double an $N$ that is already large. Predict the new step limit, with centred and
# with upwind transport. Try it, and explain.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
ratios = [
    fp.max_stable_dt(fp.Grid(8, 0.4, 161), name) / fp.max_stable_dt(fp.Grid(8, 0.4, 321), name)
    for name in ("centred", "upwind")
]
assert np.allclose(ratios, [4, 2], rtol=0.15)
answer(
    f"It shrinks {ratios[0]:.1f} and {ratios[1]:.1f} times. The limit is 2·Re λ/|λ|², and |λ| "
    "grows like N. Only with upwind does Re λ grow too."
)

# %% [markdown]
# **2.** Add $0.001\,v$ to the rings. Predict the rate at $t=20$.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
options = dict(scheme="explicit", transport="upwind", every=2000)
run = fp.solve(paper.grid, paper.f0 + 0.001 * paper.grid.v, paper.dt, 20, **options)
late = panels.local_rate(run.t, run.entropy)[-1]
assert abs(late - 2) < 1e-3
answer(f"{late:.4f}. Any trace of the odd λ1 mode outlives the even rings.")
