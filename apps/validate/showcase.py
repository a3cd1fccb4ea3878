"""The pictures of the README and the manual, and the gallery of the examples."""

import itertools
import platform
import re
import textwrap
from pathlib import Path

from axilb._pictures import simulate, surface
from report import save_small
from runner import ROOT, Case, Runner

# By the first of these texts that a case has.
CHAPTERS = {
    "Off the axis": ("[azimuthal]",),
    "Carried fields": ("[surfactant]", "[heat]", "[[dye]]", "[swirl]"),
    "Bubbles": ('fill = "liquid"', 'phase = "gas"'),
    "Nozzles": ("[inlet]", "[printhead]"),
    "Drops and threads": ("",),
}


def draw(run: Runner, folder: Path) -> None:
    save_small(simulate.draw(run("simulate apps/cases/inkjet.toml")), folder / "inkjet.png")
    save_small(simulate.draw(run("simulate apps/cases/piezo_head.toml")), folder / "piezo-head.png")


def _chapter_of(path: Path) -> str:
    text = path.read_text(encoding="utf-8")
    return next(name for name, marks in CHAPTERS.items() if any(mark in text for mark in marks))


def _first_sentence(path: Path) -> str:
    comment = itertools.takewhile(lambda line: line.startswith("#"), path.read_text(encoding="utf-8").splitlines())
    return re.split(r"(?<=\.) ", " ".join(line[2:] for line in comment))[0]


def _processor() -> str:
    names = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text(encoding="utf-8"))
    return names[0] if names else platform.machine()


def _entry(path: Path, case: Case, folder: Path) -> list[str]:
    picture = f"figures/gallery/{path.stem}.png"
    has_pool = re.search(r'shape = "(pool|polygon)"', path.read_text(encoding="utf-8")) is not None
    up = has_pool or case["lattice_gravity"] < 0
    figure = surface.draw(case, None, None) if surface.is_perturbed(case) else simulate.draw_usual(case, False, up)
    save_small(figure, folder / picture)
    seconds = case["nz"] * case["nr"] * case["steps"] / case["mlups"] / 1e6
    cost = f"It takes {seconds:.{0 if seconds >= 3 else 1}f} s, on {case['nz']:.0f} × {case['nr']:.0f} cells."
    return [
        f"### {case.summary['title']}",
        textwrap.fill(f"{_first_sentence(path)} {cost}", 120),
        f"```sh\n./run {case.command}\n```",
        f"![{case.summary['title']}]({picture})",
    ]


def write_gallery(run: Runner, folder: Path) -> None:
    cases = {path: run(f"simulate apps/cases/{path.name}") for path in sorted(ROOT.glob("apps/cases/*.toml"))}
    threads = max(case["threads"] for case in cases.values())
    introduction = (
        "These are the examples in `apps/cases/`. To make a [case](case-files.md) of your own, copy the nearest one. "
        "Each command draws these frames into `out/simulate/simulate.png`, with curves of the history beside them. "
        "Where z points up here, `./run plot out/simulate --up` turns the picture that way. "
        f"`./run validate` writes this page. Its times are from {threads:.0f} threads of an {_processor()}, without "
        "the build and the drawing."
    )
    blocks = ["# Gallery", textwrap.fill(introduction, 120)]
    for chapter in reversed(CHAPTERS):
        blocks.append(f"## {chapter}")
        for path, case in cases.items():
            blocks += _entry(path, case, folder) if _chapter_of(path) == chapter else []
    (folder / "gallery.md").write_text("\n\n".join(blocks) + "\n", encoding="utf-8")
