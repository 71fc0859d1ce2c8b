"""The paper's experiments, its published numbers, and the figures."""
