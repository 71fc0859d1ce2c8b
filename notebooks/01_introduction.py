# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # §1 Start here
#
# These chapters follow *Coercivity, hypocoercivity, exponential time decay and simulations for
# discrete Fokker-Planck equations* by Guillaume Dujardin, Frédéric Hérau and Pauline Lafitte
# ([arXiv:1802.02173](https://arxiv.org/abs/1802.02173)). Keep the paper beside you: each
# definition becomes code, and each inequality a picture.
#
# In JupyterLab, choose *Run ▸ Run All Cells* to see the figures and wake the sliders.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np

import fpcore as fp
from fpcore.paper import Figure, answer, panels

# %% [markdown]
# ## The equation
#
# Particles move on a circle of length 1, and a heat bath kicks and brakes them. Their density
# $F(t,x,v)$ obeys
#
# $$\partial_tF+v\,\partial_xF-\partial_v(\partial_v+v)F=0 .$$
#
# The Maxwellian $\mu\propto e^{-v^2/2}$ is at rest. Write $F=\mu+\mu f$. The rescaled density
# $f$, which is the unknown everywhere in `fpcore`, obeys
#
# $$\partial_tf+v\,\partial_xf+Lf=0,\qquad L=(-\partial_v+v)\,\partial_v .$$
#
# The distance from equilibrium is the entropy $\mathcal F=\Vert f-\langle f\rangle\Vert^2$, in
# the norm of $L^2(\mu\,dx\,dv)$. The paper builds schemes under which it provably decays at an
# exponential rate that does not depend on the grid.
#
# ## A first solve

# %%
grid = fp.Grid(vmax=4, dv=0.1, nx=41)
f0 = np.outer(np.cos(2 * np.pi * grid.x), np.ones(grid.nv))
run = fp.solve(grid, f0, dt=0.01, t_end=1, scheme="exact", keep=True)
print(f"F falls from {run.entropy[0]:.3g} to {run.entropy[-1]:.3g}")

# %% [markdown]
# ## Why decay in x is surprising
#
# The only loss is $d\mathcal F/dt=-2\Vert\partial_vf\Vert^2$. Our datum does not depend on $v$,
# so collisions cannot see it. Transport alone only moves values around. Neither makes this wave
# decay, and yet together they do.

# %%
fields = [panels.field(grid, run.states[n], (-1, 1), f"t = {run.t[n]:g}") for n in (0, 15, 30, 50)]
Figure("s1-phase-mixing", fields).save(out)

# %% [markdown]
# Transport tilts the wave into stripes in $v$, and collisions erase the stripes. The tilting is
# *phase mixing*. A proof of decay by this route is called *hypocoercive*.
#
# ## Explore: phase mixing
#
# On the left, $f(x,v)$ starts as a wave in $x$. On the right are the entropy $\mathcal F$ and a
# modified entropy $\mathcal H$, which also counts the tilt of the stripes. Press Play, or drag
# the time.

# %% tags=["widget"]
from fpcore import widgets

widgets.phase_mixing()

# %% [markdown]
# From the wave, $\mathcal F$ starts flat: nothing is lost until there are stripes to erase.
# $\mathcal H$ falls from the first instant, and that is what a proof can use.

# %% [markdown]
# ## The chapters
#
# | Chapter | Setting | What you will find |
# |:--|:--|:--|
# | [§2](02_homogeneous.py) | $v$ only, whole line | the differences, and Poincaré |
# | [§3](03_inhomogeneous.py) | $x$ and $v$, whole line | the modified entropy, implicit Euler |
# | [§4](04_bounded_homogeneous.py) | $v$ only, walls | explicit Euler, Figures 1 and 2 |
# | [§5](05_bounded_inhomogeneous.py) | $x$ and $v$, walls | the explicit theorem, Figures 3 and 4 |
# | [§6](06_generalisations.py) | the closing remarks | each one, run |
# | [Beyond](07_open_questions.py) | past the paper | its open questions, and sharp constants |
# | [Appendix](08_appendix.py) | commutators | the table, derived with SymPy |
#
# We keep three kinds of statement apart. A *proof* is an argument. *Numerical evidence* is a
# computation on particular grids. An *inference* is our best reading of something that we cannot
# observe, such as the authors' code.
#
# ## Exercises
#
# **1.** At first $\mathcal F(0)-\mathcal F(t)$ grows like a power of $t$. Predict the power from
# the stripes, measure it, and explain.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
early = fp.solve(grid, f0, dt=0.001, t_end=0.002, scheme="exact")
lost = early.entropy[0] - early.entropy
power = np.log2(lost[2] / lost[1])
assert abs(power - 3) < 0.01
answer(f"The power is {power:.2f}. The slope in v grows like t, so the loss rate grows like t².")

# %% [markdown]
# **2.** Predict which has lost more of its entropy at $t=0.3$: $\cos2\pi x$ or $\cos4\pi x$. Try
# it.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
short = fp.solve(grid, lambda x, v: np.cos(4 * np.pi * x), dt=0.3, t_end=0.3, scheme="exact")
kept = run.entropy[30] / run.entropy[0], short.entropy[-1] / short.entropy[0]
assert kept[1] < kept[0]
answer(f"They keep {kept[0]:.0%} and {kept[1]:.0%}. The shorter wave makes finer stripes sooner.")
