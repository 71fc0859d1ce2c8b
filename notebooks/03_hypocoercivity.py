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
# # 4. Hypocoercivity with two unknowns (§3)
#
# Previous: [3. Decay in velocity alone](02_homogeneous.py) · [Notation](notation.md) · Next:
# [5. The modified entropy](03_inhomogeneous.py)
#
# With transport, the entropy proof breaks at its second step: the loss $\Vert\partial_vf\Vert^2$
# can be 0 while $\mathcal F$ is not. The cure is to measure $f$ with a slightly different norm. It
# is easiest to see in the plane.
#
# **You will learn** how a system can decay although its energy stalls, and how tilting the norm
# makes that decay visible at every instant.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np
from scipy.linalg import eigh, expm

from fpcore.paper import Curve, Figure, Panel

# %% [markdown]
# ## A model of the wave
#
# Keep two parts of $f$. Let $u$ be the size of a wave in $x$, which collisions cannot see. Let $w$
# be the size of the stripes in $v$, which they damp. Transport turns each into the other:
#
# $$u'=-w,\qquad w'=u-w .$$
#
# In matrix form, $y=(u,w)$ obeys $y'+Py=0$, where $P$ is a rotation plus a damping.

# %%
transport = np.array([[0, 1], [-1, 0]])
collisions = np.array([[0, 0], [0, 1]])
P = transport + collisions
print("eigenvalues:", np.linalg.eigvals(P).round(3))

# %% [markdown]
# Both eigenvalues have the real part $\frac12$, so every solution decays like $e^{-t/2}$. The least
# real part is called the *spectral gap*. But eigenvalues are rarely known for a real problem, so we
# want a proof by an entropy.
#
# ## The energy stalls
#
# Try $\mathcal F=u^2+w^2$. The rotation drops out:
#
# $$\mathcal F'=-2w^2 .$$
#
# Whenever $w=0$ the loss is 0, so no inequality $\mathcal F'\le-c\,\mathcal F$ can hold. In the
# plane, the level curves of $\mathcal F$ are circles, and the path touches its circle each time it
# crosses the $u$ axis.
#
# ## Tilt the norm
#
# At such a moment, though, something is happening: $w'=u$, so the product $uw$ grows at the rate
# $u^2$. That is the very term which the loss lacks. So we subtract a little of the product:
#
# $$\mathcal H=u^2+w^2-2\varepsilon\,uw .$$
#
# The usual name for such a tilted norm is a *modified entropy*. Two things must be checked.
#
# *It is still a norm.* By Young's inequality $2\vert uw\vert\le\mathcal F$, so
# $(1-\varepsilon)\mathcal F\le\mathcal H\le(1+\varepsilon)\mathcal F$ for $0<\varepsilon<1$. Its
# level curves are tilted ellipses.
#
# *It loses in every direction.* From $(uw)'=u^2-w^2-uw$ we get
#
# $$-\tfrac12\mathcal H'=\underbrace{\varepsilon u^2}_{\text{gained}}+(1-\varepsilon)\,w^2
# -\underbrace{\varepsilon\,uw}_{\text{the price}} .$$
#
# The price has no sign. Young's inequality splits it between the two good terms,
# $\varepsilon uw\le\frac\varepsilon2u^2+\frac\varepsilon2w^2$, and for a small $\varepsilon$ both
# survive:
#
# $$-\tfrac12\mathcal H'\ge\tfrac\varepsilon2\,u^2+\big(1-\tfrac{3\varepsilon}2\big)\,w^2 .$$
#
# For $0<\varepsilon\le\frac12$ both factors are at least $\varepsilon/2$. So
#
# $$-\mathcal H'\ge\varepsilon\,\mathcal F\ge\frac\varepsilon{1+\varepsilon}\,\mathcal H,$$
#
# and Grönwall's lemma applies.
#
# ## The best rate
#
# Young's inequality gave something away. The best $\kappa$ in $\mathcal H'\le-2\kappa\mathcal H$ is
# the least value of the loss over $\mathcal H$. Both are quadratic forms in $y=(u,w)$:
#
# $$\begin{aligned}
# \mathcal H&=y^\top\mathsf By,&\mathsf B&
# =\begin{pmatrix}1&-\varepsilon\\-\varepsilon&1\end{pmatrix},\\
# -\tfrac12\mathcal H'&=y^\top\mathsf Ay,&\mathsf A&=\begin{pmatrix}
# \varepsilon&-\varepsilon/2\\
# -\varepsilon/2&1-\varepsilon\end{pmatrix}.
# \end{aligned}$$
#
# Their quotient depends only on the direction of $y$. Where it is least its gradient is 0, and that
# says $\mathsf Ay=\kappa\,\mathsf By$: a generalised eigenvalue problem again. So $\kappa$ is the
# smaller root of $\det(\mathsf A-\kappa\mathsf B)=0$. We call it the least eigenvalue of the form
# $\mathsf A$ *against* the form $\mathsf B$. The same holds in any dimension, and SciPy's
# `eigh(A, B)` finds the roots.


# %%
def best_rate(tilt):
    B = np.array([[1, -tilt], [-tilt, 1]])
    A = np.array([[tilt, -tilt / 2], [-tilt / 2, 1 - tilt]])
    return eigh(A, B, eigvals_only=True).min()


for tilt in 0, 0.1, 0.5, 0.9:
    print(f"ε = {tilt}:  κ = {best_rate(tilt):.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the circle and the ellipse
t = np.linspace(0, 8, 201)
u, w = np.transpose([expm(-time * P) @ [1, 0] for time in t])
F, H = u**2 + w**2, u**2 + w**2 - u * w
angle = np.linspace(0, 2 * np.pi, 200)
circle = np.exp(1j * angle)
ellipse = circle / np.sqrt(1 - np.sin(2 * angle) / 2)
shapes = [
    Curve(circle.real, circle.imag, r"$\mathcal{F}=1$"),
    Curve(ellipse.real, ellipse.imag, r"$\mathcal{H}=1$"),
    Curve(u, w, "path", "solid", "black"),
]
plane = Panel("$u$", "$w$", shapes, xlim=(-1.75, 1.75), ylim=(-1.25, 1.25), equal=True)
decay = Panel("$t$", "", [Curve(t, F, r"$\mathcal{F}$"), Curve(t, H, r"$\mathcal{H}$")], ylog=True)
caption = "The path starts along the circle but across the ellipse, so F stalls and H does not."
Figure("s3-tilted-norm", [plane, decay], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the rates
message = "This check holds for the printed values of `transport`, `collisions` and `best_rate`."
assert np.allclose(np.linalg.eigvals(P).real, 0.5), message
assert np.allclose([best_rate(0), best_rate(0.5)], [0, 0.5]) and best_rate(0.9) < 0, message
assert np.allclose(H, np.exp(-t)), message

# %% [markdown]
# With $\varepsilon=\frac12$ we have $\mathsf A=\frac12\mathsf B$, so $\kappa=\frac12$ is the
# spectral gap itself. The gap is the rate of $y$. An entropy is a square, and falls twice as fast:
# $\mathcal H'=-\mathcal H$. Going back to $\mathcal F$ costs a constant factor,
# $(1+\varepsilon)/(1-\varepsilon)$:
#
# $$\mathcal F(t)\le3\,e^{-t}\,\mathcal F(0).$$
#
# Such a factor above 1 is the mark of hypocoercivity. It leaves room for the stalls.
#
# ## Explore: the tilted norm
#
# The system $u'=-w$, $w'=u-w$ damps $w$ alone, and rotates $u$ into $w$. We measure it by
# $\mathcal H=u^2+w^2-2\varepsilon uw$, whose level curves are circles for the tilt $\varepsilon=0$
# and ellipses otherwise. The rate of decay is $-\mathcal H'/\mathcal H$.
#
# **Predict** where on the spiral the rate is 0 when there is no tilt. Is more tilt always better?

# %% tags=["widget"]
from fpcore import widgets

widgets.tilted_norm()

# %% [markdown]
# <details><summary>What happens</summary>
#
# Without a tilt, the rate is 0 each time $w=0$. With $\varepsilon=0.5$ it is the same all the way
# round. With too much tilt the path crosses the ellipse outward, and $\mathcal H$ grows for a
# while.
#
# </details>

# %% [markdown]
# ## Summary
#
# - The energy loses only in the damped direction, so it stalls.
# - A small cross term borrows from that loss, and gains a loss in the undamped direction.
# - Young's inequality pays the price, and the tilt must be small enough for both good terms to
#   survive.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** The energy $\mathcal F$ falls in a staircase. What is its average rate $c$, as in
# $\mathcal F\approx e^{-ct}$, over a long time?
#
# <details><summary>Hint</summary>
#
# $\mathcal F$ and $\mathcal H$ stay within a constant factor of each other.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

c = ...

check("toy-rate", c)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# With $\varepsilon=\frac12$ we have $\mathcal H=e^{-t}\mathcal H(0)$ and
# $\frac23\mathcal H\le\mathcal F\le2\mathcal H$. So $\mathcal F$ has the same rate in the long run,
# which is twice the gap.
#
# ```python
# c = 1
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** What is the largest tilt $\varepsilon$ for which $\mathcal H$ never grows?
# Use the exact formula for $\mathcal H'$.
#
# <details><summary>Hint</summary>
#
# A form $c_1u^2+c_2w^2-c_3uw$ with $c_1,c_2\ge0$ is never negative exactly when $c_3^2\le4c_1c_2$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

largest = ...

check("largest-tilt", largest)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The loss is $\varepsilon u^2+(1-\varepsilon)w^2-\varepsilon uw$. It is never negative exactly when
#
# $$\varepsilon^2\le4\varepsilon(1-\varepsilon),$$
#
# that is for $0\le\varepsilon\le\frac45$. The proof by Young's inequality reached only $\frac23$:
# it trades sharpness for ease.
#
# ```python
# largest = 4 / 5
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Give the transport a strength $s$, so that $u'=-sw$ and $w'=su-w$. Return the
# spectral gap, for any $s>0$.
#
# <details><summary>Hint</summary>
#
# Build the matrix, and take the least real part of `np.linalg.eigvals`.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def gap(s):
    return ...


check("toy-gap", gap)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The eigenvalues are $\frac12(1\pm\sqrt{1-4s^2})$. For a small $s$ the gap is about $s^2$: slow
# mixing is the bottleneck. From $s=\frac12$ on it stays at $\frac12$, and then the damping is the
# bottleneck.
#
# ```python
# import numpy as np
#
# def gap(s):
#     return np.linalg.eigvals([[0, s], [-s, 1]]).real.min()
# ```
#
# </details>

# %% [markdown]
# Previous: [3. Decay in velocity alone](02_homogeneous.py) · [Notation](notation.md) · Next:
# [5. The modified entropy](03_inhomogeneous.py)
