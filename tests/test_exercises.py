"""Each check accepts the solution and rejects the usual mistakes. No variable can break a cell."""

import cmath
import math
import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from literal import Literal

import fpcore as fp
from fpcore.cli import chapters
from fpcore.paper import check
from fpcore.paper._exercises.answers import EXERCISES, Between

# What a solution says beyond its answer. Each is given the variables of the solution's code.
ALSO_TRUE = {
    "shorter-wave": lambda s: kept(2) < kept(1),
    "even-datum": lambda s: round(s["rate"], 3) == 3.718,
    "sharp-equivalence": lambda s: round(s["c"], 3) == 0.757,
    "fisher-grows": lambda s: fp.certified_rate(fp.Grid(dv=0.16, nx=11), 1, 1, 0) < 0,
    "halve-dv": lambda s: round(fp.max_stable_dt(fp.Grid(20, 0.2)), 4) == 0.008,
    "centred-step": lambda s: round(s["rate"], 3) == 3.753,
    "double-n": lambda s: round(shrinking("centred")) == 4 and round(shrinking("upwind")) == 2,
    "count-the-steps": lambda s: round(s["steps"], -9) == 4.8e10,
    "finer-in-x": lambda s: proved(101) == pytest.approx(proved(1001), rel=0.01),
    "guaranteed-time": lambda s: round(s["time"]) == 80,
    "parity-upwind": lambda s: proved(100, "upwind") == pytest.approx(proved(101, "upwind"), 0.01),
    "three-velocities": lambda s: round(fp.max_stable_dt(fp.Grid(2, 1, 2), "upwind"), 3) == 0.293,
    "spectral-step": lambda s: limit(21, "centred") > 5 * limit(21, "spectral"),
    "negative-density": lambda s: s["least"] < -0.1,
    "own-relative-entropy": lambda s: 1 < s["quotient"] < 2,
    "crossing-time": lambda s: s["time"] < 0,
    "halve-the-walls": lambda s: round(close_gap(0.2) / close_gap(0.1)) == 16,
    "fragile-weights": lambda s: s["rate"] < 0 < s["wider"],
    "fourth-order-box": lambda s: round(s["ratio"], 2) == 0.69,
    "high-barrier": lambda s: round(s["height"], 1) == 13.6,
}


def kept(k):
    run = fp.solve(fp.Grid(4, 0.1, 41), lambda x: np.cos(2 * np.pi * k * x), 0.01, 0.3)
    return run.entropy[-1] / run.entropy[0]


def limit(nx, transport):
    return fp.max_stable_dt(fp.Grid(8, 0.4, nx), transport)


def shrinking(transport):
    old, new = (fp.max_stable_dt(fp.Grid(20, 0.4, nx), transport) for nx in (100, 200))
    return old / new


def proved(nx, transport="centred"):
    return fp.theory.proved_decay(fp.Grid(20, 0.4, nx), transport)[0]


def close_gap(vmax):
    return fp.spectral_gap(fp.Grid(vmax, vmax / 20, 11))


def tagged(chapter, tag):
    return [cell for cell in chapter.notebook().cells if tag in cell.metadata.get("tags", ())]


def run_alone(source):
    """Run code among variables that a student has spoilt. Return its value and what it left."""
    names = dict.fromkeys(["np", "fp", "op", "norms", "run", "grid", "check", "answer"], "spoilt")
    statements, last = source.rsplit("\n", 1)
    exec(statements, names)
    return eval(last, names), names


def an_example(answer):
    if isinstance(answer, Between):
        return min(answer.high, 2 * answer.low) if answer.low else answer.high / 2
    return answer


@pytest.mark.parametrize("chapter", chapters.load(), ids=lambda chapter: chapter.name)
def test_the_exercises_of_a_chapter(chapter):
    places, solutions = tagged(chapter, "answer"), tagged(chapter, "solution")
    assert 3 <= len(places) == len(solutions) == chapter.text.count("<summary>Hint") <= 5
    for place, solution in zip(places, solutions):
        verdict, _ = run_alone(place.source)
        assert not verdict and "Not answered yet" in verdict.sentence
        # A solution is an argument, and then what a student would type into the answer's cell.
        words, typed = re.fullmatch(
            r"(?s)<details>(.*)```python\n(.*)```.*", solution.source
        ).groups()
        assert len(words) > 80 and "assert" not in typed
        last_line = place.source.splitlines()[-1]
        verdict, names = run_alone(f"{typed}\nfrom fpcore.paper import check\n{last_line}")
        key = re.search(r'check\("(.*?)"', last_line)[1]
        assert verdict and (key not in ALSO_TRUE or ALSO_TRUE[key](names)), key
    # Nothing after the first answer leans on the chapter's variables.
    code = [cell for cell in chapter.notebook().cells if cell.cell_type == "code"]
    assert [cell.source for cell in code[-len(places) :]] == [cell.source for cell in places]


@pytest.mark.parametrize("key", EXERCISES)
def test_a_check_rejects_the_usual_mistakes_and_gives_nothing_away(key):
    exercise = EXERCISES[key]
    assert sum(f'check("{key}"' in chapter.text for chapter in chapters.load()) == 1
    assert check(key, an_example(exercise.right))
    for mistake, nudge in exercise.mistakes:
        verdict = check(key, an_example(mistake))
        assert not verdict and nudge in verdict.sentence
    for nonsense in None, "maybe", np.nan, [1, 2], [], 12345.678, lambda *_: 1 / 0, lambda *_: None:
        verdict = check(key, nonsense)
        assert not verdict and not re.search(r"\d", verdict.sentence.partition(" of shape")[0])
        assert "close" not in verdict.sentence


def test_rounded_and_reworded_answers_count():
    assert check("even-datum", 3.72) and not check("even-datum", 3.6)
    assert check("halve-dv", " No") and check("halve-dv", False) and check("fisher-grows", np.True_)
    assert check("move-the-bend", -2.68) and check("least-weights", 7.57e4)
    assert "Young" in check("largest-tilt", 2 / 3).sentence
    assert ALSO_TRUE.keys() <= EXERCISES.keys()


@pytest.mark.parametrize(
    "answer",
    [
        "no idea",
        "No clue!",
        "no real idea",
        "no one knows",
        "n/a",
        "yes or no",
        "No / yes",
        "N is odd",
    ],
)
def test_what_only_begins_like_an_answer_is_none(answer):
    for key in "halve-dv", "fisher-grows":
        verdict = check(key, answer)
        assert not verdict and '"yes" or "no"' in verdict.sentence


@pytest.mark.parametrize(
    "answer",
    [
        "No, it doubles",
        "no it doubles",
        "no longer",
        "no I guess not",
        "No. The idea is CFL",
        "no, and no wonder",
        "N.",
    ],
)
def test_a_no_may_give_its_reason(answer):
    assert check("halve-dv", answer) and not check("fisher-grows", answer)


def by_matrices(grid, transport="centred"):
    return Literal(grid.imax, grid.dv, grid.nx, transport)


def cross_by_matrices(grid, f):
    paper = by_matrices(grid)
    return f.ravel() @ (paper.form(0, 0, 1) - paper.form(0, 0, 0)) @ f.ravel()


def upwind_by_diffusion(grid, f):
    ahead, behind = np.roll(f, -1, axis=0), np.roll(f, 1, axis=0)
    return (grid.v * (ahead - behind) - abs(grid.v) * (ahead - 2 * f + behind)) / (2 * grid.dx)


def entropy_by_sums(grid, u):
    p = by_matrices(grid).w.reshape(grid.shape)
    return np.sum(p * u * np.log(u / np.sum(p * u)))


def outward(g, v, dv):
    return (g(v) - g(v - math.copysign(dv, v))) / math.copysign(dv, v)


# Each function, as another student might write it.
ANOTHER_FORMULA = {
    "free-transport": lambda t, x, v: math.cos(2 * math.pi * ((x - v * t) % 1)),
    "own-maxwellian": lambda dv, imax: list(Literal(imax, dv).w / dv),
    "collide-a-square": lambda v, dv: v * outward(np.square, v, dv) - 2,
    "gain-of-v": lambda v, dv: 1 / (v**-2 + dv / math.sqrt(v * v)),
    "crank-nicolson": lambda dt, lam: 1 - 8 * dt * lam / (2 + dt * lam) ** 2,
    "toy-gap": lambda s: 0.5 if s > 0.5 else 2 * s * s / (1 + math.sqrt(1 - 4 * s * s)),
    "stall-time": lambda k, xi0: -sympy.log(k / (k + xi0)),
    "young": lambda n, eta: Fraction(n / 2) ** 2 / Fraction(eta),
    "cross-term": cross_by_matrices,
    "diagonal": lambda v, dv: (2 + max(v, -v) * dv) / dv / dv,
    "own-upwind": upwind_by_diffusion,
    "pure-transport": lambda dt, omega: (1 - 1j * omega * dt) * (1 + 1j * omega * dt),
    "fourth-order": lambda a: np.dot([1, -8, 0, 8, -1], np.exp(1j * a * np.arange(-2, 3))) / 12,
    "entropy-of-a-tail": lambda p: math.log(p**-p),
    "own-relative-entropy": entropy_by_sums,
    "crossing-time": lambda e1, e2, r1, r2: (math.log(e1) - math.log(e2)) / (r1 - r2),
    "implicit-rate": lambda dt, lam: -cmath.log(1 / (1 + dt * lam)) / dt,
    "forward-adjoint": lambda rise, dx: 2 * math.exp(rise / 2) * math.sinh(rise / 2) / dx,
    "sigma-of-v": lambda dv: np.array([-(0 - -dv) / dv**2]),
    "flat-shift": lambda i, dv: (i - 1 if i > 0 else i + 1) * dv - i * dv,
}
WORDS = {"yes": ["Yes.", " y", True, "yes, it can"], "no": ["NO", "n", np.False_, "No: it is not"]}


def other_forms(key):
    right = an_example(EXERCISES[key].right)
    if callable(right):
        return [ANOTHER_FORMULA[key]]
    if isinstance(right, str):
        return WORDS[right]
    rounded = f"{right * (0.99 if key == 'negative-density' else 1):.3g}"
    fraction = Fraction(rounded)
    texts = [rounded, rounded.replace("-", "−"), f"{fraction.numerator} / {fraction.denominator}"]
    numbers = [
        float(rounded),
        fraction,
        Decimal(rounded),
        sympy.Rational(rounded),
        complex(rounded),
    ]
    return [*texts, *numbers, [float(rounded)], np.full(3, float(rounded))]


def times(factor, right):
    return (lambda *given: factor * right(*given)) if callable(right) else factor * right


@pytest.mark.parametrize("key", EXERCISES)
def test_a_right_answer_is_accepted_in_any_form_and_a_wrong_one_in_none(key):
    right = an_example(EXERCISES[key].right)
    for answer in other_forms(key):
        assert check(key, answer), answer
    if isinstance(right, str):
        wrong = WORDS["no" if right == "yes" else "yes"]
    else:
        wrong = [times(factor, right) for factor in (-1, 0, 0.37, 1.6, 1 + 1j)]
        wrong += [] if callable(right) else [str(1.6 * right), [right, 7 * right]]
    for answer in wrong:
        verdict = check(key, answer)
        assert not verdict and "it is close" not in verdict.sentence, answer


@pytest.mark.parametrize(
    "key", [key for key, each in EXERCISES.items() if not isinstance(each.right, str | Between)]
)
def test_a_near_miss_is_told_so(key):
    exercise = EXERCISES[key]
    for sign in 1, -1:
        verdict = check(key, times(1 + sign * (exercise.tolerance + 0.035), exercise.right))
        assert not verdict and "it is close" in verdict.sentence


def fragile(vmax):
    return fp.certified_rate(fp.Grid(vmax, 0.04, 21), 1, 3, 3)


@pytest.mark.parametrize(
    "key, answer, words",
    [
        ("fragile-weights", (fragile(3), fragile(6)), "Right"),
        ("fragile-weights", fragile(6), "right for wide walls"),
        ("checkerboard", (1, 0), "Right"),
        ("sigma-of-v", lambda dv: (-1 / dv, 1), "Right"),
        ("one-huge-step", 1 / 999**2, "sign"),
        ("one-huge-step", 1.002e-6, "sign"),
        ("one-huge-step", 1e-6, "Right"),
        ("least-weights", 389**2 / 2, "nothing over"),
        ("least-weights", 75660, "Right"),
        ("least-weights", 75661, "Right"),
        ("least-weights", 75662, "Right"),
        ("guaranteed-time", 79.3, "the factor A"),
        ("rate-on-the-line", 0.1117, "a factor or a small term"),
        ("own-relative-entropy", lambda grid, Psi: fp.norms.mean(grid, Psi * np.log(Psi)), "Ψ"),
        ("boundary-term", "-1/14", "Right"),
        ("boundary-term", -0.071, "close. Give three significant digits"),
        ("boundary-term", "-0,0714", "decimal point"),
        ("boundary-term", lambda: -1 / 14, "Call it"),
        ("boundary-term", (-1 / 14, 0), "one number"),
        ("even-datum", 3.6838, "close. Look at the step"),
        ("steep-well", 0.5 + 9.99j, "real part"),
        ("diagonal", lambda v, dv: None, "`return`"),
        ("diagonal", 2.0, "function itself"),
        ("flat-shift", lambda i, dv: -sympy.Symbol("h"), "holds a symbol"),
        ("toy-gap", lambda s: (1 - np.sqrt(1 - 4 * s**2)) / 2, "root"),
        ("own-maxwellian", lambda dv, imax: np.ones(2 * imax + 1), "shape (7,)"),
        ("halve-dv", 0.008, '"yes" or "no"'),
    ],
)
def test_what_a_student_is_told(key, answer, words):
    verdict = check(key, answer)
    assert words in verdict.sentence and bool(verdict) == (words == "Right")


@pytest.mark.parametrize("key, ratio", [("double-n", 4), ("halve-the-walls", 16)])
def test_an_older_copys_ratio_is_right_and_is_told_how_it_was_read(key, ratio):
    verdict = check(key, 1 / ratio)
    assert verdict and re.fullmatch(
        "✓ Right.* the new .* divided by the old one.", verdict.sentence
    )
    assert check(key, ratio).sentence == "✓ Right."


def rate_from_a_loop(mean_first):
    grid = fp.Grid(20, 0.4)
    f = 1.0 * (np.abs(grid.v) < 1)
    if mean_first:
        f = f - fp.norms.mean(grid, f)
    F = []
    for _ in range(2001):
        F.append(fp.norms.entropy(grid, f - fp.norms.mean(grid, f)))
        f = f - 0.01 * fp.operators.collision(grid, f)
    return np.log(F[-2] / F[-1]) / 0.01


def test_what_is_measured_as_the_question_says_is_right():
    def gap(length):
        return fp.spectral_gap(fp.Grid(5, 0.25, 41, length), "spectral")

    assert check("centred-step", rate_from_a_loop(mean_first=True))
    assert check("double-n", shrinking("centred"))
    assert check("halve-the-walls", close_gap(0.2) / close_gap(0.1))
    assert check("double-the-box", gap(20) / gap(40))


def test_what_is_measured_another_way_is_told_why_it_differs():
    old, new = (fp.max_stable_dt(fp.Grid(4, 0.1, nx)) for nx in (51, 101))
    assert "paper's grid" in check("double-n", old / new).sentence
    assert "mean away first" in check("centred-step", rate_from_a_loop(mean_first=False)).sentence


def test_a_zero_of_the_right_function_allows_for_rounding(monkeypatch):
    exercise = EXERCISES["free-transport"]._replace(arguments=[(0.3, 0.2, 1.1), (1, 0.9, -0.35)])
    monkeypatch.setitem(EXERCISES, "free-transport", exercise)
    assert check("free-transport", ANOTHER_FORMULA["free-transport"])
