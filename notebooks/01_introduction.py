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
# # 1. Start here (§1)
#
# [Notation](notation.md) · Next: [2. Differences that point outward](02_differences.py)

# %% [markdown] tags=["lab-only"]
# **Contents.** Mind that the number in a file's name is not that of its chapter.
#
# | | Chapter | File | | Chapter | File |
# |--:|:--|:--|--:|:--|:--|
# | 1 | [Start here](01_introduction.py) | 01_introduction | 10 | [The theorem, mended](05_mended_theorem.py) | 05_mended_theorem |
# | 2 | [Differences that point outward](02_differences.py) | 02_differences | 11 | [Three more theorems](05_more_theorems.py) | 05_more_theorems |
# | 3 | [Decay in velocity alone](02_homogeneous.py) | 02_homogeneous | 12 | [Other schemes](06_generalisations.py) | 06_generalisations |
# | 4 | [Hypocoercivity with two unknowns](03_hypocoercivity.py) | 03_hypocoercivity | 13 | [Other entropies, other collisions](06_log_sobolev.py) | 06_log_sobolev |
# | 5 | [The modified entropy](03_inhomogeneous.py) | 03_inhomogeneous | 14 | [The paper's open questions](07_open_questions.py) | 07_open_questions |
# | 6 | [The main theorem](03_main_theorem.py) | 03_main_theorem | 15 | [Sharp constants](07_sharp_constants.py) | 07_sharp_constants |
# | 7 | [Walls, and explicit Euler](04_bounded_homogeneous.py) | 04_bounded_homogeneous | 16 | [How long is the box?](07_the_box.py) | 07_the_box |
# | 8 | [Transport between walls: Figures 3 and 4](05_bounded_inhomogeneous.py) | 05_bounded_inhomogeneous | 17 | [Add a force](07_with_a_force.py) | 07_with_a_force |
# | 9 | [The explicit theorem, and the walls](05_explicit_theorem.py) | 05_explicit_theorem | 18 | [Appendix: the commutator table](08_appendix.py) | 08_appendix |

# %% [markdown]
# These chapters teach *Coercivity, hypocoercivity, exponential time decay and simulations for
# discrete Fokker-Planck equations*, by Guillaume Dujardin, Frédéric Hérau and Pauline Lafitte
# ([arXiv:1802.02173](https://arxiv.org/abs/1802.02173)). You need linear algebra, a first course in
# numerical analysis and a little NumPy. You do not need the paper, but its statements are cited by
# their numbers in the arXiv source, so you can follow along. The sign § always means a section of
# the paper.
#
# We checked one copy of that LaTeX source. The paper appeared two years later, in *Numerische
# Mathematik* 144 (2020),
# [doi:10.1007/s00211-019-01094-y](https://doi.org/10.1007/s00211-019-01094-y). We have not seen
# that version, and it may already mend what we report. This project is independent of the authors,
# and our own results have not been peer reviewed.
#
# **You will learn** what the equation describes, what "coming to rest" means, and why it is
# surprising that it happens.

# %% [markdown] tags=["lab-only"]
# In JupyterLab, choose *Run ▸ Run All Cells* to see the figures and wake the sliders. Folded cells
# draw the figures and check the numbers in the text. Click one to open it. Each exercise has a cell
# for your answer: put it in place of the three dots, and run the cell to have it checked.
#
# If you change a value in any chapter, a folded check below the figure may fail with an
# `AssertionError`, which only means that the text describes the printed values and not yours.
#
# To hand in a chapter, export it from JupyterLab as one HTML file:
#
# 1. Choose *Run ▸ Run All Cells*, and wait until the bar at the bottom says *Idle*.
# 2. Scroll up and look for an error, because the run stops at the first cell that fails. Fix that
#    cell, and start again. If you cannot fix it, click the next cell and choose
#    *Run ▸ Run Selected Cell and All Below*. Do the same after any later error. Your file will
#    show these errors.
# 3. If the chapter's name ends in `.py`, choose *File ▸ Save Python File As…*, because a `.py` file
#    keeps no outputs. Type a new name that ends in `.ipynb`, such as `answers.ipynb`, and press
#    *Save*. If JupyterLab asks whether to save your changes, press *Save* again. If it says that
#    the name already exists, press *Cancel* and repeat this step with another name.
# 4. Click inside the notebook. Until you do, the export menu may be disabled.
# 5. Choose *File ▸ Save and Export Notebook As ▸ HTML*. Untick *Sanitize HTML output*, or the
#    pictures will be lost. Press *Ok*, and your browser downloads the file.
#
# Open the file to check it, and then hand in the file itself. A widget is exported as a still
# picture, with the settings that it opened with. To display the formulas, the file needs a network.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import numpy as np

import fpcore as fp
from fpcore.paper import Curve, Figure, Panel, panels

# %% [markdown]
# ## The equation
#
# Particles move on a circle of length 1. That is the one-dimensional *torus*: every function is
# *periodic* in $x$. A heat bath kicks them at random and brakes them. Their density $F(t,x,v)$, at
# time $t$, position $x$ and velocity $v$, obeys the Fokker–Planck equation
#
# $$\partial_tF+v\,\partial_xF=\partial_v(\partial_vF+vF).$$
#
# The term $v\,\partial_xF$ is *transport*: a particle moves at its own velocity. The right side
# stands for *collisions*, with $\partial_vF$ for the kicks and $vF$ for the friction. The two
# cancel for the *Maxwellian* $\mu(v)=e^{-v^2/2}/\sqrt{2\pi}$, which is the state of rest, or
# *equilibrium*.
#
# To measure the distance from rest, write $F=\mu+\mu f$. The *rescaled density* $f$ is the unknown
# everywhere in `fpcore`. It obeys
#
# $$\partial_tf+v\,\partial_xf+Lf=0,\qquad L=(-\partial_v+v)\,\partial_v .$$
#
# This $L$ is known as the *Ornstein–Uhlenbeck operator*. All averages carry the weight $\mu$:
#
# $$\begin{gathered}
# \langle f,g\rangle=\iint fg\,\mu\,dx\,dv,\\
# \Vert f\Vert^2=\langle f,f\rangle,\\
# \langle f\rangle=\langle f,1\rangle .
# \end{gathered}$$
#
# The mean $\langle f\rangle$ never changes, since no particle is lost. The *entropy*
# $\mathcal F=\Vert f-\langle f\rangle\Vert^2$ says how far $f$ is from its final state. We shall
# see that it never grows, which makes it a *Lyapunov function*. The paper builds schemes under
# which it provably decays at an exponential rate, however fine the grid.
#
# ## A first solve
#
# We start from a wave in $x$, or *Fourier mode*. The grid has `nx` positions, and velocities `dv`
# apart between `-vmax` and `vmax`. On it the equation becomes a system of linear differential
# equations in time. `scheme="exact"` solves that system by a matrix exponential, so `dt` only says
# how often we look. Later chapters take real time steps. In the code, `fp` is `fpcore` and `np` is
# NumPy.

# %%
grid = fp.Grid(vmax=4, dv=0.1, nx=41)


def wave(x, v):
    return np.cos(2 * np.pi * x)


run = fp.solve(grid, wave, dt=0.01, t_end=1, scheme="exact", keep=True)
print(f"The entropy falls from {run.entropy[0]:.3g} to {run.entropy[-1]:.3g}.")

# %% [markdown]
# ## Why decay in x is surprising
#
# Two integrations by parts do all the work. In $x$ the circle has no ends, so
#
# $$\langle v\,\partial_xf,f\rangle=\tfrac12\iint\partial_x(f^2)\,v\mu\,dx\,dv=0 .$$
#
# In $v$, the weight has $\mu'=-v\mu$. So $\mu Lf=-\partial_v(\mu\,\partial_vf)$, and
#
# $$\langle Lf,g\rangle=\langle\partial_vf,\partial_vg\rangle .$$
#
# Subtract the mean from $f$, and take the scalar product of the equation with $2f$:
#
# $$\begin{aligned}
# \frac{d\mathcal F}{dt}&=-2\langle v\,\partial_xf,f\rangle-2\langle Lf,f\rangle\\
# &=-2\Vert\partial_vf\Vert^2 .
# \end{aligned}$$
#
# We call the right side, without its sign, the *loss*. Its usual name is the *dissipation*. So only
# a slope in $v$, that is a *derivative* in $v$, loses entropy, and our wave has none. Collisions
# cannot see it, and transport only moves values around. Neither alone makes the wave decay, and yet
# together they do.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw four moments of the run
moments = [np.abs(run.t - time).argmin() for time in (0, 0.15, 0.3, 0.5)]
fields = [panels.field(grid, run.states[n], (-1, 1), f"t = {run.t[n]:g}") for n in moments]
caption = "A wave in x is tilted into stripes in v, which then fade."
Figure("s1-phase-mixing", fields, caption=caption).save(out)

# %% [markdown]
# Fast particles get ahead of slow ones, so the wave tilts into stripes in $v$. Collisions then
# erase the stripes. The tilting is *phase mixing*, and the stripes are also called *filaments*.
# Decay that follows at once from the loss above is called *coercive*, and decay by this detour
# *hypocoercive*.
#
# ## The particles themselves
#
# The equation describes a crowd. One particle of it obeys *Langevin's equation*: in a short time
# $\delta t$ it moves by $v\,\delta t$, friction takes $v\,\delta t$ off its velocity, and a kick
# adds a Gaussian number of variance $2\,\delta t$. We draw 600 particles from the density
# $F=\mu\,(1+f)$, where $f$ is our `wave`, and follow them.


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Pick the particles' starting points at random
import inspect


def wave_at(x, v):
    # As in fp.solve, the names of the arguments say which is which.
    parameters = inspect.signature(wave).parameters.values()
    names = [p.name for p in parameters if p.default is p.empty or p.name in ("x", "v")]
    if len(names) == 1:
        arguments = [x] if names == ["x"] else [v]
    else:
        arguments = [v, x] if names[0] == "v" or names[1] == "x" else [x, v]
    try:
        return wave(*arguments)
    except (TypeError, ValueError):  # a wave with `if` or `math.cos` takes one point at a time
        return np.vectorize(wave, otypes=[float])(*arguments)


def starting_points(count, rng):
    """Pick x evenly and v from μ, and keep the pair if a random level lies below 1 + wave."""
    velocities = np.linspace(-4, 4, 201)
    points = np.empty((2, 0))
    for _ in range(1000):  # the limit ends a search that keeps almost no point
        x = rng.random(4 * count)
        highest = np.atleast_2d(1 + wave_at(x[:, None], velocities)).max(axis=1)
        level = highest.max() * rng.random(x.size)
        # A position that no velocity would keep is dropped before it is given one.
        may_be_kept = level < highest
        x, level = x[may_be_kept][:count], level[may_be_kept][:count]
        v = rng.normal(size=x.size)
        is_kept = level < 1 + wave_at(x, v)
        points = np.hstack([points, [x[is_kept], v[is_kept]]])
        if points.shape[1] >= count:
            break
    return points[:, :count]


# %%
def particles(count, t_end, dt=0.005):
    rng = np.random.default_rng(0)
    x, v = starting_points(count, rng)
    for _ in range(round(t_end / dt)):
        x = (x + v * dt) % 1
        v = v - v * dt + np.sqrt(2 * dt) * rng.normal(size=v.size)
    return x, v


# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the particles, and set their histogram beside the solver's density
clouds, histograms, misfits = [], [], []
edges = np.linspace(0, 1, 11)
for n in 0, np.abs(run.t - 0.25).argmin():
    x, v = particles(600, run.t[n])
    frame = dict(xlim=(0, 1), ylim=(-4, 4), title=f"t = {run.t[n]:g}")
    clouds.append(Panel("Position $x$", "Velocity $v$", [Curve(x, v, line="dots")], **frame))
    density = 1 + run.states[n] @ grid.mu * grid.dv
    density /= density.mean()  # the histogram has mass 1, whatever the mean of the wave
    heights = np.histogram(x, edges, density=True)[0]
    expected = np.interp(edges[:-1] + 0.05, grid.x, density, period=1)
    misfits.append(np.abs(heights - expected).max())
    bars = Curve(np.repeat(edges, 2)[1:-1], np.repeat(heights, 2), "particles")
    solved = Curve([*grid.x, 1], [*density, density[0]], "solver")
    histograms.append(Panel("Position $x$", "Density", [bars, solved], xlim=(0, 1), ylim=(0, 2.5)))
caption = "The empty band among the particles tilts, and their density in x flattens as solved."
Figure("s1-particles", clouds + histograms, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check that the histograms agree with the solver
assert np.max(misfits) < 0.4, (
    "The particles' histogram is far from the solver's density. This check holds for the printed "
    "values. After an edit it can fail, for example if the density 1 + wave is negative somewhere."
)

# %% [markdown]
# The band that holds few particles tilts, like the dark stripe above. Seen in $x$ alone, the crowd
# is soon nearly even, long before the pattern has gone.
#
# ## Explore: phase mixing
#
# Here $\partial_tf+v\,\partial_xf+Lf=0$: *transport* moves particles in $x$ at the velocity $v$,
# and the *collisions* $L$ smooth $f$ in $v$ alone. The entropy $\mathcal F$ is the squared distance
# of $f$ from its mean $\langle f\rangle$.
#
# **Predict** what $\mathcal F$ does under transport only, under collisions only, and under both.
# Then press Play in each scene.

# %% tags=["widget"]
from fpcore import widgets

widgets.phase_mixing()

# %% [markdown]
# <details><summary>What happens</summary>
#
# In these scenes, which start from the wave, $\mathcal F$ stays exactly level with either term
# alone. Transport makes ever finer stripes and loses nothing, and collisions cannot see an upright
# wave. With both, $\mathcal F$ starts flat, and falls once there are stripes to erase. The rings
# and the noise have slopes in $v$ from the start, so collisions alone do lower their $\mathcal F$.
#
# A grid cannot hold ever finer stripes. At $t=1/\delta v$ a particle of velocity $i\,\delta v$ has
# gone round the circle exactly $i$ times, so under transport alone the wave is back. This
# *recurrence* is an error of every grid in $v$. Collisions erase the stripes long before.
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
#   theorem](05_explicit_theorem.py), [mend it](05_mended_theorem.py), and [reach the step of
#   Figure 4](05_more_theorems.py).
# - **Further (§6 and beyond).** We try [other schemes](06_generalisations.py) and [other
#   entropies](06_log_sobolev.py), answer [the open questions](07_open_questions.py), and find
#   [sharp constants](07_sharp_constants.py). Then we [lengthen the circle](07_the_box.py) and [add
#   a force](07_with_a_force.py). The [appendix](08_appendix.py) derives the commutators.
#
# We keep three kinds of statement apart. A *proof* is an argument. *Numerical evidence* is a
# computation on particular grids. An *inference* is our best reading of something that we cannot
# observe, such as the authors' code.
#
# ## Further reading
#
# - C. Villani, *Hypocoercivity* ([arXiv:math/0609050](https://arxiv.org/abs/math/0609050)). Its
#   Part I is the general theory behind chapters 4 to 6.
# - J. Dolbeault, C. Mouhot and C. Schmeiser, *Hypocoercivity for linear kinetic equations
#   conserving mass* ([arXiv:1005.1495](https://arxiv.org/abs/1005.1495)), has the method of chapter
#   10, with a force.
# - E. Bouin, J. Dolbeault, S. Mischler, C. Mouhot and C. Schmeiser, *Hypocoercivity without
#   confinement* ([arXiv:1708.06180](https://arxiv.org/abs/1708.06180)), works one wave at a time,
#   and lets the box of chapter 16 become the whole line.
# - J. Roussel and G. Stoltz, *Spectral methods for Langevin dynamics and associated error
#   estimates* ([arXiv:1702.04718](https://arxiv.org/abs/1702.04718)), take hypocoercivity to
#   Galerkin methods.
#
# To search further, use [the standard names](notation.md#standard-names) for our plain words.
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
#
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

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# Transport turns $\cos2\pi kx$ into $\cos2\pi k(x-vt)$, whose slope in $v$ is $k$ times steeper.
# The loss is the square of that slope, so the shorter wave loses sooner.
#
# ```python
# k = 2
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Leave out the collisions. Return the solution $f(t,x,v)$ of
# $\partial_tf+v\,\partial_xf=0$ that starts from $\cos2\pi x$.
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

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# A particle that is at $x$ at time $t$ started from $x-vt$, and $f$ is constant along its path. So
#
# $$f=\cos2\pi(x-vt).$$
#
# At a fixed $x$ this is a wave in $v$, whose frequency $2\pi t$ grows for ever. On a grid in $v$ it
# seems to come back, at $t=1/\delta v$.
#
# ```python
# import numpy as np
#
# def transported(t, x, v):
#     return np.cos(2 * np.pi * (x - v * t))
# ```
#
# </details>

# %% [markdown]
# **3. Code.** From $\cos2\pi x$, the entropy lost, $\mathcal F(0)-\mathcal F(t)$, at first grows
# like $t^n$. Measure the power $n$, with `scheme="exact"`.
#
# <details><summary>Hint</summary>
#
# Solve up to $t=0.002$ with `dt=0.001` and `scheme="exact"`, and compare the entropy lost at the
# two times.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

power = ...

check("first-loss", power)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The power is 3. By the exercise before, the slope in $v$ grows like $t$. So the loss,
# $-d\mathcal F/dt$, grows like $t^2$. The entropy lost is its integral, and grows like $t^3$.
#
# ```python
# import numpy as np
#
# import fpcore as fp
#
# own_grid = fp.Grid(vmax=4, dv=0.1, nx=41)
# short_run = fp.solve(own_grid, lambda x: np.cos(2 * np.pi * x), 0.001, 0.002, scheme="exact")
# lost = short_run.entropy[0] - short_run.entropy
# power = np.log2(lost[2] / lost[1])
# ```
#
# </details>

# %% [markdown]
# [Notation](notation.md) · Next: [2. Differences that point outward](02_differences.py)
