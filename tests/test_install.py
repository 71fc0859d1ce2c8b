"""Each way to install, in a clean environment."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
import yaml

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[1]
CHAPTERS = {path.name for path in ROOT.glob("notebooks/[0-9][0-9]_*.py")} | {"notation.md"}
SOLVER = next(filter(None, map(shutil.which, ["micromamba", "mamba", "conda"])), None)


@pytest.fixture
def checkout(tmp_path):
    ignore = shutil.ignore_patterns(".*", "build", "__pycache__")
    return Path(shutil.copytree(ROOT, tmp_path / "checkout", ignore=ignore))


def names(folder):
    return {path.name for path in folder.iterdir()}


def test_pip_and_the_command_alone(checkout, tmp_path):
    """From a wheel that was built after a class, and then from git."""
    for litter in (
        "Untitled.ipynb",
        "saved-views/a.tex",
        ".ipynb_checkpoints/01_a.py",
        "01_a-Copy1.py",
    ):
        (checkout / "notebooks" / litter).parent.mkdir(exist_ok=True)
        (checkout / "notebooks" / litter).touch()
    work = tmp_path / "mes données"
    work.mkdir()
    (spec := tmp_path / "kernels/python3").mkdir(parents=True)
    (spec / "kernel.json").write_text('{"argv": ["false"], "display_name": "x", "language": "x"}')
    environment = os.environ | {"JUPYTER_PATH": str(tmp_path), "PYTHONPATH": ""}

    def run(*command):
        subprocess.run(command, cwd=work, env=environment, check=True)

    run(sys.executable, "-m", "venv", "env é")
    pip, fpcore = [work / "env é/bin/python", "-m", "pip", "--quiet"], work / "env é/bin/fpcore"
    run(*pip, "wheel", "--no-deps", checkout)
    (wheel,) = work.glob("fpcore-*.whl")
    shipped = zipfile.ZipFile(wheel).namelist()
    assert {name.split("notebooks/")[1] for name in shipped if "notebooks/" in name} == CHAPTERS
    assert {"fpcore/py.typed", "fpcore/widgets/widget.css", "fpcore/cli/classroom.js"} <= set(
        shipped
    )

    run(*pip, "install", "--no-compile", "-c", ROOT / "requirements.txt", wheel)
    run(fpcore, "figures", "--out", "les figures")
    assert names(work / "les figures") == names(ROOT / "figures")
    run(*pip, "install", "--force-reinstall", "--no-deps", f"git+{ROOT.as_uri()}")
    run(fpcore, "notebooks", "les cahiers")
    assert names(work / "les cahiers") == CHAPTERS


def by_a_solver(prefix, run):
    """Build environment.yml. Return the words that run a command with it active."""
    create = [SOLVER, "env", "create", "--yes", "--file=environment.yml", "--prefix", prefix]
    # The user's own channels are set aside. `conda env` has no flag for that.
    if Path(SOLVER).name == "conda":
        settings = prefix.parents[1] / "condarc"
        settings.write_text("channels: #!final\n  - conda-forge\n")
        run("env", f"CONDARC={settings}", *create, "--quiet")
    else:
        run(*create, "--quiet", "--override-channels", "--channel=conda-forge")
    records = [json.loads(path.read_text("utf-8")) for path in prefix.glob("conda-meta/*.json")]
    assert records and all("conda-forge" in record["channel"] for record in records)
    return [SOLVER, "run", "--prefix", prefix]


def by_pip(prefix, run):
    """pip stands in for conda, with no pins, as there. The packages have the same names in both."""
    _python, _make, _pip, *listed, rest = yaml.safe_load((ROOT / "environment.yml").read_text())[
        "dependencies"
    ]
    run(sys.executable, "-m", "venv", prefix)
    pip = [prefix / "bin/python", "-m", "pip", "install", "--quiet", "--no-compile"]
    run(*pip, *listed, *rest["pip"][0].split())
    return ["env", f"PATH={prefix / 'bin'}:{os.environ['PATH']}", "CONDA_DEFAULT_ENV=fpcore"]


def test_the_conda_file_runs_the_readme(checkout, tmp_path, request):
    outer_make = {"MAKEFLAGS": "", "ARGS": ""}  # its flags are for pytest

    def run(*command):
        subprocess.run(command, cwd=checkout, env=os.environ | outer_make, check=True)

    shutil.copy(ROOT / ".gitignore", checkout)
    run("git", "init", "--quiet")
    run("git", "add", "--all")
    prefix = tmp_path / "envs/fpcore"  # under envs, the folder's name is the environment's
    if SOLVER:
        make = [*by_a_solver(prefix, run), "make"]
        # The solver has entered it in the user's list of environments.
        request.addfinalizer(lambda: run(SOLVER, "env", "remove", "--yes", "--prefix", prefix))
        run(*make, "test")
        run(*make, "figures")
        run("git", "add", "--intent-to-add", "--all")  # so that a new file counts too
        run("git", "diff", "--stat", "--exit-code")
        # With git clean, only the build's cache has changed, and these are the tests that read it.
        run(*make, "test", "ARGS=tests/test_chapters.py")
    else:
        make = [*by_pip(prefix, run), "make"]
        run(*make, "figures")
        run(*make, "test", "ARGS=-k 'test_scheme or test_project'")
    run(*make, "book")
    assert (checkout / "build/book/index.html").exists() and not (checkout / ".venv").exists()


def test_the_lowest_versions_that_we_allow(checkout, tmp_path):
    allowed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    lowest = [line.partition(",")[0].replace(">=", "==") for line in allowed]
    tools = ["pytest", "pytest-xdist", "hypothesis"]
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "env"], check=True)

    def run(*command):
        subprocess.run([tmp_path / "env/bin/python", "-m", *command], cwd=checkout, check=True)

    run("pip", "install", "--quiet", "--no-compile", *lowest, *tools, ".")
    solver = ["input", "manners", "properties", "scheme", "solver", "spectrum"]
    run("pytest", "-q", "-n", "auto", *(f"tests/test_{name}.py" for name in solver))
    run("fpcore", "figures", "--from", "notebooks/05_bounded_inhomogeneous.py", "--out", "lowest")
    assert "figure4.png" in names(checkout / "lowest")
