"""`make setup`, in a checkout that is copied or moved. Python and pip are stand-ins."""

import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


def make(folder, *flags, pip="@echo INSTALLED", spelling=None):
    command = ["make", *flags, "setup", f"BASE_PYTHON={folder.parent / 'python'}", f"PIP={pip}"]
    return subprocess.Popen(
        command,
        cwd=folder,
        env={"PATH": os.environ["PATH"], "PWD": spelling or str(folder)},
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: [
            signal.signal(n, signal.SIG_DFL) for n in (signal.SIGINT, signal.SIGHUP)
        ],
    )


def installs(folder, *flags, **options):
    return "INSTALLED" in make(folder, *flags, **options).communicate(timeout=60)[0]


def succeeds(folder, *flags, **options):
    process = make(folder, *flags, **options)
    process.communicate(timeout=60)
    return process.returncode == 0


def is_as_it_was(folder):
    return (folder / ".venv/own").exists() and not list(folder.glob(".venv.*"))


@pytest.fixture
def first(tmp_path):
    """A checkout that is set up, with a package of the user's own."""
    python = tmp_path / "python"
    python.write_text("#!/bin/sh\nmkdir -p .venv\n")
    python.chmod(0o755)
    folder = tmp_path / "first"
    folder.mkdir()
    for name in "Makefile", "pyproject.toml", "requirements.txt":
        shutil.copy(ROOT / name, folder)
    assert installs(folder) and not installs(folder)
    (folder / ".venv/own").touch()
    return folder


@pytest.fixture
def moved(first):
    return first.rename(first.with_name("moved"))


@pytest.mark.parametrize("relocate", [shutil.copytree, shutil.move])
def test_make_sets_up_again_in_a_copy_and_after_a_move(relocate, first):
    second = first.with_name("the second, é")
    relocate(first, second)
    assert installs(second) and not installs(second)
    assert not (second / ".venv/own").exists() and not list(second.glob(".venv.*"))


def test_a_set_up_that_fails_loses_nothing(moved):
    assert not succeeds(moved, pip="false") and is_as_it_was(moved)
    assert installs(moved) and not (moved / ".venv/own").exists()


def test_a_set_up_that_is_told_to_ignore_errors_loses_nothing(moved):
    make(moved, "-i", pip="false").communicate(timeout=60)
    assert is_as_it_was(moved)


@pytest.mark.parametrize(
    "name, text, flags",
    [
        ("local.mk", "override PIP = echo OWN", ["-f", "local.mk", "-f", "Makefile"]),
        ("GNUmakefile", "include Makefile\noverride PIP = echo OWN", []),
    ],
    ids=["before ours", "around ours"],
)
def test_a_users_own_makefile_applies_after_a_move(moved, name, text, flags):
    (moved / name).write_text(text)
    assert "OWN -e ." in make(moved, *flags).communicate(timeout=60)[0]
    assert not installs(moved)


@pytest.mark.parametrize("program", ["echo", "@echo", "@ echo"])
def test_pip_gets_its_arguments_whole_after_a_move(moved, program):
    said = make(moved, pip=f"{program} 'own @ file:///own'").communicate(timeout=60)[0]
    assert "own @ file:///own -e ." in said.splitlines()


def test_a_users_own_target_may_remove_the_old_environment_first(moved):
    (moved / "GNUmakefile").write_text("include Makefile\nclean:\n\trm -rf .venv\n")
    assert installs(moved, "clean") and not list(moved.glob(".venv.*"))


def test_an_environment_that_such_a_target_has_made_is_kept(moved):
    recipe = "rm -rf .venv; mkdir .venv; touch .venv/own"
    (moved / "GNUmakefile").write_text(f"include Makefile\nfresh:\n\t{recipe}\n")
    assert installs(moved, "fresh") and is_as_it_was(moved)


@pytest.mark.parametrize("how", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_set_up_that_is_interrupted_loses_nothing(moved, how):
    process = make(moved, pip="touch started; sleep 99; true")
    while not (moved / "started").exists():
        assert process.poll() is None
        time.sleep(0.05)
    os.killpg(process.pid, signal.Signals[how])
    process.communicate(timeout=60)
    assert is_as_it_was(moved)


def test_a_dry_run_changes_nothing(moved):
    assert succeeds(moved, "-n") and is_as_it_was(moved)


def test_another_spelling_of_the_folder_is_no_move(first):
    os.utime(first / ".venv/.run", (0, 0))  # as if pyproject.toml had changed
    assert installs(first, "SHELL=/bin/bash", spelling=f"/{first}") and is_as_it_was(first)
    assert not installs(first)
    second = first.rename(first.with_name("second"))
    first.symlink_to(second)
    assert not installs(second) and is_as_it_was(second)
