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
# # 17. Add a force
#
# Previous: [16. How long is the box?](07_the_box.py) · [Notation](notation.md) · Next:
# [18. Appendix: the commutator table](08_appendix.py)
#
# The paper's particles feel no force. Here we put them in a potential $V(x)$, and extend the scheme
# ourselves, with SciPy's sparse arrays. This is not in the paper. Its three conservation laws come
# with a proof. All that we say of rates is numerical evidence.
#
# **You will learn** to build a scheme from adjoints so that its structure is exact, how it can
# still fail, and how fast particles escape from a well.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
from itertools import cycle

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigs, splu

import fpcore as fp
from fpcore import operators as op
from fpcore.paper import Curve, Figure, Panel, panels, table

# %% [markdown]
# ## The equation with a force
#
# The force $-V'(x)$ changes the velocities. The state of rest becomes $e^{-V}\mu$, up to a
# constant: particles gather where $V$ is low. We write the density as $F=e^{-V}\mu\,(1+f)$, and
# give all averages the weight $e^{-V}\mu$. Then
#
# $$\partial_tf+Tf+Lf=0,\qquad T=v\,\partial_x-V'\partial_v .$$
#
# Three things must survive on the grid. Mass is conserved. Constants are at rest. And transport
# loses no entropy, so that $d\mathcal F/dt=-2\Vert D_vf\Vert_\sharp^2$ as before. Differences put
# straight into $T$ keep the second, and spoil the other two.
#
# The way out is to write $T$ with adjoints. For this weight they are $\partial_v^*=-\partial_v+v$
# and $\partial_x^*=-\partial_x+V'$. Multiply out, and the two mixed derivatives cancel:
#
# $$\partial_v^*\,\partial_x-\partial_x^*\,\partial_v=v\,\partial_x-V'\partial_v=T .$$
#
# **Proposition.** Let $B$ act in $v$ and $D_x$ in $x$, and let both send constants to 0. Then
# $T=B^*D_x-D_x^*B$ has all three properties.
#
# **Proof.** Matrices that act on different variables commute, so $T^*=D_x^*B-B^*D_x=-T$. Hence
# $\langle Tf,f\rangle=0$. Each term of $T$ starts with $D_x$ or $B$, so $T1=0$. And then
# $\langle Tf,1\rangle=-\langle f,T1\rangle=0$. ∎
#
# ## Build it
#
# For $B$ we cannot take the paper's $D_v$, which ends on sharp indices. We average it back onto the
# plain ones, with weights $\bar\mu$ on the sharp indices:
#
# $$(Bg)_i=\frac{\bar\mu_{i+\frac12}(D_vg)_{i+\frac12}
# +\bar\mu_{i-\frac12}(D_vg)_{i-\frac12}}{2\mu_i}.$$
#
# Here $i+\frac12$ is the sharp index between $i$ and $i+1$. We choose
#
# $$\bar\mu_{i+\frac12}=-\delta v\sum_{k\le i}v_k\,\mu_k,$$
#
# which is 0 at both walls. It copies $\mu(v)=-\int^vv\mu$. Off the diagonal,
# $\mu_iB_{i,i+1}=\bar\mu_{i+\frac12}/2\delta v=-\mu_{i+1}B_{i+1,i}$, so those entries cancel in
# $B+B^*$. On it,
#
# $$2B_{ii}=\frac{\bar\mu_{i-\frac12}-\bar\mu_{i+\frac12}}{\mu_i\,\delta v}=v_i .$$
#
# So $B+B^*=v$, just as $\partial_v+\partial_v^*=v$.


# %%
def adjoint(matrix, weight):
    return sparse.diags_array(1 / weight) @ matrix.T @ sparse.diags_array(weight)


def derivative_in_v(grid):
    mu_bar = np.append(0, -grid.dv * np.cumsum(grid.v * grid.mu))
    mu_bar[grid.imax :] = np.flip(mu_bar[: grid.imax])  # it is even, and the sum loses its tail
    flux = mu_bar * op.Dv(grid, np.eye(grid.nv))  # row i is for the spike at i
    return sparse.csr_array(((flux[:, 1:] + flux[:, :-1]) / (2 * grid.mu)).T)


def derivative_in_x(grid, stencil):
    shifts = [weight * np.roll(np.eye(grid.nx), j, axis=1) for j, weight in stencil.items()]
    return sparse.csr_array(sum(shifts) / grid.dx)


def generator(grid, V, stencil):
    """P = T + L, and the probabilities of the state of rest. Both act on f.ravel()."""
    in_x = np.exp(V(grid.x).min() - V(grid.x))
    B, Dx = derivative_in_v(grid), derivative_in_x(grid, stencil)
    T = sparse.kron(Dx, adjoint(B, grid.mu)) - sparse.kron(adjoint(Dx, in_x), B)
    L = sparse.kron(sparse.eye_array(grid.nx), fp.generator(fp.Grid(grid.vmax, grid.dv)))
    rest = np.outer(in_x, grid.mu).ravel()
    return sparse.csc_array(T + L), rest / rest.sum()


CENTRED = {-1: -1 / 2, 1: 1 / 2}

# %% [markdown]
# We check the three properties on a random $f$, in a potential with no symmetry. And with $V=0$ we
# should get the paper's scheme back.

# %%
grid = fp.Grid(vmax=5, dv=0.25, nx=21, length=6)
P, rest = generator(grid, lambda x: np.sin(np.pi * x / 3) + np.cos(np.pi * x), CENTRED)
f = np.random.default_rng(0).normal(size=grid.shape)
Pf = P @ f.ravel()
slopes = np.sum(op.S(grid, rest.reshape(grid.shape)) * op.Dv(grid, f) ** 2)

without_force, _ = generator(grid, np.zeros_like, CENTRED)
defects = {
    "mass": rest @ Pf,
    "state of rest": np.abs(P @ np.ones(rest.size)).max(),
    "entropy identity": rest @ (f.ravel() * Pf) - slopes,
    "the paper's scheme": abs(without_force - fp.generator(grid)).max(),
}
for name, defect in defects.items():
    print(f"{name}: off by {abs(defect):.0e}")

# %% [markdown]
# For contrast, we put the differences straight into $T=v\,\partial_x-V'\partial_v$.

# %%
V_prime = np.pi / 3 * np.cos(np.pi * grid.x / 3) - np.pi * np.sin(np.pi * grid.x)
Tf = grid.v * op.Dx(grid, f) - V_prime[:, None] * np.gradient(f, grid.dv, axis=1)
mass_lost, entropy_lost = rest @ Tf.ravel(), rest @ (f * Tf).ravel()
print(f"mass: off by {abs(mass_lost):.0e}, entropy identity: off by {abs(entropy_lost):.0e}")

# %% [markdown]
# ## The centred difference fails in a well
#
# All is exact, so all should be well. Take the harmonic well $V=\omega^2(x-\ell/2)^2/2$, on a
# circle so long that hardly a particle reaches its far side. We start with all the particles at one
# position, and wait.


# %%
def evolve(P, f, dt, steps):
    """Every state of implicit Euler."""
    factors = splu(sparse.eye_array(f.size, format="csc") + dt * P)
    states = [f]
    for _ in range(steps):
        states.append(factors.solve(states[-1]))
    return np.array(states)


def harmonic(omega, length):
    return lambda x: omega**2 * (x - length / 2) ** 2 / 2


def late_density(stencil):
    P, rest = generator(well, harmonic(1, well.length), stencil)
    start = np.repeat(np.arange(well.nx) == 17, well.nv) * 1.0  # F over the state of rest
    F = rest * evolve(P, start / (rest @ start), dt=0.5, steps=100)[-1]
    return F.reshape(well.shape).sum(axis=1) / well.dx


well = fp.Grid(vmax=5, dv=0.25, nx=41, length=12)
comb = late_density(CENTRED)
print("The density near the centre:", comb[18:24].round(2) + 0)

# %% [markdown]
# Every other point is empty, and stays so. Why, when $N$ is odd?
#
# The centred $D_x$ joins only points of the same parity. With $N$ odd the even points meet the odd
# ones at one place, where the circle closes. In a well that place is the top of the potential, and
# no particle goes there. So the checkerboard is a second, false state of rest, in all but name: a
# *spurious mode*. The three properties say that the entropy cannot grow. They do not say that it
# tends to 0.
#
# The proposition lets us take any $D_x$. The *forward* difference $(f_{j+1}-f_j)/\delta x$ joins
# each point to its neighbour, so only constants escape it. It is not an upwind scheme: $T$ also
# holds its adjoint, and is still skew-adjoint.

# %%
FORWARD = {0: -1, 1: 1}
smooth = late_density(FORWARD)
print("The density near the centre:", smooth[18:24].round(2))

# %% [markdown]
# ## The spectrum of the harmonic well
#
# In this well the means of $x-\ell/2$ and $v$ obey $x'=v$ and $v'=-\omega^2x-v$. That is [the model
# with two unknowns](03_hypocoercivity.py) again, and its slower eigenvalue is the gap:
#
# $$\lambda=\tfrac12\big(1-\sqrt{1-4\omega^2}\big).$$
#
# For $\omega>\frac12$ it is complex, and the cloud swings as it settles. We ask SciPy for the
# eigenvalues nearest to 0. To find the order in $\delta v$, we halve it on a fine grid in $x$ and
# compare with this formula. For the order in $\delta x$, we halve that and see how fast the changes
# shrink.


# %%
def slowest(P, rest, among=4):
    """The nonzero eigenvalue of least real part, `among` those that lie nearest to 0."""
    root = sparse.diags_array(np.sqrt(rest))
    balanced = root @ P @ root.power(-1)  # the same eigenvalues, with less rounding
    # Seen from just beside 0, even a tiny rate stands apart from 0 itself.
    values = eigs(balanced, among, sigma=-1e-4, v0=np.cos(np.arange(rest.size)), tol=1e-8)[0]
    value = np.sort(values)[1]
    return complex(value.real, abs(value.imag))


def in_the_well(omega, length, dv, nx):
    return slowest(*generator(fp.Grid(6, dv, nx, length), harmonic(omega, length), FORWARD))


steps = np.array([0.4, 0.2, 0.1])
errors, rows = {}, []
for omega, length in (0.4, 30), (1, 12):
    exact = (1 - np.emath.sqrt(1 - 4 * omega**2)).conjugate() / 2
    values = np.array([in_the_well(omega, length, dv, nx=200) for dv in steps])
    errors[omega] = np.abs(values - exact)
    changes = np.abs(np.diff([in_the_well(omega, length, 0.4, nx) for nx in (50, 100, 200)]))
    orders = np.log2([errors[omega][1] / errors[omega][2], changes[0] / changes[1]])
    rows.append((omega, f"{exact:.3f}", f"{np.real_if_close(values[2], 1e6):.3f}", *orders))
table([r"$\omega$", "exact", "finest", r"order in $\delta v$", r"in $\delta x$"], rows, digits=2)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the false state of rest, and the order
gaussian = np.exp(-((well.x - well.length / 2) ** 2) / 2) / np.sqrt(2 * np.pi)
curves = [Curve(well.x, comb, "centred"), Curve(well.x, smooth, "forward", "circles")]
curves.append(Curve(well.x, gaussian, "state of rest", "dotted", "black"))
late = Panel("$x$", "density at $t=50$", curves, xlim=(2, 10), ylim=(-0.05, 0.9))
marks = cycle(["circles", "squares"])
curves = [Curve(steps, errors[omega], rf"$\omega={omega}$", next(marks)) for omega in errors]
curves.append(Curve(steps, steps / 7, "slope 1", "dotted", "black"))
frame = dict(xlog=True, ylog=True, xlim=(0.08, 0.5), ylim=(0.005, 0.2), title="forward")
row = [late, Panel(r"$\delta v$", "error of the eigenvalue", curves, **frame)]
caption = "In a well the centred scheme settles on a comb, and the forward one converges."
Figure("s7-well", row, caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the laws, the false state of rest and the order
message = "This check holds for the printed values of the grids, the potentials and the stencils."
assert max(map(abs, defects.values())) < 1e-11, message
assert min(abs(mass_lost), abs(entropy_lost)) > 1e6 * max(map(abs, defects.values())), message
assert np.abs(smooth - gaussian).max() < 1e-6 and np.abs(comb[10:31:2]).max() < 1e-3, message
assert abs(slowest(*generator(well, harmonic(1, 12), CENTRED))) < 1e-6, message
assert np.allclose([row[-2:] for row in rows], [1, 2], atol=0.2), message

# %% [markdown]
# The order is 1 in $\delta v$, as it was without a force. For these eigenvalues it is 2 in
# $\delta x$, although the difference is one-sided.
#
# ## Escape over a barrier
#
# Now take two wells on a circle of length 20, with barriers between them, and start with all the
# particles in the left one. You can put in a potential of your own. It must be three things.
#
# - **Periodic**, with the period 20. On a circle a tilt is a cliff where the two ends meet.
# - **Smooth** on the scale of $\delta x\approx0.5$. The scheme knows $V$ only at its points. At a
#   jump its rate can be wrong several times over, and a finer grid need not help.
# - **Not too high**: its values may differ by at most 20. The rate falls exponentially with the
#   barrier, and is in the end lost in rounding. This limit leaves a margin. Past it, scale $V$
#   down, or cut it off: call your formula `y`, with the least value 0, and return
#   `10 * np.tanh(y / 10)`. That has no corner. The rate is then that of the new potential, in which
#   a barrier of 3 is 2.9, and one of 8 only 6.6. A single well gains a plateau, which can then set
#   the rate.
#
# A computed number does not say how right it is. The habit to learn is to compute it again on a
# finer grid, and to trust only the digits that stay. The next cell does so in $x$ and in $v$, warns
# if the rate moves by more than 5%, and checks the three conditions. The error that is left can be
# twice the change.


# %%
def faults_of(V, grid):
    """Why the scheme would not see this potential as it is."""
    x = np.linspace(0, grid.length, 4001)
    values = V(x)
    if not np.isfinite(values).all():
        raise ValueError(f"V is not finite at x = {x[~np.isfinite(values)][0]:g}. Make it so.")
    if np.ptp(values) > 20 + 1e-9:
        raise ValueError(
            f"V varies by {np.ptp(values):.3g}, past the 20 that keeps rounding at bay. "
            "Scale it down, or cut it off: call your formula y, with the least value 0, and "
            "return 10 * np.tanh(y / 10). Either changes the rate."
        )
    start, end = values[0], values[-1]
    # Walls that were cut off need not end at quite the same height.
    allowed = 0.3 if min(start, end) > values.min() + 9 else 0.01
    if abs(end - start) > allowed:
        ends = f"V(0) is {start:.3g}, and V(20) is {end:.3g}"
        return [f"V is not periodic: {ends}. Make them equal: remove a tilt, or centre V at 10."]
    steps = np.abs(np.diff(values))
    if steps.max() > 0.1:
        return [f"V jumps near x = {x[steps.argmax()]:.1f}. Spread the jump over a length of 2."]
    unseen = np.abs(values - np.interp(x, grid.x, V(grid.x), period=grid.length))
    if unseen.max() > 0.3:
        place = x[unseen.argmax()]
        return [f"V changes too fast for this grid near x = {place:.1f}. Smooth it, or double nx."]
    return []


def tested_rate(V, grid):
    """The slowest rate, with a word on how far to trust it."""
    V = np.vectorize(V, otypes=[float])  # it may be written for one number at a time
    faults = faults_of(V, grid)
    finer = {
        "x": fp.Grid(grid.vmax, grid.dv, 2 * grid.nx - 1, grid.length),
        "v": fp.Grid(grid.vmax, grid.dv / 2, grid.nx, grid.length),
    }
    mends = {"x": f"Try nx={finer['x'].nx} in `ring`.", "v": f"Try dv={finer['v'].dv} in `ring`."}
    rate = slowest(*generator(grid, V, FORWARD), among=10).real
    print(f"The slowest rate is {rate:.2g}.")
    for name, each in finer.items():
        change = slowest(*generator(each, V, FORWARD), among=10).real / rate - 1
        print(f"On a grid twice as fine in {name}, it changes by {change:+.0%}.")
        if abs(change) > 0.05:
            faults.append(f"The grid is too coarse in {name}. {mends[name]}")
    for fault in faults:
        print(f"Warning: {fault}")
    if faults:
        print("Do not trust this rate until that is mended.")
    return rate


# %% [markdown]
# The potential is one line of this cell. **Put in your own**, and run the cell for its rate. Then
# run the folded cell under it too: until you do, the picture is that of the old potential.


# %%
def V(x):
    return 1.5 * np.cos(4 * np.pi * x / 20)


ring = fp.Grid(vmax=5, dv=0.2, nx=41, length=20)
rate = tested_rate(V, ring)
P, ring_rest = generator(ring, np.vectorize(V, otypes=[float]), FORWARD)

on_the_left = np.repeat(ring.x < ring.length / 2, ring.nv)
dt = 4 / rate / 200
F = ring_rest * evolve(P, on_the_left / (ring_rest @ on_the_left), dt, steps=200)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the density as it crosses
times = dt * np.arange(201)
density = F.reshape(-1, *ring.shape) / (ring.dx * ring.dv)
assert np.allclose(F.sum(axis=1), 1, atol=1e-3), (
    "Rounding has changed the mass. Lower the barriers."
)
colours = (0, density[0].max())
row = [panels.field(ring, density[n], colours, f"t = {times[n]:.3g}") for n in (0, 35, 200)]
shares = [Curve(times, F @ on_the_left, "left half"), Curve(times, F @ ~on_the_left, "right half")]
row.append(Panel("Time $t$", "mass", shares, xlim=(0, times[-1]), ylim=(0, 1.05)))
caption = "Mass that starts in the left half crosses the barriers, until the whole is at rest."
Figure("s7-escape", row, caption=caption).save(out)

# %% [markdown]
# Each well settles quickly, and the exchange between the two is slow. For a barrier of a large
# height $\Delta V$, Kramers' formula gives the rate at which particles cross it one way:
#
# $$\kappa_{\rm K}=\frac{\omega}{2\pi}\,e^{-\Delta V}\cdot\frac{\sqrt{1/4+\omega^2}-1/2}{\omega}.$$
#
# We quote it, and do not prove it. Here $\omega^2=\vert V''\vert$, which for a cosine is the same
# in the well and on the barrier. A particle tries $\omega/2\pi$ times in a unit of time, and has
# the energy with the probability $e^{-\Delta V}$. The last factor counts those that the collisions
# do not send straight back.
#
# Each well has two exits, and what one loses the other gains. So their difference decays at the
# rate $4\kappa_{\rm K}$.

# %%
heights = np.arange(1, 9)
computed = []
for height in heights:
    P, ring_rest = generator(ring, lambda x, h=height: h / 2 * np.cos(4 * np.pi * x / 20), FORWARD)
    computed.append(slowest(P, ring_rest).real)

omega = np.sqrt(heights / 2) * 4 * np.pi / 20
kramers = 4 * np.exp(-heights) * (np.sqrt(1 / 4 + omega**2) - 1 / 2) / (2 * np.pi)
print("computed over Kramers:", np.round(computed / kramers, 2))

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Draw the agreement
curves = [Curve(heights, kramers, "Kramers"), Curve(heights, computed, "computed", "circles")]
xlim = heights[0] - 0.5, heights[-1] + 0.5
panel = Panel(r"Height $\Delta V$ of the barrier", "rate", curves, ylog=True, xlim=xlim)
caption = "The slowest rate falls exponentially with the barrier's height, as Kramers predicts."
Figure("s7-kramers", [panel], caption=caption).save(out)

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the agreement
message = "This check holds for the printed values of `ring` and `heights`."
assert np.abs(computed / kramers - 1)[1:].max() < 0.1 and computed[0] > 300 * computed[-1], message
assert len(computed) > 5 and round(computed[2] / computed[5]) == 12, message
# The limit of 20 leaves a margin: a barrier of 25 still has Kramers' rate.
high = slowest(*generator(ring, lambda x: 12.5 * np.cos(4 * np.pi * x / 20), FORWARD)).real
steepness = 12.5 * (4 * np.pi / 20) ** 2
expected = 2 * np.exp(-25) * (np.sqrt(1 / 4 + steepness) - 1 / 2) / np.pi
assert abs(high / expected - 1) < 0.1, message
assert np.allclose(10 * np.tanh(np.array([3, 8]) / 10), [2.9, 6.6], atol=0.05)

# %% [markdown]
# From $\Delta V=2$ on they agree to within a tenth, on this grid, while the rate falls by orders of
# magnitude. Doubling the barrier from 3 to 6 divides the rate by 12: $e^{-\Delta V}$ is squared,
# and the factor before it grows a little.
#
# ## Summary
#
# - Written as $B^*D_x-D_x^*B$, transport keeps the mass, the state of rest and the entropy identity
#   exactly.
# - That does not give decay. In a well the centred difference has a false state of rest, and the
#   forward difference has none.
# - Between two wells with high barriers, we find the gap to be the rate of escape, which is
#   exponentially small in the barrier's height.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Make a harmonic well steeper, from $\omega=1$ to $\omega=10$. What is the gap of
# the equation then, that is the least real part of a nonzero eigenvalue?
#
# <details><summary>Hint</summary>
#
# Take the real part of the formula.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

gap = ...

check("steep-well", gap)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# For $\omega\ge\frac12$ the square root is imaginary, so the gap is $\frac12$ however steep the
# well. The energy is kinetic for half of the time, and the friction acts only on that part.
#
# ```python
# gap = 0.5
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Let $D_x^*$ be the adjoint of the forward difference, for the weight
# $e^{-V}$. Return $(D_x^*1)_j$, at a point where $V_j-V_{j-1}$ is `rise`.
#
# <details><summary>Hint</summary>
#
# Collect the terms with $f_j$ in $\sum_je^{-V_j}g_j\,(f_{j+1}-f_j)/\delta x$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def force(rise, dx):
    return ...


check("forward-adjoint", force)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The factor of $f_j$ is $(e^{-V_{j-1}}g_{j-1}-e^{-V_j}g_j)/\delta x$. Divide by the weight:
#
# $$(D_x^*g)_j=\frac{e^{V_j-V_{j-1}}g_{j-1}-g_j}{\delta x}.$$
#
# For $g=1$ this tends to $V'$, as $\partial_x^*1=V'$ requires. The scheme never differentiates $V$:
# the force comes from the weight.
#
# ```python
# import numpy as np
#
# def force(rise, dx):
#     return (np.exp(rise) - 1) / dx
# ```
#
# </details>

# %% [markdown]
# **3. Code.** By Kramers' formula, how high must the barriers of $V=\frac12\Delta V\cos(4\pi x/20)$
# be for the rate $4\kappa_{\rm K}$ to be $10^{-6}$?
#
# <details><summary>Hint</summary>
#
# Recall $\omega^2=\frac12\Delta V\,(4\pi/20)^2$. `scipy.optimize.brentq` finds a root.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

height = ...

check("high-barrier", height)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# The height is 13.6. A run would need a time of a million to show that rate, and the eigenvalue
# costs no more than before.
#
# ```python
# import numpy as np
# from scipy.optimize import brentq
#
# def escape_rate(height):
#     omega_squared = height / 2 * (4 * np.pi / 20) ** 2
#     return 4 * np.exp(-height) * (np.sqrt(1 / 4 + omega_squared) - 1 / 2) / (2 * np.pi)
#
# height = brentq(lambda height: np.log(escape_rate(height) / 1e-6), 1, 30)
# ```
#
# </details>

# %% [markdown]
# Previous: [16. How long is the box?](07_the_box.py) · [Notation](notation.md) · Next:
# [18. Appendix: the commutator table](08_appendix.py)
