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
# # 6. The main theorem (§3)
#
# Previous: [5. The modified entropy](03_inhomogeneous.py) · [Notation](notation.md) · Next:
# [7. Walls, and explicit Euler](04_bounded_homogeneous.py)
#
# §3.3 makes $x$ and $v$ discrete, and lets time be continuous again. The proof of the last chapter
# goes through, but each commutator now leaves a small remainder. §3.4 then adds implicit Euler.
#
# **You will learn** what the remainders are, where the paper's conditions on $C$, $D$ and $E$ come
# from, and how to prove its first main theorem.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, table

# %% [markdown]
# ## Poincaré needs N odd
#
# Take $N$ positions $x_j=j\,\delta x$ on the circle, with $\delta x=1/N$, and the centred
# difference
#
# $$(D_xf)_j=\frac{f_{j+1}-f_{j-1}}{2\,\delta x}.$$
#
# Scalar products now sum over $j$ too, with the weight $\delta x$. Like $\partial_x$, this $D_x$ is
# *skew-adjoint*: $\langle D_xf,g\rangle=-\langle f,D_xg\rangle$. The equation is
# $\partial_tf+Pf=0$, with $P=vD_x+L$.
#
# $D_x$ multiplies the wave $e^{2\pi\mathrm inx}$ by $\mathrm iN\sin(2\pi n/N)$. For even $N$ that
# is 0 at $n=N/2$: it cannot see the checkerboard $(-1)^j$, which is also called the *Nyquist mode*.
#
# For odd $N\ge3$ the sine is least in size at $n=(N\pm1)/2$. So by Parseval's identity, a function
# $\rho(x)$ of mean 0 has
#
# $$\Vert D_x\rho\Vert\ge N\sin(\pi/N)\,\Vert\rho\Vert\ge\Vert\rho\Vert .$$
#
# We call the best such factor the *least gain* of $D_x$. It is the *smallest singular value*, with
# the constants left out.
#
# **Lemma 3.17** (Poincaré in $x$ and $v$). For $N$ odd and every $g$,
#
# $$\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2+\Vert D_xg\Vert^2 .$$
#
# **Proof.** Subtract the mean, and let $\rho$ be the average of $g$ over $v$. As in Lemma 3.2,
# $\Vert g\Vert^2=\Vert g-\rho\Vert^2+\Vert\rho\Vert^2$. The first term is at most
# $\Vert D_vg\Vert_\sharp^2$, by Poincaré in $v$. For the second,
# $\Vert\rho\Vert\le\Vert D_x\rho\Vert\le\Vert D_xg\Vert$. ∎

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check, and draw the least gains
sizes = np.arange(3, 17)
cases = {N: claims.poincare_xv(fp.Grid(dv=1, nx=N)) for N in sizes}
assert all(claim.holds == (N % 2 == 1) for N, row in cases.items() for claim in row)
gains = np.array([[claim.sharp**-0.5 for claim in row] for row in cases.values()])
assert np.allclose(gains[::2, 0], (sizes * np.sin(np.pi / sizes))[::2])
curves = [Curve(sizes, gains[:, 0], "in $x$", "circles")]
curves += [Curve(sizes, gains[:, 1], "in $x$ and $v$", "squares"), Curve([2, 17], [1, 1], "paper")]
panel = Panel("$N$", "least gain", curves, xlim=(2, 17), ylim=(-0.2, 3.4))
caption = "The Poincaré inequalities hold for odd N, and there is none for even N."
Figure("s3-poincare", [panel], caption=caption).save(out)

# %% [markdown]
# ## The shifts and their commutators
#
# The continuous proof rests on $\partial_v(vg)-v\,\partial_vg=g$. On the grid, for $i>0$,
#
# $$\frac{v_ig_i-v_{i-1}g_{i-1}}{\delta v}-v_i\,\frac{g_i-g_{i-1}}{\delta v}=g_{i-1}.$$
#
# So the commutator is the outward shift $S$, and the cross term must become
# $\langle D_vf,SD_xf\rangle_\sharp$. Commuting $S$ in its turn brings in three more operators.
# $S^\flat$ and $\sigma$ go from plain to sharp, and $S^\sharp$, the adjoint of $S$, goes back:
#
# | | $i<0$ | $i=0$ | $i>0$ |
# |:--|:--|:--|:--|
# | $(S^\flat g)_i$ | $g_{i+1}$ | | $-g_{i-1}$ |
# | $(S^\sharp h)_i$ | $h_{i-1}$ | $h_{-1}+h_1$ | $h_{i+1}$ |
#
# $$\begin{gathered}
# (\sigma g)_{-1}=\frac{g_1-g_0}{\delta v^2},\\
# (\sigma g)_1=-\frac{g_0-g_{-1}}{\delta v^2},\\
# (\sigma g)_i=0\ \text{ otherwise.}
# \end{gathered}$$
#
# $\sigma$ is what is left over beside the centre, where the differences change direction. With
# $D_v^*=-D_v^\sharp+v^\sharp$ as before, **Lemmas 3.19 and 3.20** complete the list:
#
# $$\begin{aligned}
# D_v(vg)-vD_vg&=Sg,&&(1)\\
# S(vg)-vSg&=\delta v\,S^\flat g,&&(2)\\
# D_vD_v^*Sg-SLg&=(S+\sigma)g .&&(3)
# \end{aligned}$$
#
# For (2) at $i>0$, note that $(v_{i-1}-v_i)\,g_{i-1}=-\delta v\,g_{i-1}$. The
# [appendix](08_appendix.py) proves all three. We try the last on a random $g$.

# %%
grid = fp.Grid(dv=0.16, nx=11)
g = np.random.default_rng(0).normal(size=grid.shape)
Sg, Lg = op.S(grid, g), op.collision(grid, g)

left = op.Dv(grid, op.Dv_adjoint(grid, Sg)) - op.S(grid, Lg)
right = Sg + op.sigma(grid, g)
print(f"The two sides differ by {norms.norm_sharp(grid, left - right):.0e}.")

# %% [markdown]
# The shifts are harmless. $S$ and $S^\flat$ move each value with its weight, and repeat the centre
# once:
#
# $$\begin{aligned}
# \Vert Sg\Vert_\sharp^2&=\Vert S^\flat g\Vert_\sharp^2\\
# &=\Vert g\Vert^2+\mu_0\,\delta v\,\delta x\sum_jg_{j,0}^2 .
# \end{aligned}$$
#
# That lies between $\Vert g\Vert^2$ and $2\Vert g\Vert^2$ (**Lemmas 3.14 and 3.20**). An adjoint
# has the same norm, so $\Vert S^\sharp h\Vert^2\le2\Vert h\Vert_\sharp^2$. **Lemma 3.15** has 4 in
# place of this 2, and we keep its value.
#
# $\sigma$ is of size $1/\delta v^2$, which looks alarming. But the collisions can pay for it.
#
# **Lemma 3.21.** For every $\eta>0$,
#
# $$\vert\langle\sigma D_xg,D_vg\rangle_\sharp\vert\le\tfrac1\eta\Vert Lg\Vert^2+\eta\,\Vert
# D_vD_xg\Vert_\sharp^2 .$$
#
# **Proof.** Let $y=(D_vg)_1$ and $z=(D_vg)_{-1}$, two functions of $x$. Then $\sigma g$ is
# $y/\delta v$ at $i=-1$, and $-z/\delta v$ at $i=1$. Both indices have the weight $\mu_0$, and
# $D_x$ is skew-adjoint. So
#
# $$\begin{aligned}
# \langle\sigma D_xg,D_vg\rangle_\sharp&=\mu_0\,\delta x\sum_j(z\,D_xy-y\,D_xz)\\
# &=2\mu_0\,\delta x\sum_jz\,D_xy .
# \end{aligned}$$
#
# At the centre $(Lg)_0=(z-y)/\delta v$. So $z=y+\delta v\,(Lg)_0$. And $\sum_jy\,D_xy=0$, again
# because $D_x$ is skew-adjoint. That leaves
#
# $$\langle\sigma D_xg,D_vg\rangle_\sharp=2\mu_0\,\delta v\,\delta x\sum_j(Lg)_0\,D_xy .$$
#
# By Young, $2\vert(Lg)_0\,D_xy\vert\le(Lg)_0^2/\eta+\eta\,(D_xy)^2$. With their weights, these sums
# are the part $i=0$ of $\Vert Lg\Vert^2$, and the part $i=1$ of $\Vert D_vD_xg\Vert_\sharp^2$. ∎
#
# In the last row below, $c$ multiplies the right side of this lemma.

# %%
coarse = fp.Grid(dv=0.2)
claims.show(claims.shifts(coarse) + claims.sigma_bound(coarse))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the three commutators, and draw the bounds as δv varies
v, v_sharp = grid.v, np.concatenate([[-grid.vmax], grid.v[grid.v != 0], [grid.vmax]])
for one, other in [
    (op.Dv(grid, v * g) - v_sharp * op.Dv(grid, g), Sg),
    (op.S(grid, v * g) - v_sharp * Sg, grid.dv * op.S_flat(grid, g)),
    (left, right),
]:
    assert np.allclose(one[:, 1:-1], other[:, 1:-1])  # all but the two ends of the cut line
Dx_y = op.Dx(grid, op.Dv(grid, g))[:, grid.imax]
at_the_centre = 2 * grid.mu.max() * grid.dv * np.mean(Lg[:, grid.imax - 1] * Dx_y)
sigma_term = norms.inner_sharp(grid, op.sigma(grid, op.Dx(grid, g)), op.Dv(grid, g))
assert np.isclose(sigma_term, at_the_centre)
lines = {dv: fp.Grid(dv=dv) for dv in (0.2, 0.4, 0.8)}
cases = {dv: claims.shifts(line) + claims.sigma_bound(line) for dv, line in lines.items()}
assert all(claim.holds for row in cases.values() for claim in row)
chosen = {dv: [row[1], row[4], row[5]] for dv, row in cases.items()}
caption = "The bound on S is sharp, that on S♯ could be 2, and that on σ has room to spare."
claims.picture("s3-shifts", r"$\delta v$", chosen, caption).save(out)

# %% [markdown]
# ## The discrete entropy and its dissipation
#
# On the grid,
#
# $$\begin{aligned}
# \mathcal H={}&C\Vert f\Vert^2+D\Vert D_vf\Vert_\sharp^2\\
# &+E\langle D_vf,SD_xf\rangle_\sharp+\Vert D_xf\Vert^2 .
# \end{aligned}$$
#
# We differentiate its four terms along $\partial_tf=-vD_xf-Lf$. Two facts about $D_x$ serve
# throughout. It commutes with all that acts on $v$. And it is skew-adjoint, as is $vD_x$, on plain
# and on sharp arrays.
#
# **The three squares.** Since $\langle vD_xf,f\rangle=0$, and since $D_xf$ solves the same equation
# as $f$,
#
# $$\begin{aligned}
# \tfrac d{dt}\Vert f\Vert^2&=-2\Vert D_vf\Vert_\sharp^2,\\
# \tfrac d{dt}\Vert D_xf\Vert^2&=-2\Vert D_vD_xf\Vert_\sharp^2 .
# \end{aligned}$$
#
# By (1), $D_v(vD_xf)=vD_xD_vf+SD_xf$, and the first of these is orthogonal to $D_vf$. By parts,
# $\langle D_vLf,D_vf\rangle_\sharp=\Vert Lf\Vert^2$. So
#
# $$\tfrac d{dt}\Vert D_vf\Vert_\sharp^2=-2\Vert Lf\Vert^2-2\langle SD_xf,D_vf\rangle_\sharp .$$
#
# **The cross term.** Transport and collisions each act on both factors, which makes four terms:
#
# $$\tfrac d{dt}\langle D_vf,SD_xf\rangle_\sharp=-\mathrm{I}-\mathrm{II}-\mathrm{III}-\mathrm{IV},$$
#
# $$\begin{aligned}
# \mathrm{I}&=\langle D_v(vD_xf),\,SD_xf\rangle_\sharp,\\
# \mathrm{II}&=\langle D_vf,\,SD_x(vD_xf)\rangle_\sharp,\\
# \mathrm{III}&=\langle D_vLf,\,SD_xf\rangle_\sharp,\\
# \mathrm{IV}&=\langle D_vf,\,SD_xLf\rangle_\sharp .
# \end{aligned}$$
#
# *Transport.* In term I, move $v$ to the front by (1):
#
# $$\mathrm{I}=\langle vD_xD_vf,SD_xf\rangle_\sharp+\Vert SD_xf\Vert_\sharp^2 .$$
#
# In II, move it to the front by (2). Then take one $D_x$ across in each term, which changes its
# sign:
#
# $$\begin{aligned}
# \mathrm{II}={}&\langle D_vf,vD_xSD_xf\rangle_\sharp\\
# &+\delta v\,\langle D_vf,D_xS^\flat D_xf\rangle_\sharp\\
# ={}&-\langle vD_xD_vf,SD_xf\rangle_\sharp\\
# &-\delta v\,\langle S^\flat D_xf,D_vD_xf\rangle_\sharp .
# \end{aligned}$$
#
# The terms with $v$ cancel between I and II.
#
# *Collisions.* In III, sum by parts twice, with $L=D_v^*D_v$. Then use (3) on $D_xf$:
#
# $$\begin{aligned}
# \mathrm{III}&=\langle Lf,\,D_v^*SD_xf\rangle\\
# &=\langle D_vf,\,D_vD_v^*SD_xf\rangle_\sharp\\
# &=\mathrm{IV}+\langle(S+\sigma)D_xf,D_vf\rangle_\sharp .
# \end{aligned}$$
#
# In IV, take $D_x$ across, and then $S$, whose adjoint is $S^\sharp$:
#
# $$\begin{aligned}
# \mathrm{IV}&=-\langle D_vD_xf,\,SLf\rangle_\sharp\\
# &=-\langle Lf,\,S^\sharp D_vD_xf\rangle .
# \end{aligned}$$
#
# So in all
#
# $$\begin{aligned}
# &\tfrac d{dt}\langle D_vf,SD_xf\rangle_\sharp=-\Vert SD_xf\Vert_\sharp^2\\
# &\qquad+\delta v\,\langle S^\flat D_xf,D_vD_xf\rangle_\sharp\\
# &\qquad+2\langle Lf,S^\sharp D_vD_xf\rangle\\
# &\qquad-\langle(S+\sigma)D_xf,D_vf\rangle_\sharp .
# \end{aligned}$$
#
# Here are these steps on the random $g$.

# %%
f = g - norms.mean(grid, g)
Dv_f, Dx_f, Lf = op.Dv(grid, f), op.Dx(grid, f), op.collision(grid, f)
DvDx_f, SDx_f = op.Dv(grid, Dx_f), op.S(grid, Dx_f)


def sharp(h, k):
    return norms.inner_sharp(grid, h, k)


one = sharp(op.Dv(grid, grid.v * Dx_f), SDx_f)
two = sharp(Dv_f, op.S(grid, op.Dx(grid, grid.v * Dx_f)))
three = sharp(op.Dv(grid, Lf), SDx_f)
four = sharp(Dv_f, op.S(grid, op.Dx(grid, Lf)))
identities = [
    ("I + II", one + two, sharp(SDx_f, SDx_f) - grid.dv * sharp(op.S_flat(grid, Dx_f), DvDx_f)),
    ("III − IV", three - four, sharp(SDx_f + op.sigma(grid, Dx_f), Dv_f)),
    ("IV", four, -norms.inner(grid, Lf, op.S_sharp(grid, DvDx_f))),
]
table(["term", "as defined", "as computed above"], identities, digits=7)

# %% [markdown]
# **The bill.** Adding up with the weights, $d\mathcal H/dt=-2\mathcal D$. The *dissipation*
# $\mathcal D$ has four good terms, as before, and four terms $B_1,\dots,B_4$ without a sign:
#
# $$\begin{aligned}
# \mathcal D={}&C\Vert D_vf\Vert_\sharp^2+D\Vert Lf\Vert^2\\
# &+\tfrac E2\Vert SD_xf\Vert_\sharp^2+\Vert D_vD_xf\Vert_\sharp^2\\
# &+B_1+B_2+B_3+B_4, \end{aligned}$$
#
# $$\begin{aligned}
# B_1&=(D+\tfrac E2)\,\langle SD_xf,D_vf\rangle_\sharp,\\
# B_2&=-E\,\langle Lf,S^\sharp D_vD_xf\rangle,\\
# B_3&=-\tfrac E2\,\delta v\,\langle S^\flat D_xf,D_vD_xf\rangle_\sharp,\\
# B_4&=\tfrac E2\,\langle\sigma D_xf,D_vf\rangle_\sharp . \end{aligned}$$
#
# $B_1$ and $B_2$ are the two of the continuous proof. $B_3$ and $B_4$ are the price of the grid.
# Write $W=\Vert D_vf\Vert_\sharp$, $X=\Vert D_xf\Vert$, $Y=\Vert D_vD_xf\Vert_\sharp$ and
# $Z=\Vert Lf\Vert$. Cauchy–Schwarz and the bounds on the shifts give the first inequality in each
# line, and Young the second:
#
# $$\begin{aligned}
# \vert B_1\vert&\le\sqrt2\,(D+\tfrac E2)\,XW\\
# &\le X^2+\tfrac12(D+\tfrac E2)^2\,W^2,\\
# \vert B_2\vert&\le2E\,YZ\le\tfrac14Y^2+4E^2Z^2,\\
# \vert B_3\vert&\le\tfrac E{\sqrt2}\,\delta v\,XY\le X^2+\tfrac18E^2\delta v^2\,Y^2 .
# \end{aligned}$$
#
# Lemma 3.21 with $\eta=1/4E$ gives
#
# $$\vert B_4\vert\le\tfrac18Y^2+2E^2Z^2 .$$
#
# The good term $\Vert SD_xf\Vert_\sharp^2$ is at least $X^2$. Now add up the bill for each good
# term, and ask that something be left:
#
# | term | has | pays | some is left if |
# |:--|:--|:--|:--|
# | $X^2$ | $E/2$ | $2$ | $E\ge6$ |
# | $Y^2$ | $1$ | $(3+E^2\delta v^2)/8$ | $\delta v\le1/E$ |
# | $Z^2$ | $D$ | $6E^2$ | $D\ge6E^2+1$ |
# | $W^2$ | $C$ | $(D+E/2)^2/2$ | $C\ge(D+E/2)^2/2+1$ |
#
# These are the paper's conditions. Each weight is about the square of the one before, which is why
# $C$ is so large. Here is the bill on numbers, for the least weights.

# %%
E = 6
D = 6 * E**2 + 1
C = (D + E / 2) ** 2 / 2 + 1

W, X = norms.norm_sharp(grid, Dv_f), norms.norm(grid, Dx_f)
Y, Z = norms.norm_sharp(grid, DvDx_f), norms.norm(grid, Lf)

bad = [
    (D + E / 2) * sharp(SDx_f, Dv_f),
    -E * norms.inner(grid, Lf, op.S_sharp(grid, DvDx_f)),
    -E / 2 * grid.dv * sharp(op.S_flat(grid, Dx_f), DvDx_f),
    E / 2 * sharp(op.sigma(grid, Dx_f), Dv_f),
]
young = [
    X**2 + (D + E / 2) ** 2 * W**2 / 2,
    Y**2 / 4 + 4 * E**2 * Z**2,
    X**2 + (E * grid.dv * Y) ** 2 / 8,
    Y**2 / 8 + 2 * E**2 * Z**2,
]
print(f"C = {C:g}, D = {D}, E = {E}")
table(["term", "its value", "its bound"], zip(["$B_1$", "$B_2$", "$B_3$", "$B_4$"], bad, young))

# %% [markdown]
# What is left is
#
# $$\mathcal D\ge W^2+X^2+\tfrac12Y^2+Z^2 .$$
#
# Let $\mathcal G=\Vert f\Vert^2+W^2+X^2$. If $f$ has mean 0, Lemma 3.17 makes $W^2+X^2$ at least
# $\frac12\mathcal G$. The cross term is at most $\sqrt2E\,WX\le E^2W^2+\frac12X^2$ in size. That
# gives **Lemma 3.16**, $\frac12\mathcal G\le\mathcal H\le2C\mathcal G$. So:
#
# **Lemma 3.22.** For $N$ odd, and with the weights and $\delta v$ of the table,
# $\mathcal D\ge\kappa_d\mathcal H$, where $\kappa_d=1/4C$.
#
# The lemma is stated for every $f$, but it needs mean 0, as Poincaré does: a constant has
# $\mathcal D=0$ and $\mathcal H>0$. Grönwall's lemma then gives **Theorem 3.18**: with these
# hypotheses, $\mathcal H(t)\le e^{-2\kappa_dt}\mathcal H(0)$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the dissipation and the bill, and draw the sharp constants
weights = theory.paper_weights()
assert (np.abs(bad) <= young).all()
good = C * W**2 + D * Z**2 + E / 2 * norms.norm_sharp(grid, op.S(grid, Dx_f)) ** 2 + Y**2
assert np.isclose(good + sum(bad), norms.dissipation(grid, f, C, D, E), rtol=1e-12)
one = np.ones(grid.shape)
assert norms.dissipation(grid, one, *weights) == 0 < norms.modified_entropy(grid, one, *weights)

cases = {}
for N in 3, 7, 21:
    line = fp.Grid(dv=0.16, nx=N)
    cases[N] = claims.equivalence(line, weights) + claims.dissipation(line, weights)
    cases[N] += claims.decay(line, weights)
assert all(claim.holds for row in cases.values() for claim in row)
caption = "Lemmas 3.16 and 3.22 and Theorem 3.18 hold with a wide margin, for each N."
claims.picture("s3-constants", "$N$", cases, caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the hypotheses, and the derivative of H
message = "This check holds for the printed values of `C`, `D`, `E` and `grid`, with no walls."
assert weights == (C, D, E) == (24201, 217, 6) and not theory.unmet_hypotheses(grid), message
for _, defined, computed in identities:
    assert np.isclose(defined, computed, rtol=1e-10), message
# H is quadratic, so a centred difference gives its derivative exactly.
Pf = grid.v * Dx_f + Lf
ahead, behind = (norms.modified_entropy(grid, f - s * Pf, C, D, E) for s in (1, -1))
assert np.isclose((ahead - behind) / 2, -2 * (good + sum(bad)), rtol=1e-12), message

# %% [markdown]
# ## Fully discrete: stable at any step
#
# **Theorem 3.24.** Let $N$ be odd, and let the weights and $\delta v$ be as above. For every
# $\delta t$, the scheme $f^{n+1}+\delta t\,Pf^{n+1}=f^n$ has, from any datum of mean 0,
#
# $$\mathcal H(f^n)\le(1+2\kappa_d\,\delta t)^{-n}\,\mathcal H(f^0).$$
#
# **Proof.** Let $\varphi$ be [the polar form](03_inhomogeneous.py) of $\mathcal H$, the scalar
# product with $\varphi(f,f)=\mathcal H(f)$. Then $\varphi(Pf,f)=\mathcal D(f)$. Take $\varphi$ of
# the step with $f^{n+1}$. Use Lemma 3.22 on the left, and Cauchy–Schwarz and Young on the right:
#
# $$\begin{aligned}
# (1+\kappa_d\,\delta t)\,\mathcal H^{n+1}&\le\mathcal H^{n+1}+\delta t\,\mathcal D(f^{n+1})\\
# &=\varphi(f^n,f^{n+1})\\
# &\le\sqrt{\mathcal H^n\mathcal H^{n+1}}\\
# &\le\tfrac12\mathcal H^n+\tfrac12\mathcal H^{n+1}. \qquad∎
# \end{aligned}$$
#
# By Lemma 3.16, $\mathcal G^n\le4C\,(1+2\kappa_d\,\delta t)^{-n}\,\mathcal G^0$. A bound of this
# form is **Theorem 1.1**, the paper's first main result. The paper's statement of it leaves out
# that $N$ is odd.


# %%
def H(f):
    return norms.modified_entropy(grid, f, C, D, E)


dt, kappa_d = 0.1, 1 / (4 * C)
after = fp.step(grid, f, dt, scheme="implicit")
chain = [
    (1 + kappa_d * dt) * H(after),
    H(after) + dt * norms.dissipation(grid, after, C, D, E),
    (H(f + after) - H(f - after)) / 4,
    np.sqrt(H(f) * H(after)),
    (H(f) + H(after)) / 2,
]
print(f"κ_d = {kappa_d:.3g}, and the chain is", np.round(chain))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the widget's least E, and draw runs with four steps
small = fp.Grid(4, 0.2, 11)
assert fp.certified_rate(small, 1, 3, 0.25) < 0 < fp.certified_rate(small, 1, 3, 0.5)
curves, ratios = [], {}
for step in 0.01, 0.1, 1, 10:
    run = fp.solve(grid, g, dt=step, t_end=20, weights=weights)
    ratio = run.modified_entropy / run.modified_entropy[0]
    ratios[step] = run.t, ratio
    curves.append(Curve(run.t, ratio, rf"$\delta t={step}$"))
bound = Curve(run.t, theory.modified_entropy_bound(grid, run.t), "bound", "solid", "grey")
label = r"$\mathcal{H}/\mathcal{H}(0)$"
panel = Panel("$t$", label, [*curves, bound], ylog=True, ylim=(1e-21, 10))
caption = "H decays under implicit Euler at every step size, far faster than the nearly flat bound."
Figure("s3-implicit", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the chain, and the bound on each run
message = "This check holds for the printed values of the weights, `kappa_d` and `grid`."
assert chain[0] <= chain[1], message
assert np.isclose(chain[1], chain[2]), message
assert chain[2] <= chain[3] <= chain[4], message
for step, (t, ratio) in ratios.items():
    most = theory.modified_entropy_bound(grid, t, scheme="implicit", dt=step)
    assert (ratio <= most).all(), message
    assert claims.decay(grid, weights, "implicit", step)[0].holds, message

# %% [markdown]
# The proved rate is tiny, but it does not depend on $\delta t$, $\delta x$ or $\delta v$, and that
# is the point. [A later chapter](07_sharp_constants.py) closes the distance to the true rate.
#
# ## Explore: build your own entropy
#
# $\mathcal H=C\Vert f\Vert^2+D\Vert D_vf\Vert_\sharp^2$
# $+\,E\langle D_vf,SD_xf\rangle_\sharp+\Vert D_xf\Vert^2$, and $\mathcal F=\Vert f\Vert^2$. Here
# $D_v$ and $D_x$ are differences, $\sharp$ marks the points between two velocities, and $S$ shifts
# values onto them. The curves follow one wave. The certified $\kappa$ is the best in
# $d\mathcal H/dt\le-2\kappa\mathcal H$ over *all* data of mean 0, on one small grid. The proof's
# $C\ge24201$ is sufficient on every fine grid of the whole line. It is not necessary, and here far
# smaller weights work.
#
# **Predict** what goes wrong with $E=0$, and what with a very large $E$.

# %% tags=["widget"]
from fpcore import widgets

widgets.own_entropy()

# %% [markdown]
# <details><summary>What happens</summary>
#
# With $E=0$ no rate is left: $\mathcal H$ even grows, as mixing steepens $f$. With $E$ too large,
# $\mathcal H$ can be negative and is no norm. With $C=1$ and $D=3$, the least $E$ on the slider
# that certifies a rate is 0.5. The paper's weights certify a rate too, but a tiny one.
#
# </details>

# %% [markdown]
# ## Summary
#
# - On the grid the commutator of $D_v$ and $v$ is the shift $S$. Its own commutators add two bad
#   terms.
# - Four Young inequalities give $E\ge6$, $\delta v\le1/E$, $D\ge6E^2+1$ and $C\ge(D+E/2)^2/2+1$.
# - The polar form carries the decay to implicit Euler, at any step, provided that $N$ is odd and
#   the weights and $\delta v$ are as above.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** $\mathcal G$ is $\mathcal H$ with the weights $(1,1,0)$. Can it ever grow?
#
# <details><summary>Hint</summary>
#
# Think of the first stripes. `fp.certified_rate` is negative exactly when growth is possible.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

can_grow = ...  # "yes" or "no"

check("fisher-grows", can_grow)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It can. Take $f=\cos(kx+\xi v)$ with a small $\xi$ of the sign opposite to $k$. Transport steepens
# it, so $\Vert D_vf\Vert_\sharp^2$ grows in proportion to $\vert k\xi\vert$. The losses are of
# order $\xi^2$, and so they are smaller.
#
# ```python
# can_grow = "yes"
# ```
#
# </details>

# %% [markdown]
# **2. Predict.** Take $N=10$, the centred $D_x$ and $f^0=(-1)^j$. What is $\mathcal F$ at $t=100$?
#
# <details><summary>Hint</summary>
#
# Work out $D_xf^0$ and $Lf^0$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

entropy = ...

check("checkerboard", entropy)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The two neighbours of each point are equal, so $D_xf^0=0$. It does not depend on $v$, so $Lf^0=0$.
# Nothing moves, and $\mathcal F$ stays 1. An upwind difference compares a point with one neighbour,
# so it sees the checkerboard, and damps it.
#
# ```python
# entropy = 1
# ```
#
# </details>

# %% [markdown]
# **3. Pen and paper.** Take $E=8$. What is the least $C$ that the table allows?
#
# <details><summary>Hint</summary>
#
# Go down the table, one weight at a time.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

least_C = ...

check("least-weights", least_C)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# $D=6\cdot8^2+1=385$, and then $C=\frac12(385+4)^2+1=75661.5$. So $C$ grows like $E^4$, and
# $\kappa_d=1/4C$ only gets worse.
#
# ```python
# least_C = 75661.5
# ```
#
# </details>

# %% [markdown]
# **4. Code.** Return the cross term $\langle D_vf,SD_xf\rangle_\sharp$, without its weight $E$.
#
# <details><summary>Hint</summary>
#
# You need `op.Dv`, `op.Dx`, `op.S` and `norms.inner_sharp`. Each takes the grid first.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def cross_term(grid, f):
    return ...


check("cross-term", cross_term)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Along a run from $\cos2\pi x$ it starts at 0 and turns negative, because along $\cos2\pi(x-vt)$
# the two slopes have opposite signs.
#
# ```python
# from fpcore import norms
# from fpcore import operators as op
#
# def cross_term(grid, f):
#     return norms.inner_sharp(grid, op.Dv(grid, f), op.S(grid, op.Dx(grid, f)))
# ```
#
# </details>

# %% [markdown]
# Previous: [5. The modified entropy](03_inhomogeneous.py) · [Notation](notation.md) · Next:
# [7. Walls, and explicit Euler](04_bounded_homogeneous.py)
