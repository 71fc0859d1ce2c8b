"""Files that must stay in step with one another."""

import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import fpcore
from docs import refresh
from docs.statements import STATEMENTS

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_the_conda_environment_lists_the_same_packages():
    listed = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    # Binder reads the version only in the form python=X.
    python = "python=" + PROJECT["requires-python"].removeprefix(">=")
    assert listed == [python, "make", "pip", *PROJECT["dependencies"], {"pip": ["-e .[dev,book]"]}]


def test_every_requirement_is_pinned_within_its_range():
    pins = list(map(Requirement, (ROOT / "requirements.txt").read_text().splitlines()))
    extras = [line for extra in PROJECT["optional-dependencies"].values() for line in extra]
    for wanted in map(Requirement, PROJECT["dependencies"] + extras):
        name = canonicalize_name(wanted.name)
        versions = [s.version for pin in pins if pin.name == name for s in pin.specifier]
        assert versions and all(version in wanted.specifier for version in versions), wanted


def test_what_the_package_imports_is_declared():
    source = "\n".join(path.read_text("utf-8") for path in ROOT.glob("fpcore/**/*.py"))
    imported = set(re.findall(r"(?m)^ *(?:import|from(?= \S+ import)) (\w+)", source))
    declared = {canonicalize_name(Requirement(line).name) for line in PROJECT["dependencies"]}
    for module in imported - set(sys.stdlib_module_names) - {"fpcore"}:
        assert declared & set(map(canonicalize_name, packages_distributions()[module])), module


def test_one_version():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text("utf-8"))
    assert fpcore.__version__ == PROJECT["version"] == citation["version"]
    assert citation["preferred-citation"]["year"] == 2018


def test_each_published_table_has_its_source():
    folder = ROOT / "fpcore/paper/published_numbers"
    rows = re.findall(
        r"(?m)^\| (.*) \| `(\S+\.tex)` \|$", (folder / "README.md").read_text("utf-8")
    )
    listed = {name for tables, _ in rows for name in re.findall(r"\w+\.csv", tables)}
    assert listed == {path.name for path in folder.glob("*.csv")}


def test_the_table_of_results_is_fresh():
    text = refresh.PAGE.read_text("utf-8")
    assert refresh.refreshed(text) == text, "run: python -m docs.refresh"


def test_every_statement_names_a_test_that_exists():
    assert len(STATEMENTS) == 49  # 46 theorems, lemmas, propositions and corollaries, and 3 remarks
    for check in (s.check for s in STATEMENTS if isinstance(s.check, str)):
        file, name = check.split("::")
        assert f"def {name}(" in (ROOT / "tests" / file).read_text("utf-8")
