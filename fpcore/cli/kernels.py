"""Kernels that run this very interpreter, whatever the user's `python3` kernel points at."""

import json
import os
import sys
from pathlib import Path

from fpcore.cli.chapters import FOLDER, PACKAGE


def write_kernelspec(folder: Path, **environment: str) -> Path:
    """Write `folder`/kernels/python3, and return `folder`/kernels."""
    if FOLDER.parent != PACKAGE:  # a checkout need not be installed
        paths = [str(PACKAGE.parent), os.environ.get("PYTHONPATH")]
        environment["PYTHONPATH"] = os.pathsep.join(filter(None, paths))
    spec = {
        "argv": [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"],
        "display_name": "Python 3",
        "language": "python",
        "env": environment,
    }
    target = folder / "kernels" / "python3"
    target.mkdir(parents=True)
    (target / "kernel.json").write_text(json.dumps(spec))
    return target.parent
