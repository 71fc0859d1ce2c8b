"""From key press to new picture in Chromium and Voilà, beside a plain `interact`."""

import statistics
import tempfile
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from tests.browser import CHROMIUM, chromium, press, server

OURS = "from fpcore import widgets\nwidgets.paper_figure({number})"

# The same panels at the same size, on a new pyplot figure each time. It too solves only when a
# parameter has changed.
PLAIN = """
from functools import cache
from time import sleep
import matplotlib.pyplot as plt
from ipywidgets import IntSlider, interact
from fpcore.paper import views

film = cache(lambda vmax: views.paper_figure({number}, vmax=vmax))

@interact(time=IntSlider(max=200), vmax=IntSlider(20, min=2, max=20, step=2))
def draw(time, vmax):
    figure, axes = plt.subplots(2, 2, figsize=(9.4, 7.6))
    for panel, left in zip(film(vmax)(time / 10).panels, axes.flat):
        left.set(xlabel=panel.xlabel, title=panel.title, xlim=panel.xlim, ylim=panel.ylim)
        if panel.image is not None:
            extent = (*panel.xlim, *panel.ylim)
            figure.colorbar(left.imshow(panel.image.T, extent=extent, aspect="auto"))
            continue
        lines = [(left.twinx() if c.right else left).plot(c.x, c.y, label=c.label)[0]
                 for c in panel.curves]
        left.legend(handles=[line for line, c in zip(lines, panel.curves) if c.label])
    plt.show()

# Voilà can wait for ever on a cell that ends the moment an Output widget has been filled.
sleep(1)
"""


def _medians(context, address, token, name):
    page = context.new_page()
    page.goto(f"{address}/voila/render/{name}.ipynb?token={token}")
    page.locator(".jupyter-widgets img").wait_for()
    widget = page.locator(".fpcore-widget, .widget-interact")

    def median(slider, keys):
        times = []
        for key in keys:
            page.wait_for_timeout(200)
            times.append(press(widget, slider, key))
        return statistics.median(times)

    result = median("time", ["ArrowRight"] * 15), median("vmax", ["ArrowLeft"] * 5)
    page.close()
    return result


def latency():
    if not CHROMIUM:
        yield "sliders", "Chromium was not found: install it, or set CHROMIUM", None
        return
    with tempfile.TemporaryDirectory() as folder, chromium() as context:
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        for number in 2, 4:
            for name, code in ("ours", OURS), ("plain", PLAIN):
                notebook = new_notebook(cells=[new_code_cell(code.format(number=number))])
                notebook.metadata.update(kernel)
                nbformat.write(notebook, Path(folder, f"{name}{number}.ipynb"))
        with server("voila", "--token", "--Voila.ip=127.0.0.1", cwd=folder) as found:
            for number in 2, 4:
                ours, plain = (_medians(context, *found, f"{n}{number}") for n in ("ours", "plain"))
                yield (
                    f"Figure {number} widget, time",
                    f"{plain[0] / ours[0]:.1f}× interact (needs 2.5×): {ours[0]:.0f} ms "
                    f"(aim 100) against {plain[0]:.0f} ms",
                    plain[0] >= 2.5 * ours[0],
                )
                yield (
                    f"Figure {number} widget, vmax",
                    f"{plain[1] / ours[1]:.1f}× interact (needs 1×): {ours[1]:.0f} ms "
                    f"(aim 300) against {plain[1]:.0f} ms",
                    plain[1] >= ours[1],
                )
