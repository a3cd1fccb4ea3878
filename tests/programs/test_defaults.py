"""Cases that give only their physics. No result may depend on the bore, the box, or when the run starts and ends."""

import numpy as np
import pytest

from conftest import ROOT

CASES = ROOT / "apps/cases"
PULSE = """[inlet]
waveform = [
  { shape = "half-sine", velocity = "6 m/s", duration = "10 µs" },
  { shape = "half-sine", velocity = "-2 m/s", duration = "10 µs" },
]"""


def simulate(run, case, *assignments, cells=12):
    flags = [word for one in (f"resolution.cells_per_radius={cells}", *assignments) for word in ("--set", one)]
    return run("simulate", case, *flags)


def nozzle(folder, wall, drive=PULSE, *, radius=30, end=35, viscosity=4, angle=90, outside=None):
    """A case whose bore has this wall, in µm. The plate goes on outwards, unless `outside` closes its outline."""
    exit_ = wall[-1][0]
    points = [[z * 1e-6, r * 1e-6] for z, r in [*wall, *(outside or [(exit_, 1000), (wall[0][0], 1000)])]]
    (folder / "case.toml").write_text(
        f"""format = 2
liquid = {{ density = 1000, viscosity = "{viscosity} cP", surface_tension = "32 mN/m" }}
domain = {{ length = "{exit_ + 180} µm", radius = "{radius} µm" }}
solid = [{{ points = {points}, contact_angle = {angle} }}]
time = {{ end = "{end} µs" }}
{drive}"""
    )
    return folder / "case.toml"


def energy(history):
    return history["kinetic_energy"] + history["surface_energy"]


@pytest.fixture(scope="module")
def plain_drop(shared_run, tmp_path_factory):
    return simulate(shared_run, nozzle(tmp_path_factory.mktemp("plain"), [(0, 15), (30, 15)])).summary


@pytest.mark.parametrize(
    ("wall", "radius"),
    [
        pytest.param([(0, 15), (300, 15)], 30, id="twenty radii"),
        pytest.param([(0, 45), (40, 15), (70, 15)], 50, id="taper"),
        pytest.param([(0, 45), (70, 45), (70, 15), (100, 15)], 50, id="chamber"),
        pytest.param([(10, 30), (25, 15), (55, 15)], 30, id="channel as wide as the domain"),
    ],
)
def test_what_lies_behind_the_exit_hardly_changes_the_drop_of_a_velocity(run, tmp_path, plain_drop, wall, radius):
    result = simulate(run, nozzle(tmp_path, wall, radius=radius))
    asked, delivered = result.history["asked_velocity"], result.history["delivered_velocity"]
    assert result.summary["flow_error"] == pytest.approx(np.linalg.norm(delivered - asked) / np.linalg.norm(asked))
    assert result.summary["flow_error"] < 0.03
    assert result.summary["ejected_volume"] == pytest.approx(plain_drop["ejected_volume"], rel=0.02, abs=0)
    assert result.summary["ejected_velocity"] == pytest.approx(plain_drop["ejected_velocity"], rel=0.04)


def test_a_flow_that_the_exit_does_not_get_is_warned_of(run, tmp_path):
    case = nozzle(tmp_path, [(0, 60), (200, 60), (200, 15), (230, 15)], radius=64, end=20)
    result = simulate(run, case, "resolution.time_step=20ns")
    assert result.summary["flow_error"] > 0.05
    assert "off the one that inlet.waveform asks for" in result.stderr
    assert "too fast for the model's soft liquid" in result.stderr


def test_a_bore_does_not_ring_like_an_organ_pipe(run, tmp_path):
    drive = 'inlet.pressure = [{ shape = "sine", pressure = "4 kPa", period = "13 µs" }]'
    history = simulate(run, nozzle(tmp_path, [(0, 15), (60, 15)], drive, end=80)).history
    swing = np.ptp(history["delivered_velocity"][history["time"] > 54e-6]) / 2
    assert swing == pytest.approx(0.112, rel=0.03)  # from Womersley's impedance and the meniscus's stiffness


@pytest.mark.parametrize(("drive", "angle"), [("inlet.pressure = [[0, 0], [1e-6, 0]]", 90), (PULSE, 120)])
def test_a_nozzle_starts_at_rest(run, tmp_path, drive, angle):
    drive = drive.replace('velocity = "6 m/s",', 'velocity = "6 m/s", start = "1 ms",')
    meniscus = simulate(run, nozzle(tmp_path, [(0, 15), (60, 15)], drive, end=100, angle=angle)).history["meniscus"]
    assert np.ptp(meniscus) < 0.3 * 1.25e-6


def test_ink_starts_only_inside_a_thin_pipette(run, tmp_path):
    case = nozzle(tmp_path, [(0, 30), (80, 15)], radius=50, end=1, outside=[(80, 16.5), (0, 31.5)])
    result = simulate(run, case, cells=24)
    assert result.summary["drop_count"] == 0
    assert result.history["liquid_r_max"][0] < 30.5e-6


def test_the_heads_drop_depends_neither_on_its_start_nor_on_the_domain(run):
    head = CASES / "piezo_head.toml"
    first, late, wide = (
        simulate(run, head, *changes, cells=16)
        for changes in ((), ("printhead.voltage.1.start=60us",), ("domain.radius=60um",))
    )
    rest = late.history["meniscus"][late.history["time"] < 60e-6]
    assert rest == pytest.approx(-1.783e-6, abs=0.1e-6)  # Laplace's cap under the back pressure
    for key in ("ejected_volume", "ejected_velocity", "standoff_volume", "standoff_velocity"):
        assert late.summary[key] == pytest.approx(first.summary[key], rel=0.01, abs=0), key
        assert wide.summary[key] == pytest.approx(first.summary[key], rel=0.01, abs=0), key


def test_a_back_pressure_that_the_bore_cannot_hold_is_warned_of(run):
    report = run("simulate", CASES / "piezo_head.toml", "--set", "solid.1.contact_angle=85", "--check").stdout
    assert "keep printhead.back_pressure between -372 Pa and 4.27 kPa" in report


def test_the_air_comes_to_rest_behind_a_drop(run):
    history = simulate(run, CASES / "inkjet.toml", "time.end=550us").history
    late = history["time"] > 300e-6
    assert history["largest_speed"][late].max() < 0.5
    assert history["kinetic_energy"][-1] < 1e-4 * history["kinetic_energy"].max()


@pytest.mark.parametrize(
    "text",
    [
        pytest.param(
            """gas = { density = 850, viscosity = "2 cP" }
domain = { length = "8 mm", radius = "2 mm", z_min = "open", z_max = "open", r_max = "open" }
initial = [{ shape = "sphere", z = "3 mm", radius = "1 mm", velocity = 0.05 }]""",
            id="a drop that coasts in oil",
        ),
        pytest.param(
            """domain = { length = "4 mm", radius = "2 mm", fill = "liquid", z_min = "mirror", z_max = "mirror", \
r_max = "open" }
initial = [{ shape = "spheroid", radius_z = "1.05 mm", radius_r = "1 mm" }]""",
            id="a bubble",
        ),
    ],
)
def test_open_sides_feed_no_energy(run, tmp_path, text):
    liquid = 'liquid = { density = 1000, viscosity = "4 cP", surface_tension = 0.035 }'
    (tmp_path / "case.toml").write_text(f"format = 2\n{liquid}\n{text}\ntime.end = 0.5")
    kinetic = simulate(run, tmp_path / "case.toml").history["kinetic_energy"]
    assert kinetic[len(kinetic) // 2 :].max() < 0.1 * kinetic.max()


@pytest.mark.slow
@pytest.mark.parametrize("example", sorted(path.stem for path in CASES.glob("*.toml")))
def test_an_example_that_runs_ten_times_as_long_has_the_same_results(run, example):
    case = CASES / f"{example}.toml"
    brief = simulate(run, case)
    long = simulate(run, case, f"time.end={10 * brief.summary['time']}", "time.until=end")
    for key in ("ejected_volume", "ejected_velocity", "pinch_off_time", "standoff_velocity", "frequency_hz"):
        if brief.summary.get(key) is not None:
            assert long.summary[key] == pytest.approx(brief.summary[key], rel=0.01, abs=0), key
    given = energy(long.history)[: len(brief.history["time"])].max()
    is_turned = "angular_momentum" in brief.history
    is_driven = "breakup_length" in brief.summary or brief.summary["lattice_gravity"] != 0 or is_turned
    assert energy(long.history)[-1] <= (1.5 if is_driven else 1.001) * given
