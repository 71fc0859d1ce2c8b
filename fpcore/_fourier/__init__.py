"""One wave in x at a time: its matrices, its step limit, its proof of decay, and the fast engine.

No coefficient of the equation depends on x. So an FFT in x splits it into one small system
∂t y + Ay = 0 for each Fourier mode, where A is tridiagonal in v. `modes` builds those matrices.

`engine` gives what repeating `fpcore.step` gives, to rounding. It carries each system from one
sample to the next in whichever of two ways is cheaper:

- `direct` takes every step, at a cost of nv each.
- `powers` forms the matrix of a whole jump by squaring, at a cost of nv³, and then hardly minds
  how many steps there are. `bands` makes the first squarings cheap, and `dropping` lets it stop
  once a mode can never matter again.

`costs` makes the choice. `tally` adds up the entropies over the modes, by Parseval's identity, so
f itself need not be stored. `rounding` finds the modes that a datum holds only by rounding.

Five words name the ways in which time advances. A sample is a time at which the run is recorded.

- A *step* is one iteration of the scheme, of length δt.
- A *jump* is the `every` steps from one sample to the next. A run may end on a shorter one.
- A *leap* is a number of jumps, a power of 2. In `powers`, one product with its matrix turns that
  many consecutive samples into the next ones.
- A *stride* is a number of tiny steps, a power of 2, whose matrix differs from I by enough to be
  stored with the loss of under two digits. `jump` gathers tiny steps of Euler into strides.
- A *burst* is the most steps that `direct` takes in one call. It cuts a long jump into bursts, to
  report its progress between them.
"""
