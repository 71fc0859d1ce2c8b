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
# # 11. Three more theorems
#
# Previous: [10. The theorem, mended](05_mended_theorem.py) · [Notation](notation.md) · Next:
# [12. Other schemes](06_generalisations.py)
#
# [The mended theorem](05_mended_theorem.py) leaves three things out. Its rate might tend to 0 with
# $\delta v$. It does not cover upwind transport on an even $N$, with which we infer that the
# paper's Figure 4 was drawn. And it says nothing of the slopes of $f$, which Theorem 5.11 is about.
# We prove all three here, in that order. None of this is in the paper, and each proof can be read
# in a sitting of its own.
#
# **You will learn** how far one tilted norm can be pushed, that the scheme of that figure provably
# decays at the step in its caption, and what holds in place of Theorem 5.11.
#
# We keep that chapter's symbols, and refer to its steps 1 to 8. On one wave, $\rho$ is the density,
# $J$ the current, and $W=\Vert D_vf\Vert_\sharp$. The grid enters through $m=\langle v^2\rangle$,
# $q=\Vert v^2-m\Vert$, $b=\Vert D_vv\Vert_\sharp$, and the least gains $\lambda_1\ge1$ of $L$ and
# $s_1$ of $D_x$. The array $D_vv$ is the difference of the function $v$. These gave
#
# $$\begin{gathered}
# r=\frac q{\sqrt{\lambda_1}}+\frac b{s_1},\qquad\frac1a=\frac m{\lambda_1}+\frac{r^2}{2m},\\
# \varepsilon=\frac{a\sqrt m}{2s_1},\qquad\kappa=\frac{am}{4(1+\varepsilon)},
# \end{gathered}$$
#
# and the factor $A=(1+\varepsilon)/(1-\varepsilon)$, which is under 2.1.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from IPython.display import display
from scipy.linalg import eigh
from threadpoolctl import threadpool_limits

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, experiment, table

# %% [markdown]
# ## A rate free of the grid
#
# A rate that survives as the grid is refined is the paper's whole point.
#
# **Theorem.** On the unit circle, with $v_{\max}\ge2$, $\delta v\le1$ and any odd $N\ge3$, the
# mended theorem has $\kappa\ge1/225$.
#
# **Proof.** We bound $b$, $m$ and $q$ in turn. Let $p_i=\mu_i\,\delta v$ be the probabilities. Let
# $v_*$ be the last velocity, and $p_*$ its probability.
#
# *The size of b.* $D_vv$ is 1 inside the walls, and 0 on them. A sharp index has the weight of its
# inner neighbour, so the centre counts twice, and the two last velocities not at all:
#
# $$b^2=2\sum_{i=1}^{i_{\max}-1}p_{i-1}=1+p_0-2p_* .$$
#
# Since $\delta v\le1$, both of $p_{\pm1}=p_0/(1+\delta v^2)$ are at least $p_0/2$. So $2p_0\le1$,
# and $b^2\le\frac32$.
#
# *The size of m.* The rule for $\mu$ says $v_i^2p_i=i\,(p_{i-1}-p_i)$ for $i>0$. Sum this by parts,
# and put $y=2i_{\max}p_*$:
#
# $$\begin{aligned}
# m&=2\sum_{i=1}^{i_{\max}-1}p_{i-1}-2\,(i_{\max}-1)\,p_*\\
# &=1+p_0-y\ge1-y .
# \end{aligned}$$
#
# That is a poor bound if $y$ is large, so we need a second. Every $p_i$ is at least $p_*$. Use the
# formula for a sum of squares, with $v_*\ge1$ and $v_{\max}\ge2$:
#
# $$m\ge2p_*\sum_{i=1}^{i_{\max}-1}v_i^2=\frac y6\,v_*(v_*+v_{\max})\ge\frac y2 .$$
#
# If $y\le\frac23$ take the first bound, and otherwise the second. So $m\ge\frac13$.
#
# *The size of q.* For $i>0$ we have $(D_vv^2)_i=2v_{i-1}+\delta v$, and for $i<0$ its mirror image.
# The two parts have norms of at most $2\sqrt m$ and $\delta v\,b$. So by Poincaré,
#
# $$q\le\Vert D_vv^2\Vert_\sharp\le2\sqrt m+b .$$
#
# *The rate.* These three bounds give
#
# $$\frac bm\le3\sqrt{3/2}<3.68,\qquad\frac qm\le2\sqrt3+\frac bm<7.14 .$$
#
# With $\lambda_1\ge1$ and $s_1=N\sin(\pi/N)\ge2$ we get $r/m<9$. So
#
# $$\frac1{am}=\frac1{\lambda_1}+\frac{r^2}{2m^2}\le41.5 .$$
#
# Since $\varepsilon\le1/\sqrt8$, that makes $\kappa\ge1/225$. ∎
#
# The bounds are crude. Here are the true values on some of these grids, with the rate for upwind
# transport that we prove next.

# %%
rows = []
for vmax, dv in (2, 1), (2, 0.001), (4, 0.1), (20, 1), (20, 0.001):
    box = fp.Grid(vmax, dv, nx=3)
    m = norms.mean(box, box.v**2)
    q = norms.norm(box, box.v**2 - m)
    b = norms.norm_sharp(box, op.Dv(box, box.v))
    rates = [theory.proved_decay(box, name)[0] for name in ("centred", "upwind")]
    rows.append((vmax, dv, b**2, m, q, *rates))
table([r"$v_{\max}$", r"$\delta v$", "$b^2$", "$m$", "$q$", "centred", "upwind"], rows, digits=3)

# %% [markdown]
# ## Upwind transport
#
# On the wave $e^{\mathrm ij\theta}$, the upwind difference for $v>0$ multiplies by
# $\zeta=(1-e^{-\mathrm i\theta})/\delta x$. For $v<0$ it is the mirror image. With
# $\zeta=d+\mathrm is$, the wave obeys
#
# $$\partial_tf+\mathrm is\,vf+d\,\vert v\vert f+Lf=0 .$$
#
# The new term is a damping, since $d=\vert\zeta\vert^2\delta x/2$. Every wave but the constant has
# $\vert\zeta\vert\ge s_1=2\sin(\pi/N)/\delta x$, for odd and even $N$. The checkerboard has $s=0$,
# so our tilt gains nothing on it, but there the damping is at its strongest. The idea is to share
# the work between the two.
#
# **Theorem.** For upwind transport, the mended theorem holds for every $N\ge2$. It has the $r$ and
# the $a$ of the proof below, and $\vert\zeta\vert$ in place of $\vert s\vert$ in its $U$.
#
# **Proof.** Let $\hat s=s/\vert\zeta\vert$ and $\hat d=d/\vert\zeta\vert$ be the two shares, so
# that $\hat s^2+\hat d^2=1$. Let $m_1=\langle\vert v\vert\rangle$ be the mean speed, and
# $Q=d\,\langle\vert v\vert f,f\rangle$ the new loss. The energy identity becomes
# $\frac d{dt}\Vert f\Vert^2=-2W^2-2Q$.
#
# *Part 1: how ρ and J move.* The damping adds one term to each equation of step 2:
#
# $$\begin{aligned}
# \rho'&=-\mathrm is\,J-d\,\langle f,\vert v\vert\rangle,\\
# J'&=-\mathrm is\,m\rho-R,\\
# R&=\mathrm is\,\langle f-\rho,v^2-m\rangle+\langle D_vf,D_vv\rangle_\sharp\\
# &\quad+d\,\langle f-\rho,v\vert v\vert\rangle .
# \end{aligned}$$
#
# In the last term $\rho$ may be subtracted, because $v\vert v\vert$ is odd. Bound each product by
# Cauchy–Schwarz and Poincaré, as in step 3:
#
# $$\begin{aligned}
# \vert J\vert&\le\sqrt{m/\lambda_1}\,W,\\
# \vert\langle f-\rho,\vert v\vert\rangle\vert&\le\sqrt{m/\lambda_1}\,W,\\
# \vert R\vert&\le\frac{\vert s\vert\,q+d\sqrt{\langle v^4\rangle}}{\sqrt{\lambda_1}}\,W+bW\\
# &\le\vert\zeta\vert\,\Big(\sqrt{\frac{q^2+\langle v^4\rangle}{\lambda_1}}+\frac b{s_1}\Big)W .
# \end{aligned}$$
#
# *Part 2: the tilt's share.* Take
#
# $$K=\Vert f\Vert^2+\frac{a\hat s}{\vert\zeta\vert}\operatorname{Im}(\bar\rho J).$$
#
# By part 1, the added term has $a$ times this derivative:
#
# $$\begin{aligned}
# &\frac{\hat s}{\vert\zeta\vert}\operatorname{Im}(\bar\rho J)'=\hat s^2\vert J\vert^2-\hat
# s^2m\vert\rho\vert^2\\
# &\quad-\hat s\hat d\operatorname{Im}\big(\overline{\langle f,\vert v\vert\rangle}\,J\big)
# -\frac{\hat s}{\vert\zeta\vert}\operatorname{Im}(\bar\rho R).
# \end{aligned}$$
#
# In the third term write
# $\langle f,\vert v\vert\rangle=m_1\rho+\langle f-\rho,\vert v\vert\rangle$. By part 1, that term
# has a size of at most
#
# $$m_1\sqrt{m/\lambda_1}\,\vert\hat s\rho\vert\,W+\vert\hat s\vert\hat d\,\frac m{\lambda_1}W^2 .$$
#
# Young gives $\vert\hat s\vert\hat d\le\frac14\hat s^2+\hat d^2$, and so
# $\hat s^2+\vert\hat s\vert\hat d\le\frac54$. Collect the terms:
#
# $$\begin{aligned}
# &\frac{\hat s}{\vert\zeta\vert}\operatorname{Im}(\bar\rho J)'\\
# &\quad\le\frac{5m}{4\lambda_1}W^2-\hat s^2m\vert\rho\vert^2+r\,\vert\hat s\rho\vert\,W,
# \end{aligned}$$
#
# $$r=\frac{\sqrt{q^2+\langle v^4\rangle}+m_1\sqrt m}{\sqrt{\lambda_1}}+\frac b{s_1}.$$
#
# Split the last term by Young, as in step 4, and add the energy identity:
#
# $$\begin{aligned}
# -K'\ge{}&2W^2+2Q+\frac{am}2\,\hat s^2\vert\rho\vert^2\\
# &-a\,\Big(\frac{5m}{4\lambda_1}+\frac{r^2}{2m}\Big)W^2 .
# \end{aligned}$$
#
# *Part 3: the damping's share.* We still lack $\hat d^2\vert\rho\vert^2$. By Cauchy–Schwarz with
# the weight $\vert v\vert$,
#
# $$d\,\vert\langle f,\vert v\vert\rangle\vert^2\le m_1Q .$$
#
# Write $m_1\rho=\langle f,\vert v\vert\rangle-\langle f-\rho,\vert v\vert\rangle$, and use
# $\vert y-z\vert^2\le2\vert y\vert^2+2\vert z\vert^2$. Since $\hat d^2\le d/s_1$ and
# $\hat d^2\le1$,
#
# $$\hat d^2\vert\rho\vert^2\le\frac{2Q}{m_1s_1}+\frac{2m}{m_1^2\lambda_1}W^2 .$$
#
# *Part 4: the bill.* Multiply this by $am/2$, and add it to part 2. Choose $a$ so that all the bad
# terms in $W^2$ add up to one $W^2$:
#
# $$\frac1a=\frac{5m}{4\lambda_1}+\frac{r^2}{2m}+\frac{m^2}{m_1^2\lambda_1}.$$
#
# Then
#
# $$-K'\ge W^2+\Big(2-\frac{am}{m_1s_1}\Big)Q+\frac{am}2\vert\rho\vert^2 .$$
#
# As in step 5, $r\ge\sqrt{\lambda_1m}/s_1$. So Young on the last two terms of $1/a$ gives
#
# $$\frac1a\ge\frac r{m_1}\sqrt{\frac{2m}{\lambda_1}}\ge\frac m{m_1s_1}.$$
#
# The bill for $Q$ is therefore at most one $Q$, and
#
# $$-K'\ge W^2+Q+\frac{am}2\vert\rho\vert^2 .$$
#
# *Part 5: K is still a norm.* Since $\vert\hat s\vert/\vert\zeta\vert\le1/s_1$, the tilt is again
# $\varepsilon=a\sqrt m/2s_1$. By Cauchy–Schwarz $m\ge m_1^2$. So, with Young,
#
# $$\frac1a\ge\frac{9m}{4\lambda_1}+\frac{r^2}{2m}\ge\frac{3r}{\sqrt{2\lambda_1}}\ge\frac{3\sqrt
# m}{\sqrt2\,s_1}.$$
#
# That makes $\varepsilon\le\sqrt2/6<\frac14$. Steps 6 to 8 use only this, the last line of part 4,
# and $am\le\lambda_1$. So they go through unchanged. ∎
#
# The proof used only $d\ge0$ and $\vert\zeta\vert\ge s_1$, so it covers any difference that damps
# and sees every wave.
#
# **Its rate is free of the grid too**, on the unit circle with $v_{\max}\ge2$ and $\delta v\le1$.
# We have $\langle v^4\rangle=q^2+m^2$, and Hölder's inequality gives
# $m^3\le m_1^2\langle v^4\rangle$. With $s_1\ge4$ and the bounds of the last section,
#
# $$\begin{gathered}
# \frac m{m_1^2}\le1+\frac{q^2}{m^2}<52,\\
# \frac rm\le\sqrt{1+\frac{2q^2}{m^2}}+1+\frac b{4m}<12.1 .
# \end{gathered}$$
#
# So $1/am\le\frac54+\frac12\cdot12.1^2+52<127$, and $\kappa\ge1/640$.
#
# ## The step in the caption
#
# For explicit Euler the new loss $Q$ can pay for transport, and that allows a far larger step.
#
# **Theorem.** Let $\Lambda$ be at least the largest eigenvalue of $L+2\vert v\vert/\delta x$. Then
# for upwind transport, and every $N\ge2$, we may take $\delta t^*=2/\Lambda$.
#
# For even $N$ that matrix is $P$ itself on the checkerboard. So with the best $\Lambda$, no larger
# step is stable. For another difference with $d>0$ on every wave, put the largest
# $\vert\zeta\vert^2/d$ in place of $2/\delta x$.
#
# **Proof.** *The price.* Transport multiplies $f$ by $d\vert v\vert+\mathrm isv$, whose size is
# $\vert\zeta\vert\vert v\vert$. Since $\vert\zeta\vert^2=d\cdot2/\delta x$, that is the root of
# $d\vert v\vert$ times the root of $2\vert v\vert/\delta x$. So for any $g$, by Cauchy–Schwarz in
# each term and then for the pair,
#
# $$\begin{aligned}
# \vert\langle Pf,g\rangle\vert
# &\le W\,\Vert D_vg\Vert_\sharp+\sqrt{Q\,\langle2\vert v\vert g,g\rangle/\delta x}\\
# &\le\sqrt{W^2+Q}\,\sqrt{\langle(L+2\vert v\vert/\delta x)\,g,g\rangle}\\
# &\le\sqrt{W^2+Q}\,\sqrt\Lambda\,\Vert g\Vert .
# \end{aligned}$$
#
# Take $g=Pf$. Then $\Vert Pf\Vert^2\le\Lambda\,(W^2+Q)$.
#
# *A smaller tilt.* Near $\delta t^*$ this price takes nearly all of the loss, and little is left to
# pay for a tilt. So we keep only the share $\tau=1-\delta t/\delta t^*$ of it:
#
# $$K_\tau=(1-\tau)\Vert f\Vert^2+\tau K .$$
#
# Its tilt is $\tau\varepsilon$. The energy identity and part 4 give its loss:
#
# $$-K_\tau'\ge(2-\tau)(W^2+Q)+\tau\,\frac{am}2\vert\rho\vert^2 .$$
#
# All of this holds on the constant wave too. There $\rho=0$, $Q=0$ and $K=\Vert f\Vert^2$.
#
# *One step.* Since $\delta t\,\Lambda=2(1-\tau)$, the price is
#
# $$\delta t\,K_\tau(Pf)\le2(1-\tau)(1+\tau\varepsilon)(W^2+Q).$$
#
# Take that from the loss. Since $\varepsilon<\frac14$, the share of $W^2+Q$ that is left is
#
# $$\begin{aligned}
# &2-\tau-2(1-\tau)(1+\tau\varepsilon)\\
# &\quad=\tau-2\tau\varepsilon\,(1-\tau)\ge\tau/2 .
# \end{aligned}$$
#
# And $W^2\ge am\Vert f-\rho\Vert^2$, as in step 6. So
#
# $$\begin{aligned}
# K_\tau^{n+1}&\le K_\tau^n-\tau\,\delta t\,\frac{am}2\Vert f^n\Vert^2\\
# &\le(1-2\kappa\tau\,\delta t)\,K_\tau^n .\qquad∎
# \end{aligned}$$
#
# A $\Lambda$ can be found by hand. On $\sqrt\mu\,f$ the matrix is symmetric, and no eigenvalue
# passes its largest sum of absolute values along a row. That is Gershgorin's theorem.

# %%
paper = experiment(4)
grid, dt = paper.grid, paper.dt
root = np.sqrt(grid.mu * grid.dv)
L = root[:, None] * fp.generator(fp.Grid(grid.vmax, grid.dv)).toarray() / root
speed = np.diag(np.abs(grid.v))

Lambda = np.abs(L + 2 * speed / grid.dx).sum(axis=1).max()
kappa, A = theory.proved_decay(grid, "upwind")
tau = 1 - dt * Lambda / 2
print(f"Λ = {Lambda:.1f}, so δt* = {2 / Lambda:.4e}. The caption has {dt}.")
print(f"κ = {kappa:.4f} for small steps, and {kappa * tau:.1e} at the captioned one.")

# %% [markdown]
# So the scheme that we infer for Figure 4 **provably** decays, on its grid and at its step. The
# rate that we can prove there is tiny, because that step is so near the limit. The spectral gap is
# 1.
#
# As before, each inequality compares two quadratic forms on each wave. We take the worst wave of
# Figure 4's grid.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Build each form, and find its sharp constant
one, v, identity = root, grid.v * root, np.eye(grid.nv)
m2, m1 = v @ v, np.abs(v) @ one  # ⟨v²⟩, the m of the text, and ⟨|v|⟩
lambda1, s1 = np.linalg.eigvalsh(L)[1], 2 * np.sin(np.pi / grid.nx) / grid.dx
epsilon = (A - 1) / (A + 1)
a = 4 * (1 + epsilon) * kappa / m2
rho2, cross = np.outer(one, one), (np.outer(one, v) - np.outer(v, one)) / 2j


def extremes(top, bottom):
    return eigh((top + top.conj().T) / 2, bottom, eigvals_only=True)[[0, -1]]


def sharp_constants(zeta):
    d, s = zeta.real, zeta.imag
    losses = L + d * speed
    P = losses + 1j * s * np.diag(grid.v)
    tilt = a * s / abs(zeta) ** 2 * cross
    K, K_tau, step = identity + tilt, identity + tau * tilt, identity - dt * P
    damping = 2 * d * speed / (m1 * s1) + 2 * m2 * L / (m1**2 * lambda1)
    return [
        np.abs(extremes(tilt, identity)).max(),
        extremes((d / abs(zeta)) ** 2 * rho2, damping)[1],
        -extremes(2 * K @ P, losses + a * m2 / 2 * rho2)[0],
        -extremes(K @ P, K)[0],
        extremes(P.conj().T @ P, losses)[1],
        -extremes(K_tau - step.conj().T @ K_tau @ step, K_tau)[0] / (2 * dt),
    ]


angles = 2 * np.pi * np.arange(1, grid.nx // 2 + 1) / grid.nx
zetas = (1 - np.exp(-1j * angles)) / grid.dx
with threadpool_limits(1):  # the matrices are too small to share out
    worst = np.max([sharp_constants(zeta) for zeta in zetas], axis=0)
statements = [
    (r"$\vert K-\Vert f\Vert^2\vert\leq c\,\Vert f\Vert^2$", epsilon, True),
    (r"$\hat d^2\vert\rho\vert^2\leq c\,(\ldots)$", 1, True),
    (r"$-K'\geq c\,(W^2+Q+\ldots)$", 1, False),
    (r"$K'\leq-2c\,K$", kappa, False),
    (r"$\Vert Pf\Vert^2\leq c\,(W^2+Q)$", Lambda, True),
    (r"$K_\tau^{n+1}\leq(1-2c\,\delta t)K_\tau^n$", kappa * tau, False),
]


def as_claims(statements, worst):
    """`worst` holds the least value of a lower bound with its sign changed."""
    return [
        claims.Claim(text, ours, sharp if upper else -sharp, upper)
        for (text, ours, upper), sharp in zip(statements, worst, strict=True)
    ]


found = as_claims(statements, worst)
claims.show(found, whose="our")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the rates as the grid is refined, and the steps
steps = [1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01]
curves = []
for name, floor in ("centred", 225), ("upwind", 640):
    rates = [theory.proved_decay(fp.Grid(4, dv, 11), name)[0] for dv in steps]
    curves += [Curve(steps, rates, name), Curve([0.01, 1], [1 / floor] * 2, f"1/{floor}")]
curves.append(Curve([0.01, 1], [theory.kappa_discrete()] * 2, r"paper's $\kappa_d$"))
refined = Panel(r"$\delta v$", "proved rate", curves, xlog=True, ylog=True, ylim=(5e-6, 1))

sizes = [4, 10, 20, 50, 100]
family = [fp.Grid(20, 0.4, N) for N in sizes]
limits = [fp.max_stable_dt(each, "upwind") for each in family]
proved = [theory.proved_step(each, "upwind") for each in family]
curves = [Curve(sizes, limits, "true limit"), Curve(sizes, proved, "proved", "circles")]
curves.append(Curve([3, 130], [dt, dt], "captioned step", "dotted", "black"))
frame = dict(xlog=True, ylog=True, xlim=(3, 130), ylim=(3e-4, 0.02), title="upwind")
caption = "The proved rates stay level as δv shrinks, and the proved step is nearly the true limit."
row = [refined, Panel("$N$", r"$\delta t$", curves, **frame)]
Figure("s5-upwind-theorem", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the constants, the rates and the steps
message = "This check holds for the printed values of `paper`, and of the grids in the first table."
assert all(claim.holds for claim in found) and epsilon < 1 / 4, message
assert np.isclose(2 / Lambda, theory.proved_step(grid, "upwind")) and tau > 0, message
for _, _, b2, m_there, q, centred, upwind in rows:
    assert b2 <= 3 / 2 and m_there >= 1 / 3 and q <= 2 * m_there**0.5 + b2**0.5, message
    assert centred >= 1 / 225 and upwind >= 1 / 640, message
assert np.isclose(fp.spectral_gap(grid, "upwind"), 1), message
assert (np.array(proved) <= limits).all(), message
best_Lambda = np.linalg.eigvalsh(L + 2 * speed / grid.dx)[-1]
assert np.isclose(2 / best_Lambda / limits[-1], 1), message

# %% [markdown]
# ## The slopes decay too
#
# Theorem 5.11 is about the slopes of $f$ as well. We can now reach them with no cross term, and so
# with no wall term. The slope in $x$ decays as $f$ does. The slope in $v$ is damped by the
# collisions, and fed only by the slope in $x$. So it decays at least as fast as the slower of two
# rates: that of the collisions, and that of the slope in $x$.
#
# Let $X$ be the norm of *the scheme's own* difference in $x$, and $\mathcal G=\mathcal F+W^2+X^2$.
# For centred transport that is the paper's $\mathcal G$. For upwind transport $X$ takes the
# one-sided difference $(f_j-f_{j-1})/\delta x$, where `run.fisher` takes the centred one, which is
# never larger. The centred one would not do: it is 0 on the checkerboard, to which the damping
# $d\vert v\vert$ gives a slope in $v$.
#
# **Theorem** (decay in $H^1$). Take any walls with $i_{\max}\ge2$, any $\delta v$ and a circle of
# any length. Take centred transport with $N\ge3$ odd, or upwind transport with $N\ge2$. Let
# $\kappa$ and $A$ be that scheme's constants. Then in continuous time,
#
# $$\mathcal G(t)\le A\,\Big(1+\frac4{\lambda_1^2}\Big)\,e^{-2\kappa t}\,\mathcal G(0).$$
#
# Under implicit Euler, at any step,
#
# $$\mathcal G^n\le A\,\Big(1+\frac4{\lambda_1^2}\Big)(1+\kappa\,\delta t)^{-2n}\,\mathcal G^0 .$$
#
# Under explicit Euler, let $\delta t^*$ be the larger of the $\delta t_1$ and $\delta t_2$ of step
# 8. If $\tau=1-\delta t/\delta t^*$ is positive, then
#
# $$\mathcal G^n\le A\,\Big(1+\frac8{\lambda_1^2}\Big)(1-2\kappa\tau\,\delta t)^n\,\mathcal G^0 .$$
#
# For upwind transport we may instead take $\delta t^*=2/\Lambda$, if $\Lambda$ bounds the
# eigenvalues of two matrices. One is $L+2\vert v\vert/\delta x$. The other is
# $D_vD_v^*+2\vert v\vert/\delta x$, on the sharp arrays that are 0 at the walls. Then
#
# $$\mathcal G^n\le A\,\Big(1+\frac4{\lambda_1^2\tau^2}\Big)(1-2\kappa\tau\,\delta t)^n\,\mathcal
# G^0 .$$
#
# **Proof.** Take one wave, with $\zeta=d+\mathrm is$, and $d=0$ if transport is centred. On it
# $X=\vert\zeta\vert\,\Vert f\Vert$. So $\mathcal F$ and $X^2$ both decay as the theorems above say,
# with the factor $A$. It remains to show that $W^2$ decays at the same rate from
#
# $$W_{\rm top}^2=W(0)^2+c\,A\,X(0)^2,$$
#
# where $c$ is the fraction in the brackets of each claim. Adding the three bounds then gives that
# claim.
#
# *Part 1: the equation of the slope.* Let $g=D_vf$. It is 0 at the walls, so all sharp arrays below
# live on the indices inside them. There $D_v(vf)=vg+Sf$ holds. In the same way
# $D_v(\vert v\vert f)=\vert v\vert g\pm Sf$, with the sign of $i$. And $D_vLf=\tilde Lg$, with
# $\tilde L=D_vD_v^*$. So
#
# $$\begin{gathered}
# D_vPf=\tilde Pg+(\mathrm is\pm d)\,Sf,\\
# \tilde P=\tilde L+d\vert v\vert+\mathrm isv .
# \end{gathered}$$
#
# The last term of the first line is the *source*. Since $S$ at most doubles a squared norm,
#
# $$\Vert(\mathrm is\pm d)\,Sf\Vert_\sharp\le\sqrt2\,X .$$
#
# *Part 2: the slope is damped.* As $g$ is 0 at the walls, summing by parts leaves no wall term. The
# loss of $g$ is
#
# $$\begin{aligned}
# \Omega&=\operatorname{Re}\langle\tilde Pg,g\rangle_\sharp\\
# &=\Vert Lf\Vert^2+d\,\langle\vert v\vert g,g\rangle_\sharp\ge\lambda_1W^2 .
# \end{aligned}$$
#
# For the inequality, expand $f$ in the eigenfunctions of $L$. Each adds $\lambda^2$ times its
# energy to $\Vert Lf\Vert^2$, and $\lambda$ times it to $W^2$.
#
# *Part 3: continuous time.* By parts 1 and 2, and then Young,
#
# $$\begin{aligned}
# (W^2)'&\le-2\lambda_1W^2+2\sqrt2\,XW\\
# &\le-\lambda_1W^2+\frac2{\lambda_1}X^2 .
# \end{aligned}$$
#
# Multiply by $e^{\lambda_1t}$, put in $X^2\le A\,e^{-2\kappa t}X(0)^2$, and integrate:
#
# $$W^2\le e^{-\lambda_1t}\,W(0)^2+\frac{2A\,e^{-2\kappa t}X(0)^2}{\lambda_1(\lambda_1-2\kappa)}.$$
#
# By step 6, $\kappa\le\lambda_1/4$. So $W^2\le e^{-2\kappa t}W_{\rm top}^2$, with
# $c=4/\lambda_1^2$.
#
# *Part 4: implicit Euler.* From here on a lower index counts the steps. Apply $D_v$ to the step,
# take the scalar product with $g_{n+1}$, and divide by $W_{n+1}$:
#
# $$(1+\lambda_1\delta t)\,W_{n+1}\le W_n+\sqrt2\,\delta t\,X_{n+1}.$$
#
# Let $y=1/(1+\kappa\,\delta t)$, so that $X_n\le\sqrt A\,y^nX_0$. We show $W_n\le y^n\,W_{\rm top}$
# by induction. If it holds at $n$, the right side above is at most
#
# $$y^{n+1}\big((1+\kappa\,\delta t)\,W_{\rm top}+\sqrt{2A}\,\delta t\,X_0\big).$$
#
# With $c=4/\lambda_1^2$ we have $\lambda_1W_{\rm top}\ge2\sqrt AX_0$, so
#
# $$\sqrt{2A}\,X_0\le\tfrac34\lambda_1W_{\rm top}\le(\lambda_1-\kappa)\,W_{\rm top} .$$
#
# The bracket is therefore at most $(1+\lambda_1\delta t)\,W_{\rm top}$, and the claim holds at
# $n+1$.
#
# *Part 5: the price of an explicit step.* We claim that
#
# $$\Vert\tilde Pg\Vert_\sharp^2\le\Omega/\delta t^* .$$
#
# Lemma 4.8 gives $\Vert\tilde Lg\Vert_\sharp^2\le\alpha\Vert Lf\Vert^2\le\alpha^2W^2$, and
# transport multiplies a norm by at most $U$. With part 2, the left side is thus at most each of
#
# $$\frac{(\alpha+U)^2}{\lambda_1}\,\Omega,\qquad\Big(2\alpha+\frac{2U^2}{\lambda_1}\Big)\,\Omega
# .$$
#
# These two factors are under $1/\delta t_1$ and $1/\delta t_2$, because $2\kappa$ and $am$ are at
# most $\lambda_1$. So the claim holds. Now expand the square:
#
# $$\begin{aligned}
# \Vert g-\delta t\,\tilde Pg\Vert_\sharp^2&\le W^2-(2-\delta t/\delta t^*)\,\delta t\,\Omega\\
# &\le(1-2z)\,W^2\le(1-z)^2\,W^2,
# \end{aligned}$$
#
# where $z=(1+\tau)\,\lambda_1\delta t/2$. The left side is not negative, so $z\le\frac12$.
#
# *Part 6: explicit Euler.* Add the source:
#
# $$W_{n+1}\le(1-z)\,W_n+z\cdot\frac{\sqrt2\,\delta t\,X_n}{z} .$$
#
# That is an average, and a square is convex. So
#
# $$W_{n+1}^2\le(1-z)\,W_n^2+\frac{2\,\delta t^2}{z}\,X_n^2 .$$
#
# Let $y=1-2\kappa\tau\,\delta t$, so that $X_n^2\le A\,y^nX_0^2$. Then
# $W_n^2\le y^n\,W_{\rm top}^2$ passes from $n$ to $n+1$ as soon as
#
# $$c\ge\frac{2\,\delta t^2}{z\,(z-2\kappa\tau\,\delta t)}.$$
#
# Since $\kappa\le\lambda_1/4$, both factors below the line are at least $\lambda_1\delta t/2$. So
# $c=8/\lambda_1^2$ will do.
#
# *Part 7: the larger step.* Repeat the price of the last section, with $\tilde L$ for $L$. It gives
# $\Vert\tilde Pg\Vert_\sharp^2\le\Lambda\Omega$. As $2-\delta t\,\Lambda=2\tau$, part 5 now has
# $z=\tau\lambda_1\delta t$. In part 6 the two factors are at least $z$ and $z/2$, so
# $c=4/\lambda_1^2\tau^2$ will do. ∎
#
# **What is free of the grid?** The first three factors are, on every grid: since $A<2.1$ and
# $\lambda_1\ge1$, they are under 11, 11 and 19. The rate $\kappa$ is, on the unit circle with
# $v_{\max}\ge2$ and $\delta v\le1$. The step $\delta t^*$ is a CFL condition, and is not. Nor is
# the last factor, which grows like $1/\tau^2$ near the limit.
#
# Here is that factor at the captioned step, with $\Lambda$ from Gershgorin's theorem and then from
# the eigenvalues.

# %%
weight = op.S(grid, root)[1:-1]  # that of the sharp indices inside the walls
Dv = weight[:, None] * op.Dv(grid, np.eye(grid.nv))[:, 1:-1].T / root
v_sharp = grid.v[grid.v != 0]
both = [L + 2 * speed / grid.dx, Dv @ Dv.T + np.diag(2 * np.abs(v_sharp) / grid.dx)]

bounds = {
    "Gershgorin": max(np.abs(matrix).sum(axis=1).max() for matrix in both),
    "eigenvalues": max(np.linalg.eigvalsh(matrix)[-1] for matrix in both),
}
captioned = []
for name, bound in bounds.items():
    share = 1 - dt * bound / 2
    captioned.append((name, f"{bound:.2f}", share, A * (1 + 4 / (lambda1 * share) ** 2)))
table([r"$\Lambda$ from", r"$\Lambda$", r"$\tau$", "factor"], captioned, digits=2)

# %% [markdown]
# So the captioned step is covered, but only just. With the $\Lambda$ that can be found by hand, the
# factor is near $10^{10}$, and the rate under $10^{-6}$. That proves that $\mathcal G$ tends to 0,
# and says nothing of use about any time that one would run to. It matters that the walls are left
# out of the second matrix. With them it has the eigenvalue $2v_{\max}/\delta x=4000$, so that
# $\tau=0$, and the captioned step would not be covered.
#
# The table below sets each inequality of the proof against its eigenvalue, on the worst wave of
# Figure 4's grid with upwind transport. The figure sets the explicit bound against the worst datum
# at each time, on a small grid.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Build each form of the slopes, and draw the worst datum
S = weight[:, None] * op.S(grid, np.eye(grid.nv))[:, 1:-1].T / root
inside = np.eye(grid.nv - 1)
Lambda_of_both = bounds["eigenvalues"]
z = (1 - dt * Lambda_of_both / 2) * lambda1 * dt


def step_8(box, transport):
    """The larger of δt₁ and δt₂. For upwind transport `proved_step` knows a larger one."""
    rate, factor = theory.proved_decay(box, transport)
    tilt = (factor - 1) / (factor + 1)
    alpha, U = theory.alpha_cfl(box), box.vmax * np.abs(symbols(box, transport)).max()
    second = 1 / ((1 + tilt) * 2 * alpha + U**2 / rate)
    return max(2 * rate / (factor * (alpha + U) ** 2), second)


def symbols(box, transport):
    theta = 2 * np.pi * np.arange(box.nx // 2 + 1) / box.nx
    return (1 - np.exp(-1j * theta) if transport == "upwind" else 1j * np.sin(theta)) / box.dx


def sharp_constants_of_slopes(zeta):
    d, s = zeta.real, zeta.imag
    P = L + d * speed + 1j * s * np.diag(grid.v)
    loss = Dv @ Dv.T + d * np.diag(np.abs(v_sharp))
    P_tilde = loss + 1j * s * np.diag(v_sharp)
    source = (1j * s + d * np.sign(v_sharp))[:, None] * S
    assert np.allclose(Dv @ P, P_tilde @ Dv + source)
    step, X2 = identity - dt * P, abs(zeta) ** 2 * identity
    price = extremes(P_tilde.conj().T @ P_tilde, loss)[1]
    return [
        extremes(source.conj().T @ source, X2)[1],
        -extremes(loss, inside)[0],
        extremes(lambda1 * L - 2 * L @ P, X2)[1],
        (np.linalg.norm(inside + dt * P_tilde, -2) - 1) / -dt,
        price,
        price,
        (1 - np.linalg.norm(inside - dt * P_tilde, 2)) / -dt,
        extremes(step.conj().T @ L @ step - (1 - z) * L, X2)[1],
    ]


with threadpool_limits(1):
    worst = np.max([sharp_constants_of_slopes(zeta) for zeta in zetas], axis=0)
statements = [
    (r"$\Vert\text{source}\Vert^2\leq c\,X^2$", 2, True),
    (r"$\Omega\geq c\,W^2$", lambda1, False),
    (r"$(W^2)'+\lambda_1W^2\leq c\,X^2$", 2 / lambda1, True),
    (r"$\Vert g+\delta t\tilde Pg\Vert\geq(1+c\,\delta t)W$", lambda1, False),
    (r"$\Vert\tilde Pg\Vert^2\leq c\,\Omega$, part 5", 1 / step_8(grid, "upwind"), True),
    (r"$\Vert\tilde Pg\Vert^2\leq c\,\Omega$, part 7", Lambda_of_both, True),
    (r"$\Vert g-\delta t\tilde Pg\Vert\leq(1-c\,\delta t)W$", z / dt, False),
    (r"$W_{n+1}^2\leq(1-z)W_n^2+c\,X_n^2$", 2 * dt**2 / z, True),
]
of_slopes = as_claims(statements, worst)
display(claims.show(of_slopes, whose="our"))


def worst_and_bound(box, transport):
    """Both sides of the explicit claim, at half of its step, and their times."""
    line = fp.Grid(box.vmax, box.dv)
    L = np.sqrt(line.mu)[:, None] * fp.generator(line).toarray() / np.sqrt(line.mu)
    least, one = fp.spectral_gap(line), np.eye(line.nv)
    step = step_8(box, transport) / 2
    counts = np.round(np.linspace(0, 3, 61) / step).astype(int)
    ratios = (1 - step * least) ** (2 * counts)  # on the constant wave
    for zeta in symbols(box, transport)[1:]:
        P = L + np.diag(zeta.real * np.abs(line.v) + 1j * zeta.imag * line.v)
        G = (1 + abs(zeta) ** 2) * one + L
        flows = [np.linalg.matrix_power(one - step * P, n) for n in counts]
        ratios = np.maximum(ratios, [extremes(M.conj().T @ G @ M, G)[1] for M in flows])
    rate, factor = theory.proved_decay(box, transport)
    return step * counts, ratios, factor * (1 + 8 / least**2) * (1 - rate * step) ** counts


row = []
for name in "centred", "upwind":
    t, ratios, bound = worst_and_bound(fp.Grid(4, 0.5, 7), name)
    assert (ratios <= bound).all()
    curves = [Curve(t, ratios, "worst datum"), Curve(t, bound, "proved bound")]
    frame = dict(xlim=(0, 3), ylim=(1e-3, 30), ylog=True, title=name)
    row.append(Panel("$t$", r"$\mathcal{G}/\mathcal{G}(0)$", curves, **frame))
caption = "Under explicit Euler, G stays under the proved bound, and falls far faster."
Figure("slopes", row, caption=caption)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the constants of the slopes, and the captioned step
message = "This check holds for the printed values of `paper` and `bounds`."
assert all(claim.holds for claim in of_slopes), message
assert len(captioned) == 2, message
(_, by_hand, share, factor), (_, by_eigenvalues, *_) = captioned
assert (by_hand, by_eigenvalues) == ("3999.91", "3985.58"), message
sharp = np.eye(grid.nv + 1)
speed_to_the_walls = np.abs(np.concatenate([[grid.vmax], v_sharp, [grid.vmax]]))
with_walls = op.Dv(grid, op.Dv_adjoint(grid, sharp)).T + 2 * speed_to_the_walls * sharp / grid.dx
assert np.isclose(np.linalg.eigvals(with_walls).real.max(), 4000, rtol=1e-9), message
assert dt == 2 / 4000, message
assert 5e9 < factor < 2e10 and 0 < kappa * share < 1e-6, message

# %% [markdown]
# The bound is safe, and far from sharp.
#
# ## The paper's theorem and ours
#
# Both are for explicit Euler between walls, from data of mean 0.
#
# | | Theorem 5.11 | Ours |
# |:--|:--|:--|
# | transport | centred, $N$ odd | centred with $N\ge3$ odd, or upwind with $N\ge2$ |
# | grid | any walls, $\delta v<\frac16$ | any walls with $i_{\max}\ge2$, any $\delta v$ |
# | norm | $\mathcal H$, with no factor | $\mathcal G$, with a factor under 19 |
# | step | $\delta t<1/M$ | $\delta t<\max(\delta t_1,\delta t_2)$, which can be smaller |
# | rate | $(1-M\delta t)/4C$, near $10^{-5}$ for all walls | $\kappa\tau$, which shrinks as the walls close |
# | free of the grid | claimed for all walls | $\kappa\ge\frac1{225}$, or $\frac1{640}$ for upwind, if $v_{\max}\ge2$ and $\delta v\le1$ on the unit circle |
# | verdict | [false](05_explicit_theorem.py): by proof for close walls, and by numerical evidence for wide ones | proved above |
#
# For $v_{\max}\ge2$ and $N\ge3$ odd, this also proves the paper's **Theorem 1.3**, once
# [the sign of its collision term](02_homogeneous.py) is corrected. That theorem asks only for some
# constants, and for a step that is small against the bound of
# [Lemma 5.10](05_explicit_theorem.py),
#
# $$\begin{aligned}
# \beta_{\rm CFL}=\max\Big(&1,\ 4\frac{1+v_{\max}\delta v}{\delta v^2},\\
# &4\frac{1+v_{\max}\delta v}{\delta x^2},\ 4\frac{v_{\max}^2}{\delta x^2}\Big).
# \end{aligned}$$
#
# Let $\delta v\le1$. In $\delta t_2$ put $\alpha\le\beta_{\rm CFL}$, $4U^2\le\beta_{\rm CFL}$ and
# $1/am\le41.5$, and $\delta t_2\ge1/59\beta_{\rm CFL}$ follows. So if
# $120\,\beta_{\rm CFL}\,\delta t<1$, then $\tau>\frac12$, and
#
# $$\mathcal G^n\le19\,(1-\delta t/225)^n\,\mathcal G^0 .$$
#
# ## Summary
#
# - On the unit circle with $v_{\max}\ge2$ and $\delta v\le1$, three moments of the Maxwellian stay
#   bounded. So there, for centred transport with $N\ge3$ odd and for upwind with $N\ge2$, the rate
#   is at least a number that is free of the grid.
# - Upwind transport damps the waves that the tilt cannot see. Decay of $\mathcal F$ is then proved
#   for every $N\ge2$, and for even $N$ up to the true step limit.
# - The slopes follow the entropy, at the same rate and with no wall term. That holds for
#   $i_{\max}\ge2$, for centred transport with $N\ge3$ odd and for upwind with $N\ge2$: in
#   continuous time, under implicit Euler, and under explicit Euler below our own step.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** With upwind transport, does the proved rate on the paper's grid change by more
# than 1% from $N=100$ to $N=101$?
#
# <details><summary>Hint</summary>
#
# Where does $N$ enter, and does its parity?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

changes = ...  # "yes" or "no"

check("parity-upwind", changes)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It does not. $N$ enters only through $s_1=2N\sin(\pi/N)$, which is close to $2\pi$ for both. With
# the centred $D_x$, the even $N$ has no rate at all.
#
# ```python
# changes = "no"
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** On the grid $v_{\max}=2$, $\delta v=1$, $N=2$, find the step limit of
# explicit Euler with upwind transport.
#
# <details><summary>Hint</summary>
#
# It is $2/\Lambda$, for the largest eigenvalue $\Lambda$ of $L+2\vert v\vert/\delta x$. There are
# three velocities. Try an odd function, and then an even one.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

limit = ...

check("three-velocities", limit)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The rows are $(6,-2,0)$, $(-1,2,-1)$ and $(0,-2,6)$. An odd function has the eigenvalue 6. An even
# one obeys $(6-\lambda)(2-\lambda)=4$, so $\lambda=4\pm\sqrt8$. The limit is $2/(4+\sqrt8)=0.293$.
#
# ```python
# limit = 0.293
# ```
#
# </details>

# %% [markdown]
# **3. Code.** On Figure 4's grid, with upwind transport, which $\delta t$ gives the largest proved
# decay of $\mathcal F$ *per step*?
#
# <details><summary>Hint</summary>
#
# A step removes the share $2\kappa\,\delta t\,(1-\delta t/\delta t^*)$. `theory.proved_step` gives
# $\delta t^*$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

step = ...

check("best-proved-step", step)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The share is a parabola in $\delta t$, whose top is at $\delta t^*/2$.
#
# ```python
# import fpcore as fp
#
# step = fp.theory.proved_step(fp.Grid(20, 0.4, 100), "upwind") / 2
# ```
#
# </details>

# %% [markdown]
# Previous: [10. The theorem, mended](05_mended_theorem.py) · [Notation](notation.md) · Next:
# [12. Other schemes](06_generalisations.py)
