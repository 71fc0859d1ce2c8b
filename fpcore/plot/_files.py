"""Write a set of files so that a failure leaves the earlier ones whole."""

import io
import os
from collections.abc import Mapping
from pathlib import Path

from PIL import Image


def expand_home(given: str | Path) -> Path:
    """The path, with a leading `~` or `~user` as that home folder. `./~` is left as it is."""
    path = Path(given)
    if not os.fspath(given).startswith("~"):
        return path
    first, *rest = path.parts
    # Path.expanduser raises for an unknown user, and on Windows both make up a home for one.
    home = Path(os.path.expanduser(first))  # noqa: PTH111
    return home.joinpath(*rest) if first == "~" or home.is_dir() else path


def write_all(folder: Path, files: Mapping[str, bytes]) -> int:
    """Write those of `files` that differ from what `folder` holds, and return how many did.

    All are written under other names first. Only then are they renamed into place.
    """
    folder.mkdir(parents=True, exist_ok=True)
    drafts: dict[Path, Path] = {}
    try:
        for name, content in files.items():
            target = folder / name
            if not target.exists() or not _is_same(target.read_bytes(), content):
                target.parent.mkdir(parents=True, exist_ok=True)
                drafts[target] = target.with_name(f".{target.name}.{os.getpid()}.part")
                drafts[target].write_bytes(content)
        for target, draft in drafts.items():
            draft.replace(target)
    finally:
        for draft in drafts.values():
            draft.unlink(missing_ok=True)
    return len(drafts)


def _is_same(old: bytes, new: bytes) -> bool:
    """Two builds of Pillow compress one picture in two ways, so a PNG is judged by its content."""
    if old == new:
        return True
    try:
        first, second = (Image.open(io.BytesIO(each), formats=["PNG"]) for each in (old, new))
        # Pillow compares the size, palette, metadata and pixels, but of the first frame alone.
        return first == second and not getattr(second, "is_animated", False)
    except Exception:  # it is no PNG, or a damaged one
        return False
