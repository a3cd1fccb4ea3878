"""The command `axilb`."""

import argparse
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import axilb
from axilb._errors import Error, InputError, OutOfReachWarning
from axilb._files import claim

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="axilb", description="Sweeps, searches, error bars and pictures for axilb's cases."
    )
    commands = parser.add_subparsers(required=True, dest="command")
    plot = commands.add_parser("plot", help="draw the results of a run, into its own folder")
    plot.add_argument("folder", type=Path, metavar="DIR", help="the folder that a run wrote")
    plot.add_argument("--animate", action="store_true", help="also make animation.gif")
    plot.add_argument("--field", help="show it under a case's outlines: speed, pressure, temperature and others")
    plot.add_argument("--up", action="store_true", help="draw a case with z pointing up")
    plot.add_argument("--crop", action="store_true", help="draw only the stretch of z that a case's surface reaches")
    sweep = commands.add_parser("sweep", help="run a case for every combination of some keys' values")
    sweep.add_argument("--vary", action="append", required=True, metavar="KEY=VALUES", help="A,B,C or FROM:TO:COUNT")
    sweep.add_argument("--draw", action="append", metavar="RESULT", help="a result to draw, in place of the usual ones")
    converge = commands.add_parser(
        "converge", help="run a case on three grids and at a shorter step, and give each result an error bar"
    )
    converge.add_argument("--cells", nargs=3, type=int, metavar="N", help="the cells per radius")
    solve = commands.add_parser("solve", help="vary some keys of a case until its results meet their targets")
    solve.add_argument("--vary", action="append", required=True, metavar="KEY=FROM:TO")
    solve.add_argument("--target", action="append", default=[], metavar="RESULT=VALUE")
    solve.add_argument(
        "--require", action="append", default=[], metavar="RESULT=VALUE", help="or FROM:TO, with one end or both"
    )
    solve.add_argument("--tolerance", type=float, default=0.01, help="the share to which a target is met (0.01)")
    solve.add_argument("--cells", type=int, metavar="N", help="the cells per radius of the search's coarse grid")
    response = commands.add_parser("response", help="the settled drop's speed and volume against the firing rate")
    response.add_argument("--rates", required=True, metavar="FREQUENCIES", help="A,B,C or FROM:TO:COUNT")
    response.add_argument("--pulses", type=int, default=30, metavar="N", help="the most at one rate (30)")
    for name, command in (("sweep", sweep), ("converge", converge), ("solve", solve), ("response", response)):
        command.add_argument("case", metavar="CASE.toml")
        command.add_argument(
            "--set", action="append", default=[], metavar="KEY=VALUE", help="replace a value of the case"
        )
        command.add_argument("--jobs", type=int, metavar="N", help="runs at a time; by default one for each core")
        command.add_argument(
            "--output", type=Path, default=Path("out", name), metavar="DIR", help=f"by default out/{name}"
        )
    for command in (plot, sweep):
        command.add_argument("--format", choices=["png", "pdf", "svg"], default="png", help="of the picture")
    return parser


def _assignments(flag: str, words: list[str]) -> dict[str, str]:
    pairs = {}
    for word in words:
        key, equals, value = (part.strip() for part in word.partition("="))
        if not equals or (flag != "--set" and key in pairs):
            raise InputError(f"{flag} {word}: write KEY=VALUE, and name each key once")
        pairs[key] = value
    return pairs


def _case(arguments: argparse.Namespace) -> "axilb.Case":
    return axilb.Case._unchecked(os.path.abspath(arguments.case), True, _assignments("--set", arguments.set))


def _save(figure: "Figure", folder: Path, name: str) -> None:
    from axilb._pictures import style

    print(f"Picture: {style.save(figure, claim(folder, name))}")


def _plot(arguments: argparse.Namespace) -> None:
    from axilb._pictures import film

    run = axilb.load(arguments.folder)
    view = {"up": arguments.up, "crop": arguments.crop}
    is_usual = not (arguments.field or any(view.values()))
    figure = axilb.plot.picture(run) if is_usual else axilb.plot.film(run, field=arguments.field, **view)
    _save(figure, arguments.folder, f"{run.summary['app']}.{arguments.format}")
    if arguments.animate:
        print(f"Animation: {film.save(axilb.plot.animation(run, **view), claim(arguments.folder, 'animation.gif'))}")


def _sweep(arguments: argparse.Namespace) -> None:
    from axilb._sweep import Runner

    vary = _assignments("--vary", arguments.vary)
    table = axilb.sweep(_case(arguments), vary, arguments.output, jobs=arguments.jobs)
    print(f"Table: {arguments.output / 'sweep.csv'}")
    failed = table[table["status"] != 0]
    Runner.require_any(table)
    if len(failed):
        print(
            f"{len(failed)} of {len(table)} points failed, the first with: {failed['message'].iloc[0]}", file=sys.stderr
        )
    if warned := int((table["warning_count"] > 0).sum()):
        print(f"{warned} of {len(table)} points gave warnings, which the table holds", file=sys.stderr)
    if sum(table[key].nunique() > 1 for key in vary) <= 2:
        _save(axilb.plot.sweep(table, arguments.draw), arguments.output, f"sweep.{arguments.format}")


def _converge(arguments: argparse.Namespace) -> None:
    table = axilb.converge(_case(arguments), arguments.output, arguments.cells, jobs=arguments.jobs)
    shown = table[table["verdict"] != "not measured"]
    print(
        shown.to_string(
            float_format="{:.5g}".format,
            na_rep="",
            formatters={"error": "{:.2g}".format, "order": "{:.1f}".format},
            index_names=False,
        )
    )
    for label, text in table.attrs["warnings"].items():
        print(f"Warning, with {label}: {text}", file=sys.stderr)
    print(f"Table: {arguments.output / 'converge.csv'}")


def _solve(arguments: argparse.Namespace) -> None:
    ranges, targets, conditions = (
        _assignments(f"--{flag}", getattr(arguments, flag)) for flag in ("vary", "target", "require")
    )
    options = {name: getattr(arguments, name) for name in ("tolerance", "cells", "jobs")}
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", OutOfReachWarning)
        found = axilb.solve(_case(arguments), ranges, targets, arguments.output, require=conditions, **options)
    if found.summary["warning_count"]:
        print(f"Warning: {found.summary['warnings']}", file=sys.stderr)
    print(f"Case: {arguments.output / found.path.name}\nPicture: {arguments.output / 'solve.png'}")
    if not found.reached:
        raise Error(str(found))


def _response(arguments: argparse.Namespace) -> None:
    table = axilb.response(
        _case(arguments), arguments.rates, arguments.output, pulses=arguments.pulses, jobs=arguments.jobs
    )
    shown = table[["frequency", "standoff_velocity", "standoff_volume", "drops_repeat", "regime", "pulses"]]
    print(shown.to_string(float_format="{:.5g}".format, na_rep="", index=False))
    if warned := int((table["warning_count"] > 0).sum()):
        print(f"{warned} of {len(table)} rates gave warnings, which the table holds", file=sys.stderr)
    print(f"Table: {arguments.output / 'response.csv'}\nPicture: {arguments.output / 'response.png'}")


def main(words: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(words)
    try:
        actions = {"plot": _plot, "sweep": _sweep, "converge": _converge, "solve": _solve, "response": _response}
        actions[arguments.command](arguments)
    except (Error, OSError) as error:
        print(f"{arguments.command}: {error}", file=sys.stderr)
        return getattr(error, "status", 1)
    except KeyboardInterrupt:
        print(f"{arguments.command}: stopped; the same command goes on from here", file=sys.stderr)
        return 128 + signal.SIGINT
    return 0
