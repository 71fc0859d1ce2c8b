"""The book's front page: its solver against ours, and its manners."""

import numpy as np
import pytest
from browser import LAPTOP, PHONE, SHOTS, built_book, in_a_browser

import fpcore as fp

pytestmark = in_a_browser
GRID = fp.Grid(4, 0.1, 95)


def bump(x, v):
    return np.exp(-((x / 0.1) ** 2) - (v / 0.6) ** 2)


DATA = {
    "wave": lambda x, v: np.cos(2 * np.pi * x),
    "spot": lambda x, v: bump(x - 0.5, v - 1),
    "beams": lambda x, v: bump(x - 0.35, v - 1.5) - bump(x - 0.65, v + 1.5),
    "tilted": lambda x, v: np.cos(2 * np.pi * x + 2 * v),
    "blank": lambda x, v: 0 * x,
}


@pytest.fixture(scope="module")
def address():
    return (built_book() / "index.html").as_uri()


@pytest.fixture
def paused(page, address):
    page.emulate_media(reduced_motion="reduce")
    page.goto(address)
    return page


def ask(page, expression):
    return page.locator(".fpcore-paint").evaluate(f"({{solver}}) => {expression}")


def field(page):
    return np.array(ask(page, "solver.field().map(row => [...row])"))


def set_friction(page, friction):
    """Step along the slider until it reads that value."""
    slider = page.get_by_label("Friction")
    slider.press("Home")
    for _ in range(30):
        if page.locator(".fpcore-friction").inner_text() == str(friction):
            return
        slider.press("ArrowRight")
    pytest.fail(f"The slider has no stop at {friction}.")


@pytest.mark.parametrize("friction", [0.1, 1, 10, 100])
@pytest.mark.parametrize("datum", DATA)
def test_the_page_solves_our_equation(paused, datum, friction):
    assert paused.get_by_label("Start from").locator("option").count() == len(DATA)
    paused.get_by_label("Start from").select_option(datum)
    set_friction(paused, friction)
    # A friction γ is a circle of length γ, in the time γt.
    f0 = DATA[datum](*np.meshgrid(GRID.x, GRID.v, indexing="ij"))
    options = dict(scheme="exact", transport="spectral", keep=True)
    run = fp.solve(fp.Grid(4, 0.1, 95, friction), f0, 0.1 * friction, 0.6 * friction, **options)
    for state, entropy in zip(run.states, run.entropy):
        assert ask(paused, "solver.entropy()") == pytest.approx(entropy, rel=0.01)
        assert np.abs(field(paused) - state).max() <= 0.01 * np.abs(state - run.mean).max()
        ask(paused, "solver.advance(0.1)")


@pytest.mark.parametrize("off, datum", [("Transport", "wave"), ("Collisions", "beams")])
def test_one_term_alone_loses_nothing(paused, off, datum):
    paused.get_by_label("Start from").select_option(datum)
    paused.get_by_role("checkbox", name=off).uncheck()
    before = ask(paused, "solver.entropy()")
    ask(paused, "solver.advance(5)")
    assert ask(paused, "solver.entropy()") == pytest.approx(before, rel=1e-9)


def test_the_picture_fades_to_one_colour(paused):
    def spread():
        colours = "c => [...c.getContext('2d').getImageData(0, 0, c.width, c.height).data]"
        return np.ptp(np.reshape(paused.locator("canvas").evaluate(colours), (-1, 4)), axis=0).max()

    assert spread() > 200
    ask(paused, "solver.advance(1.2)")
    assert spread() <= 2 and "At rest" in paused.get_by_role("status").inner_text()


def test_painting_with_a_mouse_and_with_keys_and_reset(paused):
    paused.get_by_label("Start from").select_option("blank")
    box = paused.locator("canvas").bounding_box()
    paused.mouse.move(box["x"] + 0.2 * box["width"], box["y"] + 0.25 * box["height"])
    paused.mouse.down()
    paused.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 0.25 * box["height"])
    paused.mouse.up()
    x, v = np.nonzero(field(paused) > 0.5)
    assert (GRID.x[x].mean(), GRID.v[v].mean()) == pytest.approx((0.3, 2), abs=0.05)
    assert ask(paused, "solver.time()") == 0

    paused.get_by_role("button", name="Reset").click()
    assert not field(paused).any()
    paused.get_by_label("Brush", exact=True).select_option("removes")
    for key in ["ArrowDown", " "] * 12:
        paused.locator("canvas").press(key)
    assert -1 - 1e-9 < field(paused).min() < -0.9 and field(paused).max() < 1e-9


def test_a_finger_paints_on_a_phone_while_it_runs(context, address):
    phone = context.browser.new_context(viewport=PHONE, has_touch=True)
    page = phone.new_page()
    page.goto(f"{address}#datum=blank")
    page.locator("canvas").tap()
    page.wait_for_function("document.querySelector('.fpcore-paint').solver.time() > 0")
    assert ask(page, "solver.entropy()") > 1e-3
    phone.close()


def test_a_link_restores_the_settings_and_a_bad_one_does_no_harm(paused, context, address):
    paused.get_by_role("checkbox", name="Transport").uncheck()
    set_friction(paused, 60)
    paused.get_by_label("Start from").select_option("spot")
    other = context.new_page()
    other.goto(paused.url)
    assert not other.get_by_role("checkbox", name="Transport").is_checked()
    assert other.locator(".fpcore-friction").inner_text() == "60"
    assert other.get_by_label("Start from").input_value() == "spot"
    other.goto(f"{address}#friction=2.5")  # a link of the linear slider, between today's stops
    other.locator(".fpcore-friction", has_text="2.5").wait_for()
    other.close()
    for friction in "1e300", "-5", "NaN":
        paused.goto("about:blank")
        paused.goto(f"{address}#datum=constructor&friction={friction}&brush=1e9")
        ask(paused, "solver.advance(0.5)")
        assert 0 < ask(paused, "solver.entropy()") < 0.5


@pytest.mark.parametrize(
    "anchor", [".back-to-top", "h1 .headerlink", ".skip-to-content", ".sidebar-brand"]
)
def test_a_link_within_the_page_leaves_the_settings_in_the_address(paused, anchor):
    paused.set_viewport_size({"width": 1366, "height": 400})
    set_friction(paused, 6)
    paused.get_by_label("Start from").select_option("spot")
    ask(paused, "solver.advance(0.1)")
    shared, before = paused.url, field(paused)
    paused.evaluate("scrollTo({top: 600, behavior: 'instant'})")
    paused.locator(anchor).dispatch_event("click")  # some show only on a hover or a scroll upwards
    paused.wait_for_function("scrollY < 100")
    assert paused.evaluate("location.href") == shared and "friction=6" in shared
    assert np.array_equal(field(paused), before)


def test_it_runs_in_view_and_rests_out_of_it(page, address):
    page.goto(f"{address}#collisions=off")
    box = page.locator(".fpcore-knobs").bounding_box()
    assert box["y"] + box["height"] <= LAPTOP["height"]
    page.wait_for_function("document.querySelector('.fpcore-paint').solver.time() > 0.02")
    page.set_viewport_size({"width": 1366, "height": 300})
    page.get_by_role("link", name="the first chapter").scroll_into_view_if_needed()
    page.wait_for_timeout(1500)
    before = ask(page, "solver.time()")
    page.wait_for_timeout(500)
    assert ask(page, "solver.time()") == before


def test_reduced_motion_waits_for_play(paused):
    paused.wait_for_timeout(500)
    assert ask(paused, "solver.time()") == 0
    paused.get_by_role("button", name="Play").press("Enter")
    paused.wait_for_function("document.querySelector('.fpcore-paint').solver.time() > 0")


def test_three_frictions_stand_side_by_side_and_the_largest_is_slowest(paused):
    # The third run is one that a Reset before the slider's move would start.
    for friction, frames in (1, 70), (6, 70), (6, 2), (60, 70):
        set_friction(paused, friction)
        paused.get_by_role("button", name="Reset").click()
        ask(paused, f"{{ for (let n = 0; n < {frames}; n++) solver.advance(0.02) }}")
    paused.get_by_role("button", name="Play").click()
    paused.get_by_text("Paused, to compare").wait_for()
    halved = {}
    for curve in paused.locator(".fpcore-stage g:visible").all():
        text = curve.locator("polyline").get_attribute("points")
        x, y = np.array([point.split(",") for point in text.split()], dtype=float).T
        assert x[0] == pytest.approx(46)
        halved[curve.locator("text").text_content()] = np.interp(122.5, y, 1.5 * (x - 46) / 244)
    expected = {"friction 1": 0.32, "friction 6": 0.22, "friction 60": 0.54}
    assert halved == pytest.approx(expected, abs=0.03)
    paused.screenshot(path=SHOTS / "three frictions.png")
    paused.get_by_label("Start from").select_option("spot")
    assert paused.locator(".fpcore-earlier:visible").count() == 0


@pytest.mark.parametrize("before, kept", [(None, []), (0, []), (0.1, ["friction 1"])])
def test_a_run_is_kept_only_up_to_its_first_stroke(paused, before, kept):
    if before is not None:  # 0 is a frame that was too short for a step
        ask(paused, f"solver.advance({before})")
    paused.locator("canvas").click()
    paused.get_by_role("button", name="Play").click()
    paused.wait_for_function("document.querySelector('.fpcore-paint').solver.time() > 0.15")
    paused.get_by_role("button", name="Pause").click()
    legend = paused.locator(".fpcore-now text").text_content()
    set_friction(paused, 6)
    paused.get_by_role("button", name="Reset").click()
    earlier = paused.locator(".fpcore-earlier:visible text")
    assert earlier.all_text_contents() == kept and legend == "this run"

    ask(paused, "solver.advance(0.1)")
    paused.get_by_role("button", name="Reset").click()
    assert earlier.all_text_contents() == [*kept, "friction 6"]


@pytest.mark.parametrize("friction", [0.1, 100])
def test_a_painted_stroke_stays_smooth(paused, friction):
    paused.get_by_label("Start from").select_option("blank")
    set_friction(paused, friction)
    for key in ["ArrowRight", " "] * 8:
        paused.locator("canvas").press(key)
    f0 = field(paused)
    options = dict(scheme="exact", transport="spectral", keep=True)
    dt = 0.0005 * friction
    run = fp.solve(fp.Grid(4, 0.1, 95, friction), f0, dt, 5 * dt, **options)
    for state in run.states[1:]:
        ask(paused, "solver.advance(0.0005)")
        assert np.abs(field(paused) - state).max() < 0.01 * state.max()


def test_a_note_says_when_the_stripes_outgrow_the_grid(paused):
    paused.get_by_role("checkbox", name="Collisions").uncheck()
    start, note = field(paused), paused.get_by_role("status")
    ask(paused, "solver.advance(3)")
    assert "too fine" not in note.inner_text()
    for duration in 2, 5:
        ask(paused, f"solver.advance({duration})")
        assert "too fine" in note.inner_text()
    assert np.allclose(field(paused), start, atol=1e-6)


def test_on_a_phone_that_note_stands_by_the_picture(paused):
    paused.set_viewport_size(PHONE)
    paused.get_by_role("checkbox", name="Collisions").uncheck()
    ask(paused, "solver.advance(5)")
    paused.evaluate("scrollTo({top: 0, behavior: 'instant'})")
    paused.screenshot(path=SHOTS / "paint note phone.png")
    picture, note = paused.locator("canvas").bounding_box(), paused.get_by_role("status")
    assert "too fine" in note.inner_text()
    box = note.bounding_box()
    assert 0 < box["y"] - picture["y"] - picture["height"] < 50
    assert box["y"] + box["height"] < PHONE["height"]
