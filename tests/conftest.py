import os

import pytest
from browser import chromium
from hypothesis import settings
from threadpoolctl import threadpool_limits

from fpcore._fourier import costs

# The tests run side by side, and their own reference computations are not under fpcore's limit.
threadpool_limits(1)
os.environ.setdefault("MPLBACKEND", "agg")
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(params=["powers", "direct"])
def either_path(request, monkeypatch):
    """Run the test once on each of the solver's two paths."""
    monkeypatch.setattr(costs, "prefer_powers", lambda *_: request.param == "powers")


@pytest.fixture(scope="module")
def context():
    with chromium() as context:
        yield context


@pytest.fixture
def page(context):
    page = context.new_page()
    yield page
    page.close()
