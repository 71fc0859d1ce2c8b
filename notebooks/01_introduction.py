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
# # §1 Start here
#
# [Notation](notation.md) · Next: [§2 Differences that point outward](02_differences.py)
#
# These chapters teach *Coercivity, hypocoercivity, exponential time decay and simulations for
# discrete Fokker-Planck equations*, by Guillaume Dujardin, Frédéric Hérau and Pauline Lafitte
# ([arXiv:1802.02173](https://arxiv.org/abs/1802.02173)). You need linear algebra, a first course in
# numerical analysis and a little NumPy. You do not need the paper, but its statements are cited by
# their numbers in the arXiv source, so you can follow along.
#
# **You will learn** what the equation describes, what "coming to rest" means, and why it is
# surprising that it happens.
#
# In JupyterLab, choose *Run ▸ Run All Cells* to see the figures and wake the sliders. Folded cells
# draw the figures and check the numbers in the text. Click one to open it.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np

import fpcore as fp
from fpcore.paper import Figure, panels

# %% [markdown]
# ## The equation
#
# Particles move on a circle of length 1. A heat bath kicks them at random and brakes them. Their
# density $F(t,x,v)$, at time $t$, position $x$ and velocity $v$, obeys the Fokker–Planck equation
#
# $$\partial_tF+v\,\partial_xF=\partial_v(\partial_vF+vF).$$
#
# The term $v\,\partial_xF$ is *transport*: a particle moves at its own velocity. The right side
# stands for *collisions*, with $\partial_vF$ for the kicks and $vF$ for the friction. The two
# cancel for the *Maxwellian* $\mu(v)=e^{-v^2/2}/\sqrt{2\pi}$, which is the state of rest.
#
# To measure the distance from rest, write $F=\mu+\mu f$. The *rescaled density* $f$ is the unknown
# everywhere in `fpcore`. It obeys
#
# $$\partial_tf+v\,\partial_xf+Lf=0,\qquad L=(-\partial_v+v)\,\partial_v .$$
#
# All averages carry the weight $\mu$:
#
# $$\langle f,g\rangle=\iint fg\,\mu\,dx\,dv,\qquad \Vert f\Vert^2=\langle f,f\rangle,\qquad \langle
# f\rangle=\langle f,1\rangle .$$
#
# The mean $\langle f\rangle$ never changes, since no particle is lost. The *entropy*
# $\mathcal F=\Vert f-\langle f\rangle\Vert^2$ says how far $f$ is from its final state. The paper
# builds schemes under which it provably decays at an exponential rate, however fine the grid.
#
# ## A first solve
#
# We start from a wave in $x$. The grid has `nx` positions, and velocities `dv` apart between
# `-vmax` and `vmax`.

# %%
grid = fp.Grid(vmax=4, dv=0.1, nx=41)


def wave(x, v):
    return np.cos(2 * np.pi * x)


run = fp.solve(grid, wave, dt=0.01, t_end=1, scheme="exact", keep=True)
print(f"The entropy falls from {run.entropy[0]:.3g} to {run.entropy[-1]:.3g}.")

# %% [markdown]
# ## Why decay in x is surprising
#
# Multiply the equation by $2f$ and average. Transport drops out, because $2f\,v\,\partial_xf$ is a
# derivative in $x$. Since $\mu'=-v\mu$, an integration by parts turns $\langle Lf,f\rangle$ into
# $\Vert\partial_vf\Vert^2$. So
#
# $$\frac{d\mathcal F}{dt}=-2\Vert\partial_vf\Vert^2 .$$
#
# Only variation in $v$ loses entropy, and our wave has none. Collisions cannot see it, and
# transport only moves values around. Neither alone makes the wave decay, and yet together they do.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw four moments of the run
fields = [panels.field(grid, run.states[n], (-1, 1), f"t = {run.t[n]:g}") for n in (0, 15, 30, 50)]
caption = "A wave in x is tilted into stripes in v, which then fade."
Figure("s1-phase-mixing", fields, caption=caption).save(out)

# %% [markdown]
# Fast particles get ahead of slow ones, so the wave tilts into stripes in $v$. Collisions then
# erase the stripes. The tilting is *phase mixing*. Decay that follows at once from the loss above
# is called *coercive*, and decay by this detour *hypocoercive*.
#
# ## Explore: phase mixing
#
# Here $\partial_tf+v\,\partial_xf+Lf=0$: particles move in $x$ at the velocity $v$, and the
# collisions $L$ smooth $f$ in $v$ alone. The entropy $\mathcal F$ is the squared distance of $f$
# from its mean $\langle f\rangle$. The modified entropy $\mathcal H$ also counts the slopes of $f$,
# and the tilt of its stripes.
#
# **Predict** whether the wave loses entropy fastest at the very start. Then press Play.

# %% tags=["widget"]
from fpcore import widgets

widgets.phase_mixing()

# %% [markdown]
# <details><summary>What happens</summary>
#
# From the wave, $\mathcal F$ starts flat: nothing is lost until there are stripes to erase.
# $\mathcal H$ falls from the first instant, and that is what a proof can use.
#
# </details>

# %% [markdown]
# ## The road ahead
#
# Each chapter takes about one sitting.
#
# - **Velocity alone (§2).** We build [the differences](02_differences.py), and prove
#   [decay](02_homogeneous.py).
# - **With transport (§3).** We meet hypocoercivity [with two unknowns](03_hypocoercivity.py), then
#   [for the equation](03_inhomogeneous.py), then [on the grid](03_main_theorem.py).
# - **Between walls (§4, §5).** We rebuild [Figures 1 and 2](04_bounded_homogeneous.py) and [Figures
#   3 and 4](05_bounded_inhomogeneous.py). We find [a gap in the explicit
#   theorem](05_explicit_theorem.py), and [mend it](05_mended_theorem.py).
# - **Further (§6 and beyond).** We try [other schemes](06_generalisations.py) and [other
#   entropies](06_log_sobolev.py), answer [the open questions](07_open_questions.py), and find
#   [sharp constants](07_sharp_constants.py). The [appendix](08_appendix.py) derives the
#   commutators.
#
# We keep three kinds of statement apart. A *proof* is an argument. *Numerical evidence* is a
# computation on particular grids. An *inference* is our best reading of something that we cannot
# observe, such as the authors' code.
#
# ## Summary
#
# - The unknown is $f$, with $F=\mu+\mu f$. Its entropy $\mathcal F$ is its squared distance from
#   its mean.
# - Entropy is lost only through variation in $v$.
# - Transport turns variation in $x$ into variation in $v$, so in the end all of it decays.

# %% [markdown]
# ## Exercises
#
# In JupyterLab each exercise has a cell for your answer. Put it in place of the three dots, and run
# the cell to have it checked.
#
# **1. Predict.** Which has lost more of its entropy at $t=0.3$: $\cos2\pi kx$ with $k=1$, or with
# $k=2$?
#
# <details><summary>Hint</summary>
#
# Count the stripes that each has made by then.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

k = ...  # 1 or 2

check("shorter-wave", k)


# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
def solution():
    import numpy as np

    import fpcore as fp
    from fpcore.paper import answer, check

    grid = fp.Grid(vmax=4, dv=0.1, nx=41)
    kept = {}
    for k in 1, 2:
        f0 = np.outer(np.cos(2 * np.pi * k * grid.x), np.ones(grid.nv))
        run = fp.solve(grid, f0, dt=0.3, t_end=0.3, scheme="exact")
        kept[k] = run.entropy[-1] / run.entropy[0]
    k = min(kept, key=kept.get)
    assert check("shorter-wave", k)
    return answer(
        f"They keep {kept[1]:.0%} and {kept[2]:.0%}. The shorter wave makes stripes sooner."
    )


solution()

# %% [markdown]
# **2. Pen and paper.** Leave out the collisions. Solve $\partial_tf+v\,\partial_xf=0$ from
# $\cos2\pi x$.
#
# <details><summary>Hint</summary>
#
# $f$ is constant along the path of a particle.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def transported(t, x, v):
    return ...


check("free-transport", transported)


# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
def solution():
    import numpy as np

    from fpcore.paper import answer, check

    def transported(t, x, v):
        return np.cos(2 * np.pi * (x - v * t))

    assert check("free-transport", transported)
    return answer("It is cos 2π(x − vt). At fixed x this is a wave in v whose frequency is 2πt.")


solution()

# %% [markdown]
# **3. Code.** At first $\mathcal F(0)-\mathcal F(t)$ grows like a power of $t$. Measure the power,
# and explain it with the exercise before.
#
# <details><summary>Hint</summary>
#
# Solve up to $t=0.002$ with `dt=0.001` and `scheme="exact"`, and compare the two losses.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

power = ...

check("first-loss", power)


# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
def solution():
    import numpy as np

    import fpcore as fp
    from fpcore.paper import answer, check

    grid = fp.Grid(vmax=4, dv=0.1, nx=41)
    run = fp.solve(grid, lambda x, v: np.cos(2 * np.pi * x), 0.001, 0.002, scheme="exact")
    lost = run.entropy[0] - run.entropy
    power = np.log2(lost[2] / lost[1])
    assert np.abs(power - 3) < 0.01
    assert check("first-loss", power)
    return answer(
        f"It is {power:.2f}. The slope in v grows like t, so the rate of loss grows like t²."
    )


solution()

# %% [markdown]
# [Notation](notation.md) · Next: [§2 Differences that point outward](02_differences.py)
