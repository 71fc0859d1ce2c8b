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
# # §5 The theorem, mended
#
# Previous: [§5 The explicit theorem, and the walls](05_explicit_theorem.py) ·
# [Notation](notation.md) · Next: [§6 Other schemes](06_generalisations.py)
#
# The proof of Theorem 5.11 breaks at the walls because it takes derivatives of $f$ in $v$, and
# commutes them. Here is a proof that takes none. It gives decay of $\mathcal F$ itself between any
# walls, with a far better rate. It also answers item 4 of the paper's §6, which asks for a result
# in $L^2$.
#
# The method is that of Dolbeault, Mouhot and Schmeiser (*Trans. Amer. Math. Soc.* 367, 2015).
# Bessemoulin-Chatard, Herda and Rey ([arXiv:1812.05967](https://arxiv.org/abs/1812.05967)) took it
# to a finite-volume scheme. This chapter is not in the paper.
#
# **You will learn** a second way to tilt a norm, through the density and the current, and a
# complete proof for continuous time and for both Euler schemes.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.linalg import expm

import fpcore as fp
from fpcore import norms, theory
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, mended

# %% [markdown]
# ## The statement
#
# Take any $v_{\max}$ and any $\delta v$. Let $D_x$ be skew-adjoint and send constants to 0, and let
# it have a Poincaré inequality, $\Vert D_x\rho\Vert\ge s_1\Vert\rho-\langle\rho\rangle\Vert$ with
# $s_1>0$. The centred difference with $N$ odd has $s_1=N\sin(\pi/N)$.
#
# In $v$, let $\lambda_1\ge1$ be the least nonzero eigenvalue of $L$, which is the best constant in
# $\lambda_1\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2$. Three sums over the grid,
#
# $$m=\langle v^2\rangle,\qquad q=\Vert v^2-m\Vert,\qquad b=\Vert D_vv\Vert_\sharp,$$
#
# then give all the constants:
#
# $$r=\frac q{\sqrt{\lambda_1}}+\frac b{s_1},\qquad \frac1a=\frac m{\lambda_1}+\frac{r^2}{2m},\qquad
# \theta=\frac{a\sqrt m}{2s_1},$$
#
# $$\kappa=\frac{am}{4(1+\theta)},\qquad A=\frac{1+\theta}{1-\theta}.$$
#
# **Theorem.** Let $p=\alpha_{\rm CFL}+v_{\max}\Vert D_x\Vert$ and $\delta t^*=2\kappa/Ap^2$. For
# every datum,
#
# $$\begin{aligned}
# \mathcal F(t)&\le A\,e^{-2\kappa t}\,\mathcal F(0)&&\text{in continuous time,}\\
# \mathcal F^n&\le A\,(1+\kappa\,\delta t)^{-2n}\,\mathcal F^0&&\text{implicit, any }\delta t,\\
# \mathcal F^n&\le A\,(1-\kappa\,\delta t)^n\,\mathcal F^0&&\text{explicit, }\delta t\le\delta t^*/2
# . \end{aligned}$$

# %%
grid = fp.Grid(vmax=4, dv=0.4, nx=11)
v = grid.v

s1 = grid.nx * np.sin(np.pi / grid.nx)
lambda1 = fp.spectral_gap(fp.Grid(grid.vmax, grid.dv))
m = norms.mean(grid, v**2)
q = norms.norm(grid, v**2 - m)
b = norms.norm_sharp(grid, op.Dv(grid, v))

r = q / np.sqrt(lambda1) + b / s1
a = 1 / (m / lambda1 + r**2 / (2 * m))
theta = a * np.sqrt(m) / (2 * s1)
kappa, A = a * m / (4 * (1 + theta)), (1 + theta) / (1 - theta)
print(
    f"κ = {kappa:.4f} and A = {A:.4f}. theory.proved_decay:", np.round(theory.proved_decay(grid), 4)
)

# %% [markdown]
# ## The proof
#
# **Step 1: one wave at a time.** A skew-adjoint $D_x$ has an orthonormal basis of eigenvectors,
# with eigenvalues $is$ and $s$ real. $\mathcal F$ is the sum of the entropies of these waves. On
# each, $f$ is a complex function of $v$ alone, and
#
# $$\partial_tf+isv\,f+Lf=0 .$$
#
# The constant wave has $s=0$ and mean 0. It is the problem of §4, and decays at the rate
# $\lambda_1$. Every other wave has $\vert s\vert\ge s_1$. For it, define the *density*, the
# *current* and the *slope*,
#
# $$\rho=\langle f,1\rangle,\qquad j=\langle f,v\rangle,\qquad w=\Vert D_vf\Vert_\sharp .$$
#
# The energy identity is $d\Vert f\Vert^2/dt=-2w^2$. Poincaré gives
# $\Vert f-\rho\Vert\le w/\sqrt{\lambda_1}$. So only $\rho$ escapes the loss. It is the $u$ of [the
# model with two unknowns](03_hypocoercivity.py), and $j$ will be its partner.
#
# **Step 2: the equations for ρ and j.** Take the scalar product of the equation with 1, and then
# with $v$:
#
# $$\rho'=-is\,j,\qquad j'=-is\,m\rho-R,$$
#
# $$R=is\,\langle f-\rho,\,v^2-m\rangle+\langle D_vf,D_vv\rangle_\sharp .$$
#
# We summed by parts only with $h=D_vf$, which is 0 at the walls. So there is no wall term. Since
# $\langle v\rangle=0$, we have $j=\langle f-\rho,v\rangle$. Cauchy–Schwarz and Poincaré then give
#
# $$\vert j\vert^2\le m\,\Vert f-\rho\Vert^2\le\frac m{\lambda_1}w^2,\qquad \vert R\vert\le\vert
# s\vert\,r\,w .$$
#
# **Step 3: tilt the norm.** Set
#
# $$K=\Vert f\Vert^2+\frac a{s^2}\operatorname{Re}\big(\overline{is\rho}\;j\big).$$
#
# By Young, the new term is at most $\frac{a\sqrt m}{s_1}\vert\rho\vert\,\Vert
# f-\rho\Vert\le\theta\Vert f\Vert^2$ in size. So
#
# $$(1-\theta)\Vert f\Vert^2\le K\le(1+\theta)\Vert f\Vert^2 .$$
#
# Is $\theta<1$? Young again gives $1/a\ge r\sqrt{2/\lambda_1}$, and $r\ge b/s_1$. Hence
# $\theta\le\sqrt{\lambda_1m/8}\,/\,b$. Poincaré for the function $v$ says $\lambda_1m\le b^2$. So
# $\theta\le1/\sqrt8$, on every grid.
#
# **Step 4: the loss.** By step 2, the new term has the derivative
#
# $$a\vert j\vert^2-am\vert\rho\vert^2-\frac
# a{s^2}\operatorname{Re}\big(\overline{is\rho}\;R\big).$$
#
# The middle term is the gain that we wanted. The last is at most $a\,r\vert\rho\vert\,w$, and Young
# splits it:
#
# $$r\vert\rho\vert\,w\le\frac m2\vert\rho\vert^2+\frac{r^2}{2m}w^2 .$$
#
# The bill for $w^2$ comes to $a\,(m/\lambda_1+r^2/2m)$, and $a$ was chosen to make that 1. So
#
# $$\frac{dK}{dt}\le-w^2-\frac{am}2\vert\rho\vert^2 .$$
#
# We check this, the key step, on one $f$.


# %%
def K(f):
    rho, j = np.sum(f * grid.mu) * grid.dv, np.sum(f * v * grid.mu) * grid.dv
    return norms.entropy(grid, f) + a / s1**2 * np.real(np.conj(1j * s1 * rho) * j)


rho = 1
f = rho - 0.3j * v + 0.1 * np.sin(3 * v)  # its density is 1, since the rest is odd
Pf = 1j * s1 * v * f + op.collision(grid, f)
w = norms.norm_sharp(grid, op.Dv(grid, f))

derivative = (K(f - Pf) - K(f + Pf)) / 2
promised = -(w**2) - a * m / 2 * rho**2
print(f"dK/dt = {derivative:.4f} ≤ {promised:.4f}")

# %% [markdown]
# **Step 5: Grönwall.** We have $w^2\ge\lambda_1\Vert f-\rho\Vert^2$, and $am\le\lambda_1$ by the
# choice of $a$. So the loss is at least $\frac{am}2\Vert f\Vert^2\ge2\kappa K$. The constant wave,
# where we take $K=\Vert f\Vert^2$, does better still. Grönwall's lemma and step 3 give the first
# claim.
#
# **Step 6: implicit Euler.** $K$ comes from a scalar product $\psi$, and step 5 says
# $\operatorname{Re}\psi(Pf,f)\ge\kappa K(f)$. Take $\psi$ of the step with $f^{n+1}$, and use
# Cauchy–Schwarz:
#
# $$(1+\kappa\,\delta t)\,K^{n+1}\le\operatorname{Re}\psi(f^n,f^{n+1})\le\sqrt{K^nK^{n+1}} .$$
#
# So $K^{n+1}\le(1+\kappa\,\delta t)^{-2}K^n$.
#
# **Step 7: explicit Euler.** Lemma 4.8 gives $\Vert L\Vert\le\alpha_{\rm CFL}$, so
# $\Vert P\Vert\le p$. By step 3, $K(Pf)\le Ap^2K(f)$. Expand the square:
#
# $$K^{n+1}\le\big(1-2\kappa\,\delta t+Ap^2\delta t^2\big)K^n =\big(1-2\kappa\,\delta t\,(1-\delta
# t/\delta t^*)\big)K^n .$$
#
# That is decay for every $\delta t<\delta t^*$, and the third claim for $\delta t\le\delta t^*/2$.
# ∎
#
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
# No rate can pass the spectral gap. We compare the two, and the paper's $\kappa_d$, as the walls
# close. We also compare the bound with the worst datum at each time, which is the norm of the
# matrix $e^{-tP}$.

# %%
distances = np.geomspace(0.04, 8, 16)
boxes = [fp.Grid(wall, wall / 20, 11) for wall in distances]
gaps = np.array([fp.spectral_gap(box) for box in boxes])
proved = np.array([theory.proved_decay(box)[0] for box in boxes])
print(f"The gap is {min(gaps / proved):.1f} to {max(gaps / proved):.1f} times the proved rate.")

figures_grid = fp.Grid(vmax=20, dv=0.4, nx=101)
print(f"On the figures' grid with N = 101, κ = {theory.proved_decay(figures_grid)[0]:.3f},")
print(f"and δt* = {theory.proved_step(figures_grid):.1e}.")
print(f"The paper has {theory.kappa_discrete():.0e} and {theory.cfl_dt(figures_grid):.1e}.")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the proof, and draw the rates and the worst datum
assert np.allclose([kappa, A], theory.proved_decay(grid)) and derivative <= promised
assert all(claim.holds for claim in found) and (proved <= gaps).all() and (gaps < 20 * proved).all()
curves = [Curve(distances, gaps, "gap"), Curve(distances, proved, "proved")]
curves.append(Curve(distances, theory.kappa_discrete() + 0 * distances, r"paper's $\kappa_d$"))
frame = dict(xlog=True, ylog=True, xlim=(0.04, 8), title="$N=11$")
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

# %% [markdown]
# Between close walls the particles are too slow to mix, and the gap collapses. No rate that ignores
# $v_{\max}$ can hold there. Ours collapses with it.
#
# That it stays within a factor of 20 is numerical evidence, and not part of the theorem. Note also
# what the theorem does not give: it bounds $\mathcal F$ and not $\mathcal G$, and it does not cover
# upwind transport.
#
# ## Summary
#
# - Only the density $\rho$ escapes the loss, and transport couples it to the current $j$.
# - Tilting the norm by their product needs no commutator, so walls do no harm.
# - $\mathcal F$ decays for every $v_{\max}$ and $\delta v$: in continuous time, under implicit
#   Euler at any step, and under explicit Euler below $\delta t^*$.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Go from $N=101$ to $N=1001$. Does the proved rate change by more than 1%?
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


# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
def solution():
    import numpy as np

    import fpcore as fp
    from fpcore import theory
    from fpcore.paper import answer, check

    coarse, fine = (theory.proved_decay(fp.Grid(20, 0.4, N))[0] for N in (101, 1001))
    changes = "yes" if np.abs(fine / coarse - 1) > 0.01 else "no"
    assert check("finer-in-x", changes)
    return answer("No. N enters only through s1, which tends to π. The step limit does shrink.")


solution()

# %% [markdown]
# **2. Pen and paper.** The proof also works for the continuous equation on the line. Compute its
# $\kappa$, to three digits.
#
# <details><summary>Hint</summary>
#
# For a Gaussian $\langle v^2\rangle=1$ and $\langle v^4\rangle=3$. The slowest wave is
# $e^{2\pi ix}$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

rate = ...

check("rate-on-the-line", rate)


# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
def solution():
    import numpy as np

    from fpcore.paper import answer, check

    m, q, b, lambda1, s1 = 1, np.sqrt(2), 1, 1, 2 * np.pi
    r = q / np.sqrt(lambda1) + b / s1
    a = 1 / (m / lambda1 + r**2 / (2 * m))
    rate = a * m / (4 * (1 + a * np.sqrt(m) / (2 * s1)))
    assert check("rate-on-the-line", rate)
    return answer(f"With m = b = λ1 = 1, q = √2 and s1 = 2π, it is {rate:.4f}.")


solution()

# %% [markdown]
# **3. Code.** On `fp.Grid(20, 0.4, 101)`, from what time on does the theorem guarantee
# $\mathcal F(t)\le10^{-6}\mathcal F(0)$?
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


# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
def solution():
    import numpy as np

    import fpcore as fp
    from fpcore import theory
    from fpcore.paper import answer, check

    rate, factor = theory.proved_decay(fp.Grid(20, 0.4, 101))
    time = np.log(factor / 1e-6) / (2 * rate)
    assert check("guaranteed-time", time)
    return answer(f"From t = {time:.1f}. The gap, 1, would suggest about 7.")


solution()

# %% [markdown]
# Previous: [§5 The explicit theorem, and the walls](05_explicit_theorem.py) ·
# [Notation](notation.md) · Next: [§6 Other schemes](06_generalisations.py)
