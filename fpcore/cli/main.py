"""The `fpcore` command."""

import argparse
import re
import signal
import sys
from pathlib import Path

from fpcore import __version__
from fpcore.cli import chapters
from fpcore.cli.errors import Failure

BUILD = Path("build")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fpcore", description="The companion to Dujardin, Hérau and Lafitte's paper."
    )
    parser.add_argument("--version", action="version", version=f"fpcore {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)

    figures = commands.add_parser("figures", help="run the notebooks and write every figure")
    figures.add_argument(
        "--out", type=Path, metavar="DIR", help="default: figures, or figures-custom with -p"
    )
    figures.add_argument(
        "-p",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter in the notebooks that declare it; may be repeated",
    )
    # Before Python 3.13 argparse takes -1e-3 for a flag, and the error would miss the cause.
    figures._negative_number_matcher = re.compile(r"-\.?\d")

    copy = commands.add_parser("notebooks", help="copy the notebooks to a folder of your own")
    copy.add_argument("folder", type=Path, metavar="DIR")
    lab = commands.add_parser("lab", help="open DIR in JupyterLab; further flags go to it")
    lab.add_argument("folder", type=Path, metavar="DIR")
    commands.add_parser("classroom", help="serve the widgets with Voilà; further flags go to it")
    gallery = commands.add_parser("gallery", help="compile DIR's figures into build/gallery.pdf")
    gallery.add_argument("folder", type=Path, metavar="DIR")
    return parser


def _run(options: argparse.Namespace, flags: list[str]) -> None:
    # Imported late: Jupyter takes seconds to load, and --help should not wait for it.
    if options.command == "figures":
        from fpcore.cli.build import build_figures

        build_figures(chapters.load(), options.out, BUILD, dict(options.p))
    elif options.command == "notebooks":
        chapters.copy_to(options.folder)
    elif options.command == "gallery":
        from fpcore.cli.gallery import gallery

        print(f"Wrote {gallery(options.folder, BUILD)}")
    else:
        from fpcore.cli import servers

        if options.command == "lab":
            servers.lab(options.folder, flags)
        else:
            servers.classroom(flags)


def main(arguments: list[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    options, flags = parser.parse_known_args(arguments)
    if flags and options.command not in ("lab", "classroom"):
        parser.error(f"unrecognized arguments: {' '.join(flags)}")
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        _run(options, flags)
    except Failure as error:
        print(f"fpcore: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        print(f"fpcore: {error}. Check that the folder can be written.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("fpcore: interrupted. Earlier files are whole.", file=sys.stderr)
        return 130
    finally:
        signal.signal(signal.SIGTERM, previous)
    return 0
