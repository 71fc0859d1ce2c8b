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
# # 9. The explicit theorem, and the walls (§5)
#
# Previous: [8. Transport between walls: Figures 3 and 4](05_bounded_inhomogeneous.py) ·
# [Notation](notation.md) · Next: [10. The theorem, mended](05_mended_theorem.py)
#
# The paper's second main theorem is for explicit Euler between walls. Its proof takes the
# dissipation of §3.3 over unchanged, and adds a CFL condition. The second part holds, after one
# small slip. The first misses a term at the walls.
#
# **You will learn** what an explicit step costs, where the wall term comes from, and how nine
# numbers prove that $\mathcal H$ can grow. You will also see that no choice of weights can save the
# theorem for all walls at once.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
from fractions import Fraction

import numpy as np
from scipy.linalg import eigh

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, panels, table, walls

weights = theory.paper_weights()
C, D, E = weights

# %% [markdown]
# ## What the explicit step pays for
#
# Recall $P=vD_x+L$, the modified entropy $\mathcal H$ with the weights $C$, $D$, $E$ of §3.3, and
# its polar form $\varphi$. Expand the square, as in [chapter 7](04_bounded_homogeneous.py):
#
# $$\mathcal H(f-\delta t\,Pf)=\mathcal H(f)-2\delta t\,\varphi(Pf,f)+\delta t^2\,\mathcal H(Pf).$$
#
# The middle term is the loss of continuous time. The last is the price of stepping along the
# tangent, the step's *second-order remainder*. Implicit Euler has the same term with the good sign,
# which is why it needs no condition.

# %%
grid = fp.Grid(vmax=4, dv=0.16, nx=21)
noise = np.random.default_rng(0).normal(size=grid.shape)
f = noise - norms.mean(grid, noise)
Pf = grid.v * op.Dx(grid, f) + op.collision(grid, f)


def H(f):
    return norms.modified_entropy(grid, f, C, D, E)


polar_form = (H(f + Pf) - H(f - Pf)) / 4
for dt in 0.001, 0.01, 0.02:
    loss, price = 2 * dt * polar_form, dt**2 * H(Pf)
    change = H(fp.step(grid, f, dt, scheme="explicit")) - H(f)
    print(f"δt = {dt}: H changes by {change:.0f} = −{loss:.0f} + {price:.0f}")

# %% [markdown]
# ## The theorem and its step
#
# To pay the price out of the loss, every operator in $\mathcal H(Pf)$ must be bounded. We have
# Lemma 4.8 for $D_v$, and $\Vert D_xg\Vert\le\Vert g\Vert/\delta x$, and $S$ at most doubles a
# squared norm. So $\Vert D_vg\Vert_\sharp^2$, $\Vert D_xg\Vert^2$, $\Vert SD_xg\Vert_\sharp^2$ and
# $\Vert vD_xg\Vert^2$ are all at most $\beta_{\rm CFL}\Vert g\Vert^2$. That is **Lemma 5.10**, with
#
# $$\begin{aligned}
# \beta_{\rm CFL}=\max\Big(&1,\ 4\frac{1+v_{\max}\delta v}{\delta v^2},\\
# &4\frac{1+v_{\max}\delta v}{\delta x^2},\ 4\frac{v_{\max}^2}{\delta x^2}\Big).
# \end{aligned}$$
#
# Put $g=Pf$ into the four terms of $\mathcal H$:
#
# $$\mathcal H(Pf)\le(C+D+E+1)\,\beta_{\rm CFL}\Vert Pf\Vert^2 .$$
#
# Let $\mathcal D$ be given by [the formula of chapter 6](03_main_theorem.py). Between walls that
# is only a definition: as we shall see, $-2\mathcal D$ is no longer the derivative of $\mathcal H$.
# Its sharp sums now end on the walls. There $Sg$ is the value of $g$ just inside, and so the weight
# $\mu^\sharp=S\mu$ is that of the last velocity. $S^\flat$ is still $S$ with a sign, and
# $S^\sharp$ its adjoint.
#
# The bounds on the shifts are then as before, and so is that chapter's bill. With the weights of
# §3.3 and $\delta v\le1/E$, it leaves $\mathcal D\ge\Vert D_xf\Vert^2+\Vert Lf\Vert^2$. (A limit on
# $\delta v$ is needed. At $v_{\max}=4$, $\delta v=2$ and $N=301$, the left side can be $-1.66$
# times the right.) So
#
# $$\begin{aligned}
# \Vert Pf\Vert^2&\le2v_{\max}^2\Vert D_xf\Vert^2+2\Vert Lf\Vert^2\\
# &\le2\,(1+v_{\max}^2)\,\mathcal D .
# \end{aligned}$$
#
# Together these give the inequality that pays the price. The paper counts the terms less sparingly,
# and we keep its larger constant:
#
# $$\begin{gathered}
# \mathcal H(Pf)\le M\,\mathcal D(f),\\
# M=4(C+4D+9E+2)(1+v_{\max}^2)\,\beta_{\rm CFL}.
# \end{gathered}$$
#
# *If* $\varphi(Pf,f)=\mathcal D(f)$, as on the whole line, a step therefore changes $\mathcal H$ by
# at most $-2\delta t\,(1-M\delta t)\,\mathcal D$. And for $N$ odd and $f$ of mean 0,
# $\mathcal D\ge\mathcal H/4C$, by Lemma 3.22. That would prove the following.
#
# **Theorem 5.11, as printed.** Take any walls, $N$ odd, and the weights and $\delta v$ of §3.3. Let
#
# $$\kappa=\frac{1-M\delta t}{4C}.$$
#
# If $M\delta t<1$, then $\mathcal H(f^n)\le(1-2\kappa\,\delta t)^n\,\mathcal H(f^0)$ for every
# datum of mean 0.
#
# If you read its proof, mind a slip in the bound on the last remainder. It uses
# $\Vert LD_xf\Vert^2\le\alpha_{\rm CFL}\Vert D_xf\Vert^2$, where Lemma 4.8 gives
# $\alpha_{\rm CFL}\Vert D_vD_xf\Vert_\sharp^2$. The dissipation controls that term too, so the
# final bound stands.
#
# On our grid all of it holds: the Poincaré inequalities of Lemma 3.17 (**Lemma 5.8** between
# walls), $\frac12\mathcal G\le\mathcal H\le2C\mathcal G$ (**Lemma 5.7**), the operator bounds, and
# the theorem at half its step.

# %%
tiny = theory.cfl_dt(grid) / 2
found = claims.poincare_xv(grid) + claims.equivalence(grid, weights) + claims.operator_norms(grid)
found += claims.decay(grid, weights, "explicit", tiny)
claims.show(found)

# %% [markdown]
# That step is tiny. `fp.solve` can run it all the same, because it takes billions of steps at once
# as a power of a matrix.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the theorem and its step
every = round(0.05 / tiny)
theorem_run = fp.solve(grid, f, tiny, t_end=10, scheme="explicit", every=every, weights=weights)
ratio = theorem_run.modified_entropy / theorem_run.modified_entropy[0]
bound = theory.modified_entropy_bound(grid, theorem_run.t, scheme="explicit", dt=tiny)
curves = [
    Curve(theorem_run.t, ratio, f"${panels.H}/{panels.H}(0)$"),
    Curve(theorem_run.t, bound, "its bound"),
]
decay = Panel("$t$", "", curves, xlim=(0, 10), ylim=(1e-13, 10), ylog=True, title="the theorem")

sizes = [5, 11, 21, 51, 101]
family = [fp.Grid(4, 0.16, N) for N in sizes]
curves = [
    Curve(sizes, [fp.max_stable_dt(each) for each in family], "true limit"),
    Curve(sizes, [1 / theory.beta_cfl(each) for each in family], r"$1/\beta_{\mathrm{CFL}}$"),
    Curve(sizes, [theory.cfl_dt(each) for each in family], "theorem"),
]
steps = Panel("$N$", r"$\delta t$", curves, xlim=(5, 101), xlog=True, ylog=True, title="the step")
caption = "On an ordinary grid Theorem 5.11 holds, with a step far under the true limit."
Figure("s5-theorem", [decay, steps], caption=caption).save(out)


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the claims
def least_ratio(box):
    """Of 𝒟 to ‖Dx f‖² + ‖Lf‖², on the wave that Dx magnifies most."""
    angle = 2 * np.pi * (box.nx // 4) * box.x
    basis = np.array(
        [np.outer(wave(angle), e) for wave in (np.cos, np.sin) for e in np.eye(box.nv)]
    )

    def matrix(form):
        return np.array([(form(g + basis) - form(g - basis)) / 4 for g in basis])

    left = matrix(lambda g: norms.dissipation(box, g, C, D, E))
    right = matrix(
        lambda g: norms.entropy(box, op.Dx(box, g)) + norms.entropy(box, op.collision(box, g))
    )
    return eigh(left, right, eigvals_only=True)[0]


assert np.isclose(change, price - loss)
message = "This check holds for the printed values of `weights`, `grid`, `noise` and `tiny`."
assert least_ratio(grid) >= 1 and round(least_ratio(fp.Grid(4, 2, 301)), 2) == -1.66, message
most = 2 * (C + D + E + 1) * (1 + grid.vmax**2) * theory.beta_cfl(grid)
assert H(Pf) <= most * norms.dissipation(grid, f, C, D, E), message
assert most < 1 / theory.cfl_dt(grid), message
# On noise, the printed bound for the last remainder fails, and the corrected one holds.
Dx_f, alpha = op.Dx(grid, f), theory.alpha_cfl(grid)
remainder = norms.entropy(grid, op.collision(grid, Dx_f))
assert remainder > alpha * norms.entropy(grid, Dx_f), message
assert remainder <= alpha * norms.norm_sharp(grid, op.Dv(grid, Dx_f)) ** 2, message
assert not theory.unmet_hypotheses(grid) and all(claim.holds for claim in found), message
assert every > 1e9, message
assert (ratio <= bound).all(), message

# %% [markdown]
# Most of the caution comes from the size of $C$, and little from $\beta_{\rm CFL}$. The paper's own
# Figure 4 lies outside the hypotheses:

# %%
figures_grid = fp.Grid(vmax=20, dv=0.4, nx=100)
print(*theory.unmet_hypotheses(figures_grid, scheme="explicit", dt=5e-4), sep="\n")

# %% [markdown]
# ## Summation by parts leaves a wall term
#
# In [chapter 7](04_bounded_homogeneous.py) we saw that, with $h_\pm$ the values at the walls, and
# $g_\pm$ and $\mu_*$ those just inside,
#
# $$\langle D_v^*h,g\rangle=\langle h,D_vg\rangle_\sharp-\mu_*(h_+g_+-h_-g_-).$$
#
# §4.2 admits only sharp arrays that are 0 at the walls, and is right. §5.2 admits all sharp arrays,
# and **Proposition 5.6** claims the identity without the last term. So it is false as printed: let
# $h$ be 1 at the right wall and 0 elsewhere, and $g=1$.

# %%
line = fp.Grid(vmax=1, dv=0.1)
g = np.ones(line.nv)
h = np.zeros(line.nv + 1)
h[-1] = 1

left = norms.inner(line, op.Dv_adjoint(line, h), g)
right = norms.inner_sharp(line, h, op.Dv(line, g))
print(f"{left:.4f} is not {right}")

# %% [markdown]
# This matters, because the cross term has $h=SD_xf$, which is not 0 at the walls. Two of the four
# terms of [its derivative](03_main_theorem.py) change. Below, $[g]_\pm$ is the value of $g$ just
# inside a wall, averaged over $x$, times $\mu_*$.
#
# In term I we used $D_v(vg)-vD_vg=Sg$. That fails at the walls, where $D_v$ gives 0 and $S$ does
# not. So two entries of $\Vert SD_xf\Vert_\sharp^2$ are never lost:
#
# $$\begin{aligned}
# \mathrm I={}&\langle vD_xD_vf,SD_xf\rangle_\sharp+\Vert SD_xf\Vert_\sharp^2\\
# &-\delta v\,[(D_xf)^2]_+-\delta v\,[(D_xf)^2]_- .
# \end{aligned}$$
#
# In III, the first summation by parts has $h=SD_xf$ and $g=Lf$:
#
# $$\begin{aligned}
# \mathrm{III}={}&\langle Lf,D_v^*SD_xf\rangle\\
# &+[D_xf\cdot Lf]_+-[D_xf\cdot Lf]_- .
# \end{aligned}$$
#
# The identity with $S+\sigma$, Lemma 3.19, fails at the walls as well. But that does no harm: it is
# only ever multiplied by $D_vf$, which is 0 there. Both I and III enter $d\mathcal H/dt$ with the
# factor $-E$. In all,
#
# $$\begin{aligned}
# \frac{d\mathcal H}{dt}=-2\mathcal D&+E\,[\delta v\,(D_xf)^2-D_xf\cdot Lf]_+\\
# &+E\,[\delta v\,(D_xf)^2+D_xf\cdot Lf]_- .
# \end{aligned}$$

# %%
box = fp.Grid(vmax=1, dv=0.1, nx=7)
g = np.random.default_rng(0).normal(size=box.shape)
Dx_g, Lg = op.Dx(box, g), op.collision(box, g)
Pg = box.v * Dx_g + Lg

ahead = norms.modified_entropy(box, g - Pg, C, D, E)
behind = norms.modified_entropy(box, g + Pg, C, D, E)
missing = (ahead - behind) / 2 + 2 * norms.dissipation(box, g, C, D, E)

beside_a_wall = np.abs(box.v) == box.v.max()
terms = box.dv * Dx_g**2 - np.sign(box.v) * Dx_g * Lg
wall_term = E * box.dx * np.sum(beside_a_wall * box.mu * terms)
print(f"dH/dt + 2𝒟 = {missing:.3f}, and the wall term is {wall_term:.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the wall term, and where each commutator fails
message = "This check holds for the printed values of `g` and `h`, and of the walls of `box`."
assert right == 0 and np.isclose(left, -line.mu[-1]), message
assert np.isclose(missing, wall_term, rtol=1e-5), message
small = fp.Grid(vmax=3, dv=1)
v_sharp, g = np.array([-3, -2, -1, 1, 2, 3]), np.array([2.0, 7, 1, 8, 3])
Sg, Lg = op.S(small, g), op.collision(small, g)
first = op.Dv(small, small.v * g) - v_sharp * op.Dv(small, g) - Sg
second = op.Dv(small, op.Dv_adjoint(small, Sg)) - op.S(small, Lg) - Sg - op.sigma(small, g)
assert not first[1:-1].any() and not second[1:-1].any()
assert (first[[0, -1]] == -g[[0, -1]]).all() and (second[[0, -1]] == -(g + Lg)[[0, -1]]).all()
assert norms.inner_sharp(small, second, op.Dv(small, g)) == 0

# %% [markdown]
# ## A counterexample with nine unknowns
#
# A gap in a proof need not make the theorem false. Here it does. Take $v_{\max}=1/10$,
# $\delta v=1/20$ and $N=3$. Every number in the scheme is then a fraction, so the computation below
# has no rounding, and is a **proof**. The datum has a row for each $x$, and the columns $i=-1,0,1$.

# %%
exact = walls.NineUnknowns()
whole_weights = 24201, 217, 6
f0 = np.array([[2, 0, -2], [1999, 2000, 2001], [-2001, -2000, -1999]]) * Fraction(1)

dt = Fraction(1, 10**9)
beta = 4 * max(
    Fraction(1, 4),
    (1 + exact.vmax * exact.dv) / exact.dv**2,
    (1 + exact.vmax * exact.dv) / exact.dx**2,
    exact.vmax**2 / exact.dx**2,
)
M = 4 * (24201 + 4 * 217 + 9 * 6 + 2) * (1 + exact.vmax**2) * beta
hypotheses = {
    "N is odd": len(f0) % 2 == 1,
    "the weights are those of §3.3": whole_weights == weights,
    "δv < 1/E": exact.dv < Fraction(1, 6),
    "the mean is 0": exact.mean(f0) == 0,
    "M·δt < 1": M * dt < 1,
}
for hypothesis, holds in hypotheses.items():
    print(f"{hypothesis}: {holds}")

Pf0 = exact.P(f0)
derivative = (exact.H(f0 - Pf0, whole_weights) - exact.H(f0 + Pf0, whole_weights)) / 2
grows = exact.H(f0 - dt * Pf0, whole_weights) > exact.H(f0, whole_weights)
print(f"dH/dt = {derivative}, and one step makes H grow: {grows}")

# %% [markdown]
# Every printed hypothesis holds, and yet $\mathcal H$ grows. So Theorem 5.11 is false as printed.
#
# ## No weights can save it for all walls
#
# That refutes only the least weights. The theorem promises a rate that tends to $1/4C$ as
# $\delta t\to0$, whatever the walls. We now show that no one rate serves all walls. Weights that
# depend on $v_{\max}$ are not ruled out.
#
# **Proof.** Keep three velocities, $0$ and $\pm\delta v$, and $N=3$. On the first wave $D_x$
# multiplies by an imaginary number $\mathrm is$, with $s^2=27/4$. With $\nu=\delta v^{-2}$, the
# matrix of $P$ on that wave is
#
# $$\begin{pmatrix}
# \nu +1-\mathrm is\,\delta v&-\nu -1&0\\
# -\nu &2\nu &-\nu \\
# 0&-\nu -1&\nu +1+\mathrm is\,\delta v
# \end{pmatrix}.$$
#
# Expand its determinant along the middle row:
#
# $$\begin{aligned}
# &\det(P-\lambda)\\
# &=(2\nu-\lambda)\big((\nu+1-\lambda)^2+s^2/\nu\big)\\
# &\quad-2\nu\,(\nu+1)(\nu+1-\lambda)\\
# &=(2\nu-\lambda)\,s^2/\nu\\
# &\quad-\lambda\,(\nu+1-\lambda)(3\nu+1-\lambda).
# \end{aligned}$$
#
# At $\lambda=0$ this is $2s^2>0$. At $\lambda=s^2/\nu ^2$, once that is under 1, the first term is
# under $2s^2$ and the second over $3s^2$, so it is negative. So $P$ has an eigenvalue $\lambda$
# between 0 and $\frac{27}4\delta v^4$. A step multiplies the real part of its eigenfunction by
# $1-\delta t\,\lambda$, and so *any* quadratic entropy of it by at least $1-2\lambda\,\delta t$.
# For a small $\delta v$, $\lambda$ is under any fixed rate. ∎

# %%
close_gaps = {dv: fp.spectral_gap(fp.Grid(2 * dv, dv, nx=3)) for dv in (0.2, 0.1, 0.05)}
for step, gap in close_gaps.items():
    print(f"δv = {step}: the gap is {gap:.3e}, under {27 / 4 * step**4:.3e}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the determinant, and that the gap is its root
message = "This check holds for the printed values of the three grids."
for step, gap in close_gaps.items():
    nu, s2 = step**-2, 27 / 4
    assert 0 < gap < s2 / nu**2, message
    first, second = (2 * nu - gap) * s2 / nu, gap * (nu + 1 - gap) * (3 * nu + 1 - gap)
    assert np.isclose(first, second, rtol=1e-6), message

# %% [markdown]
# ## Where the theorem fails
#
# How much does this matter? The rest of this chapter is **numerical evidence**. `certified_rate`
# gives the best $\kappa$ in $d\mathcal H/dt\le-2\kappa\mathcal H$, which is negative when
# $\mathcal H$ can grow. `largest_growth` searches all data, over many times, for the most that it
# does grow.

# %%
boxes = [fp.Grid(wall, wall / 20, 101) for wall in (0.01, 0.05, 0.2, 0.3, 1)]
boxes += [fp.Grid(0.2, 0.2 / 30, 101), fp.Grid(0.1, 0.05, 3)]
rows = []
for box in boxes:
    growth = walls.largest_growth(box, weights)
    rate, gap = fp.certified_rate(box, C, D, E), fp.spectral_gap(box)
    rows.append((box.vmax, box.imax, box.nx, rate, f"{growth:.4%}", gap))
print(f"κ_d = {theory.kappa_discrete():.3g}")
table([r"$v_{\max}$", r"$i_{\max}$", "$N$", r"certified $\kappa$", "growth", "gap"], rows, digits=2)

# %% [markdown]
# These grids meet every printed hypothesis, and the last is that of the nine unknowns. The growth
# depends on the grid. It is 0.017% on the third, larger on a finer grid with the same walls, and
# 1.2% on the first. On the fourth and the fifth $\mathcal H$ cannot grow at all. As we shall see,
# that is true of these grids, and not of their walls.
#
# A small growth does not mean a small failure. On the first two grids the spectral gap is under
# $\kappa_d$, so $\mathcal H$ over the theorem's bound grows without limit. This concerns **Theorem
# 1.3** too, but only in part. That theorem fixes $v_{\max}$. It says that there are constants, free
# of $\delta v$ and $\delta x$, such that $\mathcal G^n\le c\,(1-2\kappa\,\delta t)^n\,\mathcal G^0$
# once $\delta v$ and $\beta_{\rm CFL}\,\delta t$ are small enough. For their values it points to
# §5.2. It fails *with those values*, and it too needs $N$ odd. [Chapter 11](05_more_theorems.py)
# proves it with other values, for $v_{\max}\ge2$ and $N\ge3$ odd, and with the sign of its
# collision term corrected.
#
# Do wide walls save Theorem 5.11? The wall term carries the factor $\mu_*$, and at Figure 4's
# $v_{\max}=20$ that is tiny. But for a datum that lives beside a wall, $\mathcal H$ carries the
# same factor, and it cancels in their quotient. The wall term holds $Lf$ at a single point, while
# the loss $D\Vert Lf\Vert^2$ gives that point only the weight $\delta v$. So on a fine enough grid
# the wall term can win. How fine depends on the walls, on $N$ and on the weights.
#
# To see it, take the wave $k=(N+1)/4$, rounded down. $D_x$ multiplies it by $\mathrm is$, with $s$
# near $N$. Let $f$ be 0 but for the last 700 velocities before the right wall. There $\mathcal H$
# is the quadratic form of a Hermitian matrix, also called $\mathcal H$, and $d\mathcal H/dt$ is
# that of $-(\mathcal HP+\bar P^{\mathsf T}\mathcal H)$. The largest $(d\mathcal H/dt)/\mathcal H$
# is the largest eigenvalue of the second matrix against the first.


# %%
def beside_the_wall(vmax, dv):
    """v and μ/μ* at the last 700 velocities, and at two more, which one step and Dv reach."""
    line = fp.Grid(vmax, dv)
    return line.v[-702:], np.exp(line.log_mu[-702:] - line.log_mu[-1])


def fastest_growth(vmax, dv, N, C, D, E):
    """The largest (dH/dt)/H, and the profile in v that has it."""
    v, mu = beside_the_wall(vmax, dv)
    s = N * np.sin(2 * np.pi * ((N + 1) // 4) / N)
    identity = np.eye(v.size)
    Dv, S = np.diff(identity, axis=0) / dv, identity[:-1]
    slopes = Dv.T * mu[:-1] @ Dv  # the form ‖Dv f‖♯², which is ⟨Lf, f⟩
    cross = 1j * s * Dv.T * mu[:-1] @ S
    H = (C + s**2) * np.diag(mu) + D * slopes + E * (cross + cross.conj().T) / 2
    P = 1j * s * np.diag(v) + slopes / mu[:, None]
    change = -(H @ P + P.conj().T @ H)
    values, vectors = eigh(change[2:, 2:], H[2:, 2:], subset_by_index=(699, 699))
    return values[0], np.pad(vectors[:, 0], (2, 0))


wide = [(4, 0.001, 301), (20, 0.0005, 1001), (20, 0.00025, 1001)]
fastest, profiles = zip(*(fastest_growth(*each, C, D, E) for each in wide))
header = [r"$v_{\max}$", r"$\delta v$", "$N$", r"$\mu_*$", r"$(d\mathcal H/dt)/\mathcal H$"]
table(header, [(*w, fp.Grid(*w[:2]).mu[-1], rate) for w, rate in zip(wide, fastest)], digits=3)

# %% [markdown]
# The last two rows have Figure 4's own walls, and nearly the same $\mu_*$. In the first of them
# $\mathcal H$ falls for all these data, and with half its $\delta v$ it can grow. We confirm the
# last row without those matrices, by one explicit step on an array with a row for each $x$. Its
# datum is a wave, so it has mean 0.

# %%
vmax, dv, N = wide[-1]
v, mu = beside_the_wall(vmax, dv)
wave = np.exp(2j * np.pi * ((N + 1) // 4) * np.arange(N) / N)
before = np.outer(wave, profiles[-1]).real


def centred(f):
    return (np.roll(f, -1, axis=0) - np.roll(f, 1, axis=0)) * N / 2


def H_beside_the_wall(f):
    """H, up to the factor μ*·δx·δv."""
    Dv_f, Dx_f = np.diff(f) / dv, centred(f)
    sharp = D * Dv_f**2 + E * Dv_f * Dx_f[:, :-1]
    return np.sum((C * f**2 + Dx_f**2) * mu) + np.sum(sharp * mu[:-1])


slope = np.pad(np.diff(before) / dv, [(0, 0), (1, 1)])  # 0 at the wall, and where f is 0
Lf = -np.diff(slope) / dv + v * slope[:, :-1]
instant = 1e-12
after = before - instant * (v * centred(before) + Lf)
gain = H_beside_the_wall(after) / H_beside_the_wall(before) - 1
print(f"One step of {instant} multiplies H by 1 + {gain / instant:.0f}·δt.")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the three rates, the step, and Figure 4's own grid
message = "This check holds for the printed values of the weights, the grids and `instant`."
assert np.allclose(fastest, [26.5, -136, 432], rtol=0.003), message
assert np.isclose(gain / instant, fastest[-1], rtol=0.01), message
assert instant < 1e-4 * fp.max_stable_dt(fp.Grid(vmax, dv)), message
assert fp.certified_rate(figures_grid, C, D, E) == 0, message  # its checkerboard stays as it is
assert fp.certified_rate(fp.Grid(20, 0.4, 101), C, D, E) > 0, message

# %% [markdown]
# The two agree. The theorem's own step is smaller still, and would be lost in rounding. But the
# price $\delta t^2\mathcal H(Pf)$ is never negative, so where $d\mathcal H/dt>0$, every step makes
# $\mathcal H$ grow. Wide walls do not save the theorem. On Figure 4's own grid, with its coarse
# $\delta v=0.4$, we find no growth for any datum.
#
# A rate of 432 may suggest a blow-up, so we follow that datum, exactly in time. Its grid is too
# large for `fp.solve`. But the wave feels $x$ only through $s$, and the first wave of a short
# circle with three points has the same $s$.

# %%
s = N * np.sin(2 * np.pi * ((N + 1) // 4) / N)
short = fp.Grid(vmax, dv, nx=3, length=3 * np.sin(2 * np.pi / 3) / s)
profile = np.pad(profiles[-1], (short.nv - v.size, 0))
f0 = np.outer(np.exp(2j * np.pi * np.arange(3) / 3), profile).real

run = fp.solve(short, f0, dt=1e-8, t_end=1.2e-7, scheme="exact", weights=weights)
rise = run.modified_entropy / run.modified_entropy[0] - 1
print(f"H peaks {rise.max():.4%} above its start, at t = {run.t[rise.argmax()]:.0e}.")
print(f"At t = {run.t[-1]:.1e} it is {-rise[-1]:.4%} under its start.")

# %% [markdown]
# So the growth is tiny and brief, and $\mathcal F$ falls all the while. That refutes the theorem
# as stated, which allows no growth at all. It says nothing against decay.
#
# The theorem also allows the weights $(4C,2D,E)$, and with them we find growth only on a finer
# grid. As before, a negative entry speaks only of data on the last 700 velocities.

# %%
larger = 4 * C, 2 * D, E
finer = [(20, 0.00025, 1001), (20, 0.0001, 2001)]
put_off = [fastest_growth(*each, *larger)[0] for each in finer]
table([*header[:3], header[-1]], [(*w, rate) for w, rate in zip(finer, put_off)], digits=3)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the size of the growth, and the larger weights
message = "This check holds for the printed values of the weights, the grids and the times."
assert f"{rise.max():.4%}" == "0.0011%" and np.isclose(run.t[rise.argmax()], 5e-8, atol=0), message
assert rise[-1] < 0 and (np.diff(run.entropy) < 0).all(), message
assert larger == (96804, 434, 6) and np.allclose(put_off, [-291, 789], rtol=0.003), message
assert not theory.unmet_hypotheses(grid, weights=larger), message

# %% [markdown]
# Since a finer grid makes it worse, the continuous problem should be affected as well. It is
# $\partial_tf+v\,\partial_xf+Lf=0$ between walls, with $\partial_vf=0$ at $v=\pm v_{\max}$, and
# with the $\mathcal H$ and $\mathcal G$ of [chapter 5](03_inhomogeneous.py). That chapter's Lemmas
# 3.2 and 3.1 hold between walls too, as **Lemmas 5.1 and 5.2**.
#
# **Theorem 5.3, as printed.** Take any walls, and $C>D>E>1$ with $E^2<D$ and $(2D+E)^2<2C$. Then
# every solution of mean 0 has $\mathcal H(t)\le e^{-2\kappa t}\mathcal H(0)$, with $\kappa=E/16C$.
#
# **Corollary 5.4, as printed.** With those weights,
# $\mathcal G(t)\le4C\,e^{-2\kappa t}\mathcal G(0)$.
#
# We test them without a grid, by Galerkin's method: $f$ is a polynomial in $v$ times
# $e^{2\pi\mathrm ix}$, and we raise the degree until the result stops moving.

# %%
continuous_weights = theory.Weights(C=73, D=5, E=2)
degrees = [6, 10, 14, 20, 30, 40, 60]
growths = {}
for wall in 1, 0.1:
    spaces = [claims.Interval(wall, size, waves=1) for size in degrees]
    growths[wall] = [walls.largest_growth(space, continuous_weights) for space in spaces]
    print(f"vmax = {wall}: H grows by {growths[wall][-1]:.3%}")

narrow_gap = walls.continuous_gap(claims.Interval(0.13))
kappa = theory.kappa_continuous(*continuous_weights)
print(f"vmax = 0.13: the gap is {narrow_gap:.5f}, and Theorem 5.3 has κ = {kappa:.5f}")

small_weights = theory.Weights(C=4.8, D=1.03, E=1.01)
wider_gap = walls.continuous_gap(claims.Interval(0.22))
larger_kappa = theory.kappa_continuous(*small_weights)
print(f"vmax = 0.22: the gap is {wider_gap:.5f}, and smaller weights have κ = {larger_kappa:.5f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the evidence
sizes = np.array([10, 20, 40, 80, 160, 250])
rates = [fp.certified_rate(fp.Grid(0.5, 0.5 / n, 3), *weights) for n in sizes]
curves = [Curve(2 * sizes, rates, r"certified $\kappa$", "circles")]
curves.append(Curve([0, 520], [0, 0], "", "solid", "grey"))
refined = Panel(r"$1/\delta v$", "", curves, title=r"§5.2, $v_{\max}=0.5$", xlim=(0, 520))
curves = [
    Curve(degrees, values, rf"$v_{{\max}}={wall}$", marks)
    for (wall, values), marks in zip(growths.items(), ["circles", "squares"])
]
frame = dict(xlim=(0, 64), ylim=(1e-5, 1), ylog=True, title="§5.1, by Galerkin's method")
converged = Panel("number of polynomials", r"growth of $\mathcal{H}$", curves, **frame)
caption = "Between fixed walls H can grow once δv is small, and it grows in the continuous problem."
Figure("s5-walls", [refined, converged], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the counterexample and the evidence
message = "This check holds for the printed values of `f0`, the weights and the grids."
assert all(hypotheses.values()) and derivative > 0 and grows, message
assert len(boxes) == 7 and not any(theory.unmet_hypotheses(box) for box in boxes), message
_, _, _, certified, percents, gaps = zip(*rows)
grown = [float(text.rstrip("%")) for text in percents]
assert certified[2] < 0 < theory.kappa_discrete() < certified[3] < certified[4], message
assert round(grown[0], 1) == 1.2 and round(grown[2], 3) == 0.017 and grown[5] > grown[2], message
assert max(gaps[:2]) < theory.kappa_discrete(), message
for values in growths.values():
    assert values[-1] > 0 and np.isclose(*values[-2:], rtol=1e-4), message
assert narrow_gap < kappa and wider_gap < larger_kappa, message
assert rates[0] > 0 > rates[-1] and (np.diff(rates) < 0).all(), message

# %% [markdown]
# By this evidence Theorem 5.3 fails too, already on the longest wave in $x$. Corollary 5.4 has a
# large constant factor that absorbs this growth. But it fails where the gap is under its rate, and
# that depends on the weights: at $v_{\max}=0.13$ with $(73,5,2)$, and at 0.22 with
# $(4.8,1.03,1.01)$, which it also allows.
#
# None of this means that solutions fail to decay. For $N$ odd they do decay, at the spectral gap.
# What fails is this one route to a proof, and the next chapter takes another.
#
# ## Summary
#
# - An explicit step costs $\delta t^2\mathcal H(Pf)$. With the weights and the $\delta v$ of §3.3,
#   the CFL condition keeps that under $\delta t\,\mathcal D$.
# - Summation by parts leaves a wall term, because $SD_xf$ is not 0 at the walls.
# - So Theorem 5.11 is false as printed. For close walls that is proved, and no one choice of
#   weights serves all walls.
# - Wide walls do not save it. By numerical evidence $\mathcal H$ grows even at Figure 4's
#   $v_{\max}=20$, once $\delta v$ is small enough. In our example it rises by 0.0011% before it
#   falls, which says nothing against decay. On that figure's own grid we find no growth.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Without collisions, $Pf=\mathrm i\omega f$ for a wave. Here $\omega$ is real.
# After one explicit step, what is $\mathcal F^1/\mathcal F^0$?
#
# <details><summary>Hint</summary>
#
# Compute $\vert1-\mathrm i\omega\,\delta t\vert^2$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def factor(dt, omega):
    return ...


check("pure-transport", factor)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The step multiplies $f$ by $1-\mathrm i\omega\,\delta t$, and so $\mathcal F$ by
# $1+\omega^2\delta t^2$. No step is stable. Transport has a price and no loss, and the collisions
# must pay for it.
#
# ```python
# def factor(dt, omega):
#     return 1 + (omega * dt) ** 2
# ```
#
# </details>

# %% [markdown]
# **2. Code.** How many steps does Theorem 5.11 need, at least, to reach $t=1$ on `fp.Grid(4, 0.16,
# 21)`? Use its formulas, with the least weights.
#
# <details><summary>Hint</summary>
#
# The condition is $M\delta t<1$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

steps = ...

check("count-the-steps", steps)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It needs more than $M=4.8\cdot10^{10}$ steps, where a few hundred would be stable.
#
# ```python
# import fpcore as fp
# from fpcore import theory
#
# box = fp.Grid(4, 0.16, 21)
# least = theory.paper_weights()
# bracket = least.C + 4 * least.D + 9 * least.E + 2
# steps = 4 * bracket * (1 + box.vmax**2) * theory.beta_cfl(box)
# ```
#
# </details>

# %% [markdown]
# **3. Pen and paper.** On the grid $v_{\max}=3$, $\delta v=1$, let $h$ be 1 at the right wall and 0
# elsewhere. Compute $\langle D_v^*h,1\rangle$.
#
# <details><summary>Hint</summary>
#
# The five values of $\mu$ are in the ratio $\frac16:\frac12:1:\frac12:\frac16$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

product = ...

check("boundary-term", product)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The five ratios sum to $\frac73$, so at the last velocity $\mu=\frac16\cdot\frac37=\frac1{14}$.
# There $D_v^*h=-D_v^\sharp h=-1$, and elsewhere it is 0. So the product is $-\frac1{14}$.
# Proposition 5.6 would make it $\langle h,D_v1\rangle_\sharp=0$.
#
# ```python
# product = -1 / 14
# ```
#
# </details>

# %% [markdown]
# Previous: [8. Transport between walls: Figures 3 and 4](05_bounded_inhomogeneous.py) ·
# [Notation](notation.md) · Next: [10. The theorem, mended](05_mended_theorem.py)
