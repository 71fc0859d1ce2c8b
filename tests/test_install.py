"""The package, installed into a clean environment and run from another folder."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.install
ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed(source, tmp_path):
    (work := tmp_path / "mes données").mkdir()
    (spec := tmp_path / "kernels/python3").mkdir(parents=True)
    (spec / "kernel.json").write_text('{"argv": ["false"], "display_name": "x", "language": "x"}')
    environment = os.environ | {"JUPYTER_PATH": str(tmp_path), "PYTHONPATH": ""}

    def run(*command):
        subprocess.run(command, cwd=work, env=environment, check=True)

    run(sys.executable, "-m", "venv", "env é")
    python, fpcore = work / "env é/bin/python", work / "env é/bin/fpcore"
    target = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(python, "-m", "pip", "wheel", "--quiet", "--no-deps", ROOT)
        (target,) = work.glob("fpcore-*.whl")
    run(python, "-m", "pip", "install", "--quiet", "-c", ROOT / "requirements.txt", target)
    run(fpcore, "figures", "--out", "les figures")
    run(fpcore, "notebooks", "les cahiers")
    for made, shipped in ("les figures", "figures"), ("les cahiers", "notebooks"):
        assert {p.name for p in (work / made).iterdir()} == {
            p.name for p in (ROOT / shipped).glob("[!._]*.*")
        }
    assert list(work.glob("env é/lib/*/site-packages/fpcore/py.typed"))
