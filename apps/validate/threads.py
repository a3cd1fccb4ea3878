"""Threads of the paper's fluid, against Tomotika's growth rate and against Basilisk."""

import math
from collections.abc import Mapping, Sequence

from matplotlib.figure import Figure

from axilb._pictures import bodies, style
from axilb._pictures.rayleigh_plateau import two_waves
from references import THREAD_IN_VAPOUR, Breakup
from report import Cell, Check, Section, Table, relative, small
from runner import Case, Runner

BASILISK_START = "--ohnesorge 0.09 --amplitude 0.05"


def growth(run: Runner) -> Section:
    paper_fluid = Table(["kR", "Tomotika", "`conservative`", "`corrected`", "`published`"])
    for wavenumber in run.choose((0.39, 0.65, 0.87), (0.65,)):
        thread = f"rayleigh_plateau --radius 40 --wavenumber {wavenumber} --ohnesorge 0.09"
        command = f"{thread} --amplitude 0.05 --steps 14000"
        cases = [run(f"{command} --scheme {scheme}") for scheme in ("conservative", "corrected", "published")]
        exact = cases[0]["growth_rate_exact"]
        rates = (relative(case["growth_rate"], exact, form=".4f") for case in cases)
        paper_fluid.add(f"{command} --scheme SCHEME", str(wavenumber), f"{exact:.4f}", *rates)
    text = (
        "The rate at which a wave grows while it is low; none, or a negative one, means that it does not grow. The "
        "wave of `shan-chen` starts two cells high, because the lattice disturbs a lower one."
    )
    return Section("Thread: growth rate", [text, paper_fluid])


def paper_thread(run: Runner) -> Section:
    whole = [f"--radius 80 --nz {wavelength} --nr 450" for wavelength in (1792, 1536, 1280, 1024, 768, 576)]
    quick = [f"--radius 30 --wavenumber {wavenumber}" for wavenumber in (0.28, 0.65, 0.87)]
    cases = [run(f"rayleigh_plateau {size} {BASILISK_START}") for size in run.choose(whole, quick)]
    table = Table(
        ["kR", "Basilisk: time, main, satellite", "Breaks", "Break-up time", "Main radius", "Satellite radius"]
    )
    for case in cases:
        ours = _breakup(case)
        cells: list[Cell] = ["", *(small(value, form=".3f") for value in ours)]
        if reference := THREAD_IN_VAPOUR.get(round(case["wavenumber"], 2)):
            cells = [_text(reference), *(relative(*pair) for pair in zip(ours, reference, strict=True))]
        breaks = math.isfinite(ours.time)
        table.add(
            case.command, f"{case['wavenumber']:.3f}", cells[0], Check("yes" if breaks else "no", breaks), *cells[1:]
        )

    stable = Table(["kR", "Amplitude at t = 30 over that at the start, under 1"])
    case = run(f"rayleigh_plateau --radius 40 --wavenumber 1.1 {BASILISK_START}")
    amplitude = case.columns("history")["amplitude"]
    stable.add(case.command, "1.1", small(abs(amplitude[-1] / amplitude[0]), 1, ".3f"))

    text = (
        "`shan-chen` at G = −6. The paper plots these radii and tabulates none. Basilisk's outer fluid has 1/35 of the "
        "thread's density and viscosity. Radii are those of spheres with the volumes on either side of the neck at "
        "break-up."
    )
    parts: list[str | Table] = [text, table, "A wave shorter than the thread's circumference dies away:", stable]
    return Section("Thread: break-up of the paper's fluid", parts, _radii_figure(cases, THREAD_IN_VAPOUR))


def _breakup(case: Case) -> Breakup:
    return Breakup(case["breakup_time"], case["main_radius"], case["satellite_radius"])


def _text(breakup: Breakup) -> str:
    return f"{breakup.time:.2f}, {breakup.main:.3f}, {breakup.satellite:.3f}"


def _radii_figure(cases: Sequence[Case], references: Mapping[float, Breakup]) -> Figure:
    figure = style.new_figure(10, 3.8)
    shapes, radii = figure.subplots(1, 2, width_ratios=[3, 2])
    bodies.draw_stack(shapes, [two_waves(bodies.Body.of(case, case.final())) for case in cases])
    shapes.set_title("just after break-up")
    for part, colour in (("main", style.OUTLINE), ("satellite", style.ACCENT)):
        radii.plot(
            list(references), [getattr(one, part) for one in references.values()], "+-", color=colour, linewidth=1
        )
        ours = [case[f"{part}_radius"] for case in cases]
        radii.plot([case["wavenumber"] for case in cases], ours, "o", color=colour, label=part)
    radii.set(xlabel="kR", ylabel="radius / R", ylim=(0, 2.6), title="points: axilb; lines: Basilisk")
    radii.legend(loc="lower left")
    return figure
