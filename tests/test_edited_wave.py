"""Chapter 1 after a reader has edited its first solve."""

import numpy as np
import pytest

from fpcore.cli import chapters
from fpcore.paper import Figure

WAVE = "return np.cos(2 * np.pi * x)"
FIGURES = ["s1-phase-mixing", "s1-particles"]


@pytest.fixture
def drawn(monkeypatch):
    """The names of the figures, as they are drawn."""
    names = []
    monkeypatch.setattr(Figure, "save", lambda figure, folder: names.append(figure.name))
    return names


def run_edited(old, new):
    """Run the code above the widget, with `new` in place of `old`. Return its variables."""
    cells = chapters.load()[0].notebook().cells
    widget = [cell.metadata.get("tags") for cell in cells].index(["widget"])
    code = "\n".join(cell.source for cell in cells[:widget] if cell.cell_type == "code")
    assert code.count(old) == 1
    exec(code.replace(old, new), variables := {})
    return variables


# Each mean is an integral against μ (1 + f), over the integral of that density.
@pytest.mark.parametrize(
    "wave, quantity, mean",
    [
        ("np.cos(2 * np.pi * x)", lambda x, v: np.cos(2 * np.pi * x), 1 / 2),
        ("np.cos(4 * np.pi * x)", lambda x, v: np.cos(4 * np.pi * x), 1 / 2),
        ("0.4 * np.sin(2 * np.pi * x)", lambda x, v: np.sin(2 * np.pi * x), 1 / 5),
        ("np.where(x < 0.5, 4, 0)", lambda x, v: x < 0.5, 5 / 6),
        ("np.cos(2 * np.pi * (x - v))", lambda x, v: np.cos(2 * np.pi * (x - v)), 1 / 2),
        ("np.sin(v)", lambda x, v: v, np.exp(-1 / 2)),
    ],
)
def test_the_particles_follow_the_wave(wave, quantity, mean, drawn):
    particles = run_edited(WAVE, f"return {wave}")["particles"]
    assert drawn == FIGURES
    x, v = particles(10_000, 0)
    assert x.size == v.size == 10_000
    assert quantity(x, v).mean() == pytest.approx(mean, abs=0.03)


@pytest.mark.parametrize("arguments", ["x", "v, x", "x, k=1", "v, x, k=1"])
def test_the_waves_arguments_are_read_by_name(arguments, drawn):
    old = f"def wave(x, v):\n    {WAVE}"
    k = "k" if "k" in arguments else "1"
    new = f"def wave({arguments}):\n    return np.cos(2 * np.pi * {k} * x)"
    x, _ = run_edited(old, new)["particles"](10_000, 0)
    assert drawn == FIGURES and np.cos(2 * np.pi * x).mean() == pytest.approx(1 / 2, abs=0.03)


def test_a_density_far_from_the_maxwellian_gets_all_its_particles(drawn):
    _, v = run_edited(WAVE, "return np.exp(2 * v - 2) - 1")["particles"](600, 0)
    assert v.size == 600 and v.mean() == pytest.approx(2, abs=0.15)


@pytest.mark.parametrize(
    "old, new",
    [
        ("dt=0.01", "dt=0.05"),
        ("t_end=1", "t_end=0.2"),
        ("nx=41", "nx=21"),
        (WAVE, "return 0.5 if x < 0.5 else -0.5"),  # which takes no arrays
    ],
)
def test_another_run_gives_both_figures(old, new, drawn):
    run_edited(old, new)
    assert drawn == FIGURES


def test_a_negative_density_gives_both_figures_and_then_a_message(drawn):
    with pytest.raises(AssertionError, match="holds for the printed values"):
        run_edited(WAVE, "return 3 * np.cos(2 * np.pi * x)")
    assert drawn == FIGURES
