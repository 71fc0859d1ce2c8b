"""`fpcore figures` on small chapters of our own: caching, failure and interruption."""

import os
import re
import signal
import subprocess
import sys
import time
from importlib.metadata import version
from pathlib import Path

import jupytext
import nbformat
import psutil
import pytest

from fpcore.cli import build, cache, chapters
from fpcore.cli.errors import Failure
from fpcore.cli.main import main
from fpcore.paper import commutators, experiment

START = '# %% tags=["parameters"]\nout = None\ndt = 0.1\n\n# %%\nimport os, pathlib, time\n'


def chapter(name, then=""):
    write = f'pathlib.Path(out, "{name}.tex").write_text(f"{{dt}} {{os.getpid()}}")\n'
    return chapters.Chapter(name, f"{START}{write}\n# %%\n{then or 'pass'}\n")


def run(*these, out=None, **parameters):
    build.build_figures(these, out, Path("build"), parameters)
    return contents(out or "figures")


def contents(folder="figures"):
    return {path.name: path.read_text() for path in Path(folder).iterdir()}


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    (tmp_path / "dossier été").mkdir()
    monkeypatch.chdir(tmp_path / "dossier été")


def test_only_what_changed_is_redone(monkeypatch, tmp_path):
    (package := tmp_path / "package").mkdir()
    monkeypatch.setattr(cache, "PACKAGE", package)
    first = run(chapter("a"), chapter("b"))
    Path("figures/a.tex").unlink()
    Path("figures/b.tex").write_text("spoilt")
    assert run(chapter("a"), chapter("b")) == first
    second = run(chapter("a"), chapter("b", "1"))
    assert second["a.tex"] == first["a.tex"] and second["b.tex"] != first["b.tex"]
    (package / "solver.py").write_text("changed")
    assert run(chapter("a"))["a.tex"] != first["a.tex"]
    assert Path("build/notebooks/a.ipynb").exists()


@pytest.mark.parametrize("library", ["numpy", "ipywidgets", "ipython", "papermill", "jupytext"])
def test_an_upgraded_library_outdates_the_cache(library, monkeypatch):
    before = cache.code_digest()
    monkeypatch.setattr(cache, "version", lambda name: "99" if name == library else version(name))
    assert cache.code_digest() != before


def test_parameters_reach_the_notebook_and_spare_the_papers_figures():
    first = run(chapter("a"))
    assert run(chapter("a"), dt="1e-3") == run(chapter("a"), dt="0.1") == first
    assert contents("figures-custom")["a.tex"].startswith("0.001 ")
    assert run(chapter("a"), out=Path("figures"), dt="1e-3") == contents("figures-custom")


@pytest.mark.parametrize(
    "code, cause",
    [("1 / 0", "ZeroDivisionError"), ("assert dt > 9", "AssertionError: assert dt > 9")]
    + [("os._exit(1)", "kernel died")],
)
def test_a_failure_names_its_cell_and_changes_nothing(code, cause):
    Path("figures").mkdir()
    Path("figures/a.tex").write_text("earlier")
    with pytest.raises(Failure, match=rf"(?s)b\.py failed in cell 3 \(line 10\).*{cause}"):
        run(chapter("a"), chapter("b", code))
    assert contents() == {"a.tex": "earlier"}


# It writes the numbers of its kernel and its two workers to `mark`.
WITH_WORKERS = """import multiprocessing
pool = multiprocessing.get_context("fork").Pool(2)
pool.map_async(time.sleep, [99, 99])
time.sleep(0.5)
numbers = [os.getpid(), *(worker.pid for worker in multiprocessing.active_children())]
pathlib.Path({mark!r}).write_text(" ".join(map(str, numbers)))
{then}"""


def have_ended(mark):
    def runs(number):
        try:
            return psutil.Process(int(number)).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    numbers = mark.read_text().split()
    for _ in range(100):
        if not any(map(runs, numbers)):
            return len(numbers) == 3
        time.sleep(0.1)
    return False


def under_way(mark, then, hang_up="SIG_DFL"):
    slow = chapter("a", WITH_WORKERS.format(mark=str(mark), then=then))
    script = (
        "import signal, sys; from fpcore.cli import chapters, main;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        f"signal.signal(signal.SIGHUP, signal.{hang_up});"
        f"chapters.load = lambda: [chapters.{slow!r}]; sys.exit(main.main(['figures']))"
    )
    process = subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE, text=True)
    while not (mark.exists() and mark.read_text()):
        assert process.poll() is None
        time.sleep(0.1)
    return process


@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_an_interruption_leaves_no_kernel_and_no_worker(how, tmp_path):
    process = under_way(tmp_path / "mark", "time.sleep(99)")
    process.send_signal(signal.Signals[how])
    errors = process.communicate(timeout=60)[1]
    assert process.returncode == 130 and "Traceback" not in errors and contents() == {}
    assert have_ended(tmp_path / "mark")


def test_a_kernel_that_dies_leaves_no_worker(tmp_path):
    with pytest.raises(Failure, match="kernel died"):
        run(chapter("a", WITH_WORKERS.format(mark=str(tmp_path / "mark"), then="os._exit(1)")))
    assert have_ended(tmp_path / "mark")


def test_under_nohup_a_build_outlives_its_terminal(tmp_path):
    process = under_way(tmp_path / "mark", "time.sleep(2)", hang_up="SIG_IGN")
    process.send_signal(signal.SIGHUP)
    process.communicate(timeout=60)
    assert process.returncode == 0 and "a.tex" in contents()


def test_the_scratch_folder_may_be_the_current_one(monkeypatch):
    monkeypatch.setattr(build.tempfile, "tempdir", ".")  # as under TMPDIR=.
    assert "a.tex" in run(chapter("a"))
    assert {path.name for path in Path().iterdir()} == {"build", "figures"}


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs Linux")
def test_no_more_kernels_than_processors_that_we_may_use(monkeypatch):
    asked = []
    pool = build.ThreadPoolExecutor
    monkeypatch.setattr(build, "ThreadPoolExecutor", lambda n: asked.append(n) or pool(n))
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0})
    run(chapter("a"))
    assert asked == [1]


@pytest.mark.parametrize("cores, threads", [(1, "3"), (2, "1")])
def test_kernels_that_run_side_by_side_get_one_thread_each(cores, threads, monkeypatch):
    monkeypatch.setattr("joblib.cpu_count", lambda: cores)
    monkeypatch.setenv("OMP_NUM_THREADS", "3")
    seen = 'pathlib.Path(out, "threads").write_text(os.environ["OMP_NUM_THREADS"])'
    assert run(chapter("a", seen))["threads"] == threads


def test_the_users_own_kernel_is_not_used(monkeypatch, tmp_path):
    (spec := tmp_path / "kernels/python3").mkdir(parents=True)
    (spec / "kernel.json").write_text('{"argv": ["false"], "display_name": "x", "language": "x"}')
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    assert "a.tex" in run(chapter("a", "import fpcore"))


@pytest.mark.parametrize(
    "arguments, message",
    [
        (["figures", "-p", "t_ned", "3"], "Did you mean 't_end'"),
        (["figures", "-p", "dt", "small"], "dt is 'small'"),
        (["figures", "-p", "dt", "-1e-3"], "dt is -0.001, and must be positive"),
        (["figures", "-p", "nx", "2.5"], "whole number"),
        (["figures", "-p", "out", "x"], "--out DIR"),
        (["figures", "--out", "file"], "it is a file"),
        (["figures", "--out", "file/below"], "cannot be written"),
        (["notebooks", "file/below"], "can be written"),
        (["figures", "--from", "nowhere"], "neither a folder nor a chapter"),
        (["figures", "--from", "."], "holds no chapters"),
        (["figures", "--for-paper", "-p", "dt", "1"], "Figure 1 failed: dt = 1 is unstable"),
        (["lab", "nowhere"], "fpcore notebooks"),
    ],
)
def test_bad_commands(arguments, message, capsys):
    Path("file").touch()
    assert main(arguments) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize(
    "given, meant", [("~/plots", "home/plots"), ("my~plots", "my~plots"), ("~plots", "~plots")]
)
def test_a_tilde_that_the_shell_left_is_the_home_folder(given, meant, monkeypatch):
    monkeypatch.setenv("HOME", str(Path("home").absolute()))
    assert main(["notebooks", given]) == 0
    Path(meant, "a.py").write_text(chapter("a").text)
    assert main(["figures", f"--from={given}/a.py", f"--out={given}"]) == 0
    experiment(1, t_end=1).save_for_paper(given)
    commutators.save(commutators.entries(), given)
    written = {"a.tex", "evolfhom_cas-ind.tex", "commutators.tex"}
    assert written <= {path.name for path in Path(meant).iterdir()} and not Path("~").exists()


def test_a_students_edits_are_kept():
    assert main(["notebooks", "mine"]) == 0
    first, second, *_ = sorted(Path("mine").iterdir())
    first.write_text("my work")
    second.unlink()
    assert main(["notebooks", "mine"]) == 0
    assert first.read_text() == "my work" and second.exists()


@pytest.mark.parametrize("flags", [[], ["--ipynb"]])
def test_a_copy_to_hand_out_has_no_solutions_and_its_links_work(flags):
    assert (
        main(["notebooks", "full", *flags])
        == main(["notebooks", "out", "--no-solutions", *flags])
        == 0
    )
    for path in Path("out").iterdir():
        text = path.read_text("utf-8")
        assert all(
            Path("out", target).exists() for target in re.findall(r"\]\((?!http)(.*?)[#)]", text)
        )
        if path.suffix != ".md":
            assert path.suffix == (".ipynb" if flags else ".py") and "Solution" not in text
            full, handout = jupytext.read("full" / Path(path.name)), jupytext.read(path)
            nbformat.validate(handout)
            kept = [cell for cell in full.cells if "solution" not in cell.metadata.get("tags", ())]
            assert [cell.source for cell in handout.cells] == [cell.source for cell in kept]
