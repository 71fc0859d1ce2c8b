"""A user's own figure: the TikZ file, the preview and the data agree."""

import datetime
import io
import json
import pickle
import re
import sys
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import written
from matplotlib import pyplot, ticker
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

import fpcore as fp
from fpcore.paper import experiment, panels
from fpcore.plot import Curve, Figure, Panel, _matplotlib, _tikz
from fpcore.plot._bitmap import field_png
from fpcore.plot._files import write_all
from fpcore.plot._svg import svg_lines
from fpcore.plot._tikz import files

X = np.linspace(0, 1, 5000)
BLUE = 0, 0x72, 0xB2


def tikz(panel):
    return files("f", [panel], 1)["f.tex"].decode()


def as_written(*curves, **options):
    return written.curves(tikz(Panel("", "", curves, **options)))


def pixels(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def inside_the_frame(figure):
    """The pixels of a one-panel preview between its left, right, top and bottom lines."""
    picture = pixels(figure.png)
    dark = picture.max(axis=2) < 110
    rows, columns = (np.flatnonzero(dark.sum(axis=axis) > 330) for axis in (1, 0))
    return picture[rows[0] : rows[-1], columns[0] : columns[columns < columns[0] + 1100][-1]]


def random_panel(seed):
    """Wild data, on axes of any size, offset, direction and kind. Also the data as fractions."""
    rng = np.random.default_rng(seed)
    size = rng.choice([2, 7, 40, 900])
    places = 0.5 + rng.normal(size=(2, size)).cumsum(axis=1) * rng.choice([0.2, 2]) / size**0.5
    places[:, 0] = rng.random(2)
    places[1, 2:][rng.random(size - 2) < 0.05] = rng.choice([np.nan, np.inf, 50])
    data, options = [], {}
    for name, row in zip("xy", places):
        log = rng.random() < 0.4
        low = rng.choice([-1, 1]) * 10.0 ** rng.integers(-80, 80)
        ratio = rng.choice([1 + 1e-7, 1.3, 20, 1e3])
        limits = [abs(low), abs(low) * ratio] if log else [low, low + abs(low) * (ratio - 1)]
        low, high = rng.permutation(limits)
        with np.errstate(all="ignore"):
            data.append(low * (high / low) ** row if log else low + (high - low) * row)
        options |= {f"{name}lim": (low, high), f"{name}log": log}
    return Panel("x", "y", [Curve(*data, "data")], **options), places.T


@pytest.mark.parametrize("seed", range(60))
def test_what_is_written_is_the_data(seed):
    panel, places = random_panel(seed)
    (rows,) = written.curves(tikz(panel))
    assert written.distance(rows, places) < 1e-3
    assert np.nanmax(np.abs(rows - 0.5)) < 0.52
    assert len(panel.x.ticks()) >= 2 and len(set(panel.y.ticks().values())) >= 2
    ElementTree.fromstring("".join(svg_lines(panel)))


@pytest.mark.parametrize("seed", range(8))
def test_the_preview_shows_the_data(seed):
    panel, places = random_panel(seed)
    frame = inside_the_frame(Figure("f", [panel]))
    down, across = np.nonzero(np.abs(frame - BLUE).max(axis=2) < 60)
    inked = np.column_stack([across / frame.shape[1], 1 - down / frame.shape[0]])
    line = written.samples(places, 0.02)
    assert written.cKDTree(line).query(inked)[0].max() < 0.02
    assert written.cKDTree(inked).query(written.samples(places, -0.02))[0].max() < 0.02


@pytest.mark.parametrize("far", [100, 1e9, 1e300])
def test_a_segment_is_clipped_and_not_its_end(far):
    (rows,) = as_written(Curve([0, 1], [0, far]), ylim=(0, 1))
    # Four decimals are written.
    assert np.interp(1, rows[:, 1], rows[:, 0]) == pytest.approx(1 / far, abs=5e-5)


def test_gaps_are_kept():
    y = np.where(np.arange(X.size) % 7, np.sin(20 * X), np.nan)
    (rows,) = as_written(Curve(X, y), xlim=(0, 1), ylim=(-1, 1))
    assert np.isnan(rows[:, 0]).sum() == 713  # between 714 runs of six points
    assert written.distance(rows, np.column_stack([X, (y + 1) / 2])) < 1e-3
    (rows,) = as_written(Curve(range(5), [1, 2, -1, 2, 1]), ylog=True)
    assert np.isnan(rows[:, 0]).tolist() == [False, False, True, False, False]


@pytest.mark.filterwarnings("error::UserWarning")
def test_thinning_keeps_a_fast_wave_and_a_lone_spike():
    x = np.linspace(0, 1, 20_000)
    (rows,) = as_written(Curve(x, np.sin(1000 * np.pi * x)), xlim=(0, 1), ylim=(-1, 1))
    for turns in rows[rows[:, 1] > 0.99], rows[rows[:, 1] < 0.01]:
        assert np.unique((turns[:, 0] * 500).astype(int)).size == 500
    x = np.linspace(0, 1, 200_000)
    y = np.exp(-300 * x) + 0.5 * (np.arange(x.size) == 123_456)
    (rows,) = as_written(Curve(x, y), xlim=(0, 1), ylim=(0, 1))
    telling = np.r_[0:9000:10, 123_455:123_458, -1]
    assert len(rows) < 100 and written.distance(rows, np.column_stack([x, y])[telling]) < 1e-3


@pytest.mark.parametrize("line", ["solid", "dots"])
def test_thinning_warns_when_it_cannot_keep_the_shape(line):
    with pytest.warns(UserWarning, match="more detail than TeX can hold.*to_matplotlib"):
        (rows,) = as_written(Curve(*np.random.default_rng(0).random((2, 30_000)), line=line))
    assert 100 < len(rows) <= 6000


@pytest.mark.parametrize(
    "y",
    [
        [1, 2, None, 4, 3],
        np.ma.masked_equal([1, 2, 99, 4, 3], 99),
        np.float32([[1], [2], [np.nan], [4], [3]]),
        np.array([1, 2, np.inf, 4, 3], dtype=complex),
        pd.Series([1, 2, pd.NA, 4, 3], dtype="Int64", index=list("edcba")),
        pd.Series([1, 2, pd.NA, 4, 3], dtype=object),
        pd.DataFrame({"y": [1, 2, np.nan, 4, 3]}),
        dict(a=1, b=2, c=np.nan, d=4, e=3).values(),
    ],
    ids=lambda y: type(y).__name__,
)
def test_everyday_containers(y):
    plain = Panel("", "", [Curve([0, 1, 2, 3, 4], [1, 2, np.nan, 4, 3], "7")])
    assert tikz(Panel(None, "", Curve(pd.RangeIndex(5), y, label=7))) == tikz(plain)


@pytest.mark.parametrize(
    "x, first",
    [
        (np.arange("2020", "2024", dtype="datetime64[Y]"), "2020"),
        (pd.date_range("2021-03-01", periods=4), "2021-03-01"),
        (pd.Series(pd.date_range("2021-03-01 08:00", periods=4, freq="h", tz="+09:00")), "08:00"),
        ([datetime.date(2021, month, 1) for month in (1, 2, 3, 4)], "2021-01"),
    ],
)
def test_dates(x, first):
    text = tikz(Panel("", "", [Curve(x, [0, 1, 0, 1])]))
    assert f"xticklabels={{{first}," in text
    assert written.curves(text)[0][:, 0] == pytest.approx([0, 1 / 3, 2 / 3, 1], abs=0.02)


def test_limits():
    def ends(**options):
        scale = Panel("", "", [Curve([0, 3], [2, 30])], **options).y
        return scale.low, scale.high

    assert ends(ylim=(2, 0)) == (2, 0) and ends(ylim=(None, 50)) == (0, 50)
    assert ends(ylim=(0.5, None), ylog=True) == (0.5, 100) and ends(ylim=(40, None))[1] > 40
    narrow = Panel("", "", [Curve([0, 1], [1, 1.000003])], xlim=(2.1, 4.5), xlog=True)
    assert list(narrow.y.ticks().values()) == ["1", "1.000001", "1.000002", "1.000003"]
    assert list(narrow.x.ticks().values()) == ["2.5", "3", "3.5", "4", "4.5"]


def test_a_field_has_x_across_and_v_up(tmp_path):
    grid = fp.Grid(2, 0.5, 4)
    Figure("f", [panels.field(grid, np.outer(grid.x == 0, grid.v > 1) * 1.0)]).save(tmp_path)
    brightness = np.asarray(Image.open(tmp_path / "f-field.png").convert("L"))
    assert brightness.shape == (7, 4) and brightness.argmax() == 0


@pytest.mark.parametrize("options", [{}, dict(xlim=(2, 0), ylim=(1, 9), ylog=True, clim=(3, 0))])
def test_the_bitmap_and_the_preview_agree_and_are_blank_where_a_value_is_missing(options, tmp_path):
    figure = Figure("f", [Panel("", "", image=[[0, np.nan], [1, 3]], **options)]).save(tmp_path)
    bitmap = pixels((tmp_path / "f-field.png").read_bytes())
    assert bitmap[0, 0].tolist() == [255] * 3
    assert np.abs(inside_the_frame(figure)[100:400:250, 200:800:500] - bitmap).max() <= 3


@pytest.mark.filterwarnings("ignore:Glyph 7", "ignore:.*image is stretched")
@pytest.mark.parametrize(
    "curve, options, message",
    [
        (Curve([1, 2], [1, 2]), dict(ylim=(0, 10), ylog=True), "cannot reach 0.*positive limits"),
        (Curve([1, 2], [1, 2]), dict(xlim=(0, np.inf)), "two finite numbers"),
        (Curve([1, 2], [1, 2, 3], "a"), {}, "'a' has 2 values, and its y has 3"),
        (Curve([1, 2], np.eye(2)), {}, "one Curve for each column"),
        (Curve([1, 2], [1j, 2]), {}, "complex.*abs"),
        (Curve(pd.Series(["a", "b"]), [1, 2]), {}, "'a', which is neither a number nor a date"),
        (Curve(pd.to_timedelta([1, 2], "s"), [1, 2]), {}, "durations"),
        (Curve([1, 2], [1, 2], line="dashes"), {}, "Choose its line from"),
        (Curve([1, 2], [1, 2], r"$\frac{1}$"), {}, "mathematics cannot be read"),
        (Curve([1, 2], [1, 2], r"$\mathcal F$"), {}, "argument in braces"),
        (Curve([1, 2], [1, 2], "\alpha"), {}, r"U\+0007.*raw string"),
        (Curve([1, 2], [1, 2], right=True), dict(image=np.eye(2)), "panel of its own"),
        (Curve([1, 2], [1, 2]), dict(image=np.ones((2, 2, 3))), r"shape \(nx, ny\)"),
    ],
)
def test_what_cannot_be_drawn_is_refused_and_changes_nothing(curve, options, message, tmp_path):
    (tmp_path / "f.tex").write_text("earlier")
    with pytest.raises(ValueError, match=message):
        Figure("f", [Panel("x", "y", [curve], **options)]).save(tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"f.tex": "earlier"}


@pytest.mark.parametrize(
    "y, cause", [([-1, -2, 0], "positive point"), ([1, None, 2], "two points")]
)
def test_a_curve_of_which_nothing_shows_is_named(y, cause):
    with pytest.warns(UserWarning, match=f"'loss' has no {cause}"):
        assert Figure("f", Panel("", "", Curve([1, 2, 3], y, "loss"), ylog=True)).png


def test_two_runs_give_the_same_bytes(tmp_path):
    for name in "ab":
        experiment(4, t_end=0.5).figure().save(tmp_path / name)
    a, b = ({p.name: p.read_bytes() for p in (tmp_path / name).iterdir()} for name in "ab")
    assert a == b and len(a) == 5


@pytest.mark.parametrize(
    "given, meant",
    [
        ("~", "home"),
        ("~/paper", "home/paper"),
        (Path("~/paper"), "home/paper"),
        ("my~plots", "my~plots"),
        ("~plots", "~plots"),
        ("paper/~", "paper/~"),
        ("./~", "~"),
        ("", ""),
    ],
)
def test_a_leading_tilde_is_the_home_folder(given, meant, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in "HOME", "USERPROFILE":
        monkeypatch.setenv(name, str(tmp_path / "home"))
    monkeypatch.setitem(sys._xoptions, "fpcore_record", str(tmp_path / "record"))
    Figure("f", Panel("", "", Curve(X, X))).save(given)
    assert list(tmp_path.rglob("*.tex")) == [tmp_path / meant / "f.tex"]
    assert json.loads((tmp_path / "record").read_text("utf-8"))[1] == str(tmp_path / meant)


@pytest.mark.parametrize("log", [False, True])
def test_digits_that_cannot_be_seen_do_not_reach_the_file(log):
    y = np.exp(-5 * X) * (2 + np.sin(30 * X))
    noisy = y * (1 + 1e-13 * np.random.default_rng(0).normal(size=X.size))
    assert len({tikz(Panel("", "", Curve(X, each), ylog=log)) for each in (y, noisy)}) == 1


def test_the_caption_is_shown_is_the_alt_text_and_is_saved(tmp_path):
    figure = Figure("f", Panel("", "", Curve(X, X)), caption="A line, where x < 1.").save(tmp_path)
    shown = ElementTree.fromstring(figure._repr_html_().replace('auto">', 'auto"/>'))
    assert shown.find("figcaption").text == shown.find("img").get("alt") == figure.caption
    assert pixels(figure.png).shape[1] == 2 * int(shown.find("img").get("width"))
    assert re.search("% Caption: A line, where x < 1.", (tmp_path / "f.tex").read_text("utf-8"))


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_matplotlib_figure_is_an_ordinary_one(tmp_path):
    curves = [Curve(X, np.exp(X), "a"), Curve(X, -X, "b", right=True)]
    row = [Panel("x", "y", curves, ylog=True, xlim=(1, 0)), Panel("", "", image=np.eye(3))]
    figure = Figure("f", row).to_matplotlib()
    left, right, field = figure.axes
    assert (left.lines[0].get_ydata() == np.exp(X)).all() and (
        right.lines[0].get_ydata() == -X
    ).all()
    assert (left.get_yscale(), left.get_xlim(), len(field.images)) == ("log", (1, 0), 1)
    left.set_title("restyled")
    for name in "f.pdf", "f.svg":
        figure.savefig(tmp_path / name)
    pyplot.close(figure)
    assert "restyled" in (tmp_path / "f.svg").read_text("utf-8")


def recompressed(png):
    """The same picture, as another build of Pillow might write it."""
    file = io.BytesIO()
    Image.open(io.BytesIO(png)).save(file, "png", compress_level=0)
    assert file.getvalue() != png
    return file.getvalue()


def test_the_checksum_follows_the_pixels_and_not_their_compression(monkeypatch):
    def checksum(image):
        return re.search(r"fpchecksum\{(\d+)", tikz(Panel("", "", image=image)))[1]

    images = np.eye(4), np.eye(4)[::-1], np.ones((2, 3)), np.ones((3, 2))
    ours = list(map(checksum, images))
    monkeypatch.setattr(_tikz, "field_png", lambda panel: recompressed(field_png(panel)))
    assert list(map(checksum, images)) == ours and len(set(ours)) == 4


def test_a_picture_is_written_again_only_if_it_has_changed(tmp_path):
    def png(pixel=0, **options):
        file = io.BytesIO()
        Image.fromarray(np.uint8([[pixel, 9], [9, 9]])).save(file, "png", **options)
        return file.getvalue()

    def replaces(old, new):
        (tmp_path / "a.png").write_bytes(old)
        count = write_all(tmp_path, {"a.png": new})
        assert (tmp_path / "a.png").read_bytes() == (new if count else old)
        return count == 1

    def film(last):
        return png(save_all=True, append_images=[Image.new("L", (2, 2), last)])

    assert not replaces(recompressed(png()), png())
    assert replaces(png(), png(1)) and replaces(png(), png(dpi=(300, 300)))
    assert replaces(film(1), film(2))
    assert replaces(b"", png()) and replaces(png()[:45], png())


def test_the_last_digits_of_a_colour_scale_decide_no_pixel():
    def preview(top):
        return Figure("f", [Panel("x", "y", image=[[0, top / 3]], clim=(0, top))] * 4).png

    assert len({preview(0.1243 * (1 + n * 1e-15)) for n in range(8)}) == 1


@pytest.mark.parametrize("kind", [list, np.array, np.ma.array, pd.Series])
def test_a_curve_keeps_the_values_that_it_was_given(kind):
    x, f = kind([0.0, 1.0]), kind([1.0, 2.0])
    curves = []
    for _ in range(3):
        curves.append(Curve(x, f))
        x[1] += 1
        f[0] -= 1
    assert [(curve.x[1], curve.y[0]) for curve in curves] == [(1, 1), (2, 0), (3, -1)]
    assert type(curves[0].y) is type(f)
    assert tikz(Panel("", "", curves[0])) == tikz(Panel("", "", Curve([0, 1], [1, 2])))


def test_a_curve_keeps_the_values_of_a_view():
    table, f = {0: 1, 1: 2}, np.array([1.0, 2.0])
    curves = [Curve(table.keys(), table.values()), Curve([0, 1], memoryview(f))]
    table[2] = f[0] = 9
    for curve in curves:
        assert tikz(Panel("", "", curve)) == tikz(Panel("", "", Curve([0, 1], [1, 2])))


@pytest.mark.parametrize("kind", [list, np.array])
def test_a_panel_keeps_its_image_and_its_limits(kind):
    image, limits = kind([[0.0, 1.0], [2.0, 3.0]]), kind([0, 4])
    panel = Panel("", "", image=image, xlim=limits, clim=limits)
    image[0][0] = limits[1] = 9
    first = Panel("", "", image=[[0, 1], [2, 3]], xlim=(0, 4), clim=(0, 4))
    assert files("f", [panel], 1) == files("f", [first], 1)


@pytest.mark.parametrize("limits", [{}, dict(xlim=(0, 40)), dict(ylim=(0, 78))])
def test_an_image_under_a_curve_asks_for_its_limits(limits):
    panel = Panel("i", "j", [Curve([20], [59])], image=np.eye(41, 79), **limits)
    with pytest.warns(UserWarning, match="xlim and ylim"):
        assert Figure("f", panel).png


def test_a_curve_that_was_made_before_its_values_is_named():
    ts, ys = [], []
    curves = [Curve(ts, ys, "early"), Curve([0, 1], [0, 1])]
    ts += [0, 1]
    ys += [1, 2]
    with pytest.warns(UserWarning, match="'early' has no points.*after they are filled"):
        assert Figure("f", Panel("", "", curves)).png


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(
    "panel",
    [
        Panel("i", "j", image=np.eye(3)),
        Panel("i", "j", Curve([1], [1]), image=np.eye(3), xlim=(0, 2), ylim=np.array([0, 2])),
        Panel("t", "", Curve(X[X < 0], X[X < 0], "a selection")),
        Panel("t", "", Curve([np.nan], [np.nan], "for the legend")),
    ],
)
def test_ordinary_panels_get_no_warning(panel):
    assert Figure("f", panel).png


@pytest.mark.parametrize("columns", [1, 2, 3])
@pytest.mark.parametrize("top", [1, 0.02, 0.004, 4e-7, 8e4, 3e12])
def test_no_label_of_a_colour_bar_is_cut_or_covered(columns, top, monkeypatch):
    monkeypatch.setattr(_matplotlib, "_png", lambda figure: figure)
    row = [Panel("x", "y", image=np.eye(2), clim=(-top, top))] * columns
    figure = _matplotlib.preview(row, columns)
    boxes = [axes.get_tightbbox(FigureCanvasAgg(figure).get_renderer()) for axes in figure.axes]
    edges = [0, *(edge for box in boxes for edge in box.intervalx), figure.bbox.x1]
    assert edges == sorted(edges)


def labels_in_view(axis):
    axis.figure.canvas.draw()
    low, high = sorted(axis.get_view_interval())
    pairs = zip(axis.get_ticklocs(), axis.get_ticklabels())
    return {round(at, 9): label.get_text() for at, label in pairs if low <= at <= high}


def test_the_ticks_of_the_matplotlib_figure_follow():
    curves = [Curve([0, 5], [0, 1]), Curve([0, 5], [0, 100], right=True)]
    days = Curve(pd.date_range("2020", "2024", periods=9), 10.0 ** np.arange(9))
    row = [Panel("t", "", curves), Panel("", "", days, ylog=True), Panel("", "", image=np.eye(2))]
    figure = Figure("f", row).to_matplotlib()
    left, right, dated, field = figure.axes
    assert list(labels_in_view(left.xaxis)) == list(row[0].x.ticks())
    assert "2022" in labels_in_view(dated.xaxis).values()
    left.set_xticks([0, 2.5, 5])
    assert [float(text) for text in labels_in_view(left.xaxis).values()] == [0, 2.5, 5]
    left.set_xticks(np.arange(-0.3, 0.25, 0.1))
    assert list(labels_in_view(left.xaxis).values()) == ["−0.3", "−0.2", "−0.1", "0", "0.1", "0.2"]
    left.set_ylim(0, 0.05)
    right.set_ylim(0, 5)
    dated.set(xlim=pd.to_datetime(["2021-02-01", "2021-06-01"]), ylim=(1e9, 1e12))
    field.images[0].set_clim(0, 0.05)
    bar = field.images[0].colorbar.ax
    for axis in left.yaxis, right.yaxis, dated.xaxis, dated.yaxis, bar.yaxis:
        labels = labels_in_view(axis)
        assert len(labels) >= 3 and all(labels.values())
    pyplot.close(figure)


def test_a_short_log_axis_of_the_matplotlib_figure_has_plain_labels():
    steps = [0.1, 0.2, 0.4, 0.8]
    figure = Figure("f", Panel("", "", Curve(steps, steps), xlog=True)).to_matplotlib()
    axis = figure.axes[0].xaxis
    assert list(labels_in_view(axis).values()) == ["0.1", "0.2", "0.5", "1"]
    axis.set_ticks(steps)
    assert list(labels_in_view(axis).values()) == list(map(str, steps))
    assert not axis.get_minorticklabels()
    pyplot.close(figure)


@pytest.mark.filterwarnings("error::UserWarning")
def test_usual_ways_to_restyle_the_ticks():
    t = np.linspace(0, 10, 50)
    figure = Figure("f", [Panel("t", "", Curve(t, np.exp(-t)), ylog=True)] * 2).to_matplotlib()
    left, right = figure.axes
    left.set_xticklabels(left.get_xticks() * 100)
    left.set_xlim(0, 5)
    said = {at: float(text) for at, text in labels_in_view(left.xaxis).items()}
    assert said == {0: 0, 2: 200, 4: 400}
    left.set_yticks(left.get_yticks())
    left.set_ylim(1e-8, 1)
    assert list(labels_in_view(left.yaxis).values()) == [f"$10^{{{n}}}$" for n in range(-5, 1)]
    right.locator_params("x", nbins=3)
    assert list(labels_in_view(right.xaxis).values()) == ["0", "4", "8"]
    pyplot.close(figure)


def test_an_authors_ticks_keep_their_dates_and_may_include_0_on_a_log_axis():
    days = Curve(pd.to_datetime(["2024-01-01", "2024-01-04"]), [0.1, 1])
    figure = Figure("f", Panel("", "", days, ylog=True)).to_matplotlib()
    (axes,) = figure.axes
    axes.set_xticks(np.linspace(*axes.get_xlim(), 3))
    labels = labels_in_view(axes.xaxis).values()
    assert list(labels) == ["2024-01-01", "2024-01-02 12:00:00", "2024-01-04"]
    axes.set_yticks([0, 0.1, 1])
    assert labels_in_view(axes.yaxis)[1] == "1"
    pyplot.close(figure)


@pytest.fixture
def axes():
    t = np.linspace(0, 5, 50)
    figure = Figure("f", [Panel("t", "y", [Curve(t, np.exp(-t))])]).to_matplotlib()
    yield figure.axes[0]
    pyplot.close("all")


def test_labelled_ticks_stay_and_the_others_follow(axes):
    axes.set_yticklabels([f"{y:.0%}" for y in axes.get_yticks()])
    axes.set(ylim=(0, 1.1), xlim=(0, 0.3))
    for each in axes, pickle.loads(pickle.dumps(axes)):
        assert list(labels_in_view(each.yaxis).values()) == [f"{n}%" for n in range(0, 101, 20)]
        assert list(labels_in_view(each.xaxis).values()) == ["0", "0.1", "0.2", "0.3"]


@pytest.mark.parametrize("is_drawn_first", [False, True])
def test_labels_that_go_by_their_turn_keep_their_ticks(axes, is_drawn_first):
    axes.xaxis.set_major_formatter(ticker.FixedFormatter(list("abcdef")))
    if is_drawn_first:
        axes.figure.canvas.draw()
    axes.set_xlim(2, 5)
    assert labels_in_view(axes.xaxis) == {2: "c", 3: "d", 4: "e", 5: "f"}


def test_a_box_plot_adds_its_tick(axes):
    axes.boxplot([[0.1, 0.2, 0.4]], positions=[2.5])
    assert 2.5 in labels_in_view(axes.xaxis) and len(axes.lines) > 1


def panel_with_lines(place, lines):
    """A panel with that many lines in one of its labels."""
    texts = {"xlabel": "Time", "ylabel": "Height", "title": "Implicit", "label": "Entropy"}
    texts[place] = "\n".join(["Lightly"] * lines)
    return Panel(curves=Curve([0, 1], [-100, 100], texts.pop("label")), **texts)


@pytest.mark.parametrize("place", ["xlabel", "ylabel", "title", "label"])
@pytest.mark.parametrize("lines", [2, 4])
@pytest.mark.parametrize("is_preview", [True, False])
def test_each_further_line_of_a_label_gets_its_room(place, lines, is_preview, monkeypatch):
    monkeypatch.setattr(_matplotlib, "_png", lambda drawn: FigureCanvasAgg(drawn).draw() or drawn)
    figure = Figure("f", [panel_with_lines(place, lines)] * 4)
    drawn = figure.png if is_preview else figure.to_matplotlib()
    drawn.canvas.draw()
    boxes = [
        part.get_window_extent()
        for axes in drawn.axes
        for part in (axes, axes.title, axes.xaxis.label, axes.yaxis.label, *axes.get_legend().texts)
    ]
    for box in boxes:
        assert box.count_overlaps(boxes) == 1 and drawn.bbox.count_contains(box.corners()) == 4
    assert all(axes.bbox.height > 2 * drawn.dpi for axes in drawn.axes)
    pyplot.close(drawn)


@pytest.mark.parametrize("style, ink", [("default", "#000000"), ("dark_background", "#ffffff")])
def test_black_is_the_colour_of_the_styles_text_but_not_in_the_preview(style, ink):
    curves = [Curve([0, 1], [0, n]) for n in range(4)]
    row = [Panel("x", "y", curves), Panel("x", "y", image=np.eye(2))]
    with pyplot.style.context(style):
        drawn, preview = Figure("f", row).to_matplotlib(), Figure("f", row).png
    lines, field = drawn.axes
    ticks = [*lines.get_xticklabels(), *lines.get_yticklabels()]
    ticks += field.child_axes[0].get_yticklabels()
    assert {each.get_color() for each in [*ticks, lines.lines[3]]} == {ink}
    assert lines.lines[0].get_color() == "#0072B2" and preview == Figure("f", row).png
    pyplot.close(drawn)
