"""The four experiments against the numbers that the authors published."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

from fpcore.paper import experiment, panels, published


def test_figure_2_matches_the_authors():
    run = experiment(2).run()
    both = np.array([run.entropy, run.fisher])

    def at(t):
        return both[:, np.round(t / 0.01).astype(int)]

    profiles = published("figure2a_profiles")[1:]
    drawn = [curve.y for curve in experiment(2).figure(run).panels[0].curves]
    assert_allclose(drawn, profiles, rtol=0, atol=1e-12)
    t, *values = published("figure2c_values")
    assert_allclose(at(t), values, rtol=1e-9)
    t, *ratios = published("figure2b_log_ratios")
    assert_allclose(np.log(at(t) / both[:, :1]), ratios, rtol=0, atol=1e-9)
    t, *rates = published("figure2c_rates")
    for panel, theirs in zip(panels.values_and_rates(run, 2), rates):
        assert_allclose(np.interp(t, panel.curves[1].x, panel.curves[1].y), theirs, atol=1e-9)


@pytest.mark.parametrize("number", [1, 3])
def test_the_rate_tends_to_2(number):
    setup = experiment(number)
    run = setup.run()
    for values in run.entropy, run.fisher:
        late = panels.local_rate(run.t, values)[-1]
        assert late == pytest.approx(-2 * np.log(1 - setup.dt) / setup.dt, rel=1e-8)


def test_figure_4_has_the_published_slope_and_no_floor():
    run = experiment(4).run()
    assert_allclose(panels.local_rate(run.t, run.entropy)[250:], 3.7196255, rtol=0, atol=1e-5)
    t, theirs, _ = published("figure4b_log_ratios")
    ours = np.interp(t, run.t, panels.log_ratio(run.entropy))
    assert abs(ours - theirs)[t <= 4].max() < 0.6


def test_changed_settings_make_no_claim():
    assert experiment(2, dt="1e-2").as_published and experiment(4, transport="Upwind").as_published
    changed = experiment(2, dt="1e-3", t_end=1)
    assert changed.dt == 1e-3 and not changed.as_published
    assert changed.figure().panels[0].title == "changed parameters"
    with pytest.raises(ValueError, match="Did you mean 'vmax'"):
        experiment(1, v_max=4)
    with pytest.raises(ValueError, match="dt is 'small'"):
        experiment(1, dt="small")
