"""The `fpcore` command.

Each command imports its modules when it runs: Jupyter takes seconds to load, and --help should not
wait for it.
"""

import argparse
import io
import re
import signal
import sys
from pathlib import Path

from fpcore import __version__
from fpcore.cli import chapters
from fpcore.cli.errors import Failure
from fpcore.cli.finding import own_chapters

BUILD = Path("build")
_INTERRUPTED = 130  # the shell's status for Ctrl-C


def _path(text: str) -> Path:
    """The shell leaves the ~ in --out=~/plots as it is."""
    from fpcore.plot._files import expand_home

    return expand_home(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="fpcore", description="The companion to Dujardin, Hérau and Lafitte's paper."
    )
    parser.add_argument("--version", action="version", version=f"fpcore {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    _add_figure_flags(
        commands.add_parser("figures", help="run the chapters, and write the figures")
    )

    copy = commands.add_parser("notebooks", help="copy the chapters to a folder of your own")
    copy.add_argument("folder", type=_path, metavar="DIR")
    copy.add_argument("--no-solutions", action="store_true", help="a copy to hand out")
    copy.add_argument("--ipynb", action="store_true", help="ordinary notebooks, which keep outputs")

    lab = commands.add_parser("lab", help="open DIR in JupyterLab; further flags go to it")
    lab.add_argument("folder", type=_path, metavar="DIR")
    commands.add_parser("classroom", help="serve the widgets with Voilà; further flags go to it")
    gallery = commands.add_parser("gallery", help="compile DIR's figures into build/gallery.pdf")
    gallery.add_argument("folder", type=_path, metavar="DIR")
    return parser


def _add_figure_flags(figures: argparse.ArgumentParser) -> None:
    figures.add_argument(
        "--out",
        type=_path,
        metavar="DIR",
        help="default: figures; figures-custom with -p; figures-for-paper with --for-paper",
    )
    figures.add_argument(
        "-p",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a parameter in the chapters that declare it; may be repeated",
    )
    source = figures.add_mutually_exclusive_group()
    source.add_argument(
        "--from",
        dest="source",
        type=_path,
        metavar="DIR",
        help="build your own chapters, .py or .ipynb, in place of the packaged ones; or one file",
    )
    source.add_argument(
        "--for-paper", action="store_true", help="write only the files that the paper's LaTeX reads"
    )


def _numbers_shielded(arguments: list[str]) -> list[str]:
    """argparse takes a value such as -1e-3 for a flag, unless a space comes before it."""
    shielded = list(arguments)
    for n in range(2, len(arguments)):
        if arguments[n - 2] == "-p" and re.match(r"-\.?\d", arguments[n]):
            shielded[n] = f" {arguments[n]}"
    return shielded


def _figures(options: argparse.Namespace) -> None:
    from fpcore.cli.build import build_figures

    given = {name: value.removeprefix(" ") for name, value in options.p}
    if options.for_paper:
        from fpcore.cli.for_paper import build_for_paper

        build_for_paper(options.out or Path("figures-for-paper"), given)
    elif options.source:
        build_figures(own_chapters(options.source), options.out, BUILD, given)
    else:
        print("Building the packaged chapters. For your own copies, run: fpcore figures --from DIR")
        build_figures(chapters.load(), options.out, BUILD, given)


def _run(options: argparse.Namespace, flags: list[str]) -> None:
    if options.command == "figures":
        _figures(options)
    elif options.command == "notebooks":
        from fpcore.cli.copies import copy_to

        copy_to(options.folder, solutions=not options.no_solutions, ipynb=options.ipynb)
    elif options.command == "gallery":
        from fpcore.cli.gallery import gallery

        print(f"Wrote {gallery(options.folder, BUILD)}")
    elif options.command == "lab":
        from fpcore.cli.servers import lab

        lab(options.folder, flags)
    else:
        from fpcore.cli.servers import classroom

        classroom(flags)


def _stop_signals(command: str) -> list[signal.Signals]:
    """These end the command as Ctrl-C does, so that its kernels end too."""
    # A terminal that closes sends SIGHUP. Windows has no such signal, and nohup ignores it.
    hang_up = getattr(signal, "SIGHUP", None)
    if command == "figures" and hang_up and signal.getsignal(hang_up) == signal.SIG_DFL:
        return [signal.SIGTERM, hang_up]
    return [signal.SIGTERM]


def _interrupt(number: int, _: object) -> None:
    if number != signal.SIGTERM:  # the shell hangs up too, and must not cut the clean-up short
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def main(arguments: list[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # an old console lacks most letters
    parser = _parser()
    arguments = sys.argv[1:] if arguments is None else arguments
    options, flags = parser.parse_known_args(_numbers_shielded(arguments))
    if flags and options.command not in ("lab", "classroom"):
        parser.error(f"unrecognized arguments: {' '.join(flags)}")
    previous = {each: signal.signal(each, _interrupt) for each in _stop_signals(options.command)}
    try:
        _run(options, flags)
    except Failure as error:
        print(f"fpcore: {error}", file=sys.stderr)
        return 1
    except OSError as error:
        mend = ". Check that the folder can be written" if error.filename else ""
        print(f"fpcore: {error}{mend}.", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("fpcore: interrupted. Earlier files are whole.", file=sys.stderr)
        return _INTERRUPTED
    finally:
        for each, handler in previous.items():
            signal.signal(each, handler)
    return 0
