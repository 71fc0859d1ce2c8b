"""`fpcore figures --from DIR`, on chapters as students and their editors leave them."""

import ast
import os
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest

from fpcore.cli import build, runner
from fpcore.cli.errors import Failure
from fpcore.cli.finding import own_chapters
from fpcore.cli.main import main
from fpcore.cli.parameters import COMPUTED, declared
from fpcore.cli.remarks import lines_not_run

PARAMETERS = '# %% tags=["parameters"]\nout = None\n'
FIGURE = """
# %%
from fpcore.plot import Curve, Figure, Panel
Figure({name!r}, [Panel("x", "y", [Curve([0, 1], {y})])]).save(out)
"""
TEXT = "# %% [markdown]\n# Poincaré\n\n" + PARAMETERS + '\n# %%\nlabel = "δt"\n'


@pytest.fixture(autouse=True)
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("mine").mkdir()
    return Path("mine")


def figure(name, y="[0, 1]"):
    return FIGURE.format(name=name, y=y)


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}


def cells_of(path):
    (chapter,) = own_chapters(path)
    return [(cell.cell_type, cell.source) for cell in chapter.notebook().cells]


def test_what_runs_in_jupyterlab_runs_in_the_build(mine, capsys):
    (mine / "y.csv").write_text("0\n7\n")
    (mine / "helper.py").write_text("from numpy import loadtxt\n")
    first = PARAMETERS + "h = 1 / 64\nshift: float = 0\n%config Completer.greedy = True\n"
    first += "\n# %%\nimport helper, numpy\nnumpy.save('passed-on', helper.loadtxt('y.csv'))\n"
    (mine / "01_a.py").write_text(first + figure("a", "helper.loadtxt('y.csv') + shift"))
    second = "# %%\nout = None\n\n# %%\nimport numpy\n" + figure("b", "numpy.load('passed-on.npy')")
    jupytext.write(jupytext.reads(second, "py:percent"), mine / "my notes.ipynb")
    before = contents(mine)

    assert main(["figures", "--from", "mine", "-p", "shift", "-2", "--out", "figures"]) == 0
    assert b"(1,5)" in contents("figures")["a.tex"] and b"(1,7)" in contents("figures")["b.tex"]
    said = capsys.readouterr().out
    assert "Passing over mine/helper.py" in said
    assert before.items() <= contents(mine).items() and not (mine / "__pycache__").exists()

    (mine / "y.csv").write_text("0\n9\n")
    assert main(["figures", "--from", "mine/01_a.py", "-p", "shift", "-2", "--out", "figures"]) == 0
    assert b"(1,7)" in contents("figures")["a.tex"]


@pytest.mark.parametrize(
    "text, message",
    [
        (PARAMETERS + "\n# %%\nimport sys\nsys.exit()\n" + figure("a"), "cell 2 (line 5)"),
        (PARAMETERS + "\n# %%\nout = None\n" + figure("a"), "sets `out` again"),
    ],
    ids=["exit", "out"],
)
def test_a_lost_figure_is_a_failure(mine, text, message, capsys):
    Path("figures").mkdir()
    Path("figures/a.tex").write_text("earlier")
    (mine / "01_a.py").write_text(text)
    assert main(["figures", "--from", "mine"]) == 1
    error = capsys.readouterr().err
    assert "01_a.py" in error and message in error and contents("figures") == {"a.tex": b"earlier"}


def test_each_figure_that_is_lost_is_named(mine, capsys):
    code = """
# %%
panel = Panel("x", "y", Curve([0, 1], [0, 1]))
Figure("b", panel, parts={"a": [0]}).save(out)
Figure("gone", panel).save(out)
(out / "gone.tex").unlink()
"""
    start = PARAMETERS.replace("None", "__import__('pathlib').Path('figs')")
    (mine / "01_a.py").write_text(start + figure("a") + code)
    assert main(["figures", "--from", "mine"]) == 0
    said = capsys.readouterr().out
    assert "'a' was saved twice" in said and "'gone' is missing" in said


def test_the_build_leaves_a_chapters_imports_and_methods_alone(mine, capsys):
    first = """
# %%
import os, sys
assert not {"numpy", "matplotlib", "fpcore"} & set(sys.modules)
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import multiprocessing, threadpoolctl
from fpcore.plot import Curve, Figure, Panel
pools = [pool for pool in threadpoolctl.threadpool_info() if pool["user_api"] == "blas"]
assert {pool["num_threads"] for pool in pools} == {1}

figure = Figure("a", Panel("x", "y", Curve([0, 1], [0, 1])))
with multiprocessing.get_context("fork").Pool(1) as pool:
    pool.map(figure.save, [out, "astray"])
"""
    (mine / "01_a.py").write_text(PARAMETERS + first)
    assert main(["figures", "--from", "mine"]) == 0
    assert "a.tex" in contents("figures") and "'a' went to" in capsys.readouterr().out


@pytest.mark.parametrize(
    "cell, kind",
    [
        ("type = 'implicit'\nglobals = isinstance = 1\nout = Path('figs')", "Path"),
        ("out = None\nfrom settings import *", "str"),
        ("out = None\nfrom settings import out", "str"),
        ("out = Path('figs')\nfrom math import *", "Path"),
    ],
)
def test_a_parameters_cell_may_hide_a_builtin_or_import_its_settings(mine, cell, kind):
    (mine / "settings.py").write_text("out = None\n")
    start = f'# %% tags=["parameters"]\nfrom pathlib import Path\n{cell}\n'
    same_kind = f"\n# %%\nassert issubclass(out.__class__, {kind})\n"
    (mine / "01_a.py").write_text(start + same_kind + figure("a"))
    assert main(["figures", "--from", "mine"]) == 0 and "a.tex" in contents("figures")


def test_a_chapter_may_run_another_that_has_its_own_out(mine, capsys):
    (mine / "01_a.py").write_text(PARAMETERS + figure("a"))
    second = f"# %%\nget_ipython().run_line_magic('run', '01_a.py')\n\n{PARAMETERS}{figure('b')}"
    (mine / "02_b.py").write_text(second)
    assert main(["figures", "--from", "mine"]) == 0 and "saved to None" in capsys.readouterr().out
    assert {"a.tex", "b.tex"} <= contents("figures").keys()


def test_many_warnings_of_one_kind_are_counted_and_hide_no_other(mine, capsys):
    code = """
# %%
import warnings
for n in range(300):
    warnings.warn(f"The error is {(-2.0) ** -n:g}.")
warnings.warn("Another matter.")
"""
    (mine / "01_a.py").write_text(PARAMETERS + code)
    assert main(["figures", "--from", "mine"]) == 0
    said = capsys.readouterr().out
    assert said.count("The error is") == 3 and "297 more" in said and "Another matter." in said


def test_each_warning_is_printed_once_and_nothing_else_is(mine, capsys):
    code = """
# %%
import sys, warnings
from fpcore.plot import Curve, Figure, Panel
warnings.simplefilter("always")
for name in "ab":
    Figure(name, Panel("x", "y", Curve([0, 1], [-1, -2], "low"), ylog=True)).save(out)

# %%
print("a.py:1: UserWarning: only printed")
print("a.py:1: INFO: only logged", file=sys.stderr)
warnings.warn("\\nMy own.", RuntimeWarning)
"""
    (mine / "01_a.py").write_text(PARAMETERS + code)
    assert main(["figures", "--from", "mine"]) == 0 and "b.tex" in contents("figures")
    said = capsys.readouterr().out
    assert said.count("UserWarning: The curve 'low' has no positive point") == 1
    assert "RuntimeWarning: My own." in said and "only" not in said


@pytest.mark.parametrize("depth, transport", [(0, "ipc"), (100, "tcp")])
def test_kernels_use_local_sockets_where_their_path_fits(mine, monkeypatch, depth, transport):
    code = "from ipykernel import get_connection_info as info\nassert info(unpack=True)"
    (mine / "01_a.py").write_text(f"{code}['transport'] == {transport!r}")
    if depth:
        Path("d" * depth).mkdir()
        monkeypatch.setattr(build.tempfile, "tempdir", str(Path("d" * depth).resolve()))
    assert main(["figures", "--from", "mine"]) == 0


def test_a_parameter_is_any_python_value_and_reaches_what_depends_on_it(mine):
    cell = """# %% tags=["parameters"]
import sys
if "google.colab" in sys.modules:
    !pip install fpcore
out = None
sizes, z = (1, 2), 0j
n = 2; k = 10 * n
name = "a"
folder = out

# %%
open(folder + "/said.txt", "w").write(repr((sizes, z, k, name)))
"""
    (mine / "01_a.py").write_text(cell)
    given = ["-p", "sizes", "(30, 40)", "-p", "z", "-2j", "-p", "n", "5", "-p", "name", "-1"]
    assert main(["figures", "--from", "mine", "--out", "figures", *given]) == 0
    assert ast.literal_eval(contents("figures")["said.txt"].decode()) == ((30, 40), -2j, 50, "-1")


@pytest.mark.parametrize("then, status", [("pass", 0), ("[][0]", 1)])
def test_an_error_that_was_meant_builds_and_hides_no_other(mine, then, status, capsys):
    meant = '\n# %% tags=["raises-exception"]\n1 / 0\n'
    (mine / "01_a.py").write_text(f"{PARAMETERS}{meant}\n# %%\n{then}\n{figure('a')}")
    assert main(["figures", "--from", "mine"]) == status
    if status:
        assert "cell 3 (line 8), which begins `[][0]`.\nIndexError" in capsys.readouterr().err
    else:
        assert "a.tex" in contents("figures")


def test_code_in_a_text_cell_is_quoted_and_the_build_goes_on(mine, capsys):
    text = "\n# %% [markdown]\n# More points.\nn = 30\n"
    (mine / "01_a.py").write_text(f"{PARAMETERS}n = 3\n{text}{figure('a', '[0, n]')}")
    assert main(["figures", "--from", "mine"]) == 0 and b"(1,3)" in contents("figures")["a.tex"]
    assert "Line 7, `n = 30`, is in a text cell" in capsys.readouterr().out


@pytest.mark.parametrize(
    "text, line",
    [
        ("# %% [md]\n# Words.\n\nn = 30\nk = 2\n", 4),
        ('# %% A title [markdown] tags=["x"]\nn = 30\n', 2),
        ("#%% [raw]\n# Words.\nn = 30\n", 3),
        ('# %% [markdown]\n"""\nWords.\n"""\nn = 30\n', 5),
        ("# %% [markdown]\n# n = 30\n#\n\n# %%\nn = 30\n", None),
        ('# %% [markdown]\nr"""\n# A heading\nn = 30\n"""\n\n# %%\nn = 30\n', None),
        ("# %% [markdown]\n'''Words.'''\n", None),
        ('# %%\nexample = """\n# %% [markdown]\nWords.\n"""\nn = 30\n', None),
        ("# %% [markdown]\n# Words.\n\n# In[3]:\nn = 30\n", None),
        ("# Words, in a script with no markers.\n\nn = 30\n", None),
    ],
)
def test_which_lines_count_as_code_in_a_text_cell(mine, text, line):
    (mine / "01_a.py").write_text(text)
    (chapter,) = own_chapters(mine)
    is_run = any(kind == "code" and "n = 30" in code for kind, code in cells_of(mine))
    said = [remark.partition(" is in")[0] for remark in lines_not_run(chapter.text)]
    assert said == ([f"Line {line}, `n = 30`,"] if line else []) and not (line and is_run)


@pytest.mark.parametrize(
    "line, quoted, is_a_comment",
    [
        ("# copy the datum first", "copy the datum first", True),
        ("k = = 2  # copy it", "k = = 2  # copy it", False),
        ("  k = 2", "k = 2", False),
        ("# k = 2\n  k = 2", "k = 2", False),
    ],
)
def test_a_syntax_error_quotes_its_line(mine, line, quoted, is_a_comment, capsys):
    (mine / "01_a.py").write_text(f"{PARAMETERS}\n# %%\nn = 1\n{line}\nm = n\n")
    assert main(["figures", "--from", "mine"]) == 1
    error = capsys.readouterr().err
    assert f"`{quoted}`" in error and ("shell command" in error) == is_a_comment


@pytest.mark.parametrize(
    "names",
    [
        ["2_solve.py", "10_plot.py"],
        ["week9.py", "week10.py", "week10_2.py", "week10_10.py"],
        ["01_a-Copy1.py", "01_a.py", "02_Z.py", "02_a.py", "10_a.py", "B.py", "a.py"],
        ["00_a.py", "01_solve.py", "025_between.py", "03_plot.py", "09_a.py", "10_a.py"],
        ["0.25_a.py", "0.5_b.py", "1.5_c.py", "2_d.py", "10_e.py"],
        ["2024-09-30.py", "2024-10-01.py", "a-b.py", "a1.py", "a_b.py"],
    ],
)
def test_chapters_run_in_the_order_of_their_numbers(mine, names):
    for name in names:
        (mine / name).write_text("# %%\n")
    assert [chapter.file_name for chapter in own_chapters(mine)] == names


def test_only_what_a_cell_assigns_is_a_parameter():
    found = declared("name = 'a'\nall = [name for name in 'bc' for i in 'd']\nx, y = 1, 2")
    assert found == {"name": "a", "all": COMPUTED, "x": COMPUTED, "y": COMPUTED}


def test_a_folder_that_is_passed_over_is_not_read(mine, capsys):
    (mine / "01_a.py").touch()
    (mine / "old").mkdir()
    (mine / "old/lost.py").symlink_to("nowhere")
    (mine / "old/b.ipynb").touch()
    assert len(own_chapters(mine)) == 1 and "folder mine/old" in capsys.readouterr().out


def test_two_chapters_may_not_write_one_file_and_an_empty_one_is_named(mine, capsys):
    for name, text in ("01_a", "1"), ("01_a-Copy1", "2"):
        (mine / f"{name}.py").write_text(f"open(out + '/a.tex', 'w').write('{text}')")
    (mine / "00_empty.py").touch()
    assert main(["figures", "--from", "mine"]) == 1
    said = capsys.readouterr()
    assert "both write a.tex" in said.err and "wrote no figure" in said.out


def test_a_late_message_is_waited_for_and_a_silent_kernel_is_named(mine, capsys, monkeypatch):
    late = """# %%
import threading
kernel = get_ipython().kernel
publish = kernel._publish_status
def delay_once(status, channel, parent=None):
    kernel._publish_status = publish
    threading.Timer({seconds}, publish, (status, channel, kernel.get_parent())).start()
kernel._publish_status = delay_once
"""
    (mine / "01_a.py").write_text(late.format(seconds=4.5))
    assert main(["figures", "--from", "mine"]) == 0

    def time_out(*_, **__):
        raise TimeoutError

    monkeypatch.setattr(runner.papermill, "execute_notebook", time_out)
    assert main(["figures", "--from", "mine"]) == 1
    assert "Its kernel sent nothing" in capsys.readouterr().err


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"], ids=repr)
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_any_unicode_encoding_and_line_end(mine, encoding, end):
    notebook = jupytext.reads(TEXT, "py:percent")
    for name, text in ("a.py", TEXT), ("a.ipynb", nbformat.writes(notebook)):
        (mine / name).write_bytes(text.replace("\n", end).encode(encoding))
        assert cells_of(mine / name) == [(cell.cell_type, cell.source) for cell in notebook.cells]
    assert len(own_chapters(mine)) == 1


def test_old_encodings(mine, capsys):
    path = mine / "a.py"
    path.write_bytes(TEXT.replace("δ", "d").encode("cp1252"))
    assert cells_of(path)[0] == ("markdown", "Poincaré") and "not UTF-8" in capsys.readouterr().out
    path.write_bytes("# -*- coding: cp1250 -*-\n\n# %%\nname = 'Łódź'".encode("cp1250"))
    assert cells_of(path)[-1] == ("code", "name = 'Łódź'")


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("a.py", "# %%\nname = 'Łódź'".encode("cp1250"), "not UTF-8.*line 2.*Save it as UTF-8"),
        ("a.py", b"# coding: nonsense\n# %%", "unknown encoding"),
        ("a.py", "# %%\nx".encode("utf-16")[:-1], "marked as utf-16, but is not"),
        (
            "a.py",
            b"# ---\n# jupyter:\n#   kernelspec: [\n# ---\n# %%",
            "cannot be read as a notebook",
        ),
        ("a.ipynb", b'{"cells":\n[', "cannot be read as a notebook.*line 2"),
    ],
)
def test_what_cannot_be_read_is_named(mine, name, content, message):
    (mine / name).write_bytes(content)
    with pytest.raises(Failure, match=f"(?s)mine/{name}.*{message}"):
        cells_of(mine)


def test_pairs(mine):
    notebook = jupytext.reads(TEXT, "py:percent")
    notebook.metadata["jupytext"] = {"formats": "ipynb,py:percent"}
    nbformat.write(notebook, mine / "a.ipynb")
    (mine / "a.py").write_text(TEXT + "edited = True\n", "utf-8")
    os.utime(mine / "a.ipynb", (1, 1))
    assert "edited" in cells_of(mine)[-1][1]
    os.utime(mine / "a.py", (0, 0))
    with pytest.raises(Failure, match="same name but different code"):
        own_chapters(mine)


def test_the_packaged_build_says_that_it_is_not_of_the_users_copies(capsys, monkeypatch):
    monkeypatch.setattr(build, "build_figures", lambda *_: None)
    assert main(["figures"]) == 0 and "fpcore figures --from" in capsys.readouterr().out


def test_a_console_that_lacks_the_letters():
    command = [sys.executable, "-m", "fpcore", "notebooks", "Łódź"]
    subprocess.run(command, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True)
    assert Path("Łódź/08_appendix.py").exists()
