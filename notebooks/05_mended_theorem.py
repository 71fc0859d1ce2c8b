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
# # 10. The theorem, mended
#
# Previous: [9. The explicit theorem, and the walls](05_explicit_theorem.py) ·
# [Notation](notation.md) · Next: [11. Three more theorems](05_more_theorems.py)
#
# The proof of Theorem 5.11 breaks at the walls because it takes differences of $f$ in $v$, and
# moves them past other operators. Here is a proof that does not. It is not in the paper.
#
# **You will learn** a second way to tilt a norm, through the density and the current, and a
# complete proof of decay for continuous time and for both Euler schemes.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.linalg import expm

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, mended, table

# %% [markdown]
# ## The statement
#
# **Theorem.** Take any walls with $i_{\max}\ge2$, any $\delta v$, a circle of any length, and the
# centred $D_x$ with $N\ge3$ odd. There are a rate $\kappa>0$, a factor $A<2.1$ and a step
# $\delta t^*>0$ such that the entropy $\mathcal F=\Vert f-\langle f\rangle\Vert^2$ of every
# solution obeys
#
# $$\mathcal F(t)\le A\,e^{-2\kappa t}\,\mathcal F(0).$$
#
# Under implicit Euler, at any step,
#
# $$\mathcal F^n\le A\,(1+\kappa\,\delta t)^{-2n}\,\mathcal F^0 .$$
#
# Under explicit Euler, with $\delta t<\delta t^*$,
#
# $$\mathcal F^n\le A\,\big(1-2\kappa\,\delta t\,(1-\delta t/\delta t^*)\big)^n\,\mathcal F^0 .$$
#
# The proof gives formulas for all three. On the unit circle and between wide walls, $\kappa$ is
# about 0.09, where the paper has $10^{-5}$.
#
# ## The idea
#
# Collisions damp everything in $f$ except its average over $v$, the *density* $\rho$. Transport
# couples $\rho$ to the average of $vf$, the *current* $J$: where the density has a slope, particles
# start to flow down it. And collisions do damp a current. The two are also called the first two
# *moments* of $f$.
#
# So $\rho$ and $J$ are the $u$ and the $w$ of [the model with two unknowns](03_hypocoercivity.py),
# and the same cure works. We add to $\Vert f\Vert^2$ a little of the current times the slope of the
# density. Whenever the entropy stalls, that product is falling.
#
# The method is that of Dolbeault, Mouhot and Schmeiser (*Trans. Amer. Math. Soc.* 367, 2015).
# Bessemoulin-Chatard, Herda and Rey ([arXiv:1812.05967](https://arxiv.org/abs/1812.05967)) took it
# to a finite-volume scheme.
#
# ## The proof
#
# **Step 1: one wave at a time.** Subtract the mean from $f$, and split it into its Fourier waves in
# $x$. Their entropies add up, by Parseval's identity. Taking one wave at a time is *von Neumann
# analysis*. On one wave, $D_x$ multiplies by an imaginary number $\mathrm is$, and $f$ is a complex
# function of $v$ alone:
#
# $$\partial_tf+\mathrm is\,vf+Lf=0 .$$
#
# So the scalar product is now Hermitian, $\langle f,g\rangle=\delta v\sum f\bar g\,\mu$. Write
# $W=\Vert D_vf\Vert_\sharp$ for the size of the slope in $v$. The energy identity is
# $\frac d{dt}\Vert f\Vert^2=-2W^2$.
#
# The density and the current are the numbers
#
# $$\rho=\langle f,1\rangle,\qquad J=\langle f,v\rangle .$$
#
# Let $\lambda_1\ge1$ be the least nonzero eigenvalue of $L$. Poincaré says
# $\lambda_1\Vert f-\rho\Vert^2\le W^2$, so only $\rho$ escapes the loss.
#
# The constant wave has $s=0$ and $\rho=0$, and decays at the rate $\lambda_1$. Every other wave has
# $\vert s\vert\ge s_1=\sin(\pi/N)/\delta x$, because $N$ is odd. This is all that we use of $D_x$.
#
# **Step 2: how ρ and J move.** Take the scalar product of the equation with 1. Collisions conserve
# mass, so
#
# $$\rho'=-\mathrm is\,J .$$
#
# Now take it with $v$, and sum the collisions by parts. That leaves no wall term, because $D_vf$ is
# 0 at the walls:
#
# $$J'=-\mathrm is\,\langle f,v^2\rangle-\langle D_vf,D_vv\rangle_\sharp .$$
#
# Let $m=\langle v^2\rangle$ be the mean squared speed. Then
# $\langle f,v^2\rangle=m\rho+\langle f-\rho,v^2-m\rangle$. The first part is the push of the
# density, and we call all the rest $R$:
#
# $$\begin{gathered}
# J'=-\mathrm is\,m\rho-R,\\
# R=\mathrm is\,\langle f-\rho,v^2-m\rangle+\langle D_vf,D_vv\rangle_\sharp .
# \end{gathered}$$
#
# **Step 3: J and R are under control.** Since $\langle v\rangle=0$, we have
# $J=\langle f-\rho,v\rangle$. By Cauchy–Schwarz and Poincaré,
#
# $$\vert J\vert^2\le m\,\Vert f-\rho\Vert^2\le\frac m{\lambda_1}W^2 .$$
#
# Do the same to the two terms of $R$. They bring the sizes $q=\Vert v^2-m\Vert$ and
# $b=\Vert D_vv\Vert_\sharp$:
#
# $$\vert R\vert\le\vert s\vert\,\frac{qW}{\sqrt{\lambda_1}}+bW .$$
#
# Since $\vert s\vert\ge s_1$,
#
# $$\vert R\vert\le\vert s\vert\,r\,W,\qquad r=\frac q{\sqrt{\lambda_1}}+\frac b{s_1}.$$
#
# **Step 4: tilt the norm.** By step 2,
#
# $$(\bar\rho J)'=\mathrm is\,\vert J\vert^2-\mathrm is\,m\vert\rho\vert^2-\bar\rho R .$$
#
# Take the imaginary part:
#
# $$\operatorname{Im}(\bar\rho J)'=s\vert J\vert^2-s\,m\vert\rho\vert^2-\operatorname{Im}(\bar\rho
# R).$$
#
# The middle term is the loss that the energy identity lacks. So we divide by $s$, and add it with a
# weight $a>0$:
#
# $$K=\Vert f\Vert^2+\frac as\operatorname{Im}(\bar\rho J).$$
#
# With the energy identity and step 3,
#
# $$\begin{aligned}
# -K'\ge{}&2W^2+am\vert\rho\vert^2\\
# &-\frac{am}{\lambda_1}W^2-a\,r\vert\rho\vert\,W .
# \end{aligned}$$
#
# Young's inequality splits the last term:
#
# $$r\vert\rho\vert\,W\le\frac m2\vert\rho\vert^2+\frac{r^2}{2m}W^2 .$$
#
# The energy loses $2W^2$. We let $J$ and $R$ spend half of that, by choosing
#
# $$\frac1a=\frac m{\lambda_1}+\frac{r^2}{2m}.$$
#
# What is left is a loss in every direction:
#
# $$-K'\ge W^2+\frac{am}2\vert\rho\vert^2 .$$
#
# **Step 5: K is still a norm.** $\rho$ is orthogonal to $f-\rho$, so
# $\Vert f\Vert^2=\vert\rho\vert^2+\Vert f-\rho\Vert^2$. By step 3 and Young,
#
# $$\vert\bar\rho J\vert\le\sqrt m\,\vert\rho\vert\,\Vert f-\rho\Vert\le\frac{\sqrt m}2\Vert
# f\Vert^2 .$$
#
# So, with the tilt $\varepsilon=a\sqrt m/2s_1$,
#
# $$(1-\varepsilon)\Vert f\Vert^2\le K\le(1+\varepsilon)\Vert f\Vert^2 .$$
#
# Is the tilt under 1? That takes three inequalities. First, Young says $y+z\ge2\sqrt{yz}$ for two
# positive numbers. For the two terms of $1/a$,
#
# $$\frac1a\ge2\sqrt{\frac m{\lambda_1}\cdot\frac{r^2}{2m}}=r\sqrt{\frac2{\lambda_1}} .$$
#
# Second, Poincaré for the function $v$ says
#
# $$b^2=\Vert D_vv\Vert_\sharp^2\ge\lambda_1\Vert v\Vert^2=\lambda_1m .$$
#
# Third, leave the term with $q$ out of $r$:
#
# $$r\ge\frac b{s_1}\ge\frac{\sqrt{\lambda_1m}}{s_1}.$$
#
# Put the third into the first, and $1/a\ge\sqrt{2m}/s_1$. So $\varepsilon\le1/\sqrt8$ on every
# grid, and $A=(1+\varepsilon)/(1-\varepsilon)$ is under 2.1.
#
# **Step 6: Grönwall.** By the choice of $a$ we have $am\le\lambda_1$. So Poincaré gives
# $W^2\ge am\Vert f-\rho\Vert^2$. With steps 4 and 5,
#
# $$-K'\ge\frac{am}2\Vert f\Vert^2\ge2\kappa K,\qquad\kappa=\frac{am}{4(1+\varepsilon)}.$$
#
# Note for later that $\kappa\le\lambda_1/4$. On the constant wave we take $K=\Vert f\Vert^2$. There
# $\rho=0$ and $-K'=2W^2$, so the same inequalities hold. Grönwall's lemma and step 5 give the first
# claim:
#
# $$\Vert f(t)\Vert^2\le\frac{e^{-2\kappa t}K(0)}{1-\varepsilon}\le A\,e^{-2\kappa t}\Vert
# f(0)\Vert^2 .$$
#
# **Step 7: implicit Euler.** Write the equation as $\partial_tf+Pf=0$. The norm $K$ comes from the
# scalar product
#
# $$\psi(f,g)=\langle f,g\rangle+\frac a{2\mathrm is}\big(J_f\,\bar\rho_g-\rho_f\,\bar J_g\big),$$
#
# and step 6 says $\operatorname{Re}\psi(Pf,f)\ge\kappa K(f)$. Take $\psi$ of the step with
# $f^{n+1}$, and use Cauchy–Schwarz:
#
# $$\begin{aligned}
# (1+\kappa\,\delta t)\,K^{n+1}&\le\operatorname{Re}\psi(f^n,f^{n+1})\\
# &\le\sqrt{K^nK^{n+1}} .
# \end{aligned}$$
#
# So $(1+\kappa\,\delta t)^2K^{n+1}\le K^n$, which gives the second claim.
#
# **Step 8: explicit Euler.** Expand the square:
#
# $$K(f-\delta t\,Pf)=K+\delta t\,K'+\delta t^2K(Pf).$$
#
# Suppose that the price is at most a multiple of the loss, $K(Pf)\le-K'/\delta t^*$. Then step 6
# gives the third claim:
#
# $$\begin{aligned}
# K^{n+1}&\le K+\delta t\,(1-\delta t/\delta t^*)\,K'\\
# &\le\big(1-2\kappa\,\delta t\,(1-\delta t/\delta t^*)\big)\,K^n .
# \end{aligned}$$
#
# There are two ways to find such a $\delta t^*$. Both use [Lemma 4.8](04_bounded_homogeneous.py),
# $\Vert Lf\Vert^2\le\alpha W^2\le\alpha^2\Vert f\Vert^2$ with
# $\alpha=4(1+v_{\max}\delta v)/\delta v^2$. Both use that transport multiplies a norm by at most
# $U$, which is $v_{\max}$ times the largest $\vert s\vert$.
#
# First, compare both price and loss with $\Vert f\Vert^2$, by steps 5 and 6:
#
# $$\begin{gathered}
# K(Pf)\le(1+\varepsilon)(\alpha+U)^2\Vert f\Vert^2,\\
# -K'\ge2\kappa\,(1-\varepsilon)\Vert f\Vert^2 .
# \end{gathered}$$
#
# This allows
#
# $$\delta t_1=\frac{2\kappa}{A\,(\alpha+U)^2}.$$
#
# Second, keep collisions and transport apart:
#
# $$K(Pf)\le(1+\varepsilon)\big(2\alpha W^2+2U^2\Vert f\Vert^2\big).$$
#
# By steps 4 and 6, $-K'$ is at least $W^2$, and at least $\frac{am}2\Vert f\Vert^2$. This allows
#
# $$\delta t_2=\frac1{(1+\varepsilon)\,(2\alpha+4U^2/am)}.$$
#
# We take for $\delta t^*$ the larger of the two. ∎
#
# ## The proof on numbers
#
# Here are the constants on one grid, and step 4 on one $f$.

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=11)
v = grid.v

s1 = np.sin(np.pi / grid.nx) / grid.dx
lambda1 = fp.spectral_gap(fp.Grid(grid.vmax, grid.dv))
m = norms.mean(grid, v**2)
q = norms.norm(grid, v**2 - m)
b = norms.norm_sharp(grid, op.Dv(grid, v))

r = q / np.sqrt(lambda1) + b / s1
a = 1 / (m / lambda1 + r**2 / (2 * m))
epsilon = a * np.sqrt(m) / (2 * s1)
kappa = a * m / (4 * (1 + epsilon))
A = (1 + epsilon) / (1 - epsilon)
print(f"κ = {kappa:.4f} and A = {A:.4f}")


# %%
def K(f):
    rho = np.sum(f * grid.mu) * grid.dv
    J = np.sum(f * v * grid.mu) * grid.dv
    return norms.entropy(grid, f) + a / s1 * np.imag(np.conj(rho) * J)


f = 1 - 0.3j * v + 0.1 * np.sin(3 * v)  # its density is 1, since the rest is odd
Pf = 1j * s1 * v * f + op.collision(grid, f)
W = norms.norm_sharp(grid, op.Dv(grid, f))

loss = (K(f + Pf) - K(f - Pf)) / 2
promised = W**2 + a * m / 2
print(f"−K′ = {loss:.4f} ≥ {promised:.4f}")

# %% [markdown]
# ## Each inequality, against its eigenvalue
#
# A proof can hide a slip, as we have seen. Each of its inequalities compares two quadratic forms,
# so we set our constant beside the sharp one. We do so on a grid where Theorem 5.11 fails.

# %%
close_walls = fp.Grid(vmax=0.2, dv=0.01, nx=101)
found = mended.steps_of_the_proof(close_walls)
claims.show(found, whose="our")

# %% [markdown]
# ## How good is the rate?
#
# `theory.proved_decay` returns $\kappa$ and $A$. No rate can pass the spectral gap. We compare the
# two, and the paper's $\kappa_d$, as the walls close. We also compare the bound with the worst
# datum at each time, which is the norm of the matrix $e^{-tP}$.
#
# Between close walls the gap is a tiny eigenvalue of a huge matrix, and rounding blurs it. The
# energy identity gives it to many more digits: if $Pf=\lambda f$, then
# $\operatorname{Re}\lambda=W^2/\Vert f\Vert^2$, in which nothing cancels.


# %%
def gap(box):
    line = fp.Grid(box.vmax, box.dv)
    root = np.sqrt(line.mu)  # the coordinates root·f are orthonormal, up to a factor
    L = root[:, None] * fp.generator(line).toarray() / root
    rates = [fp.spectral_gap(line)]  # that of the constant wave
    for s in np.sin(2 * np.pi * box.x[1 : box.nx // 2 + 1]) / box.dx:
        values, vectors = np.linalg.eig(L + np.diag(1j * s * line.v))
        slowest = vectors[:, values.real.argmin()] / root
        slope = norms.norm_sharp(line, op.Dv(line, slowest))
        rates.append(slope**2 / norms.entropy(line, slowest))
    return min(rates)


distances = np.geomspace(0.04, 8, 16)
boxes = [fp.Grid(wall, wall / 20, 11) for wall in distances]
gaps = np.array([gap(box) for box in boxes])
proved = np.array([theory.proved_decay(box)[0] for box in boxes])
print(f"The gap is {min(gaps / proved):.1f} to {max(gaps / proved):.1f} times the proved rate.")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the rates and the worst datum
curves = [Curve(distances, gaps, "gap"), Curve(distances, proved, "proved")]
curves.append(Curve(distances, theory.kappa_discrete() + 0 * distances, r"paper's $\kappa_d$"))
frame = dict(xlog=True, ylog=True, xlim=(distances[0], distances[-1]), title=f"$N={boxes[0].nx}$")
rates = Panel(r"$v_{\max}$", "rate", curves, **frame)

box = fp.Grid(vmax=1, dv=0.2, nx=5)
root = np.sqrt(np.tile(box.mu, box.nx) * box.dv * box.dx)  # these coordinates are orthonormal
P = root[:, None] * fp.generator(box).toarray() / root
t = np.linspace(0, 4, 41)
worst = [np.linalg.norm(expm(-time * P) - np.outer(root, root), 2) ** 2 for time in t]
rate, factor = theory.proved_decay(box)
bound = factor * np.exp(-2 * rate * t)
assert (worst <= bound).all()
curves = [Curve(t, worst, "worst datum"), Curve(t, bound, "proved bound")]
flow = Panel("$t$", r"$\mathcal{F}/\mathcal{F}(0)$", curves, ylim=(0, 1.5), title=r"$v_{\max}=1$")
caption = "The proved rate follows the gap as the walls close, where the paper's rate crosses it."
Figure("s5-mended", [rates, flow], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the proof, and the powers
message = "This check holds for the printed values of the grids and of `f`."
assert np.allclose([kappa, A], theory.proved_decay(grid)) and loss >= promised, message
assert all(claim.holds for claim in found), message
assert (proved <= gaps).all(), message
assert (gaps < 20 * proved).all(), message
assert np.allclose(gaps, [fp.spectral_gap(box) for box in boxes], rtol=0.01, atol=0), message
# With L slowed down so that λ1 is 1, only the first cause is left, and half of the power.
slowed = []
for box in boxes[:2]:
    line = fp.Grid(box.vmax, box.dv)
    collisions = fp.generator(line).toarray() / fp.spectral_gap(line)
    transport = 1j * np.sin(np.pi / box.nx) / box.dx * np.diag(line.v)
    slowed.append(np.linalg.eigvals(collisions + transport).real.min())
powers = np.log([gaps[1] / gaps[0], slowed[1] / slowed[0]]) / np.log(distances[1] / distances[0])
assert np.allclose(powers, [4, 2], atol=0.05), message

# %% [markdown]
# Between close walls the gap collapses like $v_{\max}^4$, for two reasons. The particles are slow:
# their squared speed is of the order $v_{\max}^2$. And they forget their velocity quickly, in a
# time $1/\lambda_1$ of that order too. So they only diffuse in $x$, at a rate proportional to the
# product of the two. No rate that ignores $v_{\max}$ can hold there. Ours collapses with the gap.
# That it stays within a factor of 20 is numerical evidence, and not part of the theorem.
#
# ## How good is the step?
#
# `theory.proved_step` returns $\delta t^*$. Here are its two candidates beside the paper's
# condition, on Figure 4's grid with $N=101$, on one that is very fine in $v$, and on one with very
# close walls.

# %%
steps = {}
for box in fp.Grid(20, 0.4, 101), fp.Grid(4, 0.001, 11), fp.Grid(0.002, 0.001, 1001):
    rate, factor = theory.proved_decay(box)
    tilt = (factor - 1) / (factor + 1)
    am = 4 * (1 + tilt) * rate
    alpha = theory.alpha_cfl(box)
    U = box.vmax * np.cos(np.pi / (2 * box.nx)) / box.dx
    first = 2 * rate / (factor * (alpha + U) ** 2)
    second = 1 / ((1 + tilt) * (2 * alpha + 4 * U**2 / am))
    steps[box] = box.vmax, box.dv, first, second, theory.cfl_dt(box)
header = [r"$v_{\max}$", r"$\delta v$", r"$\delta t_1$", r"$\delta t_2$", "the paper's"]
table(header, steps.values(), digits=2)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the steps
assert all(np.isclose(max(row[2:4]) / theory.proved_step(box), 1) for box, row in steps.items())
message = "This check holds for the printed values of the three grids."
assert len(steps) == 3, message
coarse, fine, close = steps.values()
assert coarse[2] > coarse[3] > coarse[4] and fine[3] > fine[4] > fine[2], message
assert f"{max(close[2:4]):.1e} {close[4]:.1e}" == "8.2e-13 2.5e-12", message
assert round(theory.proved_decay(fp.Grid(20, 0.4, 101))[0], 2) == 0.09

# %% [markdown]
# The first shrinks like $\delta v^4$, and on the fine grid it loses to the paper's. The second
# shrinks like $\delta v^2$, as the paper's does. Between very close walls both lose to it, so our
# theorem does not cover every step that Theorem 5.11 claims.
#
# So far we have mended less than broke. Theorem 5.11 speaks of the slopes of $f$ too, and its rate
# does not depend on $\delta v$. [The next chapter](05_more_theorems.py) supplies the first, and for
# $v_{\max}\ge2$ the second. Between walls, the theorem above is the result in $L^2$ that item 4 of
# the paper's §6 asks for.
#
# ## Summary
#
# - Only the density $\rho$ escapes the loss, and transport couples it to the current $J$.
# - Tilting the norm by their product needs no commutator, so walls do no harm.
# - With the centred $D_x$ and $N\ge3$ odd, $\mathcal F$ decays for every $\delta v$ and
#   $i_{\max}\ge2$: in continuous time, under implicit Euler at any step, and under explicit Euler
#   below our own step $\delta t^*$. The rate depends on the grid.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** On the unit circle, go from $N=101$ to $N=1001$. Does the proved rate change by
# more than 1%?
#
# <details><summary>Hint</summary>
#
# What is the limit of $N\sin(\pi/N)$?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

changes = ...  # "yes" or "no"

check("finer-in-x", changes)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It does not. $N$ enters the rate only through $s_1=N\sin(\pi/N)$, which at $N=101$ is already
# within 0.02% of its limit $\pi$. The proved step does shrink, with $\Vert D_x\Vert$.
#
# ```python
# changes = "no"
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** The proof also works for the continuous equation, with $v$ on the whole line
# and $x$ on the unit circle. Compute the $\kappa$ of step 6, to three digits.
#
# <details><summary>Hint</summary>
#
# For a Gaussian $\langle v^2\rangle=1$ and $\langle v^4\rangle=3$. The slowest wave is
# $e^{2\pi\mathrm ix}$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("rate-on-the-line", rate)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Here $m=b=\lambda_1=1$, $q=\sqrt{3-1}$ and $s_1=2\pi$. So $r=\sqrt2+1/2\pi=1.573$, and
#
# $$\begin{gathered}
# a=\frac1{1+r^2/2}=0.447,\\
# \varepsilon=\frac a{4\pi}=0.0356,\qquad\kappa=\frac a{4(1+\varepsilon)}=0.108 .
# \end{gathered}$$
#
# ```python
# rate = 0.108
# ```
#
# </details>

# %% [markdown]
# **3. Code.** On `fp.Grid(20, 0.4, 101)`, from what time on does the theorem, in continuous time,
# guarantee $\mathcal F(t)\le10^{-6}\mathcal F(0)$?
#
# <details><summary>Hint</summary>
#
# `theory.proved_decay` returns $\kappa$ and $A$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

time = ...

check("guaranteed-time", time)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# From $t=80$ on. The gap, which is 1, would suggest about 7.
#
# ```python
# import numpy as np
#
# import fpcore as fp
#
# rate, factor = fp.theory.proved_decay(fp.Grid(20, 0.4, 101))
# time = np.log(factor / 1e-6) / (2 * rate)
# ```
#
# </details>

# %% [markdown]
# Previous: [9. The explicit theorem, and the walls](05_explicit_theorem.py) ·
# [Notation](notation.md) · Next: [11. Three more theorems](05_more_theorems.py)
