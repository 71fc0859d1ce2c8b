import pytest
from hypothesis import settings

from fpcore._fourier import costs

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(params=["powers", "direct"])
def either_path(request, monkeypatch):
    """Run the test once on each of the solver's two paths."""
    monkeypatch.setattr(costs, "prefer_powers", lambda *_: request.param == "powers")
