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
# # 18. Appendix: the commutator table
#
# Previous: [17. Add a force](07_with_a_force.py) · [Notation](notation.md)
#
# The paper's appendix lists what each operator of [chapter 6](03_main_theorem.py) does near the
# centre of the grid. We derive every entry with SymPy, and compare it with the printed one.
#
# **You will learn** how a finite symbolic computation proves the commutator lemmas for every index.

# %% tags=["parameters"]
out = None  # a folder to write the TikZ figures to

# %%
import sympy as sp

from fpcore.paper import commutators, table
from fpcore.paper.commutators import Dv, Dx, S, SDx, X, adjoint, g, h, minus

# %% [markdown]
# ## The lemmas are right
#
# Write $X_0=vD_x$, $D_v^*=-D_v^\sharp+v^\sharp$, $L=D_v^*D_v$ and $\tilde L=D_vD_v^*$. Square
# brackets stand for a commutator. **Lemmas 3.19 and 3.20**, with the commutator that defines $S$,
# state
#
# $$\begin{gathered}
# {}[D_v,X_0]=SD_x,\\
# {}[SD_x,X_0]=\delta v\,S^\flat D_x^2,\\
# \tilde LS-SL=S+\sigma .
# \end{gathered}$$
#
# In the code a sequence is a function of its index, `h` is $\delta v$, and `adjoint` is $D_v^*$.
# Since $D_x$ commutes with everything that acts on $v$, it can stand as a symbol.
#
# Past $\vert i\vert=2$ each formula keeps one form, whose coefficients are linear in $i$. So the
# indices below are a **proof** for all of them.

# %%
sigma = {-1: (g(1) - g(0)) / h**2, 1: -(g(0) - g(-1)) / h**2}

defects = set()
for i in (-5, -4, -3, -2, -1, 1, 2, 3, 4, 5):
    S_flat_g = -sp.sign(i) * S(g)(i)
    first = minus(Dv(X(g)), X(Dv(g)))(i) - SDx(g)(i)
    second = minus(SDx(X(g)), X(SDx(g)))(i) - h * Dx**2 * S_flat_g
    third = minus(Dv(adjoint(S(g))), S(adjoint(Dv(g))))(i) - S(g)(i) - sigma.get(i, 0)
    defects |= {sp.expand(first), sp.expand(second), sp.expand(third)}
print("The defects are", defects)

# %% [markdown]
# Between walls, the first and third fail at the walls themselves. [Chapter
# 9](05_explicit_theorem.py) shows which of the two matters.
#
# ## The table
#
# We substitute $v_i=i\,\delta v$. A star marks the index 0 of a sharp array, which does not exist.
# A dagger marks an entry that differs from the printed one.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the lemmas, and derive and save the table
assert defects == {0}
cells = commutators.entries()
commutators.save(cells, out)
table(["row", *(f"$i={i}$" for i in commutators.INDICES)], commutators.rows(cells))

# %% [markdown]
# ## Where it differs from the printed table
#
# Eleven of the 68 entries differ. One has $v_1$ for $v_2$. The four in the last row are right for
# $\tilde LS-SL$, so only that row's label has its terms in the wrong order. The rest are signs.
# None of this touches the lemmas.

# %% jupyter={"source_hidden": true} tags=["hide-input"]
# Check the count, and list the entries
slips = [cell for cell in cells if cell.differs]
assert (len(slips), len(cells)) == (11, 68)
assert all(sp.expand(c.printed + c.derived) == 0 for c in slips if c.row == "(SL-K)g")
rows = []
for c in slips:
    formulas = c.row.replace("K", r"\tilde LS"), *map(commutators.latex, (c.printed, c.derived))
    label, printed, derived = (f"${formula}$" for formula in formulas)
    rows.append((label, c.i, printed, derived))
table(["row", "$i$", "printed", "derived"], rows)

# %% [markdown]
# ## Summary
#
# - The three commutator identities hold at every index of the whole line.
# - The printed table has eleven slips, which do not affect them.

# %% [markdown]
# ## Exercises
#
# **1. Predict.** Apply $\tilde LS-SL=S+\sigma$ to the constant $g=1$. $\tilde LS1$ is a constant
# too. What is its value?
#
# <details><summary>Hint</summary>
#
# What do $L$ and $\sigma$ make of a constant?
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check

value = ...

check("constant", value)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# $L1=0$ and $\sigma1=0$, so $\tilde LS1=S1=1$. Directly: $S1=1$, then $D_v^*1=v$, and $D_vv=1$.
#
# ```python
# value = 1
# ```
#
# </details>

# %% [markdown]
# **2. Pen and paper.** Return $(\sigma g)_1$ for $g=v$.
#
# <details><summary>Hint</summary>
#
# Put $g_0=0$ and $g_{-1}=-\delta v$ into the formula for $\sigma$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def sigma_of_v(dv):
    return ...


check("sigma-of-v", sigma_of_v)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# $(\sigma g)_1=-(g_0-g_{-1})/\delta v^2$. For $g=v$ the bracket is $\delta v$, which gives
# $-1/\delta v$. For $g=v^2$ it is $-\delta v^2$, which gives 1. So a slope at the centre makes
# $\sigma g$ large, but on two cells only.
#
# ```python
# def sigma_of_v(dv):
#     return -1 / dv
# ```
#
# </details>

# %% [markdown]
# **3. Code.** Return the value of $(Sv-vS)g$ at an index $i\ne0$, for $g=1$. You may use SymPy.
#
# <details><summary>Hint</summary>
#
# The sequence $v$ is `lambda i: i * h`. Try both signs of $i$.
#
# </details>

# %% tags=["answer"]
from fpcore.paper import check


def commutator(i, dv):
    return ...


check("flat-shift", commutator)

# %% [markdown] tags=["solution"]
# <details><summary>Solution</summary>
#
# It is $-\delta v$ for $i>0$, and $\delta v$ for $i<0$. That is $\delta v\,S^\flat1$, and it
# vanishes with $\delta v$.
#
# ```python
# import sympy as sp
#
# from fpcore.paper.commutators import S, h
#
# def commutator(i, dv):
#     return sp.expand(S(lambda i: i * h)(i) - i * h).subs(h, dv)
# ```
#
# </details>

# %% [markdown]
# Previous: [17. Add a force](07_with_a_force.py) · [Notation](notation.md)
