"""Record a release: python tests/released/record.py COMMIT

For a release that is recorded already, this only adds the cases of program.py that its results
lack. What its users stored is never written again.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

import program
import records

ROOT = records.FOLDER.parents[1]


def git(*arguments):
    done = subprocess.run(["git", *arguments], cwd=ROOT, stdout=subprocess.PIPE, text=True)
    if done.returncode:
        sys.exit("Nothing was recorded. Give a commit of this repository.")
    return done.stdout.strip()


def python(checkout, *arguments):
    """What this Python prints, with the fpcore of `checkout` in place of the installed one."""
    return subprocess.check_output(
        [sys.executable, *arguments],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout)},
        text=True,
    )


def record_new(checkout, version, commit):
    releases, surfaces, results = (
        records.releases(),
        records.read("surface"),
        records.read("results"),
    )
    # All that can fail comes first, so that a failure leaves the records as they were.
    surfaces[version] = json.loads(python(checkout, ROOT / "tests/surface.py"))
    results[version] = json.loads(python(checkout, records.FOLDER / "program.py"))
    answers = int(python(checkout, records.FOLDER / "student.py", "stored.zip").splitlines()[-1])
    python(checkout, "-m", "fpcore", "figures", "--for-paper", "--out", "paper")

    shutil.copy(checkout / "stored.zip", records.stored(version))
    with zipfile.ZipFile(records.FIGURES, "w", zipfile.ZIP_DEFLATED) as archive:
        for pattern in "figures/*.tex", "figures/*-field*.png", "paper/*":
            for path in sorted(checkout.glob(pattern)):
                archive.write(path, path.relative_to(checkout).as_posix().removeprefix("figures/"))
    records.write("surface", surfaces)
    records.write("results", results)
    releases[version] = {"format": len(releases) + 1, "commit": commit, "answers": answers}
    records.INDEX.write_text(json.dumps(releases, indent=1) + "\n", "utf-8")
    print(f"Recorded {version} as format version {len(releases)}.")


def add_cases(checkout, version):
    results = records.read("results")
    if version not in results:
        sys.exit(f"program.py is not run on {version}. Give a later release.")
    missing = [name for name in program.CASES if name not in results[version]]
    added = json.loads(python(checkout, records.FOLDER / "program.py", *missing)) if missing else {}
    results[version] = results[version] | added
    records.write("results", results)
    print(f"{version} was recorded already. New cases: {len(added)}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = git("rev-parse", "--verify", f"{parser.parse_args().commit}^{{commit}}")[:7]
    if not shutil.which("pdflatex"):
        sys.exit("Install TeX first. Without it, the cases that compile a figure would be lost.")
    version = tomllib.loads(git("show", f"{commit}:pyproject.toml"))["project"]["version"]
    known = records.releases().get(version)
    if known and known["commit"] != commit:
        sys.exit(f"{version} is the release {known['commit']}. Give {commit} a version of its own.")
    with tempfile.TemporaryDirectory() as folder:
        archive, checkout = Path(folder, "release.zip"), Path(folder, "release")
        git("archive", f"--output={archive}", commit)
        shutil.unpack_archive(archive, checkout)
        if known:
            add_cases(checkout, version)
        else:
            record_new(checkout, version, commit)


if __name__ == "__main__":
    main()
