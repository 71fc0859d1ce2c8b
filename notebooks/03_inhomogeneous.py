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
# # 5. The modified entropy (§3)
#
# Previous: [4. Hypocoercivity with two unknowns](03_hypocoercivity.py) · [Notation](notation.md) ·
# Next: [6. The main theorem](03_main_theorem.py)
#
# We now tilt the norm for the equation itself, $\partial_tf+Pf=0$ with $P=v\,\partial_x+L$. In this
# chapter $x$ and $v$ stay continuous, and $f$ has mean 0.
#
# **You will learn** why a cross term yields the missing loss $\Vert\partial_xf\Vert^2$, which Young
# inequality absorbs each bad term, and why implicit Euler inherits the result.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to
dt = 0.025  # the step of implicit Euler in §3.2

# %%
from itertools import pairwise

import numpy as np

from fpcore import theory
from fpcore.paper import Curve, Figure, Panel, claims, continuous, number

delta_t = number("dt", dt)

# %% [markdown]
# ## Continuous: F stalls, H does not
#
# One family of solutions is known exactly. Let $k$ be a nonzero multiple of $2\pi$, so that
# $f^0=\cos(kx+\xi_0v)$ is a wave on the circle, of mean 0. It keeps its form, and only its
# frequency $\xi$ in $v$ and its size change:
#
# $$\begin{gathered}
# f=\cos\big(kx+\xi(t)\,v\big)\,e^{-\int_0^t\xi^2},\\
# \xi(t)=\xi_0e^{-t}-k(1-e^{-t}).
# \end{gathered}$$
#
# To check it, put $f=y(t)\,e^{\mathrm i(kx+\xi v)}$ into the equation. Since
# $Lf=(\xi^2+\mathrm i\xi v)f$, the terms with $v$ give $\xi'=-k-\xi$, and the others $y'=-\xi^2y$.
#
# If $k$ and $\xi_0$ are positive, the stripes first straighten up. At the instant $\xi=0$ nothing
# depends on $v$, and $\mathcal F$ stalls, as it did in the plane.
#
# The paper's tilted norm has three weights, $C$, $D$ and $E$:
#
# $$\mathcal H=C\Vert f\Vert^2+D\Vert\partial_vf\Vert^2
# +E\langle\partial_vf,\partial_xf\rangle+\Vert\partial_xf\Vert^2 .$$
#
# The roles of [the two unknowns](03_hypocoercivity.py) $u$ and $w$ go to the slopes $\partial_xf$
# and $\partial_vf$. Their product, the *cross term*, measures which way the stripes lean.

# %%
weights = theory.Weights(C=73, D=5, E=2)
k, xi0 = 2 * np.pi, 2.0

t = np.linspace(0, 1, 401)
F, H = continuous.wave_entropies(t, weights, k, xi0)
rate_of_F = -np.gradient(np.log(F), t)
rate_of_H = -np.gradient(np.log(H), t)
print(f"least rate of F: {rate_of_F.min():.3f},   least rate of H: {rate_of_H.min():.3f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw both entropies and their rates
F_RATIO, H_RATIO = r"$\mathcal{F}/\mathcal{F}(0)$", r"$\mathcal{H}/\mathcal{H}(0)$"
mark = Curve.vertical(np.log(1 + xi0 / k), r"$\xi=0$")
values = Panel("$t$", "", [Curve(t, F / F[0], F_RATIO), Curve(t, H / H[0], H_RATIO), mark])
curves = [Curve(t, rate_of_F, r"$\mathcal{F}$"), Curve(t, rate_of_H, r"$\mathcal{H}$")]
losses = Panel("$t$", "decay rate", curves, xlim=(0.1, 0.45), ylim=(0, 4))
caption = "When the stripes stand upright the rate of F touches 0, and that of H does not."
Figure("s3-stall", [values, losses], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the least rates
message = "This check holds for the printed values of the weights, the wave and the times."
assert rate_of_F.min() < 1e-3 and rate_of_H.min() > 2 * theory.kappa_continuous(*weights), message

# %% [markdown]
# ## Where the missing loss comes from
#
# We use four rules. The first two are integrations by parts, in $x$ and in $v$. With
# $\partial_v^*=-\partial_v+v$, so that $L=\partial_v^*\partial_v$,
#
# $$\begin{aligned}
# \langle\partial_xg,h\rangle&=-\langle g,\partial_xh\rangle,&&(1)\\
# \langle\partial_vg,h\rangle&=\langle g,\partial_v^*h\rangle.&&(2)
# \end{aligned}$$
#
# Rule (1) holds for $v\,\partial_x$ too, and $\partial_x$ commutes with $v$, $\partial_v$ and $L$.
# The other two are the product rule $\partial_v(vg)=v\,\partial_vg+g$, used on each part of $P$:
#
# $$\begin{aligned}
# \partial_v(v\,\partial_xf)&=v\,\partial_x\partial_vf+\partial_xf,&&(3)\\
# \partial_vLf&=L\,\partial_vf+\partial_vf.&&(4)
# \end{aligned}$$
#
# Rule (3) is phase mixing as a formula: a slope in $x$ feeds the slope in $v$. In short, the
# *commutator* $[\partial_v,v\,\partial_x]=\partial_v\,v\,\partial_x-v\,\partial_x\partial_v$ equals
# $\partial_x$.
#
# Now differentiate the cross term under transport alone, $\partial_tf=-v\,\partial_xf$. Each factor
# gives a term, and we use (3) in the first:
#
# $$\begin{aligned}
# &\tfrac d{dt}\langle\partial_vf,\partial_xf\rangle\\
# &\quad=-\langle v\,\partial_x\partial_vf,\partial_xf\rangle-\Vert\partial_xf\Vert^2\\
# &\qquad-\langle\partial_vf,v\,\partial_x\partial_xf\rangle .
# \end{aligned}$$
#
# By (1), the first and the last term cancel. What remains is the loss that we lacked:
#
# $$\tfrac d{dt}\langle\partial_vf,\partial_xf\rangle=-\Vert\partial_xf\Vert^2 .$$
#
# At the instant of the stall collisions do nothing, so we can see this on the wave. There the cross
# term is $k\xi\mathcal F$, and $\Vert\partial_xf\Vert^2=k^2\mathcal F$.

# %%
xi = xi0 * np.exp(-t) - k * (1 - np.exp(-t))
cross_term = k * xi * F
stall = np.abs(xi).argmin()

slope = np.gradient(cross_term, t)[stall]
print(f"slope of the cross term: {slope:.1f},   −‖∂x f‖²: {-(k**2) * F[stall]:.1f}")

# %% [markdown]
# ## Paying for it
#
# Next take collisions alone, $\partial_tf=-Lf$. Again each factor of the cross term gives a term:
#
# $$\begin{aligned}
# &\tfrac d{dt}\langle\partial_vf,\partial_xf\rangle\\
# &\quad=-\langle\partial_vLf,\partial_xf\rangle-\langle\partial_vf,L\,\partial_xf\rangle .
# \end{aligned}$$
#
# The first is nearly the second, by (4) and because $L$ is symmetric:
#
# $$\langle\partial_vLf,\partial_xf\rangle=\langle\partial_vf,L\,\partial_xf\rangle
# +\langle\partial_vf,\partial_xf\rangle .$$
#
# In the second, write $L\,\partial_xf=\partial_xLf$, and move $\partial_x$ across by (1):
#
# $$\langle\partial_vf,L\,\partial_xf\rangle=-\langle Lf,\partial_v\partial_xf\rangle .$$
#
# Under the whole equation, the parts of transport and of collisions add up:
#
# $$\begin{aligned}
# \tfrac d{dt}\langle\partial_vf,\partial_xf\rangle
# ={}&-\Vert\partial_xf\Vert^2-\langle\partial_xf,\partial_vf\rangle\\
# &+2\langle Lf,\partial_v\partial_xf\rangle .
# \end{aligned}$$
#
# The other three terms of $\mathcal H$ are quicker. The first is the energy identity of chapter 1,
# and $\partial_xf$ solves the same equation as $f$:
#
# $$\begin{aligned}
# \tfrac d{dt}\Vert f\Vert^2&=-2\Vert\partial_vf\Vert^2,\\
# \tfrac d{dt}\Vert\partial_xf\Vert^2&=-2\Vert\partial_v\partial_xf\Vert^2 .
# \end{aligned}$$
#
# For the slope in $v$, use (3). Then (1) removes the term with $v$, and (2) turns the last into a
# square:
#
# $$\begin{aligned}
# \tfrac d{dt}\Vert\partial_vf\Vert^2={}&-2\langle v\,\partial_x\partial_vf
# +\partial_xf,\partial_vf\rangle\\
# &-2\langle\partial_vLf,\partial_vf\rangle\\
# ={}&-2\langle\partial_xf,\partial_vf\rangle-2\Vert Lf\Vert^2 .
# \end{aligned}$$
#
# Add the four, with their weights:
#
# $$\begin{aligned}
# \frac{d\mathcal H}{dt}={}&-2C\Vert\partial_vf\Vert^2-2D\Vert Lf\Vert^2\\
# &-E\Vert\partial_xf\Vert^2-2\Vert\partial_v\partial_xf\Vert^2\\
# &-(2D+E)\,\langle\partial_xf,\partial_vf\rangle\\
# &+2E\,\langle Lf,\partial_v\partial_xf\rangle .
# \end{aligned}$$
#
# There are four good terms, the negative squares, and two products without a sign. Young's
# inequality, in the form $yz\le\eta y^2+z^2/4\eta$ for any $\eta>0$, splits each product between
# two good terms:
#
# $$\begin{aligned}
# &(2D+E)\,\vert\langle\partial_xf,\partial_vf\rangle\vert\\
# &\qquad\le\tfrac12\Vert\partial_xf\Vert^2+\tfrac12(2D+E)^2\,\Vert\partial_vf\Vert^2,\\
# &2E\,\vert\langle Lf,\partial_v\partial_xf\rangle\vert\\
# &\qquad\le\Vert\partial_v\partial_xf\Vert^2+E^2\,\Vert Lf\Vert^2 .
# \end{aligned}$$
#
# The weights are now chosen one after the other, each to pay the bill of the one before:
#
# - $E>1$ leaves at least $\frac E2\Vert\partial_xf\Vert^2$ of the gain.
# - $D>E^2$ pays for $E^2\Vert Lf\Vert^2$.
# - $2C>(2D+E)^2$ pays for $\Vert\partial_vf\Vert^2$, and leaves $C$ of it.

# %%
C, D, E = weights
budget = {
    "‖∂x f‖²": E - 1 / 2,
    "‖∂v ∂x f‖²": 2 - 1,
    "‖Lf‖²": 2 * D - E**2,
    "‖∂v f‖²": 2 * C - (2 * D + E) ** 2 / 2,
}
print("left of each good term:", budget)

# %% [markdown]
# So $d\mathcal H/dt\le-\frac E2\big(\Vert\partial_xf\Vert^2+\Vert\partial_vf\Vert^2\big)$. Two
# lemmas compare this loss with $\mathcal H$. Both speak of the Fisher information, the squared
# $H^1$ norm,
#
# $$\mathcal G=\Vert f\Vert^2+\Vert\partial_vf\Vert^2+\Vert\partial_xf\Vert^2 .$$
#
# **Lemma 3.1.** If $C>D>E^2>1$, then $\frac12\mathcal G\le\mathcal H\le2C\mathcal G$.
#
# **Proof.** By Young, the cross term changes the two terms with slopes by at most half:
#
# $$E\,\vert\langle\partial_vf,\partial_xf\rangle\vert\le\tfrac D2\Vert\partial_vf\Vert^2
# +\tfrac12\Vert\partial_xf\Vert^2 .\quad∎$$
#
# **Poincaré on the circle.** A function $\rho(x)$ of mean 0 has
# $4\pi^2\Vert\rho\Vert^2\le\Vert\partial_x\rho\Vert^2$.
#
# **Proof.** Write $\rho=\sum_{n\ne0}c_ne^{2\pi\mathrm inx}$. By Parseval's identity the two sides
# are $\sum4\pi^2\vert c_n\vert^2$ and $\sum4\pi^2n^2\vert c_n\vert^2$. ∎
#
# **Lemma 3.2.** If $f$ has mean 0, then
# $\Vert f\Vert^2\le\Vert\partial_vf\Vert^2+\Vert\partial_xf\Vert^2$.
#
# **Proof.** Let $\rho(x)$ be the average of $f$ over $v$. It is orthogonal to $f-\rho$. Use
# Poincaré in $v$ at each $x$, and Poincaré on the circle:
#
# $$\begin{aligned}
# \Vert f\Vert^2&=\Vert f-\rho\Vert^2+\Vert\rho\Vert^2\\
# &\le\Vert\partial_vf\Vert^2+\Vert\partial_x\rho\Vert^2 .
# \end{aligned}$$
#
# And $\partial_x\rho$ is the average of $\partial_xf$ over $v$, so its norm is no larger. ∎
#
# By Lemma 3.2 the two squared slopes make up at least half of $\mathcal G$. So
#
# $$\frac{d\mathcal H}{dt}\le-\frac E4\,\mathcal G\le-\frac E{8C}\,\mathcal H,$$
#
# and Grönwall's lemma gives:
#
# **Theorem 3.3.** Let $C>D>E>1$, with $E^2<D$ and $(2D+E)^2<2C$. Then every solution of mean 0 has
# $\mathcal H(t)\le e^{-2\kappa t}\mathcal H(0)$, with $\kappa=E/16C$.
#
# Lemma 3.1 takes this back to $\mathcal G$. That is **Corollary 3.4**:
# $\mathcal G(t)\le4C\,e^{-2\kappa t}\mathcal G(0)$. On the norm, the factor is $2\sqrt C$.

# %%
found = claims.equivalence(None, weights) + claims.poincare_xv(None)
found += claims.decay(None, weights) + claims.prefactor(None, weights, on_norm=True)
claims.show(found)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the gain, the budget and the claims
message = "This check holds for the printed values of the weights, the wave and the times."
assert np.isclose(slope, -(k**2) * F[stall], rtol=0.01), message
assert min(budget.values()) > 0 and budget["‖∂v f‖²"] >= C, message
assert all(claim.holds for claim in found), message

# %% [markdown]
# The table checks the two lemmas, the theorem and its corollary. It writes $D_v$, $D_x$ for the
# derivatives, and $\rho$ for a function of $x$ alone, with mean 0. The first sharp value,
# $3-\sqrt5$, is approached by ever shorter waves. The last comes from a search over some times and
# data, so it is only a lower bound.
#
# ## Discrete in time only
#
# §3.2 applies implicit Euler, $f^{n+1}+\delta t\,Pf^{n+1}=f^n$. Must we redo the whole computation?
# No, because $\mathcal H$ comes from a scalar product (**Lemma 3.7**), its *polar form*
#
# $$\begin{gathered}
# \varphi(f,g)=\tfrac14\big(\mathcal H(f+g)-\mathcal H(f-g)\big),\\
# \varphi(f,f)=\mathcal H(f).
# \end{gathered}$$
#
# Along a solution $d\mathcal H/dt=-2\varphi(Pf,f)$. So what we proved above is a fact about every
# $f$ of mean 0, with no time in it:
#
# $$\varphi(Pf,f)\ge\kappa\,\mathcal H(f).$$
#
# Now copy the proof of [chapter 3](02_homogeneous.py), with $\varphi$ for
# $\langle\cdot,\cdot\rangle$. Take $\varphi$ of the step with $f^{n+1}$, and use Cauchy–Schwarz and
# Young for $\varphi$:
#
# $$(1+\kappa\,\delta t)\,\mathcal H^{n+1}\le\varphi(f^n,f^{n+1}) \le\tfrac12\mathcal
# H^n+\tfrac12\mathcal H^{n+1}.$$
#
# **Theorem 3.8.** With the hypotheses of Theorem 3.3,
# $\mathcal H^n\le(1+2\kappa\,\delta t)^{-n}\,\mathcal H^0$, for every $\delta t$.
#
# We run it from the wave, with $v$ expanded in 200 Hermite polynomials, which are the
# eigenfunctions of $L$ on the line. The step `delta_t` is the parameter `dt`.

# %%
kappa = theory.kappa_continuous(*weights)
_, H_implicit = continuous.implicit_wave_entropies(delta_t, 40, weights, k, xi0, size=200)
worst = max(after / before for before, after in pairwise(H_implicit))
allowed = 1 / (1 + 2 * kappa * delta_t)
print(f"worst step: × {worst:.5f},   the theorem allows × {allowed:.5f}")

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the run
n = np.arange(len(H_implicit))
times, ratio = n * delta_t, H_implicit / H_implicit[0]
bound = (1 + 2 * kappa * delta_t) ** -n
exact = continuous.wave_entropies(times, weights, k, xi0)[1]
curves = [Curve(times, ratio, "implicit Euler", "circles")]
curves += [Curve(times, exact / H_implicit[0], "continuous")]
curves += [Curve(times, bound, "the theorem's bound")]
panel = Panel("$t$", H_RATIO, curves, ylim=(0, 1.1))
caption = "Under implicit Euler H follows the continuous decay, far below the bound of Theorem 3.8."
Figure("s3-time-discrete", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the bound, and that twice the polynomials change nothing
message = "This check holds for the printed values of the weights, the wave, the step and `size`."
finer = continuous.implicit_wave_entropies(delta_t, n[-1], weights, k, xi0, size=400)[1]
assert np.abs(H_implicit - finer).max() < 1e-9 * H_implicit[0], message
assert (ratio <= bound).all() and claims.decay(None, weights, "implicit", delta_t)[0].holds, message

# %% [markdown]
# The bound holds with a great deal to spare, and not for this wave alone:

# %%
claims.show(claims.decay(None, weights, "implicit", delta_t))

# %% [markdown]
# ## Summary
#
# - The commutator $[\partial_v,v\,\partial_x]=\partial_x$ makes the cross term lose
#   $\Vert\partial_xf\Vert^2$.
# - Two Young inequalities absorb the terms without a sign, and they fix the order $1<E<D<C$.
# - An inequality $\mathcal H'\le-2\kappa\mathcal H$, for a positive definite quadratic
#   $\mathcal H$, passes to implicit Euler, through its polar form.

# %% [markdown]
# ## Exercises
#
# **1. Pen and paper.** Return the time at which the wave $\cos(kx+\xi_0v)$ stalls, for $\xi_0>0$
# and $k=2\pi,4\pi,\dots$
#
# <details><summary>Hint</summary>
#
# Solve $\xi(t)=0$ for $e^t$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def stall_time(k, xi0):
    return ...


check("stall-time", stall_time)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# $\xi(t)=0$ means $(\xi_0+k)\,e^{-t}=k$, so $t=\log(1+\xi_0/k)$. A shorter wave has a larger $k$.
# It turns faster, and stalls sooner.
#
# ```python
# import numpy as np
#
# def stall_time(k, xi0):
#     return np.log(1 + xi0 / k)
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Given $n>0$ and $\eta>0$, return the least $c$ with
# $n\,yz\le\eta y^2+c\,z^2$ for all $y$ and $z$.
#
# <details><summary>Hint</summary>
#
# The difference of the two sides should be a perfect square.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def least_c(n, eta):
    return ...


check("young", least_c)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Complete the square:
#
# $$\begin{aligned}
# &\eta y^2-n\,yz+c\,z^2\\
# &\quad=\eta\Big(y-\frac{nz}{2\eta}\Big)^2+\Big(c-\frac{n^2}{4\eta}\Big)z^2 .
# \end{aligned}$$
#
# The first term can be 0, so $c=n^2/4\eta$ is the least. The less you take from one
# good term, the more the other must pay.
#
# ```python
# def least_c(n, eta):
#     return n**2 / (4 * eta)
# ```
#
# </details>

# %% [markdown]
# **3. Code, harder.** For $D=10$, $E=3$ and a large $C$, find the largest $c$ with
# $\mathcal H\ge c\,\mathcal G$ for every $f$.
#
# <details><summary>Hint</summary>
#
# On a very short wave $\cos(kx+\xi v)$, the quotient is that of two quadratic forms in $(\xi,k)$.
# Find the least eigenvalue of a 2 × 2 matrix.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

c = ...

check("sharp-equivalence", c)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# On a very short wave, $\mathcal H/\mathcal G$ tends to $(D\xi^2+E\xi k+k^2)/(\xi^2+k^2)$. Its
# least value is the least eigenvalue of that form, 0.757. No function attains it.
#
# ```python
# import numpy as np
#
# D, E = 10, 3
# c = np.linalg.eigvalsh([[D, E / 2], [E / 2, 1]]).min()
# ```
#
# </details>

# %% [markdown]
# Previous: [4. Hypocoercivity with two unknowns](03_hypocoercivity.py) · [Notation](notation.md) ·
# Next: [6. The main theorem](03_main_theorem.py)
