"""A user's program gives what it gave on each release: see tests/released/program.py.

A difference that was meant is listed here with its reason, and has a step in docs/upgrading.md.
"""

from pathlib import Path

import pytest
from latex import needs_tex
from released import program, records

# Each reason is given by the words that begin its upgrade step.
NAMES = "Arguments named `x` and `v`"
LIBRARIES = "A library's own function"
ONE_NUMBER = "A datum that gives one number"
ONCE_MORE = "A random datum that works at one point"
STACKS = "A norm of a stack"
STEP = "`theory.proved_step`"
FIELDS = "A view's field"
NO_H = "`views.phase_mixing`"
WINDOW = "`views.maxwellian`"
FOLLOWS = "`-p` reaches"
REMARKS = "The build judges each figure"
LABELS = "Labels and documents"
COPIES = "A curve keeps a copy"
DRAWS = "A random datum of `x` alone"
WORDS = "A yes or a no"
RUN = "`Experiment.figure(run)`"
BEND = "A single wave"
TICKS = "The ticks of `to_matplotlib()`"
LABELLED = "Ticks that you have labelled"
# That release could not build the chapter, so its user has nothing to change.
BUILDS = "It builds now"

# These ticks are placed for the new limits.
FOLLOWING = {
    "ticks: a zoom": TICKS,
    "ticks: a formula, then a zoom": TICKS,
    "ticks: a zoom, then labels": TICKS,
    "ticks: a zoom, then labels by turn": TICKS,
}
MEANT = {
    "0.2.0": {
        "datum: a Gaussian named x": NAMES,
        "datum: a step named x": NAMES,
        "datum: a wave named x": NAMES,
        "datum: a short wave named x": NAMES,
        "datum: a bump named x": NAMES,
        "datum: a spike named x": NAMES,
        "datum: a sign named x": NAMES,
        "noise: in x": NAMES,
        "datum: v before x": NAMES,
        "datum: a distribution of SciPy": LIBRARIES,
        "datum: a norm of x and v": ONE_NUMBER,
        "noise: vectorized": ONCE_MORE,
        "noise: vectorized, in whole numbers": ONCE_MORE,
        "call: the norm of a stack": STACKS,
        "call: proved_step": STEP,
        "call: proved_step, fine in v": STEP,
        "call: proved_step in v": STEP,
        "view: Figure 4 under way": FIELDS,
        "view: phase_mixing": NO_H,
        "view: maxwellian": WINDOW,
        "build: what follows from it": FOLLOWS,
        "build: save is pickled": BUILDS,
        "build: the first to import NumPy": BUILDS,
        "curve: a list": COPIES,
        "curve: an array": COPIES,
        "experiment: another datum, by solve": RUN,
        "experiment: another transport": RUN,
        "late: one wave": BEND,
        **FOLLOWING,
    },
    "0.3.0": {
        "datum: a partial of a ufunc": LIBRARIES,
        "datum: a partial of np.interp": LIBRARIES,
        "datum: that partial, vectorized": LIBRARIES,
        "datum: a distribution of SciPy": LIBRARIES,
        "datum: abs": LIBRARIES,
        "datum: statistics": LIBRARIES,
        "slider: close values": LABELS,
        "slider: large values": LABELS,
        "label: slanted relations": LABELS,
        "label: functions": LABELS,
        "label: arrows and operators": LABELS,
        "label: accents": LABELS,
        "label: a root and a binomial": LABELS,
        "label: a degree": LABELS,
        "label: an AMS symbol": LABELS,
        "document: a font": LABELS,
        "document: smooth axes": LABELS,
        "document: bars": LABELS,
        "document: stacked plots": LABELS,
        "document: a transform": LABELS,
        "document: a filter": LABELS,
        "document: a last word on axes": LABELS,
        "document: a last word on plots": LABELS,
        "build: one name twice": REMARKS,
        "build: a figure astray": REMARKS,
        "build: out is cleared last": REMARKS,
        "build: out is a Path": REMARKS,
        "build: fp.plot without its import": BUILDS,
        "curve: a list": COPIES,
        "curve: an array": COPIES,
        "experiment: another datum, by solve": RUN,
        "experiment: another transport": RUN,
        "late: one wave": BEND,
        **FOLLOWING,
    },
    "0.4.0": {
        "noise: in x": DRAWS,
        "curve: a list": COPIES,
        "curve: an array": COPIES,
        "experiment: another datum, by solve": RUN,
        "experiment: another transport": RUN,
        "late: one wave": BEND,
        **FOLLOWING,
        "answer: no idea": WORDS,
        "build: a parameter named type": BUILDS,
        "build: out is set in passing": BUILDS,
        "build: save is pickled": BUILDS,
        "build: the first to import NumPy": BUILDS,
    },
    "0.4.1": {
        "experiment: another datum, by solve": RUN,
        "experiment: another transport": RUN,
        "late: one wave": BEND,
        **FOLLOWING,
        "build: fp.plot without its import": BUILDS,
    },
    "0.5.0": {
        "late: one wave": BEND,
        "ticks: labels, then wider limits": LABELLED,
        "ticks: labels by turn, then a zoom": LABELLED,
    },
}
RECORDS = records.read("results")
# These warn today, and no other case does.
WARN = {
    "datum: a Gaussian named x",
    "datum: a step named x",
    "datum: a sign named x",
    "datum: x and t",
    "noise: vectorized",
    "noise: vectorized, in whole numbers",
    "datum without x: a Gaussian named x",
    "datum without x: a step named x",
    "label: an AMS symbol",
    "experiment: another transport",  # of its even nx
}


def same(new, old):
    if isinstance(old, dict):
        return new.keys() == old.keys() and all(same(new[key], old[key]) for key in old)
    if isinstance(old, list):
        return len(new) == len(old) and all(map(same, new, old))
    return new == (pytest.approx(old, rel=1e-8, abs=1e-14) if isinstance(old, float) else old)


def marked(name):
    """The cases that start TeX or a kernel belong to `make test-release`."""
    if name.startswith(("label", "dates", "document")):
        return pytest.param(name, marks=[pytest.mark.release, needs_tex])
    return pytest.param(name, marks=pytest.mark.release if name.startswith("build") else ())


@pytest.mark.parametrize("name", list(map(marked, program.CASES)))
def test_a_case_gives_what_it_gave(name):
    today = program.outcome(name)
    assert today["warns"] == (name in WARN)
    for release, record in RECORDS.items():
        if name in record:
            is_same = same(today["value"], record[name]["value"])
            assert is_same != (name in MEANT.get(release, ())), (release, today, record[name])


def test_no_case_escapes_every_record():
    held = set()
    for release, record in RECORDS.items():
        held |= record.keys() - MEANT.get(release, {}).keys()
    assert held == program.CASES.keys()


def test_each_difference_has_its_upgrade_step():
    steps = (Path(__file__).parents[1] / "docs/upgrading.md").read_text("utf-8")
    for release, meant in MEANT.items():
        for name, reason in meant.items():
            if reason == BUILDS:
                assert RECORDS[release][name]["value"]["status"] == 1
            else:
                assert f"**{reason}" in steps
