"""`Figure` lives in `fpcore.plot`, and can be imported from here too."""

from fpcore.plot import Figure

__all__ = ["Figure"]
