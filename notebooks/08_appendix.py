# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Appendix: the commutator table
#
# The paper's appendix lists what each operator of §3.3 does near the centre of the grid. We derive
# every entry with SymPy, and compare it with the printed one.

# %% tags=["parameters"]
out = None  # a folder to write the LaTeX table to

# %%
import sympy as sp

from fpcore.paper import answer, commutators, table
from fpcore.paper.commutators import Dv, Dx, S, SDx, X, adjoint, g, h, minus

# %% [markdown]
# ## The table
#
# Write $X_0=vD_x$, $D_v^*=-D_v^\sharp+v^\sharp$, $L=D_v^*D_v$ and $K=D_vD_v^*S$. We substitute
# $v_i=i\,\delta v$. A star marks the index 0 of a sharp array, which does not exist. A dagger marks
# an entry that differs from the printed one.

# %%
cells = commutators.entries()
commutators.save(cells, out)
table(["", *(f"$i={i}$" for i in commutators.INDICES)], commutators.rows(cells))

# %% [markdown]
# ## Where it differs from the printed table

# %%
slips = [cell for cell in cells if cell.differs]
assert (len(slips), len(cells)) == (11, 68)
rows = [
    (f"${c.row}$", c.i, f"${commutators.latex(c.printed)}$", f"${commutators.latex(c.derived)}$")
    for c in slips
]
table(["row", "$i$", "printed", "derived"], rows)

# %% [markdown]
# Eleven of the 68 entries differ. One has $v_1$ for $v_2$. The four in the last row are right for
# $K-SL$, so only that row's label has its terms in the wrong order. The rest are signs.

# %%
assert all(sp.expand(c.printed + c.derived) == 0 for c in slips if c.row == "(SL-K)g")

# %% [markdown]
# ## The lemmas are right
#
# None of this touches the lemmas of §3.3, which state
#
# $$[D_v,X_0]=SD_x,\qquad[SD_x,X_0]=\delta v\,S^\flat D_x^2,\qquad K-SL=S+\sigma .$$
#
# We check them for symbolic $g$ and $\delta v$. Past $\vert i\vert=2$ each formula keeps one form,
# which is linear in $i$, so the indices below are a **proof** for all of them.

# %%
sigma = {-1: (g(1) - g(0)) / h**2, 1: -(g(0) - g(-1)) / h**2}
for i in (-5, -4, -3, -2, -1, 1, 2, 3, 4, 5):
    defects = [
        minus(Dv(X(g)), X(Dv(g)))(i) - SDx(g)(i),
        minus(SDx(X(g)), X(SDx(g)))(i) + sp.sign(i) * h * Dx**2 * S(g)(i),
        minus(Dv(adjoint(S(g))), S(adjoint(Dv(g))))(i) - S(g)(i) - sigma.get(i, 0),
    ]
    assert all(sp.expand(defect) == 0 for defect in defects)

# %% [markdown]
# Between walls, the first and third fail at the walls themselves. The chapter on §5 shows what
# follows from that.
#
# ## Exercises
#
# **1.** Apply $K-SL=S+\sigma$ to the constant $g=1$. Predict $K1$, then derive it directly.

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
assert all(sp.expand(Dv(adjoint(S(lambda i: 1)))(i)) == 1 for i in (-2, -1, 1, 2))
answer("K1 = 1, since L1 = σ1 = 0. Directly: the adjoint of Dv sends 1 to v, whose slope is 1.")

# %% [markdown]
# **2.** Predict $\sigma g$ for $g=v$ and for $g=v^2$. Which of them blows up as $\delta v\to0$?

# %% jupyter={"source_hidden": true} tags=["solution", "hide-input"]
# Solution
at_1 = [sp.expand(sigma[1].subs({g(i): (i * h) ** p for i in (-1, 0, 1)})) for p in (1, 2)]
assert at_1 == [-1 / h, 1]
answer("At i = 1 they are −1/δv and 1. A slope at the centre makes σg large, on two cells only.")
