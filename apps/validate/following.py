"""The time step that follows the flow, in a flow that makes its own high speeds."""

import math

from axilb._pictures import simulate
from references import JET_DROP_RADIUS
from report import Check, Section, Table, relative
from runner import Runner

BURST = "simulate apps/cases/bursting_bubble.toml"


def burst(run: Runner) -> Section:
    table = Table(["Cells per radius", "Refinement", "A drop leaves", "Its birth", "Its radius", "Its speed", "Steps"])
    for cells, refinement in run.choose(((96, 1), (96, 2), (64, 1), (144, 1)), ((64, 1),)):
        case = run(f"{BURST} --set resolution.cells_per_radius={cells} --set resolution.refinement={refinement}")
        drops = case.columns("drops")
        flying = [row for row, fate in enumerate(drops["fate"]) if row > 0 and fate in ("left", "leaving", "present")]
        has_drop = bool(flying)
        birth, volume, speed = (
            drops[key][flying[0]] if has_drop else math.nan for key in ("birth_time", "birth_volume", "birth_velocity")
        )
        table.add(
            case.command,
            str(cells),
            str(refinement),
            Check("yes" if has_drop else "no", has_drop),
            f"{birth:.3f}",
            relative((3 * volume / (4 * math.pi)) ** (1 / 3), JET_DROP_RADIUS),
            f"{speed:.1f}",
            f"{case['steps']:,.0f}",
        )
    text = (
        "A bubble at Oh = 0.01 bursts without gravity. The first row is the default. The table has the first drop that "
        "flies off its jet. Its radius is set against Blanco-Rodríguez and Gordillo (2020), quoted second hand. "
        "That drop is under ten cells in radius: take its size and speed as rough. Each run takes twice its refinement."
    )
    return Section("A bursting bubble", [text, table], simulate.draw(run(BURST), traces=False, up=True))
