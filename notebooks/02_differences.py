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
# # 2. Differences that point outward (§2)
#
# Previous: [1. Start here](01_introduction.py) · [Notation](notation.md) · Next:
# [3. Decay in velocity alone](02_homogeneous.py)
#
# Without $x$ the equation is $\partial_tf+Lf=0$, and its decay rests on two facts: an integration
# by parts, and the Poincaré inequality. Most finite differences spoil both. The paper's keep them
# exactly.
#
# **You will learn** why the differences change direction at $v=0$, how that gives a discrete
# Maxwellian, and how to prove the discrete Poincaré inequality.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np

import fpcore as fp
from fpcore import norms
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, claims, drawing, table

# %% [markdown]
# ## Which way should a difference look?
#
# Take the velocities $v_i=i\,\delta v$, for all whole numbers $i$. The state of rest solves
# $\partial_v\mu+v\mu=0$. Where $v_i>0$, we can replace the derivative by a difference with the
# inner neighbour, or with the outer one:
#
# $$\frac{\mu_i-\mu_{i-1}}{\delta v}+v_i\mu_i=0\quad\Rightarrow\quad
# \mu_i=\frac{\mu_{i-1}}{1+v_i\,\delta v},$$
#
# $$\frac{\mu_{i+1}-\mu_i}{\delta v}+v_i\mu_i=0\quad\Rightarrow\quad \mu_{i+1}=(1-v_i\,\delta
# v)\,\mu_i .$$
#
# We follow both outward from the centre.

# %%
dv = 0.6
dividing = multiplying = 1.0
for i in range(1, 5):
    dividing = dividing / (1 + i * dv * dv)
    multiplying = multiplying * (1 - (i - 1) * dv * dv)
    print(f"v = {i * dv:.1f}:   first rule {dividing:.4f},   second rule {multiplying:7.4f}")

# %% [markdown]
# The second rule fails one step after $v$ reaches $1/\delta v$. Here its density turns negative. If
# $1/\delta v$ is itself on the grid, as for $\delta v=0.5$, it becomes exactly 0 and stays so. The
# first rule only ever divides by a number above 1, so it stays positive and falls, for every
# $\delta v$. For $v<0$ the mirror image is the good one. So each difference runs *outward*, from
# the inner neighbour to the point itself:
#
# $$\begin{gathered}
# (D_vg)_i=\frac{g_{i+1}-g_i}{\delta v}\ \ (i<0),\\
# (D_vg)_i=\frac{g_i-g_{i-1}}{\delta v}\ \ (i>0).
# \end{gathered}$$
#
# ## Plain and sharp indices
#
# The centre has no inner neighbour, so $D_vg$ has no index 0. We call an array with all indices
# *plain*, and one without 0 *sharp*. Think of a sharp value as sitting between two plain ones: the
# two kinds make a *staggered grid*. Three more operators go between the two kinds. For a sharp $h$
# and a plain $g$:
#
# | | $i<0$ | $i=0$ | $i>0$ |
# |:--|:--|:--|:--|
# | $\delta v\,(D_v^\sharp h)_i$, plain | $h_i-h_{i-1}$ | $h_1-h_{-1}$ | $h_{i+1}-h_i$ |
# | $(v^\sharp h)_i$, plain | $v_ih_i$ | $0$ | $v_ih_i$ |
# | $(Sg)_i$, sharp | $g_{i+1}$ | | $g_{i-1}$ |
#
# So $D_v^\sharp$ is the difference on the way back, $v^\sharp$ multiplies by $v$, and $S$ shifts
# every value one place outward.
#
# A bare $v$ multiplies the entry $i$ by $v_i$, on either kind of array, and keeps its kind. There
# is one exception. In $(D_v+v)\,g$ we need a sharp array, so we leave out the centre of $vg$, which
# is 0 anyway.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the indices
drawing.index_sets()

# %% [markdown]
# There and back gives the usual second difference, even at the centre. We try it on $v^2$.
#
# `Grid(dv=...)` stands for the whole line. It is cut where the Maxwellian falls under the square of
# the rounding unit, so we look away from its two ends.

# %%
grid = fp.Grid(dv=0.4)
v = grid.v
second_difference = op.Dv_sharp(grid, op.Dv(grid, v**2))
print(second_difference[np.abs(v) < 1])

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check both rules, and the second difference
assert np.cumprod(1 - np.arange(8) * 0.5**2)[3:].tolist() == [0.09375, 0, 0, 0, 0]
message = "This check holds for the printed values of `dv`, and of the function v²."
assert multiplying < 0 < dividing, message
assert np.allclose(second_difference[1:-1], 2), message

# %% [markdown]
# ## The discrete Maxwellian
#
# Repeating the first rule gives **Lemma 2.5**: the one positive solution of $(D_v+v)\mu=0$ with
# mass 1 is
#
# $$\begin{gathered}
# \mu_i=\frac{\mu_0}{\prod_{n=1}^{\vert i\vert}(1+v_n\,\delta v)},\\
# \delta v\sum_i\mu_i=1 .
# \end{gathered}$$
#
# The second line fixes $\mu_0$. From here on $\mu$ means this one. The remark after the lemma says
# that it tends to the Gaussian as $\delta v\to0$.


# %%
def gaussian(v):
    return np.exp(-(v**2) / 2) / np.sqrt(2 * np.pi)


lines = [fp.Grid(dv=step) for step in (0.4, 0.2, 0.1)]
errors = [np.abs(line.mu - gaussian(line.v)).max() for line in lines]
print("largest errors:", np.round(errors, 5))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the Maxwellians
curves = [Curve(line.v, line.mu, rf"$\delta v={line.dv}$") for line in lines]
curves.append(Curve(lines[-1].v, gaussian(lines[-1].v), "Gaussian"))
body = Panel("$v$", r"$\mu$", curves, xlim=(-4, 4))
tail = Panel("$v$", "", curves, xlim=(0, 14), ylim=(1e-30, 1), ylog=True, title="the tail")
caption = "The discrete Maxwellian approaches the Gaussian, but keeps a heavier tail."
Figure("s2-maxwellian", [body, tail], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the order
message = "This check holds for the printed values of the steps, each half of the one before."
assert np.allclose(np.log2(errors[:-1]) - np.log2(errors[1:]), 1, atol=0.1), message

# %% [markdown]
# The error halves with $\delta v$: the scheme is first order.
#
# ## Summation by parts
#
# Plain arrays carry the weight $\mu$, and sharp arrays the shifted weight $\mu^\sharp=S\mu$:
#
# $$\langle f,g\rangle=\delta v\sum_if_ig_i\,\mu_i,\qquad \langle h,k\rangle_\sharp=\delta
# v\sum_{i\ne0}h_ik_i\,\mu^\sharp_i .$$
#
# **Proposition 2.11** (the structure of the scheme). The adjoint of $D_v$ is
# $D_v^*=-D_v^\sharp+v^\sharp$:
#
# $$\langle h,\,D_vg\rangle_\sharp=\langle D_v^*h,\,g\rangle .$$
#
# **Proof.** Collect the terms on the left that hold $g_i$, say for $i>0$. There are two, and their
# factor is $\mu_{i-1}h_i-\mu_ih_{i+1}$. Put in the rule $\mu_{i-1}=(1+v_i\,\delta v)\,\mu_i$, and
# it becomes
#
# $$\Big(-\frac{h_{i+1}-h_i}{\delta v}+v_ih_i\Big)\,\mu_i\,\delta v,$$
#
# which is the factor of $g_i$ on the right. The case $i<0$ is its mirror image. The factor of $g_0$
# is $\mu_0\,(h_{-1}-h_1)$ on both sides.
#
# The sums are infinite, so one point remains. If we stop them at $i=n$, the term $\mu_nh_{n+1}g_n$
# is left over. When $g$ and $h$ have finite norms, these terms have a finite sum, by
# Cauchy–Schwarz. So they tend to 0, and the identity holds whenever its two sides converge. ∎

# %%
rng = np.random.default_rng(0)
f, g = rng.normal(size=(2, grid.nv))
h = op.Dv(grid, f)

left = norms.inner_sharp(grid, h, op.Dv(grid, g))
right = norms.inner(grid, -op.Dv_sharp(grid, h) + op.v_sharp(grid, h), g)
print(left, right)

# %% [markdown]
# The discrete collision operator is $L=D_v^*D_v$, or `op.collision`. Three things follow at once.
# $L$ is symmetric. $\langle Lf,f\rangle=\Vert D_vf\Vert_\sharp^2$, so only constants are at rest.
# And $\langle Lf,1\rangle=0$, so mass is conserved.
#
# The scheme for the density itself is $\partial_tF=D_v^\sharp(D_v+v)F$. The rule for $\mu$ gives
# two identities, which you can check at any $i>0$:
#
# $$\begin{gathered}
# (D_v+v)(\mu g)=\mu^\sharp\,D_vg,\\
# D_v^\sharp(\mu^\sharp h)=-\mu\,D_v^*h .
# \end{gathered}$$
#
# With $F=\mu+\mu f$, take $g=1+f$ and $h=D_vf$. The scheme becomes $\partial_tf+Lf=0$.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the adjoint, the mass, and the scheme for F
assert np.isclose(left, right, rtol=1e-12)
assert abs(norms.mean(grid, op.collision(grid, f))) < 1e-13
density = grid.mu + grid.mu * f
flux = op.Dv(grid, density)
flux[1:-1] += (v * density)[v != 0]  # none passes through the cut
assert np.allclose(op.Dv_sharp(grid, flux) / grid.mu, -op.collision(grid, f))

# %% [markdown]
# ## The discrete Poincaré inequality
#
# Can a function be far from its mean and yet have small differences? **Proposition 2.12**, the
# discrete Poincaré inequality, says no, with the same constant as on the continuous line, for every
# $\delta v$:
#
# $$\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2 .$$
#
# **Proof.** We may take it that $\Vert g\Vert$ and the right side are finite. The numbers
# $p_i=\mu_i\,\delta v$ are probabilities. Let $\Gamma$ be the running sum with $\Gamma_0=0$ and
# $D_v\Gamma=(D_vg)^2$. It increases, so it has the sign of $v$. For $i>0$,
#
# $$\Gamma_i=\delta v\sum_{k=1}^i(D_vg)_k^2 .$$
#
# *Step 1: a variance is a sum over pairs.* For two plain arrays $y$ and $z$, multiply out the
# brackets and use $\sum p_i=1$:
#
# $$\begin{aligned}
# &\sum_{i<j}(y_j-y_i)(z_j-z_i)\,p_ip_j\\
# &\qquad=\langle y,z\rangle-\langle y\rangle\langle z\rangle .
# \end{aligned}$$
#
# For $y=z=g$ that is
#
# $$\Vert g-\langle g\rangle\Vert^2=\sum_{i<j}(g_j-g_i)^2\,p_ip_j .$$
#
# *Step 2: telescope.* $g_j-g_i$ is the sum of the $j-i$ steps $\delta v\,D_vg$ between $i$ and $j$.
# By the Cauchy–Schwarz inequality, which is the only loss in the proof,
#
# $$(g_j-g_i)^2\le(v_j-v_i)\,(\Gamma_j-\Gamma_i).$$
#
# *Step 3: undo the pairs.* Use step 1 with $y=v$ and $z=\Gamma$. Since $\mu$ is even,
# $\langle v\rangle=0$. So
#
# $$\Vert g-\langle g\rangle\Vert^2\le\langle v,\Gamma\rangle .$$
#
# *Step 4: swap the sums.* $\Gamma$ need not have a finite norm, so Proposition 2.11 does not apply.
# But no term of $\langle v,\Gamma\rangle$ is negative, and we may add them in any order. For $i>0$
# the rule for $\mu$ says $v_ip_i=\mu_{i-1}-\mu_i$. So
#
# $$\begin{aligned}
# \sum_{i>0}v_ip_i\Gamma_i&=\delta v\sum_{k>0}(D_vg)_k^2\sum_{i\ge k}(\mu_{i-1}-\mu_i)\\
# &=\delta v\sum_{k>0}(D_vg)_k^2\,\mu_{k-1}.
# \end{aligned}$$
#
# Add its mirror image, and
#
# $$\langle v,\Gamma\rangle=\Vert D_vg\Vert_\sharp^2 .$$
#
# That is finite, and $\vert\Gamma\vert\le v\,\Gamma/\delta v$. So the sums of step 3 do converge. ∎
#
# Here are the four steps on numbers. Try another $g$.

# %%
g = np.tanh(v)
p = grid.mu * grid.dv
Gamma = np.cumsum(np.diff(g, prepend=g[0]) ** 2 / grid.dv)
Gamma -= Gamma[v == 0]


def over_pairs(y, z):
    """The sum over i < j of (y_j − y_i)(z_j − z_i) p_i p_j."""
    return p @ (np.subtract.outer(y, y) * np.subtract.outer(z, z)) @ p / 2


chain = {
    "variance": norms.entropy(grid, g - norms.mean(grid, g)),
    "after step 1": over_pairs(g, g),
    "after step 2": over_pairs(v, Gamma),
    "after step 3": norms.inner(grid, v, Gamma),
    "after step 4": norms.norm_sharp(grid, op.Dv(grid, g)) ** 2,
}
table(chain.keys(), [chain.values()])

# %% [markdown]
# Step 2 loses nothing when all the steps are equal, that is for $g=v$. So the constant 1 cannot be
# improved. Indeed $D_vv=1$ and $D_v^*1=v$, so $Lv=v$ on the grid, just as on the line.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the chain, and the case of equality
first, second, third, fourth, fifth = chain.values()
assert np.isclose(first, second) and np.allclose(op.collision(grid, v)[1:-1], v[1:-1])
message = "This check holds for the printed values of `g`, and of `grid`, which has no walls."
assert second <= third and np.allclose([third, fourth], fifth), message
assert np.isclose(norms.norm(grid, v), norms.norm_sharp(grid, op.Dv(grid, v)), rtol=1e-12), message

# %% [markdown]
# ## The best constant
#
# One $g$ is only an example. But the inequality compares two quadratic forms, say
# $g^\top\mathsf Ag\le c\,g^\top\mathsf Bg$ with two symmetric matrices. Their quotient is greatest
# where its gradient is 0, which means
#
# $$\mathsf Ag=c\,\mathsf Bg .$$
#
# That is a *generalised eigenvalue problem*. Its largest eigenvalue is the best constant over *all*
# $g$, and we can compute it. Throughout these chapters, `claims` sets that constant beside the
# paper's, for $g$ of mean 0. As is usual, its tables call the best constant *sharp*. That has
# nothing to do with the sign $\sharp$.

# %%
claims.show(claims.poincare_v(grid))

# %% [markdown]
# ## Explore: the Maxwellian and Poincaré
#
# On a grid of step $\delta v$, the state of rest is $\mu_i=\mu_{i-1}/(1+v_i\,\delta v)$. The
# Poincaré inequality says $\Vert g-\langle g\rangle\Vert^2\le\Vert D_vg\Vert_\sharp^2$, where $D_v$
# is the outward difference, the mean $\langle g\rangle$ and the norm have the weight $\mu$, and
# $\sharp$ marks a norm on differences. We try it on $g=\sin\omega v$, a ripple of frequency
# $\omega$.
#
# **Predict** whether the quotient of the two sides passes 1 once the grid is so coarse that the
# tail of $\mu$ is far from the Gaussian's.

# %% tags=["widget"]
from fpcore import widgets

widgets.maxwellian()

# %% [markdown]
# <details><summary>What happens</summary>
#
# The tail grows hundreds of times heavier than the Gaussian's, but the constant does not move. The
# quotient reaches it as $\omega\to0$, where $g$ becomes a multiple of $v$.
#
# </details>

# %% [markdown]
# ## Summary
#
# - Outward differences give a Maxwellian that is positive for every $\delta v$.
# - Its rule, $\mu_{i-1}=(1+v_i\,\delta v)\,\mu_i$, makes summation by parts exact, so $L=D_v^*D_v$.
# - Pairs, telescoping and a swap of sums give the Poincaré inequality with the best constant, 1.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** What is $\mu_1/\mu_0$ for $\delta v=0.5$? For the Gaussian it would be
# $e^{-1/8}\approx0.88$.
#
# <details><summary>Hint</summary>
#
# Use the first rule once, with $v_1=\delta v$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

ratio = ...

check("first-ratio", ratio)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The first rule at $v_1=\delta v$ gives $\mu_1/\mu_0=1/(1+\delta v^2)=0.8$. That is below the
# Gaussian's 0.88, so the peak is more pointed.
#
# ```python
# ratio = 0.8
# ```
#
# </details>

# %% [markdown]
# **2. Code.** Return the array of the $\mu_i$ for $\vert i\vert<i_{\max}$, normalised to mass 1. Do
# not use `fp.Grid`.
#
# <details><summary>Hint</summary>
#
# `np.cumprod` gives the half with $i\ge0$. Mirror it, without repeating the centre.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def maxwellian(dv, imax):
    return ...


check("own-maxwellian", maxwellian)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Take the running product of $1+i\,\delta v^2$, invert it, mirror it, and divide by the mass.
#
# ```python
# import numpy as np
#
# def maxwellian(dv, imax):
#     half = 1 / np.cumprod(1 + np.arange(imax) * dv**2)
#     mu = np.concatenate([np.flip(half[1:]), half])
#     return mu / (dv * mu.sum())
# ```
#
# </details>

# %% [markdown]
# **3. Pen and paper.** For $g=v^2$, return $Lg$ at a velocity $v$ of the grid, of either sign.
#
# <details><summary>Hint</summary>
#
# You know $D_v^\sharp D_vg$ already. For $v^\sharp D_vg$, treat the two signs of $v$ apart.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def L_of_square(v, dv):
    return ...


check("collide-a-square", L_of_square)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The second difference of $v^2$ is 2. For $v>0$, the outward difference is
#
# $$\frac{v^2-(v-\delta v)^2}{\delta v}=2v-\delta v,$$
#
# and for $v<0$ it is $2v+\delta v$. Multiply by $v$, and subtract the 2:
#
# $$Lg=2v^2-\vert v\vert\,\delta v-2 .$$
#
# The term in $\delta v$ is the scheme's first-order error.
#
# ```python
# def L_of_square(v, dv):
#     return 2 * v**2 - abs(v) * dv - 2
# ```
#
# </details>

# %% [markdown]
# **4. Pen and paper, harder.** The second remark of §2.2 calls $v^\sharp$ a bounded operator. Let
# $h$ be 1 at the one velocity $v\ne0$, and 0 elsewhere. To test the remark, return
# $\Vert v^\sharp h\Vert^2/\Vert h\Vert_\sharp^2$.
#
# <details><summary>Hint</summary>
#
# One norm has the weight $\mu_i$, and the other that of the inner neighbour.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def gain(v, dv):
    return ...


check("gain-of-v", gain)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Say $v=v_i>0$. Then $\Vert v^\sharp h\Vert^2=v^2\mu_i\,\delta v$ and
# $\Vert h\Vert_\sharp^2=\mu_{i-1}\,\delta v$. By the rule for $\mu$, their quotient is
#
# $$\frac{v^2}{1+\vert v\vert\,\delta v}.$$
#
# It grows like $\vert v\vert/\delta v$, so $v^\sharp$ is not bounded. That is a slip in a remark,
# and no proof in these chapters needs it.
#
# ```python
# def gain(v, dv):
#     return v**2 / (1 + abs(v) * dv)
# ```
#
# </details>

# %% [markdown]
# Previous: [1. Start here](01_introduction.py) · [Notation](notation.md) · Next:
# [3. Decay in velocity alone](02_homogeneous.py)
